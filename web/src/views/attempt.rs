//! What the views of a derivation in the making have in common.

use std::rc::Rc;

use blockwise::internal::figure::{ProofFigure, SearchFigure, View};
use blockwise::internal::kernel::{Place, Span};
use yew::prelude::*;

use super::props::use_scene;
use crate::scene::{Exportable, Scene};
use crate::shared::Shared;

#[derive(PartialEq, Properties)]
pub struct AttemptProps {
    pub on_scene: Callback<Scene>,
    pub figure: Option<Shared<ProofFigure>>,
    #[prop_or_default]
    pub view: View,
    pub place: Option<Place>,
    #[prop_or_default]
    pub lit: Option<Span>,
    /// Those of the search that has made it.
    #[prop_or_default]
    pub search: Option<Rc<[SearchFigure]>>,
}

/// Draws nothing. It puts a derivation on stage, for the Worlds panel and the Export dialog.
#[component]
pub fn AttemptScene(props: &AttemptProps) -> Html {
    let scene =
        props.figure.as_ref().map(|it| Scene::of_proof(it, props.view.clone(), props.place));
    let mut scene = Scene { lit: props.lit, ..scene.unwrap_or_default() };
    if let Some(search) = props.search.clone() {
        scene.exportable = Some(Exportable::Search(search, scene.exportable.map(Rc::new)));
    }
    use_scene(&props.on_scene, scene);
    Html::default()
}
