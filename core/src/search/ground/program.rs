//! The ground instances of a problem, as a positive disjunctive program.
//!
//! A node is a prefixed statement or goal. Each clause is one SCLP inference, read downwards: a
//! statement yields its parts, and a goal follows from its parts. A world's local assumption is a
//! plain fact, because nothing at that world can matter except through the world's carrier.

use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

use crate::calculus::Rule;
use crate::logic::FormulaNode::{And, Exists, Forall, Implies, Necessary, Or};
use crate::logic::{
    Expression, Formula, Modality, Prefix, Problem, Side, Term, TermNode, Transition,
};
use crate::search::sat::{Lit, Sat};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Node(pub u32);

impl Node {
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// An atom has one node for both roles, filed as a statement.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Role {
    Statement,
    Goal,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reason {
    /// A statement of the problem, or a world's local assumption.
    Given,
    Rule(Rule),
    /// A transitive box holds again one world further on. The (□⊢) at the end covers all the way.
    Carry,
    /// The premise is a disjunction, and the head is one of its disjuncts unless `other` holds.
    Split {
        side: Side,
        other: Node,
    },
}

#[derive(Clone, Copy, Debug)]
pub struct Clause {
    pub head: Node,
    /// For (⊃⊢), the statement and then the subgoal.
    pub premises: [Option<Node>; 2],
    pub reason: Reason,
}

impl Clause {
    /// As a SAT clause.
    pub fn literals(self, literal: impl Fn(Node) -> Lit) -> impl Iterator<Item = Lit> {
        let other = if let Reason::Split { other, .. } = self.reason {
            Some(other)
        } else {
            None
        };
        let conclusions = [Some(self.head), other].map(|node| node.map(&literal));
        conclusions
            .into_iter()
            .chain(self.premises.map(|node| node.map(|node| !literal(node))))
            .flatten()
    }
}

pub struct Program {
    pub problem: Problem,
    pub sat: Sat,
    pub clauses: Vec<Clause>,
    pub statements: Vec<Node>,
    pub goals: Vec<Node>,
    nodes: IndexSet<(Role, Expression), FxBuildHasher>,
    literals: Vec<Lit>,
    /// See `triggers`. A node inherits it from the one that it first came from.
    generations: Vec<u32>,
    generation: u32,
    /// The parts of each node at its own world. Nodes beyond its end are yet to be taken apart.
    parts: Vec<[Option<Node>; 2]>,
    obligations: FxHashMap<(Formula, Modality), Vec<Obligation>>,
    /// The boxed statements that have been passed on to each world.
    passed_on: FxHashSet<(Node, Prefix)>,
}

/// What a boxed statement demands of a next world.
#[derive(Clone, Copy, Debug)]
pub struct Obligation {
    pub formula: Formula,
    is_carried: bool,
}

impl Program {
    pub fn new(problem: Problem) -> Program {
        let (
            sat,
            clauses,
            statements,
            goals,
            nodes,
            literals,
            generations,
            generation,
            parts,
            obligations,
            passed_on,
        ) = Default::default();
        let mut program = Program {
            problem,
            sat,
            clauses,
            statements,
            goals,
            nodes,
            literals,
            generations,
            generation,
            parts,
            obligations,
            passed_on,
        };
        for member in program.problem.program().to_vec() {
            let statement = program.given(member.formula.at(Prefix::ROOT));
            program.statements.push(statement);
        }
        for member in program.problem.goals().to_vec() {
            let goal = program.node(Role::Goal, member.formula.at(Prefix::ROOT));
            program.sat.add([!program.literals[goal.index()]]);
            program.goals.push(goal);
        }
        program
    }

    pub fn node_count(&self) -> usize {
        self.nodes.len()
    }

    pub fn meaning(&self, node: Node) -> (Role, Expression) {
        self.nodes[node.index()]
    }

    pub fn parts(&self, node: Node) -> [Option<Node>; 2] {
        self.parts[node.index()]
    }

    pub fn generation(&self, node: Node) -> u32 {
        self.generations[node.index()]
    }

