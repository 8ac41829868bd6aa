//! Which symbols, or pairs of symbols, the `letter` of an edge stands for.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::pattern::Pattern;
use crate::automata::{Alphabet, Pair, Symbol};
use crate::budget::Budget;
use crate::language::{Parsed, Span, SyntaxError, quoted};

/// Reads the letters of languages, or those of the transducer. In a language, both sides of a pair
/// are the same.
pub struct Letters<'a> {
    /// Under the model's own names.
    alphabet: &'a Alphabet,
    are_pairs: bool,
    known: FxHashMap<String, Rc<[Pair]>>,
    /// The alternatives of a list that name no symbol. Real models have some.
    pub strays: Vec<Span>,
}

impl<'a> Letters<'a> {
    pub fn of_languages(alphabet: &'a Alphabet) -> Self {
        Letters { alphabet, are_pairs: false, known: FxHashMap::default(), strays: Vec::new() }
    }

    pub fn of_moves(alphabet: &'a Alphabet) -> Self {
        Letters { are_pairs: true, ..Letters::of_languages(alphabet) }
    }

    /// A letter of the expanded dialect: `a`, or `[a,b]`.
    pub fn single(&self, letter: &str, span: &Span) -> Parsed<Pair> {
        let inner = letter.strip_prefix('[').and_then(|rest| rest.strip_suffix(']'));
        let letter = inner.filter(|_| self.are_pairs).unwrap_or(letter);
        self.literal(letter).next().ok_or_else(|| self.unknown(letter, span))
    }

    /// All that a regular expression matches, which must be something.
    pub fn matching(&mut self, letter: &str, span: &Span, budget: &Budget) -> Parsed<Rc<[Pair]>> {
        if let Some(known) = self.known.get(letter) {
            return Ok(Rc::clone(known));
        }
        let pairs: Rc<[Pair]> = match choices(letter) {
            Some(choices) => choices.flat_map(|choice| self.literal(choice)).collect(),
            None => self.try_each(&Pattern::new(letter, span.clone())?, budget)?.into(),
        };
        if pairs.is_empty() {
            return Err(match choices(letter).and_then(|mut choices| choices.next()) {
                Some(first) => self.unknown(first, span),
                None => {
                    let kind = if self.are_pairs { "pair `read,written`" } else { "symbol" };
                    let message = format!("{} matches no {kind} of the alphabet", quoted(letter));
                    SyntaxError::new(span.clone(), message)
                }
            });
        }
        let mut listed = choices(letter).into_iter().flatten();
        if let Some(stray) = listed.find(|choice| self.literal(choice).next().is_none()) {
            let start = span.start + 1 + (stray.as_ptr().addr() - letter.as_ptr().addr());
            let is_verbatim = span.len() == letter.len() + 2;
            self.strays.push(if is_verbatim { start..start + stray.len() } else { span.clone() });
        }
        self.known.insert(letter.to_owned(), Rc::clone(&pairs));
        Ok(pairs)
    }

    fn try_each(&self, pattern: &Pattern, budget: &Budget) -> Parsed<Vec<Pair>> {
        let (mut pairs, mut text) = (Vec::new(), String::new());
        for read in self.alphabet.symbols() {
            let writes = if self.are_pairs { self.alphabet.len() } else { 1 };
            for write in Symbol::all(writes).map(|write| if self.are_pairs { write } else { read })
            {
                text.clear();
                text.push_str(self.alphabet.name(read));
                if self.are_pairs {
                    text.extend([",", self.alphabet.name(write)]);
                }
                pairs.extend(pattern.matches(&text, budget)?.then_some(Pair { read, write }));
            }
        }
        Ok(pairs)
    }

    /// A symbol may have commas of its own, so a text may spell several pairs.
    fn literal(&self, letter: &str) -> impl Iterator<Item = Pair> {
        let copy = self.alphabet.get(letter).filter(|_| !self.are_pairs).map(Pair::copy);
        let commas = letter.match_indices(',').take(if self.are_pairs { 16 } else { 0 });
        copy.into_iter().chain(commas.filter_map(|(at, _)| {
            let (read, write) = (&letter[..at], &letter[at + 1..]);
            Some(Pair { read: self.alphabet.get(read)?, write: self.alphabet.get(write)? })
        }))
    }

    fn unknown(&self, letter: &str, span: &Span) -> SyntaxError {
        let name = match letter.split_once(',') {
            _ if !self.are_pairs => letter,
            Some((read, write)) if self.alphabet.get(read).is_some() => write,
            Some((read, _)) => read,
            None => {
                let message = format!("expected a pair `read,written`, found {}", quoted(letter));
                return SyntaxError::new(span.clone(), message);
            }
        };
        SyntaxError::unknown(span.clone(), "symbol", name, self.alphabet.names())
    }
}

/// The alternatives of a regular expression that merely lists them, and so needs no matcher.
fn choices(letter: &str) -> Option<impl Iterator<Item = &str>> {
    let list = letter.strip_prefix('(').and_then(|rest| rest.strip_suffix(')')).unwrap_or(letter);
    (!list.contains(|character| "\\.[]{}()*+?^$".contains(character))).then(|| list.split('|'))
}
