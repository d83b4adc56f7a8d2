//! Kripke models and their evaluator. This module is trusted, and uses no search.

mod evaluate;
mod kripke;

pub use evaluate::{Countermodel, Evaluator, ModelError};
pub use kripke::{Arrow, Element, Fact, Model, Relations, World};
