//! What the user can ask of the page as a whole, and what each request does.

use std::rc::Rc;

use blockwise::internal::kernel::Problem;
use blockwise::internal::modelling::ModelLogic;
use blockwise_work::Deed;
use blockwise_work::study::Faults;
use web_sys::File;
use yew::html::Scope;

use super::display::Display;
use super::embedding::Embedding;
use super::navigation::Reveal;
use super::opening::Contents;
use super::{App, sharing};
use crate::browser::files;
use crate::browser::keyboard::Way;
use crate::browser::storage::ask_to_persist;
use crate::figure::RuleName;
use crate::lessons::Request;
use crate::reference::Wanted;
use crate::session::{Action, CalculiState, Drawing, ModelsState, Session, View, link};
use crate::shared::Shared;

pub const JSON: &str = "application/json";

#[derive(Clone)]
pub enum Command {
    Prove,
    Stop,
    NextAnswer,
    SwitchTo(View),
    /// An example, or an empty text.
    OpenText(Rc<str>),
    /// A figure of the paper, and the view to show it in.
    OpenExample(Rc<str>, View, CalculiState),
    /// One that opens something, and so closes any dialog.
    Open(Deed),
    OpenFiles(Vec<File>),
    Study(Request),
    SaveText,
    SaveResults,
    SaveModel,
    SaveProgress,
    /// Under a file name.
    SaveJson(&'static str, Rc<str>),
    Share,
    Embed,
    Present(bool),
    /// A clicker has gone past an end of what is shown.
    Turn(Way),
    SetDisplay(Display),
    ToggleEditor,
    ShowDialog(Option<Overlay>),
    Dismiss,
}

/// The dialogs.
#[derive(Clone, PartialEq)]
pub enum Overlay {
    Export,
    SavedWork,
    Help,
    /// A link to copy by hand.
    Link(Rc<str>),
    Embed(Embedding),
    /// From a frame to a tab, with the student's answers.
    OwnTab(Rc<str>),
    Rules(Wanted),
    /// Of a problem set that was not opened.
    Faults(Shared<Faults>),
    HandIn(File),
    /// Against the set with this key.
    Marks(String, Shared<Vec<File>>),
}

impl Command {
    pub fn look_up(rule: RuleName) -> Command {
        Command::ShowDialog(Some(Overlay::Rules(Wanted::Rule(rule))))
    }
}

impl App {
    pub(super) fn run(&mut self, command: Command, link: &Scope<App>) {
        let workspace = &mut self.workspace;
        match command {
            Command::Prove => {
                workspace.act(Deed::Prove);
                let reveal = workspace.findings.as_ref().map(|_| Reveal::Stage);
                self.note_change(link);
                return self.reveal = reveal;
            }
            Command::Stop => workspace.stop(),
            Command::NextAnswer => workspace.next_answer(),
            Command::Turn(way) => workspace.turn(way),
            Command::SwitchTo(view) => {
                if workspace.session.draft.is_some() {
                    workspace.act(Deed::Prove);
                }
                workspace.change(Action::SwitchTo(view));
            }
            Command::OpenText(text) if text.is_empty() => {
                self.open_text(text);
                self.note_change(link);
                self.editor_shown = true;
                return self.reveal = Some(Reveal::Editor);
            }
            Command::OpenText(text) => self.open_text(text),
            Command::OpenExample(text, view, calculi) => {
                // The paper speaks of blocks.
                let drawing = Some(Drawing::Blocks);
                let session =
                    Session { view, calculi, drawing, ..workspace.session.with_text(text) };
                self.open(Deed::Open(Rc::new(session)));
            }
            Command::Open(deed) => self.open(deed),
            Command::OpenFiles(files) => return self.open_files(files, link),
            Command::Study(request) => return self.study(request, link),
            Command::SaveText => {
                let text = workspace.session.typed().clone();
                return self.download("specification.sclp", &text, "text/plain");
            }
            Command::SaveModel => {
                let (posed, session) = (workspace.findings.as_ref(), &workspace.session);
                let query = posed.map(|it| Problem::new(&it.posed.specification, session.query));
                let text =
                    session.models.to_file(&query.as_ref().map(ModelLogic::of).unwrap_or_default());
                return self.download("model.kripke", &text, "text/plain");
            }
            Command::SaveResults => {
                if let Some(json) = workspace.findings.as_ref().map(|it| it.to_json(|_| true)) {
                    self.download("results.json", &json, JSON);
                }
                return;
            }
            Command::SaveProgress => {
                let json = workspace.documents.borrow_mut().progress_file(None).to_json();
                return self.download("blockwise-progress.json", &json, JSON);
            }
            Command::SaveJson(name, json) => return self.download(name, &json, JSON),
            Command::Share => return self.share(link),
            Command::Embed => {
                return match Embedding::of(&workspace.session) {
                    Ok(embedding) => self.overlay = Some(Overlay::Embed(embedding)),
                    Err(error) => self.say(error.to_string()),
                };
            }
            Command::Present(is_on) => {
                // The editor is about to be put away.
                if is_on && workspace.session.draft.is_some() && !self.shows_lesson() {
                    self.run(Command::Prove, link);
                }
                return self.is_presenting = is_on;
            }
            Command::SetDisplay(display) => {
                self.display = display;
                display.apply();
                return display.remember();
            }
            Command::ToggleEditor => return self.editor_shown = !self.editor_shown,
            Command::ShowDialog(overlay) => {
                self.save();
                return self.overlay = overlay;
            }
            Command::Dismiss => {
                self.has_heard_of_failure = true;
                return workspace.act(Deed::Dismiss);
            }
        }
        self.note_change(link);
    }

