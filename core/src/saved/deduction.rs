//! Proofs in the calculi other than SCLP. These types are part of format 1.

use serde::{Deserialize, Serialize};

use super::format::{self, Entry, Index, one_a_line};
use super::table::{Flaw, Item, Table, TableWriter};
use crate::ladder::{Calculus, Deduction, Rule, Step};
use crate::logic::Problem;

/// A deduction apart from any store. It means nothing until `check` has accepted it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct SavedDeduction {
    calculus: Calculus,
    /// Each inference, followed by its left subtree and then its right.
    #[serde(serialize_with = "one_a_line")]
    inferences: Vec<Inference>,
    #[serde(serialize_with = "one_a_line")]
    table: Vec<Entry>,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
struct Inference {
    rule: SavedRule,
    /// The principal.
    on: format::Expression,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
enum SavedRule {
    Axiom,
    AndLeft,
    OrLeft,
    ImpliesLeft,
    BoxLeft {
        world: Index,
    },
    ExistsLeft,
    ForallLeft {
        term: Index,
    },
    AndRight,
    OrRight,
    ImpliesRight,
    BoxRight {
        index: u32,
    },
    ForallRight,
    ExistsRight {
        term: Index,
    },
    BoxScope,
    OrSwapped,
    BoxImpliesRight {
        index: u32,
    },
    Decide,
    Restart,
    ImpliesSegment,
    OrBlock {
        keep: format::Side,
        isolate: bool,
    },
    /// Blocks are numbered from 1, as users see them.
    OrShared {
        keep: format::Side,
        block: u32,
    },
    Open,
}

/// The rules that leave nothing to choose.
const PLAIN: [(Rule, SavedRule); 15] = [
    (Rule::Axiom, SavedRule::Axiom),
    (Rule::AndLeft, SavedRule::AndLeft),
    (Rule::OrLeft, SavedRule::OrLeft),
    (Rule::ImpliesLeft, SavedRule::ImpliesLeft),
    (Rule::ExistsLeft, SavedRule::ExistsLeft),
    (Rule::AndRight, SavedRule::AndRight),
    (Rule::OrRight, SavedRule::OrRight),
    (Rule::ImpliesRight, SavedRule::ImpliesRight),
    (Rule::ForallRight, SavedRule::ForallRight),
    (Rule::BoxScope, SavedRule::BoxScope),
    (Rule::OrSwapped, SavedRule::OrSwapped),
    (Rule::Decide, SavedRule::Decide),
    (Rule::Restart, SavedRule::Restart),
    (Rule::ImpliesSegment, SavedRule::ImpliesSegment),
    (Rule::Open, SavedRule::Open),
];

impl SavedDeduction {
    pub fn of(deduction: &Deduction) -> SavedDeduction {
        let mut table = TableWriter::new(deduction.problem());
        let inference = |step: Step| Inference {
            on: table.expression(step.principal),
            rule: write_rule(step.rule, &mut table),
        };
        SavedDeduction {
            calculus: deduction.calculus(),
            inferences: deduction.script().into_iter().map(inference).collect(),
            table: table.entries,
        }
    }

    /// Leaves may be open. The error names the first bad inference.
    pub fn check(&self, mut problem: Problem) -> Result<Deduction, String> {
        let table = Table::read(&self.table, &mut problem, &mut || true).unwrap_or_default();
        let step = |(saved, number): (&Inference, usize)| {
            let rule = read_rule(saved.rule, &table);
            let step = rule.and_then(|rule| Ok(rule.on(table.expression(saved.on)?)));
            step.map_err(|flaw| format!("inference {number}: {flaw}"))
        };
        let script: Result<Vec<Step>, _> = self.inferences.iter().zip(1..).map(step).collect();
        Deduction::check(problem, self.calculus, &script?).map_err(|error| error.to_string())
    }

    /// The same for a finished proof. The error also names the calculus.
    pub(super) fn check_closed(&self, problem: Problem) -> Result<Deduction, String> {
        let closed = self.check(problem).and_then(|deduction| {
            let closed = deduction.require_closed().map(|()| deduction);
            closed.map_err(|error| error.to_string())
        });
        closed.map_err(|cause| format!("in {}: {cause}", self.calculus.name()))
    }
}

fn write_rule(rule: Rule, table: &mut TableWriter) -> SavedRule {
    match rule {
        Rule::BoxLeft(world) => SavedRule::BoxLeft { world: table.index(Item::World(world)) },
        Rule::ForallLeft(term) => SavedRule::ForallLeft { term: table.index(Item::Term(term)) },
        Rule::ExistsRight(term) => SavedRule::ExistsRight { term: table.index(Item::Term(term)) },
        Rule::BoxRight(index) => SavedRule::BoxRight { index },
        Rule::StrictRight(index) => SavedRule::BoxImpliesRight { index },
        Rule::OrBlock { kept, isolates } => {
            SavedRule::OrBlock { keep: kept.into(), isolate: isolates }
        }
        Rule::OrShared { kept, block } => {
            SavedRule::OrShared { keep: kept.into(), block: block as u32 + 1 }
        }
        _ => {
            let plain = PLAIN.iter().find(|(own, _)| *own == rule);
            plain.expect("every other rule is plain").1
        }
    }
}

fn read_rule(rule: SavedRule, table: &Table) -> Result<Rule, Flaw> {
    Ok(match rule {
        SavedRule::BoxLeft { world } => Rule::BoxLeft(table.world(world)?),
        SavedRule::ForallLeft { term } => Rule::ForallLeft(table.term(term)?),
        SavedRule::ExistsRight { term } => Rule::ExistsRight(table.term(term)?),
        SavedRule::BoxRight { index } => Rule::BoxRight(index),
        SavedRule::BoxImpliesRight { index } => Rule::StrictRight(index),
        SavedRule::OrBlock { keep, isolate } => {
            Rule::OrBlock { kept: keep.into(), isolates: isolate }
        }
        SavedRule::OrShared { keep, block } => {
            Rule::OrShared { kept: keep.into(), block: block.saturating_sub(1) as usize }
        }
        _ => {
            let plain = PLAIN.iter().find(|(_, saved)| *saved == rule);
            plain.expect("every other rule is plain").0
        }
    })
}
