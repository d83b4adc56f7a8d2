//! The Models view: a model that the user builds, the formulas that are true in it, and its frame.

mod built;
mod canvas;
mod editor;
mod exercise;
mod formulas;
mod frame;
mod handles;
mod inspector;
mod lagging;
mod sheet;

use std::rc::Rc;

use blockwise::internal::kernel::{Logic, ModelError, Problem};
use blockwise::internal::modelling::{Lack, ModelLogic, lack};
use gloo::events::{EventListener, EventListenerOptions};
use gloo::utils::document;
use wasm_bindgen::JsCast;
use yew::prelude::*;

pub use exercise::ModelExercise;

use super::props::{ViewProps, use_problem, use_scene};
use crate::browser::keyboard::is_aimed_at;
use crate::editor::{TextBox, with_code};
use crate::glossary::explained;
use crate::math::{math, prose};
use crate::scene::{Exportable, Scene};
use crate::session::{Action, ArrowMode, ModelEdit};
use crate::widgets::{Icon, choice};
use built::{Built, Vocabulary, use_built};
use editor::{ModelEditor, history_key, message, typed_text, use_drawing};
use formulas::{Asked, Formulas, interpreted};
use frame::FramePanel;
use lagging::Lagging;

const ARROW_MODES: [(ArrowMode, &str); 3] = [
    (ArrowMode::Hidden, "Hidden"),
    (ArrowMode::Shown, "Shown"),
    (ArrowMode::AsDrawn, "Not counted"),
];

#[component]
pub fn ModelsView(view: &ViewProps) -> Html {
    let (state, query) = (&view.session.models, use_problem(view));
    let built = use_built(&state.model, 1, query.clone(), state.arrows);
    let around = use_memo(query.clone(), |query| {
        let logic = ModelLogic::of(query);
        (logic.declarations().map(Rc::<str>::from), logic)
    });
    let (declarations, logic) = (around.0.clone(), built.logic.as_ref().unwrap_or(&around.1));
    // The model's text may have formulas too.
    let lines =
        [&*state.formulas].into_iter().chain(built.model.formulas.iter().map(String::as_str));
    let lines = Rc::<str>::from(Vec::from_iter(lines).join("\n"));
    let asked = (lines.clone(), logic.clone(), query.clone());
    let formulas =
        use_memo(asked.clone(), |(text, logic, query)| Formulas::read(text, logic, query));
    let vocabulary =
        use_memo((built.clone(), asked), |_| Vocabulary::of(&built.model, formulas.problems()));
    let on_edit =
        use_callback((view.on_action.clone(), declarations.clone()), |edit, (on, logic)| {
            on.emit(Action::EditModel(edit, logic.clone()))
        });
    use_effect_with(on_edit.clone(), |on_edit| {
        let listener = hear_history_keys(on_edit.clone());
        move || drop(listener)
    });
    let on_draw = use_drawing(&state.model, &on_edit);
    let on_select = use_callback(view.on_action.clone(), |at, on| on.emit(Action::SelectWorld(at)));
    let text_box = TextBox(use_node_ref());
    let exportable = Some(Exportable::Model(built.graph.clone()));
    use_scene(&view.on_scene, Scene { exportable, ..Scene::default() });

    let world = state.selected_world.min(built.model.worlds.len() - 1);
    let chosen = match &state.chosen[..] {
        path @ [first, ..] if *first < formulas.listed.len() => path,
        _ => &[0],
    };
    let on_choose = view.on_action.reform(Action::ChooseInModel);
    let evaluation =
        Asked { built: &built, query: &query, world, chosen, on_choose }.evaluate(&formulas);
    let regime = &logic.regime;
    let tools = html! {
        if regime.laws().any(|law| law.condition.has_least_closure()) {
            { choice("Implied arrows", ARROW_MODES, state.arrows, view.on_action.reform(Action::SetArrowMode)) }
        }
    };
    let verdict = match (
        state.model.text.is_empty() && state.model.draft.is_some(),
        *logic == around.1,
    ) {
        (true, _) => html! { "The model’s text has an error, so it is not drawn yet." },
        (false, true) => verdict(&built, &query),
        (false, false) => {
            html! { <>{ verdict(&built, &query) }{ " That is with the arrows that the model’s own logic implies." }</> }
        }
    };
    let message = |(offset, it): &(usize, _)| message(it, &lines, *offset, &text_box);
    html! {
        <div class="models">
            <p class="stage-line model-verdict" aria-live="polite"><span>{ explained(verdict) }</span></p>
            if *logic != around.1 {
                <p class="stage-line model-logic" role="note">
                    <span>{ "This model keeps the logic that it was made in: " }<code>{ logic.to_string() }</code></span>
                    <button class="link" onclick={on_edit.reform(move |_| ModelEdit::Adopt(declarations.clone()))}>{ "Use the query’s logic" }</button>
                </p>
            }
            <ModelEditor
                text={state.model.clone()}
                built={built.clone()}
                vocabulary={vocabulary.clone()}
                truths={evaluation.truths}
                caption={evaluation.caption}
                selected={world}
                {on_select}
                on_edit={&on_edit}
                {tools}
            />
            <div class="model-findings">
                <section class="reasons" aria-label="Formulas">
                    <h2>{ "Formulas" }</h2>
                    <textarea
                        ref={&text_box.0}
                        aria-label="Formulas to evaluate"
                        placeholder="Type formulas, one on each line"
                        rows={state.formulas.split('\n').count().min(5).to_string()}
                        autocapitalize="off"
                        autocomplete="off"
                        spellcheck="false"
                        value={state.formulas.clone()}
                        oninput={view.on_action.reform(|event| Action::SetFormulas(typed_text(event)))}
                    />
                    <ul class="messages">{ for formulas.diagnostics.iter().map(message) }</ul>
                    <Lagging built={built.clone()}>{ for evaluation.lines }</Lagging>
                    if query.logic() == Logic::Intuitionistic {
                        <p class="soft">{ "The formulas are Gödel’s translations into S4." }</p>
                    }
                </section>
                <FramePanel built={built.clone()} query={query.clone()} {vocabulary} formula={formulas.listed.get(chosen[0]).cloned()} on_edit={on_draw} />
            </div>
        </div>
    }
}

