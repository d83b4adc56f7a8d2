//! The page as a whole. It owns the state; events come in as messages, and properties go down.

mod command;
mod display;
mod embedding;
mod header;
mod help;
mod navigation;
mod notice;
mod opening;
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

use std::pin::pin;
use std::rc::Rc;
use std::task::{self, Waker};

use gloo::events::EventListener;
use gloo::timers::callback::Timeout;
use gloo::utils::window;
use yew::html::Scope;
use yew::prelude::*;

use crate::browser::storage::{self, Area};
use crate::browser::{address, files, mode};
use crate::editor::Editor;
use crate::engine::EngineEvent;
use crate::export::ExportDialog;
use crate::figure::RuleName;
use crate::lessons::{Course, LessonPage, Library, MarksDialog, Request};
use crate::panels::{ReadAs, Rewritings, Worlds};
use crate::reference::Reference;
use crate::scene::Scene;
use crate::session::{Action, Session, Shelf};
use crate::shared::Shared;
use crate::widgets::when;
use command::{Command, Overlay};
use display::Display;
use embedding::EmbedDialog;
use header::Header;
use navigation::Reveal;
use notice::Notice;
use opening::Contents;
use presenter::Presenter;
use saved_work::SavedWorkDialog;
use stage::Stage;
use visits::{Visit, Visits};
use workspace::Workspace;

/// Errors wait for a pause in the typing, and so does the saving of a step or a long text.
const PAUSE_MS: u32 = 400;
const MOST_BYTES_SAVED_AT_ONCE: usize = 20_000;
const TOAST_MS: u32 = 4000;
const NOT_SAVED: &str = "Your work cannot be saved in this browser: its storage is full or switched \
    off. Save it as a file from the File menu, or delete some saved work.";
/// In the tab's storage: set by start.js when the page's own code traps.
const CRASHED: &str = "crashed";

pub enum Message {
    Command(Command),
    Typed(Rc<str>),
    Paused,
    Action(Action),
    Scene(Scene),
    Engine(EngineEvent),
    FileRead(Result<Contents, String>),
    Course(Result<Shared<Course>, String>),
    /// From this address beside the site.
    SetFetched(Result<String, String>, String),
    /// The browser has moved to another entry of the history.
    Arrived,
    /// By another tab.
    Stored,
    /// The page is going away, or into the background.
    Leaving {
        for_good: bool,
    },
    Returned,
    Notice(String),
    Toast(Option<&'static str>),
}

pub struct App {
    workspace: Workspace,
    library: Rc<Library>,
    visits: Visits,
    scene: Scene,
    overlay: Option<Overlay>,
    display: Display,
    editor_shown: bool,
    is_presenting: bool,
    has_shared: bool,
    notice: Notice,
    toast: Option<(&'static str, Timeout)>,
    pause: Option<Timeout>,
    /// Whether the last attempt to save failed.
    is_unsaved: bool,
    is_progress_unsaved: bool,
    reveal: Option<Reveal>,
    callbacks: Callbacks,
    _listeners: [EventListener; 6],
}

/// Made once, so that a component whose other properties are the same is not drawn again.
struct Callbacks {
    command: Callback<Command>,
    prove: Callback<()>,
    stop: Callback<()>,
    typed: Callback<Rc<str>>,
    action: Callback<Action>,
    study: Callback<Request>,
    save_json: Callback<(&'static str, Rc<str>)>,
    scene: Callback<Scene>,
    rule: Callback<RuleName>,
    outline: Callback<bool>,
}

fn after(delay: u32, link: &Scope<App>, message: Message) -> Timeout {
    let link = link.clone();
    Timeout::new(delay, move || link.send_message(message))
}

/// After a long redrawing Yew leaves its messages to a timer, which a page that is going away does
/// not live to see. The first poll handles them all; two flushes that waited would wake each other
/// without end.
fn handle_messages_now() {
    _ = pin!(yew::scheduler::flush()).poll(&mut task::Context::from_waker(Waker::noop()));
}

impl App {
    /// After the user has changed the session.
    fn note_change(&mut self, link: &Scope<App>) {
        self.note_step(link);
        self.save_if_short();
    }

