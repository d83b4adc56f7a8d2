//! Whether a model refutes a query, and if not, what it lacks.

use super::{Explained, Interpretation, Standing};
use crate::figure::{Phrase, Prose};
use crate::kernel::{Law, Modality, ModelError, Problem, Sentence, Violation};
use crate::notation::{Names, Piece, Printer};

pub struct Lack {
    pub error: ModelError,
    /// A clause that says it.
    pub clause: Prose,
}

/// The page waits for the answer.
const MOST_STEPS: usize = 20_000_000;

/// `None` if the kernel accepts the model as a countermodel, with the very arrows that count here.
pub fn lack(interpretation: &Interpretation) -> Option<Lack> {
    let Interpretation { problem, frames, model } = interpretation;
    // The kernel adds the arrows that these laws imply.
    let implying = problem.regime().laws().filter(|law| law.condition.has_least_closure());
    let is_closed_otherwise = frames.implying != frames.regime;
    let is_idle = is_closed_otherwise && !uses_unnamed_box(problem);
    let matters = |law: &Law| !(is_idle && law.modality == Modality::UNNAMED);
    let mut implying = implying.filter(|_| is_closed_otherwise).filter(matters);
    let unmet = implying.find_map(|law| match frames.standing(law) {
        Standing::Met => None,
        Standing::Violated(violation) => Some(ModelError::Violated(violation)),
        Standing::Unknown => Some(ModelError::Stopped),
    });
    let error = unmet.or_else(|| {
        let (mut model, mut steps) = (model.clone(), 0..MOST_STEPS);
        if is_closed_otherwise {
            model.arrows =
                frames.regime.modalities().flat_map(|it| frames.all_arrows(it)).collect();
        }
        let declared = problem.regime().modalities().count();
        model.arrows.retain(|arrow| arrow.modality.index() < declared);
        model.refutes(problem, &mut || steps.next().is_some()).err()
    })?;
    Some(Lack { clause: clause(interpretation, &error), error })
}

/// If not, its kind is only the default, and says nothing of the model.
fn uses_unnamed_box(problem: &Problem) -> bool {
    let (store, unnamed) = (problem.store(), Modality::UNNAMED);
    let is_tied = |law: Law| (law.modality == unnamed) != (law.other == unnamed);
    let parts = store.subformulas(problem.sentences());
    parts.iter().any(|&part| store.node(part).modality() == Some(unnamed))
        || problem.regime().laws().any(is_tied)
}

fn clause(interpretation: &Interpretation, error: &ModelError) -> Prose {
    let (problem, names) = (interpretation.problem, Names::default());
    let printer = Printer::of(problem, &names).with_cap(Printer::SENTENCE_CAP);
    let typed = |sentence: &Sentence| printer.formula(sentence.formula);
    let world = |world| interpretation.world_name(world);
    match *error {
        ModelError::Violated(ref violation) => violated(interpretation, violation),
        ModelError::ShrinkingDomain { from, to } => Prose::new(
            "domains must increase, but {} sees {}, which lacks one of its individuals",
            [world(from), world(to)],
        ),
        ModelError::FunctionLeavesDomain { world: at, ref function } => Prose::new(
            "{} needs a value that exists at {}",
            [vec![Piece::Function(function.clone())], world(at)],
        ),
        ModelError::GlobalFalse { index, world: at, .. } => Prose::new(
            "the global statement {} is false at {}, and must be true everywhere",
            [typed(&problem.typed().globals[index]), world(at)],
        ),
        ModelError::StatementFalse { index, .. } => Prose::new(
            "the statement {} is false at {}, and must be true",
            [typed(&problem.typed().premises[index]), world(0)],
        ),
        ModelError::GoalTrue { span } => {
            let goal = problem.typed().conclusions.iter().find(|goal| goal.span == span);
            let goal = goal.map(typed).unwrap_or_default();
            Prose::new("the goal {} is true at {}, and must be false", [goal, world(0)])
        }
        ModelError::Stopped => Prose::new("it is too large to check here", []),
        _ => Prose(vec![Phrase::Text(error.to_string())]),
    }
}

fn violated(interpretation: &Interpretation, violation: &Violation) -> Prose {
    let (row, frames) = (violation.law.condition.row(), interpretation.frames);
    let subject = match frames.regime.name(violation.law.modality) {
        _ if row.is_about_an_individual() => Prose::new("the domains", []),
        "" => Prose::new("the frame", []),
        name => Prose::new("the relation of {}", [vec![Piece::Necessary(name.to_owned())]]),
    };
    let demand = match violation.law.modality == violation.law.other {
        true => format!(" must be {}, but ", row.name),
        false => " is not as declared: ".to_owned(),
    };
    Prose([subject.and(&demand, []).0, frames.witnesses(violation).0].concat())
}
