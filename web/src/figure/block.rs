//! One block of a figure: its boxed number, the case that it assumes, and its tree.

use blockwise::internal::figure::{Content, Top, Tree};
use blockwise::internal::kernel::Place;
use blockwise::internal::notation::unicode;
use yew::prelude::*;

use super::inference::{Clickable, Gesture, Inference, Progress, em};
use super::layout::{Joint, PlacedTree, ROW};
use crate::glossary::term;
use crate::math::{self, glyphs, math};
use crate::shared::Shared;
use crate::widgets::Icon;

/// Above and below a tree.
const PADDING: f32 = 0.3;
/// Of a heading, less its label and its disjunct.
const HEADING_WIDTH: f32 = 4.7;
/// Leaves room for the buttons that fold.
pub const SIDE_MARGIN: f32 = 0.85;
/// How much wider a figure may get so that its headings need no rows of their own.
const MOST_GUTTER: f32 = 2.2;

/// A block's place in the figure, in ems.
#[derive(Clone, PartialEq)]
pub struct Band {
    pub layout: Shared<PlacedTree>,
    pub top: f32,
    pub height: f32,
    /// From its left edge to that of the tree.
    pub left: f32,
    pub heading_left: f32,
    /// Its left edge and its width, if it shares its height with other blocks.
    pub column: Option<(f32, f32)>,
}

impl Band {
    /// From the bottom of the band to that of the lowest sequent.
    pub fn footing(&self) -> f32 {
        PADDING + self.layout.tree.below.filter(|_| !self.layout.is_outline).map_or(0.0, |_| ROW)
    }

    fn heading_rows(&self) -> usize {
        let tree = &self.layout.tree;
        usize::from(!tree.label.is_empty())
            + usize::from(tree.case.is_some() && !self.layout.is_outline)
    }

    /// How far right the heading can start and still clear this many of the tree's top rows.
    fn room_beside(&self, rows: usize) -> f32 {
        let top_rows = self.layout.row_starts.iter().rev().take(rows);
        let corner = top_rows.copied().fold(f32::INFINITY, f32::min);
        self.left + corner - heading_width(&self.layout)
    }
}

fn heading_width(layout: &PlacedTree) -> f32 {
    match &layout.tree.label[..] {
        [] => 0.0,
        label => HEADING_WIDTH + math::width(label) + math::width(&layout.disjunct),
    }
}

/// Stacks blocks from the top down, each centred, and returns the width of them all, which is
/// at least `least`. Their headings line up in the corners that the trees leave empty.
pub fn stack<'a>(
    layouts: impl Iterator<Item = &'a Shared<PlacedTree>> + Clone,
    room: f32,
    least: f32,
) -> (Vec<Band>, f32) {
    let width_of = |layout: &Shared<PlacedTree>| layout.width.max(heading_width(layout));
    let width = layouts.clone().map(width_of).fold(least, f32::max) + 2.0 * SIDE_MARGIN;
    let centred = |layout: &Shared<PlacedTree>| Band {
        layout: layout.clone(),
        top: 0.0,
        height: 0.0,
        left: (width / 2.0 - layout.axis())
            .min(width - SIDE_MARGIN - layout.width)
            .max(SIDE_MARGIN),
        heading_left: 0.0,
        column: None,
    };
    let mut bands: Vec<Band> = layouts.map(centred).collect();
    let rooms = bands.iter().map(|band| band.room_beside(band.heading_rows()));
    let heading_left = match bands.iter().any(|band| band.layout.is_outline) {
        true => SIDE_MARGIN,
        false => rooms.fold(width, f32::min).max(-(room - width).clamp(0.0, MOST_GUTTER)),
    };
    let gutter = (-heading_left).max(0.0);
    let mut top = 0.0;
    for band in &mut bands {
        let own = band.heading_rows();
        let shared = (1..=own).take_while(|&rows| band.room_beside(rows) >= heading_left).count();
        // An outline has what comes before an excerpt above it.
        let earlier = usize::from(band.layout.is_outline && band.layout.tree.below.is_some());
        let rows = (band.layout.row_starts.len() + earlier + own - shared).max(own);
        band.height = rows as f32 * ROW + PADDING + band.footing();
        (band.top, band.left, band.heading_left) = (top, band.left + gutter, heading_left + gutter);
        top += band.height;
    }
    (bands, width + gutter)
}

