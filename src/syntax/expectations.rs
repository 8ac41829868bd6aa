//! A game's own tests: `expect won;`, `expect reachable EXPR;` and their opposites.

use super::GameFile;
use super::compile::Compiler;
use super::error::Span;
use super::expression::Expression;
use super::parser::{Parsed, Parser};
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

impl GameFile {
    /// For each `expect won` or `expect lost`, whether it is the first kind, and its place.
    pub fn expected_verdicts(&self) -> impl Iterator<Item = (bool, &Span)> {
        self.scope.expectations.iter().filter_map(|expectation| match expectation.claim {
            Claim::Won => Some((true, &expectation.span)),
            Claim::Lost => Some((false, &expectation.span)),
            _ => None,
        })
    }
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

impl Compiler<'_> {
    pub fn expectation(&self, written: &Expectation<Expression>) -> Parsed<Expectation> {
        let claim = match &written.claim {
            Claim::Won => Claim::Won,
            Claim::Lost => Claim::Lost,
            Claim::Reachable(words) => Claim::Reachable(self.language(words)?),
            Claim::Unreachable(words) => Claim::Unreachable(self.language(words)?),
        };
        Ok(Expectation { claim, span: written.span.clone() })
    }
}