    /// The same where there is only a position to lose, so that saving can wait for a pause.
    fn note_step(&mut self, link: &Scope<App>) {
        self.workspace.complete_finding();
        if mode::is_embedded() {
            return;
        }
        self.reveal.take_if(|reveal| matches!(reveal, Reveal::Scroll(_)));
        if let Some(scroll) = self.visits.follow(&self.workspace) {
            self.reveal = Some(Reveal::Scroll(scroll));
        }
        // A reload would otherwise open the link over the change.
        if !address::fragment().is_empty() {
            address::replace_fragment("");
        }
        self.await_pause(link);
    }

    fn await_pause(&mut self, link: &Scope<App>) {
        self.pause = Some(after(PAUSE_MS, link, Message::Paused));
    }

    fn save_if_short(&mut self) {
        let session = &self.workspace.session;
        if session.text.len().max(session.typed().len()) <= MOST_BYTES_SAVED_AT_ONCE {
            self.save();
        }
    }

    fn save(&mut self) {
        let failed = !mode::is_embedded() && self.workspace.save().is_err();
        if failed && !self.is_unsaved {
            self.notice.add(NOT_SAVED);
        }
        self.is_unsaved = failed;
    }

    fn shows_lesson(&self) -> bool {
        self.workspace.session.lessons.shown().is_some()
    }

    fn embedded(&self) -> Html {
        let (workspace, callbacks) = (&self.workspace, &self.callbacks);
        html! {
            <div class="page stage-only">
                if let Some(notice) = self.notice.draw(&callbacks.command) { { notice } }
                if !workspace.session.text.is_empty() {
                    <ContextProvider<Callback<RuleName>> context={&callbacks.rule}>
                        <main>{ Stage { workspace, callbacks }.draw() }{ embedding::way_out() }</main>
                    </ContextProvider<Callback<RuleName>>>
                }
                if let Some(overlay) = self.overlay.clone() { { self.dialog(overlay) } }
            </div>
        }
    }

