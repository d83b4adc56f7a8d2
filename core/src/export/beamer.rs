//! A Beamer frame, with its title and the sentence of each slide.

use super::medium::Medium;
use super::panel::Panel;
use super::picture::Tint;
use crate::figure::Phrase;
use crate::notation::Latex;

/// Name, number of arguments, and definition. A handout has the finished frames, and no sentences.
pub const MACROS: [(&str, usize, &str); 8] = [
    ("bwTitle", 1, r"\frametitle{#1}"),
    ("bwSays", 2, r"\only<#1|handout:0>{#2}"),
    (
        "bwNow",
        2,
        r"\only<#1|handout:0>{\rlap{\smash{\kern-1pt\fboxsep=1pt\colorbox{bwLit}{\phantom{$#2$}}}}}#2",
    ),
    ("bwNowRule", 2, r"\alt<#1|handout:0>{\textcolor{bwAccent}{#2}}{#2}"),
    ("bwMarked", 1, r"\textcolor{bwCase}{\underline{#1}}"),
    ("bwWorld", 2, r"\textcolor{bwWorld#1}{#2}"),
    ("bwDivider", 0, r"\kern.2em{\color{bwFaint}\hrule}\kern.2em"),
    ("bwStanding", 3, r"\alt<#1->{#3}{#2}"),
];

/// Behind what a slide is about.
const LIT: (&str, &str) = ("bwLit", "FDF0BD");
/// As on the page.
const WORLD_COLOURS: [&str; 6] = ["1552B0", "08684F", "8429A8", "A61E5C", "5C5F00", "00627A"];

/// Those that this text uses, unless the author has defined them.
pub fn colours(text: &str) -> String {
    let define = |name: &str, hex| format!("\\providecolor{{{name}}}{{HTML}}{{{hex}}}\n");
    let tints = Tint::ALL.into_iter().chain([LIT]).filter(|(name, _)| text.contains(name));
    let mut out: String = tints.map(|(name, hex)| define(name, hex)).collect();
    for (index, hex) in WORLD_COLOURS.into_iter().enumerate() {
        if text.contains(&format!("\\bwWorld{{{index}}}")) {
            out += &define(&format!("bwWorld{index}"), hex);
        }
    }
    out
}

pub fn frame(panel: &Panel, content: &str, medium: &Medium, latex: &mut Latex) -> String {
    let mut title = String::new();
    for phrase in &panel.title.0 {
        title += &match phrase {
            Phrase::Text(text) => latex.text(text),
            Phrase::Math(pieces) => format!("${}$", latex.math(pieces)),
        };
    }
    if !title.is_empty() {
        title = format!("\\bwTitle{{{title}}}\n");
    }
    let Some(telling) = &panel.telling else {
        let content = match panel.zoom(medium) {
            1.0 => content.to_owned(),
            zoom => format!("\\scalebox{{{zoom:.2}}}{{%\n{content}}}\n"),
        };
        return format!("\\begin{{frame}}\n{title}\\centering\\bwSize\n{content}\\end{{frame}}\n");
    };
    let mut sentences = String::new();
    for (slide, number) in telling.slides.iter().zip(1..) {
        let lines =
            Vec::from_iter(slide.sentence.iter().map(|it| format!("${}$", it.latex(latex))));
        sentences += &format!("  \\bwSays{{{number}}}{{{}}}%\n", lines.join(r"\\"));
    }
    let [size, leading, height] = [telling.size, telling.size * medium.line_height, telling.height]
        .map(|ems| medium.points(ems));
    let content = content.replace(r"\underline{", r"\bwMarked{");
    // The range keeps the steps of later frames from adding slides to this one.
    format!(
        "\\begin{{frame}}<1-{}>\n{title}\\centering\\bwSize\\vskip0pt plus 2filll\n{content}\
         \\par\\vskip0pt plus 2filll\n\
         \\parbox[t][{height}]{{\\linewidth}}{{\\centering\\fontsize{{{size}}}{{{leading}}}\\selectfont\n\
         {sentences}}}\\par\\vskip0pt plus 1filll\n\\end{{frame}}\n",
        telling.slides.len()
    )
}
