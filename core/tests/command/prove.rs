use serde_json::json;

use crate::{ENDLESS, FIGURE_7, finish, run, start};

#[test]
fn each_verdict_has_its_exit_code_and_names_the_logic() {
    run("prove", FIGURE_7).expect(0, "proved in S4: 3 blocks");
    run("prove - --logic k", "logic T. []p -> p").expect(1, "refuted in K: a countermodel");
    run("prove --logic intuitionistic", "p | ~p").expect(1, "refuted in intuitionistic");
    run("prove --timeout 0.1", ENDLESS).expect(3, "unknown in S4: the time limit");
    run("prove", "p.\n  (q.\n?- p.").expect(2, "<stdin>:2:3: error: this `(` is never closed");
}

#[test]
fn the_highest_exit_counts_and_a_hard_query_does_not_starve_the_next() {
    run("prove", "p. ?- q. ?- p.").expect(1, "proved");
    let result =
        run("prove --timeout 1 --format json", format!("{ENDLESS} ?- r(a, Y).")).expect(3, "");
    let queries = &result.json()["queries"];
    assert_eq!([&queries[0]["limit"], &queries[1]["verdict"]], ["time", "proved"]);
}

#[test]
fn files_in_both_languages() {
    for file in ["spellings.sclp", "textbook.sclp", "qmf.p", "tff.p", "clauses.p"] {
        run(&format!("prove {file}"), "").expect(0, "proved in");
    }
    let utf16: Vec<u8> = "\u{feff}□p → p\r\n".encode_utf16().flat_map(u16::to_le_bytes).collect();
    run("prove", utf16).expect(0, "proved");
}

#[test]
fn json_has_the_source_the_verdict_and_the_stats() {
    let file = run("prove --format json", FIGURE_7).json();
    assert_eq!(
        [&file["format"], &file["spec"], &file["logic"]],
        [&json!(1), &json!(FIGURE_7), &json!("S4")]
    );
    let query = &file["queries"][0];
    assert_eq!([&query["verdict"], &query["stats"]["blocks"]], [&json!("proved"), &json!(3)]);
}

#[test]
fn json_is_linear_in_the_proof() {
    let size = |pairs: usize| {
        let statements: String =
            (0..pairs).map(|n| format!("[](a{n} | b{n}). [](b{n} -> a{n}).")).collect();
        let goals: Vec<_> = (0..pairs).map(|n| format!("[]a{n}")).collect();
        let text = format!("{statements} ?- {}.", goals.join(" & "));
        run("prove --format json --timeout 100", text).expect(0, "").output.len()
    };
    assert!(size(200) < 11 * size(20));
}

