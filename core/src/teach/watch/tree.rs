//! The tree of the choices that a search has made, and its outline in a bounded number of rows.
//!
//! The search is depth first, so the nodes come in preorder and a subtree is a range of them. In
//! the outline a node's last child goes on in its lane, and each earlier one, which must have
//! failed, forks into the next lane. So lane 0 is the path to the proof, if there is one.

use std::ops::Range;

use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

use super::{Counts, EarlyRounds};
use crate::search::{Event, Failure, Machine};

/// A branch with no more nodes than this is never folded.
const SHORT_BRANCH: usize = 2;
/// What is far from the current row is summed up in about this many.
const STRETCHES: usize = 8;

/// A round, a choice, a dead end or the end of the search.
#[derive(Clone, Copy, Debug)]
pub struct Node {
    pub step: u32,
    /// One past the last node of its subtree. The greatest number, while the search is in there.
    end: u32,
    /// Counted from 1.
    pub block: u32,
    pub event: Event,
    pub waste: Option<Waste>,
    /// Of a dead end: whether the backtrack from it passes a choice that had a way left.
    pub passes_over: bool,
}

/// What the paper's introduction holds against a restart at the original goal.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Waste {
    NotModular,
    /// A disjunction is split that an earlier block of this attempt has split.
    OwnAmbiguity,
    /// The same, in the case of another disjunction.
    OtherAmbiguity,
}

/// A choice that the attempt in progress rests on.
struct Made {
    node: usize,
    inferences_before: usize,
    ambiguities_before: usize,
    is_last: bool,
}

#[derive(Default)]
pub struct Tree {
    pub nodes: Vec<Node>,
    rounds: Vec<usize>,
    path: Vec<Made>,
    /// Those that the attempt has split, each with the first block to do so.
    ambiguities: IndexMap<u64, u32, FxBuildHasher>,
    block: u32,
}

/// A row of the outline.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Spot {
    pub nodes: Range<usize>,
    pub lane: usize,
    /// Whether it starts a failed branch, from the lane before.
    pub forks: bool,
    /// Whether it stands for several rows, rather than for a node or a whole branch.
    pub is_stretch: bool,
}

impl Tree {
    /// `machine` has just taken this step.
    pub fn record(&mut self, step: usize, event: Event, machine: &Machine) {
        let (index, way) = (self.nodes.len(), machine.way());
        let mut end = index as u32 + 1;
        let mut waste = way.filter(|way| !way.is_modular).map(|_| Waste::NotModular);
        match (event, way) {
            (Event::OpenBlock, _) => return self.block += 1,
            (Event::Backtrack, _) => return self.undo(machine.inference_count()),
            (Event::Consult | Event::CloseBlock, _) | (Event::TakeApart, None) => return,
            (Event::Round { .. }, _) => {
                self.end_round();
                self.rounds.push(index);
                end = u32::MAX;
            }
            (Event::Exhausted, _) => self.end_round(),
            (Event::Restart | Event::TakeApart | Event::Decide, Some(way)) => {
                self.path.push(Made {
                    node: index,
                    inferences_before: way.inferences,
                    ambiguities_before: self.ambiguities.len(),
                    is_last: way.is_last,
                });
                end = u32::MAX;
            }
            _ => {}
        }
        for ambiguity in
            (event == Event::Decide).then(|| machine.ambiguities()).into_iter().flatten()
        {
            if *self.ambiguities.entry(ambiguity.fingerprint).or_insert(self.block) < self.block {
                let again =
                    if ambiguity.is_own { Waste::OwnAmbiguity } else { Waste::OtherAmbiguity };
                waste = waste.max(Some(again));
            }
        }
        let (step, block) = (step as u32, self.block);
        self.nodes.push(Node { step, end, block, event, waste, passes_over: false });
    }

    /// Takes back the choices that were made since there were this many inferences.
    fn undo(&mut self, inferences: usize) {
        let (end, mut ways_left) = (self.nodes.len(), 0);
        while let Some(made) = self.path.pop_if(|made| made.inferences_before >= inferences) {
            self.nodes[made.node].end = end as u32;
            self.block = self.nodes[made.node].block;
            self.ambiguities.truncate(made.ambiguities_before);
            ways_left += usize::from(!made.is_last);
        }
        if let Some(dead_end) = self.nodes.last_mut() {
            dead_end.passes_over = ways_left > 1;
        }
    }

