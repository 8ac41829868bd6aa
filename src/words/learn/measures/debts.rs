//! What a measure still owes after its first terms: the moves on which all of them stay level.

use std::cmp::Ordering;

use rustc_hash::{FxHashMap, FxHashSet};

use super::debt::{Debt, Fault, Move};
use super::traps;
use super::windows::Usage;
use crate::automata::{SliceSet, Symbol, Word};
use crate::budget::{Budget, Limit};
use crate::words::measure::Term;

/// How many faults of a term are reported at once.
const MOST_FAULTS: usize = 24;

/// Player 0 can always force play along these moves to a word without a debt.
#[derive(Clone)]
pub struct Debts<'a> {
    pub words: &'a SliceSet<Symbol>,
    debts: Vec<Debt>,
}

/// Which debts a term is tried on.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Choice {
    pub most: usize,
    /// Only those of the longest words, which are the least likely to be special.
    pub is_of_longest: bool,
}

impl<'a> Debts<'a> {
    pub fn new(words: &'a SliceSet<Symbol>, debts: Vec<Debt>) -> Self {
        Debts { words, debts }
    }

    pub fn is_empty(&self) -> bool {
        self.debts.is_empty()
    }

    /// The number of moves on which the measure must yet fall.
    pub fn len(&self) -> usize {
        self.debts.iter().map(|debt| if debt.on_each { debt.moves.len() } else { 1 }).sum()
    }

    pub fn compare(&self, term: &Term, (from, to): Move) -> Ordering {
        term.compare(self.words.get(from), self.words.get(to))
    }

    /// The words that the moves lead to.
    pub fn ends(&self) -> Vec<Word> {
        let ends = self.debts.iter().flat_map(|debt| &debt.moves);
        ends.map(|&next| self.words.get(next).to_vec()).collect()
    }

    /// What is owed after one more term, unless Player 0 would no longer win by the measure, or
    /// would have to do without a move although the term `is_cautious`.
    pub fn after(
        &self,
        term: &Term,
        is_cautious: bool,
        budget: &Budget,
    ) -> Result<Result<Self, Vec<Fault>>, Limit> {
        let (mut rest, mut faults, mut debts) = (Vec::new(), Vec::new(), self.debts.iter());
        while let Some(debt) = debts.next().filter(|_| faults.len() < MOST_FAULTS) {
            budget.spend((1 + debt.moves.len()) * self.words.get(debt.word).len())?;
            let (mut level, mut fell, mut rise) = (Vec::new(), false, None);
            for &next in &debt.moves {
                match self.compare(term, (debt.word, next)) {
                    Ordering::Equal => level.push(next),
                    Ordering::Greater => fell = true,
                    Ordering::Less => rise = Some((debt.word, next)),
                }
            }
            let (falls, holds) = match rise {
                Some(rise) if debt.on_each => (Vec::new(), vec![rise]),
                Some(_) if !fell && level.is_empty() => (Vec::new(), debt.all_moves().collect()),
                Some(rise) if !fell && is_cautious => (debt.all_moves().collect(), vec![rise]),
                _ => {
                    let remains = !level.is_empty() && (debt.on_each || !fell);
                    rest.extend(remains.then_some(Debt { moves: level, ..*debt }));
                    continue;
                }
            };
            faults.push(Fault { falls, holds });
            // The faults of neighbours would be much alike.
            debts.nth(self.debts.len() / MOST_FAULTS / 2);
        }
        if faults.is_empty() {
            faults = traps::faults(&self.debts, &rest, self.words.len(), budget)?;
        }
        Ok(if faults.is_empty() { Ok(Debts::new(self.words, rest)) } else { Err(faults) })
    }

    /// Debts to try a term on, as unlike as can be: each is paid by a fall on any of its moves.
    pub fn varied(&self, Choice { most, is_of_longest }: Choice, usage: &Usage) -> Vec<Vec<Move>> {
        let length = |debt: &Debt| self.words.get(debt.word).len();
        let least = self.debts.iter().map(length).max().filter(|_| is_of_longest).unwrap_or(0);
        let places =
            |word: u32| self.words.get(word).iter().map(|symbol| usage.places[symbol.index()]);
        // Moves are of one kind if they rewrite the same symbols.
        let (mut numbers, mut kinds) = (FxHashMap::default(), Vec::new());
        for debt in self.debts.iter().filter(|debt| length(debt) >= least) {
            for &next in &debt.moves {
                let mut changes: Vec<_> =
                    places(debt.word).zip(places(next)).filter(|(old, new)| old != new).collect();
                changes.sort_unstable();
                changes.dedup();
                if !changes.is_empty() {
                    let kind = *numbers.entry(changes).or_insert(kinds.len());
                    kinds.resize(kinds.len().max(kind + 1), Vec::new());
                    kinds[kind].push((debt, next));
                }
            }
        }
        let (each, mut seen) = (most.div_ceil(kinds.len().max(1)), FxHashSet::default());
        let some_kinds = kinds.iter().step_by(kinds.len().div_ceil(4 * most).max(1));
        let picks = some_kinds.flat_map(|kind| kind.iter().step_by(kind.len().div_ceil(each)));
        let moves = picks.filter_map(|&(debt, next)| match debt.on_each {
            true => Some(vec![(debt.word, next)]),
            false => seen.insert(debt.word).then(|| debt.all_moves().collect()),
        });
        moves.collect()
    }
}
