//! The automatic teacher: the paper's Algorithm 1 over the finite solver.

use std::sync::Arc;

use super::Counterexample;
use crate::automata::{Budget, Dfa, Limit, Symbol, Word};
use crate::game::{Condition, Defeat, Game, Solver, Target, Violation};

/// Teaches one target, and accepts any winning set.
pub struct Teacher {
    pub solver: Solver,
    pub target: Target,
    /// No initial word shorter than this is lost.
    cleared: usize,
}

/// The answer to an equivalence query.
pub enum Judgement {
    /// All four conditions hold.
    Winning,
    Refuted(Counterexample),
    /// No set can pass: Player 1 wins from this initial word, a shortest such.
    Lost(Defeat),
}

impl Teacher {
    pub fn new(game: Arc<Game>, target: Target) -> Self {
        Teacher { solver: Solver::new(game), target, cleared: 0 }
    }

    pub fn member(&mut self, word: &[Symbol], budget: &Budget) -> Result<bool, Limit> {
        self.solver.wins(word, self.target, budget)
    }

    pub fn judge(&mut self, hypothesis: &Dfa, budget: &Budget) -> Result<Judgement, Limit> {
        let Some(violation) = self.solver.game().first_violation(hypothesis, budget)? else {
            return Ok(Judgement::Winning);
        };
        if let Some(defeat) = self.defeat_up_to(violation.word.len(), budget)? {
            return Ok(Judgement::Lost(defeat));
        }
        let (word, member) = self.blame(&violation, budget)?;
        Ok(Judgement::Refuted(Counterexample { word, member, violation: Some(violation) }))
    }

    /// The play from a shortest lost initial word, if there is one of at most this length.
    pub fn defeat_up_to(
        &mut self,
        length: usize,
        budget: &Budget,
    ) -> Result<Option<Defeat>, Limit> {
        while self.cleared <= length {
            if let Some(word) = self.solver.lost_initial_word(self.cleared, self.target, budget)? {
                return self.solver.defeat(&word, self.target, budget);
            }
            self.cleared += 1;
        }
        Ok(None)
    }

    /// No initial word of this length or less is lost.
    pub fn safe_up_to(&self) -> Option<usize> {
        self.cleared.checked_sub(1)
    }

    /// The word of a violation that the hypothesis has wrong: a word of the target stays, and then
    /// its successor is missing.
    fn blame(&mut self, violation: &Violation, budget: &Budget) -> Result<(Word, bool), Limit> {
        let word = &violation.word;
        if !self.member(word, budget)? {
            return Ok((word.clone(), false));
        }
        let successor = match violation.condition {
            Condition::Existential => self.solver.winning_move(word, self.target, budget)?,
            _ => violation.successor.clone(),
        };
        Ok((successor.unwrap_or_else(|| word.clone()), true))
    }
}
