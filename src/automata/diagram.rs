//! Sets of words of one length, as hash-consed multi-valued decision diagrams.
//!
//! A node is the set of suffixes that may follow, so equal sets are equal numbers, and what is
//! memoised for one length serves every longer one.

use rustc_hash::FxHashMap;

use super::{SliceSet, Symbol, Word};
use crate::budget::{Budget, Limit, recurse};

/// A set of words of one length, valid in the [`Diagrams`] that made it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct WordSet(u32);

/// A first symbol, and what may follow it.
pub(super) type Branch = (Symbol, WordSet);

/// The store of all sets. Operations take sets of the same length.
#[derive(Debug)]
pub struct Diagrams {
    /// The branches of each node, sorted by symbol; none leads to the empty set.
    nodes: SliceSet<Branch>,
    /// One table for each [`Operation`].
    memos: [FxHashMap<(WordSet, WordSet), WordSet>; 3],
    /// The branches of the nodes under construction, innermost last.
    pub(super) scratch: Vec<Branch>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Operation {
    Union,
    Intersection,
    Difference,
}

impl WordSet {
    pub const EMPTY: WordSet = WordSet(0);
    /// The set that holds just the empty word.
    pub const EPSILON: WordSet = WordSet(1);

    pub fn is_empty(self) -> bool {
        self == WordSet::EMPTY
    }

    /// The set of length zero that does or does not hold the empty word.
    pub(super) fn terminal(accepting: bool) -> WordSet {
        if accepting { WordSet::EPSILON } else { WordSet::EMPTY }
    }
}

impl Default for Diagrams {
    fn default() -> Self {
        let mut nodes = SliceSet::default();
        nodes.insert(&[]);
        // No real node has a branch to the empty set, so this reserves the number of `EPSILON`.
        nodes.insert(&[(Symbol::default(), WordSet::EMPTY)]);
        Diagrams { nodes, memos: Default::default(), scratch: Vec::new() }
    }
}

impl Diagrams {
    pub fn singleton(&mut self, word: &[Symbol]) -> WordSet {
        word.iter()
            .rev()
            .fold(WordSet::EPSILON, |rest, &symbol| WordSet(self.nodes.insert(&[(symbol, rest)]).0))
    }

    pub fn union(&mut self, a: WordSet, b: WordSet, budget: &Budget) -> Result<WordSet, Limit> {
        self.apply(Operation::Union, a, b, budget)
    }

    pub fn intersection(
        &mut self,
        a: WordSet,
        b: WordSet,
        budget: &Budget,
    ) -> Result<WordSet, Limit> {
        self.apply(Operation::Intersection, a, b, budget)
    }

    pub fn difference(
        &mut self,
        a: WordSet,
        b: WordSet,
        budget: &Budget,
    ) -> Result<WordSet, Limit> {
        self.apply(Operation::Difference, a, b, budget)
    }

    pub fn contains(&self, set: WordSet, word: &[Symbol]) -> bool {
        let rest = word.iter().try_fold(set, |set, &symbol| {
            let branches = self.branches(set);
            branches.binary_search_by_key(&symbol, |branch| branch.0).ok().map(|at| branches[at].1)
        });
        rest == Some(WordSet::EPSILON)
    }

    /// The set's words in alphabetical order.
    pub fn words(&self, set: WordSet) -> impl Iterator<Item = Word> {
        // The branch taken at each node on the way to the next word.
        let mut path: Vec<(WordSet, usize)> = Vec::new();
        let mut below = (!set.is_empty()).then_some(set);
        std::iter::from_fn(move || {
            let mut node = below.take()?;
            while node != WordSet::EPSILON {
                path.push((node, 0));
                node = self.branches(node)[0].1;
            }
            let word = path.iter().map(|&(node, taken)| self.branches(node)[taken].0).collect();
            while let Some((node, taken)) = path.pop() {
                if let Some(&(_, next)) = self.branches(node).get(taken + 1) {
                    path.push((node, taken + 1));
                    below = Some(next);
                    break;
                }
            }
            Some(word)
        })
    }

    /// Up to `most` distinct words, of which any first few are spread evenly over the set.
    pub fn scattered(&self, set: WordSet, most: usize) -> Vec<Word> {
        let mut counts = FxHashMap::from_iter([(WordSet::EPSILON, 1)]);
        let total = self.count_with(set, &mut counts);
        let bits = u64::BITS - total.leading_zeros();
        // Multiplying by an odd number permutes the numbers of so many bits.
        let step = 0x9e37_79b9_7f4a_7c15_u64.checked_shr(u64::BITS - bits).unwrap_or(0) | 1;
        let mask = u64::MAX.checked_shr(u64::BITS - bits).unwrap_or(0);
        let ranks = (0..=mask).map(|number| number.wrapping_mul(step) & mask);
        let word_at = |mut rank: u64| {
            let mut node = set;
            let symbols = std::iter::from_fn(|| {
                let &(symbol, rest) = self.branches(node).iter().find(|(_, rest)| {
                    rank.checked_sub(counts[rest]).map(|later| rank = later).is_none()
                })?;
                node = rest;
                Some(symbol)
            });
            symbols.collect()
        };
        ranks.filter(|&rank| rank < total).take(most).map(word_at).collect()
    }

    pub fn first(&self, set: WordSet) -> Option<Word> {
        self.words(set).next()
    }

    /// The number of words, or `u64::MAX` if there are more.
    pub fn count(&self, set: WordSet) -> u64 {
        self.count_with(set, &mut FxHashMap::from_iter([(WordSet::EPSILON, 1)]))
    }

