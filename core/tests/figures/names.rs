//! The user's text stays text.

use std::collections::BTreeSet;

use blockwise::internal::export::{ExportError, FigureFormat, export};
use blockwise::internal::figure::View;

use crate::support::*;

pub const MARKUP: [&str; 7] = [
    r"\errmessage{injected}",
    r"}$\end{document}",
    r"^^5cerrmessage{x} % & # _ ~",
    r"a]b[c|d`e -- f",
    r#"<script a="b">alert(1)</script>"#,
    r"]]> &amp; --><!--",
    r"\\ \par $$",
];

/// A proof and a countermodel with this quoted name as a predicate and a constant, and a comment.
pub fn quoting(name: &str) -> Case {
    let text = format!("% {name}\n'{name}' | p('{name}'). p(X) -> '{name}'. ?- '{name}'. ?- q.");
    Case::new(&text, &View::default())
}

fn commands(latex: &str) -> BTreeSet<&str> {
    let words = latex.split('\\').skip(1);
    words.filter_map(|rest| rest.split(|c: char| !c.is_ascii_alphabetic()).next()).collect()
}

#[test]
fn no_name_becomes_a_tex_command() {
    let escapes = "backslash lbrace rbrace hat grave sim vert ensuremath string symbol textup hspace scalebox";
    for kind in [FigureFormat::Ebproof, FigureFormat::Bussproofs, FigureFormat::Beamer] {
        let harmless = quoting("a name that is long enough to be broken").written(&format(kind));
        let allowed = &commands(&harmless) | &escapes.split(' ').collect();
        for name in MARKUP {
            let latex = quoting(name).written(&format(kind));
            assert_eq!(&commands(&latex) - &allowed, BTreeSet::new(), "{name}");
            assert!(!latex.contains("^^") && !latex.contains("{document}"), "{name}");
        }
    }
}

#[test]
fn no_name_becomes_a_mathjax_command_or_the_markup_around_it() {
    let escapes = "backslash lbrace rbrace hat grave sim vert lt gt text hspace";
    let harmless = quoting(&"long name ".repeat(9)).written(&format(FigureFormat::MathJax));
    let allowed = &commands(&harmless) | &escapes.split(' ').collect();
    for name in MARKUP.into_iter().chain(["{{ a }} {% b %}"]) {
        let math = quoting(name).written(&format(FigureFormat::MathJax));
        assert_eq!(&commands(&math) - &allowed, BTreeSet::new(), "{name}");
        assert!(["<", ">", "&a", "{{", "{%"].iter().all(|markup| !math.contains(markup)), "{math}");
    }
}

#[test]
fn no_name_becomes_svg_markup() {
    for name in MARKUP.into_iter().chain(["知<b>\u{ffff}"]) {
        let svg = quoting(name).written(&format(FigureFormat::Svg));
        let document = roxmltree::Document::parse(&svg).unwrap();
        for node in document.descendants().skip(1).filter(|node| !node.is_text()) {
            let tag = node.tag_name().name();
            assert!(["svg", "defs", "path", "rect", "g", "use", "text"].contains(&tag), "{tag}");
        }
        assert!(!svg.contains("script") && !svg.contains("amp"));
    }
}

#[test]
fn svg_draws_every_glyph_itself() {
    let mut cases = examples();
    cases.push(quoting("naïve_Ærø_Łódź_φΩ_42"));
    for case in cases {
        let svg = export(&case.subjects(), &format(FigureFormat::Svg)).unwrap();
        assert!(svg.warnings.is_empty() && !svg.text.contains("<text"));
        let document = roxmltree::Document::parse(&svg.text).unwrap();
        let ids: BTreeSet<_> =
            document.descendants().filter_map(|node| node.attribute("id")).collect();
        for glyph in document.descendants().filter(|node| node.has_tag_name("use")) {
            let target = glyph.attribute(("http://www.w3.org/1999/xlink", "href")).unwrap();
            assert!(ids.contains(&target[1..]));
        }
    }
}

#[test]
fn a_name_in_a_script_without_a_font_gets_a_clear_message() {
    let case = Case::new("יודע. ?- יודע.", &View::default());
    let error = export(&case.subjects(), &format(FigureFormat::Ebproof)).unwrap_err();
    assert!(matches!(&error, ExportError::Unsettable { character: 'י', .. }));
    assert!(error.to_string().contains("`יודע`"));
    assert!(case.written(&format(FigureFormat::MathJax)).contains("יודע"));
}

#[test]
fn a_name_in_another_script_is_left_to_the_reader_s_fonts() {
    let case = Case::new("знает. ?- знает.", &View::default());
    let svg = export(&case.subjects(), &format(FigureFormat::Svg)).unwrap();
    assert!(svg.text.contains("&#1079;") && svg.warnings[0].contains("need a font"));
    assert!(case.written(&format(FigureFormat::Text)).contains("знает ⊢ знает"));
}
