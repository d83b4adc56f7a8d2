//! Sequent trees, in any of the calculi. They are flat, so that nothing recurses over a proof.

use super::{NamedStatements, Narration, Sequent, Tableau};
use crate::kernel::Place;
use crate::notation::Piece;

/// What a writer sets.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Figure {
    /// The root block first. As in the paper, it is drawn lowest.
    pub trees: Vec<Tree>,
    /// In place of the trees. The main one comes first, and then the lemmas.
    pub tableaux: Vec<Tableau>,
    /// Lines below the trees that say what short names stand for.
    pub legend: Vec<Vec<Piece>>,
    /// With this, the figure is written as a deck of slides.
    pub narration: Option<Narration>,
}

/// A block, a part of one, or a rule schema.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Tree {
    /// What stands in the box beside it. If this is empty there is no box.
    pub label: Vec<Piece>,
    /// Each node, followed by its subtrees from left to right. The first is the root.
    pub nodes: Vec<Node>,
    /// The root block is no case.
    pub case: Option<Case>,
    /// In an excerpt, the inference below its root.
    pub below: Option<Place>,
    /// The statements that it calls by their lines.
    pub named: NamedStatements,
}

/// What a block other than the root assumes.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Case {
    pub disjunct: Vec<Piece>,
    /// The axiom that uses the disjunct, if the block is canceled within the steps shown.
    pub canceled_by: Option<Place>,
    /// Whether some sequent of the block is yet to be proved, within the steps shown.
    pub is_unfinished: bool,
    /// The splits that lead here. A shared block has several.
    pub opened_by: Vec<Place>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Node {
    pub content: Content,
    pub top: Top,
    /// The nodes above the line, left to right. Only `Top::Rule` has any.
    pub premises: Vec<usize>,
    /// The inference whose base this is. For a link, the root of the block that it leads to.
    pub place: Option<Place>,
    /// The step that puts `top` on this node, counted from 1 through the whole proof.
    pub step: Option<usize>,
    /// The longest stride that begins with this step.
    pub stride: Stride,
    /// A remark on the inference, set after the rule's name.
    pub mark: Option<String>,
    /// If a compact step starts here, whether it is opened into its inferences.
    pub is_opened: Option<bool>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Content {
    Sequent(Sequent),
    /// A boxed label: the proof goes on in the tree that has it.
    Link(Vec<Piece>),
    /// Anything else, such as a typing judgment.
    Judgment(Vec<Piece>),
}

/// What stands above a node.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Top {
    /// Nothing, as for an axiom or a link.
    Closed,
    /// It is yet to be proved.
    Open,
    /// ⋮, for this many inferences.
    Folded(usize),
    /// The same, where an excerpt ends.
    Cut(usize),
    /// A line, with this name at its right.
    Rule(Vec<Piece>),
}

/// How far one moves through a proof at a time.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Stride {
    #[default]
    Inference,
    Decide,
    Block,
}

impl Node {
    pub fn new(content: Content, top: Top) -> Node {
        Node {
            content,
            top,
            premises: Vec::new(),
            place: None,
            step: None,
            stride: Stride::Inference,
            mark: None,
            is_opened: None,
        }
    }
}

impl Tree {
    /// Adds a node as the next premise of `below`. Call it in the order of `nodes`.
    pub fn push(&mut self, below: Option<usize>, node: Node) -> usize {
        let index = self.nodes.len();
        if let Some(below) = below {
            self.nodes[below].premises.push(index);
        }
        self.nodes.push(node);
        index
    }
}
