//! Why a proof cannot be checked, shown or carried further.

use super::{Fault, Uncovered};
use crate::calculus::CheckError;

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum LadderError {
    #[error(transparent)]
    Uncovered(#[from] Uncovered),
    /// Inferences count from 0, through the whole script.
    #[error("inference {}: {cause}", inference + 1)]
    Rejected { inference: usize, cause: Fault },
    #[error(transparent)]
    RejectedInSclp(#[from] CheckError),
    #[error("the proof would grow past the limit of {0} inferences")]
    TooLarge(usize),
    #[error("the work on this proof would pass its limit; try a smaller problem")]
    TooLong,
    #[error("the way up starts from a proof in SCL")]
    NotScl,
    #[error("only the way up leads from this proof to that calculus")]
    NeedsClimb,
    #[error("the plain search tried every rule, and a sequent stays open")]
    Unprovable,
    #[error("the plain search found no proof within its limit")]
    SearchGaveUp,
}
