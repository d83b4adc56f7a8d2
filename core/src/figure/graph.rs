//! A countermodel as a graph of worlds, laid out from left to right by distance from world 0.

use std::collections::{BTreeMap, BTreeSet, VecDeque};

use super::Prose;
use super::arrows::drawn_arrows;
use crate::kernel::{Arrow, Countermodel, Element, Fact, Modality, Problem, Regime};
use crate::notation::{Letter, Piece, Sign, free_name, unicode};
use crate::syntax::LIST_PAIR;

#[derive(Clone, Debug, PartialEq)]
pub struct Graph {
    /// In the order of the model's worlds. The query fails at the first.
    pub worlds: Vec<Vertex>,
    /// Without the arrows that the regime implies.
    pub edges: Vec<Edge>,
    /// Equations such as `f(d₁) = d₂`, which hold at every world.
    pub functions: Vec<Vec<Piece>>,
    /// Which arrows are left out and which individuals exist nowhere, if any.
    pub note: Option<String>,
    /// The centres of the worlds in ems, if the user has placed them. Or else it is empty.
    pub places: Vec<(f32, f32)>,
    /// What the figure shows, as a sentence below it.
    pub claim: Prose,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Vertex {
    pub name: Vec<Piece>,
    /// The atoms that are true here.
    pub facts: Vec<Vec<Piece>>,
    /// Empty if the problem is propositional.
    pub domain: Vec<Vec<Piece>>,
    pub column: usize,
    /// From 0 at the top. Worlds of one column are at least 1 apart.
    pub row: f32,
}

/// All the arrows from one world to another, or to itself.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Edge {
    pub from: usize,
    pub to: usize,
    /// The names of the modalities. It is empty if all arrows of the graph are the unnamed box's.
    pub label: Vec<Piece>,
}

/// w₀, w₁ and so on.
pub fn world_name(world: usize) -> Vec<Piece> {
    let (letter, index) = ('w', Some(world));
    vec![Piece::World(Letter { letter, index })]
}

/// d₁, d₂ and so on, or another letter if the problem uses those.
pub fn element_name(problem: &Problem, element: Element) -> Vec<Piece> {
    vec![Piece::Herbrand(free_name(problem.store(), "deou", element as usize + 1))]
}

impl Vertex {
    /// Its atoms and its domain, as far as it has any.
    pub fn lists(&self) -> impl Iterator<Item = Vec<Piece>> {
        let lists = [(None, &self.facts), (Some(Piece::Word("domain: ".into())), &self.domain)];
        lists.into_iter().filter(|(_, items)| !items.is_empty()).map(|(opening, items)| {
            opening.into_iter().chain(items.join(&Piece::from(Sign::Comma))).collect()
        })
    }
}

impl Graph {
    pub fn of(countermodel: &Countermodel) -> Graph {
        Graph::with_names(countermodel, &[])
    }

    /// Individuals go by these names, as far as they have any.
    pub fn with_names(countermodel: &Countermodel, names: &[Option<String>]) -> Graph {
        let (problem, model) = (countermodel.problem(), countermodel.model());
        let signature = problem.signature();
        let is_first_order = signature.has_quantifiers || !signature.functions.is_empty();
        let (arrows, mut notes) = drawn_arrows(countermodel);
        let positions = positions(model.worlds.len(), &arrows);
        let element = |&element: &Element| match names.get(element as usize) {
            Some(Some(name)) => vec![Piece::Function(name.clone())],
            _ => element_name(problem, element),
        };
        notes.extend(nowhere(countermodel, &element));
        let applied = |head: fn(String) -> Piece, (symbol, arguments): &Fact| {
            if let (LIST_PAIR, [first, rest]) = (problem.store().name(*symbol), &arguments[..]) {
                let [open, bar, close] =
                    [Sign::OpenBracket, Sign::Bar, Sign::CloseBracket].map(|it| vec![it.into()]);
                return [open, element(first), bar, element(rest), close].concat();
            }
            let mut pieces = vec![head(problem.store().name(*symbol).to_owned())];
            if !arguments.is_empty() {
                let arguments: Vec<_> = arguments.iter().map(element).collect();
                pieces.push(Sign::Open.into());
                pieces.extend(arguments.join(&Piece::from(Sign::Comma)));
                pieces.push(Sign::Close.into());
            }
            pieces
        };
        let worlds = model.worlds.iter().zip(positions).enumerate();
        let worlds = worlds.map(|(index, (world, (column, row)))| Vertex {
            name: world_name(index),
            facts: (world.facts.iter()).map(|fact| applied(Piece::Predicate, fact)).collect(),
            domain: (world.domain.iter().filter(|_| is_first_order)).map(element).collect(),
            column,
            row,
        });
        let equation = |(term, value)| {
            let (term, value) = (applied(Piece::Function, term), element(value));
            (term != value).then(|| [term, vec![Sign::Equals.into()], value].concat())
        };
        Graph {
            worlds: worlds.collect(),
            edges: edges(problem.regime(), &arrows),
            functions: model.functions.iter().filter_map(equation).collect(),
            note: (!notes.is_empty()).then(|| notes.join(" ")),
            places: Vec::new(),
            claim: Prose::new("The query fails at {}.", [world_name(0)]),
        }
    }

