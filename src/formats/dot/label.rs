//! What a label shows, and which symbols an edge's label stands for.

use super::graph::Graph;
use super::lexer::{Kind, Token};
use crate::automata::{Alphabet, Symbol};
use crate::language::{Notation, Parsed, SyntaxError, quoted};

/// The names of a silent edge. The second is pyformlang's, a Latin letter.
const SILENT: [&str; 8] = ["ε", "ɛ", "ϵ", "λ", "eps", "epsilon", "lambda", "<eps>"];

/// The text as Graphviz draws it: without markup, and with entities and escapes resolved.
/// `names` gives the meaning of escapes such as `\N`.
pub fn shown(label: &Token, names: &[(char, &str)]) -> String {
    let mut text = String::new();
    let mut rest = label.text.as_str();
    while let Some(first) = rest.chars().next() {
        let mut length = first.len_utf8();
        match (first, rest[length..].chars().next()) {
            ('<', _) if label.kind == Kind::Html => {
                length = rest.find('>').map_or(rest.len(), |end| end + 1);
                let tag = rest[1..length].split(|c: char| !c.is_ascii_alphabetic()).next();
                let breaks = |tag: &str| ["br", "td"].iter().any(|t| t.eq_ignore_ascii_case(tag));
                text.extend(tag.is_some_and(breaks).then_some('\n'));
            }
            ('&', _) if let Some((character, end)) = entity(rest) => {
                text.push(character);
                length = end;
            }
            ('\\', Some(escaped)) if label.kind != Kind::Html => {
                length += escaped.len_utf8();
                match (escaped, names.iter().find(|name| name.0 == escaped)) {
                    // A label that repeats a long name is no symbol, and must not fill the memory.
                    (_, Some((_, name))) => text.extend(name.chars().take(64)),
                    ('n' | 'l' | 'r', _) => text.push('\n'),
                    ('u', _) if code_point(rest).is_some() => text.push_str("\\u"),
                    _ => text.push(escaped),
                }
            }
            _ => text.push(first),
        }
        rest = &rest[length..];
    }
    text.trim().to_owned()
}

/// The character of an entity such as `&#949;` that starts the text, and the entity's length.
fn entity(text: &str) -> Option<(char, usize)> {
    let end = text.bytes().take(12).position(|byte| byte == b';')?;
    let character = match &text[1..end] {
        "amp" => '&',
        "lt" => '<',
        "gt" => '>',
        "quot" => '"',
        "nbsp" => ' ',
        "epsilon" => 'ε',
        "lambda" => 'λ',
        name => char::from_u32(match name.strip_prefix('#')?.split_at_checked(1)? {
            ("x" | "X", digits) => u32::from_str_radix(digits, 16).ok()?,
            _ => name[1..].parse().ok()?,
        })?,
    };
    Some((character, end + 1))
}

/// The number in a `\u00e9` that starts the text, as dk.brics writes all but printable ASCII.
fn code_point(text: &str) -> Option<u32> {
    u32::from_str_radix(text.strip_prefix("\\u")?.get(..4)?, 16).ok()
}

/// The first character of a text, plain or as a code point, and the rest.
fn character(text: &str) -> Option<(u32, &str)> {
    match code_point(text) {
        Some(code) => Some((code, &text[6..])),
        None => text.chars().next().map(|first| (first.into(), &text[first.len_utf8()..])),
    }
}

/// The first and last character of `a-z`, or of a single one.
fn range(text: &str) -> Option<(u32, u32)> {
    let (first, rest) = character(text)?;
    if rest.is_empty() {
        return Some((first, first));
    }
    character(rest.strip_prefix('-')?)
        .filter(|&(last, rest)| rest.is_empty() && first <= last)
        .map(|(last, _)| (first, last))
}

/// MONA's label has a line for each variable and a column for each alternative, with `X` for
/// either bit. These are the columns.
pub fn columns(text: &str) -> Option<Vec<Vec<u8>>> {
    let bits = |line: &str| line.bytes().filter(|byte| !b" ,".contains(byte)).collect::<Vec<_>>();
    let rows: Vec<_> = text.lines().map(bits).collect();
    let width = rows.first()?.len();
    let is_bits = |row: &Vec<u8>| row.len() == width && row.iter().all(|bit| b"01X".contains(bit));
    let column = |place: usize| rows.iter().map(|row| row[place]).collect();
    (width > 0 && rows.iter().all(is_bits)).then(|| (0..width).map(column).collect())
}

/// Reads the labels of one graph's edges.
pub struct Labels<'a> {
    notation: &'a Notation,
    pub is_mona: bool,
    /// Whether the automaton is over all of Unicode, as dk.brics's are after a complement or a
    /// dot. Then a character that is no symbol of the game is no mistake.
    is_unicode: bool,
}

