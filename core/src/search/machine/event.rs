//! What the machine does in one step.

pub use super::heap::Clash;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Event {
    /// The search starts afresh. No branch may hold more decides than this that leave work to do.
    Round {
        depth_limit: u32,
    },
    /// A block comes up, with its restart goals to choose from.
    OpenBlock,
    Restart,
    /// A rule for goals is applied.
    TakeApart,
    /// An atomic goal comes up, with its candidate statements to choose from.
    Consult,
    /// A statement is taken apart down to a head, and the head is matched with the goal.
    Decide,
    /// A candidate was tried and does not do.
    Mismatch(Mismatch),
    Fail(Failure),
    /// All is undone back to the latest choice that has another way left.
    Backtrack,
    /// Every goal of the block is met, and the block is kept.
    CloseBlock,
    /// Every block is closed. Stepping on looks for another proof.
    Proved,
    /// No choice is left, and no limit was in the way.
    Exhausted,
    /// The machine has outgrown its memory.
    Overflow,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mismatch {
    Terms(Clash),
    /// It would split a disjunction, one of whose cases is assumed already.
    CaseAlreadyAssumed,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Failure {
    /// No statement can supply the goal.
    NoCandidate,
    /// Statements could supply the goal, but only past this round's depth limit.
    DepthLimit,
    /// The goal is already being attempted further down in this block.
    Loop,
    /// A world for this boxed goal is open already, so a restart there would do as well.
    WorldAlreadyOpen,
    /// Every goal of the block is met, but none by its new disjunct: the block is thrown out.
    NotCanceled,
}

/// Why a statement of Γ is no candidate for a goal. Later ones got further.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Exclusion {
    NoMatchingHead,
    /// Its world is no prefix of the goal's.
    WorldNotPrefix,
    /// Its boxes do not lead from its world to the goal's.
    NoPathMatch,
    /// It needs (∨⊢R) in the root block.
    RightSplitInRoot,
    /// It needs (∨⊢R), which the global strategy lacks.
    RightSplitUnavailable,
    /// This block was opened by (∨⊢R), so as to cancel that very statement in the block below.
    CanceledBelow,
    DepthLimit,
}
