//! The trees of one page in ebproof or bussproofs, with overlays for Beamer.

use std::collections::BTreeSet;

use super::deck::Telling;
use super::medium::Medium;
use super::sheet::{Body, CaseHeading, Cell, Name, Sheet};
use super::{FigureFormat, Options};
use crate::figure::Stride;
use crate::notation::{Latex, unicode};

/// Deeper cells are indented no further, which keeps the source linear.
const DEEPEST_INDENT: usize = 12;

const BUSSPROOFS_INFERENCES: [&str; 5] = ["Unary", "Binary", "Trinary", "Quaternary", "Quinary"];

/// When something appears: its overlay number, and whether it follows the root of its tree there.
type Moment = (usize, bool);

pub struct TreeWriter<'a> {
    sheets: &'a [Sheet],
    telling: Option<&'a Telling>,
    options: &'a Options,
    medium: &'a Medium,
    latex: &'a mut Latex,
    /// The moment of each slide. Only a bare Beamer frame has any: a deck goes by its telling.
    slides: Vec<Moment>,
}

impl<'a> TreeWriter<'a> {
    pub fn new(
        sheets: &'a [Sheet],
        telling: Option<&'a Telling>,
        options: &'a Options,
        medium: &'a Medium,
        latex: &'a mut Latex,
    ) -> Self {
        let mut writer = TreeWriter { sheets, telling, options, medium, latex, slides: Vec::new() };
        if options.format == FigureFormat::Beamer {
            let roots = sheets.iter().filter_map(|sheet| writer.root_moment(sheet));
            let cells = sheets.iter().flat_map(|sheet| &sheet.cells);
            let moments: BTreeSet<_> =
                roots.chain(cells.filter_map(|cell| writer.moment(cell))).collect();
            writer.slides = moments.into_iter().collect();
        }
        writer
    }

    /// Each tree beside its boxed number, as in the paper.
    pub fn table(&mut self) -> String {
        let has_numbers = self.sheets.iter().any(|sheet| !sheet.label.is_empty());
        let mut rows = Vec::new();
        for sheet in self.sheets {
            let mut row = self.heading(sheet).unwrap_or_default();
            if !sheet.label.is_empty() {
                let noun = if sheet.is_part { "Part" } else { "Block" };
                let number = format!(r"\bwBlock{{{}}}", self.latex.math(&sheet.label));
                let number = self.from(self.root_moment(sheet), number);
                row += &format!("  % {noun} {}\n  {number} &\n", unicode(&sheet.label));
            } else if has_numbers {
                row.push_str("  &\n");
            }
            rows.push(row + &self.tree(sheet));
        }
        let columns = match has_numbers {
            true => format!(r"r@{{\hspace{{{}}}}}l", self.medium.points(self.medium.gutter)),
            false => "c".to_owned(),
        };
        let rows = match self.telling {
            Some(_) => rows.join("  \\\\ \\noalign{\\bwDivider}\n"),
            None => rows.join(&format!("  \\\\[{}em]\n", self.medium.block_gap - 0.5)),
        };
        format!("\\begin{{tabular}}[b]{{@{{}}{columns}@{{}}}}\n{rows}\\end{{tabular}}%\n")
    }

    /// A row of its own, which says from the right slide on that the case is canceled.
    fn heading(&mut self, sheet: &Sheet) -> Option<String> {
        let (CaseHeading { opening, settled }, telling) = (sheet.case.as_ref()?, self.telling?);
        let standing = |is_canceled| {
            let (words, tint) = CaseHeading::standing(is_canceled);
            format!(r"\textcolor{{{}}}{{\textrm{{{words}}}}}", tint.name())
        };
        let standing = match *settled {
            None => standing(None),
            Some((step, is_canceled)) => {
                let [before, after] = [None, Some(is_canceled)].map(standing);
                format!(r"\bwStanding{{{}}}{{{before}}}{{{after}}}", telling.slide_of(step))
            }
        };
        let words =
            format!(r"\rlap{{\textcolor{{bwCase}}{{${}$}}{standing}}}", opening.latex(self.latex));
        let words = self.from(self.root_moment(sheet), words);
        Some(format!("  \\multicolumn{{2}}{{@{{}}l@{{}}}}{{{words}}} \\\\\n"))
    }

    /// In a deck, the lowest tree is there from the start.
    fn root_moment(&self, sheet: &Sheet) -> Option<Moment> {
        let (root, is_lowest) = (&sheet.cells[0], std::ptr::eq(sheet, self.sheets.last()?));
        match self.telling {
            Some(_) => root.step.filter(|_| !is_lowest).map(|step| (step, false)),
            None => root.rule.as_ref().map(|rule| (rule.overlay, false)),
        }
    }

