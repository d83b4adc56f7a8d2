//! SVG in which every glyph is an outline, so that it needs no font. Nothing of the user's text is
//! written into it but as a glyph's number or a character reference.

mod frames;
mod picture;
mod tableau;

use std::collections::{BTreeMap, BTreeSet};

use super::Export;
use super::diagram::{Curve, Diagram, Plate, Point};
use super::fit::number_width;
use super::glyphs::Glyph;
use super::line::Line;
use super::medium::Medium;
use super::panel::{Drawing, INDENT, Panel};
use super::sheet::{Body, CaseHeading, Name, Sheet};
use super::typeset::{Ink, Shape, Spaces, Typesetter};
use crate::notation::Piece;

const MARGIN: f32 = 0.5;
/// From the bottom of a line's room up to its baseline.
const DESCENT: f32 = 0.36;
const STROKE: f32 = 0.045;

pub fn write(panels: &[Panel], medium: &Medium, as_frames: bool) -> Export {
    let mut canvas = Canvas {
        medium,
        body: String::new(),
        glyphs: BTreeMap::new(),
        foreign: BTreeSet::new(),
        width: 0.0,
    };
    let mut top = 0.0;
    for panel in panels {
        top = match as_frames {
            true => top + canvas.slide(panel, top) + medium.block_gap,
            false => canvas.panel(panel, top),
        };
    }
    canvas.finish((top - medium.block_gap).max(0.0))
}

/// In a preview this is less than the medium has allowed for.
fn drawn_width(line: &Line) -> f32 {
    Typesetter::EXACT.set(line, Spaces::Full, &mut |_| {})
}

/// A length in ems as the file has it: in the thousandths of an em that outlines are drawn in.
fn units(ems: f32) -> i64 {
    (ems * 1000.0).round() as i64
}

fn pair((x, y): Point) -> String {
    format!("{} {}", units(x), units(y))
}

struct Canvas<'a> {
    medium: &'a Medium,
    body: String,
    /// The outlines in use, by their ids.
    glyphs: BTreeMap<String, &'static str>,
    foreign: BTreeSet<char>,
    width: f32,
}

