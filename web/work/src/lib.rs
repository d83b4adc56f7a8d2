//! What users make, and how it is kept. There are three sorts of document: a specification with its
//! views, a model, and one person's answers to one set.
//!
//! [`Documents`] holds those of one tab. The page can read them, and changes them only by a [`Deed`].
//! The browser is behind a trait, so `tests` can run thousands of deeds in several tabs in a second.

mod documents;
mod entries;
pub mod examples;
pub mod session;
pub mod shared;
mod shelf;
mod store;
pub mod study;
#[cfg(test)]
mod tests;
mod upgrade;
pub mod words;

pub use documents::{Deed, Documents, Notice};
pub use entries::{Document, Saved};
pub use shelf::Piece;
pub use store::{Area, Browser, decode, encode};
