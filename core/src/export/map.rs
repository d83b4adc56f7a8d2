//! Maps of a search as pictures, side by side and a page at a time. A row's lane is the number of
//! failed branches that it is in.

use super::Options;
use super::diagram::Point;
use super::line::Line;
use super::listing::{prose, text};
use super::medium::Medium;
use super::picture::{Pen, Picture, SQUARE, Tint};
use super::sheet::restyled;
use crate::figure::Prose;
use crate::figure::search::{MAP_KEY, Map, Mark, Row};

/// In ems, like all that follows. A map has at least this much room beside another.
pub const NARROWEST_COLUMN: f32 = 17.0;
const COLUMN_GAP: f32 = 1.0;
/// Of the width, for the map with the shorter rows.
const LEAST_SHARE: f32 = 0.435;
const FOOT_GAP: f32 = 0.5;
const LINE_HEIGHT: f32 = 1.3;
const BASELINE: f32 = 0.95;
const SIGN_LEVEL: f32 = 0.68;
const SIGN_RADIUS: f32 = 0.27;
const FIRST_LANE: f32 = 0.4;
const LANE_WIDTH: f32 = 0.8;
/// From a sign's middle to its words.
const LABEL_GAP: f32 = 0.65;
const NOTE_GAP: f32 = 0.6;
/// The last frame of a map has at least so many rows.
const LAST_ROWS: usize = 3;
const NOTE_TINTS: [Tint; 3] = [Tint::Soft, Tint::Bad, Tint::Case];

/// Text that runs on from line to line.
struct Flow<'a> {
    medium: &'a Medium,
    width: f32,
    /// Each with its left end, and the number of its line.
    runs: Vec<(f32, usize, Line, Tint)>,
    end: f32,
    lines: usize,
}

impl<'a> Flow<'a> {
    fn new(medium: &'a Medium, width: f32) -> Self {
        Flow { medium, width, runs: Vec::new(), end: f32::INFINITY, lines: 0 }
    }

    /// With `indent` ems free before it.
    fn add(&mut self, line: &Line, tint: Tint, indent: f32) {
        let medium = self.medium;
        for (index, part) in medium.wrapped(line, self.width - indent).into_iter().enumerate() {
            let (mut start, width) = (self.end + NOTE_GAP + indent, medium.width_of(&part));
            if index > 0 || start + width > self.width {
                (start, self.lines) = (indent, self.lines + 1);
            }
            self.end = start + width;
            self.runs.push((start, self.lines - 1, part, tint));
        }
    }

    fn add_paragraph(&mut self, words: &str, tint: Tint) {
        self.end = f32::INFINITY;
        self.add(&text(words), tint, 0.0);
    }

    fn height(&self) -> f32 {
        self.lines as f32 * LINE_HEIGHT
    }

    fn fits_below(&self, page: &Picture) -> bool {
        page.size.1 + FOOT_GAP + self.height() <= self.medium.height
    }

    /// Returns where it starts.
    fn draw_below(&self, page: &mut Picture) -> f32 {
        let top = page.size.1 + FOOT_GAP;
        self.draw(page, (0.0, top));
        page.size.1 = top + self.height();
        top
    }

    fn draw(&self, picture: &mut Picture, (left, top): Point) {
        for (start, line, words, tint) in &self.runs {
            let baseline = top + *line as f32 * LINE_HEIGHT + BASELINE;
            picture.text((left + start, baseline), words.clone(), *tint);
        }
    }
}

