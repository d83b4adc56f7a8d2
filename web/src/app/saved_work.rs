//! The dialog that lists the work saved in this browser.

use std::rc::Rc;

use blockwise_work::study::{Library, Progress};
use blockwise_work::{Deed, Document, Saved};
use wasm_bindgen::JsValue;
use yew::prelude::*;

use super::command::Command;
use crate::widgets::Dialog;
use crate::words::counted;

const PREVIEW_LENGTH: usize = 110;

#[derive(PartialEq, Properties)]
pub struct SavedWorkProps {
    pub all: Vec<Saved>,
    pub library: Rc<Library>,
    pub on_command: Callback<Command>,
    pub on_deed: Callback<Deed>,
}

/// The start of the text, without its comments.
fn preview(text: &str) -> String {
    let lines = text.lines().map(str::trim);
    let lines = lines
        .filter(|line| !line.is_empty() && !line.starts_with('%') && !line.starts_with("model "));
    let mut characters = lines.flat_map(|line| line.chars().chain([' ']));
    let mut preview: String = characters.by_ref().take(PREVIEW_LENGTH).collect();
    preview.extend(characters.next().map(|_| '…'));
    preview
}

fn summary(progress: &Progress, library: &Library) -> Html {
    let name = Some(progress.any_name()).filter(|it| !it.is_empty()).unwrap_or("No name given");
    let mut answers = format!("Answers to {}", counted(progress.answered_count(), "exercise"));
    for set in library.sets.iter().filter(|set| progress.has_begun(set)) {
        answers += &format!(" · {}: {} solved", set.title(), progress.solved_count(set));
    }
    html! { <div>{ name }<div class="soft">{ answers }</div></div> }
}

#[component]
pub fn SavedWorkDialog(props: &SavedWorkProps) -> Html {
    let doomed = use_state(|| None::<String>);
    let open = |name: &'static str, deed: Deed| {
        let onclick = props.on_command.reform(move |_| Command::Open(deed.clone()));
        html! { <button class="outlined" {onclick}>{ name }</button> }
    };
    let delete = |key: &str, deed: Deed| {
        let is_doomed = doomed.as_deref() == Some(key);
        let (key, doomed, on_deed) = (key.to_owned(), doomed.setter(), props.on_deed.clone());
        let onclick = move |_| {
            doomed.set(Some(key.clone()).filter(|_| !is_doomed));
            is_doomed.then(|| on_deed.emit(deed.clone()));
        };
        html! { <button {onclick}>{ if is_doomed { "Really delete" } else { "Delete" } }</button> }
    };
    let document = |Saved { key, saved_at, document, .. }: &Saved| {
        let when = js_sys::Date::new(&(*saved_at).into());
        let when = String::from(when.to_locale_string("default", &JsValue::UNDEFINED));
        let (sort, text) = match document {
            Document::Specification(it) if it.has_work_in_views() => {
                ("With a proof by hand · ", preview(it.typed()))
            }
            Document::Specification(it) => ("", preview(it.typed())),
            Document::Model(it) => (
                "A model · ",
                preview(
                    &format!("{}\n{}", it.model.typed(), it.formulas).trim().replace('\n', ";\n"),
                ),
            ),
        };
        html! {
            <li key={key.as_str()}>
                <div><code>{ text }</code><div class="soft">{ sort }{ when }</div></div>
                { open("Open", Deed::OpenSaved(key.clone())) }
                { delete(key, Deed::DeleteSaved(key.clone())) }
            </li>
        }
    };
    let other = |progress: &Progress| {
        let (person, key) = (&progress.person, format!("{:?}", progress.person));
        html! {
            <li key={key.as_str()}>
                { summary(progress, &props.library) }
                { open("Go on as them", Deed::TurnTo(Some(person.clone()))) }
                if !props.library.progress.is_empty() { { open("Join with mine", Deed::Join(person.clone())) } }
                { delete(&key, Deed::DeletePerson(person.clone())) }
            </li>
        }
    };
    let place = |(path, _): &(String, _)| {
        html! { <li><div><code>{ path }</code></div>{ open("Copy it here", Deed::BringFrom(path.clone())) }</li> }
    };
    let Library { progress, others, elsewhere, .. } = &*props.library;
    html! {
        <Dialog title="Saved work" on_close={props.on_command.reform(|()| Command::ShowDialog(None))}>
            <p class="soft">{ "What you type and draw is saved in this browser, and stays here when you open something else." }</p>
            if props.all.is_empty() {
                <p>{ if progress.is_empty() { "There is nothing of your own yet." } else { "You have no text or model of your own yet." } }</p>
            } else {
                <ul class="saved-work">{ for props.all.iter().map(document) }</ul>
            }
            if !progress.is_empty() {
                <h3>{ "Your answers" }</h3>
                <ul class="saved-answers"><li>{ summary(progress, &props.library) }{ open("Start as someone else", Deed::TurnTo(None)) }</li></ul>
            }
            if !others.is_empty() {
                <h3>{ "Other people’s answers" }</h3>
                <ul class="saved-answers">{ for others.iter().map(other) }</ul>
            }
            if !elsewhere.is_empty() {
                <h3>{ "Work under other addresses of this host" }</h3>
                <ul class="saved-answers">{ for elsewhere.iter().map(place) }</ul>
            }
        </Dialog>
    }
}
