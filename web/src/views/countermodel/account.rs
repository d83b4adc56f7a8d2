//! The tree of reasons, as lines.

use blockwise::internal::modelling::Explained;
use blockwise::internal::notation::{Names, Printer};
use yew::prelude::*;

use super::reasons::{Claim, Reasoner};
use crate::math::{math, prose};

const FORMULA_CAP: usize = 80;
/// The reasons below the chosen formula are followed for about this many lines.
const LINES_AHEAD: usize = 8;
const DEEPEST_INDENT: usize = 8;

/// The lines that say why: one for each sentence, and the reasons on the way to the chosen formula.
pub struct Account<'a> {
    pub reasoner: Reasoner<'a>,
    pub printer: Printer<'a>,
    chosen: &'a [usize],
    on_choose: Callback<Vec<usize>>,
    pub lines: Vec<Html>,
    /// What each of those chooses.
    pub paths: Vec<Vec<usize>>,
    pub chosen_claim: Option<Claim>,
    lines_ahead: usize,
}

impl<'a> Account<'a> {
    /// `chosen` is not empty.
    pub fn new(
        subject: &'a dyn Explained,
        names: &'a Names,
        chosen: &'a [usize],
        on_choose: Callback<Vec<usize>>,
    ) -> Self {
        Account {
            reasoner: Reasoner::new(subject),
            printer: Printer::of(subject.problem(), names).with_cap(FORMULA_CAP),
            chosen,
            on_choose,
            lines: Vec::new(),
            paths: Vec::new(),
            chosen_claim: None,
            lines_ahead: LINES_AHEAD,
        }
    }

    pub fn explain(&mut self, role: Option<&str>, claim: Claim, path: Vec<usize>) {
        let is_on_the_way = self.chosen.starts_with(&path);
        let is_open = is_on_the_way || (path[0] == self.chosen[0] && self.lines_ahead > 0);
        let (because, reasons) = match is_open {
            true => self.reasoner.reasons(&claim),
            false => Default::default(),
        };
        if !is_on_the_way {
            self.lines_ahead = self.lines_ahead.saturating_sub(reasons.len());
        }
        let onclick = self.on_choose.reform({
            let path = path.clone();
            move |_| path.clone()
        });
        let depth = (path.len() - 1).min(DEEPEST_INDENT);
        self.lines.push(html! {
            <li key={format!("{path:?}")} style={format!("--depth:{depth}")}>
                if let Some(role) = role { <span class="role">{ role }</span> }
                <button aria-pressed={(path == self.chosen).to_string()} {onclick}>
                    { math(&self.printer.formula(claim.formula)) }
                </button>
                if !claim.values.is_empty() {
                    { " with " }{ math(&self.reasoner.assignment(&claim)) }
                }
                { " is " }<span class={claim.truth.to_string()}>{ claim.truth }</span>
                { " at " }{ math(&self.reasoner.subject.world_name(claim.world)) }
                if !because.0.is_empty() { { ", since " }{ prose(&because) } }
                { if reasons.is_empty() { "." } else { ":" } }
            </li>
        });
        self.paths.push(path.clone());
        if is_on_the_way {
            self.chosen_claim = Some(claim);
        }
        for (index, reason) in reasons.into_iter().enumerate() {
            self.explain(None, reason, [&path[..], &[index]].concat());
        }
    }
}
