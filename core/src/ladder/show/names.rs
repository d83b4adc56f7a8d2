//! The names of the rules, as the paper prints them.

use crate::ladder::Rule;
use crate::logic::Side;
use crate::notation::{Piece, Sign};

/// Such as `(∨⊢)` or `(decide)`, brackets included.
pub fn rule_name(rule: Rule) -> Vec<Piece> {
    let word = |word: &str| Piece::Word(word.to_owned());
    let left = |sign: Sign| vec![sign.into(), Sign::Turnstile.into()];
    let right = |sign: Sign| vec![Sign::Turnstile.into(), sign.into()];
    let raised = |letter| Piece::Superscript(vec![word(letter)]);
    let lowered = |side: Side| Piece::Subscript(vec![word(side.pick("L", "R"))]);
    let necessary = Piece::Necessary(String::new());
    let name = match rule {
        Rule::Axiom => vec![word("axiom")],
        Rule::Decide => vec![word("decide")],
        Rule::Restart => vec![word("restart")],
        Rule::Open => vec![word("open")],
        Rule::AndLeft => left(Sign::And),
        Rule::OrLeft => left(Sign::Or),
        Rule::OrSwapped => [left(Sign::Or), vec![Sign::Star.into()]].concat(),
        Rule::OrBlock { kept, .. } | Rule::OrShared { kept, .. } => {
            [left(Sign::Or), vec![lowered(kept), raised("B")]].concat()
        }
        Rule::ImpliesLeft => left(Sign::Implies),
        Rule::ImpliesSegment => [left(Sign::Implies), vec![raised("S")]].concat(),
        Rule::BoxLeft(_) => vec![necessary, Sign::Turnstile.into()],
        Rule::ExistsLeft => left(Sign::Exists),
        Rule::ForallLeft(_) => left(Sign::Forall),
        Rule::AndRight => right(Sign::And),
        Rule::OrRight => right(Sign::Or),
        Rule::ImpliesRight => right(Sign::Implies),
        Rule::BoxRight(_) | Rule::BoxScope => vec![Sign::Turnstile.into(), necessary],
        Rule::StrictRight(_) => vec![Sign::Turnstile.into(), necessary, Sign::Implies.into()],
        Rule::ForallRight => right(Sign::Forall),
        Rule::ExistsRight(_) => right(Sign::Exists),
    };
    [vec![Sign::Open.into()], name, vec![Sign::Close.into()]].concat()
}
