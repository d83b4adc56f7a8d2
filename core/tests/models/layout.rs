//! Nothing in the drawing of a model lies on anything else.

use blockwise::internal::figure::Graph;
use blockwise::internal::kernel::{Kind, Regime};
use blockwise::internal::layout::{Curve, Diagram, Plate, Point, Ruler};
use blockwise::internal::modelling::{Arrows, ArrowsShown, Frames, read};
use blockwise::internal::notation::unicode;
use fastrand::Rng;

/// About as on the page.
const RULER: Ruler = Ruler {
    width_of: &|line| 0.5 * unicode(&line.pieces).chars().count() as f32,
    line_height: 1.4,
    world_widths: (6.7, 11.0),
};

fn graph(text: &str, is_placed: bool) -> Graph {
    let mut model = read(text).unwrap();
    let frames = Frames::new(&model, &Regime::new(Kind::K), Arrows::AsTheyStand);
    if is_placed {
        model.place_all(&frames, &RULER, 40.0);
    }
    model.graph(&frames, ArrowsShown::Given)
}

fn points(Curve(controls): &Curve) -> Vec<Point> {
    let at = |step| {
        let (t, s) = (step as f32 / 200.0, 1.0 - step as f32 / 200.0);
        let weights = [s * s * s, 3.0 * s * s * t, 3.0 * s * t * t, t * t * t];
        controls
            .iter()
            .zip(weights)
            .fold((0.0, 0.0), |(x, y), (it, w)| (x + w * it.0, y + w * it.1))
    };
    (0..=200).map(at).collect()
}

fn covers(plate: &Plate, (x, y): Point, (width, height): Point) -> bool {
    2.0 * (plate.centre.0 - x).abs() < plate.size.0 + width - 0.1
        && 2.0 * (plate.centre.1 - y).abs() < plate.size.1 + height - 0.1
}

fn distance(a: Point, b: Point) -> f32 {
    (a.0 - b.0).hypot(a.1 - b.1)
}

fn faults(graph: &Graph, diagram: &Diagram) -> Vec<String> {
    let name = |edge: usize| format!("{} → {}", graph.edges[edge].from, graph.edges[edge].to);
    let labelled = (0..graph.edges.len()).filter(|&it| !graph.edges[it].label.is_empty());
    let labels = labelled.zip(&diagram.labels);
    let labels = labels.map(|(edge, it)| (format!("the label of {}", name(edge)), Some(edge), it));
    let worlds =
        diagram.worlds.iter().enumerate().map(|(at, it)| (format!("world {at}"), None, it));
    let plates = Vec::from_iter(worlds.chain(labels));
    let lines = Vec::from_iter(diagram.arrows.iter().map(points));
    let mut faults = Vec::new();
    for (at, (own, edge, plate)) in plates.iter().enumerate() {
        let under = plates[..at].iter().filter(|it| covers(plate, it.2.centre, it.2.size));
        faults.extend(under.map(|other| format!("{own} lies on {}", other.0)));
        for (arrow, line) in lines.iter().enumerate() {
            // A label stands on its own arrow, but not on the head.
            let line = if *edge == Some(arrow) { &line[200..] } else { line };
            if line.iter().any(|&point| covers(plate, point, (0.0, 0.0))) {
                faults.push(format!("{own} lies on {}", name(arrow)));
            }
        }
    }
    for (arrow, line) in lines.iter().enumerate() {
        let is_loop = graph.edges[arrow].from == graph.edges[arrow].to;
        if !is_loop && distance(line[0], line[200]) < 1.0 {
            faults.push(format!("{} is too short to see", name(arrow)));
        }
        for (other, along) in lines.iter().enumerate().filter(|it| it.0 != arrow) {
            let is_near = |&&it: &&Point| along.iter().any(|&point| distance(it, point) < 0.12);
            if line.iter().step_by(5).filter(is_near).count() > if is_loop { 0 } else { 20 } {
                faults.push(format!("{} lies on {}", name(arrow), name(other)));
            }
        }
    }
    faults
}

/// As a countermodel is drawn on a laptop and on a phone, and as the editor draws it.
fn faults_of(text: &str) -> Vec<String> {
    let (free, placed) = (graph(text, false), graph(text, true));
    let drawn = [
        ("wide", &free, Diagram::within(&free, &RULER, 60.0)),
        ("narrow", &free, Diagram::within(&free, &RULER, 26.0)),
        ("edited", &placed, Diagram::new(&placed, &RULER, true)),
    ];
    let told = |(how, graph, diagram): &(&str, &Graph, Diagram)| {
        Vec::from_iter(faults(graph, diagram).iter().map(|it| format!("{how}: {it} in {text}")))
    };
    drawn.iter().flat_map(told).collect()
}

fn random_model(random: &mut Rng, is_placed: bool) -> String {
    let count = random.usize(2..=6);
    let mut text = String::new();
    for world in 0..count {
        let facts = Vec::from_iter((0..random.usize(..3).pow(3)).map(|it| format!("fact{it}")));
        let facts =
            if facts.is_empty() { String::new() } else { format!(": {}", facts.join(", ")) };
        let place = format!(" at {}, {}", world % 3 * 11, world / 3 * 7 + random.usize(..2));
        text += &format!("w{world}{}{facts}; ", if is_placed { &place } else { "" });
    }
    let arrows = [&["->"][..], &["-a->", "-b->"], &["-ann->", "-bob->"]][random.usize(..3)];
    for _ in 0..random.usize(count..=2 * count) {
        let (from, to) = (random.usize(..count), random.usize(..count));
        text += &format!("w{from} {} w{to}; ", arrows[random.usize(..arrows.len())]);
    }
    text
}

#[test]
fn crossing_arrows_loops_and_grown_worlds_hide_nothing() {
    let square = "s at 0, 0; t at 11, 0; u at 0, 6.5; v at 11, 6.5";
    let grown =
        "s at 0, 0: raining, snowing, freezing, blowing, thawing, hailing; t at 0, 4; s -a-> t";
    let texts =
        [format!("{square}; s -a-> v; t -b-> u"), format!("{square}; s -> u -> u"), grown.into()];
    assert_eq!(Vec::from_iter(texts.iter().flat_map(|it| faults_of(it))), [""; 0]);
}

#[test]
fn nothing_lies_on_anything_else_in_random_models() {
    let mut random = Rng::with_seed(20);
    let texts = (0..300).map(|index| random_model(&mut random, index % 3 == 0));
    let faults = Vec::from_iter(texts.flat_map(|it| faults_of(&it)));
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn a_label_on_a_crossing_is_found() {
    let graph = graph("s at 0, 0; t at 11, 0; u at 0, 7; v at 11, 7; s -a-> v; t -b-> u", true);
    let mut diagram = Diagram::new(&graph, &RULER, true);
    diagram.labels[1].centre = diagram.labels[0].centre;
    assert_eq!(
        faults(&graph, &diagram),
        ["the label of 1 → 2 lies on the label of 0 → 3", "the label of 1 → 2 lies on 0 → 3"]
    );
}
