//! Teachers' sets as they arrive: by file, by link and from beside the site.

use std::rc::Rc;

use blockwise::internal::course::MAX_SET_BYTES;
use blockwise::internal::syntax::decode;
use blockwise_work::Deed;
use blockwise_work::study::{Lesson, Origin, ProgressFile, Source};
use yew::html::Scope;

use super::command::Overlay;
use super::opening::explained;
use super::{App, Message};
use crate::browser::{address, fetch};
use crate::session::link::LinkError;
use crate::session::{Action, LessonLink};
use crate::shared::Shared;

const NOT_THE_SET: &str = "the site answers with something else, perhaps a page for logging in";

/// Hosts send one with the status 200 for a file that is missing, or that needs a login.
fn is_web_page(text: &str) -> bool {
    let text = text.trim_start().to_ascii_lowercase();
    let tags = ["<!doctype", "<html", "<head", "<body", "<form", "<script", "<meta"];
    text.starts_with('<') && tags.iter().any(|tag| text.contains(tag))
}

/// The text of a set beside the site. The error is a clause for the user.
async fn fetch_set(address: &str) -> Result<String, String> {
    let bytes = fetch::relative(address).await?;
    // In UTF-16 a set within the limit takes twice the room. Reading it says what the limit is.
    let text =
        decode(&bytes.subarray(0, 2 * MAX_SET_BYTES as u32 + 4).to_vec()).map_err(explained)?;
    if is_web_page(&text) { Err(NOT_THE_SET.to_owned()) } else { Ok(text) }
}

impl App {
    fn fetch_beside(&mut self, address: String, link: &Scope<App>) {
        self.fetched.insert(address.clone());
        link.send_future(async { Message::SetFetched(fetch_set(&address).await, address) });
    }

    /// One from beside the site is fetched once at each visit, for the teacher may have mended it.
    pub(super) fn refresh_set(&mut self, lesson: &Lesson, link: &Scope<App>) {
        if let Some(Source { origin: Origin::Beside(address), .. }) = &lesson.source
            && !self.fetched.contains(address)
        {
            self.fetch_beside(address.clone(), link);
        }
    }

    /// Or shows what is wrong with it.
    pub(super) fn open_set(&mut self, source: Source, deed: fn(Shared<Lesson>) -> Deed) {
        match Lesson::read(source) {
            Ok(lesson) => self.open(deed(lesson)),
            Err(faults) => self.overlay = Some(Overlay::Faults(faults)),
        }
    }

    pub(super) fn follow_lesson_link(&mut self, to: LessonLink, link: &Scope<App>) {
        match to {
            LessonLink::BuiltIn(id) => self.workspace.change(Action::OpenLesson(id)),
            LessonLink::Set(text) => self.open_set(Source::new(&text, Origin::Link), Deed::OpenSet),
            LessonLink::Beside(address) => self.fetch_beside(address, link),
            LessonLink::Answers(json) => {
                // Whoever copied the address from here would give the answers away.
                address::replace_fragment("");
                match ProgressFile::read(&json) {
                    Some(Ok(file)) => self.open(Deed::Restore(Rc::new(file))),
                    Some(Err(cause)) => self.say(format!("The link was not opened: {cause}.")),
                    None => self.say(LinkError::Damaged.to_string()),
                }
            }
        }
    }

    pub(super) fn take_fetched_set(&mut self, text: Result<String, String>, at: String) {
        let link = LessonLink::Beside(at.clone());
        let is_asked_for = LessonLink::unpack(&address::fragment()) == Some(Ok(link.clone()));
        let stored = self.workspace.library.sets.iter().rfind(|it| it.link() == link).cloned();
        let has_exercises = stored.as_ref().is_some_and(|it| it.exercises().next().is_some());
        let read = text.map(|text| Lesson::read(Source::new(&text, Origin::Beside(at.clone()))));
        let read = read.and_then(|read| match read {
            // Any text at all reads as a set without exercises.
            Ok(new) if has_exercises && new.set.exercises.is_empty() => Err(NOT_THE_SET.to_owned()),
            read => Ok(read),
        });
        match read {
            // What the teacher has put there is the version that counts, even if it is an earlier one.
            Ok(Ok(lesson)) if is_asked_for => self.open(Deed::InsistOnSet(lesson)),
            Ok(Ok(lesson)) => self.workspace.act(Deed::RefreshSet(lesson)),
            // The copy that is stored will do.
            _ if !is_asked_for => {}
            Ok(Err(faults)) => self.overlay = Some(Overlay::Faults(faults)),
            Err(cause) => {
                stored
                    .iter()
                    .for_each(|it| self.workspace.change(Action::OpenLesson(it.key.clone())));
                self.say(format!("{at} was not fetched: {cause}."));
                stored.inspect(|_| self.say_also("This is the copy from your last visit."));
            }
        }
        if is_asked_for {
            self.visits.settle(&self.workspace);
        }
    }
}
