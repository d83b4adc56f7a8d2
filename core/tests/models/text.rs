use blockwise::internal::kernel::Kind;
use blockwise::internal::modelling::{NamedModel, is_model, read};
use blockwise::internal::syntax::line_and_column;

use crate::{EVERYTHING, true_at};

#[test]
fn format_1_keeps_its_meaning() {
    let expected = "model 1\n% Every construct of format 1.\n# a chain\n\
        now at 0, 0 {ann}: knows(ann, ann), rain\n\
        w1 at 14.5, -6 {'Bo B', ann}: knows(ann, 'Bo B')\n\
        end at 14.5, 6\nnow -> w1\nnow -a-> now, end\nw1 -> end\n\
        me = ann\nmother('Bo B') = ann\nmother(ann) = ann\n";
    assert_eq!(read(EVERYTHING).unwrap().to_string(), expected);
    assert!(is_model(EVERYTHING) && !is_model("model -> p") && !is_model("model. ?- model."));
    for (formula, worlds) in [
        ("<a>rain", &[0][..]),
        ("[]false", &[2]),
        ("exists x. knows(me, x)", &[0, 1]),
        ("<>knows(mother(ann), 'Bo B')", &[0]),
    ] {
        assert_eq!(true_at(EVERYTHING, formula, Kind::K).unwrap(), worlds, "{formula}");
    }
}

#[test]
fn any_name_reads_back() {
    for name in ["at", "model", "[|]", "a`b", "'x y'", "\"it's\"", "$i", "%", "<b>", "p₁", "1", "é"]
    {
        let mut model = NamedModel::with_worlds(2);
        let own = || name.to_owned();
        model.worlds[0].name = own();
        model.move_world(0, (-0.1, 3.3));
        model.worlds[1].domain.insert(own());
        model.toggle_fact(1, (own(), vec![own()]));
        model.functions.insert((own(), vec![own()]), own());
        assert_eq!(read(&model.to_string()), Ok(model));
    }
}

#[test]
fn an_error_has_its_place() {
    let many = |line: fn(usize) -> String| String::from_iter((0..1100).map(line));
    let worlds = many(|at| format!("w{at}\n"));
    let individuals = many(|at| format!("w: p(a{at})\n"));
    let modalities = many(|at| format!("w -m{at}-> w\n"));
    let targets = Vec::from_iter((0..200).map(|at| format!("w{at}"))).join(",");
    let arrows = String::from_iter((0..200).map(|at| format!("w{at} -> {targets}\n")));
    let long = "% é\n".repeat(300_000);
    for (text, place, said) in [
        ("w0: p\nw1: ~q", (2, 5), "expected an atom, but found `~`"),
        ("w0: p q", (1, 7), "expected a comma"),
        ("w0 ->", (1, 6), "expected a world before the line ends"),
        ("w0 <- w1", (1, 4), "expected the end of the line"),
        ("w0 {}", (1, 5), "expected an individual"),
        ("w0: p(f(a))", (1, 8), "expected `)`"),
        ("w0: 'p", (1, 5), "expected an atom"),
        ("w0 at 1e9, 0", (1, 8), "expected `,`"),
        ("w0 at 501, 0", (1, 7), "between -500 and 500"),
        ("w0\nc = a\nc = b", (3, 1), "already has another value"),
        ("w0: p(c)\nc = a", (1, 7), "`c` is no individual"),
        ("model 3\nw0", (1, 1), "format 3"),
        ("% nothing", (1, 1), "no world"),
        (&worlds, (301, 1), "300 worlds"),
        (&individuals, (1001, 6), "1000 individuals"),
        (&modalities, (51, 3), "50 modalities"),
        (&arrows, (101, 6), "20000 arrows"),
        (&long, (209_716, 2), "1 MiB"),
    ] {
        let error = read(text).unwrap_err();
        assert!(error.message.contains(said), "{said}: {error:?}");
        assert_eq!(line_and_column(text, error.span.start), place, "{said}");
    }
}

#[test]
fn a_damaged_text_reads_back_or_fails_inside_itself() {
    let mut random = fastrand::Rng::with_seed(14);
    let signs = Vec::from_iter(EVERYTHING.chars());
    for _ in 0..3000 {
        let mut damaged = signs.clone();
        for _ in 0..2 {
            damaged[random.usize(..signs.len())] = signs[random.usize(..signs.len())];
        }
        let text = String::from_iter(damaged);
        match read(&text) {
            Ok(model) => assert_eq!(read(&model.to_string()), Ok(model), "{text}"),
            Err(error) => assert!(text.get(error.span.start..error.span.end).is_some(), "{text}"),
        }
    }
}

#[test]
fn arrows_follow_their_worlds() {
    let mut model = read("a -> b -> c -> a").unwrap();
    model.make_first(2);
    assert_eq!(model.to_string(), "model 1\nc\na\nb\nc -> a\na -> b\nb -> c\n");
    model.remove_world(1);
    assert_eq!(model.to_string(), "model 1\nc\nb\nb -> c\n");
}

#[test]
fn the_manuals_model_reads() {
    let manual = include_str!("../../../docs/models.md");
    let text = manual.split("```").find_map(|part| part.strip_prefix("kripke")).unwrap();
    assert_eq!(true_at(text, "wet(mother(me)) & <ann>wet(bo)", Kind::K), Ok(vec![0]));
}
