//! A game together with the text that it came from.

use std::sync::{Arc, OnceLock};

use super::compile::{Body, Compiler, Definition, Scope, Value};
use super::error::{Span, line_at};
use super::items::{Mentions, read_items};
use super::parser::{Parsed, Parser};
use super::{Block, Board, Notation, ReadError, Source, limits};
use crate::automata::{Budget, Nfa, Pair};
use crate::game::{DeadEnds, Game};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Part {
    Initial,
    Transition,
    Bad,
    Player0,
    Player1,
}

#[derive(Debug)]
pub struct GameFile {
    pub source: Source,
    pub game: Arc<Game>,
    pub notation: Notation,
    pub board: Option<Board>,
    /// By symbol. Columns that are never written have none.
    pub mentions: Vec<Mentions>,
    /// The alternatives of unions that have no words.
    pub empty_alternatives: Vec<Span>,
    pub(super) scope: Scope,
    /// `Transition` with the line of each edge, if it is a block.
    pub(super) lined_moves: OnceLock<Option<Nfa<(Pair, u32)>>>,
}

impl Part {
    /// In the order that L*-PSynth reads.
    pub const ALL: [Part; 5] =
        [Part::Initial, Part::Transition, Part::Bad, Part::Player0, Part::Player1];

    pub fn name(self) -> &'static str {
        match self {
            Part::Initial => "Initial",
            Part::Transition => "Transition",
            Part::Bad => "Bad",
            Part::Player0 => "P0",
            Part::Player1 => "P1",
        }
    }

    /// In any letter case.
    pub fn named(name: &str) -> Option<Part> {
        Part::ALL.into_iter().find(|part| part.name().eq_ignore_ascii_case(name))
    }
}

impl GameFile {
    pub fn parse(
        source: &Source,
        dead_ends: DeadEnds,
        budget: &Budget,
    ) -> Result<GameFile, ReadError> {
        GameFile::compile(source, dead_ends, budget).map_err(|error| source.refuse(&error))
    }

    pub fn compile(source: &Source, dead_ends: DeadEnds, budget: &Budget) -> Parsed<GameFile> {
        let items = read_items(&source.text)?;
        let (notation, scope, budget) = (items.notation, items.scope, limits::budget(budget));
        let compiler = Compiler::new(&source.text, &notation, &scope, &budget);
        let mut in_file_order: Vec<_> = scope.definitions.iter().collect();
        in_file_order.sort_by_key(|(_, definition)| definition.name.start);
        for (name, definition) in in_file_order {
            compiler.definition(name, &definition.name)?;
        }
        let board = items.board.map(|board| compiler.board(board)).transpose()?;
        let empty_alternatives = compiler.empty_alternatives.take();
        let language =
            |part: Part| value_of(&scope, part).as_language().cloned().unwrap_or_else(Nfa::nothing);
        let game = Arc::new(Game {
            alphabet: notation.alphabet.clone(),
            initial: language(Part::Initial),
            bad: language(Part::Bad),
            player0: language(Part::Player0),
            player1: language(Part::Player1),
            moves: value_of(&scope, Part::Transition).as_relation().into_owned(),
            dead_ends,
        });
        Ok(GameFile {
            source: source.clone(),
            game,
            notation,
            board,
            mentions: items.mentions,
            empty_alternatives,
            scope,
            lined_moves: OnceLock::new(),
        })
    }

    pub fn part(&self, part: Part) -> &Value {
        value_of(&self.scope, part)
    }

    /// The part as it was written, if that was as a block.
    pub fn block(&self, part: Part) -> Option<&Block> {
        match &self.definition(part).body {
            Body::Block(block) => Some(block),
            _ => None,
        }
    }

    /// Where a part is defined; nowhere for the players of a one-player game.
    pub fn line_of(&self, part: Part) -> Option<usize> {
        let definition = self.definition(part);
        (!matches!(definition.body, Body::Implied)).then(|| self.line_at(definition.name.start))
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
    }

    /// The parts and the `let` names.
    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.scope.definitions.keys().map(String::as_str)
    }

    /// Compiles a language over the game's names and some `extra` ones.
    pub fn evaluate(&self, text: &str, extra: &[(&str, Nfa)], budget: &Budget) -> Parsed<Nfa> {
        let mut parser = Parser::new(text)?;
        let expression = parser.expression()?;
        if !parser.at_end() {
            return Err(parser.expected("an operator or the end of the expression"));
        }
        self.compiler(text, extra, &limits::budget(budget)).language(&expression)
    }

    pub(super) fn compiler<'a>(
        &'a self,
        text: &'a str,
        extra: &'a [(&'a str, Nfa)],
        budget: &'a Budget,
    ) -> Compiler<'a> {
        Compiler { extra, ..Compiler::new(text, &self.notation, &self.scope, budget) }
    }

    pub(super) fn definition(&self, part: Part) -> &Definition {
        &self.scope.definitions[part.name()]
    }
}

fn value_of(scope: &Scope, part: Part) -> &Value {
    scope.definitions[part.name()].value.get().expect("every part is compiled with its file")
}
