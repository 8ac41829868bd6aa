//! The expert on a game over numbers. Who wins a position is not decidable, so it runs the solvers
//! from there, and remembers the sets and strategies that they find.

use std::ops::Range;
use std::sync::Arc;

use super::points::list;
use super::{position_of, region, whole, word_of};
use crate::arena::expert::Judged;
use crate::arena::expert::{Direction, Expert, Listed};
use crate::arena::proof::{Measure, Proof};
use crate::automata::{Symbol, Word};
use crate::budget::{Budget, Limit};
use crate::game::{Condition, DeadEnds, Defeat, Ending, Player, Target, Verdict, Violation};
use crate::learning::{Counterexample, Judgement};
use crate::linear::{Term, Var};
use crate::numbers::Strategy;
use crate::numbers::learn::{measure_within, solve};
use crate::numbers::{Game, Position, Region};

/// What the teacher spends on the whole game before it leaves the verdict to the learner.
const FIRST_LOOK: u64 = 20_000_000;

/// What it spends on counting the moves to the goal, of which there may be no bound at all.
const DISTANCE_WORK: u64 = 2_000_000;

pub struct NumberExpert {
    game: Arc<Game>,
    has_looked: bool,
    /// From an initial position, once one is known to be lost.
    defeat: Option<Defeat>,
    winning: Vec<crate::numbers::Proof>,
    forcing: Vec<Strategy>,
}

/// Who wins a position, and by what.
enum Winner<'a> {
    Zero(&'a crate::numbers::Proof),
    One(&'a Strategy),
}

impl NumberExpert {
    pub fn new(game: &Arc<Game>) -> Self {
        let (has_looked, defeat, winning, forcing) = Default::default();
        NumberExpert { game: Arc::clone(game), has_looked, defeat, winning, forcing }
    }

    /// Solves the game itself, if that is quick. What it finds covers most later questions.
    fn look(&mut self, budget: &Budget) -> Result<(), Limit> {
        if !self.has_looked {
            let game = Arc::clone(&self.game);
            self.defeat = match budget.within(FIRST_LOOK, |budget| self.learn(&game, budget)) {
                // Another position may be decided all the same.
                Err(Limit::Chance | Limit::Digits(_)) => None,
                found => found?.flatten(),
            };
            self.has_looked = true;
        }
        Ok(())
    }

    /// Solves a game that differs at most in where it starts.
    fn learn(&mut self, game: &Game, budget: &Budget) -> Result<Option<Defeat>, Limit> {
        match solve(game, None, budget).verdict {
            Verdict::Won(proof) => self.winning.push(proof.into_inner()),
            Verdict::Lost(loss) => {
                self.forcing.push(loss.strategy);
                return Ok(Some(loss.defeat.map(|it| word_of(&it))));
            }
            Verdict::Unknown(limit) => return Err(limit),
        }
        Ok(None)
    }

    fn winner(&mut self, position: &Position, budget: &Budget) -> Result<Winner<'_>, Limit> {
        self.look(budget)?;
        if self.known_winner(position).is_none() {
            let mut game = Game::clone(&self.game);
            game.initial = game.space.only(position);
            self.learn(&game, budget)?;
        }
        self.known_winner(position).ok_or(Limit::Work)
    }

    /// The position of a violation that the hypothesis has wrong, and whether it belongs inside.
    fn blame(
        &mut self,
        broken: &Violation<Position>,
        budget: &Budget,
    ) -> Result<(Position, bool), Limit> {
        let (game, at) = (Arc::clone(&self.game), &broken.position);
        if broken.condition == Condition::Bad {
            return Ok((at.clone(), false));
        }
        let Winner::Zero(proof) = self.winner(at, budget)? else { return Ok((at.clone(), false)) };
        let missing = match broken.condition {
            Condition::Existential => game.move_by(proof, at, budget)?,
            _ => broken.successor.clone(),
        };
        Ok((missing.unwrap_or_else(|| at.clone()), true))
    }

    /// Finds the measure of a safe set; or else a position that it should lack, or one it should have.
    fn judge_progress(&mut self, set: &Region, budget: &Budget) -> Judged {
        let game = Arc::clone(&self.game);
        if game.objective.is_none() {
            return Ok(Judgement::Winning(None));
        }
        self.look(budget)?;
        if let Some(defeat) = &self.defeat {
            return Ok(Judgement::Lost(defeat.clone()));
        }
        let stalled = match measure_within(&game, set, budget)? {
            Ok(measure) => return Ok(Judgement::Winning(Some(Measure::Numbers(measure)))),
            Err(stalled) => stalled,
        };
        let (position, member) = match self.winner(&stalled, budget)? {
            Winner::Zero(proof) => {
                (proof.set.without(set).witness(&game.space, budget)?.ok_or(Limit::Work)?, true)
            }
            Winner::One(_) => (stalled, false),
        };
        Ok(Judgement::Refuted(Counterexample::word(word_of(&position), member)))
    }

    fn known_winner(&self, position: &Position) -> Option<Winner<'_>> {
        let forcing =
            || self.forcing.iter().find(|strategy| strategy.measure.of(position).is_some());
        let winning = self.winning.iter().find(|proof| proof.set.contains(position));
        winning.map(Winner::Zero).or_else(|| forcing().map(Winner::One))
    }
}

