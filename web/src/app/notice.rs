//! What the page has to say, above all else. It stays until it is dismissed.

use blockwise_work::Deed;
use yew::prelude::*;

use super::App;
use super::command::Command;
use crate::widgets::{Icon, icon_button};

const WORK_NOT_SAVED: &str = "Your work cannot be saved in this browser: its storage is full or \
    switched off. Save it as a file from the File menu, or delete some saved work.";
const ANSWERS_NOT_SAVED: &str = "Your answers cannot be saved in this browser: its storage is full \
    or switched off. Save your progress to a file from the Lessons menu, or save a hand-in.";

impl App {
    pub(super) fn say(&self, sentence: impl Into<String>) {
        self.workspace.documents.borrow_mut().say(sentence.into());
    }

    pub(super) fn say_also(&self, sentence: impl Into<String>) {
        self.workspace.documents.borrow_mut().say_also(sentence.into());
    }

    pub(super) fn notice(&self) -> Option<Html> {
        let documents = self.workspace.documents.borrow();
        let (notice, callbacks) = (documents.notice(), &self.callbacks);
        let warning = (documents.is_behind() && !self.has_heard_of_failure)
            .then(|| if self.shows_lesson() { ANSWERS_NOT_SAVED } else { WORK_NOT_SAVED });
        let sentences = Vec::from_iter(notice.sentences.iter().map(String::as_str).chain(warning));
        let offer = |(name, deed): (&'static str, Deed)| {
            html! { <button class="link" onclick={callbacks.deed.reform(move |_| deed.clone())}>{ name }</button> }
        };
        (!sentences.is_empty()).then(|| {
            html! {
                <div class="notice">
                    <p role="alert">{ sentences.join(" ") }</p>
                    { for notice.offers().map(offer) }
                    { icon_button(Icon::Close, "Dismiss", Some(callbacks.command.reform(|_| Command::Dismiss))) }
                </div>
            }
        })
    }
}
