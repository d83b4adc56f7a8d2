//! The schemas of the labelled calculus. Those for frames and domains come from the table of
//! conditions.

use enumset::EnumSet;

use super::{RuleSet, Schema, TableauSchema};
use crate::figure::{rule_name, tableau_rule};
use crate::kernel::{Condition, Link, Novelty, Side};
use crate::teach::written::math;

/// A rule's name, what its base has, what each spur has in place of that, and how to read it.
type Row = (&'static str, &'static str, &'static [&'static str], &'static str);

#[rustfmt::skip]
const CONNECTIVES: &[Row] = &[
    ("axiom", "w : A ⊢ w : A", &[], "Any formula, on both sides at one world. So close $⊥$ on the left, and $⊤$ and $t = t$ on the right."),
    ("¬⊢", "w : ¬A ⊢", &["⊢ w : A"], "If $¬A$ is true, $A$ is false."),
    ("⊢¬", "⊢ w : ¬A", &["w : A ⊢"], "If $¬A$ is false, $A$ is true."),
    ("∧⊢", "w : A ∧ B ⊢", &["w : A, w : B ⊢"], "Both parts are true."),
    ("⊢∧", "⊢ w : A ∧ B", &["⊢ w : A", "⊢ w : B"], "One part is false, or the other."),
    ("∨⊢", "w : A ∨ B ⊢", &["w : A ⊢", "w : B ⊢"], "One part is true, or the other."),
    ("⊢∨", "⊢ w : A ∨ B", &["⊢ w : A, w : B"], "Both parts are false."),
    ("⊃⊢", "w : A ⊃ B ⊢", &["⊢ w : A", "w : B ⊢"], "$A$ is false, or $B$ is true."),
    ("⊢⊃", "⊢ w : A ⊃ B", &["w : A ⊢ w : B"], "$A$ is true and $B$ is false."),
    ("↔⊢", "w : A ↔ B ⊢", &["w : A, w : B ⊢", "⊢ w : A, w : B"], "Both sides are true, or both are false."),
    ("⊢↔", "⊢ w : A ↔ B", &["w : A ⊢ w : B", "w : B ⊢ w : A"], "One side is true and the other false."),
    ("□⊢", "w R v, w : □A ⊢", &["w R v, v : A ⊢"], "For any world $v$ that $w$ sees."),
    ("⊢□", "⊢ w : □A", &["w R v ⊢ v : A"], "The world $v$ is new."),
    ("◇⊢", "w : ◇A ⊢", &["w R v, v : A ⊢"], "The world $v$ is new."),
    ("⊢◇", "w R v ⊢ w : ◇A", &["w R v ⊢ v : A"], "For any world $v$ that $w$ sees."),
    ("∀⊢", "t ∈ D(w), w : ∀x A ⊢", &["w : A[t/x] ⊢"], "For any term $t$ that exists at $w$. Existence is shown only where it matters."),
    ("⊢∀", "⊢ w : ∀x A", &["a ∈ D(w) ⊢ w : A[a/x]"], "The constant $a$ is new."),
    ("∃⊢", "w : ∃x A ⊢", &["a ∈ D(w), w : A[a/x] ⊢"], "The constant $a$ is new."),
    ("⊢∃", "t ∈ D(w) ⊢ w : ∃x A", &["⊢ w : A[t/x]"], "For any term $t$ that exists at $w$."),
    ("replace", "w : s = t, v : A[s/x] ⊢", &["v : A[t/x] ⊢"], "Equals replace equals, either way round, on either side and at any world. So do worlds that are the same."),
    ("global", "⊢", &["w : A ⊢"], "For a statement $A$ that is declared `global`, at any world."),
    ("persist", "w ≤ v, w : A ⊢", &["v : A ⊢"], "In intuitionistic logic, truth persists. There the right rules of $¬$, $⊃$, $↔$ and $∀$ move to a new world $v$ with $w ≤ v$."),
    ("lemma", "⊢", &["⊢ w : A", "w : A ⊢"], "The first premise is proved once, as a named part, and may be on either side. A lemma may also close a branch alone. Only large proofs have any."),
];

