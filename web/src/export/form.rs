//! The options of the Export dialog. Only those that bear on the chosen part and format are shown.

use blockwise::internal::export::{FigureFormat, Implication, Paper, Turnstile, Width, Worksheet};
use blockwise::internal::figure::{Scope, SearchFigure, Stride};
use web_sys::HtmlInputElement;
use yew::prelude::*;

use super::job::{Choices, Output, Part};
use crate::scene::Exportable;
use crate::widgets::{checkbox, choice};

/// Beyond these, only the current block is offered.
const MOST_LISTED_BLOCKS: usize = 50;

fn parts(exportable: Option<&Exportable>) -> Vec<(Part, String)> {
    let mut parts = Vec::new();
    if let Some(Exportable::Search(figures, _)) = exportable {
        let name = |figure: &SearchFigure| match figure {
            SearchFigure::Map(_) => "The map of the search",
            SearchFigure::Comparison(..) => "The comparison",
            SearchFigure::Growth(_) => "The chart of growth",
        };
        parts
            .extend(figures.iter().enumerate().map(|(at, it)| (Part::Search(at), name(it).into())));
    }
    match exportable.map(Exportable::evidence) {
        Some(&Exportable::Trees { blocks, place, .. }) => {
            parts.push((Part::Trees(Scope::Whole), "The whole proof".to_owned()));
            let current = place.map(|it| it.block).filter(|&it| it >= MOST_LISTED_BLOCKS);
            for block in (0..blocks.min(MOST_LISTED_BLOCKS)).chain(current) {
                parts.push((Part::Trees(Scope::Block(block)), format!("Block {}", block + 1)));
            }
            let subtree = place.map(|place| Part::Trees(Scope::Subtree(place)));
            parts.extend(subtree.map(|part| (part, "The current subtree".to_owned())));
        }
        Some(Exportable::Countermodel(..)) => {
            parts.push((Part::Countermodel, "The countermodel".to_owned()))
        }
        Some(Exportable::Charts(charts)) => {
            let names = ["The logics", "The domains"].into_iter().take(charts.len()).enumerate();
            parts.extend(names.map(|(index, name)| (Part::Chart(index), name.to_owned())));
        }
        Some(Exportable::Model(_)) => parts.push((Part::Countermodel, "The model".to_owned())),
        Some(Exportable::Search(..)) | None => {}
    }
    parts.push((Part::Specification, "The specification".to_owned()));
    parts
}

fn outputs(part: Part, is_tableau: bool) -> Vec<(Output, &'static str)> {
    let latex: &[_] = match part {
        Part::Trees(_) if is_tableau => &[(FigureFormat::Ebproof, "LaTeX (forest)")],
        Part::Trees(_) => &[
            (FigureFormat::Ebproof, "LaTeX (ebproof)"),
            (FigureFormat::Bussproofs, "LaTeX (bussproofs)"),
        ],
        Part::Countermodel | Part::Chart(_) | Part::Search(_) => {
            &[(FigureFormat::Ebproof, "LaTeX (TikZ)")]
        }
        Part::Specification => &[(FigureFormat::Ebproof, "LaTeX")],
    };
    let others = [
        (FigureFormat::Beamer, "Beamer"),
        (FigureFormat::MathJax, "MathJax"),
        (FigureFormat::MathJax2, "MathJax 2.7"),
        (FigureFormat::Text, "Text"),
        (FigureFormat::Svg, "SVG"),
    ];
    let written =
        latex.iter().chain(&others).map(|&(format, name)| (Output::Written(format), name));
    written.chain([(Output::Png, "PNG")]).collect()
}

/// The names that the text width can have, after an entry for any other content of its box.
fn papers(width: &str) -> (Vec<(&'static str, &'static str)>, &'static str) {
    let chosen = width.parse().ok().and_then(Width::paper).map_or("", |paper| paper.name);
    let is_typed = chosen.is_empty() && !width.trim().is_empty();
    let unnamed = ("", if is_typed { "The width below" } else { "The format's usual page" });
    let named = Paper::ALL.map(|paper| (paper.name, paper.title));
    ([unnamed].into_iter().chain(named).collect(), chosen)
}

