//! Writes the results of `prove` in the format that was asked for.

use blockwise::internal::export::{Export, FigureFormat};
use blockwise::internal::figure::{self, View};
use blockwise::internal::kernel::{Sentence, Specification};
use blockwise::internal::notation::{Names, Printer, unicode};
use blockwise::internal::report::{self, Evidence, answer_lines, evidence, headline};
use blockwise::internal::saved::{self, Attempt, Results};
use blockwise::internal::search::Limit;
use blockwise::internal::syntax;

use crate::arguments::{FormatFlag, Prove};
use crate::figure_flags::FigureFlags;
use crate::worker::Bounds;
use crate::{Exit, console, szs, worker};

fn warn_not_drawn(limit: Limit) {
    let limit = report::limit_reached(limit);
    console::warn(&format!(
        "{limit} while the evidence was being drawn; raise --timeout, show less with --block, or write --format json"
    ));
}

fn remark_verdicts(attempts: &[Attempt], specification: &Specification) {
    attempts.iter().for_each(|attempt| console::remark(&headline(attempt, specification)));
}

/// Returns the least exit code that what was written allows.
pub fn write(
    results: &'static Results,
    specification: &'static Specification,
    arguments: &'static Prove,
    bounds: Bounds,
) -> Result<Exit, Exit> {
    if arguments.format == FormatFlag::Szs {
        remark_verdicts(&results.queries, specification);
        let status = szs::status(&results.queries, specification);
        return szs::print(status, &arguments.file).map(|()| Exit::Yes);
    }
    let Some(format) = arguments.format.of_figures() else {
        return console::print(&saved::write(results)).map(|()| Exit::Yes);
    };
    let writer = Writer {
        attempts: &results.queries,
        source: &results.spec,
        specification,
        flags: &arguments.figure,
        format,
    };
    if format == FigureFormat::Text { writer.text(bounds) } else { writer.file(bounds) }
}

#[derive(Clone, Copy)]
struct Writer {
    attempts: &'static [Attempt],
    source: &'static str,
    specification: &'static Specification,
    flags: &'static FigureFlags,
    format: FigureFormat,
}

impl Writer {
    /// The verdicts are written even if their evidence cannot be.
    fn text(self, bounds: Bounds) -> Result<Exit, Exit> {
        let parts = worker::start(move |sender| {
            for query in 0..self.attempts.len() {
                drop(sender.send(Ok(self.reading_and_answers(query))));
                drop(sender.send(self.text_figures(query)));
            }
        })?;
        let (mut reached, mut exit) = (None, Exit::Yes);
        for (query, attempt) in self.attempts.iter().enumerate() {
            let gap = if query > 0 { "\n" } else { "" };
            console::print(&format!("{gap}{}\n", headline(attempt, self.specification)))?;
            for _ in 0..2 {
                match reached.map_or_else(|| worker::receive(&parts, bounds, || {}), Err) {
                    Ok(Ok(part)) => console::print(&part)?,
                    Ok(Err(cause)) => exit = console::fail(&cause),
                    Err(limit) => reached = Some(limit),
                }
            }
        }
        if let Some(limit) = reached {
            warn_not_drawn(limit);
        }
        Ok(exit)
    }

    /// The query as it was read, and its answers. What holds for all queries comes with the first.
    fn reading_and_answers(self, query: usize) -> String {
        let Specification { store, regime, statements, globals, queries, .. } = self.specification;
        let names = Names::default();
        // As it was typed, a formula is no longer than its text.
        let printer = Printer::new(store, regime, &names).with_cap(usize::MAX);
        let print = |sentence: &Sentence| unicode(&printer.formula(sentence.formula));
        let mut lines = String::new();
        if query == 0 {
            for modality in regime.modalities().skip(1) {
                let remark = syntax::modality_remark(regime, modality);
                lines += &format!("modality: [{}] {remark}\n", regime.name(modality));
            }
            lines.extend(globals.iter().map(|it| format!("global: {}\n", print(it))));
            lines.extend(statements.iter().map(|it| format!("given: {}\n", print(it))));
        }
        let goals: Vec<_> = queries[query].conclusions.iter().map(print).collect();
        let goals = if goals.is_empty() { "⊥".to_owned() } else { goals.join(", ") };
        lines += &format!("query: {goals}\n");
        if query == 0 {
            let remarks = syntax::remarks(self.specification);
            lines.extend(remarks.iter().map(|it| format!("{}: {}\n", it.topic, it.text)));
        }
        lines + &answer_lines(&self.attempts[query])
    }

