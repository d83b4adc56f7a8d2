//! What a deck asks of a sheet: its height with its heading, and the parts of it to show beside
//! another.

use super::{Body, CaseHeading, Cell, Name, Sheet};
use crate::export::line::Line;
use crate::export::medium::Medium;
use crate::notation::{Piece, Sign};

/// In ems.
const HEADING_HEIGHT: f32 = 1.4;

impl Sheet {
    pub fn heading_height(&self) -> f32 {
        if self.case.is_some() { HEADING_HEIGHT } else { 0.0 }
    }

    pub fn height(&self, medium: &Medium) -> f32 {
        medium.layout(self).extents[0].height + self.heading_height()
    }

    /// The cell that has this boxed label among its premises.
    pub fn split_to(&self, label: &[Piece]) -> Option<usize> {
        let is_link = |&it: &usize| matches!(&self.cells[it].body, Body::Link(own) if own == label);
        self.cells.iter().position(|cell| cell.premises.iter().any(is_link))
    }

    /// Whether a sequent or the name of a rule calls a statement by this name.
    pub fn mentions(&self, name: &str) -> bool {
        let is_it = |it: &Piece| matches!(it, Piece::Word(word) if word.ends_with(name));
        let has_it = |line: &Line| line.pieces.iter().any(is_it);
        self.cells.iter().any(|cell| {
            matches!(&cell.body, Body::Lines(lines) if lines.iter().any(has_it))
                || matches!(cell.rule.as_ref().map(|it| &it.name), Some(Name::Shown(it)) if has_it(it))
        })
    }

    /// As it stands after its first inference.
    pub fn opening(&self) -> Sheet {
        let mut cells = Vec::new();
        self.copy_inference(0, &mut cells);
        let case = self.case.clone().map(|case| CaseHeading { settled: None, ..case });
        Sheet { cells, case, ..self.clone() }
    }

    /// One inference, with ⋮ for what is below and above it.
    pub fn excerpt(&self, base: usize, medium: &Medium) -> Sheet {
        let dots = || Cell::leaf(Body::Lines(vec![Line::of([Sign::Omitted.into()])]), medium);
        let mut cells = Vec::from_iter((base > 0).then(|| Cell { premises: vec![1], ..dots() }));
        let first_premise = cells.len() + 1;
        self.copy_inference(base, &mut cells);
        for (index, &premise) in self.cells[base].premises.iter().enumerate() {
            if !self.cells[premise].premises.is_empty() {
                cells[first_premise + index].premises = vec![cells.len()];
                cells.push(dots());
            }
        }
        Sheet { cells, case: None, ..self.clone() }
    }

    fn copy_inference(&self, base: usize, cells: &mut Vec<Cell>) {
        let (cell, first) = (&self.cells[base], cells.len() + 1);
        cells.push(Cell {
            premises: (first..first + cell.premises.len()).collect(),
            ..cell.clone()
        });
        let leaf =
            |&it: &usize| Cell { rule: None, premises: Vec::new(), ..self.cells[it].clone() };
        cells.extend(cell.premises.iter().map(leaf));
    }
}
