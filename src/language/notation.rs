//! How a game's words are shown and typed.

use std::ops::Range;
use std::sync::{Arc, Mutex, PoisonError};

use super::error::{Parsed, Span, SyntaxError, quoted};
use super::processes::Processes;
use crate::arena::{is_valuation, position_of};
use crate::automata::{Alphabet, Symbol, Word};
use crate::limits;
use crate::numbers::Space;

pub const EPSILON: &str = "ε";

/// A game's symbols, and which of them are columns of its numbers.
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

/// A run of columns in a word, read as numbers.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Numbers {
    pub places: Range<usize>,
    pub values: Vec<u128>,
}

impl Notation {
    /// Adds a symbol for each column, named by its bits. `None` if the alphabet is full.
    pub(super) fn new(mut alphabet: Alphabet, variables: Vec<String>) -> Option<Self> {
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

    /// For a game without numbers.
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
    pub(super) fn over(self, space: Space) -> Self {
        let variables = space.variables.iter().map(|variable| variable.name.clone()).collect();
        Notation { space: Some(space), variables, ..self }
    }

    /// A position as programs get it: its symbols, and any `variable=value`.
    pub fn names(&self, word: &[Symbol]) -> Vec<String> {
        match self.valuation(word) {
            Some(text) => pieces(&text).map(|(_, piece)| piece.to_owned()).collect(),
            None => self.alphabet.spell(word),
        }
    }

    /// The inverse of [`Self::names`].
    pub fn of_names(&self, names: &[&str]) -> Option<Word> {
        match self.space {
            Some(_) => self.word(&names.join(" ")).ok(),
            None => names.iter().map(|name| self.alphabet.get(name)).collect(),
        }
    }

    /// The same position in another game, if that has one like it.
    pub fn translate(&self, word: &[Symbol], other: &Notation) -> Option<Word> {
        match (&self.space, &other.space) {
            (None, None) => self.alphabet.translate(word, &other.alphabet),
            _ => other.word(&self.show(word)).ok(),
        }
    }

    fn valuation(&self, word: &[Symbol]) -> Option<String> {
        let space = self.space.as_ref().filter(|_| is_valuation(word))?;
        Some(space.show_position(&position_of(word)))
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

    pub fn column(&self, bits: usize) -> Symbol {
        self.columns[bits]
    }

    pub(super) fn bits_of(&self, symbol: Symbol) -> Option<usize> {
        self.bits[symbol.index()]
    }

    pub fn is_column(&self, symbol: Symbol) -> bool {
        self.bits(symbol).is_some()
    }

    /// The bits of a column; variable `i` is bit `i`.
    pub fn bits(&self, symbol: Symbol) -> Option<usize> {
        *self.bits.get(symbol.index())?
    }

    /// Symbol by symbol, as prefixes and suffixes are shown.
    pub fn spell(&self, word: &[Symbol]) -> String {
        if let Some(text) = self.valuation(word) {
            return text;
        }
        let names: Vec<_> = word.iter().map(|&symbol| self.alphabet.name(symbol)).collect();
        if word.is_empty() { EPSILON.to_owned() } else { names.join(" ") }
    }

    /// With its numbers by name. [`Self::word`] reads it back.
    pub fn show(&self, word: &[Symbol]) -> String {
        let Some(Numbers { places, values }) = self.numbers(word) else { return self.spell(word) };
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

    /// The word's numbers, if it has one run of columns and they fit.
    pub fn numbers(&self, word: &[Symbol]) -> Option<Numbers> {
        let start = word.iter().position(|&symbol| self.is_column(symbol))?;
        let end = 1 + word.iter().rposition(|&symbol| self.is_column(symbol))?;
        let mut values = vec![0_u128; self.variables.len()];
        for &symbol in word[start..end].iter().rev() {
            let bits = self.bits[symbol.index()]?;
            for (variable, value) in values.iter_mut().enumerate() {
                *value = value.checked_mul(2)? + (bits >> variable & 1) as u128;
            }
        }
        Some(Numbers { places: start..end, values })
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

    /// Reads a word: symbols, `symbol^count`, and `variable=value`.
    pub fn word(&self, text: &str) -> Parsed<Word> {
        if let Some(space) = &self.space {
            return self.position(space, text);
        }
        let mut word = Word::new();
        let mut pieces = pieces(text).peekable();
        if pieces.peek().is_none() {
            return Err(
                SyntaxError::new(0..0, "expected a word").help("the empty word is `ε` or `\"\"`")
            );
        }
        while let Some((span, piece)) = pieces.next() {
            let (symbols, count) = if piece.contains('=') {
                let more = std::iter::from_fn(|| pieces.next_if(|(_, piece)| piece.contains('=')));
                (self.assignments(std::iter::once((span.clone(), piece)).chain(more))?, 1)
            } else if let Some((symbols, count)) = piece.split_once('^') {
                let count = count
                    .parse()
                    .map_err(|_| SyntaxError::new(span.clone(), "expected a count after `^`"))?;
                (self.symbols(symbols, &span)?, count)
            } else {
                (self.symbols(piece, &span)?, 1)
            };
            if symbols.len().saturating_mul(count) > limits::WORD_LENGTH - word.len() {
                return Err(too_long(span));
            }
            word.extend(symbols.iter().cycle().take(symbols.len() * count));
        }
        Ok(word)
    }

    pub fn symbol(&self, name: &str, span: Span) -> Parsed<Symbol> {
        self.alphabet.get(name).ok_or_else(|| {
            if self.alphabet.blank() == Some(name) {
                return blank_in_set(name, span);
            }
            let error = SyntaxError::unknown(span, "symbol", name, self.alphabet.names());
            if error.help.is_some() {
                error
            } else {
                error.help(format!("the symbols are {}", self.summary()))
            }
        })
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

    /// One symbol, or several run together where only one reading exists.
    fn symbols(&self, piece: &str, span: &Span) -> Parsed<Word> {
        // An ASCII screen shows the empty word as `~`.
        if matches!(piece, EPSILON | "\"\"" | "~") {
            return Ok(Word::new());
        }
        let unknown = match self.symbol(piece, span.clone()) {
            Ok(symbol) => return Ok(vec![symbol]),
            Err(unknown) => unknown,
        };
        let mut lengths: Vec<usize> = self.alphabet.names().map(str::len).collect();
        lengths.sort_unstable();
        lengths.dedup();
        if piece.len() > 4 * limits::WORD_LENGTH {
            return Err(too_long(span.clone()));
        }
        // For each offset: how many readings the rest has, up to two, and the first symbol of one.
        let mut readings = vec![(0, None); piece.len() + 1];
        readings[piece.len()].0 = 1;
        for start in (0..piece.len()).rev() {
            for end in
                lengths.iter().map(|length| start + length).take_while(|&end| end <= piece.len())
            {
                if let Some(symbol) = piece
                    .get(start..end)
                    .filter(|_| readings[end].0 > 0)
                    .and_then(|name| self.alphabet.get(name))
                {
                    readings[start] =
                        (u8::min(2, readings[start].0 + readings[end].0), Some((symbol, end)));
                }
            }
        }
        let symbols = std::iter::successors(readings[0].1, |&(_, end)| readings[end].1)
            .map(|(symbol, _)| symbol);
        match readings[0].0 {
            0 => Err(unknown),
            1 => Ok(symbols.collect()),
            _ => Err(SyntaxError::new(
                span.clone(),
                format!("{} can be read in more than one way", quoted(piece)),
            )
            .help("put spaces between the symbols")),
        }
    }

    fn assignments<'t>(&self, pieces: impl Iterator<Item = (Span, &'t str)>) -> Parsed<Word> {
        let names = || self.variables.iter().map(String::as_str).chain(["bits"]);
        let mut values = vec![None; self.variables.len() + 1];
        let mut last = 0..0;
        for (span, piece) in pieces {
            let (name, value) = piece.split_once('=').unwrap_or_default();
            let Some(slot) =
                names().position(|known| known == name).filter(|_| !self.variables.is_empty())
            else {
                return Err(SyntaxError::unknown(
                    span,
                    "variable",
                    name,
                    self.variables.iter().map(String::as_str),
                ));
            };
            let expected = format!("expected a natural number below 2^128 after `{name}=`");
            let value: u128 =
                value.parse().map_err(|_| SyntaxError::new(span.clone(), expected))?;
            if values[slot].replace(value).is_some() {
                return Err(SyntaxError::new(span, format!("`{name}` is given twice")));
            }
            last = span;
        }
        let bits = values.pop().flatten();
        let missing = |name: &str| {
            SyntaxError::new(last.clone(), format!("`{name}` has no value"))
                .help(format!("a word gives all of {}", self.variables.join(", ")))
        };
        let values = values
            .iter()
            .zip(names())
            .map(|(value, name)| value.ok_or_else(|| missing(name)))
            .collect::<Parsed<Vec<_>>>()?;
        let needed = bits_needed(&values);
        match bits.unwrap_or(needed as u128) {
            bits if bits > limits::WORD_LENGTH as u128 => Err(too_long(last)),
            bits if bits < needed as u128 => {
                Err(SyntaxError::new(last, format!("these numbers need at least bits={needed}")))
            }
            bits => Ok(self.encode(&values, bits as usize).collect()),
        }
    }
}

fn bits_needed(values: &[u128]) -> usize {
    values.iter().map(|value| (u128::BITS - value.leading_zeros()) as usize).fold(1, usize::max)
}

fn too_long(span: Span) -> SyntaxError {
    SyntaxError::new(
        span,
        format!("the word is longer than the limit of {} symbols", limits::WORD_LENGTH),
    )
}

/// The parts of a text between blanks and commas that are not in quotes.
pub(super) fn pieces(text: &str) -> impl Iterator<Item = (Span, &str)> {
    let (mut is_quoted, mut is_escaped) = (false, false);
    let parts = text.split(move |character: char| {
        is_quoted ^= character == '"' && !is_escaped;
        is_escaped = is_quoted && character == '\\' && !is_escaped;
        !is_quoted && (character.is_whitespace() || character == ',')
    });
    parts.filter(|part| !part.is_empty()).map(move |part| {
        let start = part.as_ptr().addr() - text.as_ptr().addr();
        (start..start + part.len(), part)
    })
}

pub fn blank_in_set(name: &str, span: Span) -> SyntaxError {
    SyntaxError::new(span, format!("{} is the blank, which no word holds", quoted(name)))
        .help("it only fills up the shorter side of a move")
}
