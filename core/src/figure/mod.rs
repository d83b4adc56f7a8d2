//! The one model behind the page and every writer: blocks of sequent trees, the sentences that
//! explain them, and countermodels as graphs.
//!
//! Each of the `calculi` retells its checker's result in the terms of `neutral`. Only that is
//! elided, folded, stepped and made into trees.

mod calculi {
    pub mod labelled;
    pub mod labelled_notation;
    mod labelled_sentences;
    pub mod ladder;
    pub mod sclp;
    mod sclp_sentences;
}
mod arrows;
mod chart;
mod compact;
mod declarations;
mod elision;
mod graph;
mod herbrand;
mod line_names;
mod narration;
mod neutral;
mod overlays;
mod proof;
mod prose;
mod rewritings;
pub mod search;
mod sequent;
mod setter;
mod tableau;
mod tour;
mod tree;
mod trees;
mod typing;
mod view;

pub use calculi::labelled::labelled_rule_name;
pub use chart::{Chart, Family, Spot};
pub use declarations::declarations;
pub use graph::{Edge, Graph, Vertex, element_name, world_name};
pub(crate) use graph::{edges, positions};
pub use line_names::{Lines, NamedStatement, NamedStatements, statement_legend};
pub use narration::Narration;
pub use neutral::{Explanation, NamedRule, rule_name};
pub use proof::ProofFigure;
pub use prose::{Phrase, Prose, counted, grouped};
pub use rewritings::{RewritingNote, WHY_REWRITING_COSTS, answer, negates_query, rewritings};
pub use sequent::{Emphasis, Entry, Item, Sequent};
pub use tableau::{Row, RowContent, Stretch, Tableau, sign_letter, tableau_rule};
pub use tour::Tour;
pub use tree::{Case, Content, Figure, Node, Stride, Top, Tree};
pub use view::{Context, Marks, Scope, View};
