//! A browser in memory, with its tabs.

use std::cell::{Cell, RefCell};
use std::collections::BTreeMap;
use std::rc::Rc;

use blockwise::internal::course::{Answer, HandIn};

use crate::session::Session;
use crate::shared::Shared;
use crate::study::{Change, Lesson, Origin, Source};
use crate::{Area, Browser, Deed, Documents};

pub const FOLDER: &str = "/courses/logic/";

pub type Storage = RefCell<BTreeMap<String, String>>;

#[derive(Default)]
pub struct Profile {
    pub storage: Storage,
    pub is_full: Cell<bool>,
}

pub struct Tab {
    pub profile: Rc<Profile>,
    pub storage: Storage,
}

thread_local! {
    /// It stands for the clock and for chance alike, and never gives the same twice.
    static TICKS: Cell<u32> = const { Cell::new(0) };
}

impl Tab {
    fn area(&self, area: Area) -> &Storage {
        if area == Area::Tab { &self.storage } else { &self.profile.storage }
    }

    pub fn load(self: &Rc<Tab>, folder: &str) -> Documents {
        Documents::open(self.clone(), folder, None, Session::default())
    }
}

impl Browser for Tab {
    fn get(&self, area: Area, key: &str) -> Option<String> {
        self.area(area).borrow().get(key).cloned()
    }

    fn set(&self, area: Area, key: &str, text: &str) -> bool {
        let fits = area == Area::Tab || !self.profile.is_full.get();
        fits.then(|| self.area(area).borrow_mut().insert(key.to_owned(), text.to_owned()));
        fits
    }

    fn remove(&self, area: Area, key: &str) {
        self.area(area).borrow_mut().remove(key);
    }

    fn keys(&self) -> Vec<String> {
        self.profile.storage.borrow().keys().cloned().collect()
    }

    fn now(&self) -> f64 {
        1.9e12 + f64::from(self.random())
    }

    fn random(&self) -> u32 {
        TICKS.replace(TICKS.get() + 1)
    }
}

impl Profile {
    pub fn holding(json: &str) -> Rc<Profile> {
        let storage = serde_json::from_str::<BTreeMap<_, _>>(json).unwrap().into();
        Rc::new(Profile { storage, ..Profile::default() })
    }

    pub fn tab(self: &Rc<Profile>) -> Rc<Tab> {
        Rc::new(Tab { profile: self.clone(), storage: Storage::default() })
    }

    pub fn open(self: &Rc<Profile>) -> Documents {
        self.tab().load(FOLDER)
    }

    pub fn copy(&self) -> Rc<Profile> {
        Rc::new(Profile { storage: self.storage.clone(), ..Profile::default() })
    }
}

/// The page in a browser that nobody has used.
pub fn fresh() -> Documents {
    Rc::<Profile>::default().open()
}

/// With an exercise to formalise for each id and answer.
pub fn set_text(id: &str, title: &str, exercises: &[(&str, &str)]) -> String {
    let exercise = |(id, answer): &(&str, &str)| {
        format!(
            "Say it, for {id}.\n\n```sclp exercise id={id} kind=formalise\nanswer: {answer}\n```\n\n"
        )
    };
    format!(
        "---\nid: {id}\n---\n\n# {title}\n\n{}",
        String::from_iter(exercises.iter().map(exercise))
    )
}

pub fn set(text: &str) -> Shared<Lesson> {
    Lesson::read(Source::new(text, Origin::Link)).ok().expect("the set reads")
}

impl Documents {
    pub fn shown(&self) -> Shared<Lesson> {
        self.shown_lesson().expect("a set is shown").clone()
    }

    pub fn write(&mut self, index: usize, statement: &str) {
        self.act(Deed::Answer(
            self.shown(),
            index,
            Change::Answer(Answer::Statement(statement.into())),
        ));
    }

    pub fn solved(&self) -> usize {
        self.library().progress.solved_count(&self.shown())
    }

    /// As it comes back from its file.
    pub fn handed_in(&mut self) -> Rc<HandIn> {
        Rc::new(HandIn::read(self.hand_in(&self.shown()).to_json().as_bytes()).unwrap())
    }

    pub fn said(&self) -> String {
        self.notice().sentences.join(" ")
    }
}
