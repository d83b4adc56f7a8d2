//! What an exercise asks.

use std::cell::OnceCell;
use std::fmt::Write;

use super::{Inline, digest};
use crate::figure::Graph;
use crate::kernel::{Problem, Span};
use crate::modelling::NamedModel;
use crate::report::count;

/// Where an option or a student's statement goes in a specification.
pub(super) const BLANK: &str = "___";

#[derive(Clone, Debug)]
pub struct Exercise {
    /// Saved answers and marks name the exercise by this.
    pub id: String,
    /// It may be empty.
    pub question: Vec<Inline>,
    pub spec: String,
    pub task: Task,
    pub hints: bool,
    /// Whether the student is offered the prover, and its evidence.
    pub prover: bool,
    /// The first line of its block.
    pub span: Span,
    pub(super) problem: Option<Problem>,
    pub(super) picture: Option<Graph>,
    /// For each option or world, whether it is to be ticked. `None` if the search cannot tell.
    pub(super) key: OnceCell<Vec<Option<bool>>>,
    pub(super) wording: OnceCell<String>,
}

/// A calculus in which the page lets a student build a proof.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ProofStyle {
    Sclp,
    Labelled,
    /// The labelled calculus, drawn from the top down.
    Tableau,
    Scl,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Task {
    Prove {
        calculus: ProofStyle,
        /// Whether every block must be canceled, or else some block must not be.
        canceled: Option<bool>,
        most_blocks: Option<usize>,
    },
    /// Build a countermodel with at most this many worlds.
    Refute {
        worlds: Option<usize>,
    },
    /// Prove or refute.
    Decide {
        calculus: ProofStyle,
        worlds: Option<usize>,
    },
    /// Tick the worlds at which the formula is true.
    Evaluate {
        model: NamedModel,
    },
    Choose {
        options: Vec<Choice>,
    },
    /// Fill the blank with one statement that passes every test, as the sample does.
    Write {
        tests: Vec<Test>,
        sample: Option<String>,
    },
    /// Write a formula that is equivalent to one of these.
    Formalise {
        answers: Vec<String>,
    },
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Choice {
    /// What an answer that ticks it holds.
    pub text: String,
    pub label: Vec<Inline>,
    /// `None` if it is right just when the query follows with it in place of the blank.
    pub is_right: Option<bool>,
    /// What goes in place of the blank: the text, in brackets where they matter.
    pub(super) filling: String,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Test {
    /// A query, perhaps with further statements.
    pub add: String,
    pub follows: bool,
}

impl ProofStyle {
    pub(super) const ALL: [(&str, ProofStyle); 4] = [
        ("sclp", ProofStyle::Sclp),
        ("labelled", ProofStyle::Labelled),
        ("tableau", ProofStyle::Tableau),
        ("scl", ProofStyle::Scl),
    ];

    /// As `calculus=` spells it.
    pub fn key(self) -> &'static str {
        ProofStyle::ALL[self as usize].0
    }

    pub(super) fn means(self) -> &'static str {
        match self {
            ProofStyle::Sclp => "in blocks",
            ProofStyle::Labelled => "with labelled sequents",
            ProofStyle::Tableau => "with a tableau",
            ProofStyle::Scl => "in SCL",
        }
    }
}

impl Task {
    pub fn calculus(&self) -> Option<ProofStyle> {
        match *self {
            Task::Prove { calculus, .. } | Task::Decide { calculus, .. } => Some(calculus),
            _ => None,
        }
    }
}

impl PartialEq for Exercise {
    fn eq(&self, other: &Exercise) -> bool {
        (&self.id, &self.question, &self.spec, &self.task, self.hints, self.prover)
            == (&other.id, &other.question, &other.spec, &other.task, other.hints, other.prover)
    }
}

impl Exercise {
    /// Whether the specification is more than its blank.
    pub fn has_givens(&self) -> bool {
        !matches!(self.spec.trim().trim_end_matches('.'), "" | BLANK)
    }

    /// Of an exercise that asks for a proof or a countermodel.
    pub fn problem(&self) -> Option<&Problem> {
        self.problem.as_ref()
    }

    /// Of the model in which a formula is to be evaluated.
    pub fn picture(&self) -> Option<Graph> {
        self.picture.clone()
    }

    /// What is to be done, with the limits that the answer must keep.
    pub fn instruction(&self) -> String {
        let at_most = |opening: &str, most: Option<usize>, noun| {
            most.map_or(String::new(), |most| format!("{opening} at most {}", count(most, noun)))
        };
        match self.task {
            Task::Prove { calculus, canceled, most_blocks } => {
                let demand = match canceled {
                    Some(true) => " Every block must be canceled.",
                    Some(false) => " Some block must not be canceled.",
                    None => "",
                };
                let means = most_blocks.map_or(format!(" {}", calculus.means()), |most| {
                    at_most(" in", Some(most), "block")
                });
                format!("Prove the query{means}.{demand}")
            }
            Task::Refute { worlds } => {
                format!("Build a countermodel{}.", at_most(" with", worlds, "world"))
            }
            Task::Decide { calculus, worlds } => format!(
                "Prove the query {}, or build a countermodel{}.",
                calculus.means(),
                at_most(" with", worlds, "world")
            ),
            Task::Evaluate { .. } => "Tick the worlds at which the formula is true.".to_owned(),
            Task::Choose { ref options } if options[0].is_right.is_some() => {
                "Tick each one that is right.".to_owned()
            }
            Task::Choose { .. } => "Tick each one with which the query follows.".to_owned(),
            Task::Write { .. } => "Write one statement that passes every test.".to_owned(),
            Task::Formalise { .. } => "Write one formula.".to_owned(),
        }
    }

    /// Of its spelling, and of the help on offer. Hand-ins store it, so the text that is digested is
    /// a stored format. Where it differs, [`Exercise::asks_the_same_as`] has the last word.
    pub fn fingerprint(&self) -> String {
        let mut text = String::new();
        let mut put = |label: &str, value: &str| {
            for line in value.lines().map(str::trim).filter(|line| !line.is_empty()) {
                let _ = writeln!(text, "{label} {line}");
            }
        };
        let number = |most: &Option<usize>| most.map_or(String::new(), |most| most.to_string());
        let word = |flag: Option<bool>| flag.map_or("open", |it| if it { "yes" } else { "no" });
        put("hints", word(Some(self.hints)));
        put("prover", word(Some(self.prover)));
        put("spec", &self.spec);
        match &self.task {
            Task::Prove { calculus, canceled, most_blocks } => {
                put("prove", calculus.key());
                put("canceled", word(*canceled));
                put("blocks", &number(most_blocks));
            }
            Task::Refute { worlds } => put("refute", &format!("worlds {}", number(worlds))),
            Task::Decide { calculus, worlds } => {
                put("decide", &format!("{} {}", calculus.key(), number(worlds)))
            }
            Task::Evaluate { model } => put("evaluate", &model.bare().to_string()),
            Task::Choose { options } => {
                options.iter().for_each(|option| put(word(option.is_right), &option.text))
            }
            Task::Write { tests, .. } => tests
                .iter()
                .for_each(|it| put(if it.follows { "follows" } else { "fails" }, &it.add)),
            Task::Formalise { answers } => answers.iter().for_each(|it| put("answer", it)),
        }
        digest(&text)
    }
}
