//! A clicker's two keys, where no step bar has a use for them.

use gloo::events::{EventListener, EventListenerOptions};
use gloo::utils::document;
use wasm_bindgen::JsCast;
use yew::prelude::*;

use crate::browser::keyboard::{Way, way_of};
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
            let way = event.dyn_ref().and_then(way_of).filter(|_| mode::is_presenting());
            if way.is_some_and(|way| take.emit(way == Way::On)) {
                event.prevent_default();
            }
        });
        move || drop(keys)
    });
}
