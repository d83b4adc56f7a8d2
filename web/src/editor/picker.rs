//! The choice of logic and domains. It only edits the text, which stays the one source.

use blockwise::internal::kernel::{Domains, FormulaNode, Kind, Logic, Specification};
use blockwise::internal::syntax::{Choice, choose, declared, is_tptp};
use yew::prelude::*;

use super::reading::Reading;
use super::text_box::TextBox;
use crate::shared::Shared;
use crate::widgets::choice;

#[derive(PartialEq, Properties)]
pub struct PickerProps {
    pub reading: Shared<Reading>,
    /// Rises whenever the reading has caught up, so that a choice that was undone at once is reset.
    pub readings: u32,
    pub text_box: TextBox,
}

fn has_quantifiers(
    Specification { store, statements, globals, queries, .. }: &Specification,
) -> bool {
    let sentences =
        statements.iter().chain(globals).chain(queries.iter().flat_map(|it| &it.conclusions));
    let parts = store.subformulas(sentences.map(|it| it.formula));
    parts
        .iter()
        .any(|&it| matches!(store.node(it), FormulaNode::Forall(..) | FormulaNode::Exists(..)))
}

#[component]
pub fn Picker(PickerProps { reading, text_box, .. }: &PickerProps) -> Html {
    if is_tptp(&reading.text) {
        return html! { <p class="picker soft">{ "TPTP sets its logic in its own line" }</p> };
    }
    let specification = reading.specification.as_ref();
    let (logic, domains) =
        specification.map_or_else(|| declared(&reading.text), |it| (it.logic, it.regime.domains));
    let text_box = text_box.clone();
    let on_choice =
        Callback::from(move |chosen| text_box.edit_from_outside(|text| choose(text, chosen)));

    let mut logics = Vec::from(Kind::CUBE.map(|(_, kind)| Logic::Modal(kind)));
    logics.extend(["S4.2", "S4.3", "intuitionistic"].into_iter().filter_map(Logic::from_name));
    logics.extend((!logics.contains(&logic)).then_some(logic));
    let is_offered = |it: &Domains| match it {
        Domains::Increasing | Domains::Constant => true,
        Domains::Varying => logic != Logic::Intuitionistic || *it == domains,
        Domains::Decreasing => *it == domains,
    };
    let all_domains = Domains::ALL.into_iter().filter(is_offered);
    html! {
        <div class="picker">
            { choice("Logic", logics.into_iter().map(|it| (it, it.name())), logic, on_choice.reform(Choice::Logic)) }
            if domains != Domains::default() || specification.is_none_or(has_quantifiers) {
                { choice("Domains", all_domains.map(|it| (it, it.name())), domains, on_choice.reform(Choice::Domains)) }
            }
            if specification.is_some_and(|it| it.regime.modalities().nth(1).is_some()) {
                <span class="soft">{ "Named boxes keep the kinds of their " }<code>{ "modality" }</code>{ " lines." }</span>
            }
        </div>
    }
}
