//! One block of a figure: its boxed number, the case that it assumes, and its tree.

use blockwise::internal::calculus::Place;
use blockwise::internal::notation::unicode;
use yew::prelude::*;

use super::excerpt::Above;
use super::inference::{Action, Clickable, Inference, Progress, em};
use super::layout::{LABEL_SIZE, Layout, ROW};
use crate::math::{self, glyphs, math};
use crate::shared::Shared;
use crate::widgets::Icon;

/// Above and below a tree.
const PADDING: f64 = 0.45;
/// Of a heading, less its label and its disjunct.
const HEADING_WIDTH: f64 = 2.6;
const CASE_WIDTH: f64 = 9.5;

/// A block's place in the figure, in ems.
#[derive(Clone, PartialEq)]
pub struct Band {
    pub layout: Shared<Layout>,
    pub top: f64,
    pub height: f64,
    /// From the left of the figure to the centre of the root.
    pub axis: f64,
}

impl Band {
    /// The heading goes in the corner that the tree leaves empty, or else gets a row of its own.
    pub fn new(layout: Shared<Layout>, top: f64, axis: f64) -> Band {
        let corner = layout.outline.last().map_or(0.0, |row| axis + row.0);
        let rows = layout.outline.len()
            + usize::from(corner < heading_width(&layout))
            + usize::from(layout.hidden_below().is_some());
        Band {
            height: rows as f64 * ROW + 2.0 * PADDING,
            layout,
            top,
            axis,
        }
    }

    /// From the bottom of the band to that of the lowest sequent.
    pub fn footing(&self) -> f64 {
        PADDING + self.layout.hidden_below().map_or(0.0, |_| ROW)
    }
}

pub fn heading_width(layout: &Layout) -> f64 {
    let tree = &layout.tree.tree;
    let case = tree.case.as_ref();
    let case = case.map_or(3.0, |case| {
        math::width(&case.disjunct) * LABEL_SIZE + CASE_WIDTH
    });
    match tree.label.is_empty() {
        true => 0.0,
        false => HEADING_WIDTH + math::width(&tree.label) + case,
    }
}

#[derive(PartialEq, Properties)]
pub struct BlockProps {
    pub band: Band,
    pub step: Option<usize>,
    pub current: Option<Place>,
    pub selected: Option<Place>,
    /// Whether a boxed number has just led here.
    pub visited: bool,
    pub clickable: Clickable,
    pub on_action: Callback<Action>,
}

impl BlockProps {
    fn is_made(&self, node: usize) -> bool {
        let own = self.band.layout.tree.tree.nodes[node].step;
        own.zip(self.step).is_none_or(|(own, shown)| own <= shown)
    }

    fn is_reached(&self) -> bool {
        let tree = &self.band.layout.tree.tree;
        let split = tree.case.as_ref().and_then(|case| case.opened_by.first());
        self.is_made(0) || split.is_none_or(|&split| Some(split) <= self.current)
    }

    fn progress(&self, node: usize) -> Progress {
        let below = self.band.layout.tree.parents[node];
        match below.map_or_else(|| self.is_reached(), |below| self.is_made(below)) {
            false => Progress::Unreached,
            true if self.is_made(node) => Progress::Made,
            true => Progress::Waiting,
        }
    }

    fn heading(&self) -> Html {
        let (layout, tree) = (&self.band.layout, &self.band.layout.tree);
        let (label, root) = (&tree.tree.label, tree.place(0));
        let is_folded = layout.find(0).is_some_and(|it| it.above == Above::Folded);
        html! {
            <div class="block-heading">
                if self.clickable.folds {
                    <button
                        aria-label={format!("Fold block {}", unicode(label))}
                        aria-expanded={(!is_folded).to_string()}
                        onclick={self.on_action.reform(move |_| Action::Fold(root))}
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

    fn case(&self) -> Html {
        let tree = &self.band.layout.tree;
        let Some(case) = &tree.tree.case else {
            return html! { if tree.block == 0 { { "root" } } };
        };
        let axiom = case.canceled_by.and_then(|axiom| tree.node_at(axiom));
        let back = case.opened_by.first().copied();
        html! {
            <>
                <button
                    title="Go to the split that assumes it"
                    onclick={back.map(|split| self.on_action.reform(move |_| Action::Visit(split)))}
                >
                    { "case " }<span class="new-disjunct">{ math(&case.disjunct) }</span>
                </button>
                if axiom.is_some_and(|axiom| self.is_made(axiom)) {
                    { ", " }<span class="canceled">{ "canceled " }{ Icon::Check.draw() }</span>
                } else if axiom.is_some() || tree.has_open_leaf {
                    { ", not canceled yet" }
                } else {
                    { ", " }<span class="uncanceled">{ "not canceled " }{ Icon::Close.draw() }</span>
                }
            </>
        }
    }
}

#[component]
pub fn Block(props: &BlockProps) -> Html {
    let (band, layout) = (&props.band, &props.band.layout);
    let tree = &layout.tree;
    let node_at = |place: Option<Place>| tree.node_at(place?);
    let (current, selected) = (node_at(props.current), node_at(props.selected));
    let inferences = layout.nodes.iter().enumerate().map(|(index, placed)| {
        let is_current = current == Some(placed.node);
        html! {
            <Inference
                key={placed.node}
                layout={layout.clone()}
                {index}
                progress={props.progress(placed.node)}
                current={is_current}
                selected={selected == Some(placed.node)}
                tabbable={props.step.is_none() || is_current}
                clickable={props.clickable}
                on_action={props.on_action.clone()}
            />
        }
    });
    let has_label = !tree.tree.label.is_empty();
    let below = layout.hidden_below().map(|node| tree.place(node));
    html! {
        <div
            class={classes!("block", props.visited.then_some("visited"))}
            role={has_label.then_some("group")}
            aria-label={has_label.then(|| format!("Block {}", unicode(&tree.tree.label)))}
            data-block={tree.block.to_string()}
            tabindex="-1"
            style={format!("top:{};height:{}", em(band.top), em(band.height))}
        >
            if has_label { { props.heading() } }
            <div class="tree" style={format!("left:{};bottom:{}", em(band.axis), em(band.footing()))}>
                if let Some(below) = below {
                    <button
                        class="dots below"
                        aria-label="Show the inferences below"
                        onclick={props.on_action.reform(move |_| Action::Visit(below))}
                    >
                        { "⋮" }
                    </button>
                }
                <>{ for inferences }</>
            </div>
        </div>
    }
}
