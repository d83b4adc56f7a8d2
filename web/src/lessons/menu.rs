//! The menu of lessons and problem sets, which shows the student's progress.

use std::rc::Rc;

use gloo::utils::document;
use wasm_bindgen::JsCast;
use web_sys::HtmlElement;
use yew::prelude::*;

use super::{Lesson, Library, Request, is_set_key};
use crate::session::{Action, LessonState};
use crate::shared::Shared;
use crate::widgets::{Icon, Menu};

#[derive(Clone, PartialEq, Properties)]
pub struct LessonMenuProps {
    pub state: LessonState,
    pub library: Rc<Library>,
    pub on_action: Callback<Action>,
    pub on_request: Callback<Request>,
    /// Further items.
    pub children: Html,
}

pub fn opening(key: &str, on_action: &Callback<Action>) -> Callback<MouseEvent> {
    let key = key.to_owned();
    on_action.reform(move |_| Action::OpenLesson(key.clone()))
}

#[component]
pub fn LessonMenu(props: &LessonMenuProps) -> Html {
    let state = &props.state;
    let switch = state.current.as_deref().map(|key| match state.is_shown {
        true => ("Back to the editor", props.on_action.reform(|_| Action::LeaveLesson)),
        false if is_set_key(key) => ("Back to the problem set", opening(key, &props.on_action)),
        false => ("Back to the lesson", opening(key, &props.on_action)),
    });
    html! {
        <>
            <Menu name="Lessons"><LessonItems ..props.clone() /></Menu>
            if let Some((name, onclick)) = switch {
                <button class="link lesson-switch" {onclick}>{ name }</button>
            }
        </>
    }
}

/// A component of its own, so that lessons are fetched and answers checked only for an open menu.
#[component]
fn LessonItems(props: &LessonMenuProps) -> Html {
    let (library, on_request) = (&props.library, props.on_request.clone());
    use_effect_with((), move |()| on_request.emit(Request::Browse));
    let is_awaited = library.awaits("");
    // The item that had the keyboard has gone.
    use_effect_with(is_awaited, |_| {
        if let Ok(Some(first)) = document().query_selector("[role=menu] [role=menuitem]") {
            first.unchecked_into::<HtmlElement>().focus().ok();
        }
    });
    let part = |title: &str, items: Html| {
        html! {
            <div class="menu-part" role="group" aria-label={title.to_owned()}>
                <div class="menu-heading" aria-hidden="true">{ title }</div>
                { items }
            </div>
        }
    };
    let note = |text: String| {
        html! { <div role="menuitem" class="menu-note" tabindex="-1" aria-disabled="true">{ text }</div> }
    };
    let item = |name: String, lesson: &Lesson| {
        let (solved, count) = (library.progress.solved_count(lesson), lesson.set.exercises.len());
        html! {
            <button role="menuitem" tabindex="-1" onclick={opening(&lesson.key, &props.on_action)}>
                { name }
                if solved < count {
                    <span class="soft">{ format!("{solved} of {count}") }</span>
                } else if count > 0 {
                    <span class="canceled">{ "done " }{ Icon::Check.draw() }</span>
                }
            </button>
        }
    };
    let set = |(at, set): (usize, &Shared<Lesson>)| {
        let is_namesake =
            |it: &Shared<Lesson>| (it.title(), &it.set.id) == (set.title(), &set.set.id);
        let which =
            if library.sets[at + 1..].iter().any(is_namesake) { " (opened earlier)" } else { "" };
        item(format!("{}{which}", set.title()), set)
    };
    if is_awaited {
        return note("Fetching the lessons…".into());
    }
    let lessons = library.course().map_or(&[][..], |course| &course.lessons);
    let mut numbers = 1..;
    let parts = lessons.chunk_by(|one, next| one.0 == next.0).map(|lessons| {
        let numbered = lessons.iter().zip(&mut numbers);
        let items = numbered.map(|((_, it), number)| item(format!("{number}. {}", it.title()), it));
        part(&lessons[0].0, items.collect())
    });
    html! {
        <>
            if !library.sets.is_empty() {
                { part("Problem sets", library.sets.iter().enumerate().map(set).collect()) }
            }
            <div class="menu-parts">{ for parts }</div>
            if let Some(Err(cause)) = &library.course {
                { note(format!("The lessons were not fetched: {cause}.")) }
            }
            <hr />
            { props.children.clone() }
        </>
    }
}
