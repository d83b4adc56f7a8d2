//! One plain sentence for each inference, in terms of the user's own statements.

use crate::figure::neutral::Instance;
use crate::figure::{Explanation, ProofFigure, Prose, negates_query};
use crate::kernel::{
    Derivation, Expression, FormulaNode, Inference, Member, Origin, Place, Prefix, Rule,
};
use crate::notation::{Piece, Printer};
use crate::syntax::line_and_column;

pub fn explain(
    figure: &ProofFigure,
    derivation: &Derivation,
    place: Place,
    source: &str,
    printer: Printer,
) -> Explanation {
    let Some(&principal) = figure.at(place).principals.first() else {
        let sentence = Prose::new("This block has yet to pick a goal to restart at.", []);
        return Explanation { sentence, span: None };
    };
    let (problem, root) = (figure.problem(), figure.origins(principal).last());
    let mut given = problem.program().iter().chain(problem.goals().iter().rev());
    let given = given.nth(root.map_or(principal, |root| root.principals[0]));
    let given = *given.expect("the end-sequent arrives first, in this order");
    let explainer = Explainer {
        figure,
        derivation,
        printer: printer.with_cap(Printer::SENTENCE_CAP),
        place,
        inference: derivation.inference(place),
        principal: figure.drawable.expression(principal),
        source: match figure.origins(principal).next() {
            None => Source::Given(given),
            Some(origin) if origin.instance.is_none() => Source::Disjunct,
            Some(_) => Source::Local,
        },
        line: (!source.is_empty()).then(|| line_and_column(source, given.span.start).0),
    };
    let span = Some(given.span).filter(|span| span.start < span.end);
    Explanation { sentence: explainer.sentence(), span }
}

/// How a member of Γ or Δ got there.
enum Source {
    Given(Member),
    Disjunct,
    /// A local assumption, or the carrier of a world.
    Local,
}

struct Explainer<'a> {
    figure: &'a ProofFigure,
    derivation: &'a Derivation,
    printer: Printer<'a>,
    place: Place,
    inference: &'a Inference,
    principal: Option<Expression>,
    source: Source,
    line: Option<usize>,
}

