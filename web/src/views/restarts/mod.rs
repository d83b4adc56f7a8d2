//! Modular against global restarts, on the user's problem and on a family that grows.

mod chart;
mod paging;
mod trials;

use std::rc::Rc;

use blockwise::internal::figure::{ProofFigure, SearchFigure};
use blockwise::internal::kernel::{Derivation, Place};
use blockwise::internal::search::Strategy;
use blockwise::internal::teach::{
    Run, Tally, Trial, comparison, contrast, growth, growth_trials, map_heading,
};
use yew::prelude::*;

use super::attempt::AttemptScene;
use super::props::{ViewProps, use_problem};
use super::search::{MapKey, SearchMap, use_clicker};
use crate::browser::mode::use_presenting;
use crate::figure::FigureView;
use crate::session::{Action, SearchState};
use crate::shared::Shared;
use trials::use_trials;

const MAP_ROWS: usize = 40;
const SIDES: [(Strategy, &str); 2] = [
    (Strategy::Modular, "Only where the case can help."),
    (Strategy::Global, "Original goal first, as in Figure 4."),
];

fn side(view: &ViewProps, index: usize, tally: Option<&Shared<Tally>>) -> Html {
    let (strategy, meaning) = SIDES[index];
    let title = map_heading(strategy);
    let watch = view.on_action.reform(move |step| {
        Action::WatchSearch(SearchState { step, strategy, ..SearchState::default() })
    });
    html! {
        <section class="side" aria-label={title}>
            <h2>{ title }</h2>
            <p class="soft">{ meaning }{ " " }<button class="link" onclick={watch.reform(|_| 0)}>{ "Watch this search" }</button></p>
            if let Some(tally) = tally {
                <p class="tally">{ tally.summary(" · ") }</p>
                <p class="soft">{ tally.share_of_map() }</p>
                <SearchMap name={format!("Map of the search with {}", title.to_lowercase())} rows={tally.map.clone()} on_step={watch.clone()} />
            } else {
                <p class="tally">{ "searching…" }</p>
            }
        </section>
    }
}

/// Each proof that was found, with its heading. A proof that both found is there once.
fn proofs(tallies: &[Shared<Tally>]) -> Vec<(String, Shared<ProofFigure>)> {
    let [modular, global] = tallies else { return Vec::new() };
    let is_same = modular.has_same_proof(global);
    let drawn = |(tally, side): (&Shared<Tally>, (Strategy, _))| {
        let heading = match is_same {
            true => "Both searches end in this proof".to_owned(),
            false => format!("Proof with {}", map_heading(side.0).to_lowercase()),
        };
        Some((heading, Shared::new(ProofFigure::new(Derivation::clone(tally.proof()?)))))
    };
    tallies.iter().zip(SIDES).skip(is_same.into()).filter_map(drawn).collect()
}

#[component]
pub fn RestartsView(view: &ViewProps) -> Html {
    let (problem, source) = (use_problem(view), view.posed.text.clone());
    let tallies = use_trials(problem, move |problem| {
        let run = |strategy| Run::new((**problem).clone(), source.clone(), strategy);
        SIDES.map(|side| Trial::new(run(side.0), MAP_ROWS)).into()
    });
    let growth = growth(use_trials((), |()| growth_trials()).iter().map(|it| &**it));
    let search = use_memo((tallies.clone(), growth.clone()), |(tallies, growth)| {
        let mut figures = Vec::new();
        if let [modular, global] = &tallies[..] {
            figures.push(comparison(modular, global));
        }
        figures.extend(growth.is_complete().then(|| SearchFigure::Growth(growth.clone())));
        Rc::<[_]>::from(figures)
    });
    let scroller = use_node_ref();
    let (paged, watched, on_action) =
        (scroller.clone(), view.session.search, view.on_action.clone());
    use_clicker(Callback::from(move |is_forward| {
        let has_moved = paged.cast().is_some_and(|it| paging::page(&it, is_forward));
        if !has_moved && !is_forward {
            on_action.emit(Action::WatchSearch(watched));
        }
        true
    }));
    let proofs = use_memo(tallies.clone(), |tallies| proofs(tallies));
    // The sequent that was clicked, whose proof the Worlds panel and the Export dialog follow.
    let clicked = use_state_eq(|| None::<(Shared<ProofFigure>, Place)>);
    let is_shown = |(figure, _): &(_, _)| proofs.iter().any(|it| it.1 == *figure);
    let (figure, place) = (*clicked).clone().filter(is_shown).unzip();
    let figure = figure.or_else(|| Some(proofs.first()?.1.clone()));

    let is_projected = use_presenting();
    let proof = |(heading, own): &(String, Shared<ProofFigure>)| {
        let selected = place.filter(|_| figure.as_ref() == Some(own));
        let (picked, clicked) = (own.clone(), clicked.setter());
        let on_sequent = Callback::from(move |place| clicked.set(Some((picked.clone(), place))));
        html! {
            <section class="found">
                <h2>{ heading }</h2>
                <FigureView view={view.figure_view()} name={heading.clone()} figure={own.clone()} {selected} {on_sequent} {is_projected} />
            </section>
        }
    };
    let (finding, reason) = match &tallies[..] {
        [modular, global] => contrast(modular, global),
        _ => Default::default(),
    };
    html! {
        <div class="restarts" ref={scroller}>
            <AttemptScene view={view.figure_view()} on_scene={&view.on_scene} figure={figure.clone()} {place} search={(*search).clone()} />
            <p class="contrast book"><strong>{ finding }</strong>{ " " }{ reason }</p>
            <div class="argument">
                { chart::plots(&growth) }
                <div class="sides">
                    { for (0..SIDES.len()).map(|index| side(view, index, tallies.get(index))) }
                    <MapKey />
                </div>
            </div>
            { chart::figures(&growth) }
            <>{ for proofs.iter().map(proof) }</>
        </div>
    }
}
