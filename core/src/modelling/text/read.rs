//! Reads a model's text. `docs/models.md` describes it, and every later release must read each format.

use std::collections::{BTreeMap, BTreeSet};

use super::scanner::Scanner;
use crate::kernel::Span;
use crate::modelling::ModelLogic;
use crate::modelling::named::*;
use crate::syntax::{Diagnostic, excerpt};

/// The second has declarations and formulas. A text with neither is written in the first.
pub const NEWEST_FORMAT: u32 = 2;

const ITEMS: &str = "write a world as `w0: p, q`, an arrow as `w0 -> w1`, or a value as `f(a) = b`";
const FACTS: &str = "list the true atoms, as in `w0: p, r(a, b)`; all others are false";

/// Whether the text opens as a model's file does, with `model` and a number.
pub fn is_model(text: &str) -> bool {
    let mut scanner = Scanner::new(text);
    scanner.pass_item_ends();
    while scanner.comment().is_some() {
        scanner.pass_item_ends();
    }
    scanner.name().is_some_and(|name| name == "model") && scanner.number().is_some()
}

pub fn read(text: &str) -> Result<NamedModel, Diagnostic> {
    if text.len() > MAX_MODEL_BYTES {
        let start = (0..=MAX_MODEL_BYTES).rfind(|&at| text.is_char_boundary(at)).unwrap_or(0);
        return Err(too_many(Span { start, end: start }, MAX_MODEL_BYTES >> 20, "MiB"));
    }
    let (mut reader, mut declarations) = (Reader::new(text), String::new());
    loop {
        reader.scanner.pass_item_ends();
        if let Some(comment) = reader.scanner.comment() {
            reader.model.comments.push(comment.to_owned());
        } else if let Some(formula) = reader.scanner.formula() {
            reader.model.formulas.push(formula.to_owned());
        } else if let Some(Span { start, end }) = reader.scanner.declaration() {
            // Each keeps its place, and so do its errors.
            declarations += &"\n".repeat(start - declarations.len());
            declarations += &text[start..end];
        } else if reader.scanner.rest().is_empty() {
            let logic = (!declarations.is_empty()).then(|| ModelLogic::read(&declarations));
            reader.model.logic = logic.transpose()?;
            return reader.finish();
        } else {
            reader.item()?;
        }
    }
}

/// A world's atoms alone, as they stand after its colon.
pub fn read_facts(text: &str) -> Result<BTreeSet<Applied>, Diagnostic> {
    read_list(text, Reader::fact)
}

/// Names with commas between them.
pub fn read_names(text: &str) -> Result<BTreeSet<String>, Diagnostic> {
    read_list(text, |reader| reader.name("a name"))
}

fn read_list<'a, T: Ord>(
    text: &'a str,
    entry: fn(&mut Reader<'a>) -> Result<T, Diagnostic>,
) -> Result<BTreeSet<T>, Diagnostic> {
    let mut reader = Reader::new(text);
    let entries = if text.trim().is_empty() { Vec::new() } else { reader.list(entry)? };
    match reader.scanner.rest() {
        "" => Ok(entries.into_iter().collect()),
        _ => Err(reader.scanner.expected("a comma", "put commas between them")),
    }
}

fn too_many(span: Span, limit: usize, what: &str) -> Diagnostic {
    let message = format!("the model goes over the limit of {limit} {what}");
    Diagnostic::error(span, message, "leave out what your formulas do not depend on")
}

struct Reader<'a> {
    scanner: Scanner<'a>,
    model: NamedModel,
    worlds: BTreeMap<String, usize>,
    /// Each where it is first named.
    individuals: BTreeMap<String, Span>,
    modalities: BTreeSet<String>,
}

impl<'a> Reader<'a> {
    fn new(text: &'a str) -> Self {
        let (model, worlds, individuals, modalities) = Default::default();
        Reader { scanner: Scanner::new(text), model, worlds, individuals, modalities }
    }

    fn item(&mut self) -> Result<(), Diagnostic> {
        let start = self.scanner.at;
        let name = self.name("a world, an arrow or an equation")?;
        let span = self.scanner.since(start);
        if name == "model"
            && let Some(format) = self.scanner.number()
        {
            require_known(format, self.scanner.since(start))?;
        } else if self.scanner.rest().starts_with(['(', '=']) {
            self.equation(name, start)?;
        } else {
            let world = self.world_called(name, span)?;
            match self.scanner.rest().starts_with(['-', '→']) {
                true => self.arrows(world)?,
                false => self.contents(world)?,
            }
        }
        let is_done = self.scanner.is_at_item_end();
        is_done.then_some(()).ok_or_else(|| self.scanner.expected("the end of the line", ITEMS))
    }

    fn name(&mut self, wanted: &str) -> Result<String, Diagnostic> {
        self.scanner.name().ok_or_else(|| self.scanner.expected(wanted, ITEMS))
    }

    fn sign(&mut self, sign: &str, help: &str) -> Result<(), Diagnostic> {
        let is_there = self.scanner.eat(sign);
        is_there.then_some(()).ok_or_else(|| self.scanner.expected(&format!("`{sign}`"), help))
    }

    fn list<T>(
        &mut self,
        entry: fn(&mut Self) -> Result<T, Diagnostic>,
    ) -> Result<Vec<T>, Diagnostic> {
        let mut entries = vec![entry(self)?];
        while self.scanner.eat(",") {
            entries.push(entry(self)?);
        }
        Ok(entries)
    }

    fn world(&mut self) -> Result<usize, Diagnostic> {
        let start = self.scanner.at;
        let name = self.name("a world")?;
        self.world_called(name, self.scanner.since(start))
    }

