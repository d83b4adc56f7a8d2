//! What one person has answered. It belongs to no text and to no link.
//!
//! Each part of a work has a key of its own in the browser's storage, and is read again before it is
//! changed. So tabs need not agree on who saves last, and no later try can take back credit.

use std::collections::BTreeMap;
use std::rc::Rc;

use blockwise::internal::course::{Answer, Earlier, Exercise, HandIn};

use super::versions::{VERSION_MARK, name_of};
use super::{Course, Lesson, Versions, Work};
use crate::store::{Area, Store};

/// What the names of all that a further person has stored start with.
const BY: &str = "by ";
const OWNER: &str = "owner";
const NAME: &str = "name";
/// `aside` is from when there was only one.
const PARTS: [&str; 7] = ["wording", "attempt", "solution", "draft", "asides", "aside", "help"];

/// One of those who answer in this browser. The first has the empty word.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Person(pub(crate) String);

#[derive(Clone, Default, PartialEq)]
pub struct Progress {
    pub person: Person,
    /// Random words that go into their files, and those of the files that they have opened as theirs.
    pub(crate) owner: Vec<String>,
    /// By the lesson's scope.
    names: BTreeMap<String, String>,
    /// By the lesson's scope and the exercise's id.
    answers: BTreeMap<(String, String), Rc<Versions>>,
}

/// Whose a stored name is, its scope, and its last word.
fn parsed(name: &str) -> (Person, &str, &str) {
    let further = name.strip_prefix(BY).and_then(|rest| rest.split_once(' '));
    let (person, rest) = further.unwrap_or(("", name));
    let (scope, word) = rest.split_at(rest.rfind(' ').map_or(0, |at| at + 1));
    (Person(person.to_owned()), scope, word)
}

impl Progress {
    pub(crate) fn of(person: Person) -> Progress {
        Progress { person, ..Progress::default() }
    }

    /// Of everyone who has stored something.
    pub(crate) fn of_all(store: &Store) -> Vec<Progress> {
        let mut all = Vec::<Progress>::new();
        for name in store.names() {
            let person = parsed(&name).0;
            let at = all.iter().position(|it| it.person == person).unwrap_or(all.len());
            all.extend((at == all.len()).then(|| Progress::of(person)));
            all[at].read(store, &name);
        }
        all
    }

    fn read(&mut self, store: &Store, name: &str) {
        let (_, scope, word) = parsed(name);
        let (part, work_name) = word.split_once('.').unwrap_or((word, ""));
        match part {
            OWNER => self.owner = store.read(Area::Browser, name).unwrap_or_default(),
            NAME => self.names.extend(store.read(Area::Browser, name).map(|it| (scope.into(), it))),
            _ if PARTS.contains(&part) => {
                let id = work_name.split(VERSION_MARK).next().unwrap_or_default();
                let versions = self.answers.entry((scope.into(), id.into())).or_default();
                let work = Rc::make_mut(versions).0.entry(work_name.into()).or_default();
                let answer = || store.read::<Answer>(Area::Browser, name);
                match part {
                    "wording" => work.wording = store.read(Area::Browser, name),
                    "attempt" => work.attempt = answer(),
                    "solution" => work.solution = answer(),
                    "draft" => work.draft = answer(),
                    "aside" => work.asides.extend(answer()),
                    "asides" => work
                        .asides
                        .extend(store.read::<Vec<Answer>>(Area::Browser, name).unwrap_or_default()),
                    _ => work.help = store.read(Area::Browser, name).unwrap_or_default(),
                }
            }
            _ => {}
        }
    }

    fn stored_name(&self, scope: &str, word: &str) -> String {
        match self.person.0.as_str() {
            "" => format!("{scope}{word}"),
            person => format!("{BY}{person} {scope}{word}"),
        }
    }

    pub fn versions(&self, lesson: &Lesson, id: &str) -> Rc<Versions> {
        self.answers.get(&(lesson.scope(), id.to_owned())).cloned().unwrap_or_default()
    }

    /// By the id of the exercise, which the lesson may no longer have.
    pub fn answers_in(&self, scope: &str) -> impl Iterator<Item = (&String, &Rc<Versions>)> {
        let here = self.answers.iter().filter(move |((it, _), _)| it == scope);
        here.map(|((_, id), versions)| (id, versions))
    }

