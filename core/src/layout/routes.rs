//! The way of each arrow of a diagram, and the place of its label. Each takes the first of its
//! possible routes that is clear of the worlds and of the other routes, or else the least tangled.

use itertools::iproduct;

use super::diagram::{Curve, Plate, Point, between, bounds};
use crate::figure::Edge;

/// How far an arrow bends, tried in turn.
const BENDS: [f32; 15] =
    [0.0, 1.2, -1.2, 2.1, -2.1, 3.0, -3.0, 4.5, -4.5, 6.0, -6.0, 8.0, -8.0, 10.0, -10.0];
/// An arrow that no bend will clear turns aside at each end by one of these angles, in radians,
const TURNS: [f32; 11] = [0.0, 0.35, -0.35, 0.7, -0.7, 1.1, -1.1, 1.5, -1.5, 1.9, -1.9];
/// and keeps that course for about this part of its way.
const REACHES: [f32; 3] = [0.3, 0.55, 0.85];
/// How far along its arrow a label stands, likewise.
const STATIONS: [f32; 9] = [0.5, 0.4, 0.6, 0.3, 0.7, 0.22, 0.78, 0.15, 0.85];
/// The sides and the corners of a world that its loop may stand on, in a diagram that runs across.
/// The page has a knob on the last.
const LOOP_SIDES: [Point; 8] = [
    (0.0, -1.0),
    (0.0, 1.0),
    (-1.0, 0.0),
    (-1.0, -1.0),
    (1.0, -1.0),
    (-1.0, 1.0),
    (1.0, 1.0),
    (1.0, 0.0),
];
/// Each arrow is held against every other. Of more than this many, each only avoids the worlds.
const MOST_EDGES_UNTANGLED: usize = 40;
/// Of more than this many some are bound to meet, so each chooses once, and detours only for a world.
const MOST_EDGES_SPARSE: usize = 16;
const ROUNDS: usize = 4;
const SEGMENTS: usize = 16;

/// What counts against a route: it meets a world, it meets a label or a loop, it runs along another
/// arrow or is too short to see, or it touches an arrow's head.
const ON_A_WORLD: u32 = 100;
const ON_A_MARK: u32 = 20;
const ALONGSIDE: u32 = 5;
const ON_A_HEAD: u32 = 1;

/// A rectangle, by its top left and its bottom right.
#[derive(Clone, Copy)]
struct Area(Point, Point);

impl Area {
    fn around((x, y): Point, reach: Point) -> Area {
        Area((x - reach.0, y - reach.1), (x + reach.0, y + reach.1))
    }

    fn of(plate: &Plate, margin: f32) -> Area {
        Area::around(plate.centre, (plate.size.0 / 2.0 + margin, plate.size.1 / 2.0 + margin))
    }

    fn meets(self, Area(least, most): Area) -> bool {
        self.0.0 <= most.0 && least.0 <= self.1.0 && self.0.1 <= most.1 && least.1 <= self.1.1
    }

    fn is_cut_by(self, from: Point, to: Point) -> bool {
        let Area(least, most) = self;
        let side = |(x, y): Point| (to.0 - from.0) * (y - from.1) < (to.1 - from.1) * (x - from.0);
        let own = Area((from.0.min(to.0), from.1.min(to.1)), (from.0.max(to.0), from.1.max(to.1)));
        // The line parts the ends of one of the diagonals.
        self.meets(own)
            && (side(least) != side(most) || side((least.0, most.1)) != side((most.0, least.1)))
    }
}

#[derive(Clone, Copy)]
pub(super) struct Route {
    pub curve: Curve,
    /// The centre of its label.
    pub station: Point,
    points: [Point; SEGMENTS + 1],
    extent: Area,
    /// What nothing else may cross: its label, and all of a loop.
    marks: [Option<Area>; 2],
}

impl Route {
    fn along(curve: Curve) -> Route {
        let points = std::array::from_fn(|step| curve.at(step as f32 / SEGMENTS as f32));
        let (least, most) = bounds(points);
        let (station, extent) = (points[SEGMENTS / 2], Area(least, most));
        Route { curve, station, points, extent, marks: [None; 2] }
    }

