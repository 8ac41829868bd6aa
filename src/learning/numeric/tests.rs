//! Each solver against the position-by-position one, and on games that plain iteration never ends on.

use proptest::prelude::*;

use super::*;
use crate::game::Player;
use crate::linear::Term;
use crate::numeric::Ending;
use crate::numeric::tests::{Explicit, any_game};
use crate::syntax::smt::read_game;
use crate::testing::{budget, seeded};
use proptest::test_runner::TestCaseResult;

fn check_defeat(explicit: &Explicit, defeat: &Defeat) -> TestCaseResult {
    let Explicit { game, moves } = explicit;
    prop_assert!(game.initial.contains(&defeat.start));
    let winning = explicit.winning();
    for (from, (player, to)) in defeat.positions().zip(&defeat.moves) {
        prop_assert!(game.owners(from).contains(player) && moves[from].contains(to));
        prop_assert!(!winning.contains(to));
    }
    let last = defeat.positions().last().unwrap();
    match defeat.ending {
        Ending::Bad => prop_assert!(game.bad.contains(last)),
        Ending::DeadEnd => prop_assert!(game.player0.contains(last) && moves[last].is_empty()),
        Ending::Unfinished => prop_assert!(false, "a play in the box is short"),
    }
    Ok(())
}

/// At each position of the set, the first rule that applies gives moves, and all stay inside.
fn check_controller(Explicit { game, moves }: &Explicit, proof: &Proof) -> TestCaseResult {
    let rules = game.controller(&proof.set, &budget()).unwrap();
    let is_due = |at: &Position| proof.set.contains(at) && game.owners(at).contains(&Player::Zero);
    for (from, ends) in moves.iter().filter(|(at, ends)| is_due(at) && !ends.is_empty()).step_by(5)
    {
        let chosen = game.move_into(from, &proof.set, &budget()).unwrap().unwrap();
        prop_assert!(ends.contains(&chosen) && proof.set.contains(&chosen));
        let rule =
            rules.iter().find(|it| it.from == from.place && it.when.holds(&from.point())).unwrap();
        let known = |var: crate::linear::Var| from.values.get(var.index()).cloned().map(Term::from);
        let (primed, action) = (rule.action.variables(), rule.action.substitute(&known));
        let point = action.witness(&budget()).unwrap().unwrap();
        let value = |(at, old)| {
            let next = game.space.next(at);
            Clone::clone(if primed.contains(&next) { point.get(next) } else { old })
        };
        let end = Position {
            place: rule.to,
            values: from.values.iter().enumerate().map(value).collect(),
        };
        prop_assert!(
            ends.contains(&end) && proof.set.contains(&end),
            "{}",
            game.space.show_rule(rule)
        );
    }
    Ok(())
}

proptest! {
    #![proptest_config(seeded(24))]

    #[test]
    fn each_method_agrees_with_the_explicit_solver(random in any_game()) {
        let explicit = random.explicit();
        let (game, winning) = (&explicit.game, explicit.winning());
        let is_won = explicit.moves.keys().all(|at| !game.initial.contains(at) || winning.contains(at));
        for method in [Method::Iteration, Method::Widening, Method::Formula] {
            match solve(game, Some(method), &budget()).verdict {
                Verdict::Won(proof) => {
                    prop_assert!(is_won);
                    for at in explicit.moves.keys() {
                        prop_assert!(explicit.breaks(at, &|it| proof.set.contains(it)).is_empty());
                        prop_assert!(method != Method::Iteration || proof.set.contains(at) == winning.contains(at));
                    }
                    check_controller(&explicit, &proof)?;
                }
                Verdict::Lost(loss) => check_defeat(&explicit, &loss.defeat)?,
                Verdict::Unknown(limit) => prop_assert!(false, "{method:?}: {limit}"),
            }
        }
    }
}

/// A counter starts at `start` and must not become `bad`. Player 1 adds `step` or nothing.
fn counter(start: i64, step: i64, bad: i64) -> Game {
    let text = format!(
        "type Safety input go Bool output x Int loc start 1 loc run 1 loc bad 0 init start
         trans start sys (((x {start})) run)
         trans run if (= x {bad}) then bad else if go then sys (((x (+ x {step}))) run) else run
         trans bad bad"
    );
    read_game(&text, &budget()).unwrap()
}

#[test]
fn iteration_leaps_over_endlessly_many_rounds() {
    let game = counter(1, 2, 0);
    let Verdict::Won(proof) = solve(&game, Some(Method::Iteration), &budget()).verdict else {
        panic!()
    };
    assert_eq!(game.space.show(&proof.set[1]), "x >= 1 or x mod 2 != 0");
}

#[test]
fn a_play_of_a_billion_moves_is_found_and_cut_short() {
    let Verdict::Lost(loss) = solve(&counter(0, 3, 3_000_000_000), None, &budget()).verdict else {
        panic!()
    };
    assert_eq!(loss.defeat.ending, Ending::Unfinished);
    assert!(loss.defeat.moves.last().unwrap().1.values[1] > 1000.into());
    assert!(matches!(
        solve(&counter(0, 3, 3_000_000_001), None, &budget()).verdict,
        Verdict::Won(_)
    ));
}

#[test]
fn a_position_is_explained_whether_or_not_play_reaches_it() {
    let game = counter(1, 2, 0);
    let at = |x: i64| Position { place: 1, values: vec![0.into(), x.into()] };
    assert!(defeat_from(&game, &at(-3), &budget()).unwrap().is_none());
    assert_eq!(defeat_from(&game, &at(-4), &budget()).unwrap().unwrap().defeat.ending, Ending::Bad);
}
