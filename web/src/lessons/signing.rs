//! The name on a hand-in, and the button that saves it. Another name may mean another person.

use std::rc::Rc;

use blockwise::internal::course::MAX_NAME_CHARS;
use blockwise_work::Deed;
use gloo::utils::document_element;
use web_sys::{Element, HtmlInputElement};
use yew::prelude::*;

use super::{Lesson, Library, Request};
use crate::shared::Shared;

#[derive(PartialEq, Properties)]
pub struct SigningProps {
    pub lesson: Shared<Lesson>,
    pub library: Rc<Library>,
    pub on_request: Callback<Request>,
    /// Further buttons.
    pub children: Html,
}

#[component]
pub fn Signing(SigningProps { lesson, library, on_request, children }: &SigningProps) -> Html {
    let (progress, stored) = (&library.progress, library.progress.name(lesson));
    // The name that was here when the page was opened, or that the last hand-in bore.
    let settled = use_state(|| stored.trim().to_owned());
    // One that differs from it, until the user says whose it is.
    let doubtful = use_state(|| None::<String>);
    let choices = use_node_ref();
    use_effect_with((doubtful.is_some(), choices.clone()), |(_, choices)| {
        let is_below = |it: &Element| {
            it.get_bounding_client_rect().bottom() > document_element().client_height().into()
        };
        choices.cast().filter(is_below).inspect(|it| it.scroll_into_view_with_bool(false));
    });
    let set_name = {
        let lesson = lesson.clone();
        on_request.reform(move |name| Request::Do(Deed::SetName(lesson.clone(), name)))
    };
    let oninput = {
        let is_taken = !settled.is_empty() && progress.answered_count() > 0;
        let (settled, doubtful, set_name) = (settled.clone(), doubtful.setter(), set_name.clone());
        move |event: InputEvent| {
            let name = event.target_unchecked_into::<HtmlInputElement>().value();
            let is_in_doubt = is_taken && name.trim().to_lowercase() != settled.to_lowercase();
            doubtful.set(is_in_doubt.then(|| name.clone()));
            (!is_in_doubt).then(|| set_name.emit(name));
        }
    };
    let answer = |words: &'static str, deed: Option<Deed>| {
        let (settled, doubtful) = (settled.setter(), doubtful.clone());
        let (on_request, set_name) = (on_request.clone(), set_name.clone());
        let onclick = move |_| {
            let name = (*doubtful).clone().unwrap_or_default();
            deed.iter().for_each(|deed| on_request.emit(Request::Do(deed.clone())));
            settled.set(name.trim().to_owned());
            set_name.emit(name);
            doubtful.set(None);
        };
        html! { <button class="outlined" {onclick}>{ words }</button> }
    };
    let (set, name, settle) = (lesson.clone(), stored.trim().to_owned(), settled.setter());
    let save = on_request.reform(move |_| {
        settle.set(name.clone());
        Request::HandIn(set.clone())
    });
    html! {
        <>
            <div>
                <input
                    type="text"
                    aria-label="Your name"
                    placeholder="Your name, if you wish"
                    autocomplete="name"
                    maxlength={MAX_NAME_CHARS.to_string()}
                    value={doubtful.as_deref().unwrap_or(stored).to_owned()}
                    {oninput}
                />
                <button class="primary" disabled={doubtful.is_some()} onclick={save}>{ "Save my hand-in" }</button>
                { children.clone() }
            </div>
            if doubtful.is_some() {
                <p class="exercise-changed" aria-live="polite">{ format!("The answers in this browser are those of {}. Is that you?", *settled) }</p>
                <div ref={choices}>
                    { answer("Yes, change my name", None) }
                    { answer("No, start afresh", Some(Deed::TurnTo(None))) }
                    if progress.has_begun(lesson) && !progress.has_signed(lesson) {
                        { answer("No, but I answered this set", Some(Deed::TakeAnswers(lesson.clone()))) }
                    }
                </div>
            }
        </>
    }
}
