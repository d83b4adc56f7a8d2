//! The clipboard.

use gloo::events::{EventListener, EventListenerOptions};
use gloo::utils::{document, window};
use wasm_bindgen::JsCast;
use wasm_bindgen_futures::JsFuture;
use web_sys::{Blob, ClipboardEvent, ClipboardItem, HtmlDocument};

/// Returns whether the browser allowed it.
pub async fn copy(text: &str) -> bool {
    let clipboard = window().navigator().clipboard();
    (!clipboard.is_undefined() && JsFuture::from(clipboard.write_text(text)).await.is_ok())
        || copy_by_command(text.to_owned())
}

pub async fn copy_picture(png: &Blob) -> bool {
    let (clipboard, record) = (window().navigator().clipboard(), js_sys::Object::new());
    js_sys::Reflect::set(&record, &"image/png".into(), png).ok();
    match ClipboardItem::new_with_record_from_str_to_blob_promise(record.unchecked_ref()) {
        Ok(item) if !clipboard.is_undefined() => {
            let written = clipboard.write(&js_sys::Array::of1(&item));
            JsFuture::from(written).await.is_ok()
        }
        _ => false,
    }
}

/// A site served over plain HTTP, as on a classroom network, has no `navigator.clipboard`.
fn copy_by_command(text: String) -> bool {
    let options = EventListenerOptions::enable_prevent_default();
    let _listener = EventListener::new_with_options(&document(), "copy", options, move |event| {
        if let Some(data) = event.unchecked_ref::<ClipboardEvent>().clipboard_data() {
            data.set_data("text/plain", &text).ok();
            event.prevent_default();
        }
    });
    document().unchecked_into::<HtmlDocument>().exec_command("copy").unwrap_or(false)
}
