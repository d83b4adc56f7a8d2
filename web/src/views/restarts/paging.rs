//! Paging through the comparison with a clicker.

use wasm_bindgen::JsCast;
use web_sys::{Element, HtmlElement};

/// The part of a screenful that a press moves by, so that a row which was cut is then seen whole.
const STRIDE: f32 = 0.85;

/// Moves to the next section or the one before, or by a screenful if that is further. A proof that
/// fills the screen and has more to show moves first. Returns whether anything moved.
pub fn page(comparison: &Element, is_forward: bool) -> bool {
    let (now, children) = (comparison.scroll_top(), comparison.child_nodes());
    let mut target = now + stride(comparison, is_forward);
    for section in (0..children.length()).filter_map(|index| children.item(index)) {
        let Some(section) =
            section.dyn_ref::<HtmlElement>().filter(|it| it.tag_name() == "SECTION")
        else {
            continue;
        };
        let top = section.offset_top();
        if top.abs_diff(now) <= 1 {
            let proof = section.query_selector(".viewport-frame").ok().flatten();
            // A tree is read upwards, and an outline downwards.
            let is_outline = section.query_selector(".outline").is_ok_and(|it| it.is_some());
            let is_down = is_forward == is_outline;
            if proof.is_some_and(|it| scroll(&it, it.scroll_top() + stride(&it, is_down))) {
                return true;
            }
        } else if now.min(target) < top && top < now.max(target) {
            target = top;
        }
    }
    scroll(comparison, target)
}

fn stride(element: &Element, is_down: bool) -> i32 {
    (element.client_height() as f32 * if is_down { STRIDE } else { -STRIDE }) as i32
}

fn scroll(element: &Element, top: i32) -> bool {
    let before = element.scroll_top();
    element.set_scroll_top(top);
    element.scroll_top() != before
}
