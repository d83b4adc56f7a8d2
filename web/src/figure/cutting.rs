//! A few rows cut out of a block's tree, with `⋮` for what stands above and below them.

use blockwise::internal::figure::{Content, Node, Top, Tree};

/// The inferences at and above a node.
fn size_at(tree: &Tree, node: usize) -> usize {
    let (mut size, mut pending) = (0, vec![node]);
    while let Some(node) = pending.pop().map(|at| &tree.nodes[at]) {
        pending.extend(&node.premises);
        size += match (&node.content, &node.top) {
            (Content::Link(_), _) | (_, Top::Open) => 0,
            (_, &(Top::Folded(hidden) | Top::Cut(hidden))) => hidden,
            _ => 1,
        };
    }
    size
}

/// The node that this one is a premise of.
pub fn below(tree: &Tree, node: usize) -> Option<usize> {
    tree.nodes[..node].iter().rposition(|it| it.premises.contains(&node))
}

/// From `root` up through `height` inferences. It keeps the block's heading.
pub fn cutting(tree: &Tree, root: usize, height: usize) -> Tree {
    let below = below(tree, root).map_or(tree.below, |at| tree.nodes[at].place);
    let (label, case, named) = (tree.label.clone(), tree.case.clone(), tree.named.clone());
    let mut cut = Tree { label, case, named, below, nodes: Vec::new() };
    let mut pending = vec![(None, root, height)];
    while let Some((below, at, height)) = pending.pop() {
        let whole = &tree.nodes[at];
        let mut node = Node { premises: Vec::new(), ..whole.clone() };
        if height == 0 && !whole.premises.is_empty() {
            node.top = Top::Cut(size_at(tree, at));
        }
        let index = Some(cut.push(below, node));
        let premises = whole.premises.iter().rev().filter(|_| height > 0);
        pending.extend(premises.map(|&premise| (index, premise, height - 1)));
    }
    cut
}
