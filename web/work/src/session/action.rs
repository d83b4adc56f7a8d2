//! Every way in which a view can change the session. None replaces a document.

use std::rc::Rc;

use blockwise::internal::kernel::Calculus;
use blockwise::internal::ladder::Property;
use blockwise::internal::saved::{SavedDeduction, SavedMoves};
use blockwise::internal::teach::History;

use super::{
    ArrowMode, CalculiMode, Companion, Drawing, LogicsState, ModelEdit, PaneState, SavedPlace,
    SearchState, Session, Start, View,
};

#[derive(Clone)]
#[cfg_attr(test, derive(strum::EnumDiscriminants), strum_discriminants(derive(strum::EnumIter)))]
pub enum Action {
    /// A query, and one of its answers.
    Show(usize, usize),
    SwitchTo(View),
    /// What the search has found for the posed text, if it is small.
    KeepResults(Option<Rc<str>>),
    /// The proof has given way to another.
    Rewind,
    Redraw {
        from: Drawing,
        to: Drawing,
    },
    /// A step, and the places whose folds would hide it.
    StepProof(Option<usize>, Vec<SavedPlace>),
    ToggleFold(SavedPlace),
    ToggleSequent(SavedPlace),
    ShowFullContext(bool),
    ShowNegations(bool),
    ShowBrackets(bool),
    ShowOutline(bool),
    ShowCompact(bool),
    ToggleOpened(SavedPlace),
    ChooseReason(Vec<usize>),
    ShowLogics(LogicsState),
    WatchSearch(SearchState),
    ProveByHand(usize, History),
    ProveLabelled(usize, SavedMoves),
    TakeForcedSteps(bool),
    OpenLesson(String),
    LeaveLesson,
    SetMode(CalculiMode),
    SetCalculus(Calculus),
    SetBeside(Option<Calculus>),
    SetOverlay(Option<Property>),
    SetCompanion(Companion),
    ToggleLayout,
    ExportCompanion(bool),
    Sketch(usize, Option<Rc<SavedDeduction>>),
    ClimbFrom(Start),
    ClimbTo(usize),
    CompareRestarts,
    HandlePane(PaneState),
    /// With the declarations of the query's logic, which a model that has none yet takes for its own.
    EditModel(ModelEdit, Option<Rc<str>>),
    SelectWorld(usize),
    SetFormulas(Rc<str>),
    SetArrowMode(ArrowMode),
    ChooseInModel(Vec<usize>),
}

impl Action {
    /// Whether there is only a position to lose, so that saving can wait for a pause.
    pub fn is_step(&self) -> bool {
        use Action::*;
        matches!(self, StepProof(..) | WatchSearch(_) | ShowLogics(_) | KeepResults(_))
    }
}

impl Session {
    pub fn apply(&mut self, action: Action) {
        let Session { view, proof, search, by_hand, lessons, calculi, models, .. } = self;
        use Action::*;
        match action {
            Show(query, answer) => self.show(query, answer),
            SwitchTo(tab) => (*view, self.logics.is_shown) = (tab, false),
            KeepResults(json) => self.results = json,
            Rewind => proof.rewind(),
            Redraw { from, to } => {
                if (from == Drawing::Blocks) != (to == Drawing::Blocks) {
                    proof.rewind();
                    self.answer = 0;
                }
                if to != Drawing::Blocks {
                    self.prefers_tableaux = to == Drawing::Tableau;
                }
                self.drawing = Some(to);
            }
            StepProof(step, in_the_way) => {
                (proof.step, proof.selected) = (step, None);
                proof.folded.retain(|place| !in_the_way.contains(place));
            }
            ToggleFold(place) => proof.folded = &proof.folded ^ &[place].into(),
            ToggleSequent(at) => proof.selected = (proof.selected != Some(at)).then_some(at),
            ShowFullContext(is_full) => proof.full_context = is_full,
            ShowNegations(is_on) => proof.shows_falsum = !is_on,
            ShowBrackets(is_on) => self.with_brackets = is_on,
            ShowOutline(is_on) => self.outline = Some(is_on),
            ShowCompact(is_on) => (proof.is_compact, proof.opened) = (is_on, Default::default()),
            ToggleOpened(place) => proof.opened = &proof.opened ^ &[place].into(),
            ChooseReason(path) => self.countermodel.chosen = path,
            ShowLogics(state) => (*view, self.logics) = (View::Proof, state),
            WatchSearch(state) => (*view, *search) = (View::Search, state),
            ProveByHand(query, moves) if moves.is_empty() => _ = by_hand.proofs.remove(&query),
            ProveByHand(query, moves) => _ = by_hand.proofs.insert(query, moves),
            ProveLabelled(query, moves) => _ = by_hand.labelled.insert(query, Rc::new(moves)),
            TakeForcedSteps(is_on) => by_hand.forced_steps = is_on,
            OpenLesson(id) => (lessons.current, lessons.is_shown) = (Some(id), true),
            LeaveLesson => lessons.is_shown = false,
            SetMode(mode) => calculi.mode = mode,
            SetCalculus(calculus) => calculi.calculus = calculus,
            SetBeside(calculus) => calculi.beside = calculus,
            SetOverlay(property) => calculi.overlay = property,
            // The blocks of the explicit calculus are narrow and tall; other proofs are wide.
            SetCompanion(it) => {
                (calculi.companion, calculi.side_by_side) = (it, it == Companion::Explicit)
            }
            ToggleLayout => calculi.side_by_side ^= true,
            ExportCompanion(is_on) => calculi.exports_companion = is_on,
            Sketch(query, sketch) => {
                calculi.sketches.remove(&query);
                calculi.sketches.extend(sketch.map(|sketch| (query, sketch)));
                (calculi.stage, calculi.panes) = Default::default();
            }
            ClimbFrom(start) => {
                (calculi.mode, calculi.start, calculi.stage) = (CalculiMode::Climb, start, 0);
                calculi.panes.clear();
            }
            ClimbTo(stage) => (calculi.stage, calculi.panes) = (stage, Vec::new()),
            CompareRestarts => *view = View::Restarts,
            HandlePane(pane) => {
                calculi.panes.retain(|it| it.title != pane.title);
                calculi.panes.push(pane);
            }
            EditModel(edit, logic) => {
                let is_drawing = matches!(edit, ModelEdit::Set(_) | ModelEdit::Type { .. });
                models.model.apply(edit);
                if is_drawing && models.model.logic.is_none() {
                    models.model.logic = logic;
                }
                models.is_given = false;
            }
            SelectWorld(world) => models.selected_world = world,
            SetFormulas(text) => {
                (models.formulas, models.chosen, models.is_given) = (text, Vec::new(), false)
            }
            SetArrowMode(mode) => models.arrows = mode,
            ChooseInModel(path) => models.chosen = path,
        }
    }
}
