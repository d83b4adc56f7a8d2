//! The properties live with the tests, which run them on every finding.

#[path = "../../core/tests/fuzzing/properties.rs"]
mod properties;

pub use properties::{read_results, read_specification};
