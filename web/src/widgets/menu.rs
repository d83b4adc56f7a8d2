//! A button that opens a list of actions.

use gloo::events::EventListener;
use gloo::utils::document;
use wasm_bindgen::JsCast;
use web_sys::{Element, HtmlElement, Node};
use yew::prelude::*;

use super::icon::Icon;

#[derive(PartialEq, Properties)]
pub struct MenuProps {
    pub name: AttrValue,
    /// Stands before the name, and in its place where there is little room.
    #[prop_or_default]
    pub icon: Option<Icon>,
    /// Made with `menu_item` and `menu_check`.
    pub children: Html,
}

pub fn menu_item(name: &'static str, onclick: Callback<MouseEvent>) -> Html {
    html! { <button role="menuitem" tabindex="-1" {onclick}>{ name }</button> }
}

pub fn menu_check(name: &'static str, is_on: bool, on_change: Callback<bool>) -> Html {
    let onclick = on_change.reform(move |_| !is_on);
    html! {
        <button role="menuitemcheckbox" tabindex="-1" aria-checked={is_on.to_string()} {onclick}>
            { name }if is_on { { Icon::Check.draw() } }
        </button>
    }
}

#[component]
pub fn Menu(props: &MenuProps) -> Html {
    let open = use_state_eq(|| false);
    let (menu, button) = (use_node_ref(), use_node_ref());

    use_effect_with(*open, {
        let (menu, open) = (menu.clone(), open.setter());
        move |&is_open| {
            let listener = is_open.then(|| {
                move_focus(&menu, "Home");
                EventListener::new(&document(), "pointerdown", move |event| {
                    let target = event.target().and_then(|it| it.dyn_into::<Node>().ok());
                    open.set(menu.get().is_some_and(|it| it.contains(target.as_ref())));
                })
            });
            move || drop(listener)
        }
    });
    let close = use_callback((open.setter(), button.clone()), |(): (), (open, button)| {
        if let Some(button) = button.cast::<HtmlElement>() {
            button.focus().ok();
        }
        open.set(false);
    });
    let onkeydown = {
        let (menu, close) = (menu.clone(), close.clone());
        move |event: KeyboardEvent| match event.key().as_str() {
            "Escape" | "Tab" => close.emit(()),
            key if move_focus(&menu, key) => event.prevent_default(),
            _ => {}
        }
    };
    let toggle = {
        let open = open.clone();
        move |_| open.set(!*open)
    };
    html! {
        <div class="menu" ref={menu}>
            <button ref={button} aria-haspopup="menu" aria-expanded={open.to_string()} title={props.icon.map(|_| props.name.clone())} onclick={toggle}>
                if let Some(icon) = props.icon {
                    { icon.draw() }<span class="menu-name">{ &props.name }</span>
                } else {
                    { &props.name }{ Icon::Down.draw() }
                }
            </button>
            if *open {
                <div role="menu" tabindex="0" aria-label={&props.name} {onkeydown} onclick={close.reform(|_| ())}>
                    { props.children.clone() }
                </div>
            }
        </div>
    }
}

/// Returns whether the key is one that moves among the items.
fn move_focus(menu: &NodeRef, key: &str) -> bool {
    let items =
        menu.cast::<Element>().and_then(|menu| menu.query_selector_all("[role^=menuitem]").ok());
    let Some(items) = items.filter(|items| items.length() > 0) else {
        return false;
    };
    let (count, focused) = (items.length(), document().active_element().map(Node::from));
    let at = (0..count).find(|&index| items.get(index) == focused);
    let next = match key {
        "Home" => 0,
        "End" => count - 1,
        "ArrowDown" => at.map_or(0, |at| (at + 1) % count),
        "ArrowUp" => (at.unwrap_or(0) + count - 1) % count,
        _ => return false,
    };
    if let Some(item) = items.get(next) {
        item.unchecked_into::<HtmlElement>().focus().ok();
    }
    true
}
