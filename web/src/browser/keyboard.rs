//! The keyboard's focus, and the keys that work wherever it is.

use std::cell::RefCell;

use gloo::events::{EventListener, EventListenerOptions};
use gloo::utils::{document, window};
use wasm_bindgen::JsCast;
use web_sys::{Element, FocusOptions, HtmlElement};
use yew::prelude::*;

use super::mode;

/// What takes every key for itself.
const TYPED_INTO: &str = "dialog, [role=menu], textarea, input:not([type=range], [type=checkbox])";
/// What has a use of its own for the left and right arrows, for those who come by keyboard.
const CHOOSERS: &str = "select, [role=tab]";

thread_local! {
    /// The chooser or label that was last clicked, unless Tab has been pressed since.
    static CLICKED: RefCell<Option<Element>> = const { RefCell::new(None) };
}

#[derive(Clone, Copy, PartialEq)]
pub enum Way {
    On,
    Back,
}

pub fn focus_without_scrolling(element: &HtmlElement) {
    let options = FocusOptions::new();
    options.set_prevent_scroll(true);
    element.focus_with_options(&options).ok();
}

/// The first element that matches, without scrolling.
pub fn focus(selector: &str) {
    if let Ok(Some(element)) = document().query_selector(selector) {
        focus_without_scrolling(element.unchecked_ref());
    }
}

fn aim(event: &Event, selector: &str) -> Option<Element> {
    event.target()?.dyn_into::<Element>().ok()?.closest(selector).ok()?
}

/// Whether the event's target matches the selector, or lies in something that does.
pub fn is_aimed_at(event: &Event, selector: &str) -> bool {
    aim(event, selector).is_some()
}

/// From now on, a tab or a list that has the focus only from a click leaves the arrows to the steps.
pub fn free_arrows_after_clicks() {
    let first = EventListenerOptions::run_in_capture_phase();
    let note = |event: &Event| CLICKED.set(aim(event, &format!("label, {CHOOSERS}")));
    EventListener::new_with_options(&window(), "pointerdown", first, note).forget();
    let forget = |event: &Event| {
        if event.dyn_ref().is_some_and(|it: &KeyboardEvent| it.key() == "Tab") {
            CLICKED.set(None);
        }
    };
    EventListener::new_with_options(&window(), "keydown", first, forget).forget();
}

/// Whether it goes to a chooser that has the focus only from a click.
pub fn is_after_click(event: &Event) -> bool {
    let chooser = aim(event, CHOOSERS);
    CLICKED.with_borrow(|it| it.as_ref().is_some_and(|it| it.contains(chooser.as_deref())))
}

/// Whether the key is one that neither the browser nor the control in focus has a claim to.
pub fn is_free(event: &KeyboardEvent) -> bool {
    let has_modifier = event.ctrl_key() || event.meta_key() || event.alt_key();
    let is_claimed = match event.key().as_str() {
        // A clicker sends these, and its holder is far from the keyboard's focus.
        "PageDown" | "PageUp" if mode::is_presenting() => is_aimed_at(event, "dialog, [role=menu]"),
        _ if is_aimed_at(event, TYPED_INTO) => true,
        "ArrowLeft" | "ArrowRight" => is_aimed_at(event, CHOOSERS) && !is_after_click(event),
        "+" | "=" | "-" | "0" => is_aimed_at(event, "select") && !is_after_click(event),
        " " => is_aimed_at(event, "select, [type=checkbox]"),
        _ => is_aimed_at(event, "select"),
    };
    !(has_modifier || is_claimed || event.default_prevented())
}

/// The way in which a free key steps, if it does.
pub fn way_of(event: &KeyboardEvent) -> Option<Way> {
    match (event.key().as_str(), event.shift_key(), mode::is_presenting()) {
        _ if !is_free(event) => None,
        ("ArrowRight" | "PageDown", false, _) | ("ArrowDown" | " ", false, true) => Some(Way::On),
        ("ArrowLeft" | "PageUp", false, _) | ("ArrowUp", false, true) | (" ", true, true) => {
            Some(Way::Back)
        }
        _ => None,
    }
}