    /// In the latest solution, if the node is that old.
    pub fn value(&self, node: Node) -> Option<bool> {
        self.sat.value(self.literals[node.index()])
    }

    fn key(&self, role: Role, expression: Expression) -> (Role, Expression) {
        (
            if self.problem.store().node(expression.formula).is_atomic() {
                Role::Statement
            } else {
                role
            },
            expression,
        )
    }

    pub fn find(&self, role: Role, expression: Expression) -> Option<Node> {
        self.nodes
            .get_index_of(&self.key(role, expression))
            .map(|index| Node(index as u32))
    }

    fn node(&mut self, role: Role, expression: Expression) -> Node {
        let key = self.key(role, expression);
        let (index, is_new) = self.nodes.insert_full(key);
        if is_new {
            self.generations.push(self.generation);
            // A goal that holds, like a statement that does not, asks nothing of a countermodel.
            let variable = self.sat.variable();
            self.literals.push(if key.0 == Role::Goal {
                !variable
            } else {
                variable
            });
        }
        Node(index as u32)
    }

    fn add(&mut self, head: Node, premises: [Option<Node>; 2], reason: Reason) {
        let clause = Clause {
            head,
            premises,
            reason,
        };
        self.clauses.push(clause);
        // The two splits of a disjunction are one SAT clause.
        if !matches!(
            reason,
            Reason::Split {
                side: Side::Right,
                ..
            }
        ) {
            self.sat
                .add(clause.literals(|node| self.literals[node.index()]));
        }
    }

    fn given(&mut self, statement: Expression) -> Node {
        let node = self.node(Role::Statement, statement);
        self.add(node, [None; 2], Reason::Given);
        node
    }

    /// Links a node with one of its parts by a rule with one spur.
    fn link(&mut self, whole: Node, rule: Rule, part: Expression) -> Node {
        let (role, _) = self.meaning(whole);
        let part = self.node(role, part);
        let (head, premise) = if role == Role::Statement {
            (part, whole)
        } else {
            (whole, part)
        };
        self.add(head, [Some(premise), None], Reason::Rule(rule));
        part
    }

    /// Takes apart the next new node, as far as needs no choice of a term or a world. Returns
    /// false if there is none.
    pub fn take_apart_next(&mut self) -> bool {
        let whole = Node(self.parts.len() as u32);
        let Some(&(role, expression)) = self.nodes.get_index(whole.index()) else {
            return false;
        };
        let here = expression.prefix;
        self.generation = self.generation(whole);
        let parts = match (role, self.problem.store().node(expression.formula)) {
            (Role::Statement, And(a, b)) => Side::BOTH
                .map(|side| Some(self.link(whole, Rule::AndLeft(side), side.pick(a, b).at(here)))),
            (Role::Goal, Or(a, b)) => Side::BOTH
                .map(|side| Some(self.link(whole, Rule::OrRight(side), side.pick(a, b).at(here)))),
            (Role::Statement, Or(a, b)) => {
                let [left, right] = [a, b].map(|part| self.node(role, part.at(here)));
                self.add(
                    left,
                    [Some(whole), None],
                    Reason::Split {
                        side: Side::Left,
                        other: right,
                    },
                );
                self.add(
                    right,
                    [Some(whole), None],
                    Reason::Split {
                        side: Side::Right,
                        other: left,
                    },
                );
                [Some(left), Some(right)]
            }
            (Role::Goal, And(a, b)) => {
                let parts = [a, b].map(|part| Some(self.node(role, part.at(here))));
                self.add(whole, parts, Reason::Rule(Rule::AndRight));
                parts
            }
            (Role::Statement, Implies(a, b)) => {
                let (subgoal, rest) = (
                    self.node(Role::Goal, a.at(here)),
                    self.node(role, b.at(here)),
                );
                self.add(
                    rest,
                    [Some(whole), Some(subgoal)],
                    Reason::Rule(Rule::ImpliesLeft),
                );
                [Some(subgoal), Some(rest)]
            }
            (Role::Statement, Necessary(modality, body))
                if self.problem.regime().is_step(modality, &[]) =>
            {
                [
                    Some(self.link(whole, Rule::BoxLeft(here), body.at(here))),
                    None,
                ]
            }
            (Role::Statement, Exists(variable, body)) | (Role::Goal, Forall(variable, body)) => {
                let store = self.problem.store_mut();
                let witness = store.add_term(TermNode::Herbrand(expression));
                let instance = store.substitute(body, variable, witness).at(here);
                let rule = if role == Role::Statement {
                    Rule::ExistsLeft
                } else {
                    Rule::ForallRight
                };
                [Some(self.link(whole, rule, instance)), None]
            }
            _ => [None; 2],
        };
        self.parts.push(parts);
        true
    }

