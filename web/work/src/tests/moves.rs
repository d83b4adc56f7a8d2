//! One of each deed, action and change, for the walk. The matches have no catch-all, so that nothing
//! can be added to the page without being walked.

use std::rc::Rc;

use blockwise::internal::course::{Aid, Answer, Help};
use blockwise::internal::kernel::Calculus;
use blockwise::internal::ladder::Property;
use serde::de::DeserializeOwned;
use strum::IntoEnumIterator;

use super::host::{fresh, set, set_text};
use super::walk::{Carried, Walk};
use crate::documents::DeedDiscriminants;
use crate::session::*;
use crate::shared::Shared;
use crate::study::{Change, ChangeDiscriminants, Lesson};
use crate::{Deed, examples};

const VIEWS: [View; 6] =
    [View::Proof, View::Search, View::ByHand, View::Restarts, View::Calculi, View::Models];

fn parsed<T: DeserializeOwned>(json: String) -> T {
    serde_json::from_str(&json).unwrap()
}

impl Walk {
    fn one_of<T: IntoEnumIterator + Clone>(&mut self) -> T {
        self.pick(&Vec::from_iter(T::iter())).unwrap()
    }

    /// Versions of one set, a copy of it that became another, and one that has nothing to do with them.
    fn some_set(&mut self) -> Shared<Lesson> {
        let week = |exercises: &[_]| set_text("week", "Week 1", exercises);
        let first = week(&[("a", "p"), ("b", "q"), ("c", "r")]);
        let texts = [
            first
                .replace("answer: q", "% Easy.\nanswer:  q\nanswer: s")
                .replace("id: week", "id: week\nhints: off"),
            week(&[("a", "p"), ("b", "~q"), ("c", "r")]),
            week(&[("a", "p"), ("c", "r"), ("d", "s")]),
            set_text("week", "Week 2", &[("a", "t"), ("b", "u"), ("c", "r")]),
            set_text("exam", "Exam", &[("a", "v")]),
            first,
        ];
        set(&self.pick(&texts).unwrap())
    }

    /// One that was saved here, or another person's.
    fn some_file(&mut self) -> Carried {
        let files = self.files.clone();
        let file = self.pick(&files).filter(|_| self.random.bool()).unwrap_or_else(|| {
            let (mut other, human) = (fresh(), self.new_human());
            other.act(Deed::OpenSet(self.some_set()));
            if self.random.bool() {
                other.act(Deed::SetName(other.shown(), format!("Human {human}")));
            }
            if self.random.bool() {
                other.write(0, &self.answer_by(human));
            }
            let json = other.progress_file(None).to_json();
            let progress = Rc::new(crate::study::ProgressFile::read(&json).unwrap().unwrap());
            Carried { hand_in: other.handed_in(), progress, human }
        });
        self.files.push(file.clone());
        self.bearer = Some(file.human);
        file
    }

    fn some_model(&mut self) -> ModelsState {
        match self.random.u32(..4) {
            0 => ModelsState::default(),
            1 => ModelsState::given("model 1\nw0 -> w1\n", None),
            2 => ModelsState::of_file(&format!("model 1\nw0 -> ( {}", self.mark())),
            _ => ModelsState::of_file(&format!("model 2\nlogic S5.\nw0: p{}\n?- p", self.mark())),
        }
    }

    fn some_session(&mut self) -> Session {
        let own = self.documents().session().clone();
        match self.random.u32(..4) {
            0 => own.with_text(examples::FIGURE_6.text.into()),
            1 => own.with_text("".into()),
            2 => link::unpack(&link::pack(&own).unwrap()).unwrap().unwrap(),
            _ => Session {
                models: self.some_model(),
                ..Session::of(format!("?- p{}.", self.mark()).into())
            },
        }
    }

    fn some_edit(&mut self) -> ModelEdit {
        let (before, mark) = (self.documents().session().models.model.typed().clone(), self.mark());
        let text = Rc::from(format!("{before}\nw0: p{mark}"));
        match self.random.u32(..9) {
            0 => ModelEdit::Undo,
            1 => ModelEdit::Redo,
            2 => ModelEdit::Retract,
            3 => ModelEdit::Adopt(Some("logic T.\n".into())),
            4 | 5 => ModelEdit::Type { text, goes_on: self.random.bool() },
            _ => ModelEdit::Set(text),
        }
    }

