//! The keyboard's focus.

use web_sys::{FocusOptions, HtmlElement};

pub fn focus_without_scrolling(element: &HtmlElement) {
    let options = FocusOptions::new();
    options.set_prevent_scroll(true);
    element.focus_with_options(&options).ok();
}
