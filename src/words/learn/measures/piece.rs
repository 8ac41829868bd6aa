//! A finite piece of the game, on which a measure is learned.

use std::collections::VecDeque;

use super::Source;
use super::debt::Debt;
use super::debts::Debts;
use super::windows::Usages;
use crate::automata::{SliceSet, Symbol, Word};
use crate::budget::{Budget, Limit};
use crate::game::Player;
use crate::words::measure::Term;

/// The most moves that are kept of one word.
const MOST_MOVES: usize = 64;
/// How many debts are added around each word that is picked from the target.
const NEIGHBOURHOOD: usize = 32;
/// Where debts are rarer than this, the piece grows by less than it was asked to.
const WORDS_PER_DEBT: usize = 8;

/// Words of the target, with their moves inside it.
#[derive(Default)]
pub struct Piece {
    words: SliceSet<Symbol>,
    /// By word: its moves are known.
    is_open: Vec<bool>,
    debts: Vec<Debt>,
}

impl Piece {
    /// How many words have a debt.
    pub fn len(&self) -> usize {
        self.debts.len()
    }

    /// All that a measure owes here.
    pub fn debts(&self) -> Debts<'_> {
        Debts::new(&self.words, self.debts.clone())
    }

    /// Adds the moves of some words, and of the nearest ones by moves on which the `terms` stay
    /// level, until there are `quota` more debts.
    pub fn explore(
        &mut self,
        starts: impl IntoIterator<Item = Word>,
        quota: usize,
        terms: &[Term],
        (solver, target): Source,
        budget: &Budget,
    ) -> Result<(), Limit> {
        let (end, mut opened) = (self.len() + quota, 0);
        for start in starts {
            let mut queue = VecDeque::from([self.number(&start)]);
            while let Some(word) = queue.pop_front() {
                if self.len() >= end || opened >= WORDS_PER_DEBT * quota {
                    return Ok(());
                }
                if !self.is_open[word as usize] {
                    let (moves, words) = (self.open(word, (solver, target), budget)?, &self.words);
                    let is_level = |next: &u32| {
                        terms
                            .iter()
                            .all(|term| term.compare(words.get(word), words.get(*next)).is_eq())
                    };
                    queue.extend(moves.into_iter().filter(is_level));
                    opened += 1;
                }
            }
        }
        Ok(())
    }

    /// Adds about `quota` more words of one length, from all over the target.
    pub fn spread(
        &mut self,
        length: usize,
        quota: usize,
        (solver, target): Source,
        budget: &Budget,
    ) -> Result<(), Limit> {
        let winning = solver.winning(length, target, budget)?;
        let there = solver.arrived(length, target, budget)?;
        let away = solver.sets().difference(winning, there, budget)?;
        let end = self.len() + quota;
        for word in solver.sets().scattered(away, 2 * end) {
            let rest = end.saturating_sub(self.len());
            self.explore([word], rest.min(NEIGHBOURHOOD), &[], (solver, target), budget)?;
        }
        Ok(())
    }

    /// Adds one move of Player 1, which may have been among too many to keep.
    pub fn require(&mut self, from: &[Symbol], to: &[Symbol]) {
        let (from, to) = (self.number(from), self.number(to));
        match self.debts.iter_mut().find(|debt| debt.word == from) {
            Some(debt) if debt.moves.contains(&to) => {}
            Some(debt) => debt.moves.push(to),
            None => self.debts.push(Debt { word: from, on_each: true, moves: vec![to] }),
        }
    }

    pub fn usages(&self, symbols: usize) -> Usages {
        Usages::new(&self.words, &self.unmarked(symbols))
    }

    /// For each symbol itself; or, for a *mark*, the one symbol that Player 1 rewrites to it. A mark
    /// is in no word of Player 1. It says whose turn it is, or which process is scheduled.
    fn unmarked(&self, symbols: usize) -> Vec<Symbol> {
        let mut origins = vec![Vec::new(); symbols];
        for debt in self.debts.iter().filter(|debt| debt.on_each) {
            let word = self.words.get(debt.word);
            let written = debt.moves.iter().flat_map(|&next| word.iter().zip(self.words.get(next)));
            for (old, new) in word.iter().zip(word).chain(written) {
                if !origins[new.index()].contains(old) {
                    origins[new.index()].push(*old);
                }
            }
        }
        let origin = |(own, origins): (Symbol, &Vec<Symbol>)| {
            if let [only] = origins[..] { only } else { own }
        };
        Symbol::all(symbols).zip(&origins).map(origin).collect()
    }

    /// Whether the moves of a word are known.
    pub fn has(&self, word: &[Symbol]) -> bool {
        self.words.find(word).is_some_and(|number| self.is_open[number as usize])
    }

    /// The moves that a word's debt can be paid by.
    pub fn moves(&self, word: &[Symbol]) -> impl Iterator<Item = &[Symbol]> {
        let number = self.words.find(word);
        let debts = self.debts.iter().filter(move |debt| Some(debt.word) == number);
        debts.flat_map(|debt| &debt.moves).map(|&next| self.words.get(next))
    }

    fn number(&mut self, word: &[Symbol]) -> u32 {
        let (number, _) = self.words.insert(word);
        self.is_open.resize(self.words.len(), false);
        number
    }

    /// Returns the word's successors.
    fn open(
        &mut self,
        number: u32,
        (solver, target): Source,
        budget: &Budget,
    ) -> Result<Vec<u32>, Limit> {
        let word = self.words.get(number).to_vec();
        let owners = solver.game().owners(&word);
        let winning = solver.winning(word.len(), target, budget)?;
        let there = solver.arrived(word.len(), target, budget)?;
        let successors = solver.successors(&word, budget)?;
        let successors = solver.sets().intersection(successors, winning, budget)?;
        let kept = if owners.is_empty() { 0 } else { MOST_MOVES };
        let mut words: Vec<Word> = solver.sets().words(successors).take(kept).collect();
        if words.len() == MOST_MOVES {
            // With the best move among them, Player 0 still wins the piece.
            let best = solver.nearest_move(&word, target, budget)?;
            words.extend(best.filter(|best| !words.contains(best)));
        }
        budget.spend((4 + words.len()) * word.len())?;
        let on_each = owners.contains(&Player::One);
        let sets = solver.sets();
        let (mut all, mut moves) = (Vec::new(), Vec::new());
        for next in &words {
            all.push(self.number(next));
            moves.extend(all.last().filter(|_| !sets.contains(there, next)));
        }
        if !sets.contains(there, &word) && !moves.is_empty() && (on_each || moves == all) {
            self.debts.push(Debt { word: number, on_each, moves });
        }
        self.is_open[number as usize] = true;
        Ok(all)
    }
}
