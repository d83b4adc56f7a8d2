//! A narrated proof as frames that follow its steps. Each has the block that is being built and,
//! below it, the block that it came from, or failing that the split.

use super::fit::fit;
use super::line::Line;
use super::listing::prose;
use super::medium::{FRAME_FONTS, Medium};
use super::panel::{Drawing, Panel};
use super::sheet::{Sheet, restyled, sheets};
use super::tableau::{self, TableauPart};
use super::{ExportError, Options};
use crate::figure::{Figure, Narration, Prose, Stride};
use crate::layout::{FORMULA, Slot};
use crate::notation::{Piece, Sign};

/// In points. A sentence is no smaller, however small the trees are.
const LEAST_SENTENCE_SIZE: f32 = 9.0;
const MOST_SENTENCE_LINES: usize = 4;
/// In ems: how far a line of a sentence may be longer than the mean.
const EVENING_SLACK: f32 = 5.0;
const MOST_LEGEND_LINES: usize = 3;
/// In ems: a split of three lines, and the gap above it.
const SPLIT_HEIGHT: f32 = 6.2;

/// One press of the clicker.
#[derive(Clone, Debug)]
pub struct Slide {
    /// The step that is lit, and the last that is made.
    pub lit: usize,
    pub made: usize,
    pub sentence: Vec<Line>,
}

/// What makes a panel a frame of a deck.
#[derive(Clone, Debug)]
pub struct Telling {
    pub slides: Vec<Slide>,
    /// Of the sentences, in ems: their type, and the room that is kept for them on every slide.
    pub size: f32,
    pub height: f32,
    /// Whether a restart is seen beside all of the block that it came from.
    pub is_whole: bool,
}

impl Telling {
    /// The slide that first shows what a step makes, counted from 1. It may be past the last.
    pub fn slide_of(&self, step: usize) -> usize {
        1 + self.slides.partition_point(|slide| slide.made < step)
    }

    pub fn slide_lighting(&self, step: usize) -> Option<usize> {
        Some(1 + self.slides.iter().position(|slide| slide.lit == step)?)
    }
}

/// A step, and the sheet or the part of a tableau that it is made in.
#[derive(Clone, Copy)]
struct Beat {
    step: usize,
    piece: usize,
    starts_slide: bool,
}

pub fn frames(
    figure: &Figure,
    narration: &Narration,
    options: &Options,
    medium: &Medium,
) -> Result<Vec<Panel>, ExportError> {
    let size = (LEAST_SENTENCE_SIZE / medium.font_size).max(1.0);
    let mut deck =
        Deck { narration, options, medium: *medium, size, height: 0.0, frames: Vec::new() };
    let said = narration.steps.iter().map(|said| &said.sentence);
    let sentences = said.chain([&narration.opening]).chain(&narration.closing);
    let most_lines = sentences.map(|it| deck.broken(it).len()).fold(1, usize::max);
    deck.height = most_lines as f32 * medium.line_height * size;
    deck.medium.height -= deck.height + medium.block_gap;
    match figure.tableaux.is_empty() {
        true => deck.trees(figure)?,
        false => deck.tableaux(figure)?,
    }
    Ok(deck.finish())
}

struct Deck<'a> {
    narration: &'a Narration,
    options: &'a Options,
    /// With the height that the sentences leave.
    medium: Medium,
    size: f32,
    height: f32,
    frames: Vec<Panel>,
}

