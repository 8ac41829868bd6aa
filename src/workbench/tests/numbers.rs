//! The workbench on games over numbers.

use std::sync::Arc;

use super::plain;
use crate::file::Source;
use crate::session::Session;
use crate::testing::{budget, options, parse, workbench};
use crate::workbench::Workbench;

/// Player 1 adds up to 2, Player 0 takes up to 3, and the pile must stay from 0 to 5.
const PILE: &str = "int n;
    rule add = E/S [[ n < n' <= n + 2 ]];
    rule take = S/E [[ n - 3 <= n' < n ]] when [[ n > 0 ]];
    Initial = E [[ n = 0 ]]; Bad = [[ n < 0 or n > 5 ]]; P0 = S; P1 = E;";

fn on(text: &str) -> Workbench {
    Workbench::new(Session::new(Arc::new(parse(text))), options())
}

fn reopened(workbench: &Workbench) -> Workbench {
    let saved = Source::given("saved", &workbench.session().to_ron());
    let session = Session::from_ron(&saved, &budget()).unwrap_or_else(|error| panic!("{error}"));
    assert_eq!(session.to_ron(), saved.text);
    Workbench::new(session, options())
}

#[test]
fn every_pair_of_roles_reaches_the_verdict_and_can_be_saved() {
    let lost = PILE.replace("n + 2", "n + 4");
    for roles in ["learner formula", "learner fixpoint", "teacher me", "learner me", "solve"] {
        for (text, verdict) in [(PILE, "won"), (&lost, "lost")] {
            let mut workbench = on(text);
            workbench.ok(roles);
            workbench.follow_hints();
            assert_eq!(workbench.counts().0, verdict, "{roles}");
            let mut again = reopened(&workbench);
            for view in ["log all", "table", "counterexamples"] {
                assert_eq!(again.ok(view), workbench.ok(view), "{roles}");
            }
        }
    }
}

#[test]
fn a_person_asks_about_valuations_and_proposes_formulas() {
    let mut workbench = on(PILE);
    workbench.ok("learner me");
    assert!(workbench.ok("ask E n=3").contains("yes") && workbench.ok("ask n=4 E").contains("no"));
    for line in ["fill", "row E n=1", "propose"] {
        assert!(workbench.refused(line).contains("no table"), "{line}");
    }
    assert!(workbench.refused("learner lstar").contains("formula"));
    assert!(workbench.refused("set target reachable").contains("maximal"));
    assert!(workbench.ok("propose ~Bad").contains("existential"));
    workbench.ok("propose E [[ 0 <= n <= 3 ]] | S [[ 1 <= n <= 5 ]]");
    assert_eq!(workbench.counts(), ("won", 2, 2));
    assert!(workbench.ok("diff").contains("gained       no word"));
    assert!(workbench.ok("words Hypothesis").contains("9 words in all"));
}

#[test]
fn the_panes_show_the_tree_the_sample_and_the_plot() {
    let mut workbench = workbench("endless-plane");
    workbench.ok("learner formula\nround\nround\nround");
    let table = workbench.ok("table");
    assert!(table.contains("in the set") && table.contains("Sample"), "{table}");
    let plot = workbench.ok("plot y x");
    assert!(plot.starts_with("y across, x up, at ") && plot.contains('*'), "{plot}");
    assert!(workbench.ok("export hypothesis --to svg").contains("y across, x up"));
    assert!(workbench.refused("plot x y x").contains("one too many"));
    assert!(workbench.refused("plot x y=a").contains("expected an integer"));
}

#[test]
fn a_plot_shows_each_point_as_the_set_has_it() {
    let mut workbench = on(PILE);
    let plot =
        workbench.ok("learner me\npropose E [[ 0 <= n <= 3 ]] | S [[ 1 <= n <= 5 ]]\nplot E");
    assert!(plot.contains("░░▒▒▒▒▒▒▒▒· · ░░"), "{plot}");
}

#[test]
fn why_names_the_rule_and_what_fails() {
    let mut workbench = on(PILE);
    assert!(workbench.ok("why E n=4").contains("Player 1 wins in 1 move"));
    assert!(workbench.ok("why S n=0 -> E n=-1").contains("guard"));
    assert!(workbench.ok("why S n=5 -> E n=1").contains("body"));
    assert!(workbench.ok("moves S n=5").starts_with("3 moves"));
    assert!(workbench.ok("moves S n=2 --back").starts_with("2 moves"));
    let unruly =
        &mut on("real r; Initial = [[ r = 0 ]]; Bad = [[ r < 0 ]]; Transition = [[ r' > r ]];");
    assert!(unruly.ok("why r=1 -> r=1/3").contains("[[ r > 1 ]]"));
    assert!(unruly.ok("moves r=1").contains("[[ r > 1 ]]"));
}

#[test]
fn the_controller_answers_any_move_with_values() {
    let mut workbench = workbench("water-tank");
    workbench.ok("play");
    assert!(plain(&workbench.prompt()).contains("goes to any position of"));
    for _ in 0..8 {
        let hint = workbench.execute("hint").unwrap().suggestion.unwrap();
        assert!(workbench.ok(&hint).contains("The machine moves to E level="));
    }
    assert!(workbench.refused("move level=100").contains("is no move"));
    let mut workbench = on(PILE);
    assert!(workbench.ok("play\nmove n=2").starts_with("You move to S n=2"));
}

#[test]
fn lint_and_coverage_find_the_slips_of_a_game_over_numbers() {
    assert!(on(PILE).ok("lint").contains("0 errors, 0 warnings"));
    for (right, slip, code) in [
        ("[[ n = 0 ]]", "[[ n = 6 ]]", "initial-bad"),
        ("P0 = S", "P0 = S [[ n > 1 ]]", "unowned"),
        ("[[ n > 0 ]]", "[[ n > 1 ]]", "dead-end"),
        ("P1 = E", "P1 = .", "owners-overlap"),
        ("n < 0 or n > 5", "n > 100 and n < 5", "empty"),
        ("P0", "rule reset = S/E when [[ n < 0 ]]; P0", "dead-rule"),
        ("n < n' <= n + 2", "n <= n' < n + 1", "frozen-variable"),
        ("n > 5", "n > n + 5", "constant-condition"),
        (" when ", " & S ", "copying-guard"),
        ("P0", "expect unreachable S [[ n = 5 ]]; P0", "expectation"),
        ("P0", "expect lost; P0", "expectation"),
    ] {
        let report = on(&PILE.replacen(right, slip, 1)).ok("lint");
        assert!(report.contains(&format!("[{code}]")), "{slip}: {report}");
    }
    let report = on(&format!("{PILE} rule reset = S/E when [[ n < 0 ]];")).ok("coverage");
    assert!(report.contains("never") && report.contains("E n=0"), "{report}");
}

#[test]
fn a_long_valuation_is_shown_whole() {
    let large = format!("E n=1{}", "0".repeat(60));
    assert!(on(PILE).ok(&format!("why {large}")).starts_with(&large));
}

#[test]
fn a_plain_run_wins_the_bundled_games() {
    for name in ["water-tank", "endless-plane"] {
        let mut workbench = workbench(name);
        workbench.ok("run");
        assert_eq!(workbench.counts().0, "won", "{name}");
    }
}
