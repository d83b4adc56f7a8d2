//! Scroll positions. On a wide screen the window never scrolls, so the browser restores none.

use gloo::utils::document;
use serde::{Deserialize, Serialize};
use web_sys::{Element, ScrollIntoViewOptions, ScrollLogicalPosition};

const SCROLLING: [&str; 5] =
    ["html", ".lesson-page", ".editor-scroll", ".panels", ".viewport-frame"];

/// From the left and the top, for each part of the page that scrolls.
#[derive(Clone, Default, Serialize, Deserialize)]
pub struct Scroll([(i32, i32); SCROLLING.len()]);

/// Scrolls as little as will show the first element that matches.
pub fn reveal(selector: &str) {
    let options = ScrollIntoViewOptions::new();
    options.set_block(ScrollLogicalPosition::Nearest);
    if let Ok(Some(element)) = document().query_selector(selector) {
        element.scroll_into_view_with_scroll_into_view_options(&options);
    }
}

fn parts() -> [Option<Element>; SCROLLING.len()] {
    SCROLLING.map(|selector| document().query_selector(selector).ok()?)
}

impl Scroll {
    pub fn now() -> Scroll {
        Scroll(parts().map(|part| part.map_or((0, 0), |it| (it.scroll_left(), it.scroll_top()))))
    }

    pub fn restore(&self) {
        for (part, (left, top)) in parts().into_iter().zip(self.0) {
            if let Some(part) = part {
                part.scroll_to_with_x_and_y(left.into(), top.into());
            }
        }
    }
}
