//! A statement that a student has typed: it must pass tests, or be equivalent to the teacher's.
//!
//! Their text is read together with the teacher's, since declarations and the spelling of predicates
//! hold for a whole text. So it is first shown to be one formula, which changes nothing around it.

use std::rc::Rc;

use super::{Assessment, Standing};
use crate::course::evidence::{budget, follows, search};
use crate::course::exercise::BLANK;
use crate::course::set::{inlines_of, message};
use crate::course::{Exercise, Test};
use crate::figure::{Graph, Prose, world_name};
use crate::kernel::{Problem, Query, Specification};
use crate::search::Ending;
use crate::syntax::{Diagnostic, Highlight, highlight, is_line_end, parse};

/// A release may raise this limit, and never lowers it.
pub const MAX_STATEMENT_CHARS: usize = 400;

/// Makes a text of statements and declarations a whole specification.
pub(in crate::course) const NO_GOAL: &str = "\n.\n?- true.";

const ONE_STATEMENT: &str = "Write exactly one statement.";

/// Where the blank is a part of a formula, brackets keep the statement whole.
fn filled(spec: &str, statement: &str) -> String {
    let line = |line: &str| match line.trim().trim_end_matches('.').trim_end() {
        BLANK => format!("{statement}."),
        _ => line.replace(BLANK, &format!("({statement})")),
    };
    Vec::from_iter(spec.lines().map(line)).join("\n")
}

fn explained(diagnostic: &Diagnostic) -> String {
    let mut letters = diagnostic.message.chars();
    let capital = String::from_iter(letters.next().into_iter().flat_map(char::to_uppercase));
    format!("{capital}{}; {}.", letters.as_str(), diagnostic.help)
}

/// Whether the first has so many more statements than the second, and is otherwise shaped like it.
fn extends(read: &Specification, plain: &Specification, more: usize) -> bool {
    let goals =
        |it: &Specification| Vec::from_iter(it.queries.iter().map(|it| it.conclusions.len()));
    read.statements.len() == plain.statements.len() + more
        && read.globals.len() == plain.globals.len()
        && (read.logic, &read.regime, goals(read)) == (plain.logic, &plain.regime, goals(plain))
}

/// A student's text that is one statement.
struct Typed<'a> {
    text: &'a str,
    /// The context, with this as its first statement.
    read: Specification,
    /// On how it was read, as a sentence after a space. It may be empty.
    doubt: String,
}

impl<'a> Typed<'a> {
    /// The context is a whole specification.
    fn read(text: &'a str, context: &str) -> Result<Typed<'a>, Box<Assessment>> {
        let wrong = |text: &str| Box::new(Standing::Wrong.saying(text));
        let text = text.trim().trim_end_matches('.').trim_end();
        if text.chars().count() > MAX_STATEMENT_CHARS {
            return Err(wrong(&format!("Write at most {MAX_STATEMENT_CHARS} characters.")));
        }
        let is_foreign = |(_, class)| matches!(class, Highlight::Keyword | Highlight::Comment);
        if text.is_empty() || text.contains(is_line_end) || highlight(text).any(is_foreign) {
            return Err(wrong(ONE_STATEMENT));
        }
        // Only what is said of the student's own text may be shown: the rest may be the answer.
        let own =
            |all: &[Diagnostic]| all.iter().find(|it| it.span.start <= text.len()).map(explained);
        let parsed = parse(&format!("{text}.\n{context}"), None)
            .map_err(|errors| wrong(own(&errors).as_deref().unwrap_or(ONE_STATEMENT)))?;
        let read = parsed.specification;
        let is_one = parse(context, None).is_ok_and(|it| extends(&read, &it.specification, 1))
            && read.statements[0].span.end <= text.len() + 1;
        let doubt = own(&parsed.warnings).map_or(String::new(), |it| format!(" Note: {it}"));
        is_one.then_some(Typed { text, read, doubt }).ok_or_else(|| wrong(ONE_STATEMENT))
    }

    /// For the teacher, who sees only this of the answer.
    fn quoted_in(&self, mut assessment: Assessment, finding: &str) -> Assessment {
        assessment.detail = format!("“{}” {finding}", self.text);
        if !assessment.is_right() {
            assessment.summary.extend(message(&self.doubt));
        }
        assessment
    }
}

impl Exercise {
    /// The specification of one test, with a statement in the blank.
    pub(in crate::course) fn with_test(&self, statement: &str, test: &Test) -> String {
        format!("{}\n{}", filled(&self.spec, statement), test.add)
    }