    fn count_with(&self, set: WordSet, counts: &mut FxHashMap<WordSet, u64>) -> u64 {
        if let Some(&count) = counts.get(&set) {
            return count;
        }
        let rests = self.branches(set).iter().map(|&(_, rest)| self.count_with(rest, counts));
        let count = recurse(|| rests.fold(0, u64::saturating_add));
        counts.insert(set, count);
        count
    }

    /// The words of a set that end after `length` symbols, without what fills them up. `rename`
    /// gives `None` for the filler, which must be the first symbol and be followed only by itself.
    pub fn heads(
        &mut self,
        set: WordSet,
        length: usize,
        rename: &impl Fn(Symbol) -> Option<Symbol>,
        budget: &Budget,
    ) -> Result<WordSet, Limit> {
        self.heads_with(set, length, rename, &mut FxHashMap::default(), budget)
    }

    fn heads_with(
        &mut self,
        set: WordSet,
        length: usize,
        rename: &impl Fn(Symbol) -> Option<Symbol>,
        memo: &mut FxHashMap<WordSet, WordSet>,
        budget: &Budget,
    ) -> Result<WordSet, Limit> {
        if length == 0 {
            let first = self.branches(set).first();
            return Ok(WordSet::terminal(first.is_some_and(|branch| rename(branch.0).is_none())));
        }
        if let Some(&known) = memo.get(&set) {
            return Ok(known);
        }
        let (base, branches) = (self.scratch.len(), self.branches(set).to_vec());
        budget.spend(12 + branches.len())?;
        for (symbol, rest) in branches {
            let Some(symbol) = rename(symbol) else { continue };
            let head = recurse(|| self.heads_with(rest, length - 1, rename, memo, budget))?;
            self.scratch.extend((!head.is_empty()).then_some((symbol, head)));
        }
        let heads = self.gather(base, budget)?;
        memo.insert(set, heads);
        Ok(heads)
    }

    #[inline]
    pub fn branches(&self, set: WordSet) -> &[Branch] {
        if set == WordSet::EPSILON { &[] } else { self.nodes.get(set.0) }
    }

    /// Makes a node of `scratch[base..]`, which may hold a symbol several times and in any order.
    pub(super) fn gather(&mut self, base: usize, budget: &Budget) -> Result<WordSet, Limit> {
        if self.scratch[base..].is_sorted_by(|a, b| a.0 < b.0) {
            return Ok(self.finish(base));
        }
        self.scratch[base..].sort_unstable();
        let mut kept = base;
        let mut previous = None;
        for at in base..self.scratch.len() {
            let (symbol, rest) = self.scratch[at];
            match previous.replace((symbol, rest)) {
                Some(same) if same == (symbol, rest) => {}
                Some((last, _)) if last == symbol => {
                    self.scratch[kept - 1].1 =
                        self.union(self.scratch[kept - 1].1, rest, budget)?;
                }
                _ => {
                    self.scratch[kept] = (symbol, rest);
                    kept += 1;
                }
            }
        }
        self.scratch.truncate(kept);
        Ok(self.finish(base))
    }

    fn finish(&mut self, base: usize) -> WordSet {
        if self.scratch.len() == base {
            return WordSet::EMPTY;
        }
        let (id, _) = self.nodes.insert(&self.scratch[base..]);
        self.scratch.truncate(base);
        WordSet(id)
    }

    /// Most calls end at a terminal case, which is why that part alone is inlined.
    #[inline(always)]
    fn apply(
        &mut self,
        operation: Operation,
        a: WordSet,
        b: WordSet,
        budget: &Budget,
    ) -> Result<WordSet, Limit> {
        let (a, b) = if operation != Operation::Difference && b < a { (b, a) } else { (a, b) };
        if a == b || a.is_empty() || b.is_empty() {
            return Ok(match operation {
                Operation::Union => b,
                Operation::Difference if a == b => WordSet::EMPTY,
                Operation::Intersection | Operation::Difference => a,
            });
        }
        self.recall_or_merge(operation, a, b, budget)
    }

    fn recall_or_merge(
        &mut self,
        operation: Operation,
        a: WordSet,
        b: WordSet,
        budget: &Budget,
    ) -> Result<WordSet, Limit> {
        if let Some(&known) = self.memos[operation as usize].get(&(a, b)) {
            return Ok(known);
        }
        let result = recurse(|| self.merge(operation, a, b, budget))?;
        self.memos[operation as usize].insert((a, b), result);
        Ok(result)
    }

    fn merge(
        &mut self,
        operation: Operation,
        a: WordSet,
        b: WordSet,
        budget: &Budget,
    ) -> Result<WordSet, Limit> {
        budget.spend(12 + self.branches(a).len() + self.branches(b).len())?;
        let base = self.scratch.len();
        let (mut next_a, mut next_b) = (0, 0);
        loop {
            let heads = [self.nodes.get(a.0).get(next_a), self.nodes.get(b.0).get(next_b)];
            let symbol = match heads {
                [Some(a), Some(b)] => a.0.min(b.0),
                [Some(only), None] | [None, Some(only)] => only.0,
                [None, None] => return Ok(self.finish(base)),
            };
            let [rest_a, rest_b] = heads.map(|head| match head {
                Some(&(first, rest)) if first == symbol => rest,
                _ => WordSet::EMPTY,
            });
            next_a += usize::from(!rest_a.is_empty());
            next_b += usize::from(!rest_b.is_empty());
            let rest = self.apply(operation, rest_a, rest_b, budget)?;
            if !rest.is_empty() {
                self.scratch.push((symbol, rest));
            }
        }
    }
}
