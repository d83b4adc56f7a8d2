//! The names, numbers and signs of a model's text.

use crate::kernel::Span;
use crate::syntax::{Diagnostic, canonical_name, excerpt, is_line_end};

/// The words that open a declaration.
pub const DECLARING: [&str; 5] = ["logic", "modality", "modalities", "domains", "domain"];

pub struct Scanner<'a> {
    text: &'a str,
    /// Never at a blank, other than a line end.
    pub at: usize,
    /// Where the last thing that was read ends.
    end: usize,
}

impl<'a> Scanner<'a> {
    pub fn new(text: &'a str) -> Self {
        let mut scanner = Scanner { text, at: 0, end: 0 };
        scanner.take(0);
        scanner
    }

    pub fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    fn take(&mut self, length: usize) -> &'a str {
        let (taken, after) = self.rest().split_at(length);
        let is_blank = |c: char| c == '\u{feff}' || c.is_whitespace() && !is_line_end(c);
        self.end = self.at + length;
        self.at = self.text.len() - after.trim_start_matches(is_blank).len();
        taken
    }

    fn take_while(&mut self, goes_on: impl Fn(char) -> bool) -> &'a str {
        self.take(self.rest().find(|c| !goes_on(c)).unwrap_or(self.rest().len()))
    }

    pub fn since(&self, start: usize) -> Span {
        Span { start, end: self.end.max(start) }
    }

    pub fn eat(&mut self, sign: &str) -> bool {
        let is_there = self.rest().starts_with(sign);
        if is_there {
            self.take(sign.len());
        }
        is_there
    }

    pub fn comment(&mut self) -> Option<&'a str> {
        self.rest().starts_with(['%', '#']).then(|| self.take_while(|c| !is_line_end(c)).trim_end())
    }

    /// What follows `?-` on its line, if that stands here.
    pub fn formula(&mut self) -> Option<&'a str> {
        let line = self.rest().starts_with("?-").then(|| self.take_while(|c| !is_line_end(c)))?;
        Some(line["?-".len()..].trim())
    }

    /// The place of a declaration, if one stands here. A world may be named by its first word, but
    /// no name follows a world's, other than `at` before a number.
    pub fn declaration(&mut self) -> Option<Span> {
        let mut ahead = Scanner { ..*self };
        let is_keyword = DECLARING.contains(&ahead.take_while(is_in_name));
        let mut place = Scanner { ..ahead };
        if !is_keyword || ahead.name().is_none() || place.eat("at") && place.number().is_some() {
            return None;
        }
        let (start, rest) = (self.at, self.rest());
        // The period in S4.2 ends nothing.
        let is_end = |&(at, character): &(usize, char)| match character {
            '.' => !rest[at + 1..].starts_with(|next: char| next.is_ascii_digit()),
            _ => ends_item(character) || matches!(character, '%' | '#'),
        };
        self.take(rest.char_indices().find(is_end).map_or(rest.len(), |(at, _)| at));
        Some(self.since(start))
    }

    /// Whatever is there, up to the end of the item.
    pub fn pass_item(&mut self) {
        while !self.is_at_item_end() {
            if self.name().is_none() && self.number().is_none() {
                self.take(self.rest().chars().next().map_or(0, char::len_utf8));
            }
        }
    }

    pub fn is_at_item_end(&self) -> bool {
        self.rest().chars().next().is_none_or(|c| ends_item(c) || matches!(c, '%' | '#'))
    }

    pub fn pass_item_ends(&mut self) {
        self.take_while(|c| ends_item(c) || c.is_whitespace());
    }

    pub fn expected(&self, wanted: &str, help: &str) -> Diagnostic {
        let rest = self.rest();
        let word = rest.find(|c| !is_in_name(c)).unwrap_or(rest.len());
        let first = rest.chars().next().filter(|&c| !is_line_end(c)).map_or(0, char::len_utf8);
        let found = &rest[..word.max(first)];
        let message = match found {
            "" => format!("expected {wanted} before the line ends"),
            _ => format!("expected {wanted}, but found `{}`", excerpt(found)),
        };
        Diagnostic::error(Span { start: self.at, end: self.at + found.len() }, message, help)
    }

    /// Spelled as the reader of formulas spells it, unless it stands between backticks.
    pub fn name(&mut self) -> Option<String> {
        let rest = self.rest();
        let closed_by = |quote: char, from: usize| {
            let length = rest[from..].find(|c: char| c == quote || c.is_control())?;
            rest[from + length..].starts_with(quote).then_some(from + length + 1)
        };
        match rest.chars().next()? {
            '`' => {
                let mut end = closed_by('`', 1)?;
                while rest[end..].starts_with('`') {
                    end = closed_by('`', end + 1)?;
                }
                (end > 2).then(|| self.take(end)[1..end - 1].replace("``", "`"))
            }
            quote @ ('\'' | '"') => {
                let end = closed_by(quote, 1)?;
                Some(canonical_name(self.take(end)).into_owned())
            }
            _ => {
                let length = rest.find(|c| !is_in_name(c)).unwrap_or(rest.len());
                let name = canonical_name(&rest[..length]).into_owned();
                (!name.is_empty()).then_some(name).inspect(|_| _ = self.take(length))
            }
        }
    }

    pub fn number(&mut self) -> Option<f32> {
        let digits = |text: &str| text.bytes().take_while(u8::is_ascii_digit).count();
        let rest = self.rest();
        let sign = usize::from(rest.starts_with('-'));
        let whole = sign + digits(&rest[sign..]);
        let fraction = rest[whole..].strip_prefix('.').map_or(0, digits);
        let length = if fraction > 0 { whole + 1 + fraction } else { whole };
        rest[..length].parse().ok().inspect(|_| _ = self.take(length))
    }
}

fn ends_item(character: char) -> bool {
    matches!(character, ';' | '.') || is_line_end(character)
}

fn is_in_name(character: char) -> bool {
    let is_accent = matches!(character, '\u{300}'..='\u{36f}');
    character.is_alphanumeric() || is_accent || matches!(character, '_' | '\'' | '′')
}