    /// A whole specification, whose first statement is one of the teacher's answers.
    pub(in crate::course) fn with_answer(&self, answer: &str) -> String {
        format!("{}.\n{}{NO_GOAL}", answer.trim_end_matches('.'), self.spec)
    }

    pub(super) fn assess_statement(&self, tests: &[Test], text: &str) -> Assessment {
        let posed = |with: &str, test: &Test| self.with_test(with, test);
        let typed = match Typed::read(text, &posed("true", &tests[0])) {
            Ok(typed) => typed,
            Err(assessment) => return *assessment,
        };
        let mut remarks = Vec::new();
        for test in tests {
            let spec = posed(typed.text, test);
            let read = match (parse(&spec, None), parse(&posed("true", test), None)) {
                (Ok(read), Ok(plain)) if extends(&read.specification, &plain.specification, 0) => {
                    read
                }
                (Err(errors), _) => return Standing::Wrong.saying(&explained(&errors[0])),
                _ => return Standing::Wrong.saying(ONE_STATEMENT),
            };
            let ending = search(Problem::new(&read.specification, 0), budget());
            remarks.push(self.remark(spec, follows(&ending), test.follows));
        }
        let first =
            |it| remarks.iter().position(|remark| remark.is_right == it).map(|at| &tests[at]);
        let (standing, summary, finding) = match (first(Some(false)), first(None)) {
            (Some(Test { add, follows }), _) => {
                let should = if *follows { "should" } else { "should not" };
                let finding = format!("fails a test: “{add}” {should} follow.");
                (Standing::Wrong, "Your statement does not pass every test.", finding)
            }
            (None, Some(test)) => {
                let summary = "The prover finds neither a proof nor a countermodel for some test.";
                (Standing::Unknown, summary, format!("was not decided on “{}”.", test.add))
            }
            (None, None) => {
                let summary =
                    "What should follow has a proof, and what should not has a countermodel.";
                (Standing::Right, summary, "passes every test.".to_owned())
            }
        };
        typed.quoted_in(Assessment { remarks, ..standing.saying(summary) }, &finding)
    }

    pub(super) fn assess_formula(&self, answers: &[String], text: &str) -> Assessment {
        let mut best: Option<Assessment> = None;
        for answer in answers {
            let assessment = match Typed::read(text, &self.with_answer(answer)) {
                Ok(typed) => self.compare(&typed),
                Err(assessment) => *assessment,
            };
            if assessment.is_right() {
                return assessment;
            }
            if best.is_none() || assessment.standing == Standing::Unknown {
                best = Some(assessment);
            }
        }
        best.expect("reading the exercise has found an answer")
    }

    /// The first statement is the student's, and the second the teacher's.
    fn compare(&self, typed: &Typed) -> Assessment {
        let mut is_decided = true;
        for (goal, [own, meant]) in [(1, ["true", "false"]), (0, ["false", "true"])] {
            let mut implication = typed.read.clone();
            let conclusions = vec![implication.statements.remove(goal)];
            implication.queries = vec![Query { conclusions, answer_variables: Vec::new() }];
            let ending = search(Problem::new(&implication, 0), budget());
            is_decided &= follows(&ending).is_some();
            let Ending::Refuted(model) = ending else { continue };
            let place = if self.prover { "At {} in this model," } else { "In some model," };
            let text = format!("{place} your formula is {own} and the sentence is {meant}.");
            let summary = Prose::new(&text, self.prover.then(|| world_name(0)));
            let graph = || Rc::new(Graph { claim: Prose::default(), ..Graph::of(&model) });
            let assessment = Assessment {
                countermodel: self.prover.then(graph),
                ..Standing::Wrong.with_summary(inlines_of(summary))
            };
            return typed
                .quoted_in(assessment, &format!("can be {own} where the answer is {meant}."));
        }
        let (standing, finding) = match is_decided {
            true => (Standing::Right, "is proved equivalent to the sentence."),
            false => {
                (Standing::Unknown, "was neither proved equivalent to the sentence nor refuted.")
            }
        };
        typed.quoted_in(standing.saying(&format!("Your formula {finding}")), finding)
    }
}
