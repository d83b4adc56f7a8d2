//! The browser's storage.

use std::sync::Once;

use blockwise_work::{Area, Browser};
use gloo::utils::window;
use wasm_bindgen_futures::{JsFuture, spawn_local};
use web_sys::Storage;

use super::mode;

pub struct ThisBrowser;

fn storage(area: Area) -> Option<Storage> {
    match area {
        _ if mode::is_embedded() => None,
        Area::Browser => window().local_storage().ok()?,
        Area::Tab => window().session_storage().ok()?,
    }
}

impl Browser for ThisBrowser {
    fn get(&self, area: Area, key: &str) -> Option<String> {
        storage(area)?.get_item(key).ok()?
    }

    fn set(&self, area: Area, key: &str, text: &str) -> bool {
        // An embedded figure is meant to keep nothing.
        mode::is_embedded() || storage(area).is_some_and(|it| it.set_item(key, text).is_ok())
    }

    fn remove(&self, area: Area, key: &str) {
        storage(area).map(|it| it.remove_item(key));
    }

    fn keys(&self) -> Vec<String> {
        let Some(storage) = storage(Area::Browser) else { return Vec::new() };
        (0..storage.length().unwrap_or(0)).filter_map(|index| storage.key(index).ok()?).collect()
    }

    fn now(&self) -> f64 {
        js_sys::Date::now()
    }

    fn random(&self) -> u32 {
        fresh_id()
    }
}

/// The path of this copy of the site.
pub fn folder() -> String {
    let path = window().location().pathname().unwrap_or_default();
    path.trim_end_matches(|letter| letter != '/').to_owned()
}

/// For what the page notes in the tab's storage that is no one's work. start.js makes it too.
pub fn key(name: &str) -> String {
    format!("blockwise {} {name}", folder())
}

/// A name that no other tab picks, and no earlier page in this one.
pub fn fresh_id() -> u32 {
    (js_sys::Math::random() * f64::from(u32::MAX)) as u32
}

/// Asks the browser not to evict the storage. Firefox passes the question on to the user, so it is
/// put only once there is something to lose.
pub fn ask_to_persist() {
    static ASKED: Once = Once::new();
    ASKED.call_once(|| {
        if let Ok(answer) = window().navigator().storage().persist() {
            spawn_local(async { _ = JsFuture::from(answer).await });
        }
    });
}
