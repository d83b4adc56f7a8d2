//! TPTP input.

use blockwise::Verdict;

use crate::messages::assert_errors;
use crate::reading::assert_read_as;

#[test]
fn tptp_dialects() {
    assert_read_as(&[
        (
            "% c\nfof(a, axiom, ! [X,Y] : (p(X) <= q(f(Y)))). fof(2, conjecture, (a <~> b) ~| $true, [x(y)]).",
            "forall X Y. q(f(Y)) -> p(X). ?- ~(~(a <-> b) | true).",
        ),
        (
            "tpi(1, set_logic, modal([cumulative, rigid, local], [(a, k), (b, t)])).
             qmf(c, conjecture, #box(a) : #dia(b) : p => #box : ? [X] : q(X) & r).",
            "modality a: K. modality b: T. [a]<b>p -> [](exists X. q(X)) & r",
        ),
        (
            "tff(l, logic, $modal == [$domains == $constant, $modalities ==
               [$modal_system_K, {$box(#a)} == [$modal_axiom_K, $modal_axiom_4]]]).
             tff(t, type, p: $o). tff(h, hypothesis, [.] <.> p).
             tff('c', conjecture, {$box(#a)} @ ({$dia}(<#a> p))).",
            "logic K. modality a: K4. []<>p. ?- [a]<><a>p.",
        ),
        ("cnf(a, axiom, p(X) | ~ q). cnf(b, negated_conjecture, q).", "p(X) | ~q, q |-"),
    ]);
}

#[test]
fn a_tptp_axiom_under_a_logic_header_holds_at_every_world() {
    let verdict = |settings: &str, role: &str| {
        let text = format!(
            "tff(l, logic, $modal == [{settings} $modalities == $modal_system_K]).
             tff(a, {role}, p). tff(c, conjecture, p & [.] [#a] [.] p)."
        );
        blockwise::Specification::parse(&text).unwrap().prove(1_000_000).verdicts()[0]
    };
    assert_eq!(verdict("", "axiom"), Verdict::Proved);
    assert_eq!(verdict("", "hypothesis-global"), Verdict::Proved);
    assert_eq!(verdict("", "hypothesis"), Verdict::Refuted);
    assert_eq!(verdict("$consequence == $local,", "axiom"), Verdict::Refuted);
}

#[test]
fn what_is_unsupported_is_refused_by_name() {
    let header = |settings: &str| {
        format!("tff(l, logic, $modal == [{settings}]). tff(c, conjecture, ? [X] : p(X)).")
    };
    assert_errors(&[
        ("fof(c, conjectur, p).", "conjectur", "a role"),
        ("fof(c, conjecture, a = b).", "=", "equality"),
        ("fof(c, conjecture, ! [X] : X != f(X)).", "!=", "equality"),
        ("thf(c, conjecture, p @ a).", "thf", "higher-order"),
        ("tff(c, conjecture, ! [P: $o] : P).", "$o", "higher-order"),
        ("tff(t, type, dog: $tType).", "$tType", "sorts"),
        ("tff(c, conjecture, $less(1, 2)).", "$less", "arithmetic"),
        ("include('Axioms/SET001.ax').", "include", "`include` is not supported"),
        ("fof(c, conjecture, p(X)).", "p(X)", "no quantifier binds the variable `X`"),
        ("fof(c, conjecture, (p & (q).", "(", "never closed"),
        ("tpi(1, set_logic, modal([cumulative, rigid, local], [(a, d)])).", "d", "D is outside"),
        (&header("$modalities == $modal_system_S5"), "$modal_system_S5", "S5 is outside"),
        (&header("$modalities == $modal_system_B"), "$modal_system_B", "B is outside"),
        (&header("$modalities == [$modal_axiom_K, $modal_axiom_5]"), "$modal_axiom_5", "axiom 5"),
        (&header("$domains == $constant"), "$constant", "constant domains"),
        (&header("$quantification == $varying"), "$varying", "varying domains"),
        (&header("$designation == $flexible"), "$flexible", "flexible terms"),
    ]);
}
