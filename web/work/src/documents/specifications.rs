//! Posing, opening and deleting specifications and models.

use std::rc::Rc;

use blockwise::internal::kernel::Logic;
use blockwise::internal::modelling::ModelLogic;
use blockwise::internal::syntax::{Edition, are_alike, parse, parse_in};

use super::replace::Replacement;
use super::{Documents, Notice};
use crate::entries::{Document, MODEL, SPECIFICATION};
use crate::session::{Action, Drawing, ModelsState, Session, View};
use crate::shelf::{Open, Piece};
use crate::store::{Area, Store};
use crate::words::counted;

/// The Models view needs a query. This one is in the model's own logic.
fn query_for(model: &ModelsState) -> String {
    let logic = model.model.own_logic().unwrap_or_default();
    let agent = logic.regime.modalities().nth(1).map_or("", |it| logic.regime.name(it));
    match logic.logic {
        Logic::Intuitionistic => format!("{logic}?- p | ~p."),
        Logic::Modal(_) if logic.declarations().is_some() => format!("{logic}?- [{agent}]p -> p."),
        Logic::Modal(_) => format!("{}?- []p -> p.", ModelLogic::default()),
    }
}

/// Those of another path that this one lacks.
pub(super) fn copy_entries(store: &mut Store, path: &str) {
    let other = store.at(path);
    let is_entry = |name: &String| name.starts_with(SPECIFICATION) || name.starts_with(MODEL);
    for name in other.names().into_iter().filter(is_entry) {
        let Some(saved) = other.entry(&other.key(&name)) else { continue };
        let key = match store.entry(&store.key(&name)) {
            None => store.key(&name),
            Some(_) if store.entry_with(&saved.document).is_some() => continue,
            Some(_) => store.fresh_key(&saved.document),
        };
        store.put_entry(&key, saved.saved_at, &saved.document, saved.model);
    }
}

impl Documents {
    fn open_in_place(&mut self, next: &dyn Fn(&Documents) -> Open) {
        self.replace(&mut |it| Replacement { open: Some(next(it)), ..Replacement::default() });
    }

    pub(super) fn prove(&mut self) {
        if self.notice.before.is_some() {
            self.notice = Notice::default();
        }
        let old = self.session().clone();
        let text = old.typed().clone();
        let is_same_question = || {
            let read = parse_in(old.edition, &old.text, None).ok().zip(parse(&text, None).ok());
            read.is_some_and(|(old, new)| are_alike(&old.specification, &new.specification))
        };
        let is_unchanged = old.draft.is_none() && old.edition == Edition::NEWEST;
        let has_work = old.has_work_in_views();
        self.session_mut().draft = None;
        if is_unchanged || (has_work || old.draft.is_none()) && is_same_question() {
            let session = self.session_mut();
            session.lessons.is_demo &= old.draft.is_none();
            (session.text, session.edition, session.results) = (text, Edition::NEWEST, None);
        } else {
            let mut session = old.with_text(text);
            (session.query, session.logics) = (old.query, old.logics.clone());
            session.logics.evidence = None;
            // Blocks suit only some texts, and are chosen for those that they do.
            session.drawing = old.drawing.filter(|&it| it != Drawing::Blocks);
            session.lessons.is_shown = old.lessons.is_shown;
            if has_work {
                self.open_in_place(&|it| {
                    Open::new(&it.store, session.clone()).beside_model_of(&it.shelf.open)
                });
            } else {
                *self.session_mut() = Session { models: old.models.clone(), ..session };
            }
        }
        let query = self.session().query;
        self.session_mut().show(query, 0);
        self.posings += 1;
    }

    pub(super) fn open_session(&mut self, session: &Session) {
        let mut session = session.clone();
        session.pin_logic_of_model();
        self.open_in_place(&|it| Open::new(&it.store, session.clone()));
        if let sent @ 1.. = session.lessons.sent_answers.len() {
            self.notice.add(format!(
                "This link holds its sender’s answers to {}. You can look at them in the lessons; \
                 your own progress is unchanged.",
                counted(sent, "exercise")
            ));
        }
    }

    pub(super) fn open_model(&mut self, model: &ModelsState) {
        self.open_in_place(&|Documents { store, shelf, .. }| {
            let session = &shelf.open.session;
            let mut open = match parse_in(session.edition, &session.text, None) {
                Ok(_) => shelf.open.with_model(store, model.clone()),
                Err(_) => {
                    let mut session = session.with_text(query_for(model).into());
                    (session.models, session.lessons.is_demo) = (model.clone(), true);
                    Open::new(store, session)
                }
            };
            let session = Rc::make_mut(&mut open.session);
            session.apply(Action::SwitchTo(View::Models));
            session.apply(Action::LeaveLesson);
            open
        });
    }

    pub(super) fn open_saved(&mut self, key: &str) {
        self.save();
        let Some(saved) = self.store.entry(key) else {
            return self.say("That is no longer saved: another tab has deleted it.".into());
        };
        match (Open::saved(&self.store, &saved), &saved.document) {
            (Some(mut open), _) => {
                Rc::make_mut(&mut open.session).apply(Action::LeaveLesson);
                self.open_in_place(&|_| open.clone());
            }
            (None, Document::Model(model)) => self.open_model(model),
            (None, Document::Specification(_)) => {}
        }
    }

    /// Every entry that holds the same work.
    pub(super) fn delete_saved(&mut self, key: &str) {
        let Some(doomed) = self.store.entry(key) else { return };
        for saved in
            self.store.entries().iter().filter(|it| it.document.is_same_work(&doomed.document))
        {
            self.store.put(Area::Browser, &saved.key, None);
        }
    }

    /// Forward undoes it, so the notice is not needed.
    pub(super) fn revisit(&mut self, piece: Piece, lesson: Option<String>) {
        self.save();
        let last_lesson = self.session().lessons.current.clone();
        let found = self.shelf.find(&self.store, piece);
        if let Some(open) = found.as_ref().filter(|_| piece != self.piece()) {
            self.open_in_place(&|_| open.clone());
        }
        self.notice = Notice::default();
        if found.is_none() && lesson.is_none() {
            self.notice.add("The work that was open here is no longer saved.");
        }
        self.session_mut().lessons.current = last_lesson;
        self.session_mut().apply(lesson.map_or(Action::LeaveLesson, Action::OpenLesson));
    }
}
