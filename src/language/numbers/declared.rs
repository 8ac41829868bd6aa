//! The declarations `int`, `real`, `bool` and `const`, and what they rule out.

use crate::automata::Alphabet;
use crate::language::error::{Parsed, Span, SyntaxError};
use crate::language::formula::FRACTIONS;
use crate::language::lexer::{Kind, Token};
use crate::language::parser::Parser;
use crate::language::scope::Scope;
use crate::limits;
use crate::linear::{Number, Sort};
use crate::numbers::{Space, Variable};

#[derive(Default)]
pub struct Declared {
    variables: Vec<Variable>,
    /// The keyword of the first declaration that only a game over words can have.
    pub for_words: Option<Span>,
    /// The first symbol that such a game cannot have, as it needs its quotes.
    pub odd_symbol: Option<Span>,
    /// The first constant that such a game cannot have.
    unnatural: Option<Span>,
}

impl Declared {
    pub fn has(&self, name: &str) -> bool {
        self.variables.iter().any(|variable| variable.name == name)
    }

    pub fn add(&mut self, keyword: Token, name: String, span: Span) -> Parsed<()> {
        if self.variables.len() == limits::NUMERIC_VARIABLES {
            let message = format!("a game has at most {} variables", limits::NUMERIC_VARIABLES);
            return Err(SyntaxError::new(span, message));
        }
        let sort = match keyword.text {
            "int" => Sort::Int,
            "real" => Sort::Real,
            _ => Sort::Bool,
        };
        self.variables.push(Variable { name, sort });
        Ok(())
    }

    /// Reads what follows `const NAME =` in `text`.
    pub fn constant(
        &mut self,
        name: String,
        parser: &mut Parser,
        text: &str,
        scope: &mut Scope,
    ) -> Parsed<()> {
        let start = parser.token.start;
        let digits = |parser: &mut Parser| match parser.token.kind {
            Kind::Name => parser.decimal().map(drop),
            _ => Err(parser.expected("a number")),
        };
        parser.eat("-").and_then(|_| digits(parser))?;
        if parser.eat("/")? {
            digits(parser)?;
        }
        let span = parser.since(start);
        let written: String = text[span.clone()].split_whitespace().collect();
        scope.exact_constants.insert(name.clone(), literal(&written, span.clone())?);
        match written.parse::<u64>() {
            Ok(natural) => drop(scope.constants.insert(name, natural.into())),
            Err(_) => drop(self.unnatural.get_or_insert(span)),
        }
        Ok(())
    }

    /// `None` for a game over words.
    pub fn space(self, symbols: &Alphabet, text: &str) -> Parsed<Option<Space>> {
        if self.variables.is_empty() {
            if let Some(span) = self.odd_symbol {
                return Err(SyntaxError::new(
                    span,
                    "a symbol of a word has only letters, digits and `_`",
                ));
            }
            let refusal = |span| SyntaxError::new(span, "expected a natural number below 2^64");
            return self.unnatural.map_or(Ok(None), |span| Err(refusal(span).help(FRACTIONS)));
        }
        if let Some(span) = self.for_words {
            let keyword = &text[span.clone()];
            let message = format!("`{keyword}` does not mix with `int`, `real` or `bool`");
            return Err(SyntaxError::new(span, message).help(match keyword {
                "nat" => "declare it with `int`, and keep it at 0 or more in the formulas",
                _ => "count the processes or the symbols in variables, or use only `nat`",
            }));
        }
        let mut places: Vec<_> = symbols.names().map(str::to_owned).collect();
        places.extend(places.is_empty().then(String::new));
        Ok(Some(Space { places, variables: self.variables }))
    }
}

/// A number as it is written: `12`, `-0.25` or `1/3`.
pub(super) fn literal(text: &str, span: Span) -> Parsed<Number> {
    if Number::is_too_long(text) {
        return Err(SyntaxError::too_many_digits(span));
    }
    Number::parse(text)
        .ok_or_else(|| SyntaxError::new(span, "expected a number such as `-2`, `0.5` or `1/3`"))
}
