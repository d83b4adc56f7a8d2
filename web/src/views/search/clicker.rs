//! A clicker's two keys, where no step bar has a use for them.

use gloo::events::{EventListener, EventListenerOptions};
use gloo::utils::window;
use wasm_bindgen::JsCast;
use yew::prelude::*;

use crate::browser::keyboard::is_aimed_at;
use crate::browser::mode;

/// While presenting, tells `on_press` whether each such key leads forward.
#[hook]
pub fn use_clicker(on_press: Callback<bool>) {
    let latest = use_mut_ref(Callback::noop);
    latest.replace(on_press);
    use_effect_with((), move |()| {
        // The window hears a key after the step bar, which listens on the document.
        let options = EventListenerOptions::enable_prevent_default();
        let keys = EventListener::new_with_options(&window(), "keydown", options, move |event| {
            if let Some(is_forward) = event.dyn_ref().and_then(direction) {
                event.prevent_default();
                let on_press = latest.borrow().clone();
                on_press.emit(is_forward);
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
