//! Unicode text, for terminals and email. Trees are fitted to a number of columns, so the output
//! grows only linearly with a proof.

use unicode_width::UnicodeWidthStr;

use super::line::Line;
use super::medium::Medium;
use super::panel::{Drawing, INDENT, Panel};
use super::sheet::{Body, Name, Sheet};
use crate::notation::unicode;

pub fn write(panels: &[Panel], medium: &Medium) -> String {
    let mut paragraphs = Vec::new();
    for panel in panels {
        if let Drawing::Trees(sheets) = &panel.drawing {
            paragraphs.extend(sheets.iter().map(|sheet| heading(sheet) + &tree(sheet, medium)));
        }
        let line = |(line, is_continued): &(Line, bool)| {
            let indent = " ".repeat(usize::from(*is_continued) * INDENT as usize);
            format!("{indent}{}\n", line.unicode())
        };
        paragraphs
            .extend((!panel.lines.is_empty()).then(|| panel.lines.iter().map(line).collect()));
    }
    paragraphs.join("\n")
}

fn heading(sheet: &Sheet) -> String {
    match (unicode(&sheet.label), &sheet.caption) {
        (label, _) if label.is_empty() => String::new(),
        (label, Some(caption)) => format!("[{label}] {caption}\n"),
        (label, None) => format!("[{label}]\n"),
    }
}

fn tree(sheet: &Sheet, medium: &Medium) -> String {
    let layout = medium.layout(sheet);
    // From the bottom up, each with its pieces of text and the columns that they start at.
    let mut rows: Vec<Vec<(usize, String)>> = vec![Vec::new(); layout.extents[0].height as usize];
    for (index, cell) in sheet.cells.iter().enumerate() {
        let (extent, position) = (&layout.extents[index], layout.positions[index]);
        let column = |offset: f32| (position.left + offset) as usize;
        let width = (extent.body.1 - extent.body.0) as usize;
        let texts = match &cell.body {
            Body::Lines(lines) => lines.iter().map(Line::unicode).collect(),
            Body::Link(label) => vec![format!("[{}]", unicode(label))],
            Body::Blank(_) => vec!["·".repeat(width)],
        };
        let (bottom, top) = (position.bottom as usize, position.bottom as usize + texts.len());
        for (row, text) in (bottom..top).rev().zip(texts) {
            rows[row].push((column(extent.body.0) + (width - text.width()) / 2, text));
        }
        if let Some(rule) = &cell.rule {
            let line = "─".repeat((extent.line.1 - extent.line.0) as usize);
            let name = match &rule.name {
                Name::Hidden => String::new(),
                Name::Shown(name) => format!(" {}", name.unicode()),
                Name::Blank => format!(" {}", "·".repeat(medium.blank_name_width() as usize)),
            };
            rows[top].push((column(extent.line.0), line + &name));
        }
    }
    let mut out = String::new();
    for row in rows.iter_mut().rev() {
        row.sort_unstable();
        let mut reached = 0;
        for (column, text) in row.iter() {
            out.push_str(&" ".repeat(column.saturating_sub(reached)));
            out.push_str(text);
            reached = column + text.width();
        }
        out.push('\n');
    }
    out
}
