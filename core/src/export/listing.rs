//! What is set as plain lines: a specification, and what a countermodel's drawing does not say.

use super::line::Line;
use crate::figure::{Graph, Phrase, Prose, Vertex, declarations};
use crate::kernel::{Sentence, Specification};
use crate::notation::{Names, Piece, Printer, Sign};

/// A statement may fill a few pages.
const STATEMENT_CAP: usize = 10_000;

/// Upright text that may break at its spaces.
pub fn words(text: &str) -> Vec<Piece> {
    let word = |word: &str| Piece::Word(word.to_owned());
    text.split_inclusive(' ').map(word).collect()
}

pub fn text(text: &str) -> Line {
    Line::of(words(text))
}

pub fn prose(prose: &Prose) -> Line {
    let pieces = prose.0.iter().flat_map(|phrase| match phrase {
        Phrase::Text(text) => words(text),
        Phrase::Math(pieces) => pieces.clone(),
    });
    Line::of(Vec::from_iter(pieces))
}

fn listed(items: &[Vec<Piece>]) -> Vec<Piece> {
    items.join(&Piece::from(Sign::Comma))
}

pub fn specification(specification: &Specification) -> Vec<Line> {
    let (regime, names) = (&specification.regime, Names::default());
    let printer = Printer::new(&specification.store, regime, &names).with_cap(STATEMENT_CAP);
    let declared = declarations(specification.logic, regime);
    let mut lines = Vec::from_iter(declared.iter().map(|it| prose(it).pieces.to_vec()));
    let formula = |sentence: &Sentence| printer.formula(sentence.formula);
    let global = |sentence| [words("At every world: "), formula(sentence)].concat();
    lines.extend(specification.globals.iter().map(global));
    lines.extend(specification.statements.iter().map(formula));
    for query in &specification.queries {
        let conclusions: Vec<_> = query.conclusions.iter().map(formula).collect();
        lines.push([vec![Sign::Turnstile.into()], listed(&conclusions)].concat());
    }
    lines.into_iter().map(Line::of).collect()
}

/// A countermodel for text, or one that is too large to draw.
pub fn worlds(graph: &Graph) -> Vec<Line> {
    let mut seen = vec![Vec::new(); graph.worlds.len()];
    for edge in &graph.edges {
        let mut target = graph.worlds[edge.to].name.clone();
        if !edge.label.is_empty() {
            target.extend([words(" ("), edge.label.clone(), words(")")].concat());
        }
        seen[edge.from].push(target);
    }
    let line = |(world, seen): (&Vertex, Vec<Vec<Piece>>)| {
        let mut parts = Vec::from_iter(world.facts.is_empty().then(|| words("no atom holds")));
        parts.extend(world.lists());
        parts.extend((!seen.is_empty()).then(|| [words("sees "), listed(&seen)].concat()));
        let parts = parts.join(&Piece::from(Sign::Semicolon));
        Line::of([world.name.clone(), words(": "), parts].concat())
    };
    graph.worlds.iter().zip(seen).map(line).collect()
}

pub fn remarks(graph: &Graph) -> Vec<Line> {
    let functions = (!graph.functions.is_empty()).then(|| listed(&graph.functions));
    let gap = if graph.claim.0.is_empty() { "" } else { " " };
    let claim = graph.claim.clone().and(&format!("{gap}Atoms not shown are false."), []);
    let claim = prose(&claim).pieces.to_vec();
    let lines = functions.into_iter().chain([claim]).chain(graph.note.as_deref().map(words));
    lines.map(Line::of).collect()
}
