//! From SCLB to SCLP: appendix B.3. In a linked SCLB proof each sequent uses one goal and at most
//! one local statement. These become its current goal and statement.

use crate::calculus::{self, Script};
use crate::ladder::Rule;
use crate::ladder::check::Analysis;
use crate::logic::{Expression, Side, Store};

/// The script, and the restarts that it does without: SCLP makes a world's carrier current at once.
pub fn focus(store: &Store, proof: &Analysis) -> (Script, Vec<usize>) {
    use calculus::Rule as Sclp;
    let (inferences, goals) = (proof.inferences(), proof.current_goals());
    let mut blocks = vec![Vec::new(); proof.blocks().len()];
    let mut merged = Vec::new();
    for (at, inference) in inferences.iter().enumerate() {
        let principal = inference.step.principal;
        let side_of = |used: Expression| {
            let first = store.node(principal.formula).parts().next();
            match first == Some(used.formula) {
                true => Side::Left,
                false => Side::Right,
            }
        };
        let goal = |at: usize| goals[at].map_or(principal, |g| proof.occurrences()[g].expression);
        let rule = match inference.step.rule {
            Rule::Restart if inference.place.inference > 0 => {
                merged.push(at);
                continue;
            }
            Rule::Restart => Sclp::Restart(principal),
            Rule::Decide => Sclp::Decide(principal),
            Rule::Axiom => Sclp::Axiom,
            Rule::AndLeft => Sclp::AndLeft(side_of(inferences[at + 1].step.principal)),
            Rule::OrRight => Sclp::OrRight(side_of(goal(at + 1))),
            Rule::OrBlock { kept, .. } => Sclp::OrLeft(kept, proof.block_above(at).unwrap_or(0)),
            Rule::ImpliesSegment => Sclp::ImpliesLeft,
            Rule::BoxLeft(world) => Sclp::BoxLeft(world),
            Rule::ExistsLeft => Sclp::ExistsLeft,
            Rule::ForallLeft(term) => Sclp::ForallLeft(term),
            Rule::AndRight => Sclp::AndRight,
            Rule::BoxRight(index) => Sclp::BoxRight(index),
            Rule::StrictRight(index) => Sclp::BoxImpliesRight(index),
            Rule::ForallRight => Sclp::ForallRight,
            Rule::ExistsRight(term) => Sclp::ExistsRight(term),
            // Block conversion leaves no other rule.
            _ => Sclp::Open,
        };
        blocks[inference.place.block].push(rule);
    }
    (Script { blocks }, merged)
}
