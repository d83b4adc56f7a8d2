//! The model that a finished open branch describes.

use std::collections::BTreeSet;

use indexmap::IndexSet;
use itertools::Itertools;

use super::branch::Branch;
use super::worlds::{Blocking, Standing};
use crate::kernel::{
    Arguments, Arrow, Assertion, Condition, Domains, Element, FormulaNode, Label, Law, Model,
    ModelError, Part, Relations, Side, Signed, Symbol, Term, TermNode, World,
};
use crate::search::schedule::Meter;

const MAX_FUNCTION_VALUES: usize = 200_000;
/// For the evaluation, which cannot be paused.
const MAX_WORK: usize = 400_000;

/// For each individual of a model, the first constant of the branch that names it, if any does.
pub type IndividualNames = Vec<Option<String>>;

impl Branch<'_> {
    /// `None` if the evaluator rejects it: blocking is only a guess outside the cube.
    pub async fn countermodel(
        &mut self,
        blocking: &Blocking,
        meter: &Meter,
    ) -> Option<(Model, IndividualNames)> {
        let live: IndexSet<Label> = [Label::ROOT]
            .iter()
            .chain(&self.reached)
            .copied()
            .filter(|&it| blocking.is_live(it))
            .sorted()
            .collect();
        let mut model = Model { worlds: vec![World::default(); live.len()], ..Model::default() };
        self.add_arrows(&mut model, &live, blocking);
        let names = self.add_individuals(&mut model, &live)?;
        let mut work = model.functions.len() + 10 * model.arrows.len();
        let verdict = model.refutes(&self.pool.problem, &mut || {
            work += 2;
            work < MAX_WORK
        });
        meter.spend(work).await;
        matches!(verdict, Ok(_) | Err(ModelError::Stopped)).then_some((model, names))
    }

    fn add_arrows(&self, model: &mut Model, live: &IndexSet<Label>, blocking: &Blocking) {
        let arrow = |&entry| {
            let Assertion::Sees(modality, from, to) = self.pool.member(entry).1 else {
                return None;
            };
            let to = if let Standing::Blocked(other) = blocking.standing(to) { other } else { to };
            Some(Arrow { from: live.get_index_of(&from)?, to: live.get_index_of(&to)?, modality })
        };
        model.arrows = self.generators.iter().filter_map(arrow).unique().collect();
        let regime = self.pool.problem.regime();
        let lacking =
            |law: &Law| law.condition == Condition::Serial && !regime.is_step(law.modality, &[]);
        for modality in regime.laws().filter(lacking).map(|law| law.modality) {
            let relations = Relations::generated(regime, live.len(), &model.arrows);
            let dead_ends =
                (0..live.len()).filter(|&it| relations.accessible(modality, it).is_empty());
            model.arrows.extend(dead_ends.map(|world| Arrow { from: world, to: world, modality }));
        }
    }

    fn add_individuals(
        &mut self,
        model: &mut Model,
        live: &IndexSet<Label>,
    ) -> Option<IndividualNames> {
        let problem = &self.pool.problem;
        let is_shared =
            problem.regime().domains == Domains::Constant || !problem.signature().has_quantifiers;
        let is_born = |term: &Term| {
            let witnesses = self.pool.rules.witnesses(problem.store(), Part::Term(*term));
            witnesses
                .into_iter()
                .flatten()
                .all(|it| self.pool.witnesses.get(&it).is_none_or(|birth| self.has(birth.anchor)))
        };
        let terms = Vec::from_iter(self.offers.universe.keys().copied().filter(is_born));
        (terms.len() * live.len() <= MAX_FUNCTION_VALUES).then_some(())?;
        let mut individuals = IndexSet::new();
        let mut value = |this: &mut Self, term| {
            individuals.insert_full(this.identities.least(this.pool.problem.store_mut(), term)).0
                as Element
        };
        let mut values = |this: &mut Self, list| -> Vec<Element> {
            this.pool
                .store()
                .arguments(list)
                .to_vec()
                .into_iter()
                .map(|term| value(this, term))
                .collect()
        };
        let mut names = IndividualNames::new();
        for term in terms {
            let alone = self.pool.problem.store_mut().list(&[term]);
            let individual = values(self, alone)[0];
            if let TermNode::Apply(name, list) = self.pool.store().term(term)
                && !self.pool.rules.is_foreign_constant(self.pool.store(), term)
            {
                model.functions.insert((name, values(self, list)), individual);
            }
            // What the search has brought in for itself is not on the branch.
            if let TermNode::Apply(name, Arguments::NONE) = self.pool.store().term(term)
                && !self.pool.witnesses.contains_key(&term)
            {
                names.resize(names.len().max(individual as usize + 1), None);
                names[individual as usize]
                    .get_or_insert_with(|| self.pool.store().name(name).into());
            }
            for (world, &label) in model.worlds.iter_mut().zip(live) {
                world
                    .domain
                    .extend((is_shared || self.can_name(term, label)).then_some(individual));
            }
        }
        for entry in self.identities.atoms.clone() {
            if let Signed(Side::Left, Assertion::Holds(atom, at)) = self.pool.member(entry)
                && let FormulaNode::Atom(predicate, list) = self.pool.store().node(atom)
                && let Some(world) =
                    live.get_index_of(&at).filter(|_| predicate != Symbol::IDENTITY)
            {
                model.worlds[world].facts.insert((predicate, values(self, list)));
            }
        }
        model
            .worlds
            .iter_mut()
            .filter(|world| world.domain.is_empty())
            .for_each(|world| world.domain = BTreeSet::from([0]));
        // A value that the branch leaves open is the first argument, which exists wherever they all do.
        let everything = 0..individuals.len().max(1) as Element;
        for &(name, arity) in &self.pool.problem.signature().functions {
            everything
                .len()
                .checked_pow(arity as u32)
                .filter(|&count| count + model.functions.len() <= MAX_FUNCTION_VALUES)?;
            for tuple in std::iter::repeat_n(everything.clone(), arity).multi_cartesian_product() {
                let first = tuple.first().copied().unwrap_or(0);
                model.functions.entry((name, tuple)).or_insert(first);
            }
        }
        Some(names)
    }
}
