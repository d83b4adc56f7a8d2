//! One person's work on every version of one exercise. Nothing is rewritten when a set changes, so
//! the work on a version is there again whenever that version is.

use std::collections::BTreeMap;

use blockwise::internal::course::{Exercise, digest};

use super::{Lesson, Work};

/// In the name of a work, between the exercise's id and the digest of its wording.
pub(super) const VERSION_MARK: char = '~';

/// By their names in the storage.
#[derive(Clone, Default, PartialEq)]
pub struct Versions(pub(crate) BTreeMap<String, Work>);

/// The same, sorted by whether it is for the exercise as it now stands.
#[derive(Default, PartialEq)]
pub struct Sorted {
    pub work: Work,
    /// Each has an answer.
    pub earlier: Vec<Work>,
    /// Whether the exercise has changed since it was last answered.
    pub is_outdated: bool,
    /// The names of all that went into `work`.
    pub(super) sources: Vec<String>,
}

pub(super) fn name_of(id: &str, work: &Work) -> String {
    let versioned = |wording: &String| format!("{id}{VERSION_MARK}{}", &digest(wording)[..8]);
    work.wording.as_ref().map_or(id.to_owned(), versioned)
}

impl Versions {
    pub fn is_begun(&self) -> bool {
        self.0.values().any(|work| work.best().is_some())
    }

    pub fn works(&self) -> impl Iterator<Item = &Work> {
        self.0.values()
    }

    pub fn sorted(&self, lesson: &Lesson, exercise: &Exercise) -> Sorted {
        let wording = lesson.source.as_ref().map(|_| exercise.wording().to_owned());
        let mut sorted = Sorted { work: Work { wording, ..Work::default() }, ..Sorted::default() };
        let own_name = name_of(&exercise.id, &sorted.work);
        let others = self.0.iter().filter(|(name, _)| **name != own_name);
        let mut candidates = Vec::new();
        for (name, work) in self.0.get_key_value(&own_name).into_iter().chain(others) {
            let (work_here, is_current) = match &work.wording {
                Some(wording) if work.wording != sorted.work.wording => {
                    match Lesson::of_wording(wording).map(|it| it.set.exercises[0].clone()) {
                        Some(old) => {
                            (work.respelled(exercise, &old), exercise.asks_the_same_as(&old))
                        }
                        None => (work.clone(), false),
                    }
                }
                _ => (work.clone(), true),
            };
            if is_current {
                sorted.work.absorb(&work_here);
                sorted.sources.push(name.clone());
            } else if work.best().is_some() {
                sorted.earlier.push(work.clone());
                candidates.push(work_here);
            }
        }
        sorted.is_outdated = !sorted.earlier.is_empty() && sorted.work.latest().is_none();
        // An answer that is right for this version counts, with the help that went into it.
        for Work { solution, attempt, help, .. } in candidates {
            let mut answers =
                solution.into_iter().chain(attempt).filter(|_| sorted.work.solution.is_none());
            if let Some(answer) = answers.find(|it| exercise.assess(it).is_right()) {
                let (attempt, solution) = (Some(answer.clone()), Some(answer));
                sorted.work.absorb(&Work { attempt, solution, help, ..Work::default() });
            }
        }
        sorted
    }
}
