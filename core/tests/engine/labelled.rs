//! The labelled search, in every logic.

use blockwise::internal::kernel::{
    Assertion, Condition, Kind, Label, LabelledDerivation, LabelledProof, LabelledRule,
    LabelledScript, Side, Signed, TermNode,
};
use blockwise::internal::search::{
    BranchEnd, Ending, NextAnswer, Options, Prover, Refinement, finish_branch,
};

use crate::{labelled, labelled_only, labelled_proof, name, problem, verdict, without};

#[test]
fn textbook_proofs_are_short() {
    let cases = [
        ("logic K. ?- <>(p | q) <-> <>p | <>q.", 13),
        ("logic K. ?- [](A & B) <-> []A & []B.", 13),
        ("logic K. ?- <>A <-> ~[]~A.", 9),
        ("logic S5. ?- <>[]p -> []p.", 5),
        ("logic K. domains constant. ?- (forall x. []F(x)) -> [](forall x. F(x)).", 5),
        ("logic intuitionistic. ?- A -> ~~A.", 4),
        ("[](p | q) & r. ?- [](p | q).", 1),
    ];
    for (text, most) in cases {
        let proof = labelled_proof(text);
        assert!(
            proof.lemmas().is_empty() && proof.inference_count() <= most,
            "{text}: {}",
            proof.inference_count()
        );
    }
}

#[test]
fn a_frame_rule_comes_just_before_its_use() {
    let script = labelled_proof("logic T. ?- []p & q -> q & p.").script().main;
    let reflexive =
        script.iter().position(|rule| matches!(rule, LabelledRule::Frame { .. })).unwrap();
    assert!(matches!(
        script[reflexive + 1],
        LabelledRule::Logical { world: Some(Label::ROOT), .. }
    ));
    assert!(reflexive >= 2);
}

/// Whether each spur's subtree uses something that the spur gains. A name counts as used when it occurs.
fn has_no_idle_step(proof: &LabelledProof) -> bool {
    let (main, script) = (proof.main(), proof.script().main);
    let end = |at: usize| {
        (at + 1..main.len()).find(|&it| main[it].parent < Some(at)).unwrap_or(main.len())
    };
    (1..main.len()).all(|spur| {
        let parent = main[spur].parent.unwrap();
        let main = [&script[..parent], &script[spur..end(spur)], &script[end(parent)..]].concat();
        LabelledProof::check(
            proof.problem().clone(),
            &LabelledScript { main, ..Default::default() },
        )
        .is_err()
    })
}

#[test]
fn no_step_of_a_small_proof_can_be_left_out() {
    let sets = [include_str!("../corpus/cube-prop.jsonl"), include_str!("../corpus/cube-fo.jsonl")];
    let cases = sets
        .iter()
        .flat_map(|set| set.lines())
        .map(|line| serde_json::from_str::<serde_json::Value>(line).unwrap());
    for case in cases.filter(|case| case["expect"] == "proved") {
        let proof = labelled_proof(case["spec"].as_str().unwrap());
        assert!(proof.lemmas().is_empty() && has_no_idle_step(&proof), "{}", case["name"]);
    }
}

#[test]
fn each_axiom_holds_in_just_the_logics_with_its_condition() {
    let axioms = [
        (Condition::Serial, "[]p -> <>p"),
        (Condition::Reflexive, "[]p -> p"),
        (Condition::Symmetric, "p -> []<>p"),
        (Condition::Transitive, "[]p -> [][]p"),
        (Condition::Euclidean, "<>p -> []<>p"),
    ];
    for ((logic, kind), (condition, axiom)) in
        Kind::CUBE.into_iter().flat_map(|it| axioms.map(|axiom| (it, axiom)))
    {
        let found = verdict(&format!("logic {logic}. ?- {axiom}."), labelled());
        assert_eq!(name(&found) == "proved", kind.has(condition), "{logic}: {axiom}");
        assert!(
            !matches!(found, Ending::Refuted(it) if it.model().worlds.len() > 3),
            "{logic}: {axiom}"
        );
    }
}

#[test]
fn the_traps_of_the_wider_logics() {
    let cases = [
        ("logic K. []p. ?- <>p.", "refuted"),
        ("logic KB. [][]p. ?- p.", "refuted"),
        ("logic KB. ?- (forall x. []p(x)) -> [](forall x. p(x)).", "proved"),
        ("logic K5. ?- []p -> [][]p.", "refuted"),
        ("logic K5. ?- []([]p -> p).", "proved"),
        ("logic S5. ?- []([]A -> B) | []A.", "proved"),
        ("logic S4. ?- []([]A -> B) | []A.", "refuted"),
        ("logic K. ?- [](a = b -> B) | a = b.", "proved"),
        ("logic K. ?- a != b -> [](a != b).", "proved"),
        ("f(f(f(a))) = a. f(f(f(f(f(a))))) = a. ?- f(a) = a.", "proved"),
        ("f(f(a)) = a. ?- f(a) = a.", "refuted"),
        ("domains varying. ?- (forall x. p(x)) -> p(a).", "refuted"),
        ("domains varying. exists x. x = a. ?- (forall x. p(x)) -> p(a).", "proved"),
        ("domains varying. ?- (forall x. p(x)) -> exists x. p(x).", "proved"),
        ("logic K. global: p -> []p. ?- p -> [][]p.", "proved"),
        ("logic K. p -> []p. ?- p -> [][]p.", "refuted"),
        ("logic KB. global: <>p & <>~p. ?- q.", "refuted"),
        ("logic S4.2. ?- []([]p -> q) | []([]q -> p).", "refuted"),
        ("logic S4.3. ?- []([]p -> q) | []([]q -> p).", "proved"),
        ("logic S4.3. ?- <>[]p -> []<>p.", "proved"),
        ("logic K4 + dense. ?- []p -> p.", "refuted"),
        ("logic D + deterministic. ?- [](p | q) -> []p | []q.", "proved"),
        ("modality G: K4. modality H: K4 converse G. ?- <G>[H]p -> [H]p.", "proved"),
        ("modality G: K4. modality H: K converse G. ?- [H]p -> [H][H]p.", "proved"),
    ];
    for (text, expected) in cases {
        assert_eq!(name(&verdict(text, without(&[]))), expected, "{text}");
    }
}

