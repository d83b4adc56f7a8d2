//! The parts of a session that belong to the Search and By hand views, and to the lessons.

use std::collections::BTreeMap;
use std::rc::Rc;

use blockwise::internal::course::Answer;
use blockwise::internal::saved::SavedMoves;
use blockwise::internal::search::Strategy;
use blockwise::internal::teach::History;
use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct SearchState {
    /// How many events have happened, in all rounds.
    pub step: usize,
    pub strategy: Strategy,
    /// Whether the rounds that ran into the depth limit are shown too.
    pub all_rounds: bool,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct ByHandState {
    /// By the index of the query.
    pub proofs: BTreeMap<usize, History>,
    /// The same in the labelled calculus.
    pub labelled: BTreeMap<usize, Rc<SavedMoves>>,
    pub forced_steps: bool,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct LessonState {
    /// The key of the lesson or problem set that was last open.
    pub current: Option<String>,
    /// Whether it stands in place of the editor and the stage.
    pub is_shown: bool,
    /// Whether a lesson has opened the text, which is then not the user's own.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub is_demo: bool,
    /// By the id of the exercise, what the sender of a link of format 1 had answered. The
    /// student's own answers are `Progress`.
    #[serde(rename = "answers", skip_serializing_if = "BTreeMap::is_empty")]
    pub sent_answers: BTreeMap<String, Answer>,
}

impl LessonState {
    /// The key of the one that stands in place of the editor and the stage.
    pub fn shown(&self) -> Option<&str> {
        self.current.as_deref().filter(|_| self.is_shown)
    }
}
