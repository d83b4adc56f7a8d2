//! The map of a search: the outline of its tree, with words for each row.
//!
//! The tree keeps no formulas. A row gets its own by a replay, when it first comes into a map.

use std::rc::Rc;

use super::narration::plain;
use super::tree::{Node, Spot};
use super::{Frame, Mark, Row, Run, names};
use crate::figure::Prose;
use crate::kernel::Expression;
use crate::notation::Printer;
use crate::search::{Event, Failure, Mismatch};
use crate::teach::members::Provenance;

/// In pieces. A longer formula is cut short, and a longer statement is named by its line.
const LONGEST_FORMULA: usize = 24;
const LONGEST_STATEMENT: usize = 12;

impl Frame {
    /// The step whose row, or else the latest row before, is the current one. A backtrack belongs
    /// to the way that it leads to.
    pub fn step_in_map(&self) -> usize {
        (self.position + usize::from(self.event == Some(Event::Backtrack))).min(self.horizon.last)
    }
}

impl Run {
    /// The map as far as a frame's horizon, without the first `skipped` events, in about `room`
    /// rows at most.
    pub fn map(&mut self, frame: &Frame, skipped: usize, room: usize) -> Vec<Rc<Row>> {
        let current = self.tree.node_at(frame.step_in_map());
        self.rows_between(skipped, frame.horizon.last, current, room)
    }

    pub(super) fn rows_between(
        &mut self,
        skipped: usize,
        last: usize,
        current: Option<usize>,
        room: usize,
    ) -> Vec<Rc<Row>> {
        let nodes = self.tree.nodes_within(skipped)..self.tree.nodes_within(last);
        let before = std::mem::take(&mut self.rows);
        for spot in self.tree.outline(nodes, current, room) {
            let known = before.iter().find(|(known, _)| *known == spot);
            let row = known.map_or_else(|| Rc::new(self.row(&spot)), |(_, row)| row.clone());
            self.rows.push((spot, row));
        }
        self.rows.iter().map(|(_, row)| row.clone()).collect()
    }

    fn row(&mut self, spot: &Spot) -> Row {
        let node = self.tree.nodes[spot.nodes.start];
        let mark = match node.event {
            _ if spot.is_stretch => Mark::Stretch,
            _ if spot.nodes.len() > 1 => Mark::Folded,
            Event::Round { .. } => Mark::Round,
            Event::Restart => Mark::Restart,
            Event::Decide | Event::TakeApart => Mark::Choice,
            Event::Fail(Failure::NotCanceled) => Mark::ThrownOut,
            Event::Proved if self.proof.is_some() => Mark::Proof,
            _ => Mark::DeadEnd,
        };
        let label = match node.event {
            _ if spot.is_stretch => Prose::default(),
            Event::Round { depth_limit } => {
                let round = self.tree.round_at(node.step as usize);
                plain(&format!("Round {round}, depth limit {depth_limit}"))
            }
            Event::Proved if self.proof.is_some() => plain("Proof found"),
            Event::Exhausted => plain("No proof"),
            Event::Proved | Event::Overflow => plain("Too large"),
            _ => self.label(node).unwrap_or_else(|| plain("Too deep to show")),
        };
        Row {
            step: node.step as usize,
            lane: spot.lane,
            forks: spot.forks,
            mark,
            label,
            size: spot.nodes.len(),
            counts: self.tree.counts(spot.nodes.clone()),
        }
    }

    fn label(&mut self, node: Node) -> Option<Prose> {
        self.replay(node.step as usize);
        let glimpse = self.cursor.2.glimpse()?;
        let names = names(glimpse.problem.store(), &glimpse.novelties);
        let printer = Printer::of(&glimpse.problem, &names).with_cap(LONGEST_FORMULA);
        let printer = printer.with_brackets(self.with_brackets);
        let show = |it: Option<Expression>| Some(printer.expression(it?));
        let (block, tried) = (node.block, show(glimpse.tried));
        let reason = match node.event {
            Event::Restart => {
                let Some(case) = show(glimpse.case) else {
                    return Some(Prose::new("Block 1: start at {}", [tried?]));
                };
                let text = format!("Block {block}, case {{}}: restart at {{}}");
                return Some(Prose::new(&text, [case, tried?]));
            }
            Event::Fail(Failure::NotCanceled) => {
                let text = format!("Block {block} thrown out: case {{}} unused");
                return Some(Prose::new(&text, [show(glimpse.case)?]));
            }
            Event::Fail(Failure::NoCandidate) => ": no candidate",
            Event::Fail(Failure::DepthLimit) => ": depth limit",
            Event::Fail(Failure::Loop) => ": a loop",
            Event::Fail(Failure::WorldAlreadyOpen) => ": has a world already",
            Event::Mismatch(Mismatch::Terms(_)) => ": no match",
            Event::Mismatch(Mismatch::CaseAlreadyAssumed) => ": case assumed already",
            _ => "",
        };
        let goal = Prose::new("{}", [show(glimpse.goal)?]);
        let label = match (tried, glimpse.given) {
            (None, _) => goal,
            (Some(statement), Some(index))
                if statement.len() > LONGEST_STATEMENT && !self.source.is_empty() =>
            {
                let line = Provenance::Given(glimpse.problem.program()[index]).label(&self.source);
                goal.and(&format!(" by {line}"), [])
            }
            (Some(tried), _) => goal.and(" by {}", [tried]),
        };
        Some(label.and(reason, []))
    }
}
