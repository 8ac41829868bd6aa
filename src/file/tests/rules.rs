//! Rules, guards, classes and constants.

use crate::arena::words::{transducer, word};
use crate::automata::Pair;
use crate::file::GameFile;
use crate::file::source::Source;
use crate::game::DeadEnds;
use crate::testing::{budget, parse, words_up_to};

const REST: &str = "Initial = a*; Bad = [];";

/// The moves between words of up to three symbols.
fn moves(file: &GameFile) -> Vec<String> {
    let (game, words) = (&file.word_game(), words_up_to(file.word_game().alphabet.len(), 3));
    let pairs = words.iter().flat_map(|from| words.iter().map(move |to| (from, to)));
    let spell = |word| game.alphabet.spell(word).concat();
    let moves = pairs.filter(|(from, to)| game.moves.relates(from, to));
    moves.map(|(from, to)| format!("{}>{}", spell(from), spell(to))).collect()
}

#[track_caller]
fn check(rules: &str, transition: &str) {
    let of = |text: &str| moves(&parse(&format!("alphabet a, b, c; {text} {REST}")));
    assert_eq!(of(rules), of(&format!("Transition = {transition};")));
}

pub(super) fn refusal(text: &str) -> String {
    let read = GameFile::compile(&Source::given("test", text), DeadEnds::Lose, &budget());
    read.unwrap_err().to_string()
}

#[test]
fn rules_join_the_transition_and_guards_test_the_word_before() {
    check("rule up = a/b; rule on = b/c;", "a/b | b/c");
    check("rule up = a/b; Transition = b/c;", "a/b | b/c");
    check("Transition { init: p; p -> q b/c; accepting: q; } rule up = a/b;", "a/b | b/c");
    check("rule up = a/b; Transition = c up;", "a/b | c a/b");
    check("rule up = .* a/b .* when a*;", "a* a/b a*");
    check("rule up = a/b . | . a/b when c . | . c;", "a/b c | c a/b");
    check("rule up = ./a when b | ./b when c | a;", "b/a | c/b | a/b");
    check("rule up = (./a when b) c;", "b/a c");
    check("rule a = a/b; rule stay = c;", "a/b | c");
}

#[test]
fn the_new_keywords_remain_symbols() {
    let old = "Initial = rule when; Bad = expect process if then do;
               Transition = rule/when when rule; let won = in skip;";
    assert_eq!(moves(&parse(old)), ["rulewhenrule>whenwhenrule"]);
    let new = "alphabet when, rule; Initial = rule when rule; Bad = [];
               rule when = rule/when \"when\" when rule .;";
    assert_eq!(moves(&parse(new)), ["rulewhen>whenwhen"]);
}

#[test]
fn a_move_names_its_rules_and_their_lines() {
    let file = parse(&format!("rule up = a/b;\nrule any = ./b;\nrule on = b/c;{REST}"));
    let [a, b] = ["a", "b"].map(|name| file.notation.position(name).unwrap());
    assert_eq!(file.dialect().rules_allowing(&a, &b), ["up", "any"]);
    assert_eq!(file.dialect().lines_allowing(&a, &b, &budget()), Ok(vec![1, 2]));
    let guarded = parse(&format!("rule up = a/b when b;{REST}"));
    assert!(guarded.word_game().moves.is_empty());
    let unguarded = guarded.dialect().unguarded("up", &budget()).unwrap();
    assert!(transducer(&unguarded).accepts(&Pair::zip(word(&a), word(&b))));
}

#[test]
fn a_class_can_name_a_class() {
    check("let f1 = [a b]; Transition = [^f1]/a;", "c/a");
    check("let f1 = a | f2; let f2 = c; Transition = [f1]/b;", "[a c]/b");
    let undeclared = parse("let f1 = [a b]; Initial = c; Bad = []; Transition = [^f1]/a;");
    assert_eq!(moves(&undeclared), ["c>a"]);
}

#[test]
fn mistakes_are_refused_with_their_cause() {
    for (text, cause) in [
        ("rule up = a/b; rule up = b/a;", "defined twice"),
        ("rule up = a/b\nrule on = b/a;", "expected `;`, found `rule`"),
        ("rule up = a/b when a/b;", "a guard is a language"),
        ("rule up = a/b when pre(a);", "in terms of itself"),
        ("alphabet a, b; Transition = a/b when a;", "a guard belongs to a rule"),
        ("let f1 = a a; Transition = [^f1];", "no class of symbols; it has the word `a a`"),
        ("rule up = a/b; expect safe;", "`won`, `lost`, `reachable` or `unreachable`"),
        ("rule up = a/b; expect reachable bb;", "unknown name `bb`"),
    ] {
        let refusal = refusal(&format!("{text} {REST}"));
        assert!(refusal.contains(cause), "{text}: {refusal}");
    }
}

#[test]
fn a_given_constant_replaces_the_declared_one() {
    let source = Source::given("test", "// const n = 1;\nconst n = 2; const most = 3;");
    let given = |name: &str| source.clone().with_constant(name, "40");
    assert_eq!(given("n").unwrap().text, "// const n = 1;\nconst n = 40; const most = 3;");
    assert_eq!(given("most").unwrap().label(), "test most=40");
    assert!(given("mots").unwrap_err().0.contains("did you mean `most`?"));
}
