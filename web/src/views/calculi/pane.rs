//! One proof in any calculus, with its overlay. A sequent or a typed rule opens on a click.

use std::rc::Rc;

use blockwise::internal::figure::{Marks, ProofFigure, View};
use blockwise::internal::kernel::{Calculus, Place};
use blockwise::internal::ladder::{Findings, LadderError, Property};
use yew::prelude::*;

use super::mode::{ModeProps, Note, sentence};
use crate::figure::{FigureView, FormulaClick};
use crate::glossary::explained;
use crate::math::prose;
use crate::scene::Scene;
use crate::session::{Action, PaneState, SavedPlace};
use crate::shared::Shared;
use crate::views::in_full::InFull;
use crate::views::proof::{existing, saved};
use crate::widgets::Icon;
use crate::words::counted;

/// A proof to show, or the reason that there is none.
#[derive(Clone, PartialEq)]
pub struct Shown {
    pub title: String,
    pub figure: Result<Shared<ProofFigure>, LadderError>,
    /// An overlay takes their place.
    pub marks: Marks,
}

/// One proof and its companion, of which Export takes the one that the user has picked.
pub fn panes(props: &ModeProps, main: &Shown, companion: Option<&Shown>) -> [Html; 2] {
    let state = props.state();
    let exports_companion = state.exports_companion && companion.is_some();
    let pane = |shown: &Shown, is_companion: bool| {
        let on_scene = (is_companion == exports_companion).then(|| props.view.on_scene.clone());
        let pick = props.view.on_action.reform(move |_| Action::ExportCompanion(is_companion));
        match shown.figure.clone() {
            Ok(figure) => html! {
                <Pane
                    title={shown.title.clone()}
                    {figure}
                    view={props.view.figure_view()}
                    marks={shown.marks.clone()}
                    overlay={state.overlay}
                    {on_scene}
                    kept={Kept::of(props)}
                    on_pick={companion.map(|_| pick)}
                    tools={companion.filter(|_| !is_companion).map(|_| props.layout_button())}
                />
            },
            Err(error) => html! { <Note {on_scene}>{ sentence(&error) }</Note> },
        }
    };
    [pane(main, false), companion.map(|it| pane(it, true)).unwrap_or_default()]
}

#[derive(PartialEq, Properties)]
pub struct PaneProps {
    pub title: AttrValue,
    pub figure: Shared<ProofFigure>,
    /// Without the marks and the folds.
    pub view: View,
    pub overlay: Option<Property>,
    /// Given if this is the proof on stage.
    pub on_scene: Option<Callback<Scene>>,
    /// `None` in a lesson, where the pane keeps its own folds.
    pub kept: Option<Kept>,
    #[prop_or_default]
    pub marks: Marks,
    /// Asks to be the proof on stage.
    #[prop_or_default]
    pub on_pick: Option<Callback<MouseEvent>>,
    /// Further buttons, at the end of its heading.
    #[prop_or_default]
    pub tools: Option<Html>,
    #[prop_or_default]
    pub current: Option<Place>,
    #[prop_or_default]
    pub on_formula: Option<Callback<FormulaClick>>,
    /// Buttons for the sequent that is open.
    #[prop_or_default]
    pub actions: Option<Callback<Place, Html>>,
}

/// What the session holds of the panes, and the way to change it.
#[derive(Clone, PartialEq)]
pub struct Kept(Vec<PaneState>, Callback<Action>);

impl Kept {
    pub fn of(props: &ModeProps) -> Kept {
        Kept(props.state().panes.clone(), props.view.on_action.clone())
    }
}

