//! The trees that a view shows of a derivation: its scope, its folds and its step.

use std::collections::{BTreeMap, BTreeSet, VecDeque};

use super::neutral::Manner;
use super::setter::Setter;
use super::{Case, Content, Figure, Node, ProofFigure, Scope, Top, Tree, View, statement_legend};
use crate::kernel::Place;
use crate::notation::Piece;

/// A block of up to this many inferences is its own excerpt.
const WHOLE: usize = 160;
const EXCERPT: usize = 48;

fn root(block: usize) -> Place {
    Place { block, inference: 0 }
}

impl ProofFigure {
    /// All that the view shows. A block is left out if no boxed number leads to it, except that a
    /// folded block still leads to the cases of its splits.
    pub fn figure(&self, view: &View) -> Figure {
        let mut pending = BTreeSet::from([match view.scope {
            Scope::Whole => root(0),
            Scope::Block(block) => root(block),
            Scope::Subtree(place) => self.shown_at(place, view),
        }]);
        // Stepping may come to a lemma before it comes to what uses the lemma.
        if view.scope == Scope::Whole && view.step.is_some() {
            let lemmas =
                (1..self.blocks.len()).map(root).filter(|&it| self.at(it).disjunct.is_none());
            pending.extend(lemmas.filter(|&it| self.step_of(it) <= view.step.map(|step| step + 1)));
        }
        let mut trees = BTreeMap::new();
        while let Some(place) = pending.pop_first() {
            let tree = trees.entry(place).or_insert(self.subtree(place, view, None));
            let onward: Vec<Place> = match view.scope {
                Scope::Whole if view.folded.contains(&place) => {
                    let own = self.blocks[place.block].iter().map(|&at| self.inferences[at].place);
                    let made = own.filter(|&it| self.is_made(it, view));
                    made.flat_map(|it| self.premises(it)).collect()
                }
                Scope::Whole => tree.nodes.iter().flat_map(|node| node.place).collect(),
                _ => Vec::new(),
            };
            pending.extend(onward.iter().filter(|it| it.inference == 0 && !trees.contains_key(it)));
        }
        let trees = Vec::from_iter(trees.into_values());
        if view.as_tableau && self.labelled().is_some() {
            let tableaux = trees.iter().map(|tree| self.tableau(tree)).collect();
            return Figure { tableaux, ..Figure::default() };
        }
        let nodes = trees.iter().flat_map(|tree| &tree.nodes).filter(|_| view.herbrand_terms);
        let mut legend = statement_legend(trees.iter());
        legend.extend(self.legend(nodes.filter_map(|node| match &node.content {
            Content::Sequent(sequent) => Some(sequent),
            _ => None,
        })));
        Figure { trees, legend, ..Figure::default() }
    }

    /// The block of an inference as the view shows it, whatever the view's scope. A block can have
    /// tens of thousands of sequents, so a large one has only those around that inference.
    pub fn excerpt(&self, around: Place, view: &View) -> Tree {
        let budget = if self.blocks[around.block].len() <= WHOLE { usize::MAX } else { EXCERPT };
        let is_folded = |&it: &Place| view.folded.contains(&it) && self.shown_at(it, view) == it;
        let start = self.downward(around).filter(is_folded).last();
        let mut queue = VecDeque::from([start.unwrap_or(around)]);
        let (mut shown, mut uncut) = (BTreeSet::from([queue[0]]), BTreeSet::new());
        while let Some(place) = queue.pop_front().filter(|_| shown.len() < budget) {
            // An inference is drawn with all of its premises or none.
            for base in self.downward(place).take(2).filter(|it| !is_folded(it)) {
                uncut.insert(self.shown_at(base, view));
                let near = self.premises(base).filter(|it| it.block == base.block).chain([base]);
                queue.extend(near.filter(|&it| shown.insert(it)));
            }
        }
        let lowest = self.shown_at(*shown.first().unwrap_or(&around), view);
        let below = self.downward(lowest).nth(1).map(|it| self.shown_at(it, view));
        Tree { below, ..self.subtree(lowest, view, Some(&uncut)) }
    }

    fn is_made(&self, place: Place, view: &View) -> bool {
        let step = self.step_of(self.shown_at(place, view));
        step.is_some_and(|step| view.step.is_none_or(|shown| step <= shown))
    }

    /// An excerpt has its block's heading, and premises only above what is `uncut`.
    fn subtree(&self, lowest: Place, view: &View, uncut: Option<&BTreeSet<Place>>) -> Tree {
        let (mut tree, block) = (Tree::default(), lowest.block);
        let (mut setter, shown_at) = (Setter::new(self, view), |it| self.shown_at(it, view));
        let first = if uncut.is_some() { root(block) } else { lowest };
        if first.inference == 0 && (self.blocks.len() > 1 || self.style.manner == Manner::Focused) {
            let is_open = |&at: &usize| !self.is_made(self.inferences[at].place, view);
            tree.label = vec![Piece::Word(self.label(block))];
            tree.case = self.at(first).disjunct.map(|disjunct| Case {
                disjunct: self.drawable.print(setter.printer, disjunct),
                canceled_by: self
                    .at(first)
                    .canceled_by
                    .map(shown_at)
                    .filter(|&it| self.is_made(it, view)),
                is_unfinished: self.blocks[block].iter().any(is_open),
                opened_by: self.splits[block].iter().copied().map(shown_at).collect(),
            });
        }
        let mut pending = vec![(None, lowest)];
        while let Some((below, place)) = pending.pop() {
            let node = if place.block == block {
                let sequent = setter.sequent(place, place == first);
                let is_opened = self.is_opened(place, view);
                let top = match self.above[self.index(place)].size {
                    _ if !self.is_made(place, view) => Top::Open,
                    _ if self.at(place).premises.is_empty() => Top::Closed,
                    size if view.folded.contains(&place) => Top::Folded(size),
                    size if uncut.is_some_and(|uncut| !uncut.contains(&place)) => Top::Cut(size),
                    _ if is_opened == Some(false) => Top::Rule(setter.step_name(place)),
                    _ => Top::Rule(self.rule_name(place)),
                };
                Node {
                    step: self.step_of(place),
                    stride: self.stride_of(place),
                    mark: view.marks.get(&place).cloned(),
                    is_opened,
                    ..Node::new(Content::Sequent(sequent), top)
                }
            } else {
                Node::new(Content::Link(vec![Piece::Word(self.label(place.block))]), Top::Closed)
            };
            let has_rule = matches!(node.top, Top::Rule(_));
            let premises = if has_rule { self.premises_in(place, view) } else { Vec::new() };
            let index = Some(tree.push(below, Node { place: Some(place), ..node }));
            pending.extend(premises.into_iter().rev().map(|premise| (index, premise)));
        }
        Tree { named: setter.named, ..tree }
    }
}
