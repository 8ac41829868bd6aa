//! A conjunction of atoms: a convex polyhedron, perhaps with conditions on remainders.

use std::sync::Arc;

use super::atom::Literal;
use super::simplex::Simplex;
use super::{Atom, Point, Term, Var};
use crate::budget::{Budget, Limit};

/// The atoms are sorted, and bound each form at most once on each side. No atom means "true".
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Cube(Arc<[Atom]>);

impl Cube {
    /// `None` if two of the atoms plainly contradict each other.
    pub fn new(mut atoms: Vec<Atom>) -> Option<Cube> {
        atoms.sort_unstable_by(|a, b| {
            (&a.form, a.side).cmp(&(&b.form, b.side)).then_with(|| a.tightness(b))
        });
        atoms.dedup_by(|looser, kept| looser.is_parallel(kept));
        let clash = |pair: &[Atom]| pair[0].form == pair[1].form && pair[0].excludes(&pair[1]);
        (!atoms.windows(2).any(clash)).then(|| Cube(atoms.into()))
    }

    pub fn of(literals: impl IntoIterator<Item = Literal>) -> Option<Cube> {
        let needed = literals.into_iter().filter(|literal| *literal != Err(true));
        Cube::new(needed.collect::<Result<_, _>>().ok()?)
    }

    pub fn atoms(&self) -> &[Atom] {
        &self.0
    }

    pub fn holds(&self, point: &Point) -> bool {
        self.0.iter().all(|atom| atom.holds(point))
    }

    pub fn with(&self, more: &[Atom]) -> Option<Cube> {
        Cube::new([self.atoms(), more].concat())
    }

    /// The cube of some of the atoms.
    pub fn keeping(&self, keep: impl Fn(&Atom) -> bool) -> Cube {
        Cube(self.0.iter().filter(|atom| keep(atom)).cloned().collect())
    }

    pub fn substitute(&self, replace: &dyn Fn(Var) -> Option<Term>) -> Option<Cube> {
        Cube::of(self.0.iter().map(|atom| atom.substitute(replace)))
    }

    /// The terms that two atoms together say are zero.
    pub fn equations(&self) -> impl Iterator<Item = Term> {
        self.0.windows(2).filter(|pair| pair[0].meets(&pair[1])).filter_map(|pair| pair[1].excess())
    }

    /// Whether each atom of `other` has one here that is at least as tight.
    pub fn is_plainly_within(&self, other: &Cube) -> bool {
        let mut own = self.0.iter();
        other.0.len() <= self.0.len()
            && other.0.iter().all(|atom| {
                own.find(|own| own.is_parallel(atom)).is_some_and(|own| own.tightness(atom).is_le())
            })
    }

    /// The atoms that an atom of `other` contradicts.
    pub fn clashes(&self, other: &Cube) -> impl Iterator<Item = &Atom> {
        let mut rivals = other.atoms();
        self.0.iter().filter(move |atom| {
            while rivals.first().is_some_and(|rival| rival.form < atom.form) {
                rivals = &rivals[1..];
            }
            rivals.iter().take_while(|rival| rival.form == atom.form).any(|it| atom.excludes(it))
        })
    }

    pub fn is_plainly_apart(&self, other: &Cube) -> bool {
        self.clashes(other).next().is_some()
    }

    /// The same set without atoms that the others imply over the reals; `None` if it has no real
    /// point.
    pub fn irredundant(&self, budget: &Budget) -> Result<Option<Cube>, Limit> {
        if self.0.iter().all(|atom| atom.form.parts().len() == 1) {
            return Ok(Some(self.clone()));
        }
        let mut simplex = Simplex::default();
        if !simplex.admits(self.0.iter().map(|atom| (atom, true)), budget)? {
            return Ok(None);
        }
        let mut kept: Vec<&Atom> = self.0.iter().collect();
        // From the back, so that of two atoms that imply each other the shorter stays.
        for at in (0..kept.len()).rev() {
            let others = kept.iter().enumerate().map(|(other, &atom)| (atom, other != at));
            if !kept[at].form.is_remainder() && !simplex.admits(others, budget)? {
                kept.remove(at);
            }
        }
        Ok(Some(Cube(kept.into_iter().cloned().collect())))
    }
}

impl From<Atom> for Cube {
    fn from(atom: Atom) -> Cube {
        Cube(Arc::new([atom]))
    }
}
