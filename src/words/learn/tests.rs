use std::sync::Arc;

use proptest::prelude::*;

use super::abstraction::Abstraction;
use super::portfolio::solve;
use super::shrink::shrink;
use super::teacher::Teacher;
use crate::automata::{Alphabet, Dfa, Nfa, Pair, Symbol};
use crate::budget::Limit;
use crate::game::Checked;
use crate::game::{DeadEnds, Target, Verdict};
use crate::learning::{Finder, Method, Outcome, Strategy};
use crate::testing::won_set;
use crate::testing::{
    Machine, RandomGame, any_dfa, any_game, budget, bundled, is_affordable, parse, seeded,
    words_up_to,
};
use crate::words::game::Game;
use crate::words::game::Proof;

/// The game whose only winning set is a language.
fn game_of(language: &Dfa) -> Arc<Game> {
    let mut alphabet = Alphabet::default();
    (0..language.symbols()).for_each(|symbol| _ = alphabet.intern(&symbol.to_string()));
    let all = Symbol::all(language.symbols());
    let (player1, moves) = (Nfa::any_of(all.clone()), Nfa::any_of(all.map(Pair::copy)));
    Arc::new(Game {
        objective: None,
        alphabet,
        initial: language.to_nfa(),
        bad: language.complement().to_nfa(),
        player0: Nfa::nothing(),
        player1,
        moves,
        dead_ends: DeadEnds::Lose,
        wording: None,
    })
}

fn agrees_with_brute_force(random: &RandomGame, verdict: &Verdict<Proof>) -> bool {
    match verdict {
        Verdict::Won(proof) => words_up_to(random.symbols, 4)
            .iter()
            .all(|word| random.breaks(word, |word| proof.set.accepts(word)).is_empty()),
        Verdict::Lost(defeat) => {
            random.lost_word(defeat.start.len()).as_ref() == Some(&defeat.start)
        }
        Verdict::Unknown(_) => random.lost_word(2).is_none(),
    }
}

proptest! {
    #![proptest_config(seeded(120))]

    #[test]
    fn every_learner_agrees_with_brute_force(random in any_game()) {
        let game = random.file().word_game();
        for (method, target) in Method::ALL.into_iter().flat_map(|method| Target::ALL.map(|target| (method, target))) {
            let verdict = solve(&game, Strategy::single(method, target), &budget().allow(2_000_000)).verdict;
            prop_assert!(agrees_with_brute_force(&random, &verdict), "{:?} {:?} {:?}", method, target, verdict);
        }
        let verdict = solve(&game, Strategy::default(), &budget()).verdict;
        prop_assert!(!matches!(verdict, Verdict::Unknown(_)) && agrees_with_brute_force(&random, &verdict));
    }

    #[test]
    fn abstraction_agrees_with_brute_force(mut random in any_game()) {
        random.players[0] = Machine::nothing();
        let game = random.file().word_game();
        prop_assert!(Abstraction::suits(&game));
        let mut teacher = Teacher::new(game, Target::Maximal);
        let verdict = Abstraction::default().resume(&mut teacher, &budget().allow(5_000_000)).verdict;
        prop_assert!(agrees_with_brute_force(&random, &verdict), "{:?}", verdict);
    }

    #[test]
    fn every_learner_learns_random_automata(dfa in any_dfa(2, 6)) {
        // Formulas over counts and patterns do not give every regular language.
        for method in Method::ALL.into_iter().filter(|&method| method != Method::Formula) {
            let verdict = solve(&game_of(&dfa), Strategy::single(method, Target::Maximal), &budget()).verdict;
            prop_assert_eq!(won_set(verdict).ok(), dfa.minimized(&budget()).ok(), "{:?}", method);
        }
    }

    #[test]
    fn lstar_stays_within_the_bound_on_queries(dfa in any_dfa(3, 40)) {
        let minimal = dfa.minimized(&budget()).unwrap();
        let Outcome { verdict, progress, .. } = solve(&game_of(&dfa), Strategy::single(Method::Lstar, Target::Maximal), &budget());
        // A shortest counterexample has fewer symbols than the two automata have pairs of states.
        let (n, log_m) = (minimal.len(), (minimal.len().pow(2) + 1).ilog2() as usize + 1);
        prop_assert_eq!(won_set(verdict).ok(), Some(minimal));
        prop_assert!(progress.equivalence_queries <= n && progress.membership_queries <= n * (n + 3 * n) + n * log_m);
    }

    #[test]
    fn shrinking_reaches_the_size_that_sat_finds(random in any_game()) {
        let game = random.file().word_game();
        let set = won_set(solve(&game, Strategy::default(), &budget()).verdict)?;
        let smallest = won_set(solve(&game, Strategy::single(Method::Sat, Target::Reachable), &budget().allow(5_000_000)).verdict)?;
        let shrunk = shrink(&game, &set, &budget());
        prop_assert_eq!((shrunk.set.len(), shrunk.lower_bound), (smallest.len(), smallest.len()));
        let proof = Checked::confirm(shrunk.set.into(), &*game, &budget()).unwrap();
        prop_assert!(agrees_with_brute_force(&random, &Verdict::Won(proof)));
    }
}

