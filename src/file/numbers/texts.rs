//! Sets over numbers as text, and moves that are typed in part.

use super::{NumberFile, definition};
use crate::arena::numbers::{formula, valuation};
use crate::arena::{Measure, Position, Proof, Set, Subset};
use crate::budget::{Budget, Limit};
use crate::file::{Source, Texts};
use crate::formats::smt;
use crate::language::{Meaning, Parsed, Parser, Partial, SyntaxError};
use crate::limits;
use crate::linear::{Comparison, Formula};
use crate::numbers::{Region, Valuation};

impl Texts for NumberFile<'_> {
    fn read_proof(&self, source: &Source, budget: &Budget) -> Parsed<Proof> {
        self.parse_proof(&source.text, budget).map(Proof::from)
    }

    fn write_set(&self, name: &str, proof: &Proof) -> String {
        definition(name, &self.proof_cases(formula(proof)))
    }

    fn set_of(&self, text: &str, extra: &[(&str, &Set)], budget: &Budget) -> Parsed<Set> {
        self.evaluate(text, extra, budget).map(Set::Formula)
    }

    fn subset_of(&self, text: &str, extra: &[(&str, &Set)], budget: &Budget) -> Parsed<Subset> {
        self.evaluate(text, extra, budget).map(Subset::Region)
    }

    fn read_measure(&self, text: &str, parser: &mut Parser, budget: &Budget) -> Parsed<Measure> {
        self.parse_measure(text, parser, budget).map(Measure::Numbers)
    }

    fn measure_text(&self, measure: &Measure) -> String {
        measure.numbers().map(|it| self.measure_cases(it).join("\n        | ")).unwrap_or_default()
    }

    fn write_game(&self, budget: &Budget) -> Result<String, Limit> {
        self.game_text(budget)
    }

    fn read_move(&self, from: &Position, text: &str, budget: &Budget) -> Parsed<Position> {
        let given = self.notation.partial(self.space(), text)?;
        let end = self.completed_move(valuation(from), &given, budget);
        end.map(Position::from).map_err(|limit| SyntaxError::stopped_in(text, limit))
    }
}

impl NumberFile<'_> {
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
    fn parse_proof(&self, text: &str, budget: &Budget) -> Parsed<crate::numbers::Proof> {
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
        let mut proof = crate::numbers::Proof { set, measure };
        self.game
            .complete_proof(&mut proof, &budget)
            .map_err(|limit| SyntaxError::too_large(head, limit))?;
        Ok(proof)
    }

    /// The move that has the parts that are typed, and keeps as many other values as it can.
    fn completed_move(
        &self,
        from: &Valuation,
        given: &Partial,
        budget: &Budget,
    ) -> Result<Valuation, Limit> {
        let space = self.space();
        let plain = given.over(from);
        let has_value = |at: usize| {
            let equation = Formula::compare(
                &space.now(at).into(),
                Comparison::Equal,
                &plain.values[at].clone().into(),
            );
            Region::everywhere(space.places.len(), equation)
        };
        let (typed, open): (Vec<_>, Vec<_>) =
            (0..plain.values.len()).partition(|&at| given.values[at].is_some());
        let places = self
            .game
            .places()
            .map(|place| Formula::truth(given.place.is_none_or(|it| it == place)));
        let mut target = typed
            .into_iter()
            .fold(places.collect(), |target: Region, at| target.and(&has_value(at)));
        for keeping in open.into_iter().map(has_value) {
            if self.game.move_into(from, &target.and(&keeping), budget)?.is_some() {
                target = target.and(&keeping);
            }
        }
        Ok(self.game.move_into(from, &target, budget)?.unwrap_or(plain))
    }
}
