//! A proof as text: a set, and under an objective its measure.

use super::GameFile;
use super::source::{ReadError, Source};
use crate::arena::{Arena, Measure, Proof};
use crate::budget::Budget;
use crate::game::DeadEnds;
use crate::language::{Parsed, Parser};
use crate::limits;

impl GameFile {
    pub fn read_proof(&self, source: &Source, budget: &Budget) -> Result<Proof, ReadError> {
        self.dialect().read_proof(source, budget).map_err(|error| source.refuse(&error))
    }

    /// As a file that [`Self::read_proof`] reads, with the set under this name.
    pub fn write_proof(&self, name: &str, proof: &Proof) -> String {
        self.with_measure(self.dialect().write_set(name, proof), proof)
    }

    /// As [`Self::measure_of`] reads it.
    pub fn write_measure(&self, measure: &Measure) -> String {
        self.dialect().measure_text(measure)
    }

    /// The definition of a set, followed by that of a proof's measure if it has one.
    pub(super) fn with_measure(&self, set: String, proof: &Proof) -> String {
        let measure = proof.measure.iter().map(|measure| self.write_measure(measure));
        measure.fold(set, |set, measure| format!("{set}\nMeasure = {measure};\n"))
    }

    /// A measure on its own, as it stands after `Measure =`.
    pub fn measure_of(&self, text: &str, budget: &Budget) -> Parsed<Measure> {
        let mut parser = self.parser(text)?;
        let measure = self.dialect().read_measure(text, &mut parser, &limits::budget(budget))?;
        parser.eat(";")?;
        if parser.at_end() {
            Ok(measure)
        } else {
            Err(parser.expected("`,` or the end of the measure"))
        }
    }

    /// `Measure = …;`, if the parser is at that. In a safety game, a set may have that name.
    pub(super) fn measure_item(
        &self,
        text: &str,
        parser: &mut Parser,
        budget: &Budget,
    ) -> Parsed<Option<Measure>> {
        if self.arena.aim().is_none() || !parser.token.text.eq_ignore_ascii_case("Measure") {
            return Ok(None);
        }
        parser.advance()?;
        parser.expect("=")?;
        let measure = self.dialect().read_measure(text, parser, budget)?;
        parser.eat(";").map(|_| Some(measure))
    }
}

/// A comment for the one thing that the text of a game cannot say.
pub(super) fn reopening_note(arena: &Arena) -> &'static str {
    let needs_flag = arena.aim().is_some() && arena.dead_ends() == DeadEnds::Safe;
    if needs_flag { "// Open this game with `--dead-ends safe`.\n" } else { "" }
}
