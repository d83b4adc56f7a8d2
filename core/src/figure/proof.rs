//! A checked derivation of any calculus, ready to be shown.

use std::any::Any;
use std::ops::Range;
use std::rc::Rc;

use indexmap::{IndexMap, IndexSet};
use itertools::Itertools;
use rustc_hash::FxBuildHasher;

use super::compact::leads;
use super::elision::Above;
use super::neutral::{Drawable, Instance, Manner, NeutralInference, Style};
use super::{Explanation, Stride, View, rule_name};
use crate::kernel::{Calculus, Expression, Focus, Place, Problem};
use crate::notation::{Names, Piece, Printer};

/// Making one takes a pass over the derivation; after that, a block costs only its own size.
pub struct ProofFigure {
    pub(super) drawable: Box<dyn Drawable>,
    pub(super) style: Style,
    pub(super) inferences: Vec<NeutralInference>,
    /// The inferences of each block.
    pub(super) blocks: Vec<Vec<usize>>,
    /// For each block, the inferences that lead to it.
    pub(super) splits: Vec<Vec<Place>>,
    /// Each world and witness in order of appearance, with the inference that introduces it.
    pub(super) introduced: IndexMap<Instance, usize, FxBuildHasher>,
    pub(super) names: Rc<Names>,
    pub(super) above: Vec<Above>,
    /// For each inference, the lowest of its compact step. Only SCLP has any.
    pub(super) leads: Vec<usize>,
    /// For each inference, the first that has it as a premise, and where its subtree ends.
    below: Vec<Option<usize>>,
    ends: Vec<usize>,
    /// Whether any inference spends its principal.
    is_spending: bool,
    /// Each occurrence with each inference that works on it, in order.
    uses: Vec<(usize, usize)>,
    /// The inferences block by block, without the open leaves.
    steps: Vec<Place>,
}

impl ProofFigure {
    pub(super) fn assemble(
        drawable: impl Drawable,
        style: Style,
        inferences: Vec<NeutralInference>,
        names: Rc<Names>,
    ) -> ProofFigure {
        let count = inferences.iter().filter(|it| it.place.inference == 0).count();
        let (mut blocks, mut splits) = (vec![Vec::new(); count], vec![Vec::new(); count]);
        let (mut below, mut ends) = (vec![None; inferences.len()], vec![0; inferences.len()]);
        let (mut introduced, mut uses) = (IndexMap::default(), Vec::new());
        for (at, inference) in inferences.iter().enumerate() {
            blocks[inference.place.block].push(at);
            uses.extend(inference.principals.iter().map(|&principal| (principal, at)));
            for &premise in &inference.premises {
                let NeutralInference { place, disjunct, .. } = inferences[premise];
                // A lemma stands on nothing.
                if place.inference > 0 || disjunct.is_some() {
                    below[premise].get_or_insert(at);
                }
                splits[place.block].extend(disjunct.map(|_| inference.place));
            }
            if let Some(instance) = inference.instance.filter(|_| inference.introduces) {
                introduced.entry(instance).or_insert(at);
                instance.name(&names, drawable.problem().store());
            }
        }
        for (at, inference) in inferences.iter().enumerate().rev() {
            let onward = |end: usize, &premise: &usize| {
                if premise == end && below[end] == Some(at) { ends[end] } else { end }
            };
            ends[at] = inference.premises.iter().fold(at + 1, onward);
        }
        splits.iter_mut().for_each(|splits| splits.sort_unstable());
        let made = inferences.iter().filter(|it| it.rule.is_some());
        ProofFigure {
            steps: made.map(|it| it.place).sorted_unstable().collect(),
            is_spending: inferences.iter().any(|it| it.spends),
            above: Above::survey(&drawable, style.manner, &inferences),
            leads: match style.manner {
                Manner::Focused => leads(&inferences, &below),
                _ => Vec::new(),
            },
            drawable: Box::new(drawable),
            uses: uses.into_iter().sorted_unstable().collect(),
            style,
            inferences,
            blocks,
            splits,
            introduced,
            names,
            below,
            ends,
        }
    }

    pub fn problem(&self) -> &Problem {
        self.drawable.problem()
    }

    /// `None` for the labelled calculus.
    pub fn calculus(&self) -> Option<Calculus> {
        self.style.calculus
    }

