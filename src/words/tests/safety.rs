use std::sync::Arc;

use proptest::prelude::*;
use proptest::strategy::Strategy as _;

use crate::automata::{Both, Nfa, Word};
use crate::file::BUNDLED;
use crate::game::{Condition, Player, Target, Verdict, Violation};
use crate::learning::Strategy;
use crate::testing::won_set;
use crate::testing::{
    any_dfa, any_game, budget, bundled, is_affordable, parse, seeded, words_of_length, words_up_to,
};
use crate::words::game::Game;
use crate::words::learn::solve;
use crate::words::solve::Solver;

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn membership_agrees_with_brute_force(random in any_game()) {
        let mut solver = Solver::new(random.file().word_game());
        for (length, target) in (0..4).flat_map(|length| Target::ALL.map(|target| (length, target))) {
            let expected = random.target(length, target);
            for word in words_of_length(random.symbols, length) {
                prop_assert_eq!(solver.wins(&word, target, &budget()).unwrap(), expected.contains(&word), "{:?} {:?}", word, target);
            }
        }
    }

    #[test]
    fn each_condition_gets_a_shortest_witness((random, set) in any_game().prop_flat_map(|game| (Just(game.clone()), any_dfa(game.symbols, 4)))) {
        let violations = random.file().word_game().violations(&set, &budget()).unwrap();
        let breaks = |word: &Word, condition| random.breaks(word, |word| set.accepts(word)).contains(&condition);
        for condition in Condition::ALL {
            let found = violations.iter().find(|violation| violation.condition == condition);
            let shortest = words_up_to(random.symbols, 4).into_iter().find(|word| breaks(word, condition));
            prop_assert_eq!(found.map(|found| found.position.len()).filter(|&length| length <= 4), shortest.map(|word| word.len()));
            prop_assert!(found.is_none_or(|found| breaks(&found.position, condition)));
            if let Some(Violation { position: word, successor: Some(next), .. }) = found {
                prop_assert!(random.moves.outputs(word).contains(next) && !set.accepts(next));
            }
        }
    }

    #[test]
    fn a_controller_has_one_good_move_everywhere(random in any_game()) {
        let game = random.file().word_game();
        let set = won_set(solve(&game, Strategy::default(), &budget()).verdict)?;
        let controller = game.controller(&set, &budget()).unwrap();
        prop_assert!(game.is_controller(&controller, &set, &budget()).unwrap());
        for word in words_up_to(random.symbols, 3).iter().filter(|word| set.accepts(word) && random.players[0].accepts(word)) {
            let chosen: Vec<_> = words_of_length(random.symbols, word.len()).into_iter().filter(|next| controller.relates(word, next)).collect();
            prop_assert_eq!(chosen, random.moves.outputs(word).into_iter().filter(|next| set.accepts(next)).take(1).collect::<Vec<_>>());
        }
    }
}

#[test]
fn the_controller_of_every_bundled_game_survives_random_opponents() {
    let names = BUNDLED.iter().map(|game| game.name).filter(is_affordable);
    for name in names.filter(|name| !name.starts_with("cinderella-")) {
        let (crate::arena::Arena::Words(game), budget) = (bundled(name).arena, budget()) else {
            continue;
        };
        let Verdict::Won(proof) = solve(&game, Strategy::default(), &budget).verdict else {
            panic!("{name} is not won")
        };
        let set = proof.set.clone();
        let game =
            crate::arena::Proof::from(proof.into_inner()).safety_game(&game, &budget).unwrap();
        let controller = game.controller(&set, &budget).unwrap();
        assert!(game.is_controller(&controller, &set, &budget).unwrap(), "{name}");
        let mut dice = 7_usize;
        let mut pick = |words: Vec<Word>| {
            dice = dice.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
            words.get((dice >> 33) % words.len().max(1)).cloned()
        };
        let controlled = Game { moves: controller, ..Game::clone(&game) };
        let any = Nfa::one_of(game.alphabet.symbols());
        for length in [1, 5, 6, 9].repeat(2) {
            let long = any.repeated(length, None, &budget).unwrap();
            let initial = Nfa::collect(Both(&game.initial, &long), &budget).unwrap();
            let mut word = pick(initial.words(0..200, &budget).unwrap());
            for _ in 0..40 {
                let Some(at) = word else { break };
                assert!(set.accepts(&at) && !game.bad.accepts(&at), "{name}");
                let moves = |game: &Game| {
                    game.successors(&at, &budget).unwrap().words(0..200, &budget).unwrap()
                };
                word = match game.owners(&at)[..] {
                    [Player::Zero] => Some(moves(&controlled).pop().unwrap()),
                    [Player::One] => pick(moves(&game)),
                    _ => None,
                };
                assert!(word.as_ref().is_none_or(|next| game.moves.relates(&at, next)), "{name}");
            }
        }
    }
}

#[test]
fn the_longest_word_does_not_overflow_the_stack() {
    let file = bundled("token-ring");
    let word = file.notation.word("n^99999 T").unwrap();
    let mut solver = Solver::new(Arc::clone(
        &parse("alphabet T, n; Initial = T n*; Transition = .*; Bad = n*;").word_game(),
    ));
    let on_small_stack = std::thread::Builder::new()
        .stack_size(256 << 10)
        .spawn(move || solver.wins(&word, Target::Maximal, &budget()));
    assert_eq!(on_small_stack.unwrap().join().unwrap(), Ok(true));
}

#[test]
fn symbols_are_one_class_only_if_they_behave_alike() {
    let alike = parse("Initial = [a b]*; Transition = .* (a/c | b/d) .*; Bad = .* e .*;");
    assert_eq!(alike.word_game().quotient().unwrap().game.alphabet.len(), 3);
    assert!(
        parse("Initial = [a b]*; Transition = .* (a/c | b/d) .*; Bad = .* d .*;")
            .word_game()
            .quotient()
            .is_none()
    );
}
