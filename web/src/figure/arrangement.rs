//! The part of a figure that is in the document, fitted to its room. Lengths are in ems.
//!
//! Sequents are broken first. If any is, long statements are called by their lines. Then wide trees
//! are cut, except in a narrow room, where the proof becomes an outline.

use std::collections::BTreeMap;
use std::ops::Range;

use blockwise::internal::figure::{ProofFigure, Top, View, statement_legend};
use blockwise::internal::kernel::Place;

use super::block::SIDE_MARGIN;
use super::layout::{LONGEST_LINE, PlacedTree};
use super::legend::Legend;
use super::tableau::PlacedTableau;
use crate::shared::Shared;

const BLOCKS_PER_PAGE: usize = 12;
/// In less room than this a tree would fall into too many parts.
const NARROW: f32 = 33.0;

/// A derivation that grows and shrinks keeps what it has once needed, so that it does not flicker.
#[derive(Default)]
pub struct Arrangement {
    /// Nothing is laid out until it is known.
    pub room: f32,
    /// Whether the user has asked for an outline, or for trees.
    wish: Option<bool>,
    names_lines: bool,
    pub is_outline: bool,
    /// For each block on the page, the inference that it is drawn around, and its layout.
    pub layouts: BTreeMap<usize, (usize, Shared<PlacedTree>)>,
    pub legend: Legend,
    /// In place of those: the one tableau on the page, and the inference that it is drawn around.
    pub tableau: Option<(Place, PlacedTableau)>,
}

impl Arrangement {
    pub fn set_room(&mut self, room: f32) {
        self.room = room;
        self.layouts.clear();
        self.start_afresh();
    }

    pub fn wish_outline(&mut self, wish: Option<bool>) {
        self.wish = wish;
        self.start_afresh();
    }

    pub fn start_afresh(&mut self) {
        (self.names_lines, self.is_outline) = (false, self.wish == Some(true));
    }

    pub fn blocks_per_page(&self) -> usize {
        if self.tableau.is_some() { 1 } else { BLOCKS_PER_PAGE }
    }

    pub fn page(&self, focus: Place, count: usize) -> Range<usize> {
        let block = focus.block.min(count - 1);
        let first = block - block % self.blocks_per_page();
        first..count.min(first + self.blocks_per_page())
    }

    /// Lays out what is needed to show `focus`, or everything `anew`.
    pub fn arrange(&mut self, figure: &ProofFigure, view: &View, focus: Place, mut anew: bool) {
        if self.room == 0.0 {
            return;
        }
        if view.as_tableau && figure.labelled().is_some() {
            self.layouts.clear();
            return self.arrange_tableau(figure, view, focus, anew);
        }
        self.tableau = None;
        while self.arrange_blocks(figure, view, focus, anew).is_none() {
            anew = true;
        }
    }

    fn prefers_outline(&self) -> bool {
        self.wish.is_none() && self.room < NARROW
    }

    fn arrange_tableau(&mut self, figure: &ProofFigure, view: &View, focus: Place, anew: bool) {
        let exists = |place: &Place| Some(place.inference) < figure.block_size(place.block);
        let focus = Some(focus).filter(exists).unwrap_or_default();
        let known = self.tableau.take().filter(|(around, placed)| {
            exists(around) && around.block == focus.block && placed.shows(focus)
        });
        let around = known.as_ref().map_or(focus, |&(around, _)| around);
        self.tableau = known.filter(|_| !anew).or_else(|| {
            let tableau = figure.tableau(&figure.excerpt(around, view));
            let mut placed = PlacedTableau::new(tableau, self.room, self.is_outline);
            if placed.is_cut() && self.prefers_outline() {
                self.is_outline = true;
                placed = PlacedTableau::new(placed.tableau, self.room, true);
            }
            Some((around, placed))
        });
    }

    /// `None` if it has had to change the manner of fitting, which all blocks share.
    fn arrange_blocks(
        &mut self,
        figure: &ProofFigure,
        view: &View,
        focus: Place,
        anew: bool,
    ) -> Option<()> {
        let (page, room) = (self.page(focus, figure.block_count()), self.room - 2.0 * SIDE_MARGIN);
        let mut has_changed = false;
        self.layouts.retain(|block, _| page.contains(block));
        for block in page {
            let wanted = Some(focus).filter(|focus| focus.block == block);
            let known = self.layouts.get(&block).filter(|(_, layout)| {
                let is_uncut = |at: usize| !matches!(layout.tree.nodes[at].top, Top::Cut(_));
                wanted.is_none_or(|place| layout.find(place).is_some_and(is_uncut))
            });
            if known.is_some() && !anew {
                continue;
            }
            let around = known.map(|known| known.0).or(wanted.map(|it| it.inference));
            let inference = around.filter(|&it| Some(it) < figure.block_size(block)).unwrap_or(0);
            let view = View { names_lines: self.names_lines, ..view.clone() };
            let tree = figure.excerpt(Place { block, inference }, &view);
            // A step of a search leaves most blocks as they were.
            let same = known.filter(|(_, it)| it.is_outline == self.is_outline && it.tree == tree);
            let layout = match same {
                Some((_, layout)) => layout.clone(),
                None if self.is_outline => Shared::new(PlacedTree::as_outline(tree, room)),
                None => Shared::new(PlacedTree::as_tree(tree, room, LONGEST_LINE)),
            };
            if !self.names_lines && !layout.is_whole(0) {
                self.names_lines = true;
                return None;
            }
            let is_better_outlined = self.prefers_outline() && !layout.is_whole(1);
            if !self.is_outline && (layout.is_outline || is_better_outlined) {
                self.is_outline = true;
                return None;
            }
            self.layouts.insert(block, (inference, layout));
            has_changed = true;
        }
        if has_changed {
            let trees = self.layouts.values().map(|(_, layout)| &layout.tree);
            self.legend = Legend::new(statement_legend(trees), room);
        }
        Some(())
    }
}
