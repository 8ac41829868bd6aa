//! Games with an objective, on the command line.

use serde_json::json;

use crate::support::{Home, project};

#[test]
fn verify_reads_the_measure_that_solve_writes_and_needs_it() {
    let (home, slrp) = (Home::new(), project("tests/fixtures/slrp/walk.txt"));
    for game in ["herman", "fair-allocator", slrp.to_str().unwrap()] {
        let solved = home.run(&["solve", game, "--json", "--output", "proof"]);
        let (proof, measure) = (home.read("proof"), solved.json()["measure"].clone());
        let (set, written) = proof.split_once("Measure = ").unwrap();
        assert_eq!(json!(written.trim_end_matches([';', '\n'])), measure);
        assert_eq!(home.run(&["verify", game, "proof"]).status, 0, "{game}");
        home.write("set", set);
        let alone = home.run(&["verify", game, "set"]);
        assert!(alone.status == 1 && alone.out.contains("no measure"), "{game}");
    }
}

#[test]
fn a_loss_and_a_distance_are_reported_to_programs() {
    let home = Home::new();
    home.write("circle", "Initial = T n; Transition = T/n n/T | n/T T/n | T T/n; Goal = T T;");
    let lost = home.run(&["solve", "circle", "--json"]);
    assert_eq!((lost.status, &lost.json()["loop"]), (1, &json!(0)));
    assert_eq!(lost.json()["play"], json!([["T", "n"], ["n", "T"], ["T", "n"]]));
    let slrp = project("tests/fixtures/slrp/walk.txt");
    let why = home.run(&["why", slrp.to_str().unwrap(), "T n n", "--json"]);
    assert_eq!(why.json()["distance"], json!(4));
}
