//! Pieces as TeX mathematics: for LaTeX through macros that an author can redefine, and for MathJax
//! without any.

use std::collections::BTreeSet;

use super::latex_text::{Script, for_latex, for_mathjax, math_character};
use super::{Letter, Piece, Sign, without_primes};

/// The macros that the notation goes through: name, number of arguments, and definition.
pub const LATEX_MACROS: [(&str, usize, &str); 8] = [
    ("bwProves", 0, r"\vdash"),
    ("bwImplies", 0, r"\supset"),
    ("bwBox", 0, r"\Box"),
    ("bwDiamond", 0, r"\Diamond"),
    ("bwNamedBox", 1, r"\lbrack\text{\rmfamily\scshape #1}\rbrack"),
    ("bwNamedDiamond", 1, r"\langle\text{\rmfamily\scshape #1}\rangle"),
    ("bwName", 1, r"\textit{\rmfamily #1}"),
    ("bwAt", 1, r"^{#1\vphantom{\beta}}"),
];

const UPRIGHT: &str = r"\textrm{";

/// Spells pieces.
#[derive(Clone, Debug, Default)]
pub struct Latex {
    is_for_mathjax: bool,
    /// Whether worlds go through the macro `\bwWorld`, with the numbers of their colours.
    pub colours_worlds: bool,
    /// Those of the names so far. With any, the document needs lualatex and the macro `\bwFont`.
    pub scripts: BTreeSet<Script>,
    /// The first name with a character that we know no font for, and that character.
    pub unsettable: Option<(String, char)>,
}

impl Latex {
    pub fn for_mathjax() -> Latex {
        Latex { is_for_mathjax: true, ..Latex::default() }
    }

    /// For use in math mode.
    pub fn math(&mut self, pieces: &[Piece]) -> String {
        let mut out = String::new();
        for (at, piece) in pieces.iter().enumerate() {
            // TeX leaves too little space between a turnstile and a semicolon.
            if let [.., Piece::Sign(before)] = pieces[..at]
                && let Piece::Sign(after) = *piece
            {
                out.push_str(match (before, after) {
                    (Sign::Turnstile | Sign::LongArrow, Sign::Semicolon) => "{}",
                    (Sign::Semicolon, Sign::Turnstile | Sign::LongArrow) => r"\,",
                    _ => "",
                });
            }
            let spelled = self.piece(piece);
            let needs_gap = spelled.starts_with(char::is_alphanumeric) && ends_in_command(&out);
            let doubles_gap =
                spelled.starts_with(' ') && (out.is_empty() || out.ends_with([' ', '(']));
            if spelled.starts_with([')', '_']) {
                out.truncate(out.trim_end().len());
            }
            if let ([.., Piece::Word(before)], Some(rest)) =
                (&pieces[..at], spelled.strip_prefix(UPRIGHT))
                && !is_number(before)
                && out.ends_with('}')
            {
                // Words that follow one another share a command.
                out.pop();
                out.push_str(rest);
                continue;
            }
            out.push_str(if needs_gap { " " } else { "" });
            out.push_str(&spelled[usize::from(doubles_gap)..]);
        }
        out.trim_end().to_owned()
    }

    /// For LaTeX's text mode.
    pub fn text(&mut self, text: &str) -> String {
        self.scripts.extend(text.chars().filter_map(Script::of));
        for_latex(text).unwrap_or_else(|character| {
            self.unsettable.get_or_insert((text.to_owned(), character));
            String::new()
        })
    }

    fn piece(&mut self, piece: &Piece) -> String {
        match piece {
            Piece::Predicate(name) | Piece::Function(name) | Piece::Variable(name) => {
                self.name(name)
            }
            Piece::World(name) => match name.world_colour().filter(|_| self.colours_worlds) {
                Some(colour) => format!(r"{{\bwWorld{{{colour}}}{{{}}}}}", self.letter(*name)),
                None => self.letter(*name),
            },
            Piece::Herbrand(name) | Piece::Unknown(name) | Piece::Meta(name) => self.letter(*name),
            Piece::Word(word) if is_number(word) => {
                // Spanish babel takes a point before a digit for a decimal comma.
                if word.ends_with('.') { word.clone() } else { word.replace('.', "{.}") }
            }
            Piece::Word(word) if self.is_for_mathjax => for_mathjax(r"\textrm", word),
            Piece::Word(word) => format!("{UPRIGHT}{}}}", self.text(word)),
            Piece::Sign(sign) if self.is_for_mathjax => sign_without_macro(*sign).to_owned(),
            Piece::Sign(sign) => sign_command(*sign).to_owned(),
            Piece::Necessary(name) => self.modality("Box", name, [r"\lbrack", r"\rbrack"]),
            Piece::Possible(name) => self.modality("Diamond", name, [r"\langle", r"\rangle"]),
            Piece::Superscript(inner) if self.is_for_mathjax => {
                format!("^{{{}}}", self.math(inner))
            }
            Piece::Superscript(inner) => format!(r"\bwAt{{{}}}", self.math(inner)),
            Piece::Subscript(inner) => format!("_{{{}}}", self.math(inner)),
        }
    }

