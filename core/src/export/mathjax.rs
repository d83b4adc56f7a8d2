//! Displays for a web page that has MathJax. Its bussproofs knows only the `prooftree` environment,
//! and a page has no preamble, so nothing is defined and there is no table.

use super::latex_tree::bussproofs;
use super::line::Line;
use super::medium::Medium;
use super::panel::{Drawing, INDENT, Panel};
use super::sheet::{Body, Cell, Name, Sheet};
use crate::layout::{SOURCE, Slot, Table};
use crate::notation::{Latex, Piece};

pub fn write(panels: &[Panel], medium: &Medium) -> String {
    let text = displays(panels, medium, false);
    if text.is_ascii() { text } else { displays(panels, medium, true) }
}

/// Version 2.7 has no bussproofs. And `\textrm` and `\textit` are macros there, of which it expands
/// none that is followed by more than 5 KB.
pub fn write_for_version_2(panels: &[Panel], medium: &Medium) -> String {
    displays(panels, medium, true)
        .replace(r"\textrm{", r"\text{")
        .replace(r"\textit{", r"\it\text{")
}

fn displays(panels: &[Panel], medium: &Medium, uses_arrays: bool) -> String {
    let text = Writer { latex: Latex::for_mathjax(), medium, uses_arrays }.displays(panels);
    // Jekyll and Hugo read two opening braces as the start of a template's tag.
    text.replace("{{", "{ {").replace("{{", "{ {")
}

struct Writer<'a> {
    latex: Latex,
    medium: &'a Medium,
    /// MathJax's bussproofs fails on a letter that MathJax's font lacks, such as é. Arrays do not.
    uses_arrays: bool,
}

