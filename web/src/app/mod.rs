//! The page as a whole. It owns the state; events come in as messages, and properties go down.

mod callbacks;
mod command;
mod display;
mod embedding;
mod header;
mod help;
mod marking;
mod navigation;
mod notice;
mod opening;
mod page;
mod presenter;
mod problem_sets;
mod saved_work;
mod searches;
mod sharing;
mod stage;
mod study;
mod verdict;
mod visits;
mod welcome;
mod workspace;

use std::collections::BTreeSet;
use std::rc::Rc;

use blockwise::internal::course::HandIn;
use blockwise_work::study::Course;
use blockwise_work::{Area, Browser, Deed, Documents, Saved};
use gloo::events::EventListener;
use gloo::timers::callback::Timeout;
use gloo::utils::window;
use web_sys::File;
use yew::html::Scope;
use yew::prelude::*;

use crate::browser::storage::{self, ThisBrowser};
use crate::browser::{address, mode};
use crate::engine::EngineEvent;
use crate::scene::Scene;
use crate::session::Session;
use crate::shared::Shared;
use crate::views::ignore_second_clicks;
use callbacks::Callbacks;
use command::{Command, Overlay};
use display::Display;
use navigation::Reveal;
use opening::Contents;
use visits::{Visit, Visits};
use workspace::Workspace;

/// Errors wait for a pause in the typing, and so does the saving of a step or a long text.
const PAUSE_MS: u32 = 400;
const RETRY_MS: u32 = 2000;
const TOAST_MS: u32 = 4000;
/// In the tab's storage: set by start.js when the page's own code traps.
const CRASHED: &str = "crashed";

pub enum Message {
    Command(Command),
    /// A listener has changed the documents.
    Acted,
    Paused,
    /// It is time to try again what could not be written.
    Retry,
    Scene(Scene),
    Engine(EngineEvent),
    FileRead(Result<Contents, String>),
    /// Files to mark, and the first of them that is a hand-in.
    Sampled(Vec<File>, Option<HandIn>),
    Course(Result<Shared<Course>, String>),
    /// From this address beside the site.
    SetFetched(Result<String, String>, String),
    /// The browser has moved to another entry of the history.
    Arrived,
    /// Another tab may have written.
    Stored,
    Leaving,
    Notice(String),
    Toast(Option<&'static str>),
}

pub struct App {
    workspace: Workspace,
    visits: Visits,
    scene: Scene,
    overlay: Option<Overlay>,
    /// While its dialog is open.
    saved_work: Vec<Saved>,
    /// The addresses of the sets beside the site that this page has asked for.
    fetched: BTreeSet<String>,
    display: Display,
    editor_shown: bool,
    is_presenting: bool,
    has_shared: bool,
    toast: Option<(&'static str, Timeout)>,
    pause: Option<Timeout>,
    retry: Option<Timeout>,
    /// Whether the user has dismissed the warning that saving fails.
    has_heard_of_failure: bool,
    reveal: Option<Reveal>,
    callbacks: Callbacks,
    _listeners: [EventListener; 7],
}

fn after(delay: u32, link: &Scope<App>, message: Message) -> Timeout {
    let link = link.clone();
    Timeout::new(delay, move || link.send_message(message))
}

fn open_documents(visit: Option<&Visit>) -> Documents {
    let first = if mode::is_embedded() { Session::default() } else { welcome::first_session() };
    let wanted = visit.map(|visit| visit.piece);
    let mut documents = Documents::open(Rc::new(ThisBrowser), &storage::folder(), wanted, first);
    if ThisBrowser.get(Area::Tab, &storage::key(CRASHED)).is_some() {
        ThisBrowser.remove(Area::Tab, &storage::key(CRASHED));
        // Posing the same text at once would only crash again.
        address::replace_fragment("");
        let draft = Some(documents.session().typed().clone());
        documents.act(Deed::Open(Rc::new(Session { draft, ..Session::default() })));
    }
    documents
}

impl App {
    /// After the user has changed the documents.
    fn note_change(&mut self, link: &Scope<App>) {
        self.workspace.follow();
        self.workspace.complete_finding();
        self.await_pause(link);
        // Without a visit, the browser has just gone to a link that `arrive` has yet to open.
        if mode::is_embedded() || Visit::in_history().is_none() {
            return;
        }
        self.reveal.take_if(|reveal| matches!(reveal, Reveal::Scroll(_)));
        if let Some(scroll) = self.visits.follow(&self.workspace) {
            self.reveal = Some(Reveal::Scroll(scroll));
        }
        // The address bar would otherwise go on showing a link to something else.
        if !address::fragment().is_empty() {
            address::replace_fragment("");
        }
    }

