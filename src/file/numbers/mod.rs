//! A file whose game is over numbers, for all that needs its formulas.

mod measure;
mod opening;
mod write;

use std::ops::Deref;
use std::sync::Arc;

pub use write::definition;

use super::game_file::GameFile;
use crate::arena::{Arena, Measure, Set};
use crate::budget::{Budget, Limit};
use crate::formats::smt;
use crate::language::{
    Body, Expectation, Meaning, NumberCompiler, Parsed, Part, Scope, Span, SyntaxError, reason,
};
use crate::limits;
use crate::numbers::{Edge, Game, Position, Proof, Region, Space};

/// A file whose game is over numbers, for all that needs its formulas.
#[derive(Clone, Copy)]
pub struct NumberFile<'a> {
    file: &'a GameFile,
    pub game: &'a Arc<Game>,
}

/// A rule, or an alternative of `Transition`, with its moves.
pub struct Way {
    /// A rule has one.
    pub name: Option<String>,
    pub span: Span,
    pub edges: Vec<Edge>,
}

impl Way {
    pub fn allows(&self, space: &Space, from: &Position, to: &Position) -> bool {
        let point = [from.values.as_slice(), &to.values].concat().into();
        let mut edges = self.edges.iter().filter(|edge| edge.from == from.place);
        edges.any(|edge| edge.guard.holds(&point) && edge.end(space, &point) == *to)
    }
}

impl GameFile {
    pub fn numbers(&self) -> Option<NumberFile<'_>> {
        let Arena::Numbers(game) = &self.arena else { return None };
        Some(NumberFile { file: self, game })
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

    pub fn expectations(&self, budget: &Budget) -> Result<Vec<Expectation<Region>>, Limit> {
        self.compiler(&self.source.text, &limits::budget(budget)).expectations().map_err(reason)
    }

    /// In the file's order. A file of another tool has none.
    pub fn ways(&self, budget: &Budget) -> Result<Vec<Way>, Limit> {
        let budget = limits::budget(budget);
        let compiler = self.compiler(&self.source.text, &budget);
        let ways = self.outermost().into_iter().map(|(name, span, body)| {
            let edges = compiler.meaning(body).map_err(reason)?.edges(self.space());
            Ok(Way { name: name.cloned(), span, edges })
        });
        ways.collect()
    }

    /// The moves that a rule would make without its `when`.
    pub fn unguarded(&self, rule: &str, budget: &Budget) -> Result<Vec<Edge>, Limit> {
        let budget = limits::budget(budget);
        let mut compiler = self.compiler(&self.source.text, &budget);
        compiler.base.ignores_guards = true;
        match self.scope.rule(rule).map(|rule| &rule.body) {
            Some(Body::Expression(body)) => {
                Ok(compiler.meaning(body).map_err(reason)?.edges(self.space()))
            }
            _ => Ok(Vec::new()),
        }
    }

    pub(super) fn rules_allowing(&self, from: &Position, to: &Position) -> Vec<&'a str> {
        let point = [from.values.as_slice(), &to.values].concat().into();
        let allows = |name: &&str| {
            let moves = self.meanings[&Scope::rule_key(name)].clone();
            let moves = moves.relation(self.space()).whole(self.space());
            moves.cases.get(&(from.place, to.place)).is_some_and(|case| case.holds(&point))
        };
        self.file.scope.rules.iter().map(String::as_str).filter(allows).collect()
    }

    /// The lines of the rules and alternatives that make a move.
    pub(super) fn lines_allowing(
        &self,
        from: &Position,
        to: &Position,
        budget: &Budget,
    ) -> Result<Vec<usize>, Limit> {
        let ways = self.ways(budget)?.into_iter().filter(|way| way.allows(self.space(), from, to));
        let mut lines: Vec<_> = ways
            .flat_map(|way| self.line_at(way.span.start)..=self.line_at(way.span.end))
            .collect();
        lines.dedup();
        Ok(lines)
    }

    fn compiler<'c>(&'c self, text: &'c str, budget: &'c Budget) -> NumberCompiler<'c> {
        let base = self.file.compiler(text, &[], budget);
        NumberCompiler { base, space: self.space(), meanings: self.meanings.clone().into() }
    }
}

impl Deref for NumberFile<'_> {
    type Target = GameFile;

    fn deref(&self) -> &GameFile {
        self.file
    }
}