    pub fn has_begun(&self, lesson: &Lesson) -> bool {
        self.answers_in(&lesson.scope()).any(|(_, versions)| versions.is_begun())
    }

    pub fn answered_count(&self) -> usize {
        self.answers.values().filter(|versions| versions.is_begun()).count()
    }

    /// Whether there is no answer, no help and no name.
    pub fn is_empty(&self) -> bool {
        self.answers.is_empty() && self.any_name().is_empty()
    }

    pub fn solved_count(&self, lesson: &Lesson) -> usize {
        let work = |it: &Exercise| self.versions(lesson, &it.id).sorted(lesson, it).work;
        lesson.exercises().filter(|it| work(it).solution(it).is_some()).count()
    }

    pub fn solved_in(&self, course: &Course) -> usize {
        course.lessons.iter().map(|(_, lesson)| self.solved_count(lesson)).sum()
    }

    /// It may be empty.
    pub fn any_name(&self) -> &str {
        self.names.values().map(|name| name.trim()).rfind(|name| !name.is_empty()).unwrap_or("")
    }

    /// As they gave it for this set, or else for another.
    pub fn name(&self, lesson: &Lesson) -> &str {
        self.names.get(&lesson.scope()).map_or_else(|| self.any_name(), String::as_str)
    }

    /// Whether they have put their name to this set, or handed it in under one.
    pub fn has_signed(&self, lesson: &Lesson) -> bool {
        self.names.contains_key(&lesson.scope())
    }

    pub(crate) fn set_name(&mut self, store: &mut Store, scope: &str, name: String) {
        store.write(Area::Browser, &self.stored_name(scope, NAME), &name);
        self.names.insert(scope.to_owned(), name);
    }

    pub(crate) fn add_owner(&mut self, store: &mut Store, words: &[String]) {
        let name = self.stored_name("", OWNER);
        self.read(store, &name);
        let new = Vec::from_iter(words.iter().filter(|it| !self.owner.contains(it)).cloned());
        if !new.is_empty() {
            self.owner.extend(new);
            store.write(Area::Browser, &name, &self.owner);
        }
    }

    /// With what other tabs have stored, of which this one may not yet have heard.
    fn read_again(&mut self, store: &Store, scope: &str, id: &str) -> Rc<Versions> {
        let key = (scope.to_owned(), id.to_owned());
        self.answers.remove(&key);
        for name in store.names() {
            let (person, its_scope, word) = parsed(&name);
            let its_id = word.split_once('.').and_then(|(_, it)| it.split(VERSION_MARK).next());
            if person == self.person && its_scope == scope && its_id == Some(id) {
                self.read(store, &name);
            }
        }
        self.answers.get(&key).cloned().unwrap_or_default()
    }

    /// Stores only the parts that change.
    fn write(&self, store: &mut Store, scope: &str, id: &str, before: &Versions, work: &Work) {
        let work_name = name_of(id, work);
        let old = before.0.get(&work_name).cloned().unwrap_or_default();
        let name = |part: &str| self.stored_name(scope, &format!("{part}.{work_name}"));
        if let Some(wording) = work.wording.as_ref().filter(|_| old.wording.is_none()) {
            store.write(Area::Browser, &name("wording"), wording);
        }
        let answers = [
            ("attempt", &work.attempt, &old.attempt),
            ("solution", &work.solution, &old.solution),
            ("draft", &work.draft, &old.draft),
        ];
        if work.asides != old.asides {
            store.write(Area::Browser, &name("asides"), &work.asides);
            self.remove_once_saved(store, &name("aside"));
        }
        for (part, answer, _) in answers.into_iter().filter(|(_, new, old)| new != old) {
            match answer {
                Some(answer) => store.write(Area::Browser, &name(part), answer),
                None => store.remove(Area::Browser, &name(part)),
            }
        }
        if work.help != old.help {
            store.write(Area::Browser, &name("help"), &work.help);
        }
    }

    /// What has moved to another key stays where it was until the storage has taken it.
    fn remove_once_saved(&self, store: &mut Store, name: &str) {
        if !store.is_behind() {
            store.remove(Area::Browser, name);
        }
    }

