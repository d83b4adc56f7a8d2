//! What a projector shows of a figure. That is all of it, if its type then stays legible. Or else it
//! is the block in focus and the split that it came from, while the others shrink to their headings.
//!
//! Lengths are in ems of the least size of type, and a *share* is a part of that size.

use blockwise::internal::figure::{ProofFigure, Top, Tree, View, statement_legend};
use blockwise::internal::kernel::Place;
use blockwise::internal::notation::unicode;

use super::arrangement::Arrangement;
use super::block::{Band, SIDE_MARGIN, shrunk_width};
use super::cutting::{below, cutting};
use super::layout::{LONGEST_LINE, PlacedTree, ROW};
use super::legend::Legend;
use super::shelves::{Shelves, Tile};

/// 16 pixels on a screen of 1280 by 720.
pub const LEGIBLE_SHARE: f32 = 0.705;
/// A block is shown whole down to this, which is 12 pixels there.
const WHOLE_BLOCK_SHARE: f32 = 0.53;
/// Even a few rows may be very large, but they are never scrolled to.
pub const SMALLEST_SHARE: f32 = 0.3;
/// Trees are broken and cut for the screen at each of these in turn.
const SHARES: [f32; 5] = [1.0, 0.85, LEGIBLE_SHARE, 0.61, WHOLE_BLOCK_SHARE];
/// An arrangement gives way to a later one only for type that is this much larger.
const WORTHWHILE_GAIN: f32 = 1.04;
/// How many rows of a block that is too large are shown, tried in turn.
const CUTTING_HEIGHTS: [usize; 5] = [12, 8, 5, 3, 1];
/// No tree fills more of the screen than this with its sequents.
const MOST_INKED: f32 = 0.7;
const HEADING_HEIGHT: f32 = 1.7;

/// A block that has shrunk, with its left and its top.
type Heading = (usize, [f32; 2]);

pub struct Slide {
    pub bands: Vec<(usize, Band)>,
    pub headings: Vec<Heading>,
    pub legend: Legend,
    pub size: (f32, f32),
    /// The block that it was made for, unless it has them all.
    spotlit: Option<usize>,
    /// At which it fills the screen.
    share: f32,
}

impl Slide {
    /// Whether it has the inference with its premises, and does not merely cite it.
    pub fn shows(&self, place: Place) -> bool {
        let has = |(_, Band { layout, .. }): &(usize, Band)| {
            layout.find(place).is_some_and(|at| !matches!(layout.tree.nodes[at].top, Top::Cut(_)))
        };
        self.spotlit.is_none_or(|block| block == place.block) && self.bands.iter().any(has)
    }
}

/// The area of its sequents.
fn ink_of(layout: &PlacedTree) -> f32 {
    layout.nodes.iter().map(|node| node.width * node.lines.len() as f32 * ROW).sum()
}

fn better(known: Option<Slide>, next: Slide) -> Option<Slide> {
    known.filter(|it| it.share * WORTHWHILE_GAIN >= next.share).or(Some(next))
}

pub struct Slides<'a> {
    pub figure: &'a ProofFigure,
    pub view: &'a View,
    pub arrangement: &'a Arrangement,
    pub screen: (f32, f32),
}

