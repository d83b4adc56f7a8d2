//! What the figures of the paper suppress: tracking, and the structure of Herbrand terms.

use super::Sequent;
use super::lineage::{Lineage, List, Tracked};
use crate::logic::{Problem, TermNode};
use crate::notation::{Letter, Names, Piece, Printer, Sign};

/// A longer tracking is shown by its end.
const LONGEST_TRACKING: usize = 12;

#[derive(Clone, Copy)]
pub struct Herbrand<'a> {
    pub problem: &'a Problem,
    pub lineage: &'a Lineage,
    pub names: &'a Names,
}

impl<'a> Herbrand<'a> {
    pub fn printer(&self) -> Printer<'a> {
        Printer::of(self.problem, self.names)
    }

    fn tracked(&self, tracked: Tracked) -> Vec<Piece> {
        match tracked {
            Tracked::World(world) => self.printer().prefix(world),
            Tracked::Term(term) => self.printer().term(term),
        }
    }

    pub fn tracking(&self, list: List) -> Vec<Piece> {
        let trackings = &self.lineage.trackings;
        let cells = trackings.cells(list).take(LONGEST_TRACKING);
        let mut parts: Vec<_> = cells.map(|at| self.tracked(trackings.get(at))).collect();
        if trackings.len(list) > LONGEST_TRACKING {
            parts.push(vec![Sign::Ellipsis.into()]);
        }
        parts.reverse();
        parts.join(&Piece::from(Sign::Comma))
    }

    /// `α = η_A(μ, X)` and `h₁ = h_A(μ, X)`, for the names in some sequents and in those equations.
    pub fn legend<'s>(&self, sequents: impl Iterator<Item = &'s Sequent>) -> Vec<Vec<Piece>> {
        let mut named = rustc_hash::FxHashSet::default();
        sequents.for_each(|sequent| named.extend(letters(&sequent.pieces())));
        let store = self.problem.store();
        let mut legend = Vec::new();
        for (&tracked, &tracking) in self.lineage.introduced.iter().rev() {
            let (name, function, source) = match tracked {
                Tracked::World(world) => {
                    let goal = store.last_transition(world).map(|step| step.goal);
                    (Piece::World(self.names.world(store, world)), 'η', goal)
                }
                Tracked::Term(term) => {
                    let source = match store.term(term) {
                        TermNode::Herbrand(source) => Some(source),
                        _ => None,
                    };
                    (
                        Piece::Herbrand(self.names.herbrand(store, term)),
                        'h',
                        source,
                    )
                }
            };
            let mut line = vec![name];
            let Some(source) = source.filter(|_| named.contains(&letters(&line)[0])) else {
                continue;
            };
            let formula = Piece::Subscript(self.printer().formula(source.formula));
            let function = Piece::Meta(function.into());
            line.extend([Sign::Equals.into(), function, formula, Sign::Open.into()]);
            line.extend(self.printer().prefix(source.prefix));
            line.extend(tracking.map(|_| Sign::Comma.into()));
            line.extend(self.tracking(tracking));
            line.push(Sign::Close.into());
            named.extend(letters(&line));
            legend.push(line);
        }
        legend.reverse();
        legend
    }
}

/// The names of worlds and Herbrand terms among some pieces.
fn letters(pieces: &[Piece]) -> Vec<Letter> {
    let of_piece = |piece: &Piece| match piece {
        Piece::World(name) | Piece::Herbrand(name) => vec![*name],
        Piece::Superscript(inner) | Piece::Subscript(inner) => letters(inner),
        _ => Vec::new(),
    };
    pieces.iter().flat_map(of_piece).collect()
}
