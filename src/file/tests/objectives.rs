//! `Goal`, `Recur` and `chance`; measures; and the files of SLRP.

use crate::file::GameFile;
use crate::file::source::Source;
use crate::game::Verdict;
use crate::game::{Aim, DeadEnds};
use crate::learning::Strategy;
use crate::testing::{budget, bundled, parse};

fn refusal(text: &str) -> String {
    GameFile::parse(&Source::given("test", text), DeadEnds::Lose, &budget())
        .unwrap_err()
        .to_string()
}

/// The lost word, or `None` if the game is won.
fn lost_word(file: &GameFile) -> Option<String> {
    match file.arena.solve(Strategy::default(), &budget()).verdict {
        Verdict::Won(_) => None,
        Verdict::Lost(defeat) => Some(file.notation.spell_position(&file.lost_word(&defeat))),
        Verdict::Unknown(limit) => panic!("{limit}"),
    }
}

#[test]
fn objectives_that_mean_nothing_are_refused() {
    for (rest, cause) in [
        ("Goal = b; Recur = b;", "but not both"),
        ("Goal = b; goal = b;", "defined twice"),
        ("Goal = a/b;", "this is a relation"),
        ("Bad = b; chance P0; P0 = a; P1 = b;", "needs a `Goal` or a `Recur`"),
        ("Goal = b; chance P0;", "needs `P0` and `P1`"),
        ("Goal = b; chance P1; P0 = a; P1 = b;", "expected `P0`"),
        ("Goal = b; padding _; rule grow = a _/a;", "grow or shrink"),
        ("Gaol = b;", "`Goal`"),
    ] {
        let message = refusal(&format!("Initial = a; Transition = a/b; {rest}"));
        assert!(message.contains(cause), "{rest}: {message}");
    }
}

#[test]
fn a_safety_game_may_use_the_new_keywords_as_names() {
    let file = parse("let Goal = Recur chance; Initial = Goal; Transition = Goal; Bad = Measure;");
    assert_eq!((file.arena.aim(), file.notation.alphabet.len()), (None, 3));
    assert!(file.read_proof(&Source::given("set", "Measure = Goal;"), &budget()).is_ok());
}

#[test]
fn an_exported_game_keeps_its_objective() {
    for (name, aim, by_chance) in
        [("herman", Aim::Goal, true), ("fair-allocator", Aim::Recur, false)]
    {
        let again = parse(&bundled(name).dialect().write_game(&budget()).unwrap());
        assert_eq!(
            (again.arena.aim(), again.arena.is_by_chance(), lost_word(&again)),
            (Some(aim), by_chance, None)
        );
    }
}

#[test]
fn a_measure_is_written_as_it_is_read() {
    let file = bundled("nim-goal");
    for text in [
        "()",
        "a, c, count(S)",
        "left(100: 3, 010)",
        "right {\n    q0 -> q1 E: 2;\n    q1 -> q1 111: 1;\n    q1: 4;\n}",
    ] {
        assert_eq!(file.write_measure(&file.measure_of(text, &budget()).unwrap()), text);
    }
    for (text, cause) in [
        ("cuont(S)", "`count`"),
        ("count(S: 4294967296)", "below 2^32"),
        ("order(S/E), a", "last term"),
        ("left { p -> q S E; }", "one symbol"),
        ("left { p -> q S; p -> p S; }", "already has an edge"),
        ("a b", "end of the measure"),
    ] {
        let error = file.measure_of(text, &budget()).unwrap_err();
        assert!(format!("{error:?}").contains(cause), "{text}: {error:?}");
    }
}

/// A token walks to the right end, and may fall into the hole `H` on its way.
fn walk(options: &str, last_move: &str) -> String {
    format!(
        "I0 {{ init: a; a -> b T; b -> b n; accepting: b; }} {options}
         F {{ init: a; a -> a n; a -> b T; accepting: b; }}
         P1 {{ init: a; loop: a; a -> a H/H; accepting: a; }}
         P2 {{ init: a; a -> a n/n; a -> b T/n; b -> c n/T; a -> c T/H; c -> c n/n; {last_move}
               accepting: c; }}
         transducerStateGuessing: 1 .. 3; symmetries: rotation;"
    )
}

#[test]
fn a_file_of_slrp_has_its_meaning() {
    assert_eq!(lost_word(&parse(&walk("", ""))), None);
    for last_move in ["", "a -> c H/H;"] {
        let file = parse(&walk("closedUnderTransitions;", last_move));
        assert_eq!(lost_word(&file).as_deref(), Some("H n"));
        assert!(lost_word(&parse(&file.dialect().write_game(&budget()).unwrap())).is_some());
    }
    let stuck = walk("closedUnderTransitions;", "")
        .replace("loop: a; a -> a H/H;", "a -> a n/n; a -> a T/T;");
    assert_eq!(lost_word(&parse(&stuck)), None, "whoever cannot move loses");
    assert_eq!(lost_word(&parse(&walk("", "").replace('H', "turnP1"))), None);
}

#[test]
fn a_damaged_file_of_slrp_is_refused_in_its_own_terms() {
    let whole = walk("", "");
    assert!(refusal(&whole.replace("F {", "Enabled {")).contains("fairness encoder"));
    assert!(refusal(&whole.replace("F {", "I0 {")).contains("defined twice"));
    assert!(refusal(&whole[..whole.find("P2").unwrap()]).contains("no `P2`"));
}
