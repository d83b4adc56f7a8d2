use blockwise::internal::figure::{answer, rewritings};
use blockwise::internal::notation::{Names, Printer};
use blockwise::internal::search::Ending;

use crate::support::*;

#[test]
fn each_step_is_explained_with_the_line_that_it_uses() {
    for (name, text) in [("figure-7", FIGURE_7), ("witness", WITNESS)] {
        let proof = proved(text);
        let explained = |&place| {
            let explanation = proof.explain(place, text);
            let span = explanation.span.unwrap();
            format!("{:32}{}\n", &text[span.start..span.end], explanation.sentence)
        };
        insta::assert_snapshot!(name, proof.steps().iter().map(explained).collect::<String>());
    }
}

#[test]
fn without_the_text_no_line_is_cited() {
    let proofs = [FIGURE_6, FIGURE_7, "~p. ?- p -> q.", "~[]~p. ?- <>p."].map(proved);
    for proof in proofs.into_iter().chain([labelled("logic K. global: p. ?- []p.")]) {
        let cites = |source| {
            let mut said = proof.steps().iter().map(|&it| proof.explain(it, source).sentence);
            said.any(|sentence| sentence.to_string().to_lowercase().contains("line"))
        };
        assert!(cites("one line") && !cites(""));
    }
}

fn notes(text: &str) -> Vec<(String, String, bool)> {
    let (problem, names) = (problem(text), Names::default());
    let notes = rewritings(&problem, Printer::of(&problem, &names)).into_iter();
    notes.map(|note| (note.change.to_string(), note.reason, note.gives_up_locality)).collect()
}

#[test]
fn a_rewriting_says_what_changed_and_why() {
    assert!(notes(FIGURE_7).is_empty());
    let (change, reason, gives_up_locality) = &notes("~p. ?- q.")[0];
    assert_eq!(change, "¬p becomes the statement p ⊃ ⊥.");
    assert!(reason.contains("negation") && *gives_up_locality);
    let (change, reason, gives_up_locality) = &notes("[]p -> p")[0];
    assert_eq!(change, "□p ⊃ p becomes the statement □p and the goal p.");
    assert!(reason.contains("joins the program") && !gives_up_locality);
    assert!(notes("logic intuitionistic. ?- p -> p.")[0].1.contains("Gödel"));
}

#[test]
fn answers_are_definite_or_indefinite() {
    let worded = |text| {
        let Ending::Proved(proof) = verdict(problem(text)) else {
            panic!("not proved: {text}");
        };
        let names = Names::default();
        let printer = Printer::of(proof.problem(), &names);
        answer(proof.problem(), printer, &proof.answer().unwrap()).to_string()
    };
    assert_eq!(worded("r(a, f(b)). ?- r(X, Y)."), "X = a, Y = f(b)");
    assert_eq!(worded("p(a) | p(b). ?- p(X)."), "X = a or X = b");
    assert_eq!(worded("r(a, b) | r(b, a). ?- r(X, Y)."), "(X = a, Y = b) or (X = b, Y = a)");
}
