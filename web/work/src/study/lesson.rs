//! A built-in lesson or a teacher's set, once it is read.

use std::rc::Rc;

use blockwise::internal::course::{Exercise, Set, digest};
use blockwise::internal::syntax::Diagnostic;
use serde::{Deserialize, Serialize};

use crate::session::LessonLink;
use crate::shared::Shared;

const SET: &str = "set ";

pub struct Lesson {
    /// What sessions and the history call it: the id of a built-in lesson, or "set " and
    /// that of a set.
    pub key: String,
    pub set: Set,
    /// `None` for a built-in lesson.
    pub source: Option<Source>,
}

/// A teacher's set as the browser stores it.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Source {
    pub text: Rc<str>,
    pub origin: Origin,
    /// The digests of the versions that this one has taken the place of.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub(crate) superseded: Vec<String>,
}

pub struct Faults {
    pub source: Source,
    pub errors: Vec<Diagnostic>,
}

#[derive(Clone, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Origin {
    File(String),
    Link,
    /// At this address, relative to the site.
    Beside(String),
    /// It is a student's copy, so nothing is marked against it.
    HandIn,
}

pub(super) fn set_key(id: &str) -> String {
    format!("{SET}{id}")
}

pub fn is_set_key(key: &str) -> bool {
    key.starts_with(SET)
}

impl Origin {
    /// For the middle of a sentence.
    pub fn name(&self) -> &str {
        match self {
            Origin::File(name) | Origin::Beside(name) => name,
            Origin::Link => "the link",
            Origin::HandIn => "the hand-in",
        }
    }
}

impl Source {
    pub fn new(text: &str, origin: Origin) -> Source {
        Source { text: text.into(), origin, superseded: Vec::new() }
    }

    /// Mail and course systems change line ends.
    pub(super) fn digest(&self) -> String {
        digest(self.text.replace('\r', "").trim())
    }
}

impl Lesson {
    /// Its key is the library's to give.
    pub fn read(source: Source) -> Result<Shared<Lesson>, Shared<Faults>> {
        match Set::read(&source.text) {
            Ok(set) => Ok(Shared::new(Lesson { key: set_key(&set.id), set, source: Some(source) })),
            Err(errors) => Err(Shared::new(Faults { source, errors })),
        }
    }

    /// Of one exercise, from its wording.
    pub fn of_wording(wording: &str) -> Option<Shared<Lesson>> {
        let lesson = Lesson::read(Source::new(wording, Origin::HandIn)).ok();
        lesson.filter(|it| it.set.exercises.len() == 1)
    }

    pub fn title(&self) -> &str {
        if self.set.title.is_empty() { "Problem set" } else { &self.set.title }
    }

    pub fn exercises(&self) -> impl Iterator<Item = &Exercise> {
        self.set.exercises.iter().map(|it| &**it)
    }

    /// What the names of its stored answers start with. The built-in lessons share one scope.
    pub fn scope(&self) -> String {
        self.source.as_ref().map_or(String::new(), |_| format!("{} ", self.key))
    }

    /// Its source, if hand-ins may be marked against it.
    pub fn teachers_copy(&self) -> Option<&Source> {
        self.source.as_ref().filter(|source| source.origin != Origin::HandIn)
    }

    pub fn link(&self) -> LessonLink {
        match &self.source {
            None => LessonLink::BuiltIn(self.key.clone()),
            Some(Source { origin: Origin::Beside(at), .. }) => LessonLink::Beside(at.clone()),
            Some(Source { text, .. }) => LessonLink::Set(text.to_string()),
        }
    }
}
