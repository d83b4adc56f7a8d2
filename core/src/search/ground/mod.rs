//! Case analysis on ground instances.
//!
//! A SAT solver proposes truth values that make the goals false. A survey follows the formulas that
//! those values rest on, world by world, and adds the worlds and instances that they still lack.
//! If the solver finds no values, the problem is valid; if the survey lacks nothing, it has walked
//! through a countermodel.
//!
//! A boxed goal gets no world of its own when a world in the survey already does the job. So a
//! branch never repeats itself, and without quantifiers the procedure ends under every regime.
//! With quantifiers, terms and longer branches are admitted bit by bit, which is fair.

mod countermodel;
mod instances;
mod program;
mod survey;
mod triggers;
mod universe;

pub use instances::Instantiation;
pub use program::{Clause, Node, Program, Reason, Role};

use rustc_hash::FxHashMap;

use super::Limit;
use super::schedule::Meter;
use crate::logic::{Problem, Store, Term};
use crate::model::Model;
use instances::Instances;
use survey::Survey;
use universe::Universe;

pub enum Finding {
    /// These instances cannot all hold with the goals false.
    Valid(Box<Program>),
    Saturated(Box<Grounding>),
}

/// In the unit of `Sat::size`: about 250 MB with the program's own tables.
const MAX_SIZE: usize = 3_500_000;

type Barrier = dyn FnMut(&Store, &[Term]) -> bool;

pub struct Grounding {
    program: Program,
    universe: Universe,
    instances: FxHashMap<Node, Instances>,
    instantiation: Instantiation,
    longest_branch: usize,
    /// The nodes on the way from the query to its instances, each with the values chosen so far.
    query_values: FxHashMap<Node, Vec<Term>>,
    /// Values of the answer variables that the query may not take.
    barred: Box<Barrier>,
    survey: Survey,
}

impl Grounding {
    pub fn new(
        mut problem: Problem,
        instantiation: Instantiation,
        barred: impl FnMut(&Store, &[Term]) -> bool + 'static,
    ) -> Grounding {
        let universe = Universe::new(&mut problem);
        let longest_branch = if problem.signature().has_quantifiers {
            4
        } else {
            usize::MAX
        };
        let query = problem.query_formula();
        let program = Program::new(problem);
        let mut roots = program.goals.iter().chain(&program.statements);
        let query = roots.find(|&&node| Some(program.meaning(node).1.formula) == query);
        Grounding {
            query_values: query.map(|&node| (node, Vec::new())).into_iter().collect(),
            program,
            instantiation,
            universe,
            instances: FxHashMap::default(),
            longest_branch,
            barred: Box::new(barred),
            survey: Survey::default(),
        }
    }

    pub async fn run(mut self, meter: &Meter) -> Result<Finding, Limit> {
        loop {
            while self.program.take_apart_next() {
                self.check_size()?;
                meter.spend(12).await;
            }
            if !self.program.sat.is_satisfiable(&[], meter).await {
                return Ok(Finding::Valid(Box::new(self.program)));
            }
            let clauses = self.program.clauses.len();
            loop {
                let seen = self.seen();
                self.survey(meter).await?;
                if self.program.clauses.len() > clauses {
                    break;
                }

                if self.survey.lacks_terms || self.survey.lacks_worlds {
                    self.longest_branch = self.longest_branch.saturating_add(1);
                    self.instantiation.widen();
                } else if seen == self.seen() {
                    return match self.instantiation {
                        Instantiation::Enumeration { .. } => Ok(Finding::Saturated(Box::new(self))),
                        Instantiation::Matching { .. } => Err(Limit::Exhausted),
                    };
                }
            }
        }
    }

    /// A survey in which this grows has not shown its new terms and atoms to the nodes before them.
    fn seen(&self) -> usize {
        self.universe.len()
            + if let Instantiation::Matching { triggers, .. } = &self.instantiation {
                triggers.seen()
            } else {
                0
            }
    }

    pub fn into_model(self) -> Result<Model, Limit> {
        countermodel::read_off(&self.program, &self.universe, self.survey)
    }

    fn check_size(&self) -> Result<(), Limit> {
        let size = self.program.sat.size() + self.program.problem.store().formula_count();
        if size > MAX_SIZE {
            Err(Limit::Memory)
        } else {
            Ok(())
        }
    }
}
