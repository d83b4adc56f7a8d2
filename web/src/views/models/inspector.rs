//! The controls for the selected world: its atoms, its arrows, its name and its domain.

use std::rc::Rc;

use blockwise::internal::modelling::{
    Applied, NamedArrow, NamedModel, read_facts, read_names, shown_fact,
};
use blockwise::internal::notation::unicode;
use blockwise::internal::syntax::Diagnostic;
use web_sys::HtmlInputElement;
use yew::prelude::*;

use super::built::{Built, Vocabulary};
use crate::math::math;
use crate::reference::marked;
use crate::session::ModelEdit;
use crate::shared::Shared;
use crate::widgets::Icon;

/// Further atoms are typed, and further arrows are removed in the drawing or the text.
const MOST_BUTTONS: usize = 16;

#[derive(PartialEq, Properties)]
pub struct InspectorProps {
    pub built: Shared<Built>,
    pub vocabulary: Rc<Vocabulary>,
    pub world: usize,
    pub on_select: Callback<usize>,
    pub on_edit: Callback<ModelEdit>,
}

/// Of every predicate, over the individuals of the world.
fn atoms(model: &NamedModel, world: usize, vocabulary: &Vocabulary) -> Vec<Applied> {
    let own = Vec::from_iter(model.worlds[world].domain.iter().map(String::as_str));
    let domain = if own.is_empty() { Vec::from_iter(model.individuals()) } else { own };
    let over_domain = |(name, arity): &(String, usize)| {
        let count = domain.len().checked_pow(*arity as u32).filter(|&it| it <= MOST_BUTTONS);
        let atom = |number: usize| {
            let argument = |at| domain[number / domain.len().pow(at) % domain.len()].to_owned();
            (name.clone(), (0..*arity as u32).rev().map(argument).collect())
        };
        Vec::from_iter((0..count.unwrap_or(0)).map(atom))
    };
    vocabulary.predicates.iter().flat_map(over_domain).take(MOST_BUTTONS).collect()
}

fn explained(error: Diagnostic) -> String {
    format!("{}; {}", error.message, error.help)
}

fn rename(model: &mut NamedModel, world: usize, text: &str) -> Result<(), String> {
    let mut names = read_names(text).ok().filter(|names| names.len() == 1);
    let name = names.as_mut().and_then(|names| names.pop_first());
    let name = name.ok_or("a name is one word, or stands in quotes")?;
    if model.worlds.iter().enumerate().any(|(at, other)| at != world && other.name == name) {
        return Err("another world has this name".to_owned());
    }
    model.worlds[world].name = name;
    Ok(())
}

#[component]
pub fn Inspector(props: &InspectorProps) -> Html {
    let InspectorProps { built, vocabulary, world, on_edit, .. } = props;
    let (world, model) = (*world, &built.model);
    let (content, name) = (&model.worlds[world], built.frames.world_name(world));
    let on = |change: Box<dyn Fn(&mut NamedModel)>| {
        let built = built.clone();
        on_edit.reform(move |_: MouseEvent| built.edit(&change))
    };
    let atom = |fact: Applied| {
        let (face, is_true) = (shown_fact(&fact), content.facts.contains(&fact));
        html! {
            <button
                class="outlined book"
                aria-label={format!("{} is true at {}", unicode(&face), unicode(&name))}
                aria-pressed={is_true.to_string()}
                onclick={on(Box::new(move |it| it.toggle_fact(world, fact.clone())))}
            >
                if is_true { { Icon::Check.draw() } }{ math(&face) }
            </button>
        }
    };
    let arrow = |arrow: &NamedArrow| {
        let (arrow, target) = (arrow.clone(), built.frames.world_name(arrow.to));
        let by = (!arrow.modality.is_empty()).then(|| format!(" by {}", arrow.modality));
        let by = by.unwrap_or_default();
        let label = format!("Remove the arrow to {}{by}", unicode(&target));
        html! {
            <button aria-label={label.clone()} title={label} onclick={on(Box::new(move |it| it.toggle_arrow(arrow.clone())))}>
                <span class="book">{ math(&target) }</span>{ by }{ Icon::Close.draw() }
            </button>
        }
    };
    let field = |label, value: String, set: Setter| {
        html! { <Field {label} {value} built={built.clone()} {world} set={Shared::new(set)} {on_edit} /> }
    };
    let make_first = {
        let (edit, on_select) =
            (on(Box::new(move |it| it.make_first(world))), props.on_select.clone());
        move |event| {
            edit.emit(event);
            on_select.emit(0);
        }
    };
    let arrows =
        Vec::from_iter(model.arrows.iter().filter(|it| it.from == world).take(MOST_BUTTONS));
    let can_go = model.worlds.len() > 1;
    html! {
        <div class="inspector" role="group" aria-label={format!("At {}", unicode(&name))}>
            <div>
                <span class="book">{ "At " }{ math(&name) }</span>
                { for atoms(model, world, vocabulary).into_iter().map(atom) }
                if !arrows.is_empty() { <span class="soft">{ "Sees" }</span> }
                { for arrows.into_iter().map(arrow) }
            </div>
            <div>
                { field("Name", content.name_text(), rename) }
                { field("True atoms", content.facts_text(), |model, world, text| {
                    read_facts(text).map(|facts| model.worlds[world].facts = facts).map_err(explained)
                }) }
                if vocabulary.is_first_order {
                    { field("Domain", content.domain_text(), |model, world, text| {
                        read_names(text).map(|names| model.worlds[world].domain = names).map_err(explained)
                    }) }
                }
                <button class="link" aria-disabled={(world == 0).then_some("true")} onclick={(world > 0).then_some(make_first)}>
                    { "Ask the query here" }
                </button>
                <button class="link" aria-disabled={(!can_go).then_some("true")} onclick={can_go.then(|| on(Box::new(move |it| it.remove_world(world))))}>
                    { "Delete world" }
                </button>
            </div>
        </div>
    }
}

