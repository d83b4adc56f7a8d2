//! The command line.

use std::path::PathBuf;
use std::time::Duration;

use blockwise::internal::kernel::{Domains, Logic, Span};
use blockwise::internal::search::{Options, Refinement, Strategy};
use blockwise::internal::{export, syntax};
use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, Parser, Subcommand, ValueEnum};

use crate::calculus::CalculusFlag;
use crate::figure_flags::FigureFlags;
use crate::logics;

const PROVE_HELP: &str = "\
Examples:
  echo '[](A | B), [](B -> A) |- []A' | blockwise prove
  echo '[]p -> p' | blockwise prove --logic K
  echo '<>[]p -> p' | blockwise prove --logic S5 --calculus tableau
  blockwise prove barcan.sclp --logic KD45 --domains constant
  blockwise prove family.sclp --answers 5 --timeout 2
  blockwise prove lecture.sclp --calculus scl
  blockwise prove SYM001+1.p --logic T --format szs
  blockwise prove lecture.sclp --format ebproof --standalone > figure.tex
  blockwise prove lecture.sclp --format json > proof.json && blockwise check proof.json

Exit codes of prove (the highest, with several queries):
  0 proved    1 refuted    2 bad input    3 unknown";

const CHECK_HELP: &str = "\
Example:
  blockwise check homework.json

Exit codes of check:
  0 the evidence holds    1 it does not    2 the file is unreadable";

/// Proofs and countermodels for first-order multi-modal logic, from K to S5: in blocks of sequent trees, as labelled sequents or as tableaux.
#[derive(Parser)]
#[command(name = "blockwise", version, after_help = PROVE_HELP)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,
}

#[derive(Subcommand)]
pub enum Command {
    /// Find a proof or a countermodel for each query
    #[command(after_help = PROVE_HELP)]
    Prove(Box<Prove>),
    /// Verify the evidence in a JSON file, without search
    #[command(after_help = CHECK_HELP)]
    Check(Check),
    /// Say in which logics of the modal cube each query holds, and which are the weakest
    #[command(after_help = logics::HELP)]
    Logics(logics::Logics),
    /// Draw the map of the search, or compare modular with global restarts
    #[command(after_help = crate::search::HELP)]
    Search(crate::search::Search),
    /// Say at which worlds of a model a formula is true
    Evaluate(crate::evaluate::Evaluate),
    /// Check a problem set, mark its hand-ins, or write its handout
    #[command(subcommand, after_help = crate::course::HELP)]
    Course(crate::course::Course),
}

#[derive(Args)]
pub struct Prove {
    /// A specification or a TPTP problem; - is standard input
    #[arg(default_value = "-")]
    pub file: PathBuf,
    /// K, D, T, B, S4, S5, KD45 or another of the modal cube, S4.2, S4.3, 'K4 + dense' and the like, or intuitionistic; overrides the file's [default: the file's, or S4]
    #[arg(long, value_name = "L", value_parser = logic)]
    pub logic: Option<Logic>,
    /// What exists from world to world; overrides the file's [default: the file's, or increasing]
    #[arg(long, value_name = "D", ignore_case = true, value_parser = one_of(Domains::ALL.map(|domains| (domains.name(), domains))))]
    pub domains: Option<Domains>,
    /// The time for the whole run, shared among the queries; inf is no limit
    #[arg(long, value_name = "SECONDS", default_value = "10", value_parser = seconds, allow_negative_numbers = true)]
    pub timeout: Duration,
    /// How many answers to find for a query with variables, or all
    #[arg(long, value_name = "N", default_value = "1", value_parser = answers)]
    pub answers: usize,
    /// Where a new block may restart
    #[arg(long, default_value = "modular", ignore_case = true, value_parser = one_of([("modular", Strategy::Modular), ("global", Strategy::Global)]))]
    pub strategy: Strategy,
    /// Switch off a part of the search, to measure it; may be repeated
    #[arg(long, value_name = "REFINEMENT", value_delimiter = ',', value_parser = one_of(Refinement::all().map(|part| (part.name(), part))))]
    pub without: Vec<Refinement>,
    /// The calculus in which to give proofs [default: sclp where it applies, else labelled]
    #[arg(long, value_name = "NAME", ignore_case = true, value_parser = one_of(CalculusFlag::all()))]
    pub calculus: Option<CalculusFlag>,
    /// What to write to standard output
    #[arg(long, default_value = "text", ignore_case = true)]
    pub format: FormatFlag,
    #[command(flatten)]
    pub figure: FigureFlags,
}

