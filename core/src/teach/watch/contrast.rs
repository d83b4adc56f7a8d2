//! What searches show, in words that follow from their figures.

use super::{Contrast, Tally, TrialEnd};
use crate::figure::search::{Map, SearchFigure};
use crate::figure::{counted, grouped};
use crate::search::Strategy;

pub fn map_heading(strategy: Strategy) -> &'static str {
    match strategy {
        Strategy::Modular => "Modular restarts",
        Strategy::Global => "Global restarts",
    }
}

pub fn comparison(modular: &Tally, global: &Tally) -> SearchFigure {
    let (finding, reason) = contrast(modular, global);
    let maps = [modular.figure(Strategy::Modular), global.figure(Strategy::Global)];
    SearchFigure::Comparison(maps, format!("{finding} {reason}"))
}

impl Tally {
    pub fn figure(&self, strategy: Strategy) -> Map {
        let remarks = [self.summary(", ") + "."].into_iter().chain(self.share_of_map()).collect();
        Map { heading: map_heading(strategy), remarks, rows: self.map.clone() }
    }

    /// Its steps, its repeated splits and its end, with `joint` between them.
    pub fn summary(&self, joint: &str) -> String {
        let repeats = counted(self.counts.repeats, "repeated split");
        let work = format!("{}{joint}{repeats}", counted(self.events, "step"));
        match &self.ending {
            TrialEnd::Proved(proof) => {
                let blocks = proof.blocks();
                let canceled = match blocks.iter().filter(|block| !block.is_canceled()).count() {
                    0 => String::new(),
                    count => format!(" ({count} not canceled)"),
                };
                format!("{work}{joint}{}{canceled}", counted(blocks.len(), "block"))
            }
            TrialEnd::NoProof => format!("{work}{joint}no proof"),
            TrialEnd::GivenUp => format!("given up after {work}"),
        }
    }

    /// Unless the map shows all of the search.
    pub fn share_of_map(&self) -> Option<String> {
        let steps = counted(self.events - self.skipped.events, "step");
        let repeats = counted(self.mapped_counts.repeats, "repeated split");
        (self.skipped.count > 0)
            .then(|| format!("The map shows the last round: {steps}, {repeats}."))
    }
}

/// The finding, and the reason for it.
pub fn contrast(modular: &Tally, global: &Tally) -> (String, String) {
    let steps = |tally: &Tally| grouped(tally.events as u64);
    let against = match (modular.has_ended(), global.has_ended()) {
        (true, true) => format!("{} steps against {}", steps(modular), steps(global)),
        (true, false) => format!("{} steps, where the global one is given up", steps(modular)),
        (false, _) => "more steps than are followed".to_owned(),
    };
    let no_gain = "Modular restarts gain nothing here.".to_owned();
    let (finding, reason) = match Contrast::of(modular, global) {
        Contrast::Open => (
            "Neither search ends.".to_owned(),
            "Both were given up, so the maps show only how they begin.".to_owned(),
        ),
        Contrast::Gain => (
            format!("Modular restarts pay here: {against}."),
            format!("{} {}", detour(modular, global), restraint(modular)),
        ),
        Contrast::NoShorter => (
            no_gain,
            format!(
                "They rule out {} of the global search, but the modular search takes {against}: \
                 it must also cancel each block, and so has right disjuncts to try.",
                counted(global.counts.unmodular_restarts, "restart")
            ),
        ),
        Contrast::NothingRuledOut => {
            let nothing = "The global search never restarts at a goal that its case cannot serve, \
                           so they rule nothing out.";
            let difference = match modular.events == global.events {
                true => String::new(),
                false => format!(
                    " The modular search takes {against} because of its other rules: it cancels \
                     each block, may go on with a right disjunct, and opens no world twice."
                ),
            };
            (no_gain, format!("{nothing}{difference}"))
        }
    };
    (finding, reason)
}

fn detour(modular: &Tally, global: &Tally) -> &'static str {
    let (modular, global) = (modular.mapped_counts, global.mapped_counts);
    if global.other_repeats > modular.other_repeats {
        "The global search goes back to the original goal, and so, in the case of one ambiguity, \
         meets another again."
    } else if global.repeats > modular.repeats {
        "The global search goes back to the original goal, and so meets the same ambiguity again."
    } else {
        "The global search restarts at goals that its case cannot serve."
    }
}

fn restraint(modular: &Tally) -> &'static str {
    match modular.mapped_counts.repeats {
        0 => "The modular one restarts only where its case can help, and repeats no split.",
        _ => "The modular one restarts only where its case can help, though it too repeats splits.",
    }
}
