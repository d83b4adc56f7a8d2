//! A model as a drawing and as text, side by side. The Models view and the lessons both use it.

use std::rc::Rc;

use blockwise::internal::figure::Prose;
use blockwise::internal::kernel::Span;
use blockwise::internal::modelling;
use blockwise::internal::syntax::{Diagnostic, Severity, line_and_column};
use web_sys::HtmlTextAreaElement;
use yew::prelude::*;

use super::built::{Built, Vocabulary, use_modality};
use super::canvas::Canvas;
use super::inspector::Inspector;
use crate::browser::keyboard::is_aimed_at;
use crate::browser::mode::use_presenting;
use crate::editor::{TextBox, with_code};
use crate::figure::LEGIBLE_SHARE;
use crate::math::listed;
use crate::session::{ModelEdit, ModelText};
use crate::shared::Shared;
use crate::views::countermodel::{MOST_EDGES, MOST_EQUATIONS, MOST_WORLDS};
use crate::widgets::when;

/// Keys with no longer pause between them are undone together.
const RUN_MS: f64 = 1000.0;

#[derive(PartialEq, Properties)]
pub struct EditorProps {
    pub text: ModelText,
    pub built: Shared<Built>,
    pub vocabulary: Rc<Vocabulary>,
    /// Of the chosen formula, at each world where it has one.
    #[prop_or_default]
    pub truths: Vec<Option<bool>>,
    /// The chosen formula.
    #[prop_or_default]
    pub caption: Prose,
    pub selected: usize,
    pub on_select: Callback<usize>,
    pub on_edit: Callback<ModelEdit>,
    /// Further controls, after the editor's own.
    #[prop_or_default]
    pub tools: Html,
}

/// With a button that leads to its place. `offset` is where the part that was read starts in the text.
pub fn message(diagnostic: &Diagnostic, text: &Rc<str>, offset: usize, text_box: &TextBox) -> Html {
    let span = Span { start: offset + diagnostic.span.start, end: offset + diagnostic.span.end };
    let (line, column) = line_and_column(text, span.start);
    let (class, kind) = match diagnostic.severity {
        Severity::Error => ("error", "Error"),
        Severity::Warning => ("warning", "Warning"),
    };
    let (text, text_box) = (text.clone(), text_box.clone());
    html! {
        <li {class}>
            <button class="link" onclick={move |_| text_box.select(&text, span)}>{ format!("{kind} at line {line}, column {column}") }</button>
            { ": " }{ with_code(&diagnostic.message) }
            <div class="soft">{ with_code(&diagnostic.help) }</div>
        </li>
    }
}

pub fn typed_text(event: InputEvent) -> Rc<str> {
    event.target_unchecked_into::<HtmlTextAreaElement>().value().into()
}

/// What Ctrl+Z and its like ask for.
pub fn history_key(event: &KeyboardEvent) -> Option<ModelEdit> {
    match event.key().to_lowercase().as_str() {
        _ if !event.ctrl_key() && !event.meta_key() => None,
        "z" if !event.shift_key() => Some(ModelEdit::Undo),
        "z" | "y" => Some(ModelEdit::Redo),
        _ => None,
    }
}

/// For changes to the drawing. Each writes the text anew, so they wait while it has a typo.
#[hook]
pub fn use_drawing(text: &ModelText, on_edit: &Callback<ModelEdit>) -> Callback<ModelEdit> {
    use_callback((text.draft.is_some(), on_edit.clone()), |edit, (has_typo, on_edit)| {
        if !has_typo {
            on_edit.emit(edit);
        }
    })
}

