//! Where the core's layout puts the sequents of a tree, given their sizes in the page's fonts.
//! Lengths are in ems.

use std::ops::Range;

use blockwise::internal::figure::{Content, Node, Top, Tree};
use blockwise::internal::kernel::Place;
use blockwise::internal::layout::{AsPart, Brick, Member, Packing, Room, outline, part_label};
use blockwise::internal::notation::Piece;

use super::lines::{Broken, Measured, boxed_width, shortened_to};
use crate::math;

// These must agree with figure.css.
pub const ROW: f32 = 1.66;
pub const LABEL_SIZE: f32 = 0.78;
/// In an outline, the indent of the lines that go on with a sequent.
const HANGING: f32 = 0.8;

const PACKING: Packing = Packing { separation: 1.3, snaps: false, nests: true };
const LABEL_GAP: f32 = 0.3;
/// Between the number of a part and its root, with room for the button that folds.
const PART_GAP: f32 = 1.1;
/// Of the mark that opens or closes a compact step.
const OPENER_WIDTH: f32 = 0.7;
/// Of "cancels the case", and of the note that leads to the axiom's rule or ⋮ with its count.
const NOTE_WIDTHS: (f32, f32) = (5.2, 2.6);
/// A longer line is hard to take in, even where there is room for it.
pub const LONGEST_LINE: f32 = 40.0;
/// Of the disjunct in a block's heading, and of the rest of that heading on one line.
const CASE_WIDTHS: (f32, f32) = (14.0, 11.0);

#[derive(Clone, Default)]
pub struct Placed {
    /// The node that it is a premise of.
    pub below: Option<usize>,
    /// The stretch of its pieces on each of its lines.
    pub lines: Vec<Range<usize>>,
    /// From the left of the tree, and up from its bottom.
    pub left: f32,
    pub bottom: f32,
    pub width: f32,
    /// The ends of the line over it, from the left of the tree.
    pub line: (f32, f32),
}

/// The boxed number of a part: where it is cut off, or beside its root.
pub struct Joint {
    /// The root of the part.
    pub node: usize,
    pub label: Vec<Piece>,
    pub is_heading: bool,
    pub left: f32,
    pub bottom: f32,
}

#[derive(Default)]
pub struct PlacedTree {
    pub tree: Tree,
    /// One for each of the tree's.
    pub nodes: Vec<Placed>,
    pub joints: Vec<Joint>,
    pub is_outline: bool,
    /// In an outline, the left, top and bottom of each branch, from the top down.
    pub guides: Vec<[f32; 3]>,
    pub width: f32,
    /// Where each row starts, from the lowest.
    pub row_starts: Vec<f32>,
    /// As much of the block's disjunct as its heading has room for.
    pub disjunct: Vec<Piece>,
}

impl PlacedTree {
    fn unplaced(tree: Tree, width: f32) -> PlacedTree {
        let mut nodes = vec![Placed::default(); tree.nodes.len()];
        for (at, node) in tree.nodes.iter().enumerate() {
            node.premises.iter().for_each(|&premise| nodes[premise].below = Some(at));
        }
        let room = CASE_WIDTHS.0.min(width - CASE_WIDTHS.1);
        let disjunct = tree.case.as_ref().map_or(Vec::new(), |it| shortened_to(&it.disjunct, room));
        PlacedTree { tree, nodes, disjunct, ..PlacedTree::default() }
    }

    /// With its premises above each sequent. It is an outline if one inference alone is too wide.
    pub fn as_tree(tree: Tree, width: f32, longest_line: f32) -> PlacedTree {
        PlacedTree::in_parts(tree, (width, f32::INFINITY), longest_line)
    }

