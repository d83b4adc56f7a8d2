//! The geometry of a countermodel's drawing, in ems with y down, for the page, SVG and TikZ alike.

use super::line::Line;
use super::routes::routes;
use crate::figure::{Edge, Graph, Vertex};

pub type Point = (f32, f32);

const PADDING: f32 = 0.5;
/// Where arrows are tangled, the gaps between worlds are widened by each of these in turn.
const WIDENINGS: [f32; 4] = [0.0, 1.5, 3.5, 6.0];
/// The least gap between worlds that the user has placed, and what an arrow between them adds to it.
const LEAST_GAP: f32 = 0.8;
const SHORTEST_ARROW: f32 = 1.2;

/// How a medium sets the text of a diagram.
pub struct Ruler<'a> {
    pub width_of: &'a dyn Fn(&Line) -> f32,
    pub line_height: f32,
    /// A world is no narrower than the first, and its atoms are broken into lines at the second.
    pub world_widths: (f32, f32),
}

#[derive(Clone, Debug, Default)]
pub struct Diagram {
    pub size: Point,
    /// Where its top left corner lies among the places of the graph.
    pub corner: Point,
    pub worlds: Vec<Plate>,
    /// How many of the first worlds have a heavy frame.
    pub heavy: usize,
    pub arrows: Vec<Curve>,
    pub labels: Vec<Plate>,
}

/// Centred lines in a rectangle.
#[derive(Clone, Debug)]
pub struct Plate {
    pub centre: Point,
    pub size: Point,
    pub lines: Vec<Line>,
}

/// A cubic Bézier curve, from tail to head.
#[derive(Clone, Copy, Debug)]
pub struct Curve(pub [Point; 4]);

pub(super) fn between(from: Point, to: Point, part: f32) -> Point {
    (from.0 + (to.0 - from.0) * part, from.1 + (to.1 - from.1) * part)
}

/// The top left and the bottom right of a rectangle around the points.
pub(super) fn bounds(points: impl IntoIterator<Item = Point>) -> (Point, Point) {
    let none = ((f32::MAX, f32::MAX), (f32::MIN, f32::MIN));
    points.into_iter().fold(none, |(least, most), (x, y)| {
        ((least.0.min(x), least.1.min(y)), (most.0.max(x), most.1.max(y)))
    })
}

impl Curve {
    pub(super) fn at(self, part: f32) -> Point {
        let [a, b, c, d] = self.0;
        let [a, b, c] = [(a, b), (b, c), (c, d)].map(|(from, to)| between(from, to, part));
        between(between(a, b, part), between(b, c, part), part)
    }

    fn samples(self) -> impl Iterator<Item = Point> {
        (0..=32).map(move |step| self.at(step as f32 / 32.0))
    }
}

impl Plate {
    fn new(lines: Vec<Line>, ruler: &Ruler, padding: f32) -> Plate {
        let width = lines.iter().map(ruler.width_of).fold(0.0, f32::max);
        let height = lines.len() as f32 * ruler.line_height;
        Plate { centre: (0.0, 0.0), size: (width + 2.0 * padding, height + 1.2 * padding), lines }
    }

    fn of_world(world: &Vertex, ruler: &Ruler) -> Plate {
        let mut lines = vec![Line::of(&*world.name)];
        for line in world.lists() {
            lines.extend(Line::of(line).wrapped(ruler.world_widths.1, ruler.width_of));
        }
        let mut plate = Plate::new(lines, ruler, PADDING);
        plate.size.0 = plate.size.0.max(ruler.world_widths.0);
        plate
    }

    fn is_within(&self, gap: Point, other: &Plate) -> bool {
        (self.centre.0 - other.centre.0).abs() < (self.size.0 + other.size.0) / 2.0 + gap.0
            && (self.centre.1 - other.centre.1).abs() < (self.size.1 + other.size.1) / 2.0 + gap.1
    }

    /// Just outside the border, on the way to `target`.
    pub fn exit(&self, target: Point) -> Point {
        let across = (self.size.0 / 2.0 + 0.15) / (target.0 - self.centre.0).abs();
        let down = (self.size.1 / 2.0 + 0.15) / (target.1 - self.centre.1).abs();
        between(self.centre, target, across.min(down))
    }

    fn corners(&self) -> [Point; 2] {
        let (x, y) = self.centre;
        [-0.5, 0.5].map(|half| (x + half * self.size.0, y + half * self.size.1))
    }
}

