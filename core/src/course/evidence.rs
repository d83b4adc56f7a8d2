//! Searches with a fixed number of steps, and what they find as figures.

use std::rc::Rc;

use super::{Figure, ProofStyle};
use crate::figure::{Graph, ProofFigure};
use crate::kernel::{Calculus, Derivation, Kind, LadderDerivation, Problem, Regime};
use crate::modelling::{
    Arrows, ArrowsShown, Frames, ModelLogic, NamedModel, TypedFormula, read_formula,
};
use crate::search::{Ending, Options, Prover};
use crate::syntax::{Diagnostic, parse};

/// The page waits for each of these searches.
pub(super) const MOST_STEPS: u64 = 1_000_000;

#[derive(Clone)]
pub enum Found {
    Proof(Rc<ProofFigure>),
    Model(Rc<Graph>),
}

pub(super) fn budget() -> Options {
    Options { max_steps: Some(MOST_STEPS), ..Options::default() }
}

pub(super) fn search(problem: Problem, options: Options) -> Ending {
    Prover::new(problem, options).prove(&mut |_| true).verdict
}

/// `None` if there is neither a proof nor a countermodel to show for it.
pub(super) fn follows(ending: &Ending) -> Option<bool> {
    match ending {
        Ending::Proved(_) | Ending::Labelled(_) => Some(true),
        Ending::Refuted(_) => Some(false),
        Ending::Unknown { .. } => None,
    }
}

/// That of the text's first query.
pub(super) fn problem_of(spec: &str) -> Option<Problem> {
    Some(Problem::new(&parse(spec, None).ok()?.specification, 0))
}

pub(super) fn query_follows(spec: &str) -> Option<bool> {
    follows(&search(problem_of(spec)?, budget()))
}

/// One to evaluate in a model. Arrows count as they stand, unless either declares a logic.
pub(super) fn formula(text: &str, model: &NamedModel) -> Result<TypedFormula, Vec<Diagnostic>> {
    let ModelLogic { logic, regime } = model.logic.clone().unwrap_or_default();
    read_formula(text, logic, &regime, Kind::K)
}

/// With the arrows that it names, and those alone unless it declares a logic.
pub fn picture(model: &NamedModel) -> Graph {
    let frames = Frames::new(model, &Regime::new(Kind::K), Arrows::Closed);
    model.graph(&frames, ArrowsShown::Given)
}

impl Figure {
    /// `None` if the search finds nothing in the calculus that was asked for.
    pub fn evidence(&self) -> Option<Found> {
        let labelled = matches!(self.calculus, Some(ProofStyle::Labelled | ProofStyle::Tableau));
        let figure = match search(problem_of(&self.spec)?, Options { labelled, ..budget() }) {
            Ending::Refuted(model) => return Some(Found::Model(Rc::new(Graph::of(&model)))),
            Ending::Proved(proof) if self.calculus == Some(ProofStyle::Scl) => {
                LadderDerivation::from_sclp(&proof, Calculus::Scl).ok()?.into()
            }
            Ending::Proved(proof) => ProofFigure::new(Derivation::clone(&proof)),
            Ending::Labelled(proof) if labelled || self.calculus.is_none() => {
                ProofFigure::of_labelled((*proof).clone())
            }
            Ending::Labelled(_) | Ending::Unknown { .. } => return None,
        };
        Some(Found::Proof(Rc::new(figure)))
    }
}