impl Writer<'_> {
    fn displays(&mut self, panels: &[Panel]) -> String {
        let mut displays = Vec::new();
        for panel in panels {
            if let Drawing::Trees(sheets) = &panel.drawing {
                displays.extend(sheets.iter().map(|sheet| self.numbered_tree(sheet)));
            }
            if let Drawing::Tableaux(parts) = &panel.drawing {
                displays.extend(parts.iter().map(|part| self.tableau(&part.tables)));
            }
            if !panel.lines.is_empty() {
                displays.push(self.list(&panel.lines));
            }
        }
        let displays: Vec<_> = displays.iter().map(|math| format!("$$\n{math}\n$$\n")).collect();
        displays.join("\n")
    }

    fn numbered_tree(&mut self, sheet: &Sheet) -> String {
        let tree = if self.uses_arrays { self.arrays(sheet) } else { self.prooftree(sheet) };
        match sheet.label.is_empty() {
            true => tree,
            false => format!("{} \\quad\n{tree}", self.boxed(&sheet.label)),
        }
    }

    fn prooftree(&mut self, sheet: &Sheet) -> String {
        let mut out = "\\begin{prooftree}\n".to_owned();
        for (index, _) in sheet.postorder() {
            let cell = &sheet.cells[index];
            let name = self.name(cell).map(|name| format!("${name}$"));
            out += &(bussproofs(cell, &self.body(&cell.body), name) + "\n");
        }
        out + r"\end{prooftree}"
    }

    fn arrays(&mut self, sheet: &Sheet) -> String {
        // Each finished tree, and how far the names of its rules stick out to its right.
        let mut trees: Vec<(String, f32)> = Vec::new();
        let padded =
            |(tree, overhang): &(String, f32)| format!(r"{tree}\hspace{{{overhang:.1}em}}");
        for (index, _) in sheet.postorder() {
            let cell = &sheet.cells[index];
            let mut premises = trees.split_off(trees.len() - cell.premises.len());
            let (last, overhang) = premises.pop().unwrap_or_default();
            let mut tree = self.body(&cell.body);
            if cell.rule.is_some() || !cell.premises.is_empty() {
                let row: Vec<_> = premises.iter().map(padded).chain([last]).collect();
                let line = if cell.rule.is_some() { r"\hline " } else { "" };
                tree = format!(
                    "\\begin{{array}}[b]{{@{{}}c@{{}}}}\n{} \\\\\n{line}{{{tree}}}\n\\end{{array}}",
                    row.join(" \\quad\n")
                );
            }
            if let Some(name) = self.name(cell) {
                let lines = (cell.size.1 / self.medium.line_height).round();
                tree += &format!(r"\rlap{{\,\raise{{{:.1}em}}{{{name}}}}}", 1.4 * lines - 0.55);
            }
            trees.push((tree, overhang.max(cell.name_width())));
        }
        trees.iter().map(padded).collect()
    }

    /// MathJax draws no slanted line, so branches stand under one line with a bar between them.
    fn tableau(&mut self, tables: &[Table]) -> String {
        let mut written = vec![String::new(); tables.len()];
        for (index, table) in tables.iter().enumerate().rev() {
            let rows = table.lines.iter().map(|line| {
                let slots = line.slots.iter().enumerate();
                Vec::from_iter(slots.map(|(column, slot)| self.slot(column, slot))).join(" & ")
            });
            let rows = Vec::from_iter(rows).join(" \\\\\n");
            let own = format!("\\begin{{array}}[t]{{rlll}}\n{rows}\n\\end{{array}}");
            let branches = table.branches.iter().map(|&it| std::mem::take(&mut written[it]));
            let branches = Vec::from_iter(branches).join(" &\n");
            let columns = vec!["c"; table.branches.len()].join("|");
            written[index] = match branches.is_empty() {
                true => own,
                false => format!(
                    "\\begin{{array}}[t]{{@{{}}c@{{}}}}\n{own} \\\\\n\\hline\n\
                     \\begin{{array}}[t]{{@{{}}{columns}@{{}}}}\n{branches}\n\\end{{array}}\n\\end{{array}}"
                ),
            };
        }
        written.swap_remove(0)
    }

    fn slot(&mut self, column: usize, slot: &Slot) -> String {
        match slot {
            Slot::Empty => String::new(),
            Slot::Text(line) if column == SOURCE => {
                format!(r"{{\scriptstyle {}}}", line.latex(&mut self.latex))
            }
            Slot::Text(line) => line.latex(&mut self.latex),
            Slot::Boxed(label) => self.boxed(label),
            Slot::Cross => r"\times".to_owned(),
            Slot::Blank(width) => format!(r"\underline{{\hspace{{{width}em}}}}"),
        }
    }

    /// `\boxed` is a macro, and MathJax expands none that is followed by more than 5 KB.
    fn boxed(&mut self, label: &[Piece]) -> String {
        format!(r"\fbox{{${}$}}", self.latex.math(label))
    }

    fn body(&mut self, body: &Body) -> String {
        match body {
            Body::Link(label) => self.boxed(label),
            Body::Blank(width) => format!(r"\rule{{0em}}{{1.6em}}\hspace{{{width}em}}"),
            Body::Lines(lines) => {
                let lines: Vec<_> = lines.iter().map(|line| line.latex(&mut self.latex)).collect();
                match &lines[..] {
                    [only] => only.clone(),
                    _ => format!(r"\begin{{array}}[b]{{c}}{}\end{{array}}", lines.join(r" \\ ")),
                }
            }
        }
    }

    fn name(&mut self, cell: &Cell) -> Option<String> {
        match &cell.rule.as_ref()?.name {
            Name::Hidden => None,
            Name::Shown(name) => Some(format!(r"\scriptstyle {}", name.latex(&mut self.latex))),
            Name::Blank => {
                Some(format!(r"\underline{{\hspace{{{}em}}}}", self.medium.blank_name_width()))
            }
        }
    }

    fn list(&mut self, lines: &[(Line, bool)]) -> String {
        let row = |(line, is_continued): &(Line, bool)| {
            let indent = if *is_continued { format!(r"\hspace{{{INDENT}em}}") } else { "".into() };
            indent + &line.latex(&mut self.latex)
        };
        let rows: Vec<_> = lines.iter().map(row).collect();
        format!("\\begin{{array}}{{l}}\n{}\n\\end{{array}}", rows.join(" \\\\\n"))
    }
}
