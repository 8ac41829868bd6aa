//! A file whose game is over numbers, for all that needs its formulas.

mod answers;
mod checks;
mod measure;
mod opening;
mod rules;
mod texts;
mod write;

use std::ops::Deref;
use std::sync::Arc;

pub use write::definition;

use super::{Contents, Dialect, Formulas, GameFile, Phrasebook};
use crate::budget::Budget;
use crate::language::{Meanings, NumberCompiler, Part};
use crate::numbers::{Game, Region, Space};

const PHRASEBOOK: Phrasebook = Phrasebook {
    game: "a game over numbers",
    position: "position",
    for_all: "for all values",
    whatever: "at all",
    uncounted_moves: "Moves",
    uncounted_rest: "more",
    // It lowers a measure, which need not be the shortest way.
    good_move: "A winning move",
    disorder: ["around ", " the measure, or the number of chance's moves, has no bound"],
};

#[derive(Debug)]
struct Compiled {
    game: Arc<Game>,
    /// Of the file's definitions.
    meanings: Meanings,
}

#[derive(Clone, Copy)]
pub struct NumberFile<'a> {
    file: &'a GameFile,
    contents: &'a Compiled,
    pub game: &'a Arc<Game>,
}

impl Contents for Compiled {
    fn dialect<'a>(&'a self, file: &'a GameFile) -> Box<dyn Dialect + 'a> {
        Box::new(NumberFile { file, contents: self, game: &self.game })
    }
}

impl Dialect for NumberFile<'_> {
    fn phrasebook(&self) -> &'static Phrasebook {
        &PHRASEBOOK
    }

    fn formulas(&self) -> Option<&dyn Formulas> {
        Some(self)
    }
}

impl GameFile {
    pub fn numbers(&self) -> Option<NumberFile<'_>> {
        let contents: &Compiled = self.contents()?;
        Some(NumberFile { file: self, contents, game: &contents.game })
    }
}

/// In the order that [`Game::new`] takes them.
const SETS: [Part; 4] = [Part::Initial, Part::Bad, Part::Player0, Part::Player1];

impl<'a> NumberFile<'a> {
    pub fn space(&self) -> &'a Space {
        &self.game.space
    }

    /// `None` for `Transition`.
    pub fn region(&self, part: Part) -> Option<&'a Region> {
        let Game { initial, bad, player0, player1, objective, .. } = &**self.game;
        if let Part::Objective(_) = part {
            return objective.as_ref().map(|objective| &objective.set);
        }
        SETS.iter()
            .zip([initial, bad, player0, player1])
            .find(|(set, _)| **set == part)
            .map(|found| found.1)
    }

    fn compiler<'c>(&'c self, text: &'c str, budget: &'c Budget) -> NumberCompiler<'c> {
        let base = self.file.compiler(text, &[], budget);
        NumberCompiler {
            base,
            space: self.space(),
            meanings: self.contents.meanings.clone().into(),
        }
    }
}

impl Deref for NumberFile<'_> {
    type Target = GameFile;

    fn deref(&self) -> &GameFile {
        self.file
    }
}
