//! `blockwise search`: the goal-directed search as a figure.

use std::path::PathBuf;
use std::time::{Duration, Instant};

use blockwise::internal::export::{FigureFormat, Options, Subject, Width, export};
use blockwise::internal::figure::SearchFigure;
use blockwise::internal::kernel::{Logic, Problem};
use blockwise::internal::report::limit_reached;
use blockwise::internal::search::Strategy;
use blockwise::internal::syntax::{self, Overrides, limits::MAX_FILE_BYTES};
use blockwise::internal::teach::{Run, Tally, Trial, comparison, growth, growth_trials};
use clap::{Args, ValueEnum};

use crate::arguments::{logic, one_of, seconds};
use crate::input::{self, Input};
use crate::prove::{SEARCH_BYTES, keep};
use crate::worker::{self, Bounds};
use crate::{Exit, calculus, console};

pub const HELP: &str = "\
Examples:
  blockwise search lecture.sclp --strategy global
  blockwise search lecture.sclp --show comparison --format beamer > restarts.tex
  blockwise search --show growth --format svg > growth.svg

Exit codes of search:
  0 the figure is written    2 bad input    3 a limit was reached first";

const FORMATS: [(&str, FigureFormat); 4] = [
    ("text", FigureFormat::Text),
    ("tikz", FigureFormat::Ebproof),
    ("beamer", FigureFormat::Beamer),
    ("svg", FigureFormat::Svg),
];

#[derive(Args)]
pub struct Search {
    /// A specification or a TPTP problem; - is standard input
    #[arg(default_value = "-")]
    file: PathBuf,
    /// What to draw
    #[arg(long, default_value = "map", ignore_case = true)]
    show: Shown,
    /// Where a new block of the map may restart
    #[arg(long, default_value = "modular", ignore_case = true, value_parser = one_of([("modular", Strategy::Modular), ("global", Strategy::Global)]))]
    strategy: Strategy,
    /// K, T, K4, S4 or intuitionistic; overrides the file's
    #[arg(long, value_name = "L", value_parser = logic)]
    logic: Option<Logic>,
    /// About how many rows a map may have before failed branches are folded
    #[arg(long, value_name = "N", default_value = "40", value_parser = clap::value_parser!(u16).range(10..=1000))]
    rows: u16,
    /// The time for the whole run; inf is no limit
    #[arg(long, value_name = "SECONDS", default_value = "10", value_parser = seconds, allow_negative_numbers = true)]
    timeout: Duration,
    /// What to write to standard output
    #[arg(long, default_value = "text", ignore_case = true, value_parser = one_of(FORMATS))]
    format: FigureFormat,
    /// Write a whole LaTeX document, cropped to fit, instead of a snippet
    #[arg(long)]
    standalone: bool,
    /// Write Beamer frames without titles
    #[arg(long)]
    bare: bool,
    /// As in 12cm or 80ch, or by name: article, two-column, acm, ieee, slide or wide-slide
    #[arg(long, value_name = "WIDTH")]
    text_width: Option<Width>,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Shown {
    /// The choices that the search makes for each query
    Map,
    /// The maps for modular and for global restarts, and what they show
    Comparison,
    /// How both grow with the ambiguities of Figure 7; it reads no file
    Growth,
}

pub fn run(arguments: Search) -> Result<Exit, Exit> {
    let arguments = keep(arguments);
    let read = || input::read(&arguments.file, MAX_FILE_BYTES, syntax::decode);
    let input = (arguments.show != Shown::Growth).then(read).transpose()?;
    let bounds = Bounds { until: Instant::now() + arguments.timeout, max_bytes: SEARCH_BYTES };
    let written = worker::within(bounds, move || {
        let figures = match input {
            Some(input) => maps(&input, arguments)?,
            None => {
                let tallies = Vec::from_iter(growth_trials().into_iter().map(finish));
                vec![SearchFigure::Growth(growth(tallies.iter()))]
            }
        };
        let Search { format, standalone, bare, text_width, .. } = *arguments;
        let options = Options { format, standalone, bare, text_width, ..Options::default() };
        let subjects = Vec::from_iter(figures.iter().map(Subject::Search));
        export(&subjects, &options).map_err(|error| console::fail(&error.to_string()))
    })?;
    let file = written.map_err(|limit| {
        console::remark(&format!("unknown: {} before the figure was drawn", limit_reached(limit)));
        Exit::Unknown
    })??;
    file.warnings.iter().for_each(|warning| console::warn(warning));
    console::print(&file.text).map(|()| Exit::Yes)
}

/// A figure for each query.
fn maps(input: &Input, arguments: &Search) -> Result<Vec<SearchFigure>, Exit> {
    let overrides = Overrides { logic: arguments.logic, domains: None };
    let parsed = syntax::parse(&input.text, overrides).map_err(|errors| {
        console::diagnostics(&input.name, &input.text, &errors);
        Exit::BadInput
    })?;
    console::diagnostics(&input.name, &input.text, &parsed.warnings);
    calculus::require_paper(&parsed.specification, "the search in blocks", "")?;
    let figure = |query| {
        let tally = |strategy| {
            let problem = Problem::new(&parsed.specification, query);
            let run = Run::new(problem, input.text.as_str().into(), strategy);
            finish(Trial::new(run, arguments.rows.into()))
        };
        match arguments.show {
            Shown::Comparison => comparison(&tally(Strategy::Modular), &tally(Strategy::Global)),
            _ => SearchFigure::Map(tally(arguments.strategy).figure(arguments.strategy)),
        }
    };
    Ok((0..parsed.specification.queries.len()).map(figure).collect())
}

fn finish(mut trial: Trial) -> Tally {
    loop {
        if let Some(tally) = trial.advance(Trial::SLICE) {
            return tally;
        }
    }
}
