//! A file whose game is over numbers, for all that needs its formulas.

mod checks;
mod measure;
mod opening;
mod rules;
mod write;

use std::ops::Deref;
use std::sync::Arc;

pub use write::definition;

use super::{Contents, Dialect, GameFile};
use crate::arena::{Measure, Set};
use crate::budget::Budget;
use crate::formats::smt;
use crate::language::{Meaning, Meanings, NumberCompiler, Parsed, Part, SyntaxError};
use crate::limits;
use crate::numbers::{Game, Proof, Region, Space};

#[derive(Debug)]
struct Formulas {
    game: Arc<Game>,
    /// Of the file's definitions.
    meanings: Meanings,
}

#[derive(Clone, Copy)]
pub struct NumberFile<'a> {
    file: &'a GameFile,
    contents: &'a Formulas,
    pub game: &'a Arc<Game>,
}

impl Contents for Formulas {
    fn dialect<'a>(&'a self, file: &'a GameFile) -> Box<dyn Dialect + 'a> {
        Box::new(NumberFile { file, contents: self, game: &self.game })
    }
}

impl Dialect for NumberFile<'_> {}

impl GameFile {
    pub fn numbers(&self) -> Option<NumberFile<'_>> {
        let contents: &Formulas = self.contents()?;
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

    /// Compiles a set over the game's names and some `extra` ones.
    pub fn evaluate(&self, text: &str, extra: &[(&str, &Set)], budget: &Budget) -> Parsed<Region> {
        let (expression, budget) = (self.whole_expression(text)?, limits::budget(budget));
        let compiler = self.compiler(text, &budget);
        for (name, region) in extra.iter().filter_map(|(name, set)| Some((*name, set.region()?))) {
            if !self.names().any(|own| own == name) {
                compiler.meanings.borrow_mut().insert(name.to_owned(), Meaning::of_region(region));
            }
        }
        compiler.region(&expression)
    }

    /// Reads `Winning = EXPRESSION;` with any `Measure = …;` before or after it, or SMT-LIB.
    pub(super) fn parse_proof(&self, text: &str, budget: &Budget) -> Parsed<Proof> {
        if smt::is_set(text) {
            return smt::read_proof(text, self.game, budget);
        }
        let (mut parser, budget) = (self.parser(text)?, limits::budget(budget));
        let before = self.measure_item(text, &mut parser, &budget)?;
        let head = parser.token.span();
        let is_strategy = parser.token.text.eq_ignore_ascii_case("Strategy");
        if parser.following() != "=" {
            return Err(SyntaxError::new(head, "this file holds no set over numbers")
                .help("such a set is `Winning = EXPRESSION;`, or SMT-LIB that defines `winning`"));
        }
        parser.name("a name").and_then(|_| parser.advance())?;
        let (compiler, expression) = (self.compiler(text, &budget), parser.expression()?);
        if is_strategy && compiler.meaning(&expression)?.is_relation {
            return Err(SyntaxError::new(
                head,
                "a strategy can be checked only in a game over words",
            )
            .help("over numbers, `verify` takes the winning set that it stays in"));
        }
        let set = compiler.region(&expression)?;
        parser.eat(";")?;
        let measure = match before {
            None => self.measure_item(text, &mut parser, &budget)?,
            given => given,
        };
        if !parser.at_end() {
            return Err(parser
                .expected("the end of the file")
                .help("a set is a single definition"));
        }
        let measure = measure.as_ref().and_then(Measure::numbers).cloned().unwrap_or_default();
        let mut proof = Proof { set, measure };
        self.game
            .complete_proof(&mut proof, &budget)
            .map_err(|limit| SyntaxError::too_large(head, limit))?;
        Ok(proof)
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
