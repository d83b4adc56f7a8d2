//! Each event of the search in a sentence or two, in terms of the user's own statements.

use super::Mood;
use super::tree::Node;
use crate::figure::{ProofFigure, Prose, View};
use crate::kernel::{Expression, Inference, Rule};
use crate::notation::{Piece, Printer};
use crate::search::{Candidate, Event, Exclusion, Failure, Snapshot, Standing};
use crate::teach::members::Provenance;

/// A sentence names no more subgoals and cases than this.
const MOST_NAMED: usize = 4;

pub struct Narrator<'a> {
    pub figure: &'a ProofFigure,
    pub view: &'a View,
    pub printer: Printer<'a>,
    pub snapshot: &'a Snapshot,
    pub source: &'a str,
    pub is_modular: bool,
    /// Counted from 1.
    pub round: usize,
    /// The latest choice or dead end.
    pub latest: Option<Node>,
}

pub fn plain(text: &str) -> Prose {
    Prose::new(text, [])
}

impl Narrator<'_> {
    pub fn tell(&self, event: Option<Event>) -> (&'static str, Mood, Prose) {
        let Some(event) = event else {
            let text = "Nothing has been tried yet. Step forward, or play, to watch the search \
                        itself, wrong turns and all.";
            return ("Start", Mood::Plain, plain(text));
        };
        let explained =
            || self.figure.explain_in(self.view, self.snapshot.place, self.source).sentence;
        match event {
            Event::Round { depth_limit } => ("Round", Mood::Plain, self.round(depth_limit)),
            Event::OpenBlock => ("Block", Mood::Plain, self.open_block()),
            Event::Restart => ("Restart", Mood::Plain, explained()),
            Event::TakeApart => ("Goal", Mood::Plain, explained()),
            Event::Consult => ("Consult", Mood::Plain, self.consult()),
            Event::Decide => ("Decide", Mood::Plain, self.decide()),
            Event::Mismatch(mismatch) => ("No match", Mood::Failure, self.mismatch(mismatch)),
            Event::Fail(Failure::NotCanceled) => ("Not canceled", Mood::Failure, self.thrown_out()),
            Event::Fail(failure) => ("Failure", Mood::Failure, self.failure(failure)),
            Event::Backtrack => ("Backtrack", Mood::Plain, self.backtrack()),
            Event::CloseBlock => ("Block done", Mood::Success, self.close_block()),
            Event::Proved => (
                "Proof found",
                Mood::Success,
                plain("Every block is closed, and the checker accepts the proof."),
            ),
            Event::Exhausted => (
                "No proof",
                Mood::Failure,
                plain(
                    "Every choice has failed, and the depth limit was not in the way, so deeper \
                     rounds would do no better. The search ends without a proof.",
                ),
            ),
            Event::Overflow => (
                "Too large",
                Mood::Failure,
                plain("The search has outgrown its memory, and stops without a result."),
            ),
        }
    }

    pub fn inference(&self) -> &Inference {
        self.snapshot.derivation.inference(self.snapshot.place)
    }

    pub fn case(&self) -> Option<Expression> {
        self.snapshot.derivation.blocks()[self.snapshot.place.block].disjunct
    }

    pub fn goal(&self) -> Vec<Piece> {
        self.show(self.inference().base.goal)
    }

    pub fn tried(&self) -> Option<&Candidate> {
        let mut candidates = self.snapshot.candidates.iter();
        candidates.find(|candidate| candidate.standing == Standing::Current)
    }

    pub fn provenance(&self, candidate: &Candidate) -> Provenance {
        let (derivation, place) = (&self.snapshot.derivation, self.snapshot.place);
        match candidate.given {
            Some(index) => Provenance::Given(derivation.problem().program()[index]),
            None => Provenance::of_statement(derivation, place, candidate.statement),
        }
    }

    pub fn count(&self, standing: Standing) -> usize {
        self.snapshot.candidates.iter().filter(|it| it.standing == standing).count()
    }

    /// The inferences from a decide to its axiom.
    pub fn way_to_head(&self) -> impl Iterator<Item = &Inference> {
        let next = |below: &&Inference| self.in_block(below.spurs.into_iter().flatten().last());
        std::iter::successors(Some(self.inference()), next)
    }

    fn in_block(&self, inference: Option<usize>) -> Option<&Inference> {
        Some(&self.snapshot.derivation.blocks()[self.snapshot.place.block].inferences[inference?])
    }

    pub fn show(&self, expression: Option<Expression>) -> Vec<Piece> {
        expression.map_or(Vec::new(), |shown| self.printer.expression(shown))
    }

    pub fn block_number(&self) -> usize {
        self.snapshot.place.block + 1
    }

    fn round(&self, depth_limit: u32) -> Prose {
        let opening = match self.round - 1 {
            0 => {
                "The search goes in rounds of growing depth, so that no endless branch can hide a \
                  proof."
                    .to_owned()
            }
            1 => "Round 1 ran into its depth limit without a proof, so start afresh.".to_owned(),
            before => format!(
                "The first {before} rounds ran into their depth limits without a proof, so start \
                 afresh."
            ),
        };
        let decides = if depth_limit == 1 { "decide that leaves" } else { "decides that leave" };
        plain(&format!(
            "{opening} In round {}, a branch may hold {depth_limit} {decides} work to do.",
            self.round
        ))
    }

    fn open_block(&self) -> Prose {
        let Some(case) = self.case() else {
            return plain("Block 1 has no goal yet, so it picks one of the restart goals.");
        };
        let text = format!("Block {} assumes the case {{}}. ", self.block_number());
        let opening = Prose::new(&text, [self.printer.expression(case)]);
        if self.is_modular {
            let text = "It must use that case, so it restarts at a goal at {} or beyond.";
            return opening.and(text, [self.printer.prefix(case.prefix)]);
        }
        let original = match self.snapshot.derivation.problem().goals() {
            [_] => "one",
            _ => "ones",
        };
        opening.and(
            &format!("It may restart at any goal, and tries the original {original} first."),
            [],
        )
    }

    /// The depth limit holds a candidate back, but it is a candidate still.
    fn consult(&self) -> Prose {
        let held_back = self.count(Standing::Excluded(Exclusion::DepthLimit));
        let all = self.count(Standing::Waiting) + held_back;
        let candidates = match all {
            0 => "no statement is a candidate".to_owned(),
            1 => "one statement is a candidate".to_owned(),
            _ => format!("{all} statements are candidates"),
        };
        let limit = match held_back {
            0 => String::new(),
            1 if all == 1 => ", but the depth limit holds it back".to_owned(),
            _ if held_back == all => ", but the depth limit holds them back".to_owned(),
            _ => format!(", and the depth limit holds back {held_back} of them"),
        };
        let text = format!("The goal {{}} is atomic, so consult the program: {candidates}{limit}.");
        Prose::new(&text, [self.goal()])
    }

    /// The figure cannot tell apart two members of Γ that say the same, but the machine can.
    fn statement_used(&self) -> Prose {
        let has_twin = |tried: &&Candidate| {
            let mut others = self.snapshot.candidates.iter();
            others.any(|it| it.statement == tried.statement && it.standing != Standing::Current)
        };
        let Some(twin) = self.tried().filter(has_twin) else {
            return self.figure.explain_in(self.view, self.snapshot.place, self.source).sentence;
        };
        let article = if twin.given.is_some() { "" } else { "the " };
        let label = self.provenance(twin).label(self.source);
        let text = match self.provenance(twin) {
            Provenance::Given(_) if self.source.is_empty() => {
                "To show {}, use the statement {}.".to_owned()
            }
            _ => format!("To show {{}}, use {article}{label}, {{}}."),
        };
        Prose::new(&text, [self.goal(), self.printer.expression(twin.statement)])
    }

    fn decide(&self) -> Prose {
        let (blocks, place) = (self.snapshot.derivation.blocks(), self.snapshot.place);
        let (mut sentence, mut left, mut newest_block) = (self.statement_used(), 0, None);
        for inference in self.way_to_head() {
            let (text, formula) = match inference.rule {
                Rule::ImpliesLeft => (
                    " That leaves {} to show.".to_owned(),
                    self.in_block(inference.spurs[0]).and_then(|subgoal| subgoal.base.goal),
                ),
                Rule::OrLeft(_, next) => {
                    newest_block = Some(next);
                    let text = format!(" The other case, {{}}, waits as block {}.", next + 1);
                    (text, blocks[next].disjunct)
                }
                _ => continue,
            };
            left += 1;
            if left <= MOST_NAMED {
                sentence = sentence.and(&text, [self.show(formula)]);
            }
        }
        let mut rest = match left {
            0 => " It matches, and leaves nothing to show.".to_owned(),
            1..=MOST_NAMED => String::new(),
            _ => format!(" The tree shows {} more.", left - MOST_NAMED),
        };
        if newest_block.is_some_and(|newest| newest + 1 < blocks.len()) {
            rest += " Later blocks are renumbered.";
        }
        if self.tried().is_some_and(|tried| tried.is_own_case) {
            let block = &blocks[place.block];
            let is_first = block.canceling_axiom() == block.axiom_for(place.inference);
            let verb = if is_first { "cancels" } else { "again cancels" };
            rest += &format!(" Using its own case {verb} block {}.", self.block_number());
        }
        sentence.and(&rest, [])
    }

    fn backtrack(&self) -> Prose {
        let here = self.block_number();
        let dead_end = self.latest.expect("a dead end comes before a backtrack");
        let opening = match dead_end.block as usize {
            left if left == here => format!("Still in block {here}, undo"),
            left => format!("Block {left} has no choice open, so go back to block {here}. Undo"),
        };
        let choice = match (self.inference().base.goal, self.count(Standing::Waiting)) {
            (None, _) => "the block has another restart goal".to_owned(),
            (_, 0) => "{} has another disjunct".to_owned(),
            (_, 1) => "{} has one candidate waiting".to_owned(),
            (_, count) => format!("{{}} has {count} candidates waiting"),
        };
        let closed = match dead_end.passes_over {
            true => " Later choices were closed, since no other way there could help.",
            false => "",
        };
        let text = format!("{opening} all since the latest open choice: {choice}.{closed}");
        Prose::new(&text, self.inference().base.goal.map(|goal| self.printer.expression(goal)))
    }

    fn close_block(&self) -> Prose {
        let block = &self.snapshot.derivation.blocks()[self.snapshot.place.block];
        let standing = match (block.disjunct, block.is_canceled()) {
            (None, _) => ".",
            (_, true) => ", and it uses its case {}: it is canceled.",
            (_, false) => ". It never uses its case {}, which global search allows.",
        };
        let text = format!("Block {} has met all its goals{standing}", self.block_number());
        Prose::new(&text, block.disjunct.map(|case| self.printer.expression(case)))
    }
}
