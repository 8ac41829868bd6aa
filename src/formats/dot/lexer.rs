//! The tokens of DOT, which differ from winset's own in strings, numbers and comments.

use crate::language::{Parsed, Span, SyntaxError, is_blank};

const KEYWORDS: [&str; 6] = ["strict", "digraph", "graph", "subgraph", "node", "edge"];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// A name or a number.
    Plain,
    /// A number that runs into a name, such as `1a`. Graphviz takes it for two.
    Glued,
    Quoted,
    Html,
    /// Punctuation, or a keyword in lower case.
    Mark,
    End,
}

#[derive(Clone, Debug)]
pub struct Token {
    pub kind: Kind,
    /// Without its delimiters. Escapes other than `\"` are left for whoever draws the text.
    pub text: String,
    pub span: Span,
}

impl Token {
    pub fn is(&self, mark: &str) -> bool {
        self.kind == Kind::Mark && self.text == mark
    }

    pub fn is_identifier(&self) -> bool {
        !matches!(self.kind, Kind::Mark | Kind::End)
    }

    pub fn is_string(&self) -> bool {
        matches!(self.kind, Kind::Quoted | Kind::Html)
    }
}

/// The first token at or after an offset.
pub fn token_at(text: &str, offset: usize) -> Parsed<Token> {
    let start = skip_blanks(text, offset)?;
    let rest = &text[start..];
    let unclosed = |what| SyntaxError::new(start..start + 1, format!("{what} is never closed"));
    let whole = |kind, length: usize| (kind, rest[..length].to_owned(), length);
    let (kind, text, length) = match (rest.as_bytes(), number_length(rest)) {
        ([], _) => return Ok(Token { kind: Kind::End, text: String::new(), span: offset..offset }),
        ([b'"', ..], _) => quoted(rest).ok_or_else(|| unclosed("this quotation mark"))?,
        ([b'<', ..], _) => html(rest).ok_or_else(|| unclosed("this `<`"))?,
        ([b'-', b'>' | b'-', ..], _) => whole(Kind::Mark, 2),
        (_, 0) => match name_length(rest) {
            0 => whole(Kind::Mark, 1),
            length => match KEYWORDS.iter().find(|word| word.eq_ignore_ascii_case(&rest[..length]))
            {
                Some(&keyword) => (Kind::Mark, keyword.to_owned(), length),
                None => whole(Kind::Plain, length),
            },
        },
        (_, digits) => match name_length(&rest[digits..]) {
            0 => whole(Kind::Plain, digits),
            letters => whole(Kind::Glued, digits + letters),
        },
    };
    Ok(Token { kind, text, span: start..start + length })
}

fn skip_blanks(text: &str, mut at: usize) -> Parsed<usize> {
    loop {
        let rest = text[at..].trim_start_matches(is_blank);
        at = text.len() - rest.len();
        at += match rest.as_bytes() {
            [b'#', ..] | [b'/', b'/', ..] => rest.find('\n').unwrap_or(rest.len()),
            [b'/', b'*', ..] => {
                let unclosed =
                    || SyntaxError::new(at..at + 2, "this comment is never closed with `*/`");
                4 + rest[2..].find("*/").ok_or_else(unclosed)?
            }
            _ => return Ok(at),
        };
    }
}

fn name_length(text: &str) -> usize {
    let is_letter =
        |c: char| c == '_' || c.is_ascii_alphanumeric() || !(c.is_ascii() || is_blank(c));
    text.find(|character| !is_letter(character)).unwrap_or(text.len())
}

/// `-1`, `2.`, `.5` and `2.5` are numbers.
fn number_length(text: &str) -> usize {
    let digits = |from: usize| text[from..].bytes().take_while(u8::is_ascii_digit).count();
    let sign = usize::from(text.starts_with('-'));
    let whole = digits(sign);
    let point = usize::from(text[sign + whole..].starts_with('.'));
    let fraction = digits(sign + whole + point);
    if whole + fraction == 0 { 0 } else { sign + whole + point + fraction }
}

fn quoted(rest: &str) -> Option<(Kind, String, usize)> {
    let mut text = String::new();
    let mut characters = rest.char_indices().skip(1);
    loop {
        match characters.next()? {
            (at, '"') => return Some((Kind::Quoted, text, at + 1)),
            (_, '\\') => match characters.next()?.1 {
                '"' => text.push('"'),
                '\n' => {}
                escaped => text.extend(['\\', escaped]),
            },
            (_, plain) => text.push(plain),
        }
    }
}

fn html(rest: &str) -> Option<(Kind, String, usize)> {
    let mut depth = 0;
    let end = rest.bytes().position(|byte| {
        depth += i32::from(byte == b'<') - i32::from(byte == b'>');
        depth == 0
    })?;
    Some((Kind::Html, rest[1..end].to_owned(), end + 1))
}
