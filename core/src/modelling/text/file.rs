//! A model's file: the text as it was typed, with its logic and its formulas. Nothing here needs a
//! text that reads, so a model with a typo is saved and opened like any other.

use super::read::NEWEST_FORMAT;
use super::scanner::Scanner;
use crate::kernel::Span;

#[derive(Clone, Copy, PartialEq)]
enum Item {
    Format,
    Declaration,
    Formula,
}

/// Those that are no part of the drawing, with their places.
fn items(text: &str) -> Vec<(Item, Span)> {
    let (mut scanner, mut items) = (Scanner::new(text), Vec::new());
    loop {
        scanner.pass_item_ends();
        let start = scanner.at;
        if scanner.rest().is_empty() {
            return items;
        } else if scanner.formula().is_some() {
            items.push((Item::Formula, scanner.since(start)));
        } else if let Some(span) = scanner.declaration() {
            items.push((Item::Declaration, span));
        } else if scanner.comment().is_none() {
            if scanner.name().is_some_and(|name| name == "model") && scanner.number().is_some() {
                items.push((Item::Format, scanner.since(start)));
            }
            scanner.pass_item();
        }
    }
}

/// An item that has its line to itself takes the line with it.
fn without(text: &str, unwanted: Item) -> String {
    let (mut kept, mut from) = (String::new(), 0);
    for (_, Span { start, end }) in items(text).into_iter().filter(|it| it.0 == unwanted) {
        kept += &text[from..start];
        let mut rest = text[end..].trim_start_matches(['.', ';', ' ', '\t']);
        if kept.is_empty() || kept.ends_with('\n') {
            rest = rest.strip_prefix("\r\n").or(rest.strip_prefix('\n')).unwrap_or(rest);
        }
        from = text.len() - rest.len();
    }
    kept + &text[from..]
}

pub fn without_declarations(text: &str) -> String {
    without(text, Item::Declaration)
}

/// The declarations go in unless the text has its own. The formulas stand one on each line.
pub fn file_text(typed: &str, declarations: &str, formulas: &str) -> String {
    let has_own = items(typed).iter().any(|(item, _)| *item == Item::Declaration);
    let declarations = if has_own { "" } else { declarations };
    let mut file = format!("model {NEWEST_FORMAT}\n{declarations}{}", without(typed, Item::Format));
    for formula in formulas.lines().filter(|line| !line.trim().is_empty()) {
        let line_end = if file.ends_with('\n') { "" } else { "\n" };
        file += &format!("{line_end}?- {formula}\n");
    }
    file
}

/// The text without its formulas, and those, one on each line.
pub fn split_file(file: &str) -> (String, String) {
    let formulas = items(file).into_iter().filter(|(item, _)| *item == Item::Formula);
    let formulas = formulas.filter_map(|(_, span)| Scanner::new(&file[span.start..]).formula());
    (without(file, Item::Formula), Vec::from_iter(formulas).join("\n"))
}
