//! What a view has on stage. The Worlds panel, the editor and the Export dialog follow it.

use std::rc::Rc;

use blockwise::internal::figure::{Chart, Figure, Graph, ProofFigure, SearchFigure, View};
use blockwise::internal::kernel::{Place, Problem, Span};

use crate::shared::Shared;

#[derive(Clone, Default, PartialEq)]
pub struct Scene {
    pub exportable: Option<Exportable>,
    /// The inference whose base sequent the Worlds panel shows.
    pub place: Option<Place>,
    /// The part of the posed text that lights up.
    pub lit: Option<Span>,
}

#[derive(Clone, PartialEq)]
pub enum Exportable {
    Trees {
        trees: Trees,
        blocks: usize,
        /// The folds, step, context and marks that are on the screen.
        view: View,
        /// The inference whose block or subtree can be exported alone.
        place: Option<Place>,
    },
    Countermodel(Shared<Graph>, Shared<Problem>),
    Charts(Rc<[Chart]>),
    /// One that the user has built.
    Model(Shared<Graph>),
    /// Figures of a search, and the derivation that is shown with them.
    Search(Rc<[SearchFigure]>, Option<Rc<Exportable>>),
}

impl Exportable {
    /// Itself, or the derivation beside a search.
    pub fn evidence(&self) -> &Exportable {
        match self {
            Exportable::Search(_, Some(derivation)) => derivation,
            _ => self,
        }
    }
}

#[derive(Clone, PartialEq)]
pub enum Trees {
    Proof(Shared<ProofFigure>),
    Rules(Shared<Figure>),
}

impl Scene {
    pub fn of_proof(figure: &Shared<ProofFigure>, view: View, place: Option<Place>) -> Scene {
        let (trees, blocks) = (Trees::Proof(figure.clone()), figure.block_count());
        let exportable = Some(Exportable::Trees { trees, blocks, view, place });
        Scene { exportable, place, lit: None }
    }

    pub fn proof(&self) -> Option<&Shared<ProofFigure>> {
        match self.exportable.as_ref().map(Exportable::evidence) {
            Some(Exportable::Trees { trees: Trees::Proof(figure), .. }) => Some(figure),
            _ => None,
        }
    }
}
