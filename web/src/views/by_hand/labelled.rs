//! A proof by hand in the labelled calculus, as a sequent tree or as a tableau.

use std::rc::Rc;

use blockwise::internal::figure::{Graph, Lines, ProofFigure, Prose, View};
use blockwise::internal::kernel::{Place, Problem};
use blockwise::internal::saved::SavedMoves;
use blockwise::internal::teach::{LabelledByHand, LabelledHint, Standing, WrongTurn};
use yew::prelude::*;

use super::labelled_desk::{LabelledDesk, Outcome, Request};
use super::tools::{Assistance, Tool, Toolbar, catch_focus, misfits, shortcut, tagged};
use crate::figure::{FigureView, FormulaClick};
use crate::glossary::explained;
use crate::math::{listed, prose};
use crate::scene::Scene;
use crate::shared::Shared;
use crate::views::attempt::AttemptScene;
use crate::views::countermodel::{MOST_EQUATIONS, WorldGraph};
use crate::widgets::when;
use crate::words::counted;

/// Each may cost a small search after every move.
const MOST_LEAVES_EXAMINED: usize = 8;

#[derive(PartialEq, Properties)]
pub struct LabelledBenchProps {
    pub problem: Shared<Problem>,
    pub source: Rc<str>,
    pub as_tableau: bool,
    pub moves: Rc<SavedMoves>,
    pub on_moves: Callback<SavedMoves>,
    #[prop_or_default]
    pub on_scene: Callback<Scene>,
    #[prop_or_default]
    pub assistance: Assistance,
    /// For a screen reader.
    #[prop_or("Your proof".into())]
    pub name: AttrValue,
    /// Further buttons.
    #[prop_or_default]
    pub tools: Html,
}

pub enum Message {
    Select(Place),
    Formula(FormulaClick),
    Request(Request),
    Tool(Tool),
    CutBackTo(Place),
}

/// The answer to the latest click, if that changed nothing.
enum Reply {
    Refused(Prose),
    Hint(Box<LabelledHint>),
    NoHelp(Prose),
}

pub struct LabelledBench {
    proof: LabelledByHand,
    figure: Shared<ProofFigure>,
    view: View,
    /// A finished proof has none at first.
    desk: Option<LabelledDesk>,
    /// Of a finished branch that is selected, with whether its worlds could go on repeating.
    model: Option<(Shared<Graph>, bool)>,
    reply: Option<Reply>,
    has_moved: bool,
    says: NodeRef,
}

fn place(inference: usize) -> Place {
    Place { block: 0, inference }
}

impl LabelledBench {
    fn replay(props: &LabelledBenchProps, says: NodeRef, has_moved: bool) -> LabelledBench {
        let proof = LabelledByHand::replay(&props.problem, props.source.clone(), &props.moves);
        let next = proof.next_leaf();
        let (before, after): (Vec<_>, Vec<_>) =
            proof.open_leaves().partition(|&it| Some(it) < next);
        let examined = after.into_iter().chain(before).take(MOST_LEAVES_EXAMINED);
        let is_finished =
            |&leaf: &usize| matches!(proof.desk(leaf).standing(), Standing::Finished { .. });
        let finished = Vec::from_iter(examined.filter(is_finished));
        let marks = finished.iter().map(|&leaf| (place(leaf), "finished".to_owned())).collect();
        let mut bench = LabelledBench {
            figure: Shared::from(proof.figure().clone()),
            view: View {
                marks: Rc::new(marks),
                lines: Lines::of(&props.source),
                ..View::default()
            },
            desk: None,
            model: None,
            reply: None,
            proof,
            has_moved,
            says,
        };
        // One finished branch settles the question.
        finished.first().copied().or(next).into_iter().for_each(|leaf| bench.select(leaf));
        bench
    }

    fn select(&mut self, at: usize) {
        let mut desk = self.proof.desk(at);
        self.model = match desk.standing() {
            Standing::Finished { model, names, repeats } => {
                Some((Shared::new(Graph::with_names(&model, &names)), repeats))
            }
            Standing::Unfinished => None,
        };
        self.desk = Some(LabelledDesk::new(desk, at));
    }

