//! A word as it is typed.

use super::columns::bits_needed;
use super::{EPSILON, Notation};
use crate::automata::{Symbol, Word};
use crate::language::error::{Parsed, Span, SyntaxError, quoted};
use crate::limits;

impl Notation {
    /// Reads a word: symbols, `symbol^count`, and `variable=value`.
    pub fn word(&self, text: &str) -> Parsed<Word> {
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

fn too_long(span: Span) -> SyntaxError {
    SyntaxError::new(
        span,
        format!("the word is longer than the limit of {} symbols", limits::WORD_LENGTH),
    )
}

pub fn blank_in_set(name: &str, span: Span) -> SyntaxError {
    SyntaxError::new(span, format!("{} is the blank, which no word holds", quoted(name)))
        .help("it only fills up the shorter side of a move")
}

/// The parts of a text between blanks and commas that are not in quotes.
pub(in crate::language) fn pieces(text: &str) -> impl Iterator<Item = (Span, &str)> {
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
