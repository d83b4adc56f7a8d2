//! The conditions that a relation meets, and whether the chosen formula is valid on the frame.

use std::collections::BTreeMap;
use std::rc::Rc;

use blockwise::internal::kernel::{Condition, Kind, Law, Modality, Problem};
use blockwise::internal::modelling::{FrameValidity, Standing, frame_validity};
use blockwise::internal::notation::{Names, Piece, Printer};
use gloo::timers::callback::Timeout;
use yew::prelude::*;

use super::built::{Built, Vocabulary, use_modality};
use super::formulas::{Listed, interpreted};
use super::lagging::PAUSE_MS;
use crate::glossary::explained;
use crate::math::{listed, math, prose};
use crate::session::ModelEdit;
use crate::shared::Shared;
use crate::widgets::Icon;

const MOST_WORLDS_NAMED: usize = 12;

#[derive(Clone, PartialEq, Properties)]
pub struct FrameProps {
    pub built: Shared<Built>,
    pub query: Shared<Problem>,
    pub vocabulary: Rc<Vocabulary>,
    pub formula: Option<Listed>,
    pub on_edit: Callback<ModelEdit>,
}

/// Its tests can take far longer than a redrawing, so they wait for a pause in the editing.
#[component]
pub fn FramePanel(props: &FrameProps) -> Html {
    let settled = use_state(|| props.clone());
    use_effect_with(props.clone(), {
        let settled = settled.setter();
        move |props| {
            let props = props.clone();
            let timer = Timeout::new(PAUSE_MS, move || settled.set(props));
            move || drop(timer)
        }
    });
    // What a button there does must start from the newest model.
    let newest = use_mut_ref(|| props.built.clone());
    newest.replace(props.built.clone());
    let on_edit = use_callback((settled.built.clone(), props.on_edit.clone()), {
        move |edit, (shown, on_edit): &(Shared<Built>, Callback<ModelEdit>)| {
            if *shown == *newest.borrow() {
                on_edit.emit(edit);
            }
        }
    });
    html! {
        <section class="frame-panel" aria-label="The frame" aria-busy={(*settled != *props).to_string()}>
            <h2>{ "The frame" }</h2>
            <Report ..FrameProps { on_edit, ..(*settled).clone() } />
        </section>
    }
}

#[component]
fn Report(props: &FrameProps) -> Html {
    let (chosen, unclosed) = (use_modality(&props.vocabulary), use_state_eq(|| None));
    let (built, vocabulary) = (&props.built, &props.vocabulary);
    let condition = |(law, standing): (Law, Standing)| {
        let name = law.condition.row().name;
        let (built, on_edit, setter) = (built.clone(), props.on_edit.clone(), unclosed.setter());
        let close = move |_| match built.frames.closing(law) {
            Some(arrows) => on_edit.emit(built.edit(|model| model.arrows.extend(arrows))),
            None => setter.set(Some((built.clone(), law))),
        };
        match standing {
            Standing::Met => {
                html! { <li class="met"><span class="true">{ Icon::Check.draw() }{ " " }{ name }</span></li> }
            }
            Standing::Unknown => {
                html! { <li>{ name }{ ": there are too many worlds to tell." }</li> }
            }
            Standing::Violated(violation) => html! {
                <li>
                    <span class="false">{ Icon::Close.draw() }{ " not " }{ name }</span>
                    { ": " }{ prose(&props.built.frames.witnesses(&violation)) }{ ". " }
                    if *unclosed == Some((props.built.clone(), law)) {
                        <span role="alert">{ "There are too many worlds to close it here." }</span>
                    } else if law.can_be_closed() {
                        <button class="link" onclick={close}>{ format!("Make it {name}") }</button>
                    }
                </li>
            },
        }
    };
    let modality = built.frames.regime.find(vocabulary.modality(&chosen));
    let on_relations = Kind::CUBE.iter().fold(Kind::FURTHER, |all, (_, it)| all | it.conditions());
    let on_domains = [Condition::Increasing, Condition::Decreasing];
    let on_domains = on_domains.into_iter().filter(|_| vocabulary.is_first_order);
    let laws = on_relations.iter().chain(on_domains).filter_map(|it| Some(it.of(modality?)));
    let constant = vocabulary.is_first_order.then(|| Condition::Constant.of(Modality::UNNAMED));
    let tested = |law| (law, built.frames.standing(law));
    let mut standings = Vec::from_iter(laws.chain(constant).map(tested));
    standings.sort_by_key(|(_, standing)| *standing != Standing::Met);
    explained(html! {
        <>
            <p class="validity">{ for props.formula.iter().map(|formula| validity(props, formula)) }</p>
            { vocabulary.choice("The relation of", &chosen) }
            if modality.is_none() { <p class="soft">{ "It has no arrow yet." }</p> }
            <ul>{ for standings.into_iter().map(condition) }</ul>
            if built.graph.note.is_some() { <p class="soft">{ "The arrows that the logic implies count here too." }</p> }
        </>
    })
}

fn validity(props: &FrameProps, Listed { problem, formula, .. }: &Listed) -> Html {
    let (built, store, names) = (&props.built, problem.store(), Names::default());
    let found = interpreted(built, &props.query, problem, |it| frame_validity(it, *formula));
    let shown =
        math(&Printer::of(problem, &names).with_cap(Printer::SENTENCE_CAP).formula(*formula));
    let (world, valuation) = match found {
        Ok(FrameValidity::Broken { world, valuation }) => (world, valuation),
        Ok(FrameValidity::NotPropositional) | Err(_) => return Html::default(),
        Ok(FrameValidity::Valid) => {
            return html! { <>{ shown }{ " is " }<span class="true">{ "valid" }</span>{ " on this frame." }</> };
        }
        Ok(FrameValidity::Unbroken) => {
            return html! { <>{ "A search finds no valuation that breaks " }{ shown }{ " on this frame. There are too many to check one by one." }</> };
        }
        Ok(FrameValidity::Unknown) => {
            return html! { <>{ "This frame is too large to tell whether " }{ shown }{ " is valid on it." }</> };
        }
    };
    let mut extensions: BTreeMap<String, Vec<usize>> = BTreeMap::new();
    for &(atom, world) in &valuation {
        extensions.entry(store.name(atom).to_owned()).or_default().push(world);
    }
    let extension = |(atom, worlds): (&String, &Vec<usize>)| {
        let names = worlds.iter().take(MOST_WORLDS_NAMED).map(|&it| built.frames.world_name(it));
        html! { <>{ math(&[Piece::Predicate(atom.clone())]) }{ " is true at " }{ listed(names, worlds.len()) }{ " and " }</> }
    };
    let apply = {
        let (built, problem, extensions) = (built.clone(), problem.clone(), extensions.clone());
        props.on_edit.reform(move |_| {
            built.edit(|model| {
                for &(atom, _) in &problem.signature().predicates {
                    let fact = (problem.store().name(atom).to_owned(), Vec::new());
                    model.worlds.iter_mut().for_each(|world| _ = world.facts.remove(&fact));
                    for &world in extensions.get(&fact.0).into_iter().flatten() {
                        model.worlds[world].facts.insert(fact.clone());
                    }
                }
            })
        })
    };
    html! {
        <>
            { shown }{ " is " }<span class="false">{ "not valid" }</span>{ " on this frame: it fails at " }
            { math(&built.frames.world_name(world)) }{ " if " }
            { for extensions.iter().map(extension) }
            { if extensions.is_empty() { "no atom is true. " } else { "nothing else is true. " } }
            <button class="link" onclick={apply}>{ "Use this valuation" }</button>
        </>
    }
}
