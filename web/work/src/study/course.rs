//! The built-in lessons. scripts/seal-site.js packs them into one file, in the order of their index.

use blockwise::internal::course::{Exercise, Set};

use super::Lesson;
use crate::shared::Shared;

pub struct Course {
    /// Each with the title of its part.
    pub lessons: Vec<(String, Shared<Lesson>)>,
}

impl Course {
    pub fn read(json: &str) -> Option<Course> {
        let lesson = |row: Vec<String>| {
            let [part, key, text] = row.try_into().ok()?;
            Some((part, Shared::new(Lesson { key, set: Set::read(&text).ok()?, source: None })))
        };
        let rows: Vec<Vec<String>> = serde_json::from_str(json).ok()?;
        Some(Course { lessons: rows.into_iter().map(lesson).collect::<Option<_>>()? })
    }

    pub fn position(&self, key: &str) -> Option<usize> {
        self.lessons.iter().position(|(_, lesson)| lesson.key == key)
    }

    pub fn exercises(&self) -> impl Iterator<Item = &Exercise> {
        self.lessons.iter().flat_map(|(_, lesson)| lesson.exercises())
    }
}
