//! One plain sentence for each rule of a labelled derivation. It supposes that the sequent fails, so
//! it reads as well beside a tableau.

use super::labelled::block_of;
use super::labelled_notation::{LabelledNotation, named_box};
use crate::figure::{Explanation, ProofFigure, Prose, world_name};
use crate::kernel::{
    Assertion, Condition, FormulaNode, Label, LabelledDerivation, LabelledRule, Law, Logic,
    Novelty, Place, Problem, Side, Signed, Span,
};
use crate::notation::{Piece, Printer};
use crate::syntax::line_and_column;

/// A sentence lists no more of a lemma's members than this.
const MOST_NAMED: usize = 4;

pub fn explain(
    figure: &ProofFigure,
    derivation: &LabelledDerivation,
    notation: LabelledNotation,
    place: Place,
    source: &str,
) -> Explanation {
    let proof = block_of(derivation, place.block);
    let spurs = figure.premises(place).filter(|it| it.block == place.block);
    let teller = Teller {
        problem: derivation.problem(),
        printer: figure.printer().with_cap(Printer::SENTENCE_CAP),
        notation,
        needs: derivation.needs(&proof[place.inference]),
        cases: spurs.map(|spur| proof[spur.inference].gained.to_vec()).collect(),
    };
    let span = span(figure, derivation, place).filter(|span| span.start < span.end);
    let line = span.filter(|_| !source.is_empty()).map(|it| line_and_column(source, it.start).0);
    Explanation { sentence: teller.sentence(proof[place.inference].rule, line), span }
}

/// The statement or conclusion that the principal is a part of. An arrow is a part of none.
fn span(figure: &ProofFigure, derivation: &LabelledDerivation, place: Place) -> Option<Span> {
    let (typed, here) = (derivation.problem().typed(), figure.at(place));
    let lowest = here.principals.first().and_then(|&it| figure.origins(it).last()).unwrap_or(here);
    let (sentences, formula) = match block_of(derivation, place.block)[lowest.place.inference].rule
    {
        LabelledRule::Global(formula, _) => (&typed.globals, formula),
        LabelledRule::Frame { .. } | LabelledRule::Lemma { .. } => return None,
        _ => match figure.member(*lowest.principals.first()?)? {
            Signed(side, Assertion::Holds(formula, Label::ROOT)) => {
                (side.pick(&typed.premises, &typed.conclusions), formula)
            }
            _ => return None,
        },
    };
    let is_frame = matches!(
        block_of(derivation, place.block)[place.inference].rule,
        LabelledRule::Frame { .. }
    );
    sentences.iter().find(|it| it.formula == formula && !is_frame).map(|it| it.span)
}

struct Teller<'a> {
    problem: &'a Problem,
    printer: Printer<'a>,
    notation: LabelledNotation,
    needs: Vec<Signed>,
    cases: Vec<Vec<Signed>>,
}

