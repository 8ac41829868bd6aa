//! A controller in a file of its own: `Strategy = RELATION;`, or a block of that name.

use std::sync::Arc;

use super::WordFile;
use crate::arena::words::{automaton, transducer, word};
use crate::arena::{Arena, Position, Proof, Relation};
use crate::automata::Transducer;
use crate::budget::{Budget, Limit};
use crate::file::Strategies;
use crate::file::source::{ReadError, Source};
use crate::game::{Target, Verdict};
use crate::language::{Parsed, SyntaxError, Value};
use crate::limits;
use crate::words::explain::check_controller;
use crate::words::solve::Finite;

const NAME: &str = "Strategy";

impl Strategies for WordFile<'_> {
    /// A set may be a block of any name, so a block
    /// must also rewrite something, or have no edge at all.
    fn is_strategy(&self, source: &Source) -> bool {
        let Ok(mut parser) = self.parser(&source.text) else { return false };
        if !parser.token.text.eq_ignore_ascii_case(NAME) {
            return false;
        }
        let is_expression = parser.following() == "=";
        let tokens = std::iter::from_fn(|| parser.advance().ok().filter(|it| !it.text.is_empty()));
        let mut marks = tokens.map(|token| token.text).filter(|text| ["->", "/"].contains(text));
        is_expression || marks.next().is_none() || marks.any(|mark| mark == "/")
    }

    fn read_strategy(&self, source: &Source, budget: &Budget) -> Result<Relation, ReadError> {
        let moves = self.parse_strategy(source, &limits::budget(budget));
        moves.map(Relation::Transducer).map_err(|error| source.refuse(&error))
    }

    fn check_strategy(&self, moves: &Relation, budget: &Budget) -> Result<Verdict<Proof>, Limit> {
        Ok(check_controller(self.game, transducer(moves), budget)?
            .widened(|defeat| defeat.map(Position::Word)))
    }

    fn restricted_to(&self, moves: &Relation, budget: &Budget) -> Result<Arena, Limit> {
        Ok(Arena::Words(Arc::new(self.game.restricted_to(transducer(moves), budget)?)))
    }

    fn strategy(&self, proof: &Proof, budget: &Budget) -> Result<Option<Value>, Limit> {
        let (game, winning) = (proof.safety_game(self.game, budget)?, automaton(proof));
        let controller = game.controller(winning, budget)?;
        Ok(game.is_controller(&controller, winning, budget)?.then_some(Value::Relation(controller)))
    }

    fn counter_strategy(&self, lost: &Position, budget: &Budget) -> Result<Value, Limit> {
        let mut solver = Finite::new(Arc::clone(self.game));
        solver.counter_strategy(word(lost), Target::Reachable, budget).map(Value::Relation)
    }
}

impl WordFile<'_> {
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
        Ok(compiler.without_idle_blanks(Value::Relation(relation)).as_relation().into_owned())
    }
}
