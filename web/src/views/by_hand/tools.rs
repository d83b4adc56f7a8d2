//! What the benches of both calculi have in common: the row of buttons, the keys and the replies.

use blockwise::internal::figure::Prose;
use gloo::events::{EventListener, EventListenerOptions, EventListenerPhase};
use gloo::utils::{body, document};
use wasm_bindgen::JsCast;
use web_sys::{HtmlElement, HtmlInputElement};
use yew::prelude::*;

use crate::browser::keyboard::{focus_without_scrolling, is_aimed_at};
use crate::math::prose;
use crate::widgets::{Icon, icon_button};
use crate::words::counted;

#[derive(Clone, Copy)]
pub enum Tool {
    Undo,
    Redo,
    Hint,
    Finish,
    StartOver,
    /// Goes to the open leaf with this index among them.
    Leaf(usize),
}

/// What the engine may do for the student. By default, all that it can.
#[derive(Clone, PartialEq)]
pub struct Assistance {
    pub has_hint: bool,
    pub has_finish: bool,
    /// Hears of each press of Hint or Finish, before the moves that it leads to.
    pub on_use: Callback<Tool>,
}

impl Default for Assistance {
    fn default() -> Self {
        Assistance { has_hint: true, has_finish: true, on_use: Callback::noop() }
    }
}

pub struct Toolbar {
    pub can_undo: bool,
    pub can_redo: bool,
    pub has_hint: bool,
    pub has_finish: bool,
    pub is_begun: bool,
    /// Whether Hint has something to say though no leaf is selected.
    pub needs_mending: bool,
    pub open_leaves: usize,
    /// The index among them of the one that is selected.
    pub at_leaf: Option<usize>,
    pub on_tool: Callback<Tool>,
}

impl Toolbar {
    /// With a setting after the buttons that move, and more buttons at the end.
    pub fn draw(&self, setting: Html, more: Html) -> Html {
        let on = |tool| self.on_tool.reform(move |_| tool);
        let button = |name: &'static str, is_on: bool, tool| {
            let onclick = is_on.then(|| on(tool));
            let class =
                classes!("outlined", matches!(tool, Tool::Undo | Tool::Redo).then_some("repeats"));
            html! { <button {class} aria-disabled={(!is_on).then_some("true")} {onclick}>{ name }</button> }
        };
        let (count, at) = (self.open_leaves, self.at_leaf);
        let go_to =
            |index: usize| (Some(index % count) != at).then(|| on(Tool::Leaf(index % count)));
        html! {
            <div class="bench-tools">
                { button("Undo", self.can_undo, Tool::Undo) }
                { button("Redo", self.can_redo, Tool::Redo) }
                if self.has_hint { { button("Hint", at.is_some() || self.needs_mending, Tool::Hint) } }
                if self.has_finish { { button("Finish this branch", at.is_some(), Tool::Finish) } }
                { setting }
                <span class="skip repeats">
                    if count > 0 {
                        { icon_button(Icon::Previous, "Previous open leaf", go_to(at.unwrap_or(0) + count - 1)) }
                        { format!("{count} open") }
                        { icon_button(Icon::Next, "Next open leaf", go_to(at.map_or(0, |at| at + 1))) }
                    }
                </span>
                if self.is_begun { <button onclick={on(Tool::StartOver)}>{ "Start over" }</button> }
                { more }
            </div>
        }
    }
}

pub fn shortcut(event: KeyboardEvent) -> Option<Tool> {
    let is_typing =
        event.target_dyn_into::<HtmlInputElement>().is_some_and(|it| it.type_() == "text");
    let tool = match event.key().to_lowercase().as_str() {
        _ if is_typing || !(event.ctrl_key() || event.meta_key()) => return None,
        "z" if !event.shift_key() => Tool::Undo,
        "z" | "y" => Tool::Redo,
        _ => return None,
    };
    event.prevent_default();
    Some(tool)
}

pub fn tagged(class: &'static str, tag: &'static str, sentence: &Prose) -> Html {
    html! { <><strong class={classes!("event", class)}>{ tag }</strong>{ " " }{ prose(sentence) }</> }
}

pub fn misfits(count: usize) -> Html {
    html! {
        if count > 0 {
            <p class="bench-warning">
                { format!("Left out, for not fitting this specification: {}.", counted(count, "move")) }
            </p>
        }
    }
}

/// A move takes away the button that made it, and the keyboard would start again at the top.
pub fn catch_focus(heir: &NodeRef) {
    let is_adrift = document().active_element().is_none_or(|it| it == *body());
    if let Some(heir) = heir.cast::<HtmlElement>().filter(|_| is_adrift) {
        focus_without_scrolling(&heir);
    }
}

/// A move puts another move under the pointer, and the second click of a double click would make it.
pub fn ignore_second_clicks() -> EventListener {
    let first = EventListenerOptions { phase: EventListenerPhase::Capture, passive: false };
    EventListener::new_with_options(&document(), "click", first, |event| {
        let moves =
            ".bench-panel, .bench-tools, .scl-panel, :is(.bench, .calculi:has(.scl-panel)) .figure";
        let is_second = event.dyn_ref::<MouseEvent>().is_some_and(|it| it.detail() > 1);
        if is_second && is_aimed_at(event, moves) && !is_aimed_at(event, ".repeats, label") {
            event.stop_propagation();
            event.prevent_default();
        }
    })
}
