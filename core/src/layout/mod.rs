//! Where things go, for the page and the exports alike: the lines of a long sequent, the sequents
//! of a tree and its parts, the rows of a tableau, and the worlds and arrows of a countermodel.
//! Each medium measures its own text.

pub(crate) mod diagram;
mod fit;
pub(crate) mod line;
mod outline;
mod routes;
mod tableau;
mod tree;

pub use diagram::{Curve, Diagram, Plate, Point, Ruler};
pub use fit::{Member, Room, part_label};
pub use line::Line;
pub use outline::outline;
pub use tableau::{FORMULA, SOURCE, Seat, Slot, Table, TableLine, TableauRuler};
pub use tree::{AsPart, Brick, Extent, Layout, Packing};
