//! How search grows with the number of ambiguities. Every point is a search run in this page.

use blockwise::internal::figure::Growth;
use yew::prelude::*;

use crate::reference::marked;
use crate::words::grouped;

const SUBJECT: &str = "Figure 7’s problem with $n$ ambiguities, on log scales.";
const INTRODUCTION: &str = "Take $n$ ambiguities $□(a_i ∨ b_i)$, each settled by $□(b_i ⊃ a_i)$, \
    and the goal $□a_1 ∧ … ∧ □a_n$. The boxes keep each case in its own world, so one block for \
    each will do. Global restarts find these blocks too, but only after each case has gone back \
    to the whole goal and split all $n$ ambiguities again.";
const LOSSES: &str = "Without the boxes, modular restarts gain nothing. Every case is at the root \
    world, so every restart is modular, and the cases multiply under both searches. Where † \
    stands, the modular search even takes more steps: it may go on with a right disjunct, and so \
    has more to try.";

/// The plot's edges in the picture.
const LEFT: f32 = 80.0;
const RIGHT: f32 = 328.0;
const TOP: f32 = 12.0;
const BOTTOM: f32 = 152.0;

pub fn plots(growth: &Growth) -> Html {
    html! {
        <section class="growth" aria-label={Growth::TITLE}>
            <h2>{ Growth::TITLE }</h2>
            <p class="soft">{ marked(SUBJECT) }</p>
            <ul class="legend">{ for (0..Growth::SERIES.len()).map(key) }</ul>
            <div class="plots">{ for (0..Growth::MEASURES.len()).map(|measure| plot(growth, measure)) }</div>
        </section>
    }
}

pub fn figures(growth: &Growth) -> Html {
    html! {
        <section class="growth-figures">
            <h2>{ "Behind the chart" }</h2>
            <p class="book">{ marked(INTRODUCTION) }</p>
            { table(growth) }
            <p class="book">{ marked(LOSSES) }</p>
            <p class="soft">{ "Each figure is from a search that has just run in this page, and counts all its rounds. Each proof has passed the checker." }</p>
        </section>
    }
}

fn place((x, y): (f32, f32)) -> (f32, f32) {
    (LEFT + (RIGHT - LEFT) * x, BOTTOM - (BOTTOM - TOP) * y)
}

fn plot(growth: &Growth, measure: usize) -> Html {
    let (title, decades) = (Growth::MEASURES[measure], growth.decades(measure));
    let label = |(x, y): (f32, f32), anchor: &'static str, text: String| {
        html! { <text x={format!("{x:.1}")} y={format!("{y:.1}")} text-anchor={anchor}>{ text }</text> }
    };
    let gridline = |decade: u32| {
        let (_, y) = place((0.0, decade as f32 / decades as f32));
        html! {
            <>
                <path class="grid" d={format!("M{LEFT:.1} {y:.1}H{RIGHT:.1}")} />
                { label((LEFT - 9.0, y + 4.0), "end", grouped(10_u64.pow(decade))) }
            </>
        }
    };
    let tick = |count: usize| {
        let (x, y) = place((Growth::across(count), 0.0));
        label(
            (x, y + 18.0),
            "middle",
            if count == 1 { "n = 1".to_owned() } else { count.to_string() },
        )
    };
    let line =
        |series| curve(series, growth.points(series, measure).into_iter().map(place).collect());
    html! {
        <figure>
            <figcaption>{ title }</figcaption>
            <svg viewBox="0 0 340 176" role="img" aria-label={format!("{title}. The table below has the figures.")}>
                { for (0..=decades).map(gridline) }
                { for (1..=Growth::MOST_AMBIGUITIES).map(tick) }
                { for (0..Growth::SERIES.len()).rev().map(line) }
            </svg>
        </figure>
    }
}

/// Whether a modular search takes more steps than the global one, which is the next series.
fn loses(growth: &Growth, count: usize, series: usize) -> bool {
    let both = || growth.get(count, series).zip(growth.get(count, series + 1));
    !Growth::SERIES[series].is_global
        && both().is_some_and(|(modular, global)| modular[0] > global[0])
}

fn table(growth: &Growth) -> Html {
    let cell = |count, series| {
        let text = growth.get(count, series).map(|run| run.map(grouped).join(" / "));
        let mark = loses(growth, count, series).then_some("† ");
        html! { <td>{ mark }{ text.unwrap_or_else(|| "…".to_owned()) }</td> }
    };
    let row = |count: usize| {
        html! { <tr><th scope="row">{ count }</th>{ for (0..Growth::SERIES.len()).map(|series| cell(count, series)) }</tr> }
    };
    html! {
        <table>
            <caption>{ "Steps / blocks" }</caption>
            <thead><tr><th scope="col">{ "n" }</th>{ for Growth::SERIES.map(|it| html! { <th scope="col">{ it.name }</th> }) }</tr></thead>
            <tbody>{ for (1..=Growth::MOST_AMBIGUITIES).map(row) }</tbody>
        </table>
    }
}

/// Series can coincide, so a dot sits inside an open mark. Boxes are squares.
fn curve(series: usize, points: Vec<(f32, f32)>) -> Html {
    let series = Growth::SERIES[series];
    let radius = if series.is_global { 5.0 } else { 2.5 };
    let mark = |&(x, y): &(f32, f32)| {
        let [x, y, side] = [x - radius, y - radius, 2.0 * radius].map(|it| format!("{it:.1}"));
        html! { <rect {x} {y} width={side.clone()} height={side.clone()} rx={(!series.has_boxes).then_some(side)} /> }
    };
    let line = Vec::from_iter(points.iter().map(|(x, y)| format!("{x:.1},{y:.1}")));
    html! {
        <g class={classes!("curve", series.has_boxes.then_some("with-boxes"), series.is_global.then_some("global"))}>
            <polyline points={line.join(" ")} />
            { for points.iter().map(mark) }
        </g>
    }
}

fn key(series: usize) -> Html {
    let sample = curve(series, vec![(6.0, 6.0), (38.0, 6.0)]);
    html! { <li><svg viewBox="0 0 44 12" aria-hidden="true">{ sample }</svg>{ Growth::SERIES[series].name }</li> }
}
