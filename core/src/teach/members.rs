//! Where the members of Γ and Δ come from, in the user's terms.

use crate::kernel::{Derivation, Expression, Inference, Member, Origin, Place, Prefix, Rule, Span};
use crate::syntax::line_and_column;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Provenance {
    Given(Member),
    /// The new disjunct of the block with this index.
    Case(usize),
    LocalAssumption,
    Carrier,
}

impl Provenance {
    /// For a member of Γ in the base sequent of an inference.
    pub fn of_statement(derivation: &Derivation, place: Place, statement: Expression) -> Self {
        let blocks = derivation.blocks();
        let below = |&block: &usize| Some(blocks[block].opened_by.first()?.block);
        let case = std::iter::successors(Some(place.block), below)
            .find(|&block| blocks[block].disjunct == Some(statement));
        case.map(Provenance::Case)
            .or_else(|| given(derivation.problem().program(), statement))
            .unwrap_or(Provenance::LocalAssumption)
    }

    pub fn of_goal(derivation: &Derivation, goal: Expression) -> Self {
        given(derivation.problem().goals(), goal).unwrap_or(Provenance::Carrier)
    }

    pub fn span(self) -> Option<Span> {
        match self {
            Provenance::Given(member) => Some(member.span).filter(|span| span.start < span.end),
            _ => None,
        }
    }

    /// Such as "line 3". `source` is the text of the specification, or empty where no one sees it.
    pub fn label(self, source: &str) -> String {
        match self {
            Provenance::Given(member) if member.origin == Origin::Falsum => "rewriting".to_owned(),
            Provenance::Given(_) if source.is_empty() => "given".to_owned(),
            Provenance::Given(member) => {
                format!("line {}", line_and_column(source, member.span.start).0)
            }
            Provenance::Case(block) => format!("case of block {}", block + 1),
            Provenance::LocalAssumption => "local assumption".to_owned(),
            Provenance::Carrier => "carrier".to_owned(),
        }
    }
}

fn given(members: &[Member], expression: Expression) -> Option<Provenance> {
    let is_it = |member: &&Member| member.formula.at(Prefix::ROOT) == expression;
    members.iter().find(is_it).copied().map(Provenance::Given)
}

/// Whether the world of the block's new disjunct is a prefix of the goal's.
pub fn is_modular_restart(derivation: &Derivation, block: usize, goal: Expression) -> bool {
    let store = derivation.problem().store();
    let disjunct = derivation.blocks()[block].disjunct;
    disjunct.is_none_or(|disjunct| store.is_prefix(disjunct.prefix, goal.prefix))
}

/// The blocks that have no open leaf, and yet no axiom that uses their new disjunct.
pub fn uncanceled_blocks(derivation: &Derivation) -> Vec<usize> {
    let is_open = |inference: &Inference| inference.rule == Rule::Open;
    let blocks = derivation.blocks().iter().enumerate();
    blocks
        .filter(|(_, block)| !block.is_canceled() && !block.inferences.iter().any(is_open))
        .map(|(index, _)| index)
        .collect()
}
