//! What the user can ask of the page as a whole.

use std::rc::Rc;

use web_sys::File;

use super::display::Display;
use crate::figure::RuleName;
use crate::session::{CalculiState, Session, View};

#[derive(Clone)]
pub enum Command {
    Prove,
    Stop,
    NextAnswer,
    /// A query, and one of its answers.
    Show(usize, usize),
    SwitchTo(View),
    /// An example, or an empty text.
    OpenText(Rc<str>),
    /// A lesson's example or a figure of the paper, and the view to show it in.
    OpenExample(Rc<str>, View, CalculiState),
    OpenWork(Rc<Session>),
    OpenFile(File),
    SaveText,
    SaveResults,
    Share,
    SetDisplay(Display),
    ToggleEditor,
    ShowDialog(Option<Overlay>),
}

/// The dialogs.
#[derive(Clone, PartialEq)]
pub enum Overlay {
    Export,
    SavedWork,
    Help,
    /// The rule reference, perhaps at one rule.
    Rules(Option<RuleName>),
}

impl Command {
    pub fn look_up(rule: RuleName) -> Command {
        Command::ShowDialog(Some(Overlay::Rules(Some(rule))))
    }
}
