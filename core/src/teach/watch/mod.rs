//! A run of the real search machine that can be watched forward and back.
//!
//! The machine only runs forward. A clone is a checkpoint, so an earlier event is reached by
//! running on from the latest checkpoint before it. When there are too many checkpoints, every
//! other one is dropped. A long replay leaves a trail of clones near its end, for the steps back.

mod compare;
mod contrast;
mod failures;
mod frame;
mod map;
mod narration;
mod tree;

use std::rc::Rc;

pub use compare::{Contrast, Tally, Trial, TrialEnd, ambiguities_trial, growth, growth_trials};
pub use contrast::{comparison, contrast, map_heading};
pub use frame::{Entry, Frame, Mood, Roll, Status};

pub use crate::figure::search::{Counts, Mark, Row};

use crate::kernel::{Problem, Proof, Store};
use crate::notation::Names;
use crate::search::{Event, Machine, Novelties, Options, Strategy};
use tree::{Spot, Tree};

const MOST_EVENTS: usize = 1_024_000;
/// In the machine's steps. A link can name any event, and the page waits while it is reached.
const MOST_WORK: u64 = 30_000_000;
const MOST_CHECKPOINTS: usize = 64;
/// In the unit of `Machine::size`: some 30 MB for all checkpoints together.
const CHECKPOINT_ROOM: usize = 1_000_000;
/// A replay leaves a clone at the last multiple of each of these that it passes on a longer way.
const TRAIL_STRIDES: [usize; 2] = [16, 256];
const LONGEST_TRAIL: usize = 6;
/// How far the run is looked into at first. This doubles whenever the viewer gets there.
const FIRST_HORIZON: usize = 1_000;
/// A search that ends within this many events, and this much work, is known whole from the start.
const FORESEEN_EVENTS: usize = 64_000;
const FORESEEN_WORK: u64 = 2_000_000;
/// Matching a path takes time with the square of its length, which the machine's work leaves out.
const FORESEEN_WORLD_DEPTH: u32 = 24;

/// A kind of event to skip to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Landmark {
    Decide,
    Restart,
    Block,
    Failure,
}

pub struct Run {
    source: Rc<str>,
    strategy: Strategy,
    with_brackets: bool,
    /// The machine after `interval` times its index events.
    checkpoints: Vec<Machine>,
    interval: usize,
    /// One byte for each event so far.
    landmarks: Vec<Option<Landmark>>,
    /// The machine after those events.
    scout: Machine,
    /// The last event, once the search has ended.
    ending: Option<Event>,
    /// What the checker made of an ending in `Proved`.
    proof: Option<Proof>,
    tree: Tree,
    /// How many events the search has, if they are few. `None` until someone asks.
    foreseen: Option<Option<usize>>,
    /// The latest replay: a position, its event, and the machine after it.
    cursor: (usize, Option<Event>, Machine),
    /// The latest come last.
    trail: Vec<(usize, Machine)>,
    /// The rows of the latest map, most of which the next one has too.
    rows: Vec<(Spot, Rc<Row>)>,
}

/// The rounds before the last, each of which ran into its depth limit.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct EarlyRounds {
    pub count: usize,
    pub events: usize,
}

/// How much of a run can be reached from some event. It depends on that event alone.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Horizon {
    pub last: usize,
    /// Whether the search goes on after `last`.
    pub goes_on: bool,
}

impl Landmark {
    fn of(event: Event) -> Option<Landmark> {
        match event {
            Event::Decide => Some(Landmark::Decide),
            Event::Restart => Some(Landmark::Restart),
            Event::OpenBlock => Some(Landmark::Block),
            Event::Fail(_) | Event::Mismatch(_) => Some(Landmark::Failure),
            _ => None,
        }
    }
}

fn names(store: &Store, novelties: &Novelties) -> Names {
    let names = Names::default();
    novelties.worlds.iter().for_each(|&world| _ = names.world(store, world));
    novelties.witnesses.iter().for_each(|&term| _ = names.herbrand(store, term));
    names
}

fn is_ending(event: Event) -> bool {
    matches!(event, Event::Proved | Event::Exhausted | Event::Overflow)
}

impl Run {
    /// `source` is the problem's text.
    pub fn new(problem: Problem, source: Rc<str>, strategy: Strategy) -> Run {
        let scout = Machine::new(problem, Options { strategy, ..Options::default() });
        Run {
            source,
            strategy,
            with_brackets: false,
            checkpoints: vec![scout.clone()],
            interval: 64,
            landmarks: Vec::new(),
            cursor: (0, None, scout.clone()),
            scout,
            ending: None,
            proof: None,
            tree: Tree::default(),
            foreseen: None,
            trail: Vec::new(),
            rows: Vec::new(),
        }
    }

    /// Whether its words bracket the formula under a world.
    pub fn set_brackets(&mut self, with_brackets: bool) {
        if std::mem::replace(&mut self.with_brackets, with_brackets) != with_brackets {
            self.rows.clear();
        }
    }

