//! Figures, countermodels and specifications as files.
//!
//! A subject is first made into panels that fit the text width and height (`panel`, `fit`, `deck`).
//! Each writer then only spells the panels, so the formats agree.

mod beamer;
mod chart;
mod deck;
mod fit;
mod forest;
mod glyphs;
mod growth;
mod latex;
pub(crate) mod latex_fonts;
mod latex_tree;
mod length;
mod listing;
mod map;
mod mathjax;
mod medium;
mod options;
mod panel;
mod picture;
mod sheet;
mod svg;
mod tableau;
mod text;
mod tikz;
mod typeset;

pub use length::{Length, Paper, Width};
pub use options::{FigureFormat, Implication, Options, Turnstile, Worksheet};
pub use panel::Subject;

use crate::layout::{diagram, line};
use medium::Medium;
use panel::Panel;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Export {
    pub text: String,
    /// What the user should know about the file.
    pub warnings: Vec<String>,
}

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum ExportError {
    #[error(
        "the LaTeX export has no font for the character `{character}` of the name `{name}`; \
         spell the name in Latin, Greek, Cyrillic, Chinese, Japanese or Korean, \
         or export SVG, MathJax or text"
    )]
    Unsettable { name: String, character: char },
    #[error(
        "one inference alone does not fit the page; \
         elide the context, or give a greater text width or height"
    )]
    SequentTooLarge,
}

/// One file with these subjects, one after another.
pub fn export(subjects: &[Subject], options: &Options) -> Result<Export, ExportError> {
    let (panels, medium) = match lay_out(subjects, options) {
        Err(_) if options.has_titles() => {
            let mut file = export(subjects, &Options { bare: true, ..options.clone() })?;
            file.warnings
                .push("a sequent leaves no room for a sentence, so the frames are bare".into());
            return Ok(file);
        }
        laid_out => laid_out?,
    };
    let silent = |text| Export { text, warnings: Vec::new() };
    match options.format {
        FigureFormat::Text => Ok(silent(text::write(&panels, &medium))),
        FigureFormat::MathJax => Ok(silent(mathjax::write(&panels, &medium))),
        FigureFormat::MathJax2 => Ok(silent(mathjax::write_for_version_2(&panels, &medium))),
        FigureFormat::Svg => Ok(svg::write(&panels, &medium, false)),
        FigureFormat::Ebproof | FigureFormat::Bussproofs | FigureFormat::Beamer => {
            latex::write(&panels, options, &medium)
        }
    }
}

/// An SVG with the parts, line breaks and frames that [`export`] gives. Text is its own preview.
pub fn preview(subjects: &[Subject], options: &Options) -> Option<String> {
    let (panels, medium) = match lay_out(subjects, options) {
        Err(_) if options.has_titles() => {
            return preview(subjects, &Options { bare: true, ..options.clone() });
        }
        laid_out => laid_out.ok()?,
    };
    (!medium.is_text()).then(|| svg::write(&panels, &medium, options.format.has_frames()).text)
}

/// In the largest type that leaves everything whole, or else in the smallest.
fn lay_out(subjects: &[Subject], options: &Options) -> Result<(Vec<Panel>, Medium), ExportError> {
    let mut media = Medium::candidates(options);
    if subjects.iter().any(Subject::is_for_lecture) && options.has_titles() {
        media.iter_mut().for_each(|medium| medium.fill_frame(options));
    }
    let last_resort = media.pop().expect("every format has a medium");
    let uncut = |medium: Medium| {
        let panels = panel::panels(subjects, options, &medium).ok()?;
        panels.iter().all(Panel::is_whole).then_some((panels, medium))
    };
    match media.into_iter().find_map(uncut) {
        Some(found) => Ok(found),
        None => Ok((panel::panels(subjects, options, &last_resort)?, last_resort)),
    }
}
