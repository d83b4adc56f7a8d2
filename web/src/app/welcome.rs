//! The first screen: what this is, a small proof, and three ways in.
//!
//! scripts/draw-first-screen.js runs the page at build time and puts what it draws in index.html.

use gloo::utils::{document, window};
use yew::prelude::*;

use super::command::Command;
use super::header::{example_item, figure_items};
use crate::examples::{FIGURE_6, FIGURE_7, FIRST};
use crate::session::{Action, Session};
use crate::widgets::Menu;

const FIRST_LESSON: &str = "worlds";

/// With the proof that the build drew, so that it stays on the screen. The checker reads it first.
pub fn first_session() -> Session {
    let drawn = document().get_element_by_id("first-screen");
    let results = drawn.and_then(|it| it.get_attribute("data-results")).map(Into::into);
    Session { results, ..Session::of(FIRST.text.into()) }
}

/// The welcome stays until another text is posed.
pub fn is_due(session: &Session) -> bool {
    *session.text == *FIRST.text
}

/// Tells start.js that the page can take the place of what the build drew.
pub fn announce_drawn() {
    if let Ok(event) = Event::new("drawn") {
        window().dispatch_event(&event).ok();
    }
}

pub fn welcome(on_command: &Callback<Command>, on_action: &Callback<Action>) -> Html {
    html! {
        <section class="welcome" aria-label="Welcome">
            <p>{ "Blockwise finds proofs in modal logic, the logic of “necessarily” and “possibly”, and shows them one step at a time. " }<small>{ "The paper: Matthew Stone, " }<cite>{ "Disjunction and Modular Goal-directed Proof Search" }</cite>{ "." }</small></p>
            <div class="ways-in">
                <button class="primary" onclick={on_action.reform(|_| Action::OpenLesson(FIRST_LESSON.into()))}>{ "Learn" }</button>
                <button class="outlined" onclick={on_command.reform(|_| Command::OpenText("".into()))}>{ "Try your own" }</button>
                <Menu name="See the paper’s figures">
                    { figure_items(on_command) }
                    { for [FIGURE_6, FIGURE_7].iter().map(|it| example_item(it, on_command)) }
                </Menu>
            </div>
        </section>
    }
}