/// For the rules whose reading above speaks of sequents.
#[rustfmt::skip]
const TABLEAU_READINGS: &[(&str, &str)] = &[
    ("axiom", "A formula that is both true and false at one world closes the branch. So does $⊥$ if it is true, and $⊤$ or $t = t$ if it is false."),
    ("replace", "Equals replace equals, either way round, under either sign and at any world. So do worlds that are the same."),
    ("persist", "In intuitionistic logic, truth persists. There a false $¬$, $⊃$, $↔$ or $∀$ moves to a new world $v$ with $w ≤ v$."),
    ("lemma", "One branch is closed once, as a named part. Only large proofs have any."),
];

pub fn rule_sets() -> Vec<RuleSet> {
    let set = |title, introduction, schemas| RuleSet {
        calculus: "labelled",
        title,
        introduction,
        schemas,
    };
    let connective = |&(name, base, spurs, reading): &Row| schema(name, base, spurs, reading);
    vec![
        set(
            "Labelled sequents and tableaux",
            "$w : A$ says that $A$ holds at the world $w$, and $w R v$ that $w$ sees $v$. Suppose that all \
             left of $⊢$ is true, and all right of it false: each rule says, upward, what follows. A \
             premise may keep anything from below.",
            CONNECTIVES.iter().map(connective).collect(),
        ),
        set(
            "Labelled rules for frames and domains",
            "A logic has the rule of each of its conditions. $S$ is the relation of the wider or the converse modality.",
            EnumSet::<Condition>::all().iter().map(condition).collect(),
        ),
    ]
}

fn schema(
    name: &'static str,
    base: &str,
    spurs: &[impl AsRef<str>],
    reading: &'static str,
) -> Schema {
    let in_context = |sequent: &str| {
        let (left, right) = sequent.split_once('⊢').unwrap_or_default();
        format!("Γ, {left} ⊢ {right}, Δ")
    };
    let in_tableaux = Some(tableau_schema(name, base, spurs, reading));
    let spurs = Vec::from_iter(spurs.iter().map(|spur| in_context(spur.as_ref())));
    let spurs = Vec::from_iter(spurs.iter().map(String::as_str));
    Schema { in_tableaux, ..Schema::written(rule_name(name), &spurs, &in_context(base), reading) }
}

fn tableau_schema(
    name: &'static str,
    base: &str,
    spurs: &[impl AsRef<str>],
    reading: &'static str,
) -> TableauSchema {
    let lines = |sequent: &str| {
        let (left, right) = sequent.split_once('⊢').unwrap_or_default();
        let mut lines = Vec::new();
        for (side, members) in [(Side::Left, left), (Side::Right, right)] {
            let members = members.split(", ").filter(|it| !it.trim().is_empty());
            lines.extend(members.map(|it| (it.contains(':').then_some(side), math(it))));
        }
        lines
    };
    let given = lines(base);
    let gained =
        |spur: &str| Vec::from_iter(lines(spur).into_iter().filter(|it| !given.contains(it)));
    let own_reading = TABLEAU_READINGS.iter().find(|it| it.0 == name);
    TableauSchema {
        name: tableau_rule(rule_name(name)),
        branches: spurs.iter().map(|spur| gained(spur.as_ref())).collect(),
        given,
        reading: own_reading.map_or(reading, |it| it.1),
    }
}

fn condition(condition: Condition) -> Schema {
    const WORLDS: [char; 4] = ['w', 'v', 'u', 'z'];
    let row = condition.row();
    let sequent = |links: &[Link]| {
        let link = |&link: &Link| match link {
            Link::Sees(from, to) => format!("{} R {}, ", WORLDS[from], WORLDS[to]),
            Link::OtherSees(from, to) => format!("{} S {}, ", WORLDS[from], WORLDS[to]),
            Link::Same(one, other) => format!("{} = {}, ", WORLDS[one], WORLDS[other]),
            Link::Exists(at) => format!("a ∈ D({}), ", WORLDS[at]),
        };
        links.iter().map(link).collect::<String>() + "⊢"
    };
    let reading = match row.new {
        Some(Novelty::World) => {
            ["The world $v$ is new.", "The world $u$ is new.", "The world $z$ is new."]
                [row.worlds - 1]
        }
        Some(Novelty::Individual) => "The constant $a$ is new.",
        None => "For any worlds of the branch.",
    };
    schema(
        row.name,
        &sequent(row.given),
        &Vec::from_iter(row.cases.iter().map(|it| sequent(it))),
        reading,
    )
}
