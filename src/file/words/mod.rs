//! A file whose game is over words, for all that needs its automata.

mod answers;
mod checks;
mod lines;
mod opening;
mod rules;
mod strategy;
mod texts;
mod turns;

use std::ops::Deref;
use std::sync::{Arc, OnceLock};

pub use answers::named;

use super::{Contents, Dialect, GameFile, Phrasebook, Strategies};
use crate::automata::{Nfa, Pair};
use crate::budget::Budget;
use crate::language::{Expectation, Parsed, Part, Scope, Value};
use crate::limits;
use crate::words::Game;

const PHRASEBOOK: Phrasebook = Phrasebook {
    game: "a game over words",
    position: "word",
    for_all: "at every size",
    whatever: "of any size",
    uncounted_moves: "Countless moves",
    uncounted_rest: "countless more",
    good_move: "A best move",
    disorder: ["the order puts ", " below itself"],
};

#[derive(Debug)]
struct Compiled {
    game: Arc<Game>,
    expectations: Vec<Expectation>,
    /// `Transition` with the line of each edge, if it is a block.
    lined_moves: OnceLock<Option<Nfa<(Pair, u32)>>>,
}

#[derive(Clone, Copy)]
pub struct WordFile<'a> {
    file: &'a GameFile,
    contents: &'a Compiled,
    pub game: &'a Arc<Game>,
}

impl Contents for Compiled {
    fn dialect<'a>(&'a self, file: &'a GameFile) -> Box<dyn Dialect + 'a> {
        Box::new(WordFile { file, contents: self, game: &self.game })
    }
}

impl Dialect for WordFile<'_> {
    fn phrasebook(&self) -> &'static Phrasebook {
        &PHRASEBOOK
    }

    fn strategies(&self) -> Option<&dyn Strategies> {
        Some(self)
    }
}

impl GameFile {
    pub fn words(&self) -> Option<WordFile<'_>> {
        let contents: &Compiled = self.contents()?;
        Some(WordFile { file: self, contents, game: &contents.game })
    }

    pub fn part(&self, part: Part) -> &Value {
        value_of(&self.scope, part)
    }

    /// Compiles a language over the game's names and some `extra` ones.
    pub fn evaluate(&self, text: &str, extra: &[(&str, Nfa)], budget: &Budget) -> Parsed<Nfa> {
        let expression = self.whole_expression(text)?;
        self.compiler(text, extra, &limits::budget(budget)).language(&expression)
    }
}

impl Deref for WordFile<'_> {
    type Target = GameFile;

    fn deref(&self) -> &GameFile {
        self.file
    }
}

fn value_of(scope: &Scope, part: Part) -> &Value {
    scope.definitions[part.name()].value.get().expect("every part is compiled with its file")
}
