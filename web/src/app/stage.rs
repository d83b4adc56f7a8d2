//! The right-hand side: the verdict, the choice of query, answer and view, and the view itself.

use blockwise::internal::figure::{ProofFigure, answer};
use blockwise::internal::kernel::Query;
use blockwise::internal::notation::{Names, Printer, unicode};
use blockwise::internal::saved::AnswersEnd;
use gloo::utils::document;
use wasm_bindgen::JsCast;
use web_sys::HtmlElement;
use yew::prelude::*;

use super::command::Command;
use super::workspace::{Activity, Workspace};
use super::{Callbacks, help, verdict};
use crate::cube::{self, Logics};
use crate::figure::OutlineWish;
use crate::finding::Finding;
use crate::findings::Findings;
use crate::glossary::explained;
use crate::math::prose;
use crate::session::{Action, View};
use crate::shared::Shared;
use crate::views::{TABS, Tab, ViewProps};
use crate::widgets::{choice, when};
use crate::words::grouped;

const QUERY_CAP: usize = 24;

pub(super) struct Stage<'a> {
    pub workspace: &'a Workspace,
    pub callbacks: &'a Callbacks,
}

impl Stage<'_> {
    pub fn draw(&self) -> Html {
        let workspace = self.workspace;
        let (word, rest) = verdict::status(workspace);
        let posed = workspace.findings.as_ref().zip(workspace.finding());
        html! {
            <div class="stage" id="stage" tabindex="-1">
                <div class="stage-head">
                    <p role="status" class={classes!("verdict", word.to_lowercase().replace(' ', "-"))}>
                        { explained(html! { <><strong>{ word }</strong>{ rest }</> }) }
                    </p>
                    if let Some((_, finding)) = posed {
                        { cube::switch(&workspace.session, finding, &self.callbacks.action) }
                    }
                    if let Activity::Searching { steps: steps @ 1.. } = workspace.activity {
                        <span class="progress">{ format!("{} steps", grouped(steps)) }</span>
                    }
                    if posed.is_some() { { self.tabs() } }
                </div>
                if workspace.is_outdated && workspace.session.draft.is_none() {
                    <p class="stage-line outdated" role="note">
                        <span>{ "This was saved by an earlier release, which read the text differently. It is shown as it was read then." }</span>
                        <button class="link" onclick={self.callbacks.prove.reform(|_| ())}>{ "Use today’s reading" }</button>
                    </p>
                }
                if let Some((findings, finding)) = posed {
                    { self.queries(findings) }
                    { self.answers(finding) }
                    { self.view(findings, finding) }
                } else if workspace.session.draft.is_some() || workspace.session.text.trim().is_empty() {
                    <div class="blank-stage help">
                        { explained(html! { <p class="view-note">{ "Type some statements and a query, or pick an example. Then press Prove." }</p> }) }
                        { help::basics() }
                    </div>
                } else {
                    <p class="view-note">{ "The errors are listed under the editor, each with its place and a way to mend it." }</p>
                }
            </div>
        }
    }

    fn tab_index(&self) -> usize {
        let is_shown = |tab: &Tab| match self.workspace.session.view {
            View::Restarts => tab.view == View::Search,
            view => tab.view == view,
        };
        TABS.iter().position(is_shown).unwrap_or(0)
    }

    fn tabs(&self) -> Html {
        let shown = self.tab_index();
        let tab = |(index, tab): (usize, &Tab)| {
            let view = tab.view;
            html! {
                <button
                    role="tab"
                    id={format!("tab-{index}")}
                    aria-selected={(index == shown).to_string()}
                    aria-controls="view"
                    tabindex={(index != shown).then_some("-1")}
                    onclick={self.callbacks.command.reform(move |_| Command::SwitchTo(view))}
                >
                    { tab.name }
                </button>
            }
        };
        let onkeydown = when(&self.callbacks.command, move |event: KeyboardEvent| {
            let next = match event.key().as_str() {
                "ArrowRight" => shown + 1,
                "ArrowLeft" => shown + TABS.len() - 1,
                _ => return None,
            };
            let next = next.checked_rem(TABS.len())?;
            let tab = document().get_element_by_id(&format!("tab-{next}"))?;
            tab.unchecked_into::<HtmlElement>().focus().ok();
            Some(Command::SwitchTo(TABS[next].view))
        });
        html! { <div role="tablist" aria-label="View" {onkeydown}>{ for TABS.iter().enumerate().map(tab) }</div> }
    }

    fn queries(&self, findings: &Findings) -> Html {
        let (specification, names) = (&findings.posed.specification, Names::default());
        if findings.queries.len() == 1 {
            return Html::default();
        }
        let printer = Printer::new(&specification.store, &specification.regime, &names);
        let option = |(index, query): (usize, &Query)| {
            let goal = query.conclusions.first();
            let goal = goal.map(|goal| unicode(&printer.with_cap(QUERY_CAP).formula(goal.formula)));
            let word = verdict::word(&findings.queries[index], self.workspace.activity);
            let count = findings.queries.len();
            let name = format!(
                "{} of {count}: {} · {}",
                index + 1,
                goal.unwrap_or_default(),
                word.to_lowercase()
            );
            (index, name)
        };
        let options = specification.queries.iter().enumerate().map(option);
        let on_change = self.callbacks.action.reform(|query| Action::Show(query, 0));
        html! { <div class="stage-line">{ choice("Query", options, self.workspace.session.query, on_change) }</div> }
    }

    fn answers(&self, finding: &Finding) -> Html {
        let session = &self.workspace.session;
        let proofs = finding.shown(session);
        if proofs.answers.is_empty() {
            return Html::default();
        }
        let (query, shown) = (session.query, session.answer.min(proofs.answers.len() - 1));
        let button = |(index, (found, figure)): (usize, (_, &Shared<ProofFigure>))| {
            html! {
                <button
                    class="outlined book"
                    aria-pressed={(index == shown).to_string()}
                    onclick={self.callbacks.action.reform(move |_| Action::Show(query, index))}
                >
                    { prose(&answer(figure.problem(), figure.printer(), found)) }
                </button>
            }
        };
        let is_busy = self.workspace.is_searching() && session.answer > shown;
        let can_go_on =
            !is_busy && (proofs.is_claimed || proofs.answers_end != Some(AnswersEnd::NoMore));
        let source = self.workspace.findings.as_ref().map_or("", |it| it.posed.source);
        html! {
            <div class="stage-line">
                <span>{ if proofs.answers.len() == 1 { "Answer" } else { "Answers" } }</span>
                <div class="answers" aria-live="polite">
                    { for proofs.answers.iter().zip(&proofs.figures).enumerate().map(button) }
                </div>
                <button
                    class="link"
                    aria-disabled={(!can_go_on).then_some("true")}
                    onclick={can_go_on.then(|| self.callbacks.command.reform(|_| Command::NextAnswer))}
                >
                    { "Next answer" }
                </button>
                <span class="soft" aria-live="polite">
                    { match proofs.answers_end {
                        _ if is_busy => "Looking for another…".to_owned(),
                        Some(AnswersEnd::NoMore) if proofs.is_claimed => format!("The {source} claims that there are no more."),
                        Some(AnswersEnd::Limit(limit)) if proofs.is_claimed => format!("There may be more: the {source} claims that {}.", verdict::cause(limit)),
                        Some(AnswersEnd::NoMore) => "There are no more.".to_owned(),
                        Some(AnswersEnd::Limit(limit)) => format!("There may be more, but {}.", verdict::cause(limit)),
                        None => String::new(),
                    } }
                </span>
            </div>
        }
    }

    fn view(&self, findings: &Findings, finding: &Shared<Finding>) -> Html {
        let props = ViewProps {
            posed: findings.posed.clone(),
            finding: finding.clone(),
            session: self.workspace.session.clone(),
            is_searching: self.workspace.is_searching(),
            on_action: self.callbacks.action.clone(),
            on_deed: self.callbacks.deed.clone(),
            on_save: self.callbacks.save_json.clone(),
            on_scene: self.callbacks.scene.clone(),
        };
        let index = self.tab_index();
        let is_wished = self.workspace.session.outline;
        let outline = OutlineWish { is_wished, on_wish: self.callbacks.outline.clone() };
        html! {
            <ContextProvider<OutlineWish> context={outline}>
                <Logics ..props.clone() />
                if !cube::is_shown(&props.session) {
                    <div class="view" id="view" role="tabpanel" aria-labelledby={format!("tab-{index}")}>
                        { (TABS[index].draw)(props) }
                    </div>
                }
            </ContextProvider<OutlineWish>>
        }
    }
}
