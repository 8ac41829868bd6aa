//! Parsing a text that stands beside a game, such as a set.

use super::error::Parsed;
use super::expression::Expression;
use super::notation::Notation;
use super::parser::Parser;
use super::scope::Scope;

impl<'a> Parser<'a> {
    /// For a text beside a file, such as a set, with the keywords that the game leaves free.
    pub fn beside(text: &'a str, notation: &Notation, scope: &Scope) -> Parsed<Self> {
        let mut parser = Parser::new(text)?;
        parser.has_processes = notation.processes.is_some();
        parser.has_guards =
            notation.alphabet.get("when").is_none() && !scope.definitions.contains_key("when");
        Ok(parser)
    }

    pub fn whole_expression(&mut self) -> Parsed<Expression> {
        let expression = self.expression()?;
        if !self.at_end() {
            return Err(self.expected("an operator or the end of the expression"));
        }
        Ok(expression)
    }
}
