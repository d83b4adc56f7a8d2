//! The worlds of a countermodel as cards, with arrows between them. Lengths are in ems.

use std::collections::BTreeSet;

use blockwise::internal::figure::{Edge, Graph, Vertex};
use blockwise::internal::notation::{Piece, Sign};
use yew::prelude::*;

use super::arrows::{Curve, LOOP_HEIGHT};
use crate::figure::{PIXELS_PER_EM, em};
use crate::math::{self, math};
use crate::shared::Shared;
use crate::widgets::{Icon, Rect, Viewport};

pub const MOST_WORLDS: usize = 100;
const MOST_EDGES: usize = 400;
const MOST_LINES: usize = 12;
/// A list of atoms wraps at this width.
const LINE_WIDTH: f64 = 11.0;
// These three must agree with model.css.
const LINE_HEIGHT: f64 = 1.4;
const SMALL: f64 = 0.78;
const PADDING: f64 = 0.55;
const LEAST_WIDTH: f64 = 5.6;
const ARROW_LENGTH: f64 = 3.4;
const ROW_GAP: f64 = 1.4;
const SLIGHT_BOW: f64 = 1.3;

#[derive(PartialEq, Properties)]
pub struct GraphProps {
    pub graph: Shared<Graph>,
    /// Of the chosen formula, at each world where it has one.
    pub truths: Vec<Option<bool>>,
    /// The world that the chosen line speaks of.
    pub marked: Option<usize>,
}

struct Card {
    area: Rect,
    facts: Vec<Vec<Piece>>,
    domain: Vec<Vec<Piece>>,
}

struct Diagram {
    cards: Vec<Card>,
    arrows: Vec<(Curve, Vec<Piece>)>,
    width: f64,
    height: f64,
}

/// The items with commas between them, in lines.
fn wrapped(opening: Vec<Piece>, items: &[Vec<Piece>]) -> Vec<Vec<Piece>> {
    let mut lines: Vec<Vec<Piece>> = Vec::new();
    for (index, item) in items.iter().enumerate() {
        let is_last_line = lines.len() == MOST_LINES;
        let Some(line) = lines.last_mut() else {
            lines.push([&opening[..], item].concat());
            continue;
        };
        line.push(Sign::Comma.into());
        if math::width(line) + math::width(item) <= LINE_WIDTH {
            line.extend_from_slice(item);
        } else if is_last_line {
            line.push(Piece::Word(format!("{} more", items.len() - index)));
            break;
        } else {
            lines.push(item.clone());
        }
    }
    lines
}

impl Card {
    fn new(world: &Vertex) -> Card {
        let facts = wrapped(Vec::new(), &world.facts);
        let domain = wrapped(vec![Piece::Word("domain: ".into())], &world.domain);
        let widths = facts.iter().map(|line| math::width(line));
        let widths = widths.chain(domain.iter().map(|line| math::width(line) * SMALL));
        let lines = 1 + facts.len().max(1) + domain.len();
        let area = Rect {
            width: widths.fold(LEAST_WIDTH, f64::max) + 2.0 * PADDING,
            height: lines as f64 * LINE_HEIGHT + PADDING,
            ..Rect::default()
        };
        Card { area, facts, domain }
    }
}

impl Diagram {
    fn new(graph: &Graph) -> Diagram {
        let worlds = &graph.worlds[..graph.worlds.len().min(MOST_WORLDS)];
        let is_drawn = |edge: &&Edge| edge.from.max(edge.to) < worlds.len();
        let edges: Vec<&Edge> = graph.edges.iter().filter(is_drawn).take(MOST_EDGES).collect();
        let mut cards: Vec<Card> = worlds.iter().map(Card::new).collect();

        let widest = cards.iter().map(|it| it.area.width).fold(0.0, f64::max);
        let tallest = cards.iter().map(|it| it.area.height).fold(0.0, f64::max);
        let labels = edges.iter().map(|edge| math::width(&edge.label) * SMALL);
        let column = widest + ARROW_LENGTH + labels.fold(0.0, f64::max);
        let has_loop = edges.iter().any(|edge| edge.from == edge.to);
        let row = tallest + ROW_GAP + if has_loop { LOOP_HEIGHT } else { 0.0 };
        for (card, world) in cards.iter_mut().zip(worlds) {
            card.area.left = world.column as f64 * column - card.area.width / 2.0;
            card.area.top = world.row as f64 * row - card.area.height / 2.0;
        }

        let pairs: BTreeSet<_> = edges.iter().map(|edge| (edge.from, edge.to)).collect();
        let arrow = |edge: &&Edge| {
            let (from, to) = (&worlds[edge.from], &worlds[edge.to]);
            let bow = match from.column.abs_diff(to.column) {
                // These would run through the worlds in between.
                0 if (from.row - to.row).abs() > 1.5 => 1.6 * widest,
                2.. => 1.6 * tallest,
                _ if pairs.contains(&(edge.to, edge.from)) => SLIGHT_BOW,
                _ => 0.0,
            };
            let curve = match edge.from == edge.to {
                true => Curve::loop_over(cards[edge.from].area),
                false => Curve::between(cards[edge.from].area, cards[edge.to].area, bow),
            };
            (curve, edge.label.clone())
        };
        let arrows = edges.iter().map(arrow).collect();
        Diagram::framed(cards, arrows)
    }

