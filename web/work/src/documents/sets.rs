//! Teachers' sets as they come and go, and their versions.

use blockwise::internal::course::Exercise;

use super::replace::Replacement;
use super::{Deed, Documents, Notice};
use crate::shared::Shared;
use crate::study::{Arrival, Lesson, Library, Origin};
use crate::words::counted;

/// Which exercises ask something else now, as a sentence.
pub(super) fn changes(old: &Lesson, new: &Lesson) -> String {
    let has_changed = |exercise: &Exercise| {
        old.set.exercise(&exercise.id).is_some_and(|before| !exercise.asks_the_same_as(before))
    };
    let numbered = new.exercises().zip(1..).filter(|(it, _)| has_changed(it));
    let changed =
        match &Vec::from_iter(numbered.map(|(_, number): (_, usize)| number.to_string()))[..] {
            [] => String::new(),
            [one] => format!("Exercise {one} has changed. "),
            [some @ .., last] => format!("Exercises {} and {last} have changed. ", some.join(", ")),
        };
    let dropped = match old.exercises().filter(|it| new.set.exercise(&it.id).is_none()).count() {
        0 => String::new(),
        count => format!("It no longer has {} of the old one. ", counted(count, "exercise")),
    };
    format!("{changed}{dropped}Your answers are kept.")
}

impl Documents {
    pub(super) fn open_set(&mut self, set: &Shared<Lesson>, insists: bool) {
        self.replace(&mut |it| Replacement {
            lesson: Some(it.keep_set(set, insists)),
            ..Replacement::default()
        });
    }

    pub(super) fn refresh_set(&mut self, set: &Shared<Lesson>) {
        self.read_library();
        if !matches!(self.library.arrival_of(set), Arrival::Known(_)) {
            self.replace(&mut |it| {
                it.keep_set(set, true);
                Replacement::default()
            });
        }
        let shown = self.shown_lesson().filter(|shown| shown.link() == set.link());
        if shown.is_some_and(|shown| self.library.arrival_of(set) != Arrival::Known(shown.clone()))
        {
            self.notice.add(format!(
                "Your teacher has put another set at this one’s address: “{}”.",
                set.title()
            ));
            self.notice.offers.push(("Open that set", Deed::OpenSet(set.clone())));
        }
    }

    /// Returns the key of the set that stands for it. A student's copy takes no other's place unless
    /// the user insists.
    pub(super) fn keep_set(&mut self, new: &Shared<Lesson>, insists: bool) -> String {
        let origin = new.source.as_ref().map_or(Origin::Link, |it| it.origin.clone());
        let arrival = self.library.arrival_of(new);
        let key = match &arrival {
            Arrival::New => Library::add(&mut self.store, new),
            Arrival::Known(old) => {
                // A teacher who follows their own link still has their own file.
                let says_more = match origin {
                    Origin::File(_) | Origin::Beside(_) => true,
                    Origin::Link => old.teachers_copy().is_none(),
                    Origin::HandIn => false,
                };
                if says_more {
                    Library::supersede(&mut self.store, old, new);
                }
                old.key.clone()
            }
            Arrival::Superseded(old) | Arrival::Version(old) => {
                let is_earlier = matches!(arrival, Arrival::Superseded(_));
                let (which, title) =
                    (if is_earlier { "an earlier" } else { "another" }, old.title());
                if insists || !is_earlier && origin != Origin::HandIn {
                    Library::supersede(&mut self.store, old, new);
                    let changes = changes(old, new);
                    self.notice.add(format!(
                        "This is {which} version of “{title}”, and takes the place of the one that you had. {changes}"
                    ));
                    let apart = ("It is another set: keep both", Deed::KeepSetApart(new.clone()));
                    self.notice.offers.extend((!is_earlier).then_some(apart));
                } else {
                    let from = origin.name();
                    self.notice.add(format!(
                        "You still have your own version of “{title}”. The one in {from} is {which} version, and was not opened."
                    ));
                    self.notice.offers.push(("Use that version", Deed::InsistOnSet(new.clone())));
                }
                old.key.clone()
            }
        };
        self.read_library();
        key
    }

    pub(super) fn keep_set_apart(&mut self, set: &Lesson) {
        if self.undo() {
            self.replace(&mut |it| Replacement {
                lesson: Some(Library::add(&mut it.store, set)),
                ..Replacement::default()
            });
        }
    }

    pub(super) fn delete_set(&mut self, set: &Lesson) {
        self.notice = Notice::default();
        self.library.progress.delete(&mut self.store, Some(set));
        self.read_library();
        // Whoever answers next may be someone else, and must not pass for the owner of old files.
        if self.library.progress.is_empty() {
            self.library.progress.delete(&mut self.store, None);
        }
        if self.library.others.iter().any(|it| it.answers_in(&set.scope()).next().is_some()) {
            self.notice.add(
                "Your answers are deleted. The set stays, since someone else has answered it here.",
            );
        } else {
            self.library.others.iter().for_each(|it| it.delete(&mut self.store, Some(set)));
            Library::remove(&mut self.store, set);
            self.session_mut().lessons.current = None;
        }
        self.read_library();
    }
}
