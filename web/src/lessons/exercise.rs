//! One exercise: its text, the means to answer it, and the assessment of the answer.

use std::rc::Rc;

use blockwise::internal::teach::{Answer, Exercise, Task};
use yew::prelude::*;

use super::questions::{Choose, Write};
use super::sketch::sketch;
use crate::reference::marked;
use crate::session::{CalculiState, View};
use crate::shared::Shared;
use crate::views::Workbench;

#[derive(PartialEq, Properties)]
pub struct ExerciseProps {
    pub exercise: &'static Exercise,
    pub number: usize,
    pub answer: Option<Answer>,
    pub on_answer: Callback<Answer>,
    pub forced_steps: bool,
    pub on_forced_steps: Callback<bool>,
    pub on_example: Callback<(Rc<str>, View, CalculiState)>,
}

/// A specification, with its line numbers.
pub fn listing(spec: &str) -> Html {
    html! { <ol class="listing">{ for spec.lines().map(|line| html! { <li><code>{ line }</code></li> }) }</ol> }
}

#[component]
pub fn ExerciseView(props: &ExerciseProps) -> Html {
    let exercise = props.exercise;
    let problem = use_memo(exercise, |exercise| exercise.problem().map(Shared::new));
    let assessment = use_memo((exercise, props.answer.clone()), |(exercise, answer)| {
        exercise.assess(answer.as_ref()?)
    });
    let remarks = (*assessment).clone().map_or(Vec::new(), |it| it.remarks);
    let on_evidence = props.on_example.reform(|spec| (spec, View::Proof, CalculiState::default()));
    let name = format!("Exercise {}", props.number);
    let means = match (&exercise.task, &*problem) {
        (Task::Prove { canceled, .. }, Some(problem)) => html! {
            <Workbench
                name={format!("Your proof for exercise {}", props.number)}
                problem={problem.clone()}
                source={Rc::from(exercise.spec.as_str())}
                history={match &props.answer {
                    Some(Answer::Moves(history)) => history.clone(),
                    _ => Default::default(),
                }}
                on_history={props.on_answer.reform(Answer::Moves)}
                forced_steps={props.forced_steps}
                on_forced_steps={&props.on_forced_steps}
                // Hints lead to canceled blocks.
                can_hint={*canceled != Some(false)}
            />
        },
        (Task::Choose { options }, _) => html! {
            <Choose options={&options[..]} answer={props.answer.clone()} {remarks} on_answer={&props.on_answer} {on_evidence} />
        },
        (Task::Write { tests }, _) => html! {
            <Write tests={&tests[..]} answer={props.answer.clone()} {remarks} on_answer={&props.on_answer} {on_evidence} />
        },
        (&Task::Refute { worlds }, Some(problem)) => {
            sketch(problem, worlds, &props.answer, &props.on_answer)
        }
        (Task::Prove { .. } | Task::Refute { .. }, None) => Html::default(),
    };
    html! {
        <section class="exercise" aria-label={name.clone()}>
            <h3>{ name }</h3>
            <p>{ marked(&exercise.text) }</p>
            if exercise.has_givens() { { listing(&exercise.spec) } }
            { means }
            <p class="assessment" aria-live="polite">
                if let Some(assessment) = &*assessment {
                    <strong class={classes!("event", if assessment.is_right { "success" } else { "failure" })}>
                        { if assessment.is_right { "Solved" } else { "Not yet" } }
                    </strong>
                    { " " }{ marked(&assessment.summary) }
                }
            </p>
        </section>
    }
}
