use std::collections::BTreeSet;

use proptest::prelude::*;

use super::alphabet::Word;
use super::dfa::Dfa;
use super::diagram::Diagrams;
use super::image::Slicer;
use super::inclusion::shortest_outside;
use super::{Nfa, State};
use crate::budget::{Budget, Limit, Limits, Monitor};
use crate::testing::{any_dfa, budget, seeded, words_of_length, words_up_to};

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn minimal_automata_are_equivalent_canonical_and_have_no_twins(dfa in any_dfa(2, 7)) {
        let minimal = dfa.minimized(&budget()).unwrap();
        let words = words_up_to(2, 7);
        prop_assert!(words.iter().all(|word| minimal.accepts(word) == dfa.accepts(word)));
        prop_assert_eq!(&Dfa::minimal(&dfa.to_nfa(), 2, &budget()).unwrap(), &minimal);
        let future = |state: State| {
            let end = |word: &Word| word.iter().fold(state, |at, &symbol| minimal.step(at, symbol));
            words.iter().map(|word| minimal.is_accepting(end(word))).collect::<Vec<_>>()
        };
        prop_assert_eq!(minimal.states().map(future).collect::<BTreeSet<_>>().len(), minimal.len());
    }

    #[test]
    fn diagrams_are_sets(a in any_dfa(3, 4), b in any_dfa(3, 4), length in 0..5_usize) {
        let (mut sets, budget) = (Diagrams::default(), budget());
        let [x, y] = [&a, &b].map(|dfa| Slicer::new(dfa.to_nfa()).of_length(length, &mut sets, &budget).unwrap());
        let results = [sets.union(x, y, &budget), sets.intersection(x, y, &budget), sets.difference(x, y, &budget)];
        let rules: [fn(bool, bool) -> bool; 3] = [|a, b| a || b, |a, b| a && b, |a, b| a && !b];
        for (set, rule) in results.map(Result::unwrap).into_iter().zip(rules) {
            let expected: Vec<_> = words_of_length(3, length).into_iter().filter(|word| rule(a.accepts(word), b.accepts(word))).collect();
            prop_assert_eq!(sets.count(set), expected.len() as u64);
            prop_assert_eq!(sets.words(set).collect::<Vec<_>>(), expected);
        }
    }

    #[test]
    fn inclusion_finds_a_shortest_witness(a in any_dfa(2, 3), b in any_dfa(2, 2), c in any_dfa(2, 2)) {
        let right = Nfa::concatenation(&[&b.to_nfa(), &c.to_nfa()], &budget()).unwrap();
        let is_witness = |word: &Word| a.accepts(word) && !(0..=word.len()).any(|cut| b.accepts(&word[..cut]) && c.accepts(&word[cut..]));
        let found = shortest_outside(&a.to_nfa(), &right, &budget()).unwrap();
        prop_assert!(found.iter().all(is_witness));
        prop_assert_eq!(found.map(|word| word.len()), words_up_to(2, 9).into_iter().find(is_witness).map(|word| word.len()));
    }
}

#[test]
fn a_budget_says_which_limit_was_reached() {
    let limits = Limits { states: 3, word_length: 5, ..Limits::default() };
    let budget = Budget::new(limits, Monitor::default());
    assert_eq!(budget.admit_states(4), Err(Limit::States(3)));
    assert_eq!(budget.admit_length(6), Err(Limit::WordLength(5)));
    assert_eq!(budget.allow(10).spend(11), Err(Limit::Work));
    budget.monitor().interrupt();
    assert_eq!(budget.spend(1), Err(Limit::Interrupted));
}
