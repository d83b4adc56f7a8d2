//! Which rules a student wants who presses Rules in a lesson or a set.

use blockwise::internal::course::ProofStyle;
use gloo::utils::{document, window};
use wasm_bindgen::JsCast;
use web_sys::Element;

use crate::reference::Wanted;

/// On the section of an exercise that asks for a proof.
const CALCULUS: &str = "data-calculus";
/// On the one that was last clicked.
const IN_USE: &str = "data-in-use";

pub fn note_use(section: &Element) {
    if let Ok(Some(before)) = document().query_selector(&format!("[{IN_USE}]")) {
        before.remove_attribute(IN_USE).ok();
    }
    section.set_attribute(IN_USE, "").ok();
}

/// Those of the exercise that was last clicked, or else of the one nearest to the middle of the screen.
pub fn rules_in_view() -> Wanted {
    let Ok(all) = document().query_selector_all(&format!(".lesson [{CALCULUS}]")) else {
        return Wanted::All;
    };
    let middle = window().inner_height().ok().and_then(|it| it.as_f64()).unwrap_or(0.0) / 2.0;
    let remoteness = |section: &Element| {
        let bounds = section.get_bounding_client_rect();
        let distance = (bounds.top() - middle).max(middle - bounds.bottom()).max(0.0);
        (!section.has_attribute(IN_USE), distance as u32)
    };
    let sections = (0..all.length()).filter_map(|at| all.get(at)?.dyn_into::<Element>().ok());
    let key = sections.min_by_key(remoteness).and_then(|it| it.get_attribute(CALCULUS));
    let styles = [ProofStyle::Sclp, ProofStyle::Labelled, ProofStyle::Tableau, ProofStyle::Scl];
    styles
        .into_iter()
        .find(|it| Some(it.key()) == key.as_deref())
        .map_or(Wanted::All, Wanted::Style)
}
