//! The logic of a problem, in words.

use super::Prose;
use crate::kernel::{Logic, Modality, Regime};
use crate::notation::{Piece, Sign};

/// A line for the logic, for each named modality, and for domains that are not the usual ones.
pub fn declarations(logic: Logic, regime: &Regime) -> Vec<Prose> {
    let mut lines = vec![Prose::new(&format!("Logic: {}", logic.name()), [])];
    let operator = |modality: Modality| vec![Piece::Necessary(regime.name(modality).to_owned())];
    for modality in regime.modalities().filter(|&it| it != Modality::UNNAMED) {
        let kind = format!("{{}} is {}", regime.kind(modality).name());
        let mut line = Prose::new(&kind, [operator(modality)]);
        if let wider @ [_, ..] = regime.extends(modality) {
            let wider = Vec::from_iter(wider.iter().copied().map(operator));
            line = line.and(" and extends {}", [wider.join(&Piece::from(Sign::Comma))]);
        }
        if let Some(other) = regime.converse(modality) {
            line = line.and(" and is the converse of {}", [operator(other)]);
        }
        lines.push(line);
    }
    if regime.domains != Default::default() {
        lines.push(Prose::new(&format!("Domains: {}", regime.domains.name()), []));
    }
    lines
}
