//! An SCL proof by hand, with the rules in any order.

use std::rc::Rc;

use blockwise::internal::figure::{ProofFigure, rule_name};
use blockwise::internal::kernel::{
    Application, Calculus, Expression, LadderDerivation, LadderRule, Place, Problem, Side,
};
use blockwise::internal::ladder::{LadderError, MAX_CLIMB_INFERENCES, Offer, plain_search};
use blockwise::internal::saved::SavedDeduction;
use yew::prelude::*;

use super::mode::{ModeProps, Note, sentence};
use super::pane::{Kept, Pane};
use crate::browser::keyboard::focus_without_scrolling;
use crate::figure::FormulaClick;
use crate::math::math;
use crate::session::{Action, Start};
use crate::shared::Shared;
use crate::views::{Assistance, Tool, ViewProps};
use crate::words::counted;

/// Of more, those for one formula come up when it is clicked.
const MOST_MOVES: usize = 60;
const INTERCHANGES: usize = 40;

type Sketch = Option<Rc<SavedDeduction>>;

#[derive(PartialEq, Properties)]
pub struct SclBenchProps {
    pub problem: Shared<Problem>,
    pub sketch: Sketch,
    pub on_sketch: Callback<Sketch>,
    #[prop_or_default]
    pub assistance: Assistance,
    /// Given in the Calculi view, and not in an exercise.
    #[prop_or_default]
    pub mode: Option<ModeProps>,
}

#[component]
pub(super) fn Build(mode: &ModeProps) -> Html {
    let query = mode.view.session.query;
    html! {
        <>
            { mode.head(mode.overlay_choice()) }
            <SclBench
                problem={mode.problem.clone()}
                sketch={mode.state().sketches.get(&query).cloned()}
                on_sketch={mode.view.on_action.reform(move |sketch| Action::Sketch(query, sketch))}
                mode={mode.clone()}
            />
        </>
    }
}

#[derive(Clone)]
pub enum Message {
    /// At the open leaf that is current.
    Apply(Application),
    Formula(FormulaClick),
    CutBack(Place),
    Lower(Place),
    Undo,
    StartOver,
    Search,
    TakeProof,
    Shuffle,
}

pub struct SclBench {
    /// The error says why the session's sketch does not pass the checker.
    figure: Result<Shared<ProofFigure>, String>,
    leaf: Option<Leaf>,
    earlier: Vec<Sketch>,
    remark: Option<String>,
    panel: NodeRef,
    takes_keyboard: bool,
}

/// The open leaf that is worked on.
struct Leaf {
    at: usize,
    place: Place,
    problem: Problem,
    offers: Vec<Offer>,
    /// The formula that was clicked, and whether it is a goal.
    narrowed_to: Option<(Expression, bool)>,
}

impl Leaf {
    fn new(deduction: &LadderDerivation, at: usize) -> Leaf {
        let (problem, offers) = deduction.offers(at);
        Leaf { at, place: deduction.inferences()[at].place, problem, offers, narrowed_to: None }
    }

    /// An axiom comes first, and once.
    fn steps(&self) -> Vec<Application> {
        let is_wanted =
            |it: &&Offer| self.narrowed_to.is_none_or(|to| to == (it.expression, it.is_goal));
        let offers = self.offers.iter().filter(is_wanted);
        let mut steps = Vec::from_iter(offers.flat_map(|offer| offer.steps.iter().copied()));
        steps.sort_by_key(|step| {
            (step.rule == LadderRule::Axiom).then_some(step.principal).ok_or(())
        });
        steps.dedup();
        steps
    }
}

impl SclBench {
    /// Goes on at the first open leaf from the one before.
    fn load(&mut self, props: &SclBenchProps) {
        let problem = Problem::clone(&props.problem);
        let deduction = match &props.sketch {
            Some(sketch) => sketch.check(problem),
            None => LadderDerivation::begin(problem).map_err(|error| error.to_string()),
        };
        let deduction = deduction.and_then(|it| match it.calculus() {
            Calculus::Scl => Ok(it),
            other => Err(format!("it is in {}", other.name())),
        });
        let from = self.leaf.take().map_or(0, |leaf| leaf.at);
        self.leaf = deduction.as_ref().ok().and_then(|deduction| {
            let at = deduction.open_leaves().min_by_key(|&at| at < from)?;
            Some(Leaf::new(deduction, at))
        });
        self.figure = deduction.map(|it| Shared::new(it.into()));
    }

