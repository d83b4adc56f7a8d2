//! Terms, formulas, worlds and regimes; the paper's fragment and the rewriting into it.

mod formula;
mod fragment;
mod goedel;
mod problem;
mod regime;
mod rewrite;
mod specification;
mod store;
mod substitute;
mod table;

pub use formula::{
    Arguments, Expression, Formula, FormulaNode, Prefix, Side, Symbol, Term, TermNode, Transition,
};
pub use fragment::Departure;
pub use problem::{Member, Origin, Problem, Rewriting, Signature};
pub use regime::{Kind, Modality, Regime};
pub use specification::{Logic, Query, Sentence, Span, Specification};
pub use store::{MAX_DEPTH, Store};
