//! Beamer frames with titles and sentences, as an audience sees them.

use blockwise::internal::export::{FigureFormat, Options, Subject, Worksheet, export, preview};
use blockwise::internal::figure::{Context, Lines, ProofFigure, Scope, Stride, View};
use blockwise::internal::kernel::{Derivation, Place, Problem};
use blockwise::internal::report::{Evidence, draw};
use blockwise::internal::search::Ending;

use crate::names::MARKUP;
use crate::support::*;
use crate::tex::{compiles, document, squeezed};

const PLANNING: &str = include_str!("../../../static/examples/planning.sclp");

fn frames() -> Options {
    format(FigureFormat::Beamer)
}

fn by_block() -> Options {
    Options { overlays: Stride::Block, ..frames() }
}

fn view(text: &str) -> View {
    View { lines: Lines::of(text), ..View::default() }
}

fn deck(proof: &ProofFigure, text: &str, view: &View, options: &Options) -> String {
    written(&options.figure_of(proof, view, text), options)
}

fn slides(deck: String) -> Vec<String> {
    compiles(&document("{beamer}", "", &[deck])).pages()
}

fn says(slide: &str, words: &str) -> bool {
    slide.contains(&squeezed(words))
}

fn closing(proof: &ProofFigure, text: &str, view: &View) -> Option<String> {
    Some(proof.narrated(view, text).narration?.closing?.to_string())
}

#[test]
fn each_step_of_figure_7_has_a_slide_with_its_sentence_and_no_later_step() {
    let proof = proved(FIGURE_7);
    let slides = slides(deck(&proof, FIGURE_7, &view(FIGURE_7), &frames()));
    let [problem, opening, steps @ .., last] = &slides[..] else { panic!("{slides:?}") };
    assert!(says(problem, "Logic: S4") && says(problem, "Line 4. Given"), "{problem}");
    assert!(says(opening, "The end-sequent") && !says(opening, "(restart)"), "{opening}");
    assert!(says(last, "the query is proved"), "{last}");
    assert_eq!(steps.len(), proof.steps().len());
    for (slide, &place) in steps.iter().zip(proof.steps()) {
        assert!(says(slide, "Proof of"), "{slide}");
        let sentence = proof.explain(place, FIGURE_7).sentence.to_string();
        let is_plain = |word: &&str| word.chars().all(|it| it.is_ascii_lowercase());
        assert!(sentence.split(' ').filter(is_plain).all(|word| says(slide, word)), "{slide}");
        let is_decide = |it: &&Place| proof.stride_of(**it) == Stride::Decide;
        let decides = proof.steps().iter().filter(is_decide).filter(|&&it| it <= place);
        let in_block = decides.clone().filter(|it| it.block == place.block).count();
        let shown = slide.matches("(decide)").count();
        assert!((in_block..=decides.count()).contains(&shown), "{place:?}: {slide}");
    }
}

#[test]
fn a_restart_is_seen_with_its_origin_and_a_case_is_canceled_only_by_its_axiom() {
    for text in [FIGURE_6, FIGURE_7] {
        let proof = proved(text);
        let slides = slides(deck(&proof, text, &view(text), &frames()));
        let blocks = proof.sclp().unwrap().blocks();
        for (slide, place) in slides[2..].iter().zip(proof.steps()).filter(|it| it.1.block > 0) {
            let is_canceled = blocks[place.block].canceling_axiom().unwrap() <= place.inference;
            assert_eq!(says(slide, "not yet canceled"), !is_canceled, "{place:?}: {slide}");
            assert!(says(slide, "canceled") && says(slide, "case"), "{slide}");
            // Its own restart, and that at the root of the block below.
            assert!(place.inference > 0 || slide.matches("(restart)").count() >= 2, "{slide}");
        }
    }
}

#[test]
fn a_bare_deck_and_a_worksheet_say_nothing() {
    let proof = proved(FIGURE_7);
    let bare = deck(&proof, FIGURE_7, &View::default(), &Options { bare: true, ..frames() });
    assert!(["bwSays", "bwTitle", "color", "case"].iter().all(|it| !bare.contains(it)), "{bare}");
    let worksheet = Options { worksheet: Worksheet::Sequents, ..frames() };
    assert!(!deck(&proof, FIGURE_7, &View::default(), &worksheet).contains("bwSays"));
}

#[test]
fn a_frame_spells_out_each_line_that_its_rules_cite() {
    let compact = View { is_compact: true, ..view(FIGURE_6) };
    let slides = slides(deck(&proved(FIGURE_6), FIGURE_6, &compact, &frames()));
    let cited = |slide: &String| {
        let numbers = slide.split("byline").skip(1).filter_map(|it| it.chars().next());
        numbers.inspect(|it| assert!(says(slide, &format!("line {it} :")), "{slide}")).count()
    };
    assert!(slides.iter().map(cited).sum::<usize>() > 5);
}

