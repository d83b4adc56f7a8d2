//! A clicker's two keys, where no step bar has a use for them.

use gloo::events::{EventListener, EventListenerOptions};
use gloo::utils::document;
use wasm_bindgen::JsCast;
use yew::prelude::*;

use crate::browser::keyboard::is_aimed_at;
use crate::browser::mode;

/// While presenting, tells `take` whether each such key leads forward. It says whether it used it.
#[hook]
pub fn use_clicker(take: Callback<bool, bool>) {
    let latest = use_mut_ref(|| take.clone());
    latest.replace(take);
    use_effect_with((), move |()| {
        let options = EventListenerOptions::enable_prevent_default();
        let keys = EventListener::new_with_options(&document(), "keydown", options, move |event| {
            let take = latest.borrow().clone();
            if event.dyn_ref().and_then(direction).is_some_and(|is_forward| take.emit(is_forward)) {
                event.prevent_default();
            }
        });
        move || drop(keys)
    });
}

fn direction(event: &KeyboardEvent) -> Option<bool> {
    let key = event.key();
    let (is_forward, takers) = match key.as_str() {
        "PageDown" | "PageUp" => (key == "PageDown", "dialog, [role=menu]"),
        "ArrowRight" | "ArrowDown" | "ArrowLeft" | "ArrowUp" => (
            key == "ArrowRight" || key == "ArrowDown",
            "dialog, [role=menu], [role=tablist], input, select, textarea",
        ),
        " " => (!event.shift_key(), "dialog, button, summary, input, select, textarea"),
        _ => return None,
    };
    let has_modifier = event.ctrl_key() || event.meta_key() || event.alt_key();
    let is_taken = has_modifier || event.default_prevented() || is_aimed_at(event, takers);
    (mode::is_presenting() && !is_taken).then_some(is_forward)
}
