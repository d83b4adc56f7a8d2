//! The calculi that lead up to SCLP, and the transformations between them. `docs/calculi.md` sets
//! them beside the paper.
//!
//! Only `calculi`, `rules`, `sequents` and `check` are trusted.

mod calculi;
mod check;
mod down;
mod draft;
mod error;
mod grow;
mod moves;
mod permute;
mod plain;
mod properties;
mod rename;
mod rules;
mod sequents;
mod show;
mod structure;
mod up;

pub use calculi::{Calculus, Uncovered};
pub use check::{Analysis, Deduction, Fault, Inference};
pub use down::MAX_INFERENCES;
pub use error::LadderError;
pub use moves::Offer;
pub use plain::plain_search;
pub use properties::{Finding, Findings, Property};
pub use rules::{Rule, Step, Zone};
pub use show::{DeductionFigure, Exhibit, Marks, Tour, rule_name};
pub use up::{Change, Climb, Fate, MAX_CLIMB_INFERENCES, Stage};
