//! Eliminates variables from a cube, guided by one of its points.
//!
//! Over the reals this is Fourier and Motzkin's method, and gives the whole projection. Over the
//! integers the projection is a union, of which this gives the cube that holds the point. There are
//! finitely many such cubes, unless an unbounded integer is pinched between two terms with reals.

use super::atom::Literal;
use super::bounds::{Bound, Bounds, cheapest};
use super::{Atom, Cube, Number, Point, Sort, Term, Var};
use crate::budget::{Budget, Limit};

/// A smaller cube is not worth a look for redundant atoms between two eliminations.
const FEW_ATOMS: usize = 12;
const HOLDS_THE_POINT: &str = "each step keeps the point inside";

impl Cube {
    /// A cube around `point` without the `dropped` variables, each of whose points extends to one of
    /// this cube.
    pub(super) fn project(
        &self,
        dropped: &dyn Fn(Var) -> bool,
        mut point: Point,
        budget: &Budget,
    ) -> Result<Cube, Limit> {
        let mut cube = self.clone();
        while let Some(var) = cheapest(&cube, dropped) {
            let (before, bounds) = (cube.atoms().len(), Bounds::of(var, &cube));
            let weight: usize = cube.atoms().iter().map(Atom::weight).sum();
            budget.spend(2 * weight + 16 * bounds.lower.len() * bounds.upper.len())?;
            cube = eliminate(&cube, var, &bounds, &mut point).expect(HOLDS_THE_POINT);
            if cube.atoms().len() > before.max(FEW_ATOMS) {
                cube = cube.irredundant(budget)?.expect(HOLDS_THE_POINT);
            }
        }
        Ok(cube.irredundant(budget)?.expect(HOLDS_THE_POINT))
    }
}

fn eliminate(cube: &Cube, var: Var, bounds: &Bounds, point: &mut Point) -> Option<Cube> {
    let put = |term: Term| move |other| (other == var).then(|| term.clone());
    let equations = bounds.lower.iter().filter(|lower| bounds.upper.contains(lower));
    let usable = equations.filter(|bound| !var.is_discrete() || bound.term.is_discrete());
    if let Some(value) = usable.min_by_key(|it| (!it.is_attained(), it.term.parts().len())) {
        let above = bounds.lower.iter().map(|lower| lower.below(value));
        let below = bounds.upper.iter().map(|upper| value.below(upper));
        let replace = put(value.term.clone());
        let remainders = bounds.remainders.iter().map(|atom| atom.substitute(&replace));
        let whole = var.is_discrete().then(|| Atom::divides(&Number::ONE, &value.term));
        return bounds.rest_with(above.chain(below).chain(remainders).chain(whole));
    }
    if !var.is_discrete() {
        return bounds.rest_with(bounds.pairs().map(|(lower, upper)| lower.below(upper)));
    }
    if bounds.remainders.is_empty() {
        let pairs = bounds.pairs().flat_map(|(lower, upper)| room_for_integer(lower, upper, point));
        return bounds.rest_with(pairs);
    }
    let value = point.get(var).clone();
    if var.sort() == Sort::Bool {
        return cube.substitute(&put(value.into()));
    }
    // Keep to the point's residue, which takes the variable out of every remainder.
    let moduli = bounds.remainders.iter().filter_map(|atom| Some(atom.division()?.0));
    let period = moduli.fold(Number::ONE, |period, it| &(&period * it) / &period.gcd(it));
    point.set(var, (&value / &period).floor());
    cube.substitute(&put(Term::from(var).times(&period).shifted(&value.modulo(&period))))
}

/// Conditions that `point` meets, under which an integer lies between two bounds.
fn room_for_integer(lower: &Bound, upper: &Bound, point: &Point) -> Vec<Literal> {
    let roomy = lower.well_below(upper);
    if roomy.as_ref().map_or_else(|&truth| truth, |atom| atom.holds(point)) {
        return vec![roomy];
    }
    let (low, high) = (lower.term.value(point), upper.term.value(point));
    let integer = if lower.term.is_discrete() {
        lower.term.shifted(&(&low.ceil() - &low))
    } else if upper.term.is_discrete() {
        upper.term.shifted(&(&high.floor() - &high))
    } else {
        Term::from(if lower.strict { &low.floor() + &Number::ONE } else { low.ceil() })
    };
    let whole = Atom::divides(&Number::ONE, &integer);
    let integer = Bound::weak(integer);
    vec![whole, lower.below(&integer), integer.below(upper)]
}
