//! Moving between pieces of work: opening one over another, links, Back and Forward.

use std::rc::Rc;

use blockwise_work::Deed;
use gloo::timers::callback::Timeout;
use gloo::utils::document;
use web_sys::{ScrollIntoViewOptions, ScrollLogicalPosition};
use yew::html::Scope;

use super::App;
use super::visits::Visit;
use crate::browser::scroll::Scroll;
use crate::browser::{address, keyboard, mode};
use crate::session::link::{self, LinkError};
use crate::session::{Action, LessonLink, View};

/// What to bring into view once the page is drawn.
pub enum Reveal {
    /// On a phone it is below the editor.
    Stage,
    Editor,
    Scroll(Scroll),
}

impl App {
    /// When the page has loaded. `visit` is what an earlier page noted on this entry of the history.
    pub(super) fn start_at(&mut self, visit: Option<Visit>, scope: &Scope<App>) {
        let visit = visit.filter(|it| it.piece == self.workspace.documents.borrow().piece());
        if let Some(visit) = &visit {
            self.workspace.act(Deed::Revisit(visit.piece, visit.lesson.clone()));
        }
        // After a reload the piece is what the link held, with all that was done to it since.
        if visit.is_none() || !matches!(link::unpack(&address::fragment()), Some(Ok(_))) {
            self.open_link(scope);
        }
    }

    fn open_link(&mut self, scope: &Scope<App>) {
        let fragment = address::fragment();
        let session = match LessonLink::unpack(&fragment).filter(|_| !mode::is_embedded()) {
            Some(Ok(lesson)) => return self.follow_lesson_link(lesson, scope),
            Some(Err(error)) => Some(Err(error)),
            None => link::unpack(&fragment),
        };
        match session {
            Some(Ok(session)) => self.open(Deed::Open(Rc::new(session))),
            Some(Err(error)) if mode::is_embedded() => self.say(error.to_string()),
            None if mode::is_embedded() => self.say(LinkError::Damaged.to_string()),
            Some(Err(error)) => self.say(format!("{error} Your own work is unchanged.")),
            None => {}
        }
    }

    /// After Back, Forward, or a link that was opened in this tab.
    pub(super) fn arrive(&mut self, scope: &Scope<App>) {
        let visit = Visit::in_history();
        if visit.as_ref().is_some_and(|visit| self.visits.is_at(visit)) {
            return;
        }
        self.visits.note_scroll();
        match visit {
            Some(visit) => self.revisit(&visit),
            None => self.open_link(scope),
        }
        // A lesson that a link leads to is read from its start.
        let start = self.shows_lesson().then(Scroll::default);
        self.reveal = self.visits.settle(&self.workspace).or(start).map(Reveal::Scroll);
        self.save();
    }

    fn revisit(&mut self, visit: &Visit) {
        self.open(Deed::Revisit(visit.piece, visit.lesson.clone()));
        match (visit.is_comparing, self.workspace.session.view) {
            (true, _) => self.workspace.change(Action::CompareRestarts),
            (false, View::Restarts) => self.workspace.change(Action::SwitchTo(View::Search)),
            (false, _) => {}
        }
        // The address bar would otherwise show a link to what has since been changed.
        let linked = link::unpack(&address::fragment()).and_then(Result::ok);
        if linked.is_none_or(|linked| !linked.is_same_work(&self.workspace.session)) {
            address::replace_fragment("");
        }
    }

    /// After the page is drawn.
    pub(super) fn bring_into_view(&mut self) {
        let lesson = self.workspace.session.lessons.shown();
        let is_awaited =
            lesson.map_or(self.workspace.is_searching(), |it| self.workspace.library.awaits(it));
        match self.reveal.take_if(|_| !is_awaited) {
            Some(Reveal::Stage) => {
                let options = ScrollIntoViewOptions::new();
                options.set_block(ScrollLogicalPosition::Start);
                if let Some(stage) = document().get_element_by_id("stage") {
                    stage.scroll_into_view_with_scroll_into_view_options(&options);
                }
            }
            Some(Reveal::Editor) => keyboard::focus("#specification"),
            Some(Reveal::Scroll(scroll)) => {
                scroll.restore();
                // Figures and panels take their sizes only after they are first drawn.
                Timeout::new(0, move || scroll.restore()).forget();
            }
            None => {}
        }
    }
}
