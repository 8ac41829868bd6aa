//! A game's measures as text.

use super::GameFile;
use crate::automata::Symbol;
use crate::budget::Budget;
use crate::language::{Parsed, Parser, Part, Value, single_symbols};
use crate::{arena, limits};

impl GameFile {
    /// A measure on its own, as it stands after `Measure =`.
    pub fn measure_of(&self, text: &str, budget: &Budget) -> Parsed<arena::Measure> {
        let mut parser = self.parser(text)?;
        let measure = self.read_measure(text, &mut parser, &limits::budget(budget))?;
        parser.eat(";")?;
        if parser.at_end() {
            Ok(measure)
        } else {
            Err(parser.expected("`,` or the end of the measure"))
        }
    }

    /// As [`Self::measure_of`] reads it. A measure with automata takes several lines.
    pub fn write_measure(&self, measure: &arena::Measure) -> String {
        match measure {
            arena::Measure::Words(measure) => self.notation.write_measure(measure),
            arena::Measure::Numbers(measure) => self
                .numbers()
                .map(|file| file.measure_cases(measure).join("\n        | "))
                .unwrap_or_default(),
        }
    }

    /// `Measure = …;`, if the parser is at that. In a safety game, a set may have that name.
    pub(super) fn measure_item(
        &self,
        text: &str,
        parser: &mut Parser,
        budget: &Budget,
    ) -> Parsed<Option<arena::Measure>> {
        if self.arena.aim().is_none() || !parser.token.text.eq_ignore_ascii_case("Measure") {
            return Ok(None);
        }
        parser.advance()?;
        parser.expect("=")?;
        let measure = self.read_measure(text, parser, budget)?;
        parser.eat(";").map(|_| Some(measure))
    }

    fn read_measure(
        &self,
        text: &str,
        parser: &mut Parser,
        budget: &Budget,
    ) -> Parsed<arena::Measure> {
        match self.numbers() {
            Some(file) => file.parse_measure(text, parser, budget).map(arena::Measure::Numbers),
            None => self.compiler(text, &[], budget).measure(parser).map(arena::Measure::Words),
        }
    }

    /// The name that the game gives to just these symbols, if it has one.
    pub fn name_of_class(&self, symbols: &[Symbol]) -> Option<&str> {
        let named = self.scope.definitions.iter().find(|(name, definition)| {
            let words = definition.value.get().and_then(Value::as_language);
            Part::heading(name).is_none()
                && words.and_then(single_symbols).as_deref() == Some(symbols)
        });
        named.map(|(name, _)| name.as_str())
    }
}
