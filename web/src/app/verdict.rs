//! The verdict in words.

use blockwise::internal::saved::Attempt;
use blockwise::internal::search::{Ending, Limit};

use super::workspace::{Activity, Workspace};
use crate::finding::Finding;
use crate::session::{Session, View};
use crate::words::{counted, grouped};

pub fn word(finding: &Finding, activity: Activity) -> &'static str {
    match activity {
        _ if finding.is_proved => "Proved",
        _ if finding.countermodel().is_some() => "Refuted",
        Activity::Searching { .. } if finding.is_awaited() => "Searching",
        _ => "Unknown",
    }
}

/// Its first word, and the rest.
pub fn status(workspace: &Workspace) -> (&'static str, String) {
    let session = &workspace.session;
    if session.typed().trim().is_empty() {
        return ("Ready", String::new());
    }
    if session.draft.is_some() {
        return ("Edited", " · press Prove for a new verdict".into());
    }
    let Some((findings, finding)) = workspace.findings.as_ref().zip(workspace.finding()) else {
        let errors = counted(workspace.reading.diagnostics.len(), "error");
        return ("Not read", format!(" · {errors}"));
    };
    let by_hand = workspace.finding_by_hand();
    let finding = by_hand.as_ref().unwrap_or(finding);
    let logic = &findings.posed.logic;
    let details = match session.view {
        // The size of the search's proof would be taken for that of the student's.
        View::ByHand if finding.search().is_some() && finding.has_evidence() => {
            " by the search · your own attempt is below".into()
        }
        _ => details(finding, findings.posed.source, session, workspace.activity),
    };
    let warnings = match workspace.reading.diagnostics.len() {
        0 => String::new(),
        count => format!(" · {} on how the text was read", counted(count, "warning")),
    };
    (word(finding, workspace.activity), format!(" in {logic}{details}{warnings}"))
}

fn details(finding: &Finding, source: &str, session: &Session, activity: Activity) -> String {
    let mut details = Vec::new();
    if let Some(figure) = finding.shown(session).figure(session.answer) {
        let inferences = match figure.labelled() {
            Some(derivation) => {
                let lemmas = derivation.lemmas().len();
                details.extend((lemmas > 0).then(|| counted(lemmas, "lemma")));
                derivation.inference_count()
            }
            None => {
                details.push(counted(figure.block_count(), "block"));
                figure.steps().len()
            }
        };
        details.push(counted(inferences, "inference"));
    }
    details.extend(match (&finding.attempt, activity) {
        (Attempt::Searched(search), _) => match &search.outcome.verdict {
            Ending::Proved(_) | Ending::Labelled(_) => None,
            Ending::Refuted(countermodel) => {
                let worlds = counted(countermodel.model().worlds.len(), "world");
                Some(format!("a countermodel with {worlds}"))
            }
            Ending::Unknown { known_valid: true, .. } if search.is_claimed => {
                Some(format!("the {source} claims that the query is valid, and has no proof"))
            }
            Ending::Unknown { limit, .. } if search.is_claimed => {
                Some(format!("the {source} claims that {}", cause(*limit)))
            }
            Ending::Unknown { limit, known_valid: true } => {
                Some(format!("valid, but {} before a proof was built", cause(*limit)))
            }
            Ending::Unknown { limit, .. } => Some(cause(*limit).into()),
        },
        (Attempt::ByHand(_) | Attempt::LabelledByHand(_), _) if finding.is_proved => {
            Some("by hand".into())
        }
        (Attempt::ByHand(_) | Attempt::LabelledByHand(_), _) => {
            Some("an unfinished proof by hand".into())
        }
        (_, Activity::Stopped { steps: 0 }) => Some("stopped".into()),
        (_, Activity::Stopped { steps }) => Some(format!("stopped after {} steps", grouped(steps))),
        (_, Activity::Failed) => Some("the engine failed; press Prove to try again".into()),
        _ => None,
    });
    details.iter().map(|detail| format!(" · {detail}")).collect()
}

pub fn cause(limit: Limit) -> &'static str {
    match limit {
        Limit::Time => "the search ran out of time",
        Limit::Steps => "the search ran out of steps",
        Limit::Memory => "the search ran out of memory",
        Limit::Exhausted => "the search had nothing left to try",
    }
}