#[derive(PartialEq, Properties)]
pub struct BlockProps {
    pub band: Band,
    #[prop_or_default]
    pub block: usize,
    pub step: Option<usize>,
    pub current: Option<Place>,
    pub selected: Option<Place>,
    /// Whether a boxed number has just led here.
    pub visited: bool,
    pub clickable: Clickable,
    pub on_gesture: Callback<Gesture>,
}

impl BlockProps {
    fn is_made(&self, node: usize) -> bool {
        let own = self.band.layout.tree.nodes[node].step;
        own.zip(self.step).is_none_or(|(own, shown)| own <= shown)
    }

    /// The same for an inference that need not be drawn.
    fn is_passed(&self, place: Place) -> bool {
        self.step.is_none() || Some(place) <= self.current
    }

    fn progress(&self, node: usize) -> Progress {
        let PlacedTree { tree, nodes, .. } = &*self.band.layout;
        let split = tree.case.as_ref().and_then(|case| case.opened_by.first().copied());
        let is_reached = match nodes[node].below {
            Some(below) => self.is_made(below),
            None => self.is_made(0) || tree.below.or(split).is_none_or(|it| self.is_passed(it)),
        };
        match is_reached {
            false => Progress::Unreached,
            true if self.is_made(node) => Progress::Made,
            true => Progress::Waiting,
        }
    }

    fn heading(&self) -> Html {
        let tree = &self.band.layout.tree;
        let (label, root) = (&tree.label, Place { block: self.block, inference: 0 });
        let is_folded = matches!(tree.nodes[0].top, Top::Folded(_));
        html! {
            <div class="block-heading" style={format!("left:{}", em(self.band.heading_left))}>
                if self.clickable.folds {
                    <button
                        aria-label={format!("Fold block {}", unicode(label))}
                        aria-expanded={(!is_folded).to_string()}
                        onclick={self.on_gesture.reform(move |_| Gesture::FoldBlock(root))}
                    >
                        <span class="boxed">{ glyphs(label) }</span>{ Icon::Down.draw() }
                    </button>
                } else {
                    <span class="boxed">{ math(label) }</span>
                }
                <span class="block-case">{ self.case() }</span>
            </div>
        }
    }

    fn joint(&self, joint: &Joint) -> Html {
        let PlacedTree { tree, nodes, .. } = &*self.band.layout;
        let (name, node) = match (joint.is_heading, unicode(&joint.label)) {
            (true, label) => (format!("Back from part {label}"), nodes[joint.node].below),
            (false, label) => (format!("Go to part {label}"), Some(joint.node)),
        };
        let place = node.and_then(|node| tree.nodes[node].place).unwrap_or_default();
        html! {
            <div
                key={name.clone()}
                class="joint"
                style={format!("left:{};bottom:{}", em(joint.left), em(joint.bottom))}
                inert={self.progress(joint.node) == Progress::Unreached}
            >
                <button
                    class="boxed"
                    aria-label={name.clone()}
                    title={name}
                    tabindex={self.step.map(|_| "-1")}
                    onclick={self.on_gesture.reform(move |_| Gesture::Visit(place))}
                >
                    { glyphs(&joint.label) }
                </button>
            </div>
        }
    }

    fn case(&self) -> Html {
        let Some(case) = &self.band.layout.tree.case else {
            return html! { if self.block == 0 && unicode(&self.band.layout.tree.label) == "1" { { "root" } } };
        };
        let back = case.opened_by.first().copied();
        html! {
            <>
                <button
                    title="Go to the split that assumes it"
                    onclick={back.map(|split| self.on_gesture.reform(move |_| Gesture::Visit(split)))}
                >
                    { "case " }<span class="new-disjunct">{ math(&self.band.layout.disjunct) }</span>
                </button>
                if case.canceled_by.is_some_and(|axiom| self.is_passed(axiom)) {
                    <span class="standing canceled">{ term("canceled") }{ " " }{ Icon::Check.draw() }</span>
                } else if case.canceled_by.is_some() || case.is_unfinished {
                    <span class="standing">{ "not " }{ term("canceled") }{ " yet" }</span>
                } else {
                    <span class="standing uncanceled">{ "not " }{ term("canceled") }{ " " }{ Icon::Close.draw() }</span>
                }
            </>
        }
    }
}

/// The width of a block that has shrunk to its heading.
pub fn shrunk_width(layout: &PlacedTree) -> f32 {
    heading_width(layout) + if layout.tree.case.is_some() { 1.5 } else { 0.0 }
}

