//! A tree with the options applied: what is printed, and nothing else.

mod excerpts;

use std::rc::Rc;

use super::line::Line;
use super::medium::Medium;
use super::picture::Tint;
use super::{Implication, Options, Turnstile, Worksheet};
use crate::figure::{Content, Emphasis, Figure, Item, Node, Sequent, Stride, Top, Tree};
use crate::layout::{AsPart, Brick, Layout, Packing};
use crate::notation::{Piece, Sign, unicode};

/// In ems: "not yet canceled", and the number of a part.
const LONGEST_STANDING: f32 = 12.0;

/// A block, or a part that was cut from one.
#[derive(Clone, Debug, Default)]
pub struct Sheet {
    pub label: Vec<Piece>,
    /// Such as "case B^α, canceled".
    pub caption: Option<String>,
    /// Each cell comes before its premises. The first is the root.
    pub cells: Vec<Cell>,
    pub is_part: bool,
    /// In a deck, the heading of a case.
    pub case: Option<CaseHeading>,
    /// The height of what shares a page with each of its parts.
    pub spared_height: f32,
}

#[derive(Clone, Debug)]
pub struct CaseHeading {
    /// "case B, ".
    pub opening: Line,
    /// The step from which it is known whether the block is canceled, and whether it is.
    pub settled: Option<(usize, bool)>,
}

impl CaseHeading {
    /// What follows its opening, given whether the block is canceled, if that is known.
    pub fn standing(is_canceled: Option<bool>) -> (&'static str, Tint) {
        match is_canceled {
            None => ("not yet canceled", Tint::Soft),
            Some(true) => ("canceled", Tint::Good),
            Some(false) => ("not canceled", Tint::Bad),
        }
    }
}

#[derive(Clone, Debug)]
pub struct Cell {
    pub body: Body,
    /// The width and height of the body.
    pub size: (f32, f32),
    /// The line above it. Premises may also stand on a cell without one.
    pub rule: Option<RuleLine>,
    pub premises: Vec<usize>,
    /// The step that works on it, if that is shown.
    pub step: Option<usize>,
}

#[derive(Clone, Debug)]
pub enum Body {
    Lines(Vec<Line>),
    Link(Vec<Piece>),
    /// Room of this width to write in.
    Blank(f32),
}

#[derive(Clone, Debug)]
pub struct RuleLine {
    pub name: Name,
    /// What the name takes to the right of the line.
    pub name_width: f32,
    /// Inferences appear on a slide in this order, and those with the same number together.
    pub overlay: usize,
}

#[derive(Clone, Debug)]
pub enum Name {
    Hidden,
    Shown(Line),
    Blank,
}

impl Body {
    pub fn size(&self, medium: &Medium) -> (f32, f32) {
        match self {
            Body::Lines(lines) => lines.iter().fold((0.0, 0.0), |(width, height), line| {
                (medium.width_of(line).max(width), height + medium.height_of(line))
            }),
            Body::Link(label) => (medium.boxed_width(label), medium.line_height + medium.frame.1),
            Body::Blank(width) if medium.is_text() => (*width, medium.line_height),
            Body::Blank(width) => (*width, 2.0),
        }
    }
}

impl Cell {
    pub fn name_width(&self) -> f32 {
        self.rule.as_ref().map_or(0.0, |rule| rule.name_width)
    }

    pub fn leaf(body: Body, medium: &Medium) -> Cell {
        Cell { size: body.size(medium), body, rule: None, premises: Vec::new(), step: None }
    }
}

impl Sheet {
    /// Whether it is no part, and has each sequent on one line.
    pub fn is_whole(&self) -> bool {
        let is_broken = |cell: &Cell| matches!(&cell.body, Body::Lines(lines) if lines.len() > 1);
        !self.is_part && !self.cells.iter().any(is_broken)
    }

