//! Tokens, for every text that winset reads.

use std::borrow::Cow;

use super::error::{Span, SyntaxError};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// A run of letters, digits and `_`.
    Name,
    /// In double quotes.
    Quoted,
    /// Punctuation, or any other single character.
    Mark,
    End,
}

#[derive(Clone, Copy, Debug)]
pub struct Token<'a> {
    pub kind: Kind,
    pub text: &'a str,
    pub start: usize,
    pub line: u32,
}

#[derive(Clone, Copy)]
pub struct Lexer<'a> {
    text: &'a str,
    at: usize,
    line: u32,
}

impl Token<'_> {
    pub fn span(&self) -> Span {
        self.start..self.start + self.text.len()
    }

    pub fn unquoted(&self) -> String {
        unquoted(self.text).into_owned()
    }
}

/// What stands between the quotes, with `\"`, `\\` and `\n` resolved; or else the text.
pub fn unquoted(text: &str) -> Cow<'_, str> {
    let Some(inner) = text.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')) else {
        return text.into();
    };
    let mut characters = inner.chars();
    let next = || match characters.next()? {
        '\\' => characters.next().map(|escaped| if escaped == 'n' { '\n' } else { escaped }),
        plain => Some(plain),
    };
    std::iter::from_fn(next).collect()
}

pub fn is_name_character(character: char) -> bool {
    character == '_' || character.is_alphanumeric()
}

impl<'a> Lexer<'a> {
    pub fn new(text: &'a str) -> Self {
        Lexer { text, at: 0, line: 1 }
    }

    pub fn next(&mut self) -> Result<Token<'a>, SyntaxError> {
        self.skip_blanks()?;
        let (start, line) = (self.at, self.line);
        let rest = &self.text[start..];
        let (kind, length) = match rest.as_bytes() {
            [] => (Kind::End, 0),
            [b'"', ..] => (Kind::Quoted, self.quoted_length()?),
            [b'-', b'>', ..]
            | [b'[', b'[', ..]
            | [b']', b']', ..]
            | [b'<' | b'>' | b'!' | b'=', b'=', ..] => (Kind::Mark, 2),
            _ => match name_length(rest) {
                0 => (Kind::Mark, rest.chars().next().map_or(0, char::len_utf8)),
                length => (if &rest[..length] == "ε" { Kind::Mark } else { Kind::Name }, length),
            },
        };
        self.at += length;
        Ok(Token { kind, text: &rest[..length], start, line })
    }

    fn skip_blanks(&mut self) -> Result<(), SyntaxError> {
        loop {
            let rest = &self.text[self.at..];
            self.at += match rest.as_bytes() {
                [b' ', ..] => 1,
                [b'\n', ..] => {
                    self.line += 1;
                    1
                }
                [b'/', b'/', ..] => rest.find('\n').unwrap_or(rest.len()),
                [b'/', b'*', ..] => {
                    let unclosed = || {
                        SyntaxError::new(
                            self.at..self.at + 2,
                            "this comment is never closed with `*/`",
                        )
                    };
                    let length = 4 + rest[2..].find("*/").ok_or_else(unclosed)?;
                    self.line += rest[..length].matches('\n').count() as u32;
                    length
                }
                [b'!'..=b'~', ..] => return Ok(()),
                _ => match rest.chars().next() {
                    Some(blank) if is_blank(blank) => blank.len_utf8(),
                    _ => return Ok(()),
                },
            };
        }
    }

    fn quoted_length(&self) -> Result<usize, SyntaxError> {
        let mut bytes = self.text.as_bytes()[self.at..]
            .iter()
            .take_while(|&&byte| byte != b'\n')
            .enumerate()
            .skip(1);
        while let Some((at, byte)) = bytes.next() {
            match byte {
                b'"' => return Ok(at + 1),
                b'\\' => drop(bytes.next()),
                _ => {}
            }
        }
        Err(SyntaxError::new(self.at..self.at + 1, "this quotation mark is never closed"))
    }
}

/// White space, with what editors leave unseen: zero-width spaces and the DOS end-of-file mark.
pub fn is_blank(character: char) -> bool {
    character.is_whitespace() || matches!(character, '\u{200b}' | '\u{feff}' | '\u{1a}')
}

fn name_length(text: &str) -> usize {
    let ascii =
        text.bytes().take_while(|byte| byte.is_ascii_alphanumeric() || *byte == b'_').count();
    if text.as_bytes().get(ascii).is_none_or(u8::is_ascii) {
        return ascii;
    }
    text.find(|character| !is_name_character(character)).unwrap_or(text.len())
}
