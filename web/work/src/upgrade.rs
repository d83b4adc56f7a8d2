//! Adds to what an earlier release has stored what this one needs to know of it. A tab of that
//! release may still be open, so this runs whenever another has written.

use std::rc::Rc;

use blockwise::internal::modelling::ModelLogic;
use blockwise::internal::syntax::parse_in;

use crate::entries::{Document, Saved};
use crate::session::Session;
use crate::store::{Area, Store};
use crate::study::{Library, Person};

/// A session once held its model, which was read in the logic of its text.
pub fn separate_models(store: &mut Store) {
    for Saved { key, saved_at, document, .. } in store.entries() {
        let Document::Specification(session) = document else { continue };
        if session.models.is_blank() || store.name_of(&key).is_none() {
            continue;
        }
        let mut session = Rc::unwrap_or_clone(session);
        session.pin_logic_of_model();
        let model = Document::Model(Rc::new(std::mem::take(&mut session.models)));
        let model_key = store.entry_with(&model).map(|same| same.key).unwrap_or_else(|| {
            let key = store.fresh_key(&model);
            store.put_entry(&key, saved_at, &model, None);
            key
        });
        // The old entry is the model's only lasting place until the new one is written.
        if !store.is_behind() {
            let document = Document::Specification(Rc::new(session));
            store.put_entry(&key, saved_at, &document, store.name_of(&model_key));
        }
    }
}

impl Session {
    pub(crate) fn pin_logic_of_model(&mut self) {
        let model = &mut self.models.model;
        if model.own_logic().is_none()
            && !model.typed().is_empty()
            && let Ok(read) = parse_in(self.edition, &self.text, None)
        {
            let (logic, regime) = (read.specification.logic, read.specification.regime);
            model.logic = ModelLogic { logic, regime }.declarations().map(Rc::from);
        }
    }
}

/// An answer once did not say what it was made for. That is the set as it is stored, unless the
/// answer was right once and no longer is. Returns whether there was such an answer.
pub fn record_versions(store: &mut Store, library: &Library) -> bool {
    let Some(progress) = library.people().find(|it| it.person == Person::default()) else {
        return false;
    };
    let mut has_written = false;
    for lesson in &library.sets {
        let scope = lesson.scope();
        for (id, versions) in progress.answers_in(&scope) {
            let Some(work) = versions.0.get(id).filter(|work| work.wording.is_none()) else {
                continue;
            };
            let exercise = lesson.set.exercise(id);
            let exercise =
                exercise.filter(|it| work.solution.is_none() || work.solution(it).is_some());
            let wording = exercise.map_or("", |it| it.wording()).to_owned();
            store.write(Area::Browser, &format!("{scope}wording.{id}"), &wording);
            has_written = true;
        }
    }
    has_written
}
