//! What is wrong with a teacher's file, line by line.

use blockwise::internal::syntax::{Diagnostic, Severity, line_and_column};
use blockwise_work::study::Faults;
use yew::prelude::*;

use super::Source;
use crate::editor::with_code;
use crate::widgets::Dialog;

const MOST_SHOWN: usize = 50;
const MOST_QUOTED: usize = 200;

pub fn faults_dialog(Faults { source, errors }: &Faults, on_close: Callback<()>) -> Html {
    let Source { text, origin, .. } = source;
    html! {
        <Dialog title="The problem set was not opened" {on_close}>
            <p>{ format!("This is what is wrong in {}. Once it is mended, open it again.", origin.name()) }</p>
            { messages(text, errors) }
        </Dialog>
    }
}

pub fn messages(text: &str, diagnostics: &[Diagnostic]) -> Html {
    let message = |it: &Diagnostic| {
        let (line, column) = line_and_column(text, it.span.start);
        let (class, kind) = match it.severity {
            Severity::Error => ("error", "Error"),
            Severity::Warning => ("warning", "Warning"),
        };
        let start = text.get(..it.span.start).and_then(|it| it.rfind(['\n', '\r']));
        let rest = text[start.map_or(0, |at| at + 1)..].chars();
        let quoted = rest.take_while(|it| !matches!(it, '\n' | '\r')).take(MOST_QUOTED);
        html! {
            <li {class}>
                <strong>{ format!("{kind} at line {line}, column {column}") }</strong>
                { ": " }{ with_code(&it.message) }
                <pre>{ String::from_iter(quoted) }</pre>
                <div class="soft">{ with_code(&it.help) }</div>
            </li>
        }
    };
    html! { <ul class="messages set-faults">{ for diagnostics.iter().take(MOST_SHOWN).map(message) }</ul> }
}