#[test]
fn the_last_slide_has_the_answer_and_only_a_whole_proof_has_one() {
    let said = |text| closing(&proved(text), text, &view(text)).unwrap();
    let plan = "a = dunk(left) in block 1 and a = dunk(right) in block 2.";
    assert!(said(PLANNING).ends_with(plan), "{}", said(PLANNING));
    assert!(said("p(b) | p(c). ?- p(X).").ends_with("Answer: X = b or X = c."));
    // These quantifiers ask for nothing.
    for text in
        ["p(a). (exists x. p(x)) -> q. ?- q.", "[]p(a). ?- [](((exists x. p(x)) -> q) -> q)."]
    {
        assert!(said(text).ends_with("is proved."), "{}", said(text));
    }
    let partial = [
        View { step: Some(25), ..View::default() },
        View { scope: Scope::Block(1), ..View::default() },
    ];
    assert!(partial.iter().all(|view| closing(&proved(FIGURE_7), FIGURE_7, view).is_none()));
}

#[test]
fn no_line_of_a_tableau_is_alone_on_a_frame() {
    for length in 5..14 {
        let text = format!("logic K. ?- {}(p -> p).", "[]".repeat(length));
        let tableau = View { as_tableau: true, ..view(&text) };
        for bare in [false, true] {
            let deck = deck(&labelled(&text), &text, &tableau, &Options { bare, ..frames() });
            let forests = Vec::from_iter(deck.split(r"\begin{forest}").skip(1));
            assert!(length < 13 || forests.len() > 1);
            for forest in forests {
                let rows = forest.split(r"\end{forest}").next().unwrap().lines();
                let formulas = rows.filter(|row| row.contains("w_"));
                assert!(formulas.count() >= 2, "{length}: {forest}");
            }
        }
    }
}

#[test]
fn a_tableau_cites_no_lines_but_its_own() {
    let text = "logic K.\n\n\nglobal: p.\n?- []p.";
    let said = |as_tableau| {
        let deck = deck(&labelled(text), text, &View { as_tableau, ..view(text) }, &frames());
        squeezed(&deck).matches("Line4").count()
    };
    assert_eq!((said(false), said(true)), (2, 0));
}

/// Those of the menu that are proved, in blocks and as tableaux.
fn example_decks(options: &Options) -> Vec<String> {
    let mut decks = Vec::new();
    for text in example_texts() {
        let (proof, as_tableau) = match verdict(Problem::new(&read(&text), 0)) {
            Ending::Proved(proof) => (ProofFigure::new(Derivation::clone(&proof)), false),
            Ending::Labelled(proof) => (ProofFigure::of_labelled((*proof).clone()), true),
            _ => continue,
        };
        decks.push(deck(&proof, &text, &View { as_tableau, ..view(&text) }, options));
    }
    decks
}

#[test]
fn every_example_fits_a_slide_of_either_shape() {
    for (class, width) in [("{beamer}", "slide"), ("[aspectratio=169]{beamer}", "wide-slide")] {
        let options = Options { text_width: width.parse().ok(), ..by_block() };
        compiles(&document(class, "", &example_decks(&options)));
    }
}

#[test]
fn every_view_and_awkward_names_compile() {
    let views = [
        View { context: Context::Full, herbrand_terms: true, ..View::default() },
        View { step: Some(0), ..View::default() },
        View {
            step: Some(9),
            folded: [Place { block: 0, inference: 4 }].into(),
            ..View::default()
        },
        View { folded: [Place { block: 1, inference: 0 }].into(), ..View::default() },
        View { scope: Scope::Subtree(Place { block: 1, inference: 2 }), ..View::default() },
        View { is_compact: true, names_lines: true, ..view(FIGURE_7) },
    ];
    let seven = proved(FIGURE_7);
    let mut decks = Vec::from(views.map(|view| deck(&seven, FIGURE_7, &view, &by_block())));
    let quoted = MARKUP.map(|name| format!("q | '{name}'. q -> '{name}'. ?- '{name}'."));
    for text in quoted.into_iter().chain([chain(20), pairs(5)]) {
        decks.push(deck(&proved(&text), &text, &view(&text), &by_block()));
    }
    compiles(&document("{beamer}", r"\usepackage[french]{babel}", &decks));
}

#[test]
fn a_proof_that_fits_only_bare_frames_gets_them_with_a_warning() {
    let (text, view) = (pairs(3), View { context: Context::Full, ..View::default() });
    let file = |height: &str, bare| {
        let (text_width, text_height) = ("5cm".parse().ok(), height.parse().ok());
        let options = Options { bare, text_width, text_height, ..frames() };
        let figure = options.figure_of(&proved(&text), &view, &text);
        export(&[Subject::Proof(&figure)], &options).unwrap()
    };
    let (low, high) = (file("150pt", false), file("170pt", false));
    assert!(low.text == file("150pt", true).text && low.warnings[0].contains("bare"));
    assert!(high.text.contains("bwSays") && high.warnings.is_empty());
}

