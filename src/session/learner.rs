//! What a person does as the learner.

use std::sync::Arc;

use super::drive::{Halt, Until};
use super::fact::{Actor, Fact, Hypothesis};
use super::state::State;
use super::{Refusal, Session};
use crate::arena::table::{Change, Observations, Pause, Purpose};
use crate::arena::{Position, Proof};
use crate::automata::{Dfa, Word};
use crate::budget::{Budget, Limit};
use crate::limits;

impl Session {
    /// The answer, unless a person has yet to give it.
    pub fn ask(&mut self, position: Position, budget: &Budget) -> Result<Option<bool>, Refusal> {
        self.take_turn(budget)?;
        if self.state.answers.knowledge.get(&position).is_none() {
            self.put(position.clone(), None, budget)?;
        }
        Ok(self.state.answers.knowledge.get(&position))
    }

    /// Adds a row or a column.
    pub fn extend_table(
        &mut self,
        change: fn(Word) -> Change,
        typed: &Position,
        budget: &Budget,
    ) -> Result<(), Refusal> {
        self.take_turn(budget)?;
        let table = self.state.table()?;
        let change = change(typed.as_word().ok_or(Refusal::NoTable)?.to_vec());
        match &change {
            Change::Row(word) if table.is_row(word) => {
                return Err(Refusal::Duplicate(word.clone()));
            }
            Change::Row(word) if word.len() > limits::ROW_LENGTH && table.find(word).is_none() => {
                return Err(Refusal::RowTooLong(limits::ROW_LENGTH));
            }
            Change::Column(word) if table.suffixes().contains(word) => {
                return Err(Refusal::Duplicate(word.clone()));
            }
            _ => self.record(Fact::Change(Box::new((change, None)))),
        }
        Ok(())
    }

    /// Asks every cell that has no answer.
    pub fn fill(&mut self, budget: &Budget) -> Result<Option<Halt>, Refusal> {
        self.take_turn(budget)?;
        self.state.table()?;
        Ok(self.fill_gaps(budget))
    }

    /// Proposes a set, or else the table's automaton.
    pub fn propose(
        &mut self,
        proof: Option<Proof>,
        budget: &Budget,
    ) -> Result<Option<Halt>, Refusal> {
        self.take_turn(budget)?;
        let proof = match proof {
            Some(Proof { set, measure, .. }) => {
                measure
                    .into_iter()
                    .for_each(|given| self.record(Fact::Measure(Some(Arc::new(given)))));
                set.into()
            }
            None => self.state.table_hypothesis(budget)?.into(),
        };
        let proof = self.state.as_saved(proof, budget);
        self.record(Fact::Hypothesis(Hypothesis { proof: Arc::new(proof), by: Actor::Person }));
        Ok(self.drive(Until::Round, budget, &mut |_| ()))
    }

    pub(super) fn fill_gaps(&mut self, budget: &Budget) -> Option<Halt> {
        let mut fill = || -> Result<Option<Halt>, Limit> {
            while let Some((word, purpose)) = self.state.classify(budget)? {
                if !self.put(word.into(), Some(purpose), budget)? {
                    break;
                }
            }
            Ok(None)
        };
        let result = fill();
        self.halted(result)
    }

    /// Checks that it is the person's turn. A query left over from a hand-over is answered first.
    fn take_turn(&mut self, budget: &Budget) -> Result<(), Refusal> {
        if self.state.roles.learner != Actor::Person {
            return Err(Refusal::NotLearner);
        }
        self.drive(Until::End, budget, &mut |_| ());
        if self.state.pending.is_some() { Err(Refusal::Waiting) } else { Ok(()) }
    }
}

impl State {
    fn table(&self) -> Result<&Observations, Refusal> {
        self.learner.observations().ok_or(Refusal::NoTable)
    }

    /// Sorts the table's entries, up to the first cell that has no answer.
    fn classify(&mut self, budget: &Budget) -> Result<Option<(Word, Purpose)>, Limit> {
        let Some(table) = self.learner.observations_mut() else { return Ok(None) };
        match table.classify(&mut self.answers.knowledge.of_cells(), budget) {
            Err(Pause::Ask(word, purpose)) => Ok(Some((word, purpose))),
            Err(Pause::Limit(limit)) => Err(limit),
            Ok(()) | Err(Pause::Stuck) => Ok(None),
        }
    }

    pub(super) fn table_hypothesis(&mut self, budget: &Budget) -> Result<Dfa, Refusal> {
        if let Some((word, _)) = self.classify(budget)? {
            return Err(Refusal::Unfilled(word.into()));
        }
        match self.table()?.defect() {
            Some(defect) => Err(Refusal::Defective(defect)),
            None => Ok(self.table()?.hypothesis(budget)?),
        }
    }
}
