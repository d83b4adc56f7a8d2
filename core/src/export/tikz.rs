//! A countermodel or a picture in TikZ.

use super::diagram::{Diagram, Plate, Point};
use super::medium::Medium;
use super::picture::{Element, Pen, Picture};
use crate::notation::Latex;

/// The factor by which a diagram fits the page.
pub fn shrinking(diagram: &Diagram, medium: &Medium) -> f32 {
    (medium.width / diagram.size.0).min(medium.height / diagram.size.1).min(1.0)
}

fn point((x, y): Point) -> String {
    format!("({x:.2}, {y:.2})")
}

pub fn worlds(diagram: &Diagram, medium: &Medium, latex: &mut Latex) -> String {
    let em = medium.font_size;
    let scale = match shrinking(diagram, medium) {
        1.0 => String::new(),
        factor => format!(" scale={:.3}, transform shape,", factor - 0.001),
    };
    let mut out = format!(
        "\\begin{{tikzpicture}}[x={em}pt, y=-{em}pt, inner sep=0pt,{scale}\n    \
         world/.style={{draw, rounded corners=4pt}}, modality/.style={{fill=white}}]\n  \
         \\useasboundingbox (0, 0) rectangle {};\n",
        point(diagram.size)
    );
    let mut node = |style: &str, plate: &Plate| {
        let lines: Vec<String> = plate.lines.iter().map(|line| line.latex(latex)).collect();
        let (width, height) = (plate.size.0 * em, plate.size.1 * em);
        format!(
            "  \\node[{style}, minimum width={width:.1}pt, minimum height={height:.1}pt]\n    \
             at {} {{$\\bwLines{{{}}}$}};\n",
            point(plate.centre),
            lines.join(r" \\ ")
        )
    };
    for (index, world) in diagram.worlds.iter().enumerate() {
        out.push_str(&node(if index < diagram.heavy { "world, thick" } else { "world" }, world));
    }
    for curve in &diagram.arrows {
        let [tail, first, second, head] = curve.0.map(point);
        out.push_str(&format!(
            "  \\draw[-stealth] {tail} .. controls {first} and {second} .. {head};\n"
        ));
    }
    for label in &diagram.labels {
        out.push_str(&node("modality", label));
    }
    out + "\\end{tikzpicture}%\n"
}

pub fn picture(picture: &Picture, medium: &Medium, latex: &mut Latex) -> String {
    let em = medium.font_size;
    let mut out = format!(
        "\\begin{{tikzpicture}}[x={em}pt, y=-{em}pt, inner sep=0pt, anchor=base west]\n  \
         \\useasboundingbox (0, 0) rectangle {};\n",
        point(picture.size)
    );
    let draw = |pen: &Pen| {
        let fill = pen.fill.map_or(String::new(), |tint| format!(", fill={}", tint.name()));
        let dashes = if pen.is_dashed { ", densely dashed" } else { "" };
        format!("draw[{}, line width={}{fill}{dashes}]", pen.tint.name(), medium.points(pen.width))
    };
    for element in &picture.elements {
        let command = match element {
            Element::Path(points, pen) => {
                let mut points = Vec::from_iter(points.iter().copied().map(point));
                if let [first, _, .., last] = &mut points[..]
                    && first == last
                {
                    *last = "cycle".to_owned();
                }
                format!("{} {}", draw(pen), points.join(" -- "))
            }
            Element::Circle(centre, radius, pen) => {
                format!("{} {} circle ({})", draw(pen), point(*centre), medium.points(*radius))
            }
            Element::Text(start, line, tint) => {
                format!("node[{}] at {} {{${}$}}", tint.name(), point(*start), line.latex(latex))
            }
        };
        out += &format!("  \\{command};\n");
    }
    out + "\\end{tikzpicture}%\n"
}