    fn text_figures(self, query: usize) -> Result<String, String> {
        let evidence = evidence(&self.attempts[query]);
        let Some(&first) = evidence.first() else {
            return Ok(String::new());
        };
        let figures = self.draw(&evidence, query == 0)?.text;
        Ok(format!("{}\n{figures}", rewriting_lines(first, self.flags.negations)))
    }

    /// The verdicts go to standard error, so that standard output is the file alone.
    fn file(self, bounds: Bounds) -> Result<Exit, Exit> {
        remark_verdicts(self.attempts, self.specification);
        let evidence: Vec<_> = self.attempts.iter().flat_map(evidence).collect();
        if evidence.is_empty() {
            return Ok(Exit::Yes);
        }
        let export = match worker::within(bounds, move || self.draw(&evidence, true))? {
            Ok(drawn) => drawn.map_err(|cause| console::fail(&cause))?,
            Err(limit) => {
                warn_not_drawn(limit);
                return Ok(Exit::Unknown);
            }
        };
        export.warnings.iter().for_each(|warning| console::warn(warning));
        console::print(&export.text).map(|()| Exit::Yes)
    }

    fn draw(self, evidence: &[Evidence], is_first: bool) -> Result<Export, String> {
        for piece in evidence {
            let sizes: Vec<usize> = match piece {
                Evidence::Derivation(it) => {
                    it.blocks().iter().map(|b| b.inferences.len()).collect()
                }
                Evidence::LadderDerivation(it) => it.blocks().iter().map(Vec::len).collect(),
                Evidence::Labelled(it) => [it.main().len()]
                    .into_iter()
                    .chain(it.lemmas().iter().map(|it| it.proof.len()))
                    .collect(),
                Evidence::Countermodel(_) => continue,
            };
            self.flags.require_places(&sizes)?;
            if self.flags.compact && !matches!(piece, Evidence::Derivation(_)) {
                console::warn("--compact reads proofs in SCLP; this one is shown in full");
            }
        }
        let specification =
            Some(self.specification).filter(|_| is_first && self.flags.with_specification);
        let is_tableau =
            |it: &Attempt| matches!(it, Attempt::Searched(search) if search.is_tableau);
        let view = View {
            as_tableau: self.attempts.iter().any(is_tableau),
            ..self.flags.view(self.source)
        };
        let options = self.flags.options(self.format);
        report::draw(self.source, specification, evidence, &view, &options)
            .map_err(|error| error.to_string())
    }
}

/// What the proof uses in place of what was typed.
fn rewriting_lines(evidence: Evidence, with_negations: bool) -> String {
    const SHOWN: usize = 8;
    let problem = match evidence {
        Evidence::Derivation(derivation) => derivation.problem(),
        Evidence::LadderDerivation(deduction) => deduction.problem(),
        Evidence::Labelled(_) | Evidence::Countermodel(_) => return String::new(),
    };
    let names = Names::default();
    let printer = Printer::of(problem, &names).with_cap(Printer::SENTENCE_CAP);
    let notes = figure::rewritings(problem, printer);
    let shown = notes.iter().take(SHOWN).map(|note| format!("rewritten: {}\n", note.change));
    let rest = (notes.len() > SHOWN).then(|| format!("rewritten: {} more\n", notes.len() - SHOWN));
    let negated = (with_negations && figure::negates_query(problem))
        .then(|| "by contradiction: the query was negated, and the goal is ⊥\n".to_owned());
    shown.chain(rest).chain(negated).collect()
}