    fn selected(&self) -> Option<usize> {
        self.desk.as_ref().map(|desk| desk.at)
    }

    /// The moves that a message leads to, or the reply to it.
    fn answer(&mut self, props: &LabelledBenchProps, message: Message) -> Result<Outcome, Reply> {
        match (message, self.desk.as_mut()) {
            (Message::Select(place), _) => self.select(place.inference),
            (Message::Formula(FormulaClick { place, entry, .. }), _) => {
                self.select(place.inference);
                if let Some(member) = entry.occurrence.and_then(|it| self.figure.member(it)) {
                    return self.answer(props, Message::Request(Request::member(member)));
                }
            }
            (Message::Tool(Tool::Leaf(index)), _) => {
                let leaf = self.proof.open_leaves().nth(index);
                self.select(leaf.unwrap_or_default());
            }
            (Message::Tool(Tool::Undo), _) => return Ok(props.moves.undo()),
            (Message::Tool(Tool::Redo), _) => return Ok(props.moves.redo()),
            (Message::Tool(Tool::StartOver), _) => {
                return self.proof.desk(0).cut().map(Some).map_err(Reply::Refused);
            }
            (Message::CutBackTo(place), _) => {
                return self.proof.desk(place.inference).cut().map(Some).map_err(Reply::Refused);
            }
            (Message::Tool(Tool::Hint), Some(it)) => {
                return Err(it.desk.hint().map(Box::new).map_or_else(Reply::NoHelp, Reply::Hint));
            }
            (Message::Tool(Tool::Finish), Some(it)) => {
                return it.desk.finish().map(Some).map_err(Reply::NoHelp);
            }
            (Message::Request(request), Some(it)) => {
                return it.answer(request).map_err(Reply::Refused);
            }
            (_, None) => {}
        }
        Ok(None)
    }

    fn says(&self, context: &Context<Self>) -> Html {
        let text = |text: &str| Prose::new(text, []);
        match (&self.reply, &self.model, &self.desk) {
            (Some(Reply::Refused(reason)), ..) => tagged("failure", "Refused", reason),
            (Some(Reply::NoHelp(reason)), ..) => tagged("failure", "No way found", reason),
            (Some(Reply::Hint(hint)), ..) => {
                let way = hint.way.clone();
                let onclick =
                    context.link().callback(move |_| Message::Request(Request::Take(way.clone())));
                html! {
                    <>
                        if let Some(&WrongTurn { place, ref sentence }) = hint.detour.as_ref() {
                            { tagged("", "Hint", sentence) }{ " " }
                            <button class="link" onclick={context.link().callback(move |_| Message::CutBackTo(place))}>{ "Take it back" }</button>
                            <br />{ "Or go on as you are. " }{ prose(&hint.sentence) }
                        } else {
                            { tagged("", "Hint", &hint.sentence) }
                        }
                        { " " }<button class="link" {onclick}>{ "Make this move" }</button>
                    </>
                }
            }
            (_, Some((_, repeats)), _) => {
                let why = match repeats {
                    true => {
                        "Nothing on this branch clashes, and any new world would only repeat an earlier one. "
                    }
                    false => "Nothing on this branch clashes, and no rule is due. ",
                };
                let so = "The evaluator accepts the countermodel that it yields, so the query does not follow.";
                tagged("failure", "Open and finished", &text(why).and(so, []))
            }
            (.., Some(it)) if it.desk.is_open() => html! { { it.prompt() } },
            (.., Some(it)) => {
                prose(&self.figure.explain(place(it.at), &context.props().source).sentence)
            }
            (.., None) => {
                let inferences = counted(self.proof.derivation().inference_count(), "inference");
                let said =
                    format!("Every branch closes. The checker accepts your proof: {inferences}.");
                tagged("success", "Done", &text(&said))
            }
        }
    }
}

