//! The room that a format has, and the size of things in it: in ems for print, and in columns and
//! rows for text.

use unicode_width::UnicodeWidthStr;

use super::line::Line;
use super::typeset::{Spaces, Typesetter};
use super::{FigureFormat, Length, Options, Paper, Width};
use crate::notation::Piece;

const COLUMNS: f32 = 100.0;

/// The size of `\small`, which the paper's figures use.
const ARTICLE_FONT: f32 = 9.0;
/// A frame takes the first of these that leaves every tree whole.
pub const FRAME_FONTS: [f32; 4] = [12.0, 10.0, 9.0, 8.0];
/// In points. The height of a slide leaves room for the gaps around a snippet, and a whole frame
/// has none.
const SNIPPET_GAPS: f32 = 16.0;
/// In points: a web page's column of 860px, and the height of a tree that MathJax still nests.
const WEB_COLUMN: (f32, f32) = (647.4, 1200.0);
/// Beside text of 16px, MathJax's trees are at most as wide as TeX's at this size.
const WEB_FONT: f32 = 16.2;
/// The same for the arrays of MathJax 2.7, which pads each one.
const ARRAY_FONT: f32 = 17.5;

#[derive(Clone, Copy, Debug)]
pub struct Medium {
    pub width: f32,
    pub height: f32,
    /// In points.
    pub font_size: f32,
    /// The size of rule names, as a part of the font size.
    pub label_size: f32,
    pub line_height: f32,
    /// The room that a rule's line takes between two sequents.
    pub rule_height: f32,
    /// Between premises.
    pub separation: f32,
    /// Between a line and its rule's name.
    pub label_gap: f32,
    /// What the box of a boxed number adds to its width and height.
    pub frame: (f32, f32),
    /// Between a block's number and its tree.
    pub gutter: f32,
    /// Between blocks.
    pub block_gap: f32,
    pub has_pictures: bool,
    /// For sequents and for the names of rules. Text has none.
    typesetters: Option<(Typesetter, Typesetter)>,
}

impl Medium {
    /// Best first.
    pub fn candidates(options: &Options) -> Vec<Medium> {
        let format = options.format;
        let print = |(width, height): (f32, f32), size: f32| {
            let width = options.text_width.map_or(width, |width| width.length().points());
            let height = options.text_height.map_or(height, Length::points);
            Medium::print(width, height, size, format)
        };
        let page = |usual| options.text_width.and_then(Width::paper).unwrap_or(usual).size;
        match format {
            FigureFormat::Text => vec![Medium::text(options)],
            FigureFormat::Svg => vec![print((Paper::ARTICLE.size.0, f32::INFINITY), ARTICLE_FONT)],
            FigureFormat::MathJax => vec![print(WEB_COLUMN, WEB_FONT)],
            FigureFormat::MathJax2 => vec![print(WEB_COLUMN, ARRAY_FONT)],
            FigureFormat::Ebproof | FigureFormat::Bussproofs => {
                vec![print(page(Paper::ARTICLE), ARTICLE_FONT)]
            }
            FigureFormat::Beamer => FRAME_FONTS.map(|size| print(page(Paper::SLIDE), size)).into(),
        }
    }

    fn print(width: f32, height: f32, font_size: f32, format: FigureFormat) -> Medium {
        let label_size = (font_size * 0.85).round();
        let typesetter = |size| match format {
            FigureFormat::Svg => Typesetter::EXACT,
            _ => Typesetter::like_tex(size),
        };
        Medium {
            width: width / font_size,
            height: height / font_size,
            font_size,
            label_size: label_size / font_size,
            line_height: 1.25,
            rule_height: 0.5,
            separation: if format == FigureFormat::Beamer { 0.9 } else { 1.4 },
            label_gap: 0.3,
            frame: (6.8 / font_size, 0.35),
            gutter: if format == FigureFormat::Beamer { 0.5 } else { 1.0 },
            block_gap: 2.0,
            has_pictures: !matches!(format, FigureFormat::MathJax | FigureFormat::MathJax2),
            typesetters: Some((typesetter(font_size), typesetter(label_size))),
        }
    }

    fn text(options: &Options) -> Medium {
        // A row of text is about as high as two columns are wide.
        let rows = |height: Length| (height.characters() / 2.0).floor();
        Medium {
            width: options.text_width.map_or(COLUMNS, |width| width.length().characters()),
            height: options.text_height.map_or(f32::INFINITY, rows),
            font_size: 1.0,
            label_size: 1.0,
            line_height: 1.0,
            rule_height: 1.0,
            separation: 3.0,
            label_gap: 1.0,
            frame: (2.0, 0.0),
            gutter: 2.0,
            block_gap: 1.0,
            has_pictures: false,
            typesetters: None,
        }
    }

    /// Sets things closer and uses all of a frame, so that two blocks fit above a sentence.
    pub fn fill_frame(&mut self, options: &Options) {
        (self.rule_height, self.block_gap) = (0.4, 0.8);
        if options.text_height.is_none() {
            self.height += SNIPPET_GAPS / self.font_size;
        }
    }

    pub fn wrapped(&self, line: &Line, width: f32) -> Vec<Line> {
        line.wrapped(width, |part| self.width_of(part))
    }

    pub fn is_text(&self) -> bool {
        self.typesetters.is_none()
    }

    /// As a TeX length. TeX's own em depends on the font, and is more than a small font's size.
    pub fn points(&self, ems: f32) -> String {
        format!("{:.1}pt", ems * self.font_size)
    }

    /// Text has only whole columns.
    pub fn snap(&self, x: f32) -> f32 {
        if self.is_text() { x.floor() } else { x }
    }

    pub fn width_of(&self, line: &Line) -> f32 {
        match self.typesetters {
            Some((typesetter, _)) => typesetter.set(line, Spaces::Full, &mut |_| {}),
            None => line.unicode().width() as f32,
        }
    }

    pub fn label_width(&self, label: &Line) -> f32 {
        match self.typesetters {
            Some((_, setter)) => self.label_size * setter.set(label, Spaces::Tight, &mut |_| {}),
            None => self.width_of(label),
        }
    }

    /// The room for writing a rule's name in.
    pub fn blank_name_width(&self) -> f32 {
        if self.is_text() { 9.0 } else { 4.0 }
    }

    pub fn boxed_width(&self, label: &[Piece]) -> f32 {
        self.width_of(&Line::of(label)) + self.frame.0
    }

    /// The lines of a list stand further apart than those of a sequent.
    pub fn listed_height(&self, line: &Line) -> f32 {
        self.snap(self.height_of(line) * 1.2)
    }

    /// Scripts on scripts reach beyond the usual height.
    pub fn height_of(&self, line: &Line) -> f32 {
        let is_deep = |piece: &Piece| matches!(piece, Piece::Subscript(_));
        match !self.is_text() && line.pieces.iter().any(is_deep) {
            true => self.line_height + 0.3,
            false => self.line_height,
        }
    }
}
