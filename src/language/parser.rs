//! The cursor over tokens that every grammar shares.

use super::error::{Parsed, Span, SyntaxError, quoted};
use super::lexer::{Kind, Lexer, Token};
use crate::budget::recurse;
use crate::limits;

pub struct Parser<'a> {
    lexer: Lexer<'a>,
    pub token: Token<'a>,
    /// Where the token before this one ends.
    pub end: usize,
    end_line: u32,
    parentheses: usize,
    /// The operators that the part at hand lies under.
    depth: usize,
    /// Whether the words of a step are keywords. Elsewhere they may be symbols.
    pub has_processes: bool,
    /// Whether `when` is an operator. Elsewhere it may be a symbol.
    pub has_guards: bool,
}

impl<'a> Parser<'a> {
    pub fn new(text: &'a str) -> Parsed<Self> {
        let mut lexer = Lexer::new(text);
        Ok(Parser {
            token: lexer.next()?,
            lexer,
            end: 0,
            end_line: 1,
            parentheses: 0,
            depth: 0,
            has_processes: false,
            has_guards: false,
        })
    }

    pub fn advance(&mut self) -> Parsed<Token<'a>> {
        (self.end, self.end_line) = (self.token.span().end, self.token.line);
        Ok(std::mem::replace(&mut self.token, self.lexer.next()?))
    }

    pub fn at(&self, text: &str) -> bool {
        self.token.text == text
    }

    pub fn at_end(&self) -> bool {
        self.token.kind == Kind::End
    }

    /// The text of the token after this one.
    pub fn following(&self) -> &'a str {
        self.lexer.clone().next().map_or("", |token| token.text)
    }

    /// Whether a definition starts here, so that a missing `;` before it is reported as such.
    pub fn at_definition(&self) -> bool {
        let mut lexer = self.lexer;
        let mut next = || lexer.next().map_or("", |token| token.text);
        self.at("let") || next() == "=" || (self.at("rule") && next() == "=")
    }

    pub fn eat(&mut self, text: &str) -> Parsed<bool> {
        Ok(self.at(text) && self.advance().map(|_| true)?)
    }

    pub fn expect(&mut self, text: &str) -> Parsed<()> {
        if self.eat(text)? {
            return Ok(());
        }
        let mut error = self.expected(&format!("`{text}`"));
        if self.token.line > self.end_line {
            // What is missing belongs at the end of the earlier line.
            error.span = self.end..self.end;
        }
        Err(error)
    }

    pub fn take(&mut self, kind: Kind, what: &str) -> Parsed<Token<'a>> {
        if self.token.kind == kind { self.advance() } else { Err(self.expected(what)) }
    }

    pub fn name(&mut self, what: &str) -> Parsed<Token<'a>> {
        self.take(Kind::Name, what)
    }

    /// One or more names, with commas between them.
    pub fn names(&mut self, what: &str) -> Parsed<Vec<Token<'a>>> {
        self.list(|parser| parser.name(what))
    }

    /// The same, where a name may stand in quotes.
    pub fn names_or_quoted(&mut self, what: &str) -> Parsed<Vec<Token<'a>>> {
        self.list(|parser| match parser.token.kind {
            Kind::Quoted => parser.advance(),
            _ => parser.name(what),
        })
    }

    fn list(&mut self, name: impl Fn(&mut Self) -> Parsed<Token<'a>>) -> Parsed<Vec<Token<'a>>> {
        let mut names = vec![name(self)?];
        while self.eat(",")? {
            names.push(name(self)?);
        }
        if self.token.kind == Kind::Name
            && self.token.line == self.end_line
            && !self.at_definition()
        {
            return Err(self.expected("`,`").help("the names of a list have commas between them"));
        }
        Ok(names)
    }

    pub fn expected(&self, what: &str) -> SyntaxError {
        match self.token.kind {
            Kind::End => SyntaxError::new(
                self.end..self.end,
                format!("expected {what}, but the text ends here"),
            ),
            _ => SyntaxError {
                help: likely_slip(what, self.token.text).map(str::to_owned),
                ..SyntaxError::new(
                    self.token.span(),
                    format!("expected {what}, found {}", quoted(self.token.text)),
                )
            },
        }
    }

    /// From `start` to the end of the last token taken.
    pub fn since(&self, start: usize) -> Span {
        start..self.end.max(start)
    }

    /// Parses what follows a `(`, and the `)`.
    pub fn enclosed<T>(&mut self, parse: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        self.parentheses += 1;
        self.admit(self.parentheses)?;
        let part = recurse(|| parse(self))?;
        self.parentheses -= 1;
        self.expect(")").map(|()| part)
    }

    /// Parses the operand of an operator.
    pub fn nested<T>(&mut self, parse: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        let depth = self.depth;
        self.deepen()?;
        let part = recurse(|| parse(self));
        self.depth = depth;
        part
    }

    /// Counts a level that lasts to the end of the enclosing [`Self::nested`].
    pub fn deepen(&mut self) -> Parsed<()> {
        self.depth += 1;
        self.admit(self.depth)
    }

    fn admit(&self, levels: usize) -> Parsed<()> {
        if levels > limits::NESTING {
            let message =
                format!("this is nested deeper than the limit of {} levels", limits::NESTING);
            return Err(SyntaxError::new(self.token.span(), message));
        }
        Ok(())
    }

    /// Parses a part whose levels do not count against what follows it.
    pub fn level<T>(&mut self, parse: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        let depth = self.depth;
        let part = parse(self);
        self.depth = depth;
        part
    }
}

/// What a habit from another language may have been meant as.
fn likely_slip(expected: &str, found: &str) -> Option<&'static str> {
    Some(match (expected, found) {
        (_, "#") => "a comment starts with `//`",
        ("`;`", "->") => "in an expression, `a/b` reads a and writes b",
        ("`then`", "&" | "|") | ("`]]`", "&" | "|") => {
            "a formula joins conditions with `and` and `or`"
        }
        ("`]]`", "%") => "a remainder is written `x mod 2`",
        ("a number, a variable or `(`", "!") => "a formula negates with `not`",
        ("a symbol or `]`", "=" | "==" | "!=" | "<" | "<=" | ">" | ">=" | "+" | "'") => {
            "a formula stands in double brackets, as in `[[ x < 3 ]]`"
        }
        _ => return None,
    })
}
