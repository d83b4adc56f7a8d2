//! Modular against global restarts: the same machine on the same problem, under each strategy.

use std::fmt::Write;
use std::rc::Rc;

use super::{Counts, EarlyRounds, Row, Run};
use crate::figure::search::Growth;
use crate::kernel::{Problem, Proof};
use crate::notation::{Names, Printer};
use crate::search::{Event, Strategy};
use crate::syntax::parse;

/// A trial that has gone through this many nested worlds has become too slow for the page.
const DEEPEST_WORLD: u32 = 100;

/// A search that is run to its end a little at a time.
pub struct Trial {
    run: Run,
    room: usize,
}

#[derive(Clone, Debug)]
pub struct Tally {
    /// The steps of the Search view, in all rounds.
    pub events: usize,
    pub counts: Counts,
    pub ending: TrialEnd,
    /// What the map leaves out. A search that was given up is mapped whole.
    pub skipped: EarlyRounds,
    pub map: Vec<Rc<Row>>,
    pub mapped_counts: Counts,
}

#[derive(Clone, Debug)]
pub enum TrialEnd {
    Proved(Box<Proof>),
    /// Every choice failed.
    NoProof,
    GivenUp,
}

/// What two trials of one problem show about modular restarts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Contrast {
    /// The global search makes restarts that are not modular, and takes longer or does not end.
    Gain,
    /// Each restart of the global search is modular already.
    NothingRuledOut,
    /// Restarts are ruled out, and yet the modular search is no shorter.
    NoShorter,
    /// Neither search came to an end.
    Open,
}

impl Contrast {
    pub fn of(modular: &Tally, global: &Tally) -> Contrast {
        match (modular.has_ended(), global.has_ended()) {
            (false, false) => Contrast::Open,
            _ if global.counts.unmodular_restarts == 0 => Contrast::NothingRuledOut,
            (true, false) => Contrast::Gain,
            (true, true) if modular.events < global.events => Contrast::Gain,
            _ => Contrast::NoShorter,
        }
    }
}

impl Tally {
    pub fn has_ended(&self) -> bool {
        !matches!(self.ending, TrialEnd::GivenUp)
    }

    pub fn proof(&self) -> Option<&Proof> {
        if let TrialEnd::Proved(proof) = &self.ending { Some(proof) } else { None }
    }

    /// Each proof has a store of its own, so they are compared as they print.
    pub fn has_same_proof(&self, other: &Tally) -> bool {
        let Some(proofs) = self.proof().zip(other.proof()).map(<[_; 2]>::from) else {
            return false;
        };
        let names = [Names::default(), Names::default()];
        let printed = |side: usize, place| {
            let printer = Printer::of(proofs[side].problem(), &names[side]);
            let base = proofs[side].inference(place).base;
            [base.statement, base.goal].map(|it| it.map(|it| printer.expression(it)))
        };
        proofs[0].places().eq(proofs[1].places())
            && proofs[0].places().all(|place| printed(0, place) == printed(1, place))
    }
}

impl Trial {
    /// In the machine's steps: a few milliseconds.
    pub const SLICE: u64 = 100_000;

    /// Its map has about `room` rows at most. With 0, it has no map.
    pub fn new(run: Run, room: usize) -> Trial {
        Trial { run, room }
    }

    /// Runs for about this many of the machine's steps. `None` if the trial is not over by then.
    pub fn advance(&mut self, work: u64) -> Option<Tally> {
        let run = &mut self.run;
        if run.scout(usize::MAX, work) && run.scout.world_depth() < DEEPEST_WORLD {
            return None;
        }
        let (ending, skipped) = match (run.proof.clone(), run.ending) {
            (Some(proof), _) => (TrialEnd::Proved(Box::new(proof)), run.tree.early_rounds()),
            (_, Some(Event::Exhausted)) => (TrialEnd::NoProof, run.tree.early_rounds()),
            _ => (TrialEnd::GivenUp, EarlyRounds::default()),
        };
        let (events, nodes) = (run.landmarks.len(), run.tree.nodes.len());
        Some(Tally {
            events,
            counts: run.tree.counts(0..nodes),
            ending,
            skipped,
            mapped_counts: run.tree.counts(run.tree.nodes_within(skipped.events)..nodes),
            map: match self.room {
                0 => Vec::new(),
                room => run.rows_between(skipped.events, events, None, room),
            },
        })
    }
}

/// The text of Figure 7's problem for any number of ambiguities, with or without its boxes.
fn ambiguities(count: usize, boxed: bool) -> String {
    let (open, close, goal) = if boxed { ("[](", ")", "[]") } else { ("", "", "") };
    let mut text = String::new();
    for i in 1..=count {
        writeln!(text, "{open}a{i} | b{i}{close}.  {open}b{i} -> a{i}{close}.").ok();
    }
    let goals = Vec::from_iter((1..=count).map(|i| format!("{goal}a{i}")));
    format!("{text}\n?- {}.\n", goals.join(" & "))
}

pub fn ambiguities_trial(count: usize, boxed: bool, strategy: Strategy) -> Trial {
    let text = ambiguities(count, boxed);
    let parsed = parse(&text, None).expect("the text is well formed");
    Trial::new(Run::new(Problem::new(&parsed.specification, 0), text.into(), strategy), 0)
}

/// The searches behind the chart of growth, in the order in which it has them.
pub fn growth_trials() -> Vec<Trial> {
    let all = |count| {
        Growth::SERIES.map(|series| {
            let strategy = if series.is_global { Strategy::Global } else { Strategy::Modular };
            ambiguities_trial(count, series.has_boxes, strategy)
        })
    };
    (1..=Growth::MOST_AMBIGUITIES).flat_map(all).collect()
}

/// The chart for as many of those as are over.
pub fn growth<'a>(tallies: impl Iterator<Item = &'a Tally>) -> Growth {
    let run =
        |tally: &Tally| Some([tally.events, tally.proof()?.blocks().len()].map(|it| it as u64));
    Growth { runs: tallies.map(run).collect() }
}
