//! What released pages have stored. The browser tests open the same fixtures in the page.

use std::collections::BTreeMap;
use std::rc::Rc;

use blockwise::internal::course::HandIn;

use super::host::{FOLDER, Profile, fresh};
use crate::session::{Action, LessonLink};
use crate::study::ProgressFile;
use crate::{Deed, Document, Documents};

const ADAS_HAND_IN: &str =
    include_str!("../../../../core/tests/fixtures/set-1/hand-in-earlier.json");
const SET_1: &str = include_str!("../../../tests/fixtures/storage-set-1.json");

fn solved(documents: &mut Documents) -> usize {
    documents.act(Deed::Change(Action::OpenLesson(documents.library().sets[0].key.clone())));
    documents.solved()
}

#[test]
fn opening_loses_no_key_that_a_release_has_written() {
    for json in [
        include_str!("../../../tests/fixtures/storage-1.json"),
        include_str!("../../../tests/fixtures/storage-1-progress.json"),
        include_str!("../../../tests/fixtures/storage-2.json"),
        SET_1,
    ] {
        let profile = Profile::holding(json);
        profile.open().leave();
        let before: BTreeMap<String, String> = serde_json::from_str(json).unwrap();
        assert!(before.keys().all(|key| profile.storage.borrow().contains_key(key)));
    }
}

#[test]
fn answers_that_did_not_know_their_version_learn_it_before_the_set_changes() {
    let mut documents = Profile::holding(SET_1).open();
    assert_eq!(solved(&mut documents), 8);
    let text = documents.shown().source.as_ref().unwrap().text.replace("?- p | q.", "?- q | p.");
    documents.act(Deed::OpenSet(super::host::set(&text)));
    let hand_in = documents.handed_in();
    let entry = hand_in.entries["blocks"].as_ref().unwrap();
    assert!(entry.answer.is_none() && entry.help.is_empty());
    assert!(entry.earlier[0].wording.contains("?- p | q.") && !entry.earlier[0].help.is_empty());
}

#[test]
fn answers_under_an_earlier_revision_of_a_folder_are_brought_along() {
    let folder = |revision| format!("/mod_resource/content/{revision}/");
    let profile = Profile::holding(&SET_1.replace(FOLDER, &folder(3)));
    assert_eq!(solved(&mut profile.tab().load(&folder(4))), 8);
}

#[test]
fn a_model_that_a_session_held_becomes_a_document_in_that_sessions_logic() {
    let profile: Rc<Profile> =
        Profile::holding(include_str!("../../../tests/fixtures/storage-2-model.json"));
    let mut documents = profile.open();
    let beside = documents.session().models.clone();
    assert!(beside.model.own_logic().unwrap().to_string().contains("modality a: S5."));
    assert_eq!(&*beside.formulas, "[a]p");
    assert!(
        documents
            .saved_work()
            .iter()
            .any(|it| it.document == Document::Model(Rc::new(beside.clone())))
    );
    assert_eq!(profile.open().saved_work().len(), documents.saved_work().len());
}

#[test]
fn people_versions_and_models_open_whole() {
    let mut documents =
        Profile::holding(include_str!("../../../tests/fixtures/storage-2-people.json")).open();
    assert_eq!(&*documents.session().models.formulas, "[a]p");
    assert_eq!((solved(&mut documents), &*documents.handed_in().name), (1, "Bob"));
    documents.act(Deed::TurnTo(Some(documents.library().others[0].person.clone())));
    assert_eq!(documents.handed_in().to_json(), ADAS_HAND_IN);
}

#[test]
fn a_file_of_progress_a_link_with_answers_and_a_hand_in_open_whole() {
    let link =
        LessonLink::unpack(include_str!("../../../tests/fixtures/answers-link-1.txt").trim());
    let Some(Ok(LessonLink::Answers(linked))) = link else { panic!("the link does not read") };
    let restoring = |json: &str| Deed::Restore(Rc::new(ProgressFile::read(json).unwrap().unwrap()));
    for deed in [
        restoring(include_str!("../../../tests/fixtures/progress-2.json")),
        restoring(&linked),
        Deed::GoOn(Rc::new(HandIn::read(ADAS_HAND_IN.as_bytes()).unwrap())),
    ] {
        let mut documents = fresh();
        documents.act(deed);
        assert_eq!(solved(&mut documents), 1);
        assert_eq!(documents.handed_in().to_json(), ADAS_HAND_IN);
    }
}
