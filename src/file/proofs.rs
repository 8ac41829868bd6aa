//! A set of a game's words in a file of its own: one block, one definition, or a DOT graph.
//! Under an objective, its measure stands beside it.

use super::GameFile;
use super::numbers::definition;
use super::source::{ReadError, Source};
use crate::arena::{Measure, Proof, Set};
use crate::automata::{Dfa, Nfa};
use crate::budget::Budget;
use crate::formats::{dot, smt};
use crate::language::{Kind, Parsed, SyntaxError, Value, write_block};
use crate::limits;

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

impl GameFile {
    pub fn read_proof(&self, source: &Source, budget: &Budget) -> Result<Proof, ReadError> {
        let Some(file) = self.numbers() else {
            let (set, measure) =
                self.parse_set(source, budget).map_err(|error| source.refuse(&error))?;
            return Ok(Proof { measure, ..set.into() });
        };
        file.parse_proof(&source.text, budget)
            .map(Proof::from)
            .map_err(|error| source.refuse(&error))
    }

    /// As a file that [`Self::read_proof`] reads, with the set under this name.
    pub fn write_proof(&self, name: &str, proof: &Proof) -> String {
        let set = match &proof.set {
            Set::Automaton(set) => {
                write_block(name, &Value::Language(set.to_nfa()), &self.notation.alphabet)
            }
            Set::Formula(set) => self
                .numbers()
                .map(|file| definition(name, &file.proof_cases(set)))
                .unwrap_or_default(),
        };
        self.with_measure(set, proof)
    }

    /// The definition of a set, followed by that of a proof's measure if it has one.
    pub fn with_measure(&self, set: String, proof: &Proof) -> String {
        let measure = proof.measure.iter().map(|measure| self.write_measure(measure));
        measure.fold(set, |set, measure| format!("{set}\nMeasure = {measure};\n"))
    }

    /// `None` unless the game is over numbers.
    pub fn write_smt(&self, proof: &Proof) -> Option<String> {
        Some(smt::write_proof(self.numbers()?.game, &crate::arena::numbers::whole(proof)))
    }

    /// The words of an expression over the game's names and some `extra` ones.
    pub fn language_of(&self, text: &str, extra: &[(&str, &Set)], budget: &Budget) -> Parsed<Nfa> {
        self.evaluate(text, &languages(extra), budget)
    }

    /// The set of an expression over the game's names and some `extra` ones.
    pub fn set_of(&self, text: &str, extra: &[(&str, &Set)], budget: &Budget) -> Parsed<Set> {
        if let Some(file) = self.numbers() {
            return file.evaluate(text, extra, budget).map(Set::Formula);
        }
        let language = self.language_of(text, extra, budget)?;
        let set = Dfa::minimal(&language, self.notation.alphabet.len(), budget);
        set.map(Set::Automaton).map_err(|limit| SyntaxError {
            stopped: Some(limit),
            ..SyntaxError::new(0..text.len(), limit.to_string())
        })
    }
}

/// Those of some named sets that are automata.
fn languages<'a>(sets: &[(&'a str, &Set)]) -> Vec<(&'a str, Nfa)> {
    sets.iter().filter_map(|(name, set)| Some((*name, set.automaton()?.to_nfa()))).collect()
}
