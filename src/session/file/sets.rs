//! From the fields of a record to a set.

use super::fields::{Fault, Read, require};
use super::read::Reader;
use crate::arena::Set;
use crate::automata::{self, Dfa};

impl Reader<'_> {
    pub(super) fn set(
        &self,
        formula: Option<&str>,
        accepting: &[usize],
        rows: &[String],
    ) -> Read<Set> {
        let file = &self.session.state.file;
        if !file.has_formulas() {
            return self.automaton(accepting, rows).map(Set::Automaton);
        }
        let set =
            file.dialect().set_of(formula.ok_or("this set has no `formula`")?, &[], self.budget);
        set.map_err(|error| error.stopped.map_or(error.to_string().into(), Fault::Unchecked))
    }

    fn automaton(&self, accepting: &[usize], rows: &[String]) -> Read<Dfa> {
        let (states, symbols) = (rows.len(), self.order.len());
        require(
            states > 0 && accepting.iter().all(|&state| state < states),
            "the automaton lacks a state that it names",
        )?;
        let mut targets = Vec::new();
        for row in rows {
            let listed = row
                .split_whitespace()
                .map(|target| target.parse().ok().filter(|&target| target < states));
            let listed: Vec<usize> =
                listed.collect::<Option<_>>().ok_or("a target is no state of the automaton")?;
            require(listed.len() == symbols, "a state does not have one target for each symbol")?;
            let start = targets.len();
            targets.resize(start + symbols, automata::State::START);
            self.order.iter().zip(listed).for_each(|(symbol, target)| {
                targets[start + symbol.index()] = automata::State::new(target)
            });
        }
        let mut marks = vec![false; states];
        accepting.iter().for_each(|&state| marks[state] = true);
        Ok(Dfa::new(symbols, targets, marks))
    }
}
