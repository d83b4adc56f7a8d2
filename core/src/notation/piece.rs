//! What printed mathematics is made of.

/// A piece of a printed formula. Every `String` in it may be the user's text.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Piece {
    Predicate(String),
    /// A function or a constant.
    Function(String),
    Variable(String),
    Herbrand(Letter),
    /// A logic variable.
    Unknown(Letter),
    /// One transition of a prefix, or ε for the empty prefix.
    World(Letter),
    /// A metavariable of a rule schema, such as Γ or μ.
    Meta(Letter),
    /// Upright text, as in the name of a rule.
    Word(String),
    Sign(Sign),
    /// □, with the name of its modality. The unnamed box has an empty name.
    Necessary(String),
    Possible(String),
    Superscript(Vec<Piece>),
    Subscript(Vec<Piece>),
}

/// A name that we made up: a Latin or Greek letter, perhaps with a subscript.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Letter {
    pub letter: char,
    pub index: Option<usize>,
}

impl Letter {
    /// Each world that a proof opens keeps one of six colours. The root, and the worlds of a model,
    /// have none.
    pub fn world_colour(self) -> Option<usize> {
        let is_opened = ('α'..='ω').contains(&self.letter) && self.letter != 'ε';
        is_opened.then(|| (self.letter as usize - 'α' as usize) % 6)
    }

    /// A user's name that print shows as a letter of mathematics: `p`, `φ` or `p_1`.
    pub fn from_name(name: &str) -> Option<Letter> {
        let mut characters = name.chars();
        let is_letter = |c: &char| c.is_ascii_alphabetic() || matches!(c, 'α'..='ω' | 'Α'..='Ω');
        let letter = characters.next().filter(is_letter)?;
        let index = match characters.as_str() {
            "" => None,
            rest => {
                let index: usize = rest.strip_prefix('_')?.parse().ok()?;
                (rest[1..] == index.to_string()).then_some(Some(index))?
            }
        };
        Some(Letter { letter, index })
    }
}

/// A name without the primes at its end, and their number. A quoted name has none.
pub fn without_primes(name: &str) -> (&str, usize) {
    let stem = if name.starts_with('\'') { name } else { name.trim_end_matches('\'') };
    (stem, name.len() - stem.len())
}

impl From<char> for Letter {
    fn from(letter: char) -> Letter {
        Letter { letter, index: None }
    }
}

impl std::fmt::Display for Letter {
    fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        let digits = self.index.map(|index| index.to_string());
        let lowered: String = digits.iter().flat_map(|d| d.chars()).map(lower).collect();
        write!(out, "{}{lowered}", self.letter)
    }
}

/// The subscript form of a digit. Other characters stay as they are.
pub(super) fn lower(digit: char) -> char {
    let lowered = digit.to_digit(10).map(|value| '₀' as u32 + value);
    lowered.and_then(char::from_u32).unwrap_or(digit)
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Sign {
    True,
    False,
    Not,
    And,
    Or,
    Implies,
    /// →, for those who prefer it to ⊃.
    Arrow,
    Iff,
    Forall,
    Exists,
    /// What stands between a quantifier's variable and its body.
    Scope,
    Open,
    Close,
    OpenBracket,
    CloseBracket,
    /// Before the tail of a list.
    Bar,
    Comma,
    Semicolon,
    Turnstile,
    /// ⟶, the paper's sign for ⊢.
    LongArrow,
    Equals,
    Differs,
    /// ≤, between the worlds of intuitionistic logic.
    AtMost,
    In,
    Colon,
    Slash,
    Star,
    Prime,
    /// ▷, of a typing judgment.
    Derives,
    Ellipsis,
    /// ⋮, for a part of a proof that is left out.
    Omitted,
}

/// The space that a sign asks for between its neighbours.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Spacing {
    None,
    After,
    Operator,
    Relation,
}

impl Sign {
    /// The sign alone, without the space around it.
    pub fn glyph(self) -> &'static str {
        match self {
            Sign::True => "⊤",
            Sign::False => "⊥",
            Sign::Not => "¬",
            Sign::And => "∧",
            Sign::Or => "∨",
            Sign::Implies => "⊃",
            Sign::Arrow => "→",
            Sign::Iff => "↔",
            Sign::Forall => "∀",
            Sign::Exists => "∃",
            Sign::Scope => "",
            Sign::Open => "(",
            Sign::Close => ")",
            Sign::OpenBracket => "[",
            Sign::CloseBracket => "]",
            Sign::Bar => "|",
            Sign::Comma => ",",
            Sign::Semicolon => ";",
            Sign::Turnstile => "⊢",
            Sign::LongArrow => "⟶",
            Sign::Differs => "≠",
            Sign::Equals => "=",
            Sign::AtMost => "≤",
            Sign::In => "∈",
            Sign::Colon => ":",
            Sign::Slash => "/",
            Sign::Star => "*",
            Sign::Prime => "′",
            Sign::Derives => "▷",
            Sign::Ellipsis => "…",
            Sign::Omitted => "⋮",
        }
    }

    pub fn spacing(self) -> Spacing {
        use Sign::*;
        match self {
            And | Or | Bar => Spacing::Operator,
            Implies | Arrow | Iff | Turnstile | LongArrow | Equals | Differs | Colon | Derives => {
                Spacing::Relation
            }
            AtMost | In => Spacing::Relation,
            Comma | Semicolon | Scope => Spacing::After,
            _ => Spacing::None,
        }
    }
}

impl From<Sign> for Piece {
    fn from(sign: Sign) -> Piece {
        Piece::Sign(sign)
    }
}