/// Outside a text box the browser would undo the last typing, wherever that was.
fn hear_history_keys(on_edit: Callback<ModelEdit>) -> EventListener {
    let options = EventListenerOptions::enable_prevent_default();
    EventListener::new_with_options(&document(), "keydown", options, move |event| {
        let is_taken = event.default_prevented() || is_aimed_at(event, "input, textarea, dialog");
        if let Some(edit) = event.dyn_ref().and_then(history_key).filter(|_| !is_taken) {
            event.prevent_default();
            on_edit.emit(edit);
        }
    })
}

/// Whether the model refutes the query, and if not, what it lacks.
fn verdict(built: &Built, query: &Problem) -> Html {
    let logic = match query.logic() {
        _ if query.regime().modalities().count() > 1 => "its logic".to_owned(),
        Logic::Intuitionistic => "intuitionistic logic".to_owned(),
        logic => logic.name(),
    };
    match interpreted(built, query, query, lack) {
        Ok(None) => html! {
            <>
                <strong class="true">{ Icon::Check.draw() }{ " This model refutes the query" }</strong>
                { format!(" in {logic}, at ") }{ math(&built.frames.world_name(0)) }{ "." }
            </>
        },
        Ok(Some(Lack { error: ModelError::Stopped, .. })) => {
            html! { "This model is too large to check against the query here." }
        }
        Ok(Some(Lack { clause, .. })) => {
            html! { <>{ format!("This model does not refute the query in {logic}: ") }{ prose(&clause) }{ "." }</> }
        }
        Err(cause) => html! { <>{ "The query is not evaluated: " }{ with_code(&cause) }{ "." }</> },
    }
}
