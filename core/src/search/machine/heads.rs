//! Head indexing: for each statement, the atoms that it can supply and the way to each.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::logic::FormulaNode::{And, Atom, Exists, Forall, Implies, Necessary, Or};
use crate::logic::{Formula, FormulaNode, Modality, Problem, Side, Store, Symbol, TermNode};

/// A box on the way to a head.
#[derive(Clone, Copy, Debug)]
pub struct BoxOnPath {
    pub modality: Modality,
    /// Whether all that happens up to the next box can as well happen at a later world.
    pub later_is_better: bool,
}

#[derive(Clone, Debug)]
pub struct Head {
    pub atom: Formula,
    /// The side taken at each ∧ and ∨, from the statement's root.
    pub sides: Vec<Side>,
    pub boxes: Vec<BoxOnPath>,
    /// Whether using it leaves a subgoal or a case.
    pub leaves_work: bool,
    pub needs_right_split: bool,
}

/// A predicate, or `None` for ⊥.
pub type Predicate = Option<Symbol>;

/// A head of the program: the index of its statement, and its own.
pub type ProgramHead = (u32, u32);

#[derive(Debug, Default)]
pub struct Index {
    heads: Vec<Head>,
    of_statement: FxHashMap<(Formula, Predicate), Vec<u32>>,
    of_program: FxHashMap<Predicate, Vec<ProgramHead>>,
    /// By the function of the first argument, or `None` where that is a variable.
    by_first_argument: FxHashMap<(Predicate, Option<Symbol>), Vec<ProgramHead>>,
    size: usize,
}

/// Nested ↔ gives a statement exponentially many heads.
const MAX_SIZE: usize = 2_000_000;

impl Index {
    /// Lists the heads of the `assumed` statements too. `None` if there are too many.
    pub fn new(problem: &Problem, assumed: Vec<Formula>) -> Option<Index> {
        let store = problem.store();
        let mut index = Index::default();
        let mut pending: Vec<Formula> = problem
            .program()
            .iter()
            .map(|member| member.formula)
            .collect();
        pending.extend(assumed);
        let formulas = store.subformulas(
            problem
                .program()
                .iter()
                .chain(problem.goals())
                .map(|member| member.formula),
        );
        let persistent = persistent_goals(problem, &formulas);
        // What a proof can assume: the hypotheses of boxed goals, and disjuncts.
        for &formula in &formulas {
            match store.node(formula) {
                Or(a, b) => pending.extend([a, b]),
                Necessary(_, body) => {
                    if let Implies(assumed, _) = store.node(body) {
                        pending.push(assumed);
                    }
                }
                _ => {}
            }
        }
        let mut heads_of = FxHashMap::default();
        for statement in pending {
            if let std::collections::hash_map::Entry::Vacant(entry) = heads_of.entry(statement) {
                let first = index.heads.len() as u32;
                index.list_heads(store, &persistent, statement)?;
                entry.insert(first..index.heads.len() as u32);
            }
        }
        for (number, member) in problem.program().iter().enumerate() {
            for head in heads_of[&member.formula].clone() {
                let (atom, entry) = (store.node(index.head(head).atom), (number as u32, head));
                index
                    .of_program
                    .entry(predicate(atom))
                    .or_default()
                    .push(entry);
                index
                    .by_first_argument
                    .entry((predicate(atom), first_function(store, atom)))
                    .or_default()
                    .push(entry);
                index.grow(1)?;
            }
        }
        Some(index)
    }

    fn grow(&mut self, amount: usize) -> Option<()> {
        self.size += amount;
        (self.size <= MAX_SIZE).then_some(())
    }

