//! What a game's author calls things, so that an answer can be given in the same words.

use crate::automata::{Nfa, Symbol, Transducer};
use crate::budget::{Budget, Limit};

/// The text that a game came from. It is asked only when a formula is wanted.
pub trait Wording: std::fmt::Debug + Send + Sync {
    fn glossary(&self) -> Glossary;

    /// Compiles an expression that is written in the glossary's words.
    fn language(&self, text: &str, budget: &Budget) -> Result<Nfa, Limit>;

    fn relation(&self, text: &str, budget: &Budget) -> Result<Transducer, Limit>;
}

#[derive(Clone, Debug, Default)]
pub struct Glossary {
    /// The parts of the game, and its other named languages.
    pub languages: Vec<(String, Nfa)>,
    /// The rules, and the other named relations.
    pub relations: Vec<(String, Transducer)>,
    pub variables: Vec<String>,
    /// By symbol: the bit of each variable, if the symbol is a column.
    pub columns: Vec<Option<usize>>,
    pub constants: Vec<(String, i128)>,
    /// Every number that the text holds.
    pub numbers: Vec<i128>,
    /// For each comparison in the text, its left side less its right.
    pub comparisons: Vec<Sum>,
    pub fields: Vec<Field>,
}

/// A field of a process.
#[derive(Clone, Debug)]
pub struct Field {
    pub name: String,
    /// How each value is written, and the symbols that have it.
    pub values: Vec<(String, Vec<Symbol>)>,
    pub kind: FieldKind,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FieldKind {
    Flag,
    Range,
    /// Each value is a test by itself, as in `[idle]`.
    OwnNames,
    SharedNames,
}

/// A sum of multiples. Equal sums are equal values.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Sum {
    /// Sorted, and none is multiplied by zero.
    pub parts: Vec<(Factor, i128)>,
    pub constant: i128,
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Factor {
    /// A variable's value after the move.
    Primed(usize),
    Variable(usize),
    Abs(Sum),
    Mod(Sum, i128),
    Xor(Sum, Sum),
}

impl From<Factor> for Sum {
    fn from(factor: Factor) -> Self {
        Sum { parts: vec![(factor, 1)], constant: 0 }
    }
}

impl Sum {
    pub fn number(constant: i128) -> Sum {
        Sum { parts: Vec::new(), constant }
    }

    pub fn variable(number: usize) -> Sum {
        Factor::Variable(number).into()
    }

    pub fn as_number(&self) -> Option<i128> {
        self.parts.is_empty().then_some(self.constant)
    }

    /// `self + times * other`. Terms only suggest formulas, which are then compiled exactly, so an
    /// overflow here can do no harm.
    pub fn plus(mut self, times: i128, other: &Sum) -> Sum {
        self.constant = self.constant.wrapping_add(other.constant.wrapping_mul(times));
        for (factor, multiple) in &other.parts {
            let added = multiple.wrapping_mul(times);
            match self.parts.binary_search_by(|(known, _)| known.cmp(factor)) {
                Ok(at) => self.parts[at].1 = self.parts[at].1.wrapping_add(added),
                Err(at) => self.parts.insert(at, (factor.clone(), added)),
            }
        }
        self.parts.retain(|&(_, multiple)| multiple != 0);
        self
    }

    /// Of the term and its negative, the one that starts with a plus.
    pub fn upright(self) -> Sum {
        let is_upright = self.parts.first().is_none_or(|&(_, multiple)| multiple > 0);
        if is_upright { self } else { Sum::default().plus(-1, &self) }
    }

    pub fn abs(self) -> Sum {
        Factor::Abs(self.upright()).into()
    }

    /// Its value for the variables' values before and after a move.
    pub fn value(&self, before: &[i128], after: &[i128]) -> i128 {
        self.parts.iter().fold(self.constant, |sum, (factor, multiple)| {
            let value = match factor {
                Factor::Primed(variable) => after[*variable],
                Factor::Variable(variable) => before[*variable],
                Factor::Abs(inner) => inner.value(before, after).wrapping_abs(),
                Factor::Mod(inner, modulus) => inner.value(before, after).rem_euclid(*modulus),
                Factor::Xor(left, right) => left.value(before, after) ^ right.value(before, after),
            };
            sum.wrapping_add(value.wrapping_mul(*multiple))
        })
    }

    /// Every factor in it, however deep.
    pub fn factors(&self) -> Vec<&Factor> {
        let mut found: Vec<_> = self.parts.iter().map(|(factor, _)| factor).collect();
        let mut next = 0;
        while let Some(&factor) = found.get(next) {
            found.extend(factor.operands().flat_map(|term| &term.parts).map(|(factor, _)| factor));
            next += 1;
        }
        found
    }

    /// With each variable, primed or not, replaced.
    pub fn renamed(&self, rename: &impl Fn(usize, bool) -> Factor) -> Sum {
        self.parts.iter().fold(Sum::number(self.constant), |sum, (factor, multiple)| {
            let factor = match factor {
                Factor::Primed(variable) => rename(*variable, true),
                Factor::Variable(variable) => rename(*variable, false),
                Factor::Abs(inner) => Factor::Abs(inner.renamed(rename).upright()),
                Factor::Mod(inner, modulus) => Factor::Mod(inner.renamed(rename), *modulus),
                Factor::Xor(left, right) => {
                    Factor::Xor(left.renamed(rename), right.renamed(rename))
                }
            };
            sum.plus(*multiple, &factor.into())
        })
    }

    pub fn has_prime(&self) -> bool {
        self.factors().iter().any(|factor| matches!(factor, Factor::Primed(_)))
    }
}

impl Factor {
    pub fn operands(&self) -> impl Iterator<Item = &Sum> {
        let operands = match self {
            Factor::Primed(_) | Factor::Variable(_) => [None, None],
            Factor::Abs(inner) | Factor::Mod(inner, _) => [Some(inner), None],
            Factor::Xor(left, right) => [Some(left), Some(right)],
        };
        operands.into_iter().flatten()
    }
}
