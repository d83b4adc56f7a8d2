//! The table of marks. A worker marks one file at a time, so no file can stall the page.

use std::rc::Rc;

use blockwise::internal::course::{
    Given, Grade, HandIn, MAX_HAND_IN_BYTES, Mark, Row, csv, headings,
};
use blockwise_engine::{MarkTask, Reply};
use gloo::timers::callback::Timeout;
use web_sys::File;
use yew::prelude::*;

use super::earlier::Version;
use super::exercise::{exhibit, question};
use super::{Lesson, Request};
use crate::browser::files;
use crate::engine::{Engine, EngineEvent};
use crate::shared::Shared;
use crate::widgets::{Dialog, FilePicker};
use crate::words::counted;

/// The browser lays the whole table out again whenever it grows.
const ROWS_AT_ONCE: usize = 20;
const RETRY_MS: u32 = 2000;
/// The file and the name.
const COLUMNS_BEFORE_MARKS: usize = 2;

#[derive(PartialEq, Properties)]
pub struct MarksProps {
    pub lesson: Shared<Lesson>,
    /// More may be added at the end.
    pub files: Shared<Vec<File>>,
    /// The page's, which this dialog hides.
    pub notice: Option<Html>,
    pub on_request: Callback<Request>,
    pub on_close: Callback<()>,
}

pub enum Message {
    /// The next file.
    Read(Option<Vec<u8>>),
    Engine(EngineEvent),
    /// Begins the same file again.
    Retry,
    /// Asks for the answers behind a row.
    Look(usize),
    Show(Option<(usize, Option<HandIn>)>),
    Save,
}

pub struct MarksDialog {
    engine: Engine,
    rows: Vec<Row>,
    /// How many files have been begun.
    begun: usize,
    /// The worker's reply, until it is free again.
    marked: Option<Row>,
    /// While the worker cannot be loaded, which is no fault of a file's.
    waiting: Option<Timeout>,
    /// The row whose answers lie over the table.
    shown: Option<(usize, Option<HandIn>)>,
    on_look: Callback<usize>,
}

/// Reads no more of a file than shows that it is too large.
async fn read(file: File) -> Option<Vec<u8>> {
    files::read_start(&file, MAX_HAND_IN_BYTES + 1).await
}

fn tone(mark: &Mark) -> &'static str {
    match mark.grade {
        Grade::Solved => "solved",
        Grade::SolvedWithHelp => "helped",
        Grade::Missing => "soft",
        Grade::Wrong => "wrong",
        Grade::Unknown | Grade::Changed | Grade::Forged | Grade::Unreadable => "doubtful",
    }
}

impl MarksDialog {
    fn begin_next(&mut self, context: &Context<Self>) {
        let next = context.props().files.get(self.begun).filter(|_| self.begun == self.rows.len());
        if let Some(file) = next.cloned() {
            self.begun += 1;
            context.link().send_future(async { Message::Read(read(file).await) });
        }
    }

    /// Returns whether to draw the table again.
    fn finish(&mut self, context: &Context<Self>, row: Result<Row, &str>) -> bool {
        let MarksProps { lesson, files, .. } = context.props();
        let name = files[self.rows.len()].name();
        self.waiting = None;
        self.rows.push(row.unwrap_or_else(|cause| Row::unreadable(&lesson.set, &name, cause)));
        self.begin_next(context);
        self.rows.len().is_multiple_of(ROWS_AT_ONCE) || self.rows.len() == files.len()
    }

    fn table(&self, context: &Context<Self>) -> Html {
        let MarksProps { lesson, files, on_request, .. } = context.props();
        let is_done = self.rows.len() == files.len();
        let (marked, all) = (self.rows.len(), counted(files.len(), "file"));
        let origin = lesson.source.as_ref().map_or("", |it| it.origin.name());
        let noted = self.rows.iter().filter(|row| !row.note.is_empty()).count();
        let heading = |text: String| html! { <th scope="col">{ text }</th> };
        let row = |(index, row): (usize, &Row)| {
            html! { <MarksRow {index} row={Rc::new(row.clone())} on_look={&self.on_look} /> }
        };
        html! {
            <>
                <div class="marks-tools">
                    <p aria-live="polite">
                        if is_done {
                            { format!("Marked {all} against the set from {origin}.") }
                            if noted > 0 { <strong>{ format!(" See the last column for a note on {}.", counted(noted, "file")) }</strong> }
                        } else if self.waiting.is_some() {
                            { format!("Marked {marked} of {all}. The site cannot be reached; marking goes on as soon as it can.") }
                        } else {
                            { format!("Marking: {marked} of {all}…") }
                        }
                    </p>
                    <FilePicker name="Add hand-ins…" multiple=true on_files={on_request.reform(Request::Mark)} />
                    <button class="primary" disabled={!is_done} onclick={context.link().callback(|_| Message::Save)}>{ "Save as CSV" }</button>
                </div>
                <div class="marks-table" role="region" aria-label="The marks" tabindex="0">
                    <table>
                        <thead><tr>{ for headings(&lesson.set).into_iter().map(heading) }</tr></thead>
                        <tbody>{ for self.rows.iter().enumerate().map(row) }</tbody>
                    </table>
                </div>
            </>
        }
    }
}

