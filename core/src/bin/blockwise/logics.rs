//! `blockwise logics`: the verdict on each query in each logic of the modal cube.

use std::path::PathBuf;
use std::sync::mpsc::Sender;
use std::time::{Duration, Instant};

use blockwise::internal::cube::{self, Survey};
use blockwise::internal::export::{self, FigureFormat, Subject, Width};
use blockwise::internal::figure::{Chart, Family};
use blockwise::internal::kernel::{Domains, Logic, Modality, Specification};
use blockwise::internal::report::limit_reached;
use blockwise::internal::syntax::{
    self, Edition, Interpreted, Overrides, excerpt, limits::MAX_FILE_BYTES,
};
use clap::{Args, ValueEnum};
use itertools::Itertools;
use serde::{Serialize, Serializer};

use crate::arguments::{logic, one_of, seconds};
use crate::prove::{SEARCH_BYTES, SEARCH_GRACE, keep};
use crate::worker::{self, Bounds};
use crate::{Exit, console, input};

pub const HELP: &str = "\
Examples:
  echo '<>p -> []<>p' | blockwise logics
  blockwise logics wise-men.sclp --modality ann --format json
  blockwise logics barcan.sclp --format tikz --standalone > cube.tex

Exit codes of logics:
  0 every verdict is known    2 bad input    3 some verdict is unknown";

#[derive(Args)]
pub struct Logics {
    /// A specification or a TPTP problem; - is standard input
    #[arg(default_value = "-")]
    file: PathBuf,
    /// The modality to vary, or [] for the unnamed box [default: the unnamed box if it is used, else the query's first]
    #[arg(long, value_name = "NAME")]
    modality: Option<String>,
    /// The logic that stays while something else varies; overrides the file's
    #[arg(long, value_name = "L", value_parser = logic)]
    logic: Option<Logic>,
    /// The domains that stay while the logic varies; overrides the file's
    #[arg(long, value_name = "D", ignore_case = true, value_parser = one_of(Domains::ALL.map(|domains| (domains.name(), domains))))]
    domains: Option<Domains>,
    /// The time for the whole run, shared among the queries; inf is no limit
    #[arg(long, value_name = "SECONDS", default_value = "10", value_parser = seconds, allow_negative_numbers = true)]
    timeout: Duration,
    /// What to write to standard output
    #[arg(long, default_value = "text", ignore_case = true)]
    format: ChartFormat,
    /// Write a whole LaTeX document, cropped to fit, instead of a snippet
    #[arg(long)]
    standalone: bool,
    /// As in 12cm or 80ch, or by name: article, two-column, acm, ieee, slide or wide-slide
    #[arg(long, value_name = "WIDTH")]
    text_width: Option<Width>,
}

#[derive(Clone, Copy, ValueEnum)]
enum ChartFormat {
    Text,
    Json,
    #[value(aliases = ["latex", "ebproof", "bussproofs"])]
    Tikz,
    Beamer,
    Mathjax,
    Mathjax2,
    Svg,
}

/// What is known of one query.
struct Row {
    modality: Modality,
    /// That of the logics, and perhaps that of the domains.
    charts: Vec<Chart>,
}

pub fn run(arguments: &Logics) -> Result<Exit, Exit> {
    let input = keep(input::read(&arguments.file, MAX_FILE_BYTES, syntax::decode)?);
    let (start, text) = (Instant::now(), input.text.as_str());
    let deadline = start + arguments.timeout;
    let bounds = Bounds { until: deadline + SEARCH_GRACE, max_bytes: SEARCH_BYTES };
    let give_up = |limit| {
        let cause = limit_reached(limit);
        console::remark(&format!("unknown: {cause} while the input was being read"));
        Exit::Unknown
    };
    let overrides = Overrides { logic: arguments.logic, domains: arguments.domains };
    let parsed = worker::within(bounds, move || syntax::parse(text, overrides))?;
    let parsed = parsed.map_err(give_up)?.map_err(|errors| {
        console::diagnostics(&input.name, &input.text, &errors);
        Exit::BadInput
    })?;
    console::diagnostics(&input.name, &input.text, &parsed.warnings);
    let specification = keep(parsed.specification);
    let wanted = arguments.modality.as_deref().map(|name| modality_named(specification, name));
    let wanted = wanted.transpose()?;
    let read = Interpreted { text, edition: Edition::NEWEST, overrides, specification };
    let (mut rows, surveys): (Vec<_>, Vec<_>) =
        worker::within(bounds, move || begin(read, wanted))?.map_err(give_up)?;

    let messages = worker::start(move |sender| search(surveys, deadline, &sender))?;
    let mut progress = console::Progress::new();
    let mut steps = 0;
    loop {
        match worker::receive(&messages, bounds, || progress.update(start.elapsed(), steps)) {
            Ok(Message::Chart(query, index, chart)) => rows[query].charts[index] = chart,
            Ok(Message::Steps(more)) => steps += more,
            Ok(Message::Done) | Err(_) => break,
        }
    }
    drop(progress);
    console::print(&write(&rows, specification, arguments)?)?;
    let mut spots = rows.iter().flat_map(|row| &row.charts).flat_map(|chart| &chart.spots);
    Ok(if spots.all(|spot| spot.holds.is_some()) { Exit::Yes } else { Exit::Unknown })
}

