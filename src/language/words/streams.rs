//! Linear terms as streams of bits, least significant first, and the automata that test them.
//!
//! A term keeps a carry. Reading one bit of each track gives one bit of its value, in two's
//! complement; when the word ends, the carries hold the exact rest of the value.

use crate::automata::{Dfa, Symbol};
use crate::budget::{Budget, Limit};

/// Bounds every carry, well within `i128`.
const MAX_MAGNITUDE: i128 = 1 << 100;

#[derive(Clone, Debug, Default)]
pub struct Linear {
    pub constant: i128,
    pub terms: Vec<(i128, Operand)>,
}

#[derive(Clone, Debug)]
pub enum Operand {
    /// A bit of the letters that the automaton reads.
    Track(usize),
    Xor(Box<[Linear; 2]>),
}

#[derive(Clone, Copy, Debug)]
pub enum Test {
    Zero,
    NonNegative,
    MultipleOf(i128),
}

impl Operand {
    fn is_same_track(&self, other: &Operand) -> bool {
        matches!((self, other), (Operand::Track(a), Operand::Track(b)) if a == b)
    }
}

impl Linear {
    pub fn number(constant: i128) -> Self {
        Linear { constant, terms: Vec::new() }
    }

    pub fn of(operand: Operand) -> Self {
        Linear { constant: 0, terms: vec![(1, operand)] }
    }

    pub fn as_number(&self) -> Option<i128> {
        self.terms.is_empty().then_some(self.constant)
    }

    /// `self + factor * other`, unless the numbers grow too large.
    pub fn plus(&self, factor: i128, other: &Linear) -> Option<Linear> {
        let mut sum = self.clone();
        sum.constant = sum.constant.checked_add(other.constant.checked_mul(factor)?)?;
        for (coefficient, operand) in &other.terms {
            let scaled = coefficient.checked_mul(factor)?;
            match sum.terms.iter_mut().find(|(_, known)| known.is_same_track(operand)) {
                Some((known, _)) => *known = known.checked_add(scaled)?,
                None => sum.terms.push((scaled, operand.clone())),
            }
        }
        (sum.magnitude()? < MAX_MAGNITUDE).then_some(sum)
    }

    fn magnitude(&self) -> Option<i128> {
        self.terms.iter().try_fold(self.constant.checked_abs()?, |sum, (coefficient, operand)| {
            let operand = match operand {
                Operand::Track(_) => 1,
                Operand::Xor(sides) => {
                    sides[0].magnitude()?.max(sides[1].magnitude()?).checked_mul(4)?
                }
            };
            sum.checked_add(coefficient.checked_abs()?.checked_mul(operand)?)
        })
    }

    /// The number of terms, with those inside a `xor`.
    pub fn size(&self) -> usize {
        1 + self.terms.len() + self.inner().map(Linear::size).sum::<usize>()
    }

    /// The automaton, over `tracks` bits a letter, of the values that pass the test.
    pub fn automaton(&self, test: Test, tracks: usize, budget: &Budget) -> Result<Dfa, Limit> {
        // Only the tracks in the term are explored; the others are filled in afterwards.
        let mask = self.mask();
        let letters: Vec<usize> = (0..1 << tracks).filter(|letter| letter & !mask == 0).collect();
        let mut start = vec![if let Test::MultipleOf(modulus) = test { modulus } else { 1 }];
        self.initial_carries(&mut start);
        let step = |state: &Option<Vec<i128>>, letter: Symbol| {
            budget.charge(4 * self.size());
            let mut state = state.clone()?;
            let odd = self.step(letters[letter.index()], &mut state[1..].iter_mut()) == 1;
            match test {
                Test::Zero if odd => return None,
                Test::MultipleOf(_) if state[0] % 2 == 0 && odd => return None,
                Test::MultipleOf(_) if state[0] % 2 == 0 => state[0] /= 2,
                // Adding the odd modulus makes the value even, and then halving it changes nothing.
                Test::MultipleOf(_) if odd => state[1] += (state[0] + 1) / 2,
                _ => {}
            }
            Some(state)
        };
        let accepts = |state: &Option<Vec<i128>>| {
            state.as_ref().is_some_and(|state| {
                let rest = self.rest(&mut state[1..].iter());
                match test {
                    Test::Zero => rest == 0,
                    Test::NonNegative => rest >= 0,
                    Test::MultipleOf(_) => rest % state[0] == 0,
                }
            })
        };
        let narrow =
            Dfa::explore(letters.len(), Some(start), step, accepts, budget)?.minimized(budget)?;
        let acts_as =
            |letter: usize| Symbol::new(letters.partition_point(|&own| own < letter & mask));
        budget.spend((8 * narrow.len()) << tracks)?;
        Ok(narrow.relabelled(&(0..1 << tracks).map(acts_as).collect::<Vec<_>>()))
    }

    fn inner(&self) -> impl Iterator<Item = &Linear> {
        self.terms.iter().flat_map(|(_, operand)| match operand {
            Operand::Track(_) => &[],
            Operand::Xor(sides) => &sides[..],
        })
    }

    fn mask(&self) -> usize {
        let own = self
            .terms
            .iter()
            .map(|(_, operand)| if let Operand::Track(track) = operand { 1 << track } else { 0 });
        own.chain(self.inner().map(Linear::mask)).fold(0, |mask, bits| mask | bits)
    }

    /// The carries are listed outermost first, here and in the two walks below.
    fn initial_carries(&self, carries: &mut Vec<i128>) {
        carries.push(self.constant);
        self.inner().for_each(|inner| inner.initial_carries(carries));
    }

    fn step(&self, letter: usize, carries: &mut std::slice::IterMut<i128>) -> i128 {
        let Some(carry) = carries.next() else { return 0 };
        for (coefficient, operand) in &self.terms {
            *carry += coefficient
                * match operand {
                    Operand::Track(track) => (letter >> track & 1) as i128,
                    Operand::Xor(sides) => {
                        sides[0].step(letter, carries) ^ sides[1].step(letter, carries)
                    }
                };
        }
        let bit = *carry & 1;
        *carry >>= 1;
        bit
    }

    fn rest(&self, carries: &mut std::slice::Iter<i128>) -> i128 {
        let carry = carries.next().copied().unwrap_or_default();
        self.terms.iter().fold(carry, |sum, (coefficient, operand)| match operand {
            Operand::Track(_) => sum,
            Operand::Xor(sides) => {
                sum + coefficient * (sides[0].rest(carries) ^ sides[1].rest(carries))
            }
        })
    }
}
