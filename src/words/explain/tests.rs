use std::collections::BTreeSet;
use std::sync::Arc;

use proptest::prelude::*;

use super::controllers::check_controller;
use super::lost::{Losses, losses};
use super::pace::Effort;
use super::short::Winning;
use super::{elimination, symmetry};
use crate::automata::{Dfa, Symbol, Word};
use crate::file::GameFile;
use crate::game::{Target, Verdict};
use crate::learning::{Method, Strategy};
use crate::testing::{any_dfa, any_game, budget, bundled, parse, seeded, words_up_to};
use crate::words::game::Game;
use crate::words::learn::solve;
use crate::words::vocabulary::Vocabulary;

fn game_of(file: &GameFile) -> Arc<Game> {
    Arc::clone(file.words().unwrap().game)
}

fn short(game: &Arc<Game>, effort: Effort) -> Winning {
    let Verdict::Won(known) = solve(game, Strategy::default(), &budget()).verdict else {
        panic!("not won")
    };
    Winning::find(game, &known.set, effort, &budget()).unwrap()
}

/// One pile, from which the players take up to `most` chips in turn.
fn subtraction(most: u32, initial: &str) -> Arc<Game> {
    game_of(&parse(&format!(
        "alphabet S, E; nat x; let take = [[ x' < x and x <= x' + {most} ]];
         Initial = {initial}; Transition = S/E take | E/S take | E [[ x = 0 ]];
         Bad = S [[ x = 0 ]]; P0 = S [[ true ]]; P1 = E [[ true ]];"
    )))
}

#[test]
fn a_residue_is_found_that_the_game_does_not_name() {
    let game = subtraction(4, "E [[ x = 1000 ]]");
    let found = short(&game, Effort::Thorough);
    assert!(found.text.as_ref().is_some_and(|text| text.contains("x mod 5")), "{:?}", found.text);
    assert_eq!(game.first_violation(&found.set, &budget()), Ok(None));
}

#[test]
fn a_protocol_is_explained_by_what_it_forbids() {
    let file = parse(
        "alphabet idle, token, busy; Initial = token idle*; Bad = .* busy .* busy .*;
         Transition = .* (token/idle idle/token | token/busy | busy/token) .*;",
    );
    let text = short(&game_of(&file), Effort::Glance).text.unwrap();
    assert!(text.len() <= 50, "{text}");
}

#[test]
fn the_formula_learner_wins_without_a_query() {
    for name in ["box", "diagonal", "nim", "take-away", "control-unit"] {
        let strategy = Strategy::single(Method::Formula, Target::Maximal);
        let outcome = solve(&game_of(&bundled(name)), strategy, &budget().allow(20_000_000));
        assert!(matches!(outcome.verdict, Verdict::Won(_)), "{name}");
        assert_eq!(outcome.progress.membership_queries, 0);
    }
}

#[test]
fn lost_words_say_how_far_they_are_proved() {
    let bounded =
        losses(&subtraction(3, "S [[ x <= 5 ]]"), Effort::Glance, &budget()).unwrap().unwrap();
    assert_eq!(bounded.checked_up_to, None);
    let game = subtraction(1, "S [[ true ]]");
    let endless = losses(&game, Effort::Glance, &budget()).unwrap().unwrap();
    assert!(endless.checked_up_to.is_some());
    assert_eq!(endless.text.unwrap(), "S [[ x mod 2 = 0 ]]");
}

#[test]
fn a_ring_of_variables_is_a_symmetry() {
    let rotations = |name| {
        let glossary = Vocabulary::new(&game_of(&bundled(name))).glossary;
        symmetry::Symmetry::of(&glossary).map(|symmetry| symmetry.rotations())
    };
    assert_eq!((rotations("cinderella"), rotations("box")), (Some(5), None));
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn answers_agree_with_brute_force(random in any_game()) {
        let (game, words) = (game_of(&random.file()), words_up_to(random.symbols, 3));
        match solve(&game, Strategy::default(), &budget()).verdict {
            Verdict::Won(known) => {
                let Winning { set, text, .. } = Winning::find(&game, &known.set, Effort::Glance, &budget()).unwrap();
                prop_assert!(text.is_some());
                prop_assert!(words.iter().all(|word| random.breaks(word, |word| set.accepts(word)).is_empty()));
            }
            _ => if let Some(Losses { set, .. }) = losses(&game, Effort::Glance, &budget()).unwrap() {
                let is_lost = |word: &Word| game.initial.accepts(word) && !random.target(word.len(), Target::Maximal).contains(word);
                prop_assert!(words.iter().all(|word| set.accepts(word) == is_lost(word)));
            },
        }
    }
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn an_expression_has_the_words_of_its_automaton(set in any_dfa(2, 4)) {
        let game = game_of(&parse("alphabet a, b; Initial = a; Transition = .*; Bad = b;"));
        let text = elimination::expression(&set, &Vocabulary::new(&game).speller, &budget()).unwrap().unwrap();
        let language = game.wording.as_ref().unwrap().language(&text, &budget()).unwrap();
        let compiled = Dfa::minimal(&language, 2, &budget()).unwrap();
        prop_assert!(words_up_to(2, 7).iter().all(|word| compiled.accepts(word) == set.accepts(word)), "{}", text);
    }

    #[test]
    fn a_controller_wins_just_if_no_play_beats_it(random in any_game(), other in any_game()) {
        let game = game_of(&random.file());
        let fold = |symbol: Symbol| Symbol::new(symbol.index() % random.symbols);
        let strategy = game_of(&other.file()).moves.map(|pair| crate::automata::Pair { read: fold(pair.read), write: fold(pair.write) });
        let words = words_up_to(random.symbols, 3);
        let is_beaten = |start: &Word| {
            let (mut todo, mut seen) = (vec![start], BTreeSet::new());
            while let Some(word) = todo.pop() {
                let legal: Vec<_> = words.iter().filter(|to| game.moves.relates(word, to)).collect();
                let is_allowed = |to: &Word| game.player0.accepts(word) && strategy.relates(word, to);
                let is_obliged = game.obliged(&budget()).unwrap().accepts(word);
                if game.bad.accepts(word) || (is_obliged && !legal.iter().any(|to| is_allowed(to))) {
                    return true;
                }
                todo.extend(legal.into_iter().filter(|&to| (is_allowed(to) || game.player1.accepts(word)) && seen.insert(to)));
            }
            false
        };
        let beaten = words.iter().find(|word| game.initial.accepts(word) && is_beaten(word));
        match check_controller(&game, &strategy, &budget()).unwrap() {
            Verdict::Lost(play) if play.start.len() <= 3 => prop_assert_eq!(Some(&play.start), beaten),
            _ => prop_assert_eq!(None, beaten),
        }
    }
}
