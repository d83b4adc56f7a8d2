//! Models that a user builds: their text, the truth of formulas in them, their frames and their figures.

#[cfg(feature = "cli")]
mod command;
mod figures;
mod layout;
mod properties;
mod refuting;
#[allow(dead_code)]
#[path = "../figures/tex.rs"]
mod tex;
mod text;

use blockwise::internal::kernel::{Kind, Logic, Problem, Regime};
use blockwise::internal::modelling::{
    Arrows, Frames, Interpretation, NamedModel, TypedFormula, read, read_formula,
};
use blockwise::internal::syntax::parse;

const EVERYTHING: &str = include_str!("../fixtures/model-1/everything.kripke");

fn problem(text: &str) -> Problem {
    Problem::new(&parse(text, None).unwrap().specification, 0)
}

fn formula(text: &str, kind: Kind) -> TypedFormula {
    read_formula(text, Logic::Modal(kind), &Regime::new(kind), Kind::K).unwrap()
}

fn interpreted<T>(
    model: &NamedModel,
    problem: &Problem,
    arrows: Arrows,
    then: impl FnOnce(&Interpretation) -> T,
) -> Result<T, String> {
    let frames = Frames::new(model, problem.regime(), arrows);
    let interpretation = Interpretation::new(model, &frames, problem, 1e7);
    interpretation.map(|it| then(&it)).map_err(|error| error.to_string())
}

fn true_at(model: &str, text: &str, kind: Kind) -> Result<Vec<usize>, String> {
    let (model, typed) = (read(model).unwrap(), formula(text, kind));
    interpreted(&model, &typed.problem, Arrows::Closed, |it| it.true_at(typed.formula()))
}
