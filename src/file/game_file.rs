//! A game together with the text that it came from.

use std::sync::{Arc, OnceLock};

use super::source::Source;
use crate::arena::Arena;
use crate::automata::{Nfa, Pair};
use crate::budget::Budget;
use crate::game::{DeadEnds, Player};
use crate::language::{
    Allowed, Block, Board, Body, Claim, Compiler, Definition, Expectation, Expression, Meanings,
    Mentions, Notation, Parsed, Parser, Part, Remark, Scope, Span, Value, line_at,
};
use crate::limits;

#[derive(Debug)]
pub struct GameFile {
    pub source: Source,
    pub arena: Arena,

    pub notation: Notation,
    pub board: Option<Board>,
    /// By symbol. Columns that are never written have none.
    pub mentions: Vec<Mentions>,
    /// In the file's order.
    pub remarks: Vec<Remark>,
    pub expectations: Vec<Expectation>,
    pub allowed: Allowed,
    pub(super) scope: Arc<Scope>,
    /// `Transition` with the line of each edge, if it is a block.
    pub(super) lined_moves: OnceLock<Option<Nfa<(Pair, u32)>>>,
    /// Of the definitions of a game over numbers.
    pub(super) meanings: Meanings,
}

impl GameFile {
    pub fn part(&self, part: Part) -> &Value {
        value_of(&self.scope, part)
    }

    /// The part as it was written, if that was as a block.
    pub fn block(&self, part: Part) -> Option<&Block> {
        match &self.definition(part).body {
            Body::Block(block) => Some(block),
            _ => None,
        }
    }

    /// Where a part is defined; nowhere for the players of a one-player game.
    pub fn line_of(&self, part: Part) -> Option<usize> {
        match self.definition(part) {
            Definition { body: Body::Implied, .. } if part == Part::Transition => {
                self.line_of_rule(self.scope.rules.first()?)
            }
            Definition { body: Body::Implied, .. } => None,
            definition => Some(self.line_at(definition.name.start)),
        }
    }

    /// A piece of the text, on one line.
    pub fn excerpt(&self, span: &Span) -> String {
        let lines = self.source.text[span.clone()].lines();
        let code =
            lines.flat_map(|line| line.split("//").next().unwrap_or(line).split_whitespace());
        code.collect::<Vec<_>>().join(" ")
    }

    pub fn line_at(&self, offset: usize) -> usize {
        line_at(&self.source.text, offset)
    }

    /// Whether a part is written as `[]`, and so is empty on purpose.
    pub fn is_written_empty(&self, part: Part) -> bool {
        matches!(&self.definition(part).body, Body::Expression(body) if body.is_nothing())
    }

    pub fn is_one_player(&self) -> bool {
        matches!(self.definition(Part::Player0).body, Body::Implied)
            && !self.arena.takes_part(Player::Zero)
    }

    /// The parts, the `let` names and the rules.
    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.scope.names()
    }

    /// Compiles a language over the game's names and some `extra` ones.
    pub fn evaluate(&self, text: &str, extra: &[(&str, Nfa)], budget: &Budget) -> Parsed<Nfa> {
        let expression = self.whole_expression(text)?;
        self.compiler(text, extra, &limits::budget(budget)).language(&expression)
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

    pub(super) fn definition(&self, part: Part) -> &Definition {
        &self.scope.definitions[part.name()]
    }
}

pub fn value_of(scope: &Scope, part: Part) -> &Value {
    scope.definitions[part.name()].value.get().expect("every part is compiled with its file")
}

/// A comment for the one thing that the text of a game cannot say.
pub(super) fn reopening_note(arena: &Arena) -> &'static str {
    let needs_flag = arena.aim().is_some() && arena.dead_ends() == DeadEnds::Safe;
    if needs_flag { "// Open this game with `--dead-ends safe`.\n" } else { "" }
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

impl GameFile {
    /// The five that every game has, and then its `Goal` or `Recur`.
    pub fn parts(&self) -> Vec<Part> {
        self.scope.parts().collect()
    }
}
