//! The coloured layer under the textarea.

use std::ops::Range;
use std::rc::Rc;

use blockwise::internal::syntax::{Diagnostic, Highlight, Severity, highlight};
use yew::prelude::*;

#[derive(Clone, Copy, Default, PartialEq)]
struct Paint {
    token: Option<&'static str>,
    mark: Option<&'static str>,
}

#[derive(PartialEq)]
pub struct Line {
    runs: Vec<(String, Paint)>,
    /// Whether something is missing at its end.
    has_gap: bool,
}

fn token_class(class: Highlight) -> Option<&'static str> {
    match class {
        Highlight::Comment => Some("token-comment"),
        Highlight::Keyword => Some("token-keyword"),
        Highlight::Modal => Some("token-modal"),
        Highlight::Connective => Some("token-connective"),
        Highlight::Quantifier | Highlight::Constant => Some("token-quantifier"),
        Highlight::Name | Highlight::Punctuation | Highlight::Invalid => None,
    }
}

/// Each line, with the bytes that it covers.
pub fn coloured(text: &str, diagnostics: &[Diagnostic]) -> Vec<(Range<usize>, Rc<Line>)> {
    // One more than the text, for a mark at its very end.
    let mut paints = vec![Paint::default(); text.len() + 1];
    for (span, class) in highlight(text) {
        let token = token_class(class);
        (paints[span.start..span.end].iter_mut()).for_each(|paint| paint.token = token);
    }
    for Diagnostic { span, severity, .. } in diagnostics {
        let mark = Some(match severity {
            Severity::Error => "mark-error",
            Severity::Warning => "mark-warning",
        });
        let marked = paints.iter_mut().take(span.end.max(span.start + 1));
        marked.skip(span.start).for_each(|paint| paint.mark = mark);
    }
    let mut start = 0;
    let line = |content: &str| {
        let mut runs: Vec<(String, Paint)> = Vec::new();
        for (at, character) in content.char_indices() {
            match runs.last_mut() {
                Some((run, paint)) if *paint == paints[start + at] => run.push(character),
                _ => runs.push((character.into(), paints[start + at])),
            }
        }
        let bytes = start..start + content.len();
        start = bytes.end + 1;
        let has_gap = diagnostics.iter().any(|it| it.span.start == bytes.end);
        (bytes, Rc::new(Line { runs, has_gap }))
    };
    text.split('\n').map(line).collect()
}

#[derive(PartialEq, Properties)]
pub struct LineProps {
    pub line: Rc<Line>,
    pub lit: bool,
}

#[component]
pub fn ColouredLine(props: &LineProps) -> Html {
    let run = |(text, paint): &(String, Paint)| match classes!(paint.token, paint.mark) {
        class if class.is_empty() => html! { { text } },
        class => html! { <span {class}>{ text }</span> },
    };
    html! {
        <div class={classes!("editor-line", props.lit.then_some("lit"))}>
            { for props.line.runs.iter().map(run) }
            if props.line.has_gap { <span class="mark-gap" /> }
        </div>
    }
}