    /// The same, with its columns broken into columns of at most this many worlds if it needs more
    /// rows than that.
    pub fn reflowed(&self, most: usize) -> Graph {
        let mut graph = self.clone();
        if self.worlds.iter().all(|world| world.row + 1.0 <= most as f32) {
            return graph;
        }
        let mut next = 0;
        for column in 0..self.worlds.len() {
            let own = (0..self.worlds.len()).filter(|&world| self.worlds[world].column == column);
            for worlds in Vec::from_iter(own).chunks(most) {
                for (row, &world) in worlds.iter().enumerate() {
                    let row = row as f32 + (most - worlds.len()) as f32 / 2.0;
                    (graph.worlds[world].column, graph.worlds[world].row) = (next, row);
                }
                next += 1;
            }
        }
        graph
    }
}

pub(crate) fn edges(regime: &Regime, arrows: &[Arrow]) -> Vec<Edge> {
    let is_labelled = arrows.iter().any(|arrow| arrow.modality != Modality::UNNAMED);
    let mut labels: BTreeMap<(usize, usize), Vec<Piece>> = BTreeMap::new();
    for arrow in arrows {
        let label = labels.entry((arrow.from, arrow.to)).or_default();
        if is_labelled {
            label.extend((!label.is_empty()).then_some(Sign::Comma.into()));
            label.push(match regime.name(arrow.modality) {
                "" => Piece::Necessary(String::new()),
                name => Piece::Word(name.to_owned()),
            });
        }
    }
    let edge = |((from, to), label)| Edge { from, to, label };
    labels.into_iter().map(edge).collect()
}

/// Column and row in a breadth-first spanning forest, each world level with the middle of those
/// that it leads to.
pub(crate) fn positions(world_count: usize, arrows: &[Arrow]) -> Vec<(usize, f32)> {
    let mut successors = vec![Vec::new(); world_count];
    arrows.iter().for_each(|arrow| successors[arrow.from].push(arrow.to));
    let mut positions = vec![(0, 0.0); world_count];
    let mut children = vec![Vec::new(); world_count];
    let mut is_placed = vec![false; world_count];
    let mut next_row = 0.0;
    for root in 0..world_count {
        if std::mem::replace(&mut is_placed[root], true) {
            continue;
        }
        let mut queue = VecDeque::from([root]);
        while let Some(world) = queue.pop_front() {
            for &next in &successors[world] {
                if !std::mem::replace(&mut is_placed[next], true) {
                    positions[next].0 = positions[world].0 + 1;
                    children[world].push(next);
                    queue.push_back(next);
                }
            }
        }
        let (mut order, mut pending) = (Vec::new(), vec![root]);
        while let Some(world) = pending.pop() {
            order.push(world);
            pending.extend(&children[world]);
        }
        for &world in order.iter().rev() {
            positions[world].1 = match (children[world].first(), children[world].last()) {
                (Some(&first), Some(&last)) => (positions[first].1 + positions[last].1) / 2.0,
                _ => {
                    next_row += 1.0;
                    next_row - 1.0
                }
            };
        }
    }
    positions
}

/// Where domains vary, a term may name an individual that no world has.
fn nowhere(countermodel: &Countermodel, name: &dyn Fn(&Element) -> Vec<Piece>) -> Option<String> {
    let model = countermodel.model();
    let mut named = BTreeSet::from_iter(model.functions.values());
    named.retain(|element| model.worlds.iter().all(|world| !world.domain.contains(element)));
    let names = named.iter().map(|element| unicode(&name(element)));
    (!named.is_empty())
        .then(|| format!("No world has {} in its domain.", Vec::from_iter(names).join(" or ")))
}
