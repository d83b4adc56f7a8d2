//! A text's choice of logic and domains: reading it alone, and the edits of the page's picker.

use super::cursor::Cursor;
use super::declarations::{Declaration, survey};
use super::declared::logic_name;
use super::mend::{Edit, Mend};
use super::spellings::is_line_end;
use super::token::TokenKind;
use super::{Diagnostic, Edition, Overrides};
use crate::kernel::{Domains, Logic, Regime, Span};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Choice {
    Logic(Logic),
    Domains(Domains),
}

/// What a text in our own language declares, even if its formulas do not read.
pub fn declared(text: &str) -> (Logic, Domains) {
    let survey = survey(Cursor::new(text), Overrides::default(), Edition::NEWEST);
    survey.map(|it| (it.modalities.logic, it.modalities.regime.domains)).unwrap_or_default()
}

/// Of a text that holds declarations and nothing else: its logic, if it names one, and its regime.
pub(crate) fn read_declarations(text: &str) -> Result<(Option<Logic>, Regime), Diagnostic> {
    let survey = survey(Cursor::new(text), Overrides::default(), Edition::NEWEST)?;
    survey.report.finish().map_err(|mut errors| errors.swap_remove(0))?;
    let mut cursor = Cursor::new(text);
    while cursor.kind() != TokenKind::End {
        let end = survey.declarations.get(&cursor.token.span.start);
        let help = "write one such as `logic S4.` or `modality a, b: S5.`";
        let end = *end.ok_or_else(|| cursor.expected("a declaration", help))?;
        while cursor.token.span.start < end || cursor.kind() == TokenKind::Period {
            cursor.advance();
        }
    }
    Ok((survey.has_logic.then_some(survey.modalities.logic), survey.modalities.regime))
}

/// Rewrites each place where the text makes that choice, or else adds a line before its first item.
pub fn choose(text: &str, choice: Choice) -> Edit {
    let (keyword, name) = match choice {
        Choice::Logic(logic) => ("logic", logic.name()),
        Choice::Domains(domains) => ("domains", domains.name().to_owned()),
    };
    let (mut cursor, mut edits, mut first_item) = (Cursor::new(text), Vec::new(), None);
    while cursor.kind() != TokenKind::End {
        let declaration = Declaration::at(&cursor);
        let goes_before = matches!(declaration, Some(Declaration::Format | Declaration::Logic));
        if cursor.token.starts_line && !goes_before {
            first_item.get_or_insert(cursor.token.span.start);
        }
        cursor.advance();
        if let (Some(Declaration::Logic), Choice::Logic(_))
        | (Some(Declaration::Domains), Choice::Domains(_)) = (declaration, choice)
        {
            cursor.eat(TokenKind::Colon);
            edits.extend(logic_name(&mut cursor, "", "").map(|(_, span)| Edit::new(span, &name)));
        }
    }
    if let Choice::Logic(_) = choice {
        let survey = survey(Cursor::new(text), Overrides::default(), Edition::NEWEST);
        let subscript = survey.ok().and_then(|it| it.subscript);
        edits.extend(subscript.map(|span| Edit::new(span, format!("_{{{name}}}"))));
    }
    if edits.is_empty() {
        let at = first_item.map_or(0, |item| start_of_line(text, item));
        edits.push(Edit::new(Span { start: at, end: at }, format!("{keyword} {name}.\n")));
    }
    Mend::new("", edits).edit(text)
}

/// Or the offset itself, if a comment ends before it on its line.
fn start_of_line(text: &str, offset: usize) -> usize {
    let before = text[..offset].rsplit(is_line_end).next().unwrap_or_default();
    if before.contains("*/") { offset } else { offset - before.len() }
}
