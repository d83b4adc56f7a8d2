//! Answering, and answers that come from elsewhere. They join those here only if they are the same
//! person's.

use std::rc::Rc;

use blockwise::internal::course::HandIn;

use super::replace::Replacement;
use super::specifications::copy_entries;
use super::{Deed, Documents, Notice};
use crate::shared::Shared;
use crate::store::{Area, Store, lasting_path};
use crate::study::{
    Arrival, Change, Lesson, Library, Origin, Person, Progress, ProgressFile, SetAnswers, Source,
};
use crate::upgrade;
use crate::words::counted;

/// The paths whose work has been brought here unasked, which happens once.
const BROUGHT: &str = "brought";

/// The paths under which an earlier release stored the work of this very folder, the newest first.
pub(super) fn revisions_to_bring(store: &Store) -> Vec<String> {
    let brought: Vec<String> = store.read(Area::Browser, BROUGHT).unwrap_or_default();
    let mut revisions = Vec::<String>::new();
    for path in store.other_paths() {
        if lasting_path(&path) == store.path() && !brought.contains(&path) {
            // They differ only in a number, and come in the order of their letters.
            revisions.insert(revisions.partition_point(|it| it.len() > path.len()), path);
        }
    }
    revisions
}

/// Whether two names were both given, and are alike.
fn names_agree(one: &str, other: &str) -> Option<bool> {
    let words = |name: &str| Vec::from_iter(name.split_whitespace().map(str::to_lowercase));
    let (one, other) = (words(one), words(other));
    (!one.is_empty() && !other.is_empty()).then(|| one == other)
}

/// An id that no exercise could have would make a key that is something else's.
fn is_id(id: &str) -> bool {
    !id.is_empty() && id.chars().all(|it| it.is_alphanumeric() || "-_.".contains(it))
}

/// How answers come in.
#[derive(Clone, Copy, PartialEq)]
enum Way {
    /// They come to the front, since the student is to go on with them.
    HandIn,
    File,
    /// From this same browser, so they are those of the person here unless the names differ.
    OtherPath,
}

impl Documents {
    fn change_progress(
        &mut self,
        lesson: &Lesson,
        change: &mut dyn FnMut(&mut Progress, &mut Store),
    ) {
        if self.notice.before.as_ref().is_some_and(|before| before.concerns_answers()) {
            (self.notice.before, self.notice.offers) = Default::default();
        }
        self.notice.is_fresh = false;
        change(&mut Rc::make_mut(&mut self.library).progress, &mut self.store);
        // Another tab may just have deleted the set, and an answer is not to be without it.
        if Library::restore(&mut self.store, lesson) {
            self.read_library();
        }
    }

    pub(super) fn answer(&mut self, lesson: &Lesson, index: usize, change: Change) {
        let exercise = &lesson.set.exercises[index];
        self.change_progress(lesson, &mut |progress, store| {
            progress
                .change(store, lesson, exercise, &mut |work| work.apply(exercise, change.clone()))
        });
    }

    pub(super) fn set_name(&mut self, lesson: &Lesson, name: String) {
        self.change_progress(lesson, &mut |progress, store| {
            progress.set_name(store, &lesson.scope(), name.clone())
        });
    }

    pub(super) fn bring_answers(&mut self, lesson: &Lesson, from: &Lesson) {
        self.replace(&mut |it| {
            Library::restore(&mut it.store, lesson);
            let mut progress = it.library.progress.clone();
            for id in lesson.exercises().map(|exercise| &exercise.id) {
                for work in progress.versions(from, id).works() {
                    progress.take_in(&mut it.store, &lesson.scope(), id, work, false);
                }
            }
            it.notice.add(format!("Your answers to “{}” are copied here.", from.title()));
            Replacement::default()
        });
    }

