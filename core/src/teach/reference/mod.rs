//! The rule reference: each rule as a figure, with how to read it.

mod labelled;
mod ladder;
mod sclp;

use super::written::content;
use crate::figure::{Content, Node, Top, Tree};
use crate::kernel::Side;
use crate::notation::Piece;

/// The rules of a calculus, or a group of them.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct RuleSet {
    /// As `--calculus` names it. An inference's rule is looked up by this and by its name.
    pub calculus: &'static str,
    pub title: &'static str,
    /// In the markup of [`marked_up`](super::marked_up), as are the texts of the schemas.
    pub introduction: &'static str,
    pub schemas: Vec<Schema>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Schema {
    /// As a figure sets it beside an inference.
    pub name: Vec<Piece>,
    pub tree: Tree,
    /// What the rule does, read upward, and its side conditions.
    pub reading: &'static str,
    /// Of a rule of the labelled calculus.
    pub in_tableaux: Option<TableauSchema>,
}

/// A rule as a tableau applies it, from the top down.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TableauSchema {
    pub name: Vec<Piece>,
    /// What the branch must have. A line that is no formula has no sign.
    pub given: Vec<(Option<Side>, Vec<Piece>)>,
    /// What each branch below it gains. With none, the branch closes.
    pub branches: Vec<Vec<(Option<Side>, Vec<Piece>)>>,
    pub reading: &'static str,
}

/// Every rule set, in the order of the reference.
pub fn rule_sets() -> Vec<RuleSet> {
    [sclp::rule_sets(), labelled::rule_sets(), ladder::rule_sets()].concat()
}

impl Schema {
    /// From text such as `Γ ⊢ □G^μ, Δ`. A rule without premises has no line.
    pub fn written(name: Vec<Piece>, premises: &[&str], base: &str, reading: &'static str) -> Self {
        let premises = premises.iter().copied().map(content).collect();
        Schema::new(name, premises, content(base), reading)
    }

    pub fn new(
        name: Vec<Piece>,
        premises: Vec<Content>,
        base: Content,
        reading: &'static str,
    ) -> Self {
        let top = match premises.is_empty() {
            true => Top::Closed,
            false => Top::Rule(name.clone()),
        };
        let mut tree = Tree::default();
        let root = tree.push(None, Node::new(base, top));
        for premise in premises {
            tree.push(Some(root), Node::new(premise, Top::Closed));
        }
        Schema { name, tree, reading, in_tableaux: None }
    }
}
