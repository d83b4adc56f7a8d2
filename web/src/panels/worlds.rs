//! The tree of prefixes, with what lives at each world and which worlds see the current goal's.

use std::collections::BTreeMap;

use blockwise::internal::figure::ProofFigure;
use blockwise::internal::kernel::{
    Calculus, Expression, Focus, Formula, Place, Prefix, Problem, Store,
};
use blockwise::internal::notation::{Piece, Printer};
use web_sys::{Element, HtmlElement};
use yew::prelude::*;

use crate::glossary::explained;
use crate::math::{listed, math};
use crate::shared::Shared;
use crate::words::counted;

const MOST_WORLDS: usize = 12;
const MOST_FORMULAS: usize = 8;
const FORMULA_CAP: usize = 40;

#[derive(PartialEq, Properties)]
pub struct WorldsProps {
    /// The derivation, with the names that its figure gives to worlds.
    pub figure: Shared<ProofFigure>,
    /// The inference whose base sequent is shown. `None` shows the worlds of the whole derivation.
    pub place: Option<Place>,
}

#[derive(Default)]
struct Residents {
    statements: Vec<Formula>,
    goals: Vec<Formula>,
}

#[component]
pub fn Worlds(props: &WorldsProps) -> Html {
    let panel = use_node_ref();
    use_effect_with((panel.clone(), props.place.is_some()), |(panel, is_stepping)| {
        if let Some(panel) = panel.cast().filter(|_| *is_stepping) {
            reveal(&panel);
        }
    });
    let WorldsProps { figure, place } = props;
    if matches!(figure.calculus(), None | Some(Calculus::Structural)) {
        return Html::default();
    }
    let [(statements_name, statements), (goals_name, goals)] = figure.residents(*place);
    let (problem, printer, store) = (figure.problem(), figure.printer(), figure.problem().store());
    let mut worlds: BTreeMap<Prefix, Residents> = BTreeMap::new();
    for Expression { formula, prefix } in statements {
        worlds.entry(prefix).or_default().statements.push(formula);
    }
    for Expression { formula, prefix } in goals {
        worlds.entry(prefix).or_default().goals.push(formula);
    }
    let (is_whole, focus) = (place.is_none(), place.map(|it| figure.focus(it)).unwrap_or_default());
    let left_out = keep_nearest(&mut worlds, store, focus.goal.map(|goal| goal.prefix));
    // The names of zones belong to a sequent, and at first there is none in hand.
    let names = if is_whole { ["assumed", "asked"] } else { [statements_name, goals_name] };
    let tree = WorldTree { problem, printer, names, worlds, focus };
    html! {
        <details class="panel worlds" open=true ref={panel}>
            <summary><h2>{ "Worlds" }</h2></summary>
            <ul>{ explained(tree.world(Prefix::ROOT)) }</ul>
            if is_whole && tree.worlds.len() > 1 {
                <p class="sight">{ "This is all that any block assumes. A step shows which worlds see its goal’s." }</p>
            }
            if left_out > 0 {
                <p class="soft">{ format!("Not shown: {}.", counted(left_out, "other world")) }</p>
            }
        </details>
    }
}

/// Scrolls the column of panels alone, if this one starts in its lower half.
fn reveal(panel: &HtmlElement) {
    let is_low = |column: &Element| 2 * panel.offset_top() > column.client_height();
    if let Some(column) = panel.parent_element().filter(is_low) {
        column.set_scroll_top(panel.offset_top());
    }
}

/// Keeps the root, the worlds just before the goal's, and then the oldest. Returns how many went.
fn keep_nearest(
    worlds: &mut BTreeMap<Prefix, Residents>,
    store: &Store,
    goal: Option<Prefix>,
) -> usize {
    let near = goal.into_iter().flat_map(|world| store.ancestry(world));
    let oldest: Vec<Prefix> = worlds.keys().copied().take(MOST_WORLDS).collect();
    let mut kept = BTreeMap::new();
    for world in [Prefix::ROOT].into_iter().chain(near).chain(oldest) {
        if kept.len() == MOST_WORLDS {
            break;
        }
        kept.entry(world).or_insert_with(|| worlds.remove(&world).unwrap_or_default());
    }
    std::mem::replace(worlds, kept).len()
}

struct WorldTree<'a> {
    problem: &'a Problem,
    printer: Printer<'a>,
    names: [&'static str; 2],
    worlds: BTreeMap<Prefix, Residents>,
    focus: Focus,
}

impl WorldTree<'_> {
    fn world(&self, world: Prefix) -> Html {
        let residents = &self.worlds[&world];
        let (store, printer) = (self.problem.store(), self.printer);
        let (regime, goal) = (self.problem.regime(), self.focus.goal);
        let (class, sight) = match goal.map(|goal| goal.prefix) {
            None => ("", None),
            Some(here) if here == world => ("here", Some("the goal’s world")),
            Some(there) => match store.path(world, there) {
                None => ("apart", Some("does not see the goal’s world")),
                Some(path) if regime.modalities().any(|it| regime.is_step(it, &path)) => {
                    ("before", Some("sees the goal’s world"))
                }
                Some(_) => ("before", Some("leads to the goal’s world through others")),
            },
        };
        let modality = store.last_modality(world).map(|it| regime.name(it));
        let modality = modality.filter(|name| !name.is_empty());
        let living_here = |it: Option<Expression>| {
            Vec::from_iter(it.filter(|it| it.prefix == world).map(|it| it.formula))
        };
        let nearest_shown = |other: Prefix| {
            let mut before = store.ancestry(other).skip(1);
            before.find(|it| self.worlds.contains_key(it))
        };
        let next = self.worlds.keys().copied();
        let next: Vec<Prefix> = next.filter(|&it| nearest_shown(it) == Some(world)).collect();
        html! {
            <li {class}>
                <div class="world">
                    <span class="world-name">{ math(&printer.prefix(world)) }</span>
                    <div>
                        <dl class="reading">
                            { self.row(self.names[0], &residents.statements) }
                            { self.row(self.names[1], &residents.goals) }
                            { self.row("using", &living_here(self.focus.statement)) }
                            { self.row("to show", &living_here(goal)) }
                        </dl>
                        <p class="sight">
                            if let Some(name) = modality {
                                <span>{ "reached by " }{ math(&[Piece::Necessary(name.to_owned())]) }</span>
                            }
                            if let Some(sight) = sight { <span>{ sight }</span> }
                        </p>
                    </div>
                </div>
                if !next.is_empty() {
                    <ul>{ for next.into_iter().map(|world| self.world(world)) }</ul>
                }
            </li>
        }
    }

    /// Of a long list, the newest members.
    fn row(&self, name: &'static str, formulas: &[Formula]) -> Html {
        let printer = self.printer.with_cap(FORMULA_CAP);
        let newest = &formulas[formulas.len().saturating_sub(MOST_FORMULAS)..];
        let printed = newest.iter().map(|&formula| printer.formula(formula));
        html! {
            if !formulas.is_empty() {
                <dt>{ name }</dt>
                <dd>{ listed(printed, formulas.len()) }</dd>
            }
        }
    }
}
