//! A finished proof, to step through.

use std::collections::BTreeSet;

use blockwise::internal::figure::{Context, ProofFigure, Stride, View, negates_query};
use blockwise::internal::kernel::Place;
use yew::prelude::*;

use super::in_full::InFull;
use super::props::{ViewProps, use_scene};
use crate::browser::mode::use_presenting;
use crate::figure::FigureView;
use crate::math::prose;
use crate::scene::Scene;
use crate::session::{Action, Drawing, SavedPlace};
use crate::shared::Shared;
use crate::widgets::{Landmarks, StepBar, menu_check};

#[derive(PartialEq, Properties)]
pub struct ProofProps {
    pub figure: Shared<ProofFigure>,
    pub view: ViewProps,
}

pub(super) fn saved(place: Place) -> SavedPlace {
    (place.block, place.inference)
}

/// A link can name any place at all.
pub(super) fn existing(figure: &ProofFigure, (block, inference): SavedPlace) -> Option<Place> {
    (inference < figure.block_size(block)?).then_some(Place { block, inference })
}

/// The steps that a view shows. The step bar counts these, and the session counts inferences.
struct Steps {
    shown: Vec<usize>,
    landmarks: Vec<Landmarks>,
}

fn landmarks(figure: &ProofFigure, shown: &[usize]) -> Vec<Landmarks> {
    let kind = |name, key, stride| {
        let steps = shown.iter().zip(1..);
        let steps =
            steps.filter(|&(&step, _)| figure.stride_of(figure.steps()[step - 1]) == stride);
        Landmarks { name, key, steps: steps.map(|(_, step)| step).collect() }
    };
    match figure.labelled() {
        None => vec![kind("decide", 'd', Stride::Decide), kind("block", 'b', Stride::Block)],
        Some(_) if figure.block_count() > 1 => vec![kind("lemma", 'b', Stride::Block)],
        Some(_) => Vec::new(),
    }
}

/// The step after the last inference is the finished proof. Stepping opens the folds in its way.
fn go_to_step(figure: &ProofFigure, step: usize) -> Action {
    let step = Some(step.min(figure.steps().len() + 1));
    let in_the_way = inference_of(figure, step).into_iter().flat_map(|it| figure.downward(it));
    Action::StepProof(step, in_the_way.map(saved).collect())
}

fn inference_of(figure: &ProofFigure, step: Option<usize>) -> Option<Place> {
    figure.steps().get(step?.checked_sub(1)?).copied()
}

