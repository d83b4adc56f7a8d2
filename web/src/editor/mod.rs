//! The editor: a real textarea over a layer that the core's own lexer colours.

mod lines;
mod messages;
mod picker;
mod reading;
mod text_box;

use std::rc::Rc;

use blockwise::internal::kernel::Span;
use web_sys::{Element, HtmlElement, HtmlTextAreaElement};
use yew::prelude::*;

use crate::browser::paint::before_paint;
use crate::shared::Shared;
use crate::widgets::when;
use lines::{ColouredLine, coloured};
use messages::Messages;
pub use messages::with_code;
use picker::Picker;
pub use reading::Reading;
pub use text_box::TextBox;

/// A longer text is shown plain, to keep typing quick.
const MOST_COLOURED_BYTES: usize = 24_000;

const PALETTE: [(&str, &str, &str); 9] = [
    ("□", "□", "box"),
    ("◇", "◇", "diamond"),
    ("¬", "¬", "not"),
    ("∧", " ∧ ", "and"),
    ("∨", " ∨ ", "or"),
    ("⊃", " ⊃ ", "implies"),
    ("↔", " ↔ ", "if and only if"),
    ("∀", "∀", "for all"),
    ("∃", "∃", "there exists"),
];

#[derive(PartialEq, Properties)]
pub struct EditorProps {
    pub text: Rc<str>,
    /// Of this text or, while the user types, of one a moment older.
    pub reading: Shared<Reading>,
    pub lit: Option<Span>,
    pub searching: bool,
    pub on_input: Callback<Rc<str>>,
    pub on_prove: Callback<()>,
    pub on_stop: Callback<()>,
}

#[component]
pub fn Editor(props: &EditorProps) -> Html {
    let text_box = TextBox(use_node_ref());
    let scroller = use_node_ref();
    // The textarea owns its text. It is set only when the text comes from elsewhere.
    use_effect_with(props.text.clone(), {
        let text_box = text_box.clone();
        move |text| {
            if let Some(element) = text_box.element().filter(|it| it.value() != **text) {
                element.set_value(text);
            }
        }
    });
    use_effect_with(props.lit, {
        let scroller = scroller.clone();
        move |_| before_paint(move || _ = reveal_lit_line(&scroller))
    });
    let is_plain = props.text.len() > MOST_COLOURED_BYTES;
    let lines = use_memo((props.text.clone(), props.reading.clone()), |(text, reading)| {
        match (is_plain, reading.text == *text && !text.trim().is_empty()) {
            (true, _) => Vec::new(),
            (false, true) => coloured(text, &reading.diagnostics),
            (false, false) => coloured(text, &[]),
        }
    });
    let lines = lines.iter().map(|(bytes, line)| {
        let lit = props.lit.is_some_and(|lit| lit.start <= bytes.end && bytes.start < lit.end);
        html! { <ColouredLine line={line.clone()} {lit} /> }
    });

    let oninput = props.on_input.reform(|event: InputEvent| {
        let element: HtmlTextAreaElement = event.target_unchecked_into();
        element.value().into()
    });
    let onkeydown = when(&props.on_prove, |event: KeyboardEvent| {
        let is_prove = event.key() == "Enter" && (event.ctrl_key() || event.meta_key());
        is_prove.then(|| event.prevent_default())
    });
    // The symbols are of use only while the text has the keyboard.
    let is_typing = use_state_eq(|| false);
    let (begin, end) = (is_typing.setter(), is_typing.setter());
    let onfocusout = move |event: FocusEvent| {
        let next = event.related_target().map(wasm_bindgen::JsCast::unchecked_into::<Element>);
        end.set(next.is_some_and(|it| it.matches("#specification, .palette *") == Ok(true)));
    };
    let readings = use_mut_ref(|| 0);
    use_memo(props.reading.text == props.text, |&is_read| {
        *readings.borrow_mut() += u32::from(is_read)
    });
    let symbol = |&(face, typed, name): &(&'static str, &'static str, &'static str)| {
        let text_box = text_box.clone();
        let name = format!("Insert {name}");
        html! { <button aria-label={name.clone()} title={name} onclick={move |_| text_box.insert(typed)}>{ face }</button> }
    };
    html! {
        <div class="editor" {onfocusout}>
            <h2><label for="specification">{ "Specification" }</label></h2>
            <Picker readings={*readings.borrow()} reading={props.reading.clone()} text_box={text_box.clone()} />
            <div class="editor-scroll" ref={scroller}>
                <div class={classes!("editor-sheet", is_plain.then_some("plain"))}>
                    <div class="editor-lines" aria-hidden="true">{ for lines }</div>
                    <textarea
                        id="specification"
                        ref={&text_box.0}
                        placeholder="[](p -> q).\n[]p.\n?- []q."
                        wrap={is_plain.then_some("off")}
                        spellcheck="false"
                        autocapitalize="off"
                        autocomplete="off"
                        autocorrect="off"
                        aria-describedby="messages"
                        {oninput}
                        {onkeydown}
                        onfocus={move |_| begin.set(true)}
                    />
                </div>
            </div>
            <div class="editor-tools">
                <div class={classes!("palette", (!*is_typing).then_some("idle"))} onmousedown={|event: MouseEvent| event.prevent_default()}>{ for PALETTE.iter().map(symbol) }</div>
                <div class="editor-run">
                    <button class={classes!("outlined", (!props.searching).then_some("idle"))} disabled={!props.searching} onclick={props.on_stop.reform(|_| ())}>{ "Stop" }</button>
                    <button class="primary" title="Ctrl+Enter" onclick={props.on_prove.reform(|_| ())}>{ "Prove" }</button>
                </div>
            </div>
            <Messages reading={props.reading.clone()} text_box={text_box.clone()} />
        </div>
    }
}

/// Scrolls the editor alone: on a phone, the page must stay at the proof.
fn reveal_lit_line(scroller: &NodeRef) -> Option<()> {
    let scroller: Element = scroller.cast()?;
    let line: HtmlElement =
        wasm_bindgen::JsCast::unchecked_into(scroller.query_selector(".lit").ok()??);
    let (top, room) = (line.offset_top(), scroller.client_height() - line.offset_height());
    if !(0..=room).contains(&(top - scroller.scroll_top())) {
        scroller.set_scroll_top(top - room.max(0) / 2);
    }
    Some(())
}
