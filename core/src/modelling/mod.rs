//! Models that a user builds: their text form, the truth of formulas in them, and their frames.
//!
//! A [`NamedModel`] stands alone, and calls everything by name. An [`Interpretation`] joins it to one
//! problem and hands it to the kernel, whose evaluator alone says what is true.

mod doubts;
mod drawing;
mod formula;
mod frames;
mod interpretation;
mod json;
mod logic;
mod named;
mod refutation;
mod text {
    pub mod file;
    pub mod read;
    pub mod scanner;
    mod write;
}
mod validity;

pub use drawing::{ArrowsShown, shown_fact, shown_name};
pub use formula::{TypedFormula, read_formula};
pub use frames::{Frames, Standing};
pub use interpretation::{Arrows, Explained, Interpretation, Unevaluable};
pub use json::{Imported, from_json};
pub use logic::ModelLogic;
pub use named::{Applied, MAX_WORLDS, NamedArrow, NamedModel, NamedWorld};
pub use refutation::{Lack, lack};
pub use text::file::{file_text, split_file, without_declarations};
pub use text::read::{is_model, read, read_facts, read_names};
pub use validity::{FrameValidity, frame_validity};
