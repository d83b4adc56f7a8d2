use blockwise::internal::course::{
    Aid, Answer, Grade, HandIn, Help, MAX_HAND_IN_BYTES, Row, Set, csv, is_hand_in, mark,
};
use blockwise::internal::teach::{Action, ProofByHand};
use serde_json::{Value, json};

use crate::{ENDLESS, EVERYTHING, block, everything, exercise, statement};

/// Every answer is right, and the first was found with a hint.
const ANN: &str = include_str!("../fixtures/set-1/hand-in.json");

fn grades(row: &Row) -> Vec<Grade> {
    row.marks.iter().map(|mark| mark.grade).collect()
}

fn marked(set: &Set, change: impl FnOnce(&mut Value)) -> Row {
    let mut file: Value = serde_json::from_str(ANN).unwrap();
    change(&mut file);
    mark(set, "ann.json", file.to_string().as_bytes())
}

#[test]
fn format_1_is_marked_and_opens_whole() {
    let utf_16 = Vec::from_iter(format!("\u{feff}{ANN}").encode_utf16().flat_map(u16::to_le_bytes));
    for bytes in [ANN.as_bytes(), ANN.replace('\n', "\r\n").as_bytes(), &utf_16] {
        let row = mark(&everything(), "ann.json", bytes);
        assert_eq!((&*row.name, &*row.note), ("Ann Müller", ""));
        assert_eq!(row.marks[0].to_string(), "solved with help: 1 hint (move 1 of 1)");
        assert_eq!(grades(&row)[1..], [Grade::Solved; 11]);
        assert_eq!(HandIn::read(bytes).unwrap().to_json(), ANN);
    }
    assert_eq!(HandIn::read(ANN.as_bytes()).unwrap().file_name(), "everything-ann-müller.json");
}

#[test]
fn each_flaw_has_its_mark_and_spoils_no_other() {
    let row = marked(&everything(), |file| {
        let entries = &mut file["exercises"];
        entries["sequents"]["answer"] = json!({"labelled": {}});
        entries["tableau"] = json!({"fingerprint": "", "answer": {"moves": 7}});
        entries["scl"]["answer"] = json!(null);
        entries["refute"]["answer"] = json!({"drawn": "w0: p"});
        entries["refute"]["solved"] = json!(false);
        entries["barcan"]["solved"] = json!(false);
        entries["other"] = entries.as_object_mut().unwrap().remove("converse").unwrap();
    });
    use Grade::*;
    let expected = [SolvedWithHelp, Forged, Unreadable, Forged, Wrong, Solved, Missing];
    assert_eq!(grades(&row), [&expected[..], &[Solved; 5]].concat());
    assert_eq!(row.marks[4].why, "The goal [][]p is true at w₀, and must be false.");
    assert_eq!(row.cells()[14..], ["6", "1", "has 1 exercise that this set lacks"]);
}

#[test]
fn only_the_teachers_copy_counts() {
    let teachers = EVERYTHING
        .replace("Prove it in two blocks.", "Two blocks will do.")
        .replace("id=sequents", "id=sequents hints=off")
        .replace("logic K.\n?- [](p & q) -> []p.", "logic K.\n?- [](p & q) -> []q.");
    let row = marked(&Set::read(&teachers).unwrap(), |file| file["source"] = json!(EVERYTHING));
    assert_eq!(
        grades(&row)[..4],
        [Grade::SolvedWithHelp, Grade::Solved, Grade::Changed, Grade::Solved]
    );
    assert_eq!(
        row.marks[2].why,
        "An earlier version was solved. That answer is not right for the present one."
    );

    // A proof of something easier, under the true fingerprint.
    let set = Set::read(&block("kind=prove", "p. ?- q.")).unwrap();
    let (easier, mut hand_in) = (exercise("kind=prove", "q. ?- q."), HandIn::new(&set, ""));
    hand_in.add(&easier, Some(&easier.solve().unwrap()), &Help::default());
    let json = hand_in.to_json().replace(&easier.fingerprint(), &set.exercises[0].fingerprint());
    assert_eq!(grades(&mark(&set, "", json.as_bytes())), [Grade::Forged]);
}

#[test]
fn right_answers_count_however_the_teachers_copy_is_spelled() {
    let respelled = EVERYTHING
        .replace(" hints=off", "")
        .replace(" kind=", " hints=off kind=")
        .replace("\n?- ", "\n% Checked.\n?-   ")
        .replace("\nanswer: ", "\nanswer:  ");
    let set = Set::read(&respelled).unwrap();
    for source in [json!(EVERYTHING), json!(null)] {
        let row = marked(&set, |file| file["source"] = source);
        assert_eq!(grades(&row)[1..], [Grade::Solved; 11]);
    }
    for (new, old) in set.exercises.iter().zip(&everything().exercises) {
        assert!(new.asks_the_same_as(old), "{}", new.id);
    }
}

#[test]
fn the_wording_that_is_stored_with_an_answer_asks_the_same_and_no_other_does() {
    let set = everything();
    for exercise in &set.exercises {
        let stored = Set::read(exercise.wording()).unwrap().exercises.remove(0);
        assert_eq!(stored.wording(), exercise.wording());
        for other in &set.exercises {
            assert_eq!(other.asks_the_same_as(&stored), other.id == exercise.id, "{}", other.id);
        }
    }
}

