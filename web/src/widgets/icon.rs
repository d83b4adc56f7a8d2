//! Icons, drawn as strokes so that they need no font.

use yew::prelude::*;

#[derive(Clone, Copy, PartialEq)]
pub enum Icon {
    First,
    Previous,
    Next,
    Last,
    Down,
    Plus,
    Minus,
    Close,
    Check,
    Options,
}

impl Icon {
    pub fn draw(self) -> Html {
        let path = match self {
            Icon::First => "M4 3v10M12 3 7 8l5 5",
            Icon::Previous => "M10.5 3l-5 5 5 5",
            Icon::Next => "M5.5 3l5 5-5 5",
            Icon::Last => "M12 3v10M4 3l5 5-5 5",
            Icon::Down => "M4 6l4 4 4-4",
            Icon::Plus => "M3 8h10M8 3v10",
            Icon::Minus => "M3 8h10",
            Icon::Close => "M4 4l8 8M12 4l-8 8",
            Icon::Options => "M2 4.5h12M2 11.5h12M10.5 2v5M5.5 9v5",
            Icon::Check => "M3 8.5l3.5 3.5L13 4",
        };
        html! { <svg class="icon" viewBox="0 0 16 16" aria-hidden="true"><path d={path} /></svg> }
    }
}

/// With no action the button is dimmed, but keeps the keyboard's focus.
pub fn icon_button(icon: Icon, name: &str, action: Option<Callback<MouseEvent>>) -> Html {
    let name = AttrValue::from(name.to_owned());
    html! {
        <button
            class="icon-button"
            aria-label={name.clone()}
            title={name}
            aria-disabled={action.is_none().then_some("true")}
            onclick={action}
        >
            { icon.draw() }
        </button>
    }
}
