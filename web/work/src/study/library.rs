//! The lessons, the sets that this browser has, and the answers to them.

use blockwise::internal::course::{HandIn, Kinship};

use super::lesson::set_key;
use super::{Course, Lesson, Origin, Person, Progress, Source, is_set_key};
use crate::shared::Shared;
use crate::store::{Area, Store};

/// After a set's key, the name under which its [`Source`] is stored.
const SOURCE: &str = " source";
/// In a key, before the number that tells sets with one id apart.
const NAMESAKE: char = '~';

#[derive(Clone, Default, PartialEq)]
pub struct Library {
    /// `None` until it is fetched. The error is a clause for the user.
    pub course: Option<Result<Shared<Course>, String>>,
    pub is_fetching: bool,
    /// In the order of their keys.
    pub sets: Vec<Shared<Lesson>>,
    /// Of the person at this tab.
    pub progress: Progress,
    /// Of the others who have answered in this browser.
    pub others: Vec<Progress>,
    /// The other copies of the site on this host that hold work: each one's path, and its sets' keys.
    pub elsewhere: Vec<(String, Vec<String>)>,
}

/// What a set that arrives is to those that are here.
#[derive(Clone, PartialEq)]
pub enum Arrival {
    New,
    /// It has the text of this one.
    Known(Shared<Lesson>),
    /// This one has taken its place.
    Superseded(Shared<Lesson>),
    /// It is a version of this one that the browser has not had.
    Version(Shared<Lesson>),
}

fn stored_sets(store: &Store) -> Vec<String> {
    store.names().iter().filter_map(|name| Some(name.strip_suffix(SOURCE)?.to_owned())).collect()
}

impl Library {
    pub fn course(&self) -> Option<&Shared<Course>> {
        self.course.as_ref()?.as_ref().ok()
    }

    pub fn lesson(&self, key: &str) -> Option<&Shared<Lesson>> {
        let built_in = self.course().into_iter().flat_map(|it| &it.lessons).map(|(_, it)| it);
        built_in.chain(&self.sets).find(|lesson| lesson.key == key)
    }

    /// Whether this is a built-in lesson that is not here yet.
    pub fn awaits(&self, key: &str) -> bool {
        !is_set_key(key) && (self.course.is_none() || self.is_fetching)
    }

    /// The person at this tab comes first.
    pub fn people(&self) -> impl Iterator<Item = &Progress> {
        [&self.progress].into_iter().chain(&self.others)
    }

    /// The storage has the last word, on what was deleted too.
    pub(crate) fn read(&mut self, store: &Store, person: Person) {
        let stored = |key: String| {
            let source: Source = store.read(Area::Browser, &format!("{key}{SOURCE}"))?;
            let known = self.lesson(&key).filter(|it| it.source.as_ref() == Some(&source));
            known.cloned().or_else(|| {
                let set = Lesson::read(source.clone()).ok()?.set.clone();
                Some(Shared::new(Lesson { key, set, source: Some(source) }))
            })
        };
        self.sets = stored_sets(store).into_iter().filter_map(stored).collect();
        self.others = Progress::of_all(store);
        let own = self.others.iter().position(|it| it.person == person);
        self.progress = own.map_or_else(|| Progress::of(person), |at| self.others.remove(at));
        self.others.retain(|it| !it.is_empty());
        let with_sets = |path: String| {
            let sets = stored_sets(&store.at(&path));
            (path, sets)
        };
        self.elsewhere = store.other_paths().into_iter().map(with_sets).collect();
    }

    pub fn arrival_of(&self, new: &Lesson) -> Arrival {
        let Some(source) = &new.source else { return Arrival::New };
        let digest = source.digest();
        let find = |is_it: &dyn Fn(&Lesson, &Source) -> bool| {
            self.sets
                .iter()
                .find(|old| old.source.as_ref().is_some_and(|it| is_it(old, it)))
                .cloned()
        };
        let is_version = |old: &Lesson, its: &Source| {
            let has_same_address =
                matches!(source.origin, Origin::Beside(_)) && its.origin == source.origin;
            new.set.kinship(&old.set) == Kinship::Version
                || has_same_address
                    && (&old.set.id, &old.set.title) == (&new.set.id, &new.set.title)
        };
        (find(&|_, its| its.digest() == digest).map(Arrival::Known))
            .or_else(|| find(&|_, its| its.superseded.contains(&digest)).map(Arrival::Superseded))
            .or_else(|| find(&is_version).map(Arrival::Version))
            .unwrap_or(Arrival::New)
    }

    /// A set that this one may be a version of, and that the person has answered.
    pub fn forerunner(&self, lesson: &Lesson) -> Option<&Shared<Lesson>> {
        let is_akin = |old: &&Shared<Lesson>| {
            let is_answered = |id: &str| self.progress.versions(old, id).is_begun();
            lesson.exercises().any(|it| is_answered(&it.id))
                && lesson.set.kinship(&old.set) > Kinship::Unrelated
        };
        let is_new = lesson.source.is_some() && !self.progress.has_begun(lesson);
        self.sets.iter().filter(|_| is_new).find(is_akin)
    }

    /// The teacher's copy of the set that a hand-in answers.
    pub fn to_mark(&self, hand_in: &HandIn) -> Option<&Shared<Lesson>> {
        let own = hand_in.own_set();
        let fit = |lesson: &&Shared<Lesson>| {
            let is_version =
                own.as_ref().is_some_and(|own| lesson.set.kinship(own) == Kinship::Version);
            (is_version, hand_in.set == lesson.set.id)
        };
        let copies = self.sets.iter().filter(|it| it.teachers_copy().is_some());
        copies.filter(|it| fit(it) != (false, false)).max_by_key(fit)
    }

    /// Stores it beside the others, and returns its key.
    pub(crate) fn add(store: &mut Store, lesson: &Lesson) -> String {
        let (plain, taken) = (set_key(&lesson.set.id), stored_sets(store));
        let (mut key, mut number) = (plain.clone(), 1);
        while taken.contains(&key) {
            number += 1;
            key = format!("{plain}{NAMESAKE}{number}");
        }
        // Undo never takes a set away, for another tab may have answered it by then.
        let journal = store.journal.take();
        store.write(Area::Browser, &format!("{key}{SOURCE}"), &lesson.source);
        store.journal = journal;
        key
    }

    /// Stores it again if it is gone, and returns whether it was.
    pub(crate) fn restore(store: &mut Store, lesson: &Lesson) -> bool {
        let name = format!("{}{SOURCE}", lesson.key);
        let is_gone =
            lesson.source.is_some() && store.get(Area::Browser, &store.key(&name)).is_none();
        if is_gone {
            store.write(Area::Browser, &name, &lesson.source);
        }
        is_gone
    }

    /// Stores it in place of another version, whose answers stay.
    pub(crate) fn supersede(store: &mut Store, old: &Lesson, new: &Lesson) {
        let Some((before, mut source)) = old.source.as_ref().zip(new.source.clone()) else {
            return;
        };
        let digest = source.digest();
        let all = before.superseded.iter().cloned().chain([before.digest()]);
        source.superseded = all.filter(|it| *it != digest).collect();
        store.write(Area::Browser, &format!("{}{SOURCE}", old.key), &Some(source));
    }

    pub(crate) fn remove(store: &mut Store, lesson: &Lesson) {
        store.remove(Area::Browser, &format!("{}{SOURCE}", lesson.key));
    }
}