    /// Passes the text to a macro that lights it, if a slide is about this cell.
    fn lit(&self, cell: &Cell, name: &str, text: String) -> String {
        match self.telling.zip(cell.step).and_then(|(telling, step)| telling.slide_lighting(step)) {
            Some(slide) => format!(r"\{name}{{{slide}}}{{{text}}}"),
            None => text,
        }
    }

    /// When a cell's line, its rule's name and its premises appear.
    fn moment(&self, cell: &Cell) -> Option<Moment> {
        let has_own_slide = self.options.overlays == Stride::Inference;
        let overlay = cell.rule.as_ref()?.overlay;
        Some((if self.telling.is_some() { cell.step? } else { overlay }, has_own_slide))
    }

    /// The slide of a moment, unless that is the first.
    fn slide(&self, moment: Option<Moment>) -> Option<usize> {
        let slide = match self.telling {
            Some(telling) => telling.slide_of(moment?.0),
            None => self.slides.binary_search(&moment?).ok()? + 1,
        };
        (slide > 1).then_some(slide)
    }

    /// Before its slide the text takes its room unseen, so the tree never moves.
    fn from(&self, moment: Option<Moment>, text: String) -> String {
        match self.slide(moment) {
            Some(slide) => format!(r"\bwFrom{{{slide}}}{{{text}}}"),
            None => text,
        }
    }

    fn tree(&mut self, sheet: &Sheet) -> String {
        let mut appears = vec![self.root_moment(sheet); sheet.cells.len()];
        for (index, cell) in sheet.cells.iter().enumerate() {
            for &premise in &cell.premises {
                appears[premise] = self.moment(cell).or(appears[index]);
            }
        }
        let mut out = String::new();
        for (index, depth) in sheet.postorder() {
            let cell = &sheet.cells[index];
            let body = self.body(&cell.body);
            let body = self.from(appears[index], self.lit(cell, "bwNow", body));
            let command = match self.options.format {
                FigureFormat::Bussproofs => bussproofs(cell, &body, self.name(cell)),
                _ => self.ebproof(cell, &body),
            };
            let indent = "  ".repeat(2 + depth.min(DEEPEST_INDENT));
            out.push_str(&format!("{indent}{command}\n"));
        }
        match self.options.format {
            FigureFormat::Bussproofs => format!("{out}  \\bottomAlignProof\\DisplayProof\n"),
            _ => format!("  \\begin{{prooftree}}\n{out}  \\end{{prooftree}}\n"),
        }
    }

    /// For math mode.
    fn body(&mut self, body: &Body) -> String {
        match body {
            Body::Link(label) => format!(r"\bwBlock{{{}}}", self.latex.math(label)),
            Body::Blank(width) => format!(r"\bwBlank{{{}}}", self.medium.points(*width)),
            Body::Lines(lines) => {
                let lines: Vec<String> = lines.iter().map(|line| line.latex(self.latex)).collect();
                match &lines[..] {
                    [only] => only.clone(),
                    _ => format!(r"\bwLines{{{}}}", lines.join(r" \\ ")),
                }
            }
        }
    }

    /// For text mode.
    fn name(&mut self, cell: &Cell) -> Option<String> {
        let name = match &cell.rule.as_ref()?.name {
            Name::Hidden => return None,
            Name::Shown(name) => format!(r"\bwRule{{{}}}", name.latex(self.latex)),
            Name::Blank => format!(
                r"\smash{{\bwBlank{{{}}}}}",
                self.medium.points(self.medium.blank_name_width())
            ),
        };
        Some(self.from(self.moment(cell), self.lit(cell, "bwNowRule", name)))
    }

    fn ebproof(&mut self, cell: &Cell, body: &str) -> String {
        let style = match (&cell.rule, self.slide(self.moment(cell))) {
            (None, _) if cell.premises.is_empty() => return format!(r"\hypo{{{body}}}"),
            (None, _) => "[no rule]".to_owned(),
            (_, Some(slide)) => format!(r"[rule code=\bwLineFrom{{{slide}}}]"),
            (_, None) => String::new(),
        };
        let name = self.name(cell).map_or(String::new(), |name| format!("[{name}]"));
        format!(r"\infer{style}{}{name}{{{body}}}", cell.premises.len())
    }
}

/// The commands that follow those of the cell's premises. The body is mathematics, and the rule's
/// name is text.
pub fn bussproofs(cell: &Cell, body: &str, name: Option<String>) -> String {
    let opening = match (&cell.rule, cell.premises.is_empty()) {
        (None, true) => return format!(r"\AxiomC{{${body}$}}"),
        (None, false) => r"\noLine",
        (Some(_), true) => r"\AxiomC{}",
        (Some(_), false) => "",
    };
    let name = name.map_or(String::new(), |name| format!(r"\RightLabel{{{name}}}"));
    let inference = BUSSPROOFS_INFERENCES[cell.premises.len().saturating_sub(1)];
    format!(r"{opening}{name}\{inference}InfC{{${body}$}}")
}
