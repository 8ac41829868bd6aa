//! Slips in whole games, and what lint and coverage make of them.

use proptest::prelude::*;

use super::closest::closest_rule;
use super::coverage::coverage;
use super::lint::{lint, quick_findings};
use crate::arena::{Position, Reach};
use crate::automata::Word;
use crate::file::{Bundled, GameFile};
use crate::testing::{any_game, budget, parse, plain, seeded, words_up_to};

const LOCK: &str = "process { pc: idle, wait, work; }
rule ask = if idle then pc := wait;
rule enter = if wait and no other (work) then pc := work;
rule leave = if work then pc := idle;
Initial = idle+;
Bad = .* work .* work .*;
";
const COUNTER: &str = "alphabet S, E; nat x;
Initial = E [[ x = 0 ]] & .{4,};
Transition = E/S [[ x <= x' <= x + 1 ]]
  | S/E [[ x - 1 <= x' <= x ]];
Bad = [S E] [[ x > 2 ]];
P0 = S [[ true ]]; P1 = E [[ true ]];
";

fn edited(text: &str, right: &str, slip: &str) -> GameFile {
    assert!(text.contains(right));
    parse(&text.replacen(right, slip, 1))
}

/// The findings after one edit, each as `severity code line`. `solve` must tell the same.
#[track_caller]
fn check(text: &str, right: &str, slip: &str, expected: &[&str]) {
    let file = edited(text, right, slip);
    let verdict = file.arena.solve(Default::default(), &budget()).verdict;
    for findings in [lint(&file, &budget()).unwrap(), quick_findings(&file, &verdict, &budget())] {
        let brief = findings.iter().map(|finding| {
            let (severity, line) = (finding.severity.name(), finding.line.unwrap());
            format!("{severity} {} {line}", finding.problem.code())
        });
        assert_eq!(brief.collect::<Vec<_>>(), expected);
    }
}

#[test]
fn slips_in_a_protocol() {
    check(LOCK, "", "", &[]);
    check(LOCK, "idle+", "idle idle", &["note few-sizes 5"]);
    check(
        LOCK,
        "if work then",
        "if work and some other (work) then",
        &["note deadlock 2", "note dead-rule 4"],
    );
    check(LOCK, "wait, work", "wait, work, gone", &["note unreached 1"]);
    check(LOCK, "if idle", "if idle and pc = pc", &["note constant-condition 2"]);
    check(LOCK, "Bad", "let spare = idle; Bad", &["note unused 6"]);
}

#[test]
fn slips_in_numbers() {
    check(COUNTER, "", "", &[]);
    check(
        COUNTER,
        "x - 1 <= x' <= x",
        "x - 1 <= x' <= x and x' = x'",
        &["note constant-condition 4"],
    );
    check(
        COUNTER,
        "x' <= x + 1",
        "x' < x + 1",
        &["warning bad-unreachable 5", "note frozen-variable 3"],
    );
    check(
        COUNTER,
        "x <= x' <= x + 1",
        "x' = x + 1 and x < 3 - 1 or x' = 3 and x = 7",
        &["warning bad-unreachable 5", "note stuck-environment 3"],
    );
}

#[test]
fn slips_in_expressions() {
    let ring =
        "alphabet T, n;\nInitial = T n+;\nTransition = .* T/n n/T .* | n/T .* T/n;\nBad = n*;\n";
    check(ring, "", "", &[]);
    check(
        ring,
        "n/T .* T/n",
        "(n/T .* | .*) T/n & .* T",
        &["warning copying-guard 3", "warning empty 3", "note deadlock 3", "note dead-rule 3"],
    );
    let rewriting = "let L = a+; Initial = L;\nTransition = L/.* | b .* | .* b .*;\nBad = b b;";
    check(rewriting, "", "", &["warning precedence 2"]);
    check(ring, "| n/T .* T/n", "| n/T .* (T/n | T/n T/n)", &["note dead-rule 3"]);
    check(
        "Initial = a b*;\nTransition = .*;\nBad = ab*;",
        "",
        "",
        &["warning typo 3", "note unreached 3"],
    );
}

#[test]
fn a_game_is_held_to_its_expectations() {
    let with =
        |claim: &str, expected: &[&str]| check(LOCK, "Bad", &format!("{claim} Bad"), expected);
    with("expect won; expect reachable wait work; expect unreachable work work;", &[]);
    for broken in ["expect lost;", "expect reachable work work;", "expect unreachable .* work;"] {
        with(broken, &["error expectation 6"]);
    }
    let lost = edited(&format!("{LOCK}expect won;"), "no other (work)", "true");
    let finding = lint(&lost, &budget()).unwrap().remove(0);
    assert!(matches!(finding.reach, Reach::Reached(play) if play.len() == 5));
}

#[test]
fn a_comment_allows_a_finding_where_it_stands() {
    let text = LOCK.replace("idle+", "idle idle");
    check(&text, "idle idle;", "idle idle; // allow: unused, few-sizes (two suffice)", &[]);
    check(&text, "Initial", "// allow: few-sizes\nInitial", &[]);
    check(&text, "process", "// allow: few-sizes\nprocess", &[]);
    check(&text, "rule leave", "// allow: few-sizes\nrule leave", &["note few-sizes 6"]);
    check(&text, "idle idle;", "idle idle; // allow: dead-rule", &["note few-sizes 5"]);
}

#[test]
fn coverage_gives_a_shortest_play_or_a_proof() {
    let file = edited(LOCK, "if work then", "if work and some other (work) then");
    let rules = coverage(&file, &budget()).unwrap().rules;
    let play = |words: &[&str]| {
        Reach::Reached(words.iter().map(|word| file.notation.position(word).unwrap()).collect())
    };
    let found: Vec<_> =
        rules.iter().map(|rule| (rule.title.as_str(), rule.reach.clone())).collect();
    let (ask, enter) = (play(&["idle", "wait"]), play(&["idle", "wait", "work"]));
    assert_eq!(found, [("ask", ask), ("enter", enter), ("leave", Reach::Never)]);
}

#[test]
fn the_closest_rule_fails_in_its_guard_or_its_body() {
    let file = parse(Bundled::named("mesi").unwrap().source().text.as_str());
    let closest = |from: &str, to: &str| {
        let [from, to] = [from, to].map(|text| file.notation.position(text).unwrap());
        let miss = closest_rule(&file, &from, &to, &budget()).unwrap().unwrap();
        (miss.rule, miss.only_guard_fails)
    };
    assert_eq!(closest("invalid shared", "exclusive shared"), ("read_alone".to_owned(), true));
    assert_eq!(
        closest("invalid modified modified", "shared shared exclusive"),
        ("read_shared".to_owned(), false)
    );
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn coverage_agrees_with_brute_force(random in any_game()) {
        let mut reached: Vec<Word> = words_up_to(random.symbols, 3);
        reached.retain(|word| random.initial.accepts(word));
        let goes_on = |word: &&Word| random.is_owned(word) && !random.bad.accepts(word);
        while let Some(new) = reached.iter().filter(goes_on).flat_map(|word| random.moves.outputs(word)).find(|word| !reached.contains(word)) {
            reached.push(new);
        }
        let file = random.file();
        for (symbol, value) in file.notation.alphabet.symbols().zip(coverage(&file, &budget()).unwrap().values) {
            let least = reached.iter().filter(|word| word.contains(&symbol)).map(Vec::len).min();
            prop_assert_eq!(value.reach.end().and_then(Position::length).filter(|&length| length <= 3), least);
            if let Reach::Reached(play) = value.reach {
                let play: Vec<_> = play.iter().map(plain).collect();
                prop_assert!(random.initial.accepts(&play[0]) && play[play.len() - 1].contains(&symbol));
                prop_assert!(play.windows(2).all(|step| goes_on(&&step[0]) && random.moves.outputs(&step[0]).contains(&step[1])));
            }
        }
    }
}
