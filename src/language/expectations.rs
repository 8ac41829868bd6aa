//! A game's own tests: `expect won;`, `expect reachable EXPR;` and their opposites.

use super::error::{Parsed, Span};
use super::expression::Expression;
use super::parser::Parser;
use crate::automata::Nfa;

/// A claim about positions `S`, which are an expression until the whole file is read.
#[derive(Clone, Debug)]
pub struct Expectation<S = Nfa> {
    pub claim: Claim<S>,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum Claim<S> {
    Won,
    Lost,
    /// Some play reaches one of these, whoever chooses the moves.
    Reachable(S),
    Unreachable(S),
}

impl Parser<'_> {
    /// What follows the word `expect`.
    pub fn expectation(&mut self) -> Parsed<Expectation<Expression>> {
        let start = self.token.start;
        let claim = if self.eat("won")? {
            Claim::Won
        } else if self.eat("lost")? {
            Claim::Lost
        } else if self.eat("reachable")? {
            Claim::Reachable(self.expression()?)
        } else if self.eat("unreachable")? {
            Claim::Unreachable(self.expression()?)
        } else {
            return Err(self.expected("`won`, `lost`, `reachable` or `unreachable`"));
        };
        Ok(Expectation { claim, span: self.since(start) })
    }
}

impl<S> Expectation<S> {
    pub fn map<T>(self, convert: impl FnOnce(S) -> T) -> Expectation<T> {
        let claim = match self.claim {
            Claim::Won => Claim::Won,
            Claim::Lost => Claim::Lost,
            Claim::Reachable(set) => Claim::Reachable(convert(set)),
            Claim::Unreachable(set) => Claim::Unreachable(convert(set)),
        };
        Expectation { claim, span: self.span }
    }
}
