//! Where everything in a tree goes, by the rule that ebproof and bussproofs share: premises stand
//! side by side, and the line and the conclusion are centred under their outermost sequents.

use super::medium::Medium;
use super::sheet::{Cell, Sheet};

/// A subtree. Distances are from its left edge.
#[derive(Clone, Debug, Default)]
pub struct Extent {
    pub width: f32,
    pub height: f32,
    /// The ends of its lowest sequent, and of the line above that.
    pub body: (f32, f32),
    pub line: (f32, f32),
    pub body_height: f32,
    /// The left edge of its first premise.
    premises_left: f32,
}

/// A cell in its sheet: distances are from the left, and up from the bottom.
#[derive(Clone, Copy, Debug, Default)]
pub struct Position {
    pub left: f32,
    pub bottom: f32,
}

pub struct Layout {
    pub extents: Vec<Extent>,
    pub positions: Vec<Position>,
}

impl Medium {
    /// The extent of a cell's subtree, given those of its premises.
    pub fn extent(&self, cell: &Cell, extents: &[Extent]) -> Extent {
        let (width, body_height) = cell.size;
        let premises = || cell.premises.iter().map(|&premise| &extents[premise]);
        let gaps = self.separation * cell.premises.len().saturating_sub(1) as f32;
        let row = premises().map(|premise| premise.width).sum::<f32>() + gaps;
        let above = match (premises().next(), premises().next_back()) {
            (Some(first), Some(last)) => (first.body.0, row - last.width + last.body.1),
            _ => (0.0, 0.0),
        };
        let left = self.snap((above.0 + above.1 - width) / 2.0);
        let shift = (-left).max(0.0);
        let body = (left + shift, left + shift + width);
        let line = (body.0.min(above.0 + shift), body.1.max(above.1 + shift));
        let tallest = premises().map(|premise| premise.height).fold(0.0, f32::max);
        Extent {
            width: (row + shift).max(line.1 + cell.name_width()),
            height: body_height + self.gap_above(cell) + tallest,
            body,
            line,
            body_height,
            premises_left: shift,
        }
    }

    fn gap_above(&self, cell: &Cell) -> f32 {
        match (&cell.rule, cell.premises.is_empty()) {
            (Some(_), true) if !self.is_text() => 2.0 * self.rule_height,
            (Some(_), _) => self.rule_height,
            (None, false) if !self.is_text() => self.rule_height,
            (None, _) => 0.0,
        }
    }

    pub fn layout(&self, sheet: &Sheet) -> Layout {
        let mut extents = vec![Extent::default(); sheet.cells.len()];
        for (index, cell) in sheet.cells.iter().enumerate().rev() {
            extents[index] = self.extent(cell, &extents);
        }
        let mut positions = vec![Position::default(); sheet.cells.len()];
        for (index, cell) in sheet.cells.iter().enumerate() {
            let (here, extent) = (positions[index], &extents[index]);
            let mut left = here.left + extent.premises_left;
            let bottom = here.bottom + extent.body_height + self.gap_above(cell);
            for &premise in &cell.premises {
                positions[premise] = Position { left, bottom };
                left += extents[premise].width + self.separation;
            }
        }
        Layout { extents, positions }
    }
}