#[test]
fn a_preview_has_the_frames_and_the_parts_of_its_file() {
    for options in [frames(), format(FigureFormat::Ebproof), format(FigureFormat::MathJax2)] {
        let figure = options.figure_of(&proved(PLANNING), &view(PLANNING), PLANNING);
        let subjects = [Subject::Proof(&figure)];
        let file = export(&subjects, &options).unwrap().text;
        let boxes = [r"\begin{frame}", r"\bwBlock{", r"\fbox{$"].map(|it| file.matches(it).count());
        let definitions = usize::from(options.format.is_latex());
        let drawn = preview(&subjects, &options).unwrap().matches(" rx=").count();
        assert_eq!(drawn, boxes.iter().sum::<usize>() - definitions, "{:?}", options.format);
    }
}

#[cfg(all(unix, feature = "cli"))]
#[test]
fn the_lecture_of_the_manual_compiles() {
    let manual = include_str!("../../../docs/slides.md");
    let block = |kind| manual.split(kind).nth(1).unwrap().split("```").next().unwrap();
    let folder = tempfile::tempdir().unwrap();
    let examples = concat!(env!("CARGO_MANIFEST_DIR"), "/../static");
    std::os::unix::fs::symlink(examples, folder.path().join("static")).unwrap();
    let command = env!("CARGO_BIN_EXE_blockwise");
    let script = format!("blockwise() {{ '{command}' \"$@\"; }}\n{}", block("```sh\n"));
    let mut shell = std::process::Command::new("sh");
    assert!(shell.args(["-ec", &script]).current_dir(&folder).output().unwrap().status.success());
    let input = format!("\\input{{{}/", folder.path().display());
    let slides = compiles(&block("```latex\n").replace(r"\input{", &input)).pages();
    assert!(manual.contains(&format!("{} slides", slides.len())), "{}", slides.len());
    for said in ["case B, canceled", "51 steps against 121", "Steps of search", "dunk(right) in"] {
        assert!(slides.iter().any(|slide| says(slide, said)), "{said}");
    }
}

fn wide() -> Options {
    Options { text_width: "wide-slide".parse().ok(), ..frames() }
}

#[test]
fn a_countermodel_names_its_query_and_logic_unless_it_is_bare() {
    let file = |query: &str, options: &Options| {
        let text = format!("{WEATHER}?- {query}.");
        let Ending::Refuted(model) = verdict(problem(&text)) else { panic!("{query}") };
        let evidence = [Evidence::Countermodel(&model)];
        let plain = export(&[Subject::Countermodel(&refuted(&text))], options).unwrap().text;
        (draw(&text, None, &evidence, &View::default(), options).unwrap().text, plain)
    };
    let long = "[ann]rain & [bob](late -> lost) & [ann](snow -> hail) & [bob](sorry -> omega)";
    let slides = slides(["[ann]rain", long].map(|it| file(it, &frames()).0).concat());
    let [short, long] = &slides[..] else { panic!("{slides:?}") };
    assert!(says(short, "Countermodel of") && says(short, "Logic: S4"), "{short}");
    assert!(!says(short, "Query:") && says(long, "Query:") && says(long, "omega"), "{long}");
    for options in [Options { bare: true, ..frames() }, format(FigureFormat::Ebproof)] {
        let (drawn, plain) = file("[ann]rain", &options);
        assert_eq!(drawn, plain);
    }
}

#[test]
fn a_case_has_one_heading_on_a_frame_and_its_restart_keeps_its_premise() {
    let text = format!("{WEATHER}?- [ann]wet & [bob]sorry.");
    assert!(!deck(&proved(&text), &text, &view(&text), &wide()).contains("2.1"));
    for length in 2..8 {
        let links: String = (0..length).map(|i| format!("p{i} -> p{}.\n", i + 1)).collect();
        let text = format!("p{length} | p0.\n{links}?- p{length}.");
        for frame in deck(&proved(&text), &text, &view(&text), &wide()).split(r"\begin{frame}") {
            assert!(frame.matches(r"\rlap{\textcolor{bwCase}").count() <= 1, "{frame}");
        }
    }
}

#[test]
fn a_title_has_the_beginning_of_a_long_query() {
    let text = "modality ann, bob: S4.
        ?- <ann>(p|q) & [ann](p->r) & [ann](q->r) -> <ann>r & ([bob]p -> [bob][bob]p).";
    let view = View { as_tableau: true, ..view(text) };
    let deck = deck(&labelled(text), text, &view, &by_block());
    let is_short = |title: &str| title.contains("Proof of") && title.contains("dots");
    assert!(deck.lines().filter(|it| it.starts_with(r"\bwTitle")).all(is_short), "{deck}");
    assert!(slides(deck).iter().all(|slide| says(slide, "Proof of")));
}
