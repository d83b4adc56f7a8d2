//! Asking the engine for what the page lacks, and taking in its replies.

use blockwise::internal::saved::Attempt;
use blockwise_engine::{Reply, Request, Task};

use super::workspace::{Activity, Workspace};
use crate::engine::EngineEvent;
use crate::findings::read_results;
use crate::session::{Action, Drawing, Session, View};

/// A query, and whether its proof was to be labelled. `None` is as suits the query.
pub type Errand = (usize, Option<bool>);

impl Workspace {
    pub fn stop(&mut self) {
        self.engine.stop();
        if let Activity::Searching { steps } = self.activity {
            self.end_search(Activity::Stopped { steps });
        }
    }

    fn end_search(&mut self, activity: Activity) {
        self.activity = activity;
        self.tried.append(&mut self.errands);
    }

    pub fn next_answer(&mut self) {
        let Some(finding) = self.finding() else { return };
        let (query, drawing) = (self.session.query, finding.drawing(&self.session));
        let known = finding.proofs(drawing).figures.len();
        self.change(Action::Show(query, known));
        self.search(Some(drawing));
    }

    /// Looks for the proof in the calculus that is wished for, if only the other has one.
    pub fn complete_finding(&mut self) {
        let Some(finding) = self.finding().filter(|it| it.search().is_some()) else { return };
        let Some(problem) = finding.problem().filter(|it| it.beyond().is_none()) else { return };
        let (query, wish) = (self.session.query, self.session.drawing_for(problem));
        let labelled = wish != Drawing::Blocks;
        let is_suitable = labelled != blockwise_engine::is_in_fragment(problem);
        let is_same = |&(asked, calculus): &Errand| {
            asked == query && calculus.map_or(is_suitable, |it| it == labelled)
        };
        if finding.proofs(wish).figures.is_empty()
            && !self.tried.iter().chain(&self.errands).any(is_same)
        {
            self.search(Some(wish));
        }
    }

    /// For the queries that have no result yet and, `again`, for more proofs of the one that is shown.
    pub(super) fn search(&mut self, again: Option<Drawing>) {
        let shown = self.session.query;
        let findings = self.findings.iter().flat_map(|it| &it.queries).enumerate();
        let wanted =
            findings.filter(|(query, it)| it.is_awaited() || (again.is_some() && *query == shown));
        let mut queries: Vec<usize> = wanted.map(|(query, _)| query).collect();
        queries.sort_by_key(|&query| query != shown);
        self.errands = queries.iter().map(|&query| (query, None)).collect();
        let Some(findings) = self.findings.as_ref().filter(|_| !queries.is_empty()) else {
            self.engine.stop();
            return self.activity = Activity::Idle;
        };
        let mut task: Task = findings.posed.task(queries);
        if task.queries[0] == shown {
            task.answers = self.session.answer.saturating_add(1);
            task.labelled = again.or(self.session.wished_drawing()).map(|it| it != Drawing::Blocks);
            task.is_proved = again.is_some();
            self.errands[0].1 = task.labelled;
        }
        self.engine.send(&Request::Prove(task));
        self.activity = Activity::Searching { steps: 0 };
    }

    pub fn hear(&mut self, event: EngineEvent) {
        if !self.is_searching() {
            return;
        }
        match event {
            EngineEvent::Reply(Reply::Progress { steps }) => {
                self.activity = Activity::Searching { steps };
            }
            EngineEvent::Reply(Reply::Results(json)) => self.take_in(&json),
            EngineEvent::Reply(Reply::Ready | Reply::Evidence { .. } | Reply::Marked(_)) => {}
            EngineEvent::Finished => {
                self.end_search(Activity::Idle);
                self.complete_finding();
            }
            EngineEvent::Crashed | EngineEvent::Unloaded => self.end_search(Activity::Failed),
        }
    }

    fn take_in(&mut self, json: &str) {
        // The steps and folds are those of the Proof view, whichever view has asked.
        let in_proof = Session { view: View::Proof, ..Session::clone(&self.session) };
        let before = self.finding().map(|it| (it.is_proved, it.drawing(&in_proof)));
        match (read_results(json), &mut self.findings) {
            (Ok(mut opened), Some(findings)) if opened.results.spec == *findings.posed.text => {
                for attempt in &mut opened.results.queries {
                    if let Attempt::Searched(search) = attempt {
                        search.is_claimed = false;
                    }
                }
                findings.take_in(opened.results.queries);
                self.keep_results();
            }
            _ => {
                self.engine.stop();
                self.end_search(Activity::Failed);
            }
        }
        // Steps and folds in a proof that only stood in mean nothing in this one.
        if let (Some((true, drawing)), Some(finding)) = (before, self.finding())
            && drawing != finding.drawing(&in_proof)
        {
            self.change(Action::Rewind);
        }
    }
}