impl Deck<'_> {
    fn broken(&self, sentence: &Prose) -> Vec<Line> {
        let line = restyled(prose(sentence), self.options);
        let room = self.medium.width / self.size - 1.5;
        let mut lines = self.medium.wrapped(&line, room);
        // Lines of about one length leave no word alone on the last.
        let even = self.medium.width_of(&line) / lines.len() as f32 + EVENING_SLACK;
        if lines.len() > 1 && even < room {
            let evened = self.medium.wrapped(&line, even);
            lines = if evened.len() == lines.len() { evened } else { lines };
        }
        if lines.len() > MOST_SENTENCE_LINES {
            lines.truncate(MOST_SENTENCE_LINES);
            let last = &mut lines[MOST_SENTENCE_LINES - 1];
            *last = Line::of([&last.pieces[..], &[Sign::Ellipsis.into()]].concat());
        }
        lines
    }

    /// The steps that are shown, in order. `pieces` has the piece of each, by its number.
    fn beats(&self, pieces: &[Option<usize>], starts: &dyn Fn(usize, Stride) -> bool) -> Vec<Beat> {
        let beats = self.narration.steps.iter().filter_map(|said| {
            let (step, piece) = (said.step, (*pieces.get(said.step)?)?);
            Some(Beat { step, piece, starts_slide: starts(step, said.stride) })
        });
        beats.collect()
    }

    fn step_count(&self) -> usize {
        self.narration.steps.last().map_or(0, |said| said.step) + 1
    }

    fn push(&mut self, drawing: Drawing, lines: Vec<Line>, beats: &[Beat], is_whole: bool) {
        let (mut slides, steps) = (Vec::new(), &self.narration.steps);
        for beats in beats.chunk_by(|_, next| !next.starts_slide) {
            let (lit, made) = (beats[0].step, beats[beats.len() - 1].step);
            let said = &steps[steps.partition_point(|said| said.step < lit)];
            slides.push(Slide { lit, made, sentence: self.broken(&said.sentence) });
        }
        let telling = Some(Telling { slides, size: self.size, height: self.height, is_whole });
        let lines = lines.into_iter().map(|line| (line, false)).collect();
        self.frames.push(Panel { drawing, lines, title: Prose::default(), telling });
    }

    /// Adds the slides before the first step and after the last.
    fn finish(mut self) -> Vec<Panel> {
        let slide = |made, it| Slide { lit: usize::MAX, made, sentence: self.broken(it) };
        let opening = slide(0, &self.narration.opening);
        let closing = self.narration.closing.as_ref().map(|it| slide(self.step_count(), it));
        if let Some(first) = self.frames.first_mut().and_then(|it| it.telling.as_mut()) {
            first.slides.insert(0, opening);
        }
        if let Some(last) = self.frames.last_mut().and_then(|it| it.telling.as_mut()) {
            last.slides.extend(closing);
        }
        self.frames
    }

    fn tableaux(&mut self, figure: &Figure) -> Result<(), ExportError> {
        let by_step = Options { overlays: Stride::Inference, ..self.options.clone() };
        let mut parts: Vec<TableauPart> = Vec::new();
        let mut follows_fork = vec![false; self.step_count()];
        for each in &figure.tableaux {
            parts.extend(tableau::parts(each, &by_step, &self.medium)?);
            each.stretches.iter().for_each(|it| follows_fork[it.rows[0].step] = true);
        }
        let mut pieces = vec![None; self.step_count()];
        for (index, part) in parts.iter().enumerate() {
            let lines = part.tables.iter().flat_map(|table| &table.lines);
            for line in lines.filter(|line| !matches!(line.slots[FORMULA], Slot::Boxed(_))) {
                pieces[line.tag].get_or_insert(index);
            }
        }
        let overlays = self.options.overlays;
        let beats = self.beats(&pieces, &|step, _| match overlays {
            Stride::Inference => true,
            Stride::Decide => follows_fork[step],
            Stride::Block => false,
        });
        for run in runs(&beats) {
            let part = parts[run.first().map_or(0, |beat| beat.piece)].clone();
            self.push(Drawing::Tableaux(vec![part]), Vec::new(), run, true);
        }
        Ok(())
    }

    fn trees(&mut self, figure: &Figure) -> Result<(), ExportError> {
        let (medium, legend) = (self.medium, Legend::of(figure, self.options));
        let mut uncut = sheets(figure, self.options, &medium);
        for sheet in &mut uncut {
            let split = if sheet.case.is_some() { SPLIT_HEIGHT } else { 0.0 };
            let lines = legend.lines(&[sheet], &medium);
            sheet.spared_height = sheet.heading_height() + split + legend_height(&lines, &medium);
            // With no smaller type to try, the split gives way before a restart loses its premise.
            if medium.font_size == FRAME_FONTS[FRAME_FONTS.len() - 1]
                && fit(std::slice::from_ref(sheet), &medium)
                    .is_ok_and(|parts| parts.len() > 1 && parts[0].cells.len() == 2)
            {
                sheet.spared_height -= split;
            }
        }
        let sheets = fit(&uncut, &medium).or_else(|_| {
            uncut.iter_mut().for_each(|sheet| sheet.spared_height = sheet.heading_height());
            fit(&uncut, &medium)
        })?;
        let mut pieces = vec![None; self.step_count()];
        for (index, sheet) in sheets.iter().enumerate() {
            sheet.cells.iter().flat_map(|it| it.step).for_each(|step| pieces[step] = Some(index));
        }
        let overlays = self.options.overlays;
        let beats = self.beats(&pieces, &|_, stride| stride >= overlays);
        // Adds a frame with these sheets from the top down, if they fit.
        let mut add = |shown: &[&Sheet], beats: &[Beat], is_whole, is_forced| {
            let heights = shown.iter().map(|it| it.height(&medium) + medium.block_gap);
            let height = heights.sum::<f32>() - medium.block_gap;
            let lines = legend.lines(shown, &medium);
            let fits = height + legend_height(&lines, &medium) <= medium.height;
            if fits || is_forced {
                let drawing = Drawing::Trees(shown.iter().map(|&it| it.clone()).collect());
                self.push(drawing, if fits { lines } else { Vec::new() }, beats, is_whole);
            }
            fits
        };
        // The parts of a block that share a frame share a heading.
        let headed = |sheet: &Sheet, is_headed: bool| Sheet {
            case: sheet.case.clone().filter(|_| is_headed),
            ..sheet.clone()
        };
        let all = Vec::from_iter(sheets.iter().rev().map(|it| headed(it, !it.is_part)));
        if sheets.is_empty() || add(&Vec::from_iter(&all), &beats, true, false) {
            return Ok(());
        }
        for mut run in runs(&beats) {
            let piece = run.first().map_or(0, |beat| beat.piece);
            let sheet = &sheets[piece];
            let origin =
                sheets[..piece].iter().find_map(|it| Some((it, it.split_to(&sheet.label)?)));
            let mut is_whole = true;
            if let Some((origin, split)) = origin {
                if add(&[sheet, &headed(origin, !sheet.is_part)], run, true, false) {
                    continue;
                }
                if !sheet.is_part && run.len() > 1 && sheet.cells[0].step == Some(run[0].step) {
                    is_whole = add(&[&sheet.opening(), origin], &run[..1], true, false);
                    run = &run[usize::from(is_whole)..];
                }
                if add(&[sheet, &origin.excerpt(split, &medium)], run, is_whole, false) {
                    continue;
                }
            }
            add(&[sheet], run, is_whole, true);
        }
        Ok(())
    }
}