    /// Every cell after its premises, left to right, with its distance from the root.
    pub fn postorder(&self) -> Vec<(usize, usize)> {
        let (mut order, mut pending) = (Vec::new(), vec![(0, 0)]);
        while let Some((index, depth)) = pending.pop() {
            order.push((index, depth));
            let premises = self.cells[index].premises.iter();
            pending.extend(premises.map(|&premise| (premise, depth + 1)));
        }
        order.reverse();
        order
    }
}

impl Medium {
    pub fn layout(&self, sheet: &Sheet) -> Layout {
        self.packing().layout(&self.bricks(sheet))
    }

    pub fn bricks<'a>(&self, sheet: &'a Sheet) -> Vec<Brick<'a>> {
        sheet.cells.iter().map(|cell| self.brick(cell)).collect()
    }

    pub fn packing(&self) -> Packing {
        Packing { separation: self.separation, snaps: self.is_text(), nests: false }
    }

    fn brick<'a>(&self, cell: &'a Cell) -> Brick<'a> {
        let gap = match (&cell.rule, cell.premises.is_empty()) {
            (Some(_), true) if !self.is_text() => 2.0 * self.rule_height,
            (Some(_), _) => self.rule_height,
            (None, false) if !self.is_text() => self.rule_height,
            (None, _) => 0.0,
        };
        let as_part = match (&cell.body, &cell.rule) {
            (Body::Link(_), _) => AsPart::Never,
            (_, None) => AsPart::Poor,
            (_, Some(_)) => AsPart::Good,
        };
        let (size, premises) = (cell.size, &*cell.premises);
        Brick { size, gap, name_width: cell.name_width(), premises, as_part }
    }
}

pub fn sheets(figure: &Figure, options: &Options, medium: &Medium) -> Vec<Sheet> {
    let is_narrated = figure.narration.is_some() && options.has_titles();
    let mut maker = Maker { options, medium, is_narrated, overlay: 0, is_first_sequent: true };
    let trees = figure.trees.iter().filter(|tree| !tree.nodes.is_empty());
    trees.map(|tree| maker.sheet(tree)).collect()
}

/// The line with the signs that the options ask for.
pub fn restyled(mut line: Line, options: &Options) -> Line {
    fn restyle(piece: &mut Piece, options: &Options) {
        match piece {
            Piece::Sign(sign @ Sign::Turnstile) if options.turnstile == Turnstile::Arrow => {
                *sign = Sign::LongArrow
            }
            Piece::Sign(sign @ Sign::Implies) if options.implication == Implication::Arrow => {
                *sign = Sign::Arrow
            }
            Piece::Superscript(inner) | Piece::Subscript(inner) => {
                inner.iter_mut().for_each(|piece| restyle(piece, options))
            }
            _ => {}
        }
    }
    if options.turnstile != Turnstile::Tack || options.implication != Implication::Horseshoe {
        Rc::make_mut(&mut line.pieces).iter_mut().for_each(|piece| restyle(piece, options));
    }
    line
}

/// The new disjunct is underlined, unless the calculus underlines other formulas.
fn with_case_marked(sequent: &Sequent) -> Line {
    let (plain, mut marked) = (Line::of_sequent(sequent), sequent.clone());
    for item in marked.left.iter_mut().flatten() {
        if let Item::Formula(entry) = item
            && entry.emphasis == Emphasis::NewDisjunct
        {
            entry.emphasis = Emphasis::Underlined;
        }
    }
    if plain.underlined.is_empty() { Line::of_sequent(&marked) } else { plain }
}

struct Maker<'a> {
    options: &'a Options,
    medium: &'a Medium,
    is_narrated: bool,
    overlay: usize,
    is_first_sequent: bool,
}

