//! Variables, their values, and linear terms.

use std::cmp::Ordering;
use std::ops::{Add, Neg, Sub};

use super::Number;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Sort {
    /// A number that is 0 or 1.
    Bool,
    Int,
    Real,
}

/// A variable carries its sort, so no operation needs a table of declarations.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Var {
    index: u32,
    sort: Sort,
}

/// A value for each variable, by its index. What is not listed is 0.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Point(Vec<Number>);

/// A constant plus multiples of variables.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Term {
    /// In the order of the variables, and none is zero.
    pub(super) parts: Vec<(Var, Number)>,
    pub(super) constant: Number,
}

impl Var {
    pub fn new(index: usize, sort: Sort) -> Var {
        Var { index: index as u32, sort }
    }

    pub fn index(self) -> usize {
        self.index as usize
    }

    pub fn sort(self) -> Sort {
        self.sort
    }

    pub fn is_discrete(self) -> bool {
        self.sort != Sort::Real
    }
}

impl Point {
    pub fn get(&self, var: Var) -> &Number {
        static ZERO: Number = Number::ZERO;
        self.0.get(var.index()).unwrap_or(&ZERO)
    }

    pub fn set(&mut self, var: Var, value: Number) {
        if self.0.len() <= var.index() {
            self.0.resize(var.index() + 1, Number::ZERO);
        }
        self.0[var.index()] = value;
    }

    pub(super) fn sum(&self, parts: &[(Var, Number)]) -> Number {
        parts.iter().fold(Number::ZERO, |sum, (var, factor)| &sum + &(factor * self.get(*var)))
    }
}

impl From<Vec<Number>> for Point {
    fn from(values: Vec<Number>) -> Point {
        Point(values)
    }
}

impl Term {
    pub fn parts(&self) -> &[(Var, Number)] {
        &self.parts
    }

    pub fn constant(&self) -> &Number {
        &self.constant
    }

    pub fn as_constant(&self) -> Option<&Number> {
        self.parts.is_empty().then_some(&self.constant)
    }

    pub fn factor(&self, var: Var) -> Option<&Number> {
        self.parts.iter().find(|(other, _)| *other == var).map(|(_, factor)| factor)
    }

    pub fn variables(&self) -> impl Iterator<Item = Var> {
        self.parts.iter().map(|&(var, _)| var)
    }

    /// Whether it has no real variable.
    pub fn is_discrete(&self) -> bool {
        self.variables().all(Var::is_discrete)
    }

    /// Whether its value is always an integer.
    pub fn is_integral(&self) -> bool {
        self.constant.is_integer()
            && self.parts.iter().all(|(var, factor)| var.is_discrete() && factor.is_integer())
    }

    /// About the work of computing with it.
    pub fn weight(&self) -> usize {
        self.parts.iter().map(|(_, factor)| factor.weight()).sum::<usize>() + self.constant.weight()
    }

    pub fn value(&self, point: &Point) -> Number {
        &point.sum(&self.parts) + &self.constant
    }

    pub fn times(&self, factor: &Number) -> Term {
        Term::default().plus_times(self, factor)
    }

    pub fn over(&self, divisor: &Number) -> Term {
        self.times(&(&Number::ONE / divisor))
    }

    pub fn shifted(&self, by: &Number) -> Term {
        Term { parts: self.parts.clone(), constant: &self.constant + by }
    }

    /// `self + factor * other`.
    pub fn plus_times(&self, other: &Term, factor: &Number) -> Term {
        let (mut left, mut right) = (self.parts.as_slice(), other.parts.as_slice());
        let mut parts = Vec::with_capacity(left.len() + right.len());
        while let Some((var, added)) = right.first() {
            let sum = match left.first().map(|(own, kept)| (own.cmp(var), kept)) {
                Some((Ordering::Less, _)) => {
                    parts.extend(left.split_off_first().cloned());
                    continue;
                }
                Some((Ordering::Equal, kept)) => {
                    left = &left[1..];
                    kept + &(added * factor)
                }
                _ => added * factor,
            };
            if !sum.is_zero() {
                parts.push((*var, sum));
            }
            right = &right[1..];
        }
        parts.extend_from_slice(left);
        Term { parts, constant: &self.constant + &(&other.constant * factor) }
    }

    /// Puts terms in the place of variables, all at once.
    pub fn substitute(&self, replace: &dyn Fn(Var) -> Option<Term>) -> Term {
        self.parts.iter().fold(self.constant.clone().into(), |sum: Term, (var, factor)| {
            sum.plus_times(&replace(*var).unwrap_or_else(|| (*var).into()), factor)
        })
    }

    /// The value of `var` at which this term is zero; `None` if it does not occur.
    pub fn solved_for(&self, var: Var) -> Option<Term> {
        let factor = &Number::from(-1) / self.factor(var)?;
        Some(Term::from(var).plus_times(self, &factor))
    }

    /// The least number that makes the factors and the constant integers.
    pub fn denominator(&self) -> Number {
        let numbers = self.parts.iter().map(|(_, factor)| factor).chain([&self.constant]);
        numbers.fold(Number::ONE, |common, number| common.gcd(number)).denominator()
    }
}

impl From<Var> for Term {
    fn from(var: Var) -> Term {
        Term { parts: vec![(var, Number::ONE)], constant: Number::ZERO }
    }
}

impl From<Number> for Term {
    fn from(constant: Number) -> Term {
        Term { parts: Vec::new(), constant }
    }
}

impl From<i64> for Term {
    fn from(constant: i64) -> Term {
        Number::from(constant).into()
    }
}

impl Add for &Term {
    type Output = Term;

    fn add(self, other: &Term) -> Term {
        self.plus_times(other, &Number::ONE)
    }
}

impl Sub for &Term {
    type Output = Term;

    fn sub(self, other: &Term) -> Term {
        self.plus_times(other, &(-1).into())
    }
}

impl Neg for &Term {
    type Output = Term;

    fn neg(self) -> Term {
        self.times(&(-1).into())
    }
}
