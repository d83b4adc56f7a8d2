//! What a lecturer says beside a proof: the problem by its lines, a sentence for each step, and
//! the answer.

use rustc_hash::FxHashSet;

use super::neutral::Instance;
use super::{
    Explanation, Figure, Lines, ProofFigure, Prose, Scope, Stride, View, answer, counted,
    declarations, negates_query,
};
use crate::kernel::{Answer, FormulaNode, LabelledProof, Proof, Sentence, Span};
use crate::notation::{Piece, Printer, Sign};

/// Of more statements than this, only those that a step works on are listed.
const MOST_LISTED: usize = 12;
/// More witnesses than this are no answer that anyone could take in.
const MOST_WITNESSES: usize = 4;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Narration {
    pub title: Prose,
    /// The logic, the statements and the query.
    pub lines: Vec<Prose>,
    /// Before the first step.
    pub opening: Prose,
    /// In the order of stepping.
    pub steps: Vec<Said>,
    /// After the last step, if the whole of a finished proof is shown.
    pub closing: Option<Prose>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Said {
    pub step: usize,
    /// The longest stride that begins with it.
    pub stride: Stride,
    pub sentence: Prose,
}

impl ProofFigure {
    /// [`ProofFigure::figure`] with its narration. `source` is the text of the specification.
    pub fn narrated(&self, view: &View, source: &str) -> Figure {
        // A tableau numbers lines of its own, so those of the specification are not cited beside it.
        let source = if view.as_tableau && self.labelled().is_some() { "" } else { source };
        let (mut steps, mut used) = (Vec::new(), FxHashSet::default());
        for step in self.steps_in(view) {
            let place = self.steps()[step - 1];
            let Explanation { sentence, span } = self.explain_in(view, place, source);
            used.extend(span);
            steps.push(Said { step, stride: self.stride_of(place), sentence });
        }
        let (typed, printer) = (self.problem().typed(), self.printer());
        let title = match &typed.conclusions[..] {
            [goal] => Prose::new("Proof of {}", [printer.formula(goal.formula)]),
            _ => Prose::new("Proof", []),
        };
        let is_all_shown = view.scope == Scope::Whole
            && view.step.is_none_or(|step| step >= self.steps().len())
            && self.steps().len() == self.inferences.len();
        let closing = is_all_shown.then(|| self.closing(self.printer_in(view)));
        let opening = match view.scope {
            Scope::Whole => self.opening_words(),
            _ => "This is one part of the proof.",
        };
        let (lines, opening) = (self.problem_lines(&used, source), Prose::new(opening, []));
        let narration = Narration { title, lines, opening, steps, closing };
        Figure { narration: Some(narration), ..self.figure(view) }
    }

    /// Each statement has the number of its line, unless there is no `source`.
    fn problem_lines(&self, used: &FxHashSet<Span>, source: &str) -> Vec<Prose> {
        let (problem, printer, starts) = (self.problem(), self.printer(), Lines::of(source));
        let typed = problem.typed();
        let (globals, premises) = (&typed.globals, &typed.premises);
        let is_long = globals.len() + premises.len() > MOST_LISTED;
        let line = |role: &str, sentence: &Sentence| {
            let number =
                (!source.is_empty()).then(|| format!("Line {}. ", starts.number(*sentence)));
            let template = format!("{}{role}: {{}}", number.unwrap_or_default());
            Prose::new(&template, [printer.formula(sentence.formula)])
        };
        let (mut lines, mut unused) = (declarations(problem.logic(), problem.regime()), 0);
        for (role, sentences) in [("At every world", globals), ("Given", premises)] {
            for sentence in sentences {
                match is_long && !used.contains(&sentence.span) {
                    true => unused += 1,
                    false => lines.push(line(role, sentence)),
                }
            }
        }
        let rest = format!("Not listed: {}", counted(unused, "more statement"));
        lines.extend((unused > 0).then(|| Prose::new(&rest, [])));
        lines.extend(typed.conclusions.iter().map(|it| line("To show", it)));
        lines
    }

    fn opening_words(&self) -> &'static str {
        match (self.labelled(), self.sclp()) {
            (Some(_), _) => {
                "Suppose that the statements are true and the query false, and look for a \
                 contradiction on every branch."
            }
            (_, Some(_)) if negates_query(self.problem()) => {
                "The end-sequent: the query was negated and has joined the program, so the goal \
                 is a contradiction."
            }
            (_, Some(_)) => {
                "The end-sequent: the program stands on the left, and the goals to restart at on \
                 the right."
            }
            _ => "The end-sequent: the statements stand on the left, and the goals on the right.",
        }
    }

    fn closing(&self, printer: Printer) -> Prose {
        let done = Prose::new("Every branch is closed, so the query is proved.", []);
        match self.found_answer() {
            Some(found) => {
                done.and(" Answer: ", []).then(answer(self.problem(), printer, &found)).and(".", [])
            }
            None => done.then(self.witnesses(printer)),
        }
    }

    fn found_answer(&self) -> Option<Answer> {
        match self.labelled() {
            Some(derivation) => LabelledProof::close(derivation.clone()).ok()?.answer(),
            None => Proof::close(self.sclp()?.clone()).ok()?.answer(),
        }
    }

    /// The terms for the existential quantifiers of the query. A plan stands under a box, so it
    /// has no answer variable, and may differ from case to case.
    fn witnesses(&self, printer: Printer) -> Prose {
        let (store, left_zones) = (self.problem().store(), self.style.zones[0].len());
        let has_cases = self.calculus().is_some() && self.block_count() > 1;
        let witness = |&place| {
            let inference = self.at(place);
            let (Instance::Term(term), &goal) =
                (inference.instance?, inference.principals.first()?)
            else {
                return None;
            };
            let FormulaNode::Exists(variable, _) = store.node(self.drawable.formula(goal)?) else {
                return None;
            };
            let is_goal = |occurrence| self.drawable.zone_of(occurrence) >= left_zones;
            let is_asked = is_goal(goal)
                && self
                    .origins(goal)
                    .all(|it| it.principals.first().is_some_and(|&it| is_goal(it)));
            let name = Piece::Variable(store.name(variable).to_owned());
            let equation = [vec![name, Sign::Equals.into()], printer.term(term)].concat();
            let block =
                if has_cases { format!(" in block {}", place.block + 1) } else { "".into() };
            (is_asked && !inference.introduces)
                .then(|| Prose::new("{}", [equation]).and(&block, []))
        };
        let found =
            Vec::from_iter(self.steps().iter().filter_map(witness).take(MOST_WITNESSES + 1));
        if found.is_empty() || found.len() > MOST_WITNESSES {
            return Prose::default();
        }
        let plural = if found.len() > 1 { "es" } else { "" };
        let mut prose = Prose::new(&format!(" It answers with the witness{plural} "), []);
        for (index, witness) in found.into_iter().enumerate() {
            prose = prose.and(if index == 0 { "" } else { " and " }, []).then(witness);
        }
        prose.and(".", [])
    }
}
