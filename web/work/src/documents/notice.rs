//! What the page has to say, above all else. It stays until it is dismissed.

use super::Deed;
use super::replace::Before;

#[derive(Clone, Default)]
pub struct Notice {
    pub sentences: Vec<String>,
    /// Each with the words of its button.
    pub(super) offers: Vec<(&'static str, Deed)>,
    pub(super) before: Option<Before>,
    /// Whether nothing has been edited since, so that Ctrl+Z can mean Undo.
    pub(super) is_fresh: bool,
}

impl Notice {
    pub(super) fn add(&mut self, sentence: impl Into<String>) {
        self.sentences.push(sentence.into());
    }

    pub fn offers(&self) -> impl Iterator<Item = (&'static str, Deed)> {
        self.before.iter().map(|_| ("Undo", Deed::Undo)).chain(self.offers.iter().cloned())
    }

    pub fn is_undone_by_key(&self) -> bool {
        self.is_fresh && self.before.is_some()
    }
}
