//! `blockwise search`.

use crate::{FIGURE_7, run};

#[test]
fn only_the_global_map_meets_another_ambiguity_again() {
    let again = "another ambiguity again";
    assert!(!run("search", FIGURE_7).expect(0, "Proof found").output.contains(again));
    run("search --strategy global", FIGURE_7).expect(0, again);
    run("search --show comparison", FIGURE_7).expect(0, "51 steps against 121");
}

#[test]
fn each_figure_is_written_in_each_format() {
    for shown in ["map", "comparison", "growth"] {
        for (format, content) in [
            ("tikz", "{tikzpicture}"),
            ("tikz --standalone", r"\documentclass"),
            ("beamer", r"\bwTitle"),
            ("svg", "<circle"),
        ] {
            run(&format!("search --show {shown} --format {format}"), FIGURE_7).expect(0, content);
        }
    }
    let bare = run("search --format beamer --bare", FIGURE_7).expect(0, r"\begin{frame}");
    assert!(!bare.output.contains(r"\bwTitle"));
}

#[test]
fn each_query_has_a_map_in_the_logic_that_is_asked_for() {
    let proofs = |flags| {
        let maps = run(&format!("search {flags}"), "[]p. ?- p. ?- []p.").expect(0, "").output;
        assert_eq!(maps.matches("Modular restarts").count(), 2, "{maps}");
        maps.matches("Proof found").count()
    };
    assert_eq!((proofs(""), proofs("--logic K")), (2, 1));
}

#[test]
fn fewer_rows_fold_the_failed_branches() {
    let lines = |rows| run(&format!("search --strategy global --rows {rows}"), FIGURE_7).output;
    assert!(lines(10).lines().count() < lines(100).lines().count());
    assert!(lines(10).contains("fails, ") && !lines(100).contains("fails, "));
}

#[test]
fn bad_input_and_a_limit_write_no_figure() {
    for (arguments, input, exit, said) in [
        ("search", "p &", 2, "error"),
        ("search --logic S5", FIGURE_7, 2, "does not apply to query 1"),
        ("search --rows 1", FIGURE_7, 2, "10..=1000"),
        ("search missing.sclp", "", 2, "cannot read missing.sclp"),
        ("search --show growth --timeout 0.000001", "", 3, "before the figure was drawn"),
    ] {
        assert_eq!(run(arguments, input).expect(exit, said).output, "");
    }
}
