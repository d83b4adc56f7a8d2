//! Whose answers they are, and which version they answer.

use std::rc::Rc;

use blockwise::internal::course::{Aid, Answer, Grade, Set, mark};

use super::host::{Profile, fresh, set, set_text};
use crate::study::{Change, Lesson, Origin, ProgressFile, Source};
use crate::{Deed, Documents};

const ANSWERS: [(&str, &str); 3] = [("a", "p"), ("b", "q"), ("c", "r")];

fn week() -> String {
    set_text("week", "Week 1", &ANSWERS)
}

fn solve(documents: &mut Documents, name: &str) {
    documents.act(Deed::OpenSet(set(&week())));
    documents.act(Deed::SetName(documents.shown(), name.into()));
    ANSWERS.iter().enumerate().for_each(|(index, (_, answer))| documents.write(index, answer));
}

fn student(name: &str) -> Documents {
    let mut documents = fresh();
    solve(&mut documents, name);
    documents
}

fn marks(teachers: &str, student: &mut Documents) -> Vec<String> {
    let row = mark(&Set::read(teachers).unwrap(), "file", student.handed_in().to_json().as_bytes());
    row.marks.iter().map(ToString::to_string).collect()
}

#[test]
fn a_hand_in_with_nothing_solved_takes_nothing_from_whoever_was_here() {
    let mut bob = fresh();
    bob.act(Deed::OpenSet(set(&week())));
    bob.write(0, "wrong");
    let mut shared = student("Ada");
    shared.act(Deed::GoOn(bob.handed_in()));
    assert!(shared.said().contains("The answers of Ada are kept apart"));
    assert_eq!(shared.handed_in().to_json(), bob.handed_in().to_json());
    shared.act(Deed::TurnTo(Some(shared.library().others[0].person.clone())));
    assert_eq!((shared.solved(), &*shared.handed_in().name), (3, "Ada"));
}

#[test]
fn a_second_tab_lets_go_of_what_was_deleted() {
    let profile = Rc::<Profile>::default();
    let mut first = profile.open();
    solve(&mut first, "");
    let mut second = profile.open();
    assert_eq!(second.solved(), 3);
    first.act(Deed::DeleteSet(first.shown()));
    second.catch_up();
    assert!(second.library().sets.is_empty() && second.library().progress.is_empty());
}

#[test]
fn a_changed_exercise_is_named_starts_without_help_and_is_marked_by_its_version() {
    let mut ada = fresh();
    ada.act(Deed::OpenSet(set(&week())));
    ada.act(Deed::Answer(ada.shown(), 1, Change::Aid(Aid::Prover)));
    solve(&mut ada, "Ada");
    let corrected = week().replace("answer: q", "answer: ~q");
    ada.act(Deed::OpenSet(set(&corrected)));
    assert!(ada.said().contains("Exercise 2 has changed"));
    assert_eq!(ada.solved(), 2);
    assert!(marks(&corrected, &mut ada)[1].contains("An earlier version was solved with help"));
    ada.write(1, "~q");
    assert_eq!(marks(&corrected, &mut ada), ["solved"; 3]);
    // A teacher who takes the correction back finds the first answer.
    assert!(marks(&week(), &mut ada)[1].starts_with(Grade::SolvedWithHelp.word()));
}

#[test]
fn spelling_hints_and_a_further_answer_make_no_new_version() {
    let teachers = week()
        .replace("id: week", "id: week\nhints: off")
        .replace("answer: p", "% Easy.\nanswer:   p")
        .replace("answer: q", "answer: s\nanswer: q");
    let mut ada = student("Ada");
    assert_eq!(marks(&teachers, &mut ada), ["solved"; 3]);
    ada.act(Deed::OpenSet(set(&teachers)));
    assert!(!ada.said().contains("changed"));
    assert_eq!(ada.solved(), 3);
}

