//! Symbols, interned so that a word is a vector of small integers.

use rustc_hash::FxHashMap;

/// A symbol's place in its [`Alphabet`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Symbol(u16);

pub type Word = Vec<Symbol>;

/// What one edge of a transducer reads and writes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Pair {
    pub read: Symbol,
    pub write: Symbol,
}

/// The names of a game's symbols, in the order of their first mention.
#[derive(Clone, Debug, Default)]
pub struct Alphabet {
    names: Vec<String>,
    symbols: FxHashMap<String, Symbol>,
    /// The name of [`Symbol::BLANK`], in a game that declares one.
    blank: Option<String>,
}

impl Symbol {
    /// What a transducer reads or writes past the end of the shorter of its two words. It is in no
    /// alphabet and in no word, and it sorts last.
    pub const BLANK: Symbol = Symbol(u16::MAX);

    pub fn new(index: usize) -> Self {
        Symbol(u16::try_from(index).expect("alphabets are limited to 16-bit indices"))
    }

    pub fn index(self) -> usize {
        usize::from(self.0)
    }

    pub fn is_blank(self) -> bool {
        self == Symbol::BLANK
    }

    /// The symbols of an alphabet of `count`.
    pub fn all(count: usize) -> impl DoubleEndedIterator<Item = Symbol> + Clone {
        (0..count).map(Symbol::new)
    }
}

impl Pair {
    pub fn copy(symbol: Symbol) -> Self {
        Pair { read: symbol, write: symbol }
    }

    /// The two words that a transducer's path relates.
    pub fn unzip(path: &[Pair]) -> (Word, Word) {
        let side =
            |of: fn(&Pair) -> Symbol| path.iter().map(of).filter(|s| !s.is_blank()).collect();
        (side(|pair| pair.read), side(|pair| pair.write))
    }

    /// The path that relates two words, with blanks after the shorter.
    pub fn zip(from: &[Symbol], to: &[Symbol]) -> Vec<Pair> {
        let at = |word: &[Symbol], place| word.get(place).copied().unwrap_or(Symbol::BLANK);
        let places = 0..from.len().max(to.len());
        places.map(|place| Pair { read: at(from, place), write: at(to, place) }).collect()
    }
}

impl Alphabet {
    pub const MAX_SIZE: usize = 16_384;

    /// The symbol called `name`, which is added if it is new. `None` if the alphabet is full.
    pub fn intern(&mut self, name: &str) -> Option<Symbol> {
        if let Some(symbol) = self.get(name) {
            return Some(symbol);
        }
        (self.len() < Self::MAX_SIZE).then(|| {
            let symbol = Symbol::new(self.len());
            self.names.push(name.to_owned());
            self.symbols.insert(name.to_owned(), symbol);
            symbol
        })
    }

    pub fn get(&self, name: &str) -> Option<Symbol> {
        self.symbols.get(name).copied()
    }

    pub fn name(&self, symbol: Symbol) -> &str {
        if symbol.is_blank() { self.blank().unwrap_or("_") } else { &self.names[symbol.index()] }
    }

    pub fn blank(&self) -> Option<&str> {
        self.blank.as_deref()
    }

    pub fn name_blank(&mut self, name: &str) {
        self.blank = Some(name.to_owned());
    }

    pub fn names(&self) -> impl Iterator<Item = &str> + Clone {
        self.names.iter().map(String::as_str)
    }

    pub fn len(&self) -> usize {
        self.names.len()
    }

    pub fn symbols(&self) -> impl DoubleEndedIterator<Item = Symbol> + Clone + use<> {
        Symbol::all(self.len())
    }

    /// The names of a word's symbols.
    pub fn spell(&self, word: &[Symbol]) -> Vec<String> {
        word.iter().map(|&symbol| self.name(symbol).to_owned()).collect()
    }

    /// The same word in another alphabet, if that has all its symbols.
    pub fn translate(&self, word: &[Symbol], other: &Alphabet) -> Option<Word> {
        word.iter().map(|&symbol| other.get(self.name(symbol))).collect()
    }
}
