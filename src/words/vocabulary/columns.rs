//! Predicates of `nat` columns: the game's comparisons with shifted bounds, then sums, differences,
//! distances and residues of its variables.

use std::collections::BTreeSet;

use super::frame::Place;
use super::spelling::Bound;
use super::{Phrase, Test, Vocabulary};
use crate::words::wording::{Factor, Glossary, Sum};

/// How far a bound of the game's own is shifted.
const SHIFT: i128 = 2;
/// Up to this number, every bound below the game's largest is tried.
const DENSE_BOUNDS: i128 = 16;
const LARGEST_GUESSED_MODULUS: i128 = 12;
/// A larger modulus gives too many residues to try them all.
const LARGEST_MODULUS: i128 = 64;
/// Caps on what a large file gives, which keep a tier within some ten thousand predicates.
const MOST_NUMBERS: usize = 12;
const MOST_OWN_TERMS: usize = 200;
const MOST_QUESTIONS: usize = 12_000;

/// A term without a constant, and the bounds that it is compared with.
pub struct Measure {
    pub term: Sum,
    pub bounds: BTreeSet<i128>,
}

impl Measure {
    /// The game's comparisons that have a prime, or those that have none, and the terms in them.
    pub fn own(glossary: &Glossary, with_prime: bool) -> Vec<Measure> {
        let outer = glossary.comparisons.iter().take(MOST_OWN_TERMS);
        let inner = outer.clone().flat_map(Sum::factors).flat_map(|factor| match factor {
            Factor::Primed(_) | Factor::Variable(_) => Vec::new(),
            Factor::Abs(inner) => vec![factor.clone().into(), inner.clone()],
            _ => vec![factor.clone().into()],
        });
        let differences = outer.clone().filter(|term| term.constant == 0 && term.parts.len() == 2);
        let inner = inner.chain(differences.map(|term| term.clone().abs()));
        let terms = outer.cloned().chain(inner).filter(|term| term.has_prime() == with_prime);
        let near = |term: Sum| {
            let Sum { parts, constant } = term.upright();
            let shifted = (-SHIFT..=SHIFT).map(|shift| shift.wrapping_sub(constant));
            Measure { term: Sum { parts, constant: 0 }, bounds: shifted.chain([0]).collect() }
        };
        terms.filter(|term| term.as_number().is_none()).map(near).collect()
    }

    /// Those that are not settled by the term's range alone.
    pub fn comparisons(&self) -> impl Iterator<Item = Bound> {
        let is_natural = self.term.parts.iter().all(|&(_, multiple)| multiple > 0);
        let (bounds, most) = match self.term.parts[..] {
            [(Factor::Mod(_, modulus @ ..=LARGEST_MODULUS), 1)] => {
                ((0..modulus).collect(), modulus - 1)
            }
            _ => (self.bounds.clone(), i128::MAX),
        };
        let bounds = bounds.into_iter().filter(move |&bound| bound >= 0 || !is_natural);
        bounds.flat_map(move |bound| {
            let is_extreme = bound == most || (bound == 0 && is_natural);
            let term = self.term.clone().plus(-1, &Sum::number(bound));
            let kinds = if is_extreme { &[true][..] } else { &[true, false] };
            kinds.iter().map(move |&is_equation| Bound { term: term.clone(), is_equation })
        })
    }
}

impl Vocabulary {
    pub(super) fn add_comparisons(&mut self, tier: usize) {
        let measures = match tier {
            0 => Measure::own(&self.glossary, false),
            1 => near_measures(&self.glossary),
            _ => far_measures(&self.glossary),
        };
        let room = MOST_QUESTIONS.saturating_sub(self.questions.len());
        for comparison in measures.iter().flat_map(Measure::comparisons).take(room) {
            self.add_comparison(comparison, tier);
        }
    }

    /// A predicate with other variables in the place of its own.
    pub fn renamed(&mut self, predicate: usize, rename: &impl Fn(usize, bool) -> Factor) -> usize {
        let Some((comparison, holds)) = self.comparison(predicate) else { return predicate };
        let comparison = Bound { term: comparison.term.renamed(rename), ..*comparison };
        self.add_comparison(comparison, Self::TIERS) + usize::from(!holds)
    }

    pub fn add_comparison(&mut self, comparison: Bound, tier: usize) -> usize {
        let phrases =
            [true, false].map(|holds| Phrase::Formula(self.speller.comparison(&comparison, holds)));
        let bound = comparison.term.constant.wrapping_abs();
        let is_known = bound <= 1 || self.glossary.numbers.contains(&bound);
        // An equation with a shifted bound nearly always singles out a few words by chance.
        let is_narrow = comparison.is_equation
            && bound > 0
            && !matches!(comparison.term.parts[..], [(Factor::Mod(..), _)]);
        let oddness = tier + 2 * usize::from(!is_known) + 6 * usize::from(is_narrow);
        self.add(Place::Body, Test::Bound(comparison), phrases, oddness)
    }
}

