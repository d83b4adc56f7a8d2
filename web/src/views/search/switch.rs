//! The switch between the two searches and their comparison.

use blockwise::internal::search::Strategy;
use yew::prelude::*;

use crate::session::{Action, SearchState, View};
use crate::views::props::ViewProps;

/// `None` is the comparison.
const CHOICES: [(Option<Strategy>, &str); 3] = [
    (Some(Strategy::Modular), "Modular"),
    (Some(Strategy::Global), "Global"),
    (None, "Compare them"),
];

pub fn restarts_switch(view: &ViewProps) -> Html {
    let state = view.session.search;
    let shown = (view.session.view != View::Restarts).then_some(state.strategy);
    let button = |(choice, name): (Option<Strategy>, &'static str)| {
        let onclick = view.on_action.reform(move |_| match choice {
            None => Action::CompareRestarts,
            Some(strategy) if strategy == state.strategy => Action::WatchSearch(state),
            Some(strategy) => Action::WatchSearch(SearchState { step: 0, strategy, ..state }),
        });
        html! { <button aria-pressed={(choice == shown).to_string()} {onclick}>{ name }</button> }
    };
    html! {
        <div class="stage-line restarts-switch">
            <span aria-hidden="true">{ "Restarts" }</span>
            <span class="modes" role="group" aria-label="Restarts">{ for CHOICES.map(button) }</span>
        </div>
    }
}
