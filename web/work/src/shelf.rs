//! The specifications and models that one tab has had open, and the entries that they are saved in.
//!
//! A tab changes the work in an entry only if it made that entry and finds it as it left it.
//! Otherwise it takes a new one, so no tab and no document can overwrite another's work.

use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;

use serde::{Deserialize, Serialize};

use crate::entries::{Document, Saved};
use crate::session::{ModelsState, Session};
use crate::store::{Area, Store};

/// In the tab's storage: the piece that it shows.
const SHOWN: &str = "shown";
/// In the tab's storage, only between leaving the page and loading it again: `Shelf::made`. A
/// duplicated tab does not inherit it, so two tabs never own one entry.
const HANDED_OVER: &str = "made";
/// In the tab's storage: the key of the entry that it showed in format 1.
const FORMAT_1_SHOWN: &str = "blockwise.shown";

/// Names a specification within a tab, through edits and reloads.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Piece(u32);

impl Piece {
    /// In the tab's storage: the key of its entry.
    fn name(self) -> String {
        format!("piece.{}", self.0)
    }
}

/// Where a document is saved, and what this tab last knew to be there.
#[derive(Clone)]
pub struct Place {
    key: String,
    held: Document,
}

impl Place {
    fn of(saved: &Saved) -> Place {
        Place { key: saved.key.clone(), held: saved.document.clone() }
    }
}

/// A specification, and the model beside it.
#[derive(Clone)]
pub struct Open {
    pub piece: Piece,
    pub session: Rc<Session>,
    /// `None` until it is first saved.
    place: Option<Place>,
    model_place: Option<Place>,
}

pub struct Shelf {
    pub open: Open,
    /// As they were left.
    set_aside: BTreeMap<Piece, Open>,
    /// The entries that this tab has made: each with the piece that may change it, or of a model.
    made: BTreeSet<String>,
    /// A new tab opens the newest entry, so work that comes back is saved even if it is unchanged.
    has_turned: bool,
}

impl Open {
    /// Until one of them is changed, each shares any entry that holds the same work.
    pub fn new(store: &Store, session: Session) -> Open {
        let piece = Piece(store.browser.random());
        let mut open = Open { piece, session: Rc::new(session), place: None, model_place: None };
        open.place = store.entry_with(&open.specification()).as_ref().map(Place::of);
        open.with_model(store, open.session.models.clone())
    }

    /// `None` if the entry holds a model.
    pub fn saved(store: &Store, saved: &Saved) -> Option<Open> {
        let Document::Specification(session) = &saved.document else { return None };
        let (piece, place) = (Piece(store.browser.random()), Some(Place::of(saved)));
        let mut open = Open { piece, session: session.clone(), place, model_place: None };
        open.take_model(saved.model.as_ref().and_then(|name| store.entry(&store.key(name))));
        Some(open)
    }

    pub fn with_model(&self, store: &Store, models: ModelsState) -> Open {
        let mut open = self.clone();
        Rc::make_mut(&mut open.session).models = models;
        let same = (!open.session.models.is_blank()).then(|| store.entry_with(&open.model()));
        open.model_place = same.flatten().as_ref().map(Place::of);
        open
    }

    pub fn beside_model_of(mut self, other: &Open) -> Open {
        Rc::make_mut(&mut self.session).models = other.session.models.clone();
        Open { model_place: other.model_place.clone(), ..self }
    }

    pub fn has_model_of(&self, other: &Open) -> bool {
        let key = |open: &Open| open.model_place.as_ref().map(|place| place.key.clone());
        key(self) == key(other)
    }

    fn take_model(&mut self, saved: Option<Saved>) {
        if let Some(saved @ Saved { document: Document::Model(model), .. }) = &saved {
            Rc::make_mut(&mut self.session).models = ModelsState::clone(model);
            self.model_place = Some(Place::of(saved));
        }
    }

    pub fn specification(&self) -> Document {
        let models = ModelsState::default();
        Document::Specification(Rc::new(Session { models, ..Session::clone(&self.session) }))
    }

    pub fn model(&self) -> Document {
        Document::Model(Rc::new(self.session.models.without_history()))
    }
}

