//! Which calculus a proof is shown and made in.

use blockwise::internal::kernel::Problem;
use blockwise_engine::is_in_fragment;
use serde::{Deserialize, Serialize};

use super::{Session, View};

/// The first is SCLP, and the others are the labelled calculus.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Drawing {
    Blocks,
    Sequents,
    Tableau,
}

impl Session {
    pub fn labelled_drawing(&self) -> Drawing {
        if self.prefers_tableaux { Drawing::Tableau } else { Drawing::Sequents }
    }

    /// `None` if the problem decides.
    pub fn wished_drawing(&self) -> Option<Drawing> {
        match self.view {
            // It starts from a proof in SCLP.
            View::Calculi => Some(Drawing::Blocks),
            _ => self.drawing,
        }
    }

    /// Unless the user has chosen, a proof is in the symbols that they typed.
    pub fn drawing_for(&self, problem: &Problem) -> Drawing {
        let suitable =
            if is_in_fragment(problem) { Drawing::Blocks } else { self.labelled_drawing() };
        self.wished_drawing().unwrap_or(suitable)
    }
}
