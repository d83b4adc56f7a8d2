//! Signs that a model is not the one that its user meant.

use std::collections::BTreeSet;

use super::text::scanner::DECLARING;
use super::{Frames, NamedModel, Standing};
use crate::kernel::{Logic, Modality, Problem};
use crate::syntax::excerpt;

impl NamedModel {
    /// What makes the answer right, but perhaps not what was meant.
    pub fn doubts(&self, frames: &Frames, problem: &Problem) -> Vec<String> {
        let (store, regime) = (problem.store(), problem.regime());
        let mut doubts = self.misspellings(problem);
        // `logic: S5` reads, as a world with an atom.
        let declaring = self.worlds.iter().filter(|it| DECLARING.contains(&it.name.as_str()));
        doubts.extend(declaring.map(|world| {
            format!("`{}` is read as a world; a declaration is like `logic S5.`", world.name)
        }));
        let parts = store.subformulas(problem.sentences());
        for modality in regime.modalities() {
            if !self.arrows.is_empty()
                && parts.iter().any(|&part| store.node(part).modality() == Some(modality))
                && frames.all_arrows(modality).next().is_none()
            {
                doubts.push(format!("the model has no arrow for `[{}]`", regime.name(modality)));
            }
        }
        for law in regime.laws() {
            let row = law.condition.row();
            if !row.is_about_an_individual()
                && !law.condition.has_least_closure()
                && let Standing::Violated(violation) = frames.standing(law)
            {
                let witnesses = frames.witnesses(&violation);
                doubts
                    .push(format!("the frame is not {}, as the logic asks: {witnesses}", row.name));
            }
        }
        if problem.logic() == Logic::Intuitionistic {
            doubts.extend(self.lost_fact(frames));
        }
        doubts
    }

    /// Where the model seems to spell a predicate of the problem otherwise, so that it is false everywhere.
    pub fn misspellings(&self, problem: &Problem) -> Vec<String> {
        let facts = self.worlds.iter().flat_map(|world| &world.facts);
        let own = BTreeSet::from_iter(facts.map(|(name, those)| (name.as_str(), those.len())));
        let predicates = problem.signature().predicates.iter();
        let used = BTreeSet::from_iter(predicates.map(|&(it, n)| (problem.store().name(it), n)));
        let doubt = |&(name, arity): &(&str, usize)| {
            let (other, count) = own.difference(&used).find(|&&(other, count)| {
                let is_joined = arity > 0 && count == 0 && other.starts_with(name);
                other.eq_ignore_ascii_case(name) || is_joined
            })?;
            let (name, other) = (excerpt(name), excerpt(other));
            Some(format!(
                "`{name}` of arity {arity} is true nowhere: the model has `{other}` of arity {count}"
            ))
        };
        used.difference(&own).filter_map(doubt).take(3).collect()
    }

    fn lost_fact(&self, frames: &Frames) -> Option<String> {
        frames.all_arrows(Modality::UNNAMED).find_map(|arrow| {
            let (from, to) = (&self.worlds[arrow.from], &self.worlds[arrow.to]);
            let (name, _) = from.facts.difference(&to.facts).next()?;
            let (name, from, to) = (excerpt(name), excerpt(&from.name), excerpt(&to.name));
            Some(format!(
                "`{name}` does not count at {from}: an intuitionistic atom must stay true, and at {to} it does not"
            ))
        })
    }
}