impl<'a> Labels<'a> {
    pub fn of(graph: &Graph, notation: &'a Notation) -> Self {
        let mut labels = graph.edges.iter().map(|edge| edge.attributes.text("label"));
        let is_unicode =
            labels.any(|label| label.starts_with("\\u0000") || label.ends_with("\\uffff"));
        Labels { notation, is_mona: graph.name == "MONA_DFA", is_unicode }
    }

    pub fn is_symbol(&self, text: &str) -> bool {
        self.notation.alphabet.get(text).is_some()
    }

    /// The symbols in the text that `label` shows. `None` stands for a silent step.
    pub fn symbols(&self, text: &str, label: &Token) -> Parsed<Vec<Option<Symbol>>> {
        if let Some(columns) = self.is_mona.then(|| columns(text)).flatten() {
            return self.matching(&columns, label);
        }
        if let Ok(symbols) = self.piece(text, label) {
            return Ok(symbols);
        }
        let unwrapped = |open, close| text.strip_prefix(open)?.strip_suffix(close);
        let list = unwrapped('[', ']').or_else(|| unwrapped('{', '}')).unwrap_or(text);
        // automata-lib numbers the edges of a path that it highlights: `a [#1]`.
        let mut pieces: Vec<_> = list
            .split(|c: char| c.is_whitespace() || matches!(c, ',' | '|'))
            .filter(|piece| !piece.is_empty() && !piece.starts_with("[#"))
            .collect();
        if pieces.is_empty() {
            return self.piece(text, label);
        }
        pieces.sort_unstable();
        pieces.dedup();
        let mut symbols = Vec::new();
        for piece in pieces {
            symbols.extend(self.piece(piece, label)?);
            if symbols.len() > 2 * Alphabet::MAX_SIZE {
                symbols.sort_unstable();
                symbols.dedup();
            }
        }
        Ok(symbols)
    }

    /// A symbol, a name for the empty word, or a range of characters.
    fn piece(&self, piece: &str, label: &Token) -> Parsed<Vec<Option<Symbol>>> {
        let alphabet = &self.notation.alphabet;
        if let Some(symbol) = alphabet.get(piece) {
            return Ok(vec![Some(symbol)]);
        }
        if SILENT.contains(&piece) {
            return Ok(vec![None]);
        }
        let Some((first, last)) = range(piece) else { return Err(self.unknown(piece, label)) };
        let symbols = self.named(|name| {
            character(name).is_some_and(|(c, rest)| rest.is_empty() && (first..=last).contains(&c))
        });
        if symbols.is_empty() && !self.is_unicode {
            return Err(self.unknown(piece, label));
        }
        Ok(symbols)
    }

    /// The symbols that are named by the bits of one of MONA's columns.
    fn matching(&self, columns: &[Vec<u8>], label: &Token) -> Parsed<Vec<Option<Symbol>>> {
        let fits = |name: &str, column: &[u8]| {
            let agrees = |(bit, &wanted)| b"01".contains(&bit) && (wanted == b'X' || bit == wanted);
            name.len() == column.len() && name.bytes().zip(column).all(agrees)
        };
        let any = vec![b'X'; columns[0].len()];
        if !self.notation.alphabet.names().any(|name| fits(name, &any)) {
            let example = "0".repeat(any.len());
            let message = format!(
                "MONA's columns stand for symbols such as {}, and the game has none",
                quoted(&example)
            );
            return Err(SyntaxError::new(label.span.clone(), message)
                .help(format!("the symbols are {}", self.notation.summary())));
        }
        Ok(self.named(|name| columns.iter().any(|column| fits(name, column))))
    }

    fn named(&self, is_meant: impl Fn(&str) -> bool) -> Vec<Option<Symbol>> {
        let alphabet = &self.notation.alphabet;
        alphabet.symbols().filter(|&symbol| is_meant(alphabet.name(symbol))).map(Some).collect()
    }

    fn unknown(&self, piece: &str, label: &Token) -> SyntaxError {
        if piece.contains('/') {
            return SyntaxError::new(label.span.clone(), "this edge reads and writes")
                .help("a set is an automaton with one symbol to a step, not a transducer");
        }
        self.notation.symbol(piece, label.span.clone()).expect_err("it is not a symbol")
    }

    /// What reading a label's text may cost: a range or a column is tried on every symbol.
    pub fn cost(&self, text: &str) -> usize {
        let scans = if self.is_mona { text.len() } else { text.matches(['-', '\\']).count() };
        let scans = if self.is_unicode { scans.max(text.len() / 2) } else { scans };
        text.len() + scans * self.notation.alphabet.len()
    }
}