    fn dialog(&self, overlay: Overlay) -> Html {
        let on_command = self.callbacks.command.clone();
        let on_close = on_command.reform(|()| Command::ShowDialog(None));
        match overlay {
            Overlay::Export => {
                let posed = self.workspace.findings.as_ref().map(|it| it.posed.clone());
                html! { <ExportDialog {posed} exportable={self.scene.exportable.clone()} {on_close} /> }
            }
            Overlay::SavedWork => html! { <SavedWorkDialog {on_command} /> },
            Overlay::Help => help::help(on_close),
            Overlay::Link(link) => sharing::dialog(link, on_close),
            Overlay::Embed(embedding) => html! { <EmbedDialog {embedding} {on_close} /> },
            Overlay::Faults(faults) => faults.dialog(on_close),
            Overlay::HandIn(file) => {
                problem_sets::hand_in_dialog(file, &self.callbacks.study, on_close)
            }
            Overlay::Marks(lesson, files) => html! {
                <MarksDialog {lesson} {files} on_request={&self.callbacks.study} {on_close} />
            },
            Overlay::Rules(wanted) => html! { <Reference {wanted} {on_close} /> },
        }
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
        let on_leaving = |name, for_good| {
            let link = link.clone();
            EventListener::new(&window(), name, move |_| {
                link.send_message(Message::Leaving { for_good });
                handle_messages_now();
            })
        };
        let visit = Visit::in_history();
        let (mut shelf, saved) = Shelf::open(visit.as_ref().map(|visit| visit.piece));
        let mut session = match saved {
            Some(saved) => saved,
            None if mode::is_embedded() => Rc::default(),
            None => welcome::first_session().into(),
        };
        if Area::Tab.take(&storage::key(CRASHED)).is_some() {
            // Posing the same text at once would only crash again.
            address::replace_fragment("");
            let unposed = Session { draft: Some(session.typed().clone()), ..Session::default() };
            shelf.turn_to(session, &unposed);
            session = Rc::new(unposed);
        }
        let workspace = Workspace::new(shelf, session, link.callback(Message::Engine));
        let mut app = App {
            visits: Visits::new(&workspace),
            workspace,
            library: Rc::default(),
            scene: Scene::default(),
            overlay: None,
            display: Display::remembered(),
            editor_shown: true,
            is_presenting: false,
            has_shared: false,
            notice: Notice::default(),
            toast: None,
            pause: None,
            is_unsaved: false,
            is_progress_unsaved: false,
            reveal: None,
            callbacks: Callbacks {
                command: link.callback(Message::Command),
                prove: link.callback(|()| Message::Command(Command::Prove)),
                stop: link.callback(|()| Message::Command(Command::Stop)),
                typed: link.callback(Message::Typed),
                action: link.callback(Message::Action),
                study: link.callback(Message::Command).reform(Command::Study),
                save_json: link
                    .callback(|(name, json)| Message::Command(Command::SaveJson(name, json))),
                scene: link.callback(Message::Scene),
                rule: link.callback(Message::Command).reform(Command::look_up),
                outline: link.callback(Message::Action).reform(Action::ShowOutline),
            },
            _listeners: [
                listen("popstate", || Message::Arrived),
                listen("hashchange", || Message::Arrived),
                listen("storage", || Message::Stored),
                on_leaving("pagehide", true),
                on_leaving("visibilitychange", false),
                listen("pageshow", || Message::Returned),
            ],
        };
        app.display.apply();
        if let Some(visit) = visit.filter(|visit| visit.piece == app.workspace.shelf.shown()) {
            app.show_lesson_of(&visit);
        }
        app.catch_up_on_progress();
        app.open_link(link);
        // The user has not seen what a link was opened over.
        app.notice.withdraw_undo();
        app.supply_lesson(link);
        if app.library.progress.lags_behind_format_1() {
            app.fetch_course(link);
        }
        app.reveal = app.visits.settle(&app.workspace).map(Reveal::Scroll);
        app
    }

    fn update(&mut self, context: &Context<Self>, message: Message) -> bool {
        let link = context.link();
        match message {
            Message::Command(command) => self.run(command, link),
            Message::Typed(text) => {
                self.workspace.type_text(text);
                self.note_change(link);
            }
            Message::Paused => {
                self.workspace.read_again();
                self.save();
            }
            Message::Action(action @ (Action::StepProof(..) | Action::WatchSearch(_))) => {
                self.workspace.session_mut().apply(action);
                self.note_step(link);
            }
            Message::Action(action) => {
                if matches!(action, Action::OpenLesson(_)) {
                    self.notice.withdraw_undo();
                }
                self.workspace.session_mut().apply(action);
                self.note_change(link);
            }
            Message::Scene(scene) => self.scene = scene,
            Message::Engine(event) => {
                let is_finished = matches!(event, EngineEvent::Finished);
                self.workspace.hear(event);
                if is_finished {
                    self.await_pause(link);
                    self.save_if_short();
                }
            }
            Message::FileRead(Ok(contents)) => self.open_file(contents, link),
            Message::FileRead(Err(cause)) | Message::Notice(cause) => {
                self.notice = Notice::of(cause)
            }
            Message::Course(course) => self.take_course(course),
            Message::SetFetched(text, address) => self.take_fetched_set(text, address),
            Message::Arrived => self.arrive(link),
            Message::Stored => self.catch_up_on_progress(),
            Message::Leaving { for_good } => {
                self.save();
                if for_good {
                    self.visits.note_scroll();
                    self.workspace.shelf.hand_over();
                }
            }
            Message::Returned => {
                self.workspace.shelf.take_back();
                self.catch_up_on_progress();
            }
            Message::Toast(text) => {
                self.toast = text.map(|text| (text, after(TOAST_MS, link, Message::Toast(None))));
            }
        }
        self.supply_lesson(link);
        if self.workspace.findings.is_none() || self.shows_lesson() {
            self.scene = Scene::default();
        }
        true
    }