impl Maker<'_> {
    fn sheet(&mut self, tree: &Tree) -> Sheet {
        self.overlay += 1;
        let mut cells: Vec<Cell> = tree.nodes.iter().map(|node| self.cell(node)).collect();
        for (index, node) in tree.nodes.iter().enumerate() {
            let sign = match node.top {
                Top::Open => Piece::Word("?".to_owned()),
                Top::Folded(_) | Top::Cut(_) => Sign::Omitted.into(),
                Top::Closed | Top::Rule(_) => continue,
            };
            cells[index].premises = vec![cells.len()];
            cells.push(Cell::leaf(Body::Lines(vec![Line::of([sign])]), self.medium));
        }
        let case = tree.case.as_ref();
        let caption = case.filter(|_| self.options.worksheet != Worksheet::Sequents);
        let caption = caption.map(|case| {
            let disjunct = restyled(Line::of(&*case.disjunct), self.options).pieces;
            let not = match case.canceled_by {
                Some(_) => "",
                None if case.is_unfinished => "not yet ",
                None => "not ",
            };
            format!("case {}, {not}canceled", unicode(&disjunct))
        });
        let case = self.case_heading(tree).filter(|_| self.is_narrated);
        Sheet { label: tree.label.clone(), caption, cells, case, ..Sheet::default() }
    }

    fn case_heading(&self, tree: &Tree) -> Option<CaseHeading> {
        let case = tree.case.as_ref()?;
        // An axiom that is folded away counts from the sequent that hides it.
        let is_reached = |node: &&Node| case.canceled_by.is_none_or(|it| node.place <= Some(it));
        let step = tree.nodes.iter().filter(is_reached).filter_map(|node| node.step).max();
        let is_known = case.canceled_by.is_some() || !case.is_unfinished;
        let settled = step.filter(|_| is_known).map(|step| (step, case.canceled_by.is_some()));
        let word = |word: &str| vec![Piece::Word(word.to_owned())];
        let opening = Line::of([word("case "), case.disjunct.clone(), word(", ")].concat());
        // The rest is left to the sequents, which are broken into lines.
        let is_short = self.medium.width_of(&opening) < self.medium.width - LONGEST_STANDING;
        let opening = if is_short { opening } else { Line::of(word("a case, ")) };
        Some(CaseHeading { opening: restyled(opening, self.options), settled })
    }

    fn cell(&mut self, node: &Node) -> Cell {
        let body = match &node.content {
            Content::Link(label) => Body::Link(label.clone()),
            Content::Sequent(sequent) if self.is_narrated => self.body(with_case_marked(sequent)),
            Content::Sequent(sequent) => self.body(Line::of_sequent(sequent)),
            Content::Judgment(pieces) => self.body(Line::of(&**pieces)),
        };
        let rule = match &node.top {
            Top::Rule(name) => Some(self.rule(name, node)),
            _ => None,
        };
        let step = node.step.filter(|_| node.top != Top::Open);
        Cell { rule, premises: node.premises.clone(), step, ..Cell::leaf(body, self.medium) }
    }

    fn body(&mut self, line: Line) -> Body {
        let line = restyled(line, self.options);
        let is_first = std::mem::take(&mut self.is_first_sequent);
        if self.options.worksheet == Worksheet::Sequents && !is_first {
            Body::Blank(self.medium.width_of(&line).ceil())
        } else {
            Body::Lines(vec![line])
        }
    }

    fn rule(&mut self, name: &[Piece], node: &Node) -> RuleLine {
        if node.stride >= self.options.overlays && self.options.overlays != Stride::Block {
            self.overlay += 1;
        }
        let mut shown = if self.options.rule_names { name.to_vec() } else { Vec::new() };
        shown.extend(node.mark.iter().map(|mark| Piece::Word(format!(" {mark}"))));
        let name = match self.options.worksheet {
            Worksheet::RuleNames => Name::Blank,
            _ if shown.is_empty() => Name::Hidden,
            _ => Name::Shown(restyled(Line::of(shown), self.options)),
        };
        let name_width = match &name {
            Name::Shown(name) => self.medium.label_gap + self.medium.label_width(name),
            Name::Blank => self.medium.label_gap + self.medium.blank_name_width(),
            Name::Hidden => 0.0,
        };
        RuleLine { name, name_width, overlay: self.overlay }
    }
}
