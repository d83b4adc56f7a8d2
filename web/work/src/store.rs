//! The browser's storage. It belongs to a whole host, so keys start with the site's own path.
//!
//! A write that fails is held here. It is read back like any other, and is tried again.

use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Area {
    /// `localStorage`, which every tab shares.
    Browser,
    /// `sessionStorage`, which survives a reload and is copied to a duplicated tab.
    Tab,
}

pub trait Browser {
    fn get(&self, area: Area, key: &str) -> Option<String>;
    /// Returns false if the storage is full, or switched off.
    fn set(&self, area: Area, key: &str, text: &str) -> bool;
    fn remove(&self, area: Area, key: &str);
    /// Of [`Area::Browser`].
    fn keys(&self) -> Vec<String>;
    /// In milliseconds since 1970.
    fn now(&self) -> f64;
    fn random(&self) -> u32;
}

/// What some keys held before a change, and after it.
#[derive(Clone, Default)]
pub struct Journal(BTreeMap<String, [Option<String>; 2]>);

impl Journal {
    pub fn is_empty(&self) -> bool {
        self.0.values().all(|[before, after]| before == after)
    }
}

pub struct Store {
    pub browser: Rc<dyn Browser>,
    path: String,
    unwritten: BTreeMap<(Area, String), String>,
    /// While there is one, it takes note of each change to the shared storage.
    pub journal: Option<Journal>,
}

/// The folder without what changes when a teacher edits it. In Moodle that is the number after
/// `mod_…/content/`. arrival.js knows this too.
pub fn lasting_path(folder: &str) -> String {
    let mut parts = Vec::from_iter(folder.split('/'));
    let is_revised = |three: &[&str]| {
        three[0].starts_with("mod_") && three[1] == "content" && three[2].parse::<u64>().is_ok()
    };
    if let Some(at) = parts.windows(3).position(is_revised) {
        parts.remove(at + 2);
    }
    parts.join("/")
}

impl Store {
    pub fn new(browser: Rc<dyn Browser>, path: String) -> Store {
        Store { browser, path, unwritten: BTreeMap::new(), journal: None }
    }

    pub fn path(&self) -> &str {
        &self.path
    }

    /// That of another copy of the site on this host.
    pub fn at(&self, path: &str) -> Store {
        Store::new(self.browser.clone(), path.to_owned())
    }

    pub fn key(&self, name: &str) -> String {
        format!("blockwise {} {name}", self.path)
    }

    /// A word that no other tab picks.
    pub fn fresh_word(&self) -> String {
        format!("{}-{}", self.browser.now() as u64, self.browser.random())
    }

    pub fn get(&self, area: Area, key: &str) -> Option<String> {
        let held = self.unwritten.get(&(area, key.to_owned())).cloned();
        held.or_else(|| self.browser.get(area, key))
    }

    /// `None` removes it.
    pub fn put(&mut self, area: Area, key: &str, text: Option<String>) {
        let before =
            self.journal.as_ref().filter(|_| area == Area::Browser).map(|_| self.get(area, key));
        if let Some((before, Journal(changes))) = before.zip(self.journal.as_mut()) {
            changes.entry(key.to_owned()).or_insert([before, None])[1] = text.clone();
        }
        self.unwritten.remove(&(area, key.to_owned()));
        match text {
            Some(text) if self.browser.set(area, key, &text) => {}
            Some(text) => _ = self.unwritten.insert((area, key.to_owned()), text),
            None => self.browser.remove(area, key),
        }
    }

    pub fn retry(&mut self) {
        self.unwritten.retain(|(area, key), text| !self.browser.set(*area, key, text));
    }

    /// Whether something would be lost if the page were closed.
    pub fn is_behind(&self) -> bool {
        self.unwritten.keys().any(|(area, _)| *area == Area::Browser)
    }

    /// Returns false, and changes nothing, if one of the keys has changed again.
    pub fn roll_back(&mut self, Journal(changes): &Journal) -> bool {
        let is_untouched =
            changes.iter().all(|(key, [_, after])| self.get(Area::Browser, key) == *after);
        for (key, [before, _]) in changes.iter().filter(|_| is_untouched) {
            self.put(Area::Browser, key, before.clone());
        }
        is_untouched
    }

    /// Of the whole host.
    pub fn keys(&self) -> BTreeSet<String> {
        let held = self.unwritten.keys().filter(|(area, _)| *area == Area::Browser);
        let mut keys = BTreeSet::new();
        keys.extend(self.browser.keys().into_iter().chain(held.map(|(_, key)| key.clone())));
        keys
    }

    /// Of all that this copy of the site keeps.
    pub fn names(&self) -> Vec<String> {
        let own = self.key("");
        self.keys().iter().filter_map(|key| Some(key.strip_prefix(&own)?.to_owned())).collect()
    }

    /// Those of the other copies of the site that have stored something.
    pub fn other_paths(&self) -> Vec<String> {
        let keys = self.keys();
        let mut paths =
            Vec::from_iter(keys.iter().filter_map(|key| {
                Some(key.strip_prefix("blockwise ")?.split_once(' ')?.0.to_owned())
            }));
        paths.dedup();
        paths.retain(|path| *path != self.path);
        paths
    }

    pub fn read<T: DeserializeOwned>(&self, area: Area, name: &str) -> Option<T> {
        decode(&self.get(area, &self.key(name))?)
    }

    pub fn write(&mut self, area: Area, name: &str, value: &impl Serialize) {
        self.put(area, &self.key(name), Some(encode(value)));
    }

    pub fn remove(&mut self, area: Area, name: &str) {
        self.put(area, &self.key(name), None);
    }
}

const RECORD_FORMAT: u32 = 1;

/// How all that is smaller than a session is stored.
#[derive(Serialize, Deserialize)]
struct Record<T> {
    format: u32,
    value: T,
}

pub fn encode(value: &impl Serialize) -> String {
    serde_json::to_string(&Record { format: RECORD_FORMAT, value }).expect("it is plain data")
}

pub fn decode<T: DeserializeOwned>(json: &str) -> Option<T> {
    let record: Record<T> = serde_json::from_str(json).ok()?;
    (record.format == RECORD_FORMAT).then_some(record.value)
}