    /// Moves everything so that it starts just inside the top left corner.
    fn framed(mut cards: Vec<Card>, mut arrows: Vec<(Curve, Vec<Piece>)>) -> Diagram {
        const MARGIN: f64 = 0.9;
        let corners = cards.iter().flat_map(|Card { area, .. }| {
            [(area.left, area.top), (area.left + area.width, area.top + area.height)]
        });
        let points: Vec<_> = corners.chain(arrows.iter().map(|it| it.0.middle)).collect();
        let least = points.iter().fold((0.0, 0.0), |a, b| (b.0.min(a.0), b.1.min(a.1)));
        let most = points.iter().fold((0.0, 0.0), |a, b| (b.0.max(a.0), b.1.max(a.1)));
        let (right, down) = (MARGIN - least.0, MARGIN - least.1);
        for Card { area, .. } in &mut cards {
            (area.left, area.top) = (area.left + right, area.top + down);
        }
        for (curve, _) in &mut arrows {
            for point in curve.points.iter_mut().chain([&mut curve.middle]) {
                *point = (point.0 + right, point.1 + down);
            }
        }
        Diagram { cards, arrows, width: most.0 + right + MARGIN, height: most.1 + down + MARGIN }
    }
}

#[component]
pub fn WorldGraph(props: &GraphProps) -> Html {
    let diagram = use_memo(props.graph.clone(), |graph| Diagram::new(graph));
    let path = |(curve, _): &(Curve, Vec<Piece>)| {
        let [a, b, c, d] = curve.points.map(|(x, y)| format!("{x:.2} {y:.2}"));
        html! { <path class="arrow" d={format!("M{a}C{b} {c} {d}")} marker-end="url(#arrowhead)" /> }
    };
    let label = |(curve, label): &(Curve, Vec<Piece>)| {
        let style = format!("left:{};top:{}", em(curve.middle.0), em(curve.middle.1));
        html! { if !label.is_empty() { <div class="arrow-label" {style}><span>{ math::glyphs(label) }</span></div> } }
    };
    let marked = props.marked.and_then(|world| diagram.cards.get(world));
    html! {
        <Viewport
            name="The worlds of the countermodel"
            width={diagram.width * PIXELS_PER_EM}
            height={diagram.height * PIXELS_PER_EM}
            focus={marked.map(|card| card.area.scaled(PIXELS_PER_EM))}
        >
            <div class="figure model">
                <div aria-hidden="true">
                    <svg viewBox={format!("0 0 {:.2} {:.2}", diagram.width, diagram.height)}>
                        <marker id="arrowhead" viewBox="0 0 10 10" refX="9" refY="5" markerWidth="8" markerHeight="8" orient="auto">
                            <path d="M0 1 10 5 0 9 2.5 5z" />
                        </marker>
                        { for diagram.arrows.iter().map(path) }
                    </svg>
                    { for diagram.arrows.iter().map(label) }
                </div>
                <ul>{ for diagram.cards.iter().enumerate().map(|(world, it)| card(props, world, it)) }</ul>
            </div>
        </Viewport>
    }
}

fn card(props: &GraphProps, world: usize, card: &Card) -> Html {
    let Rect { left, top, width, height } = card.area;
    let [left, top, width, height] = [left, top, width, height].map(em);
    let truth = props.truths.get(world).copied().flatten();
    let class = classes!("card", (props.marked == Some(world)).then_some("marked"));
    let worlds = &props.graph.worlds;
    let sight = |edge: &Edge| {
        html! {
            <>
                { " Sees " }{ math(&worlds[edge.to].name) }
                if !edge.label.is_empty() { { " by " }{ math(&edge.label) } }
                { "." }
            </>
        }
    };
    let seen = props.graph.edges.iter().filter(|edge| edge.from == world);
    html! {
        <li {class} style={format!("left:{left};top:{top};width:{width};height:{height}")}>
            <div class="card-head">
                { math(&worlds[world].name) }
                if let Some(truth) = truth {
                    <small class={truth.to_string()}>
                        { if truth { Icon::Check } else { Icon::Close }.draw() }
                        { if truth { " holds" } else { " fails" } }
                    </small>
                }
            </div>
            { for card.facts.iter().map(|line| html! { <div>{ math(line) }</div> }) }
            if card.facts.is_empty() { <div><small class="soft">{ "no atoms" }</small></div> }
            { for card.domain.iter().map(|line| html! { <div><small class="soft">{ math(line) }</small></div> }) }
            <span class="spoken">{ for seen.take(MOST_WORLDS).map(sight) }</span>
        </li>
    }
}
