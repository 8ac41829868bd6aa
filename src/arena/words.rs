//! The expert on a game over words, which solves finite games.

use std::ops::Range;
use std::sync::Arc;

use super::expert::Judged;
use super::expert::{Direction, Expert, Listed};
use super::proof::{Measure, Proof};
use crate::automata::{Dfa, Diagrams, Nfa, Slicer, Symbol, Word};
use crate::budget::{Budget, Limit};
use crate::game::{Checked, Defeat, Player, Target, Verdict};
use crate::learning::{Counterexample, Judgement, Method, Strategy};
use crate::words::Game;
use crate::words::learn::{Teacher, solve};
use crate::words::solve::{Finite, Solver};

/// How many short words are looked at when any one would do.
const CANDIDATES: usize = 256;
/// What a search for a proof may cost, where the answer for a word would else be a guess.
const SETTLING_WORK: u64 = 8_000_000;

pub struct WordExpert {
    teacher: Teacher,
    /// The proof that was last played by, with its words of each length.
    played: Option<(Arc<Proof>, Slicer)>,
    /// Checked sets, which turn guesses into answers.
    proved: Vec<Dfa>,
    /// The searches for one that have failed in a row. Each halves the work of the next.
    failures: u32,
}

impl WordExpert {
    pub fn new(game: &Arc<Game>, target: Target) -> Self {
        WordExpert {
            teacher: Teacher::new(Arc::clone(game), target),
            played: None,
            proved: Vec::new(),
            failures: 0,
        }
    }

    /// Tries to do better than a guess, by solving the game that starts at the word.
    fn settle(&mut self, word: &[Symbol], budget: &Budget) -> Result<(), Limit> {
        if !self.is_guess(word, Target::Maximal, budget)? {
            return Ok(());
        }
        let game =
            Arc::new(Game { initial: Nfa::only(word), ..Game::clone(self.teacher.solver.game()) });
        let work = (SETTLING_WORK >> self.failures.min(6)).min(budget.work_left() / 4);
        match solve(&game, Strategy::default(), &budget.allow(work)).verdict {
            Verdict::Won(proof) => self.proved.push(proof.into_inner().set),
            Verdict::Lost(_) => drop(self.sure_defeat(word, Target::Maximal, budget)?),
            Verdict::Unknown(_) => {
                self.failures += 1;
                return budget.spend(work as usize);
            }
        }
        self.failures = 0;
        Ok(())
    }

    /// The solver, if the game has an objective.
    fn pursuer(&mut self) -> Option<&mut Finite> {
        match &mut self.teacher.solver {
            Solver::Exact(finite) if finite.game().objective.is_some() => Some(finite),
            _ => None,
        }
    }
}

impl Expert for WordExpert {
    fn member(&mut self, word: &[Symbol], budget: &Budget) -> Result<bool, Limit> {
        self.teacher.member(word, budget)
    }

    fn judge(&mut self, proof: &Proof, budget: &Budget) -> Judged {
        self.teacher.judge(automaton(proof), budget).map(with_measure)
    }

    fn distance(&mut self, word: &[Symbol], budget: &Budget) -> Result<Option<usize>, Limit> {
        self.pursuer().map_or(Ok(None), |finite| finite.distance(word, Target::Maximal, budget))
    }

    fn judge_for(&mut self, method: Method, proof: &Proof, budget: &Budget) -> Judged {
        self.teacher.judge_for(method, automaton(proof), budget).map(with_measure)
    }

    fn defeat_behind(
        &mut self,
        examples: &[Counterexample],
        budget: &Budget,
    ) -> Result<Option<Defeat>, Limit> {
        self.teacher.defeat_behind(examples, budget)
    }

    fn is_guess(
        &mut self,
        word: &[Symbol],
        target: Target,
        budget: &Budget,
    ) -> Result<bool, Limit> {
        let is_proved =
            target == Target::Maximal && self.proved.iter().any(|set| set.accepts(word));
        Ok(!is_proved && self.teacher.solver.is_guess(word, target, budget)?)
    }

    fn horizon(&self) -> u32 {
        self.teacher.solver.horizon()
    }

    fn set_horizon(&mut self, horizon: u32) {
        self.teacher.set_horizon(horizon);
    }

    fn safe_up_to(&self) -> Option<usize> {
        self.teacher.safe_up_to()
    }

    fn first_defeat(&mut self, lost: &[Symbol], budget: &Budget) -> Result<Option<Defeat>, Limit> {
        self.teacher.defeat_up_to(lost.len(), budget)
    }

    fn is_position(&mut self, word: &[Symbol], budget: &Budget) -> Result<bool, Limit> {
        self.teacher.solver.is_position(word, budget)
    }

