//! A walk through the worlds that the SAT solver's values call for.

use std::hash::BuildHasher;

use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

use super::{Grounding, Instantiation, Node, Role};
use crate::logic::FormulaNode::{And, Atom, Exists, False, Forall, Implies, Necessary, Or};
use crate::logic::{Expression, Formula, Modality, Prefix, TermNode};
use crate::model::Arrow;
use crate::search::Limit;
use crate::search::schedule::Meter;

#[derive(Debug)]
pub struct Visit {
    pub world: Prefix,
    pub true_atoms: Vec<Formula>,
    parent: Option<usize>,
    true_boxes: Vec<Node>,
}

#[derive(Debug, Default)]
pub struct Survey {
    pub visits: Vec<Visit>,
    pub arrows: Vec<Arrow>,
    /// Whether a quantifier has instances that are not due yet.
    pub lacks_terms: bool,
    /// Whether a boxed goal was denied a world, for the length of its branch.
    pub lacks_worlds: bool,
    /// The nodes whose values the countermodel rests on.
    needed: Vec<bool>,
    /// Boxed goals that are false and need a world to show it, each with its visit.
    unwitnessed: Vec<(Node, usize)>,
    visits_by_carrier: FxHashMap<Formula, Vec<usize>>,
    /// Hashes of the demands of the worlds that are new, and so have no values yet.
    just_opened: FxHashSet<u64>,
}

/// What a world must be like to show that a boxed goal is false.
#[derive(Hash)]
struct Demands {
    false_goal: Formula,
    true_statements: Vec<Formula>,
}

/// How many worlds with the same carrier are tried as stand-ins, besides the branch's own.
const STAND_INS: usize = 64;

impl Grounding {
    pub(super) async fn survey(&mut self, meter: &Meter) -> Result<(), Limit> {
        self.survey = Survey {
            needed: vec![false; self.program.node_count()],
            ..Survey::default()
        };
        let statements = self.program.statements.iter().map(|&node| (node, true));
        let roots = statements
            .chain(self.program.goals.iter().map(|&node| (node, false)))
            .collect();
        self.visit(Prefix::ROOT, None, roots, meter).await?;
        while let Some((boxed, from)) = self.survey.unwitnessed.pop() {
            self.witness(boxed, from, meter).await?;
        }
        Ok(())
    }

    /// Follows nodes, each with the value it is to have, down to atoms and boxes.
    async fn visit(
        &mut self,
        world: Prefix,
        parent: Option<usize>,
        mut pending: Vec<(Node, bool)>,
        meter: &Meter,
    ) -> Result<(), Limit> {
        let mut visit = Visit {
            world,
            parent,
            true_atoms: Vec::new(),
            true_boxes: Vec::new(),
        };
        // Choices come last, when it shows which of their ways are needed anyway.
        let mut choices: Vec<[(Node, bool); 2]> = Vec::new();
        while let Some((node, value)) = pending.pop().or_else(|| Some(self.choose(choices.pop()?)))
        {
            meter.spend(1).await;
            if self.program.value(node) != Some(value)
                || std::mem::replace(&mut self.survey.needed[node.index()], true)
            {
                continue;
            }
            let expression = self.program.meaning(node).1;
            if let Instantiation::Matching { triggers, .. } = &mut self.instantiation {
                triggers.observe(
                    self.program.problem.store(),
                    expression,
                    value,
                    self.program.generation(node),
                );
            }
            match (
                self.program.problem.store().node(expression.formula),
                value,
                self.program.parts(node),
            ) {
                (Atom(_, arguments), ..) => {
                    visit.true_atoms.extend(value.then_some(expression.formula));
                    let store = self.program.problem.store();
                    store
                        .arguments(arguments)
                        .iter()
                        .for_each(|&term| _ = self.universe.add(store, term));
                }
                (Or(..), true, [Some(a), Some(b)]) | (And(..), false, [Some(a), Some(b)]) => {
                    choices.push([(a, value), (b, value)])
                }
                (Implies(..), _, [Some(subgoal), Some(rest)]) => {
                    choices.push([(rest, true), (subgoal, false)])
                }
                (Necessary(..), false, _) => self
                    .survey
                    .unwitnessed
                    .push((node, self.survey.visits.len())),
                (Forall(..), true, _) | (Exists(..), false, _) => {
                    self.instantiate(node, meter).await?;
                    pending.extend(
                        self.instances[&node]
                            .nodes
                            .iter()
                            .map(|&instance| (instance, value)),
                    );
                }
                (shape, _, parts) => {
                    match shape {
                        Necessary(..) => visit.true_boxes.push(node),
                        Forall(..) | Exists(..) => {
                            let witness = self
                                .program
                                .problem
                                .store_mut()
                                .add_term(TermNode::Herbrand(expression));
                            self.universe.add(self.program.problem.store(), witness);
                        }
                        _ => {}
                    }
                    pending.extend(parts.into_iter().flatten().map(|part| (part, value)));
                }
            }
        }
        self.survey.visits.push(visit);
        Ok(())
    }

