//! A line of mathematics, and the breaking of one that is too long.

use crate::figure::{Emphasis, Item, Sequent};
use crate::notation::{Latex, Piece, Sign, Spacing, unicode};

/// Each piece, and whether it is underlined.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Line(pub Vec<(Piece, bool)>);

impl Line {
    pub fn of(pieces: &[Piece]) -> Line {
        Line(pieces.iter().map(|piece| (piece.clone(), false)).collect())
    }

    pub fn of_sequent(sequent: &Sequent) -> Line {
        let marked = |item: Item| {
            let is_underlined =
                matches!(&item, Item::Formula(entry) if entry.emphasis == Emphasis::Underlined);
            (item.pieces().into_iter()).map(move |piece| (piece, is_underlined))
        };
        Line(sequent.items().into_iter().flat_map(marked).collect())
    }

    /// Upright text that may break at its spaces.
    pub fn of_words(text: &str) -> Line {
        let word = |word: &str| (Piece::Word(word.to_owned()), false);
        Line(text.split_inclusive(' ').map(word).collect())
    }

    pub fn pieces(&self) -> Vec<Piece> {
        self.0.iter().map(|(piece, _)| piece.clone()).collect()
    }

    /// The stretches that are underlined or not, in order.
    pub fn runs(&self) -> impl Iterator<Item = (Vec<Piece>, bool)> {
        let runs = self.0.chunk_by(|a, b| a.1 == b.1);
        runs.map(|run| (Line(run.to_vec()).pieces(), run[0].1))
    }

    /// For math mode. An empty group keeps the space before a connective that ends the line.
    pub fn latex(&self, latex: &mut Latex) -> String {
        let run = |(pieces, is_underlined): (Vec<Piece>, bool)| match is_underlined {
            true => format!(r"\underline{{{}}}", latex.math(&pieces)),
            false => latex.math(&pieces),
        };
        let math = self.runs().map(run).collect::<Vec<_>>().join(" ");
        match self.0.last() {
            Some((Piece::Sign(Sign::And | Sign::Or), _)) => math + " {}",
            _ => math,
        }
    }

    /// Underlining is a combining low line after each character.
    pub fn unicode(&self) -> String {
        let pieces = self.pieces();
        let plain = unicode(&pieces);
        let mut is_underlined = vec![false; plain.len()];
        let mut start = 0;
        for (run, underlined) in self.runs() {
            if underlined {
                let end = unicode(&pieces[..start + run.len()]).len();
                let marks = end.saturating_sub(unicode(&run).len())..end;
                is_underlined.get_mut(marks).unwrap_or_default().fill(true);
            }
            start += run.len();
        }
        let marked = |(at, character)| {
            [
                Some(character),
                Some('\u{332}').filter(|_| is_underlined[at]),
            ]
        };
        plain.char_indices().flat_map(marked).flatten().collect()
    }

    /// Lines of at most `width`, broken where it disturbs least.
    pub fn wrapped(&self, width: f32, measure: impl Fn(&Line) -> f32) -> Vec<Line> {
        if measure(self) <= width {
            return vec![self.clone()];
        }
        let mut units = Vec::new();
        for (piece, underlined) in &self.0 {
            let fits = |piece: &Piece| measure(&Line(vec![(piece.clone(), false)])) <= width * 0.7;
            let parts = divided(piece.clone(), &fits).into_iter();
            units.extend(parts.map(|part| (part, *underlined)));
        }
        let penalties = penalties(&units);
        let (mut lines, mut start) = (Vec::new(), 0);
        while start < units.len() {
            let fits = |end: usize| measure(&Line(units[start..end].to_vec())) <= width;
            let mut reach = 8;
            while start + reach < units.len() && fits(start + reach) {
                reach *= 2;
            }
            let ends: Vec<usize> = (start + 1..=units.len().min(start + reach)).collect();
            let longest = ends.partition_point(|&end| fits(end)).max(1);
            let choices = ends[longest / 3..longest].iter().rev();
            let end = *(choices.min_by_key(|&&end| penalties[end - 1])).expect("one choice");
            lines.push(Line(units[start..end].to_vec()));
            start = end;
        }
        lines
    }
}

/// How bad it is to break after each piece.
fn penalties(units: &[(Piece, bool)]) -> Vec<usize> {
    let mut depth: usize = 0;
    let penalty = |(at, (piece, _)): (usize, &(Piece, bool))| {
        match piece {
            Piece::Sign(Sign::Open) => depth += 1,
            Piece::Sign(Sign::Close) => depth = depth.saturating_sub(1),
            _ => {}
        }
        match (piece, units.get(at + 1).map(|(next, _)| next)) {
            (_, None) => 0,
            (_, Some(Piece::Superscript(_) | Piece::Subscript(_))) => 3000,
            (_, Some(Piece::Sign(Sign::Comma | Sign::Semicolon | Sign::Close))) => 2000,
            (_, Some(Piece::Sign(Sign::Turnstile | Sign::LongArrow))) => 1,
            (Piece::Word(word), _) if word.ends_with(' ') => 2,
            (Piece::Sign(Sign::Comma | Sign::Semicolon), _) if depth == 0 => 2,
            (Piece::Sign(Sign::Comma | Sign::Scope), _) => 100 + depth,
            (Piece::Sign(sign), _) if sign.spacing() != Spacing::None => 3 + depth,
            _ => 1000,
        }
    };
    units.iter().enumerate().map(penalty).collect()
}

/// A piece that is too wide for a line, as several that are not.
fn divided(piece: Piece, fits: &dyn Fn(&Piece) -> bool) -> Vec<Piece> {
    if fits(&piece) {
        return vec![piece];
    }
    let halves = |name: &str, make: fn(String) -> Piece| {
        let middle = name.char_indices().nth(name.chars().count() / 2)?.0;
        (middle > 0).then(|| vec![make(name[..middle].into()), make(name[middle..].into())])
    };
    let bracketed = |open: Sign, inner: &[Piece], close: Sign| {
        Some([&[open.into()], inner, &[close.into()]].concat())
    };
    let parts = match &piece {
        Piece::Predicate(name) | Piece::Function(name) | Piece::Variable(name) => {
            halves(name, Piece::Predicate)
        }
        Piece::Word(word) => halves(word, Piece::Word),
        Piece::Necessary(name) | Piece::Possible(name) => {
            let operator = match piece {
                Piece::Necessary(_) => Piece::Necessary(String::new()),
                _ => Piece::Possible(String::new()),
            };
            let name = Piece::Subscript(vec![Piece::Word(name.clone())]);
            Some(vec![operator, name])
        }
        Piece::Superscript(inner) | Piece::Subscript(inner) => {
            bracketed(Sign::OpenBracket, inner, Sign::CloseBracket)
        }
        _ => None,
    };
    match parts {
        Some(parts) => (parts.into_iter().flat_map(|part| divided(part, fits))).collect(),
        None => vec![piece],
    }
}
