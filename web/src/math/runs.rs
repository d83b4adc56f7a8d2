//! Pieces as runs of text in one look each. Drawing and measuring both start from these.

use blockwise::internal::notation::{Letter, Piece, Sign, Spacing};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Face {
    #[default]
    Upright,
    /// Math italic, for single letters.
    Letter,
    /// Text italic, for longer names.
    Name,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Level {
    #[default]
    Base,
    Raised,
    Lowered,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Look {
    pub face: Face,
    pub level: Level,
    pub colour: Option<usize>,
}

pub struct Run {
    pub text: String,
    pub look: Look,
}

pub fn runs(pieces: &[Piece]) -> Vec<Run> {
    // The name of a rule, such as (∨⊢), has no operands to set its signs apart from.
    let is_rule_name = pieces.first() == Some(&Sign::Open.into()) && !pieces.iter().any(is_operand);
    let mut writer = RunWriter { runs: Vec::new(), spaced: !is_rule_name };
    writer.pieces(pieces, Level::Base);
    writer.runs
}

fn is_operand(piece: &Piece) -> bool {
    match piece {
        Piece::Sign(sign) => matches!(sign, Sign::True | Sign::False | Sign::Ellipsis),
        Piece::Necessary(_)
        | Piece::Possible(_)
        | Piece::Subscript(_)
        | Piece::Superscript(_)
        | Piece::Word(_) => false,
        _ => true,
    }
}

struct RunWriter {
    runs: Vec<Run>,
    spaced: bool,
}

impl RunWriter {
    fn pieces(&mut self, pieces: &[Piece], level: Level) {
        for piece in pieces {
            match piece {
                Piece::Predicate(name) | Piece::Function(name) | Piece::Variable(name) => {
                    self.push(name, face_of(name), level, None)
                }
                Piece::Herbrand(name) | Piece::Unknown(name) | Piece::Meta(name) => {
                    self.letter(*name, level, None)
                }
                Piece::World(name) => self.letter(*name, level, name.world_colour()),
                Piece::Word(word) => self.upright(word, level),
                Piece::Sign(sign) => self.sign(*sign, level),
                Piece::Necessary(name) => self.modality(name, ["□", "[", "]"], level),
                Piece::Possible(name) => self.modality(name, ["◇", "⟨", "⟩"], level),
                Piece::Superscript(inner) if level == Level::Base => {
                    self.pieces(inner, Level::Raised)
                }
                Piece::Superscript(inner) | Piece::Subscript(inner) => {
                    self.pieces(inner, Level::Lowered)
                }
            }
        }
    }

    fn push(&mut self, text: &str, face: Face, level: Level, colour: Option<usize>) {
        let look = Look { face, level, colour };
        match self.runs.last_mut() {
            Some(last) if last.look == look => last.text.push_str(text),
            _ => self.runs.push(Run { text: text.to_owned(), look }),
        }
    }

    fn upright(&mut self, text: &str, level: Level) {
        self.push(text, Face::Upright, level, None);
    }

    fn letter(&mut self, name: Letter, level: Level, colour: Option<usize>) {
        let letter = name.letter.to_string();
        self.push(&letter, face_of(&letter), level, colour);
        match (name.index, level) {
            (None, _) => {}
            (Some(index), Level::Base) => {
                self.push(&index.to_string(), Face::Upright, Level::Lowered, colour)
            }
            // There is no second level of scripts: Unicode's lowered digits stand in.
            _ => self.push(&name.to_string()[letter.len()..], Face::Upright, level, colour),
        }
    }

    fn sign(&mut self, sign: Sign, level: Level) {
        let (before, after) = match sign.spacing() {
            _ if !self.spaced || level != Level::Base => ("", ""),
            Spacing::None => ("", ""),
            Spacing::After => ("", " "),
            // A line may break after an operator, but not before it.
            Spacing::Operator | Spacing::Relation => ("\u{a0}", " "),
        };
        self.upright(&[before, sign.glyph(), after].concat(), level);
    }

    fn modality(&mut self, name: &str, [operator, open, close]: [&str; 3], level: Level) {
        if name.chars().all(|character| character.is_ascii_digit()) {
            self.upright(operator, level);
            if !name.is_empty() {
                self.upright(name, Level::Lowered);
            }
        } else {
            self.upright(&[open, name, close].concat(), level);
        }
    }
}

fn face_of(name: &str) -> Face {
    let mut characters = name.chars();
    match (characters.next(), characters.next()) {
        (Some('a'..='z' | 'A'..='Z' | 'α'..='ω'), None) => Face::Letter,
        (Some('Α'..='Ω'), None) => Face::Upright,
        _ if name.chars().all(|character| character.is_ascii_digit()) => Face::Upright,
        _ => Face::Name,
    }
}