/// Its number, its case, and a tick once it is canceled. A click brings the block back.
pub fn shrunk(
    layout: &PlacedTree,
    root: Place,
    is_canceled: bool,
    style: String,
    on_gesture: &Callback<Gesture>,
) -> Html {
    let Tree { label, case, .. } = &layout.tree;
    html! {
        <div class="shrunk" role="group" aria-label={format!("Block {}", unicode(label))} {style}>
            <button title="Show this block" onclick={on_gesture.reform(move |_| Gesture::Visit(root))}>
                <span class="boxed">{ math(label) }</span>
                <span class="block-case">
                    if case.is_some() { { " case " }<span class="new-disjunct">{ math(&layout.disjunct) }</span> }
                    if is_canceled {
                        <span class="canceled">{ " " }{ Icon::Check.draw() }<span class="spoken">{ "canceled" }</span></span>
                    }
                </span>
            </button>
        </div>
    }
}

/// A bracket down the left of each branch of an outline, which starts `top` below its parent.
pub fn guides(branches: &[[f32; 3]], top: f32) -> Html {
    let bracket = |&[left, start, end]: &[f32; 3]| {
        format!("M{left:.2} {:.2}h-.4V{:.2}", top + start + 0.8, top + end - 0.25)
    };
    html! {
        if !branches.is_empty() {
            <svg class="guides" viewBox="0 0 1 1" aria-hidden="true">
                <path d={String::from_iter(branches.iter().map(bracket))} />
            </svg>
        }
    }
}

/// A sequent keeps its key, and so its element, as a search grows the tree or an excerpt moves on.
fn keys(PlacedTree { tree, nodes, .. }: &PlacedTree) -> impl Iterator<Item = String> {
    let (mut depths, mut counts) = (Vec::new(), vec![0; nodes.len()]);
    tree.nodes.iter().zip(nodes).map(move |(node, placed)| {
        let depth = placed.below.map_or(0, |below| depths[below] + 1);
        depths.push(depth);
        counts[depth] += 1;
        match (&node.content, tree.below.and(node.place)) {
            (Content::Sequent(_), Some(place)) => place.inference.to_string(),
            _ => format!("{depth} {}", counts[depth]),
        }
    })
}

#[component]
pub fn Block(props: &BlockProps) -> Html {
    let (band, layout) = (&props.band, &props.band.layout);
    let tree = &layout.tree;
    let node_at = |place: Option<Place>| layout.find(place?);
    let (current, selected) = (node_at(props.current), node_at(props.selected));
    let inferences = keys(layout).enumerate().map(|(index, key)| {
        let is_current = current == Some(index);
        html! {
            <Inference
                {key}
                layout={layout.clone()}
                {index}
                progress={props.progress(index)}
                current={is_current}
                selected={selected == Some(index)}
                tabbable={props.step.is_none() || is_current}
                clickable={props.clickable}
                on_gesture={props.on_gesture.clone()}
            />
        }
    });
    let height = layout.row_starts.len() as f32 * ROW;
    let has_label = !tree.label.is_empty();
    let column = band.column.map(|(left, width)| format!(";left:{};width:{}", em(left), em(width)));
    let is_beside = band.column.is_some_and(|(left, _)| left > 0.0);
    html! {
        <div
            class={classes!("block", layout.is_outline.then_some("outline"), props.visited.then_some("visited"), band.column.is_some().then_some("tile"), is_beside.then_some("beside"), (band.top == 0.0).then_some("highest"))}
            role={has_label.then_some("group")}
            aria-label={has_label.then(|| format!("Block {}", unicode(&tree.label)))}
            data-block={props.block.to_string()}
            tabindex="-1"
            style={format!("top:{};height:{}{}", em(band.top), em(band.height), column.unwrap_or_default())}
        >
            if has_label { { props.heading() } }
            <div class="tree" style={format!("left:{};bottom:{}", em(band.left), em(band.footing()))}>
                if let Some(below) = tree.below {
                    <button
                        class="dots below"
                        style={if layout.is_outline { format!("top:{}", em(-height - ROW)) } else { format!("left:{}", em(layout.axis())) }}
                        aria-label={if layout.is_outline { "Show the inferences before" } else { "Show the inferences below" }}
                        onclick={props.on_gesture.reform(move |_| Gesture::Visit(below))}
                    >
                        { "⋮" }
                    </button>
                }
                { guides(&layout.guides, -height) }
                <>{ for inferences }</>
                <>{ for layout.joints.iter().map(|joint| props.joint(joint)) }</>
            </div>
        </div>
    }
}
