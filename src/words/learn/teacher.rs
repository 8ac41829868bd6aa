//! The automatic teacher: the paper's Algorithm 1 over the solver of finite games.

use std::sync::Arc;

use super::measures::{Found, MeasureSearch};
use crate::automata::{Dfa, Symbol, Word};
use crate::budget::{Budget, Limit};
use crate::game::{Checked, Condition, Defeat, Target, Violation};
use crate::learning::{Counterexample, Judgement, Method};
use crate::words::game::Game;
use crate::words::game::Proof;
use crate::words::solve::Solver;

/// Teaches one target, and accepts any winning set.
pub struct Teacher {
    pub solver: Solver,
    pub target: Target,
    /// No initial word shorter than this is lost.
    cleared: usize,
    measures: MeasureSearch,
}

type Judged = Result<Judgement<Checked<Proof>, Word>, Limit>;

impl Teacher {
    pub fn new(game: Arc<Game>, target: Target) -> Self {
        Teacher {
            solver: Solver::new(game),
            target,
            cleared: 0,
            measures: MeasureSearch::default(),
        }
    }

    pub fn member(&mut self, word: &[Symbol], budget: &Budget) -> Result<bool, Limit> {
        self.solver.wins(word, self.target, budget)
    }

    /// Its counterexample is a word, and agrees with [`Self::member`]. Where bounded answers name
    /// no such word, one of them is wrong, and the teacher looks further.
    pub fn judge(&mut self, hypothesis: &Dfa, budget: &Budget) -> Judged {
        let game = self.solver.game();
        let violation = match game.objective {
            None => match Checked::check(Proof::from(hypothesis.clone()), game, budget)? {
                Ok(proof) => return Ok(Judgement::Winning(proof)),
                Err(violation) => violation,
            },
            Some(_) => match game.first_violation_of_set(hypothesis, budget)? {
                None => return self.judge_progress(hypothesis, budget),
                Some(violation) => violation,
            },
        };
        loop {
            if let Some(defeat) = self.defeat_up_to(violation.position.len(), budget)? {
                return Ok(Judgement::Lost(defeat));
            }
            if let Some((word, member)) = self.blame(&violation, budget)? {
                let violation = Some(violation);
                let example = Counterexample { violation, ..Counterexample::at(word, member) };
                return Ok(Judgement::Refuted(example));
            }
            self.look_further(budget)?;
        }
    }

    /// Under an objective, a safe set is winning once it has a measure.
    fn judge_progress(&mut self, hypothesis: &Dfa, budget: &Budget) -> Judged {
        let Solver::Exact(finite) = &mut self.solver else {
            unreachable!("words that grow have no objective")
        };
        Ok(match self.measures.search(hypothesis, (finite, self.target), budget)? {
            Found::Measure(measure) => {
                // The search has paid for its own checks, so this one takes nobody's turn.
                let proof = Proof { set: hypothesis.clone(), measure: Some(measure) };
                Judgement::Winning(Checked::confirm(proof, finite.game(), &budget.allow(u64::MAX))?)
            }
            Found::Wrong(example) => match self.defeat_up_to(example.position.len(), budget)? {
                Some(defeat) => Judgement::Lost(defeat),
                None => Judgement::Refuted(example),
            },
        })
    }

    /// As [`Self::judge`], but a learner that asks no queries hears no guesses either: only the
    /// broken condition.
    pub fn judge_for(&mut self, method: Method, hypothesis: &Dfa, budget: &Budget) -> Judged {
        let (Solver::Bounded(windows), false) = (&mut self.solver, method.asks_queries()) else {
            return self.judge(hypothesis, budget);
        };
        let violation =
            match Checked::check(Proof::from(hypothesis.clone()), windows.game(), budget)? {
                Ok(proof) => return Ok(Judgement::Winning(proof)),
                Err(violation) => violation,
            };
        // No sample shows that all of endless moves lose.
        if let Some(word) = windows.iterates(budget)?.lost_initial.clone()
            && let Some(defeat) = windows.defeat(&word, self.target, budget)?
        {
            return Ok(Judgement::Lost(defeat));
        }
        Ok(Judgement::Refuted(Counterexample::broken(violation)))
    }

    /// The play from a shortest lost initial word, if it finds one of at most this length.
    pub fn defeat_up_to(
        &mut self,
        length: usize,
        budget: &Budget,
    ) -> Result<Option<Defeat<Word>>, Limit> {
        while self.cleared <= length {
            if let Some(word) = self.solver.lost_initial_word(self.cleared, self.target, budget)? {
                return self.solver.defeat(&word, self.target, budget);
            }
            self.cleared += 1;
        }
        Ok(None)
    }

    /// The same where such a word is known to be lost, however far its play goes.
    pub fn certain_defeat(
        &mut self,
        length: usize,
        budget: &Budget,
    ) -> Result<Option<Defeat<Word>>, Limit> {
        loop {
            match (self.defeat_up_to(length, budget)?, &self.solver) {
                (None, Solver::Bounded(_)) => self.look_further(budget)?,
                (defeat, _) => return Ok(defeat),
            }
        }
    }

    /// Why a learner that asks no queries is stuck. If all that it has heard are broken conditions,
    /// no set meets them, and the game is lost.
    pub fn defeat_behind(
        &mut self,
        counterexamples: &[Counterexample<Word>],
        budget: &Budget,
    ) -> Result<Option<Defeat<Word>>, Limit> {
        let game = self.solver.game();
        let is_required = |example: &&Counterexample<Word>| {
            example.member && game.initial.accepts(&example.position)
        };
        let is_condition = |example: &Counterexample<Word>| {
            example.violation.is_some()
                || is_required(&example)
                || !example.member && game.bad.accepts(&example.position)
        };
        let longest =
            counterexamples.iter().filter(is_required).map(|example| example.position.len()).max();
        match longest.filter(|_| counterexamples.iter().all(is_condition)) {
            Some(length) => self.certain_defeat(length, budget),
            None => Ok(None),
        }
    }

    /// No initial word of this length or less is lost. Bounded answers never show that.
    pub fn safe_up_to(&self) -> Option<usize> {
        self.cleared.checked_sub(1).filter(|_| matches!(self.solver, Solver::Exact(_)))
    }

    pub fn set_horizon(&mut self, horizon: u32) {
        if horizon != self.solver.horizon() {
            self.solver.set_horizon(horizon);
            self.cleared = 0;
        }
    }

    fn look_further(&mut self, budget: &Budget) -> Result<(), Limit> {
        budget.admit_length(2 << self.solver.horizon())?;
        self.set_horizon(self.solver.horizon() + 1);
        Ok(())
    }

    /// The word of a violation that the hypothesis has wrong: a word of the target stays, and then
    /// its successor is missing. `None` if the answers do not give that successor.
    fn blame(
        &mut self,
        violation: &Violation<Word>,
        budget: &Budget,
    ) -> Result<Option<(Word, bool)>, Limit> {
        let word = &violation.position;
        if !self.member(word, budget)? {
            return Ok(Some((word.clone(), false)));
        }
        let missing = match violation.condition {
            Condition::Existential => self.solver.winning_move(word, self.target, budget)?,
            _ => violation.successor.clone().or_else(|| Some(word.clone())),
        };
        let Some(missing) = missing else { return Ok(None) };
        let agrees = matches!(self.solver, Solver::Exact(_)) || self.member(&missing, budget)?;
        Ok(agrees.then_some((missing, true)))
    }
}
