//! Lessons and problem sets: their one format, the assessment of answers, hand-ins and marking.
//! `docs/problem-sets.md` describes them.
//!
//! Nothing here looks at a clock, so the page and the command assess an answer alike.

mod answer;
mod assess;
mod check;
mod evidence;
mod exercise;
mod hand_in;
mod handout;
mod help;
mod mark;
mod read;
mod set;
mod solve;
mod version;

pub use answer::{Answer, SketchedModel};
pub use assess::{Assessment, MAX_STATEMENT_CHARS, Remark, Standing};
pub use check::check;
pub use evidence::{Found, picture};
pub use exercise::{Choice, Exercise, ProofStyle, Task, Test};
pub use hand_in::{Earlier, Entry, HandIn, MAX_HAND_IN_BYTES, MAX_NAME_CHARS, is_hand_in};
pub use handout::handout;
pub use help::{Aid, Help};
pub use mark::{Given, Grade, Mark, Row, csv, headings, mark};
pub use read::{MAX_SET_BYTES, is_set};
pub use set::{Block, Demo, Figure, Inline, Set, plain};
pub use solve::Unsolved;
pub use version::Kinship;

/// Tells texts apart that differ by accident, alike on every platform. It is no signature.
pub fn digest(text: &str) -> String {
    use std::hash::Hasher;
    let mut hasher = fnv::FnvHasher::default();
    hasher.write(text.as_bytes());
    format!("{:016x}", hasher.finish())
}