/// Puts a field's text into a world. The error is a clause for the user.
type Setter = fn(&mut NamedModel, usize, &str) -> Result<(), String>;

#[derive(Clone, PartialEq, Properties)]
struct FieldProps {
    label: &'static str,
    value: String,
    built: Shared<Built>,
    world: usize,
    set: Shared<Setter>,
    on_edit: Callback<ModelEdit>,
}

/// The keys of one visit to a field. Each starts from the model as it was before the first, so what
/// was typed on the way leaves no trace.
struct Run {
    start: Shared<Built>,
    texts: Vec<Rc<str>>,
    is_in_effect: bool,
}

impl FieldProps {
    fn take(&self, run: &mut Option<Run>, text: &str) -> Result<(), String> {
        let built = &self.built;
        run.take_if(|run| !run.texts.contains(&built.text));
        let run = run.get_or_insert_with(|| Run {
            start: built.clone(),
            texts: vec![built.text.clone()],
            is_in_effect: false,
        });
        let mut model = run.start.model.clone();
        let outcome = (*self.set)(&mut model, self.world, text);
        let goes_on = std::mem::replace(&mut run.is_in_effect, outcome.is_ok());
        if outcome.is_ok() {
            let text = Rc::<str>::from(model.to_string());
            run.texts.push(text.clone());
            self.on_edit.emit(ModelEdit::Type { text, goes_on });
        } else if goes_on {
            self.on_edit.emit(ModelEdit::Retract);
        }
        outcome
    }
}

/// Takes effect at each key. It shows what was typed until it is left, and longer if that does not read.
#[component]
fn Field(props: &FieldProps) -> Html {
    let (typed, run) =
        (use_state(|| None::<(String, Option<String>)>), use_mut_ref(|| None::<Run>));
    let oninput = {
        let (typed, run, props) = (typed.setter(), run.clone(), props.clone());
        move |event: InputEvent| {
            let text = event.target_unchecked_into::<HtmlInputElement>().value();
            let error = props.take(&mut run.borrow_mut(), &text).err();
            typed.set(Some((text, error)));
        }
    };
    let error = typed.as_ref().and_then(|(_, error)| error.clone());
    let onblur = {
        let (typed, is_read) = (typed.setter(), error.is_none());
        move |_| {
            run.take();
            is_read.then(|| typed.set(None));
        }
    };
    html! {
        <>
            <label class="field">
                <span class="soft">{ props.label }</span>
                <input
                    type="text"
                    autocapitalize="off"
                    autocomplete="off"
                    spellcheck="false"
                    aria-invalid={error.is_some().to_string()}
                    value={typed.as_ref().map_or(&props.value, |(text, _)| text).clone()}
                    {oninput}
                    {onblur}
                />
            </label>
            if let Some(error) = error { <p class="false" role="alert">{ marked(&format!("{}: {error}.", props.label)) }</p> }
        </>
    }
}