impl Diagram {
    /// Unless the graph has places, its columns run across, or else from the top down.
    pub fn new(graph: &Graph, ruler: &Ruler, is_across: bool) -> Diagram {
        let plate = |world| Plate::of_world(world, ruler);
        let label = |edge: &Edge| Plate::new(vec![Line::of(&*edge.label)], ruler, 0.15);
        let labels: Vec<Plate> = graph.edges.iter().map(label).collect();
        let mut diagram = Diagram {
            worlds: graph.worlds.iter().map(plate).collect(),
            heavy: 1,
            ..Diagram::default()
        };
        let mut found = Vec::new();
        for widening in WIDENINGS {
            match graph.places.is_empty() {
                true => diagram.place_worlds(graph, &labels, is_across, widening),
                false => diagram.place_as_given(graph, &labels),
            }
            let is_tangled;
            (found, is_tangled) = routes(&diagram.worlds, &graph.edges, &labels, is_across);
            if !is_tangled || !graph.places.is_empty() {
                break;
            }
        }
        for ((edge, label), route) in graph.edges.iter().zip(labels).zip(found) {
            diagram.arrows.push(route.curve);
            if !edge.label.is_empty() {
                diagram.labels.push(Plate { centre: route.station, ..label });
            }
        }
        diagram.crop();
        diagram
    }

    /// Across if that is no wider than `width`, or else from the top down with as many worlds
    /// abreast as fit. If nothing fits, it is the narrowest of these.
    pub fn within(graph: &Graph, ruler: &Ruler, width: f32) -> Diagram {
        let mut best = Diagram::new(graph, ruler, true);
        for abreast in [usize::MAX, 6, 4, 3, 2, 1] {
            if best.size.0 > width {
                let next = Diagram::new(&graph.reflowed(abreast), ruler, false);
                best = if next.size.0 < best.size.0 { next } else { best };
            }
        }
        best
    }

    fn place_worlds(&mut self, graph: &Graph, labels: &[Plate], is_across: bool, widening: f32) {
        // A point as (along the columns, along the rows), and back.
        let turned = |(x, y): Point| if is_across { (x, y) } else { (y, x) };
        let largest = |plates: &[Plate], part: fn(Point) -> f32| {
            let sizes = plates.iter().map(|plate| part(turned(plate.size)));
            sizes.fold(0.0, f32::max)
        };
        let has_loops = graph.edges.iter().any(|edge| edge.from == edge.to);
        let for_loops = if has_loops { 1.4 + largest(labels, |size| size.1) } else { 0.0 };
        let broadest = largest(&self.worlds, |size| size.1).max(largest(labels, |size| size.1));
        let pitch = broadest + 1.2 + for_loops + widening;
        let gap = 3.0 + largest(labels, |size| size.0) + widening;
        let mut depths = vec![0.0_f32; graph.worlds.iter().fold(0, |n, it| n.max(it.column + 1))];
        for (world, plate) in graph.worlds.iter().zip(&self.worlds) {
            depths[world.column] = depths[world.column].max(turned(plate.size).0);
        }
        for (world, plate) in graph.worlds.iter().zip(&mut self.worlds) {
            let before: f32 = depths[..world.column].iter().map(|depth| depth + gap).sum();
            plate.centre = turned((before + depths[world.column] / 2.0, world.row * pitch));
        }
    }

    /// A world that has grown into an earlier one, or over an arrow between them, gives way.
    fn place_as_given(&mut self, graph: &Graph, labels: &[Plate]) {
        for (world, &place) in graph.places.iter().enumerate().take(self.worlds.len()) {
            let mut gaps = vec![(LEAST_GAP, LEAST_GAP); world];
            for (edge, label) in graph.edges.iter().zip(labels) {
                if edge.from != edge.to && edge.from.max(edge.to) == world {
                    let (gap, bare) =
                        (&mut gaps[edge.from.min(edge.to)], LEAST_GAP + SHORTEST_ARROW);
                    let size = if edge.label.is_empty() { (0.0, 0.0) } else { label.size };
                    *gap = (gap.0.max(bare + size.0), gap.1.max(bare + size.1));
                }
            }
            let (earlier, rest) = self.worlds.split_at_mut(world);
            let (own, mut way) = (&mut rest[0], None);
            own.centre = place;
            while let Some((other, _)) =
                earlier.iter().zip(&gaps).find(|&(other, &gap)| own.is_within(gap, other))
            {
                // It keeps to one direction, and so gets clear of them all in the end.
                let away = (own.centre.0 - other.centre.0 + 0.01, own.centre.1 - other.centre.1);
                let (x, y) = *way.get_or_insert(away);
                let step = 0.25 / x.hypot(y);
                own.centre = (own.centre.0 + x * step, own.centre.1 + y * step);
            }
        }
    }

    /// Moves everything to the origin, and sets the size.
    fn crop(&mut self) {
        let corners = self.worlds.iter().chain(&self.labels).flat_map(Plate::corners);
        let points = corners.chain(self.arrows.iter().flat_map(|curve| curve.samples()));
        let (least, most) = bounds(points);
        let (least, most) = ((least.0 - 0.2, least.1 - 0.2), (most.0 + 0.2, most.1 + 0.2));
        let centres = self.worlds.iter_mut().chain(&mut self.labels).map(|plate| &mut plate.centre);
        for point in centres.chain(self.arrows.iter_mut().flat_map(|curve| &mut curve.0)) {
            *point = (point.0 - least.0, point.1 - least.1);
        }
        (self.corner, self.size) = (least, (most.0 - least.0, most.1 - least.1));
    }
}
