//! Notation, the figure model and the writers. The tests that compile need TeX.

mod charts;
mod compact;
mod countermodels;
mod decks;
mod documents;
mod fitting;
mod labelled;
mod latex;
mod line_names;
mod model;
mod names;
mod negations;
mod notation;
mod options;
mod paper;
mod searches;
mod sentences;
mod support;
mod tableaux;
mod tex;
