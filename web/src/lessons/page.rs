//! The page of one lesson or problem set.

use std::rc::Rc;

use blockwise::internal::course::Block;
use gloo::utils::document;
use web_sys::HtmlElement;
use yew::prelude::*;

use super::earlier::Earlier;
use super::exercise::{ExerciseProps, ExerciseView};
use super::faults::messages;
use super::handing_in::HandingIn;
use super::menu::opening;
use super::text::Writer;
use super::whose::Whose;
use super::{Lesson, Library, Origin, Request, Source, Work, is_set_key};
use crate::browser::keyboard::focus_without_scrolling;
use crate::glossary::explained;
use crate::session::{Action, Session};
use crate::shared::Shared;
use crate::words::counted;

#[derive(PartialEq, Properties)]
pub struct LessonProps {
    pub session: Rc<Session>,
    pub library: Rc<Library>,
    pub on_action: Callback<Action>,
    pub on_request: Callback<Request>,
}

#[component]
pub fn LessonPage(props: &LessonProps) -> Html {
    let (key, heading) = (props.session.lessons.shown().unwrap_or(""), use_node_ref());
    let lesson = props.library.lesson(key);
    use_effect_with((lesson.cloned(), heading.clone()), |(lesson, heading)| {
        // The browser's list of entries shows the title.
        let site = document().title();
        if let Some((lesson, heading)) = lesson.as_ref().zip(heading.cast::<HtmlElement>()) {
            document().set_title(&format!("{} · {site}", lesson.title()));
            focus_without_scrolling(&heading);
        }
        move || document().set_title(&site)
    });
    html! {
        <main class="lesson-page">
            <article class="lesson" key={format!("{} {:?}", lesson.map_or(0, Shared::identity), props.library.progress.person)}>
                { lesson.map_or_else(|| props.absence(key), |it| props.lesson(it, heading)) }
            </article>
        </main>
    }
}

impl LessonProps {
    fn lesson(&self, lesson: &Shared<Lesson>, heading: NodeRef) -> Html {
        let exercise = |index: usize| {
            let (id, sent) = (&lesson.set.exercises[index].id, &self.session.lessons.sent_answers);
            let exercise = ExerciseProps {
                lesson: lesson.clone(),
                index,
                work: Rc::default(),
                sent: sent.get(id).filter(|_| lesson.source.is_none()).cloned(),
                forced_steps: self.session.by_hand.forced_steps,
                on_action: self.on_action.clone(),
                on_request: self.on_request.clone(),
            };
            html! { <ExerciseView versions={self.library.progress.versions(lesson, id)} {exercise} /> }
        };
        let writer = Writer { exercise: &exercise, on_request: &self.on_request };
        // A term explains itself once under each heading.
        let sections = lesson.set.body.chunk_by(|_, next| !matches!(next, Block::Heading(..)));
        let lessons = self.library.course().map_or(&[][..], |course| &course.lessons);
        let index = self.library.course().and_then(|course| course.position(&lesson.key));
        let turn = |word: &str, to: Option<usize>| {
            let (_, lesson) = lessons.get(to?)?;
            let onclick = opening(&lesson.key, &self.on_action);
            Some(
                html! { <button class="outlined" {onclick}>{ format!("{word}: {}", lesson.title()) }</button> },
            )
        };
        let place =
            |at: usize| format!("{} · Lesson {} of {}", lessons[at].0, at + 1, lessons.len());
        let kind = match lesson.exercises().any(|it| it.hints || it.prover) {
            true => "Problem set · hints and the prover count as help",
            false => "Problem set",
        };
        html! {
            <>
                { warnings(lesson) }
                <p class="lesson-number">{ index.map_or(kind.into(), place) }</p>
                <h2 ref={heading} tabindex="-1">{ lesson.title() }</h2>
                if index.is_none() {
                    <Whose lesson={lesson.clone()} library={&self.library} on_request={&self.on_request} />
                }
                { for sections.map(|blocks| explained(writer.blocks(blocks))) }
                if let Some(index) = index {
                    <div class="lesson-turns">
                        <span>{ turn("Previous", index.checked_sub(1)) }</span>
                        { turn("Next", Some(index + 1)) }
                    </div>
                } else {
                    { self.dropped(lesson) }
                    <HandingIn lesson={lesson.clone()} library={self.library.clone()} on_request={&self.on_request} />
                }
            </>
        }
    }

    fn dropped(&self, lesson: &Lesson) -> Html {
        let exercise = |all: &[(String, Work)]| {
            let name = format!("No longer in this set: {}", all[0].0);
            html! {
                <section class="exercise" aria-label={name.clone()}>
                    <h3>{ name }</h3>
                    { for all.iter().map(|(_, work)| html! { <Earlier work={work.clone()} /> }) }
                </section>
            }
        };
        let all = self.library.progress.dropped_from(lesson);
        all.chunk_by(|one, next| one.0 == next.0).map(exercise).collect()
    }

    fn absence(&self, key: &str) -> Html {
        let retry = self.on_request.reform(|_| Request::Browse);
        let sentence = match &self.library.course {
            _ if is_set_key(key) => {
                "This problem set is not saved in this browser. Open its link or its file again."
                    .into()
            }
            _ if self.library.awaits(key) => "Fetching the lesson…".into(),
            Some(Err(cause)) => format!("The lessons were not fetched: {cause}."),
            _ => "There is no such lesson. The Lessons menu has those that there are.".to_owned(),
        };
        html! {
            <p aria-live="polite">
                { sentence }{ " " }
                if !is_set_key(key) && matches!(self.library.course, Some(Err(_))) {
                    <button class="link" onclick={retry}>{ "Try again" }</button>
                }
            </p>
        }
    }
}

/// For whoever has the file, and so can mend it.
fn warnings(lesson: &Lesson) -> Html {
    match (&lesson.source, &lesson.set.warnings) {
        (Some(Source { text, origin: Origin::File(name), .. }), all) if !all.is_empty() => html! {
            <details class="set-warnings">
                <summary>{ format!("{name} has {}, which a link does not show", counted(all.len(), "warning")) }</summary>
                { messages(text, all) }
            </details>
        },
        _ => Html::default(),
    }
}
