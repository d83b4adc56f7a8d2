//! Notation, the figure model and the writers. The tests in `latex` need `pdflatex`.

mod countermodels;
mod fitting;
mod latex;
mod model;
mod names;
mod notation;
mod options;
mod paper;
mod sentences;
mod support;
