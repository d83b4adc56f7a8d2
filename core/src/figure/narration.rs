//! What a lecturer says beside a proof: the problem by its lines, a sentence for each step, and
//! the answer.

use super::neutral::Instance;
use super::{Figure, ProofFigure, Prose, Scope, Stride, View, answer, negates_query};
use crate::kernel::{Answer, FormulaNode, LabelledProof, Proof, Sentence};
use crate::notation::{Piece, Printer, Sign};
use crate::syntax::line_and_column;

/// Of more statements than this, only those that a step works on are listed.
const MOST_LISTED: usize = 12;
/// More witnesses than this are no answer that anyone could take in.
const MOST_WITNESSES: usize = 4;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Narration {
    pub title: Prose,
    /// The statements and the query, each with the number of its line.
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
        let (mut steps, mut used) = (Vec::new(), Vec::new());
        for step in self.steps_in(view) {
            let place = self.steps()[step - 1];
            let explanation = self.explain_in(view, place, source);
            used.extend(explanation.span);
            steps.push(Said { step, stride: self.stride_of(place), sentence: explanation.sentence });
        }
        let (typed, printer) = (self.problem().typed(), self.printer());
        let is_long = typed.globals.len() + typed.premises.len() > MOST_LISTED;
        let mut lines = Vec::new();
        for (sentences, role) in [
            (&typed.globals, "at every world, "),
            (&typed.premises, ""),
            (&typed.conclusions, "show "),
        ] {
            let is_listed = |it: &&Sentence| !is_long || role == "show " || used.contains(&it.span);
            lines.extend(sentences.iter().filter(is_listed).map(|it| {
                let line = line_and_column(source, it.span.start).0;
                Prose::new(&format!("Line {line}: {role}{{}}"), [printer.formula(it.formula)])
            }));
        }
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
        let narration = Narration { title, lines, opening: Prose::new(opening, []), steps, closing };
        Figure { narration: Some(narration), ..self.figure(view) }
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
            let (Instance::Term(term), &goal) = (inference.instance?, inference.principals.first()?)
            else {
                return None;
            };
            let FormulaNode::Exists(variable, _) = store.node(self.drawable.formula(goal)?) else {
                return None;
            };
            let root = self.origins(goal).last().map_or(goal, |it| it.principals[0]);
            let name = Piece::Variable(store.name(variable).to_owned());
            let equation = [vec![name, Sign::Equals.into()], printer.term(term)].concat();
            let block = if has_cases { format!(" in block {}", place.block + 1) } else { "".into() };
            (!inference.introduces && self.drawable.zone_of(root) >= left_zones)
                .then(|| Prose::new("{}", [equation]).and(&block, []))
        };
        let found = Vec::from_iter(self.steps().iter().filter_map(witness).take(MOST_WITNESSES + 1));
        if found.is_empty() || found.len() > MOST_WITNESSES {
            return Prose::default();
        }
        let mut prose = Prose::default();
        for (index, witness) in found.into_iter().enumerate() {
            prose = prose.and(if index == 0 { " It answers with " } else { ", and " }, []);
            prose = prose.then(witness);
        }
        prose.and(".", [])
    }
}
