//! Sentences with mathematics in them.

use crate::notation::{Piece, unicode, words};

/// It displays as Unicode text.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Prose(pub Vec<Phrase>);

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Phrase {
    Text(String),
    Math(Vec<Piece>),
}

impl Prose {
    /// The template with each `{}` replaced by the next of the formulas.
    pub fn new(template: &str, formulas: impl IntoIterator<Item = Vec<Piece>>) -> Prose {
        Prose::default().and(template, formulas)
    }

    /// Goes on as `new` begins.
    pub fn and(mut self, template: &str, formulas: impl IntoIterator<Item = Vec<Piece>>) -> Prose {
        let mut formulas = formulas.into_iter();
        for text in template.split("{}") {
            if !text.is_empty() {
                self.0.push(Phrase::Text(text.to_owned()));
            }
            self.0.extend(formulas.next().map(Phrase::Math));
        }
        self
    }

    /// For a screen reader.
    pub fn words(&self) -> String {
        self.spelled(words)
    }

    fn spelled(&self, spell: fn(&[Piece]) -> String) -> String {
        let phrase = |phrase: &Phrase| match phrase {
            Phrase::Text(text) => text.clone(),
            Phrase::Math(pieces) => spell(pieces),
        };
        self.0.iter().map(phrase).collect()
    }
}

impl std::fmt::Display for Prose {
    fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        out.write_str(&self.spelled(unicode))
    }
}
