//! The map of a search: its tree of choices, a row for each, with failed branches set off to the
//! right of the line that leads to the proof.

use std::rc::Rc;

use blockwise::internal::figure::MAP_KEY;
use blockwise::internal::teach::{Mark, Row};
use wasm_bindgen::JsCast;
use web_sys::{Element, HtmlElement};
use yew::prelude::*;

use crate::browser::paint::before_paint;
use crate::math::prose;
use crate::widgets::when;

#[derive(PartialEq, Properties)]
pub struct MapProps {
    /// For a screen reader.
    pub name: AttrValue,
    pub rows: Vec<Rc<Row>>,
    /// The step that is on show. The map keeps its row in view, and the arrow keys change it.
    #[prop_or_default]
    pub step: Option<usize>,
    pub on_step: Callback<usize>,
}

#[component]
pub fn SearchMap(MapProps { name, rows, step, on_step }: &MapProps) -> Html {
    let current = step.and_then(|step| rows.iter().rposition(|row| row.step <= step));
    let list = use_node_ref();
    use_effect_with((list.clone(), current, *step), |&(ref list, current, _)| {
        if let Some(list) = list.cast() {
            before_paint(move || _ = reveal(&list, current.unwrap_or(0)));
        }
    });
    let onclick = when(on_step, |event: MouseEvent| step_of(&row_of(&event)?));
    let is_followed = step.is_some();
    let onkeydown = when(on_step, move |event: KeyboardEvent| {
        let next = match event.key().as_str() {
            "ArrowDown" => row_of(&event)?.next_element_sibling(),
            "ArrowUp" => row_of(&event)?.previous_element_sibling(),
            _ => return None,
        };
        event.prevent_default();
        let next: HtmlElement = next?.unchecked_into();
        next.focus().ok();
        step_of(&next).filter(|_| is_followed)
    });
    let has_proof = rows.last().is_some_and(|row| row.mark == Mark::Proof);
    let lanes = rows.iter().map(|row| row.lane).max().unwrap_or(0) + 1;
    let row = |(index, row): (usize, &Rc<Row>)| {
        html! {
            <MapRow
                key={row.step}
                row={row.clone()}
                is_current={current == Some(index)}
                takes_tab={current.unwrap_or(0) == index}
                leads_to_proof={has_proof && row.lane == 0}
            />
        }
    };
    html! {
        <div
            ref={list}
            class={classes!("map", has_proof.then_some("with-proof"))}
            style={format!("--lanes: {lanes}")}
            role="group"
            aria-label={name}
            {onclick}
            {onkeydown}
        >
            { for rows.iter().enumerate().map(row) }
        </div>
    }
}

fn row_of(event: &Event) -> Option<Element> {
    event.target_dyn_into::<Element>()?.closest("button").ok()?
}

fn step_of(row: &Element) -> Option<usize> {
    row.get_attribute("data-step")?.parse().ok()
}

/// Scrolls the map alone, and not the page around it.
fn reveal(list: &Element, index: usize) -> Option<()> {
    let row: HtmlElement = list.child_nodes().item(index as u32)?.dyn_into().ok()?;
    let (top, height) = (row.offset_top() - list.scroll_top(), list.client_height());
    if top < 0 || top + row.offset_height() > height {
        list.set_scroll_top(row.offset_top() - height / 3);
    }
    Some(())
}

#[derive(PartialEq, Properties)]
struct RowProps {
    row: Rc<Row>,
    is_current: bool,
    takes_tab: bool,
    leads_to_proof: bool,
}

#[component]
fn MapRow(&RowProps { ref row, is_current, takes_tab, leads_to_proof }: &RowProps) -> Html {
    let class = classes!(
        "map-row",
        look(row.mark).0,
        row.forks.then_some("forks"),
        leads_to_proof.then_some("to-proof"),
        (row.counts.repeats > 0).then_some("repeats"),
    );
    let place = match row.lane {
        0 if leads_to_proof => ", on the path to the proof".to_owned(),
        0 => String::new(),
        lane => format!(", in a failed branch at level {lane}"),
    };
    html! {
        <button
            {class}
            style={format!("--lane: {}", row.lane)}
            data-step={row.step.to_string()}
            aria-current={is_current.then_some("true")}
            tabindex={if takes_tab { "0" } else { "-1" }}
        >
            { sign(row.mark) }
            { prose(&row.label) }
            { for ["soft", "thrown", "again"].into_iter().zip(row.notes()).filter_map(note) }
            <span class="spoken">{ place }</span>
        </button>
    }
}

fn note((class, text): (&'static str, Option<String>)) -> Option<Html> {
    text.map(|text| html! { <>{ " " }<small {class}>{ text }</small></> })
}

/// A class, and a shape in a square of side 12.
fn look(mark: Mark) -> (&'static str, &'static str) {
    match mark {
        Mark::Round => ("round", "M6 1l5 5-5 5-5-5z"),
        Mark::Restart => ("restart", "M2 2h8v8H2z"),
        Mark::Choice => ("chooses", "M2.5 6a3.5 3.5 0 107 0 3.5 3.5 0 10-7 0"),
        Mark::DeadEnd => ("dead-end", "M2 2l8 8m0-8l-8 8"),
        Mark::ThrownOut => ("thrown-out", "M1 1h10v10H1zl10 10m0-10L1 11"),
        Mark::Proof => ("proof", "M1 6.5L4.5 10 11 2"),
        Mark::Folded => ("folded-branch", "M6 1.5L11 10.5H1z"),
        Mark::Stretch => ("stretch", "M6 1v2m0 2v2m0 2v2"),
    }
}

fn sign(mark: Mark) -> Html {
    html! { <svg class="map-sign" viewBox="0 0 12 12" aria-hidden="true"><path d={look(mark).1} /></svg> }
}

#[component]
pub fn MapKey() -> Html {
    let entry = |(mark, leads_to_proof, name): (Mark, bool, &'static str)| {
        let class = classes!(look(mark).0, leads_to_proof.then_some("to-proof"));
        html! { <li {class}>{ sign(mark) }{ name }</li> }
    };
    html! { <ul class="map-key" aria-hidden="true">{ for MAP_KEY.map(entry) }</ul> }
}
