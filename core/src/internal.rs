//! What the command, the page and the tests build on. It is no part of the crate's API and may change in
//! any release. In each module the first list is the product's, and the second is for tests and benchmarks.

pub mod course {
    pub use crate::course::{
        Aid, Answer, Assessment, Block, Choice, Demo, Earlier, Exercise, Figure, Found, Given,
        Grade, HandIn, Help, Inline, Kinship, MAX_HAND_IN_BYTES, MAX_NAME_CHARS, MAX_SET_BYTES,
        MAX_STATEMENT_CHARS, Mark, ProofStyle, Remark, Row, Set, Standing, Task, Test, check, csv,
        digest, handout, headings, is_hand_in, is_set, mark, picture,
    };

    pub use crate::course::{SketchedModel, plain};
}

pub mod cube {
    pub use crate::cube::{Event, Survey, first_choice, modality_choices, search};
}

pub mod export {
    pub use crate::export::{
        Export, FigureFormat, Implication, Length, Options, Paper, Subject, Turnstile, Width,
        Worksheet, export, preview,
    };

    pub use crate::export::ExportError;
}

pub mod figure {
    pub use crate::figure::search::{Growth, MAP_KEY, Map, SearchFigure};
    pub use crate::figure::{
        Chart, Content, Context, Edge, Emphasis, Entry, Family, Figure, Graph, Item, Lines, Marks,
        Node, Phrase, ProofFigure, Prose, RewritingNote, Row, RowContent, Scope, Sequent, Spot,
        Stride, Tableau, Top, Tour, Tree, View, WHY_REWRITING_COSTS, answer, counted, grouped,
        negates_query, rewritings, rule_name, sign_letter, statement_legend, tableau_rule,
    };
}

pub mod kernel {
    pub use crate::kernel::{
        Answer, Application, Beyond, Calculus, Condition, Countermodel, Derivation, Domains,
        Element, Evaluator, Expression, Focus, Formula, FormulaNode, Kind, LabelledDerivation,
        LabelledProof, LadderDerivation, LadderRejection, LadderRule, Law, Logic, Modality,
        ModelError, Place, Prefix, Problem, Proof, Query, Regime, Rule, Sentence, Side, Signed,
        Span, Specification, Store, Symbol, Term, TermNode,
    };

    pub use crate::kernel::{
        Arguments, Arrow, Assertion, Block, Departure, Label, LabelledFault, LabelledRule,
        LabelledScript, LadderFault, Lemma, Link, MAX_DEPTH, Member, Model, Novelty, RuleError,
        Script, Transition, World, Zone,
    };
}

pub mod ladder {
    pub use crate::ladder::{
        Climb, Fate, Findings, LadderError, MAX_CLIMB_INFERENCES, Offer, Property, plain_search,
    };

    pub use crate::ladder::Change;
}

pub mod layout {
    pub use crate::layout::{
        AsPart, Brick, Curve, Diagram, FORMULA, Line, Member, Packing, Plate, Point, Room, Ruler,
        SOURCE, Seat, Slot, Table, TableLine, TableauRuler, outline, part_label,
    };
}

pub mod modelling {
    pub use crate::modelling::{
        Applied, Arrows, ArrowsShown, Explained, FrameValidity, Frames, Imported, Interpretation,
        Lack, ModelLogic, NamedArrow, NamedModel, Standing, TypedFormula, file_text,
        frame_validity, from_json, is_model, lack, read, read_facts, read_formula, read_names,
        shown_fact, split_file, without_declarations,
    };
}

pub mod notation {
    pub use crate::notation::{Letter, Names, Piece, Printer, Sign, Spacing, unicode, words};

    pub use crate::notation::Latex;
}

pub mod report {
    pub use crate::report::{
        Evidence, answer_lines, count, domains_in_words, draw, evidence, headline, limit_reached,
        proofs,
    };
}

pub mod saved {
    pub use crate::saved::{
        AnswersEnd, Attempt, MAX_JSON_BYTES, Opened, ReadError, Results, SavedDeduction,
        SavedMoves, Search, decode, read, read_query, write, write_query,
    };
}

pub mod search {
    pub use crate::search::{
        Ending, Limit, Method, NextAnswer, Options, Outcome, Prover, Refinement, Strategy,
    };

    pub use crate::search::{
        BranchEnd, Clash, Completion, Event, Exclusion, Failure, Machine, Mismatch, Standing,
        complete_leaf, finish_branch,
    };
}

pub mod syntax {
    pub use crate::syntax::{
        Choice, Diagnostic, Edit, Edition, Highlight, Interpreted, Overrides, Parsed, Remark,
        Severity, are_alike, choose, declared, decode, decode_any_size, excerpt, highlight,
        is_line_end, is_tptp, limits, line_and_column, logic_named, modality_remark, parse,
        parse_in, remarks,
    };
}

pub mod teach {
    pub use crate::teach::{
        Action, Advice, Choice, Contrast, Counts, Desk, EarlyRounds, Entry, Frame, History, Inline,
        LabelledByHand, LabelledHint, LabelledOffer, Landmark, Mark, Mood, Offer, Part, Picked,
        ProofByHand, Roll, Row, RuleSet, Run, Schema, Source, Standing, Status, TableauSchema,
        Tally, Trial, TrialEnd, Way, WrongTurn, Zone, comparison, contrast, growth, growth_trials,
        map_heading, marked_up, rule_sets,
    };

    pub use crate::teach::{Move, ambiguities_trial};
}
