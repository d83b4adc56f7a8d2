//! The goal-directed machine, event by event.

use blockwise::internal::search::{
    Clash, Event, Exclusion, Failure, Machine, Mismatch, Options, Standing,
};
use proptest::prelude::*;

use crate::problem;
use crate::properties::{any_specification, seeded};

fn run_until(text: &str, wanted: Event) -> Machine {
    let mut machine = Machine::new(problem(text), Options::default());
    assert!((0..1_000).any(|_| machine.step() == wanted), "{text}: no {wanted:?}");
    machine
}

#[test]
fn unification_says_why_it_fails() {
    let clash = |clash| Event::Mismatch(Mismatch::Terms(clash));
    run_until("forall x. r(x, x). ?- r(a, b).", clash(Clash::Symbols));
    run_until("forall x. exists y. r(x, y). ?- exists x. r(x, x).", clash(Clash::Occurs));
    run_until("forall x. []p(x). ?- [](forall x. p(x)).", clash(Clash::Scope));
}

#[test]
fn a_block_that_is_not_canceled_is_thrown_out() {
    let machine =
        run_until("a | b. a -> g. c -> g. d -> c. d. ?- g.", Event::Fail(Failure::NotCanceled));
    let snapshot = machine.snapshot().unwrap();
    assert!(!snapshot.derivation.blocks()[snapshot.place.block].is_canceled());
}

#[test]
fn each_statement_is_a_candidate_or_has_a_reason() {
    let machine = run_until("logic K. q. p. [](q | p). []p. ?- []p.", Event::Consult);
    let standings: Vec<Standing> =
        machine.snapshot().unwrap().candidates.iter().map(|candidate| candidate.standing).collect();
    let excluded = [Exclusion::NoMatchingHead, Exclusion::NoPathMatch, Exclusion::RightSplitInRoot]
        .map(Standing::Excluded);
    assert_eq!(standings, [&excluded[..], &[Standing::Waiting]].concat());
}

#[test]
fn a_finite_search_runs_dry() {
    run_until("p -> p. ?- p.", Event::Exhausted);
    run_until("[](a | b). ?- []a | []b.", Event::Exhausted);
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn every_state_is_a_derivation_that_the_checker_accepts(text in any_specification()) {
        let mut machine = Machine::new(problem(&text), Options::default());
        for _ in 0..100 {
            let event = machine.step();
            prop_assert!(machine.snapshot().is_some(), "after {event:?}");
        }
    }
}
