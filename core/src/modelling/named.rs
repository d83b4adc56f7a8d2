//! A model as its author has it, and the changes that the editor makes to it.

use std::collections::{BTreeMap, BTreeSet};

use super::ModelLogic;
use crate::figure::element_name;
use crate::kernel::{Countermodel, Element, Fact};
use crate::layout::diagram::Point;
use crate::notation::unicode;
use crate::syntax::nfkc;

// A release may raise these limits, and never lowers them.
pub const MAX_MODEL_BYTES: usize = 1 << 20;
pub const MAX_WORLDS: usize = 300;
pub const MAX_ARROWS: usize = 20_000;
pub const MAX_MODALITIES: usize = 50;
pub const MAX_INDIVIDUALS: usize = 1_000;
/// Of a coordinate, in ems. TeX cannot measure much more.
pub const FARTHEST: f32 = 500.0;

/// A predicate or a function, with its arguments.
pub type Applied = (String, Vec<String>);

#[derive(Clone, Debug, Default, PartialEq)]
pub struct NamedModel {
    /// A query is asked at the first. A model that was read has at least one.
    pub worlds: Vec<NamedWorld>,
    pub arrows: BTreeSet<NamedArrow>,
    /// A constant that has no value here stands for the individual of its name.
    pub functions: BTreeMap<Applied, String>,
    /// `None` if the text has no declaration. The model is then read in the logic around it.
    pub logic: Option<ModelLogic>,
    /// To be evaluated in it. They are not yet read.
    pub formulas: Vec<String>,
    /// Each with its `%` or `#`.
    pub comments: Vec<String>,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct NamedWorld {
    pub name: String,
    /// Of its centre, in ems with y down.
    pub place: Option<Point>,
    /// If this is empty, every individual of the model exists here.
    pub domain: BTreeSet<String>,
    pub facts: BTreeSet<Applied>,
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct NamedArrow {
    pub from: usize,
    /// Empty for the unnamed box.
    pub modality: String,
    pub to: usize,
}

impl NamedModel {
    /// With no atom and no arrow.
    pub fn with_worlds(count: usize) -> NamedModel {
        let world = |index| NamedWorld { name: format!("w{index}"), ..NamedWorld::default() };
        NamedModel { worlds: (0..count).map(world).collect(), ..NamedModel::default() }
    }

    /// With the names that its figure has.
    pub fn of(countermodel: &Countermodel) -> NamedModel {
        let (problem, model) = (countermodel.problem(), countermodel.model());
        let signature = problem.signature();
        let is_first_order = signature.has_quantifiers || !signature.functions.is_empty();
        let individual = |&element: &Element| nfkc(&unicode(&element_name(problem, element)));
        let applied = |(symbol, arguments): &Fact| {
            (problem.store().name(*symbol).to_owned(), arguments.iter().map(individual).collect())
        };
        let mut named = NamedModel::with_worlds(model.worlds.len());
        for (named, world) in named.worlds.iter_mut().zip(&model.worlds) {
            named.facts = world.facts.iter().map(applied).collect();
            named.domain = world.domain.iter().filter(|_| is_first_order).map(individual).collect();
        }
        named.arrows.extend(model.arrows.iter().map(|arrow| {
            let modality = problem.regime().name(arrow.modality).to_owned();
            NamedArrow { from: arrow.from, modality, to: arrow.to }
        }));
        let equation = |(term, value)| (applied(term), individual(value));
        named.functions = model.functions.iter().map(equation).collect();
        named
    }

    /// All that a domain, a fact or an equation names.
    pub fn individuals(&self) -> BTreeSet<&str> {
        let facts = self.worlds.iter().flat_map(|world| &world.facts);
        let arguments = facts.chain(self.functions.keys()).flat_map(|(_, arguments)| arguments);
        let domains = self.worlds.iter().flat_map(|world| &world.domain);
        arguments.chain(domains).chain(self.functions.values()).map(String::as_str).collect()
    }

    /// Without its comments and its layout.
    pub fn bare(&self) -> NamedModel {
        let mut bare = NamedModel { comments: Vec::new(), ..self.clone() };
        bare.worlds.iter_mut().for_each(|world| world.place = None);
        bare
    }

    pub fn modalities(&self) -> BTreeSet<&str> {
        self.arrows.iter().map(|arrow| arrow.modality.as_str()).collect()
    }

    /// Returns its index.
    pub fn add_world(&mut self, place: Option<Point>) -> usize {
        let mut names = (0..).map(|number| format!("w{number}"));
        let name = names.find(|name| self.worlds.iter().all(|world| world.name != *name));
        let name = name.expect("there is no last number");
        self.worlds.push(NamedWorld { name, ..NamedWorld::default() });
        let index = self.worlds.len() - 1;
        self.move_world(index, place.unwrap_or_else(|| self.free_place()));
        index
    }

    /// To the nearest half em, so that the text stays short.
    pub fn move_world(&mut self, world: usize, (x, y): Point) {
        let snapped = |at: f32| ((2.0 * at).round() / 2.0).clamp(-FARTHEST, FARTHEST) + 0.0;
        self.worlds[world].place = Some((snapped(x), snapped(y)));
    }

    pub fn remove_world(&mut self, world: usize) {
        self.worlds.remove(world);
        self.renumber(|end| (end != world).then(|| end - usize::from(end > world)));
    }

    pub fn make_first(&mut self, world: usize) {
        self.worlds[..=world].rotate_right(1);
        self.renumber(|end| Some(if end == world { 0 } else { end + usize::from(end < world) }));
    }

    fn renumber(&mut self, new: impl Fn(usize) -> Option<usize>) {
        let moved =
            |it: NamedArrow| Some(NamedArrow { from: new(it.from)?, to: new(it.to)?, ..it });
        self.arrows = std::mem::take(&mut self.arrows).into_iter().filter_map(moved).collect();
    }

    pub fn toggle_arrow(&mut self, arrow: NamedArrow) {
        if !self.arrows.remove(&arrow) {
            self.arrows.insert(arrow);
        }
    }

    pub fn toggle_fact(&mut self, world: usize, fact: Applied) {
        let facts = &mut self.worlds[world].facts;
        if !facts.remove(&fact) {
            facts.insert(fact);
        }
    }
}
