//! The examples in the README and in `docs/` do what they show.
//!
//! A block marked `sclp` or `tptp` must read without warnings. A `sclp` block whose last line is a
//! comment such as `% proved, refuted` must get those verdicts. A `json` block that is a whole
//! file must hold. In a `console` block, each `$` line runs in a shell, and must print the lines
//! that follow it, where a line `…` stands for any lines.

use std::fs;
use std::path::Path;
use std::process::Command;

use blockwise::{Results, Specification};

const ROOT: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/..");

/// The fenced blocks with this language, from every page.
fn blocks(language: &str) -> Vec<String> {
    let docs = fs::read_dir(Path::new(ROOT).join("docs")).unwrap();
    let pages = docs.map(|page| page.unwrap().path()).chain([Path::new(ROOT).join("README.md")]);
    let mut found = Vec::new();
    for page in pages.filter(|page| page.is_file() && page.extension() == Some("md".as_ref())) {
        let text = fs::read_to_string(page).unwrap();
        let fenced = text.split("\n```").skip(1).step_by(2);
        let bodies = fenced.filter_map(|block| block.strip_prefix(language)?.strip_prefix('\n'));
        found.extend(bodies.map(str::to_owned));
    }
    assert!(!found.is_empty(), "no {language} block");
    found
}

#[test]
fn specifications_read_and_get_their_verdicts() {
    for text in [blocks("sclp"), blocks("tptp")].concat() {
        let specification =
            Specification::parse(&text).unwrap_or_else(|error| panic!("{text}\n{error}"));
        assert_eq!(specification.warnings(), [""; 0], "{text}");
        let claim = text.lines().last().unwrap().trim_start_matches("% ");
        if claim.starts_with("proved") || claim.starts_with("refuted") {
            let verdicts = format!("{:?}", specification.prove(10_000_000).verdicts());
            assert_eq!(verdicts.to_lowercase(), format!("[{claim}]"), "{text}");
        }
    }
}

#[test]
fn saved_files_hold() {
    for json in blocks("json").iter().filter(|json| json.contains("\"queries\"")) {
        Results::from_json(json).unwrap();
    }
}

fn matches(shown: &[&str], printed: &[&str]) -> bool {
    match (shown, printed) {
        (["…", rest @ ..], _) => {
            (0..=printed.len()).any(|skipped| matches(rest, &printed[skipped..]))
        }
        ([line, shown @ ..], [other, printed @ ..]) => line == other && matches(shown, printed),
        _ => shown.is_empty() && printed.is_empty(),
    }
}

#[cfg(unix)]
#[test]
fn commands_print_what_is_shown() {
    let binaries = Path::new(env!("CARGO_BIN_EXE_blockwise")).parent().unwrap();
    let path = format!("{}:{}", binaries.display(), std::env::var("PATH").unwrap());
    for block in blocks("console") {
        let scratch = tempfile::tempdir().unwrap();
        std::os::unix::fs::symlink(Path::new(ROOT).join("static"), scratch.path().join("static"))
            .unwrap();
        for step in format!("\n{block}").split("\n$ ").skip(1) {
            let [command, shown @ ..] = &step.lines().collect::<Vec<_>>()[..] else {
                panic!("an empty command in {block}");
            };
            let mut shell = Command::new("sh");
            shell.args(["-c", &format!("({command}) 2>&1")]).env("PATH", &path);
            let printed =
                String::from_utf8(shell.current_dir(&scratch).output().unwrap().stdout).unwrap();
            let lines: Vec<_> = printed.trim_end().lines().map(str::trim_end).collect();
            assert!(matches(shown, &lines), "$ {command}\n{printed}");
        }
    }
}
