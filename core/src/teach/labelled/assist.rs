//! What the engine does for a student: hints, finishing a branch, and the model of an open one.

use super::instances::Needs;
use super::{Desk, Source, Way};
use crate::figure::{ProofFigure, Prose};
use crate::kernel::{Countermodel, LabelledRule, Place, Side, Signed};
use crate::saved::SavedMoves;
use crate::search::{BranchEnd, finish_branch};
use crate::teach::WrongTurn;

/// The page waits for these searches: a fraction of a second on request, and less unasked.
const STEPS_ON_REQUEST: u64 = 2_000_000;
const STEPS_UNASKED: u64 = 200_000;
/// In one go, on a branch that stays open.
const MOST_RULES_ADDED: usize = 100;
/// A longer branch is not examined after every move.
const MOST_MEMBERS_EXAMINED: usize = 400;

/// The next move of a way to finish a branch.
#[derive(Clone, Debug)]
pub struct LabelledHint {
    pub source: Source,
    pub way: Way,
    pub sentence: Prose,
    /// An earlier move that is better taken back, though the way works all the same.
    pub detour: Option<WrongTurn>,
}

#[derive(Clone, Debug)]
pub enum Standing {
    Unfinished,
    /// No rule is due, and nothing clashes. `repeats` if the rules could go on, with worlds like
    /// earlier ones. The evaluator has accepted the model.
    Finished {
        model: Box<Countermodel>,
        /// What the branch calls each of its individuals.
        names: Vec<Option<String>>,
        repeats: bool,
    },
}

enum Next {
    Way(Way),
    Nothing { repeats: bool },
}

impl Desk {
    /// What a textbook would do next: what neither splits nor opens a world comes first.
    fn next(&mut self) -> Next {
        let members = self.branch.sequent();
        if let Some(rule) = members.iter().find_map(|&member| self.branch.closing(member)) {
            return Next::Way(self.way(rule));
        }
        let sources =
            members.into_iter().map(Source::Member).chain(self.branch.sources_of_the_logic());
        let (mut repeats, mut ways) = (false, Vec::new());
        for source in sources {
            let lacks_terms = self.branch.needs(source) == Needs::Term
                && !self.branch.instances(source).into_iter().any(|rule| self.branch.allows(rule));
            match self.branch.due(source) {
                Some(rule) if self.branch.only_repeats(rule) => repeats = true,
                Some(rule) => ways.push(self.way(rule)),
                None if lacks_terms => ways.extend(self.new_individual(source)),
                None => {}
            }
        }
        let cost = |way: &Way| {
            let effect = self.branch.effect(way.rule).unwrap_or_default();
            (way.preparation.is_some(), effect.new_world.is_some(), effect.cases.len())
        };
        ways.into_iter().min_by_key(cost).map_or(Next::Nothing { repeats }, Next::Way)
    }

    pub fn standing(&mut self) -> Standing {
        if self.is_open()
            && self.branch.members.len() <= MOST_MEMBERS_EXAMINED
            && let Next::Nothing { repeats } = self.next()
            && let BranchEnd::StaysOpen(model, names) = self.search(STEPS_UNASKED)
        {
            return Standing::Finished { model, names, repeats };
        }
        Standing::Unfinished
    }

    fn search(&self, steps: u64) -> BranchEnd {
        finish_branch(&self.branch.problem, &self.branch.sequent(), steps)
    }

    /// The rules that close the branch, or `None` if it has a countermodel.
    pub(super) fn closing_rules(&mut self) -> Result<Option<Vec<LabelledRule>>, Prose> {
        match self.search(STEPS_ON_REQUEST) {
            BranchEnd::Closes(problem, rules) => {
                self.branch.problem = *problem;
                Ok(Some(rules))
            }
            BranchEnd::StaysOpen(..) => Ok(None),
            BranchEnd::Unknown => Err(Prose::new(
                "The search found no way to close this branch, and could not rule one out.",
                [],
            )),
        }
    }

    pub fn hint(&mut self) -> Result<LabelledHint, Prose> {
        let (opening, way, detour) = match self.closing_rules()? {
            Some(rules) => ("", self.way(rules[0]), self.detour(&rules)),
            None => (
                "This branch will stay open, and no other moves would have led to a proof. Finish \
                 it to see its countermodel. ",
                self.next_way()?,
                None,
            ),
        };
        // Explained on the student's own proof, so that it has their names.
        let rules = self.with_open_spurs(&way)?;
        let figure = ProofFigure::of_labelled(self.grown(rules)?.0);
        let place = Place { block: 0, inference: self.at + usize::from(way.preparation.is_some()) };
        let sentence =
            Prose::new(opening, []).then(figure.explain(place, &self.proof.source).sentence);
        let source = match way.rule {
            LabelledRule::Axiom(it) | LabelledRule::Replace { identity: it, .. } => {
                Source::Member(Signed(Side::Left, it))
            }
            LabelledRule::Logical { side, formula, at, .. } => {
                Source::Member(Signed::formula(side, formula, at))
            }
            LabelledRule::Frame { law, .. } => Source::Law(law),
            LabelledRule::Global(formula, _) => Source::Global(formula),
            LabelledRule::Persist(..) => Source::Persistence,
            LabelledRule::Lemma { .. } | LabelledRule::Open => {
                unreachable!("the checker took no lemma, and no way is a leaf")
            }
        };
        Ok(LabelledHint { source, way, sentence, detour })
    }

    fn next_way(&mut self) -> Result<Way, Prose> {
        match self.next() {
            Next::Way(way) => Ok(way),
            Next::Nothing { .. } => {
                Err(Prose::new("This branch stays open, and no rule is due on it.", []))
            }
        }
    }

    /// The moves after the branch is closed or, if it cannot be, followed to an open end.
    pub fn finish(&mut self) -> Result<SavedMoves, Prose> {
        if let Some(rules) = self.closing_rules()? {
            return self.graft(rules);
        }
        self.next_way()?;
        let mut ahead =
            Desk { proof: self.proof.clone(), at: self.at, branch: self.branch.clone() };
        // The spurs to the right of the one that is followed come after all of its rules.
        let (mut rules, mut later_spurs) = (Vec::new(), 0);
        for _ in 0..MOST_RULES_ADDED {
            let Next::Way(way) = ahead.next() else { break };
            for rule in way.preparation.into_iter().chain([way.rule]) {
                let cases = ahead.branch.effect(rule).unwrap_or_default().cases;
                let stays_open = |case: &[Signed]| {
                    let sequent = [&ahead.branch.sequent(), case].concat();
                    matches!(
                        finish_branch(&ahead.branch.problem, &sequent, STEPS_UNASKED),
                        BranchEnd::StaysOpen(..)
                    )
                };
                let Some(last) = cases.len().checked_sub(1) else { return Err(lost()) };
                let spur = cases[..last].iter().position(|case| stays_open(case)).unwrap_or(last);
                rules.push(rule);
                rules.extend(std::iter::repeat_n(LabelledRule::Open, spur));
                later_spurs += last - spur;
                ahead.branch.go_on(rule, &cases[spur]);
            }
        }
        if matches!(ahead.next(), Next::Way(_)) {
            return Err(lost());
        }
        rules.extend(std::iter::repeat_n(LabelledRule::Open, 1 + later_spurs));
        ahead.graft(rules)
    }
}

fn lost() -> Prose {
    let text = "This branch stays open, but the rules come to no end soon. The Proof view has a countermodel.";
    Prose::new(text, [])
}
