//! The charts, and beside them the proof or countermodel that has been clicked.

use std::rc::Rc;

use blockwise::internal::figure::Chart;
use blockwise::internal::kernel::Modality;
use web_sys::Element;
use yew::prelude::*;

use super::Status;
use super::chart::Drawing;
use super::inquiry::Exhibit;
use crate::math::math;
use crate::scene::{Exportable, Scene};
use crate::session::{Action, LogicsState, Session};
use crate::views::{ViewProps, proof_or_countermodel};
use crate::widgets::{Icon, choice, icon_button};

#[derive(PartialEq, Properties)]
pub struct PanelProps {
    pub view: ViewProps,
    pub charts: Rc<[Chart]>,
    pub choices: Vec<Modality>,
    pub modality: Modality,
    pub status: Status,
    pub exhibit: Option<Exhibit>,
    pub on_longer: Callback<()>,
    pub on_give_up: Callback<()>,
}

#[component]
pub fn Panel(props: &PanelProps) -> Html {
    let PanelProps { view, charts, exhibit, .. } = props;
    let on_scene = view.on_scene.clone();
    // Open evidence has the scene to itself.
    use_effect_with(exhibit.is_none().then(|| charts.clone()), move |charts| {
        if let Some(charts) = charts.clone() {
            on_scene
                .emit(Scene { exportable: Some(Exportable::Charts(charts)), ..Scene::default() });
        }
    });
    let state = view.session.logics.clone();
    let on_open = view.on_action.reform(move |name: &'static str| {
        let opened = (state.opened.as_deref() != Some(name)).then(|| name.to_owned());
        Action::ShowLogics(LogicsState { opened, evidence: None, ..state.clone() })
    });
    let is_searching = props.status == Status::Searching;
    let opened = exhibit.as_ref().map(|it| it.name);
    let draw = |chart| Drawing { chart, is_searching, opened, on_open: &on_open }.draw();
    html! {
        <div class="view logics" id="view" role="tabpanel" aria-labelledby="tab-0">
            <div class="logics-charts" aria-busy={is_searching.to_string()}>
                <p class="logics-query book">{ math(&charts[0].query) }</p>
                if props.choices.len() > 1 { { modalities(props) } }
                <div class="logics-row">{ for charts.iter().map(draw) }</div>
                { progress(props) }
                <p class="soft">
                    { "A line leads up or right to a stronger logic. The weakest that prove the query are filled, and the text’s own is underlined. Click one for its proof or countermodel." }
                </p>
            </div>
            if let Some(exhibit) = exhibit {
                <Opened key={exhibit.posed.identity()} view={view.clone()} exhibit={exhibit.clone()} on_close={&on_open} />
            }
        </div>
    }
}

fn modalities(PanelProps { view, choices, modality, .. }: &PanelProps) -> Html {
    let (posed, state) = (view.posed.clone(), view.session.logics.clone());
    let regime = &view.posed.specification.regime;
    let options = choices.iter().map(|&it| (it, format!("[{}]", regime.name(it))));
    let on_change = view.on_action.reform(move |modality| {
        let modality = Some(posed.specification.regime.name(modality).to_owned());
        Action::ShowLogics(LogicsState { modality, evidence: None, ..state.clone() })
    });
    choice("Modality to vary", options, *modality, on_change)
}

fn progress(props: &PanelProps) -> Html {
    let mut spots = props.charts.iter().flat_map(|chart| &chart.spots);
    let (sentence, name, action) = match props.status {
        _ if spots.all(|spot| spot.holds.is_some()) => return Html::default(),
        Status::Searching => ("The search goes on.", "Give up", &props.on_give_up),
        Status::Ended => {
            ("Where there is a ?, nothing is claimed.", "Search longer", &props.on_longer)
        }
        Status::Failed => ("The engine failed.", "Try again", &props.on_longer),
    };
    html! { <p>{ sentence }{ " " }<button class="link" onclick={action.reform(|_| ())}>{ name }</button></p> }
}

#[derive(PartialEq, Properties)]
struct OpenedProps {
    view: ViewProps,
    exhibit: Exhibit,
    on_close: Callback<&'static str>,
}

/// As the evidence sees it: the steps and folds of the user's own session belong to another.
fn session_of(session: &Session, exhibit: &Exhibit) -> Rc<Session> {
    let mut aside = session.with_text(exhibit.posed.text.clone());
    if let Some(evidence) = session.logics.evidence.clone() {
        (aside.proof, aside.countermodel) = evidence;
    }
    Rc::new(aside)
}

#[component]
fn Opened(OpenedProps { view, exhibit, on_close }: &OpenedProps) -> Html {
    let aside = session_of(&view.session, exhibit);
    let (before, state) = (aside.clone(), view.session.logics.clone());
    let on_action = view.on_action.reform(move |action| {
        if matches!(action, Action::ShowBrackets(_)) {
            return action;
        }
        let mut after = Session::clone(&before);
        after.apply(action);
        Action::ShowLogics(LogicsState {
            evidence: Some((after.proof, after.countermodel)),
            ..state.clone()
        })
    });
    let section = use_node_ref();
    // On a phone it stands below the charts.
    use_effect_with(section.clone(), |section| {
        section.cast::<Element>().inspect(|it| it.scroll_into_view_with_bool(false));
    });
    let Exhibit { name, verdict: (word, place), origin, posed, finding } = exhibit.clone();
    let noun = if finding.is_proved { "proof" } else { "countermodel" };
    let props = ViewProps { posed, finding, session: aside, on_action, ..view.clone() };
    html! {
        <section ref={section} class="view logics-evidence" aria-label={format!("{word} {place}")}>
            <div class="stage-line">
                <p class={classes!("verdict", word.to_lowercase())}><strong>{ word }</strong>{ " " }{ &place }</p>
                <span class="soft">{ origin.map(|origin| format!("by the {noun} found {origin}, checked again here")) }</span>
                { icon_button(Icon::Close, &format!("Close the {noun}"), Some(on_close.reform(move |_| name))) }
            </div>
            { proof_or_countermodel(props) }
        </section>
    }
}
