//! What the page does for the lessons: fetching them, writing files, and opening their demos.

use std::rc::Rc;

use blockwise::internal::course::Demo;
use blockwise_work::Deed;
use blockwise_work::study::{Lesson, is_set_key};
use yew::html::Scope;

use super::command::{JSON, Overlay};
use super::{App, Message, opening};
use crate::browser::address;
use crate::lessons::{Request, fetch_course};
use crate::session::{LessonLink, ModelsState, Session, View};
use crate::shared::Shared;

impl App {
    pub(super) fn shown_lesson(&self) -> Option<Shared<Lesson>> {
        self.workspace.documents.borrow().shown_lesson().cloned()
    }

    /// Sees to it that the lesson that is shown is here, or on its way.
    pub(super) fn supply_lesson(&mut self, link: &Scope<App>) {
        let is_built_in =
            self.workspace.session.lessons.shown().is_some_and(|key| !is_set_key(key));
        match self.shown_lesson() {
            Some(lesson) => self.refresh_set(&lesson, link),
            None if is_built_in && self.workspace.library.course.is_none() => {
                self.fetch_course(link)
            }
            None => {}
        }
    }

    pub(super) fn fetch_course(&self, link: &Scope<App>) {
        if self.workspace.documents.borrow_mut().begin_fetching() {
            link.send_future(async { Message::Course(fetch_course().await) });
        }
    }

    pub(super) fn study(&mut self, request: Request, link: &Scope<App>) {
        match request {
            Request::Do(deed) => self.callbacks.deed.emit(deed),
            Request::Browse => self.fetch_course(link),
            Request::Demo(demo) => self.open_demo(self.session_for(&demo), link),
            Request::Prove(text) => {
                let session =
                    Session { view: View::Proof, ..self.workspace.session.with_text(text) };
                self.open_demo(session, link);
            }
            Request::HandIn(lesson) => {
                let hand_in = self.workspace.documents.borrow_mut().hand_in(&lesson);
                self.download(&hand_in.file_name(), &hand_in.to_json(), JSON);
            }
            Request::OwnTab => {
                let set = self.shown_lesson().filter(|it| it.source.is_some());
                let file = self.workspace.documents.borrow_mut().progress_file(set.as_ref());
                match LessonLink::Answers(file.to_json()).pack() {
                    Ok(fragment) => {
                        self.overlay =
                            Some(Overlay::OwnTab(address::with_fragment(&fragment).into()))
                    }
                    Err(error) => self.say(error.to_string()),
                }
            }
            Request::GoOn(file) => {
                link.send_future(async { Message::FileRead(opening::hand_in(file).await) })
            }
            Request::Mark(files) => self.take_hand_ins(files, link),
            Request::SaveCsv(name, csv) => self.download(&name, &csv, "text/csv"),
        }
    }

    fn session_for(&self, demo: &Demo) -> Session {
        let mut session = self.workspace.session.with_text(demo.spec.as_str().into());
        // The cube is a part of the Proof view.
        session.logics.is_shown = demo.view == "logics";
        session.view = serde_json::from_str(&format!("\"{}\"", demo.view)).unwrap_or_default();
        session.drawing =
            demo.drawing.as_ref().and_then(|it| serde_json::from_str(&format!("\"{it}\"")).ok());
        session.calculi = serde_json::from_str(&demo.calculi.to_string()).unwrap_or_default();
        if let Some(model) = &demo.model {
            session.models = ModelsState::given(model, None);
            session.models.formulas = demo.formulas.join("\n").into();
        }
        session
    }

    fn open_demo(&mut self, mut session: Session, link: &Scope<App>) {
        session.lessons.is_demo = true;
        self.open(Deed::Open(Rc::new(session)));
        self.note_change(link);
    }
}
