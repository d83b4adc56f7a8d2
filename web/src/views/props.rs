//! What every view is given, and how it reports back.

use std::rc::Rc;

use blockwise::internal::figure::View;
use blockwise::internal::kernel::Problem;
use blockwise_work::Deed;
use yew::prelude::*;

use crate::finding::Finding;
use crate::findings::Posed;
use crate::scene::Scene;
use crate::session::{Action, Session};
use crate::shared::Shared;

#[derive(Clone, PartialEq, Properties)]
pub struct ViewProps {
    pub posed: Shared<Posed>,
    /// For the query that the session names.
    pub finding: Shared<Finding>,
    pub session: Rc<Session>,
    pub is_searching: bool,
    pub on_action: Callback<Action>,
    /// For what is more than a change to the session.
    pub on_deed: Callback<Deed>,
    /// Asks to save JSON under a file name.
    pub on_save: Callback<(&'static str, Rc<str>)>,
    pub on_scene: Callback<Scene>,
}

impl ViewProps {
    /// What every figure of the posed text starts from.
    pub fn figure_view(&self) -> View {
        let (lines, with_brackets) = (self.posed.lines.clone(), self.session.with_brackets);
        View { lines, with_brackets, ..View::default() }
    }
}

/// Tells the page what is on stage, for as long as the calling component is drawn.
#[hook]
pub fn use_scene(on_scene: &Callback<Scene>, scene: Scene) {
    let on_scene = on_scene.clone();
    use_effect_with(scene, move |scene| on_scene.emit(scene.clone()));
}

/// The problem of the query that is shown.
#[hook]
pub fn use_problem(view: &ViewProps) -> Shared<Problem> {
    let problem = use_memo((view.posed.clone(), view.session.query), |(posed, query)| {
        Shared::new(Problem::new(&posed.specification, *query))
    });
    (*problem).clone()
}
