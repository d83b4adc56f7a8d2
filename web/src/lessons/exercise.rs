//! One exercise: its question, the means to answer it, and what else the student has done about it.

use std::mem::discriminant;
use std::rc::Rc;

use blockwise::internal::course::{Aid, Answer, Exercise, Standing, Task};
use blockwise::internal::kernel::Kind;
use blockwise::internal::modelling::{ModelLogic, read_formula};
use blockwise::internal::notation::{Names, Printer};
use blockwise_work::Deed;
use blockwise_work::study::Versions;
use web_sys::Element;
use yew::prelude::*;

use super::earlier::Earlier;
use super::means::{Answering, word};
use super::rules::note_use;
use super::text::{inlines, listing};
use super::{Change, Lesson, Request, Work};
use crate::glossary::explained;
use crate::math::math;
use crate::session::Action;
use crate::shared::Shared;
use crate::widgets::Icon;

#[derive(Clone, PartialEq, Properties)]
pub struct ExerciseProps {
    pub lesson: Shared<Lesson>,
    pub index: usize,
    /// On the exercise as it now stands.
    #[prop_or_default]
    pub work: Rc<Work>,
    /// The answer that came with a link.
    #[prop_or_default]
    pub sent: Option<Answer>,
    #[prop_or_default]
    pub forced_steps: bool,
    #[prop_or_default]
    pub on_action: Callback<Action>,
    #[prop_or_default]
    pub on_request: Callback<Request>,
}

impl ExerciseProps {
    pub fn exercise(&self) -> &Exercise {
        &self.lesson.set.exercises[self.index]
    }

    pub fn on_change(&self) -> Callback<Change> {
        let (lesson, index) = (self.lesson.clone(), self.index);
        self.on_request
            .reform(move |change| Request::Do(Deed::Answer(lesson.clone(), index, change)))
    }

    /// Opens a specification in the prover, which is help.
    pub fn on_prove(&self) -> Callback<Rc<str>> {
        let on_change = self.on_change();
        self.on_request.reform(move |spec| {
            on_change.emit(Change::Aid(Aid::Prover));
            Request::Prove(spec)
        })
    }
}

/// The formula of an exercise to evaluate, if its specification holds nothing else.
fn lone_formula(exercise: &Exercise) -> Option<Html> {
    let Task::Evaluate { model } = &exercise.task else { return None };
    let ModelLogic { logic, regime } = model.logic.clone().unwrap_or_default();
    let read = read_formula(&exercise.spec, logic, &regime, Kind::K);
    let typed = read.ok().filter(|it| !it.has_declarations)?;
    let pieces = Printer::of(&typed.problem, &Names::default()).formula(typed.formula());
    Some(html! { <p class="displayed">{ math(&pieces) }</p> })
}

pub fn question(exercise: &Exercise) -> Html {
    html! {
        <>
            <p>{ explained(match &exercise.question[..] {
                [] => exercise.instruction().into(),
                question => inlines(question),
            }) }</p>
            // It names the calculus and the limits, which the question may not.
            if exercise.problem().is_some() && !exercise.question.is_empty() {
                <p class="instruction">{ exercise.instruction() }</p>
            }
            if exercise.has_givens() {
                { lone_formula(exercise).unwrap_or_else(|| listing(&exercise.spec)) }
            }
        </>
    }
}

/// Somebody else's answer, which cannot be changed.
pub fn exhibit(lesson: &Shared<Lesson>, index: usize, answer: &Answer, whose: &str) -> Html {
    let work = Rc::new(Work { attempt: Some(answer.clone()), ..Work::default() });
    // A proof still has to be scrolled and zoomed.
    let disabled = !matches!(answer, Answer::Moves(_) | Answer::Labelled(_) | Answer::Scl(_));
    html! {
        <fieldset class="sent-answer" {disabled}>
            <legend>{ whose }</legend>
            <Answering lesson={lesson.clone()} {index} {work} />
        </fieldset>
    }
}

#[derive(PartialEq, Properties)]
pub struct ExerciseViewProps {
    pub versions: Rc<Versions>,
    /// Without its work.
    pub exercise: ExerciseProps,
}

