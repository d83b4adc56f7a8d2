//! A tableau with the options applied, in parts that each fit a page. A branch that is too wide or
//! too long is cut off, and goes on under its boxed number.

use std::collections::VecDeque;

use super::medium::Medium;
use super::sheet::restyled;
use super::{ExportError, FigureFormat, Options, Worksheet};
use crate::figure::{Row, RowContent, Stretch, Stride, Tableau};
use crate::layout::{FORMULA, SOURCE, Seat, Slot, Table, TableLine, TableauRuler, part_label};
use crate::notation::Piece;

/// How many lines of a branch a frame repeats from the one before.
const RECALLED_LINES: usize = 2;

/// Of the width, what is left when MathJax 2.7 has padded each column of a tableau.
const ARRAY_SHARE: f32 = 0.9;

pub const KEY: &str = "T marks what is true, and F what is false.";

/// A tableau, or a part of one. The tag of a line is its overlay: lines appear on a slide in that
/// order.
#[derive(Clone)]
pub struct TableauPart {
    pub tables: Vec<Table>,
    pub seats: Vec<Seat>,
    pub size: (f32, f32),
    /// Whether nothing was cut from it, or it from anything.
    pub is_whole: bool,
}

/// In ems, or in columns and rows.
#[derive(Clone, Copy)]
pub struct Spacing {
    pub line_height: f32,
    pub gaps: [f32; 3],
    pub separation: f32,
    pub fork_height: f32,
}

impl Medium {
    pub fn tableau_spacing(&self) -> Spacing {
        match self.is_text() {
            true => Spacing {
                line_height: 1.0,
                gaps: [1.0, 1.0, 2.0],
                separation: 3.0,
                fork_height: 1.0,
            },
            false => Spacing {
                line_height: 1.45,
                gaps: [0.5, 0.5, 0.9],
                separation: 1.6,
                fork_height: 1.4,
            },
        }
    }

    pub fn slot_width(&self, column: usize, slot: &Slot) -> f32 {
        match slot {
            Slot::Empty => 0.0,
            Slot::Text(line) if column == SOURCE => self.label_width(line),
            Slot::Text(line) => self.width_of(line),
            Slot::Boxed(label) => self.boxed_width(label),
            Slot::Cross if self.is_text() => 1.0,
            Slot::Cross => 0.84,
            Slot::Blank(width) => *width,
        }
    }

    /// The numbers are flush right, and the other columns flush left.
    pub fn slot_start(&self, seat: &Seat, column: usize, slot: &Slot) -> f32 {
        let number_end = seat.edges[1] - self.tableau_spacing().gaps[0];
        if column == 0 { number_end - self.slot_width(0, slot) } else { seat.edges[column] }
    }
}

/// Each part comes after the one that leads to it.
pub fn parts(
    tableau: &Tableau,
    options: &Options,
    medium: &Medium,
) -> Result<Vec<TableauPart>, ExportError> {
    let Spacing { line_height, gaps, separation, fork_height } = medium.tableau_spacing();
    let width_of = &|column, slot: &Slot| medium.slot_width(column, slot);
    let share = if options.format == FigureFormat::MathJax2 { ARRAY_SHARE } else { 1.0 };
    let widest = medium.width * share;
    let ruler = TableauRuler { width_of, line_height, gaps, separation, fork_height, widest };
    let table = |stretch: &Stretch| {
        let overlay = |row: &Row| match options.overlays {
            Stride::Inference => row.step,
            Stride::Decide => stretch.rows[0].step,
            Stride::Block => 0,
        };
        let rows = stretch.rows.iter().map(|row| (overlay(row), slots(row, options, medium)));
        ruler.table(rows, &stretch.branches)
    };
    let label = match &tableau.stretches[0].rows[0].content {
        RowContent::Heading(label) => label.clone(),
        _ => Vec::new(),
    };
    let tables = Vec::from_iter(tableau.stretches.iter().map(table));
    let mut cutter = Cutter {
        ruler,
        label,
        is_cut_off: Vec::new(),
        tables,
        recalls: options.format.has_frames(),
    };
    cutter.is_cut_off = ruler.narrow(&cutter.tables, &cutter.link(0, 10 * cutter.tables.len()));
    let parts = cutter.paginate(medium.height);
    let fits = |part: &TableauPart| part.size.0 <= medium.width && part.size.1 <= medium.height;
    if parts.iter().all(fits) { Ok(parts) } else { Err(ExportError::SequentTooLarge) }
}