impl Shelf {
    /// With the wanted piece, or what the tab showed before a reload, or else the newest work.
    pub fn new(store: &mut Store, wanted: Option<Piece>, first: Session) -> Shelf {
        let made: Vec<String> = store.read(Area::Tab, HANDED_OVER).unwrap_or_default();
        store.remove(Area::Tab, HANDED_OVER);
        let mut pieces = wanted.into_iter().chain(store.read(Area::Tab, SHOWN));
        let open = pieces.find_map(|piece| recall(store, piece)).or_else(|| {
            let shown = store.get(Area::Tab, FORMAT_1_SHOWN).and_then(|key| store.entry(&key));
            shown.into_iter().chain(store.entries()).find_map(|saved| Open::saved(store, &saved))
        });
        let open = open.unwrap_or_else(|| Open::new(store, first));
        let mut shelf =
            Shelf { open, set_aside: BTreeMap::new(), made: BTreeSet::new(), has_turned: false };
        shelf.made.extend(made);
        shelf.note_place(store);
        shelf
    }

    /// For a reload.
    fn note_place(&self, store: &mut Store) {
        if let Open { piece, place: Some(place), .. } = &self.open {
            store.write(Area::Tab, &piece.name(), &place.key);
            store.write(Area::Tab, SHOWN, piece);
        }
    }

    /// `None` if the piece is from before a reload, and has been deleted.
    pub fn find(&self, store: &Store, piece: Piece) -> Option<Open> {
        let aside = self.set_aside.get(&piece).filter(|_| piece != self.open.piece);
        let open = aside.or(Some(&self.open).filter(|it| it.piece == piece)).cloned();
        open.or_else(|| recall(store, piece))
    }

    /// Only `Documents::replace` calls this, which has saved what is open.
    pub fn turn_to(&mut self, store: &Store, mut next: Open) {
        // Its model may have been edited beside another specification since.
        let own = next.model_place.as_ref().filter(|place| self.made.contains(&place.key));
        let edited = own.and_then(|place| {
            store.entry(&place.key).filter(|it| !it.document.is_same_work(&place.held))
        });
        next.take_model(edited);
        let left = std::mem::replace(&mut self.open, next);
        self.set_aside.insert(left.piece, left);
        self.has_turned = true;
    }

    pub fn save(&mut self, store: &mut Store) {
        let (mut place, mut model_place) = (self.open.place.clone(), self.open.model_place.clone());
        let key_before = model_place.as_ref().map(|it| it.key.clone());
        let model = self.open.model();
        let is_due = |place: &Option<Place>, document: &Document| {
            place.as_ref().is_none_or(|it| it.held != *document)
        };
        let has_model = model_place.is_some() || !self.open.session.models.is_blank();
        if has_model && (self.has_turned || is_due(&model_place, &model)) {
            model_place = Some(self.write(store, model_place, "", model, None));
        }
        let key = model_place.as_ref().map(|it| it.key.clone());
        let specification = self.open.specification();
        if self.has_turned || key != key_before || is_due(&place, &specification) {
            let (owner, name) = (self.open.piece.name(), key.and_then(|key| store.name_of(&key)));
            place = Some(self.write(store, place, &owner, specification, name));
        }
        (self.open.place, self.open.model_place, self.has_turned) = (place, model_place, false);
        self.note_place(store);
    }

    fn write(
        &mut self,
        store: &mut Store,
        place: Option<Place>,
        owner: &str,
        document: Document,
        model: Option<String>,
    ) -> Place {
        let may_overwrite = |Place { key, held }: &Place| {
            let now = store.entry(key).filter(|_| store.name_of(key).is_some());
            let is_owner = self.made.contains(&format!("{owner}{key}"));
            now.is_some_and(|Saved { document: now, .. }| {
                now.is_same_work(&document) || is_owner && now.is_same_work(held)
            })
        };
        let key = place.filter(may_overwrite).map(|place| place.key).unwrap_or_else(|| {
            let key = store.fresh_key(&document);
            self.made.insert(format!("{owner}{key}"));
            key
        });
        store.put_entry(&key, store.browser.now(), &document, model);
        Place { key, held: document }
    }

    /// Lets the next page that loads in this tab go on with the same entries.
    pub fn hand_over(&self, store: &mut Store) {
        store.write(Area::Tab, HANDED_OVER, &Vec::from_iter(self.made.iter().cloned()));
    }

    pub fn take_back(&self, store: &mut Store) {
        store.remove(Area::Tab, HANDED_OVER);
    }
}

fn recall(store: &Store, piece: Piece) -> Option<Open> {
    let saved = store.entry(&store.read::<String>(Area::Tab, &piece.name())?)?;
    Some(Open { piece, ..Open::saved(store, &saved)? })
}