#[test]
fn a_set_that_gains_a_logic_is_a_version_and_a_copy_with_other_exercises_is_not() {
    let mut ada = student("Ada");
    let mended = week().replace("answer:", "logic K.\nanswer:").replace("Say it, for b.", "Now b.");
    ada.act(Deed::OpenSet(set(&mended)));
    assert_eq!((ada.library().sets.len(), ada.solved()), (1, 3));
    ada.act(Deed::OpenSet(set(&set_text("week", "Week 2", &[("a", "p"), ("b", "t"), ("c", "u")]))));
    assert_eq!(ada.library().sets.len(), 2);
    assert!(!ada.library().progress.has_begun(&ada.shown()));
}

#[test]
fn an_old_link_does_not_roll_a_corrected_set_back() {
    let mut ada = student("Ada");
    let corrected = week().replace("answer: q", "answer: ~q");
    ada.act(Deed::OpenSet(set(&corrected)));
    ada.act(Deed::OpenSet(set(&week())));
    assert_eq!(*ada.shown().source.as_ref().unwrap().text, corrected);
    let (_, insist) = ada.notice().offers().find(|it| it.0 == "Use that version").unwrap();
    ada.act(insist);
    assert_eq!(ada.solved(), 3);
}

#[test]
fn a_file_of_progress_holds_the_answers_to_sets() {
    let json = student("Ada").progress_file(None).to_json();
    let mut elsewhere = fresh();
    elsewhere.act(Deed::Restore(Rc::new(ProgressFile::read(&json).unwrap().unwrap())));
    assert_eq!((elsewhere.solved(), &*elsewhere.handed_in().name), (3, "Ada"));
}

#[test]
fn a_write_that_failed_is_tried_again() {
    let profile = Rc::<Profile>::default();
    profile.is_full.set(true);
    let mut ada = profile.open();
    solve(&mut ada, "Ada");
    assert!(ada.is_behind() && ada.solved() == 3);
    profile.is_full.set(false);
    ada.save();
    assert!(!ada.is_behind());
    assert_eq!(profile.open().solved(), 3);
}

#[test]
fn answers_follow_a_folder_whose_revision_number_rises() {
    let (profile, folder) =
        (Rc::<Profile>::default(), |it| format!("/pluginfile.php/7/mod_resource/content/{it}/"));
    solve(&mut profile.tab().load(&folder(9)), "Ada");
    assert_eq!(profile.tab().load(&folder(10)).solved(), 3);
    assert!(profile.open().library().sets.is_empty());
}

#[test]
fn an_answer_of_another_kind_does_not_push_out_the_one_before() {
    let mut ada = student("Ada");
    ada.act(Deed::Answer(ada.shown(), 0, Change::Answer(Answer::Drawn("w0".into()))));
    assert_eq!(ada.solved(), 3);
}

#[test]
fn someone_who_has_answered_under_anothers_name_can_take_those_answers() {
    let mut shared = student("Ann");
    shared.act(Deed::OpenSet(set(&set_text("exam", "Exam", &[("a", "dans")]))));
    shared.write(0, "dans");
    shared.act(Deed::TakeAnswers(shared.shown()));
    assert_eq!((shared.solved(), &*shared.handed_in().name), (1, ""));
    shared.act(Deed::TurnTo(Some(shared.library().others[0].person.clone())));
    assert!(!shared.progress_file(None).to_json().contains("dans"));
}

#[test]
fn a_correction_of_most_exercises_is_a_version_while_the_questions_stay() {
    let mut ada = student("Ada");
    ada.act(Deed::OpenSet(set(&set_text(
        "week",
        "Week 1",
        &[("a", "p"), ("b", "~q"), ("c", "~r")],
    ))));
    assert!(ada.said().contains("Exercises 2 and 3 have changed"));
}

#[test]
fn another_set_at_the_address_of_the_one_shown_is_offered_at_each_visit() {
    let beside =
        |text: &str| Lesson::read(Source::new(text, Origin::Beside("w.md".into()))).ok().unwrap();
    let mut ada = fresh();
    ada.act(Deed::OpenSet(beside(&week())));
    for _ in 0..2 {
        ada.act(Deed::Dismiss);
        ada.act(Deed::RefreshSet(beside(&set_text("week", "Sheet 2", &[("a", "t")]))));
        assert!(ada.said().contains("another set at this one’s address: “Sheet 2”"));
    }
}
