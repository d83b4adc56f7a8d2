//! Back and Forward. Each lesson and each piece of work that is opened is an entry of the history.
//!
//! An entry names its piece and holds no copy, so Back never brings up text older than the newest.

use blockwise_work::{Area, Browser, Piece, decode, encode};
use serde::{Deserialize, Serialize};

use super::workspace::Workspace;
use crate::browser::address;
use crate::browser::scroll::Scroll;
use crate::browser::storage::{ThisBrowser, fresh_id, key};
use crate::session::View;

/// In the tab's storage: `Visits::left`.
const LEFT: &str = "visits";
/// Browsers keep no more entries than this.
const MOST_VISITS: usize = 100;

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Visit {
    id: u32,
    pub piece: Piece,
    /// The key of the lesson that stands in place of the piece.
    pub lesson: Option<String>,
    /// Whether it shows the comparison of restarts, which leads on to other views.
    #[serde(default)]
    pub is_comparing: bool,
}

impl Visit {
    /// `None` for an entry that the browser has just made.
    pub fn in_history() -> Option<Visit> {
        decode(&address::state()?)
    }

    fn to(workspace: &Workspace, id: u32) -> Visit {
        let lesson = workspace.session.lessons.shown().map(str::to_owned);
        let is_comparing = lesson.is_none() && workspace.session.view == View::Restarts;
        Visit { id, piece: workspace.documents.borrow().piece(), lesson, is_comparing }
    }
}

pub struct Visits {
    present: Visit,
    /// With how each was scrolled. The latest comes last.
    left: Vec<(Visit, Scroll)>,
}

impl Visits {
    pub fn new(workspace: &Workspace) -> Visits {
        let left =
            ThisBrowser.get(Area::Tab, &key(LEFT)).and_then(|it| decode(&it)).unwrap_or_default();
        Visits { present: Visit::to(workspace, fresh_id()), left }
    }

    pub fn is_at(&self, visit: &Visit) -> bool {
        self.present == *visit
    }

    /// While the page still shows the present visit.
    pub fn note_scroll(&mut self) {
        self.left.retain(|(visit, _)| visit.id != self.present.id);
        self.left.push((self.present.clone(), Scroll::now()));
        self.left.drain(..self.left.len().saturating_sub(MOST_VISITS));
        ThisBrowser.set(Area::Tab, &key(LEFT), &encode(&self.left));
    }

    fn scroll_of(&self, is_wanted: impl Fn(&Visit) -> bool) -> Option<Scroll> {
        Some(self.left.iter().rfind(|(visit, _)| is_wanted(visit))?.1.clone())
    }

    /// After the browser has moved to an entry. Returns how that was scrolled.
    pub fn settle(&mut self, workspace: &Workspace) -> Option<Scroll> {
        let id = Visit::in_history().map_or_else(fresh_id, |visit| visit.id);
        self.present = Visit::to(workspace, id);
        address::replace_state(&encode(&self.present));
        self.scroll_of(|visit| visit.id == id)
    }

    /// Adds an entry if the user has gone to another lesson or piece, and returns how to scroll it.
    pub fn follow(&mut self, workspace: &Workspace) -> Option<Scroll> {
        if self.is_at(&Visit::to(workspace, self.present.id)) {
            return None;
        }
        self.note_scroll();
        let before = std::mem::replace(&mut self.present, Visit::to(workspace, fresh_id()));
        address::push_state(&encode(&self.present));
        // From the editor, a student goes on reading where they were.
        let resumed = match (before.lesson, &self.present.lesson) {
            (None, lesson @ Some(_)) => self.scroll_of(|visit| visit.lesson == *lesson),
            _ => None,
        };
        Some(resumed.unwrap_or_default())
    }
}
