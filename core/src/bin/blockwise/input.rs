//! Reads a file or standard input, and never more of it than the limit.

use std::fs::File;
use std::io::{self, IsTerminal, Read};
use std::path::Path;

use blockwise::internal::syntax::Diagnostic;

use crate::{Exit, console};

pub struct Input {
    pub name: String,
    pub text: String,
}

/// `decode` gets one byte over the limit if the input is longer, and has to refuse that.
pub fn read(
    path: &Path,
    limit: usize,
    decode: impl Fn(&[u8]) -> Result<String, Diagnostic>,
) -> Result<Input, Exit> {
    let is_standard = path == Path::new("-");
    let name = if is_standard { "<stdin>".into() } else { path.display().to_string() };
    if is_standard && io::stdin().is_terminal() {
        console::remark("Reading from the terminal. End the text with Ctrl-D.");
    }
    let mut bytes = Vec::new();
    let mut fill = |source: &mut dyn Read| source.take(limit as u64 + 1).read_to_end(&mut bytes);
    let filled = if is_standard {
        fill(&mut io::stdin())
    } else {
        File::open(path).and_then(|mut file| fill(&mut file))
    };
    if let Err(error) = filled {
        let is_formula =
            error.kind() == io::ErrorKind::NotFound && name.contains(['>', '|', '&', '□']);
        let hint = if is_formula {
            "; to give a formula, pipe it in: echo 'p -> p' | blockwise prove"
        } else {
            ""
        };
        return Err(console::fail(&format!("cannot read {name}: {error}{hint}")));
    }
    match decode(&bytes) {
        Ok(text) => Ok(Input { name, text }),
        Err(error) => Err(console::fail(&format!("{name}: {}; {}", error.message, error.help))),
    }
}
