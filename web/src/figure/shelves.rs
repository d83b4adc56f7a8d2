//! Blocks side by side, on shelves that are filled from the lowest. Lengths are in ems.

use super::block::{Band, stack};
use super::layout::PlacedTree;
use crate::shared::Shared;

/// A block on its own, with the room that it needs.
#[derive(Clone)]
pub struct Tile {
    pub block: usize,
    pub band: Band,
    pub width: f32,
}

impl Tile {
    pub fn new(block: usize, layout: PlacedTree) -> Tile {
        let layout = Shared::new(layout);
        let (mut bands, width) = stack([&layout].into_iter(), f32::INFINITY, 0.0);
        // Beside the highest of several parts, the heading would seem to be that part's.
        if !layout.joints.is_empty() {
            bands[0].heading_left = 0.0;
        }
        Tile { block, band: bands.remove(0), width }
    }
}

fn width_of(shelf: &[Tile]) -> f32 {
    shelf.iter().map(|tile| tile.width).sum()
}

fn height_of(shelf: &[Tile]) -> f32 {
    shelf.iter().map(|tile| tile.band.height).fold(0.0, f32::max)
}

pub struct Shelves<'a>(Vec<&'a [Tile]>);

impl<'a> Shelves<'a> {
    /// Each holds as many as fit in the width, and at least one.
    pub fn new(mut tiles: &'a [Tile], width: f32) -> Shelves<'a> {
        let mut shelves = Vec::new();
        while !tiles.is_empty() {
            let more = (2..=tiles.len()).take_while(|&count| width_of(&tiles[..count]) <= width);
            let (shelf, rest) = tiles.split_at(1 + more.count());
            shelves.push(shelf);
            tiles = rest;
        }
        Shelves(shelves)
    }

    pub fn size(&self) -> (f32, f32) {
        let add = |(width, height): (f32, f32), shelf: &&[Tile]| {
            (width.max(width_of(shelf)), height + height_of(shelf))
        };
        self.0.iter().fold((0.0, 0.0), add)
    }

    /// The blocks of a shelf share out what is left of the width.
    pub fn bands(&self, width: f32, top: f32) -> Vec<(usize, Band)> {
        let (mut bands, mut bottom) = (Vec::new(), self.size().1);
        for shelf in &self.0 {
            let (height, spare) =
                (height_of(shelf), (width - width_of(shelf)) / shelf.len() as f32);
            let mut start = 0.0;
            bottom -= height;
            for Tile { block, band, width } in *shelf {
                let (left, heading_left) =
                    (band.left + spare / 2.0, band.heading_left + spare / 2.0);
                // Rounding must not leave the highest shelf a hair below the top.
                let top = top + if bottom < 0.01 { 0.0 } else { bottom };
                let column = Some((start, width + spare));
                bands.push((
                    *block,
                    Band { top, height, left, heading_left, column, ..band.clone() },
                ));
                start += width + spare;
            }
        }
        bands
    }
}
