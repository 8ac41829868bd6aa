//! The sample of SAT-Synth and RPNI-Synth (Neider and Topcu, TACAS 2016). It holds each violation
//! itself, so it needs no membership query and commits to no target.

use crate::automata::{Dfa, Nfa, SliceSet, Symbol, Word};
use crate::budget::{Budget, Limit};
use crate::game::{Condition, Violation};
use crate::learning::{Constraint, Counterexample};
use crate::words::game::Game;

/// Of endless moves, a constraint lists this many at first.
const FIRST_CHOICES: usize = 4;

/// One constraint for each counterexample.
#[derive(Clone, Debug, Default)]
pub struct Sample {
    words: SliceSet<Symbol>,
    constraints: Vec<Constraint>,
    /// The constraints that list only the first of endless moves, with all those moves.
    endless: Vec<(usize, Nfa)>,
    revision: usize,
}

impl Sample {
    pub fn catch_up(
        &mut self,
        game: &Game,
        counterexamples: &[Counterexample<Word>],
        budget: &Budget,
    ) -> Result<(), Limit> {
        self.loosen(budget)?;
        for example in &counterexamples[self.constraints.len()..] {
            let constraint = match &example.violation {
                // A stall is the fault of one measure, and says nothing of all winning sets.
                Some(violation) if violation.condition != Condition::Progress => {
                    self.constraint_of(violation, game, budget)?
                }
                _ if example.member => Constraint::Positive(self.words.insert(&example.position).0),
                _ => Constraint::Negative(self.words.insert(&example.position).0),
            };
            self.constraints.push(constraint);
            self.loosen(budget)?;
        }
        Ok(())
    }

    fn constraint_of(
        &mut self,
        violation: &Violation<Word>,
        game: &Game,
        budget: &Budget,
    ) -> Result<Constraint, Limit> {
        let word = self.words.insert(&violation.position).0;
        Ok(match (violation.condition, &violation.successor) {
            (Condition::Initial, _) => Constraint::Positive(word),
            (Condition::Bad | Condition::Continuation, _) => Constraint::Negative(word),
            (_, Some(successor)) => Constraint::Implies(word, vec![self.words.insert(successor).0]),
            (_, None) => {
                let mut moves = game.successors(&violation.position, budget)?;
                if moves.is_infinite() {
                    moves = moves.without(&game.bad, budget)?;
                }
                let is_endless = moves.is_infinite();
                let most = if is_endless { FIRST_CHOICES } else { usize::MAX };
                let choices = self.first_of(&moves, most, budget)?;
                self.endless.extend(is_endless.then_some((self.constraints.len(), moves)));
                Constraint::Implies(word, choices)
            }
        })
    }

    fn first_of(&mut self, moves: &Nfa, most: usize, budget: &Budget) -> Result<Vec<u32>, Limit> {
        let words = moves.words(0..most.min(budget.limits().states.saturating_add(1)), budget)?;
        budget.admit_states(words.len())?;
        Ok(words.iter().map(|word| self.words.insert(word).0).collect())
    }

    /// A list that is cut short asks too much. While no set fits, each one that is used up doubles.
    fn loosen(&mut self, budget: &Budget) -> Result<(), Limit> {
        while !self.endless.is_empty() && self.forbidden().is_none() {
            let (excluded, revision) = (self.excluded(), self.revision);
            for (at, moves) in self.endless.clone() {
                let Constraint::Implies(word, listed) = &self.constraints[at] else { continue };
                if listed.iter().all(|&choice| excluded[choice as usize]) {
                    let (word, more) = (*word, 2 * listed.len());
                    self.constraints[at] =
                        Constraint::Implies(word, self.first_of(&moves, more, budget)?);
                    self.revision += 1;
                }
            }
            if self.revision == revision {
                break;
            }
        }
        Ok(())
    }

    /// Changes whenever an earlier constraint does.
    pub fn revision(&self) -> usize {
        self.revision
    }

    /// Whether a winning set may fail to fit, because it needs a move that is not listed.
    pub fn is_cut_short(&self) -> bool {
        !self.endless.is_empty()
    }

    pub fn constraints(&self) -> &[Constraint] {
        &self.constraints
    }

    /// How many words it names.
    pub fn len(&self) -> usize {
        self.words.len()
    }

    pub fn word(&self, number: u32) -> &[Symbol] {
        self.words.get(number)
    }

    /// For each word, whether no fitting set holds it; `None` if no set fits at all.
    pub fn forbidden(&self) -> Option<Vec<bool>> {
        let forbidden = self.excluded();
        let mut constraints = self.constraints.iter();
        constraints
            .all(|constraint| constraint.holds(|word| !forbidden[word as usize]))
            .then_some(forbidden)
    }

    /// For each word, whether the constraints lead from it to a negative one.
    fn excluded(&self) -> Vec<bool> {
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
        forbidden
    }

    pub fn fits(&self, set: &Dfa) -> bool {
        self.constraints
            .iter()
            .all(|constraint| constraint.holds(|word| set.accepts(self.word(word))))
    }
}
