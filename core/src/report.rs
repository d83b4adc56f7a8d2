//! Results for a reader: the verdict in a line, and the evidence as figures.

use crate::export::{Export, ExportError, Options, Subject, export};
use crate::figure::{self, Figure, Graph, ProofFigure, View};
use crate::kernel::{
    Countermodel, Derivation, Domains, LabelledDerivation, LabelledProof, LadderDerivation,
    Problem, Proof, Regime, Specification,
};
use crate::notation::{Names, Printer};
use crate::saved::{AnswersEnd, Attempt, Search};
use crate::search::{Ending, Limit};

/// "1 block", "2 blocks".
pub fn count(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}

/// "S4", or "S4 (a: K, b: T)" if there are named modalities; then the domains.
pub fn logic_name(specification: &Specification) -> String {
    const LISTED: usize = 6;
    let regime = &specification.regime;
    let describe = |modality| {
        let converse = regime.converse(modality).map(|of| format!(" converse {}", regime.name(of)));
        format!(
            "{}: {}{}",
            regime.name(modality),
            regime.kind(modality).name(),
            converse.unwrap_or_default()
        )
    };
    let mut named = regime.modalities().skip(1);
    let mut listed: Vec<_> = named.by_ref().take(LISTED).map(describe).collect();
    listed.extend(named.next().map(|_| "…".to_owned()));
    let name = match specification.logic.name() {
        name if listed.is_empty() => name.to_owned(),
        name => format!("{name} ({})", listed.join(", ")),
    };
    name + &domains_in_words(regime)
}

/// " with constant domains", unless they are as the paper has them.
pub fn domains_in_words(regime: &Regime) -> String {
    match regime.domains {
        Domains::Increasing => String::new(),
        domains => format!(" with {} domains", domains.name()),
    }
}

/// The verdict, which is the first word, then the logic and the size of the evidence.
pub fn headline(attempt: &Attempt, specification: &Specification) -> String {
    let (verdict, detail) = match attempt {
        Attempt::Skipped => ("skipped", "no attempt was made".to_owned()),
        Attempt::ByHand(derivation) => match Proof::close(Derivation::clone(derivation)) {
            Ok(proof) => ("proved", format!("{}, by hand", size(&proof))),
            Err(gap) => ("unfinished", gap.to_string()),
        },
        Attempt::LabelledByHand(derivation) => match LabelledProof::close((**derivation).clone()) {
            Ok(proof) => ("proved", format!("{}, by hand", labelled_size(&proof))),
            Err(gap) => ("unfinished", gap.to_string()),
        },
        Attempt::Searched(search) => match &search.outcome.verdict {
            Ending::Labelled(proof) => ("proved", labelled_size(proof)),
            Ending::Proved(proof) => ("proved", size(proof) + &size_elsewhere(search)),
            Ending::Refuted(countermodel) => {
                let worlds = count(countermodel.model().worlds.len(), "world");
                ("refuted", format!("a countermodel with {worlds}"))
            }
            &Ending::Unknown { limit, known_valid } => {
                let remark = match (known_valid, search.is_claimed) {
                    (false, _) => "",
                    (true, false) => "; the query is valid, but no proof was built",
                    (true, true) => "; it claims that the query is valid, and has no proof",
                };
                ("unknown", format!("{}{remark}", ending(search, limit)))
            }
        },
    };
    format!("{verdict} in {}: {detail}", logic_name(specification))
}

fn size(derivation: &Derivation) -> String {
    let blocks = derivation.blocks();
    let inferences = count(derivation.inference_count(), "inference");
    let size = format!("{}, {inferences}", count(blocks.len(), "block"));
    let numbers = (1..=blocks.len()).filter(|number| !blocks[number - 1].is_canceled());
    let uncanceled: Vec<_> = numbers.map(|number| number.to_string()).collect();
    match &uncanceled[..] {
        [] => size,
        [only] => format!("{size} (block {only} is not canceled)"),
        several => format!("{size} (blocks {} are not canceled)", several.join(", ")),
    }
}

fn labelled_size(derivation: &LabelledDerivation) -> String {
    let inferences = count(derivation.inference_count(), "inference");
    match derivation.lemmas().len() {
        0 => inferences,
        lemmas => format!("{}, {inferences}", count(lemmas, "lemma")),
    }
}

/// "; in SCL, 12 inferences", if the proof is given in another calculus too.
fn size_elsewhere(search: &Search) -> String {
    search.deductions.first().map_or_else(String::new, |it| {
        let inferences = count(it.inference_count(), "inference");
        format!("; in {}, {inferences}", it.calculus().name())
    })
}

