//! The answer that a proof gives to a query with variables.

use super::{Block, Proof, Rule};
use crate::logic::{Formula, Origin, Prefix, Problem, Term};

/// The query holds for at least one of these tuples of values for its answer variables. An answer
/// with one tuple is definite.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Answer {
    /// No tuple at all means that the statements alone are inconsistent.
    pub alternatives: Vec<Vec<Term>>,
}

impl Problem {
    /// The rule that takes up the query afresh, if it has answer variables: a restart or, where
    /// the rewriting denied the query, a decide.
    pub fn query_rule(&self) -> Option<Rule> {
        self.answer_variables().first()?;
        let from_query = |members: &[crate::logic::Member]| -> Option<Formula> {
            members
                .iter()
                .find(|member| member.origin == Origin::Query)
                .map(|member| member.formula)
        };
        let restart = from_query(self.goals()).map(|goal| Rule::Restart(goal.at(Prefix::ROOT)));
        restart.or_else(|| Some(Rule::Decide(from_query(self.program())?.at(Prefix::ROOT))))
    }
}

impl Proof {
    /// `None` if the query has no answer variables.
    pub fn answer(&self) -> Option<Answer> {
        let query_rule = self.problem().query_rule()?;
        let width = self.problem().answer_variables().len();
        let mut alternatives = Vec::new();
        for place in self
            .places()
            .filter(|&place| self.inference(place).rule == query_rule)
        {
            let values = chosen_terms(&self.blocks()[place.block], place.inference + 1, width);
            if !alternatives.contains(&values) {
                alternatives.push(values);
            }
        }
        Some(Answer { alternatives })
    }
}

fn chosen_terms(block: &Block, first: usize, count: usize) -> Vec<Term> {
    let rules = block.inferences[first..first + count]
        .iter()
        .map(|inference| inference.rule);
    rules
        .map(|rule| match rule {
            Rule::ExistsRight(term) | Rule::ForallLeft(term) => term,
            _ => unreachable!("a query starts with a quantifier for each answer variable"),
        })
        .collect()
}