    pub(crate) fn change(
        &mut self,
        store: &mut Store,
        lesson: &Lesson,
        exercise: &Exercise,
        change: &mut dyn FnMut(&mut Work),
    ) {
        let (scope, id) = (lesson.scope(), &exercise.id);
        let before = self.read_again(store, &scope, id);
        let mut sorted = before.sorted(lesson, exercise);
        change(&mut sorted.work);
        self.write(store, &scope, id, &before, &sorted.work);
        // Work on other spellings of this version has gone into it.
        for source in sorted.sources.iter().filter(|it| **it != name_of(id, &sorted.work)) {
            for part in PARTS {
                self.remove_once_saved(
                    store,
                    &self.stored_name(&scope, &format!("{part}.{source}")),
                );
            }
        }
        self.read_again(store, &scope, id);
    }

    /// Adds their own work from elsewhere to that on the same wording, and loses neither.
    pub(crate) fn take_in(
        &mut self,
        store: &mut Store,
        scope: &str,
        id: &str,
        work: &Work,
        comes_first: bool,
    ) {
        let before = self.read_again(store, scope, id);
        let own = before.0.get(&name_of(id, work)).cloned().unwrap_or_default();
        let (mut first, second) =
            if comes_first { (work.clone(), &own) } else { (own.clone(), work) };
        first.absorb(second);
        self.write(store, scope, id, &before, &Work { wording: work.wording.clone(), ..first });
        self.read_again(store, scope, id);
    }

    /// Their answers to one lesson or, with `None`, all that is stored of them.
    pub(crate) fn delete(&self, store: &mut Store, lesson: Option<&Lesson>) {
        for name in store.names() {
            let (person, scope, word) = parsed(&name);
            let part = word.split('.').next().unwrap_or_default();
            let is_theirs =
                person == self.person && (PARTS.contains(&part) || [NAME, OWNER].contains(&part));
            if is_theirs && lesson.is_none_or(|it| it.scope() == scope) {
                store.remove(Area::Browser, &name);
            }
        }
    }

    pub fn hand_in(&self, lesson: &Lesson) -> HandIn {
        let mut hand_in = HandIn::new(&lesson.set, self.name(lesson));
        hand_in.owner = self.owner.clone();
        hand_in.source = lesson.source.as_ref().map(|source| source.text.to_string());
        let mut earlier = Vec::new();
        for exercise in lesson.exercises() {
            let sorted = self.versions(lesson, &exercise.id).sorted(lesson, exercise);
            let work = &sorted.work;
            hand_in.add(exercise, work.solution(exercise).or(work.latest()), &work.help);
            earlier.extend(sorted.earlier.into_iter().map(|work| (exercise.id.clone(), work)));
        }
        for (id, work) in earlier.into_iter().chain(self.dropped_from(lesson)) {
            if let Some(answer) = work.best().cloned() {
                let wording = work.wording.unwrap_or_default();
                hand_in.add_earlier(&id, Earlier { wording, help: work.help, answer });
            }
        }
        hand_in
    }

    /// Their answers to exercises that the set no longer has, each with its id.
    pub fn dropped_from(&self, lesson: &Lesson) -> Vec<(String, Work)> {
        let (scope, mut dropped) = (lesson.scope(), Vec::new());
        for (id, versions) in
            self.answers_in(&scope).filter(|(id, _)| lesson.set.exercise(id).is_none())
        {
            let begun =
                versions.works().filter(|work| lesson.source.is_some() && work.best().is_some());
            dropped.extend(begun.map(|work| (id.clone(), work.clone())));
        }
        dropped
    }

    /// Whether entries of format 1 have answers that were never taken in.
    pub(crate) fn lags_behind_format_1(&self, store: &Store) -> bool {
        store.format_1_answers().any(|(id, _)| !self.answers.contains_key(&(String::new(), id)))
    }

    /// They fill the gaps, and the newest is preferred.
    pub(crate) fn take_in_format_1(&mut self, store: &mut Store, course: &Course) {
        for (id, answer) in store.format_1_answers() {
            for (_, lesson) in &course.lessons {
                let Some(exercise) = lesson.set.exercise(&id) else { continue };
                self.change(store, lesson, exercise, &mut |work| {
                    work.attempt.get_or_insert_with(|| answer.clone());
                    if work.solution.is_none() {
                        work.credit(exercise, &answer);
                    }
                });
            }
        }
    }
}