    fn labelled(mut self, station: Point, (width, height): Point) -> Route {
        self.station = station;
        self.marks[0] = Some(Area::around(station, (width / 2.0 + 0.1, height / 2.0)));
        self
    }

    fn crosses(&self, area: Area) -> bool {
        self.extent.meets(area) && self.points.windows(2).any(|it| area.is_cut_by(it[0], it[1]))
    }

    fn passes(&self, point: Point) -> bool {
        self.crosses(Area::around(point, (0.25, 0.25)))
    }

    /// How much the line of `other` is in the way of this route.
    fn hindrance(&self, other: &Route) -> u32 {
        let crossed = self.marks.iter().flatten().filter(|&&mark| other.crosses(mark)).count();
        let shared = self.points.iter().step_by(2).filter(|&&point| other.passes(point)).count();
        ON_A_MARK * crossed as u32
            + ALONGSIDE * shared.saturating_sub(3) as u32
            + ON_A_HEAD * u32::from(other.passes(self.points[SEGMENTS]))
    }
}

struct Router<'a> {
    worlds: &'a [Plate],
    edges: &'a [Edge],
    labels: &'a [Plate],
    is_across: bool,
    routes: Vec<Option<Route>>,
}

/// A route for each edge, and whether more room between the worlds might make them clearer.
pub(super) fn routes(
    worlds: &[Plate],
    edges: &[Edge],
    labels: &[Plate],
    is_across: bool,
) -> (Vec<Route>, bool) {
    let mut router = Router { worlds, edges, labels, is_across, routes: vec![None; edges.len()] };
    let mut is_tangled = false;
    for _ in 0..ROUNDS {
        is_tangled = false;
        // A loop has the most places to go, so it chooses last.
        for of_loops in [false, true] {
            for at in (0..edges.len()).filter(|&at| (edges[at].from == edges[at].to) == of_loops) {
                let (tangle, route) = router.best(at);
                router.routes[at] = Some(route);
                is_tangled |= tangle >= ALONGSIDE && edges.len() <= MOST_EDGES_SPARSE;
            }
        }
        if !is_tangled {
            break;
        }
    }
    (router.routes.into_iter().flatten().collect(), is_tangled)
}

impl Router<'_> {
    fn untangles(&self) -> bool {
        self.edges.len() <= MOST_EDGES_UNTANGLED
    }

    /// The count stops once it has reached `enough`.
    fn tangle(&self, at: usize, route: &Route, enough: u32) -> u32 {
        let (edge, marks) = (&self.edges[at], route.marks.iter().flatten());
        let mut tangle = 0;
        for (index, world) in self.worlds.iter().enumerate() {
            let margin = if index == edge.from || index == edge.to { -0.02 } else { 0.3 };
            let is_met = route.crosses(Area::of(world, margin))
                || route.marks[0].is_some_and(|label| label.meets(Area::of(world, 0.0)));
            tangle += ON_A_WORLD * u32::from(is_met);
        }
        let head = Area::around(route.points[SEGMENTS], (0.3, 0.3));
        tangle += ALONGSIDE * u32::from(route.marks[0].is_some_and(|label| label.meets(head)));
        let is_short =
            edge.from != edge.to && head.meets(Area::around(route.points[0], (0.7, 0.7)));
        tangle += ALONGSIDE * u32::from(is_short);
        let others = if self.untangles() { &self.routes[..] } else { &[] };
        for (index, other) in others.iter().enumerate() {
            if tangle >= enough {
                break;
            }
            let Some(other) = other.as_ref().filter(|_| index != at) else { continue };
            let is_met = |&&own: &&Area| other.marks.iter().flatten().any(|it| it.meets(own));
            tangle += route.hindrance(other)
                + other.hindrance(route)
                + ON_A_MARK * marks.clone().filter(is_met).count() as u32;
        }
        tangle
    }

    fn best(&self, at: usize) -> (u32, Route) {
        let (edge, size) = (&self.edges[at], self.labels[at].size);
        let (from, to) = (&self.worlds[edge.from], &self.worlds[edge.to]);
        let mut best = (u32::MAX, Route::along(Curve([from.centre; 4])));
        let offer = |best: &mut (u32, Route), route: Route| {
            let tangle = if best.0 > 0 { self.tangle(at, &route, best.0) } else { 0 };
            if tangle < best.0 {
                *best = (tangle, route);
            }
        };
        if edge.from == edge.to {
            for (x, y) in LOOP_SIDES {
                let side = if self.is_across { (x, y) } else { (-y, x) };
                offer(&mut best, looped(from, side, (!edge.label.is_empty()).then_some(size)));
            }
            return best;
        }
        let has_return = self.edges.iter().any(|it| (it.to, it.from) == (edge.from, edge.to));
        let offer_curve = |best: &mut (u32, Route), curve: Curve| {
            let route = Route::along(curve);
            if edge.label.is_empty() {
                offer(best, route);
            } else if self.tangle(at, &route, best.0) < best.0 {
                for &part in &STATIONS[usize::from(has_return)..] {
                    offer(best, route.labelled(curve.at(part), size));
                }
            }
        };
        for &bend in &BENDS[usize::from(has_return)..] {
            if best.0 > 0 {
                offer_curve(&mut best, bent(from, to, bend));
            }
        }
        let intolerable = if self.edges.len() > MOST_EDGES_SPARSE { ON_A_WORLD } else { ALONGSIDE };
        for (reach, leaving, arriving) in iproduct!(REACHES, TURNS, TURNS) {
            if best.0 < intolerable || !self.untangles() {
                break;
            }
            let ((tail, first), (head, second)) =
                (course(from, to, leaving, reach), course(to, from, -arriving, reach));
            offer_curve(&mut best, Curve([tail, first, second, head]));
        }
        best
    }
}

