//! Each solver against the position-by-position one, and on games that plain iteration never ends on.

use proptest::prelude::*;
use proptest::test_runner::TestCaseResult;

use super::portfolio::solve;
use crate::formats::smt::read_game;
use crate::game::Defeat;
use crate::game::Ending;
use crate::game::Verdict;
use crate::game::{Condition, Player};
use crate::learning::Finder;
use crate::learning::Method;
use crate::linear::{Formula, Term};
use crate::numbers::game::{Game, Proof};
use crate::numbers::measure::{Case, Measure};
use crate::numbers::space::Valuation;
use crate::numbers::tests::{Explicit, any_game, any_pursuit};
use crate::testing::{budget, seeded};

fn check_defeat(explicit: &Explicit, defeat: &Defeat<Valuation>) -> TestCaseResult {
    let Explicit { game, moves } = explicit;
    prop_assert!(game.initial.contains(&defeat.start));
    let winning = explicit.winning();
    prop_assert!(!winning.contains(&defeat.start));
    for (from, (player, to)) in defeat.positions().zip(&defeat.moves) {
        prop_assert!(game.owners(from).contains(player) && moves[from].contains(to));
        prop_assert!(!winning.contains(to));
    }
    let last = defeat.positions().last().unwrap();
    match defeat.ending {
        Ending::Bad => prop_assert!(game.bad.contains(last)),
        Ending::DeadEnd => prop_assert!(game.player0.contains(last) && moves[last].is_empty()),
        Ending::Stop => prop_assert!(game.objective.is_some() && !explicit.goes_on(last)),
        Ending::Loop { back_to } => {
            let lap: Vec<_> = defeat.positions().skip(back_to).collect();
            prop_assert!(
                lap.len() > 1 && lap[0] == last && !lap.iter().any(|at| explicit.has_arrived(at))
            );
        }
        Ending::Unfinished => prop_assert!(false, "a play in the box is short"),
    }
    Ok(())
}

/// At each position of the set, the first rule that applies gives moves, and all stay inside.
fn check_controller(Explicit { game, moves }: &Explicit, proof: &Proof) -> TestCaseResult {
    let rules = game.controller(&proof.set, &budget()).unwrap();
    let is_due = |at: &Valuation| proof.set.contains(at) && game.owners(at).contains(&Player::Zero);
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
        let end = Valuation {
            place: rule.to,
            values: from.values.iter().enumerate().map(value).collect(),
        };
        prop_assert!(
            ends.contains(&end) && proof.set.contains(&end),
            "{}",
            game.space.show(&rule.action)
        );
    }
    Ok(())
}

/// Whether the measure of a position in the set is missing, or need not fall.
fn stalls(explicit: &Explicit, proof: &Proof, at: &Valuation) -> bool {
    let rank = proof.measure.of(at);
    let is_lower = |end: &Valuation| proof.measure.of(end).is_some_and(|it| Some(it) < rank);
    let is_down =
        |end: &Valuation| proof.set.contains(end) && (explicit.has_arrived(end) || is_lower(end));
    proof.set.contains(at) && !explicit.has_arrived(at) && !explicit.can_force(at, &is_down)
}

fn is_sound(explicit: &Explicit, proof: &Proof) -> bool {
    let is_fine = |at| {
        explicit.breaks(at, &|it| proof.set.contains(it)).is_empty() && !stalls(explicit, proof, at)
    };
    explicit.moves.keys().all(is_fine)
}

/// The proof without one case, with one rank changed, or with a place added to the set.
fn spoiled(proof: &Proof, how: usize) -> Proof {
    let mut proof = proof.clone();
    let (cases, at) = (&mut proof.measure.cases, how / 4);
    let count = cases.len();
    match how % 4 {
        _ if count == 0 => proof.set[at % 2] = Formula::truth(true),
        0 => drop(cases.remove(at % count)),
        1 => cases[at % count].rank.iter_mut().for_each(|term| *term = -&*term),
        2 => cases[at % count].rank = cases[(at + 1) % count].rank.clone(),
        _ => cases[at % count].when = Formula::truth(true),
    }
    proof
}

