//! The symbols that are columns of bits, and the `nat` values that a run of them holds.

use std::ops::Range;

use super::Notation;
use crate::automata::Symbol;

/// A run of columns in a word, read as the values of the `nat` variables.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Nats {
    pub places: Range<usize>,
    pub values: Vec<u128>,
}

impl Notation {
    pub fn has_columns(&self) -> bool {
        !self.columns.is_empty()
    }

    pub(in crate::language) fn bits_of(&self, symbol: Symbol) -> Option<usize> {
        self.bits[symbol.index()]
    }

    pub fn column(&self, bits: usize) -> Symbol {
        self.columns[bits]
    }

    pub fn is_column(&self, symbol: Symbol) -> bool {
        self.bits(symbol).is_some()
    }

    /// The bits of a column; variable `i` is bit `i`.
    pub fn bits(&self, symbol: Symbol) -> Option<usize> {
        *self.bits.get(symbol.index())?
    }

    /// The word's `nat` values, if it has one run of columns and they fit.
    pub fn nats(&self, word: &[Symbol]) -> Option<Nats> {
        let start = word.iter().position(|&symbol| self.is_column(symbol))?;
        let end = 1 + word.iter().rposition(|&symbol| self.is_column(symbol))?;
        let mut values = vec![0_u128; self.variables.len()];
        for &symbol in word[start..end].iter().rev() {
            let bits = self.bits[symbol.index()]?;
            for (variable, value) in values.iter_mut().enumerate() {
                *value = value.checked_mul(2)? + (bits >> variable & 1) as u128;
            }
        }
        Some(Nats { places: start..end, values })
    }

    /// The columns that hold these values, in so many bits.
    pub fn encode(&self, values: &[u128], bits: usize) -> impl Iterator<Item = Symbol> {
        let bit = |value: u128, place: usize| {
            value.checked_shr(place as u32).map_or(0, |rest| rest as usize & 1)
        };
        (0..bits).map(move |place| {
            self.column(values.iter().rev().fold(0, |bits, &value| bits << 1 | bit(value, place)))
        })
    }
}

pub(super) fn bits_needed(values: &[u128]) -> usize {
    values.iter().map(|value| (u128::BITS - value.leading_zeros()) as usize).fold(1, usize::max)
}