#[component]
pub fn ModelEditor(props: &EditorProps) -> Html {
    let EditorProps { text, built, vocabulary, on_edit, on_select, .. } = props;
    let (text_box, modality) = (TextBox(use_node_ref()), use_modality(vocabulary));
    let typed = text.draft.as_ref().unwrap_or(&built.text);
    let error = use_memo(typed.clone(), |typed| modelling::read(typed).err());
    let (graph, count) = (&built.graph, built.model.worlds.len());
    let selected = props.selected.min(count - 1);

    let on_draw = &use_drawing(text, on_edit);
    let add_world = {
        let (built, on_edit, on_select) = (built.clone(), on_draw.clone(), on_select.clone());
        move |_| {
            on_edit.emit(built.edit(|model| _ = model.add_world(None)));
            on_select.emit(count);
        }
    };
    let history = |name: &'static str, is_possible: bool, edit: ModelEdit| {
        let onclick = is_possible.then(|| on_edit.reform(move |_| edit.clone()));
        html! { <button aria-disabled={(!is_possible).then_some("true")} {onclick}>{ name }</button> }
    };
    let least_whole = use_presenting().then_some(LEGIBLE_SHARE);
    let give_up = ModelEdit::Set(built.text.clone());
    let can_undo = text.can_undo();
    let onkeydown = when(on_edit, move |event: KeyboardEvent| {
        // With nothing to undo here, the key may take back the opening of the model.
        let edit = history_key(&event).filter(|it| can_undo || !matches!(it, ModelEdit::Undo))?;
        event.stop_propagation();
        // In a field of one line, the key is the browser's.
        (!is_aimed_at(&event, "input")).then_some(edit).inspect(|_| event.prevent_default())
    });
    let last_key = use_mut_ref(|| f64::NEG_INFINITY);
    let end_run = {
        let last_key = last_key.clone();
        move |_| _ = last_key.replace(f64::NEG_INFINITY)
    };
    let oninput = on_edit.reform(move |event: InputEvent| {
        let goes_on = event.time_stamp() - last_key.replace(event.time_stamp()) < RUN_MS;
        ModelEdit::Type { text: typed_text(event), goes_on }
    });
    html! {
        <div class={classes!("model-editor", text.draft.is_some().then_some("waiting"))} {onkeydown}>
            <div class="model-tools">
                <button class="outlined" disabled={text.draft.is_some()} onclick={add_world}>{ "Add a world" }</button>
                { history("Undo", text.can_undo(), ModelEdit::Undo) }
                { history("Redo", text.can_redo(), ModelEdit::Redo) }
                { vocabulary.choice("Draw arrows of", &modality) }
                { props.tools.clone() }
            </div>
            <Canvas
                {least_whole}
                built={built.clone()}
                modality={vocabulary.modality(&modality).clone()}
                truths={props.truths.clone()}
                caption={props.caption.clone()}
                {selected}
                {on_select}
                on_edit={on_draw}
            />
            <div class="model-below">
                if !graph.functions.is_empty() {
                    <p class="book">{ "At every world, " }{ listed(graph.functions.iter().take(MOST_EQUATIONS).cloned(), graph.functions.len()) }</p>
                }
                if count > MOST_WORLDS || graph.edges.len() > MOST_EDGES {
                    <p class="soft">{ format!("At most {MOST_WORLDS} worlds and {MOST_EDGES} arrows are drawn here. The others count too.") }</p>
                }
                <div>
                    <Inspector key={selected} built={built.clone()} vocabulary={vocabulary.clone()} world={selected} {on_select} on_edit={on_draw} />
                </div>
            </div>
            <div class="model-text">
                <textarea
                    ref={&text_box.0}
                    aria-label="The model as text"
                    aria-invalid={error.is_some().to_string()}
                    autocapitalize="off"
                    autocomplete="off"
                    spellcheck="false"
                    value={typed.clone()}
                    {oninput}
                    onblur={end_run}
                />
                <div aria-live="polite">
                    if let Some(error) = &*error {
                        <ul class="messages">{ message(error, typed, 0, &text_box) }</ul>
                        <p class="soft">
                            if !text.text.is_empty() { { "The drawing shows the last text that was read. " } }
                            { "Mend the text to go on drawing. " }
                            <button class="link" onclick={on_edit.reform(move |_| give_up.clone())}>{ "Give up this text" }</button>
                        </p>
                    }
                </div>
            </div>
        </div>
    }
}