fn setter<T: 'static>(state: &UseStateHandle<Choices>, set: fn(&mut Choices, T)) -> Callback<T> {
    let state = state.clone();
    Callback::from(move |value| {
        let mut choices = (*state).clone();
        set(&mut choices, value);
        state.set(choices);
    })
}

pub fn form(state: &UseStateHandle<Choices>, exportable: Option<&Exportable>) -> Html {
    let (choices, options) = (&**state, &state.options);
    let view = match (choices.part, exportable.map(Exportable::evidence)) {
        (Part::Trees(_), Some(Exportable::Trees { view, .. })) => Some(view),
        _ => None,
    };
    let is_tableau = view.is_some_and(|view| view.as_tableau);
    let has_frames = choices.format().has_frames();
    let turnstiles = [(Turnstile::Tack, "⊢"), (Turnstile::Arrow, "⟶")];
    let implications = [(Implication::Horseshoe, "⊃"), (Implication::Arrow, "→")];
    let worksheets = [
        (Worksheet::Off, "Nothing blank"),
        (Worksheet::RuleNames, if is_tableau { "Blank sources" } else { "Blank rule names" }),
        (Worksheet::Sequents, if is_tableau { "Blank formulas" } else { "Blank sequents" }),
    ];
    let strides = [
        (Stride::Inference, "One inference"),
        (Stride::Decide, if is_tableau { "Up to a fork" } else { "One decide" }),
        (Stride::Block, if is_tableau { "Everything" } else { "One block" }),
    ];
    let (papers, paper) = papers(&choices.width);
    let set_width = setter(state, |it, event: InputEvent| {
        it.width = event.target_unchecked_into::<HtmlInputElement>().value();
    });
    html! {
        <div class="export-form">
            { choice("What", parts(exportable), choices.part, setter(state, |it, part| it.part = part)) }
            { choice("Format", outputs(choices.part, is_tableau), choices.output, setter(state, |it, output| it.output = output)) }
            if has_frames {
                { choice("Slides", [(false, "As presented"), (true, "Bare")], options.bare, setter(state, |it, bare| it.options.bare = bare)) }
            }
            if view.is_some() && has_frames {
                { choice("Each slide", strides, options.overlays, setter(state, |it, stride| it.options.overlays = stride)) }
            }
            if view.is_some() {
                { choice("Worksheet", worksheets, options.worksheet, setter(state, |it, blank| it.options.worksheet = blank)) }
            }
            if choices.part != Part::Countermodel {
                if !is_tableau && !matches!(choices.part, Part::Search(_)) {
                    { choice("Turnstile", turnstiles, options.turnstile, setter(state, |it, sign| it.options.turnstile = sign)) }
                }
                { choice("Implication", implications, options.implication, setter(state, |it, sign| it.options.implication = sign)) }
            }
            { choice("Fit to", papers, paper, setter(state, |it, name: &str| it.width = name.to_owned())) }
            <label class="field">
                <span>{ "Text width" }</span>
                <input type="text" placeholder="such as 12cm" value={choices.width.clone()} oninput={set_width} />
            </label>
            if choices.format().is_latex() {
                { checkbox("Standalone document", options.standalone, setter(state, |it, on| it.options.standalone = on)) }
            }
            if let Some(view) = view {
                { checkbox(if is_tableau { "Sources" } else { "Rule names" }, options.rule_names, setter(state, |it, on| it.options.rule_names = on)) }
                if !is_tableau {
                    { checkbox("Full context", choices.full_context, setter(state, |it, on| it.full_context = on)) }
                    { checkbox("Herbrand terms", choices.herbrand_terms, setter(state, |it, on| it.herbrand_terms = on)) }
                    { checkbox("Brackets under worlds", choices.with_brackets, setter(state, |it, on| it.with_brackets = on)) }
                    { checkbox("Long statements by line", choices.names_lines, setter(state, |it, on| it.names_lines = on)) }
                }
                if !view.folded.is_empty() {
                    { checkbox("Keep the folds", choices.keeps_folds, setter(state, |it, on| it.keeps_folds = on)) }
                }
                if view.step.is_some() {
                    { checkbox("Only up to the current step", choices.keeps_step, setter(state, |it, on| it.keeps_step = on)) }
                }
            }
        </div>
    }
}