impl Explainer<'_> {
    fn sentence(&self) -> Prose {
        let principal = self.show(self.principal);
        let template = match self.inference.rule {
            Rule::Restart(_) => return self.restart(principal),
            Rule::Decide(_) => return self.decide(principal),
            Rule::Axiom => return self.axiom(principal),
            Rule::BoxLeft(world) => return self.box_left(principal, world),
            Rule::BoxRight(_) | Rule::BoxImpliesRight(_) => return self.box_right(principal),
            Rule::OrLeft(_, next) => {
                let other = self.show(self.derivation.blocks()[next].disjunct);
                let template = format!(
                    "{{}} leaves two cases: go on with {{}} here, and put {{}} off to block {}.",
                    next + 1
                );
                return Prose::new(&template, [principal, self.spur(0), other]);
            }
            Rule::Open if self.inference.base.statement.is_some() => {
                let goal = self.show(self.inference.base.goal);
                return Prose::new("It remains to get from {} to {}.", [principal, goal]);
            }
            Rule::Open => "It remains to show {}.",
            Rule::AndLeft(_) => "{} gives both of its parts; the one to use is {}.",
            Rule::ImpliesLeft => match self.principal.map(|it| self.printer.shape(it.formula)) {
                Some(FormulaNode::Not(_)) => {
                    "To use {}, show what it denies, {}, and go on with the contradiction {}."
                }
                Some(FormulaNode::Possible(..)) => {
                    "To use {}, show its opposite {}, and go on with the contradiction {}."
                }
                _ => "To use {}, show its condition {}, and go on with {}.",
            },
            Rule::ExistsLeft => "{} says that there is such an individual; call it {}, so that {}.",
            Rule::ForallLeft(_) => "{} holds of everything here, so also of {}, which gives {}.",
            Rule::AndRight => "To show {}, show {} and then {}.",
            Rule::OrRight(_) => "To show {}, it is enough to show {}.",
            Rule::ForallRight => "To show {}, take an arbitrary individual {} and show {}.",
            Rule::ExistsRight(_) => "To show {}, take {} as the witness and show {}.",
        };
        let term = match self.figure.at(self.place).instance {
            Some(Instance::Term(term)) => Some(self.printer.term(term)),
            _ => None,
        };
        let spurs = (0..self.inference.rule.spur_count()).map(|spur| self.spur(spur));
        Prose::new(template, [principal].into_iter().chain(term).chain(spurs))
    }

    /// Such as " of line 5", where there are lines to cite.
    fn citation(&self, preposition: &str) -> String {
        self.line.map_or(String::new(), |line| format!(" {preposition} line {line}"))
    }

    fn show(&self, expression: Option<Expression>) -> Vec<Piece> {
        expression.map_or(Vec::new(), |shown| self.printer.expression(shown))
    }

    /// The side formula in a spur.
    fn spur(&self, spur: usize) -> Vec<Piece> {
        let inferences = &self.derivation.blocks()[self.place.block].inferences;
        let focus = self.inference.spurs[spur].map(|at| inferences[at].base);
        self.show(focus.and_then(|focus| focus.statement.or(focus.goal)))
    }

    fn restart(&self, goal: Vec<Piece>) -> Prose {
        let what = match self.source {
            Source::Given(_) if negates_query(self.derivation.problem()) => {
                "{}: the query was negated, so show that this leads to a contradiction.".to_owned()
            }
            Source::Given(member) if member.origin == Origin::Falsum => {
                "{}: show that the assumptions contradict each other.".to_owned()
            }
            Source::Given(_) => format!("the goal {{}}{}.", self.citation("of")),
            _ => "{}, the goal that its world was opened for.".to_owned(),
        };
        let opening = match self.derivation.blocks()[self.place.block].disjunct {
            None => Prose::new("Start with ", []),
            disjunct => Prose::new("In the case {}, restart at ", [self.show(disjunct)]),
        };
        opening.and(&what, [goal])
    }

    fn decide(&self, statement: Vec<Piece>) -> Prose {
        let (on_line, problem) = (self.citation("on"), self.derivation.problem());
        let is_rewritten = |span| problem.rewritings().iter().any(|r| r.typed.span == span);
        let what = match self.source {
            Source::Given(member) if member.origin == Origin::Query && negates_query(problem) => {
                format!("{{}}, which comes from negating the query{on_line}")
            }
            Source::Given(member) if member.origin == Origin::Query => {
                format!("{{}}, which the query{on_line} lets us assume")
            }
            Source::Given(member) if is_rewritten(member.span) => {
                let name = self.line.map_or("a statement".into(), |line| format!("line {line}"));
                format!("{name}, rewritten as {{}}")
            }
            Source::Given(_) => match self.line {
                Some(line) => format!("line {line}, {{}}"),
                None => "the statement {}".to_owned(),
            },
            Source::Disjunct => format!("the case {{}} that was assumed{}", self.citation("from")),
            Source::Local => "the local assumption {}".to_owned(),
        };
        let goal = self.show(self.inference.base.goal);
        Prose::new(&format!("To show {{}}, use {what}."), [goal, statement])
    }

    fn axiom(&self, atom: Vec<Piece>) -> Prose {
        let block = &self.derivation.blocks()[self.place.block];
        let ending = if block.canceling_axiom() == Some(self.place.inference) {
            format!("; this uses the new case, so block {} is canceled.", self.place.block + 1)
        } else {
            ", so this branch is done.".to_owned()
        };
        Prose::new("{} is exactly the goal", [atom]).and(&ending, [])
    }

    fn box_left(&self, statement: Vec<Piece>, world: Prefix) -> Prose {
        let template = if self.principal.is_some_and(|it| it.prefix == world) {
            "{} also holds at its own world {}, which sees itself; that gives {}."
        } else {
            "{} holds at every world that its box reaches, and {} is one; that gives {}."
        };
        Prose::new(template, [statement, self.printer.prefix(world), self.spur(0)])
    }

    fn box_right(&self, goal: Vec<Piece>) -> Prose {
        let world = self.inference.new_world.unwrap_or(Prefix::ROOT);
        let store = self.derivation.problem().store();
        let opening =
            Prose::new("To show {}, open a new world {}", [goal, self.printer.prefix(world)]);
        match store.assumption_and_carrier(world) {
            Some((assumption @ Some(_), _)) => opening
                .and(", assume {} there only, and show {}.", [self.show(assumption), self.spur(0)]),
            _ => opening.and(" and show {}.", [self.spur(0)]),
        }
    }
}
