//! What can be exported, and its division into panels that each fit a page.

use super::deck::{self, Telling};
use super::diagram::{Diagram, Ruler};
use super::fit::fit;
use super::line::Line;
use super::medium::{FRAME_FONTS, Medium};
use super::picture::Picture;
use super::sheet::{Sheet, restyled, sheets};
use super::tableau::{self, TableauPart};
use super::{ExportError, FigureFormat, Options, Worksheet, chart, growth, listing, map, tikz};
use crate::figure::search::{Growth, Map, SearchFigure};
use crate::figure::{
    Chart, Figure, Graph, Narration, Phrase, Prose, declarations, statement_legend,
};
use crate::kernel::{Problem, Specification};
use crate::notation::{Names, Piece, Printer, Sign};

#[derive(Clone, Copy)]
pub enum Subject<'a> {
    Proof(&'a Figure),
    Countermodel(&'a Graph),
    /// A countermodel with the problem that it refutes, which a frame names.
    Refutation(&'a Graph, &'a Problem),
    Specification(&'a Specification),
    Chart(&'a Chart),
    Search(&'a SearchFigure),
}

impl Subject<'_> {
    pub(super) fn is_for_lecture(&self) -> bool {
        matches!(self, Subject::Search(_) | Subject::Proof(Figure { narration: Some(_), .. }))
    }

    /// Of its frames.
    fn title(&self) -> Prose {
        let words = match self {
            Subject::Proof(Figure { narration: Some(it), .. }) => return it.title.clone(),
            Subject::Refutation(_, problem) if !problem.typed().conclusions.is_empty() => {
                return Prose::new("Countermodel of {}", [query(problem)]);
            }
            Subject::Proof(_) => "",
            Subject::Countermodel(graph) if graph.claim.0.is_empty() => "Model",
            Subject::Countermodel(_) | Subject::Refutation(..) => "Countermodel",
            Subject::Specification(_) => "Specification",
            Subject::Chart(_) => "Where the query holds",
            Subject::Search(SearchFigure::Map(_)) => "Map of the search",
            Subject::Search(SearchFigure::Comparison(..)) => "Modular and global restarts",
            Subject::Search(SearchFigure::Growth(_)) => Growth::TITLE,
        };
        Prose::new(words, [])
    }
}

fn query(problem: &Problem) -> Vec<Piece> {
    let names = Names::default();
    let printer = Printer::of(problem, &names);
    let goals = problem.typed().conclusions.iter().map(|it| printer.formula(it.formula));
    Vec::from_iter(goals).join(&Piece::from(Sign::Comma))
}

/// Cuts off the formula that ends a title, if that would take a second line. Returns whether it did.
fn shorten(title: &mut Prose, medium: &Medium) -> bool {
    let room = medium.width * medium.font_size / TITLE_POINTS;
    let excess = medium.width_of(&listing::prose(title)) - room;
    let Some(Phrase::Math(pieces)) = title.0.last_mut().filter(|_| excess > 0.0) else {
        return false;
    };
    let line = Line::of(&**pieces);
    let parts = medium.wrapped(&line, medium.width_of(&line) - excess - ELLIPSIS_WIDTH);
    *pieces = [&parts[0].pieces[..], &[Sign::Ellipsis.into()]].concat();
    true
}

/// A page, or less.
pub struct Panel {
    pub drawing: Drawing,
    /// Lines of mathematics below the drawing, flush left. Those that go on with the line before
    /// are indented.
    pub lines: Vec<(Line, bool)>,
    /// Only a frame has one.
    pub title: Prose,
    pub telling: Option<Telling>,
}

pub enum Drawing {
    None,
    /// From top to bottom.
    Trees(Vec<Sheet>),
    Tableaux(Vec<TableauPart>),
    Worlds(Diagram),
    /// With whether it needs no further page.
    Picture(Picture, bool),
}

/// The size of a frame's title in Beamer's own themes.
pub const TITLE_POINTS: f32 = 14.4;
/// In ems, with the space before it.
const ELLIPSIS_WIDTH: f32 = 2.0;
/// Of the width. The rest allows for letters that TeX sets wider than we measure them.
const ZOOMED_SHARE: f32 = 0.92;
/// In ems or columns.
pub const INDENT: f32 = 2.0;
/// More worlds than this are listed, not drawn.
const MOST_WORLDS: usize = 64;
/// Tried in turn.
const WORLD_WIDTHS: [(f32, f32); 2] = [(2.6, 14.0), (2.6, 8.0)];

impl Panel {
    /// A titled frame of lines alone need not share the small type of the trees that follow it.
    pub fn zoom(&self, medium: &Medium) -> f32 {
        if self.title.0.is_empty() || !matches!(self.drawing, Drawing::None) || !self.is_whole() {
            return 1.0;
        }
        let lines = self.lines.iter().map(|(line, _)| line);
        let width = lines.clone().map(|it| medium.width_of(it)).fold(0.0, f32::max) + INDENT;
        let height = lines.map(|it| medium.listed_height(it)).sum::<f32>() + medium.block_gap;
        let largest = FRAME_FONTS[0] / medium.font_size;
        largest.min(ZOOMED_SHARE * medium.width / width).min(medium.height / height).max(1.0)
    }

    /// Whether no tree had to be cut and no line broken.
    pub fn is_whole(&self) -> bool {
        let is_cut = match &self.drawing {
            Drawing::Trees(sheets) => !sheets.iter().all(Sheet::is_whole),
            Drawing::Tableaux(parts) => !parts.iter().all(|part| part.is_whole),
            Drawing::Picture(_, is_whole) => return *is_whole,
            Drawing::None | Drawing::Worlds(_) => false,
        };
        !is_cut
            && self.lines.iter().all(|(_, is_continued)| !is_continued)
            && self.telling.as_ref().is_none_or(|it| it.is_whole)
    }
}

pub fn panels(
    subjects: &[Subject],
    options: &Options,
    medium: &Medium,
) -> Result<Vec<Panel>, ExportError> {
    let mut pages = Pages { options, medium, panels: Vec::new(), room: 0.0 };
    for subject in subjects {
        pages.room = 0.0;
        let (first, mut title) = (pages.panels.len(), subject.title());
        let is_shortened = options.has_titles() && shorten(&mut title, medium);
        match subject {
            Subject::Proof(figure @ Figure { narration: Some(narration), .. })
                if options.has_titles() =>
            {
                pages.deck(figure, narration)?
            }
            Subject::Proof(figure) if !figure.tableaux.is_empty() => {
                for each in &figure.tableaux {
                    pages.tableaux(tableau::parts(each, options, medium)?);
                }
                // It is not worth a page of its own.
                if pages.room >= 2.0 * medium.line_height {
                    pages.lines([Line::of(listing::words(tableau::KEY))]);
                }
            }
            Subject::Proof(figure) => {
                pages.trees(fit(&sheets(figure, options, medium), medium)?);
                if options.worksheet != Worksheet::Sequents {
                    pages.lines(figure.legend.iter().map(|line| Line::of(&**line)));
                }
            }
            Subject::Countermodel(graph) | Subject::Refutation(graph, _) => {
                match diagram(graph, medium) {
                    Some(diagram) => {
                        let height = diagram.size.1 * tikz::shrinking(&diagram, medium);
                        pages.start(height, Drawing::Worlds(diagram))
                    }
                    None => pages.lines(listing::worlds(graph)),
                }
                match subject {
                    Subject::Refutation(_, problem) if options.has_titles() => {
                        pages.problem(problem, is_shortened);
                        pages.lines(listing::remarks(graph));
                        // Smaller type may keep the words with the drawing.
                        if pages.panels.len() > first + 1 && pages.has_smaller_type() {
                            return Err(ExportError::SequentTooLarge);
                        }
                    }
                    _ => pages.lines(listing::remarks(graph)),
                }
            }
            Subject::Chart(chart) => pages.chart(chart)?,
            Subject::Specification(input) => pages.lines(listing::specification(input)),
            Subject::Search(SearchFigure::Map(map)) => pages.maps(std::slice::from_ref(map), None),
            Subject::Search(SearchFigure::Comparison(maps, finding)) => {
                pages.maps(maps, Some(finding))
            }
            Subject::Search(SearchFigure::Growth(growth)) => pages.growth(growth)?,
        }
        if options.has_titles() {
            pages.panels[first..].iter_mut().for_each(|panel| panel.title = title.clone());
        }
    }
    Ok(pages.panels)
}

/// From left to right if that fits, or else from the top down. `None` if neither does. Worlds that
/// the user has placed stay so, whatever room they take.
fn diagram(graph: &Graph, medium: &Medium) -> Option<Diagram> {
    if !medium.has_pictures || (graph.worlds.len() > MOST_WORLDS && graph.places.is_empty()) {
        return None;
    }
    let (width_of, line_height) = (&|line: &Line| medium.width_of(line), medium.line_height);
    let drawn = |world_widths| {
        let ruler = Ruler { width_of, line_height, world_widths };
        [true, false].into_iter().map(move |is_across| Diagram::new(graph, &ruler, is_across))
    };
    let mut ways = WORLD_WIDTHS.into_iter().flat_map(drawn);
    let fits =
        |diagram: &Diagram| diagram.size.0 <= medium.width && diagram.size.1 <= medium.height;
    ways.find(|diagram| !graph.places.is_empty() || fits(diagram))
}

struct Pages<'a> {
    options: &'a Options,
    medium: &'a Medium,
    panels: Vec<Panel>,
    /// The height that is left on the last page.
    room: f32,
}

impl Pages<'_> {
    fn start(&mut self, height: f32, drawing: Drawing) {
        self.room = self.medium.height - height - self.medium.block_gap;
        let (lines, title) = Default::default();
        self.panels.push(Panel { drawing, lines, title, telling: None });
    }

    /// The numbered lines come first, since the sentences cite them.
    fn deck(&mut self, figure: &Figure, narration: &Narration) -> Result<(), ExportError> {
        self.lines(narration.lines.iter().map(listing::prose));
        if !figure.tableaux.is_empty() {
            self.paragraph(listing::text(tableau::KEY));
        }
        // Each frame has its own legend of statements. That of terms comes after it in the figure's.
        let terms = figure.legend.iter().skip(statement_legend(figure.trees.iter()).len());
        self.lines(terms.map(|line| Line::of(&**line)));
        self.panels.extend(deck::frames(figure, narration, self.options, self.medium)?);
        Ok(())
    }

    /// The logic, and the query if the title has only a part of it.
    fn problem(&mut self, problem: &Problem, with_query: bool) {
        let mut logic = Prose::default();
        for line in declarations(problem.logic(), problem.regime()) {
            let gap = if logic.0.is_empty() { "" } else { "; " };
            logic = logic.and(gap, []).then(line);
        }
        self.paragraph(listing::prose(&logic.and(".", [])));
        if with_query {
            self.paragraph(listing::prose(&Prose::new("Query: {}", [query(problem)])));
        }
    }

    fn maps(&mut self, maps: &[Map], mut finding: Option<&str>) {
        // An audience hears the finding first. Its lines are short enough to be zoomed.
        if let Some(finding) = finding.take_if(|_| self.options.format.has_frames()) {
            let width = ZOOMED_SHARE * self.medium.width * self.medium.font_size / FRAME_FONTS[0];
            self.lines(self.medium.wrapped(&listing::text(finding), width - INDENT));
        }
        if !self.medium.has_pictures {
            for map in maps {
                self.lines(map::lines(map));
                self.room = 0.0;
            }
            return finding.into_iter().for_each(|it| self.paragraph(listing::text(it)));
        }
        let abreast = ((self.medium.width / map::NARROWEST_COLUMN) as usize).max(1);
        for (index, row) in maps.chunks(abreast).enumerate() {
            let finding = finding.filter(|_| (index + 1) * abreast >= maps.len());
            let pictures = map::pictures(row, finding, self.options, self.medium);
            let is_whole = pictures.len() == 1 && row.len() == maps.len();
            for picture in pictures {
                self.start(picture.size.1, Drawing::Picture(picture, is_whole));
            }
        }
    }

    fn growth(&mut self, growth: &Growth) -> Result<(), ExportError> {
        let (medium, caption) = (self.medium, restyled(growth::caption(), self.options));
        match growth::picture(growth, medium, self.paragraph_height(&caption)) {
            Some(picture) => self.start(picture.size.1, Drawing::Picture(picture, true)),
            None if self.has_smaller_type() => return Err(ExportError::SequentTooLarge),
            None => self.lines(growth::lines(growth)),
        }
        self.paragraph(caption);
        Ok(())
    }

    fn has_smaller_type(&self) -> bool {
        Medium::candidates(self.options).iter().any(|it| it.font_size < self.medium.font_size)
    }

    fn paragraph_height(&self, line: &Line) -> f32 {
        let lines = self.medium.wrapped(line, self.medium.width - INDENT);
        lines.iter().map(|line| self.medium.listed_height(line)).sum()
    }

    /// Flush left, and all on one page.
    fn paragraph(&mut self, line: Line) {
        if self.paragraph_height(&line) > self.room {
            self.room = 0.0;
        }
        self.lines(self.medium.wrapped(&line, self.medium.width - INDENT));
    }

    /// As in the paper, the root block is lowest. But a figure that runs over several pages of an
    /// article is read from the top, so there it comes first.
    fn trees(&mut self, sheets: Vec<Sheet>) {
        let first = self.panels.len();
        for sheet in sheets {
            let height = self.medium.layout(&sheet).extents[0].height;
            match self.panels.last_mut().map(|panel| &mut panel.drawing) {
                Some(Drawing::Trees(page)) if height <= self.room => {
                    self.room -= height + self.medium.block_gap;
                    page.push(sheet);
                }
                _ => self.start(height, Drawing::Trees(vec![sheet])),
            }
        }
        if self.panels.len() == first + 1 || self.options.format == FigureFormat::Beamer {
            for panel in &mut self.panels[first..] {
                if let Drawing::Trees(page) = &mut panel.drawing {
                    page.reverse();
                }
            }
        }
    }

    fn tableaux(&mut self, parts: Vec<TableauPart>) {
        for part in parts {
            match self.panels.last_mut().map(|panel| &mut panel.drawing) {
                Some(Drawing::Tableaux(page)) if part.size.1 <= self.room => {
                    self.room -= part.size.1 + self.medium.block_gap;
                    page.push(part);
                }
                _ => self.start(part.size.1, Drawing::Tableaux(vec![part])),
            }
        }
    }

    /// The drawing shares a page with its caption. Without room for that it fails, so that smaller
    /// type is tried. At the last the caption goes overleaf, or the drawing gives way to words.
    fn chart(&mut self, chart: &Chart) -> Result<(), ExportError> {
        let (medium, caption) = (self.medium, chart::lines(chart, true));
        let height = caption.iter().map(|line| self.paragraph_height(line)).sum();
        let mut diagram = chart::diagram(chart, medium, height);
        if diagram.is_none() && self.has_smaller_type() {
            return Err(ExportError::SequentTooLarge);
        }
        diagram = diagram.or_else(|| chart::diagram(chart, medium, 0.0));
        match diagram {
            Some(diagram) => {
                self.start(diagram.size.1, Drawing::Worlds(diagram));
                self.lines(caption);
            }
            None => self.lines(chart::lines(chart, false)),
        }
        Ok(())
    }

    fn lines(&mut self, lines: impl IntoIterator<Item = Line>) {
        let medium = self.medium;
        for line in lines {
            let line = restyled(line, self.options);
            let parts = medium.wrapped(&line, medium.width - INDENT);
            for (index, part) in parts.into_iter().enumerate() {
                let height = medium.listed_height(&part);
                if height > self.room {
                    self.start(0.0, Drawing::None);
                }
                self.room -= height;
                let page = self.panels.last_mut().expect("a page was started");
                page.lines.push((part, index > 0));
            }
        }
    }
}
