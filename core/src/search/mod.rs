//! Search for proofs and countermodels. Nothing here is trusted: every result passes the checker
//! or the evaluator before it leaves.

mod options;
mod outcome;

pub use options::{Options, Refinement, Strategy};
pub use outcome::{Limit, Method, NextAnswer, Outcome, Verdict};
