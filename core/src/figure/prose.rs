//! Sentences with mathematics in them.

use crate::notation::{Piece, unicode};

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

    pub fn then(mut self, more: Prose) -> Prose {
        self.0.extend(more.0);
        self
    }
}

impl std::fmt::Display for Prose {
    fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        self.0.iter().try_for_each(|phrase| match phrase {
            Phrase::Text(text) => out.write_str(text),
            Phrase::Math(pieces) => out.write_str(&unicode(pieces)),
        })
    }
}

/// "1 block", "2,000 blocks".
pub fn counted(count: usize, noun: &str) -> String {
    let plural = if count == 1 { "" } else { "s" };
    format!("{} {noun}{plural}", grouped(count as u64))
}

/// With commas between the thousands.
pub fn grouped(number: u64) -> String {
    match number / 1000 {
        0 => number.to_string(),
        thousands => format!("{},{:03}", grouped(thousands), number % 1000),
    }
}
