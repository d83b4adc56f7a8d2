//! Versions of an exercise and of a set. A version is what is asked, and not how it is spelled.

use std::fmt::Write;

use itertools::Itertools;

use super::{Answer, Choice, Exercise, Set, Task, Test, plain};
use crate::kernel::Specification;
use crate::syntax::{Highlight, are_alike, highlight, parse};

/// How a set stands to an earlier one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Kinship {
    Unrelated,
    /// It has the id or some exercises of the other, as a set that was copied from it would.
    Doubtful,
    Version,
}

fn read(text: &str) -> Option<Specification> {
    parse(text, None).ok().map(|parsed| parsed.specification)
}

/// Texts that are no whole specifications are compared sign by sign.
fn mean_the_same(one: &str, other: &str) -> bool {
    fn signs(text: &str) -> impl Iterator<Item = &str> {
        let tokens = highlight(text).filter(|(_, class)| *class != Highlight::Comment);
        tokens.map(|(span, _)| &text[span.start..span.end])
    }
    one == other
        || match (read(one), read(other)) {
            (Some(one), Some(other)) => are_alike(&one, &other),
            _ => signs(one).eq(signs(other)),
        }
}

/// Whether each of the first has its like among the second.
fn are_among<T>(these: &[T], those: &[T], are_alike: &dyn Fn(&T, &T) -> bool) -> bool {
    // The like is most often in the same place.
    these
        .iter()
        .enumerate()
        .all(|(at, this)| those.get(at).into_iter().chain(those).any(|that| are_alike(this, that)))
}

impl Exercise {
    /// The text of a set that has this exercise alone, and offers no help. An answer is stored with
    /// it, and so can be checked and shown after the exercise has changed.
    pub fn wording(&self) -> &str {
        self.wording.get_or_init(|| {
            let mut text = String::new();
            for character in plain(&self.question).chars() {
                text.extend(character.is_ascii_punctuation().then_some('\\'));
                text.push(character);
            }
            let (settings, fields) = self.task.spelled();
            let body = format!("{fields}{}", self.spec);
            let longest_run = body.split(|it| it != '`').map(str::len).max().unwrap_or(0);
            let (fence, id) = ("`".repeat(3.max(longest_run + 1)), &self.id);
            let head = format!("sclp exercise id={id} {settings} hints=off prover=off");
            format!("{text}\n\n{fence}{head}\n{body}\n{fence}\n")
        })
    }

    /// Whether all that answers the earlier one answers this. Its question may be in other words.
    pub fn asks_the_same_as(&self, earlier: &Exercise) -> bool {
        let (old, new) = (earlier, self);
        match (&old.task, &new.task) {
            (Task::Evaluate { model: before }, Task::Evaluate { model }) => {
                let arrows_and_atoms_stay = before.bare() == model.bare();
                arrows_and_atoms_stay
                    && mean_the_same(&old.spec, &new.spec)
                    && old.key() == new.key()
            }
            (Task::Choose { options: before }, Task::Choose { options }) => {
                let stays = |one: &Choice| {
                    new.counterpart(old, one).is_some_and(|other| one.is_right == other.is_right)
                };
                before.len() == options.len()
                    && before.iter().all(stays)
                    && before
                        .iter()
                        .filter_map(|it| Some(&new.counterpart(old, it)?.text))
                        .all_unique()
                    && (options[0].is_right.is_none() || mean_the_same(&old.spec, &new.spec))
            }
            (Task::Write { tests: before, .. }, Task::Write { tests, .. }) => {
                // An atom keeps the place of the blank.
                let posed =
                    |exercise: &Exercise, test: &Test| exercise.with_test("the_blank", test);
                let stays = |one: &Test, other: &Test| {
                    one.follows == other.follows
                        && mean_the_same(&posed(old, one), &posed(new, other))
                };
                are_among(tests, before, &|test, earlier| stays(earlier, test))
            }
            (Task::Formalise { answers: before }, Task::Formalise { answers }) => {
                are_among(before, answers, &|one, other| {
                    mean_the_same(&old.with_answer(one), &new.with_answer(other))
                })
            }
            (before, task) => before == task && mean_the_same(&old.spec, &new.spec),
        }
    }

    /// The option that stands for one of an earlier version.
    fn counterpart(&self, earlier: &Exercise, before: &Choice) -> Option<&Choice> {
        let (Task::Choose { options: old }, Task::Choose { options }) = (&earlier.task, &self.task)
        else {
            return None;
        };
        let words =
            |it: &Choice| Vec::from_iter(plain(&it.label).split_whitespace().map(str::to_owned));
        let is_same = |one: &Choice, other: &Choice| match one.is_right.zip(other.is_right) {
            Some(_) => words(one) == words(other),
            None => mean_the_same(&earlier.with_option(one), &self.with_option(other)),
        };
        // A claim in the teacher's own words keeps its place, its verdict and most of those words.
        let is_reworded = |option: &&Choice| {
            let (these, those) = (words(before), words(option));
            before.is_right.is_some()
                && before.is_right == option.is_right
                && 2 * these.iter().filter(|word| those.contains(word)).count() > these.len()
                && !old.iter().any(|it| is_same(it, option))
        };
        let in_its_place =
            old.iter().position(|it| it.text == before.text).and_then(|at| options.get(at));
        let spelled_alike = options.iter().find(|it| it.text == before.text);
        spelled_alike
            .or_else(|| options.iter().find(|it| is_same(before, it)))
            .or(in_its_place.filter(is_reworded))
    }