    fn list_heads(
        &mut self,
        store: &Store,
        persistent: &FxHashSet<Formula>,
        statement: Formula,
    ) -> Option<()> {
        let start = Head {
            atom: statement,
            sides: Vec::new(),
            boxes: Vec::new(),
            leaves_work: false,
            needs_right_split: false,
        };
        let mut pending = vec![start];
        while let Some(mut head) = pending.pop() {
            let node = store.node(head.atom);
            let is_bound_to_world = match node {
                Implies(subgoal, _) => !persistent.contains(&subgoal),
                _ => matches!(node, Or(..) | Exists(..)),
            };
            if let Some(last) = head.boxes.last_mut() {
                last.later_is_better &= !is_bound_to_world;
            }
            head.leaves_work |= matches!(node, Or(..) | Implies(..));
            self.grow(1)?;
            match node {
                And(left, right) | Or(left, right) => {
                    self.grow(4 + (head.sides.len() + 8 * head.boxes.len()) / 32)?;
                    let mut other = Head {
                        atom: right,
                        ..head.clone()
                    };
                    other.sides.push(Side::Right);
                    other.needs_right_split |= matches!(node, Or(..));
                    head.sides.push(Side::Left);
                    pending.extend([other, Head { atom: left, ..head }]);
                }
                Necessary(modality, atom) => {
                    head.boxes.push(BoxOnPath {
                        modality,
                        later_is_better: true,
                    });
                    pending.push(Head { atom, ..head });
                }
                Implies(_, atom) | Forall(_, atom) | Exists(_, atom) => {
                    pending.push(Head { atom, ..head })
                }
                _ => {
                    self.of_statement
                        .entry((statement, predicate(node)))
                        .or_default()
                        .push(self.heads.len() as u32);
                    self.heads.push(head);
                }
            }
        }
        Some(())
    }

    pub fn size(&self) -> usize {
        self.size
    }

    pub fn head(&self, head: u32) -> &Head {
        &self.heads[head as usize]
    }

    pub fn heads_of(&self, statement: Formula, predicate: Predicate) -> &[u32] {
        self.of_statement
            .get(&(statement, predicate))
            .map_or(&[], Vec::as_slice)
    }

    /// The program's heads for a goal. `first` is the function of the goal's first argument, if
    /// that has a value, and `Some(None)` if the value is a Herbrand term.
    pub fn program_heads(
        &self,
        predicate: Predicate,
        first: Option<Option<Symbol>>,
    ) -> impl Iterator<Item = ProgramHead> {
        let starting_with = |function| self.by_first_argument.get(&(predicate, function));
        let lists = match first {
            None => [self.of_program.get(&predicate), None],
            Some(None) => [starting_with(None), None],
            Some(function) => [starting_with(function), starting_with(None)],
        };
        lists.into_iter().flatten().flatten().copied()
    }
}

pub fn predicate(atom: FormulaNode) -> Predicate {
    if let Atom(predicate, _) = atom {
        Some(predicate)
    } else {
        None
    }
}

fn first_function(store: &Store, atom: FormulaNode) -> Option<Symbol> {
    let Atom(_, terms) = atom else { return None };
    if let TermNode::Apply(function, _) = store.term(*store.arguments(terms).first()?) {
        Some(function)
    } else {
        None
    }
}

/// The goals that, once true at a world, are true at every later one.
fn persistent_goals(problem: &Problem, formulas: &[Formula]) -> FxHashSet<Formula> {
    let (store, regime) = (problem.store(), problem.regime());
    let used: FxHashSet<Modality> = formulas
        .iter()
        .filter_map(|&formula| store.node(formula).modality())
        .collect();
    let is_lasting = |&wide: &Modality| {
        regime.kind(wide).is_transitive()
            && used.iter().all(|&narrow| regime.includes(wide, narrow))
    };
    let lasting: FxHashSet<Modality> = used.iter().copied().filter(is_lasting).collect();
    let mut persistent = FxHashSet::default();
    for &formula in formulas {
        let lasts = match store.node(formula) {
            Necessary(modality, _) => lasting.contains(&modality),
            node @ (And(..) | Or(..) | Exists(..)) => {
                node.parts().all(|part| persistent.contains(&part))
            }
            _ => false,
        };
        persistent.extend(lasts.then_some(formula));
    }
    persistent
}