    /// The proof that a message leads to, if it leads to another.
    fn next(
        &mut self,
        props: &SclBenchProps,
        message: Message,
    ) -> Option<Result<LadderDerivation, LadderError>> {
        let deduction = self.figure.as_ref().ok()?.ladder()?;
        match message {
            Message::Apply(step) => {
                let leaf = self.leaf.as_ref()?;
                Some(deduction.with_step(leaf.problem.clone(), leaf.at, step))
            }
            Message::Formula(click) => {
                let mut leaf = Leaf::new(deduction, deduction.index(click.place));
                leaf.narrowed_to = Some((click.entry.expression?, click.side == Side::Right));
                let steps = leaf.steps();
                if steps.is_empty() {
                    leaf.narrowed_to = None;
                    self.remark =
                        Some("No rule applies to that formula in this sequent.".to_owned());
                }
                self.leaf = Some(leaf);
                let [only] = steps[..] else { return None };
                self.next(props, Message::Apply(only))
            }
            Message::CutBack(place) => {
                let (problem, at) = (deduction.problem().clone(), deduction.index(place));
                Some(deduction.with_step(problem, at, Application::open(deduction.problem())))
            }
            Message::Lower(place) => deduction.interchange(deduction.index(place)),
            Message::Search => {
                props.assistance.on_use.emit(Tool::Finish);
                Some(plain_search(Problem::clone(&props.problem)))
            }
            Message::TakeProof => {
                let view = &props.mode.as_ref()?.view;
                let proof = view.finding.sclp.figure(view.session.answer)?;
                Some(LadderDerivation::from_sclp(proof.sclp()?, Calculus::Scl))
            }
            Message::Shuffle => {
                let mut pick = |count: usize| (js_sys::Math::random() * count as f64) as usize;
                Some(deduction.shuffle(INTERCHANGES, &mut pick))
            }
            Message::Undo | Message::StartOver => None,
        }
    }

    fn moves(&self, context: &Context<Self>, figure: &ProofFigure, leaf: &Leaf) -> Html {
        let printer = figure.printer_for(&leaf.problem).with_cap(40);
        let button = |&step: &Application| {
            html! {
                <button class="outlined book" onclick={context.link().callback(move |_| Message::Apply(step))}>
                    <span class="soft">{ math(&rule_name(step.rule)) }</span>
                    { " " }{ math(&printer.expression(step.principal)) }
                    { match step.rule {
                        LadderRule::BoxLeft(world) => html! { <>{ " to " }{ math(&printer.prefix(world)) }</> },
                        LadderRule::ForallLeft(term) | LadderRule::ExistsRight(term) => html! { <>{ " with " }{ math(&printer.term(term)) }</> },
                        _ => Html::default(),
                    } }
                </button>
            }
        };
        let (steps, open) =
            (leaf.steps(), figure.ladder().map_or(0, |it| it.open_leaves().count()));
        let advice = match steps.len() {
            0 => "No rule applies to the lit one.",
            1..=MOST_MOVES => "Click a formula, or pick a rule for the lit one.",
            _ => "Click a formula to see all of its rules.",
        };
        html! {
            <>
                <p>{ format!("{}. {advice}", counted(open, "open sequent")) }</p>
                <div class="scl-moves">{ for steps.iter().take(MOST_MOVES).map(button) }</div>
            </>
        }
    }

    fn actions(
        &self,
        context: &Context<Self>,
        figure: Shared<ProofFigure>,
    ) -> Callback<Place, Html> {
        let link = context.link().clone();
        Callback::from(move |place| {
            let can_lower = |it: &LadderDerivation| it.can_lower(it.index(place));
            html! {
                <>
                    <button class="link" onclick={link.callback(move |_| Message::CutBack(place))}>{ "Cut back to here" }</button>
                    if figure.ladder().is_some_and(can_lower) {
                        <button class="link" onclick={link.callback(move |_| Message::Lower(place))}>{ "Interchange with the rule below" }</button>
                    }
                </>
            }
        })
    }
}

impl Component for SclBench {
    type Message = Message;
    type Properties = SclBenchProps;

    fn create(context: &Context<Self>) -> Self {
        let mut build = SclBench {
            figure: Err(String::new()),
            leaf: None,
            earlier: Vec::new(),
            remark: None,
            panel: NodeRef::default(),
            takes_keyboard: false,
        };
        build.load(context.props());
        build
    }

