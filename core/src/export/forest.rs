//! The tableaux of one page in forest, with overlays for Beamer. Each stretch is one node.

use std::collections::BTreeSet;

use super::FigureFormat;
use super::deck::Telling;
use super::medium::Medium;
use super::tableau::{Spacing, TableauPart};
use crate::layout::{FORMULA, SOURCE, Slot, Table};
use crate::notation::Latex;

/// Deeper stretches are indented no further, which keeps the source linear.
const DEEPEST_INDENT: usize = 12;

/// The style that lays a tableau out as we have measured it, and the key that hides a fork until
/// its slide.
pub fn settings(body: &str, medium: &Medium) -> String {
    let Spacing { separation, fork_height, .. } = medium.tableau_spacing();
    let (separation, fork_height) = (medium.points(separation), medium.points(fork_height));
    let mut out = String::new();
    if body.contains(r"\begin{forest}") {
        out = format!(
            "\\forestset{{bw tableau/.style={{for tree={{inner sep=0pt, outer sep=0pt, fit=band, \
             anchor=north,\n  parent anchor=south, child anchor=north, l=0pt, l sep={fork_height}, \
             s sep={separation}}}}}}}\n"
        );
    }
    if body.contains("bw from") {
        out.push_str("\\tikzset{bw from/.code={\\alt<#1->{}{\\pgfkeysalso{draw=none}}}}\n");
    }
    out
}

pub fn tableaux(
    parts: &[TableauPart],
    telling: Option<&Telling>,
    format: FigureFormat,
    medium: &Medium,
    latex: &mut Latex,
) -> String {
    let lines = parts.iter().flat_map(|part| &part.tables).flat_map(|table| &table.lines);
    let overlays = lines.map(|line| line.tag).filter(|_| format == FigureFormat::Beamer);
    let overlays = Vec::from_iter(BTreeSet::from_iter(overlays));
    let mut writer = Writer { overlays, telling, medium, latex };
    let forests = Vec::from_iter(parts.iter().map(|part| writer.forest(&part.tables)));
    let forests = forests.join(&format!("\\\\[{}em]\n", medium.block_gap - 0.5));
    format!("\\begin{{tabular}}[b]{{@{{}}c@{{}}}}\n{forests}\\end{{tabular}}%\n")
}

struct Writer<'a> {
    /// That of each slide. Only Beamer has any.
    overlays: Vec<usize>,
    /// A deck goes by this instead, and its overlays are steps.
    telling: Option<&'a Telling>,
    medium: &'a Medium,
    latex: &'a mut Latex,
}

impl Writer<'_> {
    /// The slide of an overlay, unless that is the first.
    fn slide(&self, overlay: usize) -> Option<usize> {
        let slide = match self.telling {
            Some(telling) => telling.slide_of(overlay),
            None => self.overlays.binary_search(&overlay).ok()? + 1,
        };
        (slide > 1).then_some(slide)
    }

    fn forest(&mut self, tables: &[Table]) -> String {
        // The braces hide the nodes' ampersands from the table that the forest stands in.
        let mut out = "{\\begin{forest} bw tableau".to_owned();
        // A table with its depth, or the bracket that closes one.
        let mut pending = vec![Some((0, 1))];
        while let Some(next) = pending.pop() {
            let Some((index, depth)) = next else {
                out.push(']');
                continue;
            };
            let (table, indent) = (&tables[index], "  ".repeat(depth.min(DEEPEST_INDENT)));
            out += &format!("\n{indent}[{{{}}}", self.tabular(table, &indent));
            let slide = table.lines.first().and_then(|line| self.slide(line.tag));
            out.extend(slide.map(|slide| format!(", edge={{bw from={slide}}}")));
            pending.push(None);
            pending.extend(table.branches.iter().rev().map(|&branch| Some((branch, depth + 1))));
        }
        out + "\n\\end{forest}}%\n"
    }

    fn tabular(&mut self, table: &Table, indent: &str) -> String {
        let Spacing { gaps, .. } = self.medium.tableau_spacing();
        let [a, b, c] = gaps.map(|gap| format!(r"@{{\hspace{{{}}}}}", self.medium.points(gap)));
        let mut rows = Vec::new();
        for line in &table.lines {
            let slide = self.slide(line.tag);
            let lit = self.telling.and_then(|telling| telling.slide_lighting(line.tag));
            let cells = line.slots.iter().enumerate().map(|(column, slot)| {
                let mut text = self.slot(column, slot);
                if let Some(lit) = lit.filter(|_| column == FORMULA && text.starts_with('$')) {
                    text = format!(r"$\bwNow{{{lit}}}{{{}}}$", &text[1..text.len() - 1]);
                }
                match (text, slide) {
                    (text, Some(slide)) if !text.is_empty() => {
                        format!(r"\bwFrom{{{slide}}}{{{text}}}")
                    }
                    (text, _) => text,
                }
            });
            rows.push(format!("{indent}  {}", Vec::from_iter(cells).join(" & ")));
        }
        format!(
            "\\bwRows\\begin{{tabular}}{{@{{}}r{a}l{b}l{c}l@{{}}}}\n{}\n{indent}\\end{{tabular}}",
            rows.join(" \\\\\n")
        )
    }

    fn slot(&mut self, column: usize, slot: &Slot) -> String {
        match slot {
            Slot::Empty => String::new(),
            Slot::Text(line) if column == SOURCE => {
                format!(r"\bwRule{{{}}}", line.latex(self.latex))
            }
            Slot::Text(line) => format!("${}$", line.latex(self.latex)),
            Slot::Boxed(label) => format!(r"\bwBlock{{{}}}", self.latex.math(label)),
            Slot::Cross => r"$\bwClosed$".to_owned(),
            Slot::Blank(width) => format!(r"\smash{{\bwBlank{{{}}}}}", self.medium.points(*width)),
        }
    }
}