impl Component for LabelledBench {
    type Message = Message;
    type Properties = LabelledBenchProps;

    fn create(context: &Context<Self>) -> Self {
        LabelledBench::replay(context.props(), NodeRef::default(), false)
    }

    fn changed(&mut self, context: &Context<Self>, before: &LabelledBenchProps) -> bool {
        let props = context.props();
        if props.moves != before.moves || props.problem != before.problem {
            *self = LabelledBench::replay(props, self.says.clone(), self.has_moved);
        }
        true
    }

    fn update(&mut self, context: &Context<Self>, message: Message) -> bool {
        if let Message::Tool(tool @ (Tool::Hint | Tool::Finish)) = message {
            context.props().assistance.on_use.emit(tool);
        }
        let is_pick = matches!(message, Message::Request(Request::Pick(_)));
        match self.answer(context.props(), message) {
            Ok(Some(moves)) => {
                self.has_moved = true;
                context.props().on_moves.emit(moves);
                return false;
            }
            // A hint goes on to show which way to choose.
            Ok(None) if is_pick && matches!(self.reply, Some(Reply::Hint(_))) => {}
            Ok(None) => self.reply = None,
            Err(reply) => self.reply = Some(reply),
        }
        true
    }

    fn view(&self, context: &Context<Self>) -> Html {
        let (props, link) = (context.props(), context.link());
        let hint = if let Some(Reply::Hint(hint)) = &self.reply { Some(&**hint) } else { None };
        let (selected, on_tool) = (self.selected().map(place), link.callback(Message::Tool));
        let lit = selected.and_then(|place| self.figure.explain(place, &props.source).span);
        let view = View { as_tableau: props.as_tableau, ..self.view.clone() };
        let toolbar = Toolbar {
            can_undo: props.moves.made() > 0,
            can_redo: props.moves.can_redo(),
            has_hint: props.assistance.has_hint,
            has_finish: props.assistance.has_finish,
            is_begun: self.proof.open_leaves().next() != Some(0),
            needs_mending: false,
            open_leaves: self.proof.open_leaves().count(),
            at_leaf: self.proof.open_leaves().position(|leaf| Some(leaf) == self.selected()),
            on_tool: on_tool.clone(),
        };
        html! {
            <div class="bench" onkeydown={when(&on_tool, shortcut)}>
                <AttemptScene on_scene={&props.on_scene} figure={self.figure.clone()} view={view.clone()} place={selected} {lit} />
                <div class="bench-stage">
                    <FigureView
                        name={&props.name}
                        figure={self.figure.clone()}
                        {view}
                        current={selected}
                        on_sequent={link.callback(Message::Select)}
                        on_formula={link.callback(Message::Formula)}
                    />
                    if let Some((graph, _)) = &self.model {
                        <section class="bench-model" aria-label="The branch’s countermodel">
                            <WorldGraph graph={graph.clone()} truths={vec![None; graph.worlds.len()]} marked={None::<usize>} />
                            if !graph.functions.is_empty() {
                                <p class="book">{ listed(graph.functions.iter().take(MOST_EQUATIONS).cloned(), graph.functions.len()) }</p>
                            }
                            <p class="soft">{ graph.note.clone() }</p>
                        </section>
                    }
                </div>
                <div class="bench-panel">
                    <div class="step-says" ref={&self.says} tabindex="-1" aria-live="polite" aria-atomic="true">
                        { explained(self.says(context)) }
                        { misfits(props.moves.made() - self.proof.made()) }
                    </div>
                    if let Some(desk) = &self.desk {
                        { desk.draw(props.as_tableau, hint, &link.callback(Message::Request)) }
                    }
                    { toolbar.draw(Html::default(), props.tools.clone()) }
                </div>
            </div>
        }
    }

    fn rendered(&mut self, _: &Context<Self>, _: bool) {
        if std::mem::take(&mut self.has_moved) {
            catch_focus(&self.says);
        }
    }
}
