//! How the page is being shown. The class of the root element says so, for the styles too.

use gloo::events::EventListener;
use gloo::utils::{document, document_element, window};
use yew::prelude::*;

const MODE_CHANGE: &str = "modechange";

/// In embed.html, which shows one figure and keeps nothing.
pub fn is_embedded() -> bool {
    document_element().class_name() == "embedded"
}

pub fn is_presenting() -> bool {
    document_element().class_name() == "presenting"
}

/// The same for a component, which is drawn again when that changes.
#[hook]
pub fn use_presenting() -> bool {
    let redraw = use_force_update();
    use_effect_with((), |()| {
        let listener = EventListener::new(&window(), MODE_CHANGE, move |_| redraw.force_update());
        move || drop(listener)
    });
    is_presenting()
}

/// On the full screen, if the browser has one to give.
pub fn set_presenting(is_on: bool) {
    document_element().set_class_name(if is_on { "presenting" } else { "" });
    if let Ok(event) = Event::new(MODE_CHANGE) {
        window().dispatch_event(&event).ok();
    }
    if is_on && document().fullscreen_enabled() {
        document_element().request_fullscreen().ok();
    } else if is_full_screen() {
        document().exit_fullscreen();
    }
}

pub fn is_full_screen() -> bool {
    document().fullscreen_element().is_some()
}
