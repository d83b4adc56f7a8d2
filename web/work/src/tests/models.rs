//! A model as a document.

use std::rc::Rc;

use blockwise::internal::modelling::ModelLogic;

use super::host::fresh;
use crate::session::{Action, ModelEdit, ModelsState, Session};
use crate::{Deed, Document, Documents};

const AGENTS: &str = "logic K.\nmodality a: S5.\n";

fn edit(documents: &mut Documents, edit: ModelEdit) {
    documents.act(Deed::Change(Action::EditModel(edit, Some(AGENTS.into()))));
}

fn drawn() -> Documents {
    let mut documents = fresh();
    documents.act(Deed::Open(Rc::new(Session::of(format!("{AGENTS}?- [a]p -> p.").into()))));
    edit(&mut documents, ModelEdit::Set("u -a-> v".into()));
    documents.act(Deed::Change(Action::SetFormulas("[a]p\n<a>q".into())));
    documents
}

#[test]
fn its_file_carries_its_logic_and_formulas() {
    let file = drawn().session().models.to_file(&ModelLogic::default());
    let mut other = fresh();
    other.act(Deed::OpenModel(Rc::new(ModelsState::of_file(&file))));
    let opened = &other.session().models;
    assert_eq!(opened.model.own_logic(), Some(ModelLogic::read(AGENTS).unwrap()));
    assert_eq!(&*opened.formulas, "[a]p\n<a>q");
    assert_eq!(opened.to_file(&ModelLogic::default()), file);
}

#[test]
fn one_that_is_opened_leaves_the_students_own_under_saved_work() {
    let mut documents = drawn();
    let own = documents.session().models.without_history();
    documents.act(Deed::OpenModel(Rc::new(ModelsState::given("w0 -> w1", None))));
    assert!(documents.said().contains("The model that was here before is kept"));
    let models =
        documents.saved_work().into_iter().filter(|it| matches!(it.document, Document::Model(_)));
    assert_eq!(
        Vec::from_iter(models.map(|it| it.document)),
        [Document::Model(Rc::new(own.clone()))]
    );
    documents.act(Deed::Undo);
    assert_eq!(documents.session().models.without_history(), own);
}

#[test]
fn undo_takes_back_one_run_of_keys_and_a_retracted_run_leaves_nothing() {
    let mut documents = drawn();
    let text = |documents: &Documents| documents.session().models.model.typed().to_string();
    for (typed, goes_on) in [("u: p", false), ("u: p, q", true), ("v: r", false)] {
        edit(&mut documents, ModelEdit::Type { text: typed.into(), goes_on });
    }
    edit(&mut documents, ModelEdit::Retract);
    assert!(text(&documents) == "u: p, q" && !documents.session().models.model.can_redo());
    edit(&mut documents, ModelEdit::Undo);
    assert_eq!(text(&documents), "u -a-> v");
}
