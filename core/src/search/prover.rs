//! The schedule of procedures behind a verdict.
//!
//! The goal-directed machine starts alone, so an easy problem gets the short proof that a person
//! would write. Then the ground search and the model finder take turns with it.

use std::cell::{Cell, RefCell};
use std::sync::Arc;

use super::answers::{Answers, Avoidance};
use super::ground::{Decision, Finding, Grounding, Instantiation, Program, decide};
use super::schedule::{Meter, Runner, race};
use super::{
    Event, Limit, Machine, Method, NextAnswer, Options, Outcome, Refinement, Strategy, Verdict,
    blocks, finite,
};
use crate::calculus::{Proof, Script};
use crate::logic::Problem;
use crate::model::{Countermodel, Model, ModelError};

const HEAD_START: u64 = 2_000;
const HEAD_START_PER_FORMULA: u64 = 20;
/// The steps for making a countermodel smaller.
const SHRINKING: u64 = 300_000;

pub struct Prover {
    problem: Arc<Problem>,
    options: Options,
    /// It stays where it found its last proof, to go on to the next answer.
    machine: Option<Machine>,
    answers: RefCell<Answers>,
    /// The ways in which a further answer may still differ from those given.
    avoidances: Vec<Avoidance>,
}

enum Evidence {
    Proof(Box<Proof>),
    Model(Model),
}

/// Gets the steps so far, often, and stops the search by returning false.
type GoOn<'a> = &'a mut dyn FnMut(u64) -> bool;

impl Prover {
    pub fn new(problem: Problem, options: Options) -> Prover {
        let answers = RefCell::new(Answers::new(&problem));
        Prover {
            problem: Arc::new(problem),
            options,
            machine: None,
            answers,
            avoidances: vec![Avoidance::default()],
        }
    }

    pub fn prove(&mut self, go_on: GoOn) -> Outcome {
        let (meter, known_valid) = (Meter::default(), Cell::new(false));
        let (problem, options) = (&*self.problem, self.options);
        self.answers = RefCell::new(Answers::new(problem));
        self.avoidances = vec![Avoidance::default()];
        self.machine = options
            .uses(Refinement::GoalDirected)
            .then(|| Machine::new(Arc::clone(&self.problem), options));

        let mut runners = Vec::new();
        if let Some(machine) = &mut self.machine {
            let search = async {
                let proof = next_proof(machine, options, &self.answers, &meter).await?;
                Ok((Method::GoalDirected, Evidence::Proof(proof)))
            };
            let head_start =
                HEAD_START + HEAD_START_PER_FORMULA * problem.store().formula_count() as u64;
            runners.push(Runner::new(2, search).with_head_start(head_start));
        }
        let ground_search = |instantiation| async {
            let evidence = match Grounding::new(problem.clone(), instantiation, |_, _| false)
                .run(&meter)
                .await?
            {
                Finding::Saturated(grounding) => Evidence::Model(grounding.into_model()?),
                Finding::Valid(program) => {
                    known_valid.set(true);
                    Evidence::Proof(ground_proof(*program, options, &self.answers, &meter).await?)
                }
            };
            Ok((Method::GroundSearch, evidence))
        };
        let has_quantifiers = problem.signature().has_quantifiers;
        let decision = async {
            let evidence = match decide(problem.clone(), &meter).await? {
                Decision::Refuted(model) => Evidence::Model(model),
                Decision::Valid(lemmas) => {
                    known_valid.set(true);
                    Evidence::Proof(
                        ground_proof(lemmas.unfold(&meter).await?, options, &self.answers, &meter)
                            .await?,
                    )
                }
            };
            Ok((Method::GroundSearch, evidence))
        };
        if options.uses(Refinement::GroundSearch) {
            if !has_quantifiers && options.uses(Refinement::Lemmas) {
                runners.push(Runner::new(8, decision));
            } else {
                runners.push(Runner::new(
                    2,
                    ground_search(Instantiation::by_enumeration()),
                ));
            }
            if has_quantifiers && options.uses(Refinement::Matching) {
                runners.push(Runner::new(3, ground_search(Instantiation::by_matching())));
            }
        }
        if options.uses(Refinement::FiniteModels) {
            let search = async {
                Ok((
                    Method::FiniteModels,
                    Evidence::Model(finite::find(problem, &meter).await?),
                ))
            };
            runners.push(Runner::new(1, search).until(&known_valid));
        }

        let found = race(&meter, runners, limits(options, go_on)).and_then(|(method, evidence)| {
            match evidence {
                Evidence::Proof(proof) => Ok((method, Verdict::Proved(*proof))),
                Evidence::Model(model) => Ok((
                    method,
                    Verdict::Refuted(countermodel(problem, model, options, &meter, go_on)?),
                )),
            }
        });
        let (method, verdict) = match found {
            Ok((method, verdict)) => (Some(method), verdict),
            Err(limit) => (
                None,
                Verdict::Unknown {
                    limit,
                    known_valid: known_valid.get(),
                },
            ),
        };
        Outcome {
            verdict,
            steps: meter.steps(),
            method,
        }
    }

