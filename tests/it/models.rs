//! dodo's models, and the choice of their property.

use std::fs;

use crate::support::{Home, as_people_save_it, project};

fn model() -> String {
    fs::read_to_string(project("tests/fixtures/models/token.json")).unwrap()
}

#[test]
fn solve_gives_a_line_for_each_property_however_the_model_is_saved() {
    let home = Home::new();
    for bytes in as_people_save_it(&model(), []) {
        home.write("m.json", bytes);
        let run = home.run(&["solve", "m.json"]);
        let lines: Vec<_> = run.out.lines().filter_map(|line| line.split(',').next()).collect();
        assert_eq!((run.status, lines), (0, vec!["m.json none: won", "m.json first: won"]));
    }
    let chosen = home.run(&["solve", "m.json", "--property", "first", "--json"]);
    assert_eq!(chosen.json()["property"], "first");
    for (arguments, cause) in [
        (["m.json", "--property", "last"], "it has none, first"),
        (["m.json", "--output", "set"], "choose one with `--property NAME`"),
        (["nim", "--property", "first"], "only a model of dodo"),
    ] {
        let run = home.run(&[&["solve"], &arguments[..]].concat());
        assert!(run.status == 2 && run.err.contains(cause), "{}", run.err);
    }
}

#[test]
fn a_session_keeps_the_property_that_was_chosen() {
    let home = Home::new();
    home.write("m.json", model());
    let unchosen = home.run(&["words", "m.json", "Bad"]);
    assert!(unchosen.err.contains("`--property NAME` chooses another: first"), "{}", unchosen.err);
    home.pipe(&["repl", "m.json"], "set property first\nrun\nsave s.ron\n");
    let again = home.pipe(&["repl", "s.ron"], "reload\nstatus\nwords Bad\n").out;
    assert!(again.contains("first, of none, first") && again.contains("1 word in all"), "{again}");
}
