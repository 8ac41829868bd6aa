//! Readable answers, from the command line and in the workbench.

use crate::support::Home;

#[test]
fn exported_answers_are_short_and_verify_accepts_them() {
    let home = Home::new();
    for (game, part) in [("take-away", "winning"), ("diagonal", "winning"), ("box", "strategy")] {
        let text = home.run(&["export", game, "--part", part, "--to", "expression"]).out;
        assert!(
            text.len() <= 80 && text.to_lowercase().starts_with(&format!("{part} = ")),
            "{text}"
        );
        home.write("answer.txt", text);
        assert_eq!(home.run(&["verify", game, "answer.txt"]).status, 0, "{game}");
    }
}

#[test]
fn a_controller_is_beaten_by_a_bad_word_or_by_having_no_move() {
    let home = Home::new();
    let verify = |strategy: &str| {
        home.write("mine.txt", strategy);
        home.run(&["verify", "take-away", "mine.txt"])
    };
    assert_eq!(verify("Strategy = (.*)/Initial;").status, 0);
    let any = verify("Strategy = Transition;");
    assert!(
        any.status == 1 && any.out.contains("Player 0 to") && any.out.contains("is bad"),
        "{}",
        any.out
    );
    let three = verify("Strategy = S/E 1* (1/0){3} 0*;");
    assert!(three.status == 1 && three.out.contains("no legal move"), "{}", three.out);
    assert_eq!(verify("Strategy = S/E takes;").status, 2);
    let block = home.run(&["export", "take-away", "--part", "strategy"]).out;
    assert_eq!(verify(&block).status, 0);
    let set = home.run(&["export", "take-away", "--part", "winning"]).out;
    assert!(verify(&set.replace("Winning", "Strategy")).out.contains("is a winning set"));
}

#[test]
fn play_follows_a_controller() {
    let home = Home::new();
    home.write("one.txt", "Strategy = S/E 1* 1/0 0*;");
    let run = home.pipe(&["play", "take-away", "S", "1^7", "--strategy", "one.txt"], "");
    assert!(run.out.contains("The machine moves to E 1 1 1 1 1 1 0"), "{}", run.out);
}

#[test]
fn only_explain_adds_keys_to_the_report() {
    let home = Home::new();
    assert!(home.run(&["solve", "box", "--json"]).json().get("winning").is_none());
    let report = home.run(&["solve", "box", "--json", "--explain"]).json();
    assert_eq!(report["winning"], "Winning = ~Bad;\n");
    assert!(report["strategy"].as_str().unwrap().starts_with("Strategy = "));
    assert!(home.run(&["solve", "box"]).out.contains("Winning = ~Bad;"));
}

#[test]
fn a_formula_survives_undo_and_saving() {
    let home = Home::new();
    let shown = |script: &str, game: &str| {
        let out = home.pipe(&["repl", game], format!("{script}\nhypothesis\ntable\n")).out;
        out[out.rfind("Hypothesis ").unwrap()..].to_owned()
    };
    let before = shown("learner formula\nround\nround\nround\nround\nsave tree.ron", "nim");
    assert!(before.contains("Decision tree") && before.contains("in the set"), "{before}");
    assert_eq!(shown("", "tree.ron"), before);
    assert_eq!(shown("round\nundo", "tree.ron"), before);
    assert!(home.pipe(&["repl", "tree.ron"], "run\nwords Winning & Bad\n").out.contains("Won"));
}