impl Canvas<'_> {
    /// Returns where the next one starts.
    fn panel(&mut self, panel: &Panel, mut top: f32) -> f32 {
        let gap = self.medium.block_gap;
        match &panel.drawing {
            Drawing::None => {}
            Drawing::Worlds(diagram) => top += self.diagram(diagram, top) + gap,
            Drawing::Picture(picture, _) => top += self.picture(picture, top) + gap,
            Drawing::Tableaux(parts) => {
                parts.iter().for_each(|it| top += self.tableau(it, top) + gap)
            }
            Drawing::Trees(sheets) => {
                let left = number_width(sheets, self.medium);
                let made = panel.telling.as_ref().and_then(|it| Some(it.slides.last()?.made));
                for sheet in sheets {
                    sheet.case.iter().for_each(|case| self.case_heading(case, made, top));
                    top += sheet.heading_height();
                    top += self.sheet(sheet, (left, top)) + gap;
                }
            }
        }
        if !panel.lines.is_empty() {
            top = self.list(&panel.lines, (top - gap / 2.0).max(0.0)) + gap;
        }
        top
    }

    /// As it reads when the steps up to `made` are made.
    fn case_heading(&mut self, case: &CaseHeading, made: Option<usize>, top: f32) {
        let settled = case.settled.filter(|&(step, _)| Some(step) <= made);
        let standing = CaseHeading::standing(settled.map(|(_, is_canceled)| is_canceled)).0;
        let line = Line::of([&case.opening.pieces[..], &[Piece::Word(standing.into())]].concat());
        self.line(&line, (0.0, top + 1.0), 1.0, Spaces::Full);
    }

    fn finish(self, height: f32) -> Export {
        let (width, height) = (self.width + 2.0 * MARGIN, height + 2.0 * MARGIN);
        let (corner, em) = (units(-MARGIN), self.medium.font_size);
        let outline = |(id, path)| format!("<path id=\"{id}\" d=\"{path}\"/>\n");
        let text = format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" xmlns:xlink=\"http://www.w3.org/1999/xlink\" \
             width=\"{:.1}pt\" height=\"{:.1}pt\" viewBox=\"{corner} {corner} {}\">\n\
             <defs>\n{}</defs>\n\
             <rect x=\"{corner}\" y=\"{corner}\" width=\"{}\" height=\"{}\" fill=\"#fff\"/>\n\
             {}</svg>\n",
            width * em,
            height * em,
            pair((width, height)),
            self.glyphs.iter().map(outline).collect::<String>(),
            units(width),
            units(height),
            self.body,
        );
        let sample: String = self.foreign.iter().take(8).flat_map(|c| c.escape_debug()).collect();
        let warning = format!(
            "the SVG has no outlines for some characters ({sample}), \
             so they need a font wherever it is shown"
        );
        let warnings = Vec::from_iter((!sample.is_empty()).then_some(warning));
        Export { text, warnings }
    }

    fn path(&mut self, data: &str, style: &str) {
        let width = units(STROKE);
        self.body.push_str(&format!(
            "<path d=\"{data}\" fill=\"none\" stroke=\"#000\" stroke-width=\"{width}\"{style}/>\n"
        ));
    }

    fn stroke(&mut self, from: Point, length: f32) {
        self.path(&format!("M{}h{}", pair(from), units(length)), "");
    }

    fn blank(&mut self, from: Point, length: f32) {
        let dots = " stroke-linecap=\"round\" stroke-dasharray=\"20 330\"";
        self.path(&format!("M{}h{}", pair(from), units(length)), dots);
    }

    fn rectangle(&mut self, centre: Point, size: Point, style: &str) {
        let [x, y] = [centre.0 - size.0 / 2.0, centre.1 - size.1 / 2.0].map(units);
        let [width, height] = [size.0, size.1].map(units);
        self.body.push_str(&format!(
            "<rect x=\"{x}\" y=\"{y}\" width=\"{width}\" height=\"{height}\" {style}/>\n"
        ));
    }

    fn frame(&mut self, centre: Point, size: Point, radius: f32, weight: f32) {
        let (radius, width) = (units(radius), units(STROKE * weight));
        let style =
            format!("rx=\"{radius}\" fill=\"none\" stroke=\"#000\" stroke-width=\"{width}\"");
        self.rectangle(centre, size, &style);
    }

    /// `start` is on the baseline.
    fn line(&mut self, line: &Line, start: Point, size: f32, spaces: Spaces) {
        let scale = |size: f32| {
            if size == 1.0 { String::new() } else { format!(" scale({size:.3})") }
        };
        let place =
            |at: Point, size| format!("transform=\"translate({}){}\"", pair(at), scale(size));
        self.body.push_str(&format!("<g {}>", place(start, size)));
        let width = Typesetter::EXACT.set(line, spaces, &mut |Ink { shape, x, y, size }| {
            let place = match (y, size) {
                (0.0, 1.0) => format!("x=\"{}\"", units(x)),
                _ => place((x, y), size),
            };
            let element = match shape {
                Shape::Glyph(glyph) => format!("<use xlink:href=\"#{}\" {place}/>", self.id(glyph)),
                Shape::Stroke(length) => {
                    let (length, weight) = (units(length), units(STROKE));
                    format!("<rect width=\"{length}\" height=\"{weight}\" {place}/>")
                }
                Shape::Foreign(character) => {
                    self.foreign.insert(character);
                    let is_xml =
                        !character.is_control() && !matches!(character, '\u{fffe}' | '\u{ffff}');
                    let code = if is_xml { character as u32 } else { 0xfffd };
                    format!(
                        "<text font-family=\"serif\" font-size=\"1000\" {place}>&#{code};</text>"
                    )
                }
            };
            self.body.push_str(&element);
        });
        self.body.push_str("</g>\n");
        self.width = self.width.max(start.0 + width * size);
    }

    fn id(&mut self, glyph: Glyph) -> String {
        let id = format!("g{}{:x}", glyph.face as u8, glyph.character as u32);
        self.glyphs.insert(id.clone(), glyph.path);
        id
    }

    /// Lines one under another, from `top` down.
    fn centred(&mut self, lines: &[Line], middle: f32, mut top: f32) {
        for line in lines {
            let start = middle - drawn_width(line) / 2.0;
            let baseline = top + self.medium.line_height - DESCENT;
            self.line(line, (start, baseline), 1.0, Spaces::Full);
            top += self.medium.height_of(line);
        }
    }

    /// `corner` is the left end of the baseline.
    fn boxed(&mut self, label: &[Piece], corner: Point) {
        let width = self.medium.boxed_width(label);
        self.frame((corner.0 + width / 2.0, corner.1 - 0.33), (width, 1.35), 0.0, 1.0);
        let start = (corner.0 + self.medium.frame.0 / 2.0, corner.1);
        self.line(&Line::of(label), start, 1.0, Spaces::Full);
    }

    /// Returns its height.
    fn sheet(&mut self, sheet: &Sheet, (left, top): Point) -> f32 {
        let (medium, layout) = (self.medium, self.medium.layout(sheet));
        let height = layout.extents[0].height;
        self.width = self.width.max(left + layout.extents[0].width);
        if !sheet.label.is_empty() {
            let start = left - medium.gutter - medium.boxed_width(&sheet.label);
            self.boxed(&sheet.label, (start, top + height - DESCENT));
        }
        for (index, cell) in sheet.cells.iter().enumerate() {
            let (extent, position) = (&layout.extents[index], layout.positions[index]);
            let (left, bottom) = (left + position.left, top + height - position.bottom);
            let (start, width) = (left + extent.body.0, extent.body.1 - extent.body.0);
            let body_top = bottom - extent.body_height;
            match &cell.body {
                Body::Lines(lines) => self.centred(lines, start + width / 2.0, body_top),
                Body::Link(label) => self.boxed(label, (start, bottom - DESCENT - 0.05)),
                Body::Blank(_) => self.blank((start, bottom - DESCENT), width),
            }
            let Some(rule) = &cell.rule else { continue };
            let level = body_top - medium.rule_height / 2.0;
            self.stroke((left + extent.line.0, level), extent.line.1 - extent.line.0);
            let start = (left + extent.line.1 + medium.label_gap, level + 0.22);
            match &rule.name {
                Name::Hidden => {}
                Name::Shown(name) => self.line(name, start, medium.label_size, Spaces::Tight),
                Name::Blank => self.blank(start, medium.blank_name_width()),
            }
        }
        height
    }

    /// Returns where it ends.
    fn list(&mut self, lines: &[(Line, bool)], mut top: f32) -> f32 {
        for (line, is_continued) in lines {
            let indent = if *is_continued { INDENT } else { 0.0 };
            self.line(line, (indent, top + 1.0), 1.0, Spaces::Full);
            top += self.medium.listed_height(line);
        }
        top
    }

    /// Returns its height.
    fn diagram(&mut self, diagram: &Diagram, top: f32) -> f32 {
        self.body.push_str(&format!("<g transform=\"translate({})\">\n", pair((0.0, top))));
        for (index, world) in diagram.worlds.iter().enumerate() {
            self.frame(
                world.centre,
                world.size,
                0.45,
                if index < diagram.heavy { 2.0 } else { 1.0 },
            );
            self.plate(world);
        }
        diagram.arrows.iter().for_each(|&curve| self.arrow(curve));
        for label in &diagram.labels {
            self.rectangle(label.centre, label.size, "fill=\"#fff\"");
            self.plate(label);
        }
        self.body.push_str("</g>\n");
        self.width = self.width.max(diagram.size.0);
        diagram.size.1
    }

    fn plate(&mut self, plate: &Plate) {
        let height = plate.lines.len() as f32 * self.medium.line_height;
        self.centred(&plate.lines, plate.centre.0, plate.centre.1 - height / 2.0);
    }

    fn arrow(&mut self, Curve(points): Curve) {
        let [tail, first, second, head] = points.map(pair);
        self.path(&format!("M{tail}C{first} {second} {head}"), "");
        let (across, down) = (points[3].0 - points[2].0, points[3].1 - points[2].1);
        let angle = down.atan2(across).to_degrees();
        self.body.push_str(&format!(
            "<path d=\"M60 0l-480-210 150 210-150 210z\" \
             transform=\"translate({head}) rotate({angle:.0})\"/>\n"
        ));
    }
}