impl Prove {
    pub fn overrides(&self) -> syntax::Overrides {
        syntax::Overrides { logic: self.logic, domains: self.domains }
    }

    pub fn search_options(&self) -> Options {
        Options {
            strategy: self.strategy,
            labelled: matches!(self.calculus, Some(CalculusFlag::Labelled | CalculusFlag::Tableau)),
            without: self.without.iter().copied().collect(),
            ..Options::default()
        }
    }
}

#[derive(Args)]
pub struct Check {
    /// A file from `prove --format json` or from the page; - is standard input
    #[arg(value_name = "FILE.json")]
    pub file: PathBuf,
    /// Give up on the file after this long; inf is no limit
    #[arg(long, value_name = "SECONDS", default_value = "60", value_parser = seconds, allow_negative_numbers = true)]
    pub timeout: Duration,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum FormatFlag {
    Text,
    Json,
    Szs,
    Ebproof,
    Bussproofs,
    Beamer,
    Mathjax,
    Mathjax2,
    Svg,
}

impl FormatFlag {
    /// JSON and the SZS status line are no figures.
    pub fn of_figures(self) -> Option<export::FigureFormat> {
        match self {
            FormatFlag::Json | FormatFlag::Szs => None,
            FormatFlag::Text => Some(export::FigureFormat::Text),
            FormatFlag::Ebproof => Some(export::FigureFormat::Ebproof),
            FormatFlag::Bussproofs => Some(export::FigureFormat::Bussproofs),
            FormatFlag::Beamer => Some(export::FigureFormat::Beamer),
            FormatFlag::Mathjax => Some(export::FigureFormat::MathJax),
            FormatFlag::Mathjax2 => Some(export::FigureFormat::MathJax2),
            FormatFlag::Svg => Some(export::FigureFormat::Svg),
        }
    }
}

/// Reads one of these names, which the help lists. The library's types stay free of `clap`.
pub fn one_of<T: Copy + Send + Sync + 'static>(
    choices: impl IntoIterator<Item = (&'static str, T)>,
) -> impl TypedValueParser<Value = T> {
    let choices = Vec::from_iter(choices);
    PossibleValuesParser::new(choices.iter().map(|(name, _)| name)).map(move |given| {
        let choice = choices.iter().find(|(name, _)| name.eq_ignore_ascii_case(&given));
        choice.expect("only these names get through").1
    })
}

pub fn logic(name: &str) -> Result<Logic, String> {
    Logic::from_name(name)
        .map_or_else(|| syntax::logic_named(name, Span::default()), Ok)
        .map_err(|error| format!("{}; {}", error.message, error.help))
}

pub fn seconds(text: &str) -> Result<Duration, &'static str> {
    const A_YEAR: f64 = 365.0 * 24.0 * 3600.0;
    match text.trim_end_matches('s').parse::<f64>() {
        Ok(seconds) if seconds > 0.0 => Ok(Duration::from_secs_f64(seconds.min(A_YEAR))),
        _ => Err("give a number of seconds above 0, such as 2 or 0.5, or inf for no limit"),
    }
}

fn answers(text: &str) -> Result<usize, &'static str> {
    match text.parse() {
        Ok(count @ 1..) => Ok(count),
        _ if text == "all" => Ok(usize::MAX),
        _ => Err("give a whole number from 1 up, or all"),
    }
}