impl Expert for NumberExpert {
    fn member(&mut self, word: &[Symbol], budget: &Budget) -> Result<bool, Limit> {
        Ok(self.is_position(word, budget)? && self.wins(word, budget)?)
    }

    fn judge(&mut self, proof: &Proof, budget: &Budget) -> Judged {
        let Some(broken) = self.game.first_violation(region(proof), budget)? else {
            return self.judge_progress(region(proof), budget);
        };
        self.look(budget)?;
        if let Some(defeat) = &self.defeat {
            return Ok(Judgement::Lost(defeat.clone()));
        }
        let (word, member) = self.blame(&broken, budget)?;
        let example = Counterexample::word(word_of(&word), member);
        if !member
            && self.game.initial.contains(&word)
            && let Some(defeat) = self.first_defeat(&example.word, budget)?
        {
            return Ok(Judgement::Lost(defeat));
        }
        Ok(Judgement::Refuted(Counterexample {
            violation: Some(broken.map(|it| word_of(&it))),
            ..example
        }))
    }

    fn distance(&mut self, word: &[Symbol], budget: &Budget) -> Result<Option<usize>, Limit> {
        let (game, position) = (Arc::clone(&self.game), position_of(word));
        match self.winner(&position, budget)? {
            Winner::Zero(proof) if game.objective.is_some() => {
                budget.within(DISTANCE_WORK, |budget| game.distance(&proof.set, &position, budget))
            }
            _ => Ok(None),
        }
    }

    fn safe_up_to(&self) -> Option<usize> {
        None
    }

    fn first_defeat(&mut self, lost: &[Symbol], budget: &Budget) -> Result<Option<Defeat>, Limit> {
        self.defeat(lost, Target::Maximal, budget)
    }

    fn is_position(&mut self, word: &[Symbol], budget: &Budget) -> Result<bool, Limit> {
        let (game, position) = (&self.game, position_of(word));
        if game.initial.contains(&position) || !game.owners(&position).is_empty() {
            return Ok(true);
        }
        let sources = neighbours(&self.game, &position, Direction::Backwards);
        Ok(sources.and(&game.player0.or(&game.player1)).witness(&game.space, budget)?.is_some())
    }

    fn wins(&mut self, word: &[Symbol], budget: &Budget) -> Result<bool, Limit> {
        Ok(matches!(self.winner(&position_of(word), budget)?, Winner::Zero(_)))
    }

