//! "In which logics?": the modal cube with a verdict at each logic, and its gist under a refutation.
//! It has a worker of its own, so that it holds up no search of the text's own queries.

mod chart;
mod inquiry;
mod panel;

use blockwise::internal::cube::{first_choice, modality_choices};
use blockwise::internal::figure::{Chart, Family};
use blockwise::internal::kernel::Modality;
use blockwise_engine::Reply;
use yew::prelude::*;

use crate::engine::{Engine, EngineEvent};
use crate::finding::Finding;
use crate::glossary::explained;
use crate::math::prose;
use crate::session::{Action, LogicsState, Session, View};
use crate::views::ViewProps;
use inquiry::{Exhibit, Inquiry, Question};
use panel::Panel;

const FIRST_SECONDS: u32 = 5;
const TIME_GROWTH: u32 = 4;
/// A longer text is searched in other logics only when the user asks.
const MOST_BYTES_UNASKED: usize = 20_000;

/// Whether the cube has the stage.
pub fn is_shown(session: &Session) -> bool {
    session.logics.is_shown && session.view == View::Proof
}

/// The way in and out, beside the verdict.
pub fn switch(session: &Session, finding: &Finding, on_action: &Callback<Action>) -> Html {
    let state = LogicsState {
        is_shown: !is_shown(session),
        opened: None,
        evidence: None,
        ..session.logics.clone()
    };
    let name = match () {
        _ if state.is_shown => "In which logics?",
        _ if finding.is_proved => "Back to the proof",
        _ if finding.countermodel().is_some() => "Back to the countermodel",
        _ => "Back",
    };
    let onclick = on_action.reform(move |_| Action::ShowLogics(state.clone()));
    html! { <button class="link logics-switch" {onclick}>{ name }</button> }
}

#[derive(Clone, Copy, PartialEq)]
pub enum Status {
    Searching,
    Ended,
    /// The worker died, or sent what the checker does not accept.
    Failed,
}

pub enum Message {
    Engine(EngineEvent),
    SearchLonger,
    GiveUp,
}

pub struct Logics {
    /// It starts when it is first needed.
    engine: Option<Engine>,
    inquiry: Option<Inquiry>,
    /// The modalities that the inquiry's query lets one vary.
    choices: Vec<Modality>,
    status: Status,
    seconds: u32,
    exhibit: Option<Exhibit>,
}

fn has_line(ViewProps { session, finding, posed, .. }: &ViewProps) -> bool {
    session.view == View::Proof
        && finding.countermodel().is_some()
        && posed.text.len() <= MOST_BYTES_UNASKED
}

impl Logics {
    /// Brings the inquiry and the open evidence in line with the session.
    fn follow(&mut self, context: &Context<Self>) {
        let props @ ViewProps { posed, session, .. } = context.props();
        let (specification, query) = (&posed.specification, session.query);
        let asked = self.inquiry.as_ref().map(|inquiry| &inquiry.question);
        if asked.is_some_and(|it| it.posed != *posed || it.query != query) {
            self.inquiry = None;
            self.end(Status::Ended);
        }
        if !is_shown(session) && !has_line(props) {
            return;
        }
        if self.inquiry.is_none() {
            self.choices = modality_choices(specification, query);
        }
        let wanted = session.logics.modality.as_ref().and_then(|it| specification.regime.find(it));
        let wanted = wanted.filter(|it| self.choices.contains(it));
        let modality = wanted.unwrap_or_else(|| first_choice(specification, query));
        let question = Question { posed: posed.clone(), query, modality };
        if self.inquiry.as_ref().is_none_or(|inquiry| inquiry.question != question) {
            (self.inquiry, self.exhibit) = (Some(Inquiry::new(question)), None);
            self.search(context, FIRST_SECONDS);
        }
        let Some(inquiry) = &mut self.inquiry else { return };
        if self.status != Status::Searching {
            inquiry.take_in_own(&props.finding);
        }
        let opened = session.logics.opened.as_deref();
        if self.exhibit.as_ref().map(|it| it.name) != opened {
            self.exhibit = opened.and_then(|name| inquiry.exhibit(name));
        }
    }

    fn search(&mut self, context: &Context<Self>, seconds: u32) {
        if let Some(inquiry) = &self.inquiry {
            let start = || Engine::start(context.link().callback(Message::Engine));
            self.engine.get_or_insert_with(start).send(&inquiry.request(seconds));
            (self.status, self.seconds) = (Status::Searching, seconds);
        }
    }

    fn end(&mut self, status: Status) {
        if self.status == Status::Searching {
            self.engine = None;
        }
        self.status = status;
    }

    fn line(&self, charts: &[Chart]) -> Html {
        let is_news = |chart: &&Chart| {
            chart.family != Family::Domains || chart.spots.iter().any(|it| it.holds == Some(true))
        };
        let is_ready = |chart: &Chart| chart.in_doubt().is_empty();
        let is_blank = |chart: &Chart| chart.spots.iter().all(|it| it.holds != Some(true));
        explained(html! {
            <p class="stage-line logics-line book" aria-live="polite">
                if self.status == Status::Searching && !is_ready(&charts[0]) && charts.iter().all(is_blank) {
                    <span class="soft">{ "Looking for logics in which it holds…" }</span>
                } else {
                    { for charts.iter().filter(is_news).map(|chart| html! { <span>{ prose(&chart.summary()) }</span> }) }
                }
            </p>
        })
    }
}

impl Component for Logics {
    type Message = Message;
    type Properties = ViewProps;

    fn create(context: &Context<Self>) -> Self {
        let mut logics = Logics {
            engine: None,
            inquiry: None,
            choices: Vec::new(),
            status: Status::Ended,
            seconds: FIRST_SECONDS,
            exhibit: None,
        };
        logics.follow(context);
        logics
    }

    fn changed(&mut self, context: &Context<Self>, _: &ViewProps) -> bool {
        self.follow(context);
        true
    }

    fn update(&mut self, context: &Context<Self>, message: Message) -> bool {
        match message {
            Message::SearchLonger => self.search(context, self.seconds.saturating_mul(TIME_GROWTH)),
            Message::GiveUp => self.end(Status::Ended),
            Message::Engine(_) if self.status != Status::Searching => return false,
            Message::Engine(EngineEvent::Reply(Reply::Evidence { survey, point, outcome })) => {
                let inquiry = self.inquiry.as_mut();
                if inquiry.and_then(|it| it.take_in(survey, point, &outcome)).is_none() {
                    self.end(Status::Failed);
                }
            }
            Message::Engine(EngineEvent::Reply(_)) => return false,
            Message::Engine(EngineEvent::Finished) => self.status = Status::Ended,
            Message::Engine(EngineEvent::Crashed | EngineEvent::Unloaded) => {
                self.end(Status::Failed)
            }
        }
        self.follow(context);
        true
    }

    fn view(&self, context: &Context<Self>) -> Html {
        let (props, link) = (context.props(), context.link());
        match &self.inquiry {
            Some(inquiry) if is_shown(&props.session) => html! {
                <Panel
                    view={props.clone()}
                    charts={inquiry.charts()}
                    choices={self.choices.clone()}
                    modality={inquiry.question.modality}
                    status={self.status}
                    exhibit={self.exhibit.clone()}
                    on_longer={link.callback(|()| Message::SearchLonger)}
                    on_give_up={link.callback(|()| Message::GiveUp)}
                />
            },
            Some(inquiry) if has_line(props) => self.line(&inquiry.charts()),
            _ => Html::default(),
        }
    }
}
