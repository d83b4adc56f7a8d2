//! The real search, one event at a time.

mod clicker;
mod details;
mod map;
mod switch;

use std::cell::RefCell;
use std::rc::Rc;

use blockwise::internal::figure::{Map, SearchFigure};
use blockwise::internal::search::Method;
use blockwise::internal::teach::{EarlyRounds, Landmark, Mood, Run, map_heading};
use gloo::timers::callback::Timeout;
use yew::prelude::*;

use super::attempt::AttemptScene;
use super::props::{ViewProps, use_problem};
use crate::browser::mode::use_presenting;
use crate::figure::FigureView;
use crate::glossary::explained;
use crate::math::prose;
use crate::session::{Action, SearchState};
use crate::shared::Shared;
use crate::widgets::{Landmarks, StepBar, checkbox, choice};
use crate::words::{counted, grouped};
pub use clicker::use_clicker;
pub use map::{MapKey, SearchMap};
pub use switch::restarts_switch;

const MAP_ROWS: usize = 80;
const LANDMARKS: [(Landmark, &str, char); 4] = [
    (Landmark::Decide, "decide", 'd'),
    (Landmark::Restart, "restart", 'r'),
    (Landmark::Block, "block", 'b'),
    (Landmark::Failure, "failure", 'f'),
];
/// Milliseconds between events.
const SPEEDS: [(u32, &str); 4] = [(3000, "Slow"), (1200, "Medium"), (300, "Fast"), (20, "Fastest")];
const ENDLESS: &str = "No end is in sight, so no round is skipped.";

