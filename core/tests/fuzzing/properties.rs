//! What must hold for any input. The fuzz targets and the tests of their findings share it.

use blockwise::internal::course::{self, Answer, Block, Grade, HandIn, Inline, Mark, Set, Task};
use blockwise::internal::figure::View;
use blockwise::internal::kernel::{Problem, Span};
use blockwise::internal::search::{Ending, Options, Prover, Refinement};
use blockwise::internal::{export, report, saved, syntax};
use blockwise::{Results, Specification, Verdict};

/// Every place is in the text, and what reads can be searched, saved and opened again.
pub fn read_specification(bytes: &[u8]) {
    let Ok(text) = syntax::decode(bytes) else {
        return;
    };
    let is_in_text = |span: Span| text.get(span.start..span.end).is_some();
    let mut end = 0;
    for (span, _) in syntax::highlight(&text) {
        assert!(is_in_text(span) && end <= span.start && span.start < span.end);
        end = span.end;
    }
    let diagnostics = match syntax::parse(&text, None) {
        Ok(parsed) => {
            let specification = &parsed.specification;
            let conclusions = specification.queries.iter().flat_map(|query| &query.conclusions);
            for sentence in specification.statements.iter().chain(conclusions) {
                assert!(is_in_text(sentence.span));
                assert!(specification.store.free_variables(sentence.formula).is_empty());
            }
            assert!(!specification.queries.is_empty());
            let (edition, overrides) = (syntax::Edition::NEWEST, None.into());
            let read = syntax::Interpreted { text: &text, edition, overrides, specification };
            assert_eq!(parsed.oldest_edition(&text, overrides), read.oldest_edition());
            let results = Specification::parse(&text).unwrap().prove(100);
            let opened = Results::from_json(&results.to_json()).unwrap();
            assert_eq!(opened.verdicts(), results.verdicts());
            parsed.warnings
        }
        Err(errors) => {
            assert!(!errors.is_empty());
            errors
        }
    };
    for diagnostic in diagnostics {
        assert!(is_in_text(diagnostic.span) && !diagnostic.help.is_empty());
        if let Some(mend) = diagnostic.mend {
            assert_ne!(mend.apply(&text), text);
        }
    }
}

/// The oracle for what is accepted as proved. It shares nothing with the checkers or the rewriting.
pub fn has_small_countermodel(problem: Problem) -> bool {
    let without = Refinement::all().filter(|&other| other != Refinement::FiniteModels).collect();
    let options = Options { max_steps: Some(20_000), without, ..Options::default() };
    matches!(Prover::new(problem, options).prove(&mut |_| true).verdict, Ending::Refuted(_))
}

/// What `check` accepts has no small countermodel if it is proved, and can be reported, drawn, and saved so that it is accepted again.
pub fn read_results(bytes: &[u8]) {
    let Ok(json) = saved::decode(bytes) else {
        return;
    };
    let mut budget = 0..100_000;
    let Ok(opened) = saved::read(&json, &mut || budget.next().is_some()) else {
        return;
    };
    for attempt in &opened.results.queries {
        assert!(!report::headline(attempt, &opened.parsed.specification).is_empty());
        report::answer_lines(attempt);
        let (view, options) = (View::default(), export::Options::default());
        drop(report::draw(&opened.results.spec, None, &report::evidence(attempt), &view, &options));
    }
    let verdicts = Results::from_json(&json).unwrap().verdicts();
    for query in (0..verdicts.len()).filter(|&query| verdicts[query] == Verdict::Proved) {
        assert!(!has_small_countermodel(Problem::new(&opened.parsed.specification, query)));
    }
    let written = saved::write(&opened.results);
    let again = saved::read(&written, &mut || true).unwrap();
    assert_eq!(again.results.queries.len(), opened.results.queries.len());
}

/// A set's errors are in its text, and its links are safe. Any file is marked as one row, whatever
/// else it is, and none of its cells is a formula.
pub fn read_set_or_hand_in(bytes: &[u8]) {
    thread_local! {
        static TEACHERS: Set = Set::read(include_str!("../fixtures/set-1/everything.md")).unwrap();
    }
    TEACHERS.with(|set| {
        let table = course::csv(set, &[course::mark(set, "file", bytes)]);
        assert_eq!(table.split(['\n', '\r']).count(), 3);
        assert!(!table.split(['\n', ';']).any(|cell| cell.starts_with(['=', '+', '-', '@'])));
    });
    if let Ok(hand_in) = HandIn::read(bytes) {
        let written = hand_in.to_json();
        assert_eq!(
            HandIn::read(written.as_bytes()).unwrap().entries.len(),
            hand_in.entries.values().flatten().count()
        );
    }
    let Ok(text) = syntax::decode_any_size(bytes) else {
        return;
    };
    let diagnostics = Set::read(&text).map_or_else(|errors| errors, |set| use_set(&set));
    for syntax::Diagnostic { span, help, .. } in diagnostics {
        assert!(text.get(span.start..span.end).is_some() && !help.is_empty());
    }
}

/// Returns its warnings.
fn use_set(set: &Set) -> Vec<syntax::Diagnostic> {
    fn is_safe(inline: &Inline) -> bool {
        match inline {
            Inline::Link { to, .. } => {
                ["http", "mailto:", "#"].iter().any(|it| to.to_lowercase().starts_with(it))
            }
            Inline::Emphasis(inner) | Inline::Strong(inner) => inner.iter().all(is_safe),
            _ => true,
        }
    }
    assert!(
        set.blocks().all(|it| !matches!(it, Block::Paragraph(text) if !text.iter().all(is_safe)))
    );
    assert!(course::handout(set, false).text.ends_with("\\end{document}\n"));
    let mut hand_in = HandIn::new(set, &set.title);
    for exercise in &set.exercises {
        let answer = match exercise.task {
            Task::Write { .. } | Task::Formalise { .. } => Answer::Statement("p".to_owned()),
            Task::Choose { .. } | Task::Evaluate { .. } => Answer::Ticked(Default::default()),
            Task::Prove { .. } => Answer::Moves(Default::default()),
            Task::Refute { .. } | Task::Decide { .. } => Answer::Drawn("w0: p".to_owned()),
        };
        hand_in.add(exercise, Some(&answer), &Default::default());
    }
    let row = course::mark(set, "file", hand_in.to_json().as_bytes());
    let is_honest = |it: &Mark| matches!(it.grade, Grade::Solved | Grade::Wrong | Grade::Unknown);
    assert!(row.note.is_empty() && row.marks.iter().all(is_honest));
    set.warnings.clone()
}
