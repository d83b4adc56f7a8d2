//! The one file that a student saves for a set. Nothing in it is trusted.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};
use serde_json::value::RawValue;

use super::read::slug;
use super::{Answer, Exercise, Help, Set};
use crate::syntax::decode_any_size;

// A release may raise these limits, and never lowers them.
pub const MAX_HAND_IN_BYTES: usize = 8 << 20;
/// A longer name is cut short.
pub const MAX_NAME_CHARS: usize = 200;

const FORMAT: u64 = 1;
const KIND: &str = "hand-in";

#[derive(Clone, Debug, Default, PartialEq)]
pub struct HandIn {
    /// The id of the set.
    pub set: String,
    pub title: String,
    /// The student's, which may be empty.
    pub name: String,
    /// Random words by which the student's browsers know their own files. They prove nothing.
    pub owner: Vec<String>,
    /// The set's text, so that the file alone is enough to go on. Nothing counts against it.
    pub source: Option<String>,
    /// By the id of the exercise. The error says how the entry is damaged.
    pub entries: BTreeMap<String, Result<Entry, String>>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Entry {
    pub fingerprint: String,
    /// What the student's page found. It is only a claim.
    #[serde(default)]
    pub solved: bool,
    #[serde(default)]
    pub help: Help,
    pub answer: Option<Answer>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub earlier: Vec<Earlier>,
}

/// An answer that was made for another version of the exercise than the hand-in's source has.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Earlier {
    /// That version's [`Exercise::wording`]. It is empty if no record of it was kept.
    pub wording: String,
    #[serde(default)]
    pub help: Help,
    pub answer: Answer,
}

/// Each entry is read apart, so that a damaged one spoils no other.
#[derive(Serialize, Deserialize)]
struct File {
    blockwise: String,
    format: u64,
    set: String,
    #[serde(default)]
    title: String,
    name: Option<String>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    owner: Vec<String>,
    exercises: BTreeMap<String, Box<RawValue>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    source: Option<String>,
}

#[derive(Deserialize)]
struct Label {
    blockwise: Option<String>,
    format: Option<u64>,
}

/// Whether it is meant as one, even if it is cut off.
pub fn is_hand_in(text: &str) -> bool {
    let is_labelled = |rest: &str| {
        let value = rest.trim_start().strip_prefix(':').map(str::trim_start);
        value.is_some_and(|value| value.starts_with("\"hand-in\""))
    };
    text.trim_start_matches('\u{feff}').trim_start().starts_with('{')
        && text.split("\"blockwise\"").skip(1).any(is_labelled)
}

/// On one line, and of a length that suits a table.
pub(super) fn shortened(text: &str) -> String {
    let printable = text.trim().chars().map(|it| if it.is_control() { ' ' } else { it });
    printable.take(MAX_NAME_CHARS).collect()
}

impl HandIn {
    pub fn new(set: &Set, name: &str) -> HandIn {
        let (title, name) = (set.title.clone(), shortened(name));
        HandIn { set: set.id.clone(), title, name, ..HandIn::default() }
    }

    pub fn add(&mut self, exercise: &Exercise, answer: Option<&Answer>, help: &Help) {
        let entry = Entry {
            fingerprint: exercise.fingerprint(),
            solved: answer.is_some_and(|answer| exercise.assess(answer).is_right()),
            help: help.clone(),
            answer: answer.cloned(),
            earlier: Vec::new(),
        };
        self.entries.insert(exercise.id.clone(), Ok(entry));
    }

    /// The set may no longer have an exercise of this id.
    pub fn add_earlier(&mut self, id: &str, earlier: Earlier) {
        if let Ok(entry) = self.entries.entry(id.to_owned()).or_insert(Ok(Entry::default())) {
            entry.earlier.push(earlier);
        }
    }

    /// An entry stands on one line. Damaged ones are left out.
    pub fn to_json(&self) -> String {
        let raw = |(id, entry): (&String, &Result<Entry, String>)| {
            let json = serde_json::to_string(entry.as_ref().ok()?).expect("it is plain data");
            Some((id.clone(), RawValue::from_string(json).expect("it was just written")))
        };
        let file = File {
            blockwise: KIND.to_owned(),
            format: FORMAT,
            set: self.set.clone(),
            title: self.title.clone(),
            name: Some(self.name.clone()),
            owner: self.owner.clone(),
            exercises: self.entries.iter().filter_map(raw).collect(),
            source: self.source.clone(),
        };
        serde_json::to_string_pretty(&file).expect("it is plain data") + "\n"
    }

    pub fn file_name(&self) -> String {
        let name = if slug(&self.name).is_empty() { KIND } else { &self.name };
        format!("{}-{}.json", slug(&self.set), slug(name))
    }

    /// The error is a clause.
    pub fn read(bytes: &[u8]) -> Result<HandIn, String> {
        if bytes.len() > MAX_HAND_IN_BYTES {
            return Err(format!("it is over the limit of {} MiB", MAX_HAND_IN_BYTES >> 20));
        }
        let text = decode_any_size(bytes).map_err(|error| error.message)?;
        let label = serde_json::from_str::<Label>(&text);
        match label.as_ref().map(|it| (it.blockwise.as_deref() == Some(KIND), it.format)) {
            _ if text.trim().is_empty() => return Err("it is empty".to_owned()),
            Ok((true, Some(format))) if format > FORMAT => {
                return Err(format!("it has format {format}, from a later release of Blockwise"));
            }
            Ok((true, _)) => {}
            Err(_) if is_hand_in(&text) => {}
            _ => return Err("it is not a Blockwise hand-in".to_owned()),
        }
        let file: File = serde_json::from_str(&text).map_err(|error| match error.is_eof() {
            true => "it is cut off".to_owned(),
            false => format!("it is damaged: {}", shortened(&error.to_string())),
        })?;
        let entry = |(id, raw): (String, Box<RawValue>)| {
            // The place in the message counts from the start of the entry, and would mislead.
            let cause = |error: serde_json::Error| {
                let text = error.to_string();
                shortened(text.rsplit_once(" at line ").map_or(&text, |(cause, _)| cause))
            };
            (id, serde_json::from_str(raw.get()).map_err(cause))
        };
        Ok(HandIn {
            set: file.set,
            title: file.title,
            name: shortened(&file.name.unwrap_or_default()),
            owner: file.owner,
            source: file.source,
            entries: file.exercises.into_iter().map(entry).collect(),
        })
    }
}