#[component]
pub fn ExerciseView(ExerciseViewProps { versions, exercise: props }: &ExerciseViewProps) -> Html {
    let sorted = use_memo(versions.clone(), |it| it.sorted(&props.lesson, props.exercise()));
    let props = &ExerciseProps { work: Rc::new(sorted.work.clone()), ..props.clone() };
    let element = use_node_ref();
    let on_use = Callback::from({
        let element = element.clone();
        move |()| element.cast::<Element>().iter().for_each(note_use)
    });
    let (exercise, work) = (props.exercise(), &props.work);
    let name = format!("Exercise {}", props.index + 1);
    let solution = use_memo(work.solution.clone(), |_| work.solution(exercise).cloned());
    let latest = work.latest();
    let earlier = (*solution).clone().filter(|it| Some(it) != latest);
    // One of another kind is a click away already.
    let aside = work.asides.iter().find(|&it| {
        latest.is_some_and(|latest| discriminant(it) == discriminant(latest) && it != latest)
            && Some(it) != earlier.as_ref()
    });
    let aside = aside.cloned();
    let of_another_version = |work: &Work| {
        let wording = exercise.wording().to_owned();
        html! { <Earlier work={work.clone()} {wording} on_change={props.on_change()} /> }
    };
    let offer = |note: Html, name: &'static str, change: Change| {
        let onclick = props.on_change().reform(move |_| change.clone());
        html! { <p class="exercise-note">{ note }<button class="link" {onclick}>{ name }</button></p> }
    };
    let spec = Rc::<str>::from(exercise.spec.as_str());
    html! {
        <section
            ref={element}
            class="exercise"
            aria-label={name.clone()}
            data-calculus={exercise.task.calculus().map(|it| it.key())}
            onpointerdown={on_use.reform(|_| ())}
            onkeydown={on_use.reform(|_| ())}
        >
            <div class="exercise-head">
                <h3>{ name }</h3>
                if !work.help.is_empty() { <span class="soft">{ "You have taken help." }</span> }
                if exercise.prover && exercise.problem().is_some() {
                    <button class="link" onclick={props.on_prove().reform(move |_| spec.clone())}>{ "Ask the prover" }</button>
                }
            </div>
            if sorted.is_outdated && solution.is_none() {
                <p class="exercise-changed" role="note">{ "This exercise has changed since you answered it." }</p>
            }
            { question(exercise) }
            <Answering ..props.clone() />
            if let Some(solution) = earlier {
                { offer(
                    html! { <span class="canceled">{ Icon::Check.draw() }{ " You have solved this before, and that still counts." }</span> },
                    "Go back to that answer",
                    Change::Answer(solution),
                ) }
            }
            if let Some(aside) = aside {
                { offer(html! { <span class="soft">{ "You had another answer here." }</span> }, "Turn to that one", Change::Exchange(aside)) }
            }
            { for sorted.earlier.iter().map(of_another_version) }
            if props.sent.is_some() { <SentAnswer ..props.clone() /> }
        </section>
    }
}

/// What the sender of a link answered. It is folded away, so that it spoils nothing.
#[component]
fn SentAnswer(props: &ExerciseProps) -> Html {
    let is_open = use_state(|| false);
    let toggle = {
        let is_open = is_open.clone();
        move |_| is_open.set(!*is_open)
    };
    let standing = use_memo(props.sent.clone(), |sent| {
        sent.as_ref().map_or(Standing::Unfinished, |it| props.exercise().assess(it).standing)
    });
    html! {
        <>
            <p class="exercise-note">
                <span class="soft">{ format!("From the link’s sender: {}.", word(*standing)) }</span>
                <button class="link" aria-expanded={is_open.to_string()} onclick={toggle}>
                    { if *is_open { "Hide the sender’s answer" } else { "Look at the sender’s answer" } }
                </button>
            </p>
            if let Some(sent) = props.sent.as_ref().filter(|_| *is_open) {
                { exhibit(&props.lesson, props.index, sent, "The sender’s answer") }
            }
        </>
    }
}