    fn name(&mut self, name: &str) -> String {
        let (stem, primes) = without_primes(name);
        let stem = match Letter::from_name(stem) {
            Some(letter) => self.letter(letter),
            None if stem.bytes().all(|byte| byte.is_ascii_digit()) => stem.to_owned(),
            None if self.is_for_mathjax => format!("{{{}}}", for_mathjax(r"\textit", stem)),
            None => format!(r"\bwName{{{}}}", self.text(stem)),
        };
        // Here and below, the braces let a further script follow.
        if primes > 0 { format!("{{{stem}{}}}", "'".repeat(primes)) } else { stem }
    }

    fn letter(&mut self, Letter { letter, index }: Letter) -> String {
        let letter = math_character(letter).unwrap_or_else(|| self.text(&letter.to_string()));
        index.map_or(letter.clone(), |index| format!("{{{letter}_{{{index}}}}}"))
    }

    fn modality(&mut self, operator: &str, name: &str, [open, close]: [&str; 2]) -> String {
        let sign = format!(r"\{}{operator}", if self.is_for_mathjax { "" } else { "bw" });
        if name.is_empty() {
            sign
        } else if name.chars().all(|character| character.is_ascii_digit()) {
            format!("{sign}_{{{name}}}")
        } else if self.is_for_mathjax {
            format!("{open}{}{close}", for_mathjax(r"\textrm", name))
        } else {
            format!(r"\bwNamed{operator}{{{}}}", self.text(name))
        }
    }
}

/// Such as the 2.1 of a part.
fn is_number(word: &str) -> bool {
    word.bytes().all(|byte| byte.is_ascii_digit() || byte == b'.')
}

fn ends_in_command(latex: &str) -> bool {
    let stem = latex.trim_end_matches(|character: char| character.is_ascii_alphabetic());
    stem.len() < latex.len() && stem.ends_with('\\')
}

fn sign_without_macro(sign: Sign) -> &'static str {
    match sign {
        Sign::Implies => r" \supset ",
        Sign::Arrow => r" \rightarrow ",
        Sign::Turnstile => r" \vdash ",
        Sign::LongArrow => r" \longrightarrow ",
        other => sign_command(other),
    }
}

fn sign_command(sign: Sign) -> &'static str {
    match sign {
        Sign::True => r"\top",
        Sign::False => r"\bot",
        Sign::Not => r"\lnot",
        Sign::And => r" \land ",
        Sign::Or => r" \lor ",
        Sign::Implies | Sign::Arrow => r" \bwImplies ",
        Sign::Iff => r" \leftrightarrow ",
        Sign::Forall => r"\forall",
        Sign::Exists => r"\exists",
        Sign::Scope => r"\,",
        Sign::Comma => ", ",
        Sign::Semicolon => "; ",
        Sign::Turnstile | Sign::LongArrow => r" \bwProves ",
        Sign::Differs => r" \neq ",
        Sign::Equals => " = ",
        Sign::AtMost => r" \le ",
        Sign::In => r" \in ",
        Sign::Prime => "{}'",
        Sign::Star => "{*}",
        Sign::OpenBracket => r"\lbrack",
        Sign::Bar => r" \mid ",
        Sign::CloseBracket => r"\rbrack",
        Sign::Derives => r" \mathrel{\triangleright} ",
        Sign::Ellipsis => r"\ldots",
        Sign::Omitted => r"\vdots",
        Sign::Open | Sign::Close | Sign::Colon | Sign::Slash => sign.glyph(),
    }
}