    fn choose(&self, [first, second]: [(Node, bool); 2]) -> (Node, bool) {
        let holds = |(node, value)| self.program.value(node) == Some(value);
        let is_free = |way: (Node, bool)| {
            holds(way)
                && (self.is_needed(way.0)
                    || !way.1 && self.program.meaning(way.0).0 == Role::Statement)
        };
        if is_free(second) || !holds(first) {
            second
        } else {
            first
        }
    }

    fn is_needed(&self, node: Node) -> bool {
        self.survey.needed.get(node.index()) == Some(&true)
    }

    /// Finds a world that makes a boxed goal false: one that was visited, or else the goal's own.
    async fn witness(&mut self, boxed: Node, from: usize, meter: &Meter) -> Result<(), Limit> {
        let (store, Expression { formula, prefix }) =
            (self.program.problem.store(), self.program.meaning(boxed).1);
        let Necessary(modality, body) = store.node(formula) else {
            unreachable!("the goal is boxed")
        };
        let (assumption, false_goal) = if let Implies(assumed, goal) = store.node(body) {
            (Some(assumed), goal)
        } else {
            (None, body)
        };
        let true_boxes = self.survey.visits[from].true_boxes.clone();
        let mut true_statements = Vec::from_iter(assumption);
        for &statement in &true_boxes {
            true_statements.extend(
                self.program
                    .obligations(statement, modality)
                    .iter()
                    .map(|obligation| obligation.formula),
            );
        }
        true_statements.sort_unstable();
        let demands = Demands {
            false_goal,
            true_statements,
        };

        let mut work = 4 + 2 * true_boxes.len();
        if let Some(to) = self.stand_in(from, &demands, &mut work) {
            self.survey.arrows.push(Arrow { from, to, modality });
        } else if self.program.problem.store().length(prefix) >= self.longest_branch {
            self.survey.lacks_worlds = true;
        } else if self.program.parts(boxed)[1].is_some()
            || self
                .survey
                .just_opened
                .insert(FxBuildHasher.hash_one(&demands))
        {
            work += 6 * true_boxes.len();
            self.enter(boxed, from, modality, &demands, meter).await?;
        }
        meter.spend(work).await;
        self.check_size()
    }

    async fn enter(
        &mut self,
        boxed: Node,
        from: usize,
        modality: Modality,
        demands: &Demands,
        meter: &Meter,
    ) -> Result<(), Limit> {
        let (world, _, carrier) = self.program.open_world(boxed);
        for &statement in &self.survey.visits[from].true_boxes {
            self.program.pass_on(statement, modality, world);
        }
        let statements = demands
            .true_statements
            .iter()
            .filter_map(|statement| self.program.find(Role::Statement, statement.at(world)));
        let seeds = statements
            .map(|node| (node, true))
            .chain([(carrier, false)])
            .collect();
        let to = self.survey.visits.len();
        self.survey.arrows.push(Arrow { from, to, modality });
        self.survey
            .visits_by_carrier
            .entry(demands.false_goal)
            .or_default()
            .push(to);
        self.visit(world, Some(from), seeds, meter).await
    }

    fn stand_in(&self, from: usize, demands: &Demands, work: &mut usize) -> Option<usize> {
        let visits = &self.survey.visits;
        let branch = std::iter::successors(Some(from), |&visit| visits[visit].parent);
        let alike = self
            .survey
            .visits_by_carrier
            .get(&demands.false_goal)
            .into_iter()
            .flatten()
            .rev()
            .take(STAND_INS);
        branch.chain(alike.copied()).find(|&visit| {
            let world = visits[visit].world;
            *work += 2;
            self.is_surely_false(demands.false_goal, world)
                && demands.true_statements.iter().all(|statement| {
                    *work += 1;
                    self.rests_on(Role::Statement, statement.at(world), true)
                })
                && self
                    .universe
                    .grows(self.program.problem.store(), visits[from].world, world)
        })
    }

    fn rests_on(&self, role: Role, expression: Expression, value: bool) -> bool {
        self.program
            .find(role, expression)
            .is_some_and(|node| self.is_needed(node) && self.program.value(node) == Some(value))
    }

    fn is_surely_false(&self, goal: Formula, world: Prefix) -> bool {
        let store = self.program.problem.store();
        let core = store.without_falsum(goal);
        match store.node(core) {
            False => true,
            Atom(..) if self.is_settled(core) => {
                !self.rests_on(Role::Statement, core.at(world), true)
            }

            _ => self.rests_on(Role::Goal, goal.at(world), false),
        }
    }

    /// Whether an atom's terms are all in the universe, so that no other atom shares its value.
    fn is_settled(&self, atom: Formula) -> bool {
        let store = self.program.problem.store();
        matches!(store.node(atom), Atom(_, arguments) if store.arguments(arguments).iter().all(|&term| self.universe.contains(term)))
    }
}
