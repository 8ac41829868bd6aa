//! Regular sets and relations. Each answer is exact, for all lengths.

use std::ops::Range;
use std::sync::Arc;

use super::survey::survey;
use super::{ends, language, transducer, word};
use crate::arena::algebra::{Algebra, Found, InPlay, Move, Parts, Witness};
use crate::arena::{Allowances, Listed, Need, Position, Relation, Subset, Surveyed};
use crate::automata::{
    Anything, Both, Diagrams, Moves, Nfa, Pair, Slicer, Symbol, shortest, shortest_outside,
};
use crate::budget::{Budget, Limit};
use crate::words::Game;

impl Algebra for Arc<Game> {
    fn parts(&self) -> Parts {
        let subset = |words: &Nfa| Subset::Language(words.clone());
        Parts {
            initial: subset(&self.initial),
            bad: subset(&self.bad),
            players: [&self.player0, &self.player1].map(subset),
            goal: self.objective.as_ref().map(|goal| subset(&goal.set)),
        }
    }

    fn owned(&self, budget: &Budget) -> Found {
        Game::owned(self, budget).map(Subset::Language)
    }

    fn movable(&self, _: &Budget) -> Found {
        Ok(Subset::Language(self.moves.domain()))
    }

    fn holding(&self, symbols: &[Symbol], budget: &Budget) -> Found {
        let (any, one) =
            (Nfa::any_of(self.alphabet.symbols()), Nfa::one_of(symbols.iter().copied()));
        Nfa::concatenation(&[&any, &one, &any], budget).map(Subset::Language)
    }

    fn both(&self, one: &Subset, other: &Subset, budget: &Budget) -> Found {
        Nfa::collect(Both(language(one), language(other)), budget).map(Subset::Language)
    }

    fn union(&self, sets: &[&Subset], budget: &Budget) -> Found {
        Nfa::union(&sets.iter().map(|set| language(set)).collect::<Vec<_>>(), budget)
            .map(Subset::Language)
    }

    fn without(&self, set: &Subset, others: &[&Subset], budget: &Budget) -> Found {
        let less = |rest: Nfa, other: &&Subset| rest.without(language(other), budget);
        others.iter().try_fold(language(set).clone(), less).map(Subset::Language)
    }

    fn is_empty(&self, set: &Subset, _: &Budget) -> Result<bool, Limit> {
        Ok(language(set).is_empty())
    }

    fn witness(&self, set: &Subset, budget: &Budget) -> Witness {
        Ok(shortest(language(set), budget)?.map(Position::Word))
    }

    fn witness_of_both(&self, one: &Subset, other: &Subset, budget: &Budget) -> Witness {
        Ok(shortest(Both(language(one), language(other)), budget)?.map(Position::Word))
    }

    fn witness_outside(&self, set: &Subset, other: &Subset, budget: &Budget) -> Witness {
        Ok(shortest_outside(language(set), language(other), budget)?.map(Position::Word))
    }

    fn list(&self, set: &Subset, wanted: Range<usize>, budget: &Budget) -> Result<Listed, Limit> {
        let (mut sets, mut slicer) = (Diagrams::default(), Slicer::new(language(set).clone()));
        let (mut seen, mut positions) = (0, Vec::new());
        let (mut length, mut empty_lengths) = (0, 0);
        // A longer word has a loop to cut out, so a gap of as many lengths as states is the end.
        while empty_lengths <= language(set).len() {
            let words = slicer.of_length(length, &mut sets, budget)?;
            for word in sets.words(words) {
                budget.spend(1 + length)?;
                if seen == wanted.end {
                    return Ok(Listed { positions, total: None });
                }
                positions.extend(wanted.contains(&seen).then_some(Position::Word(word)));
                seen += 1;
            }
            (length, empty_lengths) =
                (length + 1, if words.is_empty() { empty_lengths + 1 } else { 0 });
        }
        Ok(Listed { positions, total: Some(seen as u64) })
    }

    fn domain(&self, moves: &Relation, _: &Budget) -> Found {
        Ok(Subset::Language(transducer(moves).domain()))
    }

    fn step(&self, moves: &Relation, from: &Position, budget: &Budget) -> Witness {
        let (from, to) = (&Nfa::only(word(from)), Anything(self.alphabet.len()));
        Ok(shortest(Moves { from, by: transducer(moves), to }, budget)?.map(|path| ends(&path).1))
    }

    fn nearest(
        &self,
        moves: &Relation,
        from: &Position,
        to: &Position,
        budget: &Budget,
    ) -> Result<Option<(usize, Move)>, Limit> {
        let wanted = Pair::zip(word(from), word(to));
        // A move from the same word says more than one to the same word.
        let distance = |at: usize, pair: Pair| {
            3 * usize::from(pair.read != wanted[at].read)
                + 2 * usize::from(pair.write != wanted[at].write)
        };
        let cheapest = transducer(moves).cheapest_word(wanted.len(), distance, budget)?;
        Ok(cheapest.map(|(distance, path)| (distance, ends(&path))))
    }

    fn exit(
        &self,
        from: &Subset,
        inside: &Subset,
        budget: &Budget,
    ) -> Result<Option<(Move, Subset)>, Limit> {
        let (from, by, to) = (language(from), &self.moves, Anything(self.alphabet.len()));
        let entered = Nfa::collect(Moves { from, by, to }, budget)?.range();
        let outside = entered.without(language(inside), budget)?;
        if outside.is_empty() {
            return Ok(None);
        }
        let first = shortest(Moves { from, by, to: &outside }, budget)?;
        Ok(first.map(|path| (ends(&path), Subset::Language(outside))))
    }

    fn survey(
        &self,
        targets: Vec<(Subset, Need)>,
        in_play: InPlay,
        work: Allowances,
        budget: &Budget,
    ) -> Result<Vec<Surveyed>, Limit> {
        survey(self, targets, in_play, work, budget)
    }

    fn without_loners(&self, set: Subset, budget: &Budget) -> Found {
        let lone = Nfa::one_of(self.alphabet.symbols()).repeated(0, Some(1), budget)?;
        language(&set).without(&lone, budget).map(Subset::Language)
    }

    fn longest_initial(&self) -> Option<Position> {
        self.initial.longest_word().filter(|_| !self.is_growing()).map(Position::Word)
    }

    fn keeps_length(&self) -> bool {
        !self.is_growing()
    }
}
