//! Writes a model as text that reads back as the same model.

use std::borrow::Cow;
use std::fmt::{Display, Formatter, Result};

use itertools::Itertools;

use super::read::NEWEST_FORMAT;
use super::scanner::Scanner;
use crate::modelling::{Applied, NamedModel, NamedWorld};

fn spelled(name: &str) -> Cow<'_, str> {
    match Scanner::new(name).name() {
        Some(read) if read == name => name.into(),
        _ => format!("`{}`", name.replace('`', "``")).into(),
    }
}

fn names<'a>(names: impl IntoIterator<Item = &'a String>) -> String {
    names.into_iter().map(|name| spelled(name)).join(", ")
}

fn applied((name, arguments): &Applied) -> String {
    match arguments.is_empty() {
        true => spelled(name).into_owned(),
        false => format!("{}({})", spelled(name), names(arguments)),
    }
}

impl NamedWorld {
    pub fn name_text(&self) -> String {
        spelled(&self.name).into_owned()
    }

    pub fn domain_text(&self) -> String {
        names(&self.domain)
    }

    pub fn facts_text(&self) -> String {
        self.facts.iter().map(applied).join(", ")
    }
}

impl Display for NamedModel {
    fn fmt(&self, out: &mut Formatter) -> Result {
        let is_bare = self.logic.is_none() && self.formulas.is_empty();
        writeln!(out, "model {}", if is_bare { 1 } else { NEWEST_FORMAT })?;
        self.comments.iter().try_for_each(|comment| writeln!(out, "{comment}"))?;
        self.logic.iter().try_for_each(|logic| write!(out, "{logic}"))?;
        for world in &self.worlds {
            write!(out, "{}", world.name_text())?;
            if let Some((x, y)) = world.place {
                write!(out, " at {x}, {y}")?;
            }
            if !world.domain.is_empty() {
                write!(out, " {{{}}}", world.domain_text())?;
            }
            if !world.facts.is_empty() {
                write!(out, ": {}", world.facts_text())?;
            }
            writeln!(out)?;
        }
        let bundles = self.arrows.iter().chunk_by(|arrow| (arrow.from, arrow.modality.as_str()));
        for ((from, modality), arrows) in &bundles {
            let targets = names(arrows.map(|arrow| &self.worlds[arrow.to].name));
            let from = self.worlds[from].name_text();
            match modality {
                "" => writeln!(out, "{from} -> {targets}")?,
                _ => writeln!(out, "{from} -{}-> {targets}", spelled(modality))?,
            }
        }
        let equation =
            |(term, value): (_, &String)| writeln!(out, "{} = {}", applied(term), spelled(value));
        self.functions.iter().try_for_each(equation)?;
        self.formulas.iter().try_for_each(|formula| writeln!(out, "?- {formula}"))
    }
}
