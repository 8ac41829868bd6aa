//! Steps of processes against a direct simulation.

use std::collections::BTreeSet;

use super::rules::refusal;
use crate::automata::Symbol;
use crate::testing::{budget, bundled, parse, words_up_to};

/// The value of `n` in each process.
type Row = Vec<usize>;

/// `step` gives the rows after the process at a place has moved.
#[track_caller]
fn check(shape: &str, rule: &str, step: impl Fn(&Row, usize) -> Vec<Row>) {
    let file =
        parse(&format!("process {shape} {{ n: 0..2; }} Initial = .*; Bad = []; rule it = {rule};"));
    let numbers = |word: &[Symbol]| word.iter().map(|symbol| symbol.index()).collect::<Row>();
    let words = words_up_to(3, 4);
    for from in &words {
        let row = numbers(from);
        let expected: BTreeSet<_> = (0..row.len()).flat_map(|at| step(&row, at)).collect();
        let found = words.iter().filter(|to| file.word_game().moves.relates(from, to));
        assert_eq!(found.map(|to| numbers(to)).collect::<BTreeSet<_>>(), expected, "{row:?}");
    }
}

fn with(row: &Row, at: usize, value: usize) -> Row {
    [&row[..at], &[value], &row[at + 1..]].concat()
}

/// The places that each word for other processes means.
fn places(among: &str, is_ring: bool, size: usize, at: usize) -> Vec<usize> {
    let follows = |a: usize, b: usize| a + 1 == b || (is_ring && a + 1 == size && b == 0);
    let means = |&other: &usize| match among {
        "others" => true,
        "left" => other < at,
        "right" => other > at,
        "next" => follows(at, other),
        "previous" => follows(other, at),
        _ => follows(at, other) || follows(other, at),
    };
    (0..size).filter(|&other| other != at).filter(means).collect()
}

#[test]
fn tests_of_others_broadcasts_and_rendezvous() {
    for (shape, among) in ["row", "ring"].into_iter().flat_map(|shape| {
        ["others", "left", "right", "next", "previous", "neighbours"].map(|among| (shape, among))
    }) {
        let others = |row: &Row, at: usize| places(among, shape == "ring", row.len(), at);
        let guard = format!("if all {among} (n != 2) and not no {among} (n > my.n) then n := 2");
        check(shape, &guard, |row, at| {
            let values = || others(row, at).into_iter().map(|other| row[other]);
            let holds = values().all(|n| n != 2) && values().any(|n| n > row[at]);
            Vec::from_iter(holds.then(|| with(row, at, 2)))
        });
        let broadcast = format!("if n = 0 then n := 1, all {among} (if n = 1 then n := 2)");
        check(shape, &broadcast, |row, at| {
            let told = others(row, at).into_iter().filter(|&other| row[other] == 1);
            let after = told.fold(with(row, at, 1), |after, other| with(&after, other, 2));
            Vec::from_iter((row[at] == 0).then_some(after))
        });
        let rendezvous = format!("do n := n - 1, some {among} (n := n + 1)");
        check(shape, &rendezvous, |row, at| {
            let partners = others(row, at).into_iter().filter(|&to| row[at] > 0 && row[to] < 2);
            partners.map(|to| with(&with(row, at, row[at] - 1), to, row[to] + 1)).collect()
        });
    }
}

#[test]
fn a_step_in_brackets_is_one_process() {
    check("row", "[if n in {0, 1} then n := n + 1] [n = 0]*", |row, at| {
        let applies = at == 0 && row[0] < 2 && row[1..].iter().all(|&n| n == 0);
        Vec::from_iter(applies.then(|| with(row, 0, row[0] + 1)))
    });
}

#[test]
fn symbols_show_their_fields_and_names_test_them() {
    let file = bundled("burns");
    let symbols = |text: &str| {
        let words = file.evaluate(text, &[], &budget()).unwrap();
        file.notation.alphabet.spell(&words.labels().collect::<Vec<_>>())
    };
    assert_eq!(symbols("critical"), ["critical_flag0", "critical_flag1"]);
    assert_eq!(symbols("[pc = idle and flag]"), ["idle_flag1"]);
    assert_eq!(symbols("[^flag looking raising checking waiting critical]"), ["idle_flag0"]);
}

#[test]
fn mistakes_are_refused_with_their_cause() {
    for (rule, cause) in [
        ("if pc = bisy then skip", "`bisy` is no value of `pc`; its values are idle, busy"),
        ("do n := 3", "its values are 0 to 2"),
        ("do pc = busy", "expected `:=`"),
        ("do n := 1, n := 2", "assigned twice"),
        ("do m := 1", "unknown field `m`"),
        ("if n then skip", "expected a condition"),
        ("if n' = 1 then skip", "a field takes no prime"),
        ("if others (idle) then skip", "`all`, `some` or `no`"),
        ("if all others (some left (idle)) then skip", "only the `if` of the process that moves"),
        ("if idle then skip else skip", "no `else`"),
        ("[if next (idle) then skip]", "a process has no others"),
        ("pc", "stands in brackets"),
    ] {
        let refusal = refusal(&format!(
            "process {{ pc: idle, busy; n: 0..2; }} Initial = idle*; Bad = []; rule it = {rule};"
        ));
        assert!(refusal.contains(cause), "{rule}: {refusal}");
    }
    assert!(refusal("process { a, b: 0..99; }").contains("limit of 4096 states"));
}
