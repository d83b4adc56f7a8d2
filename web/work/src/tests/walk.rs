//! Long random runs of all that users can do, in several tabs of one browser. `moves` picks the deeds.
//!
//! Whatever anyone makes bears a mark of its own, a number. The laws are about where marks are found.

use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;

use blockwise::internal::course::HandIn;
use serde::Serialize;

use super::host::{FOLDER, Profile, Tab, fresh};
use crate::session::{Session, View, link};
use crate::store::Store;
use crate::study::{Person, Progress, ProgressFile};
use crate::{Deed, Document, Documents, Piece};

const WALKS: u64 = 16;
const STEPS: usize = 250;
/// The digits that each mark starts with. Four more follow.
const STEM: &str = "77707";

pub type Marks = BTreeSet<String>;

pub fn marks_in_text(text: &str) -> Marks {
    let found = text.match_indices(STEM).filter_map(|(at, _)| text.get(at..at + STEM.len() + 4));
    found.map(str::to_owned).collect()
}

fn marks(value: &impl Serialize) -> Marks {
    marks_in_text(&serde_json::to_string(value).unwrap())
}

fn marks_of(document: &Document) -> Marks {
    match document {
        Document::Specification(session) => marks(session),
        Document::Model(model) => marks(model),
    }
}

fn answers_of(progress: &Progress, documents: &Documents) -> Marks {
    marks(&ProgressFile::of(progress, &documents.library().sets, true))
}

fn is_unused(progress: &Progress) -> bool {
    progress.is_empty() && progress.owner.is_empty()
}

pub struct Open {
    tab: Rc<Tab>,
    pub documents: Documents,
    pub history: Vec<(Piece, Option<String>)>,
}

/// A file of answers that someone has saved, here or elsewhere.
#[derive(Clone)]
pub struct Carried {
    pub hand_in: Rc<HandIn>,
    pub progress: Rc<ProgressFile>,
    pub human: usize,
}

pub struct Walk {
    pub random: fastrand::Rng,
    profile: Rc<Profile>,
    tabs: Vec<Open>,
    at: usize,
    count: usize,
    /// What was made here, and was not deleted or edited away.
    made: Marks,
    /// Who made each answer.
    makers: BTreeMap<String, usize>,
    /// For each human, the one that they have said they are too. At first, themselves.
    humans: Vec<usize>,
    /// Which human has used each of the browser's persons.
    users: Vec<(Person, usize)>,
    pub files: Vec<Carried>,
    /// Whose file the next deed opens.
    pub bearer: Option<usize>,
    has_had_two_tabs: bool,
    log: Vec<String>,
}

impl Walk {
    pub fn profile(&self) -> Rc<Profile> {
        self.profile.clone()
    }

    pub fn open(&mut self) -> &mut Open {
        &mut self.tabs[self.at]
    }

    pub fn documents(&mut self) -> &mut Documents {
        &mut self.open().documents
    }

    pub fn pick<T: Clone>(&mut self, all: &[T]) -> Option<T> {
        self.random.choice(all).cloned()
    }

    pub fn mark(&mut self) -> String {
        self.count += 1;
        format!("{STEM}{:04}", self.count)
    }

    pub fn new_human(&mut self) -> usize {
        self.humans.push(self.humans.len());
        self.humans.len() - 1
    }

    fn same_as(&self, human: usize) -> usize {
        if self.humans[human] == human { human } else { self.same_as(self.humans[human]) }
    }

    fn user_of(&self, person: &Person) -> Option<usize> {
        self.users.iter().find(|it| it.0 == *person).map(|it| self.same_as(it.1))
    }

    /// Who sits at the tab.
    pub fn human(&mut self) -> usize {
        let person = self.documents().library().progress.person.clone();
        self.user_of(&person).unwrap_or_else(|| {
            let human = self.new_human();
            self.users.push((person, human));
            human
        })
    }