fn near_measures(glossary: &Glossary) -> Vec<Measure> {
    let singles: Vec<_> = (0..glossary.variables.len()).map(Sum::variable).collect();
    let mut terms = singles.clone();
    for (a, b) in pairs(&singles) {
        terms.extend([a.clone().plus(1, b), a.clone().plus(-1, b), a.clone().plus(-1, b).abs()]);
    }
    terms.push(total(&singles));
    let own = Measure::own(glossary, false).into_iter().map(|measure| measure.term);
    let moduli = glossary.comparisons.iter().flat_map(Sum::factors).filter_map(|factor| {
        if let Factor::Mod(_, modulus) = factor { Some(*modulus) } else { None }
    });
    let moduli: BTreeSet<_> = moduli.chain([2]).collect();
    let mut residues = residues(&singles, &moduli);
    residues.extend(self::residues(&[total(&singles)], &moduli));
    with_bounds(own.chain(terms).chain(residues), &bounds(glossary, false))
}

fn far_measures(glossary: &Glossary) -> Vec<Measure> {
    let singles: Vec<_> = (0..glossary.variables.len()).map(Sum::variable).collect();
    let xor = |a: Sum, b: &Sum| Sum::from(Factor::Xor(a, b.clone()));
    let (mut two, mut three) = (Vec::new(), Vec::new());
    for (a, b) in pairs(&singles) {
        two.extend([a.clone().plus(1, b), a.clone().plus(-1, b)]);
        three.extend([a.clone().plus(-2, b), b.clone().plus(-2, a), xor(a.clone(), b)]);
        for c in singles.iter().filter(|&c| c != a && c != b) {
            three.push(a.clone().plus(1, b).plus(-1, c));
            three.extend((c > b).then(|| a.clone().plus(1, b).plus(1, c)));
        }
    }
    let wide = bounds(glossary, true);
    let moduli = (2..=LARGEST_GUESSED_MODULUS).chain(wide.iter().copied());
    let moduli = moduli.filter(|modulus| (2..=LARGEST_MODULUS).contains(modulus)).collect();
    let mut terms = residues(&singles, &moduli);
    terms.extend(singles.iter().cloned().reduce(|all, next| xor(all, &next)));
    terms.extend(residues(&[total(&singles)], &moduli));
    let mut measures = with_bounds(terms.into_iter().chain(singles).chain(two.clone()), &wide);
    let small = (2..=if two.len() > 6 { 3 } else { LARGEST_GUESSED_MODULUS }).collect();
    let others = residues(&two, &small).into_iter().chain(three);
    measures.extend(with_bounds(others, &bounds(glossary, false)));
    measures
}

/// The small numbers, the game's own and their neighbours, and what a move of one size makes of a
/// bound of another.
fn bounds(glossary: &Glossary, is_wide: bool) -> BTreeSet<i128> {
    let numbers: BTreeSet<_> = glossary.numbers.iter().copied().collect();
    let numbers: Vec<_> = numbers.into_iter().rev().take(MOST_NUMBERS).collect();
    let largest = numbers.first().map_or(0, |&largest| largest.min(DENSE_BOUNDS));
    let mut bounds: BTreeSet<_> = (0..=if is_wide { largest + SHIFT } else { SHIFT }).collect();
    bounds.extend(numbers.iter().flat_map(|&number| [number - 1, number, number + 1]));
    for (a, b) in pairs(&numbers) {
        bounds.insert(a - b);
        bounds.extend([a + b, a - b - 1, a - 2 * b, a / 2, b / 2].into_iter().filter(|_| is_wide));
    }
    bounds.retain(|&bound| (0..=i128::from(u64::MAX)).contains(&bound));
    bounds
}

fn with_bounds(terms: impl Iterator<Item = Sum>, bounds: &BTreeSet<i128>) -> Vec<Measure> {
    let bounds: BTreeSet<_> =
        bounds.iter().flat_map(|&bound| [bound, -bound, -bound - 1]).collect();
    terms.map(|term| Measure { term: term.upright(), bounds: bounds.clone() }).collect()
}

fn residues(terms: &[Sum], moduli: &BTreeSet<i128>) -> Vec<Sum> {
    let of =
        |&modulus: &i128| terms.iter().map(move |term| Factor::Mod(term.clone(), modulus).into());
    moduli.iter().flat_map(of).collect()
}

fn total(terms: &[Sum]) -> Sum {
    terms.iter().fold(Sum::default(), |sum, term| sum.plus(1, term))
}

fn pairs<T>(items: &[T]) -> impl Iterator<Item = (&T, &T)> {
    (0..items.len())
        .flat_map(move |at| items[at + 1..].iter().map(move |later| (&items[at], later)))
}
