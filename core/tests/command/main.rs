//! The `blockwise` command, run as a user runs it.
#![cfg(feature = "cli")]

mod check;
mod claims;
mod course;
mod labelled;
mod logics;
mod manual;
mod prove;
mod search;
mod szs;

use std::io::Write;
use std::process::{Child, Command, Stdio};

const FIGURE_7: &str = "[](A | B). [](B -> A). [](C | D). [](D -> C). ?- []A & []C.";
/// It has only infinite countermodels.
const ENDLESS: &str = "forall x. exists y. r(x, y). r(X, Y) & r(Y, Z) -> r(X, Z). ?- r(X, X).";

#[derive(Debug)]
struct Run {
    exit: i32,
    output: String,
    errors: String,
}

/// Starts the command with these arguments, separated by spaces, and this standard input.
fn start(arguments: &str, input: impl AsRef<[u8]>) -> Child {
    let mut child = Command::new(env!("CARGO_BIN_EXE_blockwise"))
        .args(arguments.split_whitespace())
        .current_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/fixtures/format-1"))
        .env_remove("CLICOLOR_FORCE")
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    // The command need not read it all.
    drop(child.stdin.as_mut().unwrap().write_all(input.as_ref()));
    child
}

fn finish(child: Child) -> Run {
    let result = child.wait_with_output().unwrap();
    Run {
        exit: result.status.code().expect("no signal ends it"),
        output: String::from_utf8(result.stdout).unwrap(),
        errors: String::from_utf8(result.stderr).unwrap(),
    }
}

fn run(arguments: &str, input: impl AsRef<[u8]>) -> Run {
    finish(start(arguments, input))
}

impl Run {
    #[track_caller]
    fn expect(self, exit: i32, said: &str) -> Run {
        let is_said = self.output.contains(said) || self.errors.contains(said);
        assert!(self.exit == exit && is_said, "wanted {exit} and {said:?}: {self:#?}");
        self
    }

    fn json(&self) -> serde_json::Value {
        serde_json::from_str(&self.output).unwrap()
    }
}
