//! Measures: how far a position is from a target, as a tuple of linear terms that depends on the case.
//!
//! A term counts as its value rounded up, and as 0 if that is negative. So a rank is a tuple of
//! natural numbers, and in their lexicographic order no chain falls for ever. The measure of a
//! position is the least rank of the cases that hold it.

use super::space::{Space, Valuation};
use crate::linear::{Comparison, Formula, MOST_CASES, Number, Piecewise, Term};

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Measure {
    pub cases: Vec<Case>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Case {
    pub place: usize,
    pub when: Formula,
    /// Terms that are missing at the end count as 0.
    pub rank: Vec<Term>,
}

impl Case {
    /// The conditions under which piecewise terms are linear, each with those linear terms. `None`
    /// if there are too many.
    pub fn alternatives(rank: &[Piecewise]) -> Option<Vec<(Formula, Vec<Term>)>> {
        rank.iter().try_fold(vec![(Formula::truth(true), Vec::new())], |earlier, term| {
            let longer = earlier.iter().flat_map(|(before, terms)| {
                term.cases().iter().map(move |(now, term)| {
                    (before.and(now), [terms.as_slice(), std::slice::from_ref(term)].concat())
                })
            });
            (earlier.len() * term.cases().len() <= MOST_CASES).then(|| longer.collect())
        })
    }
}

impl Measure {
    /// Whether it has the same terms at every position.
    pub fn is_uniform(&self, space: &Space) -> bool {
        self.cases.iter().map(|case| case.place).eq(0..space.places.len())
            && self.cases.iter().all(|case| case.when.is_true() && case.rank == self.cases[0].rank)
    }

    /// `None` if no case holds the position. It has no zeros at the end.
    pub fn of(&self, position: &Valuation) -> Option<Vec<Number>> {
        let point = position.point();
        let holding = self.at(position.place).filter(|case| case.when.holds(&point));
        let ranks = holding.map(|case| {
            let count = |term: &Term| term.value(&point).ceil().max(Number::ZERO);
            let mut rank: Vec<_> = case.rank.iter().map(count).collect();
            while rank.pop_if(|last| last.is_zero()).is_some() {}
            rank
        });
        ranks.min()
    }

    pub fn at(&self, place: usize) -> impl Iterator<Item = &Case> {
        self.cases.iter().filter(move |case| case.place == place)
    }

    /// The values at `place` whose measure is less than `rank`.
    pub fn below(&self, place: usize, rank: &[Number]) -> Formula {
        let rank: Vec<_> = rank.iter().cloned().map(Term::from).collect();
        Formula::any(self.at(place).map(|case| case.when.and(&falls(&rank, &case.rank))))
    }
}

/// A condition under which the rank `to` is less than the rank `from`. It is also necessary where
/// the terms of `from` are integers.
pub(super) fn falls(from: &[Term], to: &[Term]) -> Formula {
    let zero = Term::default();
    let pairs = from.iter().enumerate().map(|(at, old)| (old, to.get(at).unwrap_or(&zero)));
    // Nothing matters after the first two constants that differ.
    let differ = |(old, new): &(&Term, &Term)| {
        old.as_constant().zip(new.as_constant()).is_some_and(|(a, b)| {
            a.is_integer() && b.is_integer() && a != b && a.max(b).is_positive()
        })
    };
    let deciding = pairs.clone().position(|pair| differ(&pair)).map_or(from.len(), |at| at + 1);
    pairs.take(deciding).rev().fold(Formula::truth(false), |later, (old, new)| {
        let at_most = |limit: &Term| {
            let spent = Formula::compare(new, Comparison::AtMost, &zero);
            Formula::compare(new, Comparison::AtMost, limit).or(&spent)
        };
        let is_left = Formula::compare(old, Comparison::Greater, &zero);
        is_left.and(&at_most(&(old - &1.into()))).or(&at_most(old).and(&later))
    })
}
