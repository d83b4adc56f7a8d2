//! The map of a search, the comparison of restarts, and the chart of growth.

use blockwise::internal::export::{FigureFormat, Options, Subject, export};
use blockwise::internal::figure::{Growth, SearchFigure, grouped};
use blockwise::internal::search::Strategy::{self, Global, Modular};
use blockwise::internal::teach::{Run, Tally, Trial, comparison, growth, growth_trials};

use crate::names::MARKUP;
use crate::support::*;
use crate::tex::{compiles, document, squeezed};

fn tally(text: &str, strategy: Strategy, rows: usize) -> Tally {
    Trial::new(Run::new(problem(text), text.into(), strategy), rows).advance(u64::MAX).unwrap()
}

fn compared(text: &str) -> SearchFigure {
    comparison(&tally(text, Modular, 40), &tally(text, Global, 40))
}

fn chart() -> Growth {
    let tallies = growth_trials().into_iter().map(|mut it| it.advance(u64::MAX).unwrap());
    growth(Vec::from_iter(tallies).iter())
}

fn file(figure: &SearchFigure, format: FigureFormat, width: Option<&str>) -> String {
    let text_width = width.map(|it| it.parse().unwrap());
    let options = Options { format, text_width, ..Options::default() };
    export(&[Subject::Search(figure)], &options).unwrap().text
}

#[test]
fn each_figure_fits_an_article_a_column_and_a_slide() {
    let long = SearchFigure::Map(tally(&pairs(4), Global, 200).figure(Global));
    let mut figures = vec![compared(FIGURE_7), SearchFigure::Growth(chart()), long];
    figures.extend([FIGURE_6, WITNESS, "[]p -> q. ?- q."].map(compared));
    for (class, format, width) in [
        ("[a4paper]{article}", FigureFormat::Ebproof, None),
        ("[twocolumn]{article}", FigureFormat::Ebproof, Some("two-column")),
        ("{beamer}", FigureFormat::Beamer, None),
        ("[aspectratio=169]{beamer}", FigureFormat::Beamer, Some("wide-slide")),
    ] {
        let snippets = Vec::from_iter(figures.iter().map(|it| file(it, format, width)));
        let text = compiles(&document(class, "", &snippets)).pages().concat();
        for said in ["121 steps, 4 repeated splits", "Steps of search", "restarts, continued"] {
            assert!(text.contains(&squeezed(said)), "{class} lacks {said}");
        }
    }
}

#[test]
fn a_map_over_several_pages_has_every_row_once() {
    let map = tally(&pairs(4), Global, 200).figure(Global);
    let decides = map.rows.iter().filter(|it| it.label.to_string().contains(" by ")).count();
    let frames = file(&SearchFigure::Map(map), FigureFormat::Beamer, None);
    assert!(frames.matches(r"\begin{frame}").count() > 2);
    assert_eq!(squeezed(&frames).matches("by").count(), decides);
}

#[test]
fn the_chart_has_the_figures_of_the_searches() {
    let (chart, unboxed) = (chart(), "a | b. b -> a. c | d. d -> c. ?- a & c.");
    for (series, text, strategy) in
        [(0, FIGURE_7, Modular), (1, FIGURE_7, Global), (2, unboxed, Modular), (3, unboxed, Global)]
    {
        let tally = tally(text, strategy, 0);
        let blocks = tally.proof().unwrap().blocks().len();
        assert_eq!(chart.get(2, series), Some([tally.events as u64, blocks as u64]));
        let (across, up) = chart.points(series, 0)[1];
        let read_off = 10_f32.powf(up * chart.decades(0) as f32);
        assert_eq!((across, read_off.round() as usize), (0.2, tally.events));
    }
    let most = grouped(chart.get(6, 3).unwrap()[0]);
    assert!(file(&SearchFigure::Growth(chart), FigureFormat::Text, None).contains(&most));
}

#[test]
fn names_stay_text_in_a_map() {
    let maps = MARKUP.map(|name| compared(&format!("'{name}' | q. q -> '{name}'. ?- '{name}'.")));
    let frames = Vec::from_iter(maps.iter().map(|it| file(it, FigureFormat::Beamer, None)));
    assert!(compiles(&document("{beamer}", "", &frames)).text().contains("errmessage"));
    for map in &maps {
        let svg = file(map, FigureFormat::Svg, None);
        roxmltree::Document::parse(&svg).unwrap();
        assert!(!svg.contains("script") && !svg.contains("amp"));
    }
}

#[test]
fn frames_begin_with_the_finding_and_end_on_no_lone_row() {
    let weather = compared(&format!("{WEATHER}?- [ann]wet & [bob]sorry."));
    let frames = file(&weather, FigureFormat::Beamer, Some("wide-slide"));
    let pages = compiles(&document("[aspectratio=169]{beamer}", "", &[frames])).pages();
    let found = Vec::from_iter(pages.iter().map(|it| it.contains(&squeezed("steps against"))));
    assert!(found[0] && !found[1..].contains(&true), "{pages:?}");
    for height in (100..200).step_by(5) {
        let text_height = format!("{height}pt").parse().ok();
        let options = Options { text_height, ..format(FigureFormat::Beamer) };
        let frames = export(&[Subject::Search(&weather)], &options).unwrap().text;
        let last = frames.rsplit(r"\begin{frame}").next().unwrap();
        assert!(last.contains("by "), "{height}: {last}");
    }
}
