//! Reading a text that stands beside a game, with the names that the game defines.

use super::GameFile;
use crate::automata::Nfa;
use crate::budget::Budget;
use crate::language::{Compiler, Expression, Parsed, Parser};

impl GameFile {
    /// The parts, the `let` names and the rules.
    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.scope.names()
    }

    pub(super) fn whole_expression(&self, text: &str) -> Parsed<Expression> {
        self.parser(text)?.whole_expression()
    }

    pub(super) fn parser<'a>(&self, text: &'a str) -> Parsed<Parser<'a>> {
        Parser::beside(text, &self.notation, &self.scope)
    }

    pub(super) fn compiler<'a>(
        &'a self,
        text: &'a str,
        extra: &'a [(&'a str, Nfa)],
        budget: &'a Budget,
    ) -> Compiler<'a> {
        Compiler { extra, ..Compiler::new(text, &self.notation, &self.scope, budget) }
    }
}
