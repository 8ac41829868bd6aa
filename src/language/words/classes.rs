//! Sets of single symbols: `[a b]`, `[^a b]`, and the tests of a process's fields.

use super::compile::Compiler;
use crate::automata::{Nfa, State, Symbol, shortest_outside};
use crate::language::error::{Parsed, Span, SyntaxError, quoted};
use crate::language::processes::Processes;

impl Compiler<'_> {
    pub(super) fn class(&self, members: &[Span], negated: bool) -> Parsed<Nfa> {
        let (mut listed, mut blank) = (vec![false; self.notation.alphabet.len()], None);
        for member in members {
            for symbol in self.members(member)? {
                match listed.get_mut(symbol.index()) {
                    Some(is_listed) => *is_listed = true,
                    None => blank = (!negated).then_some(Symbol::BLANK),
                }
            }
        }
        let symbols = self.notation.alphabet.symbols();
        Ok(Nfa::one_of(symbols.filter(|symbol| listed[symbol.index()] != negated).chain(blank)))
    }

    /// The processes in which a flag of this name is set, or a field has the value of this name.
    pub(super) fn tested_by(&self, name: &str) -> Option<Vec<Symbol>> {
        let processes = self.notation.processes.as_ref()?;
        processes.test_named(name).map(|(field, value)| processes.having(field, value))
    }

    pub(super) fn processes(&self, span: &Span) -> Parsed<&Processes> {
        let missing = || SyntaxError::new(span.clone(), "this game declares no `process`");
        self.notation.processes.as_ref().ok_or_else(missing)
    }

    /// The symbols that a name stands for inside brackets.
    fn members(&self, span: &Span) -> Parsed<Vec<Symbol>> {
        let name = self.text_of(span);
        if let Some(symbol) = self.symbol_or_blank(name) {
            return Ok(vec![symbol]);
        }
        let Some(value) = self.definition(name, span)? else {
            let unknown = || self.notation.symbol(name, span.clone()).map(|symbol| vec![symbol]);
            return self.tested_by(name).map_or_else(unknown, Ok);
        };
        let no_class = |reason: String| {
            SyntaxError::new(span.clone(), format!("{} is no class of symbols", quoted(name)))
                .help(reason)
        };
        let words = value.as_language().ok_or_else(|| no_class("it is a relation".to_owned()))?;
        let singles = Nfa::one_of(self.notation.alphabet.symbols().chain([Symbol::BLANK]));
        let other = shortest_outside(words, &singles, self.budget)
            .map_err(|limit| SyntaxError::too_large(span.clone(), limit))?;
        if let Some(word) = other {
            return Err(no_class(format!(
                "it has the word {}",
                quoted(&self.notation.spell(&word))
            )));
        }
        let singles = words.edges(State::START).iter().filter(|edge| words.is_accepting(edge.1));
        Ok(singles.map(|edge| edge.0).collect())
    }
}
