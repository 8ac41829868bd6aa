//! From a source to a game, whatever its format.

use std::sync::Arc;

use super::kind::Kind;
use super::source::{ReadError, Source};
use super::{Contents, GameFile};
use crate::arena::Arena;
use crate::budget::Budget;
use crate::formats::{dodo, slrp};
use crate::game::DeadEnds;
use crate::language::{Items, Parsed, read_items};
use crate::limits;

impl GameFile {
    pub fn parse(
        source: &Source,
        dead_ends: DeadEnds,
        budget: &Budget,
    ) -> Result<GameFile, ReadError> {
        GameFile::compile(source, dead_ends, budget).map_err(|error| source.refuse(&error))
    }

    pub fn compile(source: &Source, dead_ends: DeadEnds, budget: &Budget) -> Parsed<GameFile> {
        let budget = limits::budget(budget);
        let items = match Kind::of(&source.text) {
            Kind::Language => read_items(&source.text)?,
            Kind::Smt => return GameFile::imported(source, dead_ends, &budget),
            Kind::Slrp => slrp::read(&source.text)?,
            Kind::Dodo => dodo::read_items(&source.text, source.chosen_property(), &budget)?,
        };
        match items.notation.space.clone() {
            Some(space) => GameFile::over_numbers(source, items, &space, dead_ends, &budget),
            None => GameFile::over_words(source, items, dead_ends, &budget),
        }
    }

    /// With nothing of what compiling adds to any arena.
    pub(super) fn assemble(
        source: &Source,
        arena: Arena,
        contents: Box<dyn Contents>,
        items: Items,
    ) -> GameFile {
        let Items { notation, scope, mentions, allowed, .. } = items;
        let (source, scope, board, remarks) = (source.clone(), Arc::new(scope), None, Vec::new());
        GameFile { source, arena, notation, board, mentions, remarks, allowed, scope, contents }
    }
}
