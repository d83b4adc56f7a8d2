//! What the page teaches with: the search one event at a time, proofs by hand, the comparison of
//! restart strategies, and the rule reference.

mod hand;
mod labelled;
mod markup;
mod members;
mod reference;
mod watch;
mod written;

pub use hand::{Action, Advice, Choice, History, Move, Offer, Part, ProofByHand, WrongTurn, Zone};
pub use labelled::{
    Desk, LabelledByHand, LabelledHint, LabelledOffer, Picked, Source, Standing, Way,
};
pub use markup::{Inline, marked_up};
pub use reference::{RuleSet, Schema, TableauSchema, rule_sets};
pub use watch::{
    Contrast, Counts, EarlyRounds, Entry, Frame, Landmark, Mark, Mood, Roll, Row, Run, Status,
    Tally, Trial, TrialEnd, ambiguities_trial, comparison, contrast, growth, growth_trials,
    map_heading,
};
pub(crate) use written::math;