fn modality_named(specification: &Specification, name: &str) -> Result<Modality, Exit> {
    let regime = &specification.regime;
    let choices =
        || [Modality::UNNAMED].into_iter().chain(cube::modality_choices(specification, 0));
    let bare = name.strip_prefix('[').and_then(|rest| rest.strip_suffix(']')).unwrap_or(name);
    choices().find(|&it| regime.name(it) == bare).ok_or_else(|| {
        let names =
            choices().unique().take(8).map(|it| format!("[{}]", regime.name(it))).join(", ");
        console::fail(&format!(
            "there is no modality called `{}`; there are {names}",
            excerpt(name)
        ))
    })
}

fn begin(read: Interpreted, wanted: Option<Modality>) -> (Vec<Row>, Vec<Vec<Survey>>) {
    let specification = read.specification;
    let both = |query| {
        let modality = wanted.unwrap_or_else(|| cube::first_choice(specification, query));
        let surveys = Survey::all(read, query, modality);
        (Row { modality, charts: surveys.iter().map(|it| it.chart().clone()).collect() }, surveys)
    };
    (0..specification.queries.len()).map(both).unzip()
}

enum Message {
    /// With the index of its query, and its own among that query's charts.
    Chart(usize, usize, Chart),
    Steps(u64),
    Done,
}

/// Each query gets an equal share of the time that is left. Those that run out then share what the
/// others have left.
fn search(surveys: Vec<Vec<Survey>>, deadline: Instant, sender: &Sender<Message>) {
    let mut waiting = Vec::from_iter(surveys.into_iter().enumerate());
    for _ in 0..2 {
        let mut count = waiting.len() as u32;
        waiting.retain_mut(|(query, surveys)| {
            let until = Instant::now() + deadline.saturating_duration_since(Instant::now()) / count;
            count -= 1;
            cube::search(surveys, &mut || Instant::now() < until, &mut |event| {
                drop(sender.send(match event {
                    cube::Event::Spent(steps) => Message::Steps(steps),
                    cube::Event::Found { index, survey, .. } => {
                        Message::Chart(*query, index, survey.chart().clone())
                    }
                }))
            });
            Instant::now() >= until
        });
    }
    drop(sender.send(Message::Done));
}

fn write(rows: &[Row], specification: &Specification, arguments: &Logics) -> Result<String, Exit> {
    let format = match arguments.format {
        ChartFormat::Json => return Ok(json(rows, specification)),
        ChartFormat::Text => FigureFormat::Text,
        ChartFormat::Tikz => FigureFormat::Ebproof,
        ChartFormat::Beamer => FigureFormat::Beamer,
        ChartFormat::Mathjax => FigureFormat::MathJax,
        ChartFormat::Mathjax2 => FigureFormat::MathJax2,
        ChartFormat::Svg => FigureFormat::Svg,
    };
    let Logics { standalone, text_width, .. } = *arguments;
    let options = export::Options { format, standalone, text_width, ..export::Options::default() };
    let subjects = Vec::from_iter(rows.iter().flat_map(|row| &row.charts).map(Subject::Chart));
    let export = export::export(&subjects, &options);
    let export = export.map_err(|error| console::fail(&error.to_string()))?;
    export.warnings.iter().for_each(|warning| console::warn(warning));
    Ok(export.text)
}

fn json(rows: &[Row], specification: &Specification) -> String {
    #[derive(Serialize)]
    struct File<'a> {
        queries: Vec<Query<'a>>,
    }
    #[derive(Serialize)]
    struct Query<'a> {
        #[serde(skip_serializing_if = "str::is_empty")]
        modality: &'a str,
        #[serde(flatten)]
        logics: Verdicts<'a>,
        #[serde(skip_serializing_if = "Option::is_none")]
        domains: Option<Verdicts<'a>>,
    }
    #[derive(Serialize)]
    struct Verdicts<'a> {
        #[serde(serialize_with = "in_order")]
        verdicts: &'a Chart,
        weakest: Vec<&'a str>,
        #[serde(skip_serializing_if = "Vec::is_empty")]
        in_doubt: Vec<&'a str>,
    }
    fn in_order<S: Serializer>(chart: &&Chart, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(chart.spots.iter().map(|spot| (spot.name, spot.verdict())))
    }
    fn verdicts(chart: &Chart) -> Verdicts<'_> {
        Verdicts { verdicts: chart, weakest: chart.weakest(), in_doubt: chart.in_doubt() }
    }
    let queries = rows.iter().map(|row| Query {
        modality: specification.regime.name(row.modality),
        logics: verdicts(&row.charts[0]),
        domains: row.charts.iter().find(|chart| chart.family == Family::Domains).map(verdicts),
    });
    let file = File { queries: queries.collect() };
    serde_json::to_string_pretty(&file).expect("every key is a string") + "\n"
}
