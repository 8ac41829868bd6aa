//! Abstract regular model checking (after Bouajjani, Habermehl and Vojnar), for games in which only
//! Player 1 moves. It solves no finite game, so it copes where the shortest bad word is long.
//!
//! It follows the moves forwards from the initial words, for all lengths at once. After each move
//! it merges the states that its *predicates* cannot tell apart: at first, the states of the bad
//! words and of the words that can move. If that lets in a bad word that no play reaches, the words
//! to blame become predicates too.

use rustc_hash::FxHashMap;

use super::teacher::Teacher;
use crate::automata::{Anything, Both, Dfa, Moves, Nfa, Preimage, State, Transducer, shortest};
use crate::budget::{Budget, Limit, Progress};
use crate::game::{Checked, Target, Verdict};
use crate::learning::{Finder, Outcome};
use crate::words::game::Game;
use crate::words::game::Proof;

/// A search that can be stopped by its budget and taken up again.
#[derive(Default)]
pub struct Abstraction {
    /// Each state of each is a predicate.
    predicates: Vec<Nfa>,
    layers: Vec<Layer>,
}

/// The words after at most so many moves, as minimal automata.
struct Layer {
    exact: Nfa,
    merged: Nfa,
}

impl Abstraction {
    pub fn suits(game: &Game) -> bool {
        game.player0.is_empty()
    }

    pub fn resume(&mut self, teacher: &mut Teacher, budget: &Budget) -> Outcome<Proof> {
        let verdict = self.search(teacher, budget).unwrap_or_else(Verdict::Unknown);
        let progress = Progress {
            equivalence_queries: usize::from(matches!(verdict, Verdict::Won(_))),
            ..Progress::default()
        };
        Outcome { verdict, finder: Finder::Abstraction, target: Target::Reachable, progress }
    }

    fn search(&mut self, teacher: &mut Teacher, budget: &Budget) -> Result<Verdict<Proof>, Limit> {
        let game = teacher.solver.game().clone();
        let symbols = game.alphabet.len();
        let owned = Moves { from: &game.player1, by: &game.moves, to: Anything(symbols) };
        let moves = Nfa::collect(owned, budget)?;
        let backwards = moves.inverse();
        if self.predicates.is_empty() {
            self.predicates = vec![game.bad.clone(), moves.domain()];
        }
        loop {
            let reached = match self.layers.last() {
                None => Dfa::minimal(&game.initial, symbols, budget)?,
                Some(layer) => Dfa::minimal(
                    &with_preimage(&backwards, &layer.merged, budget)?,
                    symbols,
                    budget,
                )?,
            };
            let exact = reached.to_nfa();
            let bad = Nfa::collect(Both(&exact, &game.bad), budget)?;
            if !bad.is_empty() {
                if let Some(length) = self.trace_back(bad, &moves, symbols, budget)? {
                    let defeat = teacher.certain_defeat(length, budget)?;
                    return Ok(Verdict::Lost(defeat.expect("a play of that length ends badly")));
                }
            } else if self.layers.last().is_some_and(|layer| layer.merged == exact) {
                // The set is closed under the moves, and has no bad word.
                return Checked::confirm(reached.into(), &*game, budget).map(Verdict::Won);
            } else {
                let merged = Dfa::minimal(&self.merge(&exact, budget)?, symbols, budget)?.to_nfa();
                self.layers.push(Layer { exact, merged });
            }
        }
    }

    /// Follows bad words back to an initial word, and returns its length; or else to the merge that
    /// let them in, which it rules out.
    fn trace_back(
        &mut self,
        mut blamed: Nfa,
        moves: &Transducer,
        symbols: usize,
        budget: &Budget,
    ) -> Result<Option<usize>, Limit> {
        for (at, Layer { exact, merged }) in self.layers.iter().enumerate().rev() {
            let sources = with_preimage(moves, &blamed, budget)?;
            let sources = Nfa::collect(Both(&sources, merged), budget)?;
            let sources = Dfa::minimal(&sources, symbols, budget)?.to_nfa();
            blamed = Nfa::collect(Both(&sources, exact), budget)?;
            if blamed.is_empty() {
                self.predicates.push(sources);
                self.layers.truncate(at);
                return Ok(None);
            }
        }
        Ok(shortest(&blamed, budget)?.map(|word| word.len()))
    }

    /// Two states become one if they share a prefix, and a suffix, with the same predicates.
    /// Suffixes alone would forget how far into the word a state is, and determinising would blow up.
    fn merge(&self, set: &Nfa, budget: &Budget) -> Result<Nfa, Limit> {
        let mut traits: Vec<Vec<(usize, State)>> = vec![Vec::new(); set.len()];
        for (number, predicates) in self.predicates.iter().enumerate() {
            let ends = [
                set.states_sharing_a_prefix(predicates, budget)?,
                set.states_sharing_a_suffix(predicates, budget)?,
            ];
            for (end, pairs) in ends.into_iter().enumerate() {
                for (state, predicate) in pairs {
                    traits[state.index()].push((2 * number + end, predicate));
                }
            }
        }
        let mut firsts = FxHashMap::default();
        let first_alike = |(state, traits)| *firsts.entry(traits).or_insert(state);
        set.with_states_merged(
            &set.states().zip(&traits).map(first_alike).collect::<Vec<_>>(),
            budget,
        )
    }
}

fn with_preimage(moves: &Transducer, set: &Nfa, budget: &Budget) -> Result<Nfa, Limit> {
    Nfa::union(&[set, &Nfa::collect(Preimage(moves, set), budget)?], budget)
}