    /// The same in as many columns of this width and height as it needs.
    pub fn in_parts(tree: Tree, (width, height): (f32, f32), longest_line: f32) -> PlacedTree {
        let mut placed = PlacedTree::unplaced(tree, width);
        let tree = std::mem::take(&mut placed.tree);
        let measured = Vec::from_iter(tree.nodes.iter().map(|node| Measured::of(&node.content)));
        // A note takes its room as a premise would. Each node has one after the tree's own bricks.
        let notes = Vec::from_iter(tree.nodes.len()..2 * tree.nodes.len());
        let mut bricks = Vec::new();
        for ((node, measured), note) in tree.nodes.iter().zip(&measured).zip(notes.chunks(1)) {
            let (as_part, premises) = match (&node.content, &node.top) {
                (Content::Link(_), _) => (AsPart::Never, &[][..]),
                (_, Top::Rule(_)) => (AsPart::Good, &*node.premises),
                _ => (AsPart::Poor, note),
            };
            let (size, name_width) = ((measured.width, 1.0), name_width(node));
            bricks.push(Brick { size, gap: 0.0, name_width, premises, as_part });
        }
        let note = |node| Brick { size: (note_width(&tree, node), 1.0), ..Brick::default() };
        bricks.extend(tree.nodes.iter().map(note));

        let link = (boxed_width(&part_label(&tree.label, tree.nodes.len())), 1.0);
        let fit = |width: f32| {
            let mut broken = Vec::from_iter(measured.iter().map(|it| it.broken(f32::INFINITY)));
            let room = Room { width, height: height / ROW, longest_line, link };
            let parts = PACKING.fit(&bricks, room, &mut |at, width| match measured.get(at) {
                Some(measured) => {
                    broken[at] = measured.broken(width);
                    (broken[at].size(), broken[at].lines.len())
                }
                None => (bricks[at].size, 1),
            })?;
            Some((parts, broken))
        };
        // A part needs room for its number too.
        let whole = fit(width).filter(|(parts, _)| parts.len() == 1);
        let Some((parts, broken)) = whole.or_else(|| fit(width - link.0 - PART_GAP)) else {
            return PlacedTree::as_outline(tree, width);
        };
        let mut stacked = Vec::new();
        for (number, members) in parts.iter().enumerate() {
            stacked.push(placed.place_part(&tree, number, members, &bricks, &broken));
        }
        placed.align(&parts, &stacked, height);
        PlacedTree { tree, ..placed }
    }

    /// Puts a part above those before it, flush left. Returns its width, rows and joints.
    fn place_part(
        &mut self,
        tree: &Tree,
        number: usize,
        members: &[Member],
        bricks: &[Brick],
        broken: &[Broken],
    ) -> Stacked {
        let brick = |member: &'_ Member| match (member.link, broken.get(member.brick)) {
            (Some(part), _) => ((boxed_width(&part_label(&tree.label, part)), 1.0), 0.0),
            (None, Some(broken)) => (broken.size(), bricks[member.brick].name_width),
            (None, None) => (bricks[member.brick].size, 0.0),
        };
        let own = members.iter().map(|member| {
            let (size, name_width) = brick(member);
            Brick { size, name_width, premises: &member.premises, ..Brick::default() }
        });
        let layout = PACKING.layout(&Vec::from_iter(own));
        let (root, label) = (&layout.extents[0], part_label(&tree.label, number));
        let heading = if number == 0 { 0.0 } else { boxed_width(&label) + PART_GAP };
        let shift = (heading - root.line.0).max(0.0);
        self.row_starts.extend((number > 0).then_some(f32::INFINITY));
        let (first_row, first_joint, mut rows) =
            (self.row_starts.len(), self.joints.len(), 0.0_f32);
        for (at, member) in members.iter().enumerate() {
            let (extent, corner) = (&layout.extents[at], layout.positions[at]);
            let (start, bottom) = (corner.left + shift, (first_row as f32 + corner.bottom) * ROW);
            let (node, left) = (member.brick, start + extent.body.0);
            let mut height = extent.body_height;
            if let Some(part) = member.link {
                let label = part_label(&tree.label, part);
                self.joints.push(Joint { node, label, is_heading: false, left, bottom });
            } else if let Some(Broken { width, lines }) = broken.get(node).cloned() {
                let line = (start + extent.line.0, start + extent.line.1);
                self.nodes[node] = Placed { lines, left, bottom, width, line, ..self.nodes[node] };
                height += f32::from(u8::from(matches!(tree.nodes[node].top, Top::Rule(_))));
            } else if !has_note(tree, &tree.nodes[node - tree.nodes.len()]) {
                // What shows only under the pointer needs no row of its own at the top.
                continue;
            }
            rows = rows.max(corner.bottom + height);
        }
        self.row_starts.extend(root.profile.iter().take(rows as usize).map(|row| row.0 + shift));
        if number > 0 {
            let (node, left) = (members[0].brick, root.line.0 + shift - heading);
            let bottom = self.nodes[node].bottom;
            self.joints.push(Joint { node, label, is_heading: true, left, bottom });
            self.row_starts[first_row] = self.row_starts[first_row].min(left);
        }
        let (rows, joints) = (first_row..self.row_starts.len(), first_joint..self.joints.len());
        Stacked { width: root.width + shift, rows, joints }
    }

    /// Centres the parts above each other, and starts another column where one would get too high.
    fn align(&mut self, parts: &[Vec<Member>], mut stacked: &[Stacked], height: f32) {
        let (starts, mut parts) = (std::mem::take(&mut self.row_starts), parts.iter());
        let mut edge = 0.0;
        while let [lowest, higher @ ..] = stacked {
            let fits = |part: &&Stacked| (part.rows.end - lowest.rows.start) as f32 * ROW <= height;
            let (column, rest) = stacked.split_at(1 + higher.iter().take_while(fits).count());
            let widest = column.iter().map(|part| part.width).fold(0.0, f32::max);
            for (part, members) in column.iter().zip(&mut parts) {
                let shift = edge + (widest - part.width) / 2.0;
                self.move_part(members, part, shift, lowest.rows.start as f32 * ROW);
                let rows = self.row_starts.len().max(part.rows.end - lowest.rows.start);
                self.row_starts.resize(rows, f32::INFINITY);
                for row in part.rows.clone() {
                    let start = &mut self.row_starts[row - lowest.rows.start];
                    *start = start.min(starts[row] + shift);
                }
            }
            self.width = edge + widest;
            (edge, stacked) = (self.width + PACKING.separation, rest);
        }
    }

    fn move_part(&mut self, members: &[Member], part: &Stacked, shift: f32, drop: f32) {
        for member in members.iter().filter(|member| member.link.is_none()) {
            if let Some(Placed { left, bottom, line, .. }) = self.nodes.get_mut(member.brick) {
                (*left, *bottom) = (*left + shift, *bottom - drop);
                *line = (line.0 + shift, line.1 + shift);
            }
        }
        for Joint { left, bottom, .. } in &mut self.joints[part.joints.clone()] {
            (*left, *bottom) = (*left + shift, *bottom - drop);
        }
    }

    /// With its premises under each sequent, and the names of the rules flush right.
    pub fn as_outline(tree: Tree, width: f32) -> PlacedTree {
        let width = width.min(1.2 * LONGEST_LINE);
        let mut placed = PlacedTree::unplaced(tree, width);
        let tree = &placed.tree;
        let indents = outline(&Vec::from_iter(tree.nodes.iter().map(|it| &*it.premises)), width);
        let mut tops = vec![0.0];
        for (at, (node, own)) in tree.nodes.iter().zip(&mut placed.nodes).enumerate() {
            let aside = match node.top {
                Top::Rule(_) => name_width(node),
                _ => LABEL_GAP + note_width(tree, node),
            };
            let (left, right) = (indents[at].left, width - aside);
            let lines = Measured::of(&node.content).broken(right - left - HANGING).lines;
            tops.push(tops[at] + lines.len() as f32 * ROW);
            *own = Placed { lines, left, width: right - left, line: (left, right), ..*own };
        }
        let height = tops[tree.nodes.len()];
        for (at, indent) in indents.iter().enumerate() {
            placed.nodes[at].bottom = height - tops[at + 1];
            placed
                .guides
                .extend(indent.branch_end.map(|end| [indent.left, tops[at], tops[end + 1]]));
        }
        let row_starts = vec![0.0; (height / ROW).round() as usize];
        PlacedTree { is_outline: true, width, row_starts, ..placed }
    }

    /// The node of an inference, if that is drawn.
    pub fn find(&self, place: Place) -> Option<usize> {
        let is_link = |node: &Node| matches!(node.content, Content::Link(_));
        self.tree.nodes.iter().position(|node| node.place == Some(place) && !is_link(node))
    }

    /// The middle of the lowest sequent.
    pub fn axis(&self) -> f32 {
        self.nodes[0].left + self.nodes[0].width / 2.0
    }

    /// Whether it is a tree in one part, with each sequent from the `first` on one line.
    pub fn is_whole(&self, first: usize) -> bool {
        let is_unbroken = self.nodes.iter().skip(first).all(|node| node.lines.len() == 1);
        !self.is_outline && self.joints.is_empty() && is_unbroken
    }
}