    /// Adds an instance of a universal statement or an existential goal.
    pub fn instantiate(&mut self, quantified: Node, term: Term, generation: u32) -> Node {
        self.generation = generation;
        let (_, Expression { formula, prefix }) = self.meaning(quantified);
        let (rule, variable, body) = match self.problem.store().node(formula) {
            Forall(variable, body) => (Rule::ForallLeft(term), variable, body),
            Exists(variable, body) => (Rule::ExistsRight(term), variable, body),
            _ => unreachable!("only quantified formulas have instances"),
        };
        let instance = self.problem.store_mut().substitute(body, variable, term);
        self.link(quantified, rule, instance.at(prefix))
    }

    /// Opens the world of a boxed goal, unless it is open. Gives the world, and the nodes of its
    /// local assumption and its carrier.
    pub fn open_world(&mut self, boxed: Node) -> (Prefix, Option<Node>, Node) {
        if let [assumption, Some(carrier)] = self.parts(boxed) {
            return (self.meaning(carrier).1.prefix, assumption, carrier);
        }
        let goal = self.meaning(boxed).1;
        self.generation = self.generation(boxed);
        let world = self
            .problem
            .store_mut()
            .extend(Transition { goal, index: 0 });
        let (assumption, carrier) = self
            .problem
            .store()
            .assumption_and_carrier(world)
            .expect("the goal is boxed");
        let assumption = assumption.map(|assumption| self.given(assumption));
        let carrier = self.link(
            boxed,
            if assumption.is_some() {
                Rule::BoxImpliesRight(0)
            } else {
                Rule::BoxRight(0)
            },
            carrier,
        );
        self.parts[boxed.index()] = [assumption, Some(carrier)];
        (world, assumption, carrier)
    }

    /// What a boxed statement demands of a world that is one transition of `step` further on.
    pub fn obligations(&mut self, boxed: Node, step: Modality) -> &[Obligation] {
        let formula = self.meaning(boxed).1.formula;
        let (store, regime) = self.problem.store_and_regime();
        self.obligations.entry((formula, step)).or_insert_with(|| {
            let Necessary(wide, body) = store.node(formula) else {
                unreachable!("the statement is boxed")
            };
            let lasts = |&narrow: &Modality| {
                regime.kind(narrow).is_transitive() && regime.includes(narrow, step)
            };
            let lasting: Vec<Modality> = regime.included(wide).filter(lasts).collect();
            let carried = lasting.iter().map(|&narrow| Obligation {
                formula: store.add(Necessary(narrow, body)),
                is_carried: true,
            });
            // A reflexive box that is carried along yields its body anyway.
            let needs_body = regime.includes(wide, step)
                && !lasting.iter().any(|&narrow| regime.is_step(narrow, &[]));
            carried
                .chain(needs_body.then_some(Obligation {
                    formula: body,
                    is_carried: false,
                }))
                .collect()
        })
    }

    /// Links a boxed statement with its obligations at a next world, unless it is linked.
    pub fn pass_on(&mut self, boxed: Node, step: Modality, world: Prefix) {
        if self.passed_on.insert((boxed, world)) {
            self.generation = self.generation(boxed);
            for Obligation {
                formula,
                is_carried,
            } in self.obligations(boxed, step).to_vec()
            {
                let head = self.node(Role::Statement, formula.at(world));
                self.add(
                    head,
                    [Some(boxed), None],
                    if is_carried {
                        Reason::Carry
                    } else {
                        Reason::Rule(Rule::BoxLeft(world))
                    },
                );
            }
        }
    }
}
