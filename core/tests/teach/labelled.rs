//! Proofs by hand in the labelled calculus.

use blockwise::internal::figure::Graph;
use blockwise::internal::kernel::{LabelledProof, Problem, Side};
use blockwise::internal::notation::unicode;
use blockwise::internal::saved::SavedMoves;
use blockwise::internal::teach::{Desk, LabelledByHand, Picked, Source, Standing};

use crate::{corpus, problem};

struct Student {
    text: String,
    problem: Problem,
    moves: SavedMoves,
}

fn squeezed(text: &str) -> String {
    text.replace(' ', "")
}

impl Student {
    fn of(text: &str) -> Student {
        Student { text: text.into(), problem: problem(text), moves: SavedMoves::default() }
    }

    /// By way of the stored form, as after a reload.
    fn proof(&self) -> LabelledByHand {
        let moves = serde_json::from_str(&serde_json::to_string(&self.moves).unwrap()).unwrap();
        let proof = LabelledByHand::replay(&self.problem, self.text.as_str().into(), &moves);
        assert_eq!(proof.made(), self.moves.made(), "{}", self.text);
        proof
    }

    fn desk(&self) -> Desk {
        let proof = self.proof();
        proof.desk(proof.next_leaf().expect("a branch is open"))
    }

    /// "T A" and "F A" are members, and all else is a rule of the logic. A choice follows a slash.
    fn click(&mut self, click: &str) -> Result<(), String> {
        let (face, choice) = click.split_once(" / ").unwrap_or((click, ""));
        let mut desk = self.desk();
        let (offers, face) = match face.split_once(' ') {
            Some(("T", face)) => (desk.members(Side::Left).0, face),
            Some(("F", face)) => (desk.members(Side::Right).0, face),
            _ => (desk.rules_of_the_logic(), face),
        };
        let faces = Vec::from_iter(offers.iter().map(|it| squeezed(&unicode(&it.pieces))));
        let found = faces.iter().position(|it| *it == squeezed(face));
        let source = offers[found.unwrap_or_else(|| panic!("no {face} among {faces:?}"))].source;
        self.choose(&mut desk, source, choice)
    }

    fn choose(&mut self, desk: &mut Desk, source: Source, choice: &str) -> Result<(), String> {
        let way = match desk.pick(source).map_err(|it| it.to_string())? {
            Picked::Only(way) => way,
            Picked::Choice { ways, takes_term, .. } => {
                let faces = Vec::from_iter(ways.iter().map(|it| squeezed(&unicode(&it.pieces))));
                match faces.iter().position(|it| *it == squeezed(choice)) {
                    Some(index) => ways[index].clone(),
                    None if takes_term => {
                        desk.typed(source, choice).map_err(|it| it.to_string())?
                    }
                    None => panic!("no {choice} among {faces:?}"),
                }
            }
        };
        self.moves = desk.take(&way).map_err(|it| it.to_string())?;
        Ok(())
    }

    fn clicks(text: &str, clicks: &[&str]) -> Student {
        let mut student = Student::of(text);
        for click in clicks {
            student.click(click).unwrap_or_else(|reason| panic!("{text}: {click}: {reason}"));
        }
        student
    }

    fn is_done(&self) -> bool {
        LabelledProof::close(self.proof().derivation().clone()).is_ok()
    }

    /// The number of worlds of the countermodel, if the branch is finished.
    fn finished_with(&self) -> Option<usize> {
        match self.desk().standing() {
            Standing::Finished { model, .. } => Some(model.model().worlds.len()),
            Standing::Unfinished => None,
        }
    }
}

