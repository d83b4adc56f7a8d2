//! The address bar.

use gloo::utils::{history, window};
use wasm_bindgen::JsValue;

pub fn fragment() -> String {
    window().location().hash().unwrap_or_default()
}

/// Changes the fragment without adding to the history, and returns the whole address.
pub fn replace_fragment(fragment: &str) -> String {
    let present = window().location().href().unwrap_or_default();
    let address = format!("{}{fragment}", present.split('#').next().unwrap_or(""));
    // A browser may refuse a very long address, which can still be copied.
    history().replace_state_with_url(&JsValue::NULL, "", Some(&address)).ok();
    address
}
