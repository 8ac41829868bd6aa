//! From the items of a text to a file over words.

use super::{Compiled, value_of};
use crate::arena::Arena;
use crate::automata::Nfa;
use crate::budget::Budget;
use crate::file::{GameFile, Source};
use crate::formats::slrp;
use crate::game::{DeadEnds, Objective};
use crate::language::{
    Board, Body, Compiler, Items, Parsed, Part, Scope, SyntaxError, Text, in_order,
};
use crate::words::Game;
use std::sync::Arc;

impl GameFile {
    pub(in crate::file) fn over_words(
        source: &Source,
        mut items: Items,
        dead_ends: DeadEnds,
        budget: &Budget,
    ) -> Parsed<GameFile> {
        let shared = Arc::new(std::mem::take(&mut items.scope));
        let (notation, scope) = (&items.notation, &*shared);
        let compiler = Compiler::new(&source.text, notation, scope, budget);
        for (name, definition) in scope.in_file_order() {
            compiler.definition(name, &definition.name)?;
        }
        let board = items.board.take().map(|board| compiler.board(board)).transpose()?;
        let board = board.or_else(|| notation.processes.as_ref().and_then(Board::of_fields));
        let expectations = scope.expectations.iter().map(|written| compiler.expectation(written));
        let expectations = expectations.collect::<Parsed<_>>()?;
        let language =
            |part: Part| value_of(scope, part).as_language().cloned().unwrap_or_else(Nfa::nothing);
        let game = Game {
            alphabet: notation.alphabet.clone(),
            initial: language(Part::Initial),
            bad: language(Part::Bad),
            player0: language(Part::Player0),
            player1: language(Part::Player1),
            moves: value_of(scope, Part::Transition).as_relation().into_owned(),
            dead_ends,
            wording: Some(Arc::new(Text {
                text: source.text.clone(),
                notation: notation.clone(),
                scope: Arc::clone(&shared),
            })),
            objective: None,
        };
        let game = Arc::new(scope.with_objective(game, budget)?);
        if let Body::Block(block) = &scope.definitions[Part::Transition.name()].body {
            compiler.check_blanks_of(block, &game)?;
        }
        let remarks = in_order([items.remarks.clone(), compiler.remarks.take()].concat());
        let contents =
            Compiled { game: Arc::clone(&game), expectations, lined_moves: Default::default() };
        Ok(GameFile {
            board,
            remarks,
            scope: shared,
            ..GameFile::assemble(source, Arena::Words(game), Box::new(contents), items)
        })
    }
}

impl Scope {
    /// The game with the objective that the file declares.
    fn with_objective(&self, game: Game, budget: &Budget) -> Parsed<Game> {
        let Some(aim) = self.objective.aim else { return Ok(game) };
        let definition = &self.definitions[aim.name()];
        let place = definition.name.clone();
        if game.is_growing() {
            let message =
                format!("a game whose words grow or shrink cannot have a `{}`", aim.name());
            return Err(SyntaxError::new(place, message)
                .help("a measure proves progress only where moves keep the length of a word"));
        }
        let Some(mut set) = definition.value.get().and_then(|value| value.as_language()).cloned()
        else {
            return Err(SyntaxError::new(place, "expected a language, but this is a relation"));
        };
        let too_large = |limit| SyntaxError::too_large(place.clone(), limit);
        if self.objective.first_turn.is_some() {
            set = slrp::goal(&game, &set, budget).map_err(too_large)?;
        }
        let by_chance = self.objective.chance.is_some();
        game.pursuing(Objective { aim, set, by_chance }, budget).map_err(too_large)
    }
}