#[test]
fn every_learner_solves_the_small_bundled_games() {
    for name in [
        "take-away",
        "token-ring",
        "even-as",
        "control-unit",
        "nim",
        "resource-allocation",
        "robot-vacuum",
        "broken-thermostat",
    ] {
        let game = bundled(name).word_game();
        for method in Method::ALL {
            let budget =
                budget().allow(if method == Method::Fixpoint { 2_000_000 } else { u64::MAX });
            match solve(&game, Strategy::single(method, Target::Maximal), &budget).verdict {
                Verdict::Won(proof) => assert_eq!(
                    game.violations(&proof.set, &crate::testing::budget()),
                    Ok(Vec::new()),
                    "{name} {method:?}"
                ),
                // These take more rounds the larger the position, so no iterate is the last.
                Verdict::Unknown(Limit::Work) => assert!(
                    method == Method::Fixpoint && ["take-away", "nim"].contains(&name),
                    "{name} {method:?}"
                ),
                other => panic!("{name} {method:?}: {other:?}"),
            }
        }
    }
}

#[test]
fn the_portfolio_answers_alike_on_any_number_of_cores() {
    for name in ["take-away", "evasion", "follow", "cinderella-7"].into_iter().filter(is_affordable)
    {
        let game = bundled(name).word_game();
        let [one, two, many] = [1, 2, 8].map(|cores| {
            solve(&game, Strategy { cores: Some(cores), ..Strategy::default() }, &budget())
        });
        assert!(one == two && two == many && !matches!(one.verdict, Verdict::Unknown(_)), "{name}");
    }
}

#[test]
fn an_endless_search_says_how_far_it_got() {
    let outcome = solve(
        &bundled("take-away").word_game(),
        Strategy::single(Method::Fixpoint, Target::Maximal),
        &budget().allow(500_000),
    );
    assert_eq!(outcome.verdict, Verdict::Unknown(Limit::Work));
    assert!(outcome.progress.safe_up_to > Some(8));
}

/// Counters in unary pass tokens along, which makes neither target regular; but the last one is
/// fed only while the first is both full and drawn from.
#[test]
fn the_portfolio_wins_by_abstraction_where_the_bad_words_are_long() {
    let game = parse(
        "let any = [0 1]* x;
         let less = 1* 1/0 0* x;
         let more = 1* 0/1 0* x;
         Initial    = 1+ x (0* x){7};
         Transition = any{0,4} less more any*
                    | 1* x any{4} less more any
                    | any{6} less more;
         Bad        = (any{2} 1{3} any){2} any 1{6} any;",
    )
    .word_game();
    let outcome = solve(&game, Strategy::default(), &budget());
    assert!(
        matches!(outcome.verdict, Verdict::Won(_)) && outcome.finder == Finder::Abstraction,
        "{outcome:?}"
    );
}