    fn view(&self, _: &Context<Self>) -> Html {
        if mode::is_embedded() {
            return self.embedded();
        }
        let (workspace, callbacks) = (&self.workspace, &self.callbacks);
        let is_stage_only = self.is_presenting || !self.editor_shown;
        let is_welcoming = !is_stage_only && welcome::is_due(&workspace.session);
        let is_posed = workspace.session.draft.is_none();
        // Once the new text or its proof by hand is changed, Ctrl+Z undoes those changes instead.
        let undo =
            self.notice.undo().filter(|_| is_posed && !workspace.session.has_work_in_views());
        let onkeydown = when(&callbacks.command, move |event: KeyboardEvent| {
            let is_undo = (event.ctrl_key() || event.meta_key()) && event.key() == "z";
            undo.clone().filter(|_| is_undo).inspect(|_| event.prevent_default())
        });
        let ondrop = when(&callbacks.command, |event: DragEvent| {
            let files = files::listed(event.data_transfer()?.files());
            (!files.is_empty())
                .then(|| Command::OpenFiles(files))
                .inspect(|_| event.prevent_default())
        });
        html! {
            <div
                class={classes!("page", is_stage_only.then_some("stage-only"), (is_welcoming && !self.shows_lesson()).then_some("welcoming"))}
                ondragover={|event: DragEvent| event.prevent_default()}
                {ondrop}
                {onkeydown}
            >
                <Header
                    display={self.display}
                    editor_shown={self.editor_shown}
                    has_results={is_posed && workspace.findings.is_some()}
                    offers_embedding={self.has_shared && is_posed && workspace.findings.is_some() && !self.shows_lesson()}
                    on_command={&callbacks.command}
                    has_model={!workspace.session.models.model.typed().is_empty()}
                    lessons={workspace.session.lessons.clone()}
                    library={self.library.clone()}
                    on_action={&callbacks.action}
                />
                if self.is_presenting { <Presenter display={self.display} on_command={&callbacks.command} /> }
                if let Some(notice) = self.notice.draw(&callbacks.command) { { notice } }
                <ContextProvider<Callback<RuleName>> context={&callbacks.rule}>
                    if self.shows_lesson() {
                        <LessonPage
                            session={workspace.session.clone()}
                            library={self.library.clone()}
                            on_action={&callbacks.action}
                            on_request={&callbacks.study}
                        />
                    } else {
                        <main>
                            if is_welcoming { { welcome::welcome(&callbacks.command, &callbacks.action) } }
                            <Editor
                                text={workspace.session.typed().clone()}
                                reading={workspace.reading.clone()}
                                lit={self.scene.lit.filter(|_| is_posed)}
                                searching={workspace.is_searching()}
                                on_input={&callbacks.typed}
                                on_prove={&callbacks.prove}
                                on_stop={&callbacks.stop}
                            />
                            { Stage { workspace, callbacks }.draw() }
                            <div class="panels">
                                <ReadAs reading={workspace.reading.clone()} />
                                if let Some(figure) = self.scene.proof() {
                                    <Rewritings figure={figure.clone()} />
                                    <Worlds figure={figure.clone()} place={self.scene.place} />
                                }
                            </div>
                        </main>
                    }
                </ContextProvider<Callback<RuleName>>>
                <div class="toast" aria-live="polite">{ self.toast.as_ref().map(|toast| toast.0) }</div>
                // A bare `Option` here would change the number of children, and Yew would then
                // build all that comes before it anew.
                if let Some(overlay) = self.overlay.clone() { { self.dialog(overlay) } }
            </div>
        }
    }

    fn rendered(&mut self, _: &Context<Self>, is_first: bool) {
        if is_first {
            welcome::announce_drawn();
        }
        self.bring_into_view();
    }
}
