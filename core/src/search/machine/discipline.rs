//! Which proofs the machine looks for.

use crate::search::{Options, Refinement, Strategy};

#[derive(Clone, Copy, Debug)]
pub struct Discipline {
    /// This brings modular restarts with it.
    pub requires_cancellation: bool,
    pub has_right_splits: bool,
    pub restricts_right_splits: bool,
    pub avoids_loops: bool,
    pub avoids_assumed_cases: bool,
    pub avoids_open_worlds: bool,
    pub commits_to_independent_goals: bool,
    /// Without this, the cases that splits set aside stay open.
    pub opens_blocks: bool,
}

impl From<Options> for Discipline {
    fn from(options: Options) -> Discipline {
        let (is_modular, is_regular) =
            (options.strategy == Strategy::Modular, options.uses(Refinement::Regularity));
        Discipline {
            requires_cancellation: is_modular,
            has_right_splits: is_modular,
            restricts_right_splits: options.uses(Refinement::RightSplitRestriction),
            avoids_loops: is_regular,
            avoids_assumed_cases: is_regular,
            avoids_open_worlds: is_regular && is_modular,
            commits_to_independent_goals: options.uses(Refinement::IndependentGoals),
            opens_blocks: true,
        }
    }
}
