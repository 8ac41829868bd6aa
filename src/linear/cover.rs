//! Formulas as unions of cubes: to eliminate variables, and to write a set briefly.

use super::{Atom, Cube, Formula, Number, Point, Shape, Sort, Union, Var};
use crate::budget::{Budget, Limit, recurse};

impl Formula {
    /// The formula that holds where some values of the `dropped` variables make this one hold.
    pub fn exists(&self, dropped: &dyn Fn(Var) -> bool, budget: &Budget) -> Result<Formula, Limit> {
        self.exists_within(dropped, &Formula::truth(true), budget)
    }

    /// As [`Self::exists`], but outside `care`, which has no dropped variable, it may hold less.
    pub fn exists_within(
        &self,
        dropped: &dyn Fn(Var) -> bool,
        care: &Formula,
        budget: &Budget,
    ) -> Result<Formula, Limit> {
        budget.spend(self.size() / 4)?;
        let demands = self.conjuncts().iter().flat_map(|part| match part.shape() {
            Shape::Not(inner) => inner.disjuncts().iter().map(Formula::not).collect(),
            _ => vec![part.clone()],
        });
        let (bound, free): (Vec<_>, Vec<_>) = demands.partition(|part| part.mentions(dropped));
        if bound.is_empty() {
            return Ok(self.clone());
        }
        let free = Formula::all(free);
        let cubes = Formula::all(bound).cover(dropped, &care.and(&free), budget)?;
        Ok(free.and(&Formula::union(&cubes)))
    }

    /// Cubes of the projection that cover it within `care`.
    pub fn cover(
        &self,
        dropped: &dyn Fn(Var) -> bool,
        care: &Formula,
        budget: &Budget,
    ) -> Result<Vec<Cube>, Limit> {
        self.cover_with(dropped, care, &mut |cube, _| Ok(cube), budget)
    }

    /// The same, but each cube goes through `enlarge` as it is found, with a point that is new.
    pub fn cover_with(
        &self,
        dropped: &dyn Fn(Var) -> bool,
        care: &Formula,
        enlarge: &mut dyn FnMut(Cube, Point) -> Result<Cube, Limit>,
        budget: &Budget,
    ) -> Result<Vec<Cube>, Limit> {
        let mut cubes: Vec<Cube> = Vec::new();
        let mut visit = |point: Point| {
            budget.spend(self.size() + cubes.len())?;
            let inside = self.implicant(&mut |atom, positive| atom.holds(&point) == positive);
            let cube = enlarge(inside.project(dropped, point.clone(), budget)?, point)?;
            cubes.retain(|earlier| !earlier.is_plainly_within(&cube));
            cubes.push(cube.clone());
            Ok(Some(cube))
        };
        self.and(care).search(&mut visit, budget)?;
        Ok(cubes)
    }

    /// Cubes that cover the formula within `care`: none can be enlarged, and none is superfluous.
    pub fn primes(&self, care: &Formula, budget: &Budget) -> Result<Vec<Cube>, Limit> {
        let outside = care.and(&self.not());
        let mut marks = Vec::new();
        self.for_each_atom(&mut |atom| marks.extend([atom.clone(), atom.negated()]));
        marks.sort_unstable();
        marks.dedup();
        let mut union = Union::within(care.clone());
        let mut enlarge = |cube: Cube, point| {
            let cube = cube.enlarged(&point, &outside, &marks, budget)?;
            union.insert(cube.clone(), point);
            union.prune(budget).map(|_| cube)
        };
        self.cover_with(&|_| false, care, &mut enlarge, budget)?;
        let mut cubes: Vec<_> = union.iter().cloned().collect();
        cubes.sort_by(|a, b| (a.atoms().len(), a.atoms()).cmp(&(b.atoms().len(), b.atoms())));
        Ok(cubes)
    }

    /// A short formula that agrees with this one within `care`.
    ///
    /// Either the set or its complement may have few cubes while the other has a great many, so both
    /// are tried with growing allowances, and the slower gets only a few times the faster's work.
    pub fn shortened(&self, care: &Formula, budget: &Budget) -> Result<Formula, Limit> {
        let mut allowance = 1 << 14;
        loop {
            let mut forms = Vec::new();
            for (side, is_complement) in [(self.not(), true), (self.clone(), false)] {
                let cubes = budget.within(allowance, |budget| side.primes(care, budget))?;
                let union = cubes.map(|cubes| factored(&cubes));
                forms.extend(union.map(|union| if is_complement { union.not() } else { union }));
            }
            if let Some(shortest) = forms.into_iter().rev().min_by_key(Formula::size) {
                return Ok(if shortest.size() <= self.size() { shortest } else { self.clone() });
            }
            allowance *= 4;
        }
    }
}