struct Stacked {
    width: f32,
    rows: Range<usize>,
    joints: Range<usize>,
}

impl Broken {
    fn size(&self) -> (f32, f32) {
        (self.width, self.lines.len() as f32)
    }
}

fn name_width(node: &Node) -> f32 {
    let Top::Rule(name) = &node.top else { return 0.0 };
    let opener = node.is_opened.map_or(0.0, |_| OPENER_WIDTH);
    LABEL_GAP + math::width(name) * LABEL_SIZE + opener + mark_width(node)
}

fn cancels(tree: &Tree, node: &Node) -> bool {
    let canceling = tree.case.as_ref().and_then(|case| case.canceled_by);
    canceling.is_some() && canceling == node.place
}

/// Whether something always shows above a leaf.
fn has_note(tree: &Tree, node: &Node) -> bool {
    node.mark.is_some() || cancels(tree, node) || matches!(node.top, Top::Folded(_) | Top::Cut(_))
}

fn note_width(tree: &Tree, node: &Node) -> f32 {
    let is_wide = cancels(tree, node) || matches!(node.top, Top::Folded(_) | Top::Cut(_));
    mark_width(node).max(if is_wide { NOTE_WIDTHS.0 } else { NOTE_WIDTHS.1 })
}

fn mark_width(node: &Node) -> f32 {
    node.mark.as_ref().map_or(0.0, |it| math::width(&[Piece::Word(format!(" {it}"))]) * LABEL_SIZE)
}