    fn winning_move(&mut self, word: &[Symbol], budget: &Budget) -> Result<Option<Word>, Limit> {
        let (game, position) = (Arc::clone(&self.game), position_of(word));
        let Winner::Zero(proof) = self.winner(&position, budget)? else { return Ok(None) };
        Ok(game.move_by(proof, &position, budget)?.as_ref().map(word_of))
    }

    fn move_by(
        &mut self,
        proof: &Arc<Proof>,
        word: &[Symbol],
        budget: &Budget,
    ) -> Result<Option<Word>, Limit> {
        Ok(self.game.move_by(&whole(proof), &position_of(word), budget)?.as_ref().map(word_of))
    }

    fn defeat(
        &mut self,
        word: &[Symbol],
        _: Target,
        budget: &Budget,
    ) -> Result<Option<Defeat>, Limit> {
        let (game, position) = (Arc::clone(&self.game), position_of(word));
        let Winner::One(strategy) = self.winner(&position, budget)? else { return Ok(None) };
        Ok(Some(strategy.defeat(&game, position, budget)?.map(|it| word_of(&it))))
    }

    fn move_towards_defeat(
        &mut self,
        word: &[Symbol],
        budget: &Budget,
    ) -> Result<Option<(Player, Word)>, Limit> {
        let (game, position) = (Arc::clone(&self.game), position_of(word));
        let Winner::One(strategy) = self.winner(&position, budget)? else { return Ok(None) };
        Ok(strategy.next(&game, &position, budget)?.map(|(player, next)| (player, word_of(&next))))
    }

    fn moves(
        &mut self,
        word: &[Symbol],
        direction: Direction,
        wanted: Range<usize>,
        budget: &Budget,
    ) -> Result<Listed, Limit> {
        list(
            &self.game.space,
            &neighbours(&self.game, &position_of(word), direction),
            wanted,
            budget,
        )
    }

    fn route_to(&mut self, word: &[Symbol], budget: &Budget) -> Result<Option<Vec<Word>>, Limit> {
        route(&self.game, &self.game.space.only(&position_of(word)), budget)
    }

    fn opening(&mut self, _: usize, budget: &Budget) -> Result<Option<Word>, Limit> {
        Ok(self.game.initial.witness(&self.game.space, budget)?.as_ref().map(word_of))
    }
}

/// A play from an initial position into `target`, whoever chooses the moves; `None` proves that
/// there is none. It is the defeat in a game where Player 1 moves alone.
pub fn route(game: &Game, target: &Region, budget: &Budget) -> Result<Option<Vec<Word>>, Limit> {
    let in_play = game.player0.or(&game.player1).without(&game.bad);
    let sets = [game.initial.clone(), target.clone(), game.space.nowhere(), in_play];
    let alone = Game::new(game.space.clone(), sets, game.edges().to_vec(), DeadEnds::Lose);
    match solve(&alone, None, budget).verdict {
        Verdict::Won(_) => Ok(None),
        Verdict::Lost(loss) if loss.defeat.ending == Ending::Unfinished => Err(Limit::Work),
        Verdict::Lost(loss) => Ok(Some(loss.defeat.positions().map(word_of).collect())),
        Verdict::Unknown(limit) => Err(limit),
    }
}

/// The other ends of a position's moves.
pub fn neighbours(game: &Game, position: &Position, direction: Direction) -> Region {
    let (space, is_forwards) = (&game.space, direction == Direction::Forwards);
    let count = space.variables.len();
    let replace = |var: Var| -> Option<Term> {
        Some(match space.is_now(var) == is_forwards {
            true => position.values[var.index() % count].clone().into(),
            false => space.now(var.index() % count).into(),
        })
    };
    let mut ends = space.nowhere();
    for edge in game.edges() {
        let (own, other) = if is_forwards { (edge.from, edge.to) } else { (edge.to, edge.from) };
        if own == position.place {
            ends[other] = ends[other].or(&edge.relation(space).substitute(&replace));
        }
    }
    ends
}
