//! Each predicate's text, quick test and automaton must say the same.

use proptest::prelude::*;

use super::Vocabulary;
use super::cases::{Case, Cases};
use super::regex::{Class, Matcher, Regex};
use crate::automata::{Dfa, Symbol};
use crate::file::GameFile;
use crate::testing::{budget, bundled, parse, seeded, words_up_to};
use crate::words::game::Game;

/// Holds every `step`-th predicate against the compiler on all words up to a length.
fn check_predicates(file: &GameFile, step: usize, length: usize) {
    let (game, budget) = (file.words().unwrap().game, budget());
    let mut vocabulary = Vocabulary::new(game);
    let count = vocabulary.up_to(Vocabulary::TIERS - 1, &budget);
    let words = words_up_to(game.alphabet.len(), length);
    let rows: Vec<_> = words.iter().map(|word| vocabulary.row(word, count)).collect();
    for predicate in (0..count).step_by(step) {
        let cases = Cases(vec![Case { removes: false, predicates: vec![predicate] }]);
        let (text, set) = (vocabulary.text(&cases), vocabulary.set(&cases, &budget).unwrap());
        assert_eq!(compiled(game, &text), set, "{text}");
        for (word, row) in words.iter().zip(&rows) {
            assert_eq!(row[predicate], set.accepts(word), "{text} on {word:?}");
        }
    }
}

fn compiled(game: &Game, text: &str) -> Dfa {
    let language = game.wording.as_ref().unwrap().language(text, &budget());
    let language = language.unwrap_or_else(|_| panic!("`{text}` does not compile"));
    Dfa::minimal(&language, game.alphabet.len(), &budget()).unwrap().minimized(&budget()).unwrap()
}

#[test]
fn predicates_on_symbols_mean_what_they_say() {
    check_predicates(&bundled("take-away"), 7, 3);
    check_predicates(&parse(r#"Initial = "let" "when"*; Transition = .*; Bad = [];"#), 11, 3);
}

#[test]
fn predicates_on_numbers_mean_what_they_say() {
    let game = "alphabet S, end; nat x, y; const most = 5;
        Initial = S [[ 2 * (x mod 3) xor y = 1 ]] end; Transition = .*;
        Bad = S [[ abs(x - 2 * y) > most and (x xor 1) + y < 3 ]] end;";
    check_predicates(&parse(game), 13, 3);
}

#[test]
fn classes_of_processes_are_written_by_their_fields() {
    let file = parse(
        "process { pc: idle, busy, done; level: 1..3; flag: bool; } rule go = do skip; Initial = idle+; Bad = [];",
    );
    let game = file.words().unwrap().game;
    let speller = Vocabulary::new(game).speller;
    for text in [
        "idle",
        "[^idle]",
        "[level != 3]",
        "[busy and not flag]",
        "[idle and level = 1 or done and level = 2]",
    ] {
        let set = compiled(game, text);
        assert_eq!(speller.class(&Class::of(set.symbols(), |symbol| set.accepts(&[symbol]))), text);
    }
}

fn any_regex() -> impl Strategy<Value = (Regex, String)> {
    let symbol = (0..2_usize).prop_map(|number| {
        (Class::listing(2, [Symbol::new(number)]).once(), ["a", "b"][number].to_owned())
    });
    let leaf = prop_oneof![4 => symbol, 1 => Just((Regex::EMPTY_WORD, "()".to_owned()))];
    leaf.prop_recursive(4, 12, 2, |inner| {
        prop_oneof![
            (inner.clone(), inner.clone())
                .prop_map(|(a, b)| (Regex::sequence([a.0, b.0]), format!("({} {})", a.1, b.1))),
            (inner.clone(), inner.clone())
                .prop_map(|(a, b)| (a.0.or(b.0), format!("({} | {})", a.1, b.1))),
            inner.clone().prop_map(|(regex, text)| (regex.star(), format!("({text}*)"))),
            (inner, 0..3_usize, 0..2_usize).prop_map(|((regex, text), least, more)| {
                (
                    regex.repeated(least, Some(least + more)),
                    format!("({text}{{{least},{}}})", least + more),
                )
            }),
        ]
    })
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn simplifying_keeps_the_language((regex, plain) in any_regex()) {
        let file = parse("alphabet a, b; Initial = a; Transition = .*; Bad = b;");
        let game = file.words().unwrap().game;
        let set = compiled(game, &plain);
        prop_assert_eq!(&compiled(game, &Vocabulary::new(game).speller.regex(&regex)), &set);
        let matcher = Matcher::new(&regex).unwrap();
        prop_assert!(words_up_to(2, 4).iter().all(|word| matcher.accepts(word) == set.accepts(word)));
    }
}
