//! Pugh's Omega test (1991): a point of a cube, with integers where they are due. It always ends, but
//! is slow, so the search calls it only when the simplex has not found one.

use super::bounds::{Bounds, cheapest};
use super::{Atom, Cube, Number, Point, Side, Sort, Term, Var};
use crate::budget::{Budget, Limit, recurse};

pub fn point(cube: &Cube, budget: &Budget) -> Result<Option<Point>, Limit> {
    let Some(found) = solve(linearised(cube), budget)? else { return Ok(None) };
    let mut point = Point::default();
    let own = cube.atoms().iter().flat_map(Atom::variables);
    own.for_each(|var| point.set(var, found.get(var).clone()));
    Ok(Some(point))
}

/// A few of the atoms of an empty cube that are empty together. Leaving those out of a search rules
/// out far more than the cube would.
pub fn core(cube: &Cube, budget: &Budget) -> Result<Cube, Limit> {
    let mut core = cube.keeping(|atom| atom.form.is_remainder());
    if point(&core, budget)?.is_some() {
        core = cube.clone();
    }
    for atom in core.clone().atoms().iter().rev() {
        let others = core.keeping(|other| other != atom);
        if point(&others, budget)?.is_none() {
            core = others;
        }
    }
    Ok(core)
}

/// The cube with integers for its truth values, and a new quotient for each remainder.
fn linearised(cube: &Cube) -> Option<Cube> {
    let variables = || cube.atoms().iter().flat_map(Atom::variables);
    let as_integer =
        |var: Var| (var.sort() == Sort::Bool).then(|| Term::from(Var::new(var.index(), Sort::Int)));
    let within = |term: Term, least: i64, most: &Number| {
        [&Term::from(least) - &term, term.shifted(&-most)].map(|it| Atom::at_most_zero(it, false))
    };
    let mut literals: Vec<_> =
        variables().filter_map(as_integer).flat_map(|flag| within(flag, 0, &Number::ONE)).collect();
    let unused = variables().map(|var| var.index() + 1).max().unwrap_or(0);
    for (index, atom) in (unused..).zip(cube.atoms()) {
        let Some((modulus, term)) = atom.division() else {
            literals.push(atom.substitute(&as_integer));
            continue;
        };
        let quotient = Term::from(Var::new(index, Sort::Int));
        let remainder = term.substitute(&as_integer).plus_times(&quotient, &-modulus);
        literals.extend(match atom.side() {
            Side::Upper => within(remainder, 0, &Number::ZERO),
            Side::Lower => within(remainder, 1, &(modulus - &Number::ONE)),
        });
    }
    Cube::of(literals)
}

fn solve(cube: Option<Cube>, budget: &Budget) -> Result<Option<Point>, Limit> {
    let Some(cube) = cube else { return Ok(None) };
    budget.spend(8 * cube.atoms().iter().map(Atom::weight).sum::<usize>())?;
    if let Some((var, term)) = substitution(&cube) {
        let replace = |other| (other == var).then(|| term.clone());
        let point = recurse(|| solve(cube.substitute(&replace), budget))?;
        return Ok(point.map(|mut point| {
            point.set(var, term.value(&point));
            point
        }));
    }
    let Some(cube) = cube.irredundant(budget)? else { return Ok(None) };
    let Some(var) = cheapest(&cube, &|_| true) else { return Ok(Some(Point::default())) };
    let bounds = Bounds::of(var, &cube);
    let shadow = bounds.rest_with(bounds.pairs().map(|(lower, upper)| {
        if var.is_discrete() { lower.well_below(upper) } else { lower.below(upper) }
    }));
    if let Some(mut point) = recurse(|| solve(shadow, budget))? {
        point.set(var, bounds.value(var, &point));
        return Ok(Some(point));
    }
    if var.is_discrete() { recurse(|| splinters(&cube, var, &bounds, budget)) } else { Ok(None) }
}

/// A change of variables that removes an equation, or at least makes its smallest factor smaller.
fn substitution(cube: &Cube) -> Option<(Var, Term)> {
    let options = cube.equations().flat_map(|equation| {
        let parts = equation.parts().to_vec();
        parts.into_iter().map(move |(var, factor)| (var, factor.abs(), equation.clone()))
    });
    let (var, factor, equation) =
        options.min_by_key(|(var, factor, _)| (var.is_discrete(), factor.clone()))?;
    let solution = equation.solved_for(var)?;
    if !var.is_discrete() || factor.is_one() {
        return Some((var, solution));
    }
    let whole = |sum: Term, (other, factor): &(Var, Number)| {
        sum.plus_times(&(*other).into(), &factor.floor())
    };
    Some((var, solution.parts().iter().fold(var.into(), whole)))
}

/// A point outside the dark shadow lies just above one of the lower bounds.
fn splinters(
    cube: &Cube,
    var: Var,
    bounds: &Bounds,
    budget: &Budget,
) -> Result<Option<Point>, Limit> {
    let Some(coarsest) = bounds.upper.iter().map(|upper| upper.term.denominator()).max() else {
        return Ok(None);
    };
    let reach = &Number::ONE - &(&Number::ONE / &coarsest);
    for lower in &bounds.lower {
        let step = &Number::ONE / &lower.term.denominator();
        let mut offset = Number::ZERO;
        while &offset + &step <= reach {
            let distance = &Term::from(var) - &lower.term.shifted(&offset);
            let equation = [-&distance, distance].map(|side| Atom::at_most_zero(side, false));
            let splinter = Cube::of(cube.atoms().iter().cloned().map(Ok).chain(equation));
            budget.spend(cube.atoms().len())?;
            if let Some(point) = solve(splinter, budget)? {
                return Ok(Some(point));
            }
            offset = &offset + &step;
        }
    }
    Ok(None)
}
