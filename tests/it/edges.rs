//! What is easily said falsely, or read as another game: each with its right result.

use std::process::Stdio;

use crate::support::{Home, Run, WINSET, finish};

fn run(game: &str, command: &str) -> Run {
    let home = Home::new();
    home.write("g", game);
    let mut arguments: Vec<_> = command.split(' ').collect();
    arguments.insert(1, "g");
    home.run(&arguments)
}

#[track_caller]
fn assert_status(game: &str, status: i32) {
    let run = run(game, "solve");
    assert_eq!(run.status, status, "{run:?}");
}

#[track_caller]
fn assert_says(run: &Run, text: &str) {
    assert!(run.out.contains(text) || run.err.contains(text), "{run:?}");
}

#[test]
fn chance_hits_intervals_and_no_single_points() {
    let dart = |pick: &str, bad: &str| {
        format!(
            "alphabet Aim, Hit; real r; chance P0; Initial = Aim [[ r = 0 ]]; P0 = Aim; P1 = [];
             Transition = Aim/Hit [[ {pick} ]]; Goal = Hit; Bad = Hit [[ {bad} ]];"
        )
    };
    assert_status(&dart("0 <= r' <= 2", "false"), 0);
    assert_status(&dart("r' >= 0", "r < 0"), 0);
    assert_status(&dart("0 <= r' <= 2", "r > 1.99"), 1);
    assert_status(&dart("r' = 1 or r' = 2", "r = 2"), 1);
    for point in ["r = 1", "r >= 2"] {
        assert_says(
            &run(&dart("0 <= r' <= 2", point), "solve"),
            "unknown: neither a win nor a loss",
        );
    }
    assert_says(&run(&dart("0 <= r' <= 2", "r = 1"), "why Hit r=0"), "Player 0 wins");
    assert_says(&run(&dart("0 <= r' <= 2", "r = 0 or r > 1"), "solve"), "Hit r=1.5");
    let drain = "real r; chance P0; Initial = [[ true ]]; P0 = [[ true ]]; P1 = [];
                 Transition = [[ r - 2 <= r' <= r - 1 ]]; Goal = [[ r <= 0 ]];";
    assert_status(drain, 0);
}

#[test]
fn a_losing_play_ends_where_it_is_lost() {
    for top in [3, 400] {
        let climb = format!(
            "alphabet Up, Slip; real h; Initial = Up [[ h = 0 ]]; Bad = [[ h >= {top} ]];
             Transition = Up/Slip [[ h < h' < h + 3 ]] | Slip/Up [[ h' = h - 1 ]];"
        );
        let told = run(&climb, "solve");
        let is_cut_off = told.out.contains("not listed") && told.out.contains("960 more moves");
        assert!(told.out.contains("that word is bad") || is_cut_off, "{told:?}");
    }
}

#[test]
fn a_number_of_moves_is_true_or_not_given() {
    let tank = "alphabet S, E; int x, u; Initial = S [[ x = 9 and u = 0 ]]; Bad = [[ x < 0 ]];
                Transition = S/E [[ 0 <= u' <= 3 ]] | E/S [[ x' = x + u - 5 ]]; P0 = S; P1 = E;";
    assert_says(&run(tank, "why S x=9 u=0"), "wins in 10 moves,");
    assert_says(&run(tank, "why S x=900000 u=0"), "may hold out longer");
}

#[test]
fn in_a_ring_of_two_one_neighbour_takes_both_effects() {
    let ring = "process ring { l: bool; r: bool; } Initial = [not l and not r]+; Bad = [];
                rule tell = do next (l := true), previous (r := true);";
    assert_says(&run(ring, "moves l0_r0 l0_r0"), "l0_r0 l1_r1");
    let apart = ring.replace("previous", "some other");
    assert_says(&run(&apart, "moves l0_r0 l0_r0"), "No move");
}

#[test]
fn a_process_that_means_another_game_is_a_warning() {
    let lock = "process { pc: out, held; n: 0..1; } Bad = .* held .* held .*;
                let take = if out and no other (held) then pc := held, n := 1;
                rule r = take; Initial = [out and n = 0]+;";
    assert_eq!(run(lock, "lint").status, 0);
    for (right, slip, code) in [
        ("n: 0..1;", "n: 0..1; age: int;", "one-value"),
        ("Initial =", "alphabet S; Initial = S", "dead-rule"),
        ("n := 1", "n := n - 1", "out-of-range"),
    ] {
        assert_says(&run(&lock.replace(right, slip), "solve"), &format!("warning[{code}]"));
    }
}

#[test]
fn other_tools_files_mean_what_they_mean_there() {
    let halves = |declarations: &str| {
        format!(
            r#"{{"variables": ["v"], "variables_dash": ["w"], "smt2": "{declarations}
            (define-fun whole ((n Real)) Bool (or (= n 0) (= n 1)))
            (assert (= v 0)) (assert (whole v)) (assert false) (assert true) (assert (<= 0 w 1))"}}"#
        )
        .replace('\n', " ")
    };
    assert_status(&halves(""), 0);
    assert_status(&halves("(declare-const v Real) (declare-fun w () Real)"), 1);
    assert_says(&run(&halves("(declare-const v Real) (declare-const w Int)"), "solve"), "one sort");
    // `P1` cannot copy `z`, which it does not know, and so loses.
    let copying = "I0 { init: p; p -> q x; accepting: q; } F { init: p; p -> q y; accepting: q; }
                   P1 { init: p; loop: p; accepting: p; } P2 { init: p; p -> q x/z; accepting: q; }";
    assert_status(copying, 0);
    assert_status(&copying.replace("p -> q y;", "p -> q y; p -> r z;"), 1);
}

#[test]
fn long_input_stays_within_the_limits() {
    let symbols: Vec<_> =
        (0..3000).map(|at| format!("a_rather_long_name_of_a_symbol_{at}")).collect();
    let count = "int n; Initial = [[ n = 0 ]]; Transition = [[ n' = n + 1 ]]; Bad = [[ n < 0 ]];";
    assert_status(&format!("alphabet {}; {count}", symbols.join(", ")), 0);
    let factor = "7".repeat(30_000);
    let growing = format!(
        "int x, n; Initial = [[ x = 1 and n = 0 ]]; Bad = [[ n = 5 ]];
         Transition = [[ x' = {factor} * x and n' = n + 1 ]];"
    );
    assert_says(&run(&growing, "solve"), "a number grew past the limit of 100000 digits");
    let too_long = count.replace("n + 1", &"7".repeat(100_001));
    assert_says(&run(&too_long, "solve"), "longer than the limit of 100000 digits");
    assert_says(
        &run("Initial = a{2000}; Transition = a; Bad = b;", "export --to svg --timeout 0.000001"),
        "time limit",
    );
}

#[test]

fn the_output_is_written_though_nobody_reads_the_report() {
    let home = Home::new();
    let (reader, writer) = std::io::pipe().unwrap();
    drop(reader);
    let mut command = home.command(WINSET, &["solve", "token-ring", "--output", "set.txt"]);
    assert_eq!(finish(command.stdout(Stdio::from(writer)).spawn().unwrap()).status, 141);
    assert_eq!(home.run(&["verify", "token-ring", "set.txt"]).status, 0);
}

#[test]
fn no_arena_exports_a_part_that_the_game_lacks() {
    let numbers = "int n; Initial = S [[ n = 0 ]]; Transition = S; Goal = [[ n = 0 ]];";
    for game in [numbers, "Initial = a; Transition = a/b; Goal = b;"] {
        for format in ["expression", "blocks"] {
            let refused = run(game, &format!("export --part recur --to {format}"));
            assert_says(&refused, "this game has no `Recur`");
        }
    }
}

#[test]
fn a_board_over_numbers_has_its_notes() {
    let game = r#"int n; Initial = S [[ n = 1 ]]; Transition = S; Bad = [[ n = 0 ]];
                  board piles(n) { S: "The pile rests"; }"#;
    assert_says(&run(game, "why S n=1"), "The pile rests");
}

#[test]
fn json_warns_of_faults_and_leaves_what_play_misses_to_lint() {
    let game =
        "Initial = S a+; Transition = S/E a+ | E/S a+ | E/X a+; Bad = .* b; P0 = S .*; P1 = E .*;";
    let warned = run(game, "solve --json").err;
    assert!(warned.contains("warning[unowned]") && !warned.contains("unreachable"), "{warned}");
    assert_says(&run(game, "lint"), "warning[bad-unreachable]");
}
