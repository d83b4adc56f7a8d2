//! The shape of an arrow between two worlds.

use crate::widgets::Rect;

pub type Point = (f64, f64);

/// Between a world and the tip of an arrow, in ems.
const CLEARANCE: f64 = 0.2;
pub const LOOP_HEIGHT: f64 = 1.9;

pub struct Curve {
    /// The ends and the controls of a cubic curve.
    pub points: [Point; 4],
    /// Where its label goes.
    pub middle: Point,
}

fn centre(card: Rect) -> Point {
    (card.left + card.width / 2.0, card.top + card.height / 2.0)
}

/// Where the ray from the centre of a card towards a point leaves the card.
fn exit(card: Rect, towards: Point) -> Point {
    let (x, y) = centre(card);
    let (right, down) = (towards.0 - x, towards.1 - y);
    let to_side = (card.width / 2.0 + CLEARANCE) / right.abs();
    let share = to_side.min((card.height / 2.0 + CLEARANCE) / down.abs());
    (x + right * share, y + down * share)
}

impl Curve {
    fn new(points: [Point; 4]) -> Curve {
        let [a, b, c, d] = points;
        let blend = |a: f64, b: f64, c: f64, d: f64| (a + 3.0 * (b + c) + d) / 8.0;
        Curve { points, middle: (blend(a.0, b.0, c.0, d.0), blend(a.1, b.1, c.1, d.1)) }
    }

    pub fn loop_over(card: Rect) -> Curve {
        let (x, y) = (centre(card).0, card.top - CLEARANCE);
        let top = y - LOOP_HEIGHT;
        Curve::new([(x - 0.6, y), (x - 1.6, top), (x + 1.6, top), (x + 0.6, y)])
    }

    /// It bows to its left by `bow`, so that opposite arrows stay apart.
    pub fn between(from: Rect, to: Rect, bow: f64) -> Curve {
        let (a, b) = (centre(from), centre(to));
        let (right, down) = (b.0 - a.0, b.1 - a.1);
        let aside = bow / right.hypot(down);
        let apex = (a.0 + right / 2.0 + down * aside, a.1 + down / 2.0 - right * aside);
        let (start, end) = (exit(from, apex), exit(to, apex));
        let control = |end: Point| ((end.0 + 2.0 * apex.0) / 3.0, (end.1 + 2.0 * apex.1) / 3.0);
        Curve::new([start, control(start), control(end), end])
    }
}
