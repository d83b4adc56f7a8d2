//! The chart of how the search grows: a plot for each measure, on a log scale, above one key.

use super::diagram::Point;
use super::line::Line;
use super::listing::{prose, text};
use super::medium::Medium;
use super::picture::{Pen, Picture, SQUARE, Tint};
use crate::figure::search::{Growth, Series};
use crate::figure::{Prose, grouped};
use crate::notation::{Letter, Piece, Sign};

/// In ems, like all that follows. Two plots that cannot each have this stand one above the other.
const NARROWEST_PLOT: f32 = 15.0;
const PLOT_HEIGHTS: (f32, f32) = (7.0, 14.0);
/// Around the axes, for the title, the powers of ten and the numbers of ambiguities.
const ABOVE: f32 = 2.1;
const BELOW: f32 = 2.0;
const LEFT: f32 = 4.2;
const RIGHT: f32 = 1.0;
const KEY_ENTRY: (f32, f32) = (12.5, 1.4);

pub fn caption() -> Line {
    let letter = |letter| Piece::Meta(Letter::from(letter));
    let each = |name| vec![letter(name), Piece::Subscript(vec![letter('i')])];
    let boxed = |first, sign: Sign, second| {
        let open = vec![Piece::Necessary(String::new()), Sign::Open.into()];
        [open, each(first), vec![sign.into()], each(second), vec![Sign::Close.into()]].concat()
    };
    let goal = [vec![Piece::Necessary(String::new())], each('a')].concat();
    prose(&Prose::new(
        "The problem has {} ambiguities {}, each settled by {}, and asks for every {}. \
         It is searched with and without its boxes. The scales are logarithmic.",
        [vec![letter('n')], boxed('a', Sign::Or, 'b'), boxed('b', Sign::Implies, 'a'), goal],
    ))
}

/// `None` if the medium has no room for it above a caption of this height.
pub fn picture(growth: &Growth, medium: &Medium, caption: f32) -> Option<Picture> {
    let across = if medium.width >= 2.0 * NARROWEST_PLOT { 2 } else { 1 };
    let entries = if medium.width >= 2.0 * KEY_ENTRY.0 { 2 } else { 1 };
    let (down, key_height) = ((2 / across) as f32, (4 / entries) as f32 * KEY_ENTRY.1);
    let room = (medium.height - medium.block_gap - caption - key_height - 0.1) / down;
    let size = (medium.width / across as f32, room.min(PLOT_HEIGHTS.1 + ABOVE + BELOW));
    if !medium.has_pictures || size.1 - ABOVE - BELOW < PLOT_HEIGHTS.0 {
        return None;
    }
    let bottom = down * size.1;
    let mut picture = Picture { size: (medium.width, bottom + key_height), elements: Vec::new() };
    for measure in 0..Growth::MEASURES.len() {
        let corner = ((measure % across) as f32 * size.0, (measure / across) as f32 * size.1);
        plot(&mut picture, growth, measure, (corner, size), medium);
    }
    let margin = (medium.width - entries as f32 * KEY_ENTRY.0) / 2.0;
    for (index, series) in Growth::SERIES.into_iter().enumerate() {
        let left = margin + (index % entries) as f32 * KEY_ENTRY.0;
        let level = bottom + ((index / entries) as f32 + 0.5) * KEY_ENTRY.1;
        curve(&mut picture, series, &[(left + 0.5, level), (left + 2.7, level)]);
        picture.text((left + 3.5, level + 0.3), text(series.name), Tint::Ink);
    }
    Some(picture)
}

/// For a format without pictures.
pub fn lines(growth: &Growth) -> Vec<Line> {
    let line = |series: usize, measure: usize| {
        let runs = (1..=Growth::MOST_AMBIGUITIES).map(|count| growth.get(count, series));
        let values =
            Vec::from_iter(runs.map(|it| it.map_or("?".into(), |it| grouped(it[measure]))));
        text(&format!("{}: {}", Growth::SERIES[series].name, values.join("; ")))
    };
    let mut lines = Vec::new();
    for (measure, name) in Growth::MEASURES.into_iter().enumerate() {
        lines.push(text(&format!("{name}, for 1 to {} ambiguities", Growth::MOST_AMBIGUITIES)));
        lines.extend((0..Growth::SERIES.len()).map(|series| line(series, measure)));
    }
    lines
}

fn plot(
    picture: &mut Picture,
    growth: &Growth,
    measure: usize,
    (corner, size): (Point, Point),
    medium: &Medium,
) {
    let place = |(x, y): Point| {
        let (width, height) = (size.0 - LEFT - RIGHT, size.1 - ABOVE - BELOW);
        (corner.0 + LEFT + x * width, corner.1 + ABOVE + (1.0 - y) * height)
    };
    picture.text(
        (corner.0 + LEFT - 0.5, corner.1 + 1.0),
        text(Growth::MEASURES[measure]),
        Tint::Ink,
    );
    let decades = growth.decades(measure);
    for decade in 0..=decades {
        let [start, end] = [0.0, 1.0].map(|x| place((x, decade as f32 / decades as f32)));
        let label = text(&grouped(10_u64.pow(decade)));
        picture.path(&[start, end], Pen::of(Tint::Faint));
        picture.text((start.0 - 0.7 - medium.width_of(&label), start.1 + 0.3), label, Tint::Soft);
    }
    for count in 1..=Growth::MOST_AMBIGUITIES {
        let name =
            [Piece::Meta('n'.into()), Sign::Equals.into()].into_iter().filter(|_| count == 1);
        let label = Line::of(Vec::from_iter(name.chain([Piece::Word(count.to_string())])));
        let (x, y) = place((Growth::across(count), 0.0));
        picture.text((x + 0.25 - medium.width_of(&label), y + 1.3), label, Tint::Soft);
    }
    for (index, series) in Growth::SERIES.into_iter().enumerate().rev() {
        let points = Vec::from_iter(growth.points(index, measure).into_iter().map(place));
        curve(picture, series, &points);
    }
}

/// Series can coincide, so a solid mark sits inside an open one. Boxes are squares.
fn curve(picture: &mut Picture, series: Series, points: &[Point]) {
    let tint = if series.has_boxes { Tint::Accent } else { Tint::Case };
    let pen = Pen { width: 0.09, ..Pen::of(tint) };
    picture.path(points, Pen { is_dashed: series.is_global, ..pen });
    let (radius, fill) = if series.is_global { (0.36, None) } else { (0.16, Some(tint)) };
    for &centre in points {
        match series.has_boxes {
            true => picture.shape(centre, radius, &SQUARE, Pen { fill, ..pen }),
            false => picture.circle(centre, radius, Pen { fill, ..pen }),
        }
    }
}