    fn action(&mut self, sort: ActionDiscriminants) -> Option<Action> {
        use ActionDiscriminants as Sort;
        let (is_on, number, mark) = (self.random.bool(), self.random.usize(..3), self.mark());
        let (place, session) = ((number, 1), self.documents().session().clone());
        Some(match sort {
            Sort::Show => Action::Show(number, 0),
            Sort::SwitchTo => Action::SwitchTo(self.pick(&VIEWS)?),
            Sort::KeepResults => Action::KeepResults(is_on.then(|| "{}".into())),
            Sort::Rewind => Action::Rewind,
            Sort::Redraw => Action::Redraw { from: Drawing::Blocks, to: Drawing::Tableau },
            Sort::StepProof => Action::StepProof(Some(number), vec![place]),
            Sort::ToggleFold => Action::ToggleFold(place),
            Sort::ToggleSequent => Action::ToggleSequent(place),
            Sort::ShowFullContext => Action::ShowFullContext(is_on),
            Sort::ShowNegations => Action::ShowNegations(is_on),
            Sort::ShowBrackets => Action::ShowBrackets(is_on),
            Sort::ShowOutline => Action::ShowOutline(is_on),
            Sort::ShowCompact => Action::ShowCompact(is_on),
            Sort::ToggleOpened => Action::ToggleOpened(place),
            Sort::ChooseReason => Action::ChooseReason(vec![number]),
            Sort::ShowLogics => {
                let evidence = Some((session.proof.clone(), session.countermodel.clone()));
                Action::ShowLogics(LogicsState {
                    is_shown: is_on,
                    evidence,
                    ..LogicsState::default()
                })
            }
            Sort::WatchSearch => {
                Action::WatchSearch(SearchState { step: number, ..session.search })
            }
            Sort::ProveByHand => Action::ProveByHand(
                number,
                parsed(format!(r#"{{"turns": [[[{mark}, "axiom"]]]}}"#)),
            ),
            Sort::ProveLabelled => {
                Action::ProveLabelled(number, parsed(format!(r#"{{"grafts": [[{mark}, []]]}}"#)))
            }
            Sort::TakeForcedSteps => Action::TakeForcedSteps(is_on),
            Sort::OpenLesson => {
                let sets = self.documents().library().sets.clone();
                Action::OpenLesson(self.pick(&sets)?.key.clone())
            }
            Sort::LeaveLesson => Action::LeaveLesson,
            Sort::SetMode => {
                Action::SetMode(self.pick(&[CalculiMode::Build, CalculiMode::Compare])?)
            }
            Sort::SetCalculus => Action::SetCalculus(Calculus::Scl),
            Sort::SetBeside => Action::SetBeside(is_on.then_some(Calculus::Scl)),
            Sort::SetOverlay => Action::SetOverlay(is_on.then_some(Property::Eager)),
            Sort::SetCompanion => Action::SetCompanion(Companion::Explicit),
            Sort::ToggleLayout => Action::ToggleLayout,
            Sort::ExportCompanion => Action::ExportCompanion(is_on),
            Sort::Sketch => {
                let json = format!(
                    r#"{{"calculus": "scl", "inferences": [{{"rule": "axiom", "on": {{"formula": {mark}, "world": 0}}}}], "table": []}}"#
                );
                Action::Sketch(number, Some(parsed(json)))
            }
            Sort::ClimbFrom => Action::ClimbFrom(Start::Sketch),
            Sort::ClimbTo => Action::ClimbTo(number),
            Sort::CompareRestarts => Action::CompareRestarts,
            Sort::HandlePane => {
                Action::HandlePane(PaneState { folded: [place].into(), ..PaneState::default() })
            }
            Sort::EditModel => Action::EditModel(self.some_edit(), Some("logic S4.\n".into())),
            Sort::SelectWorld => Action::SelectWorld(number),
            Sort::SetFormulas => {
                Action::SetFormulas(format!("{}\nq{mark}", session.models.formulas).into())
            }
            Sort::SetArrowMode => Action::SetArrowMode(ArrowMode::Shown),
            Sort::ChooseInModel => Action::ChooseInModel(vec![number]),
        })
    }

    fn change(&mut self) -> Change {
        use ChangeDiscriminants as Sort;
        let human = self.human();
        let text = self.answer_by(human);
        match self.one_of() {
            Sort::Answer => Change::Answer(Answer::Statement(text)),
            Sort::Exchange => Change::Exchange(Answer::Statement(text)),
            Sort::Resume => Change::Resume(Answer::Statement(text), Help::default()),
            Sort::Tick => Change::Tick(text, true),
            Sort::Type => Change::Type(text),
            Sort::Check => Change::Check(Answer::Statement(String::new())),
            Sort::Aid => Change::Aid(Aid::Hint),
        }
    }

    /// `None` if the page does not now offer the deed that was drawn.
    pub fn some_deed(&mut self) -> Option<(String, Deed)> {
        use DeedDiscriminants as Sort;
        let common = [
            Sort::Type,
            Sort::Change,
            Sort::Change,
            Sort::Change,
            Sort::Answer,
            Sort::Answer,
            Sort::OpenSet,
        ];
        let sort = if self.random.bool() { self.pick(&common)? } else { self.one_of() };
        let library = self.documents().library().clone();
        let (shown, mut name) = (self.documents().shown_lesson().cloned(), format!("{sort:?}"));
        let other = self.pick(&library.others).map(|it| it.person);
        let deed = match sort {
            Sort::Type => {
                let (before, mark) = (self.documents().session().typed().clone(), self.mark());
                let line = self.pick(&["% ", "?- p", "?- ("])?;
                Deed::Type(format!("{before}\n{line}{mark}.").into())
            }
            Sort::Prove => Deed::Prove,
            Sort::Change => {
                use ActionDiscriminants::*;
                let common = [EditModel, EditModel, SetFormulas, ProveByHand, SwitchTo];
                let sort = if self.random.bool() { self.pick(&common)? } else { self.one_of() };
                name = format!("{sort:?}");
                Deed::Change(self.action(sort)?)
            }
            Sort::Open => Deed::Open(Rc::new(self.some_session())),
            Sort::OpenModel => Deed::OpenModel(Rc::new(self.some_model())),
            Sort::OpenSaved | Sort::DeleteSaved => {
                let all = self.documents().saved_work();
                let key = self.pick(&all)?.key;
                if sort == Sort::OpenSaved { Deed::OpenSaved(key) } else { Deed::DeleteSaved(key) }
            }
            Sort::Revisit => {
                let history = self.open().history.clone();
                let (piece, lesson) = self.pick(&history)?;
                Deed::Revisit(piece, lesson)
            }
            Sort::Undo => Deed::Undo,
            Sort::Dismiss => Deed::Dismiss,
            Sort::OpenSet => Deed::OpenSet(self.some_set()),
            Sort::InsistOnSet => Deed::InsistOnSet(self.some_set()),
            Sort::RefreshSet => Deed::RefreshSet(self.some_set()),
            Sort::KeepSetApart => {
                let mut offers = self.documents().notice().offers().map(|it| it.1);
                offers.find(|it| matches!(it, Deed::KeepSetApart(_)))?
            }
            Sort::DeleteSet => Deed::DeleteSet(shown?),
            Sort::Answer => {
                let lesson = shown?;
                let index = self.random.usize(..lesson.set.exercises.len());
                Deed::Answer(lesson, index, self.change())
            }
            Sort::SetName => Deed::SetName(shown?, format!("Human {}", self.human())),
            Sort::BringAnswers => Deed::BringAnswers(shown?, self.pick(&library.sets)?),
            Sort::GoOn => Deed::GoOn(self.some_file().hand_in),
            Sort::Restore => Deed::Restore(self.some_file().progress),
            Sort::TurnTo => Deed::TurnTo(other.filter(|_| self.random.bool())),
            // With the storage full they are copied, and so are two people's until one deletes them.
            Sort::TakeAnswers if self.profile().is_full.get() => return None,
            Sort::TakeAnswers => Deed::TakeAnswers(shown?),
            Sort::Join => Deed::Join(other?),
            Sort::DeletePerson => Deed::DeletePerson(other?),
            Sort::BringFrom => {
                let (path, human) = (format!("/old-{}/", self.random.u32(..)), self.new_human());
                let mut there = self.profile().tab().load(&path);
                there.act(Deed::Type(format!("?- p{}.", self.mark()).into()));
                there.act(Deed::OpenSet(self.some_set()));
                there.write(0, &self.answer_by(human));
                there.handed_in();
                self.bearer = (!there.is_behind()).then_some(human);
                Deed::BringFrom(path)
            }
        };
        Some((name, deed))
    }
}
