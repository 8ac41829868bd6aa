//! Constants, coverage and findings, through the command line.

use serde_json::{Value, json};

use crate::support::Home;

const STEPS: &str = "nat x; const top = 3; const unused = 1;
rule up = [[ x' = x + 1 ]] when [[ x < top ]];
rule drop = [[ x' = 0 ]] when [[ x = 6 ]];
Initial = [[ x = 0 ]]; Bad = [[ x = 5 ]];
";

fn home() -> Home {
    let home = Home::new();
    home.write("steps.game", STEPS);
    home
}

#[test]
fn a_range_of_constants_gives_a_line_for_each() {
    let home = home();
    let run = home.run(&["solve", "steps.game", "--const", "top=3..5", "--json"]);
    let reports = run.out.lines().map(|line| serde_json::from_str::<Value>(line).unwrap());
    let found: Vec<_> = reports.map(|it| json!([it["constants"], it["verdict"]])).collect();
    let expected = [(3, "won"), (4, "won"), (5, "lost")];
    assert_eq!(found, expected.map(|(top, verdict)| json!([{"top": top}, verdict])));
    assert_eq!(run.err, "");
    let run = home.run(&["solve", "steps.game", "--const", "top=4,5", "--const", "unused=2"]);
    let lines: Vec<_> = run.out.lines().collect();
    assert!(
        lines.len() == 2 && lines[1].starts_with("steps.game top=5 unused=2: lost"),
        "{lines:?}"
    );
}

#[test]
fn every_subcommand_takes_a_constant_or_says_why_not() {
    let home = home();
    assert!(
        home.run(&["moves", "steps.game", "x=4", "--const", "top=9"]).out.contains("up, line 2")
    );
    assert!(
        home.run(&["games", "cinderella", "--const", "capacity=8"]).out.contains("capacity = 8;")
    );
    for (given, cause) in [
        ("top=1..2", "only `solve`"),
        ("tip=1", "did you mean `top`?"),
        ("top=1;Bad", "expected a number"),
        ("top=-1", "a natural number"),
        ("top=0..99999999999", "limit of 10000"),
    ] {
        let run = home.run(&["lint", "steps.game", "--const", given]);
        assert!(run.err.contains(cause), "{given}: {}", run.err);
    }
}

#[test]
fn a_session_keeps_its_constants_through_saving_and_reloading() {
    let home = home();
    home.shell("echo 'save kept.ron' | winset repl steps.game --const top=9");
    home.write("steps.game", STEPS.replace("x = 5", "x = 7"));
    let out = home.shell("printf 'reload\\nmoves x=4\\n' | winset repl kept.ron").out;
    assert!(out.contains("1 move from") && !out.contains("Transition"), "{out}");
    assert!(home.run(&["moves", "kept.ron", "x=4", "--const", "top=2"]).out.contains("No move"));
}

#[test]
fn a_win_is_followed_by_its_notes_and_coverage_names_the_dead_rule() {
    let home = home();
    assert!(home.run(&["solve", "steps.game"]).err.contains("dead-rule, deadlock, unused."));
    let report: Value =
        serde_json::from_str(&home.run(&["coverage", "steps.game", "--json"]).out).unwrap();
    let rules = report["rules"].as_array().unwrap().iter();
    let found: Vec<_> = rules.map(|it| json!([it["name"], it["reached"], it["play"]])).collect();
    assert_eq!(found, [json!(["up", true, [["0"], ["1"]]]), json!(["drop", false, null])]);
}

#[test]
fn an_unknown_verdict_says_what_grew_and_what_to_try() {
    let run =
        Home::new().run(&["solve", "take-away", "--learner", "fixpoint", "--max-length", "20"]);
    assert!(
        run.out.contains("the word length") && run.out.contains("`--max-length`"),
        "{}",
        run.out
    );
}