    /// After a proof of a query with answer variables: a proof of another answer.
    pub fn next_answer(&mut self, go_on: GoOn) -> NextAnswer {
        let (meter, options) = (Meter::default(), self.options);
        if self.problem.answer_variables().is_empty() {
            return NextAnswer::NoMore;
        }
        let mut runners = Vec::new();
        if let Some(machine) = &mut self.machine {
            let search = async {
                match next_proof(machine, options, &self.answers, &meter).await {
                    Err(Limit::Exhausted) => Ok(None),
                    found => found.map(Some),
                }
            };
            runners.push(Runner::new(1, search).with_head_start(HEAD_START));
        }
        if options.uses(Refinement::GroundSearch) {
            runners.push(Runner::new(1, async {
                while let Some(avoidance) = self.avoidances.last() {
                    let extensions = self.answers.borrow().extensions(avoidance);
                    meter.spend(1).await;
                    if extensions.is_none() {
                        let (mut answers, avoidance) =
                            (self.answers.borrow().clone(), avoidance.clone());
                        let grounding = Grounding::new(
                            Problem::clone(&self.problem),
                            Instantiation::by_enumeration(),
                            move |store, values| answers.avoids(&avoidance, store, values),
                        );
                        if let Finding::Valid(program) = grounding.run(&meter).await? {
                            return ground_proof(*program, options, &self.answers, &meter)
                                .await
                                .map(Some);
                        }
                    }
                    self.avoidances.pop();
                    self.avoidances.extend(extensions.into_iter().flatten());
                }
                Ok(None)
            }));
        }
        match race(&meter, runners, limits(options, go_on)) {
            Ok(Some(proof)) => NextAnswer::Found(proof),
            Ok(None) => NextAnswer::NoMore,
            Err(limit) => NextAnswer::Unknown(limit),
        }
    }
}

fn limits(options: Options, go_on: GoOn) -> impl FnMut(u64) -> Result<(), Limit> {
    move |steps| match options.max_steps {
        Some(max) if steps >= max => Err(Limit::Steps),
        _ if !go_on(steps) => Err(Limit::Time),
        _ => Ok(()),
    }
}

/// Runs the machine to its next proof that has no answer, or a new one.
async fn next_proof(
    machine: &mut Machine,
    options: Options,
    answers: &RefCell<Answers>,
    meter: &Meter,
) -> Result<Box<Proof>, Limit> {
    loop {
        let before = machine.work();
        match machine.step() {
            Event::Exhausted => return Err(Limit::Exhausted),
            Event::Overflow => return Err(Limit::Memory),
            Event::Proved => {
                let (problem, script) = machine.script().ok_or(Limit::Memory)?;
                let proof = checked(problem, &script, options)?;
                if has_new_answer(&proof, answers) {
                    return Ok(proof);
                }
                meter
                    .spend(20 * proof.inference_count() + proof.problem().store().formula_count())
                    .await;
            }
            _ => meter.spend((machine.work() - before) as usize).await,
        }
    }
}

async fn ground_proof(
    program: Program,
    options: Options,
    answers: &RefCell<Answers>,
    meter: &Meter,
) -> Result<Box<Proof>, Limit> {
    // The conversion makes canceled blocks, which is not the global discipline.
    if options.strategy == Strategy::Global {
        return Err(Limit::Exhausted);
    }
    let (problem, script) = blocks::convert(program, options, meter).await?;
    let proof = checked(problem, &script, options)?;
    if has_new_answer(&proof, answers) {
        Ok(proof)
    } else {
        Err(Limit::Exhausted)
    }
}

fn has_new_answer(proof: &Proof, answers: &RefCell<Answers>) -> bool {
    proof.answer().is_none_or(|answer| {
        answers
            .borrow_mut()
            .add_if_new(proof.problem().store(), &answer.alternatives)
    })
}

/// A rejected proof is a bug: the tests stop at it, and a user is left with the other procedures.
fn checked(problem: Problem, script: &Script, options: Options) -> Result<Box<Proof>, Limit> {
    let proof = Proof::check(problem, script).and_then(|proof| match options.strategy {
        Strategy::Modular => proof.require_canceled().map(|()| proof),
        Strategy::Global => Ok(proof),
    });
    debug_assert_eq!(proof.as_ref().err(), None);
    proof.map(Box::new).map_err(|_| Limit::Exhausted)
}

fn countermodel(
    problem: &Problem,
    mut model: Model,
    options: Options,
    meter: &Meter,
    go_on: GoOn,
) -> Result<Countermodel, Limit> {
    if options.uses(Refinement::SmallModels) {
        let options = Options {
            max_steps: Some(meter.steps() + SHRINKING),
            ..options
        };
        let shrinking = async {
            finite::shrink(problem, &mut model, meter).await;
            Ok(())
        };
        // However it ends, the model is as small as it has got.
        let _ = race(
            meter,
            vec![Runner::new(1, shrinking)],
            limits(options, go_on),
        );
    }
    let mut evaluations = 0_u64;
    let mut go_on = || {
        evaluations += 1;
        !evaluations.is_multiple_of(10_000) || go_on(meter.steps())
    };
    Countermodel::check_while(problem.clone(), model, &mut go_on).map_err(|error| {
        debug_assert_eq!(error, ModelError::Stopped);
        if error == ModelError::Stopped {
            Limit::Time
        } else {
            Limit::Exhausted
        }
    })
}
