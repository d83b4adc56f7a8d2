//! The preview of Beamer frames: each in a border, as its last slide.

use super::{Canvas, pair};
use crate::export::listing::prose;
use crate::export::panel::{Panel, TITLE_POINTS};
use crate::export::picture::Tint;
use crate::export::typeset::Spaces;

/// In points, around the text of a frame.
const SIDE: f32 = 28.0;
const ABOVE: f32 = 36.0;
const BELOW: f32 = 14.0;

impl Canvas<'_> {
    /// Returns its height.
    pub(super) fn slide(&mut self, panel: &Panel, top: f32) -> f32 {
        let medium = self.medium;
        let [side, above, below] = [SIDE, ABOVE, BELOW].map(|points| points / medium.font_size);
        let size = (medium.width + 2.0 * side, above + medium.height + below);
        self.frame((size.0 / 2.0, top + size.1 / 2.0), size, 0.0, 1.0);
        self.body += &format!("<g fill=\"#{}\">", Tint::Accent.hex());
        let title_size = TITLE_POINTS / medium.font_size;
        self.line(&prose(&panel.title), (side / 3.0, top + above * 0.6), title_size, Spaces::Full);
        self.body += "</g>\n";
        let mut room = medium.height;
        if let Some(telling) = &panel.telling {
            room -= telling.height;
            let sentence = telling.slides.last().map_or(&[][..], |slide| &slide.sentence);
            for (line, number) in sentence.iter().zip(0_u8..) {
                let left = (size.0 - super::drawn_width(line) * telling.size) / 2.0;
                let down = (f32::from(number) * medium.line_height + 1.0) * telling.size;
                self.line(line, (left, top + above + room + down), telling.size, Spaces::Full);
            }
        }
        // Only when it is drawn is its size known, by which it is centred.
        let before = std::mem::take(&mut self.body);
        self.width = 0.0;
        let zoom = panel.zoom(medium);
        let height = (self.panel(panel, 0.0) - medium.block_gap) * zoom;
        let corner = ((size.0 - self.width * zoom) / 2.0, top + above + (room - height) / 2.0);
        let content = std::mem::replace(&mut self.body, before);
        self.body += &format!(
            "<g transform=\"translate({}) scale({zoom:.2})\">\n{content}</g>\n",
            pair(corner)
        );
        self.width = size.0;
        size.1
    }
}
