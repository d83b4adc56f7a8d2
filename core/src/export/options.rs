//! How a figure is written. What it shows is a `figure::View`.

use super::{Length, Width};
use crate::figure::{Figure, ProofFigure, Stride, View};

#[derive(Clone, Debug, PartialEq)]
pub struct Options {
    pub format: FigureFormat,
    /// A whole LaTeX document, cropped to fit, instead of a snippet.
    pub standalone: bool,
    pub rule_names: bool,
    pub turnstile: Turnstile,
    pub implication: Implication,
    pub worksheet: Worksheet,
    /// Beamer frames without titles, sentences or colour.
    pub bare: bool,
    /// What each Beamer overlay adds.
    pub overlays: Stride,
    /// `None` suits an A4 article, a Beamer frame, or 100 columns of text.
    pub text_width: Option<Width>,
    /// `None` suits the named width, an A4 article or a Beamer frame, and is no limit for SVG
    /// and text.
    pub text_height: Option<Length>,
}

impl Default for Options {
    fn default() -> Self {
        Options {
            format: FigureFormat::default(),
            standalone: false,
            rule_names: true,
            turnstile: Turnstile::default(),
            implication: Implication::default(),
            worksheet: Worksheet::default(),
            bare: false,
            overlays: Stride::default(),
            text_width: None,
            text_height: None,
        }
    }
}

impl Options {
    pub(super) fn has_titles(&self) -> bool {
        self.format.has_frames() && !self.bare
    }

    /// The figure to write. That of a deck is narrated, unless its sentences would fill in a
    /// worksheet. `source` is the text of the specification.
    pub fn figure_of(&self, proof: &ProofFigure, view: &View, source: &str) -> Figure {
        match self.has_titles() && self.worksheet == Worksheet::Off {
            true => proof.narrated(view, source),
            false => proof.figure(view),
        }
    }
}

/// In the three LaTeX formats a countermodel is drawn with TikZ.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum FigureFormat {
    #[default]
    Text,
    Ebproof,
    Bussproofs,
    Beamer,
    /// bussproofs without macros or tables, for web pages. A countermodel is a line for each world.
    MathJax,
    /// The same in arrays, since MathJax 2.7 has no bussproofs.
    MathJax2,
    Svg,
}

impl FigureFormat {
    pub fn is_latex(self) -> bool {
        matches!(self, FigureFormat::Ebproof | FigureFormat::Bussproofs | FigureFormat::Beamer)
    }

    pub fn has_frames(self) -> bool {
        self == FigureFormat::Beamer
    }

    pub fn extension(self) -> &'static str {
        match self {
            FigureFormat::Text | FigureFormat::MathJax | FigureFormat::MathJax2 => "txt",
            FigureFormat::Svg => "svg",
            FigureFormat::Ebproof | FigureFormat::Bussproofs | FigureFormat::Beamer => "tex",
        }
    }

    pub fn media_type(self) -> &'static str {
        match self {
            FigureFormat::Text | FigureFormat::MathJax | FigureFormat::MathJax2 => "text/plain",
            FigureFormat::Svg => "image/svg+xml",
            FigureFormat::Ebproof | FigureFormat::Bussproofs | FigureFormat::Beamer => {
                "application/x-tex"
            }
        }
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Turnstile {
    /// ⊢
    #[default]
    Tack,
    /// ⟶
    Arrow,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Implication {
    /// ⊃
    #[default]
    Horseshoe,
    /// →
    Arrow,
}

/// What is left for a student to fill in.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Worksheet {
    #[default]
    Off,
    RuleNames,
    /// Every sequent but the lowest of the figure.
    Sequents,
}