#[test]
fn a_chain_that_uses_each_link_twice_has_a_proof_of_linear_size() {
    for length in [30, 300] {
        let links: String = (0..length).map(|n| format!("p{n} & p{n} -> p{}. ", n + 1)).collect();
        let options = Options { max_steps: Some(3_000_000), ..Options::default() };
        let Ending::Labelled(proof) = verdict(&format!("p0. {links} ?- p{length}."), options)
        else {
            panic!("no labelled proof of {length} links")
        };
        assert!(proof.inference_count() <= 5 * length);
    }
}

#[test]
fn a_cluster_is_proved_with_lemmas() {
    let nested = (0..7).fold("p".to_owned(), |inner, n| format!("(q{n} <-> <>{inner})"));
    let text = format!("logic S5. ?- <>[]{nested} <-> [][]{nested}.");
    for options in [
        labelled_only(),
        Options { without: labelled_only().without | Refinement::Clusters, ..labelled_only() },
    ] {
        assert_eq!(name(&verdict(&text, options)), "proved");
    }
}

fn answers(text: &str) -> (Vec<String>, NextAnswer) {
    let spelled = |proof: &LabelledProof| {
        let store = proof.problem().store();
        let name = |&term| {
            if let TermNode::Apply(name, _) = store.term(term) { store.name(name) } else { "?" }
        };
        let mut names =
            Vec::from_iter(proof.answer().unwrap().alternatives.iter().flatten().map(name));
        names.sort_unstable();
        names.join(" or ")
    };
    let mut prover = Prover::new(problem(text), labelled());
    let Ending::Labelled(first) = prover.prove(&mut |_| true).verdict else { panic!("{text}") };
    let mut found = vec![spelled(&first)];
    loop {
        match prover.next_answer(&mut |_| true) {
            NextAnswer::Labelled(proof) => found.push(spelled(&proof)),
            end => {
                found.sort();
                return (found, end);
            }
        }
    }
}

#[test]
fn queries_with_variables_have_answers() {
    let (found, end) = answers("logic S5. <>[]p(k). p(l). p(m) | p(n). q(o). ?- p(X).");
    assert_eq!(found, ["k", "l", "m or n"]);
    assert!(matches!(end, NextAnswer::NoMore));
    let (found, end) = answers("logic S5. exists X. p(X). ?- p(X).");
    assert_eq!(found, ["a"]);
    assert!(matches!(end, NextAnswer::Unknown(_)));
}

#[test]
fn a_branch_of_a_proof_by_hand_is_finished_or_refuted() {
    let mut problem = problem("logic K. <>(p | q). ?- <>p.");
    let Assertion::Holds(diamond, root) = problem.labelled_sequent()[0].1 else { unreachable!() };
    let world = Label(1);
    let either = problem.store().node(diamond).parts().next().unwrap();
    let on = |formula, at, world| LabelledRule::Logical {
        side: Side::Left,
        formula,
        at,
        world,
        term: None,
    };
    let mut main = vec![
        on(diamond, root, Some(world)),
        on(either, world, None),
        LabelledRule::Open,
        LabelledRule::Open,
    ];
    let check = |problem, main: &[_]| {
        LabelledDerivation::check(
            problem,
            &LabelledScript { main: main.to_vec(), ..Default::default() },
        )
        .unwrap()
    };
    let derivation = check(problem.clone(), &main);
    let sequent = |leaf: usize| -> Vec<Signed> {
        let gained = [1, leaf].into_iter().flat_map(|at| derivation.main()[at].gained.clone());
        derivation.problem().labelled_sequent().into_iter().chain(gained).collect()
    };
    let BranchEnd::StaysOpen(countermodel, _) = finish_branch(&problem, &sequent(3), 100_000)
    else {
        panic!()
    };
    assert_eq!(countermodel.model().worlds.len(), 2);
    let BranchEnd::Closes(extended, rules) = finish_branch(&problem, &sequent(2), 100_000) else {
        panic!()
    };
    problem = *extended;
    main.splice(2..3, rules);
    assert_eq!(check(problem, &main).inference_count(), 3);
}
