//! The one way in which a document takes the place of another. The displaced one is saved first, the
//! notice says where it is, and Undo brings it back.

use std::rc::Rc;

use super::{Documents, Notice};
use crate::session::Action;
use crate::shelf::Open;
use crate::store::{Area, Journal};
use crate::study::Person;

/// In the tab's storage and the browser's: who is answering. A new tab takes the browser's.
pub(super) const PERSON: &str = "person";

/// What comes in. Whatever is `None` stays as it is.
#[derive(Default)]
pub(super) struct Replacement {
    pub open: Option<Open>,
    pub person: Option<Person>,
    /// The key of a lesson to show.
    pub lesson: Option<String>,
}

/// All that Undo puts back.
#[derive(Clone)]
pub(super) struct Before {
    open: Open,
    /// Whether it gave way to another, or only sets and answers did.
    was_replaced: bool,
    person: Person,
    /// Of the stored sets and answers.
    journal: Journal,
}

impl Before {
    pub fn concerns_answers(&self) -> bool {
        !self.journal.is_empty()
    }
}

impl Documents {
    /// `bring` may store sets and answers, and add to the notice.
    pub(super) fn replace(&mut self, bring: &mut dyn FnMut(&mut Documents) -> Replacement) {
        self.save();
        self.read_library();
        let (open, left) = (self.shelf.open.clone(), self.library.progress.clone());
        (self.notice, self.store.journal) = (Notice::default(), Some(Journal::default()));
        let replacement = bring(self);
        let journal = self.store.journal.take().unwrap_or_default();
        let was_replaced = replacement.open.is_some();
        self.turn_to(replacement);

        let has_displaced = self.say_where(&open);
        let leaves_answers = left.person != self.library.progress.person && !left.is_empty();
        if leaves_answers {
            let whose = match left.any_name() {
                "" => "The answers that were here".to_owned(),
                name => format!("The answers of {name}"),
            };
            self.notice.add(format!("{whose} are kept apart, under File → Saved work."));
        }
        if has_displaced
            || leaves_answers
            || !journal.is_empty() && !self.notice.sentences.is_empty()
        {
            self.notice.before = Some(Before { open, was_replaced, person: left.person, journal });
            self.notice.is_fresh = true;
        }
    }

    /// Returns whether any of the user's own work has left the screen since this was open.
    fn say_where(&mut self, open: &Open) -> bool {
        let now = &self.shelf.open;
        let displaced = [(open.specification(), now.specification()), (open.model(), now.model())]
            .map(|(old, new)| old.is_users_own() && !old.is_same_work(&new));
        let subject = match displaced {
            [true, _] if open.session.has_work_in_views() => {
                "The text before, with your proof by hand,"
            }
            [true, _] => "What was here before",
            [false, true] => "The model that was here before",
            [false, false] => return false,
        };
        self.notice.add(match self.store.is_behind() {
            false => format!("{subject} is kept under File → Saved work."),
            true => {
                format!("{subject} could not be saved, and is kept only while this page is open.")
            }
        });
        true
    }

    fn turn_to(&mut self, Replacement { open, person, lesson }: Replacement) {
        if let Some(open) = open {
            self.posings += u32::from(open.piece != self.shelf.open.piece);
            self.shelf.turn_to(&self.store, open);
        }
        if let Some(person) = person {
            self.store.write(Area::Tab, PERSON, &person.0);
            self.store.write(Area::Browser, PERSON, &person.0);
            Rc::make_mut(&mut self.library).progress.person = person;
        }
        lesson.into_iter().for_each(|key| self.session_mut().apply(Action::OpenLesson(key)));
        self.read_library();
    }

    /// What was done in between stays saved.
    pub(super) fn undo(&mut self) -> bool {
        let Some(Before { open, was_replaced, person, journal }) = self.notice.before.take() else {
            return false;
        };
        self.save();
        self.notice = Notice::default();
        let is_undone = self.store.roll_back(&journal);
        if !is_undone {
            self.notice.add(
                "That can no longer be undone, since another tab has changed the same answers.",
            );
            return false;
        }
        // The piece may have been edited since, if only its model or the answers were replaced.
        let mut back = self.shelf.find(&self.store, open.piece).unwrap_or_else(|| open.clone());
        if was_replaced
            && self.shelf.open.piece == open.piece
            && !self.shelf.open.has_model_of(&open)
        {
            back = back.beside_model_of(&open);
        }
        Rc::make_mut(&mut back.session).lessons = open.session.lessons.clone();
        let left = self.shelf.open.clone();
        self.turn_to(Replacement { open: Some(back), person: Some(person), lesson: None });
        self.say_where(&left);
        true
    }
}
