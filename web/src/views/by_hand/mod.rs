//! Proving the posed query by hand, in SCLP or in the labelled calculus.

mod bench;
mod desk;
mod labelled;
mod labelled_desk;
mod tools;

use blockwise::internal::kernel::{Derivation, Problem};
use blockwise::internal::saved::Attempt;
use blockwise::internal::teach::{LabelledByHand, ProofByHand};
use yew::prelude::*;

pub use bench::Workbench;
pub use labelled::LabelledBench;
pub use tools::{Assistance, Tool, ignore_second_clicks};

use super::drawing::{drawing_choice, why_no_blocks};
use super::props::{ViewProps, use_problem};
use crate::findings::Posed;
use crate::session::{Action, Drawing, Session};

/// Unless the user has chosen, it is that of the proof that they have begun.
fn wish(session: &Session, query: usize, problem: &Problem) -> Drawing {
    let state = &session.by_hand;
    let in_blocks = state.proofs.contains_key(&query).then_some(Drawing::Blocks);
    let labelled = state.labelled.contains_key(&query).then(|| session.labelled_drawing());
    session.drawing.or(in_blocks).or(labelled).unwrap_or_else(|| session.drawing_for(problem))
}

#[component]
pub fn ByHandView(view: &ViewProps) -> Html {
    let (problem, query) = (use_problem(view), view.session.query);
    let (state, wish) = (&view.session.by_hand, wish(&view.session, query, &problem));
    let obstacle = why_no_blocks(&problem).filter(|_| wish == Drawing::Blocks);
    let drawing = if obstacle.is_some() { view.session.labelled_drawing() } else { wish };
    let (posed, session) = (view.posed.clone(), view.session.clone());
    let save = view.on_save.reform(move |_| ("proof.json", to_json(&posed, &session).into()));
    let tools = html! { <button onclick={save}>{ "Save as JSON" }</button> };
    html! {
        <>
            { drawing_choice(view, drawing, obstacle) }
            if drawing == Drawing::Blocks {
                <Workbench
                    key={problem.identity()}
                    problem={problem.clone()}
                    source={view.posed.text.clone()}
                    history={state.proofs.get(&query).cloned().unwrap_or_default()}
                    on_history={view.on_action.reform(move |moves| Action::ProveByHand(query, moves))}
                    forced_steps={state.forced_steps}
                    on_forced_steps={view.on_action.reform(Action::TakeForcedSteps)}
                    on_scene={&view.on_scene}
                    with_brackets={view.session.with_brackets}
                    {tools}
                />
            } else {
                <LabelledBench
                    key={problem.identity()}
                    problem={problem.clone()}
                    source={view.posed.text.clone()}
                    as_tableau={drawing == Drawing::Tableau}
                    moves={state.labelled.get(&query).cloned().unwrap_or_default()}
                    on_moves={view.on_action.reform(move |moves| Action::ProveLabelled(query, moves))}
                    on_scene={&view.on_scene}
                    {tools}
                />
            }
        </>
    }
}

/// Of a query with a proof by hand in each calculus, it is the one that is shown.
pub fn attempt_by_hand(posed: &Posed, session: &Session, query: usize) -> Attempt {
    let state = &session.by_hand;
    let (history, moves) = (state.proofs.get(&query), state.labelled.get(&query));
    if history.is_none() && moves.is_none() && query != session.query {
        return Attempt::Skipped;
    }
    let (problem, text) = (Problem::new(&posed.specification, query), posed.text.clone());
    let is_in_blocks = match query == session.query || history.is_some() == moves.is_some() {
        true => wish(session, query, &problem) == Drawing::Blocks,
        false => history.is_some(),
    };
    if is_in_blocks && problem.beyond().is_none() {
        let proof = ProofByHand::replay(&problem, text, history.map_or(&[], |it| &it.turns));
        return Attempt::ByHand(Box::new(Derivation::clone(proof.derivation())));
    }
    let proof = LabelledByHand::replay(&problem, text, &moves.cloned().unwrap_or_default());
    Attempt::LabelledByHand(Box::new(proof.derivation().clone()))
}

/// Every proof by hand of the session, finished or not, as `blockwise check` reads them.
fn to_json(posed: &Posed, session: &Session) -> String {
    let queries = 0..posed.specification.queries.len();
    posed.to_json(queries.map(|query| attempt_by_hand(posed, session, query)).collect())
}
