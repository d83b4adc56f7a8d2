//! A picture in SVG.

use super::{Canvas, pair, units};
use crate::export::picture::{Element, Pen, Picture};
use crate::export::typeset::Spaces;

fn style(pen: &Pen) -> String {
    let fill = pen.fill.map_or("none".to_owned(), |tint| format!("#{}", tint.hex()));
    let dashes = if pen.is_dashed { " stroke-dasharray=\"330 250\"" } else { "" };
    let (stroke, width) = (pen.tint.hex(), units(pen.width));
    format!("fill=\"{fill}\" stroke=\"#{stroke}\" stroke-width=\"{width}\"{dashes}")
}

impl Canvas<'_> {
    /// Returns its height.
    pub(super) fn picture(&mut self, picture: &Picture, top: f32) -> f32 {
        for element in &picture.elements {
            match element {
                Element::Path(points, pen) => {
                    let points = Vec::from_iter(points.iter().map(|&(x, y)| pair((x, top + y))));
                    let end = if points.first() == points.last() { "z" } else { "" };
                    self.body +=
                        &format!("<path d=\"M{}{end}\" {}/>\n", points.join("L"), style(pen));
                }
                Element::Circle((x, y), radius, pen) => {
                    let [x, y, radius] = [*x, top + y, *radius].map(units);
                    let style = style(pen);
                    self.body +=
                        &format!("<circle cx=\"{x}\" cy=\"{y}\" r=\"{radius}\" {style}/>\n");
                }
                Element::Text((x, y), line, tint) => {
                    self.body += &format!("<g fill=\"#{}\">", tint.hex());
                    self.line(line, (*x, top + y), 1.0, Spaces::Full);
                    self.body += "</g>\n";
                }
            }
        }
        self.width = self.width.max(picture.size.0);
        picture.size.1
    }
}
