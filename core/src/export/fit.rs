//! Sheets that fit the text width and height, each part under a number of its own.

use super::ExportError;
use super::medium::Medium;
use super::sheet::{Body, Cell, Sheet};
use crate::layout::{Member, Room, part_label};

/// The sheets and their parts, each after the one that leads to it.
pub fn fit(sheets: &[Sheet], medium: &Medium) -> Result<Vec<Sheet>, ExportError> {
    // Numbers of parts are longer than those of blocks, which may leave less room for the trees.
    let mut reserved = number_width(sheets, medium);
    loop {
        let (mut all, mut unlabelled) = (Vec::new(), 0);
        for sheet in sheets {
            let parts = parts(sheet, medium, medium.width - reserved, &mut unlabelled);
            all.extend(parts.ok_or(ExportError::SequentTooLarge)?);
        }
        match number_width(&all, medium) {
            needed if needed > reserved => reserved = needed,
            _ => return Ok(all),
        }
    }
}

/// What the column of boxed numbers takes to the left of the trees. In text they stand above.
pub fn number_width(sheets: &[Sheet], medium: &Medium) -> f32 {
    let numbered = sheets.iter().filter(|sheet| !sheet.label.is_empty() && !medium.is_text());
    let widths = numbered.map(|sheet| medium.boxed_width(&sheet.label) + medium.gutter);
    widths.fold(0.0, f32::max)
}

/// `unlabelled` counts the parts of trees that have no number of their own.
fn parts(sheet: &Sheet, medium: &Medium, width: f32, unlabelled: &mut usize) -> Option<Vec<Sheet>> {
    // Parts get their numbers later, and none is wider than this.
    let link = Body::Link(part_label(&sheet.label, sheet.cells.len())).size(medium);
    let room = Room {
        width,
        height: medium.height - sheet.spared_height,
        longest_line: f32::INFINITY,
        link,
    };
    let mut cells = sheet.cells.clone();
    let parts = medium.packing().fit(&medium.bricks(sheet), room, &mut |index, width| {
        let body = broken(&sheet.cells[index].body, width, medium);
        let lines = if let Body::Lines(lines) = &body { lines.len() } else { 1 };
        (cells[index].size, cells[index].body) = (body.size(medium), body);
        (cells[index].size, lines)
    })?;
    let before = if sheet.label.is_empty() { *unlabelled } else { 0 };
    if sheet.label.is_empty() {
        *unlabelled += parts.len() - 1;
    }
    let label = |part: usize| part_label(&sheet.label, before + part);
    let cell = |Member { brick, link, premises }| match link {
        Some(part) => Cell::leaf(Body::Link(label(part)), medium),
        None => Cell { premises, ..cells[brick].clone() },
    };
    let part = |(part, members): (usize, Vec<Member>)| Sheet {
        label: if part == 0 { sheet.label.clone() } else { label(part) },
        caption: sheet.caption.clone().filter(|_| part == 0),
        cells: members.into_iter().map(cell).collect(),
        is_part: part > 0,
        case: sheet.case.clone(),
        spared_height: sheet.spared_height,
    };
    Some(parts.into_iter().enumerate().map(part).collect())
}

fn broken(body: &Body, width: f32, medium: &Medium) -> Body {
    match body {
        Body::Lines(lines) => {
            Body::Lines(lines.iter().flat_map(|line| medium.wrapped(line, width)).collect())
        }
        Body::Blank(wanted) => Body::Blank(wanted.min(width.floor())),
        link => link.clone(),
    }
}
