//! A model that the user builds, with its logic and the formulas beside it.

use std::rc::Rc;

use blockwise::internal::modelling::{self, ModelLogic, NamedModel};
use serde::{Deserialize, Serialize};

const MOST_UNDONE: usize = 200;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct ModelsState {
    pub model: ModelText,
    /// One on each line.
    pub formulas: Rc<str>,
    pub arrows: ArrowMode,
    pub selected_world: usize,
    /// The chosen formula: one that is listed, and then one reason at each level below it.
    pub chosen: Vec<usize>,
    /// Whether it is a countermodel or a lesson's model that the user has not yet changed.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub is_given: bool,
}

/// What becomes of the arrows that the logic implies.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum ArrowMode {
    #[default]
    Hidden,
    Shown,
    /// They do not count.
    AsDrawn,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct ModelText {
    /// The last text that read, which is the one drawn. Empty until the first edit.
    pub text: Rc<str>,
    /// What has been typed since, which does not read.
    pub draft: Option<Rc<str>>,
    /// The declarations of the logic that it was begun in. Any in the text come before these.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub logic: Option<Rc<str>>,
    #[serde(skip)]
    past: Vec<Version>,
    #[serde(skip)]
    future: Vec<Version>,
    #[serde(skip)]
    is_typing: bool,
}

/// The text, the draft and the logic.
type Version = (Rc<str>, Option<Rc<str>>, Option<Rc<str>>);

#[derive(Clone)]
pub enum ModelEdit {
    Set(Rc<str>),
    Type {
        text: Rc<str>,
        /// Whether it goes on with the keys before it, and so is undone with them.
        goes_on: bool,
    },
    /// Takes back the keys that went together, and leaves nothing to redo.
    Retract,
    /// Gives up its logic for the one with these declarations.
    Adopt(Option<Rc<str>>),
    Undo,
    Redo,
}

impl ModelText {
    pub fn of(text: Rc<str>) -> ModelText {
        ModelText { text, ..ModelText::default() }
    }

    pub fn typed(&self) -> &Rc<str> {
        self.draft.as_ref().unwrap_or(&self.text)
    }

    pub fn can_undo(&self) -> bool {
        !self.past.is_empty()
    }

    pub fn can_redo(&self) -> bool {
        !self.future.is_empty()
    }

    pub fn apply(&mut self, edit: ModelEdit) {
        let present = (self.text.clone(), self.draft.clone(), self.logic.clone());
        let was_typing =
            std::mem::replace(&mut self.is_typing, matches!(edit, ModelEdit::Type { .. }));
        let (text, logic, goes_on) = match edit {
            ModelEdit::Undo => {
                let before = self.past.pop().inspect(|_| self.future.push(present));
                return self.restore(before);
            }
            ModelEdit::Redo => {
                let after = self.future.pop().inspect(|_| self.past.push(present));
                return self.restore(after);
            }
            ModelEdit::Retract => {
                let before = self.past.pop_if(|_| was_typing);
                return self.restore(before);
            }
            ModelEdit::Set(text) => (text, self.logic.clone(), false),
            ModelEdit::Type { text, goes_on } => (text, self.logic.clone(), goes_on && was_typing),
            ModelEdit::Adopt(logic) => {
                self.text = modelling::without_declarations(&self.text).into();
                (modelling::without_declarations(self.typed()).into(), logic, false)
            }
        };
        self.future.clear();
        self.past.extend((!goes_on).then_some(present));
        self.past.drain(..self.past.len().saturating_sub(MOST_UNDONE));
        self.logic = logic;
        match modelling::read(&text) {
            Ok(_) => (self.text, self.draft) = (text, None),
            Err(_) => self.draft = Some(text),
        }
    }

    fn restore(&mut self, version: Option<Version>) {
        if let Some(version) = version {
            (self.text, self.draft, self.logic) = version;
        }
    }

    /// `None` if it is read in the logic of whatever query it stands beside.
    pub fn own_logic(&self) -> Option<ModelLogic> {
        let declared = modelling::read(&self.text).ok().and_then(|model| model.logic);
        declared.or_else(|| ModelLogic::read(self.logic.as_ref()?).ok())
    }
}

impl ModelsState {
    /// A countermodel, or a lesson's model.
    pub fn given(text: &str, logic: Option<&ModelLogic>) -> ModelsState {
        let mut state = ModelsState { is_given: true, ..ModelsState::of_file(text) };
        state.model.logic = logic.and_then(ModelLogic::declarations).map(Rc::from);
        state
    }

    /// It need not read.
    pub fn of_file(file: &str) -> ModelsState {
        let (text, formulas) = modelling::split_file(file);
        let mut state = ModelsState { formulas: formulas.into(), ..ModelsState::default() };
        state.model.apply(ModelEdit::Set(text.into()));
        state.without_history()
    }

    /// It has the truth values that are on the screen, beside a query in this logic.
    pub fn to_file(&self, around: &ModelLogic) -> String {
        let logic = self.model.own_logic().unwrap_or_else(|| around.clone());
        let blank = || NamedModel::with_worlds(1).to_string();
        let typed =
            Some(self.model.typed().to_string()).filter(|it| !it.is_empty()).unwrap_or_else(blank);
        let (typed, declarations) = match (self.arrows, logic.declarations()) {
            (ArrowMode::AsDrawn, _) => (modelling::without_declarations(&typed), None),
            (_, declarations @ Some(_)) => (typed, declarations),
            (_, None) => {
                (modelling::read(&typed).map_or(typed, |it| it.closed(&logic).to_string()), None)
            }
        };
        let declarations = declarations.unwrap_or_else(|| ModelLogic::default().to_string());
        modelling::file_text(&typed, &declarations, &self.formulas)
    }

    pub fn is_blank(&self) -> bool {
        self.model.typed().trim().is_empty() && self.formulas.trim().is_empty()
    }

    pub(crate) fn is_users_own(&self) -> bool {
        !self.is_blank() && !self.is_given
    }

    pub(crate) fn is_same_work(&self, other: &ModelsState) -> bool {
        (self.model.typed(), &self.model.logic, &self.formulas, self.is_given)
            == (other.model.typed(), &other.model.logic, &other.formulas, other.is_given)
    }

    pub(crate) fn without_history(&self) -> ModelsState {
        let ModelText { text, draft, logic, .. } = &self.model;
        let model =
            ModelText { draft: draft.clone(), logic: logic.clone(), ..ModelText::of(text.clone()) };
        ModelsState { model, formulas: self.formulas.clone(), chosen: self.chosen.clone(), ..*self }
    }
}