    pub fn answer_by(&mut self, human: usize) -> String {
        let mark = self.mark();
        self.makers.insert(mark.clone(), human);
        format!("a{mark}")
    }

    #[track_caller]
    fn require(&self, holds: bool, law: &str) {
        assert!(
            holds,
            "{law}, after:\n{}",
            self.log[self.log.len().saturating_sub(28)..].join("\n")
        );
    }

    /// What the deed may edit away or delete, as the user sees it.
    fn at_stake(&mut self, deed: &Deed) -> Marks {
        let documents = self.documents();
        match deed {
            Deed::Type(_) | Deed::Change(_) => marks(documents.session()),
            Deed::DeleteSaved(key) => {
                let saved = documents.saved_work().into_iter().find(|it| it.key == *key);
                saved.map(|it| marks_of(&it.document)).unwrap_or_default()
            }
            Deed::Answer(lesson, index, _) => {
                documents.catch_up();
                let exercise = &lesson.set.exercises[*index];
                let versions = documents.library().progress.versions(lesson, &exercise.id);
                let work = versions.sorted(lesson, exercise).work;
                marks(&[work.attempt, work.draft, work.solution])
            }
            Deed::DeleteSet(lesson) | Deed::TakeAnswers(lesson) => {
                documents.catch_up();
                marks(&ProgressFile::of(
                    &documents.library().progress,
                    std::slice::from_ref(lesson),
                    false,
                ))
            }
            Deed::DeletePerson(person) => {
                documents.catch_up();
                let theirs = documents.library().people().filter(|it| it.person == *person);
                theirs.flat_map(|it| answers_of(it, documents)).collect()
            }
            _ => Marks::new(),
        }
    }

    fn act(&mut self, name: String, deed: Deed) {
        let person = self.documents().library().progress.person.clone();
        self.log.push(format!(
            "tab {}, {person:?}, who is {:?}: {name}",
            self.at,
            self.user_of(&person)
        ));
        let (at_stake, person_before) = (self.at_stake(&deed), person);
        let before = self.documents().session().clone();
        self.documents().act(deed.clone());
        self.documents().save();
        let (after, person) = (
            self.documents().session().clone(),
            self.documents().library().progress.person.clone(),
        );
        let is_edit = matches!(deed, Deed::Type(_) | Deed::Change(_));
        let stays = if is_edit { marks(&after) } else { Marks::new() };
        self.made.retain(|mark| !at_stake.contains(mark) || stays.contains(mark));
        match &deed {
            _ if is_edit => self.made.extend(&marks(&after) - &marks(&before)),
            Deed::Answer(lesson, index, _) => {
                let versions = self
                    .documents()
                    .library()
                    .progress
                    .versions(lesson, &lesson.set.exercises[*index].id);
                self.made.extend(
                    versions.works().flat_map(marks).filter(|it| !at_stake.contains(it)).max(),
                );
            }
            // Files from before hold these answers too, so the laws cannot tell the two apart.
            Deed::TakeAnswers(_) => {
                let (human, library) = (self.human(), self.documents().library().clone());
                let taken = marks(&ProgressFile::of(&library.progress, &library.sets, true));
                self.require(taken.is_superset(&at_stake), "answers were left behind");
                self.made.extend(taken.iter().cloned());
                self.humans[human] = self.user_of(&person_before).unwrap_or(human);
            }
            Deed::Join(other) => {
                let (here, there) = (self.human(), self.user_of(other));
                there.into_iter().for_each(|there| self.humans[there] = here);
            }
            Deed::Undo | Deed::Revisit(..) => {}
            _ => self.check_that_it_was_said(&before, &after),
        }
        if let Some(human) = self.bearer.take() {
            let is_theirs = self.user_of(&person).is_none_or(|it| it == self.same_as(human));
            self.require(is_theirs, "a file went to someone else");
            self.users.push((person, human));
        }
        if matches!(deed, Deed::DeleteSet(_)) && is_unused(&self.documents().library().progress) {
            self.users.retain(|it| it.0 != self.tabs[self.at].documents.library().progress.person);
        }
        let visit = (self.documents().piece(), after.lessons.shown().map(str::to_owned));
        self.open().history.push(visit);
    }

