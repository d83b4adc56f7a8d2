//! The views of the stage. A new one needs a variant of `session::View`, its state in `Session`,
//! and a line in `TABS`.

mod attempt;
mod by_hand;
mod calculi;
mod countermodel;
mod drawing;
mod in_full;
mod models;
mod proof;
mod props;
mod restarts;
mod search;

use yew::prelude::*;

pub use by_hand::{
    Assistance, LabelledBench, Tool, Workbench, attempt_by_hand, ignore_second_clicks,
};
pub use calculi::{SclBench, paper_figures};
pub use countermodel::{Cards, MOST_EQUATIONS, RULER, abridged};
pub use models::ModelExercise;
pub use props::ViewProps;

use crate::glossary::explained;
use crate::scene::Scene;
use crate::session::{Drawing, View};
use drawing::{SclpOnly, drawing_choice, why_no_blocks};
use props::use_scene;

pub struct Tab {
    pub view: View,
    pub name: &'static str,
    pub draw: fn(ViewProps) -> Html,
}

pub const TABS: &[Tab] = &[
    Tab { view: View::Proof, name: "Proof", draw: evidence },
    Tab {
        view: View::Search,
        name: "Search",
        draw: |props| {
            let view = match props.session.view {
                View::Restarts => html! { <restarts::RestartsView ..props.clone() /> },
                _ => html! { <search::SearchView ..props.clone() /> },
            };
            sclp_only(&props, html! { <>{ search::restarts_switch(&props) }{ view }</> })
        },
    },
    Tab {
        view: View::ByHand,
        name: "By hand",
        draw: |props| html! { <by_hand::ByHandView ..props /> },
    },
    Tab {
        view: View::Models,
        name: "Models",
        draw: |props| html! { <models::ModelsView ..props /> },
    },
    Tab {
        view: View::Calculi,
        name: "Calculi",
        draw: |props| sclp_only(&props, html! { <calculi::CalculiView ..props.clone() /> }),
    },
];

fn sclp_only(view: &ViewProps, children: Html) -> Html {
    html! { <SclpOnly view={view.clone()}>{ children }</SclpOnly> }
}

/// Why the proof is not drawn as the user wishes.
fn stand_in_note(view: &ViewProps, shown: Drawing) -> Option<String> {
    let problem = view.finding.problem().filter(|&it| view.session.drawing_for(it) != shown)?;
    let wanted = if shown == Drawing::Blocks { "sequents or a tableau" } else { "blocks" };
    Some(match why_no_blocks(problem) {
        Some(reason) => reason,
        None if view.is_searching => format!("Looking for a proof as {wanted}…"),
        None => format!("There is no proof as {wanted} so far. Prove searches afresh."),
    })
}

fn evidence(props: ViewProps) -> Html {
    let drawing = props.finding.drawing(&props.session);
    let choice = (!props.finding.proofs(drawing).figures.is_empty())
        .then(|| drawing_choice(&props, drawing, stand_in_note(&props, drawing)));
    html! { <>{ choice.unwrap_or_default() }{ proof_or_countermodel(props) }</> }
}

pub fn proof_or_countermodel(props: ViewProps) -> Html {
    if let Some(figure) = props.finding.shown(&props.session).figure(props.session.answer).cloned()
    {
        let key = figure.identity();
        html! { <proof::ProofView {key} {figure} view={props} /> }
    } else if props.finding.countermodel().is_some() {
        let key = props.finding.identity();
        html! { <countermodel::CountermodelView {key} ..props /> }
    } else {
        html! { <NoEvidence ..props /> }
    }
}

#[component]
fn NoEvidence(props: &ViewProps) -> Html {
    use_scene(&props.on_scene, Scene::default());
    explained(html! {
        <p class="view-note">
            if props.finding.is_awaited() {
                { "No proof and no countermodel so far." }
            } else {
                { "The search found neither a proof nor a countermodel, so nothing is claimed." }
            }
        </p>
    })
}
