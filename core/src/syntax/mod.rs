//! From text to a [`Specification`], with errors and warnings that point at their place.
//!
//! Reading takes time in proportion to the text and does not recurse. Saved proofs are checked
//! against the formulas read here, so a text that reads must keep its reading in its [`Edition`].

mod alike;
mod atoms;
mod binders;
mod builder;
mod causes;
mod choices;
mod cursor;
mod declarations;
mod declared;
mod decode;
mod diagnostic;
mod doubts;
mod edition;
mod file;
mod formula;
mod highlight;
mod infix;
mod lexer;
pub mod limits;
mod logic_names;
mod mend;
mod modalities;
mod normal;
mod numbering;
mod outline;
mod precedence;
mod remarks;
mod spellings;
mod strays;
mod terms;
mod textbook;
mod token;
mod tptp;
mod turnstile;
mod unsupported;

pub use alike::{Interpreted, are_alike};
pub(crate) use choices::read_declarations;
pub use choices::{Choice, choose, declared};
pub use decode::{decode, decode_any_size};
pub(crate) use diagnostic::Diagnostics;
pub use diagnostic::{Diagnostic, Severity, excerpt, line_and_column};
pub use edition::Edition;
pub use highlight::Highlight;
pub use mend::{Edit, Mend};
pub use normal::nfkc;
pub use precedence::LONGEST_LEFT_CHAIN;
pub use remarks::{Remark, modality_remark, remarks};
pub use spellings::is_line_end;
pub(crate) use spellings::{canonical_name, command_glyph};
pub use terms::{EMPTY_LIST, LIST_PAIR, list_pair};
pub use tptp::{EVERYWHERE, is_tptp};
pub use unsupported::logic_named;

use crate::kernel::{Domains, Logic, Span, Specification};

#[derive(Clone, Debug)]
pub struct Parsed {
    /// It has at least one query.
    pub specification: Specification,
    pub warnings: Vec<Diagnostic>,
    /// If not, no older edition reads the text otherwise.
    pub(crate) may_depend_on_edition: bool,
}

impl Parsed {
    /// The edition to save results under, for a text that the newest has read.
    pub fn oldest_edition(&self, text: &str, overrides: Overrides) -> Edition {
        let (edition, specification) = (Edition::NEWEST, &self.specification);
        match self.may_depend_on_edition {
            true => Interpreted { text, edition, overrides, specification }.oldest_edition(),
            false => Edition::First,
        }
    }
}

/// What a caller gives in place of what the text says.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Overrides {
    pub logic: Option<Logic>,
    pub domains: Option<Domains>,
}

impl From<Option<Logic>> for Overrides {
    fn from(logic: Option<Logic>) -> Overrides {
        Overrides { logic, domains: None }
    }
}

/// Reads a specification, or a TPTP problem if it looks like one.
pub fn parse(text: &str, overrides: impl Into<Overrides>) -> Result<Parsed, Vec<Diagnostic>> {
    parse_in(Edition::NEWEST, text, overrides)
}

/// Reads a text that was stored under an edition. A `format` line in the text overrides that.
pub fn parse_in(
    edition: Edition,
    text: &str,
    overrides: impl Into<Overrides>,
) -> Result<Parsed, Vec<Diagnostic>> {
    if text.len() > limits::MAX_TEXT_BYTES {
        return Err(vec![limits::too_long()]);
    }
    let overrides = overrides.into();
    if tptp::is_tptp(text) {
        return tptp::parse(text, overrides, edition);
    }
    let read = |text: &str| file::read(text, overrides, edition).map_err(|error| vec![error]);
    doubts::examine(text, read(text)?, |mended| read(mended)?.result)
}

fn require_domains(logic: Logic, domains: Domains, span: Span) -> Result<(), Diagnostic> {
    if logic == Logic::Intuitionistic && !matches!(domains, Domains::Increasing | Domains::Constant)
    {
        let message = format!("intuitionistic logic has no {} domains", domains.name());
        return Err(Diagnostic::error(span, message, "choose increasing or constant ones"));
    }
    Ok(())
}

/// The tokens of any text, right or wrong, in order. Only blanks lie between them.
pub fn highlight(text: &str) -> Box<dyn Iterator<Item = (Span, Highlight)> + '_> {
    if tptp::is_tptp(text) {
        Box::new(tptp::highlight(text))
    } else {
        Box::new(highlight::highlight(text))
    }
}
