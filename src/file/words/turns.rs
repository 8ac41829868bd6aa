//! The symbol for the turn, which a file of SLRP leaves out of its words.

use crate::automata::{Symbol, Word};
use crate::file::game_file::GameFile;
use crate::game::{Defeat, Ending};

impl GameFile {
    /// The word that shows a game to be lost: the initial one. For SLRP it is a word of the file's
    /// own symbols, from which `P1` moves and `P2` cannot force `F` even with luck.
    pub fn lost_word(&self, defeat: &Defeat) -> Word {
        let Some(turn) = self.scope.objective.first_turn else { return defeat.start.clone() };
        let words: Vec<_> = defeat.positions().collect();
        let hopeless = match defeat.ending {
            _ if self.scope.objective.chance.is_none() => 0,
            Ending::Loop { back_to } => back_to,
            _ => words.len().saturating_sub(2),
        };
        let own = words[hopeless..].iter().find_map(|word| word.strip_prefix(&[turn]));
        own.unwrap_or(&defeat.start).to_vec()
    }

    /// A position as a person typed it. In a file of SLRP, `P1` is to move unless the word says so.
    pub fn with_turn(&self, word: Word) -> Word {
        let is_turn =
            |turn: Symbol| word.first().is_some_and(|first| first.index() <= turn.index() + 1);
        match self.scope.objective.first_turn {
            Some(turn) if !is_turn(turn) => [&[turn], &word[..]].concat(),
            _ => word,
        }
    }
}
