//! Ticked options and worlds. A wrong answer learns only that it has a tick too many or too few.

use std::collections::BTreeSet;

use super::{Assessment, Standing};
use crate::course::evidence::query_follows;
use crate::course::exercise::BLANK;
use crate::course::{Choice, Exercise, Task};

/// What to say if all is right, if a tick is too many, and if one is lacking.
type Sentences = [&'static str; 3];

const OF_WORLDS: Sentences = [
    "The evaluator finds the formula true at just these worlds.",
    "The formula is false at a world that you ticked.",
    "The formula is true at a world that you have not ticked.",
];
const OF_QUERIES: Sentences = [
    "Each one that you ticked has a proof, and each other has a countermodel.",
    "At least one that you ticked has a countermodel.",
    "At least one that you have not ticked has a proof.",
];
const OF_CLAIMS: Sentences = [
    "You have ticked just those that are right.",
    "At least one that you ticked is wrong.",
    "At least one that you have not ticked is right.",
];

impl Exercise {
    /// The texts that can be ticked, each with whether it should be, if that is known.
    pub(in crate::course) fn key(&self) -> Vec<(&str, Option<bool>)> {
        let (texts, options): (Vec<&str>, &[Choice]) = match &self.task {
            Task::Choose { options } => (options.iter().map(|it| &*it.text).collect(), options),
            Task::Evaluate { model } => (model.worlds.iter().map(|it| &*it.name).collect(), &[]),
            _ => return Vec::new(),
        };
        let is_right = |it: &Choice| it.is_right.or_else(|| query_follows(&self.with_option(it)));
        // Reading the exercise has set the key for worlds.
        let key = self.key.get_or_init(|| options.iter().map(is_right).collect());
        texts.into_iter().zip(key.iter().copied()).collect()
    }

    pub(in crate::course) fn with_option(&self, option: &Choice) -> String {
        self.spec.replace(BLANK, &option.filling)
    }

    pub(super) fn assess_worlds(&self, ticked: &BTreeSet<String>) -> Assessment {
        self.assess_ticks(ticked, OF_WORLDS)
    }

    pub(super) fn assess_options(
        &self,
        options: &[Choice],
        ticked: &BTreeSet<String>,
    ) -> Assessment {
        if options.iter().any(|option| option.is_right.is_some()) {
            return self.assess_ticks(ticked, OF_CLAIMS);
        }
        let mut assessment = self.assess_ticks(ticked, OF_QUERIES);
        if assessment.is_right() {
            let remark = |option: &Choice| {
                let follows = ticked.contains(&option.text);
                self.remark(self.with_option(option), Some(follows), follows)
            };
            assessment.remarks = options.iter().map(remark).collect();
        }
        assessment
    }

    /// A tick for something that is no longer on offer does not count.
    fn assess_ticks(&self, ticked: &BTreeSet<String>, sentences: Sentences) -> Assessment {
        let [right, too_many, too_few] = sentences;
        let key = self.key();
        let mistaken = |due: bool| {
            let wrong = key.iter().filter(|it| it.1 == Some(due) && ticked.contains(it.0) != due);
            Vec::from_iter(wrong.map(|(text, _)| format!("“{text}”"))).join(", ")
        };
        let (extra, lacking) = (mistaken(false), mistaken(true));
        let (summary, detail) = match (extra.is_empty(), lacking.is_empty()) {
            (false, false) => (too_many, format!("Ticks {extra}, and not {lacking}.")),
            (false, true) => (too_many, format!("Also ticks {extra}.")),
            (true, false) => (too_few, format!("Does not tick {lacking}.")),
            _ if key.iter().any(|(_, due)| due.is_none()) => {
                let text = "The prover finds neither a proof nor a countermodel for some option.";
                return Standing::Unknown.saying(text);
            }
            _ => return Standing::Right.saying(right),
        };
        Assessment { detail, ..Standing::Wrong.saying(summary) }
    }
}
