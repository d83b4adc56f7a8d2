//! The crate's public API. Every later release keeps it working.

use std::fmt;

use crate::figure::View;
use crate::kernel::Problem;
use crate::saved::{self, Attempt};
use crate::search::{self, Options, Prover};
use crate::syntax::{self, Diagnostic, Parsed};
use crate::{export, report};

/// Declarations, statements and queries that have been read without error.
#[derive(Clone, Debug)]
pub struct Specification {
    text: String,
    parsed: Parsed,
}

impl Specification {
    /// Reads a text in the `.sclp` language or in TPTP.
    ///
    /// ```
    /// let error = blockwise::Specification::parse("[](p | q").unwrap_err();
    /// assert!(error.to_string().starts_with("line 1, column 3: this `(` is never closed"));
    /// ```
    pub fn parse(text: &str) -> Result<Specification, Error> {
        match syntax::parse(text, None) {
            Ok(parsed) => Ok(Specification { text: text.to_owned(), parsed }),
            Err(errors) => Err(Error(described(text, &errors).join("\n"))),
        }
    }

    /// Likely slips, each with its line and column.
    pub fn warnings(&self) -> Vec<String> {
        described(&self.text, &self.parsed.warnings)
    }

    /// Searches for a proof or a countermodel of each query, and gives up on one after `max_steps`.
    /// A step is a small unit of work, and the same on every platform.
    pub fn prove(&self, max_steps: u64) -> Results {
        let specification = &self.parsed.specification;
        let options = Options { max_steps: Some(max_steps), ..Options::default() };
        let attempt = |query| {
            let mut prover = Prover::new(Problem::new(specification, query), options);
            prover.prove(&mut |_| true).into()
        };
        let saved = saved::Results {
            spec: self.text.clone(),
            edition: self.parsed.oldest_edition(&self.text, None.into()),
            logic: specification.logic,
            overrides_logic: false,
            overrides_domains: None,
            strategy: options.strategy,
            queries: (0..specification.queries.len()).map(attempt).collect(),
        };
        Results { saved, warnings: Vec::new() }
    }
}

fn described(text: &str, diagnostics: &[Diagnostic]) -> Vec<String> {
    let describe = |diagnostic: &Diagnostic| {
        let (line, column) = syntax::line_and_column(text, diagnostic.span.start);
        format!("line {line}, column {column}: {}; {}", diagnostic.message, diagnostic.help)
    };
    diagnostics.iter().map(describe).collect()
}

/// The result of each query. Every proof in it has passed the checker, and every countermodel the
/// evaluator.
#[derive(Clone, Debug)]
pub struct Results {
    saved: saved::Results,
    warnings: Vec<String>,
}

impl Results {
    /// One for each query, in order.
    pub fn verdicts(&self) -> Vec<Verdict> {
        self.saved.queries.iter().map(Verdict::of).collect()
    }

    /// The proofs and countermodels as figures. LaTeX comes as a snippet, with the lines for the
    /// preamble in a comment. It fails if there is nothing to draw, or a name cannot be typeset.
    pub fn export(&self, format: Format) -> Result<String, Error> {
        let format = match format {
            Format::Text => export::FigureFormat::Text,
            Format::Ebproof => export::FigureFormat::Ebproof,
            Format::Bussproofs => export::FigureFormat::Bussproofs,
            Format::Beamer => export::FigureFormat::Beamer,
            Format::MathJax => export::FigureFormat::MathJax,
            Format::Svg => export::FigureFormat::Svg,
        };
        let evidence: Vec<_> = self.saved.queries.iter().flat_map(report::evidence).collect();
        if evidence.is_empty() {
            return Err(Error("there is no proof or countermodel to export".to_owned()));
        }
        let options = export::Options { format, ..export::Options::default() };
        let drawn = report::draw(&self.saved.spec, None, &evidence, &View::default(), &options);
        drawn.map(|export| export.text).map_err(|error| Error(error.to_string()))
    }

    /// The file that `blockwise check` verifies and the page opens.
    pub fn to_json(&self) -> String {
        saved::write(&self.saved)
    }

    /// Reads such a file, and verifies its evidence without search.
    pub fn from_json(json: &str) -> Result<Results, Error> {
        let opened = saved::read(json, &mut || true).map_err(|error| Error(error.to_string()))?;
        Ok(Results { warnings: opened.caveats(), saved: opened.results })
    }

    /// For results from a file, each way in which they are for another question than its text asks:
    /// the file overrides the text's logic, or rests on a reading that has been corrected.
    pub fn warnings(&self) -> Vec<String> {
        self.warnings.clone()
    }
}

/// What is known of a query.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Verdict {
    /// There is a proof.
    Proved,
    /// There is a countermodel.
    Refuted,
    /// There is neither.
    Unknown,
}

impl Verdict {
    fn of(attempt: &Attempt) -> Verdict {
        match attempt {
            Attempt::Searched(search) => match search.outcome.verdict {
                search::Ending::Proved(_) | search::Ending::Labelled(_) => Verdict::Proved,
                search::Ending::Refuted(_) => Verdict::Refuted,
                search::Ending::Unknown { .. } => Verdict::Unknown,
            },
            Attempt::Skipped => Verdict::Unknown,
            _ if attempt.is_unfinished() => Verdict::Unknown,
            Attempt::ByHand(_) | Attempt::LabelledByHand(_) => Verdict::Proved,
        }
    }
}

/// How a figure is written.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// Unicode trees, for terminals and email.
    Text,
    /// LaTeX for the package `ebproof`.
    Ebproof,
    /// LaTeX for the package `bussproofs`.
    Bussproofs,
    /// Beamer frames that build the proof step by step, with a sentence for each.
    Beamer,
    /// A picture that needs no fonts.
    Svg,
    /// Displays in a plain form of `bussproofs`, for a web page with MathJax.
    MathJax,
}

/// Why a text could not be read, verified or exported. It displays as lines for a person.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error(String);

impl fmt::Display for Error {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(&self.0)
    }
}

impl std::error::Error for Error {}