impl Teller<'_> {
    fn sentence(&self, rule: LabelledRule, line: Option<usize>) -> Prose {
        let text = |text: &str| Prose::new(text, []);
        let so = |given: Prose, at| given.and(", so ", []).then(self.either(at)).and(".", []);
        match rule {
            LabelledRule::Open => text("This branch is still open."),
            LabelledRule::Axiom(Assertion::Holds(formula, at)) => self
                .at(
                    Prose::new("{} cannot be both true and false", [self.printer.formula(formula)]),
                    at,
                )
                .and(", so this branch closes.", []),
            LabelledRule::Axiom(it) => {
                let both = "{} cannot both hold and fail, so this branch closes.";
                Prose::new(both, [self.notation.assertion(self.problem, self.printer, it)])
            }
            LabelledRule::Logical { side, formula, .. } if self.cases.is_empty() => {
                let never = side.pick("{} is never true", "{} is never false");
                Prose::new(never, [self.printer.formula(formula)])
                    .and(", so this branch closes.", [])
            }
            LabelledRule::Logical { side, formula, at, world, term } => {
                let node = self.problem.store().node(formula);
                let is_witness = matches!(node, FormulaNode::Exists(..)) == (side == Side::Left);
                let is_reached = self.needs.iter().any(|it| matches!(it.1, Assertion::Sees(..)));
                let mut given = self.all(&self.needs, None);
                if let Some(new) = world.filter(|_| !is_reached) {
                    let names = [new, at].map(|it| world_name(it.0 as usize));
                    let template = match self.problem.logic() {
                        Logic::Intuitionistic => {
                            ", so it fails at some world {} no earlier than {}"
                        }
                        Logic::Modal(_) => ", so there is a new world {} that {} sees",
                    };
                    given = given.and(template, names);
                    let by = node.modality().and_then(|it| named_box(self.problem, it));
                    given = by.into_iter().fold(given, |it, by| it.and(" by {}", [by]));
                    given = term.into_iter().fold(given, |it, term| {
                        it.and(", of a new individual {}", [self.printer.term(term)])
                    });
                    return given.and(": ", []).then(self.either(Some(new))).and(".", []);
                }
                match term {
                    Some(term) if is_witness => given
                        .and(
                            side.pick(
                                ", so call its witness {}: ",
                                ", so call its counterexample {}: ",
                            ),
                            [self.printer.term(term)],
                        )
                        .then(self.either(Some(at)))
                        .and(".", []),
                    Some(term) => given
                        .and(", so for {} in particular, ", [self.printer.term(term)])
                        .then(self.either(Some(at)))
                        .and(".", []),
                    None => so(given, Some(at).filter(|_| !is_reached)),
                }
            }
            LabelledRule::Frame { law, worlds, term } => {
                let given = self.all(&self.needs, None);
                let given = match given.0.is_empty() {
                    true => text("In this logic "),
                    false => given.and(", and ", []),
                };
                let said = given.then(self.law(law)).and(", so ", []).then(self.either(None));
                match (law.condition.row(), term) {
                    (row, _) if row.new == Some(Novelty::World) => said
                        .and(", for a new world {}.", [world_name(worlds[row.worlds].0 as usize)]),
                    (row, Some(term)) if row.new.is_some() => {
                        said.and(", for a new individual {}.", [self.printer.term(term)])
                    }
                    _ => said.and(".", []),
                }
            }
            LabelledRule::Global(..) => {
                let name = line.map_or("A global statement".into(), |line| format!("Line {line}"));
                so(text(&format!("{name} holds at every world")), None)
            }
            LabelledRule::Persist(..) => {
                so(self.all(&self.needs, None).and(", and truth persists", []), None)
            }
            LabelledRule::Replace { .. } => {
                so(self.all(&self.needs, None).and(", and equals replace equals", []), None)
            }
            LabelledRule::Lemma { index, .. } => {
                let lemma = text(&format!("Lemma L{} applies", index + 1));
                let lemma = match self.needs.is_empty() {
                    true => lemma,
                    false => lemma.and(", since ", []).then(self.all(&self.needs, None)),
                };
                match self.cases.is_empty() {
                    true => lemma.and(", so this branch closes.", []),
                    false => so(lemma, None),
                }
            }
        }
    }

    fn at(&self, prose: Prose, at: Label) -> Prose {
        if self.notation.has_worlds {
            prose.and(" at {}", [world_name(at.0 as usize)])
        } else {
            prose
        }
    }

    /// "A is true there and B is false there", without the existence that goes unsaid.
    fn all(&self, members: &[Signed], understood: Option<Label>) -> Prose {
        let is_said = |it: &&Signed| {
            self.notation.shows_existence
                || members.len() == 1
                || !matches!(it.1, Assertion::Exists(..))
        };
        let mut said = members.iter().filter(is_said);
        let mut prose = Prose::default();
        let named = Vec::from_iter(said.by_ref().take(MOST_NAMED));
        for (index, &&member) in named.iter().enumerate() {
            // One "there" serves for all.
            let has_worlds =
                self.notation.has_worlds && (understood.is_none() || index + 1 == named.len());
            let notation = LabelledNotation { has_worlds, ..self.notation };
            let claim = notation.claim(self.problem, self.printer, member, understood);
            prose = prose.and(if index > 0 { " and " } else { "" }, []).then(claim);
        }
        prose.and(if said.next().is_some() { " and so on" } else { "" }, [])
    }

    /// What the spurs gain. The arrow to a world that is `understood` has been mentioned.
    fn either(&self, understood: Option<Label>) -> Prose {
        let mut prose = Prose::new(if self.cases.len() > 1 { "either " } else { "" }, []);
        for (index, case) in self.cases.iter().enumerate() {
            let mut case = case.clone();
            case.retain(|it| understood.is_none() || !matches!(it.1, Assertion::Sees(..)));
            prose = prose
                .and(if index > 0 { ", or " } else { "" }, [])
                .then(self.all(&case, understood));
        }
        prose
    }

    fn law(&self, law: Law) -> Prose {
        let name = law.condition.row().name;
        let boxes = [law.modality, law.other]
            .map(|it| named_box(self.problem, it).unwrap_or(vec![Piece::Necessary(String::new())]));
        match (law.condition, named_box(self.problem, law.modality)) {
            (Condition::Inclusion, _) => Prose::new("each arrow of {} is one of {}", boxes),
            (Condition::Converse, _) => Prose::new("{} and {} are converse", boxes),
            (Condition::Nonempty, _) => Prose::new("no domain is empty", []),
            (it, _) if it.row().is_about_an_individual() => {
                Prose::new(&format!("domains are {name}"), [])
            }
            (_, None) => Prose::new(&format!("the frame is {name}"), []),
            (_, own) => Prose::new(&format!("the relation of {{}} is {name}"), own),
        }
    }
}
