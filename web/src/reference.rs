//! The rule reference, and the figures that it shares with the lessons.

use blockwise::internal::course::ProofStyle;
use blockwise::internal::figure::sign_letter;
use blockwise::internal::kernel::Side;
use blockwise::internal::notation::{Piece, unicode};
use blockwise::internal::teach::{Inline, RuleSet, Schema, TableauSchema, marked_up, rule_sets};
use web_sys::{Element, ScrollIntoViewOptions, ScrollLogicalPosition};
use yew::prelude::*;

use crate::figure::{RuleName, rule_words, still};
use crate::glossary::explained;
use crate::math::{glyphs, math};
use crate::widgets::Dialog;

const OF_TABLEAUX: &str = "T $w : A$ says that $A$ is true at the world $w$, F $w : A$ that it is false, and \
    $w R v$ that $w$ sees $v$. Where a branch has the upper lines, the rule adds the lower ones.";

#[derive(Clone, PartialEq)]
pub enum Wanted {
    All,
    /// All, with this one lit.
    Rule(RuleName),
    /// Those of an exercise, drawn as it draws them.
    Style(ProofStyle),
}

#[derive(PartialEq, Properties)]
pub struct ReferenceProps {
    pub wanted: Wanted,
    pub on_close: Callback<()>,
}

/// Text with `$math$`, `` `code` `` and `*terms*`.
pub fn marked(text: &str) -> Html {
    let inline = |inline| match inline {
        Inline::Text(text) => html! { { text } },
        Inline::Math(pieces) => html! { <span class="unbroken">{ math(&pieces) }</span> },
        Inline::Code(code) => html! { <code>{ code }</code> },
        Inline::Term(term) => html! { <em>{ term }</em> },
    };
    marked_up(text).into_iter().map(inline).collect()
}

/// A rule without premises has no line to carry its name, so that stands beside it.
pub fn schema_figure(schema: &Schema) -> Html {
    html! {
        <div class="schema">
            { still(schema.tree.clone()) }
            if schema.tree.nodes.len() == 1 {
                <span class="math" aria-hidden="true">{ glyphs(&schema.name) }</span>
            }
        </div>
    }
}

fn tableau_figure(TableauSchema { name, given, branches, .. }: &TableauSchema) -> Html {
    let lines = |lines: &Vec<(Option<Side>, Vec<Piece>)>| {
        let line = |(sign, pieces): &(Option<Side>, Vec<Piece>)| {
            html! { <div>if let Some(side) = *sign { <b>{ math(&[sign_letter(side)]) }</b> }{ math(pieces) }</div> }
        };
        html! { <div>{ for lines.iter().map(line) }</div> }
    };
    html! {
        <div class="schema tableau-schema">
            <div>
                { lines(given) }
                <div class={classes!("gains", (branches.len() > 1).then_some("fork"))}>
                    if branches.is_empty() { <div>{ "×" }</div> }
                    { for branches.iter().map(lines) }
                </div>
            </div>
            if !branches.is_empty() { <span class="math" aria-hidden="true">{ glyphs(name) }</span> }
        </div>
    }
}

#[component]
pub fn Reference(props: &ReferenceProps) -> Html {
    let shows_all = use_state(|| false);
    let (wanted, style) = match &props.wanted {
        Wanted::All => (None, None),
        Wanted::Rule(rule) => {
            (Some(rule), (rule.is_in_tableau && !*shows_all).then_some(ProofStyle::Tableau))
        }
        Wanted::Style(style) => (None, Some(*style).filter(|_| !*shows_all)),
    };
    let as_tableau = style == Some(ProofStyle::Tableau);
    let lit = use_node_ref();
    // After the dialog has opened, and so has a size.
    use_effect_with(lit.clone(), |lit| {
        let lit = lit.clone();
        wasm_bindgen_futures::spawn_local(async move {
            if let Some(rule) = lit.cast::<Element>() {
                let options = ScrollIntoViewOptions::new();
                options.set_block(ScrollLogicalPosition::Center);
                rule.scroll_into_view_with_scroll_into_view_options(&options);
            }
        });
    });
    let set = |set: RuleSet| {
        let rule = |schema: &Schema| {
            let is_it =
                |it: &RuleName| it.calculus == set.calculus && it.name == unicode(&schema.name);
            let is_wanted = wanted.is_some_and(is_it);
            let tableau = schema.in_tableaux.as_ref().filter(|_| as_tableau);
            html! {
                <li
                    ref={if is_wanted { lit.clone() } else { NodeRef::default() }}
                    aria-label={rule_words(tableau.map_or(&schema.name, |it| &it.name))}
                    aria-current={is_wanted.then_some("true")}
                >
                    { tableau.map_or_else(|| schema_figure(schema), tableau_figure) }
                    { explained(html! { <p>{ marked(tableau.map_or(schema.reading, |it| it.reading)) }</p> }) }
                </li>
            }
        };
        let has_connectives = set.schemas.iter().any(|it| it.tree.nodes.len() == 1);
        let (title, introduction) = match (as_tableau, has_connectives) {
            (true, true) => ("Tableaux", OF_TABLEAUX),
            (true, false) => ("Rules for frames and domains", set.introduction),
            (false, _) => (set.title, set.introduction),
        };
        html! {
            <section>
                <h3>{ title }</h3>
                { explained(html! { <p>{ marked(introduction) }</p> }) }
                <ul>{ for set.schemas.iter().map(rule) }</ul>
            </section>
        }
    };
    // The calculi between SCL and SCLP repeat most of its rules. The Calculi view has them all.
    let is_listed = |set: &RuleSet| match style {
        Some(ProofStyle::Tableau) => set.calculus == ProofStyle::Labelled.key(),
        Some(style) => set.calculus == style.key(),
        None => {
            ["sclp", "labelled", "structural", "explicit", "scl"].contains(&set.calculus)
                || wanted.is_some_and(|it| it.calculus == set.calculus)
        }
    };
    let show_all = shows_all.setter();
    html! {
        <Dialog title="Rules" class="reference" on_close={&props.on_close}>
            <div class="reference-sets" role="region" aria-label="Rule sets" tabindex="0">
                { for rule_sets().into_iter().filter(is_listed).map(set) }
                if style.is_some() {
                    <p><button class="link" onclick={move |_| show_all.set(true)}>{ "Show the rules of every calculus" }</button></p>
                }
            </div>
        </Dialog>
    }
}
