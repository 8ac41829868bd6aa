//! What winset writes, winset reads: each export and each saved session, for every kind of game.

use std::path::Path;

use proptest::prelude::*;
use proptest::sample::{select, subsequence};

use crate::arena::Proof;
use crate::file::GameFile;
use crate::file::Strategies;
use crate::file::source::Source;
use crate::game::DeadEnds;
use crate::game::Verdict;
use crate::testing::{any_game, budget, options, seeded};
use crate::words::explain::check_controller;
use crate::workbench::Workbench;

/// Names that the game language, SMT-LIB or a position would take for something else.
const ODD_NAMES: [&str; 20] = [
    "x", "go-left", "Goal", "Recur", "Bad", "Winning", "winning", "reset", "div", "bits", "let",
    "ε", "7up", "a\"b", "a=b", "a,b", "|a b|", "x'", "pre", "Measure",
];

fn verdict(file: &GameFile) -> Verdict<Proof> {
    file.arena.solve(Default::default(), &budget().allow(3_000_000)).verdict
}

fn open(path: &Path) -> Workbench {
    Workbench::open(path, None, options()).unwrap_or_else(|failure| panic!("{:?}", failure.lines))
}

fn run(workbench: &mut Workbench, line: &str) -> String {
    let reply = workbench.execute(line).unwrap_or_else(|it| panic!("{line}: {:?}", it.lines));
    reply.lines.iter().map(|line| format!("{line}\n")).collect()
}

/// Says whether the game was decided, so that all could be tried.
fn survives(text: &str) -> bool {
    let folder = tempfile::tempdir().unwrap();
    let [game, session, written] = ["game", "s.ron", "out"].map(|name| folder.path().join(name));
    std::fs::write(&game, text).unwrap();
    let mut workbench = open(&game);
    let file = workbench.state().file.clone();
    let found = verdict(&file);
    if matches!(found, Verdict::Unknown(_)) {
        return false;
    }
    for line in ["step 3", "solve"] {
        let _ = workbench.execute(line);
        run(&mut workbench, &format!("save {}", session.display()));
        let reopened = open(&session);
        assert_eq!(reopened.session().to_ron(), workbench.session().to_ron());
        assert_eq!(reopened.state().standing.name(), workbench.state().standing.name());
    }
    let mut export = |what: &str| {
        let _ = std::fs::remove_file(&written);
        run(&mut workbench, &format!("export {what} {}", written.display()));
        Source::read(&written).unwrap()
    };
    let again = GameFile::parse(&export("game"), DeadEnds::Lose, &budget()).unwrap();
    if matches!(found, Verdict::Lost(_)) {
        assert!(!matches!(verdict(&again), Verdict::Won(_)));
        return true;
    }
    assert!(!matches!(verdict(&again), Verdict::Lost(_)));
    let is_safety = file.arena.aim().is_none();
    let formats = match file.words() {
        Some(_) if is_safety => &["blocks", "expression", "dot"][..],
        Some(_) => &["blocks", "expression"],
        None => &["expression", "smt2"],
    };
    for format in formats {
        let source = export(&format!("winning --to {format}"));
        let read = file.read_proof(&source, &budget()).unwrap_or_else(|error| panic!("{error}"));
        assert_eq!(file.arena.violations(&read, &budget()), Ok(Vec::new()), "{}", source.text);
    }
    if let Some(words) = file.words().filter(|_| is_safety) {
        for format in ["blocks", "expression"] {
            let source = export(&format!("strategy --to {format}"));
            assert!(words.is_strategy(&source), "{}", source.text);
            let strategy = words.read_strategy(&source, &budget()).unwrap();
            let strategy = crate::arena::words::transducer(&strategy).clone();
            let verdict = check_controller(words.game, &strategy, &budget()).unwrap();
            assert!(matches!(verdict, crate::game::Verdict::Won(_)), "{}", source.text);
        }
    }
    true
}

#[test]
#[ignore = "takes seconds"]
fn every_kind_of_file_survives() {
    let bundled = ["token-ring", "mesi", "endless-line", "nim-goal", "water-tank"];
    let bundled = bundled.map(|name| Source::find(name.as_ref()).unwrap().text);
    let long = "9".repeat(1500);
    let long = format!(
        "real x; Initial = [[ x = 1 ]]; Transition = [[ x' = x * {long} * {long} and x < 2 ]]; Bad = [[ x < 0 ]];"
    );
    let others = [
        include_str!("../../../tests/fixtures/models/token.json"),
        include_str!("../../../tests/fixtures/slrp/walk.txt"),
        include_str!("../../../tests/fixtures/smt/cart.json"),
        include_str!("../../../tests/fixtures/smt/drift.rpg"),
        "type Reach loc a 0 loc b-c 1 init a trans a b-c trans b-c b-c",
        "Initial = E; Transition = E/E; Bad = S; P0 = S; P1 = E;",
        &long,
    ];
    for text in bundled.iter().map(String::as_str).chain(others) {
        assert!(survives(text), "{text}");
    }
}

proptest! {
    #![proptest_config(seeded(24))]

    #[test]
    fn games_over_words_survive(random in any_game(), aim in select(&["", "Goal = .* x0;", "Recur = x1 .*;"])) {
        prop_assume!(survives(&(random.file().source.text.clone() + aim)));
    }

    #[test]
    fn remainders_survive(step in 2..20_000_i64, start in -9..9_i64, bad in -9..9_i64) {
        prop_assume!(survives(&format!(
            "int t; Initial = [[ t = {start} ]]; Transition = [[ t' = t - {step} ]]; Bad = [[ t = {bad} ]];"
        )));
    }

    #[test]
    fn any_names_survive(
        places in subsequence(&ODD_NAMES, 2).prop_shuffle(),
        variables in subsequence(&ODD_NAMES, 2).prop_shuffle(),
        kind in select(&["Safety", "Reach", "Buechi"]),
    ) {
        let ([a, b], [x, u]) = ([places[0], places[1]], [variables[0], variables[1]]);
        let rank = u8::from(kind == "Safety");
        prop_assert!(survives(&format!(
            "type {kind} output {x} Int input {u} Bool loc {a} {rank} loc {b} 1 init {a}
             trans {a} if (and {u} (> {x} 0)) then sys ((({x} (- {x} 1))) {a}) else {b}
             trans {b} {b}"
        )), "this is easy to decide");
    }
}
