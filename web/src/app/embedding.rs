//! One figure in someone else's page: the HTML that puts it there, and the way back to the site.

use std::rc::Rc;

use gloo::utils::document;
use wasm_bindgen::JsCast;
use wasm_bindgen_futures::spawn_local;
use web_sys::{HtmlElement, HtmlTextAreaElement};
use yew::prelude::*;

use crate::browser::{address, clipboard};
use crate::session::Session;
use crate::session::link::{self, LinkError};
use crate::widgets::Dialog;

/// The room for the verdict, the caption and the step buttons, in pixels.
const SURROUND: (i32, i32) = (40, 210);
const SMALLEST: (i32, i32) = (480, 360);
/// Also the size for a view that has more in it than one drawing.
const LARGEST: (i32, i32) = (960, 720);

#[derive(Clone, PartialEq)]
pub struct Embedding {
    link: Rc<str>,
    html: Rc<str>,
}

/// Of the frame that suits what is on stage.
fn size() -> (i32, i32) {
    let alone = "#tab-0[aria-selected=true]";
    let selector = format!(".stage:has({alone}):not(:has(.reasons)) .viewport-drawing");
    let Ok(Some(drawing)) = document().query_selector(&selector) else {
        return LARGEST;
    };
    // These leave out the zoom.
    let drawing: HtmlElement = drawing.unchecked_into();
    (
        (drawing.offset_width() + SURROUND.0).clamp(SMALLEST.0, LARGEST.0),
        (drawing.offset_height() + SURROUND.1).clamp(SMALLEST.1, LARGEST.1),
    )
}

impl Embedding {
    pub fn of(session: &Session) -> Result<Embedding, LinkError> {
        let fragment = link::pack(session)?;
        let link = address::beside(&format!("embed.html{fragment}"));
        let ((width, height), source) = (size(), link.replace('&', "&amp;"));
        let html = format!(
            "<iframe title=\"A figure to step through\" width=\"{width}\" height=\"{height}\"\n  \
             loading=\"lazy\" style=\"max-width: 100%; border: 1px solid #ccc\"\n  \
             src=\"{source}\"></iframe>"
        );
        Ok(Embedding { link: link.into(), html: html.into() })
    }
}

#[derive(PartialEq, Properties)]
pub struct EmbedProps {
    pub embedding: Embedding,
    pub on_close: Callback<()>,
}

#[component]
pub fn EmbedDialog(EmbedProps { embedding, on_close }: &EmbedProps) -> Html {
    let outcome = use_state(|| "");
    let field = |name: &'static str, action: &'static str, rows: &'static str, text: &Rc<str>| {
        let (copied, outcome) = (text.clone(), outcome.clone());
        let copy = move |_| {
            let (copied, outcome) = (copied.clone(), outcome.clone());
            spawn_local(async move {
                outcome.set(match clipboard::copy(&copied).await {
                    true => "Copied.",
                    false => "The browser does not let this page copy it, so copy it from the box.",
                })
            })
        };
        let select =
            |event: FocusEvent| event.target_unchecked_into::<HtmlTextAreaElement>().select();
        html! {
            <>
                <textarea aria-label={name} readonly=true {rows} wrap="off" value={text.clone()} onfocus={select} />
                <button class="outlined" onclick={copy}>{ action }</button>
            </>
        }
    };
    html! {
        <Dialog title="Embed this figure" class="embed" {on_close}>
            <p>{ "Paste this into your notes or course page. It shows the figure as it is now, ready to step through, and stores nothing in the reader’s browser." }</p>
            { field("HTML", "Copy the HTML", "4", &embedding.html) }
            <p>{ "Where only an address is asked for, give this link." }</p>
            { field("Link", "Copy the link", "2", &embedding.link) }
            <p aria-live="polite">{ *outcome }</p>
        </Dialog>
    }
}

/// From an embedded figure to the same in the whole site.
pub fn way_out() -> Html {
    let href = address::beside(&format!("./{}", address::fragment()));
    html! { <a class="way-out" {href} target="_blank" rel="noopener">{ "Open in Blockwise" }</a> }
}
