//! The one model behind the page and every writer: blocks of sequent trees, the sentences that
//! explain them, and countermodels laid out as graphs.

mod elision;
mod explain;
mod graph;
mod herbrand;
mod lineage;
mod prose;
mod report;
mod rule_names;
mod sclp;
mod sequent;
mod setter;
mod tree;
mod view;

pub use explain::Explanation;
pub use graph::{Edge, Graph, Vertex, element_name, world_name};
pub use prose::{Phrase, Prose};
pub use report::{RewritingNote, WHY_REWRITING_COSTS, answer, rewritings};
pub use rule_names::rule_name;
pub use sclp::{FullSequent, ProofFigure};
pub use sequent::{Emphasis, Entry, Item, Sequent};
pub use tree::{Case, Content, Figure, Node, Stride, Top, Tree, number_label};
pub use view::{Context, Scope, View};
