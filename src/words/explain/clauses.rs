//! Clauses laid out as bits, so that a candidate is held against 64 of their points at a time.
//!
//! Each clause has a run of bits, one for each point that it names. Adding all ones to the lower
//! bits of a run carries into its top bit just if one of them is set, so one addition finds the
//! broken clauses of a whole machine word.

use std::hash::BuildHasher;

use rustc_hash::{FxBuildHasher, FxHashSet};

use super::dice::Dice;
use super::problem::Problem;
use crate::budget::{Budget, Limit};
use crate::words::vocabulary::{Case, Cases};

/// A predicate of this cost is never chosen.
pub const PROHIBITIVE: usize = 1 << 24;

pub type Bits = Vec<u64>;

#[derive(Default)]
pub struct Table {
    pub costs: Vec<usize>,
    /// For each clause, what breaking it adds to a score.
    pub weights: Vec<usize>,
    /// For each predicate, the bits at whose point it holds.
    columns: Vec<Bits>,
    by_cost: Vec<usize>,
    /// The cheapest predicate of each column, by cost; and their columns, one after the other.
    distinct: Vec<usize>,
    packed: Bits,
    runs: Vec<std::ops::Range<usize>>,
    clause_of: Vec<usize>,
    masks: Vec<Masks>,
}

/// Of the 64 bits of a machine word.
#[derive(Clone, Copy, Default)]
struct Masks {
    premises: u64,
    /// The last bit of each run, and the others.
    tops: u64,
    lower: u64,
}

impl Masks {
    /// The top bits of the broken clauses. A run may go on in the next word, hence the carry.
    #[inline]
    fn broken(self, value: u64, carry: &mut bool) -> u64 {
        let met = value ^ self.premises;
        let sum;
        (sum, *carry) = (met & self.lower).carrying_add(self.lower, *carry);
        !(sum | met) & self.tops
    }
}

impl Table {
    pub fn new(costs: Vec<usize>) -> Table {
        let mut by_cost: Vec<_> = (0..costs.len()).filter(|&it| costs[it] < PROHIBITIVE).collect();
        by_cost.sort_by_key(|&predicate| costs[predicate]);
        Table { columns: vec![Vec::new(); costs.len()], by_cost, costs, ..Table::default() }
    }

    pub fn knows(&self, cases: &Cases) -> bool {
        cases.0.iter().flat_map(|case| &case.predicates).all(|&it| it < self.costs.len())
    }

    /// Takes in the clauses that are new.
    pub fn catch_up(
        &mut self,
        problem: &impl Problem,
        weight: usize,
        budget: &Budget,
    ) -> Result<(), Limit> {
        let new = &problem.clauses()[self.runs.len()..];
        for clause in new {
            budget.spend(self.costs.len() * (1 + clause.choices.len()) / 3)?;
            let start = self.clause_of.len();
            for point in clause.premise.iter().chain(&clause.choices) {
                self.push(&problem.row(*point));
            }
            let end = self.clause_of.len();
            (start..end - 1).for_each(|bit| self.masks[bit / 64].lower |= 1 << (bit % 64));
            self.masks[(end - 1) / 64].tops |= 1 << ((end - 1) % 64);
            self.masks[start / 64].premises |= u64::from(clause.premise.is_some()) << (start % 64);
            self.runs.push(start..end);
            self.weights.push(weight);
            self.distinct.clear();
        }
        if self.distinct.is_empty() {
            budget.charge(self.by_cost.len() * (2 + self.masks.len() / 4));
            let mut seen = FxHashSet::default();
            let is_new = |&it: &usize| seen.insert(FxBuildHasher.hash_one(&self.columns[it]));
            self.distinct = self.by_cost.iter().copied().filter(is_new).collect();
            self.packed = self.distinct.iter().flat_map(|&it| &self.columns[it]).copied().collect();
        }
        Ok(())
    }

    fn push(&mut self, row: &[bool]) {
        let bit = self.clause_of.len();
        if bit.is_multiple_of(64) {
            self.masks.push(Masks::default());
            self.columns.iter_mut().for_each(|column| column.push(0));
        }
        for (column, &holds) in self.columns.iter_mut().zip(row) {
            column[bit / 64] |= u64::from(holds) << (bit % 64);
        }
        self.clause_of.push(self.runs.len());
    }