#[test]
fn every_kind_of_rule_can_be_clicked() {
    let proofs: &[(&str, &[&str])] = &[
        ("p | q |- q | p", &["F q ∨ p", "T p ∨ q", "T p", "F q"]),
        ("|- true", &["F ⊤"]),
        (
            "logic K5. <>p |- []<>p",
            &["T w₀: ◇p", "F w₀: □◇p", "euclidean / w₂Rw₁", "F w₂: ◇p / w₁", "T w₁: p"],
        ),
        ("logic D. []p |- <>p", &["serial", "T w₀: □p / w₁", "F w₀: ◇p / w₁", "F w₁: p"]),
        ("logic K. global: p. ?- []p.", &["F w₀: □p", "p / w₁", "T w₁: p"]),
        (
            "forall x. p(x) |- exists x. p(f(x))",
            &["F ∃x p(f(x)) / a (new)", "T ∀x p(x) / f(a)", "T p(f(a))"],
        ),
        ("a = b, p(a) |- p(b)", &["T a = b / p(b)", "T p(b)"]),
        ("a = b |- b = a", &["T a = b / b = b is false", "F b = b"]),
        (
            "logic intuitionistic. ?- p -> (q -> p).",
            &["F w₀: p ⊃ (q ⊃ p)", "F w₁: q ⊃ p", "persist", "T w₂: p"],
        ),
        (
            "forall x. []p(x), exists x. q(x) |- [](exists x. p(x))",
            &[
                "T w₀: ∃x q(x)",
                "F w₀: □∃x p(x)",
                "T w₀: ∀x □p(x) / a",
                "T w₀: □p(a) / w₁",
                "increasing",
                "F w₁: ∃x p(x) / a",
                "T w₁: p(a)",
            ],
        ),
    ];
    for (text, clicks) in proofs {
        assert!(Student::clicks(text, clicks).is_done(), "{text}");
    }
}

#[test]
fn a_wrong_move_is_refused_with_what_to_do() {
    let cases: &[(&str, &[&str], &str, &str)] = &[
        ("logic K. []p |- p", &[], "T w₀: □p", "w₀ sees itself, and no rule of this logic"),
        ("logic T. []p |- p", &[], "T w₀: □p", "The rule “reflexive” will add that"),
        (
            "logic K. p |- []p",
            &["F w₀: □p"],
            "T w₀: p",
            "false at w₁, but those are different worlds",
        ),
        ("logic K. p |- []p", &["F w₀: □p"], "F w₀: □p", "once is enough"),
        ("logic K4. p |- []p", &["F w₀: □p"], "transitive", "two arrows in a row"),
        ("p |- q", &[], "T p", "once it is also false"),
        ("forall x. p(x) |- q", &[], "T ∀x p(x) / g(z)", "the specification’s own names"),
        ("forall x. p(x) |- q", &[], "T ∀x p(x) / {} (", "“{} (” is not a term"),
        (
            "forall x. []p(x) |- [](forall x. p(x))",
            &["F w₀: □∀x p(x)", "F w₁: ∀x p(x)"],
            "T w₀: ∀x □p(x) / a",
            "says that a exists at w₀, and no rule",
        ),
    ];
    for (text, before, click, reason) in cases {
        let refusal = Student::clicks(text, before).click(click).unwrap_err();
        assert!(refusal.contains(reason), "{text}: {refusal}");
    }
}

#[test]
fn a_branch_is_finished_only_when_no_rule_is_due() {
    let mut student = Student::of("logic K. [](p | q) |- []p");
    for click in ["F w₀: □p", "T w₀: □(p ∨ q) / w₁", "T w₁: p ∨ q", "T w₁: p"] {
        assert_eq!(student.finished_with(), None, "before {click}");
        student.click(click).unwrap();
    }
    assert_eq!(student.finished_with(), Some(2));
}

#[test]
fn a_branch_and_its_countermodel_have_the_same_names() {
    let listed = |text: &str| {
        let mut student = Student::of(text);
        // It refuses where no rule is due from the start.
        if let Ok(moves) = student.desk().finish() {
            student.moves = moves;
        }
        let proof = student.proof();
        let finished = proof.open_leaves().find_map(|leaf| match proof.desk(leaf).standing() {
            Standing::Finished { model, names, .. } => Some(Graph::with_names(&model, &names)),
            Standing::Unfinished => None,
        });
        let graph = finished.unwrap();
        let mut lists = [&graph.worlds[0].facts, &graph.worlds[0].domain, &graph.functions]
            .map(|list| Vec::from_iter(list.iter().map(|it| unicode(it))));
        lists.iter_mut().for_each(|list| list.sort());
        lists.map(|list| list.join(", ")).join("; ")
    };
    assert_eq!(listed("exists x. p(x) |- forall x. p(x)"), "p(a); a, b; ");
    assert_eq!(listed("p(b), q(a) |- p(a)"), "p(b), q(a); a, b; ");
    assert_eq!(listed("a = b, p(a) |- q(b)"), "p(a); a; b = a");
}

#[test]
fn undo_redo_and_cut_move_through_the_proof() {
    let mut student = Student::clicks("p | q |- q | p", &["F q ∨ p", "T p ∨ q", "T p"]);
    let size = |student: &Student| student.proof().derivation().main().len();
    student.moves = student.moves.undo().unwrap().undo().unwrap();
    assert_eq!(size(&student), 2);
    student.moves = student.moves.redo().unwrap();
    assert_eq!(student.proof().open_leaves().count(), 2);
    student.moves = student.proof().desk(1).cut().unwrap();
    assert_eq!((size(&student), student.moves.redo()), (2, None));
    student.moves = student.moves.undo().unwrap();
    assert_eq!(size(&student), 4);
}

