//! What the lessons can ask of the page.

use std::rc::Rc;

use blockwise::internal::course::Demo;
use blockwise_work::Deed;
use web_sys::File;

use super::Lesson;
use crate::shared::Shared;

#[derive(Clone)]
pub enum Request {
    Do(Deed),
    /// The menu is open, and wants the lessons.
    Browse,
    Demo(Rc<Demo>),
    /// Opens a specification in the prover.
    Prove(Rc<str>),
    HandIn(Shared<Lesson>),
    /// From a frame, with the answers.
    OwnTab,
    /// With the answers in a hand-in.
    GoOn(File),
    Mark(Vec<File>),
    /// Under a file name.
    SaveCsv(String, String),
}
