//! The editor in a lesson, where the model is the answer to an exercise.

use std::rc::Rc;

use blockwise::internal::course::Answer;
use blockwise::internal::kernel::Problem;
use yew::prelude::*;

use super::built::{Vocabulary, use_built};
use super::editor::ModelEditor;
use crate::session::{ArrowMode, ModelEdit, ModelText};
use crate::shared::Shared;

#[derive(PartialEq, Properties)]
pub struct ExerciseProps {
    pub problem: Shared<Problem>,
    /// How many the drawing starts with.
    pub worlds: usize,
    pub answer: Option<Answer>,
    pub on_answer: Callback<Answer>,
}

#[component]
pub fn ModelExercise(props: &ExerciseProps) -> Html {
    let answered = props.answer.as_ref().and_then(|answer| answer.model_text(props.worlds));
    let answered = Rc::<str>::from(answered.unwrap_or_default());
    let text = use_mut_ref(|| ModelText::of(answered.clone()));
    let (redraw, selected) = (use_force_update(), use_state_eq(|| 0));
    // Another tab, a file or "Go back to that answer" may set the answer.
    use_memo(answered, |answered| {
        let mut text = text.borrow_mut();
        if text.text != *answered {
            text.apply(ModelEdit::Set(answered.clone()));
        }
    });
    let shown = text.borrow().clone();
    let built = use_built(&shown, props.worlds, props.problem.clone(), ArrowMode::Hidden);
    let vocabulary = Rc::new(Vocabulary::of(&built.model, std::iter::once(&*props.problem)));
    let unchanged = ModelEdit::Set(built.text.clone());
    let on_answer = props.on_answer.clone();
    let on_edit = Callback::from(move |edit| {
        text.borrow_mut().apply(edit);
        let drawn = text.borrow().text.to_string();
        on_answer.emit(Answer::Drawn(drawn));
        redraw.force_update();
    });
    let on_select = Callback::from({
        let selected = selected.setter();
        move |world| selected.set(world)
    });
    // Each change is assessed, but the model may be right as it first stands.
    let onclick = props.answer.is_none().then(|| on_edit.reform(move |_| unchanged.clone()));
    let tools = html! {
        <button aria-disabled={onclick.is_none().then_some("true")} {onclick}>{ "Check it as it stands" }</button>
    };
    html! { <ModelEditor text={shown} {built} {vocabulary} selected={*selected} {on_select} {on_edit} {tools} /> }
}
