//! Sets of words as text: one block, one definition, or a DOT graph.

use super::WordFile;
use crate::arena::{Measure, Position, Proof, Set, Subset};
use crate::automata::{Dfa, Nfa, Symbol};
use crate::budget::{Budget, Limit};
#[cfg(any(test, fuzzing))]
use crate::file::ReadError;
use crate::file::proofs::reopening_note;
use crate::file::{GameFile, Source, Texts};
use crate::formats::dot;
use crate::language::{
    Kind, Parsed, Parser, Part, SyntaxError, Value, single_symbols, write_block,
};
use crate::limits;

impl Texts for WordFile<'_> {
    fn read_proof(&self, source: &Source, budget: &Budget) -> Parsed<Proof> {
        self.parse_set(source, budget).map(|(set, measure)| Proof { measure, ..set.into() })
    }

    fn write_set(&self, name: &str, proof: &Proof) -> String {
        let set = crate::arena::words::automaton(proof).to_nfa();
        write_block(name, &Value::Language(set), &self.notation.alphabet)
    }

    fn set_of(&self, text: &str, extra: &[(&str, &Set)], budget: &Budget) -> Parsed<Set> {
        let language = self.evaluate(text, &languages(extra), budget)?;
        let set = Dfa::minimal(&language, self.notation.alphabet.len(), budget);
        set.map(Set::Automaton).map_err(|limit| SyntaxError::stopped_in(text, limit))
    }

    fn subset_of(&self, text: &str, extra: &[(&str, &Set)], budget: &Budget) -> Parsed<Subset> {
        self.evaluate(text, &languages(extra), budget).map(Subset::Language)
    }

    fn read_measure(&self, text: &str, parser: &mut Parser, budget: &Budget) -> Parsed<Measure> {
        self.compiler(text, &[], budget).measure(parser).map(Measure::Words)
    }

    fn measure_text(&self, measure: &Measure) -> String {
        measure.words().map(|measure| self.notation.write_measure(measure)).unwrap_or_default()
    }

    fn write_game(&self, budget: &Budget) -> Result<String, Limit> {
        let player0 = Value::Language(self.game.obliged(budget)?);
        let goal =
            self.game.objective.as_ref().map(|objective| Value::Language(objective.set.clone()));
        let value = |part: Part| match (part, &goal) {
            (Part::Objective(_), Some(goal)) => goal,
            (Part::Player0, None) => &player0,
            _ => self.part(part),
        };
        let alphabet = &self.notation.alphabet;
        let padding =
            alphabet.blank().map(|blank| format!("padding {blank};\n\n")).unwrap_or_default();
        let chance = if self.arena.is_by_chance() { "chance P0;\n\n" } else { "" };
        let is_written =
            |part: &Part| goal.is_none() || *part != Part::Bad || !self.part(*part).is_empty();
        let blocks = self
            .parts()
            .into_iter()
            .filter(is_written)
            .map(|part| write_block(part.name(), value(part), alphabet));
        let blocks = blocks.collect::<Vec<_>>().join("\n");
        Ok([reopening_note(&self.arena), &padding, chance, &blocks].concat())
    }

    fn read_move(&self, _: &Position, text: &str, _: &Budget) -> Parsed<Position> {
        self.notation.position(text)
    }
}

impl GameFile {
    /// The minimal automaton of the set in `source`.
    #[cfg(any(test, fuzzing))]
    pub fn read_set(&self, source: &Source, budget: &Budget) -> Result<Dfa, ReadError> {
        self.parse_set(source, budget).map(|(set, _)| set).map_err(|error| source.refuse(&error))
    }

    fn parse_set(&self, source: &Source, budget: &Budget) -> Parsed<(Dfa, Option<Measure>)> {
        let (symbols, budget) = (self.notation.alphabet.len(), limits::budget(budget));
        if dot::is_dot(&source.text) {
            let language = dot::read(&source.text, &self.notation, &budget)?;
            let set = Dfa::minimal(&language, symbols, &budget);
            return Ok((set.map_err(|limit| SyntaxError::too_large(0..0, limit))?, None));
        }
        let mut parser = self.parser(&source.text)?;
        let head = parser.token.span();
        let too_large = |limit| SyntaxError::too_large(head.clone(), limit);
        if parser.token.kind != Kind::Name || source.is_session() {
            let error = SyntaxError::new(head, "this file holds no set of words");
            return Err(error.help("a set is one block, `Winning = EXPRESSION;`, or a DOT graph"));
        }
        let before = self.measure_item(&source.text, &mut parser, &budget)?;
        parser.name("the set, as in `Winning = EXPRESSION;`")?;
        let language = if parser.eat("=")? {
            self.compiler(&source.text, &[], &budget).language(&parser.expression()?)?
        } else {
            let block =
                parser.block(false, &mut |name| self.notation.symbol(name.text, name.span()))?;
            block.build(symbols, |pair, _| pair.read, &budget).map_err(too_large)?
        };
        parser.eat(";")?;
        let measure = match before {
            None => self.measure_item(&source.text, &mut parser, &budget)?,
            given => given,
        };
        if !parser.at_end() {
            return Err(parser
                .expected("the end of the file")
                .help("a set is a single automaton; is this a whole game?"));
        }
        Ok((Dfa::minimal(&language, symbols, &budget).map_err(too_large)?, measure))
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

/// Those of some named sets that are automata.
fn languages<'a>(sets: &[(&'a str, &Set)]) -> Vec<(&'a str, Nfa)> {
    sets.iter().filter_map(|(name, set)| Some((*name, set.automaton()?.to_nfa()))).collect()
}

impl Source {
    /// For a drawing that was read as this proof. Marks that winset does not know look like none.
    pub fn note_on_emptiness(&self, proof: &Proof) -> Option<String> {
        let set = proof.set.automaton().filter(|_| dot::is_dot(&self.text))?;
        set.states().all(|state| !set.is_accepting(state)).then(|| {
            format!(
                "{} has no accepting state that a word reaches, so it is the empty language. \
                 `shape=doublecircle` marks a state as accepting.",
                self.name
            )
        })
    }
}
