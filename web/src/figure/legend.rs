//! The statements that a figure calls by their lines, spelled out. Lengths are in ems.

use blockwise::internal::layout::Line;
use blockwise::internal::notation::{Piece, words};
use yew::prelude::*;

use super::inference::em;
use super::layout::LONGEST_LINE;
use crate::math::{self, glyphs};
use crate::shared::Shared;

// These must agree with figure.css.
const LINE: f32 = 1.5;
const INDENT: f32 = 1.5;
const PADDING: f32 = 0.4;

#[derive(Clone, PartialEq)]
pub struct Legend {
    /// The lines of each statement.
    statements: Shared<Vec<Vec<Line>>>,
    columns: usize,
    pub width: f32,
    pub height: f32,
}

impl Default for Legend {
    fn default() -> Legend {
        Legend::new(Vec::new(), 0.0)
    }
}

impl Legend {
    pub fn new(statements: Vec<Vec<Piece>>, room: f32) -> Legend {
        let measure = |line: &Line| math::width(&line.pieces);
        let broken = |pieces| Line::of(pieces).wrapped(room.min(LONGEST_LINE) - INDENT, measure);
        let statements = Vec::from_iter(statements.into_iter().map(broken));
        let lines = statements.iter().flatten();
        let width = lines.clone().map(|line| measure(line) + INDENT).fold(0.0, f32::max);
        let padding = if statements.is_empty() { 0.0 } else { 2.0 * PADDING };
        let height = lines.count() as f32 * LINE + padding;
        Legend { statements: Shared::new(statements), columns: 1, width, height }
    }

    /// In as many columns as there is room for, to save height.
    pub fn abreast(statements: Vec<Vec<Piece>>, room: f32) -> Legend {
        let mut legend = Legend::new(statements, room);
        let columns = legend.statements.len().min((room / legend.width) as usize);
        if columns > 1 {
            let rows = legend.statements.chunks(columns);
            let lines: usize = rows.filter_map(|row| row.iter().map(Vec::len).max()).sum();
            legend.height = lines as f32 * LINE + 2.0 * PADDING;
            (legend.columns, legend.width) = (columns, legend.width * columns as f32);
        }
        legend
    }

    /// Yew loses its place when a block is added before a component that draws nothing.
    pub fn draw(&self, top: f32) -> Html {
        html! { if !self.statements.is_empty() { <LegendView legend={self.clone()} {top} /> } }
    }
}

#[derive(PartialEq, Properties)]
struct LegendProps {
    legend: Legend,
    top: f32,
}

#[component]
fn LegendView(LegendProps { legend, top }: &LegendProps) -> Html {
    let statement = |lines: &Vec<Line>| {
        let spoken = Vec::from_iter(lines.iter().map(|line| words(&line.pieces))).join(" ");
        let line = |line: &Line| html! { <div aria-hidden="true">{ glyphs(&line.pieces) }</div> };
        html! { <li>{ for lines.iter().map(line) }<span class="spoken">{ spoken }</span></li> }
    };
    html! {
        <ul class="named-statements" aria-label="Statements by line" style={format!("top:{};--columns:{}", em(*top), legend.columns)}>
            { for legend.statements.iter().map(statement) }
        </ul>
    }
}
