//! Statements by the lines that they stand on, such as "line 5", and the legend that spells them out.

use std::collections::BTreeMap;
use std::rc::Rc;

use super::{ProofFigure, Tree};
use crate::kernel::{Formula, Sentence};
use crate::notation::{Piece, Printer, Sign};
use crate::syntax::is_line_end;

/// Where the lines of a specification start. Without its text, statements are counted instead.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Lines(Rc<[usize]>);

impl Lines {
    pub fn of(source: &str) -> Lines {
        let is_end = |&(at, character): &(usize, char)| {
            is_line_end(character) && !(character == '\n' && source[..at].ends_with('\r'))
        };
        let starts = source.char_indices().filter(is_end).map(|(at, end)| at + end.len_utf8());
        Lines([0].into_iter().chain(starts).collect())
    }

    pub(super) fn number(&self, statement: Sentence) -> usize {
        self.0.partition_point(|&start| start <= statement.span.start)
    }
}

/// A statement of the end-sequent, under its name.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct NamedStatement {
    pub name: String,
    pub pieces: Vec<Piece>,
}

/// By their positions among the statements.
pub type NamedStatements = BTreeMap<usize, NamedStatement>;

/// `line 5 : A ⊃ B`, for each statement that one of the trees names.
pub fn statement_legend<'a>(trees: impl Iterator<Item = &'a Tree>) -> Vec<Vec<Piece>> {
    let mut all = BTreeMap::new();
    all.extend(trees.flat_map(|tree| &tree.named));
    let line = |NamedStatement { name, pieces }: &NamedStatement| {
        [&[Piece::Word(name.clone()), Sign::Colon.into()], &pieces[..]].concat()
    };
    all.into_values().map(line).collect()
}

impl ProofFigure {
    /// The paper's calculi have the statements as they were rewritten.
    fn statement(&self, index: usize) -> Option<Sentence> {
        match self.calculus() {
            Some(_) => (self.problem().program().get(index))
                .map(|member| Sentence { formula: member.formula, span: member.span }),
            None => self.problem().typed().premises.get(index).copied(),
        }
    }

    /// The position of an occurrence among the statements, if it is one of them.
    fn position(&self, occurrence: usize, formula: Formula) -> Option<usize> {
        let is_given = occurrence < self.inferences[0].arrivals.end
            && self.drawable.zone_of(occurrence) < self.style.zones[0].len();
        match self.statement(occurrence) {
            _ if !is_given => None,
            Some(statement) if statement.formula == formula => Some(occurrence),
            _ => (0..).map_while(|it| self.statement(it)).position(|it| it.formula == formula),
        }
    }

    /// Statements that share a line are told apart by letters: line 5a, line 5b.
    pub(super) fn named(
        &self,
        occurrence: usize,
        lines: &Lines,
        printer: Printer,
    ) -> Option<(usize, NamedStatement)> {
        let formula = self.drawable.formula(occurrence)?;
        let index = self.position(occurrence, formula)?;
        let line_of = |index: usize| self.statement(index).map(|it| lines.number(it));
        let name = match line_of(index)? {
            0 => format!("statement {}", index + 1),
            line => {
                let earlier = (0..index).rev().take_while(|&it| line_of(it) == Some(line)).count();
                let is_alone = earlier == 0 && line_of(index + 1) != Some(line);
                format!("line {line}{}", if is_alone { String::new() } else { letters(earlier) })
            }
        };
        Some((index, NamedStatement { name, pieces: printer.formula(formula) }))
    }
}

/// a to z, then aa, ab and so on.
fn letters(index: usize) -> String {
    let last = char::from(b'a' + (index % 26) as u8);
    format!("{}{last}", (index / 26).checked_sub(1).map_or(String::new(), letters))
}
