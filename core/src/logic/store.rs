//! The tables behind every handle. They only grow, so a handle never changes its meaning.

use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashSet};

use super::{
    Arguments, Expression, Formula, FormulaNode, Modality, Prefix, Symbol, Term, TermNode,
    Transition,
};

/// How deep a formula or term that is read may nest. Passes over them recurse, and this depth fits
/// the stack of a Web Worker.
pub const MAX_DEPTH: usize = 2_500;

type Table<T> = IndexSet<T, FxBuildHasher>;

/// A sorted set of variables, as its place in `Store::variable_sets`.
type Variables = u32;
const NO_VARIABLES: Variables = 0;

#[derive(Clone, Copy, Debug)]
struct Measure {
    free: Variables,
    depth: u32,
}

#[derive(Clone, Debug)]
pub struct Store {
    symbols: Table<Box<str>>,
    arguments: Table<Box<[Term]>>,
    variable_sets: Table<Box<[Symbol]>>,
    terms: Table<TermNode>,
    term_measures: Vec<Measure>,
    formulas: Table<FormulaNode>,
    formula_measures: Vec<Measure>,
    /// The last transition of each prefix but the root, which has none.
    transitions: Table<Transition>,
    prefix_lengths: Vec<u32>,
}

impl Default for Store {
    fn default() -> Self {
        Store {
            symbols: Table::default(),
            arguments: Table::from_iter([Box::default()]),
            variable_sets: Table::from_iter([Box::default()]),
            terms: Table::default(),
            term_measures: Vec::new(),
            formulas: Table::default(),
            formula_measures: Vec::new(),
            transitions: Table::default(),
            prefix_lengths: vec![0],
        }
    }
}

fn intern_unsized<T>(table: &mut Table<Box<T>>, value: &T) -> u32
where
    T: ?Sized + Eq + std::hash::Hash,
    Box<T>: for<'a> From<&'a T>,
{
    table
        .get_index_of(value)
        .unwrap_or_else(|| table.insert_full(value.into()).0) as u32
}

impl Store {
    pub fn symbol(&mut self, name: &str) -> Symbol {
        Symbol(intern_unsized(&mut self.symbols, name))
    }

    pub fn find_symbol(&self, name: &str) -> Option<Symbol> {
        self.symbols
            .get_index_of(name)
            .map(|index| Symbol(index as u32))
    }

    pub fn name(&self, symbol: Symbol) -> &str {
        &self.symbols[symbol.index()]
    }

    pub fn list(&mut self, terms: &[Term]) -> Arguments {
        Arguments(intern_unsized(&mut self.arguments, terms))
    }

    pub fn arguments(&self, arguments: Arguments) -> &[Term] {
        &self.arguments[arguments.index()]
    }

    pub fn add_term(&mut self, node: TermNode) -> Term {
        let (index, is_new) = self.terms.insert_full(node);
        if is_new {
            let measure = match node {
                TermNode::Variable(name) => Measure {
                    free: intern_unsized(&mut self.variable_sets, &[name][..]),
                    depth: 0,
                },
                TermNode::Apply(_, arguments) => self.measure_arguments(arguments),
                TermNode::Herbrand(source) => Measure {
                    free: NO_VARIABLES,
                    depth: self.depth(source.formula) as u32 + 1,
                },
                TermNode::Unknown(_) => Measure {
                    free: NO_VARIABLES,
                    depth: 0,
                },
            };
            self.term_measures.push(measure);
        }
        Term(index as u32)
    }

    pub fn find_term(&self, node: TermNode) -> Option<Term> {
        self.terms
            .get_index_of(&node)
            .map(|index| Term(index as u32))
    }

    pub fn term(&self, term: Term) -> TermNode {
        self.terms[term.index()]
    }

    pub fn add(&mut self, node: FormulaNode) -> Formula {
        let (index, is_new) = self.formulas.insert_full(node);
        if is_new {
            let measure = self.measure(node);
            self.formula_measures.push(measure);
        }
        Formula(index as u32)
    }

    pub fn node(&self, formula: Formula) -> FormulaNode {
        self.formulas[formula.index()]
    }

    /// One more than the greatest index of a formula.
    pub fn formula_count(&self) -> usize {
        self.formulas.len()
    }

    /// The height of a formula's tree, its terms included.
    pub fn depth(&self, formula: Formula) -> usize {
        self.formula_measures[formula.index()].depth as usize
    }

    pub fn term_depth(&self, term: Term) -> usize {
        self.term_measures[term.index()].depth as usize
    }

    pub fn free_variables(&self, formula: Formula) -> &[Symbol] {
        &self.variable_sets[self.formula_measures[formula.index()].free as usize]
    }

    pub fn term_variables(&self, term: Term) -> &[Symbol] {
        &self.variable_sets[self.term_measures[term.index()].free as usize]
    }