#[component]
pub fn ProofView(ProofProps { figure, view }: &ProofProps) -> Html {
    let (state, count) = (&view.session.proof, figure.steps().len());
    let as_tableau = view.finding.drawing(&view.session) == Drawing::Tableau;
    let places =
        |saved: &BTreeSet<_>| saved.iter().filter_map(|&it| existing(figure, it)).collect();
    let reading = View {
        is_compact: state.is_compact && figure.has_compact_reading(),
        opened: places(&state.opened),
        ..view.figure_view()
    };
    let steps = use_memo((figure.clone(), reading.clone()), |(figure, reading)| {
        let shown = figure.steps_in(reading);
        Steps { landmarks: landmarks(figure, &shown), shown }
    });
    let step = state.step.filter(|&step| step <= count);
    let current = inference_of(figure, step).map(|it| figure.shown_at(it, &reading));
    let step = current.and_then(|it| figure.step_of(it)).or(step);
    let selected = state.selected.and_then(|it| existing(figure, it));
    let selected = selected.map(|it| figure.shown_at(it, &reading));
    let shown = View {
        folded: places(&state.folded),
        step,
        as_tableau,
        context: if state.full_context { Context::Full } else { Context::Elided },
        with_negations: !state.shows_falsum,
        ..reading
    };
    let is_outline = use_state_eq(|| false);
    let on_outline = use_callback(is_outline.setter(), |is_on, setter| setter.set(is_on));

    let has_negations = use_memo(figure.clone(), |figure| figure.has_negations());
    // An audience does not see the text, so no line of it is cited.
    let is_presenting = use_presenting();
    let source = if is_presenting { "" } else { &*view.posed.text };
    let explain = |place| figure.explain_in(&shown, place, source);
    let explanation = selected.or(current).map(explain);
    // The sequent that an inference leads on to has the world that it opens.
    let first_spur = |place| figure.premises(place).next().unwrap_or(place);
    let scene = Scene {
        place: selected.or(current.map(first_spur)).or(step.map(|_| Place::default())),
        lit: explanation.as_ref().and_then(|it| it.span),
        ..Scene::of_proof(figure, shown.clone(), selected.or(current))
    };
    use_scene(&view.on_scene, scene);

    // A labelled proof has more steps than inferences, since its axioms do not count as such.
    let unit = if figure.labelled().is_some() || shown.is_compact { " steps" } else { "" };
    let (stepped, known, total) = (figure.clone(), steps.clone(), steps.shown.len());
    let on_step = view.on_action.reform(move |position: usize| {
        let step = position.checked_sub(1).map(|at| *known.shown.get(at).unwrap_or(&usize::MAX));
        go_to_step(&stepped, step.unwrap_or(0))
    });
    let position = |step: usize| steps.shown.partition_point(|&shown| shown <= step);
    let overview = overview(figure, &shown, *is_outline);
    let on_sequent = view.on_action.reform(|place| Action::ToggleSequent(saved(place)));
    // Past its end, a clicker goes on to the next answer or query.
    let has_ended = state.step > Some(count)
        || view.session.answer >= view.finding.shown(&view.session).figures.len() && step.is_none();
    let option = |name, is_on, action: fn(bool) -> Action| {
        menu_check(name, is_on, view.on_action.reform(action))
    };
    let options = html! {
        <>
            if figure.sclp().is_some() {
                { option("Compact", state.is_compact, Action::ShowCompact) }
                { option("Brackets", view.session.with_brackets, Action::ShowBrackets) }
            }
            if !as_tableau { { option("Full context", state.full_context, Action::ShowFullContext) } }
            if *has_negations { { option("¬ and ◇", !state.shows_falsum, Action::ShowNegations) } }
        </>
    };
    html! {
        <>
            <FigureView
                figure={figure.clone()}
                view={shown}
                {current}
                {selected}
                on_fold={view.on_action.reform(|place| Action::ToggleFold(saved(place)))}
                on_sequent={on_sequent.clone()}
                on_open={view.on_action.reform(|place| Action::ToggleOpened(saved(place)))}
                {on_outline}
                {options}
                is_projected={is_presenting}
            />
            if let Some(place) = selected {
                <InFull figure={figure.clone()} {place} with_brackets={view.session.with_brackets} on_close={on_sequent}>
                    if let Some(step) = figure.step_of(place).map(position) {
                        <button class="link" onclick={on_step.reform(move |_| step)}>{ format!("Go to step {step}") }</button>
                    }
                </InFull>
            }
            <StepBar
                step={step.map_or(total + 1, position)}
                last={total + 1}
                wraps={!(is_presenting && has_ended)}
                is_resting={step.is_none() && selected.is_none()}
                counter={step.map_or_else(|| format!("all {total}{unit}"), |step| format!("{} / {total}", position(step)))}
                landmarks={steps.landmarks.clone()}
                {on_step}
            >
                if let Some(explanation) = &explanation {
                    { prose(&explanation.sentence) }
                } else if step.is_some() && figure.labelled().is_some() {
                    { "Suppose that the statements are true and the query false. Every branch will end in a contradiction." }
                } else if step.is_some() {
                    { "The end-sequent: the program stands left of ⊢, and the goals to restart at stand right of it." }
                } else {
                    if figure.sclp().is_some() && negates_query(figure.problem()) {
                        { "The query was negated, and the proof shows a contradiction. " }
                    }
                    <span class="soft">{ overview }</span>
                }
            </StepBar>
        </>
    }
}

fn overview(figure: &ProofFigure, view: &View, is_outline: bool) -> String {
    if view.as_tableau {
        return "Read downwards. T marks what is true and F what is false; each line names the lines that it comes from, and × closes a branch.".into();
    }
    let way = if is_outline { "downwards" } else { "upwards" };
    let click = match view.is_compact {
        true => "click “by …” to open a step",
        false => "click a sequent to see it in full",
    };
    if figure.labelled().is_some() {
        format!(
            "Read {way}: suppose that all left of ⊢ is true and all right of it false. Step forward to see each branch end in a contradiction."
        )
    } else if figure.block_count() > 1 {
        format!(
            "Read each block {way}, from block 1; a boxed number leads to another case. Step forward to see how it is built, or {click}."
        )
    } else {
        format!("Read the block {way}. Step forward to see how it is built, or {click}.")
    }
}