#[test]
fn answers_come_one_after_another() {
    let text = "p(a). p(b) | p(c). ?- p(X).";
    assert_eq!(run("prove", text).output.matches("answer:").count(), 1);
    run("prove --answers 5", text)
        .expect(0, "answer: X = a\nanswer: X = b or X = c\nno more answers");
    let endless = "n(z). n(s(X)) :- n(X). ?- n(X).";
    assert_eq!(run("prove --answers 3", endless).output.matches("answer:").count(), 3);
    run("prove --answers all --timeout 0.5 --format json", endless).expect(0, r#""limit": "time""#);
}

#[test]
fn search_flags_reach_the_search() {
    let method = |flags: &str| {
        run(&format!("prove --format json {flags}"), FIGURE_7).json()["queries"][0]["method"]
            .clone()
    };
    assert_eq!(method(""), "goal-directed");
    assert_eq!(method("--without goal-directed --without shared-blocks"), "ground-search");
    let figure_4 = "A | B. C | D. A -> F. C -> F. B & D -> F. ?- F.";
    run("prove --strategy global", figure_4).expect(0, "not canceled");
}

#[test]
fn a_figure_is_alone_on_standard_output() {
    for (flags, content) in [
        ("ebproof", r"\infer"),
        ("ebproof --standalone", r"\documentclass"),
        ("bussproofs", r"\AxiomC"),
        ("beamer", r"\begin{frame}"),
        ("mathjax", "$$"),
        ("mathjax2", r"\hline"),
        ("svg", "<svg"),
    ] {
        let result = run(&format!("prove --format {flags}"), FIGURE_7).expect(0, content);
        assert!(result.errors.starts_with("proved") && !result.output.starts_with("proved"));
    }
    run("prove --format ebproof", "p").expect(1, "tikzpicture");
    assert_eq!(run("prove --format svg --timeout 0.1", ENDLESS).expect(3, "unknown").output, "");
}

#[test]
fn a_tableau_is_written_in_each_format() {
    for (format, content) in [("text", "┴"), ("ebproof", "{forest}"), ("mathjax", r"\times")] {
        run(&format!("prove --calculus tableau --format {format}"), FIGURE_7).expect(0, content);
    }
}

#[test]
fn each_figure_flag_changes_the_figure() {
    let text = "[](exists x. p(x) | q). [](q -> p(a)). r. ?- [][][][][](exists y. p(y)).";
    let flags = "--standalone,--bare,--with-specification,--context full,--herbrand-terms,--no-rule-names,\
        --turnstile arrow,--implication arrow,--worksheet rule-names,--worksheet sequents,\
        --overlays block,--text-width 5cm,--text-width two-column,--text-height 5cm,--block 2,--subtree 1.3,--fold 2,--step 2,";
    let figure = |flag| run(&format!("prove --format beamer {flag}"), text).expect(0, "").output;
    let figures: std::collections::BTreeSet<_> = flags.split(',').map(figure).collect();
    assert_eq!(figures.len(), flags.split(',').count());
}

#[test]
fn bad_arguments_say_what_to_give() {
    for (arguments, said) in [
        ("prove --logic S6", "no logic called `S6`"),
        ("prove --timeout -1", "above 0"),
        ("prove --timeout nan", "above 0"),
        ("prove --answers 0", "from 1 up"),
        ("prove --without luck", "ground-search"),
        ("prove --block 4", "there is no block 4"),
        ("prove --subtree 2.99", "block 2 has only"),
        ("prove missing.sclp", "cannot read missing.sclp"),
        ("prove .", "cannot read ."),
        ("", "Usage"),
    ] {
        run(arguments, FIGURE_7).expect(2, said);
    }
}

#[test]
fn help_and_version() {
    run("--help", "").expect(0, "Examples:");
    run("prove --help", "").expect(0, "Examples:");
    run("--version", "").expect(0, concat!("blockwise ", env!("CARGO_PKG_VERSION")));
}

#[test]
fn messages_are_short_and_have_no_colour_in_a_pipe() {
    let result = run("prove", "(".repeat(100_000)).expect(2, ":1:2501: error: this nests deeper");
    assert!(result.errors.len() < 1000);
    assert!(!run("prove", "p \u{1b}[31m q").expect(2, "error").errors.contains('\u{1b}'));
    run("prove", vec![b'p'; 40 << 20]).expect(2, "over the limit of 16 MiB");
}

#[test]
fn deep_input_is_proved() {
    let deep = format!("{}p", "[]".repeat(2000));
    let saved =
        run("prove --format json --timeout 100", format!("{deep} |- {deep}")).expect(0, "proved");
    run("check -", saved.output).expect(0, "holds");
}

#[test]
fn a_closed_pipe_changes_no_verdict() {
    for (text, exit) in [(FIGURE_7, 0), ("p. ?- q.", 1), ("(", 2)] {
        let mut child = start("prove", text);
        drop((child.stdout.take(), child.stderr.take()));
        assert_eq!(finish(child).exit, exit);
    }
}

#[test]
fn flags_give_the_compact_reading_brackets_and_line_names() {
    let text = "[](first -> second).\n[]first.\n?- []second.";
    run("prove --compact", text).expect(0, "─ by line 2");
    run("prove --compact --open 1.3", text).expect(0, "─ (⊃⊢)");
    run("prove --open 1.3", text).expect(2, "--compact");
    run("prove --compact --calculus labelled", text).expect(0, "this one is shown in full");
    run("prove --brackets", text).expect(0, "(first ⊃ second)^α ⊢");
    run("prove --line-names", text).expect(0, "line 1 : □(first ⊃ second)");
}
