//! The symbol for the turn, which a file of SLRP leaves out of its words.

use crate::arena::Position;
use crate::automata::Symbol;
use crate::file::GameFile;
use crate::game::{Defeat, Ending};

impl GameFile {
    /// The word that shows a game to be lost: the initial one. For SLRP it is a word of the file's
    /// own symbols, from which `P1` moves and `P2` cannot force `F` even with luck.
    pub fn lost_word(&self, defeat: &Defeat<Position>) -> Position {
        let Some(turn) = self.scope.objective.first_turn else { return defeat.start.clone() };
        let words: Vec<_> = defeat.positions().collect();
        let hopeless = match defeat.ending {
            _ if self.scope.objective.chance.is_none() => 0,
            Ending::Loop { back_to } => back_to,
            _ => words.len().saturating_sub(2),
        };
        let own = words[hopeless..].iter().find_map(|word| word.as_word()?.strip_prefix(&[turn]));
        own.map_or_else(|| defeat.start.clone(), Position::from)
    }

    /// A position as a person typed it. In a file of SLRP, `P1` is to move unless the word says so.
    pub fn with_turn(&self, position: Position) -> Position {
        let Some(word) = position.as_word() else { return position };
        let is_turn =
            |turn: Symbol| word.first().is_some_and(|first| first.index() <= turn.index() + 1);
        match self.scope.objective.first_turn {
            Some(turn) if !is_turn(turn) => [&[turn], word].concat().into(),
            _ => position,
        }
    }
}