fn slots(row: &Row, options: &Options, medium: &Medium) -> [Slot; 4] {
    let mut slots = Slot::of_row(row).map(|slot| match slot {
        Slot::Text(line) => Slot::Text(restyled(line, options)),
        other => other,
    });
    let is_inferred = row.made_by.is_some();
    match options.worksheet {
        Worksheet::RuleNames if is_inferred => {
            slots[SOURCE] = Slot::Blank(medium.blank_name_width())
        }
        Worksheet::Sequents if is_inferred && row.content != RowContent::Closed => {
            // With room for the sign, and for handwriting.
            let width =
                medium.slot_width(FORMULA, &slots[FORMULA]) + medium.blank_name_width() / 2.0;
            (slots[1], slots[FORMULA]) = (Slot::Empty, Slot::Blank(width.ceil()));
        }
        _ => {}
    }
    if !options.rule_names && options.worksheet != Worksheet::RuleNames {
        slots[SOURCE] = Slot::Empty;
    }
    slots
}

struct Cutter<'a> {
    ruler: TableauRuler<'a>,
    /// The tableau's own name, if it has one.
    label: Vec<Piece>,
    tables: Vec<Table>,
    /// Whether a table starts a part because there is no room for it beside the other branches.
    is_cut_off: Vec<bool>,
    /// Whether a part starts with the lines that lead to it, so that none stands alone on a frame.
    recalls: bool,
}

impl Cutter<'_> {
    fn link(&self, tag: usize, part: usize) -> Table {
        self.ruler.link(tag, part_label(&self.label, part))
    }

    /// The last whole rows of the branch before a table's first `done` lines.
    fn recalled(&self, mut index: usize, mut done: usize, parents: &[usize]) -> Vec<TableLine> {
        let (mut lines, mut whole) = (Vec::new(), 0);
        while self.recalls && whole < RECALLED_LINES && lines.len() <= RECALLED_LINES {
            match done.checked_sub(1) {
                Some(last) => {
                    let line = &self.tables[index].lines[last];
                    lines.insert(0, line.clone());
                    // The further lines of a broken row have no number.
                    whole = if line.slots[0] == Slot::Empty { whole } else { lines.len() };
                    done = last;
                }
                None if index == 0 => break,
                None => (index, done) = (parents[index], self.tables[parents[index]].lines.len()),
            }
        }
        lines.split_off(lines.len() - whole)
    }

    /// From the top down, fills each part as far as the height allows.
    fn paginate(&self, height: f32) -> Vec<TableauPart> {
        let TableauRuler { line_height, fork_height, .. } = self.ruler;
        let (mut parts, mut count) = (Vec::new(), 0);
        let mut parents = vec![0; self.tables.len()];
        for (index, table) in self.tables.iter().enumerate() {
            table.branches.iter().for_each(|&branch| parents[branch] = index);
        }
        // The table that a part starts with, and how many of its lines are in earlier parts.
        let mut starts = VecDeque::from([(0, 0)]);
        while let Some((root, done)) = starts.pop_front() {
            let (number, mut tables) = (parts.len(), Vec::<Table>::new());
            let recalled = self.recalled(root, done, &parents);
            let top = recalled.len() as f32 * line_height;
            let mut pending = vec![(root, None::<usize>, top)];
            while let Some((index, parent, top)) = pending.pop() {
                let (whole, at) = (&self.tables[index], tables.len());
                let done = if index == root { done } else { 0 };
                let rest = &whole.lines[done..];
                let tag = rest.first().map_or(0, |line| line.tag);
                let has_heading = index == root && number > 0;
                let heading_tag =
                    if self.recalls { recalled.first().map_or(tag, |it| it.tag) } else { tag };
                let mut table =
                    if has_heading { self.link(heading_tag, number) } else { Table::default() };
                let room = ((height - top) / line_height) as usize;
                let room = room.saturating_sub(table.lines.len());
                // Below a fork there must be room at least for the numbers of its branches.
                let fork = if whole.branches.is_empty() { 0.0 } else { fork_height + line_height };
                let lines = (table.lines.len() + rest.len()) as f32;
                let is_cut_off = index != root && self.is_cut_off[index];
                if !is_cut_off && top + lines * line_height + fork <= height {
                    table.lines.extend_from_slice(rest);
                    let below = top + lines * line_height + fork_height;
                    pending.extend(whole.branches.iter().rev().map(|&it| (it, Some(at), below)));
                } else {
                    let taken = room.saturating_sub(1).min(rest.len().saturating_sub(1));
                    let taken = if is_cut_off { 0 } else { taken.max(usize::from(index == root)) };
                    let taken = taken.min(rest.len());
                    table.lines.extend_from_slice(&rest[..taken]);
                    count += 1;
                    let tag = rest.get(taken).map_or(tag, |line| line.tag);
                    table.lines.extend(self.link(tag, count).lines);
                    starts.push_back((index, done + taken));
                }
                parent.into_iter().for_each(|parent| tables[parent].branches.push(at));
                tables.push(table);
            }
            if !recalled.is_empty() {
                let mut longer = tables.clone();
                longer[0].lines.splice(1..1, recalled);
                if self.ruler.seat(&longer).1.0 <= self.ruler.widest {
                    tables = longer;
                }
            }
            let (seats, size) = self.ruler.seat(&tables);
            parts.push(TableauPart { tables, seats, size, is_whole: count == 0 });
        }
        parts
    }
}
