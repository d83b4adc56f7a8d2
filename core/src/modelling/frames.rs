//! A model without its facts: which conditions its relations and domains meet, and how to meet more.

use super::{Arrows, ModelLogic, NamedArrow, NamedModel, shown_name};
use crate::figure::Prose;
use crate::kernel::{
    Arrow, Condition, Element, Frame, Kind, Law, Link, Modality, Model, Regime, Relations,
    Violation, World,
};
use crate::notation::Piece;

/// The page waits for the test of a condition, and for a closing.
const MOST_TESTS: usize = 400_000;
const MOST_TESTS_IN_CLOSING: usize = 4_000_000;

/// The worlds, the domains, and a relation for each modality.
pub struct Frames {
    /// The given one, and as K any further modality that the model names.
    pub regime: Regime,
    pub relations: Relations,
    /// What adds arrows to those that are drawn. It has the modalities of `regime`.
    pub(super) implying: Regime,
    /// With no facts and no functions.
    pub(super) bare: Model,
    /// In order, so that an element is an index. A model that names none has one.
    pub(super) individuals: Vec<String>,
    worlds: Vec<String>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Standing {
    Met,
    Violated(Violation),
    /// There are too many worlds to try.
    Unknown,
}

fn budget(mut left: usize) -> impl FnMut() -> bool {
    move || left.checked_sub(1).map(|rest| left = rest).is_some()
}

impl Frames {
    /// A model that has a logic of its own gets the arrows which that implies, whatever the regime.
    pub fn new(named: &NamedModel, regime: &Regime, arrows: Arrows) -> Frames {
        let mut individuals = Vec::from_iter(named.individuals().into_iter().map(str::to_owned));
        individuals.extend(individuals.is_empty().then(|| "d1".to_owned()));
        let (mut regime, mut bare) = (regime.clone(), Model::default());
        for world in &named.worlds {
            let exists = |name| world.domain.is_empty() || world.domain.contains(name);
            let domain = (0..).zip(&individuals).filter(|(_, name)| exists(*name));
            bare.worlds.push(World { domain: domain.map(|it| it.0).collect(), ..World::default() });
        }
        for NamedArrow { from, modality: name, to } in &named.arrows {
            let modality = regime.find(name).unwrap_or_else(|| regime.declare(name, Kind::K));
            bare.arrows.push(Arrow { from: *from, to: *to, modality });
        }
        let worlds = named.worlds.iter().map(|world| world.name.clone()).collect();
        for own in named.logic.iter().map(|it| &it.regime) {
            for name in own.modalities().map(|it| own.name(it)) {
                _ = regime.find(name).unwrap_or_else(|| regime.declare(name, Kind::K));
            }
        }
        let implying = match (arrows, &named.logic) {
            (Arrows::AsTheyStand, _) => ModelLogic::default().imposed_on(&regime),
            (Arrows::Closed, Some(own)) if own.regime != regime => own.imposed_on(&regime),
            (Arrows::Closed, _) => regime.clone(),
        };
        let relations = Relations::generated(&implying, bare.worlds.len(), &bare.arrows);
        Frames { regime, relations, implying, bare, individuals, worlds }
    }

    pub(super) fn element(&self, name: &str) -> Option<Element> {
        let index = self.individuals.binary_search_by_key(&name, String::as_str).ok()?;
        Some(index as Element)
    }

    pub fn world_name(&self, world: usize) -> Vec<Piece> {
        shown_name(&self.worlds[world])
    }

    /// Every arrow of one modality that counts.
    pub fn all_arrows(&self, modality: Modality) -> impl Iterator<Item = Arrow> {
        (0..self.worlds.len()).flat_map(move |from| {
            let seen = self.relations.accessible(modality, from).iter();
            seen.map(move |&to| Arrow { from, to, modality })
        })
    }

    fn named(&self, Arrow { from, to, modality }: Arrow) -> NamedArrow {
        NamedArrow { from, modality: self.regime.name(modality).to_owned(), to }
    }

    pub fn standing(&self, law: Law) -> Standing {
        let frame = Frame { model: &self.bare, relations: &self.relations };
        match frame.violation(law, &mut budget(MOST_TESTS)) {
            Some(None) => Standing::Met,
            Some(Some(violation)) => Standing::Violated(violation),
            None => Standing::Unknown,
        }
    }

