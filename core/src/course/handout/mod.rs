//! A set as a LaTeX document. Proofs and models go through the exports, and solutions have been
//! assessed like a student's answers.

mod text;

use std::collections::BTreeSet;

use super::evidence::{formula, picture};
use super::exercise::BLANK;
use super::{Answer, Block, Exercise, Found, Inline, ProofStyle, Set, Task};
use crate::export::{Export, FigureFormat, Options, Subject, export, latex_fonts};
use crate::figure::{Content, Graph, ProofFigure, Prose, Top, View};
use crate::modelling::{self, Arrows, ArrowsShown, Frames, TypedFormula, shown_name};
use crate::notation::{LATEX_MACROS, Latex, Names, Printer};
use crate::syntax::parse;
use crate::teach::Schema;

/// LaTeX nests lists of one sort no deeper.
const DEEPEST_LIST: usize = 4;

/// In points: that of an article's text, and the most that a list takes of it.
const TEXT_WIDTH: usize = 345;
const INDENT: usize = 25;

const LAYOUT: &str = r"\setlength{\parindent}{0pt}
\setlength{\parskip}{.5\baselineskip}
\setlength{\emergencystretch}{3em}
\raggedbottom
\makeatletter\@beginparpenalty=10000\makeatother
\newcommand{\bwExercise}[1]{\subsection*{Exercise #1}}
\newcommand{\bwSolution}{\par\textbf{Solution.} }
\newcommand{\bwUnticked}{\makebox[1.5em][l]{$\bigcirc$}}
\newcommand{\bwTicked}{\makebox[1.5em][l]{\rlap{\,$\checkmark$}$\bigcirc$}}
";

struct Writer<'a> {
    set: &'a Set,
    has_solutions: bool,
    latex: Latex,
    /// The lines that the exported figures need in the preamble.
    packages: BTreeSet<String>,
    warnings: Vec<String>,
    depth: usize,
}

pub fn handout(set: &Set, solutions: bool) -> Export {
    let (latex, packages, warnings) = Default::default();
    let mut writer = Writer { set, has_solutions: solutions, latex, packages, warnings, depth: 0 };
    let title = match (writer.text(&set.title), solutions) {
        (title, false) => title,
        (title, true) if title.is_empty() => "Solutions".to_owned(),
        (title, true) => title + ": solutions",
    };
    let title = if title.is_empty() { title } else { format!("\\section*{{{title}}}\n\n") };
    let body = title + &writer.blocks(&set.body);
    let Writer { latex, mut packages, mut warnings, .. } = writer;
    let mut macros = String::new();
    for (name, arguments, definition) in LATEX_MACROS {
        let arguments = if arguments > 0 { format!("[{arguments}]") } else { String::new() };
        macros += &format!("\\newcommand{{\\{name}}}{arguments}{{{definition}}}\n");
    }
    if !latex.scripts.is_empty() {
        packages.extend(latex_fonts::PREAMBLE.map(str::to_owned));
        macros += &latex_fonts::definitions(&latex.scripts);
    }
    let mut engine = "";
    if packages.contains(latex_fonts::PREAMBLE[0]) {
        engine = "% !TeX program = lualatex\n";
        warnings.push("some names have letters that pdflatex lacks: compile with lualatex".into());
    }
    let packages = String::from_iter(packages.into_iter().map(|line| line + "\n"));
    let text = format!(
        "{engine}\\documentclass[a4paper]{{article}}\n\\usepackage{{amsmath, amssymb}}\n\
         {packages}{macros}{LAYOUT}\\begin{{document}}\n{body}\\end{{document}}\n"
    );
    Export { text, warnings: Vec::from_iter(BTreeSet::from_iter(warnings)) }
}

fn environment(name: &str, content: &str) -> String {
    format!("\\begin{{{name}}}\n{}\n\\end{{{name}}}\n", content.trim_end())
}

impl Writer<'_> {
    fn blocks(&mut self, blocks: &[Block]) -> String {
        blocks.iter().map(|block| self.block(block).trim_end().to_owned() + "\n\n").collect()
    }

    fn block(&mut self, block: &Block) -> String {
        match block {
            // LaTeX lets no item end with a heading.
            Block::Heading(_, text) if self.depth > 0 => {
                format!("\\textbf{{{}}}", self.inlines(text))
            }
            Block::Heading(level, text) => {
                let command = ["section", "subsection"].get(*level as usize - 1);
                format!("\\{}*{{{}}}", command.unwrap_or(&"subsubsection"), self.inlines(text))
            }
            Block::Paragraph(text) => self.inlines(text),
            Block::List { start, items } => {
                let label = |at: usize| {
                    start.map_or(r"\textbullet".into(), |it| format!("{}.", it + at as u64))
                };
                self.list(
                    items.iter().enumerate().map(|(at, item)| (label(at), &item[..])).collect(),
                )
            }
            Block::Quote(blocks) => self.list(vec![(String::new(), blocks)]),
            Block::Table(rows) => self.table(rows),
            Block::Rule => r"\noindent\hrulefill".to_owned(),
            Block::Code(text) => self.listing(text),
            Block::Listing(spec) => self.specification(spec),
            Block::Model(model) => self.graph(&picture(model)),
            Block::Figure(figure) => match figure.evidence() {
                Some(Found::Proof(proof)) => self.proof(&proof, figure.calculus),
                Some(Found::Model(graph)) => self.graph(&graph),
                None => self.gap("the prover finds nothing to draw for a figure"),
            },
            Block::Rules(schemas) => {
                let rules = Vec::from_iter(schemas.iter().map(|schema| self.schema(schema)));
                environment(
                    "center",
                    &format!("\\small\\lineskip=1.2em\n{}", rules.join("\\hskip 2em plus 1em\n")),
                )
            }
            Block::Demo(demo) => {
                let model = demo.model.as_ref().and_then(|text| modelling::read(text).ok());
                let model = model.map(|model| self.graph(&picture(&model))).unwrap_or_default();
                self.specification(&demo.spec) + &model
            }
            &Block::Exercise(index) => self.exercise(&self.set.exercises[index], index + 1),
        }
    }

    /// Each item comes with its label.
    fn list(&mut self, items: Vec<(String, &[Block])>) -> String {
        let is_nested = self.depth < DEEPEST_LIST;
        self.depth += 1;
        let item = |(label, blocks): (String, &[Block])| match is_nested {
            true => format!("\\item[{label}] {}", self.blocks(blocks)),
            false => format!("{label} {}", self.blocks(blocks)),
        };
        let items = String::from_iter(items.into_iter().map(item));
        self.depth -= 1;
        if is_nested { environment("itemize", &items) } else { items }
    }

    /// Columns are as wide as their text, unless that might not fit the page.
    fn table(&mut self, rows: &[Vec<Vec<Inline>>]) -> String {
        const CHARACTERS_IN_A_LINE: usize = 70;
        let count = rows.first().map_or(1, Vec::len);
        let widest = |at: usize| {
            rows.iter().filter_map(|row| Some(super::plain(row.get(at)?).chars().count())).max()
        };
        let column = match (0..count).filter_map(widest).sum::<usize>() + 3 * count {
            ..=CHARACTERS_IN_A_LINE => "l".to_owned(),
            _ => format!("p{{\\dimexpr\\linewidth/{count}-2\\tabcolsep}}"),
        };
        let mut text = format!("\\begin{{tabular}}{{{}}}\n", column.repeat(count));
        for (index, row) in rows.iter().enumerate() {
            text += &Vec::from_iter(row.iter().map(|cell| self.inlines(cell))).join(" & ");
            text += if index == 0 { " \\\\ \\hline\n" } else { " \\\\ \\relax\n" };
        }
        environment("center", &(text + "\\end{tabular}"))
    }

    fn schema(&mut self, schema: &Schema) -> String {
        let mut contents = schema.tree.nodes.iter().map(|node| match &node.content {
            Content::Sequent(sequent) => sequent.pieces(),
            Content::Judgment(pieces) => pieces.clone(),
            _ => Vec::new(),
        });
        let base = self.math(&contents.next().unwrap_or_default());
        let premises =
            Vec::from_iter(contents.map(|premise| self.math(&premise))).join(r" \qquad ");
        let name = self.math(&schema.name);
        match schema.tree.nodes[0].top {
            Top::Rule(_) => {
                format!("\\mbox{{$\\dfrac{{{premises}}}{{{base}}}\\;{{\\scriptstyle {name}}}$}}")
            }
            _ => format!("\\mbox{{${base}\\quad{{\\scriptstyle {name}}}$}}"),
        }
    }

    /// Says on the paper, too, that something is left out.
    fn gap(&mut self, cause: &str) -> String {
        self.warnings.push(cause.to_owned());
        format!("\\textit{{({})}}\n", self.text(cause))
    }

    fn exported(&mut self, subject: Subject) -> String {
        let room = TEXT_WIDTH - INDENT * self.depth.min(DEEPEST_LIST);
        let text_width = format!("{room}pt").parse().ok();
        let options = Options { format: FigureFormat::Ebproof, text_width, ..Options::default() };
        let file = match export(&[subject], &options) {
            Ok(file) => file,
            Err(error) => return self.gap(&format!("a figure is left out: {error}")),
        };
        // A snippet's comments list what it needs.
        let (comments, body): (Vec<&str>, Vec<&str>) =
            file.text.lines().partition(|it| it.starts_with('%'));
        let needs = comments.iter().filter_map(|line| line.strip_prefix("%   "));
        self.packages.extend(needs.filter(|line| !line.contains("amsmath")).map(str::to_owned));
        body.join("\n") + "\n"
    }

    fn graph(&mut self, graph: &Graph) -> String {
        self.exported(Subject::Countermodel(graph))
    }

    fn proof(&mut self, proof: &ProofFigure, calculus: Option<ProofStyle>) -> String {
        let view = View { as_tableau: calculus == Some(ProofStyle::Tableau), ..View::default() };
        self.exported(Subject::Proof(&proof.figure(&view)))
    }

    /// Typeset if it is whole, and otherwise as it was typed.
    fn specification(&mut self, spec: &str) -> String {
        match parse(spec, None).ok().filter(|_| !spec.contains(BLANK)) {
            Some(parsed) => self.exported(Subject::Specification(&parsed.specification)),
            None => self.listing(spec),
        }
    }

    fn exercise(&mut self, exercise: &Exercise, number: usize) -> String {
        let solution = self.has_solutions.then(|| exercise.solve());
        let mut text = format!("\\bwExercise{{{number}}}\n");
        if !exercise.question.is_empty() {
            text += &(self.inlines(&exercise.question) + "\n\n");
        }
        text += &format!("\\textit{{{}}}\\nopagebreak\n", self.text(&exercise.instruction()));
        text += &self.givens(exercise);
        text += &self.parts(exercise, solution.as_ref().and_then(|it| it.as_ref().ok()));
        let solution = match solution {
            None | Some(Ok(Answer::Ticked(_))) => return text,
            Some(Ok(answer)) => self.solution(exercise, &answer),
            Some(Err(why)) => self.gap(&format!("exercise {number} has no solution here: {why}")),
        };
        format!("{text}\\bwSolution\\nopagebreak\n{solution}")
    }

    fn givens(&mut self, exercise: &Exercise) -> String {
        let formula = match &exercise.task {
            Task::Evaluate { model } => formula(&exercise.spec, model).ok(),
            _ => None,
        };
        match formula {
            Some(typed) if typed.has_declarations => self.listing(&exercise.spec),
            Some(TypedFormula { problem, .. }) => {
                let formula = problem.typed().conclusions[0].formula;
                let pieces = Printer::of(&problem, &Names::default()).formula(formula);
                environment("center", &format!("${}$", self.math(&pieces)))
            }
            None if exercise.problem().is_some() => self.specification(&exercise.spec),
            None if exercise.has_givens() => self.listing(&exercise.spec),
            None => String::new(),
        }
    }

    /// The options, worlds or tests. Those of the solution are ticked.
    fn parts(&mut self, exercise: &Exercise, solution: Option<&Answer>) -> String {
        let tick = |text: &String| match solution {
            Some(Answer::Ticked(ticked)) if ticked.contains(text) => r"\bwTicked{}",
            _ => r"\bwUnticked{}",
        };
        match &exercise.task {
            Task::Choose { options } => {
                let items = options
                    .iter()
                    .map(|it| format!("\\item[{}] {}\n", tick(&it.text), self.inlines(&it.label)));
                environment("itemize", &String::from_iter(items))
            }
            Task::Evaluate { model } => {
                let worlds = model.worlds.iter();
                let worlds = worlds.map(|it| {
                    format!("\\mbox{{{}${}$}}", tick(&it.name), self.math(&shown_name(&it.name)))
                });
                let worlds = environment("center", &Vec::from_iter(worlds).join("\\qquad\n"));
                exercise.picture.as_ref().map(|it| self.graph(it)).unwrap_or_default() + &worlds
            }
            Task::Write { tests, .. } => {
                let items = tests.iter().map(|test| {
                    let must = if test.follows { "must" } else { "must not" };
                    format!("\\item {} {must} follow.\n", self.code(&test.add))
                });
                environment("itemize", &String::from_iter(items))
            }
            _ => String::new(),
        }
    }

    fn solution(&mut self, exercise: &Exercise, answer: &Answer) -> String {
        if let Ok(checked) = exercise.checked(answer) {
            return "The query follows.\n".to_owned()
                + &self.proof(&checked.figure(), exercise.task.calculus());
        }
        match (answer, exercise.problem()) {
            (Answer::Drawn(text), Some(problem)) => {
                let model = modelling::read(text).expect("it was assessed as right");
                let frames = Frames::new(&model, problem.regime(), Arrows::Closed);
                let claim = Prose::new("The query fails at {}.", [frames.world_name(0)]);
                let graph = Graph { claim, ..model.graph(&frames, ArrowsShown::Given) };
                "The query does not follow.\n".to_owned() + &self.graph(&graph)
            }
            (Answer::Statement(text), _) => format!("For example, {}\n", self.code(text)),
            _ => unreachable!("`solve` gives no other answers"),
        }
    }
}