    fn check_that_it_was_said(&mut self, before: &Session, after: &Session) {
        if (&marks(before) - &marks(after)).is_disjoint(&self.made) {
            return;
        }
        let notice = self.documents().notice().clone();
        let has_undo = notice.offers().any(|it| it.0 == "Undo");
        self.require(
            has_undo && notice.sentences.iter().any(|it| it.contains("kept")),
            "work left the screen in silence",
        );
        if self.random.bool() {
            self.log.push("and Undo".into());
            self.documents().act(Deed::Undo);
            let is_back =
                marks(self.documents().session()).is_superset(&(&marks(before) - &marks(after)));
            self.require(is_back, "Undo did not bring the work back");
        }
    }

    /// As someone finds it who comes to the browser after every tab was closed without warning.
    fn check_storage(&mut self) {
        let mut visitor = self.profile.copy().open();
        let mut found =
            Marks::from_iter(visitor.saved_work().iter().flat_map(|it| marks_of(&it.document)));
        for progress in visitor.library().people() {
            let own = answers_of(progress, &visitor);
            let makers = BTreeSet::from_iter(own.iter().map(|it| self.same_as(self.makers[it])));
            self.require(makers.len() <= 1, "two people's answers are mixed");
            // Undo can bring back a person who was joined to another.
            let is_known = self.user_of(&progress.person).is_some();
            self.users.extend(
                makers.first().filter(|_| !is_known).map(|&it| (progress.person.clone(), it)),
            );
            found.extend(own);
        }
        let lost = &self.made - &found;
        self.require(lost.is_empty(), &format!("{lost:?} cannot be reached"));
        let known = Progress::of_all(&Store::new(self.profile.tab(), FOLDER.into()));
        self.users
            .retain(|(person, _)| known.iter().any(|it| it.person == *person && !is_unused(it)));
    }

    fn hand_in(&mut self) {
        self.documents().catch_up();
        let Some(lesson) = self.documents().shown_lesson().cloned() else { return };
        self.log.push(format!("tab {}: hand in", self.at));
        let (human, hand_in) = (self.human(), self.documents().handed_in());
        let held = marks_in_text(&hand_in.to_json());
        let is_own = held.iter().all(|it| self.same_as(self.makers[it]) == human);
        self.require(is_own, "a hand-in holds someone else's work");
        for exercise in lesson.exercises() {
            let work = self
                .documents()
                .library()
                .progress
                .versions(&lesson, &exercise.id)
                .sorted(&lesson, exercise)
                .work;
            let is_in = work.solution.is_some() || held.is_superset(&marks(&work.latest()));
            self.require(is_in, "a hand-in lacks an answer that is on the screen");
        }
        let json = self.documents().progress_file(None).to_json();
        self.files.push(Carried {
            hand_in,
            progress: Rc::new(ProgressFile::read(&json).unwrap().unwrap()),
            human,
        });
    }

    fn share(&mut self) {
        let sent = self.documents().session().clone();
        let mut recipient = fresh();
        let held = link::unpack(&link::pack(&sent).unwrap()).unwrap().unwrap();
        recipient.act(Deed::Open(Rc::new(held.clone())));
        let screen = |it: &Session| {
            // A model with no logic of its own is shown in that of the text.
            let mut it = it.clone();
            it.pin_logic_of_model();
            let view = match it.view {
                View::Proof if it.logics.is_shown => serde_json::to_string(&it.logics),
                View::Proof => serde_json::to_string(&(&it.proof, &it.countermodel)),
                View::Search | View::Restarts => serde_json::to_string(&it.search),
                View::ByHand => serde_json::to_string(&it.by_hand),
                View::Calculi => {
                    let sketches = it.calculi.shows_sketch().then_some(&it.calculi.sketches);
                    serde_json::to_string(&(
                        it.calculi.settings(),
                        &it.calculi.panes,
                        it.calculi.stage,
                        sketches,
                    ))
                }
                View::Models => serde_json::to_string(&it.models),
            };
            let choices = (it.view, it.query, it.answer, it.drawing, it.outline, it.with_brackets);
            format!("{:?} {choices:?} {}", (&it.text, &it.draft), view.unwrap())
        };
        self.log.push(format!("tab {}: share from {:?}", self.at, sent.view));
        self.require(
            screen(recipient.session()) == screen(&sent),
            "a link opens on something else",
        );
        self.require(
            marks(&held) == marks_in_text(&screen(&sent)),
            "a link holds more than was shown",
        );
    }

