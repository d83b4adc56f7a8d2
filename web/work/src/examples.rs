//! The specifications of the Examples menu.

pub struct Example {
    pub title: &'static str,
    pub text: &'static str,
}

pub struct Chapter {
    pub title: &'static str,
    pub examples: &'static [Example],
}

macro_rules! example {
    ($file:literal, $title:literal) => {
        Example {
            title: $title,
            text: include_str!(concat!("../../../static/examples/", $file, ".sclp")),
        }
    };
}

/// What the first visit shows.
pub const FIRST: Example = example!("first-proof", "A first proof");
pub const FIGURE_6: Example = example!("figure-6", "Figure 6: reasoning by cases");
pub const FIGURE_7: Example = example!("figure-7", "Figure 7: boxes as modules");

pub const CHAPTERS: &[Chapter] = &[
    Chapter {
        title: "From the paper",
        examples: &[
            FIGURE_6,
            FIGURE_7,
            example!("planning", "Planning: look, then act"),
            example!("communication", "Communication: enter your user ID"),
            example!("global-restart", "A restart that is not local"),
        ],
    },
    Chapter {
        title: "Modalities",
        examples: &[
            FIRST,
            example!("local-assumption", "A local assumption"),
            example!("modal-axioms", "The axioms K, T, 4 and 5"),
            example!("inclusion", "Common knowledge"),
            example!("duality", "Negation and possibility"),
            example!("intuitionistic", "Intuitionistic logic"),
        ],
    },
    Chapter {
        title: "Quantifiers and answers",
        examples: &[
            example!("ancestors", "One answer after another"),
            example!("three-blocks", "An indefinite answer"),
            example!("converse-barcan", "The converse Barcan formula"),
            example!("drinker", "The drinker"),
        ],
    },
    Chapter {
        title: "Beyond the paper",
        examples: &[
            example!("s5", "S5: every world sees every other"),
            example!("belief", "Belief in KD45"),
            example!("tense", "Past and future"),
            example!("constant-domains", "Constant domains"),
            example!("identity", "The necessity of identity"),
        ],
    },
    Chapter {
        title: "Non-theorems",
        examples: &[
            example!("box-does-not-split", "A box does not split"),
            example!("barcan", "The Barcan formula"),
            example!("mckinsey", "McKinsey’s formula"),
        ],
    },
];

pub fn all() -> impl Iterator<Item = &'static Example> {
    CHAPTERS.iter().flat_map(|chapter| chapter.examples)
}
