//! Games with a `Goal` or a `Recur` in the workbench.

use crate::file::Source;
use crate::session::Session;
use crate::testing::{budget, options, parse, workbench};
use crate::workbench::Workbench;

const SORTING: &str = "Initial = [a b]*; Transition = .* b/a a/b .*; Goal = a* b*;";
/// Player 0 may walk its token either way, and must bring it to the right end.
const WALK: &str =
    "Initial = T n+; Transition = .* (T/n n/T | n/T T/n) .*; Goal = n* T; P0 = .*; P1 = [];";

fn opened(game: &str) -> Workbench {
    Workbench::new(Session::new(parse(game).into()), options())
}

/// Saving and opening keeps all that can be seen.
fn assert_survives_saving(bench: &mut Workbench) {
    let saved = Source::given("saved", &bench.session().to_ron());
    let mut again = Workbench::new(Session::from_ron(&saved, &budget()).unwrap(), options());
    assert_eq!(again.picture(), bench.picture());
}

#[test]
fn hermans_ring_starts_as_its_description_says() {
    let mut workbench = workbench("herman");
    assert!(workbench.ok("status").contains("from three tokens, or any larger odd number"));
    let odd = "n* (T n*){3} ((T n*){2})*";
    let differing = workbench.ok(&format!("words (Initial - {odd}) | ({odd} - Initial)"));
    assert_eq!(differing, workbench.ok("words []"));
}

#[test]
fn a_person_proposes_the_set_and_the_measure() {
    let mut bench = opened(SORTING);
    assert!(bench.ok("learner me\nmeasure right(b)\npropose .*").contains("refutes your measure"));
    assert_eq!(bench.counts(), ("open", 0, 1));
    assert_survives_saving(&mut bench);
    assert!(bench.ok("measure order(.* b/a a/b .*)").contains("in two steps, but not in one"));
    bench.ok("measure right(a)");
    assert_eq!(bench.counts(), ("won", 0, 1));
    assert!(bench.ok("export winning").contains("Measure = right(a);"));
    assert_survives_saving(&mut bench);
    bench.ok("undo");
    assert_eq!(bench.counts().0, "open");
    assert!(bench.refused("measure count(c)").contains("`c`"));
    assert!(workbench("nim").refused("measure a").contains("`Goal`"));
}

#[test]
fn a_stall_is_blamed_on_the_set_where_that_lacks_the_move_down() {
    let mut bench = opened(WALK);
    let reply = bench.ok("learner me\nmeasure left(T)\npropose T n+ | n T n*");
    assert!(reply.contains("+ n n T"), "{reply}");
    bench.ok("propose n* T n* - T");
    assert_eq!(bench.counts().0, "won");
}

#[test]
fn a_person_teaches_with_or_without_a_measure() {
    let mut bench = opened(WALK);
    bench.ok("teacher me");
    bench.follow_hints();
    assert_eq!(bench.counts().0, "won");
    assert_survives_saving(&mut bench);
    bench.ok("measure right(T)\naccept");
    assert_eq!(bench.counts().0, "accepted");
    assert_survives_saving(&mut bench);
    bench.ok("measure left(T)\naccept");
    assert_eq!(bench.counts().0, "won");
}

#[test]
fn a_saved_win_is_checked_together_with_its_measure() {
    let mut bench = opened(SORTING);
    bench.ok("measure right(a)\nrun");
    let spoiled = bench.session().to_ron().replace("measure: \"right(a)", "measure: \"right(b)");
    let error = Session::from_ron(&Source::given("saved", &spoiled), &budget()).err().unwrap();
    assert!(error.to_string().contains("not a winning set"), "{error}");
}

#[test]
fn a_learner_that_the_game_cannot_use_is_refused() {
    assert!(opened(SORTING).refused("learner fixpoint").contains("lstar"));
}

#[test]
fn the_machine_plays_down_the_measure_to_the_goal() {
    let mut bench = opened(WALK);
    let moves = bench.ok("measure left(T)\nrun\nplay n T n n --as 1");
    assert!(moves.contains("n n T n.  measure 0010↓") && moves.contains("in the goal"), "{moves}");
    assert!(bench.ok("stop\nwhy T n n n").contains("at most 3 moves away"));
}

#[test]
fn a_loss_has_a_loop_and_a_strategy_for_every_reply() {
    let mut bench = opened(
        "Initial = S a; Transition = S/E (a/b | a/c) | E/S (b/a | c/a | b/g | c/g);
         Recur = S g; P0 = S .; P1 = E .;",
    );
    bench.ok("run");
    assert_survives_saving(&mut bench);
    let strategy = bench.ok("export strategy");
    assert!(
        strategy.starts_with("Player1Strategy")
            && strategy.contains("b/")
            && strategy.contains("c/")
    );
    assert!(opened(&WALK.replace("P0 = .*; P1 = [];", "")).ok("why T n n").contains("└─ T n n"));
}

#[test]
fn lint_finds_a_goal_that_is_initial_empty_or_unreachable() {
    for (goal, finding) in [
        ("Goal = T n*", "warning[initial-goal]"),
        ("Goal = n* T", "note[initial-goal]"),
        ("Goal = T & n", "warning[empty]"),
        ("Recur = .* T T .*", "warning[goal-unreachable]"),
    ] {
        let report =
            opened(&format!("Initial = T n*; Transition = .* T/n n/T .*; {goal};")).ok("lint");
        assert!(report.contains(finding), "{goal}: {report}");
    }
}
