//! A drawing of strokes and lines of text, in ems with y down. TikZ and SVG only spell it.

use super::diagram::Point;
use super::line::Line;

/// The colours of the page.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tint {
    Ink,
    Soft,
    Faint,
    Accent,
    Good,
    Bad,
    Case,
    Paper,
}

impl Tint {
    /// Each with its name in LaTeX and its red, green and blue.
    pub const ALL: [(&str, &str); 8] = [
        ("bwInk", "000000"),
        ("bwSoft", "5C584F"),
        ("bwFaint", "D5D0C4"),
        ("bwAccent", "1F4788"),
        ("bwGood", "1B6539"),
        ("bwBad", "A62A20"),
        ("bwCase", "A3390A"),
        ("bwPaper", "FFFFFF"),
    ];

    pub fn name(self) -> &'static str {
        Tint::ALL[self as usize].0
    }

    pub fn hex(self) -> &'static str {
        Tint::ALL[self as usize].1
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Pen {
    pub tint: Tint,
    /// In ems.
    pub width: f32,
    pub is_dashed: bool,
    pub fill: Option<Tint>,
}

impl Pen {
    pub fn of(tint: Tint) -> Pen {
        Pen { tint, width: 0.06, is_dashed: false, fill: None }
    }
}

#[derive(Clone, Debug)]
pub enum Element {
    /// One that ends where it starts is closed.
    Path(Vec<Point>, Pen),
    /// Its centre and radius.
    Circle(Point, f32, Pen),
    /// From the left end of its baseline.
    Text(Point, Line, Tint),
}

/// Later elements lie over earlier ones.
#[derive(Clone, Debug, Default)]
pub struct Picture {
    pub size: Point,
    pub elements: Vec<Element>,
}

impl Picture {
    pub fn path(&mut self, points: &[Point], pen: Pen) {
        self.elements.push(Element::Path(points.to_vec(), pen));
    }

    /// The points of `outline` are in units of `radius`, from `centre`.
    pub fn shape(&mut self, centre: Point, radius: f32, outline: &[(i8, i8)], pen: Pen) {
        let point = |&(x, y): &(i8, i8)| {
            (centre.0 + radius * f32::from(x), centre.1 + radius * f32::from(y))
        };
        self.elements.push(Element::Path(outline.iter().map(point).collect(), pen));
    }

    pub fn circle(&mut self, centre: Point, radius: f32, pen: Pen) {
        self.elements.push(Element::Circle(centre, radius, pen));
    }

    pub fn text(&mut self, start: Point, line: Line, tint: Tint) {
        self.elements.push(Element::Text(start, line, tint));
    }
}

pub const SQUARE: [(i8, i8); 5] = [(-1, -1), (1, -1), (1, 1), (-1, 1), (-1, -1)];