#[test]
fn a_hand_in_for_a_copy_with_another_title_gets_a_note() {
    let row = marked(&everything(), |file| file["title"] = json!("Week 4"));
    assert_eq!(row.note, "made for the set “Week 4”");
}

#[test]
fn a_tick_follows_a_claim_that_is_reworded_but_not_one_that_is_replaced() {
    let with = |claim: &str| {
        exercise("kind=choose", &format!("right: {claim}\nwrong: No world sees itself."))
    };
    let (old, ticked) =
        (with("Each world sees itself."), |text: &str| Answer::Ticked([text.into()].into()));
    for (claim, is_same) in [("Every world sees itself.", true), ("Arrows go both ways.", false)] {
        let new = with(claim);
        assert_eq!(new.asks_the_same_as(&old), is_same);
        assert_eq!(
            new.assess(&new.respelled(&old, &ticked("Each world sees itself."))).is_right(),
            is_same
        );
    }
}

#[test]
fn what_the_prover_cannot_tell_is_marked_unknown() {
    let set = Set::read(&block("kind=formalise", "answer: true")).unwrap();
    let mut hand_in = HandIn::new(&set, "");
    hand_in.add(&set.exercises[0], Some(&statement(ENDLESS)), &Help::default());
    assert_eq!(grades(&mark(&set, "", hand_in.to_json().as_bytes())), [Grade::Unknown]);
}

#[test]
fn an_unreadable_file_is_a_row_that_says_why() {
    let later = ANN.replace("\"format\": 1", "\"format\": 2");
    let deep = format!("{{\"blockwise\": \"hand-in\", \"set\": {}", "[".repeat(100_000));
    for (bytes, said) in [
        (&b""[..], "empty"),
        (b"%PDF-1.7", "not a Blockwise hand-in"),
        (b"{\"format\": 1, \"progress\": {}}", "not a Blockwise hand-in"),
        (b"PK\x03\x04\x14\x00\x06\xd8 a word processor's file", "not a text file"),
        (&ANN.as_bytes()[..500], "cut off"),
        (later.as_bytes(), "later release"),
        (deep.as_bytes(), "damaged"),
        (&vec![b' '; MAX_HAND_IN_BYTES + 1], "8 MiB"),
    ] {
        let row = mark(&everything(), "file", bytes);
        assert!(row.note.contains(said), "{said}: {}", row.note);
        assert_eq!(grades(&row), [Grade::Unreadable; 12]);
    }
    assert!(is_hand_in(&ANN[..500]) && !is_hand_in(EVERYTHING));
}

#[test]
fn no_cell_can_become_a_formula() {
    let set = everything();
    for formula in ["=1+1", "+1", "-1", "@SUM(A1)", "＝1+1"] {
        for before in ["", " ", "\t", "\r", "\u{200b}", "a;", "a; ", "a\n;\""] {
            let text = format!("{before}{formula}");
            let mut row = marked(&set, |file| {
                (file["name"], file["set"]) = (json!(text), json!(text));
                file["exercises"]["write"]["answer"] = json!({"statement": text});
            });
            row.file = text.clone();
            let table = csv(&set, &[row]);
            assert_eq!(table.split(['\n', '\r']).count(), 3, "{table}");
            for cell in table.split([',', ';', '\t', '\n']) {
                let cell = cell.trim_start_matches([' ', '"', '\u{200b}']);
                assert!(!cell.starts_with(['=', '+', '-', '@', '＝']), "{table}");
            }
        }
    }
    let table = csv(&set, &[marked(&set, |file| file["name"] = json!("O\"Neil, Jean-Luc"))]);
    assert!(table.contains("\nann.json,\"O\"\"Neil, Jean-Luc\",solved with help"));
}

#[test]
fn help_names_its_moves_and_outlasts_undo() {
    let exercise = exercise("kind=prove", "p. q. ?- p | q.");
    let (mut help, mut turns) = (Help::default(), Vec::new());
    let play = |help: &mut Help, turns: &mut Vec<_>, action| {
        let proof = ProofByHand::replay(exercise.problem().unwrap(), "".into(), turns);
        let history = proof.act(proof.next_leaf().unwrap(), action, false).unwrap();
        *turns = history.turns.clone();
        help.follow(&Answer::Moves(history.clone()));
        history
    };
    let first = Answer::Moves(play(&mut help, &mut turns, Action::Restart(0)));
    help.record(Aid::Hint, Some(&first));
    let mut other_tab = help.clone();
    let hinted = play(&mut help, &mut turns, Action::Left);
    assert_eq!(help.hinted_turns(&Answer::Moves(hinted.clone())), [1]);
    for (action, expected) in [(Action::Right, &[][..]), (Action::Left, &[1])] {
        turns.pop();
        help.follow(&Answer::Moves(hinted.undo().unwrap()));
        let again = Answer::Moves(play(&mut help, &mut turns, action));
        assert_eq!((&help.hinted_turns(&again)[..], help.is_empty()), (expected, false));
    }
    other_tab.merge(&help);
    assert_eq!(other_tab, help);
}
