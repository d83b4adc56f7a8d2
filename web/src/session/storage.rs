//! Work saved in the browser. Each piece of work is one entry of `localStorage`. A tab overwrites
//! only the entry that it made, and nothing is removed unless the user asks.

use gloo::utils::window;
use serde::{Deserialize, Serialize};
use web_sys::Storage;

use super::Session;

const FORMAT: u32 = 1;
const ENTRY_PREFIX: &str = "blockwise.work.";
/// In `sessionStorage`: the key of the entry that this tab shows.
const SHOWN: &str = "blockwise.shown";
/// In `sessionStorage`, only between leaving the page and loading it again. A duplicated tab
/// inherits `SHOWN` but not this, so two tabs never own one entry.
const HANDED_OVER: &str = "blockwise.handed-over";

/// In `sessionStorage`: set by start.js when the page's own code traps.
const CRASHED: &str = "blockwise.crashed";

#[derive(Serialize, Deserialize)]
struct Entry<S> {
    format: u32,
    saved_at: f64,
    session: S,
}

#[derive(Clone, PartialEq)]
pub struct SavedWork {
    pub key: String,
    /// Milliseconds since 1970.
    pub saved_at: f64,
    pub session: Session,
}

/// Storage is full, or switched off.
pub struct NotSaved;

/// Where this tab keeps its work.
pub struct Shelf {
    key: Option<String>,
    owned: bool,
    /// What the entry was last given.
    saved: Option<Session>,
}

impl Shelf {
    /// With what the tab showed before it was reloaded, or else the newest work.
    pub fn open() -> (Shelf, Option<Session>) {
        let tab_item = |name| tab_storage()?.get_item(name).ok()?;
        let shown = tab_item(SHOWN).and_then(read);
        let owned = shown.is_some() && tab_item(HANDED_OVER).is_some();
        let work = shown.or_else(|| saved_work().into_iter().next());
        let (key, session) = work.map(|work| (work.key, work.session)).unzip();
        let shelf = Shelf { key, owned, saved: session.clone() };
        shelf.take_back();
        if let Some((storage, key)) = tab_storage().zip(shelf.key.as_ref()) {
            storage.set_item(SHOWN, key).ok();
        }
        (shelf, session)
    }

    /// Leaves the present entry as it is, for other work to be opened over it.
    pub fn turn_to(&mut self, session: &Session) {
        let same = saved_work().into_iter().find(|work| work.session.is_same_work(session));
        *self = Shelf { key: same.map(|work| work.key), owned: false, saved: None };
    }

    pub fn save(&mut self, session: &Session) -> Result<(), NotSaved> {
        if self.saved.as_ref() == Some(session) {
            return Ok(());
        }
        let holds_same_work =
            |key: &str| read(key.to_owned()).is_some_and(|work| work.session.is_same_work(session));
        let saved_at = js_sys::Date::now();
        let key = match self.key.take() {
            Some(key) if self.owned || holds_same_work(&key) => key,
            _ => {
                self.owned = true;
                let salt = (js_sys::Math::random() * 1e9) as u32;
                format!("{ENTRY_PREFIX}{}-{salt}", saved_at as u64)
            }
        };
        let key = self.key.insert(key);
        let entry = Entry { format: FORMAT, saved_at, session };
        let json = serde_json::to_string(&entry).expect("a session is plain data");
        let set = |storage: Option<Storage>, name, value| storage?.set_item(name, value).ok();
        set(local_storage(), key, &json).ok_or(NotSaved)?;
        set(tab_storage(), SHOWN, key).ok_or(NotSaved)?;
        self.saved = Some(session.clone());
        Ok(())
    }

    /// Lets the next page that loads in this tab go on with the same entry.
    pub fn hand_over(&self) {
        if let Some(storage) = tab_storage().filter(|_| self.owned) {
            // Failing that, the next page saves a copy.
            storage.set_item(HANDED_OVER, "yes").ok();
        }
    }

    pub fn take_back(&self) {
        if let Some(storage) = tab_storage() {
            storage.remove_item(HANDED_OVER).ok();
        }
    }
}

/// The newest comes first.
pub fn saved_work() -> Vec<SavedWork> {
    let Some(storage) = local_storage() else {
        return Vec::new();
    };
    let mut all: Vec<SavedWork> = (0..storage.length().unwrap_or(0))
        .filter_map(|index| storage.key(index).ok()?)
        .filter(|key| key.starts_with(ENTRY_PREFIX))
        .filter_map(read)
        .collect();
    all.sort_by(|a, b| b.saved_at.total_cmp(&a.saved_at));
    all
}

/// Whether the page before this one in the tab crashed.
pub fn take_crash_mark() -> bool {
    tab_storage().is_some_and(|storage| {
        let mark = storage.get_item(CRASHED).ok().flatten();
        storage.remove_item(CRASHED).ok();
        mark.is_some()
    })
}

pub fn delete(key: &str) {
    if let Some(storage) = local_storage() {
        storage.remove_item(key).ok();
    }
}

fn read(key: String) -> Option<SavedWork> {
    let json = local_storage()?.get_item(&key).ok()??;
    let entry: Entry<Session> = serde_json::from_str(&json).ok()?;
    (entry.format == FORMAT).then_some(SavedWork {
        key,
        saved_at: entry.saved_at,
        session: entry.session,
    })
}

pub fn local_storage() -> Option<Storage> {
    window().local_storage().ok()?
}

fn tab_storage() -> Option<Storage> {
    window().session_storage().ok()?
}
