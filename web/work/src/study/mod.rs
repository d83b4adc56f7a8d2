//! Lessons and teachers' problem sets, and each person's answers to them.

mod course;
mod lesson;
mod library;
mod progress;
mod progress_file;
mod versions;
mod work;

pub use course::Course;
pub use lesson::{Faults, Lesson, Origin, Source, is_set_key};
pub use library::{Arrival, Library};
pub use progress::{Person, Progress};
pub use progress_file::ProgressFile;
pub(crate) use progress_file::SetAnswers;
pub use versions::{Sorted, Versions};
#[cfg(test)]
pub use work::ChangeDiscriminants;
pub use work::{Change, Work};
