//! What the session holds of "In which logics?".

use serde::{Deserialize, Serialize};

use super::{CountermodelState, ProofState};

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct LogicsState {
    /// Whether the cube stands in place of the proof or countermodel.
    pub is_shown: bool,
    /// The name of the modality to vary.
    pub modality: Option<String>,
    /// The name of the logic or the domains whose evidence is open.
    pub opened: Option<String>,
    /// The steps, the folds and the chosen formula of that evidence.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub evidence: Option<(ProofState, CountermodelState)>,
}
