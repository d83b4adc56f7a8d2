//! `--calculus`: whether it covers the problem, and each proof that the search has found in it.

use blockwise::internal::kernel::{
    Beyond, Calculus, LadderDerivation, LadderRejection, Problem, Specification,
};
use blockwise::internal::ladder::LadderError;
use blockwise::internal::report::{limit_reached, proofs};
use blockwise::internal::saved::Search;
use blockwise::internal::search::{Ending, Strategy};

use crate::arguments::Prove;
use crate::worker::{self, Bounds};
use crate::{Exit, console};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum CalculusFlag {
    Labelled,
    Tableau,
    OfThePaper(Calculus),
}

impl CalculusFlag {
    pub fn all() -> impl Iterator<Item = (&'static str, CalculusFlag)> {
        let papers = Calculus::ALL.map(|it| (it.key(), CalculusFlag::OfThePaper(it)));
        [("labelled", CalculusFlag::Labelled), ("tableau", CalculusFlag::Tableau)]
            .into_iter()
            .chain(papers)
    }
}

/// Refuses a flag that asks for the paper's proofs of a problem beyond the paper.
pub fn require_covered(specification: &Specification, arguments: &Prove) -> Result<(), Exit> {
    let flag = match (arguments.calculus, arguments.strategy) {
        (Some(CalculusFlag::OfThePaper(calculus)), _) => format!("--calculus {}", calculus.key()),
        (None, Strategy::Global) => "--strategy global".to_owned(),
        (Some(_), Strategy::Global) => {
            return Err(console::fail(
                "--strategy global is about blocks, and a labelled proof has none",
            ));
        }
        (_, Strategy::Modular) => return Ok(()),
    };
    let advice = "; leave the flag out, or give --calculus labelled or --calculus tableau";
    require_paper(specification, &flag, advice)
}

/// Refuses a problem beyond the paper, to which `subject` does not apply.
pub fn require_paper(
    specification: &Specification,
    subject: &str,
    advice: &str,
) -> Result<(), Exit> {
    let regime = &specification.regime;
    for query in 0..specification.queries.len() {
        let feature = match Problem::new(specification, query).beyond() {
            None => continue,
            Some(Beyond::Kind(it)) => format!("a modality of the kind {}", regime.kind(it).name()),
            Some(Beyond::Converse(_)) => "a converse modality".to_owned(),
            Some(Beyond::Domains) if regime.domains == Default::default() => {
                "terms that need not exist".to_owned()
            }
            Some(Beyond::Domains) => format!("quantifiers over {} domains", regime.domains.name()),
            Some(Beyond::Identity) => "identity".to_owned(),
            Some(Beyond::Global) => "a global statement".to_owned(),
        };
        return Err(console::fail(&format!(
            "{subject} does not apply to query {}, which has {feature}: the paper's calculi cover only K, T, K4 \
             and S4 over increasing domains, where each assumption stays local{advice}",
            query + 1
        )));
    }
    Ok(())
}

/// Returns the least exit code that the outcome allows. Past a limit a proof stays in SCLP.
pub fn present(
    searches: &mut [Search],
    flag: Option<CalculusFlag>,
    bounds: Bounds,
) -> Result<Exit, Exit> {
    let Some(CalculusFlag::OfThePaper(calculus)) = flag else {
        searches.iter_mut().for_each(|it| it.is_tableau = flag == Some(CalculusFlag::Tableau));
        return Ok(Exit::Yes);
    };
    let mut exit = Exit::Yes;
    for (search, number) in searches.iter_mut().zip(1..) {
        if let Ending::Labelled(_) = search.outcome.verdict {
            let name = calculus.name();
            console::warn(&format!(
                "query {number} has a labelled proof: one in {name} is out of reach"
            ));
            exit = Exit::Unknown;
        }
        let found = Vec::from_iter(proofs(search).filter(|_| calculus != Calculus::Sclp).cloned());
        if found.is_empty() {
            continue;
        }
        let convert = move || -> Result<Vec<_>, _> {
            let each = found.iter();
            each.map(|proof| LadderDerivation::from_sclp(proof, calculus)).collect()
        };
        let cause = match worker::within(bounds, convert)? {
            Ok(Ok(deductions)) => {
                search.deductions = deductions;
                continue;
            }
            Ok(Err(LadderError::Rejected(LadderRejection::Uncovered(cause)))) => {
                return Err(console::fail(&format!("query {number}: {cause}")));
            }
            Ok(Err(error)) => error.to_string(),
            Err(limit) => limit_reached(limit).to_owned(),
        };
        let name = calculus.name();
        console::warn(&format!("query {number} stays in SCLP: on the way to {name}, {cause}"));
        exit = Exit::Unknown;
    }
    Ok(exit)
}
