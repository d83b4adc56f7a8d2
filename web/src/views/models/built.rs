//! A model's text, once it is read and laid out.

use std::collections::BTreeSet;
use std::rc::Rc;

use blockwise::internal::figure::Graph;
use blockwise::internal::kernel::{Problem, Regime, Symbol};
use blockwise::internal::modelling::{self, Arrows, ArrowsShown, Frames, ModelLogic, NamedModel};
use yew::prelude::*;

use crate::session::{ArrowMode, ModelEdit, ModelText};
use crate::shared::Shared;
use crate::views::countermodel::RULER;
use crate::widgets::choice;

/// In ems, for the margins of the sheet and for arrows that bend.
const SPARE_WIDTH: f32 = 4.0;

pub struct Built {
    /// What the text box shows for it.
    pub text: Rc<str>,
    /// Every world has a place.
    pub model: NamedModel,
    /// Its own, whether or not the text declares it.
    pub logic: Option<ModelLogic>,
    arrows: Arrows,
    pub frames: Frames,
    pub graph: Shared<Graph>,
    /// For each edge of the graph, whether it is there only because the logic implies it.
    pub is_implied: Vec<bool>,
    /// Is told how wide its drawing may be, in ems. Worlds that the user has not placed keep to that.
    pub on_room: Callback<f32>,
}

fn frames_of(
    model: &NamedModel,
    logic: &Option<ModelLogic>,
    regime: &Regime,
    arrows: Arrows,
) -> Frames {
    match model.logic == *logic {
        true => Frames::new(model, regime, arrows),
        false => Frames::new(&NamedModel { logic: logic.clone(), ..model.clone() }, regime, arrows),
    }
}

impl Built {
    /// For a formula with other modalities than the query's.
    pub fn frames_for(&self, regime: &Regime) -> Frames {
        frames_of(&self.model, &self.logic, regime, self.arrows)
    }

    pub fn changed(&self, change: impl FnOnce(&mut NamedModel)) -> Rc<str> {
        let mut model = self.model.clone();
        change(&mut model);
        model.to_string().into()
    }

    pub fn edit(&self, change: impl FnOnce(&mut NamedModel)) -> ModelEdit {
        ModelEdit::Set(self.changed(change))
    }
}

/// With no text yet, it has `worlds` worlds.
#[hook]
pub fn use_built(
    text: &ModelText,
    worlds: usize,
    problem: Shared<Problem>,
    mode: ArrowMode,
) -> Shared<Built> {
    let room = use_state_eq(|| f32::INFINITY);
    let given = (text.text.clone(), text.logic.clone(), worlds, problem, mode, *room);
    Shared::from(use_memo(given, |(text, declarations, worlds, problem, mode, width)| {
        let (mut model, text) = match modelling::read(text) {
            Ok(model) => (model, text.clone()),
            Err(_) => {
                let mut model = NamedModel::default();
                (0..*worlds.max(&1)).for_each(|_| _ = model.add_world(None));
                let text = if text.is_empty() { model.to_string().into() } else { text.clone() };
                (model, text)
            }
        };
        let (arrows, shown) = match mode {
            ArrowMode::Hidden => (Arrows::Closed, ArrowsShown::Given),
            ArrowMode::Shown => (Arrows::Closed, ArrowsShown::all_for(&model, problem)),
            ArrowMode::AsDrawn => (Arrows::AsTheyStand, ArrowsShown::Given),
        };
        let logic = model.logic.clone().or_else(|| ModelLogic::read(declarations.as_ref()?).ok());
        let frames = frames_of(&model, &logic, problem.regime(), arrows);
        model.place_all(&frames, &RULER, width - SPARE_WIDTH);
        let graph = Shared::new(model.graph(&frames, shown));
        let drawn = BTreeSet::from_iter(model.arrows.iter().map(|arrow| (arrow.from, arrow.to)));
        let is_implied = graph.edges.iter().map(|it| !drawn.contains(&(it.from, it.to))).collect();
        let on_room = Callback::from(move |width| room.set(width));
        Built { text, model, logic, arrows, frames, graph, is_implied, on_room }
    }))
}

/// What the editor offers to draw.
#[derive(Clone, PartialEq)]
pub struct Vocabulary {
    /// Each with its arity.
    pub predicates: BTreeSet<(String, usize)>,
    /// There is at least one.
    pub modalities: Vec<String>,
    pub is_first_order: bool,
}

impl Vocabulary {
    pub fn of<'a>(model: &NamedModel, problems: impl Iterator<Item = &'a Problem>) -> Vocabulary {
        let facts = model.worlds.iter().flat_map(|world| &world.facts);
        let mut predicates =
            BTreeSet::from_iter(facts.map(|(it, those)| (it.clone(), those.len())));
        let mut modalities = BTreeSet::from_iter(model.modalities().into_iter().map(str::to_owned));
        let mut is_first_order = !model.individuals().is_empty();
        for problem in problems {
            let (store, regime, signature) =
                (problem.store(), problem.regime(), problem.signature());
            let own = signature.predicates.iter().filter(|it| it.0 != Symbol::IDENTITY);
            predicates.extend(own.map(|&(it, arity)| (store.name(it).to_owned(), arity)));
            let parts = store.subformulas(problem.sentences()).into_iter();
            let used = parts.filter_map(|part| store.node(part).modality());
            let all = used.chain(regime.modalities().skip(1));
            modalities.extend(all.map(|modality| regime.name(modality).to_owned()));
            is_first_order |= signature.has_quantifiers || !signature.functions.is_empty();
        }
        modalities.extend(modalities.is_empty().then(String::new));
        Vocabulary { predicates, modalities: modalities.into_iter().collect(), is_first_order }
    }

    /// The one that is wanted if it is there, and else the first.
    pub fn modality(&self, wanted: &Option<String>) -> &String {
        self.modalities
            .iter()
            .find(|&it| Some(it) == wanted.as_ref())
            .unwrap_or(&self.modalities[0])
    }

    /// A drop-down list, if there is a choice.
    pub fn choice(&self, label: &'static str, chosen: &UseStateHandle<Option<String>>) -> Html {
        let shown = |name: &String| if name.is_empty() { "□".to_owned() } else { name.clone() };
        let (names, setter) = (self.modalities.clone(), chosen.setter());
        let at = names.iter().position(|it| it == self.modality(chosen)).unwrap_or(0);
        let on_change = Callback::from(move |at: usize| setter.set(Some(names[at].clone())));
        html! {
            if self.modalities.len() > 1 {
                { choice(label, self.modalities.iter().map(shown).enumerate(), at, on_change) }
            }
        }
    }
}

/// By its name, so that it stays the same when another comes to stand before it.
#[hook]
pub fn use_modality(vocabulary: &Vocabulary) -> UseStateHandle<Option<String>> {
    let chosen = use_state_eq(|| None);
    let setter = chosen.setter();
    use_effect_with(vocabulary.modality(&chosen).clone(), move |it| setter.set(Some(it.clone())));
    chosen
}
