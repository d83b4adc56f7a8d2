//! The connective between two formulas. Some words and letters are one only there.

use super::cursor::Cursor;
use super::precedence::Infix;
use super::token::{ROUND_OPEN, TokenKind};

const LETTERS: [(&str, Infix); 6] = [
    ("v", Infix::Or),
    ("V", Infix::Or),
    ("ν", Infix::Or),
    ("Λ", Infix::And),
    ("ʌ", Infix::And),
    ("Ʌ", Infix::And),
];

const PHRASES: [(&[&str], Infix); 3] = [
    (&["if", "and", "only", "if"], Infix::Iff),
    (&["only", "if"], Infix::Implies),
    (&["if"], Infix::ImpliedBy),
];

/// The connective that stands here, after an operand. It leaves the cursor on its last token.
pub fn infix_at(cursor: &mut Cursor, in_brackets: bool) -> Option<Infix> {
    match cursor.kind() {
        TokenKind::And => Some(Infix::And),
        TokenKind::Or => Some(Infix::Or),
        TokenKind::Implies => Some(Infix::Implies),
        TokenKind::Iff => Some(Infix::Iff),
        TokenKind::ImpliedBy => Some(Infix::ImpliedBy),
        TokenKind::Comma => Some(Infix::Comma),
        TokenKind::Semicolon => Some(Infix::Semicolon),
        // A name at the start of a line may begin the next statement.
        TokenKind::Name if cursor.token.starts_line && !in_brackets => {
            letter(cursor).filter(|_| !could_be_predicate(cursor))
        }
        TokenKind::Name => letter(cursor).or_else(|| phrase(cursor)),
        _ => None,
    }
}

/// Whether the name here may be a connective, or the start of one.
pub fn could_be_infix(cursor: &Cursor) -> bool {
    cursor.is_word("then") || letter(cursor).or_else(|| phrase(&mut { *cursor })).is_some()
}

fn letter(cursor: &Cursor) -> Option<Infix> {
    let name = cursor.name();
    LETTERS.iter().find(|(letter, _)| *letter == name).map(|&(_, infix)| infix)
}

fn phrase(cursor: &mut Cursor) -> Option<Infix> {
    PHRASES.iter().find_map(|&(words, infix)| {
        let mut last = Some(*cursor).filter(|first| first.is_word(words[0]))?;
        for word in &words[1..] {
            last = Some(last.ahead()).filter(|next| next.is_word(word))?;
        }
        *cursor = last;
        Some(infix)
    })
}

fn could_be_predicate(cursor: &Cursor) -> bool {
    let next = cursor.ahead();
    let has_arguments = next.kind() == ROUND_OPEN && next.touches_previous();
    has_arguments
        || next.token.starts_line
        || could_be_infix(&next)
        || !next.kind().starts_formula()
}
