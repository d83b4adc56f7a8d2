//! An exercise's block. Every text that an answer will be checked against is read here once, so that
//! the teacher meets its errors and not the student.

use std::cell::OnceCell;
use std::rc::Rc;

use super::fence::{Fence, SWITCH};
use super::source::Source;
use super::{MAX_EXERCISES, MAX_FIELDS, Reader, header, pictures, too_many};
use crate::course::assess::NO_GOAL;
use crate::course::evidence::{MOST_STEPS, formula};
use crate::course::exercise::BLANK;
use crate::course::{Block, Choice, Exercise, Inline, ProofStyle, Task, Test};
use crate::figure::Graph;
use crate::kernel::{Modality, Problem, Specification};
use crate::modelling::{Arrows, ArrowsShown, Frames, Interpretation, MAX_WORLDS};
use crate::syntax::{Diagnostic, are_alike, excerpt, parse};

const KINDS: &str = "prove refute decide evaluate choose write formalise formalize";
/// A proof by hand cannot have more.
const MOST_BLOCKS: usize = 5_000;
/// Of an option or a test, so that no text grows large by filling its blanks.
const MAX_FILLING_BYTES: usize = 2_000;

/// A task, with what is worked out once for all its answers.
struct Prepared {
    task: Task,
    problem: Option<Problem>,
    picture: Option<Graph>,
    key: OnceCell<Vec<Option<bool>>>,
}

impl From<Task> for Prepared {
    fn from(task: Task) -> Prepared {
        Prepared { task, problem: None, picture: None, key: OnceCell::new() }
    }
}

pub fn require_cover(
    fence: &Fence,
    calculus: Option<ProofStyle>,
    problem: &Problem,
) -> Result<(), Diagnostic> {
    match calculus.filter(|_| problem.beyond().is_some()) {
        Some(calculus @ (ProofStyle::Sclp | ProofStyle::Scl)) => Err(fence.error(
            format!("`{}` does not cover this logic or these formulas", calculus.key()),
            "write `calculus=labelled` or `calculus=tableau`",
        )),
        _ => Ok(()),
    }
}

/// Fails unless the specification has a blank just when it should.
fn require_blank(fence: &Fence, is_due: bool) -> Result<(), Diagnostic> {
    let blanks =
        Vec::from_iter(fence.spec.text.matches(BLANK).map(|it| fence.spec.part(it).span()));
    match (is_due, blanks.first(), blanks.get(MAX_FIELDS)) {
        (true, None, _) => {
            Err(fence.error("this exercise has no blank", "write `___` where the answer goes"))
        }
        (true, _, Some(&span)) => Err(too_many(span, MAX_FIELDS, "blanks")),
        (false, Some(&span), _) => {
            let help = "only `kind=choose` with `option:` lines and `kind=write` have one";
            Err(Diagnostic::error(span, "nothing goes into this blank", help))
        }
        _ => Ok(()),
    }
}

/// An option that is a formula stays one piece of the formula around its blank. Others, such as a logic
/// or a connective, do not read in brackets.
fn filling(spec: &Source, option: &Source) -> Source {
    let bracketed = Source::at(option.span().start, "").then_own("(").then(option).then_own(")");
    let read = |filling| parse(&spec.filled(filling).text, None).map(|it| it.specification);
    // `(a)` could be taken for an item's number or a quantifier.
    let needs_brackets = !option.text.chars().all(char::is_alphanumeric)
        && read(&bracketed).is_ok_and(|whole| !read(option).is_ok_and(|it| are_alike(&it, &whole)));
    if needs_brackets { bracketed } else { option.clone() }
}

fn lacking(fence: &Fence, what: &str, example: &str) -> Diagnostic {
    fence.error(format!("this exercise has no {what}"), format!("add {example}"))
}

