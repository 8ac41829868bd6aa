//! A file whose game is over words, for all that needs its automata.

mod answers;
mod lines;
mod rules;
mod strategy;
mod turns;

use std::ops::Deref;
use std::sync::Arc;

pub use answers::named;
pub use rules::Alternative;

use super::game_file::GameFile;
use crate::arena::Arena;
use crate::words::Game;

#[derive(Clone, Copy)]
pub struct WordFile<'a> {
    file: &'a GameFile,
    pub game: &'a Arc<Game>,
}

impl GameFile {
    pub fn words(&self) -> Option<WordFile<'_>> {
        let Arena::Words(game) = &self.arena else { return None };
        Some(WordFile { file: self, game })
    }
}

impl Deref for WordFile<'_> {
    type Target = GameFile;

    fn deref(&self) -> &GameFile {
        self.file
    }
}