/// One map, or two side by side, with the key and the finding at the foot.
pub fn pictures(
    maps: &[Map],
    finding: Option<&str>,
    options: &Options,
    medium: &Medium,
) -> Vec<Picture> {
    let column = |map| Column { map, left: 0.0, width: medium.width, options, medium };
    let mut columns = Vec::from_iter(maps.iter().map(column));
    if let [first, second] = &mut columns[..] {
        let (own, other) = (first.widest_row(), second.widest_row());
        let share = (own / (own + other)).clamp(LEAST_SHARE, 1.0 - LEAST_SHARE);
        first.width = (medium.width - COLUMN_GAP) * share;
        second.left = first.width + COLUMN_GAP;
        second.width = medium.width - second.left;
    }
    let mut pages = Vec::new();
    let last_pages = Vec::from_iter(columns.iter().map(|it| it.draw(&mut pages, 0)));
    // An audience cannot turn back, so a short map stays beside the rest of a long one.
    for (column, last_page) in columns.iter().zip(last_pages) {
        for page in (1..pages.len()).filter(|_| last_page == 0 && options.format.has_frames()) {
            column.draw(&mut pages, page);
        }
    }
    add_key(&mut pages, medium);
    if let Some(finding) = finding {
        let mut words = Flow::new(medium, medium.width);
        words.add_paragraph(finding, Tint::Ink);
        if !pages.last().is_some_and(|page| words.fits_below(page)) {
            pages.push(blank_page(medium));
        }
        words.draw_below(pages.last_mut().expect("a page was started"));
    }
    pages
}

fn blank_page(medium: &Medium) -> Picture {
    Picture { size: (medium.width, 0.0), elements: Vec::new() }
}

/// It is not worth a page of its own.
fn add_key(pages: &mut [Picture], medium: &Medium) {
    let mut key = Flow::new(medium, medium.width);
    MAP_KEY.iter().for_each(|(.., name)| key.add(&text(name), Tint::Soft, 1.0));
    let Some(page) = pages.iter_mut().rfind(|page| key.fits_below(page)) else { return };
    let top = key.draw_below(page);
    for ((start, line, ..), (mark, leads_to_proof, _)) in key.runs.iter().zip(MAP_KEY) {
        let centre = (start - LABEL_GAP, top + *line as f32 * LINE_HEIGHT + SIGN_LEVEL);
        sign(page, centre, mark, leads_to_proof);
    }
}

/// For a format without pictures.
pub fn lines(map: &Map) -> Vec<Line> {
    let row = |row: &Row| {
        let sign = match row.mark {
            Mark::DeadEnd | Mark::ThrownOut | Mark::Folded => "x ",
            _ if row.forks => "+ ",
            _ => "",
        };
        let lanes = ": ".repeat(row.lane.min(12) - usize::from(!sign.is_empty() && row.lane > 0));
        let notes = row.notes().into_iter().flatten();
        let label = Prose::new(&(lanes + sign), []).then(row.label.clone());
        prose(&notes.fold(label, |label, note| label.and(&format!(" ({note})"), [])))
    };
    let heading = text(&format!("{}: {}", map.heading, map.remarks.join(" ")));
    [heading].into_iter().chain(map.rows.iter().map(|it| row(it))).collect()
}

struct Column<'a> {
    map: &'a Map,
    left: f32,
    width: f32,
    options: &'a Options,
    medium: &'a Medium,
}

