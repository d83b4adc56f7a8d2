//! Handing a link to the user, and saying where it is.

use std::rc::Rc;

use web_sys::HtmlInputElement;
use yew::prelude::*;

use super::Message;
use super::command::{Command, Overlay};
use crate::browser::{address, clipboard};
use crate::widgets::Dialog;

/// Firefox's `network.standard-url.max-length`.
const LONGEST_IN_FIREFOX: usize = 1 << 20;
const TOO_LONG: &str =
    "It is too long for Firefox to open; a file from the File menu opens anywhere.";

pub async fn share(fragment: String) -> Message {
    let link = address::with_fragment(&fragment);
    let is_in_address_bar = address::replace_fragment(&fragment);
    let is_too_long = link.len() > LONGEST_IN_FIREFOX;
    let whereabouts = match (clipboard::copy(&link).await, is_in_address_bar) {
        (true, true) => "The link is copied, and is in the address bar.",
        (true, false) => "The link is copied.",
        (false, true) => "The link is in the address bar; copy it from there.",
        (false, false) => {
            return Message::Command(Command::ShowDialog(Some(Overlay::Link(link.into()))));
        }
    };
    match is_too_long {
        true => Message::Notice(format!("{whereabouts} {TOO_LONG}")),
        false => Message::Toast(Some(whereabouts)),
    }
}

/// For a link that neither the clipboard nor the address bar has taken.
pub fn dialog(link: Rc<str>, on_close: Callback<()>) -> Html {
    html! {
        <Dialog title="Share" class="share" {on_close}>
            <p>
                { "The browser does not let this page copy the link, so copy it from here. " }
                { (link.len() > LONGEST_IN_FIREFOX).then_some(TOO_LONG) }
            </p>
            <input type="text" aria-label="Link" readonly=true autofocus=true value={link} onfocus={select} />
        </Dialog>
    }
}

/// The way out of a frame, for a student.
pub fn own_tab_dialog(link: Rc<str>, on_close: Callback<()>) -> Html {
    html! {
        <Dialog title="Go on in a tab of its own" class="share" {on_close}>
            <p>{ "This link holds your answers, so keep it to yourself. From then on, work in that tab: what you answer there does not come back here." }</p>
            <p><a href={link.clone()} target="_blank" rel="noopener">{ "Open it with my answers" }</a></p>
            <p class="soft">{ "If the page around this one forbids that, copy the link into a new tab." }</p>
            <input type="text" aria-label="Link" readonly=true value={link} onfocus={select} />
        </Dialog>
    }
}

fn select(event: FocusEvent) {
    event.target_unchecked_into::<HtmlInputElement>().select();
}
