//! Terms with `abs`, `if`, `mod` and `div`, as linear terms under conditions. For readers of formulas.

use super::{Comparison, Formula, MOST_ATOMS, Number, Term, Var};

/// An operation that would make more cases gives `None`.
pub const MOST_CASES: usize = 4096;

#[derive(Clone, Debug)]
pub struct Piecewise {
    /// Exactly one condition holds at each point, for one value of each variable of a
    /// [`Self::floor`].
    cases: Vec<(Formula, Term)>,
    /// Whether it is known to be the greatest of its terms, and the least. A comparison then needs
    /// no conditions: `abs(x) <= 1` is one cube, not two.
    is_extreme: [bool; 2],
}

impl Piecewise {
    fn new(cases: impl Iterator<Item = (Formula, Term)>) -> Option<Piecewise> {
        let possible = cases.filter(|(condition, _)| !condition.is_false());
        let cases: Vec<_> = possible.take(MOST_CASES + 1).collect();
        let fits = cases.len() <= MOST_CASES && !cases.iter().any(|(it, _)| it.is_too_large());
        let is_plain = matches!(&cases[..], [(condition, _)] if condition.is_true());
        fits.then_some(Piecewise { is_extreme: [is_plain; 2], cases })
    }

    /// If each case is a constant: what `operation` makes of the one that holds.
    pub fn by_constant(
        &self,
        mut operation: impl FnMut(&Number) -> Option<Self>,
    ) -> Option<Piecewise> {
        if let Some(constant) = self.as_constant() {
            return operation(constant);
        }
        let mut cases = Vec::new();
        for (condition, term) in &self.cases {
            let result = operation(term.as_constant()?)?.cases.into_iter();
            cases.extend(result.map(|(own, term)| (condition.and(&own), term)));
            if cases.len() > MOST_CASES {
                return None;
            }
        }
        Piecewise::new(cases.into_iter())
    }

    /// The values of its cases, if all are constants.
    pub fn constants(&self) -> Option<Vec<&Number>> {
        self.cases.iter().map(|(_, term)| term.as_constant()).collect()
    }

    /// The value rounded down, as a new integer `whole`. The caller eliminates that from each
    /// comparison.
    pub fn floor(&self, whole: Var) -> Option<Piecewise> {
        Piecewise::new(self.cases.iter().map(|(condition, term)| {
            let rest = term - &whole.into();
            let fits = [(Comparison::AtLeast, 0), (Comparison::Less, 1)]
                .map(|(comparison, end)| Formula::compare(&rest, comparison, &end.into()));
            (condition.and(&Formula::all(fits)), whole.into())
        }))
    }

    /// `then` where the condition holds, and `otherwise` elsewhere.
    pub fn choose(condition: &Formula, then: &Self, otherwise: &Self) -> Option<Piecewise> {
        let sides = [(condition.clone(), then), (condition.not(), otherwise)];
        Piecewise::new(sides.iter().flat_map(|(condition, side)| {
            side.cases.iter().map(|(own, term)| (condition.and(own), term.clone()))
        }))
    }

    pub fn cases(&self) -> &[(Formula, Term)] {
        &self.cases
    }

    pub fn as_term(&self) -> Option<&Term> {
        match self.cases.as_slice() {
            [(condition, term)] if condition.is_true() => Some(term),
            _ => None,
        }
    }

    pub fn as_constant(&self) -> Option<&Number> {
        self.as_term()?.as_constant()
    }

    /// How many atoms and summands it takes to write.
    pub fn size(&self) -> usize {
        self.cases.iter().map(|(condition, term)| condition.size() + term.parts().len() + 1).sum()
    }

    /// Whether a reader should refuse it rather than build on it.
    pub fn is_too_large(&self) -> bool {
        self.size() > MOST_ATOMS
    }

    /// Whether its value is plainly always an integer.
    pub fn is_integral(&self) -> bool {
        self.cases.iter().all(|(_, term)| term.is_integral())
    }

