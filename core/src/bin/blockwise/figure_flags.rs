//! The flags that say what a figure shows and how it is written.

use blockwise::internal::export::{
    FigureFormat, Implication, Length, Options, Turnstile, Width, Worksheet,
};
use blockwise::internal::figure::{Context, Lines, Scope, Stride, View};
use blockwise::internal::kernel::Place;
use blockwise::internal::report::count;
use clap::Args;

use crate::arguments::one_of;

#[derive(Args)]
#[command(next_help_heading = "Figures")]
pub struct FigureFlags {
    /// Write a whole LaTeX document, cropped to fit, instead of a snippet
    #[arg(long)]
    standalone: bool,
    /// Put the typeset specification before the evidence
    #[arg(long)]
    pub with_specification: bool,
    /// How much of Γ and Δ each sequent shows
    #[arg(long, default_value = "elided", value_parser = one_of([("elided", Context::Elided), ("full", Context::Full)]))]
    context: Context,
    /// Show tracking, and spell out the Herbrand terms
    #[arg(long)]
    herbrand_terms: bool,
    /// In SCLP, show G ⊃ ⊥ as ¬G and □(D ⊃ ⊥) ⊃ ⊥ as ◇D
    #[arg(long)]
    pub negations: bool,
    /// Bracket the formula under a world, as in (A ∨ B)^α
    #[arg(long)]
    brackets: bool,
    /// Call long statements by their lines, and list them below the figure
    #[arg(long)]
    line_names: bool,
    /// In SCLP, show a decide and its chain of left rules as one step
    #[arg(long)]
    pub compact: bool,
    /// Show the inferences of this compact step; may be repeated
    #[arg(long, value_name = "BLOCK.INFERENCE", value_parser = place, value_delimiter = ',', requires = "compact")]
    open: Vec<Place>,
    /// Leave out the names of the rules
    #[arg(long)]
    no_rule_names: bool,
    /// ⊢ or ⟶
    #[arg(long, default_value = "tack", value_parser = one_of([("tack", Turnstile::Tack), ("arrow", Turnstile::Arrow)]))]
    turnstile: Turnstile,
    /// ⊃ or →
    #[arg(long, default_value = "horseshoe", value_parser = one_of([("horseshoe", Implication::Horseshoe), ("arrow", Implication::Arrow)]))]
    implication: Implication,
    /// Leave these blank, for a student to fill in
    #[arg(long, value_name = "BLANKS", value_parser = one_of([("rule-names", Worksheet::RuleNames), ("sequents", Worksheet::Sequents)]))]
    worksheet: Option<Worksheet>,
    /// Write Beamer frames without titles, sentences or colour
    #[arg(long)]
    bare: bool,
    /// What each Beamer overlay adds
    #[arg(long, default_value = "inference", value_parser = one_of([("inference", Stride::Inference), ("decide", Stride::Decide), ("block", Stride::Block)]))]
    overlays: Stride,
    /// Cut wider trees into parts, as in 12cm or 80ch, or by name: article, two-column, acm, ieee, slide or wide-slide [default: article, slide, or 100ch]
    #[arg(long, value_name = "WIDTH")]
    text_width: Option<Width>,
    /// Cut taller trees into parts [default: that of the named width, an article or a slide]
    #[arg(long, value_name = "LENGTH")]
    text_height: Option<Length>,
    /// Show only this block
    #[arg(long, value_name = "BLOCK", value_parser = index)]
    block: Option<usize>,
    /// Show only this inference and those above it in its block
    #[arg(long, value_name = "BLOCK.INFERENCE", value_parser = place, conflicts_with = "block")]
    subtree: Option<Place>,
    /// Fold a block, or what stands above an inference; may be repeated
    #[arg(long, value_name = "BLOCK[.INFERENCE]", value_parser = place, value_delimiter = ',')]
    fold: Vec<Place>,
    /// Show the proof as it stands after this many inferences
    #[arg(long, value_name = "N")]
    step: Option<usize>,
}

impl FigureFlags {
    pub fn options(&self, format: FigureFormat) -> Options {
        Options {
            format,
            standalone: self.standalone,
            rule_names: !self.no_rule_names,
            turnstile: self.turnstile,
            implication: self.implication,
            worksheet: self.worksheet.unwrap_or_default(),
            bare: self.bare,
            overlays: self.overlays,
            text_width: self.text_width,
            text_height: self.text_height,
        }
    }

    pub fn view(&self, source: &str) -> View {
        let scope = self.block.map(Scope::Block).or(self.subtree.map(Scope::Subtree));
        View {
            scope: scope.unwrap_or_default(),
            folded: self.fold.iter().copied().collect(),
            step: self.step,
            context: self.context,
            herbrand_terms: self.herbrand_terms,
            with_negations: self.negations,
            with_brackets: self.brackets,
            names_lines: self.line_names,
            lines: Lines::of(source),
            is_compact: self.compact,
            opened: self.open.iter().copied().collect(),
            ..View::default()
        }
    }

    /// Fails if a flag names a block or an inference that a proof with blocks of these sizes lacks.
    pub fn require_places(&self, blocks: &[usize]) -> Result<(), String> {
        let root = self.block.map(|block| Place { block, inference: 0 });
        for place in root.iter().chain(&self.subtree).chain(&self.fold).chain(&self.open) {
            let number = place.block + 1;
            let Some(&size) = blocks.get(place.block) else {
                return Err(format!(
                    "there is no block {number}: the proof has {}",
                    count(blocks.len(), "block")
                ));
            };
            if place.inference >= size {
                return Err(format!("block {number} has only {}", count(size, "inference")));
            }
        }
        Ok(())
    }
}

/// Users count from 1.
fn index(number: &str) -> Result<usize, &'static str> {
    let index = number.parse().ok().and_then(|number: usize| number.checked_sub(1));
    index.ok_or("blocks and inferences are numbered from 1")
}

fn place(text: &str) -> Result<Place, &'static str> {
    let (block, inference) = text.split_once('.').unwrap_or((text, "1"));
    Ok(Place { block: index(block)?, inference: index(inference)? })
}
