//! One person's answers on their way from one browser to another. A hand-in is opened as one too.

use std::collections::BTreeMap;
use std::rc::Rc;

use blockwise::internal::course::{Answer, HandIn, Help, digest};
use serde::{Deserialize, Serialize};

use super::{Lesson, Origin, Progress, Source, Work};
use crate::shared::Shared;

/// The first had the built-in lessons alone.
const FORMAT: u32 = 2;

#[derive(Clone, Default, Serialize, Deserialize)]
#[serde(default)]
pub struct ProgressFile {
    pub(crate) owner: Vec<String>,
    /// Each after the id of its exercise.
    pub(crate) lessons: Vec<(String, Work)>,
    pub(crate) sets: Vec<SetAnswers>,
    /// These three are of format 1, by the id of the exercise.
    #[serde(skip_serializing)]
    attempts: BTreeMap<String, Answer>,
    #[serde(skip_serializing)]
    solutions: BTreeMap<String, Answer>,
    #[serde(skip_serializing)]
    help: BTreeMap<String, Help>,
}

#[derive(Clone, Serialize, Deserialize)]
pub(crate) struct SetAnswers {
    pub source: Source,
    pub name: String,
    pub answers: Vec<(String, Work)>,
}

#[derive(Serialize, Deserialize)]
struct File<P> {
    format: u32,
    progress: P,
}

impl ProgressFile {
    /// `None` if the JSON is a file of another kind. The error is a clause for the user.
    pub fn read(json: &str) -> Option<Result<ProgressFile, String>> {
        let File { format, .. } = serde_json::from_str::<File<serde::de::IgnoredAny>>(json).ok()?;
        Some(match serde_json::from_str::<File<ProgressFile>>(json) {
            _ if format > FORMAT => {
                Err(format!("it has format {format}, from a newer release; reload the page"))
            }
            Ok(file) => file.progress.tidied(json),
            Err(error) => Err(format!("its progress is damaged: {error}")),
        })
    }

    fn tidied(mut self, json: &str) -> Result<ProgressFile, String> {
        let only_solved = self.solutions.keys().filter(|&id| !self.attempts.contains_key(id));
        for id in self.attempts.keys().chain(only_solved) {
            let solution = self.solutions.get(id).cloned();
            let attempt = self.attempts.get(id).cloned().or(solution.clone());
            let help = self.help.get(id).cloned().unwrap_or_default();
            self.lessons.push((id.clone(), Work { attempt, solution, help, ..Work::default() }));
        }
        self.lessons.iter_mut().for_each(|(_, work)| work.wording = None);
        for set in &mut self.sets {
            // Anyone may have written the file, so nothing is marked against its sets.
            set.source = Source::new(&set.source.text, Origin::HandIn);
            Lesson::read(set.source.clone()).or(Err("a problem set in it is damaged"))?;
            set.answers.iter_mut().for_each(|(_, work)| _ = work.wording.get_or_insert_default());
        }
        self.owner.extend(self.owner.is_empty().then(|| digest(json)));
        Ok(self)
    }

    pub fn to_json(&self) -> String {
        serde_json::to_string(&File { format: FORMAT, progress: self }).expect("it is plain data")
    }

    /// With those of the sets that they have worked on, and the built-in lessons if they are wanted.
    pub fn of(progress: &Progress, sets: &[Shared<Lesson>], has_lessons: bool) -> ProgressFile {
        let answers = |scope: &str| {
            let mut all = Vec::new();
            for (id, versions) in progress.answers_in(scope) {
                all.extend(versions.works().map(|work| (id.clone(), work.clone())));
            }
            all
        };
        let set = |lesson: &Shared<Lesson>| {
            let (source, name) = (lesson.source.clone()?, progress.name(lesson).to_owned());
            let set = SetAnswers { source, name, answers: answers(&lesson.scope()) };
            Some(set).filter(|it| !it.answers.is_empty() || !has_lessons)
        };
        ProgressFile {
            owner: progress.owner.clone(),
            lessons: if has_lessons { answers("") } else { Vec::new() },
            sets: sets.iter().filter_map(set).collect(),
            ..ProgressFile::default()
        }
    }

    /// `lesson` is the set that it answers: as the file has it, or else as this browser does.
    pub(crate) fn of_hand_in(hand_in: &HandIn, lesson: &Lesson) -> Option<ProgressFile> {
        let mut answers = Vec::new();
        for (id, entry) in
            hand_in.entries.iter().filter_map(|(id, it)| Some((id, it.as_ref().ok()?)))
        {
            let mut add =
                |wording: &str, asked: Option<&Rc<_>>, answer: Option<&Answer>, help: &Help| {
                    let (wording, attempt) = (Some(wording.to_owned()), answer.cloned());
                    let mut work = Work { wording, attempt, help: help.clone(), ..Work::default() };
                    asked
                        .zip(answer)
                        .into_iter()
                        .for_each(|(asked, answer)| work.credit(asked, answer));
                    answers
                        .extend((answer.is_some() || !help.is_empty()).then(|| (id.clone(), work)));
                };
            for earlier in &entry.earlier {
                let asked = Lesson::of_wording(&earlier.wording);
                let asked = asked.as_ref().map(|it| &it.set.exercises[0]);
                add(&earlier.wording, asked, Some(&earlier.answer), &earlier.help);
            }
            let asked = lesson.set.exercise(id).filter(|it| it.fingerprint() == entry.fingerprint);
            add(asked.map_or("", |it| it.wording()), asked, entry.answer.as_ref(), &entry.help);
        }
        let set =
            SetAnswers { source: lesson.source.clone()?, name: hand_in.name.clone(), answers };
        let unsigned = hand_in.owner.is_empty().then(|| digest(&hand_in.to_json()));
        let owner = hand_in.owner.iter().cloned().chain(unsigned).collect();
        Some(ProgressFile { owner, sets: vec![set], ..ProgressFile::default() })
    }
}
