//! The angles from which a set is sought: which predicates, which clauses, and up to what symmetry.

use super::clauses::PROHIBITIVE;
use super::problem::{Clause, Problem};
use super::sets::Sets;
use super::symmetry::Symmetry;
use crate::budget::{Budget, Limit};
use crate::words::vocabulary::Cases;

#[derive(Clone, Copy)]
pub struct Angle {
    pub tier: usize,
    /// Of the comparisons, only bounds on sums. Few of them fit a sample by chance.
    pub only_sums: bool,
    /// The set is to hold every won word that play can reach. That may make it longer, but the
    /// search need not find out which of them it can do without.
    pub is_generous: bool,
    pub is_symmetric: bool,
    /// Whether it takes in the clauses that others' candidates brought. In a long search those are
    /// thousands, which slow each step and say little about its own candidates.
    pub listens: bool,
    /// The first round that it has a turn in, and its shares of a round.
    pub from_round: usize,
    pub shares: u64,
}

const PLAIN: Angle = Angle {
    tier: 1,
    only_sums: false,
    is_generous: false,
    is_symmetric: false,
    listens: true,
    from_round: 0,
    shares: 3,
};
const LATE: Angle = Angle { listens: false, from_round: 2, ..PLAIN };
const SUMS: Angle = Angle { only_sums: true, shares: 8, ..LATE };

pub const ANGLES: [Angle; 8] = [
    Angle { tier: 0, shares: 1, ..PLAIN },
    PLAIN,
    Angle { tier: 2, from_round: 2, shares: 2, ..PLAIN },
    Angle { is_generous: true, ..LATE },
    Angle { is_generous: true, is_symmetric: true, ..SUMS },
    Angle { is_symmetric: true, ..SUMS },
    SUMS,
    Angle { is_generous: true, is_symmetric: true, ..LATE },
];

/// The judge's clauses as one angle sees them. A point is a word in one rotation.
pub struct View {
    angle: Angle,
    symmetry: Symmetry,
    predicates: usize,
    clauses: Vec<Clause>,
    heard: usize,
}

pub struct Viewed<'a> {
    pub sets: &'a mut Sets,
    pub view: &'a mut View,
}

impl View {
    /// `None` if the angle does not suit the game.
    pub fn new(angle: Angle, sets: &mut Sets, budget: &Budget) -> Option<View> {
        let (is_finite, vocabulary) = (sets.has_finite_games(), &mut sets.vocabulary);
        let symmetry = match angle.is_symmetric {
            _ if angle.is_generous && !is_finite => return None,
            _ if angle.only_sums && !vocabulary.frame.is_columns => return None,
            true => Symmetry::of(&vocabulary.glossary)?,
            false => Symmetry::none(&vocabulary.glossary),
        };
        let predicates = vocabulary.up_to(angle.tier, budget);
        Some(View { angle, symmetry, predicates, clauses: Vec::new(), heard: 0 })
    }
}

impl Viewed<'_> {
    pub fn unfolded(&mut self, cases: &Cases) -> Cases {
        self.view.symmetry.unfolded(cases, &mut self.sets.vocabulary)
    }

    /// Before a turn.
    pub fn resume(&mut self) {
        if !self.view.angle.listens {
            self.view.heard = self.sets.clauses.list.len();
        }
        self.catch_up();
    }

    /// A word is in the set if one of its rotations is in a case.
    fn catch_up(&mut self) {
        let View { angle, symmetry, clauses, heard, .. } = &mut *self.view;
        let count = symmetry.rotations() as u32;
        let images = |word: &u32| word * count..(word + 1) * count;
        let new = self.sets.clauses.list[*heard..].iter();
        for (clause, _) in new.filter(|(_, is_needed)| *is_needed || angle.is_generous) {
            let choices: Vec<_> = clause.choices.iter().flat_map(images).collect();
            let premises = clause.premise.iter().flat_map(images).map(Some);
            let premises = premises.chain(clause.premise.is_none().then_some(None));
            clauses.extend(premises.map(|premise| Clause { premise, choices: choices.clone() }));
        }
        *heard = self.sets.clauses.list.len();
    }
}

impl Problem for Viewed<'_> {
    fn may_remove(&self) -> bool {
        !self.view.angle.is_symmetric
    }

    fn costs(&self) -> Vec<usize> {
        let vocabulary = &self.sets.vocabulary;
        let costs =
            (0..self.view.predicates).map(|predicate| match vocabulary.comparison(predicate) {
                Some((it, _)) if self.view.angle.only_sums && !it.bounds_a_sum() => PROHIBITIVE,
                _ => vocabulary.cost(predicate),
            });
        costs.collect()
    }

    fn row(&self, point: u32) -> Vec<bool> {
        let (vocabulary, symmetry) = (&self.sets.vocabulary, &self.view.symmetry);
        let (word, rotation) =
            (point as usize / symmetry.rotations(), point as usize % symmetry.rotations());
        let word = self.sets.clauses.words.get(word as u32);
        let values = vocabulary.values(word).map(|values| symmetry.rotated(&values, rotation));
        vocabulary.row_with(word, values.as_deref(), self.view.predicates)
    }

    fn clauses(&self) -> &[Clause] {
        &self.view.clauses
    }

    fn judge(&mut self, cases: &Cases, budget: &Budget) -> Result<bool, Limit> {
        let cases = self.unfolded(cases);
        let verdict = self.sets.judge(&cases, self.view.angle.is_generous, budget);
        self.catch_up();
        verdict
    }
}
