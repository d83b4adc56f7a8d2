//! Lessons and teachers' problem sets, which are one thing to the page. The one that is open stands
//! in place of the editor and the stage.

mod earlier;
mod exercise;
mod faults;
mod handing_in;
mod marks;
mod means;
mod menu;
mod page;
mod pictures;
mod questions;
mod request;
mod rules;
mod signing;
mod text;
mod whose;

use blockwise_work::study::{Change, Course, Lesson, Library, Origin, Source, Work, is_set_key};

pub use faults::faults_dialog;
pub use marks::MarksDialog;
pub use menu::LessonMenu;
pub use page::LessonPage;
pub use request::Request;
pub use rules::rules_in_view;

use crate::browser::fetch;
use crate::shared::Shared;

/// The error is a clause for the user.
pub async fn fetch_course() -> Result<Shared<Course>, String> {
    let bytes = fetch::of_release("lessons.json").await?.to_vec();
    let course = String::from_utf8(bytes).ok().and_then(|json| Course::read(&json));
    course.map(Shared::new).ok_or_else(|| "their file is damaged".to_owned())
}
