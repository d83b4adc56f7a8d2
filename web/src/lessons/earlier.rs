//! An answer to an exercise as it stood before the teacher changed it.

use std::mem::discriminant;

use blockwise::internal::course::{Answer, Exercise};
use yew::prelude::*;

use super::exercise::{exhibit, question};
use super::{Change, Lesson, Work};

/// With the question that it answers.
#[derive(PartialEq, Properties)]
pub struct VersionProps {
    pub wording: String,
    pub answer: Answer,
    pub whose: &'static str,
}

#[component]
pub fn Version(VersionProps { wording, answer, whose }: &VersionProps) -> Html {
    let lesson = use_memo(wording.clone(), |wording| Lesson::of_wording(wording));
    html! {
        <div class="earlier-version">
            if let Some(lesson) = &*lesson {
                { question(&lesson.set.exercises[0]) }
                { exhibit(lesson, 0, answer, whose) }
            } else {
                <p class="soft">{ "There is no record of what was asked then. The answer is kept, and goes into the hand-in." }</p>
            }
        </div>
    }
}

#[derive(PartialEq, Properties)]
pub struct EarlierProps {
    pub work: Work,
    /// What the exercise now is, if the set still has it.
    #[prop_or_default]
    pub wording: Option<String>,
    #[prop_or_default]
    pub on_change: Callback<Change>,
}

/// The answer in the spelling of the present exercise, if that is answered by the same means.
fn resumed(answer: &Answer, earlier: Option<&Exercise>, present: &str) -> Option<Answer> {
    let present = Lesson::of_wording(present)?.set.exercises[0].clone();
    let Some(earlier) = earlier else { return Some(answer.clone()) };
    let is_alike = discriminant(&earlier.task) == discriminant(&present.task);
    is_alike.then(|| present.respelled(earlier, answer))
}

#[component]
pub fn Earlier(EarlierProps { work, wording, on_change }: &EarlierProps) -> Html {
    let is_open = use_state(|| false);
    let found = use_memo((work.clone(), wording.clone()), |(work, present)| {
        let lesson = work.wording.as_deref().and_then(Lesson::of_wording);
        let earlier = lesson.as_ref().map(|it| &*it.set.exercises[0]);
        let resumed =
            work.best().zip(present.as_ref()).and_then(|(it, now)| resumed(it, earlier, now));
        (earlier.is_some_and(|it| work.solution(it).is_some()), resumed)
    });
    let (was_solved, resumed) = (*found).clone();
    let toggle = {
        let is_open = is_open.clone();
        move |_| is_open.set(!*is_open)
    };
    let resume = resumed.map(|answer| {
        let change = Change::Resume(answer, work.help.clone());
        on_change.reform(move |_| change.clone())
    });
    html! {
        <>
            <p class="exercise-note">
                <span class="soft">{ if was_solved { "You solved an earlier version." } else { "You began an earlier version." } }</span>
                <button class="link" aria-expanded={is_open.to_string()} onclick={toggle}>
                    { if *is_open { "Hide that answer" } else { "Look at that answer" } }
                </button>
                if let Some(onclick) = resume { <button class="link" {onclick}>{ "Start from that answer" }</button> }
            </p>
            if let Some(answer) = work.best().filter(|_| *is_open) {
                <Version wording={work.wording.clone().unwrap_or_default()} answer={answer.clone()} whose="Your answer then" />
            }
        </>
    }
}