    pub(super) fn open(&mut self, deed: Deed) {
        self.overlay = None;
        self.workspace.act(deed);
    }

    fn open_text(&mut self, text: Rc<str>) {
        let session = self.workspace.session.with_text(text);
        self.open(Deed::Open(Rc::new(Session { calculi: CalculiState::default(), ..session })));
    }

    pub(super) fn open_file(&mut self, contents: Contents, link: &Scope<App>) {
        match contents {
            Contents::Text(text) => return self.run(Command::OpenText(text.into()), link),
            Contents::Model(text) => {
                self.open(Deed::OpenModel(Rc::new(ModelsState::of_file(&text))))
            }
            Contents::Results(opened) => {
                let overridden = opened.overridden();
                self.overlay = None;
                self.workspace.open_results(*opened);
                for [_, used] in overridden {
                    self.say_also(format!("These results were obtained {used}, whatever the text says. Prove goes by the text."));
                }
            }
            Contents::Progress(course, file) => {
                ask_to_persist();
                self.workspace.documents.borrow_mut().take_course(course);
                self.open(Deed::Restore(Rc::new(file)));
            }
            Contents::Set(source) => self.open_set(source, Deed::OpenSet),
            Contents::Class(set, files) => self.open_class(set, files, link),
            Contents::SomeHandIn(file) => return self.overlay = Some(Overlay::HandIn(file)),
            Contents::OwnHandIn(hand_in) => {
                ask_to_persist();
                self.open(Deed::GoOn(Rc::new(hand_in)));
            }
        }
        self.note_change(link);
    }

    pub(super) fn download(&self, name: &str, text: &str, media_type: &str) {
        let advice = match self.shows_lesson() {
            true => {
                "choose “Go on in a tab of its own” from the Lessons menu, which takes your answers along"
            }
            false => files::BY_SHARE,
        };
        if let Some(warning) = files::download_or(advice, name, &files::blob(text, media_type)) {
            self.say(warning);
        }
    }

    fn share(&mut self, link: &Scope<App>) {
        self.has_shared = true;
        let lesson = self.shown_lesson();
        if lesson.is_none() && self.workspace.session.draft.is_some() {
            self.workspace.act(Deed::Prove);
            self.note_change(link);
        }
        match lesson.map_or_else(|| link::pack(&self.workspace.session), |it| it.link().pack()) {
            Ok(fragment) => link.send_future(sharing::share(fragment)),
            Err(error) => self.say(error.to_string()),
        }
    }
}
