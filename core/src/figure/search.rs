//! The search itself as figures: maps of its choices, and the chart of how it grows.

use std::rc::Rc;

use super::{Prose, counted, grouped};

#[derive(Clone, Debug, PartialEq)]
pub enum SearchFigure {
    Map(Map),
    /// With what they show, in words.
    Comparison([Map; 2], String),
    Growth(Growth),
}

/// The outline of a search's tree of choices.
#[derive(Clone, Debug, PartialEq)]
pub struct Map {
    pub heading: &'static str,
    /// Sentences on the whole search.
    pub remarks: Vec<String>,
    pub rows: Vec<Rc<Row>>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Row {
    /// The position of its event, or of the first of its events.
    pub step: usize,
    /// How many failed branches it is in.
    pub lane: usize,
    /// Whether it starts the innermost of them.
    pub forks: bool,
    pub mark: Mark,
    pub label: Prose,
    /// How many choices and dead ends it stands for, and what is among them.
    pub size: usize,
    pub counts: Counts,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mark {
    Round,
    Restart,
    /// A statement, or a disjunct of a goal.
    Choice,
    DeadEnd,
    ThrownOut,
    /// One that the checker has accepted.
    Proof,
    /// A whole failed branch.
    Folded,
    /// A part of the map that is far from the current row.
    Stretch,
}

/// What a part of a search holds.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Counts {
    pub thrown_out: usize,
    pub unmodular_restarts: usize,
    /// The decides that split an ambiguity which an earlier block had split.
    pub repeats: usize,
    /// Those of them that are in the case of another ambiguity.
    pub other_repeats: usize,
}

/// The signs that do not explain themselves in their rows, and whether each leads to the proof.
pub const MAP_KEY: [(Mark, bool, &str); 6] = [
    (Mark::Choice, true, "path to the proof"),
    (Mark::Choice, false, "other choice"),
    (Mark::Restart, false, "restart"),
    (Mark::DeadEnd, false, "dead end"),
    (Mark::ThrownOut, false, "thrown out"),
    (Mark::Folded, false, "folded branch"),
];

impl Row {
    /// What follows the label: a plain remark, the blocks thrown out, and the splits repeated.
    pub fn notes(&self) -> [Option<String>; 3] {
        let Counts { thrown_out, unmodular_restarts, repeats, other_repeats } = self.counts;
        let size = self.size as u64;
        let (remark, again) = match (self.mark, other_repeats) {
            (Mark::Folded, _) => (format!("fails, {} more", grouped(size - 1)), None),
            (Mark::Stretch, _) => (format!("{} choices and dead ends", grouped(size)), None),
            (_, 0) => ("not modular".to_owned(), Some("its own ambiguity again")),
            _ => ("not modular".to_owned(), Some("another ambiguity again")),
        };
        let is_several = again.is_none();
        let again = again.map_or_else(|| counted(repeats, "repeated split"), str::to_owned);
        [
            (is_several || unmodular_restarts > 0).then_some(remark),
            (is_several && thrown_out > 0)
                .then(|| format!("{} thrown out", counted(thrown_out, "block"))),
            (repeats > 0).then_some(again),
        ]
    }
}

/// The searches of Figure 7's problem with one ambiguity, with two, and so on.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Growth {
    /// For each number of ambiguities, one for each of `SERIES`: its figure for each of `MEASURES`,
    /// if it found a proof.
    pub runs: Vec<Option<[u64; 2]>>,
}

#[derive(Clone, Copy)]
pub struct Series {
    pub name: &'static str,
    pub has_boxes: bool,
    pub is_global: bool,
}

impl Growth {
    pub const TITLE: &str = "As ambiguities add up";
    pub const MOST_AMBIGUITIES: usize = 6;
    pub const MEASURES: [&str; 2] = ["Steps of search", "Blocks in the proof found"];
    pub const SERIES: [Series; 4] = [
        Series { name: "Boxes, modular", has_boxes: true, is_global: false },
        Series { name: "Boxes, global", has_boxes: true, is_global: true },
        Series { name: "No boxes, modular", has_boxes: false, is_global: false },
        Series { name: "No boxes, global", has_boxes: false, is_global: true },
    ];

    pub fn is_complete(&self) -> bool {
        self.runs.len() == Growth::MOST_AMBIGUITIES * Growth::SERIES.len()
    }

    pub fn get(&self, ambiguities: usize, series: usize) -> Option<[u64; 2]> {
        *self.runs.get((ambiguities - 1) * Growth::SERIES.len() + series)?
    }

    /// How many powers of ten the axis of a measure spans.
    pub fn decades(&self, measure: usize) -> u32 {
        self.runs.iter().flatten().map(|run| run[measure]).fold(1, u64::max).ilog10() + 1
    }

    /// From 0 to 1, rightwards and upwards.
    pub fn points(&self, series: usize, measure: usize) -> Vec<(f32, f32)> {
        let decades = self.decades(measure) as f32;
        let point = |count: usize| {
            let value = self.get(count, series)?[measure] as f32;
            Some((Growth::across(count), value.log10() / decades))
        };
        (1..=Growth::MOST_AMBIGUITIES).filter_map(point).collect()
    }

    pub fn across(ambiguities: usize) -> f32 {
        (ambiguities - 1) as f32 / (Growth::MOST_AMBIGUITIES - 1) as f32
    }
}