fn ending(search: &Search, limit: Limit) -> String {
    let source = if search.is_claimed { "the file claims that " } else { "" };
    format!("{source}{}", limit_reached(limit))
}

pub fn limit_reached(limit: Limit) -> &'static str {
    match limit {
        Limit::Time => "the time limit was reached",
        Limit::Steps => "the step limit was reached",
        Limit::Memory => "the memory limit was reached",
        Limit::Exhausted => "the search ran dry with neither a proof nor a countermodel",
    }
}

/// The proofs of a search: its verdict's, then one for each further answer.
pub fn proofs(search: &Search) -> impl Iterator<Item = &Proof> {
    let first = match &search.outcome.verdict {
        Ending::Proved(proof) => Some(proof),
        _ => None,
    };
    first.into_iter().chain(&search.further_answers)
}

/// A line for each answer, and one on why there are no more.
pub fn answer_lines(attempt: &Attempt) -> String {
    let Attempt::Searched(search) = attempt else {
        return String::new();
    };
    let mut lines = String::new();
    for proof in proofs(search) {
        if let Some(answer) = proof.answer() {
            let figure = ProofFigure::new(Derivation::clone(proof));
            let prose = figure::answer(proof.problem(), figure.printer(), &answer);
            lines += &format!("answer: {prose}\n");
        }
    }
    if let Ending::Labelled(_) = search.outcome.verdict {
        let names = Names::default();
        for (problem, answer) in
            search.labelled_proofs().filter_map(|it| Some((it.problem(), it.answer()?)))
        {
            lines += &format!(
                "answer: {}\n",
                figure::answer(problem, Printer::of(problem, &names), &answer)
            );
        }
    }
    match search.answers_end {
        None => lines,
        Some(AnswersEnd::NoMore) if search.is_claimed => {
            lines + "the file claims that there are no more answers, which cannot be checked\n"
        }
        Some(AnswersEnd::NoMore) => lines + "no more answers\n",
        Some(AnswersEnd::Limit(limit)) => {
            format!("{lines}there may be more answers: {}\n", ending(search, limit))
        }
    }
}

#[derive(Clone, Copy)]
pub enum Evidence<'a> {
    Derivation(&'a Derivation),
    LadderDerivation(&'a LadderDerivation),
    Labelled(&'a LabelledDerivation),
    Countermodel(&'a Countermodel),
}

pub fn evidence(attempt: &Attempt) -> Vec<Evidence<'_>> {
    match attempt {
        Attempt::Skipped => Vec::new(),
        Attempt::LabelledByHand(derivation) => vec![Evidence::Labelled(derivation)],
        Attempt::ByHand(derivation) => vec![Evidence::Derivation(derivation)],
        Attempt::Searched(search) => match &search.outcome.verdict {
            Ending::Refuted(countermodel) => vec![Evidence::Countermodel(countermodel)],
            Ending::Labelled(_) => {
                search.labelled_proofs().map(|it| Evidence::Labelled(it)).collect()
            }
            _ if !search.deductions.is_empty() => {
                search.deductions.iter().map(Evidence::LadderDerivation).collect()
            }
            _ => proofs(search).map(|proof| Evidence::Derivation(proof)).collect(),
        },
    }
}

/// One file with the specification, if one is given, and then each piece of evidence. `source` is
/// the text that they come from.
pub fn draw(
    source: &str,
    specification: Option<&Specification>,
    evidence: &[Evidence],
    view: &View,
    options: &Options,
) -> Result<Export, ExportError> {
    enum Drawn<'a> {
        Proof(Figure),
        Countermodel(Graph, &'a Problem),
    }
    let proof = |proof: ProofFigure| Drawn::Proof(options.figure_of(&proof, view, source));
    let drawn = evidence.iter().map(|&evidence| match evidence {
        Evidence::Derivation(derivation) => proof(ProofFigure::new(derivation.clone())),
        Evidence::LadderDerivation(deduction) => proof(ProofFigure::from(deduction.clone())),
        Evidence::Labelled(derivation) => proof(ProofFigure::of_labelled(derivation.clone())),
        Evidence::Countermodel(it) => Drawn::Countermodel(Graph::of(it), it.problem()),
    });
    let drawn: Vec<_> = drawn.collect();
    let subjects = drawn.iter().map(|drawn| match drawn {
        Drawn::Proof(figure) => Subject::Proof(figure),
        Drawn::Countermodel(graph, problem) => Subject::Refutation(graph, problem),
    });
    let first = specification.map(Subject::Specification);
    export(&first.into_iter().chain(subjects).collect::<Vec<_>>(), options)
}