    pub(super) fn go_on(&mut self, hand_in: &HandIn) {
        self.read_library();
        let own =
            hand_in.source.as_ref().map(|text| Lesson::read(Source::new(text, Origin::HandIn)));
        let stored = self.library.sets.iter().find(|it| it.set.id == hand_in.set).cloned();
        let lesson = own.and_then(Result::ok).filter(|it| it.set.id == hand_in.set).or(stored);
        let Some(file) = lesson.and_then(|it| ProgressFile::of_hand_in(hand_in, &it)) else {
            let title = &hand_in.title;
            return self
                .say(format!("Open the problem set “{title}” first, and then this hand-in."));
        };
        self.replace(&mut |it| {
            let (progress, sets) = it.take_in(&file, Way::HandIn);
            for lesson in &sets {
                let (solved, all) = (progress.solved_count(lesson), lesson.set.exercises.len());
                let all = counted(all, "exercise");
                it.notice.sentences.insert(
                    0,
                    format!("The hand-in’s answers are back. You have solved {solved} of {all}."),
                );
            }
            if let damaged @ 1.. = hand_in.entries.values().filter(|entry| entry.is_err()).count() {
                it.notice
                    .add(format!("Left out, for being damaged: {}.", counted(damaged, "answer")));
            }
            let lesson = sets.first().map(|it| it.key.clone());
            Replacement { person: Some(progress.person), lesson, open: None }
        });
    }

    pub(super) fn restore(&mut self, file: &ProgressFile) {
        self.replace(&mut |it| {
            let (progress, sets) = it.take_in(file, Way::File);
            let course = it.library.course().cloned();
            let in_lessons = course.iter().map(|course| progress.solved_in(course));
            let solved: usize = it
                .library
                .sets
                .iter()
                .map(|set| progress.solved_count(set))
                .chain(in_lessons)
                .sum();
            let solved = counted(solved, "exercise");
            it.notice
                .sentences
                .insert(0, format!("The file’s answers are back. You have solved {solved}."));
            let is_foreign =
                |id: &String| course.iter().any(|it| it.exercises().all(|it| it.id != *id));
            if let foreign @ 1.. = file.lessons.iter().filter(|(id, _)| is_foreign(id)).count() {
                it.notice.add(format!(
                    "Not shown, for being in no lesson here: {}.",
                    counted(foreign, "exercise")
                ));
            }
            let only_set = Some(&sets[..]).filter(|it| it.len() == 1 && file.lessons.is_empty());
            let lesson = only_set.map(|sets| sets[0].key.clone());
            Replacement { person: Some(progress.person), lesson, open: None }
        });
    }

    /// Returns the progress of whoever the answers belong to, and the file's sets as they are here.
    fn take_in(&mut self, file: &ProgressFile, way: Way) -> (Progress, Vec<Shared<Lesson>>) {
        let mut sets = Vec::new();
        for answers in &file.sets {
            let Ok(lesson) = Lesson::read(answers.source.clone()) else { continue };
            let key = match (way, self.library.arrival_of(&lesson)) {
                (Way::OtherPath, Arrival::Version(known)) => known.key.clone(),
                _ => self.keep_set(&lesson, false),
            };
            sets.extend(self.library.lesson(&key).map(|lesson| (lesson.clone(), answers)));
        }
        let mut progress = self.owner_of(file, &sets, way);
        progress.add_owner(&mut self.store, &file.owner);
        add_to(&mut progress, &mut self.store, file, &sets, way);
        self.read_library();
        (progress, sets.into_iter().map(|(lesson, _)| lesson).collect())
    }

    fn owner_of(
        &mut self,
        file: &ProgressFile,
        sets: &[(Shared<Lesson>, &SetAnswers)],
        way: Way,
    ) -> Progress {
        // `None` if one of them has given no name.
        let has_its_name = |progress: &Progress| {
            let agreements =
                sets.iter().filter_map(|(lesson, it)| names_agree(progress.name(lesson), &it.name));
            agreements.reduce(|one, other| one && other)
        };
        let is_owner = |progress: &&Progress| {
            has_its_name(progress)
                .unwrap_or_else(|| file.owner.iter().any(|it| progress.owner.contains(it)))
        };
        let here = &self.library.progress;
        if let Some(owner) = self.library.people().find(is_owner) {
            return owner.clone();
        }
        let may_be_theirs = has_its_name(here).is_none();
        let is_unsigned = way == Way::OtherPath && file.owner.is_empty();
        if here.is_empty() && here.owner.is_empty() || may_be_theirs && is_unsigned {
            return here.clone();
        }
        if may_be_theirs && !here.is_empty() {
            self.notice
                .offers
                .push(("Those are mine too: join them", Deed::Join(here.person.clone())));
        }
        Progress::of(Person(self.store.fresh_word()))
    }