    /// The calculus, as `--calculus` and the rule reference name it.
    pub fn calculus_key(&self) -> &'static str {
        self.style.calculus.map_or("labelled", Calculus::key)
    }

    /// What stands in the box beside a block.
    pub fn label(&self, block: usize) -> String {
        self.drawable.label(block)
    }

    /// From left to right.
    pub fn zone_names(&self) -> Vec<&'static str> {
        self.style.zones.concat()
    }

    pub fn names(&self) -> &Names {
        &self.names
    }

    /// Prints with the names that the figure gives to worlds and terms.
    pub fn printer(&self) -> Printer<'_> {
        self.printer_for(self.problem())
    }

    /// The same, with the formulas as a view shows them.
    pub fn printer_in(&self, view: &View) -> Printer<'_> {
        let printer = self.printer().with_brackets(view.with_brackets);
        printer.with_negations(view.with_negations && self.sclp().is_some())
    }

    /// The same for a problem that has grown from the figure's own.
    pub fn printer_for<'a>(&'a self, problem: &'a Problem) -> Printer<'a> {
        Printer::of(problem, &self.names)
    }

    pub fn block_count(&self) -> usize {
        self.blocks.len()
    }

    /// How many inferences and open leaves a block has, if there is such a block.
    pub fn block_size(&self, block: usize) -> Option<usize> {
        self.blocks.get(block).map(Vec::len)
    }

    /// The inferences in the order of stepping: step n makes `steps()[n - 1]`.
    pub fn steps(&self) -> &[Place] {
        &self.steps
    }

    /// The step that makes this inference. An open leaf has none.
    pub fn step_of(&self, place: Place) -> Option<usize> {
        self.steps.binary_search(&place).ok().map(|at| at + 1)
    }

    /// The longest stride that begins with this inference.
    pub fn stride_of(&self, place: Place) -> Stride {
        if place.inference == 0 { Stride::Block } else { self.at(place).stride }
    }

    pub fn rule_name(&self, place: Place) -> Vec<Piece> {
        rule_name(self.at(place).rule.unwrap_or("open"))
    }

    /// `source` is the text of the specification, for its line numbers. If it is empty, no line is cited.
    pub fn explain(&self, place: Place, source: &str) -> Explanation {
        self.drawable.explain(self, place, source)
    }

    pub fn premises(&self, place: Place) -> impl Iterator<Item = Place> {
        self.at(place).premises.iter().map(|&premise| self.inferences[premise].place)
    }

    /// An inference, and those below it in its block.
    pub fn downward(&self, place: Place) -> impl Iterator<Item = Place> {
        let branch = std::iter::successors(Some(self.index(place)), |&at| self.below[at]);
        branch.map(|at| self.inferences[at].place).take_while(move |it| it.block == place.block)
    }

    pub fn focus(&self, place: Place) -> Focus {
        let [statement, goal] = self.at(place).focus.map(|it| self.drawable.expression(it?));
        Focus { statement, goal }
    }

    /// The statements and the goals of an inference's base, oldest first, each list with its name.
    /// Without an inference, all that are in any sequent.
    pub fn residents(&self, place: Option<Place>) -> [(&'static str, Vec<Expression>); 2] {
        let [left, right] = self.style.zones.map(<[_]>::len);
        let is_focused = self.style.manner == Manner::Focused;
        let sides = match is_focused {
            true => [("program Γ", 0..1), ("restart Δ", left + right - 1..left + right)],
            false => [("statements", 0..left), ("goals", left..left + right)],
        };
        sides.map(|(name, zones)| {
            let mut present: Vec<usize> = match place.map(|place| self.index(place)) {
                Some(at) => {
                    zones.clone().flat_map(|zone| self.members(at, zone)).sorted().collect()
                }
                None => {
                    let all = self.inferences.iter().flat_map(|it| it.arrivals.clone());
                    all.filter(|&each| zones.contains(&self.drawable.zone_of(each))).collect()
                }
            };
            // There the given goals arrive last first, so that Δ shows them as they were typed.
            if is_focused && zones.start > 0 {
                present.reverse();
            }
            let expressions = present.into_iter().filter_map(|it| self.drawable.expression(it));
            (name, IndexSet::<_, FxBuildHasher>::from_iter(expressions).into_iter().collect())
        })
    }

    /// What the checker gave, if it is of this type.
    pub(super) fn checked<T: Drawable>(&self) -> Option<&T> {
        (&*self.drawable as &dyn Any).downcast_ref()
    }

    pub(super) fn index(&self, place: Place) -> usize {
        self.blocks[place.block][place.inference]
    }

    pub(super) fn at(&self, place: Place) -> &NeutralInference {
        &self.inferences[self.index(place)]
    }

    /// The occurrences in a zone of an inference's base, newest first.
    pub(super) fn members(&self, at: usize, zone: usize) -> impl Iterator<Item = usize> {
        let is_spent = move |occurrence: usize| {
            let spends = |it: usize| self.inferences[it].spends && at < self.ends[it];
            self.is_spending
                && self.users(occurrence, 0..at).any(spends)
                && self.next_use(occurrence, at).is_none()
        };
        self.drawable.members(at, zone).filter(move |&occurrence| !is_spent(occurrence))
    }

    /// The first inference at or above `at` that works on an occurrence.
    pub(super) fn next_use(&self, occurrence: usize, at: usize) -> Option<usize> {
        self.users(occurrence, at..self.ends[at]).next()
    }

    fn users(&self, occurrence: usize, among: Range<usize>) -> impl Iterator<Item = usize> {
        let from = |at| self.uses.partition_point(|&it| it < (occurrence, at));
        self.uses[from(among.start)..from(among.end)].iter().map(|&(_, user)| user)
    }

    /// The inference that made an occurrence, the one that made its principal, and so on down to
    /// one that works on a formula of the end-sequent.
    pub(super) fn origins(&self, occurrence: usize) -> impl Iterator<Item = &NeutralInference> {
        let origin = |occurrence: usize| {
            let entry = self.inferences.partition_point(|it| it.arrivals.end <= occurrence);
            Some(&self.inferences[self.below[entry]?])
        };
        std::iter::successors(origin(occurrence), move |it| origin(*it.principals.first()?))
    }
}