    pub fn plus(&self, other: &Piecewise) -> Option<Piecewise> {
        if self.cases.len() * other.cases.len() > MOST_CASES {
            return None;
        }
        let sum = Piecewise::new(self.cases.iter().flat_map(|(first, left)| {
            other.cases.iter().map(move |(second, right)| (first.and(second), left + right))
        }))?;
        Some(Piecewise {
            is_extreme: [0, 1].map(|at| self.is_extreme[at] && other.is_extreme[at]),
            ..sum
        })
    }

    pub fn minus(&self, other: &Piecewise) -> Option<Piecewise> {
        self.plus(&other.times(&(-1).into()))
    }

    pub fn times(&self, factor: &Number) -> Piecewise {
        let scaled = |(condition, term): &(Formula, Term)| (condition.clone(), term.times(factor));
        let is_extreme = [0, 1].map(|at| self.is_extreme[at ^ usize::from(factor.is_negative())]);
        Piecewise { cases: self.cases.iter().map(scaled).collect(), is_extreme }
    }

    pub fn abs(&self) -> Option<Piecewise> {
        let size = Piecewise::new(self.cases.iter().flat_map(|(condition, term)| {
            let negative = Formula::compare(term, Comparison::Less, &0.into());
            [(condition.and(&negative.not()), term.clone()), (condition.and(&negative), -term)]
        }))?;
        Some(Piecewise { is_extreme: [self.as_term().is_some(), size.is_extreme[1]], ..size })
    }

    /// The remainder of an integral term by a positive integer.
    pub fn modulo(&self, modulus: &Number) -> Option<Piecewise> {
        self.by_remainder(modulus, |_, remainder| remainder.clone().into())
    }

    /// Where an integral term leaves this remainder by a positive integer. It takes no cases.
    pub fn has_remainder(&self, modulus: &Number, remainder: &Number) -> Formula {
        if remainder.is_negative() || remainder >= modulus {
            return Formula::truth(false);
        }
        Formula::any(self.cases.iter().map(|(condition, term)| {
            condition.and(&Formula::divides(modulus, &term.shifted(&-remainder)))
        }))
    }

    /// The quotient, rounded down, of an integral term by a positive integer.
    pub fn quotient(&self, modulus: &Number) -> Option<Piecewise> {
        self.by_remainder(modulus, |term, remainder| term.shifted(&-remainder).over(modulus))
    }

    fn by_remainder(
        &self,
        modulus: &Number,
        value: impl Fn(&Term, &Number) -> Term,
    ) -> Option<Self> {
        if self.constants().is_some() {
            return self
                .by_constant(|it| Some(value(&it.clone().into(), &it.modulo(modulus)).into()));
        }
        let count =
            modulus.to_i64().filter(|&count| count <= (MOST_CASES / self.cases.len()) as i64)?;
        let remainders: Vec<Number> = (0..count).map(Number::from).collect();
        Piecewise::new(self.cases.iter().flat_map(|(condition, term)| {
            remainders.iter().map(|remainder| {
                let fits = Formula::divides(modulus, &term.shifted(&-remainder));
                (condition.and(&fits), value(term, remainder))
            })
        }))
    }

    pub fn compare(&self, comparison: Comparison, other: &Piecewise) -> Option<Formula> {
        let difference = self.minus(other)?;
        let each =
            difference.cases.iter().map(|(_, term)| Formula::compare(term, comparison, &0.into()));
        let is_upper = matches!(comparison, Comparison::Less | Comparison::AtMost);
        let is_order = !matches!(comparison, Comparison::Equal | Comparison::Unequal);
        let [is_greatest, is_least] = difference.is_extreme;
        if is_order && (is_greatest || is_least) {
            return Some(if is_greatest == is_upper {
                Formula::all(each)
            } else {
                Formula::any(each)
            });
        }
        Some(Formula::any(difference.cases.iter().map(|(condition, term)| {
            condition.and(&Formula::compare(term, comparison, &0.into()))
        })))
    }
}

impl From<Term> for Piecewise {
    fn from(term: Term) -> Piecewise {
        Piecewise { cases: vec![(Formula::truth(true), term)], is_extreme: [true; 2] }
    }
}
