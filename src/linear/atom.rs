//! One bound on one linear form. Forms are normalised, so bounds on the same form compare at sight.

use std::cmp::Ordering;
use std::hash::{BuildHasher, Hash, Hasher};
use std::sync::Arc;

use rustc_hash::FxBuildHasher;

use super::{Number, Point, Sort, Term, Var};

/// A sum of variables whose factors are coprime integers, the first positive; or the remainder of
/// such a sum.
#[derive(Clone, Debug)]
pub struct Form(Arc<FormData>);

#[derive(Debug, PartialEq, Eq)]
struct FormData {
    hash: u64,
    parts: Vec<(Var, Number)>,
    /// With `(offset, modulus)`, the form is `(sum + offset) mod modulus`.
    wrap: Option<(Number, Number)>,
    is_integral: bool,
    /// If that is all the form is.
    variable: Option<Var>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Side {
    Lower,
    Upper,
}

/// A bound on an integral form is an integer, and never strict. A remainder is only ever said to be
/// at most 0, or at least 1.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Atom {
    pub(super) form: Form,
    pub(super) side: Side,
    pub(super) bound: Number,
    pub(super) strict: bool,
}

/// An atom, or the truth value of a statement that turned out to need none.
pub type Literal = Result<Atom, bool>;

impl Form {
    fn new(parts: Vec<(Var, Number)>, wrap: Option<(Number, Number)>) -> Form {
        let hash = FxBuildHasher.hash_one((&parts, &wrap));
        let is_integral = parts.iter().all(|(var, _)| var.is_discrete());
        let variable = if let ([(var, _)], None) = (&parts[..], &wrap) { Some(*var) } else { None };
        Form(Arc::new(FormData { hash, parts, wrap, is_integral, variable }))
    }

    pub fn parts(&self) -> &[(Var, Number)] {
        &self.0.parts
    }

    pub fn is_remainder(&self) -> bool {
        self.0.wrap.is_some()
    }

    #[inline]
    pub fn as_variable(&self) -> Option<Var> {
        self.0.variable
    }

    fn value(&self, point: &Point) -> Number {
        let sum = point.sum(self.parts());
        match &self.0.wrap {
            Some((offset, modulus)) => (&sum + offset).modulo(modulus),
            None => sum,
        }
    }
}

impl PartialEq for Form {
    #[inline]
    fn eq(&self, other: &Form) -> bool {
        let (a, b) = (&*self.0, &*other.0);
        a.variable == b.variable
            && (a.variable.is_some() || Arc::ptr_eq(&self.0, &other.0) || a == b)
    }
}

impl Eq for Form {}

impl Hash for Form {
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write_u64(self.0.hash);
    }
}

impl Ord for Form {
    /// Shorter forms come first.
    #[inline]
    fn cmp(&self, other: &Form) -> Ordering {
        if let (Some(a), Some(b)) = (self.0.variable, other.0.variable) {
            return a.cmp(&b);
        }
        let (a, b) = (&*self.0, &*other.0);
        (a.parts.len(), &a.parts, &a.wrap).cmp(&(b.parts.len(), &b.parts, &b.wrap))
    }
}

impl PartialOrd for Form {
    fn partial_cmp(&self, other: &Form) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Side {
    pub fn opposite(self) -> Side {
        if self == Side::Lower { Side::Upper } else { Side::Lower }
    }

    /// An order between numbers, turned so that `Less` means further inside a bound of this side.
    #[inline]
    pub(super) fn inward(self, order: Ordering) -> Ordering {
        if self == Side::Upper { order } else { order.reverse() }
    }
}

impl Atom {
    /// `term <= 0`, or `term < 0` if strict.
    pub fn at_most_zero(term: Term, strict: bool) -> Literal {
        let Term { mut parts, constant } = term;
        let Some((_, first)) = parts.first() else {
            return Err(constant.is_negative() || constant.is_zero() && !strict);
        };
        let size = parts.iter().fold(Number::ZERO, |common, (_, factor)| common.gcd(factor));
        let (side, scale) =
            if first.is_negative() { (Side::Lower, -&size) } else { (Side::Upper, size) };
        if !scale.is_one() {
            parts.iter_mut().for_each(|(_, factor)| *factor = &*factor / &scale);
        }
        Atom::new(Form::new(parts, None), side, -&(&constant / &scale), strict)
    }

    /// Whether `term`, which has no real variable, is a whole multiple of a positive `modulus`.
    pub fn divides(modulus: &Number, term: &Term) -> Literal {
        let common = term.parts.iter().fold(modulus.clone(), |common, (_, it)| common.gcd(it));
        let (modulus, term) = (modulus / &common, term.over(&common));
        if !term.constant.is_integer() || modulus.is_one() {
            return Err(term.constant.is_integer());
        }
        // A sum and its negation have the same multiples: take the one with the smaller first factor.
        let first = term.parts.iter().map(|(_, it)| it.modulo(&modulus)).find(|it| !it.is_zero());
        let term = if first.is_some_and(|it| &it + &it > modulus) { -&term } else { term };
        let parts = term.parts.iter().map(|(var, factor)| (*var, factor.modulo(&modulus)));
        let parts = parts.filter(|(_, factor)| !factor.is_zero()).collect();
        let form = Form::new(parts, Some((term.constant.modulo(&modulus), modulus)));
        Ok(Atom { form, side: Side::Upper, bound: Number::ZERO, strict: false })
    }