    pub fn holds(&self, predicate: usize, bit: usize) -> bool {
        has(&self.columns[predicate], bit)
    }

    pub fn covers(&self, case: &Case, bit: usize) -> bool {
        case.predicates.iter().all(|&predicate| self.holds(predicate, bit))
    }

    /// The bits whose points are in some cases.
    pub fn value<'a>(&self, cases: impl IntoIterator<Item = &'a Case> + Clone) -> Bits {
        (0..self.masks.len()).map(|at| self.word(cases.clone(), at)).collect()
    }

    fn word<'a>(&self, cases: impl IntoIterator<Item = &'a Case>, at: usize) -> u64 {
        let mut sides = [0, 0];
        for case in cases {
            let columns = case.predicates.iter().map(|&predicate| self.columns[predicate][at]);
            sides[usize::from(case.removes)] |= columns.fold(u64::MAX, |all, one| all & one);
        }
        sides[0] & !sides[1]
    }

    /// The machine words of a value.
    pub fn width(&self) -> usize {
        self.masks.len()
    }

    pub fn broken(&self, value: &Bits) -> Vec<usize> {
        let mut carry = false;
        let words =
            self.masks.iter().zip(value).map(|(masks, &word)| masks.broken(word, &mut carry));
        let bits =
            words.enumerate().flat_map(|(at, word)| ones(word).map(move |bit| 64 * at + bit));
        bits.map(|bit| self.clause_of[bit]).collect()
    }

    /// The weights of the clauses that some cases break.
    pub fn penalty(&self, cases: &Cases) -> usize {
        let (mut penalty, mut carry) = (0, false);
        for (at, masks) in self.masks.iter().enumerate() {
            for bit in ones(masks.broken(self.word(&cases.0, at), &mut carry)) {
                penalty += self.weights[self.clause_of[64 * at + bit]];
            }
        }
        penalty
    }

    /// A clause's premise and one of its choices, each with whether it would have to be inside.
    pub fn ways_to_mend(&self, clause: usize, dice: &mut Dice) -> Vec<(usize, bool)> {
        let mut run = self.runs[clause].clone();
        let has_premise = self.masks[run.start / 64].premises >> (run.start % 64) & 1 == 1;
        let premise = if has_premise { run.next() } else { None };
        let choice = run.nth(dice.below(run.len()));
        premise.map(|bit| (bit, false)).into_iter().chain(choice.map(|bit| (bit, true))).collect()
    }

    /// The predicate with the least cost and penalty, if that is below `room`, for a set that is
    /// `holding` where it holds and `failing` elsewhere. It must say what is wished of one bit.
    pub fn best(
        &self,
        holding: &Bits,
        failing: &Bits,
        wish: Option<(usize, bool)>,
        mut room: usize,
        budget: &Budget,
    ) -> Option<(usize, usize)> {
        let (mut found, mut work) = (None, 20);
        let columns = self.packed.chunks_exact(self.masks.len().max(1));
        'predicates: for (&predicate, column) in self.distinct.iter().zip(columns) {
            let mut score = self.costs[predicate];
            work += 1;
            if score >= room {
                break;
            }
            if wish.is_some_and(|(bit, holds)| has(column, bit) != holds) {
                continue;
            }
            let mut carry = false;
            let words = self.masks.iter().zip(column).zip(holding).zip(failing);
            for (at, (((masks, &holds), &holding), &failing)) in words.enumerate() {
                let value = holds & holding | !holds & failing;
                work += 1;
                for bit in ones(masks.broken(value, &mut carry)) {
                    score += self.weights[self.clause_of[64 * at + bit]];
                    work += 1;
                    if score >= room {
                        continue 'predicates;
                    }
                }
            }
            (room, found) = (score, Some((predicate, score)));
        }
        budget.charge(work / 3);
        found
    }
}

fn has(bits: &[u64], bit: usize) -> bool {
    bits[bit / 64] >> (bit % 64) & 1 == 1
}

fn ones(mut word: u64) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let lowest = word.trailing_zeros() as usize;
        word &= word.checked_sub(1)?;
        Some(lowest)
    })
}
