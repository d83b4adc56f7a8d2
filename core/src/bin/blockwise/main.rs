//! The `blockwise` command.

mod arguments;
mod calculus;
mod check;
mod console;
mod course;
mod evaluate;
mod figure_flags;
mod input;
mod logics;
mod output;
mod prove;
mod search;
mod szs;
mod worker;

use clap::Parser;

use arguments::{Arguments, Command};

/// The exit code. Of several, the highest counts.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Exit {
    /// Proved, or for `check`, the evidence holds.
    Yes = 0,
    /// Refuted, or for `check`, the evidence does not hold.
    No = 1,
    BadInput = 2,
    Unknown = 3,
}

fn main() {
    let outcome = match Arguments::parse().command {
        Command::Prove(arguments) => prove::run(*arguments),
        Command::Logics(arguments) => logics::run(&arguments),
        Command::Search(arguments) => search::run(arguments),
        Command::Check(arguments) => check::run(&arguments),
        Command::Evaluate(arguments) => evaluate::run(arguments),
        Command::Course(command) => course::run(command),
    };
    // An error has been reported where it arose. Exiting here ends any search that still runs.
    let (Ok(exit) | Err(exit)) = outcome;
    std::process::exit(exit as i32)
}
