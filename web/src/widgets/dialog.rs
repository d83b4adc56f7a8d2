//! A modal dialog. The browser traps the focus in it, and gives the focus back when it closes.

use web_sys::HtmlDialogElement;
use yew::prelude::*;

use super::icon::{Icon, icon_button};

#[derive(PartialEq, Properties)]
pub struct DialogProps {
    pub title: AttrValue,
    #[prop_or_default]
    pub class: Classes,
    pub on_close: Callback<()>,
    pub children: Html,
}

#[component]
pub fn Dialog(props: &DialogProps) -> Html {
    let dialog = use_node_ref();
    use_effect_with(dialog.clone(), |dialog| {
        if let Some(dialog) = dialog.cast::<HtmlDialogElement>() {
            dialog.show_modal().ok();
        }
    });
    let close = use_callback(dialog.clone(), |_: MouseEvent, dialog| {
        if let Some(dialog) = dialog.cast::<HtmlDialogElement>() {
            dialog.close();
        }
    });
    html! {
        <dialog
            ref={dialog}
            class={props.class.clone()}
            aria-label={&props.title}
            onclose={props.on_close.reform(|_| ())}
        >
            <div class="dialog-head">
                <h2>{ &props.title }</h2>
                { icon_button(Icon::Close, "Close", Some(close)) }
            </div>
            { props.children.clone() }
        </dialog>
    }
}
