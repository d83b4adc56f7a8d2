//! The rules of every calculus but SCLP, read from base to spurs. A rule keeps its principal and
//! adds side expressions, so it is given by what each spur gains and what it loses.

use crate::calculus::{RuleError, generic_instance, instance, is_resolved, require_step};
use crate::logic::FormulaNode::{And, Exists, Forall, Implies, Necessary, Or};
use crate::logic::{Expression, Formula, Prefix, Problem, Side, Store, Term, Transition};

use super::Calculus;

/// A rule, with the choices that it leaves open.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Rule {
    Axiom,
    AndLeft,
    OrLeft,
    ImpliesLeft,
    /// Carries the statement to this world.
    BoxLeft(Prefix),
    ExistsLeft,
    ForallLeft(Term),
    AndRight,
    OrRight,
    ImpliesRight,
    /// Opens the world with this index u.
    BoxRight(u32),
    ForallRight,
    ExistsRight(Term),
    /// The (⊢□) of Figure 1.
    BoxScope,
    /// (∨⊢*): the second disjunct first.
    OrSwapped,
    /// (⊢>): (⊢□) and (⊢⊃) in one.
    StrictRight(u32),
    Decide,
    Restart,
    /// (⊃⊢ˢ).
    ImpliesSegment,
    /// (∨⊢ᴮ). If it isolates, the new block loses the worlds that this block has opened, except for
    /// those on the way to the disjunction. Otherwise it keeps all of Π and Θ.
    OrBlock {
        kept: Side,
        isolates: bool,
    },
    /// (∨⊢ᴮ) whose new block is the finished block with this index, weakened to Π and Θ.
    OrShared {
        kept: Side,
        block: usize,
    },
    /// No rule yet: a leaf of an unfinished deduction.
    Open,
}

/// A rule and its principal. Of several occurrences of an expression, the newest is meant.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Step {
    pub rule: Rule,
    pub principal: Expression,
}

/// The four parts of Π; Γ ⊢ Δ; Θ. A sequent that is not articulated has only Γ and Δ.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Zone {
    Program,
    Statements,
    Goals,
    Restarts,
}

/// An expression in a zone.
pub type Member = (Zone, Expression);

/// How a spur differs from its base.
#[derive(Clone, Copy, Debug, Default)]
pub struct Spur {
    sides: [Option<Member>; 2],
    pub loss: Loss,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Loss {
    #[default]
    Nothing,
    /// Γ.
    Statements,
    /// Γ and Δ.
    Locals,
    /// Γ, Δ, and what the block has assumed at worlds that do not lead to this one.
    LocalsAndWorldsBeside(Prefix),
    /// All but Γ*. The fragment has no ◇, so Δ* is empty.
    Unboxed,
}

impl Zone {
    pub const ALL: [Zone; 4] = [Zone::Program, Zone::Statements, Zone::Goals, Zone::Restarts];

    pub fn is_left(self) -> bool {
        matches!(self, Zone::Program | Zone::Statements)
    }

    pub fn is_global(self) -> bool {
        matches!(self, Zone::Program | Zone::Restarts)
    }
}

impl Calculus {
    /// Where the end-sequent and the opening of a world put statements and goals.
    pub(super) fn global_zones(self) -> (Zone, Zone) {
        match self.is_articulated() {
            true => (Zone::Program, Zone::Restarts),
            false => (Zone::Statements, Zone::Goals),
        }
    }

    /// The end-sequent of a problem, with each expression once.
    pub(super) fn end_sequent(self, problem: &Problem) -> Vec<Member> {
        let (program, restarts) = self.global_zones();
        let statements = problem.program().iter().map(|each| (program, each.formula));
        let goals = problem.goals().iter().map(|each| (restarts, each.formula));
        let mut seen = rustc_hash::FxHashSet::default();
        let members = statements.chain(goals).filter(|&each| seen.insert(each));
        members.map(|(zone, formula)| (zone, formula.at(Prefix::ROOT))).collect()
    }
}

impl Rule {
    pub fn on(self, principal: Expression) -> Step {
        Step { rule: self, principal }
    }

    /// Where its principal is. An axiom has one in Γ and one in Δ.
    pub fn zones(self) -> &'static [Zone] {
        use Rule::*;
        match self {
            Open => &[],
            Axiom => &[Zone::Statements, Zone::Goals],
            Decide => &[Zone::Program],
            Restart => &[Zone::Restarts],
            AndRight | OrRight | ImpliesRight | BoxRight(_) | ForallRight | ExistsRight(_)
            | BoxScope | StrictRight(_) => &[Zone::Goals],
            AndLeft
            | OrLeft
            | ImpliesLeft
            | BoxLeft(_)
            | ExistsLeft
            | ForallLeft(_)
            | OrSwapped
            | ImpliesSegment
            | OrBlock { .. }
            | OrShared { .. } => &[Zone::Statements],
        }
    }

    pub fn is_left(self) -> bool {
        matches!(self.zones(), [zone] if zone.is_left())
    }

    pub fn is_right(self) -> bool {
        matches!(self.zones(), [zone] if !zone.is_left())
    }

    pub fn spur_count(self) -> usize {
        use Rule::*;
        match self {
            Axiom | Open => 0,
            AndRight | OrLeft | ImpliesLeft | OrSwapped | ImpliesSegment | OrBlock { .. } => 2,
            _ => 1,
        }
    }
}

impl Spur {
    fn with(sides: impl IntoIterator<Item = Member>) -> Spur {
        let mut sides = sides.into_iter();
        Spur { sides: [sides.next(), sides.next()], loss: Loss::Nothing }
    }

    fn losing(self, loss: Loss) -> Spur {
        Spur { loss, ..self }
    }