/// One student's answers, each under its mark.
fn answers(lesson: &Shared<Lesson>, row: &Row, hand_in: Option<&HandIn>) -> Html {
    let own_set = hand_in.and_then(HandIn::own_set);
    let exercise = |(index, mark): (usize, &Mark)| {
        let exercise = &lesson.set.exercises[index];
        let entry = hand_in.and_then(|it| it.entries.get(&exercise.id)?.as_ref().ok());
        let given = entry.map_or(Vec::new(), |it| it.answers_to(exercise, &|| own_set.as_ref()));
        let answer = |given: &Given| match &given.made_for {
            None => exhibit(lesson, index, &given.answer, "The student’s answer"),
            Some((theirs, answer)) => html! {
                <>
                    <h4>{ "An earlier version" }</h4>
                    <Version wording={theirs.wording().to_owned()} answer={(*answer).clone()} whose="The student’s answer to that" />
                </>
            },
        };
        html! {
            <section class="exercise" aria-label={exercise.id.clone()}>
                <h3>{ format!("Exercise {}: {}", index + 1, exercise.id) }</h3>
                { question(exercise) }
                <p class={tone(mark)}>{ mark.to_string() }</p>
                { for given.iter().map(answer) }
            </section>
        }
    };
    html! {
        <div class="lesson marks-table" role="region" aria-label="The answers" tabindex="0">
            <p>{ &row.note }</p>
            { for row.marks.iter().enumerate().map(exercise) }
        </div>
    }
}

#[derive(PartialEq, Properties)]
struct RowProps {
    index: usize,
    row: Rc<Row>,
    on_look: Callback<usize>,
}

#[component]
fn MarksRow(&RowProps { index, ref row, ref on_look }: &RowProps) -> Html {
    let cell = |(column, text): (usize, String)| {
        let mark = column.checked_sub(COLUMNS_BEFORE_MARKS).and_then(|at| row.marks.get(at));
        match (column, mark) {
            (_, Some(mark @ Mark { grade, why })) if !why.is_empty() => html! {
                <td class={tone(mark)}>{ grade.word() }{ ": " }<small>{ why }</small></td>
            },
            (0, _) => {
                html! { <th scope="row"><button class="link" onclick={on_look.reform(move |_| index)}>{ text }</button></th> }
            }
            _ => html! { <td class={mark.map(tone)}>{ text }</td> },
        }
    };
    html! { <tr>{ for row.cells().into_iter().enumerate().map(cell) }</tr> }
}

impl Component for MarksDialog {
    type Message = Message;
    type Properties = MarksProps;

    fn create(context: &Context<Self>) -> Self {
        let mut dialog = MarksDialog {
            engine: Engine::start(context.link().callback(Message::Engine)),
            rows: Vec::new(),
            begun: 0,
            marked: None,
            waiting: None,
            shown: None,
            on_look: context.link().callback(Message::Look),
        };
        dialog.begin_next(context);
        dialog
    }

    fn changed(&mut self, context: &Context<Self>, _: &MarksProps) -> bool {
        self.begin_next(context);
        true
    }

    fn update(&mut self, context: &Context<Self>, message: Message) -> bool {
        let MarksProps { lesson, files, on_request, .. } = context.props();
        match message {
            Message::Read(None) => return self.finish(context, Err("it cannot be read")),
            Message::Read(Some(bytes)) => {
                let set = lesson.source.as_ref().map_or("", |it| &it.text);
                let task = MarkTask::new(set, files[self.rows.len()].name(), &bytes);
                self.engine.send(&blockwise_engine::Request::Mark(task));
            }
            Message::Engine(EngineEvent::Reply(Reply::Marked(row))) => self.marked = Some(row),
            Message::Engine(EngineEvent::Reply(_)) => {}
            Message::Engine(EngineEvent::Finished | EngineEvent::Crashed) => {
                let row = self.marked.take().ok_or("the browser gave up on checking it");
                return self.finish(context, row);
            }
            Message::Engine(EngineEvent::Unloaded) => {
                let link = context.link().clone();
                self.waiting =
                    Some(Timeout::new(RETRY_MS, move || link.send_message(Message::Retry)));
                return true;
            }
            Message::Retry => {
                self.begun = self.rows.len();
                self.begin_next(context);
            }
            Message::Look(index) => {
                let reading = read(files[index].clone());
                context.link().send_future(async move {
                    let hand_in = reading.await.and_then(|bytes| HandIn::read(&bytes).ok());
                    Message::Show(Some((index, hand_in)))
                });
            }
            Message::Show(shown) => {
                self.shown = shown;
                return true;
            }
            Message::Save => {
                let name = format!("{}-marks.csv", lesson.set.id);
                on_request.emit(Request::SaveCsv(name, csv(&lesson.set, &self.rows)));
            }
        }
        false
    }

    fn view(&self, context: &Context<Self>) -> Html {
        let MarksProps { lesson, notice, on_close, .. } = context.props();
        let close_answers = context.link().callback(|()| Message::Show(None));
        html! {
            <>
                <Dialog title={format!("Marks for {}", lesson.title())} class="marks" {on_close}>
                    <div>{ notice.clone() }</div>
                    { self.table(context) }
                </Dialog>
                if let Some((index, hand_in)) = &self.shown {
                    <Dialog title={self.rows[*index].file.clone()} class="marks one-student" on_close={close_answers}>
                        { answers(lesson, &self.rows[*index], hand_in.as_ref()) }
                    </Dialog>
                }
            </>
        }
    }
}
