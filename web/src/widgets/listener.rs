//! Listeners that answer only some events.

use gloo::events::{EventListener, EventListenerOptions, EventListenerPhase};
use gloo::utils::document;
use wasm_bindgen::JsCast;
use yew::prelude::*;

use crate::browser::keyboard::is_after_click;

/// Passes on what `read` makes of an event, if it makes anything of it.
pub fn when<E: 'static, T: 'static>(
    callback: &Callback<T>,
    read: impl Fn(E) -> Option<T> + 'static,
) -> Callback<E> {
    let callback = callback.clone();
    Callback::from(move |event| {
        if let Some(value) = read(event) {
            callback.emit(value);
        }
    })
}

/// Offers each key of the page to `take`, which says whether it has used it.
#[hook]
pub fn use_keys(take: Callback<KeyboardEvent, bool>) {
    let latest = use_mut_ref(|| take.clone());
    latest.replace(take);
    use_effect_with((), move |()| {
        // A control hears a key first, unless it has the focus only from a click.
        let phases = [(EventListenerPhase::Capture, true), (EventListenerPhase::Bubble, false)];
        let listeners = phases.map(|(phase, is_early)| {
            let (latest, options) =
                (latest.clone(), EventListenerOptions { phase, passive: false });
            EventListener::new_with_options(&document(), "keydown", options, move |event| {
                let take = latest.borrow().clone();
                let key =
                    event.dyn_ref::<KeyboardEvent>().filter(|it| is_after_click(it) == is_early);
                if key.is_some_and(|key| take.emit(key.clone())) {
                    event.prevent_default();
                    event.stop_propagation();
                }
            })
        });
        move || drop(listeners)
    });
}