proptest! {
    #![proptest_config(seeded(24))]

    #[test]
    fn goals_are_decided_as_by_the_explicit_solver(
        (random, objective) in any_pursuit(),
        spoils in prop::array::uniform3(0..100_usize),
    ) {
        let explicit = random.explicit().pursuing(&objective);
        let (game, winning) = (&explicit.game, explicit.winning());
        for method in [Finder::Learner(Method::Fixpoint), Finder::Widening] {
            match solve(game, Some(method), &budget()).verdict {
                Verdict::Won(proof) => {
                    prop_assert!(is_sound(&explicit, &proof));
                    for at in explicit.moves.keys().filter(|at| proof.set.contains(at)).step_by(9) {
                        prop_assert!(winning.contains(at));
                        if game.owners(at) == [Player::Zero] && !explicit.has_arrived(at) {
                            let end = game.move_by(&proof, at, &budget()).unwrap().unwrap();
                            prop_assert!(explicit.has_arrived(&end) || proof.measure.of(&end) < proof.measure.of(at));
                        }
                    }
                    for proof in spoils.map(|how| spoiled(&proof, how)) {
                        prop_assert!(is_sound(&explicit, &proof) || !game.flaws(&proof, &budget()).unwrap().is_empty());
                    }
                }
                Verdict::Lost(loss) => check_defeat(&explicit, &loss.defeat)?,
                Verdict::Unknown(limit) => prop_assert!(false, "{method:?}: {limit}"),
            }
        }
    }
}

proptest! {
    #![proptest_config(seeded(24))]

    #[test]
    fn each_method_agrees_with_the_explicit_solver(random in any_game()) {
        let explicit = random.explicit();
        let (game, winning) = (&explicit.game, explicit.winning());
        let is_won = explicit.moves.keys().all(|at| !game.initial.contains(at) || winning.contains(at));
        for method in [Finder::Learner(Method::Fixpoint), Finder::Widening, Finder::Learner(Method::Formula)] {
            match solve(game, Some(method), &budget()).verdict {
                Verdict::Won(proof) => {
                    prop_assert!(is_won);
                    for at in explicit.moves.keys() {
                        prop_assert!(explicit.breaks(at, &|it| proof.set.contains(it)).is_empty());
                        prop_assert!(!proof.set.contains(at) || winning.contains(at));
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
    let Verdict::Won(proof) =
        solve(&game, Some(Finder::Learner(Method::Fixpoint)), &budget()).verdict
    else {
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

fn verdict(text: &str) -> (Game, Verdict<Proof>) {
    let game = read_game(text, &budget()).unwrap();
    let verdict = solve(&game, None, &budget()).verdict;
    (game, verdict)
}

#[test]
fn loops_within_loops_get_a_term_each() {
    let (game, Verdict::Won(proof)) = verdict(
        "type Reach input far Int output trips Int output x Int loc home 0 loc away 0 loc done 1 init home
         trans home if (<= trips 0) then done else sys (((x far)) away)
         trans away if (= x 0) then sys (((trips (- trips 1))) home)
                    else sys (((x (+ x 1))) away ((x (- x 1))) away)
         trans done done",
    ) else {
        panic!("not won")
    };
    let varying =
        |case: &Case| case.rank.iter().filter(|term| term.as_constant().is_none()).count();
    assert_eq!(proof.measure.cases.iter().map(varying).max(), Some(2));
    let flat = |case: &Case| Case { rank: case.rank[..1].to_vec(), ..case.clone() };
    let measure = Measure { cases: proof.measure.cases.iter().map(flat).collect() };
    let flaws = game.flaws(&Proof { measure, ..proof.into_inner() }, &budget()).unwrap();
    assert_eq!(flaws.iter().map(|it| it.condition).collect::<Vec<_>>(), [Condition::Progress]);
}

#[test]
fn a_real_that_falls_ever_more_slowly_proves_nothing() {
    let (game, verdict) = verdict(
        "type Reach output x Real loc run 0 loc done 1 init run trans done done
         trans run if (<= x 0) then done else sys (((x (/ x 2))) run)",
    );
    assert!(matches!(verdict, Verdict::Lost(_)));
    let rank = vec![1.into(), game.space.now(0).into()];
    let measure = Measure { cases: vec![Case { place: 0, when: Formula::truth(true), rank }] };
    let flaws = game.flaws(&Proof { set: game.space.everywhere(), measure }, &budget()).unwrap();
    assert_eq!(flaws[0].condition, Condition::Progress);
}

#[test]
fn chance_wins_only_where_it_cannot_wander_off() {
    let walk = |wall: &str| {
        let text = format!(
            "type Reach output x Int output n Int loc run 0 loc done 1 init run trans done done
             trans run if (or (<= x 0) {wall}) then done else sys (((x (+ x 1))) run ((x (- x 1))) run)"
        );
        let mut game = read_game(&text, &budget()).unwrap();
        game.objective.as_mut().unwrap().by_chance = true;
        solve(&game, Some(Finder::Learner(Method::Fixpoint)), &budget()).verdict
    };
    assert!(matches!(walk("(>= x n)"), Verdict::Won(_)));
    assert!(matches!(walk("false"), Verdict::Unknown(_)));
}