    /// Events count from 1, and 0 is the start. A position past the end is the end.
    pub fn frame(&mut self, position: usize) -> Frame {
        let horizon = self.horizon(position);
        let position = position.min(horizon.last);
        self.replay(position);
        Frame::new(self, horizon)
    }

    /// None are known of a search whose end is not in sight.
    pub fn early_rounds(&mut self) -> EarlyRounds {
        match self.horizon(0).goes_on {
            true => EarlyRounds::default(),
            false => self.tree.early_rounds(),
        }
    }

    /// Brings the cursor to a position that the scout has passed.
    fn replay(&mut self, position: usize) {
        let checkpoint =
            (position.saturating_sub(1) / self.interval).min(self.checkpoints.len() - 1);
        let earlier = self.trail.iter().filter(|(at, _)| *at < position).map(|(at, it)| (*at, it));
        let mut start = (checkpoint * self.interval, &self.checkpoints[checkpoint]);
        start = earlier.fold(start, |best, it| if it.0 > best.0 { it } else { best });
        if !(start.0..=position).contains(&self.cursor.0) {
            self.cursor = (start.0, None, start.1.clone());
        }
        let (reached, event, machine) = &mut self.cursor;
        let way = position - *reached;
        while *reached < position {
            (*reached, *event) = (*reached + 1, Some(machine.step()));
            let is_last_multiple = |stride: usize| *reached == (position - 1) / stride * stride;
            if TRAIL_STRIDES.into_iter().any(|stride| way > stride && is_last_multiple(stride)) {
                self.trail.push((*reached, machine.clone()));
                let most = LONGEST_TRAIL.min(CHECKPOINT_ROOM / 2 / machine.size().max(1));
                self.trail.drain(..self.trail.len().saturating_sub(most));
            }
        }
    }

    /// Follows the search for this many events in all, or for this much more work. Gives whether
    /// it could be followed further.
    fn scout(&mut self, events: usize, work: u64) -> bool {
        let pause = self.scout.work().saturating_add(work);
        loop {
            let (count, work) = (self.landmarks.len(), self.scout.work());
            let can_go_on = self.ending.is_none() && count < MOST_EVENTS && work < MOST_WORK;
            if !can_go_on || count >= events || work >= pause {
                return can_go_on;
            }
            let event = self.scout.step();
            self.landmarks.push(Landmark::of(event));
            self.tree.record(count + 1, event, &self.scout);
            self.ending = Some(event).filter(|&event| is_ending(event));
            if event == Event::Proved {
                let script = self.scout.script();
                self.proof = script.and_then(|(problem, it)| Proof::check(problem, &it).ok());
            }
            if count + 1 == self.checkpoints.len() * self.interval {
                self.add_checkpoint();
            }
        }
    }

    fn foresee(&mut self) -> Option<usize> {
        *self.foreseen.get_or_insert_with(|| {
            let mut machine = self.checkpoints[0].clone();
            let step = || {
                let is_cheap =
                    machine.work() < FORESEEN_WORK && machine.world_depth() < FORESEEN_WORLD_DEPTH;
                is_cheap.then(|| machine.step())
            };
            Some(1 + std::iter::from_fn(step).take(FORESEEN_EVENTS).position(is_ending)?)
        })
    }

    fn horizon(&mut self, position: usize) -> Horizon {
        let doublings = (position.min(MOST_EVENTS) / FIRST_HORIZON + 1).next_power_of_two();
        let wanted = self.foresee().unwrap_or((FIRST_HORIZON * doublings).min(MOST_EVENTS));
        self.scout(wanted, u64::MAX);
        Horizon {
            last: self.landmarks.len().min(wanted),
            goes_on: self.ending.is_none() || self.landmarks.len() > wanted,
        }
    }

    fn add_checkpoint(&mut self) {
        self.checkpoints.push(self.scout.clone());
        let size = |all: &[Machine]| all[1..].iter().map(Machine::size).sum::<usize>();
        while self.checkpoints.len() > MOST_CHECKPOINTS || size(&self.checkpoints) > CHECKPOINT_ROOM
        {
            let every_other = std::mem::take(&mut self.checkpoints).into_iter().step_by(2);
            self.checkpoints = every_other.collect();
            self.interval *= 2;
        }
    }

    /// The nearest events of a kind before and after a frame's, as far as its horizon, and past
    /// the first `skipped`.
    pub fn around(
        &self,
        frame: &Frame,
        skipped: usize,
        landmark: Landmark,
    ) -> impl Iterator<Item = usize> + use<> {
        let is_it = |position: &usize| self.landmarks[position - 1] == Some(landmark);
        let before = (skipped + 1..frame.position).rev().find(is_it);
        let after = (frame.position.max(skipped) + 1..=frame.horizon.last).find(is_it);
        before.into_iter().chain(after)
    }
}
