//! The search in the labelled calculus, for every logic.
//!
//! A [`pool`] holds ground uses of the rules, each of which is a few clauses for a SAT solver. The
//! solver proposes which members a branch has. A [`branch`] is then grown along that proposal, and
//! adds to the pool whatever it uses. A branch that is finished and open is a countermodel. If the
//! solver has no proposal left, every branch closes: [`shortest`] finds a small proof with no cut
//! among the pool's moves, or else [`replay`] turns what the solver has learnt into lemmas.

mod branch;
mod countermodel;
mod frames;
mod identities;
mod instances;
mod names;
mod pool;
mod replay;
mod runners;
mod shape;
mod shortest;
mod tree;
mod unit;
mod worlds;

pub use countermodel::IndividualNames;
pub use names::spare_constants;
pub use pool::Barrier;
pub use runners::{BranchEnd, finish_branch};

use std::cell::Cell;

use branch::{Branch, Growth};
use instances::Offers;
use pool::Pool;

use super::Limit;
use super::schedule::Meter;
use crate::kernel::{LabelledScript, Model, Problem, Signed};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Style {
    /// Whether terms are tried in turn while some still match. Without, the search goes deeper.
    pub enumerates: bool,
    /// Whether one world speaks for all of a cluster. That is far faster, but takes lemmas.
    pub delegates: bool,
}

pub enum Found {
    Proof(Box<(Problem, LabelledScript)>),
    /// The evaluator has accepted it, if the search started from the end-sequent.
    Model(Model, IndividualNames),
}

pub struct Search {
    pool: Pool,
    offers: Offers,
    may_use_lemmas: bool,
}

impl Search {
    /// `start` is the end-sequent, or a sequent above it.
    pub fn new(
        problem: Problem,
        start: &[Signed],
        style: Style,
        barred: Option<Barrier>,
    ) -> Search {
        let mut pool = Pool::new(problem, start, style, barred);
        Search { offers: Offers::new(&mut pool), pool, may_use_lemmas: true }
    }

    /// Lemmas can rest only on the end-sequent, and not on one above it.
    fn without_lemmas(self) -> Search {
        Search { may_use_lemmas: false, ..self }
    }

    /// Sets `is_valid` as soon as that is known.
    pub async fn run(mut self, meter: &Meter, is_valid: &Cell<bool>) -> Result<Found, Limit> {
        loop {
            self.pool.take_apart(meter).await?;
            if !self.pool.sat.is_satisfiable(&[], meter).await {
                is_valid.set(true);
                return self.prove(meter).await;
            }
            if let Growth::Open(model, names) =
                Branch::new(&mut self.pool, &mut self.offers).grow(meter).await?
            {
                return Ok(Found::Model(model, names));
            }
        }
    }

    async fn prove(mut self, meter: &Meter) -> Result<Found, Limit> {
        let refutation = unit::refute(&mut self.pool, meter).await?;
        let cut_free = shortest::find(&self.pool, &refutation.moves(&self.pool), meter).await;
        let is_small = |tree: &Vec<_>| tree.len() <= shortest::CLASSROOM.max(refutation.size());
        let script = match cut_free.filter(|tree| !self.may_use_lemmas || is_small(tree)) {
            Some(tree) => names::tidy(&mut self.pool, &tree),
            None if !self.may_use_lemmas => return Err(Limit::Exhausted),
            None => replay::script(&mut self.pool, &refutation, meter).await?,
        };
        Ok(Found::Proof(Box::new((self.pool.problem, script))))
    }
}
