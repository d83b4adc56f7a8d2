//! Searches that run in the page a slice at a time, so that it stays responsive.

use std::cell::Cell;
use std::collections::VecDeque;
use std::rc::Rc;

use blockwise::internal::teach::{Tally, Trial};
use gloo::timers::callback::Interval;
use yew::prelude::*;

use crate::shared::Shared;

/// The tallies of the trials that are over, in order. Another key starts them afresh.
#[hook]
pub fn use_trials<K, F>(key: K, start: F) -> Vec<Shared<Tally>>
where
    K: Clone + PartialEq + 'static,
    F: FnOnce(&K) -> Vec<Trial> + 'static,
{
    let done = use_state(|| (key.clone(), Vec::new()));
    let report = done.setter();
    use_effect_with(key.clone(), move |key| {
        let (key, mut waiting, mut tallies) = (key.clone(), VecDeque::from(start(key)), Vec::new());
        let timer = Rc::new(Cell::new(None));
        let own_timer = timer.clone();
        timer.set(Some(Interval::new(0, move || {
            let Some(trial) = waiting.front_mut() else {
                return drop(own_timer.take());
            };
            if let Some(tally) = trial.advance(Trial::SLICE) {
                waiting.pop_front();
                tallies.push(Shared::new(tally));
                report.set((key.clone(), tallies.clone()));
            }
        })));
        move || drop(timer.take())
    });
    match done.0 == key {
        true => done.1.clone(),
        false => Vec::new(),
    }
}
