//! Hand-ins as they arrive, and the set that they are marked against.

use blockwise::internal::course::{self, HandIn, Kinship};
use blockwise_work::Deed;
use blockwise_work::study::{Lesson, Origin, Source};
use web_sys::File;
use yew::html::Scope;
use yew::prelude::*;

use super::command::Overlay;
use super::opening::{self, Contents, is_markdown};
use super::{App, Message};
use crate::lessons::{MarksDialog, Request};
use crate::shared::Shared;
use crate::widgets::Dialog;

const NO_SET_TO_MARK: &str =
    "To mark hand-ins, first open your own copy of the problem set, and then drop them on it.";

/// One file may be the student's own, or the first of a class.
pub fn hand_in_dialog(file: File, on_request: &Callback<Request>, on_close: Callback<()>) -> Html {
    let on = |request: Request| on_request.reform(move |_| request.clone());
    html! {
        <Dialog title="A hand-in" class="hand-in-choice" {on_close}>
            <p>{ format!("What is to be done with {}?", file.name()) }</p>
            <button class="outlined" onclick={on(Request::GoOn(file.clone()))}>{ "Go on with it: it is mine" }</button>
            <button class="outlined" onclick={on(Request::Mark(vec![file]))}>{ "Mark it" }</button>
        </Dialog>
    }
}

async fn first_hand_in(files: &[File]) -> Option<HandIn> {
    for file in files {
        if let Ok(Contents::OwnHandIn(hand_in)) = opening::hand_in(file.clone()).await {
            return Some(hand_in);
        }
    }
    None
}

impl App {
    /// The set of the open table, and the files in it.
    fn marked(&self) -> Option<(Shared<Lesson>, &[File])> {
        let Some(Overlay::Marks(key, files)) = &self.overlay else { return None };
        Some((self.workspace.library.lesson(key)?.clone(), files))
    }

    fn set_in_view(&self) -> Option<Shared<Lesson>> {
        let shown = self.shown_lesson().filter(|lesson| lesson.teachers_copy().is_some());
        self.marked().map(|(lesson, _)| lesson).or(shown)
    }

    /// Several files are hand-ins.
    pub(super) fn open_files(&mut self, files: Vec<File>, link: &Scope<App>) {
        match &files[..] {
            [file] if self.marked().is_none() => {
                let opened = opening::open(file.clone());
                link.send_future(async { Message::FileRead(opened.await) })
            }
            _ => self.take_hand_ins(files, link),
        }
    }

    /// The set that they answer may be among them.
    pub(super) fn take_hand_ins(&mut self, files: Vec<File>, link: &Scope<App>) {
        // The table shows the notice, which is to be about these files.
        if self.marked().is_none() {
            self.workspace.act(Deed::Dismiss);
        }
        let mut sets = Vec::from_iter(files.iter().filter(|it| is_markdown(it)).cloned());
        let Some(set) = sets.pop().filter(|_| sets.is_empty()) else {
            return self.mark(files, link);
        };
        link.send_future(async {
            let source = match opening::open(set).await {
                Ok(Contents::Set(source)) => Some(source),
                _ => None,
            };
            Message::FileRead(Ok(Contents::Class(source, files)))
        });
    }

    /// Markdown that has nothing to do with the set in view is a student's, and is listed as such.
    pub(super) fn open_class(
        &mut self,
        set: Option<Source>,
        mut files: Vec<File>,
        link: &Scope<App>,
    ) {
        let in_view = self.set_in_view();
        let is_their_set = |source: &Source| match (Lesson::read(source.clone()), &in_view) {
            (Ok(new), Some(old)) => new.set.kinship(&old.set) > Kinship::Unrelated,
            _ => course::is_set(&source.text),
        };
        let Some(source) = set.filter(is_their_set) else { return self.mark(files, link) };
        files.retain(|file| Origin::File(file.name()) != source.origin);
        let before = self.marked().map_or(Vec::new(), |(_, files)| files.to_vec());
        self.open_set(source, Deed::InsistOnSet);
        if self.overlay.is_none() {
            self.mark([before, files].concat(), link);
        }
    }

    fn mark(&mut self, files: Vec<File>, link: &Scope<App>) {
        match self.set_in_view() {
            _ if files.is_empty() => {}
            Some(lesson) => self.mark_against(&lesson, files),
            None => link.send_future(async {
                let hand_in = first_hand_in(&files).await;
                Message::Sampled(files, hand_in)
            }),
        }
    }

    /// Against the teacher's copy of the set that this one answers.
    pub(super) fn mark_like(&mut self, hand_in: Option<&HandIn>, files: Vec<File>) {
        match hand_in.and_then(|it| self.workspace.library.to_mark(it)).cloned() {
            Some(lesson) => self.mark_against(&lesson, files),
            None => {
                self.overlay = None;
                self.say(NO_SET_TO_MARK);
            }
        }
    }

    fn mark_against(&mut self, lesson: &Lesson, files: Vec<File>) {
        let before = self.marked().map_or(&[][..], |(_, files)| files);
        let all = Shared::new([before, &files].concat());
        self.overlay = Some(Overlay::Marks(lesson.key.clone(), all));
    }

    /// It starts afresh when the set gives way to another version.
    pub(super) fn marks_dialog(
        &self,
        key: &str,
        files: Shared<Vec<File>>,
        on_close: Callback<()>,
    ) -> Html {
        let Some(lesson) = self.workspace.library.lesson(key).cloned() else {
            return Html::default();
        };
        let identity = lesson.identity();
        html! {
            <MarksDialog key={identity} {lesson} {files} notice={self.notice()} on_request={&self.callbacks.study} {on_close} />
        }
    }
}
