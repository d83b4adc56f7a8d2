//! Marking: every answer of a hand-in is assessed again, against the teacher's copy of the set.

use std::cell::LazyCell;
use std::fmt;
use std::rc::Rc;

use serde::{Deserialize, Serialize};

use super::hand_in::shortened;
use super::version::are_titles_akin;
use super::{Answer, Entry, Exercise, HandIn, Help, Set, Standing};
use crate::report::count;
use crate::syntax::{excerpt, nfkc};

/// Of one exercise. A file could hold thousands, each with searches of its own.
const MOST_EARLIER_ANSWERS: usize = 8;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Grade {
    Solved,
    SolvedWithHelp,
    Wrong,
    /// The search could not tell.
    Unknown,
    Missing,
    /// The answer is to another version of the exercise, and does not solve the teacher's.
    Changed,
    /// The file claims that it is solved, and it is not.
    Forged,
    Unreadable,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Mark {
    pub grade: Grade,
    /// It may be empty.
    pub why: String,
}

/// The marks of one file.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Row {
    pub file: String,
    pub name: String,
    /// One for each exercise of the set.
    pub marks: Vec<Mark>,
    /// On the file as a whole.
    pub note: String,
}

impl Grade {
    pub fn word(self) -> &'static str {
        match self {
            Grade::Solved => "solved",
            Grade::SolvedWithHelp => "solved with help",
            Grade::Wrong => "wrong",
            Grade::Unknown => "unknown",
            Grade::Missing => "missing",
            Grade::Changed => "changed exercise",
            Grade::Forged => "forged verdict",
            Grade::Unreadable => "unreadable",
        }
    }

    fn because(self, why: &str) -> Mark {
        Mark { grade: self, why: why.to_owned() }
    }
}

impl fmt::Display for Mark {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let colon = if self.why.is_empty() { "" } else { ": " };
        write!(out, "{}{colon}{}", self.grade.word(), self.why)
    }
}

pub fn mark(set: &Set, file: &str, bytes: &[u8]) -> Row {
    let hand_in = match HandIn::read(bytes) {
        Ok(hand_in) => hand_in,
        Err(cause) => return Row::unreadable(set, file, &cause),
    };
    let own_set = LazyCell::new(|| hand_in.own_set());
    let marks = set.exercises.iter().map(|exercise| match hand_in.entries.get(&exercise.id) {
        None => Grade::Missing.because(""),
        Some(Err(cause)) => Grade::Unreadable.because(cause),
        Some(Ok(entry)) => {
            mark_entry(exercise, entry, &entry.answers_to(exercise, &|| own_set.as_ref()))
        }
    });
    let is_foreign = |id: &&String| set.exercises.iter().all(|exercise| exercise.id != **id);
    let foreign = hand_in.entries.keys().filter(is_foreign).count();
    // A set that began as a copy of another may have its id.
    let has_other_title = hand_in.set == set.id && !are_titles_akin(&hand_in.title, &set.title);
    let notes = [
        has_other_title.then(|| format!("made for the set “{}”", excerpt(&hand_in.title))),
        (hand_in.set != set.id).then(|| format!("made for the set `{}`", excerpt(&hand_in.set))),
        (foreign > 0).then(|| format!("has {} that this set lacks", count(foreign, "exercise"))),
    ];
    Row {
        file: shortened(file),
        name: hand_in.name.clone(),
        marks: marks.collect(),
        note: Vec::from_iter(notes.into_iter().flatten()).join(", and "),
    }
}

/// One answer in a hand-in.
pub struct Given<'a> {
    /// In the spelling of the teacher's copy.
    pub answer: Answer,
    pub help: &'a Help,
    /// Whether the teacher's copy asks what it was made for.
    pub is_current: bool,
    /// Otherwise that version and the answer as it was made, if the hand-in holds the version.
    pub made_for: Option<(Rc<Exercise>, &'a Answer)>,
}

impl<'a> Given<'a> {
    fn new(
        ours: &Exercise,
        theirs: Option<Rc<Exercise>>,
        made: &'a Answer,
        help: &'a Help,
    ) -> Self {
        let answer = theirs.as_ref().map_or_else(|| made.clone(), |it| ours.respelled(it, made));
        let is_current = theirs.as_ref().is_some_and(|theirs| ours.asks_the_same_as(theirs));
        let made_for = theirs.filter(|_| !is_current).map(|theirs| (theirs, made));
        Given { answer, help, is_current, made_for }
    }

    fn mark(&self, exercise: &Exercise, answer: &Answer) -> Mark {
        let assessment = exercise.assess(answer);
        match assessment.standing {
            Standing::Right if self.help.is_empty() => Grade::Solved.because(""),
            Standing::Right => Grade::SolvedWithHelp.because(&self.help.account(answer)),
            Standing::Unknown => Grade::Unknown.because(&assessment.detail),
            Standing::Wrong | Standing::Unfinished => Grade::Wrong.because(&assessment.detail),
        }
    }

    /// What it would get for the version that it was made for.
    pub fn own_mark(&self) -> Option<Mark> {
        self.made_for.as_ref().map(|(theirs, answer)| self.mark(theirs, answer))
    }
}

impl HandIn {
    /// The student's copy of the set.
    pub fn own_set(&self) -> Option<Set> {
        Set::read(self.source.as_ref()?).ok()
    }
}