    /// An answer to an earlier version, in the spelling of this one. A tick names its option's text.
    pub fn respelled(&self, earlier: &Exercise, answer: &Answer) -> Answer {
        let (Task::Choose { options }, Answer::Ticked(ticked)) = (&earlier.task, answer) else {
            return answer.clone();
        };
        let respelled = |text: &String| {
            let same = options
                .iter()
                .find(|it| it.text == *text)
                .and_then(|it| self.counterpart(earlier, it));
            same.map_or(text, |it| &it.text).clone()
        };
        Answer::Ticked(ticked.iter().map(respelled).collect())
    }

    /// Whether it is about the same formulas, whatever its logic and its limits.
    fn has_the_formulas_of(&self, earlier: &Exercise) -> bool {
        let in_one_logic = read(&self.spec).zip(read(&earlier.spec)).is_some_and(|(new, old)| {
            are_alike(&Specification { logic: old.logic, regime: old.regime.clone(), ..new }, &old)
        });
        // Where the formulas are in the fields, those tell.
        let fields = self.task.spelled().1;
        match fields.is_empty() {
            true => in_one_logic,
            false => fields == earlier.task.spelled().1,
        }
    }
}

impl Task {
    /// The settings and the lines that say it in an exercise's block.
    fn spelled(&self) -> (String, String) {
        let (mut settings, mut fields) = (String::new(), String::new());
        let mut field = |name: &str, value: &str| _ = writeln!(fields, "{name}: {value}");
        let mut set = |key: &str, value: Option<String>| {
            value.into_iter().for_each(|value| _ = write!(settings, " {key}={value}"))
        };
        set("calculus", self.calculus().map(|it| it.key().to_owned()));
        let kind = match self {
            Task::Prove { canceled, most_blocks, .. } => {
                set("canceled", canceled.map(|it| it.to_string()));
                set("most_blocks", most_blocks.map(|it| it.to_string()));
                "prove"
            }
            Task::Refute { worlds } | Task::Decide { worlds, .. } => {
                set("worlds", worlds.map(|it| it.to_string()));
                if self.calculus().is_some() { "decide" } else { "refute" }
            }
            Task::Evaluate { model } => {
                model.to_string().lines().for_each(|line| field("model", line));
                "evaluate"
            }
            Task::Choose { options } => {
                for Choice { text, is_right, .. } in options {
                    field(is_right.map_or("option", |it| if it { "right" } else { "wrong" }), text);
                }
                "choose"
            }
            Task::Write { tests, .. } => {
                for Test { add, follows } in tests {
                    field(if *follows { "follows" } else { "fails" }, add);
                }
                "write"
            }
            Task::Formalise { answers } => {
                answers.iter().for_each(|answer| field("answer", answer));
                "formalise"
            }
        };
        (format!("kind={kind}{settings}"), fields)
    }
}

/// Whether one only adds words to the other, as "Week 3, corrected" does.
pub(super) fn are_titles_akin(one: &str, other: &str) -> bool {
    let words = |title: &str| {
        let words = title.split(|it: char| !it.is_alphanumeric()).filter(|it| !it.is_empty());
        Vec::from_iter(words.map(str::to_lowercase))
    };
    let (one, other) = (words(one), words(other));
    let is_number = |word: &String| word.parse::<u32>().is_ok();
    let extends = |long: &[String], short: &[String]| {
        // "Homework 2" is not "Homework" with a remark.
        let added = long.iter().filter(|word| !short.contains(word));
        short.iter().all(|word| long.contains(word))
            && (short.iter().any(is_number) || !added.into_iter().any(is_number))
    };
    extends(&one, &other) || extends(&other, &one)
}

impl Set {
    pub fn exercise(&self, id: &str) -> Option<&std::rc::Rc<Exercise>> {
        self.exercises.iter().find(|exercise| exercise.id == id)
    }

    /// An id alone does not tell, since it is copied with the file that a teacher starts from.
    pub fn kinship(&self, earlier: &Set) -> Kinship {
        let (mut same, mut kept, mut mended) = (0, 0, 0);
        for old in &earlier.exercises {
            match self.exercise(&old.id) {
                Some(new) if new.asks_the_same_as(old) => same += 1,
                Some(new) if new.has_the_formulas_of(old) => kept += 1,
                Some(new) if !new.question.is_empty() && new.question == old.question => {
                    mended += 1
                }
                _ => {}
            }
        }
        let (counts, kept) = ([earlier.exercises.len(), self.exercises.len()], same + kept);
        let is_mostly_kept = 2 * kept > counts[0].min(counts[1])
            || kept + mended == counts[0] && (kept > 0 || mended == 1);
        match self.id == earlier.id {
            true if counts == [same; 2] && same > 0 => Kinship::Version,
            true if are_titles_akin(&self.title, &earlier.title)
                && (is_mostly_kept || counts == [0; 2]) =>
            {
                Kinship::Version
            }
            false if same == 0 => Kinship::Unrelated,
            _ => Kinship::Doubtful,
        }
    }
}