    /// Each distinct subformula of the roots once, parts before wholes.
    pub fn subformulas(&self, roots: impl IntoIterator<Item = Formula>) -> Vec<Formula> {
        let mut pending: Vec<Formula> = roots.into_iter().collect();
        let mut seen = FxHashSet::default();
        while let Some(formula) = pending.pop() {
            if seen.insert(formula) {
                pending.extend(self.node(formula).parts());
            }
        }
        let mut found = Vec::from_iter(seen);
        found.sort_unstable();
        found
    }

    /// A boxed goal's body, less the `∨ ⊥` that the rewriting may have added.
    pub fn without_falsum(&self, goal: Formula) -> Formula {
        match self.node(goal) {
            FormulaNode::Or(rest, last) if self.node(last) == FormulaNode::False => rest,
            _ => goal,
        }
    }

    /// The prefix μη, where μ is the prefix of the transition's goal.
    pub fn extend(&mut self, transition: Transition) -> Prefix {
        let (index, is_new) = self.transitions.insert_full(transition);
        if is_new {
            self.prefix_lengths
                .push(self.prefix_lengths[transition.goal.prefix.index()] + 1);
        }
        Prefix(index as u32 + 1)
    }

    pub fn last_transition(&self, prefix: Prefix) -> Option<Transition> {
        prefix
            .index()
            .checked_sub(1)
            .map(|index| self.transitions[index])
    }

    pub fn parent(&self, prefix: Prefix) -> Option<Prefix> {
        self.last_transition(prefix)
            .map(|transition| transition.goal.prefix)
    }

    /// The prefix itself, then each shorter one down to the root.
    pub fn ancestry(&self, prefix: Prefix) -> impl Iterator<Item = Prefix> {
        std::iter::successors(Some(prefix), |&prefix| self.parent(prefix))
    }

    pub fn length(&self, prefix: Prefix) -> usize {
        self.prefix_lengths[prefix.index()] as usize
    }

    pub fn is_prefix(&self, short: Prefix, long: Prefix) -> bool {
        let extra = self.length(long).checked_sub(self.length(short));
        extra.is_some_and(|extra| self.ancestry(long).nth(extra) == Some(short))
    }

    /// The modality of the last transition, if there is one and its goal is boxed.
    pub fn last_modality(&self, prefix: Prefix) -> Option<Modality> {
        match self.node(self.last_transition(prefix)?.goal.formula) {
            FormulaNode::Necessary(modality, _) => Some(modality),
            _ => None,
        }
    }

    /// What a world was opened for: its local assumption, if it has one, and its carrier.
    pub fn assumption_and_carrier(
        &self,
        prefix: Prefix,
    ) -> Option<(Option<Expression>, Expression)> {
        let FormulaNode::Necessary(_, body) = self.node(self.last_transition(prefix)?.goal.formula)
        else {
            return None;
        };
        Some(match self.node(body) {
            FormulaNode::Implies(assumed, goal) => (Some(assumed.at(prefix)), goal.at(prefix)),
            _ => (None, body.at(prefix)),
        })
    }

    fn measure(&mut self, node: FormulaNode) -> Measure {
        if let FormulaNode::Atom(_, arguments) = node {
            return self.measure_arguments(arguments);
        }
        let mut measure = Measure {
            free: NO_VARIABLES,
            depth: 0,
        };
        for part in node.parts() {
            measure = self.including(measure, self.formula_measures[part.index()]);
        }
        if let FormulaNode::Forall(bound, _) | FormulaNode::Exists(bound, _) = node {
            let mut free = self.variable_sets[measure.free as usize].to_vec();
            free.retain(|&variable| variable != bound);
            measure.free = intern_unsized(&mut self.variable_sets, &free[..]);
        }
        measure
    }

    fn measure_arguments(&mut self, arguments: Arguments) -> Measure {
        let terms = self.arguments(arguments);
        let depth = terms
            .iter()
            .map(|&term| self.term_depth(term) as u32 + 1)
            .max()
            .unwrap_or(0);
        let free = terms
            .iter()
            .flat_map(|&term| self.term_variables(term))
            .copied()
            .collect();
        Measure {
            free: self.variable_set(free),
            depth,
        }
    }

    fn including(&mut self, whole: Measure, part: Measure) -> Measure {
        let free = match (whole.free, part.free) {
            (NO_VARIABLES, only) | (only, NO_VARIABLES) => only,
            (a, b) if a == b => a,
            (a, b) => {
                let sets = &self.variable_sets;
                self.variable_set([&sets[a as usize][..], &sets[b as usize][..]].concat())
            }
        };
        Measure {
            free,
            depth: whole.depth.max(part.depth + 1),
        }
    }

    fn variable_set(&mut self, mut variables: Vec<Symbol>) -> Variables {
        if variables.is_empty() {
            return NO_VARIABLES;
        }
        variables.sort_unstable();
        variables.dedup();
        intern_unsized(&mut self.variable_sets, &variables[..])
    }
}
