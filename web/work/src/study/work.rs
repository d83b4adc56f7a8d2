//! All that one person has done about one version of one exercise.

use std::collections::BTreeSet;
use std::mem::discriminant;

use blockwise::internal::course::{Aid, Answer, Exercise, Help};
use serde::{Deserialize, Serialize};

#[derive(Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Work {
    /// Of the exercise that it was made for, or empty if that is not known. The built-in lessons have
    /// none, since a release keeps their answers right.
    pub wording: Option<String>,
    /// The latest answer, right or wrong.
    pub attempt: Option<Answer>,
    /// The latest that was right.
    pub solution: Option<Answer>,
    /// Ticks or a statement as they now stand, checked or not.
    pub draft: Option<Answer>,
    /// What gave way to an answer of another kind, or to one from a file. The latest comes last.
    pub asides: Vec<Answer>,
    pub help: Help,
}

#[derive(Clone)]
#[cfg_attr(test, derive(strum::EnumDiscriminants), strum_discriminants(derive(strum::EnumIter)))]
pub enum Change {
    Answer(Answer),
    /// The same, and the answer before it is kept aside.
    Exchange(Answer),
    /// The same with an answer to another version, and the help that went into it.
    Resume(Answer, Help),
    /// A box is ticked, or no longer.
    Tick(String, bool),
    Type(String),
    /// The draft becomes the answer. If there is none, this does.
    Check(Answer),
    Aid(Aid),
}

impl Work {
    pub fn latest(&self) -> Option<&Answer> {
        self.draft.as_ref().or(self.attempt.as_ref())
    }

    /// The one to hand in, where there is no exercise to check it against.
    pub fn best(&self) -> Option<&Answer> {
        self.solution.as_ref().or(self.latest())
    }

    pub fn ticked(&self) -> BTreeSet<String> {
        if let Some(Answer::Ticked(it)) = self.latest() { it.clone() } else { BTreeSet::new() }
    }

    /// It is checked again, so that nothing stored can claim an exercise, nor hide a right answer.
    pub fn solution(&self, exercise: &Exercise) -> Option<&Answer> {
        let claimed = self.solution.as_ref()?;
        let mut all = [claimed].into_iter().chain(&self.attempt).chain(&self.asides);
        all.find(|answer| exercise.assess(answer).is_right())
    }

    pub(super) fn credit(&mut self, exercise: &Exercise, answer: &Answer) {
        if exercise.assess(answer).is_right() {
            self.solution = Some(answer.clone());
        }
    }

    /// Returns the attempt before it.
    fn answer(&mut self, exercise: &Exercise, answer: Answer) -> Option<Answer> {
        self.credit(exercise, &answer);
        self.asides.retain(|it| *it != answer);
        self.draft = self.draft.as_ref().and(Some(answer.clone()));
        self.attempt.replace(answer)
    }

    fn set_aside(&mut self, answer: Option<Answer>) {
        let is_new = |it: &Answer| !self.asides.contains(it) && Some(it) != self.latest();
        let is_blank = |it: &Answer| matches!(it, Answer::Moves(moves) if moves.is_empty());
        self.asides.extend(answer.filter(|it| is_new(it) && !is_blank(it)));
    }

    pub(crate) fn apply(&mut self, exercise: &Exercise, change: Change) {
        match change {
            Change::Answer(answer) => {
                self.help.follow(&answer);
                let kind = discriminant(&answer);
                let before = self.answer(exercise, answer);
                self.set_aside(before.filter(|it| discriminant(it) != kind));
            }
            Change::Exchange(answer) => {
                let (before, solution) = (self.latest().cloned(), self.solution.clone());
                self.answer(exercise, answer);
                self.set_aside(solution.filter(|it| Some(it) != self.solution.as_ref()));
                self.set_aside(before);
            }
            Change::Resume(answer, help) => {
                self.help.merge(&help);
                self.apply(exercise, Change::Exchange(answer));
            }
            Change::Tick(key, is_on) => {
                let mut ticked = self.ticked();
                _ = if is_on { ticked.insert(key) } else { ticked.remove(&key) };
                self.draft = Some(Answer::Ticked(ticked));
            }
            Change::Type(text) => self.draft = Some(Answer::Statement(text)),
            Change::Check(blank) => {
                let draft = self.latest().filter(|it| discriminant(*it) == discriminant(&blank));
                self.answer(exercise, draft.cloned().unwrap_or(blank));
            }
            // Help with an exercise that is solved takes nothing from the solution.
            Change::Aid(_) if self.solution(exercise).is_some() => {}
            Change::Aid(aid) => self.help.record(aid, self.attempt.as_ref()),
        }
    }

    /// Adds the same person's work from elsewhere. What is shown here stays in front.
    pub(crate) fn absorb(&mut self, other: &Work) {
        self.help.merge(&other.help);
        if self.latest().is_none() {
            (self.attempt, self.draft) = (other.attempt.clone(), other.draft.clone());
        }
        self.solution = self.solution.take().or_else(|| other.solution.clone());
        for answer in other.asides.iter().chain(&other.solution).chain(other.latest()) {
            self.set_aside(Some(answer.clone()).filter(|it| Some(it) != self.solution.as_ref()));
        }
    }

    /// Work on an earlier version, in the spelling of this one.
    pub(super) fn respelled(&self, exercise: &Exercise, earlier: &Exercise) -> Work {
        let mut work = self.clone();
        let Work { attempt, solution, draft, asides, .. } = &mut work;
        for answer in [attempt, solution, draft].into_iter().flatten().chain(asides) {
            *answer = exercise.respelled(earlier, answer);
        }
        work
    }
}