    fn load(&mut self, tab: Rc<Tab>) -> Open {
        Open { documents: tab.load(FOLDER), tab, history: Vec::new() }
    }

    fn reload(&mut self) {
        self.log.push(format!("tab {}: reload", self.at));
        let before = marks(self.documents().session());
        let open = Document::Specification(self.documents().session().clone());
        let is_listed =
            self.documents().saved_work().iter().any(|it| it.document.is_same_work(&open));
        self.documents().leave();
        let tab = self.open().tab.clone();
        *self.documents() = tab.load(FOLDER);
        let lost = &(&before & &self.made) - &marks(self.documents().session());
        // It may have been deleted, or another tab may have put another model beside it.
        self.require(
            lost.is_empty() || !is_listed || self.has_had_two_tabs,
            "a reload shows other work",
        );
    }

    fn deed(&mut self) {
        if let Some((name, deed)) = self.some_deed() {
            self.act(name, deed);
        }
    }

    fn step(&mut self) {
        match self.random.u32(..40) {
            0 | 1 => self.reload(),
            2 if self.tabs.len() < 3 => {
                // A duplicated tab inherits the storage of its own.
                let storage = if self.random.bool() {
                    self.open().tab.storage.clone()
                } else {
                    Default::default()
                };
                let open = self.load(Rc::new(Tab { profile: self.profile.clone(), storage }));
                self.tabs.push(open);
                self.has_had_two_tabs = true;
                self.log.push("a new tab".into());
            }
            3 if self.tabs.len() > 1 => {
                self.log.push(format!("tab {}: closed", self.at));
                self.tabs.remove(self.at);
                self.at = 0;
            }
            4..=7 => self.at = self.random.usize(..self.tabs.len()),
            8 | 9 => self.documents().catch_up(),
            10 | 11 => self.hand_in(),
            12 | 13 => self.share(),
            14 => {
                self.log.push("the storage is full".into());
                self.profile.is_full.set(true);
                (0..4).for_each(|_| self.deed());
                self.profile.is_full.set(false);
                self.log.push("it has room again".into());
                self.documents().save();
            }
            _ => self.deed(),
        }
        self.check_storage();
    }
}

#[test]
fn no_work_is_lost_or_mixed_and_a_link_holds_what_is_shown() {
    let setting = |name, usual| std::env::var(name).map_or(usual, |it| it.parse().unwrap());
    let (first, walks) = (setting("SEED", 0), setting("WALKS", WALKS));
    let mut most_made = 0;
    for seed in first..first + walks {
        let mut walk = Walk {
            random: fastrand::Rng::with_seed(seed),
            profile: Rc::default(),
            tabs: Vec::new(),
            at: 0,
            count: 0,
            made: Marks::new(),
            makers: BTreeMap::new(),
            humans: Vec::new(),
            users: Vec::new(),
            files: Vec::new(),
            bearer: None,
            has_had_two_tabs: false,
            log: Vec::new(),
        };
        let first = walk.load(walk.profile.tab());
        walk.tabs.push(first);
        println!("seed {seed}");
        (0..STEPS).for_each(|_| walk.step());
        most_made = most_made.max(walk.made.len());
    }
    assert!(most_made > 20, "the walks made too little to lose");
}