/// Stretches of steps in one piece. A figure without a step still has a frame.
fn runs(beats: &[Beat]) -> impl Iterator<Item = &[Beat]> {
    beats.chunk_by(|one, next| one.piece == next.piece).chain(beats.is_empty().then_some(beats))
}

fn legend_height(lines: &[Line], medium: &Medium) -> f32 {
    let gap = if lines.is_empty() { 0.0 } else { 1.2 };
    lines.iter().map(|line| medium.listed_height(line)).sum::<f32>() + gap
}

/// The statements that the trees call by their lines.
struct Legend(Vec<Line>);

impl Legend {
    fn of(figure: &Figure, options: &Options) -> Legend {
        let entries = crate::figure::statement_legend(figure.trees.iter());
        Legend(entries.into_iter().map(|it| restyled(Line::of(it), options)).collect())
    }

    /// Those that these sheets call for, run together. A longer list is left to the first frame.
    fn lines(&self, sheets: &[&Sheet], medium: &Medium) -> Vec<Line> {
        let mut pieces = Vec::new();
        for entry in &self.0 {
            let Piece::Word(name) = &entry.pieces[0] else { continue };
            if sheets.iter().any(|sheet| sheet.mentions(name)) {
                if !pieces.is_empty() {
                    pieces.extend([Sign::Semicolon.into(), Piece::Word(" ".into())]);
                }
                pieces.extend_from_slice(&entry.pieces);
            }
        }
        let lines = medium.wrapped(&Line::of(&*pieces), medium.width);
        if pieces.is_empty() || lines.len() > MOST_LEGEND_LINES { Vec::new() } else { lines }
    }
}
