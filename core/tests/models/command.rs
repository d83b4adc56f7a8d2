//! `blockwise evaluate`, run as a user runs it.

use std::io::Write;
use std::process::{Command, Stdio};

/// The exit code, standard output and standard error.
fn run(arguments: &[&str], input: &str) -> (i32, String, String) {
    let mut command = Command::new(env!("CARGO_BIN_EXE_blockwise"));
    command.args(arguments).env_remove("CLICOLOR_FORCE");
    let piped = command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child = piped.spawn().unwrap();
    drop(child.stdin.as_mut().unwrap().write_all(input.as_bytes()));
    let result = child.wait_with_output().unwrap();
    let [output, errors] = [result.stdout, result.stderr].map(|it| String::from_utf8(it).unwrap());
    (result.status.code().unwrap(), output, errors)
}

fn true_at(model: &str, formula: &str, flags: &[&str]) -> String {
    let (exit, output, errors) =
        run(&[&["evaluate", "-", formula, "--format", "json"], flags].concat(), model);
    assert_eq!(exit, 0, "{errors}");
    serde_json::from_str::<serde_json::Value>(&output).unwrap()["true_at"].to_string()
}

#[test]
fn arrows_stand_as_they_are_unless_a_logic_is_given() {
    let model = "w0 -> w1 -> w2; w1: p; w0 -a-> w1";
    assert_eq!(true_at(model, "[]p", &[]), "[0,2]");
    assert_eq!(true_at(model, "-<>p", &["--logic", "T"]), "[2]");
    assert_eq!(true_at(model, "<a>p", &["--logic", "T"]), "[0,1]");
    assert_eq!(true_at(model, "logic KB. <>p", &[]), "[0,2]");
    assert_eq!(true_at(model, "modality b: K converse a. <b>true", &[]), "[1]");
    assert_eq!(true_at("w0 -> w1; w1: p", "p | ~p", &["--logic", "intuitionistic"]), "[1]");
}

#[test]
fn a_countermodel_is_read_alone_or_in_its_results() {
    let goal = "(forall x. <>p(x)) -> <>[]p(c)";
    let results = run(&["prove", "--format", "json"], &format!("p(c). ?- {goal}.")).1;
    let json: serde_json::Value = serde_json::from_str(&results).unwrap();
    let alone = json["queries"][0]["countermodel"].to_string();
    let refuted = format!("p(c) & ~({goal})");
    assert!(true_at(&results, &refuted, &[]).starts_with("[0"));
    assert_eq!(true_at(&alone, &refuted, &["--logic", "S4"]), true_at(&results, &refuted, &[]));
    let one = r#"{"worlds": [{"domain": [0], "facts": []}], "arrows": [], "functions": []}"#;
    assert_eq!(true_at(one, "[]false & [b]false", &[]), "[0]");
}

#[test]
fn bad_input_is_refused_and_doubtful_input_is_warned_of() {
    let stray =
        r#"{"worlds": [], "arrows": [{"from": 0, "to": 7, "modality": ""}], "functions": []}"#;
    for (arguments, model, code, said) in [
        (&["p"][..], "w0: p\nw0 -> ", 2, "<stdin>:2:7: error"),
        (&["p &"], "w0", 2, "<formula>:1:"),
        (&["p"], "{\"worlds\":\n 3}", 2, "<stdin>:2:2: error"),
        (&["p"], stray, 2, "world 7"),
        (&["p(c)"], "w0", 2, "`c` has no value"),
        (&["logic T. p", "--logic", "K"], "w0", 2, "two logics"),
        (&["[]p"], "w0 -a-> w0", 0, "no arrow for `[]`"),
        (&["p", "--logic", "D"], "w0", 0, "not serial"),
        (&["p", "--format", "json"], "w1 -> w0", 0, "so w1 is 0"),
    ] {
        let (exit, _, errors) = run(&[&["evaluate", "-"], arguments].concat(), model);
        assert!(exit == code && errors.contains(said), "{said}: {exit} {errors}");
    }
}

#[test]
fn a_figure_says_where_the_formula_is_true() {
    let (_, tikz, _) =
        run(&["evaluate", "-", "<>p", "--format", "tikz", "--standalone"], "u -> v; v: p");
    let seen = crate::tex::compiles(&tikz).text();
    assert!(tikz.contains("tikzpicture") && seen.contains("is true at u"), "{seen}");
}

#[test]
fn a_model_of_format_2_is_evaluated_in_its_own_logic() {
    let model = include_str!("../fixtures/model-2/agents.kripke");
    assert_eq!(true_at(model, "<a>p", &[]), "[0,1]");
    assert_eq!(true_at(model, "<>p", &[]), "[0]");
    assert_eq!(true_at(&model.replace("S5", "K"), "<a>p", &[]), "[]");
    let read = blockwise::internal::modelling::read(model).unwrap();
    assert_eq!(read.formulas, ["[a]p", "<b>~p"]);
    assert_eq!(blockwise::internal::modelling::read(&read.to_string()), Ok(read));
}
