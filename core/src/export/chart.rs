//! The verdicts over a family of logics, as a drawing with a caption or as lines.

use super::diagram::{Curve, Diagram, Plate};
use super::line::Line;
use super::listing::{prose, words};
use super::medium::Medium;
use crate::figure::{Chart, Spot};
use crate::notation::Piece;

/// How far the drawing may be squeezed, across and down, before its names are in the way.
const LEAST_SCALE: (f32, f32) = (0.85, 0.7);
const PADDING: (f32, f32) = (0.4, 0.15);
const MARGIN: f32 = 0.2;

/// Says which spots have which verdict, or with a drawing how to tell.
pub fn lines(chart: &Chart, is_drawn: bool) -> Vec<Line> {
    let mut sentences = Vec::new();
    if is_drawn {
        let has_unknown = chart.spots.iter().any(|spot| spot.holds.is_none());
        let unknown = if has_unknown { " With a question mark: unknown." } else { "" };
        sentences.push(format!("Framed: proved. Heavy frame: weakest. Bare: refuted.{unknown}"));
    } else {
        for (word, holds) in [("Proved", Some(true)), ("Refuted", Some(false)), ("Unknown", None)] {
            let names = chart.names(|spot| spot.holds == holds);
            let sentence = || format!("{word} {}.", chart.family.phrase(&names));
            sentences.extend((!names.is_empty()).then(sentence));
        }
    }
    sentences.extend((!chart.notes.is_empty()).then(|| chart.notes.join(" ")));
    let rest = sentences.iter().map(|sentence| Line::of(words(sentence)));
    [Line::of(&*chart.query), prose(&chart.summary())].into_iter().chain(rest).collect()
}

/// `None` if the medium has no room for it above a caption of this height.
pub fn diagram(chart: &Chart, medium: &Medium, caption: f32) -> Option<Diagram> {
    let plate = |spot: &Spot| {
        let mark = if spot.holds.is_none() { "?" } else { "" };
        let name = Line::of([Piece::Word(format!("{}{mark}", spot.name))]);
        let size = (medium.width_of(&name) + 2.0 * PADDING.0, medium.line_height + 2.0 * PADDING.1);
        Plate { centre: spot.position, size, lines: vec![name] }
    };
    let largest = |sizes: &mut dyn Iterator<Item = (f32, f32)>| {
        sizes.fold((0.0_f32, 0.0_f32), |most, it| (most.0.max(it.0), most.1.max(it.1)))
    };
    let span = largest(&mut chart.spots.iter().map(|spot| spot.position));
    let rim = largest(&mut chart.spots.iter().map(|spot| plate(spot).size));
    let rim = (rim.0 + 2.0 * MARGIN, rim.1 + 2.0 * MARGIN);
    let room = (medium.width - rim.0, medium.height - caption - medium.block_gap - rim.1 - MARGIN);
    let scale = ((room.0 / span.0).min(1.0), (room.1 / span.1).min(1.0));
    if !medium.has_pictures || scale.0 < LEAST_SCALE.0 || scale.1 < LEAST_SCALE.1 {
        return None;
    }
    let placed = |spot: &Spot| {
        let (x, y) = spot.position;
        Plate { centre: (x * scale.0 + rim.0 / 2.0, y * scale.1 + rim.1 / 2.0), ..plate(spot) }
    };
    let arrow = |(weak, strong)| {
        let (weak, strong) = (placed(weak), placed(strong));
        let (tail, head) = (weak.exit(strong.centre), strong.exit(weak.centre));
        let middle = ((tail.0 + head.0) / 2.0, (tail.1 + head.1) / 2.0);
        Curve([tail, middle, middle, head])
    };
    let (mut framed, bare): (Vec<_>, Vec<_>) =
        chart.spots.iter().partition(|spot| spot.holds == Some(true));
    framed.sort_by_key(|spot| !chart.is_weakest(spot));
    Some(Diagram {
        size: (span.0 * scale.0 + rim.0, span.1 * scale.1 + rim.1),
        worlds: framed.into_iter().map(placed).collect(),
        corner: (0.0, 0.0),
        heavy: chart.weakest().len(),
        arrows: chart.edges().into_iter().map(arrow).collect(),
        labels: bare.into_iter().map(placed).collect(),
    })
}
