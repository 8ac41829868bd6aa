//! How a game's positions are shown and typed.

mod columns;
mod positions;
mod typing;

use std::sync::{Arc, Mutex, PoisonError};

pub use columns::Nats;
pub use typing::blank_in_set;
pub(super) use typing::pieces;

use crate::automata::{Alphabet, Symbol};
use crate::language::processes::Processes;
use crate::numbers::Space;
use columns::bits_needed;

pub const EPSILON: &str = "ε";

/// A game's symbols, and which of them are columns of its `nat` variables.
#[derive(Clone, Debug, Default)]
pub struct Notation {
    pub alphabet: Alphabet,
    pub processes: Option<Processes>,
    /// Of a game over numbers, whose positions are valuations.
    pub space: Option<Space>,
    variables: Vec<String>,
    /// By their bits; variable `i` is bit `i`.
    columns: Vec<Symbol>,
    /// The inverse of `columns`.
    bits: Vec<Option<usize>>,
    /// A reader's preference, which changes no meaning; every style can be typed.
    style: Arc<Mutex<Style>>,
}

/// How columns of bits are written.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Style {
    /// By name in a position, and as they are in a prefix or a suffix.
    #[default]
    Mixed,
    Names,
    Bits,
}

impl Notation {
    /// Adds a symbol for each column, named by its bits. `None` if the alphabet is full.
    pub(in crate::language) fn new(mut alphabet: Alphabet, variables: Vec<String>) -> Option<Self> {
        let count = if variables.is_empty() { 0 } else { 1 << variables.len() };
        let name = |bits: usize| {
            (0..variables.len())
                .map(|at| if bits >> at & 1 == 1 { '1' } else { '0' })
                .collect::<String>()
        };
        let columns: Vec<_> =
            (0..count).map(|bits| alphabet.intern(&name(bits))).collect::<Option<_>>()?;
        let mut bits = vec![None; alphabet.len()];
        columns.iter().enumerate().for_each(|(value, column)| bits[column.index()] = Some(value));
        Some(Notation { alphabet, variables, columns, bits, ..Notation::default() })
    }

    /// For a game without variables.
    pub fn of_symbols(alphabet: Alphabet) -> Self {
        Notation { bits: vec![None; alphabet.len()], alphabet, ..Notation::default() }
    }

    /// `None` if the alphabet is full.
    pub fn of_space(space: Space) -> Option<Self> {
        let mut alphabet = Alphabet::default();
        for place in space.places.iter().filter(|place| !place.is_empty()) {
            alphabet.intern(place)?;
        }
        Some(Notation::of_symbols(alphabet).over(space))
    }

    /// For a space whose places are these symbols.
    pub(in crate::language) fn over(self, space: Space) -> Self {
        let variables = space.variables.iter().map(|variable| variable.name.clone()).collect();
        Notation { space: Some(space), variables, ..self }
    }

    pub fn style(&self) -> Style {
        *self.style.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub fn set_style(&self, style: Style) {
        *self.style.lock().unwrap_or_else(PoisonError::into_inner) = style;
    }

    pub fn variables(&self) -> &[String] {
        &self.variables
    }

    pub fn variable(&self, name: &str) -> Option<usize> {
        self.variables.iter().position(|variable| variable == name)
    }

    /// Symbol by symbol, as prefixes and suffixes are shown.
    pub fn spell(&self, word: &[Symbol]) -> String {
        let names: Vec<_> = word.iter().map(|&symbol| self.alphabet.name(symbol)).collect();
        if word.is_empty() { EPSILON.to_owned() } else { names.join(" ") }
    }

    /// With its `nat` values by name. [`Self::word`] reads it back.
    pub fn show(&self, word: &[Symbol]) -> String {
        let Some(Nats { places, values }) = self.nats(word) else { return self.spell(word) };
        let spelled = |part: &[Symbol]| self.alphabet.spell(part);
        let mut parts = spelled(&word[..places.start]);
        parts.extend(
            self.variables.iter().zip(&values).map(|(name, value)| format!("{name}={value}")),
        );
        parts.extend(
            (places.len() > bits_needed(&values)).then(|| format!("bits={}", places.len())),
        );
        parts.extend(spelled(&word[places.end..]));
        parts.join(" ")
    }

    /// The first few symbols and the variables, for a message.
    pub fn summary(&self) -> String {
        const SHOWN: usize = 12;
        let plain = self.alphabet.symbols().filter(|&symbol| !self.is_column(symbol));
        let mut names: Vec<_> =
            plain.clone().take(SHOWN).map(|symbol| self.alphabet.name(symbol).to_owned()).collect();
        names.extend(
            plain.count().checked_sub(SHOWN + 1).map(|more| format!("and {} more", more + 1)),
        );
        names.extend(self.variables.iter().map(|name| format!("{name}=N")));
        names.join(" ")
    }
}
