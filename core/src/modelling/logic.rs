//! The logic that a model carries. It says which arrows count besides those that are drawn.

use std::fmt;

use itertools::Itertools;

use crate::kernel::{Domains, Kind, Logic, Modality, Problem, Regime};
use crate::syntax::{Diagnostic, read_declarations};

#[derive(Clone, Debug, PartialEq)]
pub struct ModelLogic {
    pub logic: Logic,
    pub regime: Regime,
}

impl Default for ModelLogic {
    /// That in which arrows count as they stand.
    fn default() -> Self {
        ModelLogic { logic: Logic::Modal(Kind::K), regime: Regime::new(Kind::K) }
    }
}

impl ModelLogic {
    pub fn of(problem: &Problem) -> ModelLogic {
        ModelLogic { logic: problem.logic(), regime: problem.regime().clone() }
    }

    /// From the declarations of a specification. With no `logic` line, the unnamed box is K.
    pub fn read(declarations: &str) -> Result<ModelLogic, Diagnostic> {
        let (logic, regime) = read_declarations(declarations)?;
        Ok(match logic {
            Some(logic) => ModelLogic { logic, regime },
            None => ModelLogic { regime, ..ModelLogic::default() }.with(Logic::Modal(Kind::K)),
        })
    }

    /// Named boxes keep their kinds.
    pub fn with(&self, logic: Logic) -> ModelLogic {
        ModelLogic { logic, regime: self.regime.with_kind(Modality::UNNAMED, logic.kind()) }
    }

    /// `None` for a logic of TPTP that our declarations cannot state.
    pub fn declarations(&self) -> Option<String> {
        let text = self.to_string();
        ModelLogic::read(&text).is_ok_and(|read| read == *self).then_some(text)
    }

    /// This regime's conditions, on the modalities of the same names in another that has them all.
    pub(super) fn imposed_on(&self, other: &Regime) -> Regime {
        let own = &self.regime;
        let mut regime = Regime::new(own.kind(Modality::UNNAMED));
        for name in other.modalities().skip(1).map(|it| other.name(it)) {
            regime.declare(name, own.find(name).map_or(Kind::K, |it| own.kind(it)));
        }
        let same = |it| other.find(own.name(it)).expect("the other regime has them all");
        for modality in own.modalities() {
            for &wider in own.extends(modality) {
                // They form no cycle here, since they form none there.
                _ = regime.extend(same(modality), same(wider));
            }
            if let Some(converse) = own.converse(modality) {
                regime.set_converse(same(modality), same(converse));
            }
        }
        regime
    }
}

impl fmt::Display for ModelLogic {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let regime = &self.regime;
        writeln!(out, "logic {}.", self.logic.name())?;
        for modality in regime.modalities().skip(1) {
            write!(out, "modality {}: {}", regime.name(modality), regime.kind(modality).name())?;
            if let wider @ [_, ..] = regime.extends(modality) {
                write!(out, " extends {}", wider.iter().map(|&it| regime.name(it)).join(", "))?;
            }
            if let Some(converse) = regime.converse(modality) {
                write!(out, " converse {}", regime.name(converse))?;
            }
            writeln!(out, ".")?;
        }
        match regime.domains {
            Domains::Increasing => Ok(()),
            domains => writeln!(out, "domains {}.", domains.name()),
        }
    }
}
