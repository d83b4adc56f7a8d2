//! The steps down that only weaken: sequents keep what the higher calculus discards.

use rustc_hash::FxHashMap;

use crate::calculus::{self, Derivation, Place};
use crate::ladder::check::Analysis;
use crate::ladder::draft::{Budget, Draft, Line};
use crate::ladder::{Calculus, LadderError, Rule, Step};
use crate::logic::Store;

/// From SCLP to SCLB, with the place that each step comes from.
pub fn embed(source: &Derivation) -> (Vec<Step>, Vec<Place>) {
    use calculus::Rule as Sclp;
    let (mut steps, mut places) = (Vec::new(), Vec::new());
    // The index of each block that has been written. One that is met again is finished by then.
    let (mut written, mut count) = (FxHashMap::default(), 0);
    let mut pending = vec![Place::default()];
    while let Some(place) = pending.pop() {
        if place.inference == 0 {
            written.entry(place.block).or_insert(count);
            count += 1;
        }
        let inference = source.inference(place);
        let (rule, chosen) = match inference.rule {
            Sclp::Decide(statement) => (Rule::Decide, Some(statement)),
            Sclp::Restart(goal) => (Rule::Restart, Some(goal)),
            Sclp::OrLeft(kept, block) => match written.get(&block) {
                Some(&block) => (Rule::OrShared { kept, block }, None),
                None => {
                    let (inference, isolates) = (0, false);
                    pending.push(Place { block, inference });
                    (Rule::OrBlock { kept, isolates }, None)
                }
            },
            Sclp::Axiom => (Rule::Axiom, None),
            Sclp::AndLeft(_) => (Rule::AndLeft, None),
            Sclp::ImpliesLeft => (Rule::ImpliesSegment, None),
            Sclp::BoxLeft(world) => (Rule::BoxLeft(world), None),
            Sclp::ExistsLeft => (Rule::ExistsLeft, None),
            Sclp::ForallLeft(term) => (Rule::ForallLeft(term), None),
            Sclp::AndRight => (Rule::AndRight, None),
            Sclp::OrRight(_) => (Rule::OrRight, None),
            Sclp::BoxRight(index) => (Rule::BoxRight(index), None),
            Sclp::BoxImpliesRight(index) => (Rule::StrictRight(index), None),
            Sclp::ForallRight => (Rule::ForallRight, None),
            Sclp::ExistsRight(term) => (Rule::ExistsRight(term), None),
            Sclp::Open => (Rule::Open, None),
        };
        let principal = chosen.or(inference.base.statement).or(inference.base.goal);
        steps.push(principal.map_or(Step::open(source.problem()), |each| rule.on(each)));
        let store = source.problem().store();
        let opened = inference.new_world.and_then(|w| store.assumption_and_carrier(w));
        steps.extend(opened.map(|(_, carrier)| Rule::Restart.on(carrier)));
        places.resize(steps.len(), place);
        let spurs = inference.spurs.into_iter().flatten().rev();
        pending.extend(spurs.map(|inference| Place { inference, ..place }));
    }
    (steps, places)
}

/// A proof on sequents Γ ⊢ Δ that discard nothing. It is a graph, since blocks may be shared.
pub struct Flat {
    /// Node 0 is the root. A node without a step only leads on to its first spur.
    nodes: Vec<(Option<Step>, [usize; 2])>,
}

impl Flat {
    /// The target settles whether (⊢>) is one inference or two, and whether disjuncts may stay out
    /// of order.
    pub fn new(store: &mut Store, source: &Analysis, target: Calculus) -> Flat {
        let (mut nodes, mut further) = (Vec::new(), Vec::new());
        for inference in source.inferences() {
            let (step, mut spurs) = (inference.step, inference.spurs.map(|at| at.unwrap_or(0)));
            if let Rule::OrShared { block, .. } = step.rule {
                spurs[1] = source.blocks()[block][0];
            }
            let rule = match step.rule {
                Rule::Decide | Rule::Restart => None,
                Rule::ImpliesSegment => Some(Rule::ImpliesLeft),
                Rule::OrBlock { kept, .. } | Rule::OrShared { kept, .. } => {
                    Some(kept.pick(Rule::OrLeft, Rule::OrSwapped))
                }
                Rule::StrictRight(index) if target.admits(Rule::ImpliesRight) => {
                    let body = store.node(step.principal.formula).parts().next();
                    let goal = body.zip(step.new_world(store));
                    further.push((goal.map(|(g, at)| Rule::ImpliesRight.on(g.at(at))), spurs));
                    spurs[0] = source.inferences().len() + further.len() - 1;
                    Some(Rule::BoxRight(index))
                }
                rule => Some(rule),
            };
            nodes.push(match rule {
                Some(Rule::OrSwapped) if !target.admits(Rule::OrSwapped) => {
                    (Some(Rule::OrLeft.on(step.principal)), [spurs[1], spurs[0]])
                }
                _ => (rule.map(|rule| rule.on(step.principal)), spurs),
            });
        }
        nodes.extend(further);
        Flat { nodes }
    }

    /// The step at a node, and the nodes above it.
    pub fn at(&self, mut node: usize) -> (Step, [usize; 2]) {
        loop {
            match self.nodes[node] {
                (Some(step), spurs) => return (step, spurs),
                (None, [next, _]) => node = next,
            }
        }
    }

    /// As a tree, with a copy of a shared block above each of its splits.
    pub fn unfold(&self, budget: &Budget) -> Result<Draft, LadderError> {
        let (mut lines, mut pending) = (Draft::new(), vec![0]);
        while let Some(node) = pending.pop() {
            let (step, spurs) = self.at(node);
            lines.push(Line::new(step));
            budget.fits(lines.len())?;
            pending.extend(spurs[..step.rule.spur_count()].iter().rev());
        }
        Ok(lines)
    }
}