#[test]
fn moves_for_another_problem_are_left_out_from_where_they_do_not_fit() {
    let clicks = ["F w₀: □p ⊃ p", "reflexive", "T w₀: □p", "T w₀: p"];
    let moves = Student::clicks("logic T. ?- []p -> p.", &clicks).moves;
    let proof = LabelledByHand::replay(&problem("logic K. ?- []p -> p."), "".into(), &moves);
    assert_eq!((proof.made(), proof.open_leaves().count()), (1, 1));
}

#[test]
fn hints_prove_the_theorems_and_finish_a_branch_of_the_rest() {
    let (mut finished, mut refutable) = (0, 0);
    let cases = [corpus(&["cube-prop"]), corpus(&["cube-fo"])];
    for (text, is_theorem) in cases.iter().flat_map(|it| it.iter().step_by(it.len() / 40)) {
        let mut student = Student::of(text);
        if *is_theorem {
            let mut at_once = Student::of(text);
            let Ok(moves) = at_once.desk().finish() else { continue };
            at_once.moves = moves;
            assert!(at_once.is_done(), "{text}");
            for _ in 0..3 * at_once.proof().derivation().main().len() {
                if !student.is_done() {
                    let mut desk = student.desk();
                    let hint = desk.hint().unwrap_or_else(|it| panic!("{text}: {it}"));
                    student.moves = desk.take(&hint.way).unwrap();
                }
            }
            assert!(student.is_done(), "{text}");
        } else {
            refutable += 1;
            student.moves = student.desk().finish().unwrap_or_default();
            let proof = student.proof();
            let is_finished =
                |leaf| matches!(proof.desk(leaf).standing(), Standing::Finished { .. });
            finished += usize::from(proof.open_leaves().any(is_finished));
        }
    }
    // With quantifiers, a branch need not end.
    assert!(refutable > 20 && 10 * finished >= 8 * refutable, "{finished} of {refutable}");
}

#[test]
fn a_hint_names_a_needless_move_and_still_goes_on() {
    let cases: &[(&str, &[&str], &str)] = &[
        ("p | q, r & s |- r", &["T p ∨ q"], "the move that you made because p ∨ q is true"),
        ("p | q, r & s |- r", &["T p ∨ q", "T r ∧ s"], "so the split only adds work"),
        ("forall x. p(x), q(b) |- p(a)", &["T ∀x p(x) / b"], "without the term that you chose"),
        (
            "logic K. []p, <>q |- []p & []p",
            &["T w₀: ◇q", "T w₀: □p / w₁"],
            "without the world that you chose",
        ),
    ];
    for (text, clicks, expected) in cases {
        let mut student = Student::clicks(text, clicks);
        let hint = student.desk().hint().unwrap();
        let detour = hint.detour.expect(text);
        assert!(detour.sentence.to_string().contains(expected), "{}", detour.sentence);
        assert!(student.desk().take(&hint.way).is_ok());
        student.moves = student.proof().desk(detour.place.inference).cut().unwrap();
        while !student.is_done() {
            let mut desk = student.desk();
            let hint = desk.hint().unwrap();
            assert_eq!(hint.detour, None, "{text}");
            student.moves = desk.take(&hint.way).unwrap();
        }
    }
}

#[test]
fn a_hint_blames_no_move_that_is_of_use_or_could_not_matter() {
    let cases: &[(&str, &[&str])] = &[
        ("p | q |- q | p", &["T p ∨ q"]),
        // The split serves the branch by way of the rule that came after it.
        ("p & r | q & r |- r", &["T (p ∧ r) ∨ (q ∧ r)", "T p ∧ r"]),
        ("forall x. p(x), q(b) |- p(a)", &["T ∀x p(x) / a"]),
        ("p | q, s & t |- r", &["T p ∨ q"]),
    ];
    for (text, clicks) in cases {
        let detour = Student::clicks(text, clicks).desk().hint().unwrap().detour;
        assert_eq!(detour, None, "{text}");
    }
    let hint = Student::of("p | q |- r").desk().hint().unwrap();
    assert!(hint.sentence.to_string().contains("no other moves would have led to a proof"));
}