    fn world_called(&mut self, name: String, span: Span) -> Result<usize, Diagnostic> {
        let count = self.model.worlds.len();
        let index = *self.worlds.entry(name.clone()).or_insert(count);
        if index == MAX_WORLDS {
            return Err(too_many(span, MAX_WORLDS, "worlds"));
        }
        self.model
            .worlds
            .extend((index == count).then(|| NamedWorld { name, ..Default::default() }));
        Ok(index)
    }

    fn individual(&mut self) -> Result<String, Diagnostic> {
        let start = self.scanner.at;
        let name = self.name("an individual")?;
        let span = self.scanner.since(start);
        self.individuals.entry(name.clone()).or_insert(span);
        if self.individuals.len() > MAX_INDIVIDUALS {
            return Err(too_many(span, MAX_INDIVIDUALS, "individuals"));
        }
        Ok(name)
    }

    fn arguments(&mut self) -> Result<Vec<String>, Diagnostic> {
        if !self.scanner.eat("(") {
            return Ok(Vec::new());
        }
        let arguments = self.list(Self::individual)?;
        self.sign(")", "the arguments are individuals, with commas between them")?;
        Ok(arguments)
    }

    fn fact(&mut self) -> Result<Applied, Diagnostic> {
        let name = self.scanner.name().ok_or_else(|| self.scanner.expected("an atom", FACTS))?;
        Ok((name, self.arguments()?))
    }

    fn contents(&mut self, world: usize) -> Result<(), Diagnostic> {
        if self.scanner.eat("at") {
            let x = self.coordinate()?;
            self.sign(",", "write a place as in `w0 at 10, -4`")?;
            self.model.worlds[world].place = Some((x, self.coordinate()?));
        }
        if self.scanner.eat("{") {
            let help = "write a domain as in `w0 {a, b}`; it has at least one individual";
            let domain = self.list(Self::individual);
            let domain = domain.map_err(|error| Diagnostic { help: help.into(), ..error })?;
            self.sign("}", help)?;
            self.model.worlds[world].domain.extend(domain);
        }
        if self.scanner.eat(":") && !self.scanner.is_at_item_end() {
            let facts = self.list(Self::fact)?;
            self.model.worlds[world].facts.extend(facts);
            if !self.scanner.is_at_item_end() {
                return Err(self.scanner.expected("a comma", FACTS));
            }
        }
        Ok(())
    }

    fn coordinate(&mut self) -> Result<f32, Diagnostic> {
        let (start, help) = (self.scanner.at, "write a place as in `w0 at 10, -4`");
        match self.scanner.number() {
            Some(number) if number.abs() <= FARTHEST => Ok(number),
            Some(_) => {
                let message = format!("a coordinate lies between -{FARTHEST} and {FARTHEST}");
                Err(Diagnostic::error(self.scanner.since(start), message, help))
            }
            None => Err(self.scanner.expected("a number", help)),
        }
    }

    /// A chain goes on from the one world that an arrow leads to.
    fn arrows(&mut self, mut from: usize) -> Result<(), Diagnostic> {
        loop {
            let start = self.scanner.at;
            let modality = self.arrow_sign()?;
            let targets = self.list(Self::world)?;
            let arrow = |&to: &usize| NamedArrow { from, modality: modality.clone(), to };
            self.model.arrows.extend(targets.iter().map(arrow));
            self.modalities.insert(modality);
            if self.modalities.len() > MAX_MODALITIES {
                return Err(too_many(self.scanner.since(start), MAX_MODALITIES, "modalities"));
            }
            if self.model.arrows.len() > MAX_ARROWS {
                return Err(too_many(self.scanner.since(start), MAX_ARROWS, "arrows"));
            }
            match targets[..] {
                [only] if self.scanner.rest().starts_with(['-', '→']) => from = only,
                _ => return Ok(()),
            }
        }
    }

    fn arrow_sign(&mut self) -> Result<String, Diagnostic> {
        let help = "write `w0 -> w1`, or `w0 -a-> w1` for the modality a";
        if self.scanner.eat("->") || self.scanner.eat("→") {
            return Ok(String::new());
        }
        self.sign("-", help)?;
        let name = self.scanner.name().ok_or_else(|| self.scanner.expected("an arrow", help))?;
        self.sign("->", help).map(|()| name)
    }

    fn equation(&mut self, name: String, start: usize) -> Result<(), Diagnostic> {
        let term = (name.clone(), self.arguments()?);
        self.sign(
            "=",
            "write a value as `f(a) = b`; an atom goes after its world, as in `w0: p(a)`",
        )?;
        let value = self.individual()?;
        if *self.model.functions.entry(term).or_insert(value.clone()) != value {
            let message = format!("`{}` already has another value here", excerpt(&name));
            return Err(Diagnostic::error(self.scanner.since(start), message, "keep one equation"));
        }
        Ok(())
    }

    fn finish(self) -> Result<NamedModel, Diagnostic> {
        for ((name, arguments), value) in &self.model.functions {
            if let Some(&span) = self.individuals.get(name).filter(|_| arguments.is_empty())
                && name != value
            {
                let (name, value) = (excerpt(name), excerpt(value));
                let message = format!("`{name}` is no individual, but a constant for `{value}`");
                return Err(Diagnostic::error(span, message, format!("write `{value}` here")));
            }
        }
        if self.model.worlds.is_empty() {
            return Err(Diagnostic::error(Span::default(), "the model has no world", ITEMS));
        }
        Ok(self.model)
    }
}

fn require_known(format: f32, span: Span) -> Result<(), Diagnostic> {
    if (1..=NEWEST_FORMAT).any(|known| known as f32 == format) {
        return Ok(());
    }
    let message = format!(
        "the model is in format {format}, and this release reads formats up to {NEWEST_FORMAT}"
    );
    Err(Diagnostic::error(span, message, "open it with a later release of Blockwise"))
}
