//! The sample of SAT-Synth and RPNI-Synth (Neider and Topcu, TACAS 2016). It holds each violation
//! itself, so it needs no membership query and commits to no target.

use super::{Constraint, Counterexample};
use crate::automata::{Budget, Dfa, Diagrams, Image, Limit, SliceSet, Symbol};
use crate::game::{Condition, Game, Violation};

/// One constraint for each counterexample.
#[derive(Clone, Debug, Default)]
pub struct Sample {
    words: SliceSet<Symbol>,
    constraints: Vec<Constraint>,
}

impl Sample {
    pub fn catch_up(
        &mut self,
        game: &Game,
        counterexamples: &[Counterexample],
        budget: &Budget,
    ) -> Result<(), Limit> {
        for example in &counterexamples[self.constraints.len()..] {
            let constraint = match &example.violation {
                Some(violation) => self.constraint_of(violation, game, budget)?,
                None if example.member => Constraint::Positive(self.words.insert(&example.word).0),
                None => Constraint::Negative(self.words.insert(&example.word).0),
            };
            self.constraints.push(constraint);
        }
        Ok(())
    }

    fn constraint_of(
        &mut self,
        violation: &Violation,
        game: &Game,
        budget: &Budget,
    ) -> Result<Constraint, Limit> {
        let word = self.words.insert(&violation.word).0;
        Ok(match (violation.condition, &violation.successor) {
            (Condition::Initial, _) => Constraint::Positive(word),
            (Condition::Bad, _) => Constraint::Negative(word),
            (_, Some(successor)) => Constraint::Implies(word, vec![self.words.insert(successor).0]),
            (_, None) => {
                let mut sets = Diagrams::default();
                let only = sets.singleton(&violation.word);
                let successors = Image::forward(&game.moves).of(only, &mut sets, budget)?;
                budget
                    .admit_states(usize::try_from(sets.count(successors)).unwrap_or(usize::MAX))?;
                let numbers =
                    sets.words(successors).map(|successor| self.words.insert(&successor).0);
                Constraint::Implies(word, numbers.collect())
            }
        })
    }

    pub fn constraints(&self) -> &[Constraint] {
        &self.constraints
    }

    pub fn word(&self, number: u32) -> &[Symbol] {
        self.words.get(number)
    }

    /// For each word, whether no fitting set holds it; `None` if no set fits at all.
    pub fn forbidden(&self) -> Option<Vec<bool>> {
        let mut forbidden = vec![false; self.words.len()];
        let mut changed = true;
        while std::mem::take(&mut changed) {
            for constraint in self.constraints.iter().rev() {
                if let Some(word) = constraint.premise().filter(|&word| !forbidden[word as usize])
                    && constraint.choices().iter().all(|&choice| forbidden[choice as usize])
                {
                    forbidden[word as usize] = true;
                    changed = true;
                }
            }
        }
        let fits = self
            .constraints
            .iter()
            .all(|constraint| constraint.holds(|word| !forbidden[word as usize]));
        fits.then_some(forbidden)
    }

    pub fn fits(&self, set: &Dfa) -> bool {
        self.constraints
            .iter()
            .all(|constraint| constraint.holds(|word| set.accepts(self.word(word))))
    }
}