impl Slides<'_> {
    pub fn of(&self, focus: Place) -> Option<Slide> {
        let layouts = &self.arrangement.layouts;
        let is_legible = |slide: &Slide| slide.share >= LEGIBLE_SHARE;
        let ink = layouts.values().map(|(_, layout)| ink_of(layout)).sum();
        if layouts.len() == self.figure.block_count() && self.may_hold(ink, LEGIBLE_SHARE) {
            let trees = Vec::from_iter(layouts.iter().map(|(&block, it)| (block, &it.1.tree)));
            if let Some(whole) = self.best(&trees, None, &[], LEGIBLE_SHARE).filter(is_legible) {
                return Some(whole);
            }
        }
        let (spotlit, layout) = (Some(focus.block), &layouts.get(&focus.block)?.1);
        let split = self.split(&layout.tree);
        let is_other = |&block: &usize| {
            block != focus.block && split.as_ref().is_none_or(|split| split.0 != block)
        };
        let others = Vec::from_iter(layouts.keys().copied().filter(is_other));
        let beside_split = |tree: &Tree, others: &[usize], least: f32| {
            let split = split.iter().map(|(block, tree)| (*block, tree));
            self.best(&Vec::from_iter(split.chain([(focus.block, tree)])), spotlit, others, least)
        };
        for (others, least) in [(&others[..], LEGIBLE_SHARE), (&[], WHOLE_BLOCK_SHARE)] {
            if self.may_hold(ink_of(layout), least)
                && let Some(slide) = beside_split(&layout.tree, others, least)
                && slide.share >= least
            {
                return Some(slide);
            }
        }
        let (at, mut slide) = (layout.find(focus).unwrap_or(0), None);
        for height in CUTTING_HEIGHTS {
            let downward = std::iter::successors(Some(at), |&it| below(&layout.tree, it));
            let root = downward.take(1 + height / 4).last()?;
            slide = beside_split(&cutting(&layout.tree, root, height), &others, LEGIBLE_SHARE);
            if slide.as_ref().is_some_and(is_legible) {
                break;
            }
        }
        slide
    }

    /// Spares the work of laying out what is far too large.
    fn may_hold(&self, ink: f32, share: f32) -> bool {
        ink * share * share <= MOST_INKED * self.screen.0 * self.screen.1
    }

    /// The one inference that has put off the case of a block, and the block that it stands in.
    fn split(&self, tree: &Tree) -> Option<(usize, Tree)> {
        let split = *tree.case.as_ref()?.opened_by.first()?;
        let unfolded = View { folded: Default::default(), ..self.view.clone() };
        let around = self.figure.excerpt(split, &unfolded);
        let root = around.nodes.iter().position(|node| node.place == Some(split))?;
        let mut cut = cutting(&around, root, 1);
        // Of the statements that its block calls by their lines, only a compact step names one.
        let rule =
            if let Top::Rule(name) = &cut.nodes[0].top { unicode(name) } else { String::new() };
        cut.named.retain(|_, statement| rule.ends_with(&statement.name));
        Some((split.block, cut))
    }

    /// These trees, broken and shelved so that their type is largest, and for no less than `least`.
    fn best(
        &self,
        trees: &[(usize, &Tree)],
        spotlit: Option<usize>,
        shrunk: &[usize],
        least: f32,
    ) -> Option<Slide> {
        let mut best: Option<Slide> = None;
        let statements = statement_legend(trees.iter().map(|it| it.1));
        // Only the one block in view is worth cutting into columns for its height.
        let most_columns = if spotlit.is_some() || trees.len() == 1 { 3 } else { 1 };
        for share in SHARES.into_iter().filter(|&share| share >= least) {
            if best.as_ref().is_some_and(|it| it.share * WORTHWHILE_GAIN >= share) {
                break;
            }
            let (width, height) = (self.screen.0 / share, self.screen.1 / share);
            let legend = Legend::abreast(statements.clone(), width - 2.0 * SIDE_MARGIN);
            let headings = self.headings(shrunk, width).1.1;
            for columns in 1..=most_columns {
                if columns > 1 && best.as_ref().is_some_and(|it| it.share >= LEGIBLE_SHARE) {
                    break;
                }
                let rows = height - legend.height - headings - 2.0 * ROW;
                let room = (
                    (width - 2.0 * SIDE_MARGIN) / columns as f32 - 1.0,
                    if columns == 1 { f32::INFINITY } else { rows },
                );
                let tile = |&(block, tree): &(usize, &Tree)| {
                    Tile::new(block, PlacedTree::in_parts(tree.clone(), room, LONGEST_LINE))
                };
                let tiles = Vec::from_iter(trees.iter().map(tile));
                if tiles.iter().any(|tile| tile.band.layout.is_outline) {
                    break;
                }
                // The first has every block on a shelf of its own, as in the paper.
                for eighths in [0, 4, 5, 6, 7, 8, 9, 10, 11, 12] {
                    let shelves = Shelves::new(&tiles, width * eighths as f32 / 8.0);
                    best = better(best, self.slide(&shelves, &legend, spotlit, shrunk));
                }
            }
        }
        best
    }

    fn slide(
        &self,
        shelves: &Shelves,
        legend: &Legend,
        spotlit: Option<usize>,
        shrunk: &[usize],
    ) -> Slide {
        let (width, height) = shelves.size();
        let width = width.max(legend.width + 2.0 * SIDE_MARGIN);
        let (headings, above) = self.headings(shrunk, width.max(self.screen.0));
        let size = (width.max(above.0), above.1 + height + legend.height);
        let share = (self.screen.0 / size.0).min(self.screen.1 / size.1);
        let (bands, legend) = (shelves.bands(size.0, above.1), legend.clone());
        Slide { bands, headings, legend, size, spotlit, share }
    }

    /// In lines of this width, and the size of them all.
    fn headings(&self, blocks: &[usize], width: f32) -> (Vec<Heading>, (f32, f32)) {
        let (mut headings, mut size, mut left) = (Vec::new(), (0.0_f32, 0.0), f32::INFINITY);
        for block in blocks {
            let own = shrunk_width(&self.arrangement.layouts[block].1);
            if left + own > width {
                (left, size.1) = (SIDE_MARGIN, size.1 + HEADING_HEIGHT);
            }
            headings.push((*block, [left, size.1 - HEADING_HEIGHT]));
            left += own;
            size.0 = size.0.max(left);
        }
        (headings, size)
    }
}
