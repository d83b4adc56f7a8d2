//! A LaTeX snippet or document: the preamble, the macros, and a table or a frame for each panel.

use super::latex_tree::TreeWriter;
use super::line::Line;
use super::medium::Medium;
use super::panel::{Drawing, INDENT, Panel};
use super::{
    Export, ExportError, FigureFormat, Implication, Options, Paper, Turnstile, Width, beamer,
    forest, latex_fonts, tikz,
};
use crate::notation::{LATEX_MACROS, Latex};

/// The macros for what is around the formulas: name, number of arguments, and definition.
const LAYOUT_MACROS: [(&str, usize, &str); 7] = [
    ("bwBlock", 1, r"\fbox{$#1$}"),
    ("bwLines", 1, r"\begin{array}[b]{@{}c@{}}#1\end{array}"),
    ("bwBlank", 1, r"\rule{0pt}{1.6em}\makebox[#1]{\dotfill}"),
    ("bwClosed", 0, r"\times"),
    ("bwRows", 0, r"\renewcommand{\arraystretch}{1.2}"),
    ("bwFrom", 2, r"\visible<#1->{#2}"),
    ("bwLineFrom", 1, r"\hbox{\visible<#1->{\rule{\hsize}{.4pt}}}"),
];

/// Beamer reads the body of a frame as a definition, in which a `#` is an error. This makes `\bwArg`
/// stand for one without writing it: the `0` is turned into a `#`, and read anew.
const PARAMETER: &str = "% \\bwArg is the parameter sign, which a Beamer frame forbids.\n\
    \\lccode48=35 \\lowercase{\\scantokens{\\let\\bwArg0}}\n";

pub fn write(panels: &[Panel], options: &Options, medium: &Medium) -> Result<Export, ExportError> {
    let mut latex = Latex::default();
    let mut body = String::new();
    for panel in panels {
        latex.colours_worlds = panel.telling.is_some();
        let content = content(panel, options, medium, &mut latex);
        body.push_str(&match (options.format, options.standalone) {
            (FigureFormat::Beamer, _) => beamer::frame(panel, &content, medium, &mut latex),
            (_, true) => format!("\\begin{{bwpage}}\\bwSize\n{content}\\end{{bwpage}}\n"),
            (_, false) => format!("\\begin{{center}}\\bwSize\n{content}\\end{{center}}\n"),
        });
    }
    if let Some((name, character)) = latex.unsettable {
        return Err(ExportError::Unsettable { name, character });
    }
    let mut preamble = preamble(panels, options);
    let mut macros = macros(&body, options, medium);
    let (mut engine, mut warnings) = ("", Vec::new());
    if !latex.scripts.is_empty() {
        engine = "% !TeX program = lualatex\n";
        preamble.extend(latex_fonts::PREAMBLE);
        macros += &latex_fonts::definitions(&latex.scripts);
        warnings.push("some names have letters that pdflatex lacks: compile with lualatex".into());
    }
    let text = if options.standalone {
        document(&preamble, &macros, &body, options)
    } else {
        warnings.extend(frames_warning(panels.len(), options));
        snippet(&preamble, macros, &body, options)
    };
    Ok(Export { text: engine.to_owned() + &text, warnings })
}

fn paper(options: &Options) -> Option<Paper> {
    options.text_width.and_then(Width::paper)
}

fn document(preamble: &[&str], macros: &str, body: &str, options: &Options) -> String {
    let class = match options.format {
        FigureFormat::Beamer => {
            let is_wide = paper(options) == Some(Paper::WIDE_SLIDE);
            let shape = if is_wide { "[aspectratio=169]" } else { "" };
            format!("{shape}{{beamer}}\n\\setbeamertemplate{{navigation symbols}}{{}}")
        }
        _ => "[multi=bwpage, border=4pt]{standalone}".to_owned(),
    };
    let preamble = preamble.join("\n");
    format!(
        "\\documentclass{class}\n{preamble}\n{macros}\\begin{{document}}\n{body}\\end{{document}}\n"
    )
}

fn snippet(preamble: &[&str], mut macros: String, body: &str, options: &Options) -> String {
    let preamble: String = preamble.iter().map(|line| format!("%   {line}\n")).collect();
    let mut place = "";
    if options.format == FigureFormat::Beamer {
        place = "% These are whole frames: put them between yours.\n";
    } else {
        if options.text_width.is_none() {
            place = "% This fits an article. Where there is less room, export it with the width \
                two-column or slide.\n";
        }
        if macros.contains('#') {
            macros = PARAMETER.to_owned() + &macros.replace('#', r"\bwArg");
        }
    }
    format!(
        "% The preamble needs:\n{preamble}\
         % To change the notation, define any of the \\bw macros there.\n\
         {place}\\begingroup\n{macros}{body}\\endgroup\n"
    )
}