    fn new(form: Form, side: Side, bound: Number, strict: bool) -> Literal {
        if !form.0.is_integral {
            return Ok(Atom { form, side, bound, strict });
        }
        let bound = match (side, strict) {
            (Side::Upper, false) => bound.floor(),
            (Side::Upper, true) => &bound.ceil() - &Number::ONE,
            (Side::Lower, false) => bound.ceil(),
            (Side::Lower, true) => &bound.floor() + &Number::ONE,
        };
        let atom = Atom { form, side, bound, strict: false };
        if atom.form.as_variable().is_some_and(|var| var.sort() == Sort::Bool)
            && atom.admits(&Number::ZERO) == atom.admits(&Number::ONE)
        {
            return Err(atom.admits(&Number::ZERO));
        }
        Ok(atom)
    }

    pub fn negated(&self) -> Atom {
        let (side, bound, strict) = self.signed(false);
        Atom { form: self.form.clone(), side, bound, strict }
    }

    /// The side, bound and strictness of this atom, or of its negation.
    #[inline]
    pub(super) fn signed(&self, positive: bool) -> (Side, Number, bool) {
        match (positive, self.form.0.is_integral, self.side) {
            (true, ..) => (self.side, self.bound.clone(), self.strict),
            (false, false, side) => (side.opposite(), self.bound.clone(), !self.strict),
            (false, true, Side::Upper) => (Side::Lower, &self.bound + &Number::ONE, false),
            (false, true, Side::Lower) => (Side::Upper, &self.bound - &Number::ONE, false),
        }
    }

    pub fn side(&self) -> Side {
        self.side
    }

    pub fn bound(&self) -> &Number {
        &self.bound
    }

    pub fn is_strict(&self) -> bool {
        self.strict
    }

    /// The sum that is bounded, without any constant.
    pub fn sum(&self) -> Term {
        Term { parts: self.form.parts().to_vec(), constant: Number::ZERO }
    }

    /// The term that this atom says is at most, or below, zero. A remainder has none.
    pub fn excess(&self) -> Option<Term> {
        let over = Term { constant: -&self.bound, ..self.sum() };
        (!self.form.is_remainder()).then(|| if self.side == Side::Upper { over } else { -&over })
    }

    /// For a remainder: a modulus and a term. The upper side says that the one divides the other,
    /// and the lower side that it does not.
    pub fn division(&self) -> Option<(&Number, Term)> {
        let (offset, modulus) = self.form.0.wrap.as_ref()?;
        Some((modulus, Term { constant: offset.clone(), ..self.sum() }))
    }

    /// The truth value that this atom tests, if that is all it does.
    pub fn as_flag(&self) -> Option<Var> {
        self.form.as_variable().filter(|var| var.sort() == Sort::Bool)
    }

    pub fn variables(&self) -> impl Iterator<Item = Var> {
        self.form.parts().iter().map(|&(var, _)| var)
    }

    pub fn mentions(&self, var: Var) -> bool {
        self.variables().any(|other| other == var)
    }

    /// About the work of computing with it.
    pub fn weight(&self) -> usize {
        self.form.parts().iter().map(|(_, factor)| factor.weight()).sum::<usize>()
            + self.bound.weight()
    }

    pub fn holds(&self, point: &Point) -> bool {
        match self.form.as_variable() {
            Some(var) => self.admits(point.get(var)),
            None => self.admits(&self.form.value(point)),
        }
    }

    fn admits(&self, value: &Number) -> bool {
        self.side.inward(value.cmp(&self.bound)).then(self.strict.cmp(&false)).is_le()
    }

    /// Whether both bound the same form on the same side.
    pub fn is_parallel(&self, other: &Atom) -> bool {
        self.side == other.side && self.form == other.form
    }

    /// Between parallel atoms, the tighter is the lesser.
    #[inline]
    pub fn tightness(&self, other: &Atom) -> Ordering {
        self.side.inward(self.bound.cmp(&other.bound)).then(other.strict.cmp(&self.strict))
    }

    /// How much further out its bound lies than that of a parallel atom.
    pub fn looser_by(&self, other: &Atom) -> Number {
        let gap = &self.bound - &other.bound;
        if self.side == Side::Upper { gap } else { -&gap }
    }

    /// For atoms on the same form: whether no value meets both.
    #[inline]
    pub(super) fn excludes(&self, other: &Atom) -> bool {
        let order = self.side.inward(self.bound.cmp(&other.bound));
        self.side != other.side && (order.is_lt() || order.is_eq() && (self.strict || other.strict))
    }

    /// Whether the two together fix the value of a sum.
    pub fn meets(&self, other: &Atom) -> bool {
        self.side != other.side && self.bound == other.bound && self.form == other.form
    }

    pub fn substitute(&self, replace: &dyn Fn(Var) -> Option<Term>) -> Literal {
        if self.variables().all(|var| replace(var).is_none()) {
            return Ok(self.clone());
        }
        if let Some((modulus, term)) = self.division() {
            let divides = Atom::divides(modulus, &term.substitute(replace));
            return if self.side == Side::Upper { divides } else { negation(divides) };
        }
        let over = self.sum().substitute(replace).shifted(&-&self.bound);
        Atom::at_most_zero(if self.side == Side::Upper { over } else { -&over }, self.strict)
    }
}

fn negation(literal: Literal) -> Literal {
    literal.map(|atom| atom.negated()).map_err(|truth| !truth)
}
