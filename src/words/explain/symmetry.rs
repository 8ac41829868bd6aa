//! Cases up to a symmetry. Where a game treats its variables alike, as with buckets in a ring, one
//! case stands for all its rotations, and the search has a fraction as much to find.
//!
//! The symmetry is only a guess: the judge sees every rotation of every case.

use std::collections::BTreeSet;

use super::dice::Dice;
use crate::words::vocabulary::{Case, Cases, Vocabulary};
use crate::words::wording::{Factor, Glossary, Sum};

/// With more variables, only their rotation in the declared order is tried.
const MOST_PERMUTED: usize = 7;
/// Terms count as equal if they agree on so many random values.
const PROBES: usize = 4;

/// For each variable, the one that takes its place.
type Permutation = Vec<usize>;

/// The powers of one permutation, from the identity.
#[derive(Clone)]
pub struct Symmetry(Vec<Permutation>);

impl Symmetry {
    pub fn none(glossary: &Glossary) -> Symmetry {
        Symmetry(vec![(0..glossary.variables.len()).collect()])
    }

    /// From a permutation with the fewest cycles that keeps the game's comparisons.
    pub fn of(glossary: &Glossary) -> Option<Symmetry> {
        let (count, mut dice) = (glossary.variables.len(), Dice::default());
        let mut values = || (0..count).map(|_| dice.below(1000) as i128).collect::<Vec<_>>();
        let probes: Vec<_> = (0..PROBES).map(|_| [values(), values()]).collect();
        let signature = |term: &Sum, order: &Permutation| {
            let values = probes.iter().map(|probe| probe.each_ref().map(|it| permuted(it, order)));
            values
                .map(|[before, after]| term.value(&before, &after).unsigned_abs())
                .collect::<Vec<_>>()
        };
        let (terms, identity) = (&glossary.comparisons, (0..count).collect());
        let own: BTreeSet<_> = terms.iter().map(|term| signature(term, &identity)).collect();
        let keeps =
            |order: &Permutation| terms.iter().all(|term| own.contains(&signature(term, order)));
        let candidates = match count {
            ..=MOST_PERMUTED => permutations(count),
            _ => vec![(1..count).chain([0]).collect()],
        };
        let groups = candidates.into_iter().filter(keeps).map(|order| powers(&order));
        let orbits = |group: &[Permutation]| {
            (0..count).filter(|&at| group.iter().all(|it| it[at] >= at)).count()
        };
        groups.filter(|group| group.len() > 1).min_by_key(|group| orbits(group)).map(Symmetry)
    }

    pub fn rotations(&self) -> usize {
        self.0.len()
    }

    pub fn rotated(&self, values: &[i128], rotation: usize) -> Vec<i128> {
        permuted(values, &self.0[rotation])
    }

    /// Each case in each rotation.
    pub fn unfolded(&self, cases: &Cases, vocabulary: &mut Vocabulary) -> Cases {
        let mut all = BTreeSet::new();
        for (order, case) in
            self.0.iter().flat_map(|order| cases.0.iter().map(move |it| (order, it)))
        {
            let rename = |variable: usize, _| Factor::Variable(order[variable]);
            let renamed = case.predicates.iter().map(|&it| vocabulary.renamed(it, &rename));
            let predicates = renamed.collect::<BTreeSet<_>>().into_iter().collect();
            all.insert(Case { predicates, ..*case });
        }
        Cases(all.into_iter().collect())
    }
}

fn permuted<T: Copy>(values: &[T], order: &Permutation) -> Vec<T> {
    order.iter().map(|&at| values[at]).collect()
}

fn powers(order: &Permutation) -> Vec<Permutation> {
    let next = |latest: &Permutation| Some(permuted(latest, order)).filter(|it| !it.is_sorted());
    std::iter::successors(Some((0..order.len()).collect()), next).collect()
}

fn permutations(count: usize) -> Vec<Permutation> {
    (0..count).fold(vec![Vec::new()], |shorter, new| {
        let with_new = |order: &Permutation| {
            (0..=new).map(|at| [&order[..at], &[new], &order[at..]].concat()).collect::<Vec<_>>()
        };
        shorter.iter().flat_map(with_new).collect()
    })
}