impl Reader<'_> {
    pub(super) fn exercise(
        &mut self,
        fence: &mut Fence,
        question: Vec<Inline>,
    ) -> Result<Block, Diagnostic> {
        if self.exercises.len() == MAX_EXERCISES {
            return Err(too_many(fence.span, MAX_EXERCISES, "exercises"));
        }
        let given = fence.setting("id").ok_or_else(|| lacking(fence, "id", "`id=` and a name"))?;
        let id = header::id(&given)?;
        if self.exercises.iter().any(|earlier| earlier.id == id) {
            let message = format!("an earlier exercise has the id `{id}`");
            return Err(Diagnostic::error(given.span(), message, "give each its own"));
        }
        let kind = fence.name("kind", KINDS)?;
        let kind = kind.ok_or_else(|| lacking(fence, "kind", "`kind=prove`, or another kind"))?;
        let hints = fence.choice("hints", SWITCH)?.unwrap_or(self.header.hints);
        let prover = fence.choice("prover", SWITCH)?.unwrap_or(self.header.prover);
        let what = format!("an exercise of `kind={kind}`");
        let Prepared { task, problem, picture, key } = match kind.as_str() {
            "prove" | "refute" | "decide" => self.query(fence, &kind, &what)?,
            "evaluate" => self.evaluate(fence, &what)?,
            "choose" => self.choose(fence, &what)?.into(),
            "write" => self.write(fence, &what)?.into(),
            _ => self.formalise(fence, &what)?.into(),
        };
        // Hints lead to canceled blocks.
        let hints = hints && !matches!(task, Task::Prove { canceled: Some(false), .. });
        let (spec, span) = (fence.spec.text.clone(), fence.span);
        let wording = OnceCell::new();
        let exercise = Exercise {
            id,
            question,
            spec,
            task,
            hints,
            prover,
            span,
            problem,
            picture,
            key,
            wording,
        };
        self.exercises.push(Rc::new(exercise));
        Ok(Block::Exercise(self.exercises.len() - 1))
    }

    /// All errors but the one returned are reported here.
    fn first_error(&mut self, text: &Source, errors: Vec<Diagnostic>) -> Diagnostic {
        let mut errors = errors.into_iter().map(|error| text.placed(error));
        let first = errors.next().expect("a text that does not read has an error");
        self.report.extend(errors);
        first
    }

    /// Where a part of the text is only a stand-in, its warnings would mislead.
    pub(super) fn specification(
        &mut self,
        text: &Source,
        may_warn: bool,
    ) -> Result<Specification, Diagnostic> {
        let parsed = parse(&text.text, None).map_err(|errors| self.first_error(text, errors))?;
        let warnings = parsed.warnings.into_iter().filter(|_| may_warn);
        self.report.extend(warnings.map(|warning| text.placed(warning)));
        Ok(parsed.specification)
    }

    pub(super) fn one_query(&mut self, text: &Source) -> Result<Specification, Diagnostic> {
        require_one_query(text, self.specification(text, true)?)
    }

    fn query(&mut self, fence: &mut Fence, kind: &str, what: &str) -> Result<Prepared, Diagnostic> {
        let (mut calculus, mut worlds, mut canceled, mut most_blocks) = (None, None, None, None);
        if kind != "refute" {
            calculus = fence.choice("calculus", &ProofStyle::ALL)?;
        }
        if kind != "prove" {
            worlds = fence.number("worlds", MAX_WORLDS)?;
        } else if matches!(calculus, None | Some(ProofStyle::Sclp)) {
            canceled = fence.choice("canceled", SWITCH)?;
            most_blocks = fence.number("most_blocks", MOST_BLOCKS)?;
            calculus = calculus
                .or((canceled.is_some() || most_blocks.is_some()).then_some(ProofStyle::Sclp));
        }
        fence.finish(what)?;
        require_blank(fence, false)?;
        let problem = Problem::new(&self.one_query(&fence.spec)?, 0);
        require_cover(fence, calculus, &problem)?;
        let usual =
            if problem.beyond().is_none() { ProofStyle::Sclp } else { ProofStyle::Labelled };
        let task = match kind {
            "prove" => Task::Prove { calculus: calculus.unwrap_or(usual), canceled, most_blocks },
            "refute" => Task::Refute { worlds },
            _ => Task::Decide { calculus: calculus.unwrap_or(ProofStyle::Tableau), worlds },
        };
        Ok(Prepared { problem: Some(problem), ..task.into() })
    }

    fn evaluate(&mut self, fence: &mut Fence, what: &str) -> Result<Prepared, Diagnostic> {
        let text =
            fence.model().ok_or_else(|| lacking(fence, "model", "`model: w0 -> w1; w1: p`"))?;
        fence.finish(what)?;
        require_blank(fence, false)?;
        let (model, spec) = (pictures::model(&text)?, &fence.spec);
        let typed = formula(&spec.text, &model).map_err(|errors| self.first_error(spec, errors))?;
        if model.logic.is_some() && typed.has_declarations {
            let message = "both the model and the formula have declarations";
            return Err(Diagnostic::error(spec.span(), message, "keep those of one"));
        }
        let frames = Frames::new(&model, typed.problem.regime(), Arrows::Closed);
        let true_at = Interpretation::new(&model, &frames, &typed.problem, MOST_STEPS as f64)
            .map_err(|error| Diagnostic::error(text.span(), error.to_string(), "mend the model"))?
            .true_at(typed.formula());
        let doubt = |it| Diagnostic::warning(text.span(), it, "mend the model or the formula");
        self.report.extend(model.doubts(&frames, &typed.problem).into_iter().map(doubt));
        self.report.extend(typed.warnings.into_iter().map(|warning| spec.placed(warning)));
        let key = Vec::from_iter((0..model.worlds.len()).map(|it| Some(true_at.contains(&it))));
        let picture = Some(model.graph(&frames, ArrowsShown::Given));
        Ok(Prepared { picture, key: key.into(), ..Task::Evaluate { model }.into() })
    }

    fn choose(&mut self, fence: &mut Fence, what: &str) -> Result<Task, Diagnostic> {
        let lines = fence.fields(&["option", "right", "wrong"])?;
        fence.finish(what)?;
        let first = lines.first().ok_or_else(|| lacking(fence, "options", "`option:` lines"))?;
        let is_for_prover = first.0 == "option";
        require_blank(fence, is_for_prover)?;
        let mut options = Vec::<Choice>::new();
        for (name, line) in lines {
            let error = |message: &str, help| Err(Diagnostic::error(line.span(), message, help));
            if (name == "option") != is_for_prover {
                return error(
                    "these options are of two sorts",
                    "use `option:`, or `right:` and `wrong:`",
                );
            } else if options.iter().any(|earlier| earlier.text == line.text) {
                return error(
                    &format!("`{}` is an option twice", excerpt(&line.text)),
                    "remove one",
                );
            } else if line.text.len() > MAX_FILLING_BYTES {
                return Err(too_many(line.span(), MAX_FILLING_BYTES, "bytes in an option"));
            }
            let filling = filling(&fence.spec, &line);
            let label = if is_for_prover {
                self.one_query(&fence.spec.filled(&filling))?;
                vec![Inline::Code(line.text.clone())]
            } else {
                self.line(&line)
            };
            let is_right = (!is_for_prover).then_some(name == "right");
            options.push(Choice { text: line.text, label, is_right, filling: filling.text });
        }
        Ok(Task::Choose { options })
    }

    fn write(&mut self, fence: &mut Fence, what: &str) -> Result<Task, Diagnostic> {
        let (lines, samples) = (fence.fields(&["follows", "fails"])?, fence.fields(&["answer"])?);
        fence.finish(what)?;
        require_blank(fence, true)?;
        if lines.is_empty() {
            return Err(lacking(
                fence,
                "tests",
                "lines such as `follows: p. ?- q.` and `fails: ?- q.`",
            ));
        }
        if let Some((_, second)) = samples.get(1) {
            return Err(Diagnostic::error(
                second.span(),
                "one answer is enough here",
                "remove this one",
            ));
        }
        let stand_in = Source::at(fence.spec.span().start, "").then_own("true");
        let spec = fence.spec.filled(&stand_in).then_own("\n");
        let mut tests = Vec::new();
        for (name, line) in lines {
            let text = spec.clone().then(&line);
            require_one_query(&line, self.specification(&text, false)?)?;
            tests.push(Test { add: line.text, follows: name == "follows" });
        }
        Ok(Task::Write { tests, sample: samples.into_iter().next().map(|(_, line)| line.text) })
    }

    fn formalise(&mut self, fence: &mut Fence, what: &str) -> Result<Task, Diagnostic> {
        let lines = fence.fields(&["answer"])?;
        fence.finish(what)?;
        require_blank(fence, false)?;
        if lines.is_empty() {
            return Err(lacking(fence, "answer", "a line such as `answer: []p -> q`"));
        }
        let rest = fence.spec.clone().then_own(NO_GOAL);
        let background = self.specification(&rest, false)?;
        if background.queries.len() > 1 {
            let help = "keep only declarations and statements, and put the formula after `answer:`";
            return Err(fence.error("an exercise in formalising has no query", help));
        }
        for (_, line) in &lines {
            let answer = line.part(line.text.trim_end_matches('.')).then_own(".\n");
            let text = answer.then(&rest);
            let read = self.specification(&text, true)?;
            if depends_on_default_logic(&text.text, &read) {
                let message = "no logic is given, so any formula equivalent to this in S4 is right";
                let help = "add a line such as `logic K.`";
                self.report.add(Diagnostic::warning(line.span(), message, help));
            }
            if (read.statements.len(), read.queries.len()) != (background.statements.len() + 1, 1) {
                let help = "write each answer that will do on an `answer:` line of its own";
                return Err(Diagnostic::error(line.span(), "this is not one formula", help));
            }
        }
        Ok(Task::Formalise { answers: lines.into_iter().map(|(_, line)| line.text).collect() })
    }
}

fn depends_on_default_logic(text: &str, read: &Specification) -> bool {
    let parts = read.store.subformulas(read.statements.iter().map(|it| it.formula));
    parts.iter().any(|&part| read.store.node(part).modality() == Some(Modality::UNNAMED))
        && parse(&format!("logic K.\n{text}"), None)
            .is_ok_and(|it| it.specification.logic != read.logic)
}

fn require_one_query(text: &Source, read: Specification) -> Result<Specification, Diagnostic> {
    if read.queries.len() > 1 {
        let message = format!("there are {} queries here", read.queries.len());
        return Err(Diagnostic::error(
            text.span(),
            message,
            "give each a block or a test of its own",
        ));
    }
    Ok(read)
}
