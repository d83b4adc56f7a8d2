//! The means to answer an exercise of each kind, and the assessment of the answer.

use std::rc::Rc;

use blockwise::internal::course::{Aid, Answer, Assessment, ProofStyle, Standing, Task};
use blockwise::internal::kernel::Problem;
use blockwise::internal::saved::SavedDeduction;
use yew::prelude::*;

use super::Change;
use super::exercise::ExerciseProps;
use super::pictures::model_picture;
use super::questions::Question;
use super::text::inlines;
use crate::session::Action;
use crate::shared::Shared;
use crate::views::{Assistance, LabelledBench, ModelExercise, SclBench, Tool, Workbench};

pub fn word(standing: Standing) -> &'static str {
    match standing {
        Standing::Right => "Solved",
        Standing::Wrong => "Not yet",
        Standing::Unfinished => "Begun",
        Standing::Unknown => "Unknown",
    }
}

fn is_model(answer: &Answer) -> bool {
    matches!(answer, Answer::Model(_) | Answer::Drawn(_))
}

impl ExerciseProps {
    /// The latest model, or else the latest proof.
    fn of_kind(&self, of_models: bool) -> Option<&Answer> {
        self.work
            .attempt
            .iter()
            .chain(self.work.asides.iter().rev())
            .find(|it| is_model(it) == of_models)
    }

    fn bench(&self, problem: &Shared<Problem>, calculus: ProofStyle) -> Html {
        let (exercise, on_change, problem) = (self.exercise(), self.on_change(), problem.clone());
        let on_answer = on_change.reform(Change::Answer);
        let aid = |tool| if matches!(tool, Tool::Hint) { Aid::Hint } else { Aid::Finish };
        let assistance = Assistance {
            has_hint: exercise.hints,
            has_finish: exercise.hints && exercise.prover,
            on_use: on_change.reform(move |tool| Change::Aid(aid(tool))),
        };
        let name = format!("Your proof for exercise {}", self.index + 1);
        let (source, answer) =
            (Rc::<str>::from(exercise.spec.as_str()), self.of_kind(false).cloned());
        match calculus {
            ProofStyle::Sclp => html! {
                <Workbench
                    {name}
                    {problem}
                    {source}
                    {assistance}
                    history={if let Some(Answer::Moves(it)) = answer { it } else { Default::default() }}
                    on_history={on_answer.reform(Answer::Moves)}
                    must_cancel={matches!(exercise.task, Task::Prove { canceled: Some(true), .. })}
                    forced_steps={self.forced_steps}
                    on_forced_steps={self.on_action.reform(Action::TakeForcedSteps)}
                />
            },
            ProofStyle::Labelled | ProofStyle::Tableau => html! {
                <LabelledBench
                    {name}
                    {problem}
                    {source}
                    {assistance}
                    as_tableau={calculus == ProofStyle::Tableau}
                    moves={Rc::new(if let Some(Answer::Labelled(it)) = answer { it } else { Default::default() })}
                    on_moves={on_answer.reform(Answer::Labelled)}
                />
            },
            ProofStyle::Scl => {
                let sketch =
                    if let Some(Answer::Scl(it)) = answer { Some(Rc::new(it)) } else { None };
                // No sketch is stored as no moves.
                let stored = |sketch: Option<Rc<SavedDeduction>>| {
                    sketch
                        .map_or(Answer::Moves(Default::default()), |it| Answer::Scl((*it).clone()))
                };
                html! { <div class="bench"><SclBench {problem} {sketch} {assistance} on_sketch={on_answer.reform(stored)} /></div> }
            }
        }
    }

    fn model_editor(&self, problem: &Shared<Problem>, worlds: usize) -> Html {
        let on_answer = self.on_change().reform(Change::Answer);
        html! { <ModelExercise problem={problem.clone()} {worlds} answer={self.of_kind(true).cloned()} {on_answer} /> }
    }
}

#[component]
pub fn Answering(props: &ExerciseProps) -> Html {
    let (exercise, work) = (props.exercise(), &props.work);
    let problem = use_memo((), |()| exercise.problem().cloned().map(Shared::new));
    let assessment = use_memo(work.attempt.clone(), |it| it.as_ref().map(|it| exercise.assess(it)));
    // Where the student has the choice: whether they refute. It follows the answer.
    let has_model = work.attempt.as_ref().map(is_model);
    let refutes = use_state_eq(|| has_model);
    use_effect_with(has_model, {
        let refutes = refutes.setter();
        move |&has_model| refutes.set(has_model)
    });
    let is_edited = work.draft.is_some() && work.draft != work.attempt;
    let is_apt = |it: &&Assessment| match exercise.task {
        _ if it.standing == Standing::Unfinished => false,
        Task::Decide { .. } => *refutes == has_model,
        // What was wrong with a statement helps to write the next.
        Task::Write { .. } | Task::Formalise { .. } => !(is_edited && it.is_right()),
        _ => !is_edited,
    };
    let assessment = (*assessment).as_ref().filter(is_apt);
    let question = Question { props, remarks: assessment.map_or(&[], |it| &it.remarks) };
    let side = |name: &'static str, is_refuting: bool| {
        let (is_pressed, refutes) = (*refutes == Some(is_refuting), refutes.setter());
        // The answer that is handed in is the one that is shown.
        let (on_change, answer) = (props.on_change(), props.of_kind(is_refuting).cloned());
        let onclick = move |_| {
            refutes.set(Some(is_refuting));
            answer.iter().for_each(|it| on_change.emit(Change::Exchange(it.clone())));
        };
        html! { <button aria-pressed={is_pressed.to_string()} {onclick}>{ name }</button> }
    };
    let means = match (&exercise.task, &*problem) {
        (&Task::Prove { calculus, .. }, Some(problem)) => props.bench(problem, calculus),
        (&Task::Refute { worlds }, Some(problem)) => {
            props.model_editor(problem, worlds.unwrap_or(1))
        }
        (&Task::Decide { calculus, .. }, Some(problem)) => html! {
            <>
                <div class="modes" role="group" aria-label="Your verdict">
                    { side("Prove it", false) }{ side("Refute it", true) }
                </div>
                if let Some(refutes) = *refutes {
                    { if refutes { props.model_editor(problem, 1) } else { props.bench(problem, calculus) } }
                }
            </>
        },
        (Task::Evaluate { model }, _) => question.worlds(model),
        (Task::Choose { options }, _) => question.options(options),
        (Task::Write { tests, .. }, _) => question.statement("Your statement", tests),
        (Task::Formalise { .. }, _) => question.statement("Your formula", &[]),
        (_, None) => Html::default(),
    };
    let tone = |standing| match standing {
        Standing::Right => "success",
        Standing::Wrong => "failure",
        Standing::Unfinished | Standing::Unknown => "",
    };
    html! {
        <>
            { means }
            <p class="assessment" aria-live="polite">
                if let Some(Assessment { standing, summary, .. }) = assessment {
                    <strong class={classes!("event", tone(*standing))}>{ word(*standing) }</strong>
                    { " " }{ inlines(summary) }
                }
            </p>
            if let Some(model) = assessment.and_then(|it| it.countermodel.as_ref()) {
                { model_picture(model, &|_| Html::default()) }
            }
        </>
    }
}
