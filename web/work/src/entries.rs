//! Specifications and models in the browser's storage. Each is one entry, and none is removed unless
//! the user asks.

use std::collections::BTreeMap;
use std::rc::Rc;

use blockwise::internal::course::Answer;
use serde::{Deserialize, Serialize};

use crate::session::{FORMAT, ModelsState, Session};
use crate::store::{Area, Store};

/// Format 1 did not tell one copy of the site from another. So every copy reads these entries, and
/// none writes to them.
const FORMAT_1_PREFIX: &str = "blockwise.work.";
/// What the names of entries start with.
pub const SPECIFICATION: &str = "work.";
pub const MODEL: &str = "model.";

#[derive(Clone, Debug, PartialEq)]
pub enum Document {
    /// Without its model.
    Specification(Rc<Session>),
    Model(Rc<ModelsState>),
}

impl Document {
    pub fn is_same_work(&self, other: &Document) -> bool {
        match (self, other) {
            (Document::Specification(one), Document::Specification(other)) => {
                one.is_same_work(other)
            }
            (Document::Model(one), Document::Model(other)) => one.is_same_work(other),
            _ => false,
        }
    }

    /// An empty text, an untouched example and an untouched countermodel are not.
    pub fn is_users_own(&self) -> bool {
        match self {
            Document::Specification(session) => session.is_users_own(),
            Document::Model(model) => model.is_users_own(),
        }
    }
}

/// That of a model is a session too, which holds nothing else.
#[derive(Serialize, Deserialize)]
struct Entry<S> {
    format: u32,
    saved_at: f64,
    session: S,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    model: Option<String>,
}

#[derive(Clone, PartialEq)]
pub struct Saved {
    pub key: String,
    /// Milliseconds since 1970.
    pub saved_at: f64,
    pub document: Document,
    /// Of a specification: the name of the entry of the model that stands beside it.
    pub(crate) model: Option<String>,
    /// The student's progress, which format 1 kept in each entry.
    answers: BTreeMap<String, Answer>,
}

impl Store {
    pub fn entry(&self, key: &str) -> Option<Saved> {
        let Entry::<Session> { format, saved_at, session, model } =
            serde_json::from_str(&self.get(Area::Browser, key)?).ok()?;
        let mut session = session.stored_in(format)?;
        let answers = match format {
            1 => std::mem::take(&mut session.lessons.sent_answers),
            _ => BTreeMap::new(),
        };
        let document = match key.starts_with(&self.key(MODEL)) {
            true => Document::Model(Rc::new(session.models)),
            false => Document::Specification(Rc::new(session)),
        };
        Some(Saved { key: key.to_owned(), saved_at, document, model, answers })
    }

    pub fn put_entry(
        &mut self,
        key: &str,
        saved_at: f64,
        document: &Document,
        model: Option<String>,
    ) {
        let session = match document {
            Document::Specification(session) => session.clone(),
            Document::Model(model) => {
                Rc::new(Session { models: ModelsState::clone(model), ..Session::default() })
            }
        };
        let json = serde_json::to_string(&Entry { format: FORMAT, saved_at, session, model });
        self.put(Area::Browser, key, Some(json.expect("a session is plain data")));
    }

    pub fn fresh_key(&self, document: &Document) -> String {
        let sort = if matches!(document, Document::Model(_)) { MODEL } else { SPECIFICATION };
        self.key(&format!("{sort}{}", self.fresh_word()))
    }

    /// `None` for an entry that this copy of the site may not write to.
    pub fn name_of(&self, key: &str) -> Option<String> {
        key.strip_prefix(&self.key("")).map(str::to_owned)
    }

    fn newest_first(&self, prefixes: &[&str]) -> Vec<Saved> {
        let mut all = Vec::<Saved>::new();
        let is_wanted = |key: &&String| prefixes.iter().any(|prefix| key.starts_with(prefix));
        for saved in self.keys().iter().filter(is_wanted).filter_map(|key| self.entry(key)) {
            all.insert(all.partition_point(|newer| newer.saved_at > saved.saved_at), saved);
        }
        all
    }

    /// The newest comes first.
    pub fn entries(&self) -> Vec<Saved> {
        self.newest_first(&[&self.key(SPECIFICATION), &self.key(MODEL), FORMAT_1_PREFIX])
    }

    pub fn entry_with(&self, document: &Document) -> Option<Saved> {
        self.entries().into_iter().find(|saved| saved.document.is_same_work(document))
    }

    /// The answers in every entry of format 1, the newest first.
    pub fn format_1_answers(&self) -> impl Iterator<Item = (String, Answer)> + use<> {
        self.newest_first(&[FORMAT_1_PREFIX]).into_iter().flat_map(|saved| saved.answers)
    }
}
