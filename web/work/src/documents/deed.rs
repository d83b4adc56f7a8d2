//! Everything that a user can do to their work. `tests/moves.rs` does not compile until a new deed is
//! entered there.

use std::rc::Rc;

use blockwise::internal::course::HandIn;

use crate::session::{Action, ModelsState, Session};
use crate::shared::Shared;
use crate::shelf::Piece;
use crate::study::{Change, Lesson, Person, ProgressFile};

#[derive(Clone)]
#[cfg_attr(test, derive(strum::EnumDiscriminants), strum_discriminants(derive(strum::EnumIter)))]
pub enum Deed {
    /// In the editor.
    Type(Rc<str>),
    /// Poses the editor's text, in the newest edition.
    Prove,
    Change(Action),
    /// An example, a file, a demo or a link, with any model that it holds.
    Open(Rc<Session>),
    /// Beside the specification that is open.
    OpenModel(Rc<ModelsState>),
    /// By the key of its entry.
    OpenSaved(String),
    DeleteSaved(String),
    /// Back or Forward: to a piece, and perhaps the lesson that stood in its place.
    Revisit(Piece, Option<String>),
    /// Takes back what the notice tells of.
    Undo,
    Dismiss,

    /// Unless it has been superseded here. Links get old, and so may a file among hand-ins.
    OpenSet(Shared<Lesson>),
    /// Even if it has been.
    InsistOnSet(Shared<Lesson>),
    /// The same, for one that was fetched unasked. It is not shown.
    RefreshSet(Shared<Lesson>),
    /// Undoes taking it for a version of another, and keeps both.
    KeepSetApart(Shared<Lesson>),
    /// With the person's answers. It stays while others have answers to it.
    DeleteSet(Shared<Lesson>),

    /// To the exercise with this index.
    Answer(Shared<Lesson>, usize, Change),
    SetName(Shared<Lesson>, String),
    /// Into the first set, from the second.
    BringAnswers(Shared<Lesson>, Shared<Lesson>),
    /// The user has said that it is theirs.
    GoOn(Rc<HandIn>),
    Restore(Rc<ProgressFile>),
    /// `None` is someone new.
    TurnTo(Option<Person>),
    /// Someone new, who has given these answers to this set as if they were the person before.
    TakeAnswers(Shared<Lesson>),
    /// The user has said that this is the same person.
    Join(Person),
    DeletePerson(Person),
    /// Copies the work that the site has stored under another path of this host.
    BringFrom(String),
}
