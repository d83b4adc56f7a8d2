//! Every way in which a view can change the session.

use std::rc::Rc;

use blockwise::internal::kernel::Calculus;
use blockwise::internal::ladder::Property;
use blockwise::internal::saved::{SavedDeduction, SavedMoves};
use blockwise::internal::teach::History;

use super::{
    ArrowMode, CalculiMode, Companion, Drawing, LogicsState, ModelEdit, SavedPlace, SearchState,
    Session, Start, View,
};

pub enum Action {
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
    /// Turns to the Models view with this text. Undo brings back the model before it.
    OpenModel(Rc<str>),
    EditModel(ModelEdit),
    SelectWorld(usize),
    SetFormulas(Rc<str>),
    SetArrowMode(ArrowMode),
    ChooseInModel(Vec<usize>),
}

impl Session {
    pub fn apply(&mut self, action: Action) {
        let Session { view, proof, search, by_hand, lessons, calculi, models, .. } = self;
        use Action::*;
        match action {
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
                calculi.stage = 0;
            }
            ClimbFrom(start) => {
                (calculi.mode, calculi.start, calculi.stage) = (CalculiMode::Climb, start, 0)
            }
            ClimbTo(stage) => calculi.stage = stage,
            CompareRestarts => *view = View::Restarts,
            OpenModel(text) => {
                models.model.apply(ModelEdit::Set(text));
                (*view, models.selected_world, lessons.is_shown) = (View::Models, 0, false);
                if models.arrows == ArrowMode::AsDrawn {
                    models.arrows = ArrowMode::Hidden;
                }
            }
            EditModel(edit) => models.model.apply(edit),
            SelectWorld(world) => models.selected_world = world,
            SetFormulas(text) => (models.formulas, models.chosen) = (text, Vec::new()),
            SetArrowMode(mode) => models.arrows = mode,
            ChooseInModel(path) => models.chosen = path,
        }
    }
}
