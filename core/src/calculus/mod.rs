//! The calculus SCLP of section 3.1, and its checker. This module is trusted, and uses no search.

mod answer;
mod check;
mod derivation;
mod rules;

pub use answer::Answer;
pub use check::{CheckError, Script};
pub use derivation::{Block, Derivation, Inference, Place, Proof};
pub use rules::{Focus, Premises, Rule, RuleError, exists_at, premises};
pub(crate) use rules::{generic_instance, instance, is_resolved, require_step};
