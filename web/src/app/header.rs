//! The menus at the top of the page.

use std::rc::Rc;

use blockwise_work::Deed;
use blockwise_work::study::{Library, Origin, is_set_key};
use web_sys::HtmlInputElement;
use yew::prelude::*;

use super::command::{Command, Overlay};
use super::display::Display;
use crate::browser::address::is_framed;
use crate::examples::{CHAPTERS, Chapter, Example};
use crate::lessons::{LessonMenu, Request, rules_in_view};
use crate::session::{Action, LessonState, View};
use crate::views::paper_figures;
use crate::widgets::{Icon, Menu, menu_item, picked_files, when};

#[derive(PartialEq, Properties)]
pub struct HeaderProps {
    pub display: Display,
    pub editor_shown: bool,
    pub has_results: bool,
    pub has_model: bool,
    /// Whether Share has been pressed, and there is a figure that could be embedded.
    pub offers_embedding: bool,
    pub on_command: Callback<Command>,
    pub lessons: LessonState,
    pub library: Rc<Library>,
    pub on_action: Callback<Action>,
}

pub fn example_item(example: &Example, on_command: &Callback<Command>) -> Html {
    let text = example.text;
    menu_item(example.title, on_command.reform(move |_| Command::OpenText(text.into())))
}

/// Figures 1 to 5 of the paper.
pub fn figure_items(on_command: &Callback<Command>) -> Html {
    let item = |(title, text, state): (_, &str, _)| {
        let command = Command::OpenExample(text.into(), View::Calculi, state);
        menu_item(title, on_command.reform(move |_| command.clone()))
    };
    paper_figures().into_iter().map(item).collect()
}

#[component]
pub fn Header(props: &HeaderProps) -> Html {
    let on = |command: Command| props.on_command.reform(move |_| command.clone());
    let dialog = |overlay| on(Command::ShowDialog(Some(overlay)));
    let chapter = |chapter: &Chapter| {
        html! {
            <>
                <div class="menu-heading" aria-hidden="true">{ chapter.title }</div>
                { for chapter.examples.iter().map(|it| example_item(it, &props.on_command)) }
            </>
        }
    };
    let ticked = |role: &'static str, name: &str, is_on: bool, command| {
        html! {
            <button {role} tabindex="-1" aria-checked={is_on.to_string()} onclick={on(command)}>
                { name }if is_on { { Icon::Check.draw() } }
            </button>
        }
    };
    let display = |it: Display| {
        ticked("menuitemradio", it.name(), it == props.display, Command::SetDisplay(it))
    };

    let picker = use_node_ref();
    let pick = use_callback(picker.clone(), |_, picker| {
        if let Some(picker) = picker.cast::<HtmlInputElement>() {
            picker.click();
        }
    });
    let picked = when(&props.on_command, |event| picked_files(event).map(Command::OpenFiles));
    let (shown, is_in_editor) = (props.lessons.shown(), props.lessons.shown().is_none());
    let is_on_set = shown.is_some_and(is_set_key);
    let source = shown.and_then(|key| props.library.lesson(key)?.source.as_ref());
    // Whoever has the file may be its teacher.
    let is_students = source.is_some_and(|it| !matches!(it.origin, Origin::File(_)));
    let rules =
        props.on_command.reform(|_| Command::ShowDialog(Some(Overlay::Rules(rules_in_view()))));
    html! {
        <header class="masthead">
            <h1>{ "Blockwise" }</h1>
            <nav>
                if !is_on_set {
                    <Menu name="Examples">
                        { for CHAPTERS.iter().map(chapter) }
                        <div class="menu-heading" aria-hidden="true">{ "The paper’s other calculi" }</div>
                        { figure_items(&props.on_command) }
                    </Menu>
                }
                <LessonMenu state={props.lessons.clone()} library={props.library.clone()} on_action={&props.on_action} on_request={props.on_command.reform(Command::Study)}>
                    { menu_item("Open a problem set or a hand-in…", pick.clone()) }
                    { menu_item("Save my progress to a file", on(Command::SaveProgress)) }
                    { menu_item("Restore progress from a file…", pick.clone()) }
                    if is_framed() { { menu_item("Go on in a tab of its own…", on(Command::Study(Request::OwnTab))) } }
                </LessonMenu>
                <button aria-haspopup="dialog" onclick={rules}>{ "Rules" }</button>
                <Menu name="File">
                    if !is_on_set {
                        { menu_item("New", on(Command::OpenText("".into()))) }
                        { menu_item("Start a blank model", on(Command::Open(Deed::OpenModel(Rc::default())))) }
                    }
                    { menu_item("Open a file…", pick) }
                    { menu_item("Saved work…", dialog(Overlay::SavedWork)) }
                    if is_in_editor {
                        <hr />
                        { menu_item("Save the text (.sclp)", on(Command::SaveText)) }
                        if props.has_model {
                            { menu_item("Save the model (.kripke)", on(Command::SaveModel)) }
                        }
                        if props.has_results {
                            { menu_item("Save the results (.json)", on(Command::SaveResults)) }
                        }
                    }
                </Menu>
                <Menu name="Display">
                    { for Display::ALL.map(display) }
                    if is_in_editor {
                        <hr />
                        { ticked("menuitemcheckbox", "Show the editor", props.editor_shown, Command::ToggleEditor) }
                    }
                </Menu>
                <button onclick={dialog(Overlay::Help)}>{ "Help" }</button>
            </nav>
            if props.offers_embedding {
                <button class="link" aria-haspopup="dialog" onclick={on(Command::Embed)}>{ "Embed…" }</button>
            }
            <button onclick={on(Command::Share)}>{ "Share" }</button>
            if !is_students { <button id="present" onclick={on(Command::Present(true))}>{ "Present" }</button> }
            if is_in_editor {
                <button class="outlined" aria-haspopup="dialog" onclick={dialog(Overlay::Export)}>{ "Export" }</button>
            }
            <input ref={picker} type="file" hidden=true multiple=true onchange={picked} />
        </header>
    }
}
