//! The state of the Calculi view. Like the rest of the session it is a stored format.

use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;

use blockwise::internal::kernel::Calculus;
use blockwise::internal::ladder::Property;
use blockwise::internal::saved::SavedDeduction;
use serde::{Deserialize, Serialize};

use super::SavedPlace;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct CalculiState {
    pub mode: CalculiMode,
    /// The one whose proof or rules are shown, and a second whose proof stands beside it.
    pub calculus: Calculus,
    pub beside: Option<Calculus>,
    pub overlay: Option<Property>,
    pub start: Start,
    /// How many steps of the way up are taken.
    pub stage: usize,
    pub companion: Companion,
    /// Whether two proofs share the width rather than the height.
    pub side_by_side: bool,
    /// Of two proofs, whether Export takes the one that accompanies the other.
    pub exports_companion: bool,
    /// The SCL proof that is being built for each query.
    pub sketches: BTreeMap<usize, Rc<SavedDeduction>>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub panes: Vec<PaneState>,
}

/// What the user has done to the proof in one pane.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct PaneState {
    /// These two tell which proof it is.
    pub title: String,
    pub inferences: usize,
    pub folded: BTreeSet<SavedPlace>,
    pub selected: Option<SavedPlace>,
    /// How often the user has asked for the next failure.
    pub failure: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum CalculiMode {
    Compare,
    Build,
    Climb,
    Rules,
}

/// The SCL proof that the way up starts from.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Start {
    PlainSearch,
    Sketch,
    #[serde(rename = "figure-4")]
    Figure4,
}

/// What accompanies a stage of the way up.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Companion {
    StageBefore,
    Explicit,
    Nothing,
}

impl Default for CalculiState {
    fn default() -> Self {
        CalculiState {
            mode: CalculiMode::Compare,
            calculus: Calculus::Sclp,
            beside: Some(Calculus::Scl),
            overlay: None,
            start: Start::PlainSearch,
            stage: 0,
            companion: Companion::StageBefore,
            side_by_side: false,
            exports_companion: false,
            sketches: BTreeMap::new(),
            panes: Vec::new(),
        }
    }
}

impl CalculiState {
    /// What does not depend on the text.
    pub fn settings(&self) -> CalculiState {
        let (stage, sketches, panes) = Default::default();
        CalculiState { start: Start::PlainSearch, stage, sketches, panes, ..*self }
    }

    pub fn shows_sketch(&self) -> bool {
        self.mode == CalculiMode::Build
            || (self.mode, self.start) == (CalculiMode::Climb, Start::Sketch)
    }
}