impl Entry {
    /// Its answers, the latest first. The student's copy of the set is asked for only if it differs.
    pub fn answers_to<'a>(
        &self,
        exercise: &Exercise,
        own_set: &dyn Fn() -> Option<&'a Set>,
    ) -> Vec<Given<'_>> {
        let latest = self.answer.as_ref().map(|answer| {
            if self.fingerprint == exercise.fingerprint() {
                return Given {
                    is_current: true,
                    ..Given::new(exercise, None, answer, &self.help)
                };
            }
            let theirs = own_set().and_then(|set| set.exercise(&exercise.id));
            let theirs = theirs.filter(|it| it.fingerprint() == self.fingerprint);
            Given::new(exercise, theirs.cloned(), answer, &self.help)
        });
        let earlier = self.earlier.iter().take(MOST_EARLIER_ANSWERS).map(|earlier| {
            let theirs = Set::read(&earlier.wording).ok().and_then(|mut it| it.exercises.pop());
            Given::new(exercise, theirs, &earlier.answer, &earlier.help)
        });
        latest.into_iter().chain(earlier).collect()
    }
}

impl Mark {
    fn is_solved(&self) -> bool {
        matches!(self.grade, Grade::Solved | Grade::SolvedWithHelp)
    }
}

/// Whatever it was made for, an answer counts just if it is right for the teacher's copy.
fn mark_entry(exercise: &Exercise, entry: &Entry, answers: &[Given]) -> Mark {
    let marks = Vec::from_iter(answers.iter().map(|it| it.mark(exercise, &it.answer)));
    if let Some(solved) = marks.iter().find(|mark| mark.is_solved()) {
        return solved.clone();
    }
    let current = answers.iter().zip(&marks).find(|(answer, _)| answer.is_current).map(|it| it.1);
    let is_claimed_in_vain = entry.solved && current.is_some_and(|it| it.grade == Grade::Wrong);
    let earlier = answers.iter().filter_map(Given::own_mark).find(Mark::is_solved);
    let why = match (current, earlier) {
        _ if entry.solved && entry.answer.is_none() => {
            return Grade::Forged.because("There is no answer.");
        }
        (Some(mark), _) if is_claimed_in_vain && answers[0].is_current => {
            return Grade::Forged.because(&mark.why);
        }
        (Some(mark), None) => return mark.clone(),
        (None, _) if answers.is_empty() => return Grade::Missing.because(""),
        (Some(mark), Some(earlier)) => {
            format!("An earlier version was {earlier}. The answer to the present one is {mark}")
        }
        (None, Some(earlier)) => {
            format!("An earlier version was {earlier}. That answer is not right for the present one.")
        }
        (None, None) if answers.iter().all(|it| it.made_for.is_some()) => {
            "The answer is to an earlier version, and is right neither for that nor for the present one.".to_owned()
        }
        (None, None) => {
            "The answer is not right for the present version. It is to a version that the file does not hold."
                .to_owned()
        }
    };
    match marks.iter().find(|mark| mark.grade == Grade::Unknown) {
        Some(unknown) => unknown.clone(),
        None => Grade::Changed.because(&why),
    }
}

impl Row {
    /// The cause is a clause.
    pub fn unreadable(set: &Set, file: &str, cause: &str) -> Row {
        Row {
            file: shortened(file),
            name: String::new(),
            marks: vec![Grade::Unreadable.because(""); set.exercises.len()],
            note: format!("unreadable file: {cause}"),
        }
    }

    /// One under each of the `headings`.
    pub fn cells(&self) -> Vec<String> {
        let total = |grade| self.marks.iter().filter(|it| it.grade == grade).count().to_string();
        let mut cells = vec![self.file.clone(), self.name.clone()];
        cells.extend(self.marks.iter().map(Mark::to_string));
        cells.extend([total(Grade::Solved), total(Grade::SolvedWithHelp), self.note.clone()]);
        cells
    }
}

pub fn headings(set: &Set) -> Vec<String> {
    let ids = set.exercises.iter().map(|exercise| exercise.id.as_str());
    let totals = ["total solved", "total with help", "note"];
    ["file", "name"].into_iter().chain(ids).chain(totals).map(str::to_owned).collect()
}

pub fn csv(set: &Set, rows: &[Row]) -> String {
    let mut text = String::new();
    for cells in std::iter::once(headings(set)).chain(rows.iter().map(Row::cells)) {
        text += &Vec::from_iter(cells.iter().map(|cell| field(cell))).join(",");
        text.push('\n');
    }
    // Without the mark, Excel takes UTF-8 for the local code page.
    if text.is_ascii() { text } else { format!("\u{feff}{text}") }
}

/// A cell that no spreadsheet takes for a formula. One that is set to split at semicolons ignores
/// our quotes, so a cell may start after each semicolon too.
fn field(cell: &str) -> String {
    let (mut text, mut may_start) = (String::new(), true);
    for character in cell.chars() {
        let usual = nfkc(character.encode_utf8(&mut [0; 4]));
        if may_start && usual.starts_with(['=', '+', '-', '@', '−']) {
            text.push('\'');
            may_start = false;
        }
        let is_passed_over = !character.is_alphanumeric() && !character.is_ascii_punctuation();
        may_start = character == ';' || may_start && (is_passed_over || character == '"');
        text.push(if character.is_control() { ' ' } else { character });
    }
    if text.contains([',', '"', ';']) { format!("\"{}\"", text.replace('"', "\"\"")) } else { text }
}