    fn end_round(&mut self) {
        self.undo(0);
        self.block = 0;
        if let Some(&round) = self.rounds.last() {
            self.nodes[round].end = self.nodes.len() as u32;
        }
    }

    /// How many nodes the first `steps` events make.
    pub fn nodes_within(&self, steps: usize) -> usize {
        self.nodes.partition_point(|node| node.step as usize <= steps)
    }

    /// The latest node by this step.
    pub fn node_at(&self, step: usize) -> Option<usize> {
        self.nodes_within(step).checked_sub(1)
    }

    pub fn round_at(&self, step: usize) -> usize {
        self.rounds.partition_point(|&round| self.nodes[round].step as usize <= step)
    }

    pub fn early_rounds(&self) -> EarlyRounds {
        self.rounds.last().map_or_else(EarlyRounds::default, |&last| EarlyRounds {
            count: self.rounds.len() - 1,
            events: self.nodes[last].step as usize - 1,
        })
    }

    pub fn counts(&self, nodes: Range<usize>) -> Counts {
        let mut counts = Counts::default();
        for node in &self.nodes[nodes] {
            counts.thrown_out += usize::from(node.event == Event::Fail(Failure::NotCanceled));
            counts.unmodular_restarts += usize::from(node.waste == Some(Waste::NotModular));
            counts.repeats += usize::from(node.waste >= Some(Waste::OwnAmbiguity));
            counts.other_repeats += usize::from(node.waste == Some(Waste::OtherAmbiguity));
        }
        counts
    }

    /// Covers all these nodes in about `room` rows at most, one of which is the current node alone.
    pub fn outline(&self, nodes: Range<usize>, current: Option<usize>, room: usize) -> Vec<Spot> {
        // What is open does not depend on the current node, so the map holds still under steps.
        let fits = |&lanes: &usize| self.spots(nodes.clone(), lanes, None).nth(room).is_none();
        let lanes = match nodes.len() <= room {
            true => room,
            false => (1..room).take_while(fits).last().unwrap_or(0),
        };
        let spots = Vec::from_iter(self.spots(nodes, lanes, current));
        if spots.len() <= room + STRETCHES {
            return spots;
        }
        let at = spots.partition_point(|spot| Some(spot.nodes.end) <= current);
        let (page, last) = (room.div_ceil(4), spots.len() - 1);
        let first = (at / page).saturating_sub(1) * page;
        let near = first..last.min(first + 3 * page);
        let stretches = |far: Range<usize>| {
            spots[far].chunks(last.div_ceil(STRETCHES)).map(|rows| match rows {
                [only] => only.clone(),
                _ => Spot {
                    nodes: rows[0].nodes.start..rows[rows.len() - 1].nodes.end,
                    lane: rows.iter().map(|it| it.lane - usize::from(it.forks)).min().unwrap_or(0),
                    forks: false,
                    is_stretch: true,
                },
            })
        };
        let mut kept = Vec::from_iter(stretches(0..near.start));
        kept.extend_from_slice(&spots[near.clone()]);
        kept.extend(stretches(near.end..last));
        kept.push(spots[last].clone());
        kept
    }

    /// A branch past the first `lanes` is folded, unless the current node is in it.
    fn spots(
        &self,
        nodes: Range<usize>,
        lanes: usize,
        current: Option<usize>,
    ) -> impl Iterator<Item = Spot> {
        let (mut next, mut lane_ends) = (nodes.start, vec![nodes.end]);
        std::iter::from_fn(move || {
            while lane_ends.pop_if(|end| *end <= next).is_some() {}
            let lane_end = *lane_ends.last()?;
            let branch = next..nodes.end.min(self.nodes[next].end as usize);
            let forks = branch.end < lane_end;
            let lane = lane_ends.len() - usize::from(!forks);
            let is_folded = forks
                && lane > lanes
                && branch.len() > SHORT_BRANCH
                && !current.is_some_and(|current| branch.contains(&current));
            lane_ends.extend(forks.then_some(branch.end));
            next = if is_folded { branch.end } else { next + 1 };
            Some(Spot { nodes: branch.start..next, lane, forks, is_stretch: false })
        })
    }
}
