//! Objectives over numbers, from the text of a game to the text of its proof.

use crate::diagnose::lint;
use crate::file::GameFile;
use crate::file::source::Source;
use crate::game::Verdict;
use crate::game::{Condition, DeadEnds, Ending, Target};
use crate::learning::{Judgement, Strategy};
use crate::testing::{budget, parse};

/// Player 0 walks towards 0. Player 1 may push it back, as long as it has fuel.
const WALK: &str = "alphabet S, E; int x, fuel;
    Initial = S [[ fuel >= 0 ]];
    Transition = S/E [[ abs(x' - x) = 1 ]] | E/S | E/S [[ fuel > 0 and fuel' = fuel - 1 and abs(x' - x) = 1 ]];
    Goal = [[ x = 0 ]]; P0 = S; P1 = E;";

const DRIFT: &str = include_str!("../../../tests/fixtures/smt/drift.rpg");

fn broken(file: &GameFile, proof: &str) -> Vec<Condition> {
    let proof = file.read_proof(&Source::given("proof", proof), &budget()).unwrap();
    file.arena.violations(&proof, &budget()).unwrap().iter().map(|it| it.condition).collect()
}

#[test]
fn a_written_measure_is_checked() {
    let file = parse(WALK);
    let with =
        |measure: &str| broken(&file, &format!("Winning = [[ true ]]; Measure = {measure};"));
    assert_eq!(with("S: fuel, abs(x), 0 | E: fuel, abs(x), 1"), []);
    for spoiled in [
        "fuel, abs(x)",
        "S: abs(x), 0 | E: abs(x), 1",
        "S: fuel, x, 0 | E: fuel, x, 1",
        "S: 1",
        "()",
    ] {
        assert_eq!(with(spoiled), [Condition::Progress], "{spoiled}");
    }
    for (text, cause) in
        [("x'", "no primes"), ("x > 0", "expected a number"), ("S: x * x", "not linear")]
    {
        assert!(file.measure_of(text, &budget()).unwrap_err().message.contains(cause), "{text}");
    }
}

#[test]
fn a_proof_reads_back_in_both_formats_and_for_the_exported_game() {
    for file in [DRIFT, &WALK.replace("fuel >= 0", "fuel = 0")].map(parse) {
        let Verdict::Won(proof) = file.arena.solve(Strategy::default(), &budget()).verdict else {
            panic!("not won")
        };
        assert_eq!(broken(&file, &file.write_proof("Winning", &proof)), []);
        assert_eq!(broken(&file, &file.dialect().formulas().unwrap().smt(&proof)), []);
        let exported = Source::given("exported", &file.dialect().write_game(&budget()).unwrap());
        let exported = GameFile::parse(&exported, DeadEnds::Lose, &budget()).unwrap();
        assert_eq!(exported.arena.aim(), file.arena.aim());
    }
}

#[test]
fn endless_fuel_gives_a_loop() {
    let file = parse(&WALK.replace("fuel > 0 and fuel' = fuel - 1 and ", ""));
    let Verdict::Lost(defeat) = file.arena.solve(Strategy::default(), &budget()).verdict else {
        panic!("not lost")
    };
    assert!(matches!(defeat.ending, Ending::Loop { .. }));
}

#[test]
fn the_teacher_finds_the_measure_or_a_position_that_the_set_has_wrong() {
    let file =
        parse("int x; Initial = [[ x = 4 ]]; Transition = [[ x' = x - 2 ]]; Goal = [[ x = 0 ]];");
    let mut teacher = file.arena.expert(Target::Maximal);
    let proposal = |text| file.dialect().set_of(text, &[], &budget()).unwrap().into();
    let judgement = teacher.judge(&proposal("[[ true ]]"), &budget()).unwrap();
    assert!(matches!(judgement, Judgement::Refuted(example) if !example.member));
    let judgement = teacher.judge(&proposal("[[ x >= 0 and x mod 2 = 0 ]]"), &budget()).unwrap();
    assert!(matches!(judgement, Judgement::Winning(Some(_))));
    assert_eq!(teacher.distance(&file.notation.position("x=6").unwrap(), &budget()), Ok(Some(3)));
}

#[test]
fn lint_finds_a_goal_that_is_initial_empty_or_unreachable() {
    for (goal, code) in
        [("x >= 0", "initial-goal"), ("x < 0", "goal-unreachable"), ("false", "empty")]
    {
        let file = parse(&format!(
            "int x; Initial = [[ x = 0 ]]; Transition = [[ x' = x + 1 ]]; Goal = [[ {goal} ]];"
        ));
        let findings = lint(&file, &budget()).unwrap();
        assert!(findings.iter().any(|finding| finding.problem.code() == code), "{goal}");
    }
}
