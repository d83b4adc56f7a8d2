//! The user's work, and what follows from it: its reading, its findings and the search for them.

use std::cell::RefCell;
use std::rc::Rc;

use blockwise::internal::saved::{Attempt, Opened};
use blockwise_work::study::Library;
use blockwise_work::{Deed, Documents};
use yew::Callback;

use super::searches::Errand;
use crate::editor::Reading;
use crate::engine::{Engine, EngineEvent};
use crate::finding::Finding;
use crate::findings::{Findings, SAVED_WORK, read_results};
use crate::session::{Action, Session, View};
use crate::shared::Shared;
use crate::views::attempt_by_hand;

/// Larger results would make a link unwieldy. They are searched for again instead.
const MOST_KEPT_INFERENCES: usize = 150;
const MOST_KEPT_BYTES: usize = 32_000;

#[derive(Clone, Copy, PartialEq)]
pub enum Activity {
    Idle,
    Searching {
        steps: u64,
    },
    Stopped {
        steps: u64,
    },
    /// The worker died, or sent what the checker does not accept.
    Failed,
}

pub struct Workspace {
    /// The page's listeners change them at once: a page that is closing may never get to a message.
    pub documents: Rc<RefCell<Documents>>,
    /// These three are as the documents had them at the last `follow`.
    pub session: Rc<Session>,
    pub library: Rc<Library>,
    posings: u32,
    /// Of the text in the editor.
    pub reading: Shared<Reading>,
    /// `None` if the posed text has errors.
    pub findings: Option<Findings>,
    /// Whether the posed text is read as an earlier release read it, and now reads otherwise.
    pub is_outdated: bool,
    pub activity: Activity,
    pub(super) engine: Engine,
    /// What the engine is looking for, and what it has looked for in this text.
    pub(super) errands: Vec<Errand>,
    pub(super) tried: Vec<Errand>,
}

impl Workspace {
    pub fn new(documents: Documents, on_event: Callback<EngineEvent>) -> Workspace {
        let session = documents.session().clone();
        let mut workspace = Workspace {
            reading: Shared::new(Reading::of(session.typed().clone(), session.typed_edition())),
            session,
            library: documents.library().clone(),
            posings: documents.posings(),
            documents: Rc::new(RefCell::new(documents)),
            findings: None,
            is_outdated: false,
            activity: Activity::Idle,
            engine: Engine::start(on_event),
            errands: Vec::new(),
            tried: Vec::new(),
        };
        workspace.restore();
        workspace
    }

    pub fn act(&mut self, deed: Deed) {
        self.documents.borrow_mut().act(deed);
        self.follow();
    }

    pub fn change(&mut self, action: Action) {
        self.act(Deed::Change(action));
    }

    /// Catches up with the documents.
    pub fn follow(&mut self) {
        let before = self.session.clone();
        if self.look_at_documents() {
            self.read_again();
            self.restore();
        } else if self.is_by_hand() && before.by_hand != self.session.by_hand {
            self.follow_moves();
        }
    }

    /// Returns whether a text has been posed.
    fn look_at_documents(&mut self) -> bool {
        let documents = self.documents.borrow();
        (self.session, self.library) = (documents.session().clone(), documents.library().clone());
        std::mem::replace(&mut self.posings, documents.posings()) != self.posings
    }

    /// Whether all that is known of the query is a file's proof by hand.
    fn is_by_hand(&self) -> bool {
        let attempt = self.finding().map(|it| &it.attempt);
        matches!(attempt, Some(Attempt::ByHand(_) | Attempt::LabelledByHand(_)))
    }

    /// What the By hand view shows, if the verdict has nothing else to go by.
    pub fn finding_by_hand(&self) -> Option<Shared<Finding>> {
        let is_shown = self.is_by_hand() && self.session.view == View::ByHand;
        let posed = &self.findings.as_ref().filter(|_| is_shown)?.posed;
        Some(Shared::new(Finding::new(attempt_by_hand(posed, &self.session, self.session.query))))
    }

