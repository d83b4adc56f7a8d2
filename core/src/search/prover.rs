//! The schedule of procedures behind a verdict.

use std::sync::Arc;

use super::schedule::{Meter, Runner, race};
use super::{Event, Limit, Machine, Method, NextAnswer, Options, Outcome, Verdict};
use crate::calculus::Proof;
use crate::logic::Problem;

pub struct Prover {
    machine: Machine,
    options: Options,
    answers: Vec<crate::calculus::Answer>,
}

impl Prover {
    pub fn new(problem: Problem, options: Options) -> Prover {
        Prover {
            machine: Machine::new(Arc::new(problem), options),
            options,
            answers: Vec::new(),
        }
    }

    /// `go_on` gets the steps so far, often, and stops the search by returning false.
    pub fn prove(&mut self, go_on: &mut dyn FnMut(u64) -> bool) -> Outcome {
        let meter = Meter::default();
        let max_steps = self.options.max_steps;
        let search = async {
            loop {
                let before = self.machine.work();
                match self.machine.step() {
                    Event::Proved => {
                        let (problem, script) = self.machine.script().ok_or(Limit::Memory)?;
                        let proof = Proof::check(problem, &script).map_err(|_| Limit::Exhausted)?;
                        let answer = proof.answer();
                        if answer
                            .as_ref()
                            .is_none_or(|answer| !self.answers.contains(answer))
                        {
                            self.answers.extend(answer);
                            return Ok(proof);
                        }
                    }
                    Event::Exhausted => return Err(Limit::Exhausted),
                    Event::Overflow => return Err(Limit::Memory),
                    _ => meter.spend((self.machine.work() - before) as usize).await,
                }
            }
        };
        let check = |steps| match max_steps {
            Some(max) if steps >= max => Err(Limit::Steps),
            _ if !go_on(steps) => Err(Limit::Time),
            _ => Ok(()),
        };
        let result = race(
            &meter,
            vec![Runner::new(1, search).with_head_start(0)],
            check,
        );
        let method = result.is_ok().then_some(Method::GoalDirected);
        let verdict = result.map_or_else(
            |limit| Verdict::Unknown {
                limit,
                known_valid: false,
            },
            Verdict::Proved,
        );
        Outcome {
            verdict,
            steps: meter.steps(),
            method,
        }
    }

    pub fn next_answer(&mut self, go_on: &mut dyn FnMut(u64) -> bool) -> NextAnswer {
        match self.prove(go_on).verdict {
            Verdict::Proved(proof) => NextAnswer::Found(Box::new(proof)),
            Verdict::Unknown {
                limit: Limit::Exhausted,
                ..
            }
            | Verdict::Refuted(_) => NextAnswer::NoMore,
            Verdict::Unknown { limit, .. } => NextAnswer::Unknown(limit),
        }
    }
}
