//! A one-page reminder of the language and the keys.

use yew::prelude::*;

use crate::widgets::Dialog;

const BASIC_ROWS: usize = 5;
const LANGUAGE: &[(&str, &str)] = &[
    ("[](a | b).", "A statement. It ends with a period."),
    ("?- []a.", "A query. A text can have several."),
    ("[]p  <>p", "Necessity and possibility"),
    ("~  &  |  ->  <->", "Not, and, or, implies, if and only if"),
    ("forall x.  exists x.", "Quantifiers, which reach as far right as they can"),
    ("a, a -> b |- b", "A sequent, in place of statements and a query"),
    ("?- parent(ann, X).", "A capital asks for an answer."),
    ("logic K.", "K, D, T, B, S4 (the default), S5, KD45, K4 + dense, intuitionistic and more"),
    ("domains constant.", "Or increasing (the default), or varying"),
    ("global: p -> []p.", "A statement that holds at every world"),
    ("a = b  a != b", "Identity"),
    ("modality i: T extends j.", "Declares [i] and <i>, with [j]p -> [i]p"),
    ("modality H: K converse G.", "[H] looks back along the arrows of [G]"),
    ("% remark", "A comment"),
];

const KEYS: &[(&str, &str)] = &[
    ("Ctrl+Enter", "Prove, from the editor"),
    ("→  ←  or  Page Down, Page Up", "One step on or back"),
    ("D  B", "The next decide or block; with Shift, the one before"),
    ("R  F", "The next restart or failure, in the Search view"),
    ("↓  ↑", "The next or previous row, in the map of a search"),
    ("Ctrl+Z  Ctrl+Y", "Undo and redo a move by hand, or a change to a model"),
    ("Home  End", "The first and the last step"),
    ("+  -  0", "Zoom the figure in, zoom it out, and fit it"),
    ("↑  ↓  Shift+←  Shift+→", "Scroll the figure"),
    ("Space  ↓  ↑", "While presenting, one step on or back"),
    (".  B  Esc", "While presenting, blank the screen, or leave"),
];

fn table(rows: &'static [(&str, &str)]) -> Html {
    let row = |&(typed, meaning): &(&'static str, &'static str)| {
        html! { <tr><th scope="row"><code>{ typed }</code></th><td>{ meaning }</td></tr> }
    };
    html! { <table><tbody>{ for rows.iter().map(row) }</tbody></table> }
}

/// Enough of the language for a first text.
pub fn basics() -> Html {
    table(&LANGUAGE[..BASIC_ROWS])
}

pub fn help(on_close: Callback<()>) -> Html {
    html! {
        <Dialog title="Help" class="help" {on_close}>
            <p>
                { "Blockwise searches for proofs in SCLP, the calculus of Matthew Stone’s " }
                <cite>{ "Disjunction and Modular Goal-directed Proof Search" }</cite>
                { ". Nothing that you type leaves this browser." }
            </p>
            <h3>{ "What to type" }</h3>
            { table(LANGUAGE) }
            <p class="soft">{ "Unicode signs, LaTeX commands, Prolog clauses and TPTP problems are read too." }</p>
            <h3>{ "Keys" }</h3>
            { table(KEYS) }
        </Dialog>
    }
}
