//! `blockwise evaluate`.

use std::path::PathBuf;
use std::time::{Duration, Instant};

use blockwise::internal::export::{FigureFormat, Options, Subject, export};
use blockwise::internal::figure::Prose;
use blockwise::internal::kernel::{Kind, Logic, Problem};
use blockwise::internal::modelling::{
    self, Arrows, ArrowsShown, Frames, Imported, Interpretation, ModelLogic, NamedModel,
    TypedFormula, read_formula,
};
use blockwise::internal::notation::{Names, Piece, Printer, Sign};
use blockwise::internal::report::limit_reached;
use blockwise::internal::saved::{self, MAX_JSON_BYTES};
use clap::Args;

use crate::arguments::{logic, one_of, seconds};
use crate::{Exit, console, input, worker};

const MAX_BYTES: usize = 2 << 30;

/// `None` is JSON.
type Output = Option<FigureFormat>;

const FORMATS: [(&str, Output); 8] = [
    ("text", Some(FigureFormat::Text)),
    ("json", None),
    ("svg", Some(FigureFormat::Svg)),
    ("tikz", Some(FigureFormat::Ebproof)),
    ("ebproof", Some(FigureFormat::Ebproof)),
    ("bussproofs", Some(FigureFormat::Bussproofs)),
    ("beamer", Some(FigureFormat::Beamer)),
    ("mathjax", Some(FigureFormat::MathJax)),
];

#[derive(Args)]
#[command(after_help = "\
Examples:
  echo 'w0 -> w1, w2; w1: p' | blockwise evaluate - '<>p & <>~p'
  blockwise evaluate lecture.kripke '[]p -> p' --logic T --format tikz --standalone

Exit codes of evaluate:
  0 evaluated    2 bad input    3 out of time")]
pub struct Evaluate {
    /// A model as text, or the JSON of a countermodel; - is standard input
    model: PathBuf,
    #[arg(allow_hyphen_values = true)]
    formula: String,
    /// Add the arrows that this logic implies [default: the model's own, or else take the arrows as they stand]
    #[arg(long, value_name = "L", value_parser = logic)]
    logic: Option<Logic>,
    /// What to write to standard output
    #[arg(long, default_value = "text", ignore_case = true, value_parser = one_of(FORMATS))]
    format: Output,
    /// Draw the arrows that the logic implies too
    #[arg(long)]
    implied_arrows: bool,
    /// Write a whole LaTeX document, cropped to fit, instead of a snippet
    #[arg(long)]
    standalone: bool,
    /// Give up after this long; inf is no limit
    #[arg(long, value_name = "SECONDS", default_value = "60", value_parser = seconds, allow_negative_numbers = true)]
    timeout: Duration,
}

pub fn run(arguments: Evaluate) -> Result<Exit, Exit> {
    let input = input::read(&arguments.model, MAX_JSON_BYTES, saved::decode)?;
    let bounds = worker::Bounds { until: Instant::now() + arguments.timeout, max_bytes: MAX_BYTES };
    match worker::within(bounds, move || arguments.output(&input))? {
        Ok(output) => console::print(&output?).map(|()| Exit::Yes),
        Err(limit) => {
            console::warn(&format!("the formula was not evaluated: {}", limit_reached(limit)));
            Ok(Exit::Unknown)
        }
    }
}

fn read_model(input::Input { name, text }: &input::Input) -> Result<Imported, Exit> {
    let read = match text.trim_start().starts_with('{') {
        true => modelling::from_json(text),
        false => modelling::read(text).map(|model| Imported { model, countermodel: None }),
    };
    read.map_err(|error| {
        console::diagnostics(name, text, &[error]);
        Exit::BadInput
    })
}

impl Evaluate {
    fn output(&self, input: &input::Input) -> Result<String, Exit> {
        let Imported { mut model, countermodel } = read_model(input)?;
        let refuted = countermodel.filter(|_| self.logic.is_none());
        let own = model.logic.take();
        let logic = own.clone().or(refuted.map(|it| ModelLogic::of(it.problem())));
        let typed = self.read_formula(logic.unwrap_or_default())?;
        if own.is_some() && typed.has_declarations {
            console::warn("the formula's declarations take the place of the model's own");
        }
        let problem = &typed.problem;
        let frames = Frames::new(&model, problem.regime(), Arrows::Closed);
        let interpretation = Interpretation::new(&model, &frames, problem, f64::INFINITY)
            .map_err(|error| console::fail(&error.to_string()))?;
        let true_at = interpretation.true_at(typed.formula());
        model.doubts(&frames, problem).iter().for_each(|doubt| console::warn(doubt));
        let Some(format) = self.format else {
            warn_of_numbering(&model);
            return Ok(format!("{{\"true_at\": {true_at:?}}}\n"));
        };
        let shown = if self.implied_arrows {
            ArrowsShown::all_for(&model, problem)
        } else {
            ArrowsShown::Given
        };
        let mut graph = model.graph(&frames, shown);
        let claim = claim(problem, &frames, &true_at);
        let headline = (format == FigureFormat::Text).then(|| format!("{claim}\n\n"));
        graph.claim = if headline.is_some() { Prose::default() } else { claim };
        let options = Options { format, standalone: self.standalone, ..Options::default() };
        let file = export(&[Subject::Countermodel(&graph)], &options)
            .map_err(|error| console::fail(&error.to_string()))?;
        file.warnings.iter().for_each(|warning| console::warn(warning));
        Ok(headline.unwrap_or_default() + &file.text)
    }

    /// In the flag's logic, or else the formula's own, or else the model's.
    fn read_formula(&self, own: ModelLogic) -> Result<TypedFormula, Exit> {
        let kind = self.logic.map_or(Kind::K, Logic::kind);
        let ModelLogic { logic, regime } = own.with(self.logic.unwrap_or(own.logic));
        let report = |all: &[_]| console::diagnostics("<formula>", &self.formula, all);
        let typed = read_formula(&self.formula, logic, &regime, kind);
        let typed = typed.inspect_err(|errors| report(errors)).or(Err(Exit::BadInput))?;
        report(&typed.warnings);
        if self.logic.is_some_and(|logic| logic != typed.problem.logic()) {
            return Err(console::fail("--logic and the formula name two logics; keep one"));
        }
        Ok(typed)
    }
}

/// Such as "□p is true at w₀, w₂."
fn claim(problem: &Problem, frames: &Frames, true_at: &[usize]) -> Prose {
    let names = Names::default();
    let formula = Printer::of(problem, &names).formula(problem.typed().conclusions[0].formula);
    let opening = match problem.logic() {
        Logic::Modal(Kind::K) => String::new(),
        Logic::Intuitionistic => "In intuitionistic logic, ".to_owned(),
        logic => format!("In {}, ", logic.name()),
    };
    let worlds = Vec::from_iter(true_at.iter().map(|&world| frames.world_name(world)));
    let start = Prose::new(&format!("{opening}{{}} is true at "), [formula]);
    match true_at {
        [] => start.and("no world.", []),
        _ => start.and("{}.", [worlds.join(&Piece::from(Sign::Comma))]),
    }
}

fn warn_of_numbering(model: &NamedModel) {
    let number = |name: &str| name.trim_start_matches('w').parse::<usize>().ok();
    let mut worlds = model.worlds.iter().enumerate();
    if let Some((index, world)) = worlds.find(|(at, it)| number(&it.name).is_some_and(|n| n != *at))
    {
        let name = &world.name;
        console::warn(&format!("worlds count from 0 as the text names them, so {name} is {index}"));
    }
}
