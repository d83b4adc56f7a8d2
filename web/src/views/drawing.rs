//! The choice between blocks, sequents and a tableau, and why the blocks may be missing.

use blockwise::internal::kernel::{Beyond, Condition, Problem};
use yew::prelude::*;

use super::props::{ViewProps, use_problem, use_scene};
use crate::glossary::explained;
use crate::scene::Scene;
use crate::session::{Action, Drawing, View};
use crate::widgets::checkbox;

const DRAWINGS: [(Drawing, &str); 3] =
    [(Drawing::Blocks, "Blocks"), (Drawing::Sequents, "Sequents"), (Drawing::Tableau, "Tableau")];

/// `shown` is pressed, and the note says why that is not what was asked for.
pub fn drawing_choice(view: &ViewProps, shown: Drawing, note: Option<String>) -> Html {
    let button = |(drawing, name): (Drawing, &'static str)| {
        let onclick = view.on_action.reform(move |_| Action::Redraw { from: shown, to: drawing });
        html! { <button aria-pressed={(drawing == shown).to_string()} {onclick}>{ name }</button> }
    };
    explained(html! {
        <div class="stage-line drawings">
            <span class="modes" role="group" aria-label="Drawn as">{ for DRAWINGS.map(button) }</span>
            // A finished proof has it among its options.
            if shown == Drawing::Blocks && view.session.view != View::Proof {
                { checkbox("Brackets", view.session.with_brackets, view.on_action.reform(Action::ShowBrackets)) }
            }
            <span class="soft" aria-live="polite">{ note }</span>
        </div>
    })
}

#[derive(PartialEq, Properties)]
pub struct SclpOnlyProps {
    pub view: ViewProps,
    pub children: Html,
}

/// Shows its children where SCLP applies, and else says why it does not.
#[component]
pub fn SclpOnly(SclpOnlyProps { view, children }: &SclpOnlyProps) -> Html {
    match why_not_sclp(&use_problem(view)) {
        Some(reason) => html! { <NoSclp view={view.clone()} {reason} /> },
        None => children.clone(),
    }
}

#[derive(PartialEq, Properties)]
struct NoSclpProps {
    view: ViewProps,
    reason: String,
}

#[component]
fn NoSclp(NoSclpProps { view, reason }: &NoSclpProps) -> Html {
    use_scene(&view.on_scene, Scene::default());
    explained(html! {
        <div class="view-note">
            <p>{ "This view works in SCLP, the paper’s calculus, which does not apply here." }</p>
            <p>{ reason }</p>
            <p>{ "Sequents and tableaux, under Proof and By hand, cover every logic." }</p>
        </div>
    })
}

pub fn why_no_blocks(problem: &Problem) -> Option<String> {
    why_not_sclp(problem)
        .map(|it| format!("Blocks are proofs in SCLP, which does not apply here. {it}"))
}

/// Two sentences, if it does not apply. Where assumptions fail to be local, a theorem shows it.
fn why_not_sclp(problem: &Problem) -> Option<String> {
    problem.beyond().map(|beyond| reason(problem, beyond))
}

fn reason(problem: &Problem, beyond: Beyond) -> String {
    let local = "In SCLP an assumption made under a box stays there.";
    let reason = match beyond {
        Beyond::Kind(modality) => {
            let kind = problem.regime().kind(modality);
            let name = kind.name();
            let example = [
                (Condition::Euclidean, "□(□A ⊃ B) ∨ □□A"),
                (Condition::Symmetric, "□(□A ⊃ B) ∨ A"),
                (Condition::Deterministic, "□(A ⊃ B) ∨ □A"),
                (Condition::Connected, "□(□A ∧ A ⊃ B) ∨ □(□B ∧ B ⊃ A)"),
                (Condition::Convergent, "□(□A ⊃ B) ∨ □◇A"),
            ];
            match example.into_iter().find(|&(condition, _)| kind.has(condition)) {
                _ if name == "S5" => "But □(□A ⊃ B) ∨ □A holds in S5, so no assumption stays local.".to_owned(),
                Some((_, theorem)) => format!("But {theorem} holds in {name}, so an assumption need not stay local."),
                None => {
                    return format!(
                        "SCLP has rules for K, T, K4 and S4, where only a boxed goal opens a world. \
                         In {name} the frame itself demands worlds, and SCLP has no rule for that."
                    );
                }
            }
        }
        Beyond::Converse(_) => {
            "But if [H] is the converse of [G], then [G]([H]A ⊃ B) ∨ A holds, so an assumption need not stay local.".into()
        }
        Beyond::Identity => {
            "But terms are rigid, so □(a = b ⊃ B) ∨ a = b holds, and an identity does not stay local.".into()
        }
        Beyond::Domains => {
            return "In SCLP an individual exists from the world that brings it in onwards, and the terms \
                of the specification exist everywhere. These domains are different."
                .into();
        }
        Beyond::Global => {
            return "In SCLP each statement holds at one world, and reaches others only through its \
                boxes. A global statement holds at every world."
                .into();
        }
    };
    format!("{local} {reason}")
}
