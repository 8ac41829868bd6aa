use crate::diagnose::{changes, lint};
use crate::file::GameFile;
use crate::file::source::Source;
use crate::game::DeadEnds;
use crate::testing::{budget, parse};

const COUNTER: &str = "padding _; Initial = 1; Transition = 1* (_/1 | 1/_); Bad = ε;";

#[track_caller]
fn check_same(text: &str, other: &str) {
    assert_eq!(changes(&parse(text), &parse(other), &budget()), Ok(Vec::new()));
}

fn codes(text: &str) -> Vec<&'static str> {
    lint(&parse(text), &budget()).unwrap().iter().map(|finding| finding.problem.code()).collect()
}

#[test]
fn blanks_mean_the_same_in_blocks_and_in_expressions() {
    let block =
        "Transition { init: p; loop: p; p -> q _/1; p -> q 1/_; q -> q _/_; accepting: q; }";
    check_same(COUNTER, &format!("Initial = 1; {block} Bad = ε; padding _;"));
    check_same(COUNTER, &COUNTER.replace("(_/1 | 1/_)", "([1 _]/[1 _] - (1 | _))"));
    check_same(COUNTER, &COUNTER.replace('_', "blank").replace("1*", ".*"));
    check_same(COUNTER, &COUNTER.replace("1* (_/1 | 1/_)", "~~(1* (_/1 | 1/_))"));
    check_same(COUNTER, &parse(COUNTER).dialect().write_game(&budget()).unwrap());
    check_same(
        &COUNTER.replace("= ε", "= pre(post(1 1 1))"),
        &COUNTER.replace("= ε", "= 1 | 1{3} | 1{5}"),
    );
}

#[test]
fn without_padding_its_words_are_symbols() {
    let file = parse("Initial = _{2} padding _; Transition = _/padding; Bad = padding;");
    assert_eq!(Vec::from_iter(file.notation.alphabet.names()), ["_", "padding"]);
}

#[test]
fn a_misplaced_blank_is_refused_at_its_place() {
    let block = |edges: &str| format!("Transition {{ init: p;\n{edges}\naccepting: r; }}");
    let moves = "Transition = 1* (_/1 | 1/_);";
    for (right, wrong, place, message) in [
        (moves, "Transition = 1 | 1 _/1 1;", "1:42", "in the middle"),
        (moves, "Transition = (1/_)* 1;", "1:38", "in the middle"),
        (moves, "Transition = (1 _ 1)/(1 1 1);", "1:3", "in the middle"),
        (moves, &block("q -> r 1/1;\np -> q _/1;"), "3:1", "in the middle"),
        (moves, &block("p -> q 1/_;\nq -> r _/1;"), "2:1", "in the middle"),
        (moves, "Transition = 1/(1 1);", "1:38", "never have the same length"),
        ("= ε;", "= 1 _;", "1:62", "which no word holds"),
        ("Bad = ε;", "Bad { init: p;\np -> p _; accepting: p; }", "2:8", "which no word holds"),
        (moves, "rule r = 1/_ when _;", "1:43", "which no word holds"),
        ("Bad", "padding x; Bad", "1:54", "only one blank"),
        ("Bad", "let _ = 1; Bad", "1:9", "means something else"),
    ] {
        let source = Source::given("g", &COUNTER.replace(right, wrong));
        let error = GameFile::parse(&source, DeadEnds::Lose, &budget()).unwrap_err().to_string();
        assert!(error.contains(&format!("g:{place}")) && error.contains(message), "{error}");
    }
    for set in ["Winning = 1* _;", "W { init: p; p -> p _; accepting: p; }"] {
        let error = parse(COUNTER).read_proof(&Source::given("s", set), &budget()).unwrap_err();
        assert!(error.to_string().contains("which no word holds"), "{error}");
    }
}

#[test]
fn what_cannot_change_the_game_is_only_a_warning() {
    let stray = "padding _; Initial = 1 1; Bad = []; P0 = 1 1; P1 = [];
        Transition { init: p; loop: p; p -> q _/0; q -> r 0/0; accepting: p, r; }";
    assert!(codes(stray).contains(&"stray-blank"));
    check_same(stray, &stray.replace("p -> q _/0; q -> r 0/0;", "q -> q 0/0;"));
    let printed = COUNTER.replace("Bad", "T2 : digraph g { 0 -> 1 [label=\"}\"]; }; Bad");
    assert!(codes(&printed).contains(&"skipped"));
    check_same(COUNTER, &printed);
}

#[test]
fn lint_follows_play_to_other_lengths() {
    let text = "padding _; Initial = a; rule grow = a* _/a; rule mark = a{5} a/b;
        rule never = b/a; Bad = b .*; expect reachable a{5} b; expect unreachable b;";
    assert!(codes(text).contains(&"dead-rule") && !codes(text).contains(&"expectation"));
}
