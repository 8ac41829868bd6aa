//! A cube as seen from one variable, which is how each method of elimination starts.

use super::atom::Literal;
use super::{Atom, Cube, Number, Point, Sort, Term, Var};

/// A term that the variable stays above, or below.
#[derive(Clone, PartialEq, Eq)]
pub struct Bound {
    pub term: Term,
    pub strict: bool,
}

pub struct Bounds {
    pub lower: Vec<Bound>,
    pub upper: Vec<Bound>,
    /// The remainders that the variable is part of.
    pub remainders: Vec<Atom>,
    /// The atoms without it.
    pub rest: Vec<Atom>,
}

impl Bound {
    pub fn weak(term: Term) -> Bound {
        Bound { term, strict: false }
    }

    /// Whether an integer variable can take this very value.
    pub fn is_attained(&self) -> bool {
        !self.strict && self.term.is_integral()
    }

    /// That a real fits between this bound and `upper`.
    pub fn below(&self, upper: &Bound) -> Literal {
        Atom::at_most_zero(&self.term - &upper.term, self.strict || upper.strict)
    }

    /// That this bound is so far below `upper` that an integer must fit between: Pugh's dark shadow.
    pub fn well_below(&self, upper: &Bound) -> Literal {
        if self.is_attained() || upper.is_attained() {
            return self.below(upper);
        }
        let slack = |bound: &Bound| &Number::ONE - &(&Number::ONE / &bound.term.denominator());
        let gap = if self.term.is_discrete() && upper.term.is_discrete() {
            &slack(self) * &slack(upper)
        } else {
            Number::ONE
        };
        Bound { term: self.term.shifted(&gap), strict: self.strict }.below(upper)
    }
}

impl Bounds {
    pub fn of(var: Var, cube: &Cube) -> Bounds {
        let mut bounds = Bounds {
            lower: Vec::new(),
            upper: Vec::new(),
            remainders: Vec::new(),
            rest: Vec::new(),
        };
        for atom in cube.atoms() {
            if !atom.mentions(var) {
                bounds.rest.push(atom.clone());
            } else if let Some(excess) = atom.excess() {
                let is_lower = excess.factor(var).is_some_and(Number::is_negative);
                let side = if is_lower { &mut bounds.lower } else { &mut bounds.upper };
                side.extend(excess.solved_for(var).map(|term| Bound { term, strict: atom.strict }));
            } else {
                bounds.remainders.push(atom.clone());
            }
        }
        if var.sort() == Sort::Bool {
            bounds.lower.push(Bound::weak(0.into()));
            bounds.upper.push(Bound::weak(1.into()));
        }
        bounds
    }

    pub fn pairs(&self) -> impl Iterator<Item = (&Bound, &Bound)> {
        self.lower.iter().flat_map(|lower| self.upper.iter().map(move |upper| (lower, upper)))
    }

    /// The atoms without the variable, and these.
    pub fn rest_with(&self, more: impl IntoIterator<Item = Literal>) -> Option<Cube> {
        Cube::of(self.rest.iter().cloned().map(Ok).chain(more))
    }

    /// A value of `var` within the bounds, as near to 0 as is convenient. There must be one.
    pub fn value(&self, var: Var, point: &Point) -> Number {
        let at = |bound: &Bound| (bound.term.value(point), bound.strict);
        let low = self.lower.iter().map(at).max();
        let high = self.upper.iter().map(at).min_by_key(|(value, strict)| (value.clone(), !strict));
        let least =
            low.as_ref().map(
                |(value, strict)| {
                    if *strict { &value.floor() + &Number::ONE } else { value.ceil() }
                },
            );
        let most =
            high.as_ref().map(
                |(value, strict)| {
                    if *strict { &value.ceil() - &Number::ONE } else { value.floor() }
                },
            );
        if let (Some((low, _)), Some((high, _))) = (&low, &high)
            && least > most
            && !var.is_discrete()
        {
            return &(low + high) / &2.into();
        }
        let raised = least.into_iter().fold(Number::ZERO, Ord::max);
        most.into_iter().fold(raised, Ord::min)
    }
}

/// The variable that is cheapest to eliminate next. Reals go first, as integers could not be
/// eliminated from atoms that hold them.
pub fn cheapest(cube: &Cube, wanted: &dyn Fn(Var) -> bool) -> Option<Var> {
    #[derive(Default)]
    struct Tally {
        sides: [isize; 2],
        is_fixed: bool,
        is_scaled: bool,
    }
    let mut tallies: Vec<(Var, Tally)> = Vec::new();
    for (at, atom) in cube.atoms().iter().enumerate() {
        let is_equation = cube.atoms().get(at + 1).is_some_and(|next| atom.meets(next));
        for (var, factor) in atom.form.parts().iter().filter(|(var, _)| wanted(*var)) {
            let known = tallies.iter().position(|(other, _)| other == var).unwrap_or_else(|| {
                tallies.push((*var, Tally::default()));
                tallies.len() - 1
            });
            let is_unit = !var.is_discrete() || factor.abs().is_one() && !atom.form.is_remainder();
            let tally = &mut tallies[known].1;
            tally.sides[atom.side as usize ^ usize::from(factor.is_negative())] += 1;
            tally.is_fixed |= is_equation && is_unit;
            tally.is_scaled |= !is_unit;
        }
    }
    let cost = |(var, Tally { sides: [a, b], is_fixed, is_scaled }): &(Var, Tally)| {
        (var.is_discrete(), !is_fixed, *is_scaled, a * b - a - b)
    };
    tallies.iter().min_by_key(|entry| cost(entry)).map(|&(var, _)| var)
}