    fn follow_moves(&mut self) {
        if let Some((finding, findings)) = self.finding_by_hand().zip(self.findings.as_mut()) {
            findings.queries[self.session.query] = finding;
            self.keep_results();
        }
    }

    /// For the query that is shown.
    pub fn finding(&self) -> Option<&Shared<Finding>> {
        self.findings.as_ref()?.queries.get(self.session.query)
    }

    pub fn is_searching(&self) -> bool {
        matches!(self.activity, Activity::Searching { .. })
    }

    pub fn open_results(&mut self, opened: Opened) {
        let findings = Findings::opened(opened, "file");
        let mut session = self.session.with_text(findings.posed.text.clone());
        session.edition = findings.posed.edition;
        findings.recover_moves(&mut session.by_hand);
        session.view =
            match session.by_hand.proofs.is_empty() && session.by_hand.labelled.is_empty() {
                true => View::Proof,
                false => View::ByHand,
            };
        let first = findings.queries.iter().position(|it| !it.is_awaited());
        session.query = first.unwrap_or(0);
        // It opens on the proof that the file was written for.
        if let Some(finding) =
            findings.queries.get(session.query).filter(|it| it.problem().is_some())
        {
            session.prefers_tableaux |= finding.search().is_some_and(|search| search.is_tableau);
            let has_both =
                !(finding.sclp.figures.is_empty() || finding.labelled.figures.is_empty());
            session.drawing = (!has_both).then(|| finding.drawing(&session));
        }
        self.documents.borrow_mut().act(Deed::Open(Rc::new(session)));
        self.look_at_documents();
        self.read_again();
        self.take_up(Some(findings), &self.posed_reading());
        self.keep_results();
    }

    pub fn read_again(&mut self) {
        let (text, edition) = (self.session.typed(), self.session.typed_edition());
        if self.reading.text != *text || self.reading.edition != edition {
            self.reading = Shared::new(Reading::of(text.clone(), edition));
        }
    }

    /// Takes the session's own results if they pass the checker, and searches for the rest.
    fn restore(&mut self) {
        let reading = self.posed_reading();
        let (text, edition) = (reading.text.clone(), reading.edition);
        let kept = self.session.results.as_deref().and_then(|json| read_results(json).ok());
        let awaited =
            reading.specification.clone().map(|it| Findings::awaited(text.clone(), edition, it));
        let editions = [edition, awaited.as_ref().map_or(edition, |it| it.posed.edition)];
        let kept =
            kept.filter(|it| it.results.spec == *text && editions.contains(&it.results.edition));
        self.take_up(kept.map(|it| Findings::opened(it, SAVED_WORK)).or(awaited), &reading);
    }

    fn posed_reading(&self) -> Shared<Reading> {
        let Session { text, edition, .. } = &*self.session;
        match self.reading.text == *text && self.reading.edition == *edition {
            true => self.reading.clone(),
            false => Shared::new(Reading::of(text.clone(), *edition)),
        }
    }

    fn take_up(&mut self, findings: Option<Findings>, reading: &Reading) {
        (self.findings, self.is_outdated) = (findings, reading.is_outdated());
        if self.findings.is_some() && self.finding().is_none() {
            self.change(Action::Show(0, 0));
        }
        self.tried.clear();
        self.search(None);
        self.complete_finding();
    }

    pub(super) fn keep_results(&mut self) {
        let is_small = |findings: &&Findings| {
            let figures = findings.queries.iter().flat_map(|it| it.figures());
            let inferences: usize = figures.map(|figure| figure.steps().len()).sum();
            inferences <= MOST_KEPT_INFERENCES && findings.posed.text.len() <= MOST_KEPT_BYTES
        };
        let json = self.findings.as_ref().filter(is_small);
        let json = json.map(|findings| findings.to_json(Finding::has_evidence));
        let json = json.filter(|json| json.len() <= MOST_KEPT_BYTES);
        self.change(Action::KeepResults(json.map(Rc::from)));
    }
}
