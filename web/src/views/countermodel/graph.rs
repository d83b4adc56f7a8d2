//! The worlds of a countermodel as cards, with arrows between them. Lengths are in ems.

use blockwise::internal::figure::Graph;
use blockwise::internal::layout::{Curve, Diagram, Line, Plate, Ruler};
use blockwise::internal::notation::{Piece, words};
use yew::prelude::*;

use crate::browser::mode::use_presenting;
use crate::figure::{LEGIBLE_SHARE, em, pixels};
use crate::math::{self, math};
use crate::shared::Shared;
use crate::widgets::{Icon, Viewport};

pub const MOST_WORLDS: usize = 100;
pub const MOST_EDGES: usize = 400;
/// Of a world's atoms, and of its domain.
const MOST_ITEMS: usize = 40;
/// The line height must agree with model.css. The least width has room for "holds".
pub const RULER: Ruler = Ruler {
    width_of: &|line| math::width(&line.pieces),
    line_height: 1.4,
    world_widths: (6.7, 11.0),
};

#[derive(PartialEq, Properties)]
pub struct GraphProps {
    pub graph: Shared<Graph>,
    /// Of the chosen formula, at each world where it has one.
    pub truths: Vec<Option<bool>>,
    /// The world that the chosen line speaks of.
    pub marked: Option<usize>,
}

/// As much of the graph as the page draws.
pub fn abridged(graph: &Graph) -> Graph {
    let mut graph = graph.clone();
    graph.worlds.truncate(MOST_WORLDS);
    graph.edges.retain(|edge| edge.from.max(edge.to) < MOST_WORLDS);
    graph.edges.truncate(MOST_EDGES);
    for world in &mut graph.worlds {
        if world.facts.is_empty() {
            world.facts.push(vec![Piece::Word("no atoms".into())]);
        }
        for list in [&mut world.facts, &mut world.domain] {
            if let Some(more @ 1..) = list.len().checked_sub(MOST_ITEMS) {
                list.splice(MOST_ITEMS.., [vec![Piece::Word(format!("{more} more"))]]);
            }
        }
    }
    graph
}

/// Left, top, width and height.
pub fn area(Plate { centre, size, .. }: &Plate) -> [f32; 4] {
    [centre.0 - size.0 / 2.0, centre.1 - size.1 / 2.0, size.0, size.1]
}

#[component]
pub fn WorldGraph(props: &GraphProps) -> Html {
    let room = use_state_eq(|| f32::INFINITY);
    let diagram = use_memo((props.graph.clone(), *room), |(graph, room)| {
        Diagram::within(&abridged(graph), &RULER, *room)
    });
    let cards = Cards {
        graph: &props.graph,
        diagram: &diagram,
        truths: &props.truths,
        marked: props.marked,
        is_implied: &[],
        handles: &|_| Html::default(),
    };
    let least_whole = use_presenting().then_some(LEGIBLE_SHARE);
    let (width, height) = diagram.size;
    let whole = pixels([0.0, 0.0, width, height]);
    let marked = props.marked.and_then(|world| diagram.worlds.get(world));
    html! {
        <Viewport
            name="The worlds of the countermodel"
            width={whole.width}
            height={whole.height}
            {least_whole}
            on_room={move |width| room.set(width)}
            focus={marked.map(|card| pixels(area(card)))}
        >
            <div class="figure model">{ cards.draw() }</div>
        </Viewport>
    }
}

pub struct Cards<'a> {
    pub graph: &'a Graph,
    pub diagram: &'a Diagram,
    pub truths: &'a [Option<bool>],
    pub marked: Option<usize>,
    /// For each edge. Those past its end are not.
    pub is_implied: &'a [bool],
    /// What lies over the card of a world.
    pub handles: &'a dyn Fn(usize) -> Html,
}

impl Cards<'_> {
    /// For an element of the diagram's size.
    pub fn draw(&self) -> Html {
        let Diagram { size: (width, height), worlds, arrows, labels, .. } = self.diagram;
        let path = |(edge, Curve(points)): (usize, &Curve)| {
            let [a, b, c, d] = points.map(|(x, y)| format!("{x:.2} {y:.2}"));
            let class =
                if self.is_implied.get(edge) == Some(&true) { "arrow implied" } else { "arrow" };
            html! { <path {class} d={format!("M{a}C{b} {c} {d}")} marker-end="url(#arrowhead)" /> }
        };
        let label = |Plate { centre, lines, .. }: &Plate| {
            let style = format!("left:{};top:{}", em(centre.0), em(centre.1));
            html! { <div class="arrow-label" {style}><span>{ math::glyphs(&lines[0].pieces) }</span></div> }
        };
        html! {
            <>
                <div aria-hidden="true">
                    <svg viewBox={format!("0 0 {width:.2} {height:.2}")}>
                        <marker id="arrowhead" viewBox="0 0 10 10" refX="9" refY="5" markerWidth="8" markerHeight="8" orient="auto">
                            <path d="M0 1 10 5 0 9 2.5 5z" />
                        </marker>
                        { for arrows.iter().enumerate().map(path) }
                    </svg>
                    { for labels.iter().map(label) }
                </div>
                <ul>{ for worlds.iter().enumerate().map(|(world, it)| card(self, world, it)) }</ul>
            </>
        }
    }
}

fn card(cards: &Cards, world: usize, plate: &Plate) -> Html {
    let [left, top, width, height] = area(plate).map(em);
    let class = classes!("card", (cards.marked == Some(world)).then_some("marked"));
    let Graph { worlds, edges, .. } = cards.graph;
    let seen = edges.iter().filter(|edge| edge.from == world).take(MOST_WORLDS);
    html! {
        <li key={world} {class} style={format!("left:{left};top:{top};width:{width};height:{height}")}>
            <CardText
                name={worlds[world].name.clone()}
                truth={cards.truths.get(world).copied().flatten()}
                lines={plate.lines[1..].to_vec()}
                sights={Vec::from_iter(seen.map(|edge| [worlds[edge.to].name.clone(), edge.label.clone()]))}
            />
            { (cards.handles)(world) }
        </li>
    }
}

#[derive(PartialEq, Properties)]
struct CardTextProps {
    name: Vec<Piece>,
    truth: Option<bool>,
    lines: Vec<Line>,
    /// Each world that it sees, with the label of the arrow.
    sights: Vec<[Vec<Piece>; 2]>,
}

/// A component, since an edit to a model leaves most cards as they were.
#[component]
fn CardText(props: &CardTextProps) -> Html {
    let sight = |[world, label]: &[Vec<Piece>; 2]| match label.is_empty() {
        true => format!(" Sees {}.", words(world)),
        false => format!(" Sees {} by {}.", words(world), words(label)),
    };
    let line = |Line { pieces, .. }: &Line| match pieces
        .iter()
        .any(|it| matches!(it, Piece::Predicate(_)))
    {
        true => html! { <div>{ math(pieces) }</div> },
        false => html! { <div><small class="soft">{ math(pieces) }</small></div> },
    };
    html! {
        <>
            <div class="card-head">
                { math(&props.name) }
                if let Some(truth) = props.truth {
                    <small class={truth.to_string()}>
                        { if truth { Icon::Check } else { Icon::Close }.draw() }
                        { if truth { " holds" } else { " fails" } }
                    </small>
                }
            </div>
            { for props.lines.iter().map(line) }
            <span class="spoken">{ String::from_iter(props.sights.iter().map(sight)) }</span>
        </>
    }
}
