use std::path::Path;

use blockwise::internal::export::{FigureFormat, Options, Subject, export};
use blockwise::internal::figure::{Content, Figure, Graph, ProofFigure, Tree, View};
use blockwise::internal::kernel::{Derivation, Problem, Specification};
use blockwise::internal::notation::unicode;
use blockwise::internal::search::{self, Ending, Prover};
use blockwise::internal::syntax::parse;

pub const FIGURE_6: &str = "A | B.\nC | D.\nA -> F.\nC -> F.\nB & D -> F.\n?- F.";
pub const FIGURE_7: &str = "[](A | B).\n[](B -> A).\n[](C | D).\n[](D -> C).\n?- []A & []C.";
pub const WITNESS: &str =
    "[](exists x. p(x)).\n[](forall x. p(x) -> q(x)).\n?- [](exists y. q(y)).";

pub fn read(text: &str) -> Specification {
    match parse(text, None) {
        Ok(parsed) => parsed.specification,
        Err(errors) => panic!("{text}: {errors:?}"),
    }
}

pub fn problem(text: &str) -> Problem {
    Problem::new(&read(text), 0)
}

pub fn verdict(problem: Problem) -> Ending {
    let options = search::Options { max_steps: Some(20_000_000), ..search::Options::default() };
    Prover::new(problem, options).prove(&mut |_| true).verdict
}

pub fn proved(text: &str) -> ProofFigure {
    match verdict(problem(text)) {
        Ending::Proved(proof) => ProofFigure::new(Derivation::clone(&proof)),
        _ => panic!("not proved: {text}"),
    }
}

pub fn labelled(text: &str) -> ProofFigure {
    let options = search::Options {
        max_steps: Some(20_000_000),
        labelled: true,
        ..search::Options::default()
    };
    match Prover::new(problem(text), options).prove(&mut |_| true).verdict {
        Ending::Labelled(proof) => ProofFigure::of_labelled((*proof).clone()),
        _ => panic!("not proved: {text}"),
    }
}

pub fn figure(text: &str) -> Figure {
    proved(text).figure(&View::default())
}

pub fn refuted(text: &str) -> Graph {
    match verdict(problem(text)) {
        Ending::Refuted(countermodel) => Graph::of(&countermodel),
        _ => panic!("not refuted: {text}"),
    }
}

pub fn format(format: FigureFormat) -> Options {
    Options { format, ..Options::default() }
}

pub fn written(figure: &Figure, options: &Options) -> String {
    export(&[Subject::Proof(figure)], options).unwrap().text
}

/// The nodes of a tree in order, a link as its number in brackets.
pub fn sequents(tree: &Tree) -> Vec<String> {
    let contents = tree.nodes.iter().map(|node| match &node.content {
        Content::Sequent(sequent) => unicode(&sequent.pieces()),
        Content::Link(label) => format!("[{}]", unicode(label)),
        Content::Judgment(pieces) => unicode(pieces),
    });
    contents.collect()
}

/// Its proof has `n + 1` blocks and opens `n` worlds.
pub fn pairs(n: usize) -> String {
    let pair = |i| format!("[](a{i} | b{i}). [](b{i} -> a{i}).\n");
    let goals: Vec<_> = (0..n).map(|i| format!("[]a{i}")).collect();
    format!("{}?- {}.", (0..n).map(pair).collect::<String>(), goals.join(" & "))
}

/// Its proof is one block, more than `2 * n` inferences tall.
pub fn chain(n: usize) -> String {
    let links: String = (0..n).map(|i| format!("p{i} -> p{}.\n", i + 1)).collect();
    format!("p0.\n{links}?- p{n}.")
}

/// A specification with the evidence for each of its queries.
pub struct Case {
    specification: Specification,
    proofs: Vec<Figure>,
    countermodels: Vec<Graph>,
}

impl Case {
    pub fn new(text: &str, view: &View) -> Case {
        let specification = read(text);
        let (mut proofs, mut countermodels) = (Vec::new(), Vec::new());
        for query in 0..specification.queries.len() {
            match verdict(Problem::new(&specification, query)) {
                Ending::Proved(proof) => {
                    proofs.push(ProofFigure::new(Derivation::clone(&proof)).figure(view))
                }
                Ending::Refuted(countermodel) => countermodels.push(Graph::of(&countermodel)),
                Ending::Labelled(_) | Ending::Unknown { .. } => {}
            }
        }
        Case { specification, proofs, countermodels }
    }

    pub fn subjects(&self) -> Vec<Subject<'_>> {
        let mut subjects = vec![Subject::Specification(&self.specification)];
        subjects.extend(self.proofs.iter().map(Subject::Proof));
        subjects.extend(self.countermodels.iter().map(Subject::Countermodel));
        subjects
    }

    pub fn written(&self, options: &Options) -> String {
        export(&self.subjects(), options).unwrap().text
    }
}

/// Those of the page's menu.
pub fn examples() -> Vec<Case> {
    example_texts().iter().map(|text| Case::new(text, &View::default())).collect()
}

pub fn example_texts() -> Vec<String> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../static/examples");
    let files = std::fs::read_dir(folder).unwrap();
    let mut paths: Vec<_> = files.map(|file| file.unwrap().path()).collect();
    paths.retain(|path| path.extension().is_some_and(|extension| extension == "sclp"));
    paths.sort();
    assert!(paths.len() >= 12);
    paths.into_iter().map(|path| std::fs::read_to_string(path).unwrap()).collect()
}

/// Statements without a query. Their proofs and searches are too tall for one frame.
pub const WEATHER: &str = "modality ann, bob: S4.\n[ann](rain | snow | hail).\n[ann](rain -> wet).
[ann](snow -> cold).\n[ann](hail -> cold).\n[ann](cold -> wet).\n[bob](late | lost).
[bob](late -> sorry).\n[bob](lost -> sorry).\n";
