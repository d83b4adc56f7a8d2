//! The labelled searches as procedures of a schedule, and the one that goes on from a proof by hand.

use std::cell::Cell;

use super::frames::Laws;
use super::{Found, IndividualNames, Search, Style};
use crate::kernel::{Countermodel, LabelledRule, Problem, Signed};
use crate::search::schedule::{Meter, Runner, race};
use crate::search::{Limit, Options, Refinement};

impl Style {
    /// It finds the proofs that a textbook prints.
    pub const CLASSROOM: Style = Style { enumerates: true, delegates: false };

    /// The styles that differ on this problem, each with its share of the steps.
    pub fn all_for(problem: &Problem, options: Options) -> Vec<(Style, u64)> {
        let delegating = Style { enumerates: true, delegates: true };
        let delegates = problem.beyond().is_some()
            && options.uses(Refinement::Clusters)
            && Laws::of(problem, delegating).has_clusters();
        let has_quantifiers = problem.signature().has_quantifiers;
        let styles = [
            (
                true,
                Style::CLASSROOM,
                if delegates {
                    1
                } else if has_quantifiers {
                    2
                } else {
                    8
                },
            ),
            (delegates, delegating, if has_quantifiers { 1 } else { 8 }),
            (
                has_quantifiers && options.uses(Refinement::Matching),
                Style { enumerates: false, delegates },
                6,
            ),
        ];
        styles.into_iter().filter(|it| it.0).map(|(_, style, share)| (style, share)).collect()
    }
}

/// What becomes of one sequent of an unfinished labelled derivation.
#[derive(Clone, Debug)]
pub enum BranchEnd {
    /// Rules with no lemma that prove it, not yet checked. The problem's store has their handles, and all
    /// that it had before.
    Closes(Box<Problem>, Vec<LabelledRule>),
    /// The branch's own worlds come first in it, in the order of their labels, less those that are the
    /// same as an earlier one.
    StaysOpen(Box<Countermodel>, IndividualNames),
    Unknown,
}

/// `sequent` is the end-sequent with all that the branch has gained.
pub fn finish_branch(problem: &Problem, sequent: &[Signed], max_steps: u64) -> BranchEnd {
    let (meter, is_valid) = (Meter::default(), Cell::new(false));
    let search = Search::new(problem.clone(), sequent, Style::CLASSROOM, None).without_lemmas();
    let runners = vec![Runner::new(1, search.run(&meter, &is_valid))];
    match race(&meter, runners, |steps| (steps < max_steps).then_some(()).ok_or(Limit::Steps)) {
        Ok(Found::Proof(found)) => BranchEnd::Closes(Box::new(found.0), found.1.main),
        Ok(Found::Model(model, names)) => Countermodel::check(problem.clone(), model)
            .map_or(BranchEnd::Unknown, |it| BranchEnd::StaysOpen(Box::new(it), names)),
        Err(_) => BranchEnd::Unknown,
    }
}
