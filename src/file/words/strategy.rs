//! A controller in a file of its own: `Strategy = RELATION;`, or a block of that name.

use super::WordFile;
use crate::automata::Transducer;
use crate::budget::Budget;
use crate::file::source::{ReadError, Source};
use crate::language::{self, Parsed, SyntaxError};
use crate::limits;

const NAME: &str = "Strategy";

impl WordFile<'_> {
    /// Whether a file holds a strategy, and not a set. A set may be a block of any name, so a block
    /// must also rewrite something, or have no edge at all.
    pub fn is_strategy(&self, source: &Source) -> bool {
        let Ok(mut parser) = self.parser(&source.text) else { return false };
        if !parser.token.text.eq_ignore_ascii_case(NAME) {
            return false;
        }
        let is_expression = parser.following() == "=";
        let tokens = std::iter::from_fn(|| parser.advance().ok().filter(|it| !it.text.is_empty()));
        let mut marks = tokens.map(|token| token.text).filter(|text| ["->", "/"].contains(text));
        is_expression || marks.next().is_none() || marks.any(|mark| mark == "/")
    }

    pub fn read_strategy(&self, source: &Source, budget: &Budget) -> Result<Transducer, ReadError> {
        self.parse_strategy(source, &limits::budget(budget)).map_err(|error| source.refuse(&error))
    }

    fn parse_strategy(&self, source: &Source, budget: &Budget) -> Parsed<Transducer> {
        let mut parser = self.parser(&source.text)?;
        let (head, compiler) = (parser.token.span(), self.compiler(&source.text, &[], budget));
        if !parser.token.text.eq_ignore_ascii_case(NAME) {
            let error = SyntaxError::new(head, "this file holds no strategy");
            return Err(error.help("a strategy is `Strategy = RELATION;`"));
        }
        if self.game.objective.is_some() {
            let error = SyntaxError::new(head, "a strategy can be checked only in a safety game");
            return Err(error.help("under `Goal` or `Recur`, `verify` takes a set and a measure"));
        }
        parser.advance()?;
        let relation = if parser.eat("=")? {
            compiler.relation(&parser.expression()?)?
        } else {
            let block = parser.block(true, &mut |name| compiler.symbol(&name.span()))?;
            let moves = block.build(self.notation.alphabet.len(), |pair, _| pair, budget);
            moves.map_err(|limit| SyntaxError::too_large(head, limit))?
        };
        parser.eat(";")?;
        if !parser.at_end() {
            return Err(parser.expected("the end of the file").help("a file holds one strategy"));
        }
        Ok(compiler
            .without_idle_blanks(language::Value::Relation(relation))
            .as_relation()
            .into_owned())
    }
}
