//! A countermodel: its graph, and for any formula where it holds and why.

mod account;
mod graph;
mod reasons;

use std::rc::Rc;

use blockwise::internal::figure::Graph;
use blockwise::internal::kernel::{Logic, Sentence};
use blockwise::internal::modelling::{ModelLogic, NamedModel};
use blockwise::internal::notation::Names;
use blockwise_work::Deed;
use yew::prelude::*;

use super::props::{ViewProps, use_scene};
use crate::browser::keyboard::{Way, way_of};
use crate::browser::{mode, scroll};
use crate::glossary::explained;
use crate::math::{listed, math};
use crate::scene::{Exportable, Scene};
use crate::session::{Action, ModelsState};
use crate::shared::Shared;
use crate::widgets::use_keys;
use crate::words::counted;
pub use account::Account;
pub use graph::{Cards, MOST_EDGES, MOST_WORLDS, RULER, WorldGraph, abridged, area};

const MOST_STATEMENTS: usize = 100;
pub const MOST_EQUATIONS: usize = 60;

#[component]
pub fn CountermodelView(props: &ViewProps) -> Html {
    let countermodel = props.finding.countermodel().expect("this view is for a refuted query");
    let graph = use_memo(props.finding.clone(), |_| Shared::new(Graph::of(countermodel)));
    let problem = countermodel.problem();
    let refuted = use_memo(props.finding.clone(), |_| Shared::new(problem.clone()));
    let goals = problem.conclusions().iter().map(|it| ("Goal", it));
    let statements = problem.premises().iter().take(MOST_STATEMENTS);
    let globals = problem.globals().iter().take(MOST_STATEMENTS).map(|it| ("Global statement", it));
    let sentences: Vec<(&str, &Sentence)> =
        goals.chain(statements.map(|it| ("Statement", it))).chain(globals).collect();

    let chosen = match &props.session.countermodel.chosen[..] {
        path @ [first, ..] if *first < sentences.len() => path,
        _ => &[0],
    };
    let names = Names::default();
    let mut account =
        Account::new(countermodel, &names, chosen, props.on_action.reform(Action::ChooseReason));
    for (index, (role, sentence)) in sentences.iter().enumerate() {
        let claim = account.reasoner.claim(sentence.formula, 0, &[]);
        account.explain(Some(role), claim, vec![index]);
    }
    let claim = account.chosen_claim.take();
    let truth = |world| account.reasoner.truth_at(claim.as_ref()?, world);
    let truths: Vec<_> = (0..graph.worlds.len().min(MOST_WORLDS)).map(truth).collect();

    // A clicker steps through the reasons.
    let (paths, on_action) = (std::mem::take(&mut account.paths), props.on_action.clone());
    let at = paths.iter().position(|path| path == chosen).unwrap_or(0);
    use_keys(Callback::from(move |key| {
        let next = match way_of(&key).filter(|_| mode::is_presenting()) {
            Some(Way::On) => paths.get(at + 1),
            Some(Way::Back) => paths[..at].last(),
            None => None,
        };
        next.map(|path| on_action.emit(Action::ChooseReason(path.clone()))).is_some()
    }));
    use_effect_with(at, |_| {
        if mode::is_presenting() {
            scroll::reveal(".reasons li:has([aria-pressed=true])");
        }
    });

    let scene = Scene {
        lit: sentences.get(chosen[0]).map(|(_, sentence)| sentence.span),
        exportable: Some(Exportable::Countermodel((*graph).clone(), (*refuted).clone())),
        ..Scene::default()
    };
    use_scene(&props.on_scene, scene);

    let finding = props.finding.clone();
    let edit = props.on_deed.reform(move |_| {
        let model = finding.countermodel().map(|it| {
            ModelsState::given(&NamedModel::of(it).to_string(), Some(&ModelLogic::of(it.problem())))
        });
        Deed::OpenModel(Rc::new(model.unwrap_or_default()))
    });
    let left_out = problem.conclusions().len() + problem.premises().len() + problem.globals().len()
        - sentences.len();
    explained(html! {
        <>
            <WorldGraph graph={(*graph).clone()} {truths} marked={claim.as_ref().map(|it| it.world)} />
            <div class="model-caption">
                if let Some(claim) = &claim {
                    <p class="book">
                        { "Each world lists its true atoms, and says whether " }
                        <mark>{ math(&account.printer.with_cap(24).formula(claim.formula)) }</mark>
                        if !claim.values.is_empty() { { " with " }{ math(&account.reasoner.assignment(claim)) } }
                        { " holds there." }
                    </p>
                }
                if !graph.functions.is_empty() {
                    <p class="book">{ "At every world, " }{ listed(graph.functions.iter().take(MOST_EQUATIONS).cloned(), graph.functions.len()) }</p>
                }
                <p class="soft">
                    { graph.note.clone() }
                    if !problem.globals().is_empty() { { " Each global statement holds at every world." } }
                    if problem.logic() == Logic::Intuitionistic { { " The formulas are Gödel’s translations into S4." } }
                    if graph.worlds.len() > MOST_WORLDS {
                        { format!(" The first {MOST_WORLDS} worlds are drawn; an export has them all.") }
                    }
                    { " " }<button class="link edit-model" onclick={edit}>{ "Edit this model" }</button>
                </p>
            </div>
            <section class="reasons" aria-label="Why the goal fails">
                <h2>{ "Why the goal fails" }</h2>
                <ul>{ for account.lines }</ul>
                if left_out > 0 { <p class="soft">{ format!("Also true, but not listed: {}.", counted(left_out, "statement")) }</p> }
            </section>
        </>
    })
}