    fn changed(&mut self, context: &Context<Self>, before: &SclBenchProps) -> bool {
        if context.props().sketch != before.sketch {
            self.load(context.props());
        }
        true
    }

    fn update(&mut self, context: &Context<Self>, message: Message) -> bool {
        let props = context.props();
        self.remark = None;
        // The button that was pressed is about to go.
        self.takes_keyboard = matches!(message, Message::Apply(_) | Message::Formula(_));
        let store = |sketch| props.on_sketch.emit(sketch);
        let next = match message {
            Message::Undo => {
                self.earlier.pop().into_iter().for_each(store);
                return true;
            }
            Message::StartOver => Ok(None),
            message => match self.next(props, message) {
                None => return true,
                Some(Ok(proof)) if proof.inferences().len() > MAX_CLIMB_INFERENCES => {
                    Err(LadderError::TooLarge(MAX_CLIMB_INFERENCES))
                }
                Some(next) => next.map(|proof| Some(Rc::new(SavedDeduction::of(&proof)))),
            },
        };
        match next {
            Ok(next) => {
                self.earlier.push(props.sketch.clone());
                store(next);
            }
            Err(error) => self.remark = Some(sentence(&error)),
        }
        true
    }

    fn view(&self, context: &Context<Self>) -> Html {
        let props = context.props();
        let button = |name: &'static str, is_enabled: bool, message: Message| {
            let onclick = is_enabled.then(|| context.link().callback(move |_| message.clone()));
            html! { <button class="link" aria-disabled={(!is_enabled).then_some("true")} {onclick}>{ name }</button> }
        };
        let (is_begun, is_checked) = (props.sketch.is_some(), self.figure.is_ok());
        let view = props.mode.as_ref().map(|mode| &mode.view);
        let on_scene = view.map(|view| view.on_scene.clone());
        let leaf = self.figure.as_ref().ok().zip(self.leaf.as_ref());
        html! {
            <>
                { match &self.figure {
                    Ok(figure) => html! {
                        <Pane
                            title="Your SCL proof"
                            figure={figure.clone()}
                            view={props.mode.as_ref().map(|mode| mode.view.figure_view()).unwrap_or_default()}
                            overlay={props.mode.as_ref().and_then(|mode| mode.state().overlay)}
                            {on_scene}
                            kept={props.mode.as_ref().map(Kept::of)}
                            current={self.leaf.as_ref().map(|leaf| leaf.place)}
                            on_formula={context.link().callback(Message::Formula)}
                            actions={self.actions(context, figure.clone())}
                        />
                    },
                    Err(cause) => html! {
                        <Note {on_scene}>{ format!("The saved proof does not pass the checker: {cause}.") }</Note>
                    },
                } }
                <section class="scl-panel" aria-label="Rules that apply" tabindex="-1" ref={&self.panel}>
                    <p class="uncanceled" aria-live="polite">{ self.remark.clone() }</p>
                    if let Some((figure, leaf)) = leaf {
                        { self.moves(context, figure, leaf) }
                    } else if is_checked {
                        <p class="finished">
                            <span class="canceled">{ "The checker accepts this SCL proof. " }</span>
                            if let Some(view) = view {
                                <button class="outlined" onclick={view.on_action.reform(|_| Action::ClimbFrom(Start::Sketch))}>{ "Take it up the ladder" }</button>
                            }
                        </p>
                    }
                    <div class="scl-tools">
                        { button("Undo", !self.earlier.is_empty(), Message::Undo) }
                        { button("Start over", is_begun, Message::StartOver) }
                        if view.is_some() { { button("Shuffle", is_begun && is_checked, Message::Shuffle) } }
                        if props.assistance.has_finish { { button("Use the plain search", is_checked, Message::Search) } }
                        if let Some(ViewProps { finding, .. }) = view {
                            { button("Use the proof found", is_checked && finding.is_proved && !finding.sclp.figures.is_empty(), Message::TakeProof) }
                        }
                    </div>
                </section>
            </>
        }
    }

    fn rendered(&mut self, _: &Context<Self>, _: bool) {
        let panel = self.panel.cast::<web_sys::HtmlElement>();
        if let Some(panel) = panel.filter(|_| std::mem::take(&mut self.takes_keyboard)) {
            focus_without_scrolling(&panel);
        }
    }
}