    /// A clause that names the worlds of which a law fails.
    pub fn witnesses(&self, violation: &Violation) -> Prose {
        use Condition::*;
        let (template, order): (_, &[usize]) = match violation.law.condition {
            Serial => ("{} sees no world", &[0]),
            Reflexive => ("{} does not see itself", &[0]),
            Symmetric => ("{} sees {}, which does not see it", &[0, 1]),
            Transitive => ("{} sees {} and that sees {}, but {} does not", &[0, 1, 2, 0]),
            Euclidean if violation.worlds[1] == violation.worlds[2] => {
                ("{} sees {}, which does not see itself", &[0, 1])
            }
            Euclidean => ("{} sees {} and {}, but {} does not see {}", &[0, 1, 2, 1, 2]),
            Dense => ("{} sees {}, but not in two steps", &[0, 1]),
            Convergent if violation.worlds[1] == violation.worlds[2] => {
                ("{} sees {}, which sees no world", &[0, 1])
            }
            Convergent => ("{} sees {} and {}, which see no world in common", &[0, 1, 2]),
            Connected => ("{} sees {} and {}, and neither sees the other", &[0, 1, 2]),
            Deterministic => ("{} sees both {} and {}", &[0, 1, 2]),
            Inclusion => ("{} sees {} by it, but not by the modality that it extends", &[0, 1]),
            Converse => ("{} sees {}, which does not see it by the converse", &[0, 1]),
            Increasing => ("{} sees {}, which lacks its {}", &[0, 1]),
            Decreasing => ("{} sees {}, whose {} it lacks", &[0, 1]),
            Constant => ("{} differs from {}, which lacks {}", &[0, 1]),
            Nonempty => ("{} has no individual", &[0]),
        };
        let worlds = order.iter().map(|&at| self.world_name(violation.worlds[at]));
        let individual = violation.individual.map(|it| shown_name(&self.individuals[it as usize]));
        Prose::new(template, worlds.chain(individual))
    }

    /// Arrows with which the law is met: the fewest, if it has a least closure. `None` if no arrows
    /// would do, or if there are too many worlds.
    pub fn closing(&self, law: Law) -> Option<Vec<NamedArrow>> {
        let (mut model, mut go_on) = (self.bare.clone(), budget(MOST_TESTS_IN_CLOSING));
        loop {
            let relations = Relations::generated(&self.implying, model.worlds.len(), &model.arrows);
            let frame = Frame { model: &model, relations: &relations };
            let Some(violation) = frame.violation(law, &mut go_on)? else {
                let added = &model.arrows[self.bare.arrows.len()..];
                return Some(added.iter().map(|&arrow| self.named(arrow)).collect());
            };
            // Making the relations costs about as much as this many tests.
            (0..model.arrows.len()).all(|_| go_on()).then_some(())?;
            let arrow = |(from, to)| Arrow { from, to, modality: law.modality };
            let wanted = remedy(frame, &violation)?.into_iter().map(arrow);
            model.arrows.extend(wanted.filter(|&arrow| !relations.holds(arrow)));
        }
    }
}

impl NamedModel {
    /// With every arrow that the logic implies drawn, so that it needs no logic.
    pub fn closed(&self, logic: &ModelLogic) -> NamedModel {
        let frames = Frames::new(self, &logic.regime, Arrows::Closed);
        let all = frames.regime.modalities().flat_map(|modality| frames.all_arrows(modality));
        let mut closed = NamedModel { logic: None, ..self.clone() };
        closed.arrows.extend(all.map(|arrow| frames.named(arrow)));
        closed
    }
}

impl Law {
    /// Whether adding arrows can always bring it about.
    pub fn can_be_closed(self) -> bool {
        self.condition.row().cases[0].iter().all(|link| matches!(link, Link::Sees(..)))
    }
}

/// The whole least closure. Or else the links of the first case, where the last of the witnesses
/// serves as the world that is asked for.
fn remedy(frame: Frame, Violation { law, worlds, .. }: &Violation) -> Option<Vec<(usize, usize)>> {
    if law.condition.has_least_closure() {
        let (count, modality) = (frame.model.worlds.len(), Modality::UNNAMED);
        let pairs = |relations: &Relations, modality| {
            let from =
                |from| relations.accessible(modality, from).iter().map(move |&to| (from, to));
            Vec::from_iter((0..count).flat_map(from))
        };
        let given = pairs(frame.relations, law.modality).into_iter();
        let given = Vec::from_iter(given.map(|(from, to)| Arrow { from, to, modality }));
        let regime = Regime::new(Kind::K.with(law.condition)?);
        return Some(pairs(&Relations::generated(&regime, count, &given), modality));
    }
    let world = |at: usize| worlds[at.min(worlds.len() - 1)];
    let pair = |link: &Link| match *link {
        Link::Sees(from, to) => Some((world(from), world(to))),
        _ => None,
    };
    law.condition.row().cases[0].iter().map(pair).collect()
}