    pub(super) fn join(&mut self, person: &Person) {
        self.replace(&mut |it| {
            let Library { progress, others, sets, .. } = &*it.library.clone();
            if let Some(other) = others.iter().find(|other| other.person == *person) {
                let mut progress = progress.clone();
                for set in sets {
                    let file = ProgressFile::of(other, std::slice::from_ref(set), false);
                    let answered = file.sets.iter().filter(|it| !it.answers.is_empty());
                    let answered = Vec::from_iter(answered.map(|it| (set.clone(), it)));
                    add_to(&mut progress, &mut it.store, &file, &answered, Way::File);
                }
                add_to(
                    &mut progress,
                    &mut it.store,
                    &ProgressFile::of(other, &[], true),
                    &[],
                    Way::File,
                );
                progress.add_owner(&mut it.store, &other.owner);
                // Until the storage has taken the copies, these are the only ones that last.
                if !it.store.is_behind() {
                    other.delete(&mut it.store, None);
                }
                it.notice.add("Those answers have joined yours.");
            }
            Replacement::default()
        });
    }

    pub(super) fn take_answers(&mut self, lesson: &Shared<Lesson>) {
        self.replace(&mut |it| {
            let before = it.library.progress.clone();
            let mut progress = Progress::of(Person(it.store.fresh_word()));
            for (id, versions) in before.answers_in(&lesson.scope()) {
                versions.works().for_each(|work| {
                    progress.take_in(&mut it.store, &lesson.scope(), id, work, true)
                });
            }
            if !it.store.is_behind() {
                before.delete(&mut it.store, Some(lesson));
            }
            it.notice.add(format!("The answers to “{}” are now yours.", lesson.title()));
            Replacement { person: Some(progress.person), ..Replacement::default() }
        });
    }

    pub(super) fn delete_person(&mut self, person: Person) {
        self.notice = Notice::default();
        Progress::of(person).delete(&mut self.store, None);
        self.read_library();
    }

    pub(super) fn bring_from(&mut self, path: &str) {
        copy_entries(&mut self.store, path);
        self.replace(&mut |it| {
            let person = it.copy_answers(path);
            it.notice
                .sentences
                .insert(0, format!("The work that was saved under {path} is copied here."));
            Replacement { person, ..Replacement::default() }
        });
    }

    pub(super) fn bring_revisions(&mut self, paths: &[String]) {
        for path in paths {
            self.copy_answers(path);
            let mut brought: Vec<String> =
                self.store.read(Area::Browser, BROUGHT).unwrap_or_default();
            brought.push(path.clone());
            if !self.store.is_behind() {
                self.store.write(Area::Browser, BROUGHT, &brought);
            }
        }
        self.notice = Notice::default();
    }

    /// Returns who, here, is the one that answered there last.
    fn copy_answers(&mut self, path: &str) -> Option<Person> {
        let mut there = self.store.at(path);
        let last = Person(there.read(Area::Browser, super::PERSON).unwrap_or_default());
        let mut library = Library::default();
        library.read(&there, last.clone());
        upgrade::record_versions(&mut there, &library);
        library.read(&there, last.clone());
        let mut last_here = None;
        for progress in library.people().filter(|it| !it.is_empty()) {
            let file = ProgressFile::of(progress, &library.sets, true);
            let owner = self.take_in(&file, Way::OtherPath).0.person;
            last_here = last_here.or(Some(owner).filter(|_| progress.person == last));
        }
        for set in &library.sets {
            if self.library.arrival_of(set) == Arrival::New {
                self.keep_set(set, false);
            }
        }
        last_here
    }
}

fn add_to(
    progress: &mut Progress,
    store: &mut Store,
    file: &ProgressFile,
    sets: &[(Shared<Lesson>, &SetAnswers)],
    way: Way,
) {
    let of_sets = sets.iter().map(|(lesson, set)| (lesson.scope(), &set.answers));
    for (scope, answers) in of_sets.chain([(String::new(), &file.lessons)]) {
        for (id, work) in answers.iter().filter(|(id, _)| is_id(id)) {
            progress.take_in(store, &scope, id, work, way == Way::HandIn);
        }
    }
    for (lesson, set) in sets {
        if progress.name(lesson).trim().is_empty() && !set.name.is_empty() {
            progress.set_name(store, &lesson.scope(), set.name.clone());
        }
    }
}