/// For a snippet that is meant for a frame, and is too long for one.
fn frames_warning(panels: usize, options: &Options) -> Option<String> {
    let is_for_frame = matches!(paper(options), Some(Paper::SLIDE | Paper::WIDE_SLIDE));
    (is_for_frame && options.format != FigureFormat::Beamer && panels > 1).then(|| {
        format!(
            "this fills {panels} slides: give its frame the option [allowframebreaks], \
             or export it as Beamer frames"
        )
    })
}

fn preamble(panels: &[Panel], options: &Options) -> Vec<&'static str> {
    let has = |test: fn(&Drawing) -> bool| panels.iter().any(|panel| test(&panel.drawing));
    // amssymb clashes with the fonts of acmart, and amsfonts has the box and the diamond too.
    let mut lines = vec![r"\usepackage{amsmath, amsfonts}"];
    if has(|drawing| matches!(drawing, Drawing::Trees(_))) {
        lines.push(match options.format {
            FigureFormat::Bussproofs => r"\usepackage{bussproofs}",
            _ => r"\usepackage{ebproof}",
        });
    }
    if has(|drawing| matches!(drawing, Drawing::Tableaux(_))) {
        lines.push(r"\usepackage{forest}");
    }
    if has(|drawing| matches!(drawing, Drawing::Worlds(_) | Drawing::Picture(..))) {
        lines.push(r"\usepackage{tikz}");
    }
    if options.format == FigureFormat::Beamer {
        lines.push(r"\usefonttheme[onlymath]{serif}");
    }
    lines
}

/// Those that the body uses, and the settings of its package.
fn macros(body: &str, options: &Options, medium: &Medium) -> String {
    let size = |points: f32| format!(r"\fontsize{{{points:.0}}}{{{:.1}}}\selectfont", points * 1.2);
    let label_size = size(medium.font_size * medium.label_size);
    let rule = format!(r"\mbox{{{label_size}$\thickmuskip=1mu\medmuskip=1mu #1$}}");
    let font_size = size(medium.font_size);
    let sized = [("bwRule", 1, rule.as_str()), ("bwSize", 0, &font_size)];
    let mut out = String::new();
    for (name, arguments, default) in
        LATEX_MACROS.into_iter().chain(LAYOUT_MACROS).chain(beamer::MACROS).chain(sized)
    {
        let definition = match name {
            "bwProves" if options.turnstile == Turnstile::Arrow => r"\longrightarrow",
            "bwImplies" if options.implication == Implication::Arrow => r"\rightarrow",
            _ => default,
        };
        if body.contains(&format!("\\{name}")) {
            let arguments = if arguments > 0 { format!("[{arguments}]") } else { String::new() };
            out.push_str(&format!("\\providecommand{{\\{name}}}{arguments}{{{definition}}}\n"));
        }
    }
    let lengths = [medium.separation, medium.label_gap, medium.rule_height / 2.0];
    let [separation, label_gap, margin] = lengths.map(|ems| medium.points(ems));
    if body.contains(r"\begin{prooftree}") {
        out.push_str(&format!(
            "\\ebproofset{{center=false, separation={separation}, rule margin={margin}, \
             label separation={label_gap}}}\n"
        ));
    }
    if body.contains(r"\DisplayProof") {
        out.push_str(&format!(
            "\\def\\ScoreOverhang{{0pt}}\\def\\extraVskip{{{margin}}}\\def\\labelSpacing{{{label_gap}}}\n\
             \\def\\defaultHypSeparation{{\\hskip{separation}}}\n"
        ));
    }
    beamer::colours(&(out.clone() + body)) + &out + &forest::settings(body, medium)
}

/// One box: a table with the drawing above the lines.
fn content(panel: &Panel, options: &Options, medium: &Medium, latex: &mut Latex) -> String {
    let telling = panel.telling.as_ref();
    let drawing = match &panel.drawing {
        Drawing::None => None,
        Drawing::Trees(sheets) => {
            Some(TreeWriter::new(sheets, telling, options, medium, latex).table())
        }
        Drawing::Tableaux(parts) => {
            Some(forest::tableaux(parts, telling, options.format, medium, latex))
        }
        Drawing::Worlds(diagram) => Some(tikz::worlds(diagram, medium, latex)),
        Drawing::Picture(picture, _) => Some(tikz::picture(picture, medium, latex)),
    };
    let row = |(line, is_continued): &(Line, bool)| {
        let indent = if *is_continued {
            format!(r"\hspace*{{{}}}", medium.points(INDENT))
        } else {
            String::new()
        };
        format!("  {indent}${}$", line.latex(latex))
    };
    let rows: Vec<String> = panel.lines.iter().map(row).collect();
    let list = (!rows.is_empty()).then(|| table("l", &(rows.join(" \\\\[.25em]\n") + "\n")));
    match (drawing, list) {
        (Some(drawing), Some(list)) => table("c", &format!("{drawing}\\\\[1.2em]\n{list}")),
        (drawing, list) => drawing.or(list).unwrap_or_default(),
    }
}

fn table(column: &str, rows: &str) -> String {
    format!("\\begin{{tabular}}[b]{{@{{}}{column}@{{}}}}\n{rows}\\end{{tabular}}%\n")
}
