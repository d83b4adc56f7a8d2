//! What a student did, as links and the browser store it. These types are a stored format.
//!
//! Sequents are numbered as they arise: the end-sequent is 0, and each move numbers its spurs from
//! left to right, a new block last. A number is never used again, even after a cut. What the
//! engine did for the student is recorded as plain moves, so replaying needs no search.

use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Action {
    /// At this member of Δ: the problem's goals from 0, then the carriers from the oldest.
    Restart(usize),
    /// On this member of Γ: the program from 0, then the assumptions from the oldest.
    Decide(usize),
    Axiom,
    /// The rule of the current statement, or else of the goal. A term is left to unification.
    Apply,
    /// Keeps this side of a conjunction or disjunction.
    Left,
    Right,
    /// (□⊢) to this world of the branch: ε is 0, then the others from the oldest.
    World(usize),
    /// (∀⊢) or (⊢∃) with this term, each function after its arguments.
    Term(Vec<TermPart>),
    /// Removes all that stands above the sequent.
    Cut,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum TermPart {
    /// A function with its arity, or a constant.
    Function(String, usize),
    /// The Herbrand term or logic variable that the rule on this sequent brought in.
    From(usize),
}

/// An action on the sequent with this number.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Move(pub usize, pub Action);

/// The moves that one click made, and that one undo takes back.
pub type Turn = Vec<Move>;

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
pub struct History {
    pub turns: Vec<Turn>,
    /// The latest undo comes last.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub undone: Vec<Turn>,
}

impl History {
    pub fn is_empty(&self) -> bool {
        self.turns.is_empty() && self.undone.is_empty()
    }

    /// `None` if there is nothing to undo.
    pub fn undo(&self) -> Option<History> {
        let mut history = self.clone();
        history.undone.push(history.turns.pop()?);
        Some(history)
    }

    pub fn redo(&self) -> Option<History> {
        let mut history = self.clone();
        history.turns.push(history.undone.pop()?);
        Some(history)
    }
}