    pub fn sides(self) -> impl Iterator<Item = Member> {
        self.sides.into_iter().flatten()
    }
}

impl Step {
    /// An open leaf. Its principal means nothing.
    pub fn open(problem: &Problem) -> Step {
        Rule::Open.on(problem.goals()[0].formula.at(Prefix::ROOT))
    }

    pub(super) fn principals(self) -> impl Iterator<Item = Member> {
        let zones = self.rule.zones().iter();
        zones.map(move |&zone| (zone, self.principal))
    }

    /// A disjunct of its principal.
    pub(super) fn disjunct(self, store: &Store, side: Side) -> Option<Expression> {
        match store.node(self.principal.formula) {
            Or(a, b) => Some(side.pick(a, b).at(self.principal.prefix)),
            _ => None,
        }
    }

    /// The world that it opens.
    pub(super) fn new_world(self, store: &mut Store) -> Option<Prefix> {
        let (Rule::BoxRight(index) | Rule::StrictRight(index)) = self.rule else {
            return None;
        };
        let goal = self.principal;
        Some(store.extend(Transition { goal, index }))
    }

    /// Its spurs, left to right, if the principal has the right form and the typing holds.
    pub(super) fn spurs(
        self,
        calculus: Calculus,
        problem: &mut Problem,
    ) -> Result<Vec<Spur>, RuleError> {
        let (store, regime) = problem.store_and_regime();
        let Step { rule, principal } = self;
        let here = principal.prefix;
        let left = |formula: Formula| (Zone::Statements, formula.at(here));
        let right = |formula: Formula| (Zone::Goals, formula.at(here));
        let one = |side| Spur::with([side]);
        let (program, restarts) = calculus.global_zones();
        Ok(match (rule, store.node(principal.formula)) {
            (Rule::Open, _) => vec![],
            (Rule::Axiom, node) if node.is_atomic() => vec![],
            (Rule::Decide, _) => vec![one(left(principal.formula))],
            (Rule::Restart, _) => vec![one(right(principal.formula))],
            (Rule::AndLeft, And(a, b)) => vec![Spur::with([left(a), left(b)])],
            (Rule::OrRight, Or(a, b)) => vec![Spur::with([right(a), right(b)])],
            (Rule::ImpliesRight, Implies(a, b)) => vec![Spur::with([left(a), right(b)])],
            (Rule::AndRight, And(a, b)) => vec![one(right(a)), one(right(b))],
            (Rule::OrLeft, Or(a, b)) => vec![one(left(a)), one(left(b))],
            (Rule::OrSwapped, Or(a, b)) => vec![one(left(b)), one(left(a))],
            (Rule::OrBlock { kept, isolates }, Or(a, b)) => {
                let case = one((Zone::Program, kept.other().pick(a, b).at(here)));
                let loss = match isolates {
                    true => Loss::LocalsAndWorldsBeside(here),
                    false => Loss::Locals,
                };
                vec![one(left(kept.pick(a, b))), case.losing(loss)]
            }
            (Rule::OrShared { kept, .. }, Or(a, b)) => vec![one(left(kept.pick(a, b)))],
            (Rule::ImpliesLeft, Implies(a, b)) => vec![one(right(a)), one(left(b))],
            (Rule::ImpliesSegment, Implies(a, b)) => {
                vec![one(right(a)).losing(Loss::Statements), one(left(b))]
            }
            (Rule::BoxScope, Necessary(_, a)) => vec![one(right(a)).losing(Loss::Unboxed)],
            (Rule::BoxLeft(there), Necessary(modality, a)) => {
                require_step(store, regime, modality, here, there)?;
                vec![one((Zone::Statements, a.at(there)))]
            }
            (Rule::BoxRight(index) | Rule::StrictRight(index), Necessary(_, body)) => {
                let goal = principal;
                let world = store.extend(Transition { goal, index });
                let is_strict = matches!(rule, Rule::StrictRight(_));
                match store.node(body) {
                    Implies(a, b) if is_strict => {
                        vec![Spur::with([(program, a.at(world)), (restarts, b.at(world))])]
                    }
                    _ if is_strict => return Err(RuleError::WrongConnective(wanted(rule))),
                    Implies(..) if !calculus.admits(Rule::ImpliesRight) => {
                        let wanted = "a boxed goal other than an implication";
                        return Err(RuleError::WrongConnective(wanted));
                    }
                    _ => vec![one((restarts, body.at(world)))],
                }
            }
            (Rule::ExistsLeft, Exists(x, a)) | (Rule::ForallRight, Forall(x, a)) => {
                let side = generic_instance(store, principal, x, a);
                vec![one((rule.zones()[0], side))]
            }
            (Rule::ForallLeft(term), Forall(x, a)) | (Rule::ExistsRight(term), Exists(x, a)) => {
                if !is_resolved(store, term) {
                    return Err(RuleError::UnresolvedTerm);
                }
                vec![one((rule.zones()[0], instance(store, here, x, a, term)?))]
            }
            _ => return Err(RuleError::WrongConnective(wanted(rule))),
        })
    }
}

fn wanted(rule: Rule) -> &'static str {
    use Rule::*;
    match rule {
        AndLeft | AndRight => "a conjunction",
        OrLeft | OrRight | OrSwapped | OrBlock { .. } | OrShared { .. } => "a disjunction",
        ImpliesLeft | ImpliesRight | ImpliesSegment => "an implication",
        BoxLeft(_) | BoxRight(_) | BoxScope => "a boxed formula",
        StrictRight(_) => "a boxed implication",
        ExistsLeft | ExistsRight(_) => "an existential formula",
        ForallLeft(_) | ForallRight => "a universal formula",
        Axiom | Decide | Restart | Open => "an atom",
    }
}
