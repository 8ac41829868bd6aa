//! Where the parts of a game stand in its text, and how they were written.

use super::GameFile;
use crate::game::Player;
use crate::language::{Block, Body, Claim, Definition, Part, Span, line_at};

impl GameFile {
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

    pub(super) fn definition(&self, part: Part) -> &Definition {
        &self.scope.definitions[part.name()]
    }
    /// For each `expect won` or `expect lost`, whether it is the first kind, and its place.
    pub fn expected_verdicts(&self) -> impl Iterator<Item = (bool, &Span)> {
        self.scope.expectations.iter().filter_map(|expectation| match expectation.claim {
            Claim::Won => Some((true, &expectation.span)),
            Claim::Lost => Some((false, &expectation.span)),
            _ => None,
        })
    }
    /// The five that every game has, and then its `Goal` or `Recur`.
    pub fn parts(&self) -> Vec<Part> {
        self.scope.parts().collect()
    }
}
