//! From the items of a text, or from an imported game, to a file over numbers.

use std::cell::RefCell;
use std::sync::Arc;

use super::{Compiled, SETS};
use crate::arena::Arena;
use crate::budget::Budget;
use crate::file::GameFile;
use crate::file::source::Source;
use crate::formats::smt;
use crate::game::{DeadEnds, Objective};
use crate::language::{
    Body, Compiler, Definition, Items, Meaning, Meanings, Notation, NumberCompiler, Parsed, Part,
    Role, SyntaxError, in_order,
};
use crate::numbers::{Game, Space};

impl GameFile {
    pub fn over_numbers(
        source: &Source,
        mut items: Items,
        space: &Space,
        dead_ends: DeadEnds,
        budget: &Budget,
    ) -> Parsed<GameFile> {
        let board = items.board.take();
        let base = Compiler::new(&source.text, &items.notation, &items.scope, budget);
        let compiler = NumberCompiler { base, space, meanings: RefCell::default() };
        for (key, definition) in items.scope.in_file_order() {
            compiler.definition(key, &definition.name)?;
        }
        compiler.expectations()?;
        let board = board.map(|board| compiler.base.board(board)).transpose()?;
        let (remarks, meanings) =
            (in_order(compiler.base.remarks.take()), compiler.meanings.take());
        let part = |part: Part| meanings[part.name()].clone();
        let sets = SETS.map(|set| part(set).region(space));
        let mut game =
            Game::new(space.clone(), sets, part(Part::Transition).edges(space), dead_ends);
        if let Some(aim) = items.scope.objective.aim {
            let goal = part(Part::Objective(aim));
            if goal.is_relation {
                let place = items.scope.definitions[aim.name()].name.clone();
                return Err(SyntaxError::new(place, "expected a set, but this is a relation"));
            }
            let by_chance = items.scope.objective.chance.is_some();
            game = game.pursuing(Objective { aim, set: goal.region(space), by_chance });
        }
        Ok(GameFile { board, remarks, ..GameFile::of_formulas(source, game, meanings, items) })
    }

    /// A game of DT-Synth's, or a reactive program game.
    pub fn imported(source: &Source, dead_ends: DeadEnds, budget: &Budget) -> Parsed<GameFile> {
        let mut game = smt::read_game(&source.text, budget)?;
        game.dead_ends = dead_ends;
        let sets = [&game.initial, &game.bad, &game.player0, &game.player1].map(Meaning::of_region);
        let moves = (Part::Transition, Meaning::of_edges(game.edges(), &game.space));
        let goal =
            game.objective.iter().map(|it| (Part::Objective(it.aim), Meaning::of_region(&it.set)));
        let (parts, aim) = (SETS.into_iter().zip(sets).chain([moves]).chain(goal), game.aim());
        let meanings = parts.map(|(part, meaning)| (part.name().to_owned(), meaning)).collect();
        let notation = Notation::of_space(game.space.clone())
            .ok_or_else(|| SyntaxError::new(0..0, "this game has too many locations"))?;
        let mut items = Items { notation, ..Items::default() };
        items.scope.objective.aim = aim;
        for part in items.scope.parts() {
            let unwritten = Definition::new(Role::Part(part), 0..0, Body::Implied);
            items.scope.definitions.insert(part.name().to_owned(), unwritten);
        }
        Ok(GameFile::of_formulas(source, game, meanings, items))
    }

    fn of_formulas(source: &Source, game: Game, meanings: Meanings, items: Items) -> GameFile {
        let game = Arc::new(game);
        let contents = Box::new(Compiled { game: Arc::clone(&game), meanings });
        GameFile::assemble(source, Arena::Numbers(game), contents, items)
    }
}
