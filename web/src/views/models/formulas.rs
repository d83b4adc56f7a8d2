//! The formulas that are typed and those of the query: where each is true, and why.

use std::rc::Rc;

use blockwise::internal::figure::Prose;
use blockwise::internal::kernel::{Formula, Kind, Problem, Span};
use blockwise::internal::modelling::{Explained, Interpretation, ModelLogic, read_formula};
use blockwise::internal::notation::{Names, Printer};
use blockwise::internal::syntax::Diagnostic;
use yew::prelude::*;

use super::built::Built;
use crate::editor::with_code;
use crate::math::{listed, math};
use crate::shared::Shared;
use crate::views::countermodel::{Account, MOST_WORLDS};

/// In steps of the evaluator. The page waits for them.
pub const MOST_WORK: f64 = 5e6;
const MOST_SENTENCES: usize = 30;
const MOST_WORLDS_NAMED: usize = 12;

/// A formula in the list, with the problem whose store holds it.
#[derive(Clone, PartialEq)]
pub struct Listed {
    pub role: Option<&'static str>,
    pub problem: Shared<Problem>,
    pub formula: Formula,
}

pub struct Formulas {
    /// Those that were typed, and then the query's.
    pub listed: Vec<Listed>,
    /// Each with the place in the text where its line starts.
    pub diagnostics: Vec<(usize, Diagnostic)>,
}

impl Formulas {
    pub fn read(text: &Rc<str>, logic: &ModelLogic, query: &Shared<Problem>) -> Formulas {
        let (mut listed, mut diagnostics, mut offset) = (Vec::new(), Vec::new(), 0);
        for line in text.split('\n') {
            let said = match read_formula(line, logic.logic, &logic.regime, Kind::K) {
                _ if line.trim().is_empty() => Vec::new(),
                Ok(typed) if typed.has_declarations => vec![Diagnostic::error(
                    Span { start: 0, end: line.len() },
                    "a formula here is read in the logic of the model",
                    "make the declaration in the model’s text",
                )],
                Ok(typed) => {
                    let formula = typed.formula();
                    listed.push(Listed {
                        role: None,
                        problem: Shared::new(typed.problem),
                        formula,
                    });
                    typed.warnings
                }
                Err(errors) => errors,
            };
            diagnostics.extend(said.into_iter().take(1).map(|it| (offset, it)));
            offset += line.len() + 1;
        }
        let roles = [
            ("Goal", query.conclusions()),
            ("Statement", query.premises()),
            ("Global", query.globals()),
        ];
        let own = roles.into_iter().flat_map(|(role, sentences)| {
            let (role, problem) = (Some(role), query);
            sentences.iter().map(move |it| Listed {
                role,
                problem: problem.clone(),
                formula: it.formula,
            })
        });
        listed.extend(own.take(MOST_SENTENCES));
        Formulas { listed, diagnostics }
    }

    /// Each once.
    pub fn problems(&self) -> impl Iterator<Item = &Problem> {
        self.listed.chunk_by(|a, b| a.problem == b.problem).map(|run| &*run[0].problem)
    }
}

/// The error is a clause for the user.
pub fn interpreted<T>(
    built: &Built,
    query: &Problem,
    problem: &Problem,
    then: impl FnOnce(&Interpretation) -> T,
) -> Result<T, String> {
    // A typed formula may bring modalities of its own.
    let own = (problem.regime() != query.regime()).then(|| built.frames_for(problem.regime()));
    let frames = own.as_ref().unwrap_or(&built.frames);
    let interpretation = Interpretation::new(&built.model, frames, problem, MOST_WORK);
    interpretation.map(|it| then(&it)).map_err(|error| error.to_string())
}

#[derive(Default)]
pub struct Evaluation {
    pub lines: Vec<Html>,
    /// Of the chosen formula, at each world.
    pub truths: Vec<Option<bool>>,
    /// What the drawing then shows.
    pub caption: Prose,
}

pub struct Asked<'a> {
    pub built: &'a Built,
    pub query: &'a Problem,
    pub world: usize,
    pub chosen: &'a [usize],
    pub on_choose: Callback<Vec<usize>>,
}

impl Asked<'_> {
    pub fn evaluate(&self, formulas: &Formulas) -> Evaluation {
        let (mut evaluation, mut first) = (Evaluation::default(), 0);
        for run in formulas.listed.chunk_by(|a, b| a.problem == b.problem) {
            let problem = &*run[0].problem;
            let explain = |it: &Interpretation| self.explain(it, run, first, &mut evaluation);
            let doubts = match interpreted(self.built, self.query, problem, explain) {
                // What is doubtful whatever the formula is said once, of the query.
                Ok(()) if run[0].role.is_some() => {
                    self.built.model.doubts(&self.built.frames, problem)
                }
                Ok(()) => self.built.model.misspellings(problem),
                Err(cause) => vec![format!("it is not evaluated: {cause}")],
            };
            for (at, doubt) in doubts.iter().enumerate() {
                let names = Names::default();
                let formula = Printer::of(problem, &names).with_cap(24).formula(run[0].formula);
                evaluation.lines.push(html! {
                    <li key={format!("doubt {first} {at}")} class="doubt">
                        if run[0].role.is_some() { { "The query" } } else { { math(&formula) } }
                        { ": " }{ with_code(doubt) }{ "." }
                    </li>
                });
            }
            first += run.len();
        }
        evaluation
    }

    fn explain(
        &self,
        subject: &Interpretation,
        run: &[Listed],
        first: usize,
        out: &mut Evaluation,
    ) {
        let names = Names::default();
        let mut account = Account::new(subject, &names, self.chosen, self.on_choose.clone());
        let count = self.built.model.worlds.len();
        for (index, Listed { role, formula, .. }) in (first..).zip(run) {
            let true_at = subject.true_at(*formula);
            let claim = account.reasoner.claim(*formula, self.world, &[]);
            let worlds = true_at.iter().take(MOST_WORLDS_NAMED).map(|&it| subject.world_name(it));
            let summary = html! {
                <li key={format!("worlds {index}")} class="true-at">
                    { role.unwrap_or("Formula") }
                    if true_at.is_empty() {
                        { ", true at no world" }
                    } else if true_at.len() == count {
                        { ", true at every world" }
                    } else {
                        { ", true at " }{ listed(worlds, true_at.len()) }
                    }
                </li>
            };
            account.lines.push(summary);
            account.explain(None, claim, vec![index]);
        }
        if let Some(claim) = account.chosen_claim.take() {
            let truth = |world| account.reasoner.truth_at(&claim, world);
            out.truths = (0..count.min(MOST_WORLDS)).map(truth).collect();
            let formula = account.printer.with_cap(24).formula(claim.formula);
            out.caption = match claim.values.is_empty() {
                true => Prose::new("{}", [formula]),
                false => Prose::new("{} with {}", [formula, account.reasoner.assignment(&claim)]),
            };
        }
        out.lines.append(&mut account.lines);
    }
}