    fn wins(&mut self, word: &[Symbol], budget: &Budget) -> Result<bool, Limit> {
        self.settle(word, budget)?;
        self.teacher.solver.wins(word, Target::Maximal, budget)
    }

    fn winning_move(&mut self, word: &[Symbol], budget: &Budget) -> Result<Option<Word>, Limit> {
        self.settle(word, budget)?;
        if let Some(set) = self.proved.iter().find(|set| set.accepts(word)) {
            return self.teacher.solver.game().move_into(word, set, budget);
        }
        match self.pursuer() {
            Some(finite) => finite.nearest_move(word, Target::Maximal, budget),
            None => self.teacher.solver.winning_move(word, Target::Maximal, budget),
        }
    }

    fn move_by(
        &mut self,
        proof: &Arc<Proof>,
        word: &[Symbol],
        budget: &Budget,
    ) -> Result<Option<Word>, Limit> {
        if let Some(finite) = self.pursuer() {
            return finite.game().advancing_move(
                word,
                automaton(proof),
                &proof.word_measure(),
                budget,
            );
        }
        let solver = match &mut self.teacher.solver {
            Solver::Exact(finite) => finite,
            Solver::Bounded(windows) => {
                return windows.game().move_into(word, automaton(proof), budget);
            }
        };
        self.played.take_if(|(played, _)| !Arc::ptr_eq(played, proof));
        let sliced = || (Arc::clone(proof), Slicer::new(automaton(proof).to_nfa()));
        let (_, slicer) = self.played.get_or_insert_with(sliced);
        let inside = slicer.of_length(word.len(), solver.sets(), budget)?;
        let successors = solver.successors(word, budget)?;
        solver.first_of_both(successors, inside, budget)
    }

    fn defeat(
        &mut self,
        word: &[Symbol],
        target: Target,
        budget: &Budget,
    ) -> Result<Option<Defeat>, Limit> {
        self.teacher.solver.defeat(word, target, budget)
    }

    fn move_towards_defeat(
        &mut self,
        word: &[Symbol],
        budget: &Budget,
    ) -> Result<Option<(Player, Word)>, Limit> {
        self.settle(word, budget)?;
        self.teacher.solver.move_towards_defeat(word, Target::Maximal, budget)
    }

    fn moves(
        &mut self,
        word: &[Symbol],
        direction: Direction,
        wanted: Range<usize>,
        budget: &Budget,
    ) -> Result<Listed, Limit> {
        let solver = match &mut self.teacher.solver {
            Solver::Exact(finite) => finite,
            Solver::Bounded(windows) => {
                let others = match direction {
                    Direction::Forwards => windows.game().successors(word, budget)?,
                    Direction::Backwards => windows.game().predecessors(word, budget)?,
                };
                let total = others.word_count(budget)?;
                return Ok(Listed { words: others.words(wanted, budget)?, total });
            }
        };
        let others = match direction {
            Direction::Forwards => solver.successors(word, budget)?,
            Direction::Backwards => solver.predecessors(word, budget)?,
        };
        let (mut words, total) = (Vec::new(), solver.sets().count(others));
        for (number, other) in solver.sets().words(others).take(wanted.end).enumerate() {
            budget.spend(other.len())?;
            words.extend(wanted.contains(&number).then_some(other));
        }
        Ok(Listed { words, total: Some(total).filter(|&total| total < u64::MAX) })
    }

    fn route_to(&mut self, word: &[Symbol], budget: &Budget) -> Result<Option<Vec<Word>>, Limit> {
        self.teacher.solver.route_to(word, budget)
    }

    fn opening(&mut self, length: usize, budget: &Budget) -> Result<Option<Word>, Limit> {
        let game = Arc::clone(self.teacher.solver.game());
        let (mut sets, mut initial) = (Diagrams::default(), Slicer::new(game.initial.clone()));
        for length in (length..=length + game.initial.len()).chain((0..length).rev()) {
            let candidates = initial.of_length(length, &mut sets, budget)?;
            let mut best = None;
            for word in sets.words(candidates).take(CANDIDATES / (1 + length / 64) + 1) {
                let moves = self.moves(&word, Direction::Forwards, 0..0, budget)?;
                let choices = moves.total.unwrap_or(u64::MAX);
                best = best.filter(|&(most, _)| most >= choices).or(Some((choices, word)));
            }
            if let Some((_, word)) = best {
                return Ok(Some(word));
            }
        }
        Ok(None)
    }
}

fn with_measure(judgement: Judgement<Checked<crate::words::Proof>>) -> Judgement<Option<Measure>> {
    judgement.map(|proof| proof.into_inner().measure.map(Measure::Words))
}

pub fn automaton(proof: &Proof) -> &Dfa {
    proof.set.automaton().expect("a game over words has automata for sets")
}