/// Where a detour meets `world`, and its control point there.
fn course(world: &Plate, other: &Plate, turn: f32, reach: f32) -> (Point, Point) {
    let (x, y) = (other.centre.0 - world.centre.0, other.centre.1 - world.centre.1);
    let (sine, cosine) = turn.sin_cos();
    let way = (x * cosine - y * sine, x * sine + y * cosine);
    let end = world.exit((world.centre.0 + way.0, world.centre.1 + way.1));
    (end, (end.0 + reach * way.0, end.1 + reach * way.1))
}

fn bent(from: &Plate, to: &Plate, bend: f32) -> Curve {
    let (across, down) = (to.centre.0 - from.centre.0, to.centre.1 - from.centre.1);
    let reach = 2.0 * bend / across.hypot(down);
    let middle = between(from.centre, to.centre, 0.5);
    let apex = (middle.0 + down * reach, middle.1 - across * reach);
    let (tail, head) = (from.exit(apex), to.exit(apex));
    let middle = between(tail, head, 0.5);
    let apex = (middle.0 + down * reach / 2.0, middle.1 - across * reach / 2.0);
    Curve([tail, between(tail, apex, 0.67), between(head, apex, 0.67), head])
}

/// With its label, of this size, just beyond it.
fn looped(Plate { centre, size, .. }: &Plate, side: Point, label: Option<Point>) -> Route {
    let foot = (centre.0 + side.0 * size.0 / 2.0, centre.1 + side.1 * size.1 / 2.0);
    let (x, y) = between((0.0, 0.0), side, 1.0 / side.0.hypot(side.1));
    let point = |(along, out): Point| (foot.0 + x * out - y * along, foot.1 + y * out + x * along);
    let mut route =
        Route::along(Curve([(-0.4, 0.15), (-1.3, 2.0), (1.3, 2.0), (0.4, 0.15)].map(point)));
    let Area(least, most) = route.extent;
    route.marks[1] = Some(Area((least.0 - 0.1, least.1 - 0.1), (most.0 + 0.1, most.1 + 0.1)));
    label.map_or(route, |(width, height)| {
        let tip = route.station;
        route.labelled(
            (tip.0 + side.0 * width / 2.0, tip.1 + side.1 * height / 2.0),
            (width, height),
        )
    })
}
