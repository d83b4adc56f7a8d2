//! Runs TeX. Many figures share a document, because starting it takes most of the time.

use std::collections::BTreeSet;
use std::process::Command;

#[derive(Debug)]
pub struct Compiled {
    pub log: String,
    folder: tempfile::TempDir,
}

impl Compiled {
    /// What a reader of the PDF sees.
    pub fn text(&self) -> String {
        let run = Command::new("pdftotext")
            .args(["figure.pdf", "-"])
            .current_dir(self.folder.path())
            .output()
            .expect("these tests need pdftotext, which `make test` installs");
        assert!(run.status.success());
        String::from_utf8(run.stdout).unwrap()
    }

    /// The same page by page, without white space.
    pub fn pages(&self) -> Vec<String> {
        self.text().split_terminator('\u{c}').map(squeezed).collect()
    }
}

/// TeX spaces and breaks words as it likes.
pub fn squeezed(text: &str) -> String {
    text.split_whitespace().collect()
}

/// With the engine that the document asks for. The error is the complaints in the log.
pub fn compile(document: &str) -> Result<Compiled, String> {
    let engine = document.lines().find_map(|line| line.strip_prefix("% !TeX program = "));
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("figure.tex"), document).unwrap();
    let run = Command::new(engine.unwrap_or("pdflatex"))
        .args(["-interaction=batchmode", "-halt-on-error", "-no-shell-escape", "figure.tex"])
        .current_dir(folder.path())
        .output()
        .expect("these tests need TeX, which `make test` installs");
    let log = std::fs::read(folder.path().join("figure.log")).unwrap();
    let log = String::from_utf8_lossy(&log).into_owned();
    let faults = ["! ", "Overfull", "Missing character", "LaTeX Warning: Command"];
    let lines: Vec<&str> = log.lines().chain(["", ""]).collect();
    let is_fault = |lines: &&[&str]| faults.iter().any(|fault| lines[0].starts_with(fault));
    let complaints: Vec<_> = lines.windows(3).filter(is_fault).map(|at| at.join("\n")).collect();
    if run.status.success() && complaints.is_empty() {
        Ok(Compiled { log, folder })
    } else {
        Err(format!("{}\nin {}", complaints.join("\n"), folder.keep().display()))
    }
}

pub fn compiles(document: &str) -> Compiled {
    compile(document).unwrap_or_else(|complaints| panic!("{complaints}"))
}

/// A document whose preamble has the author's own lines, and what the snippets' comments ask for.
pub fn document(class: &str, own_preamble: &str, snippets: &[String]) -> String {
    let lines = snippets.iter().flat_map(|snippet| snippet.lines());
    let needs: BTreeSet<_> = lines.filter_map(|line| line.strip_prefix("%   ")).collect();
    let needs = Vec::from_iter(needs).join("\n");
    let body = snippets.concat();
    format!(
        "\\documentclass{class}\n{own_preamble}\n{needs}\n\\begin{{document}}\n{body}\\end{{document}}\n"
    )
}
