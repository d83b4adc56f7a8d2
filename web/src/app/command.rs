//! What the user can ask of the page as a whole, and what each request does.

use std::rc::Rc;

use blockwise::internal::modelling;
use web_sys::File;
use yew::html::Scope;

use super::display::Display;
use super::embedding::Embedding;
use super::navigation::Reveal;
use super::notice::Notice;
use super::opening::Contents;
use super::{App, Message, sharing};
use crate::browser::files;
use crate::browser::keyboard::Way;
use crate::figure::RuleName;
use crate::lessons::{Faults, Lesson, Request};
use crate::session::{Action, CalculiState, Drawing, Piece, Session, View, link};
use crate::shared::Shared;

const JSON: &str = "application/json";
const FIRST_QUERY: &str = "logic K.\n?- []p -> p.";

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
    /// A figure of the paper, and the view to show it in.
    OpenExample(Rc<str>, View, CalculiState),
    OpenWork(Rc<Session>),
    OpenFiles(Vec<File>),
    /// Undoes an opening.
    ReturnTo(Piece),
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
    /// The rule reference, perhaps at one rule.
    Rules(Option<RuleName>),
    /// Of a problem set that was not opened.
    Faults(Shared<Faults>),
    HandIn(File),
    Marks(Shared<Lesson>, Shared<Vec<File>>),
}

impl Command {
    pub fn look_up(rule: RuleName) -> Command {
        Command::ShowDialog(Some(Overlay::Rules(Some(rule))))
    }
}

impl App {
    pub(super) fn run(&mut self, command: Command, link: &Scope<App>) {
        let workspace = &mut self.workspace;
        match command {
            Command::Prove => {
                self.prove();
                let reveal = self.workspace.findings.as_ref().map(|_| Reveal::Stage);
                self.note_change(link);
                return self.reveal = reveal;
            }
            Command::Stop => workspace.stop(),
            Command::NextAnswer => workspace.next_answer(),
            Command::Turn(way) => workspace.turn(way),
            Command::Show(query, answer) => workspace.session_mut().show(query, answer),
            Command::SwitchTo(view) => {
                if workspace.session.draft.is_some() {
                    self.prove();
                }
                let session = self.workspace.session_mut();
                (session.view, session.logics.is_shown) = (view, false);
            }
            Command::OpenText(text) if text.is_empty() => {
                self.replace_work(|workspace| workspace.open_text(text));
                self.note_change(link);
                self.editor_shown = true;
                return self.reveal = Some(Reveal::Editor);
            }
            Command::OpenText(text) => self.replace_work(|workspace| workspace.open_text(text)),
            Command::OpenExample(text, view, calculi) => {
                // The paper speaks of blocks.
                let drawing = Some(Drawing::Blocks);
                let session =
                    Session { view, calculi, drawing, ..workspace.session.with_text(text) };
                self.replace_work(|workspace| workspace.open(session));
            }
            Command::OpenWork(session) => {
                self.replace_work(|workspace| workspace.open(Rc::unwrap_or_clone(session)));
            }
            Command::OpenFiles(files) => return self.open_files(files, link),
            Command::ReturnTo(piece) => self.replace_work(|it| _ = it.return_to(piece)),
            Command::Study(request) => return self.study(request, link),
            Command::SaveText => {
                let text = workspace.session.typed().clone();
                return self.download("specification.sclp", &text, "text/plain");
            }
            Command::SaveModel => {
                let text = workspace.session.models.model.typed();
                // The first line is how a file is known for a model.
                let head = if modelling::is_model(text) { "" } else { "model 1\n" };
                let text = format!("{head}{text}");
                return self.download("model.kripke", &text, "text/plain");
            }
            Command::SaveResults => {
                if let Some(json) = workspace.findings.as_ref().map(|it| it.to_json(|_| true)) {
                    self.download("results.json", &json, JSON);
                }
                return;
            }
            Command::SaveProgress => {
                let json = self.library.progress.to_file();
                return self.download("blockwise-progress.json", &json, JSON);
            }
            Command::SaveJson(name, json) => return self.download(name, &json, JSON),
            Command::Share => return self.share(link),
            Command::Embed => {
                return match Embedding::of(&workspace.session) {
                    Ok(embedding) => self.overlay = Some(Overlay::Embed(embedding)),
                    Err(error) => self.notice = Notice::of(error.to_string()),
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
            Command::Dismiss => return self.notice = Notice::default(),
        }
        self.note_change(link);
    }

    fn prove(&mut self) {
        self.notice.withdraw_undo();
        let (piece, was_outdated) = (self.workspace.shelf.shown(), self.workspace.is_outdated);
        self.workspace.prove();
        if was_outdated && piece != self.workspace.shelf.shown() {
            self.notice = Notice::of_replaced(piece, !self.is_unsaved);
        }
    }

    pub(super) fn open_file(&mut self, contents: Contents, link: &Scope<App>) {
        match contents {
            Contents::Text(text) => self.run(Command::OpenText(text.into()), link),
            Contents::Model(text) => {
                // The view needs a query.
                if self.workspace.findings.is_none() {
                    self.run(Command::OpenText(FIRST_QUERY.into()), link);
                }
                link.send_message(Message::Action(Action::OpenModel(text.into())));
            }
            Contents::Results(opened) => {
                let overridden = opened.overridden();
                self.replace_work(|workspace| workspace.open_results(*opened));
                for [_, used] in overridden {
                    self.notice.add(format!("These results were obtained {used}, whatever the text says. Prove goes by the text."));
                }
                self.note_change(link);
            }
            Contents::Progress(course, file) => self.restore_progress(course, file),
            Contents::Set(source, hand_ins) => {
                if self.open_set(source) {
                    self.note_change(link);
                    self.mark(hand_ins);
                }
            }
            Contents::SomeHandIn(file) => self.offer_hand_in(file, link),
            Contents::OwnHandIn(hand_in) => {
                self.go_on(&hand_in);
                self.note_change(link);
            }
        }
    }

    pub(super) fn download(&mut self, name: &str, text: &str, media_type: &str) {
        if let Some(warning) = files::download(name, &files::blob(text, media_type)) {
            self.notice = Notice::of(warning);
        }
    }

    fn share(&mut self, link: &Scope<App>) {
        self.has_shared = true;
        let lesson = self.shown_lesson();
        if lesson.is_none() && self.workspace.session.draft.is_some() {
            self.prove();
            self.note_change(link);
        }
        match lesson.map_or_else(|| link::pack(&self.workspace.session), |it| it.link().pack()) {
            Ok(fragment) => link.send_future(sharing::share(fragment)),
            Err(error) => self.notice = Notice::of(error.to_string()),
        }
    }
}