/// The union of the cubes, with atoms that several share written once.
fn factored(cubes: &[Cube]) -> Formula {
    let (mut left, mut parts) = (cubes.to_vec(), Vec::new());
    loop {
        let mut atoms: Vec<_> = left.iter().flat_map(Cube::atoms).collect();
        atoms.sort_unstable();
        let commonest = atoms.chunk_by(|a, b| a == b).rev().max_by_key(|same| same.len());
        let Some([atom, _, ..]) = commonest else { break };
        let (sharing, others): (Vec<_>, Vec<_>) =
            left.iter().cloned().partition(|cube| cube.atoms().contains(atom));
        let is_shared = |atom: &Atom| sharing.iter().all(|cube| cube.atoms().contains(atom));
        let shared = sharing[0].keeping(is_shared);
        // A single atom out of a few cubes saves less than its parentheses cost.
        if shared.atoms().len() * (sharing.len() - 1) < 2 && !others.is_empty() {
            break;
        }
        let rests: Vec<_> = sharing.iter().map(|cube| cube.keeping(|it| !is_shared(it))).collect();
        parts.push(Formula::from(shared).and(&recurse(|| factored(&rests))));
        left = others;
    }
    Formula::any(left.into_iter().map(Formula::from).chain(parts))
}

impl Cube {
    /// Drops atoms, or loosens them to one of the `marks`, as long as the cube misses `outside`.
    /// The point lies in the cube.
    pub fn enlarged(
        &self,
        point: &Point,
        outside: &Formula,
        marks: &[Atom],
        budget: &Budget,
    ) -> Result<Cube, Limit> {
        let mut cube = self.clone();
        for atom in self.atoms().iter().rev() {
            let others = cube.keeping(|other| other != atom);
            budget.spend(marks.len() / 4)?;
            let is_looser = |mark: &&Atom| mark.is_parallel(atom) && mark.tightness(atom).is_gt();
            let mut looser: Vec<_> = marks.iter().filter(is_looser).collect();
            let beyond = Formula::from(others.with(&[atom.negated()])).and(outside);
            budget.spend(cube.atoms().len() + outside.size() / 8)?;
            let guess = just_past(atom, point).find(|guess| beyond.holds(guess));
            let Some(obstacle) = guess.map_or_else(|| beyond.witness(budget), |it| Ok(Some(it)))?
            else {
                cube = others;
                continue;
            };
            looser.retain(|mark| !mark.holds(&obstacle));
            looser.sort_by(|a, b| a.tightness(b));
            while let Some(&mark) = looser.get(looser.len() / 2) {
                if let Some(obstacle) = beyond.and(&mark.clone().into()).witness(budget)? {
                    looser.retain(|mark| !mark.holds(&obstacle));
                } else {
                    cube = others.with(std::slice::from_ref(mark)).unwrap_or(cube);
                    looser.retain(|other| other.tightness(mark).is_gt());
                }
            }
        }
        Ok(cube)
    }
}

/// The point with one variable moved so as to break the atom narrowly. Most atoms are needed, and
/// one of these usually shows that without a search.
fn just_past<'a>(atom: &'a Atom, point: &'a Point) -> impl Iterator<Item = Point> + 'a {
    let past = atom.negated().excess().map(|excess| {
        let is_strict = atom.negated().is_strict();
        excess.shifted(&if is_strict { &Number::ONE / &1024.into() } else { Number::ZERO })
    });
    atom.variables().filter_map(move |var| {
        let value = past.as_ref()?.solved_for(var)?.value(point);
        let fits = match var.sort() {
            Sort::Bool => value.is_zero() || value.is_one(),
            Sort::Int => value.is_integer(),
            Sort::Real => true,
        };
        let mut moved = fits.then(|| point.clone())?;
        moved.set(var, value);
        Some(moved)
    })
}
