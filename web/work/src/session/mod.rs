//! A specification with its views, and the model beside it, as links and the browser's storage hold them.
//!
//! Every later release must open what this one writes. So a field is never renamed or removed, and
//! a new one has a default. `web/tests/fixtures` has a link and a stored entry of each format.

mod action;
mod calculi;
mod drawing;
mod lesson_link;
pub mod link;
mod logics;
mod models;
mod teaching;

use std::collections::BTreeSet;
use std::rc::Rc;

use blockwise::internal::syntax::Edition;
use serde::{Deserialize, Serialize};

pub use action::Action;
#[cfg(test)]
pub use action::ActionDiscriminants;
pub use calculi::{CalculiMode, CalculiState, Companion, PaneState, Start};
pub use drawing::Drawing;
pub use lesson_link::LessonLink;
pub use logics::LogicsState;
pub use models::{ArrowMode, ModelEdit, ModelText, ModelsState};
pub use teaching::{ByHandState, LessonState, SearchState};

/// Of links and stored entries alike.
pub(crate) const FORMAT: u32 = 2;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Session {
    /// The text that was last posed, which the views show.
    pub text: Rc<str>,
    /// In which `text` is read. Proofs by hand and positions rest on that reading.
    pub edition: Edition,
    /// What the editor holds, if it has changed since.
    pub draft: Option<Rc<str>>,
    /// A file of results for `text`, if it is small. With it, a link shows the same proof even
    /// after the search has changed.
    pub results: Option<Rc<str>>,
    pub query: usize,
    /// Which of the query's answers is shown.
    pub answer: usize,
    pub view: View,
    /// What the user has chosen for this text, in the Proof and By hand views.
    pub drawing: Option<Drawing>,
    /// Whether a labelled proof opens as a tableau.
    pub prefers_tableaux: bool,
    /// Whether figures bracket the formula under a world.
    pub with_brackets: bool,
    /// Whether the user has asked for outlines or for trees. `None` is as suits the room.
    pub outline: Option<bool>,
    pub proof: ProofState,
    pub countermodel: CountermodelState,
    pub search: SearchState,
    pub by_hand: ByHandState,
    pub lessons: LessonState,
    pub calculi: CalculiState,
    pub logics: LogicsState,
    /// A document of its own, which is stored apart.
    pub models: ModelsState,
}

/// The tabs of the stage. `views` names and draws them.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum View {
    #[default]
    Proof,
    Search,
    ByHand,
    /// A part of the Search tab.
    Restarts,
    Calculi,
    Models,
}

/// A block and an inference in it, both counted from 0.
pub type SavedPlace = (usize, usize);

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct ProofState {
    /// How many inferences are made. `None` is the finished proof.
    pub step: Option<usize>,
    pub folded: BTreeSet<SavedPlace>,
    /// The sequent that is open in full.
    pub selected: Option<SavedPlace>,
    pub full_context: bool,
    /// Whether SCLP shows G ⊃ ⊥ as it is, and not as ¬G.
    pub shows_falsum: bool,
    /// Whether a decide and its left rules are one step, and the steps that are opened all the same.
    pub is_compact: bool,
    pub opened: BTreeSet<SavedPlace>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct CountermodelState {
    /// The chosen formula: a statement or conclusion, and then one reason at each level below it.
    pub chosen: Vec<usize>,
}

impl ProofState {
    /// For another proof, in which the old positions mean nothing.
    pub fn rewind(&mut self) {
        (self.step, self.selected, self.folded, self.opened) = Default::default();
    }
}

impl Session {
    pub fn of(text: Rc<str>) -> Session {
        Session { text, ..Session::default() }
    }

    /// Turns to another text, and keeps what does not depend on the text.
    pub fn with_text(&self, text: Rc<str>) -> Session {
        let mut session = Session::of(text);
        (session.view, session.prefers_tableaux) = (self.view, self.prefers_tableaux);
        (session.with_brackets, session.proof.is_compact) =
            (self.with_brackets, self.proof.is_compact);
        session.by_hand.forced_steps = self.by_hand.forced_steps;
        session.calculi = self.calculi.settings();
        session.lessons.current = self.lessons.current.clone();
        session
    }

    /// Brings up to date a session that was read from this format, if the format is known.
    pub(crate) fn stored_in(self, format: u32) -> Option<Session> {
        match format {
            1 => Some(Session {
                edition: Edition::First,
                drawing: Some(Drawing::Blocks),
                // A step keeps the number under which it was shared.
                search: SearchState { all_rounds: self.search.step > 0, ..self.search },
                ..self
            }),
            FORMAT => Some(self),
            _ => None,
        }
    }

    /// What the editor shows.
    pub fn typed(&self) -> &Rc<str> {
        self.draft.as_ref().unwrap_or(&self.text)
    }

    /// In which the editor's text is read. Nothing rests on a draft, so that gets the newest.
    pub fn typed_edition(&self) -> Edition {
        if self.draft.is_some() { Edition::NEWEST } else { self.edition }
    }

    /// Whether the two differ in nothing that a user would miss, their models aside. A view whose state
    /// is the user's own work compares it here, and that work is then never overwritten.
    pub fn is_same_work(&self, other: &Session) -> bool {
        self.typed() == other.typed()
            && self.by_hand.proofs == other.by_hand.proofs
            && self.by_hand.labelled == other.by_hand.labelled
            && self.calculi.sketches == other.calculi.sketches
            && self.lessons.sent_answers == other.lessons.sent_answers
    }

    /// Whether there is more to lose than the text.
    pub fn has_work_in_views(&self) -> bool {
        !self.is_same_work(&self.with_text(self.typed().clone()))
    }

    pub(crate) fn is_users_own(&self) -> bool {
        let text = &**self.typed();
        let is_demo = self.lessons.is_demo && self.draft.is_none();
        let is_given = is_demo || crate::examples::all().any(|it| it.text == text);
        !(is_given || text.trim().is_empty()) || self.has_work_in_views()
    }

    /// All that is on the screen, and nothing of the other views.
    pub fn as_shown(&self) -> Session {
        let mut shown = self.clone();
        // A new field has to be named here, and so put in its place.
        let Session {
            text: _,
            edition: _,
            draft: _,
            results: _,
            query: _,
            answer: _,
            view,
            drawing: _,
            prefers_tableaux: _,
            with_brackets: _,
            outline: _,
            proof,
            countermodel,
            search,
            by_hand,
            lessons,
            calculi,
            logics,
            models,
        } = &mut shown;
        fn keep_if<T: Default>(is_shown: bool, state: &mut T) {
            if !is_shown {
                *state = T::default();
            }
        }
        keep_if(*view == View::Proof, proof);
        keep_if(*view == View::Proof, countermodel);
        keep_if(*view == View::Proof && logics.is_shown, logics);
        keep_if(matches!(view, View::Search | View::Restarts), search);
        keep_if(*view == View::ByHand, by_hand);
        keep_if(*view == View::Calculi, calculi);
        keep_if(calculi.shows_sketch(), &mut calculi.sketches);
        keep_if(*view == View::Models, models);
        keep_if(false, lessons);
        *models = models.without_history();
        shown
    }

    /// Turns to another proof or countermodel, in which the old positions mean nothing.
    pub fn show(&mut self, query: usize, answer: usize) {
        (self.query, self.answer) = (query, answer);
        self.proof.rewind();
        self.countermodel = CountermodelState::default();
        self.search.step = 0;
        (self.calculi.stage, self.calculi.panes) = Default::default();
    }
}