impl Column<'_> {
    fn widest_row(&self) -> f32 {
        let width = |row: &Row| {
            let words = self.words(row, self.width);
            row.lane as f32 * LANE_WIDTH + if words.lines == 1 { words.end } else { self.width }
        };
        self.map.rows.iter().map(|it| width(it)).fold(1.0, f32::max)
    }

    /// From the top of this page on. Returns the page that it ends on.
    fn draw(&self, pages: &mut Vec<Picture>, mut page: usize) -> usize {
        let rows = &self.map.rows;
        let has_proof = rows.last().is_some_and(|row| row.mark == Mark::Proof);
        let lanes = rows.iter().map(|row| row.lane).fold(0, usize::max) + 1;
        // However deep the branches nest, the words keep most of the width.
        let lane_width = LANE_WIDTH.min(self.width * 0.3 / lanes as f32);
        let across = |lane: usize| self.left + FIRST_LANE + lane as f32 * lane_width;
        let pen = |lane| match has_proof && lane == 0 {
            true => Pen { width: 0.18, ..Pen::of(Tint::Good) },
            false => Pen::of(Tint::Soft),
        };
        let mut top = self.heading(pages, page, "");
        let words_of =
            |row: &Row| self.words(row, self.left + self.width - across(row.lane) - LABEL_GAP);
        for (index, row) in rows.iter().enumerate() {
            let (own, words) = (across(row.lane), words_of(row));
            let mut needed = words.height();
            if index > 0 && index + LAST_ROWS == rows.len() && self.options.format.has_frames() {
                needed = rows[index..].iter().map(|it| words_of(it).height()).sum();
            }
            if top + needed > self.medium.height {
                page += 1;
                top = self.heading(pages, page, ", continued");
            }
            let (picture, level, bottom) =
                (&mut pages[page], top + SIGN_LEVEL, top + words.height());
            for lane in 0..row.lane {
                picture.path(&[(across(lane), top), (across(lane), bottom)], pen(lane));
            }
            let start = match row.forks {
                true => (own - lane_width, level),
                false => (own, if index == 0 { level } else { top }),
            };
            let goes_on =
                matches!(row.mark, Mark::Round | Mark::Restart | Mark::Choice | Mark::Stretch);
            let way = [start, (own, level), (own, bottom)];
            picture.path(&way[..2 + usize::from(goes_on)], pen(row.lane));
            sign(picture, (own, level), row.mark, has_proof && row.lane == 0);
            words.draw(picture, (own + LABEL_GAP, top));
            top = bottom;
            picture.size.1 = picture.size.1.max(top);
        }
        page
    }

    /// Starts the page if no other column has. Returns the height that the heading takes.
    fn heading(&self, pages: &mut Vec<Picture>, page: usize, more: &str) -> f32 {
        if page == pages.len() {
            pages.push(blank_page(self.medium));
        }
        let mut words = Flow::new(self.medium, self.width);
        words.add_paragraph(&format!("{}{more}", self.map.heading), Tint::Accent);
        for (index, remark) in self.map.remarks.iter().enumerate().filter(|_| page == 0) {
            words.add_paragraph(remark, if index == 0 { Tint::Ink } else { Tint::Soft });
        }
        let (picture, level) = (&mut pages[page], words.height() + 0.15);
        words.draw(picture, (self.left, 0.0));
        picture.path(&[(self.left, level), (self.left + self.width, level)], Pen::of(Tint::Faint));
        picture.size.1 = picture.size.1.max(level);
        level + 0.2
    }

    fn words(&self, row: &Row, width: f32) -> Flow<'_> {
        let mut words = Flow::new(self.medium, width);
        if !row.label.0.is_empty() {
            let tint = if row.mark == Mark::DeadEnd { Tint::Soft } else { Tint::Ink };
            words.add(&restyled(prose(&row.label), self.options), tint, 0.0);
        }
        for (note, tint) in row.notes().into_iter().zip(NOTE_TINTS) {
            note.into_iter().for_each(|note| words.add(&text(&format!("({note})")), tint, 0.0));
        }
        words
    }
}

fn sign(picture: &mut Picture, centre: Point, mark: Mark, leads_to_proof: bool) {
    const CROSS: [(i8, i8); 5] = [(-1, -1), (1, 1), (0, 0), (1, -1), (-1, 1)];
    let tint = match mark {
        Mark::DeadEnd | Mark::ThrownOut | Mark::Folded => Tint::Bad,
        _ if leads_to_proof => Tint::Good,
        _ => Tint::Soft,
    };
    let stroke = Pen { width: 0.1, ..Pen::of(tint) };
    let solid = Pen { fill: Some(if tint == Tint::Good { tint } else { Tint::Paper }), ..stroke };
    let mut shape = |radius, outline: &[_], pen| picture.shape(centre, radius, outline, pen);
    match mark {
        Mark::Round => shape(0.36, &[(0, -1), (1, 0), (0, 1), (-1, 0), (0, -1)], solid),
        Mark::Restart => shape(SIGN_RADIUS, &SQUARE, solid),
        Mark::Folded => shape(SIGN_RADIUS, &[(0, -1), (1, 1), (-1, 1), (0, -1)], solid),
        Mark::DeadEnd => shape(SIGN_RADIUS, &CROSS, stroke),
        Mark::ThrownOut => {
            shape(SIGN_RADIUS, &SQUARE, solid);
            shape(SIGN_RADIUS, &CROSS, stroke);
        }
        Mark::Proof => shape(0.12, &[(-3, 0), (-1, 3), (4, -3)], Pen { width: 0.16, ..stroke }),
        Mark::Stretch => shape(SIGN_RADIUS, &[(-1, 0), (1, 0)], stroke),
        Mark::Choice => picture.circle(centre, SIGN_RADIUS, solid),
    }
}
