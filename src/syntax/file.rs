//! A game together with the text that it came from.

use std::sync::{Arc, OnceLock};

use super::allowing::Allowed;
use super::compile::{Body, Compiler, Definition, Scope, Value};
use super::error::{Span, line_at};
use super::expectations::Expectation;
use super::expression::Expression;
use super::items::{Items, Mentions, read_items};
use super::kind::Kind;
use super::numbers::Meanings;
use super::parser::{Parsed, Parser};
use super::remarks::{Remark, in_order};
use super::wording::Text;
use super::{Block, Board, Notation, ReadError, Source, dodo, limits, slrp};
use crate::arena::Arena;
use crate::automata::{Budget, Nfa, Pair};
use crate::game::{Aim, DeadEnds, Game, Player};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Part {
    Initial,
    Transition,
    Bad,
    Player0,
    Player1,
    /// `Goal` or `Recur`.
    Objective(Aim),
}

#[derive(Debug)]
pub struct GameFile {
    pub source: Source,
    pub arena: Arena,
    /// Spares the tests over words an unwrapping. Over numbers it is an empty game.
    #[cfg(test)]
    pub game: Arc<Game>,
    pub notation: Notation,
    pub board: Option<Board>,
    /// By symbol. Columns that are never written have none.
    pub mentions: Vec<Mentions>,
    /// In the file's order.
    pub remarks: Vec<Remark>,
    pub expectations: Vec<Expectation>,
    pub allowed: Allowed,
    pub(super) scope: Arc<Scope>,
    /// `Transition` with the line of each edge, if it is a block.
    pub(super) lined_moves: OnceLock<Option<Nfa<(Pair, u32)>>>,
    /// Of the definitions of a game over numbers.
    pub(super) meanings: Meanings,
}

impl Part {
    /// Those that every game has, in the order that L*-PSynth reads.
    pub const ALL: [Part; 5] =
        [Part::Initial, Part::Transition, Part::Bad, Part::Player0, Part::Player1];

    pub fn name(self) -> &'static str {
        match self {
            Part::Initial => "Initial",
            Part::Transition => "Transition",
            Part::Bad => "Bad",
            Part::Player0 => "P0",
            Part::Player1 => "P1",
            Part::Objective(aim) => aim.name(),
        }
    }

    /// The part that an item of a file defines, in any letter case.
    pub(super) fn heading(name: &str) -> Option<Part> {
        let mut objectives = [Aim::Goal, Aim::Recur].into_iter().map(Part::Objective);
        Part::named(name).or_else(|| objectives.find(|part| part.name().eq_ignore_ascii_case(name)))
    }

    /// One of [`Self::ALL`], in any letter case.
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
        let budget = limits::budget(budget);
        let mut items = match Kind::of(&source.text) {
            Kind::Language => read_items(&source.text)?,
            Kind::Smt => return GameFile::imported(source, dead_ends, &budget),
            Kind::Slrp => slrp::read(&source.text)?,
            Kind::Dodo => dodo::read_items(&source.text, source.chosen_property(), &budget)?,
        };
        if let Some(space) = items.notation.space.clone() {
            return GameFile::over_numbers(source, items, &space, dead_ends, &budget);
        }
        let shared = Arc::new(std::mem::take(&mut items.scope));
        let (notation, scope) = (&items.notation, &*shared);
        let compiler = Compiler::new(&source.text, notation, scope, &budget);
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
        let game = Arc::new(scope.with_objective(game, &budget)?);
        if let Body::Block(block) = &scope.definitions[Part::Transition.name()].body {
            compiler.check_blanks_of(block, &game)?;
        }
        let remarks = in_order([items.remarks.clone(), compiler.remarks.take()].concat());
        Ok(GameFile {
            board,
            remarks,
            expectations,
            scope: shared,
            ..GameFile::assemble(source, Arena::Words(game), items)
        })
    }

    /// With nothing of what compiling adds.
    pub(super) fn assemble(source: &Source, arena: Arena, items: Items) -> GameFile {
        let Items { notation, scope, mentions, allowed, .. } = items;
        let (board, remarks, expectations, lined_moves, meanings) = Default::default();
        #[cfg(test)]
        let game = match &arena {
            Arena::Words(game) => Arc::clone(game),
            Arena::Numbers(_) => {
                let empty = Source::given("", "Initial = []; Transition = []; Bad = [];");
                GameFile::compile(&empty, DeadEnds::Lose, &Budget::default()).expect("a game").game
            }
        };
        GameFile {
            source: source.clone(),
            arena,
            #[cfg(test)]
            game,
            notation,
            board,
            mentions,
            remarks,
            expectations,
            allowed,
            scope: Arc::new(scope),
            lined_moves,
            meanings,
        }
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
        match self.definition(part) {
            Definition { body: Body::Implied, .. } if part == Part::Transition => {
                self.line_of_rule(self.scope.rules.first()?)
            }
            Definition { body: Body::Implied, .. } => None,
            definition => Some(self.line_at(definition.name.start)),
        }
    }

    /// A piece of the text, on one line.
    pub fn excerpt(&self, span: &Span) -> String {
        let lines = self.source.text[span.clone()].lines();
        let code =
            lines.flat_map(|line| line.split("//").next().unwrap_or(line).split_whitespace());
        code.collect::<Vec<_>>().join(" ")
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
            && !self.arena.takes_part(Player::Zero)
    }

    /// The parts, the `let` names and the rules.
    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.scope.names()
    }

    /// Compiles a language over the game's names and some `extra` ones.
    pub fn evaluate(&self, text: &str, extra: &[(&str, Nfa)], budget: &Budget) -> Parsed<Nfa> {
        let expression = self.whole_expression(text)?;
        self.compiler(text, extra, &limits::budget(budget)).language(&expression)
    }

    pub(super) fn whole_expression(&self, text: &str) -> Parsed<Expression> {
        self.parser(text)?.whole_expression()
    }

    pub(super) fn parser<'a>(&self, text: &'a str) -> Parsed<Parser<'a>> {
        Parser::beside(text, &self.notation, &self.scope)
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

impl<'a> Parser<'a> {
    /// For a text beside a file, such as a set, with the keywords that the game leaves free.
    pub(super) fn beside(text: &'a str, notation: &Notation, scope: &Scope) -> Parsed<Self> {
        let mut parser = Parser::new(text)?;
        parser.has_processes = notation.processes.is_some();
        parser.has_guards =
            notation.alphabet.get("when").is_none() && !scope.definitions.contains_key("when");
        Ok(parser)
    }

    pub(super) fn whole_expression(&mut self) -> Parsed<Expression> {
        let expression = self.expression()?;
        if !self.at_end() {
            return Err(self.expected("an operator or the end of the expression"));
        }
        Ok(expression)
    }
}

fn value_of(scope: &Scope, part: Part) -> &Value {
    scope.definitions[part.name()].value.get().expect("every part is compiled with its file")
}