#[component]
pub fn SearchView(view: &ViewProps) -> Html {
    let state = &view.session.search;
    // An audience does not see the text, so no line of it is cited.
    let is_presenting = use_presenting();
    let key = (use_problem(view), state.strategy, is_presenting);
    let run = use_memo(key.clone(), |(problem, strategy, _)| {
        let source = if is_presenting { "".into() } else { view.posed.text.clone() };
        RefCell::new(Run::new((**problem).clone(), source, *strategy))
    });
    let early = run.borrow_mut().early_rounds();
    // A link may name a step in an early round.
    let all_rounds = state.all_rounds || (1..=early.events).contains(&state.step);
    let skipped = if all_rounds { 0 } else { early.events };
    let shown = use_memo(
        (key, state.step, skipped, view.session.with_brackets),
        |&(_, step, skipped, with_brackets)| {
            run.borrow_mut().set_brackets(with_brackets);
            let frame = run.borrow_mut().frame(step);
            let rows = run.borrow_mut().map(&frame, skipped, MAP_ROWS);
            let figure = frame.figure.clone().map(Shared::from);
            let remarks = Vec::from_iter(frame.horizon.goes_on.then(|| ENDLESS.to_owned()));
            let map = Map { heading: map_heading(state.strategy), remarks, rows: rows.clone() };
            (frame, figure, rows, Rc::<[_]>::from([SearchFigure::Map(map)]))
        },
    );
    let (frame, figure, rows, search) = &*shown;

    // A position counts all events, as the session does. A step counts those that are shown.
    let now = SearchState { step: frame.position, all_rounds, ..*state };
    let watch = view.on_action.reform(Action::WatchSearch);
    let on_position = watch.reform(move |step| SearchState { step, ..now });
    let on_step = on_position.reform(move |step| if step == 0 { 0 } else { step + skipped });
    let (step, last) = (frame.position.saturating_sub(skipped), frame.horizon.last - skipped);
    let (playing, delay) = (use_state_eq(|| false), use_state_eq(|| SPEEDS[1].0));
    use_effect_with((*playing, *delay, step, last, now), {
        let (on_step, playing) = (on_step.clone(), playing.setter());
        move |&(is_playing, delay, step, last, _)| {
            let goes_on = is_playing && step < last;
            playing.set(goes_on);
            let timer = goes_on.then(|| Timeout::new(delay, move || on_step.emit(step + 1)));
            move || drop(timer)
        }
    });
    // The comparison follows the last step. It also comes before the first, if there is no last.
    let (is_endless, on_action) = (frame.horizon.goes_on, view.on_action.clone());
    use_clicker(Callback::from(move |is_forward| {
        let is_past_end = if is_forward { step == last } else { step == 0 && is_endless };
        is_past_end.then(|| on_action.emit(Action::CompareRestarts)).is_some()
    }));
    let toggle = {
        let (on_step, playing) = (on_step.clone(), playing.clone());
        move |_| {
            if !*playing {
                on_step.emit(if step < last { step + 1 } else { 0 });
            }
            playing.set(!*playing);
        }
    };
    let set_delay = Callback::from({
        let delay = delay.setter();
        move |chosen| delay.set(chosen)
    });
    let controls = html! {
        <span class="search-controls">
            <button class="outlined play" onclick={toggle}>{ if *playing { "Pause" } else { "Play" } }</button>
            { choice("Speed", SPEEDS, *delay, set_delay) }
        </span>
    };
    let landmarks = LANDMARKS.map(|(landmark, name, key)| Landmarks {
        name,
        key,
        steps: run.borrow().around(frame, skipped, landmark).map(|it| it - skipped).collect(),
    });
    let more = if frame.horizon.goes_on { "+" } else { "" };
    let mood = match frame.mood {
        Mood::Plain => None,
        Mood::Success => Some("success"),
        Mood::Failure => Some("failure"),
    };
    html! {
        <div class={classes!("search", mood)}>
            <AttemptScene view={view.figure_view()} on_scene={&view.on_scene} figure={figure.clone()} place={frame.place} lit={frame.span} search={search.clone()} />
            <div class="search-stage">
                if let Some(figure) = figure {
                    <FigureView view={view.figure_view()} figure={figure.clone()} current={frame.is_about_a_sequent().then_some(frame.place)} is_projected={is_presenting} />
                }
                <div class="search-details" role="region" aria-label="Details of the step" tabindex="0">
                    { explained(details::details(frame)) }
                    <p class="search-note">{ relation_to_prove(view) }</p>
                </div>
            </div>
            <section class="search-map">
                <h2>{ "Map of the search" }</h2>
                { rounds_switch(now, early, &watch) }
                <SearchMap name="Map of the search" rows={rows.clone()} step={frame.step_in_map()} on_step={on_position} />
                if frame.horizon.goes_on {
                    <p class="soft">{ ENDLESS }{ " The map grows as you go." }</p>
                }
                <MapKey />
            </section>
            <StepBar
                {step}
                {last}
                counter={format!("{} / {}{more}", grouped(step as u64), grouped(last as u64))}
                landmarks={landmarks.to_vec()}
                {controls}
                {on_step}
            >
                <strong class="event">{ frame.title }</strong>{ " " }{ prose(&frame.sentence) }
            </StepBar>
        </div>
    }
}

fn rounds_switch(now: SearchState, early: EarlyRounds, watch: &Callback<SearchState>) -> Html {
    let on_change = watch.reform(move |skips: bool| {
        let step = if skips && now.step <= early.events { 0 } else { now.step };
        SearchState { step, all_rounds: !skips, ..now }
    });
    let label = format!("Skip {} that the depth limit cut short", counted(early.count, "round"));
    html! { if early.count > 0 { { checkbox(label, !now.all_rounds, on_change) } } }
}

fn relation_to_prove(view: &ViewProps) -> String {
    let evidence = match view.finding.is_proved {
        true => "proof",
        false => "countermodel",
    };
    if view.finding.is_proved && view.finding.sclp.figures.is_empty() {
        return "Prove found its proof in the labelled calculus, by another search.".to_owned();
    }
    let other = match view.finding.search().and_then(|search| search.outcome.method) {
        Some(Method::GoalDirected) if view.posed.strategy == view.session.search.strategy => {
            return "This is the very search by which Prove found its proof.".to_owned();
        }
        Some(Method::GoalDirected) => {
            return "Prove found its proof by this search, but with the other kind of restarts."
                .to_owned();
        }
        Some(Method::GroundSearch) => "a SAT-based search over ground instances",
        Some(Method::FiniteModels) => "a search for finite models",
        None => {
            return "Prove also runs a SAT-based search and a search for finite models, which this \
                    view leaves out."
                .to_owned();
        }
    };
    format!("Prove found its {evidence} by {other}, which this view leaves out.")
}