#[component]
pub fn Pane(props: &PaneProps) -> Html {
    let figure = &props.figure;
    let own = use_state_eq(PaneState::default);
    use_effect_with(figure.clone(), {
        let own = own.setter();
        move |_| own.set(PaneState::default())
    });
    let (title, inferences) = (props.title.to_string(), figure.steps().len());
    let states = props.kept.as_ref().map_or(std::slice::from_ref(&*own), |kept| &kept.0);
    let handling = states.iter().find(|it| it.title == title && it.inferences == inferences);
    let handling =
        handling.cloned().unwrap_or(PaneState { title, inferences, ..PaneState::default() });
    let change = |change: fn(&mut PaneState, SavedPlace)| {
        let (own, kept, handling) = (own.setter(), props.kept.clone(), handling.clone());
        Callback::from(move |place| {
            let mut handling = handling.clone();
            change(&mut handling, saved(place));
            match &kept {
                Some(Kept(_, on_action)) => on_action.emit(Action::HandlePane(handling)),
                None => own.set(handling),
            }
        })
    };
    let select =
        change(|it, place| it.selected = Some(place).filter(|_| it.selected != Some(place)));
    let on_fold = change(|it, place| it.folded = &it.folded ^ &[place].into());
    let folded = handling.folded.iter().filter_map(|&place| existing(figure, place)).collect();
    let selected = handling.selected.and_then(|place| existing(figure, place));

    let survey =
        use_memo((figure.clone(), props.overlay), |(figure, overlay)| figure.survey((*overlay)?));
    let findings = survey.as_ref().as_ref().and_then(|it| it.as_ref().ok());
    let marks = match findings {
        Some(findings) => Rc::new(findings.iter().map(|(&at, it)| (at, it.mark())).collect()),
        None => props.marks.clone(),
    };
    let view = View { folded, marks: marks.clone(), ..props.view.clone() };

    let failures = findings.map(failures).unwrap_or_default();
    let failure = failures.get(handling.failure % failures.len().max(1)).copied();
    let first_change = findings.is_none().then(|| marks.keys().next().copied());
    let current = props.current.or(failure).or(first_change.flatten());
    let scene =
        Scene { place: selected.or(current), ..Scene::of_proof(figure, view.clone(), selected) };
    use_effect_with((props.on_scene.clone(), scene), |(on_scene, scene)| {
        on_scene.iter().for_each(|on_scene| on_scene.emit(scene.clone()));
    });

    let calculus = figure.calculus();
    let next_failure =
        change(|it, _| it.failure = it.failure.wrapping_add(1)).reform(|_| Place::default());
    let verdict = props.overlay.map(|property| match (&*survey, failure) {
        (None, _) => html! { <span class="soft">{ format!("“{}” is not defined for {}.", property.name(), calculus.map_or("this calculus".into(), Calculus::name)) }</span> },
        (Some(Err(error)), _) => html! { { sentence(error) } },
        (Some(Ok(_)), None) => html! { <span class="canceled">{ holds(property, marks.len()) }{ " " }{ Icon::Check.draw() }</span> },
        (Some(Ok(findings)), Some(place)) => html! {
            <>
                <span class="uncanceled">{ format!("Fails in {}. ", counted(failures.len(), "place")) }</span>
                { prose(&figure.explain_finding(place, findings[&place])) }
                if failures.len() > 1 { <button class="link" onclick={next_failure}>{ "Next place" }</button> }
            </>
        },
    });
    html! {
        <section class="pane" aria-label={&props.title}>
            <div class="pane-head">
                <h2 title={calculus.map(Calculus::summary)}>{ &props.title }</h2>
                <span class="soft">{ counted(figure.steps().len(), "inference") }</span>
                if let Some(onclick) = &props.on_pick {
                    <label class="check soft">
                        <input type="radio" name="exported" checked={props.on_scene.is_some()} {onclick} />{ "for export" }
                    </label>
                }
                { props.tools.clone() }
            </div>
            if let Some(verdict) = verdict { <p class="pane-verdict" aria-live="polite">{ explained(verdict) }</p> }
            <FigureView
                figure={figure.clone()}
                {view}
                name={format!("Sequent trees: {}", props.title)}
                {current}
                {selected}
                {on_fold}
                on_sequent={select.clone()}
                on_typed={select.clone()}
                on_formula={props.on_formula.clone()}
            />
            if let Some(place) = selected {
                <InFull figure={figure.clone()} {place} with_brackets={props.view.with_brackets} with_rule=true on_close={select}>
                    { props.actions.as_ref().map(|actions| actions.emit(place)) }
                </InFull>
            }
        </section>
    }
}

fn failures(findings: &Findings) -> Vec<Place> {
    let failing = findings.iter().filter(|(_, finding)| finding.is_failure());
    failing.map(|(&place, _)| place).collect()
}

fn holds(property: Property, marks: usize) -> String {
    match property {
        Property::Segments => format!("It has {}", counted(marks, "segment")),
        Property::Canceled => "Every block is canceled".to_owned(),
        _ => format!("It is {}", property.name()),
    }
}
