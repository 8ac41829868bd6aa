//! A set of a game's words in a file of its own: one block, one definition, or a DOT graph.

use super::error::SyntaxError;
use super::lexer::Kind;
use super::parser::Parsed;
use super::{GameFile, ReadError, Source, dot, limits};
use crate::automata::{Budget, Dfa};

impl GameFile {
    /// The minimal automaton of the set in `source`.
    pub fn read_set(&self, source: &Source, budget: &Budget) -> Result<Dfa, ReadError> {
        self.parse_set(source, budget).map_err(|error| source.refuse(&error))
    }

    fn parse_set(&self, source: &Source, budget: &Budget) -> Parsed<Dfa> {
        let (symbols, budget) = (self.notation.alphabet.len(), limits::budget(budget));
        if dot::is_dot(&source.text) {
            let language = dot::read(&source.text, &self.notation, &budget)?;
            return Dfa::minimal(&language, symbols, &budget)
                .map_err(|limit| SyntaxError::too_large(0..0, limit));
        }
        let mut parser = self.parser(&source.text)?;
        let head = parser.token.span();
        let too_large = |limit| SyntaxError::too_large(head.clone(), limit);
        if parser.token.kind != Kind::Name || source.is_session() {
            let error = SyntaxError::new(head, "this file holds no set of words");
            return Err(error.help("a set is one block, `Winning = EXPRESSION;`, or a DOT graph"));
        }
        parser.advance()?;
        let language = if parser.eat("=")? {
            self.compiler(&source.text, &[], &budget).language(&parser.expression()?)?
        } else {
            let block =
                parser.block(false, &mut |name| self.notation.symbol(name.text, name.span()))?;
            block.build(symbols, |pair, _| pair.read, &budget).map_err(too_large)?
        };
        parser.eat(";")?;
        if !parser.at_end() {
            return Err(parser
                .expected("the end of the file")
                .help("a set is a single automaton; is this a whole game?"));
        }
        Dfa::minimal(&language, symbols, &budget).map_err(too_large)
    }
}
