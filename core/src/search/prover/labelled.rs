//! The procedures that give a labelled proof.

use super::{Evidence, Found, HEAD_START, Run};
use crate::kernel::{LabelledProof, LabelledRules, Part, Store, Term};
use crate::search::answers::Avoidance;
use crate::search::labelled::{self, Barrier, Search, Style};
use crate::search::schedule::Runner;
use crate::search::{Limit, Method};

/// How long a small proof from another style waits for the classroom's, which is tidier.
const PATIENCE: usize = 2_000_000;
const SMALL: usize = 300;
/// The steps for each share that SCLP has to itself once a problem is known to be valid.
const SCLP_ALONE: u64 = 40_000;

impl<'a> Run<'a> {
    pub(super) fn labelled_runners(&'a self) -> Vec<Runner<'a, (Method, Evidence)>> {
        let runner = |(style, share)| {
            let head_start = if style == Style::CLASSROOM { 4 * HEAD_START } else { 0 };
            Runner::new(share, self.labelled(style)).with_head_start(head_start)
        };
        Style::all_for(self.problem, self.options).into_iter().map(runner).collect()
    }

    /// They start when the problem is known to be valid, and leave a proof in case SCLP finds none.
    pub(super) fn fallback_runners(&'a self) -> Vec<Runner<'a, (Method, Evidence)>> {
        let runner = |(style, share): (Style, u64)| {
            let search = async move {
                if let (_, Evidence::Labelled(proof)) = self.labelled(style).await? {
                    self.keep(proof);
                }
                Err(Limit::Exhausted)
            };
            Runner::new(share.div_ceil(2), search)
                .after(&self.known_valid, SCLP_ALONE)
                .until(&self.has_fallback)
        };
        Style::all_for(self.problem, self.options).into_iter().map(runner).collect()
    }

    fn keep(&self, proof: Box<LabelledProof>) {
        self.fallback.set(Some(proof));
        self.has_fallback.set(true);
    }

    async fn labelled(&self, style: Style) -> Found {
        let evidence = match self.search(style, Box::new(|_, _| false)).await? {
            Evidence::Labelled(proof)
                if style != Style::CLASSROOM && proof.inference_count() < SMALL =>
            {
                self.keep(proof.clone());
                for _ in 0..PATIENCE / 1_000 {
                    self.meter.spend(1_000).await;
                }
                Evidence::Labelled(proof)
            }
            other => other,
        };
        Ok((Method::GroundSearch, evidence))
    }

    async fn search(&self, style: Style, barred: Barrier) -> Result<Evidence, Limit> {
        let search = Search::new(
            self.problem.clone(),
            &self.problem.labelled_sequent(),
            style,
            Some(barred),
        );
        self.meter.spend(self.problem.store().formula_count()).await;
        match search.run(&self.meter, &self.known_valid).await? {
            labelled::Found::Model(model, _) => Ok(Evidence::Model(model)),
            labelled::Found::Proof(found) => {
                let proof = LabelledProof::check(found.0, &found.1);
                // As in SCLP, a rejected proof is a bug that only the tests stop at.
                debug_assert_eq!(proof.as_ref().err(), None);
                proof.map(|proof| Evidence::Labelled(Box::new(proof))).map_err(|_| Limit::Exhausted)
            }
        }
    }

    /// Notes a proof's answer. False if no search for further ones can rest on it: a witness stands
    /// for one individual in one proof, and means nothing in another.
    pub(super) fn note_answer(&self, proof: &LabelledProof) -> bool {
        let (rules, store) = (LabelledRules::of(self.problem), proof.problem().store());
        let is_named = |&term: &Term| rules.witnesses(store, Part::Term(term)) == Ok(Vec::new());
        proof.answer().is_some_and(|answer| {
            self.answers.borrow_mut().add_if_new(store, &answer.alternatives);
            answer.alternatives.iter().flatten().all(is_named)
        })
    }

    /// A proof with a new answer, or `None` if every way to avoid the old ones ends in an open branch.
    pub(super) async fn avoid_labelled_answers(
        &self,
        avoidances: &mut Vec<Avoidance>,
    ) -> Result<Option<Box<LabelledProof>>, Limit> {
        while let Some(barred) = self.next_barrier(avoidances).await {
            match self.search(Style::CLASSROOM, barred).await {
                Ok(Evidence::Labelled(proof)) => return Ok(Some(proof)),
                Ok(_) | Err(Limit::Exhausted) => drop(avoidances.pop()),
                Err(limit) => return Err(limit),
            }
        }
        Ok(None)
    }

    /// Extends the last avoidance until it has met every answer so far.
    pub(super) async fn next_barrier(&self, avoidances: &mut Vec<Avoidance>) -> Option<Barrier> {
        loop {
            let extensions = self.answers.borrow().extensions(avoidances.last()?);
            self.meter.spend(1).await;
            let Some(extensions) = extensions else {
                let (mut answers, avoidance) =
                    (self.answers.borrow().clone(), avoidances.last()?.clone());
                return Some(Box::new(move |store: &Store, values: &[Term]| {
                    answers.avoids(&avoidance, store, values)
                }));
            };
            avoidances.pop();
            avoidances.extend(extensions);
        }
    }
}