    fn await_pause(&mut self, link: &Scope<App>) {
        self.pause = Some(after(PAUSE_MS, link, Message::Paused));
    }

    fn save(&self) {
        self.workspace.documents.borrow_mut().save();
    }

    /// After every message.
    fn settle(&mut self, link: &Scope<App>) {
        self.supply_lesson(link);
        let mut documents = self.workspace.documents.borrow_mut();
        let is_listing = self.overlay == Some(Overlay::SavedWork);
        self.saved_work = if is_listing { documents.saved_work() } else { Vec::new() };
        let is_behind = documents.is_behind();
        drop(documents);
        self.has_heard_of_failure &= is_behind;
        if is_behind && self.retry.is_none() {
            self.retry = Some(after(RETRY_MS, link, Message::Retry));
        }
        self.workspace.follow();
        if self.workspace.findings.is_none() || self.shows_lesson() {
            self.scene = Scene::default();
        }
    }

    fn shows_lesson(&self) -> bool {
        self.workspace.session.lessons.shown().is_some()
    }
}

impl Component for App {
    type Message = Message;
    type Properties = ();

    fn create(context: &Context<Self>) -> Self {
        let link = context.link();
        let listen = |name, message: fn() -> Message| {
            let link = link.clone();
            EventListener::new(&window(), name, move |_| link.send_message(message()))
        };
        let visit = Visit::in_history();
        let workspace =
            Workspace::new(open_documents(visit.as_ref()), link.callback(Message::Engine));
        let on_leaving = |name, save: fn(&mut Documents)| {
            let (link, documents) = (link.clone(), workspace.documents.clone());
            EventListener::new(&window(), name, move |_| {
                // After a trap they may be borrowed for good.
                if let Ok(mut documents) = documents.try_borrow_mut() {
                    save(&mut documents);
                }
                link.send_message(Message::Leaving);
            })
        };
        let mut app = App {
            visits: Visits::new(&workspace),
            scene: Scene::default(),
            overlay: None,
            saved_work: Vec::new(),
            fetched: BTreeSet::new(),
            display: Display::remembered(),
            editor_shown: true,
            is_presenting: false,
            has_shared: false,
            toast: None,
            pause: None,
            retry: None,
            has_heard_of_failure: false,
            reveal: None,
            callbacks: Callbacks::new(link, &workspace),
            _listeners: [
                listen("popstate", || Message::Arrived),
                listen("hashchange", || Message::Arrived),
                listen("storage", || Message::Stored),
                listen("pageshow", || Message::Stored),
                on_leaving("pagehide", Documents::leave),
                on_leaving("visibilitychange", Documents::save),
                ignore_second_clicks(),
            ],
            workspace,
        };
        app.display.apply();
        app.start_at(visit, link);
        if app.workspace.documents.borrow().lags_behind_format_1() {
            app.fetch_course(link);
        }
        app.settle(link);
        app.reveal = app.visits.settle(&app.workspace).map(Reveal::Scroll);
        app
    }

    fn update(&mut self, context: &Context<Self>, message: Message) -> bool {
        let link = context.link();
        self.workspace.follow();
        match message {
            Message::Command(command) => self.run(command, link),
            Message::Acted => self.note_change(link),
            Message::Paused => {
                self.workspace.read_again();
                self.save();
            }
            Message::Retry => {
                self.retry = None;
                self.save();
            }
            Message::Scene(scene) => self.scene = scene,
            Message::Engine(event) => {
                let is_finished = matches!(event, EngineEvent::Finished);
                self.workspace.hear(event);
                if is_finished {
                    self.await_pause(link);
                    self.workspace.documents.borrow_mut().save_if_short();
                }
            }
            Message::FileRead(Ok(contents)) => self.open_file(contents, link),
            Message::FileRead(Err(cause)) | Message::Notice(cause) => self.say(cause),
            Message::Sampled(files, hand_in) => self.mark_like(hand_in.as_ref(), files),
            Message::Course(course) => self.workspace.documents.borrow_mut().take_course(course),
            Message::SetFetched(text, address) => self.take_fetched_set(text, address),
            Message::Arrived => self.arrive(link),
            Message::Stored => self.workspace.documents.borrow_mut().catch_up(),
            Message::Leaving => self.visits.note_scroll(),
            Message::Toast(text) => {
                self.toast = text.map(|text| (text, after(TOAST_MS, link, Message::Toast(None))));
            }
        }
        self.workspace.follow();
        self.settle(link);
        true
    }

    fn view(&self, _: &Context<Self>) -> Html {
        if mode::is_embedded() { self.embedded() } else { self.page() }
    }

    fn rendered(&mut self, _: &Context<Self>, is_first: bool) {
        if is_first {
            welcome::announce_drawn();
        }
        self.bring_into_view();
    }
}
