//! The expert on a game over words, which solves finite games.

use std::ops::Range;
use std::sync::Arc;

use super::{automaton, word};
use crate::arena::Position;
use crate::arena::expert::{Direction, Expert, Judged, Listed};
use crate::arena::proof::{Measure, Proof};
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
        let position = Position::from(word);
        if !self.is_guess(&position, Target::Maximal, budget)? {
            return Ok(());
        }
        let game =
            Arc::new(Game { initial: Nfa::only(word), ..Game::clone(self.teacher.solver.game()) });
        let work = (SETTLING_WORK >> self.failures.min(6)).min(budget.work_left() / 4);
        match solve(&game, Strategy::default(), &budget.allow(work)).verdict {
            Verdict::Won(proof) => self.proved.push(proof.into_inner().set),
            Verdict::Lost(_) => drop(self.sure_defeat(&position, Target::Maximal, budget)?),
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
    fn member(&mut self, position: &Position, budget: &Budget) -> Result<bool, Limit> {
        let word = word(position);
        self.teacher.member(word, budget)
    }

    fn judge(&mut self, proof: &Proof, budget: &Budget) -> Judged {
        self.teacher.judge(automaton(proof), budget).map(widened)
    }

    fn distance(&mut self, position: &Position, budget: &Budget) -> Result<Option<usize>, Limit> {
        let word = word(position);
        self.pursuer().map_or(Ok(None), |finite| finite.distance(word, Target::Maximal, budget))
    }

    fn judge_for(&mut self, method: Method, proof: &Proof, budget: &Budget) -> Judged {
        self.teacher.judge_for(method, automaton(proof), budget).map(widened)
    }

    fn defeat_behind(
        &mut self,
        examples: &[Counterexample<Position>],
        budget: &Budget,
    ) -> Result<Option<Defeat<Position>>, Limit> {
        let as_words =
            |example: &Counterexample<Position>| example.clone().map(|it| word(&it).to_vec());
        let examples: Vec<_> = examples.iter().map(as_words).collect();
        as_defeat(self.teacher.defeat_behind(&examples, budget))
    }

    fn is_guess(
        &mut self,
        position: &Position,
        target: Target,
        budget: &Budget,
    ) -> Result<bool, Limit> {
        let word = word(position);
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

    fn first_defeat(
        &mut self,
        lost: &Position,
        budget: &Budget,
    ) -> Result<Option<Defeat<Position>>, Limit> {
        as_defeat(self.teacher.defeat_up_to(word(lost).len(), budget))
    }

    fn is_position(&mut self, position: &Position, budget: &Budget) -> Result<bool, Limit> {
        let word = word(position);
        self.teacher.solver.is_position(word, budget)
    }

    fn wins(&mut self, position: &Position, budget: &Budget) -> Result<bool, Limit> {
        let word = word(position);
        self.settle(word, budget)?;
        self.teacher.solver.wins(word, Target::Maximal, budget)
    }

    fn winning_move(
        &mut self,
        position: &Position,
        budget: &Budget,
    ) -> Result<Option<Position>, Limit> {
        let word = word(position);
        self.settle(word, budget)?;
        if let Some(set) = self.proved.iter().find(|set| set.accepts(word)) {
            return as_position(self.teacher.solver.game().move_into(word, set, budget));
        }
        as_position(match self.pursuer() {
            Some(finite) => finite.nearest_move(word, Target::Maximal, budget),
            None => self.teacher.solver.winning_move(word, Target::Maximal, budget),
        })
    }

    fn move_by(
        &mut self,
        proof: &Arc<Proof>,
        position: &Position,
        budget: &Budget,
    ) -> Result<Option<Position>, Limit> {
        let word = word(position);
        if let Some(finite) = self.pursuer() {
            return as_position(finite.game().advancing_move(
                word,
                automaton(proof),
                &proof.word_measure(),
                budget,
            ));
        }
        let solver = match &mut self.teacher.solver {
            Solver::Exact(finite) => finite,
            Solver::Bounded(windows) => {
                return as_position(windows.game().move_into(word, automaton(proof), budget));
            }
        };
        self.played.take_if(|(played, _)| !Arc::ptr_eq(played, proof));
        let sliced = || (Arc::clone(proof), Slicer::new(automaton(proof).to_nfa()));
        let (_, slicer) = self.played.get_or_insert_with(sliced);
        let inside = slicer.of_length(word.len(), solver.sets(), budget)?;
        let successors = solver.successors(word, budget)?;
        as_position(solver.first_of_both(successors, inside, budget))
    }

    fn defeat(
        &mut self,
        position: &Position,
        target: Target,
        budget: &Budget,
    ) -> Result<Option<Defeat<Position>>, Limit> {
        let word = word(position);
        as_defeat(self.teacher.solver.defeat(word, target, budget))
    }

    fn move_towards_defeat(
        &mut self,
        position: &Position,
        budget: &Budget,
    ) -> Result<Option<(Player, Position)>, Limit> {
        let word = word(position);
        self.settle(word, budget)?;
        let next = self.teacher.solver.move_towards_defeat(word, Target::Maximal, budget)?;
        Ok(next.map(|(player, word)| (player, word.into())))
    }

    fn moves(
        &mut self,
        position: &Position,
        direction: Direction,
        wanted: Range<usize>,
        budget: &Budget,
    ) -> Result<Listed, Limit> {
        let word = word(position);
        let solver = match &mut self.teacher.solver {
            Solver::Exact(finite) => finite,
            Solver::Bounded(windows) => {
                let others = match direction {
                    Direction::Forwards => windows.game().successors(word, budget)?,
                    Direction::Backwards => windows.game().predecessors(word, budget)?,
                };
                let total = others.word_count(budget)?;
                let words = others.words(wanted, budget)?.into_iter();
                return Ok(Listed { positions: words.map(Position::Word).collect(), total });
            }
        };
        let others = match direction {
            Direction::Forwards => solver.successors(word, budget)?,
            Direction::Backwards => solver.predecessors(word, budget)?,
        };
        let (mut positions, total) = (Vec::new(), solver.sets().count(others));
        for (number, other) in solver.sets().words(others).take(wanted.end).enumerate() {
            budget.spend(other.len())?;
            positions.extend(wanted.contains(&number).then_some(Position::Word(other)));
        }
        Ok(Listed { positions, total: Some(total).filter(|&total| total < u64::MAX) })
    }

    fn route_to(
        &mut self,
        position: &Position,
        budget: &Budget,
    ) -> Result<Option<Vec<Position>>, Limit> {
        let word = word(position);
        let route = self.teacher.solver.route_to(word, budget)?;
        Ok(route.map(|words| words.into_iter().map(Position::Word).collect()))
    }

    fn opening(&mut self, length: usize, budget: &Budget) -> Result<Option<Position>, Limit> {
        let game = Arc::clone(self.teacher.solver.game());
        let (mut sets, mut initial) = (Diagrams::default(), Slicer::new(game.initial.clone()));
        for length in (length..=length + game.initial.len()).chain((0..length).rev()) {
            let candidates = initial.of_length(length, &mut sets, budget)?;
            let mut best = None;
            for word in sets.words(candidates).take(CANDIDATES / (1 + length / 64) + 1) {
                let word = Position::Word(word);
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

fn widened(
    judgement: Judgement<Checked<crate::words::Proof>, Word>,
) -> Judgement<Option<Measure>, Position> {
    judgement.map(|proof| proof.into_inner().measure.map(Measure::Words), Position::Word)
}

fn as_position(found: Result<Option<Word>, Limit>) -> Result<Option<Position>, Limit> {
    Ok(found?.map(Position::Word))
}

fn as_defeat(
    found: Result<Option<Defeat<Word>>, Limit>,
) -> Result<Option<Defeat<Position>>, Limit> {
    Ok(found?.map(|defeat| defeat.map(Position::Word)))
}
