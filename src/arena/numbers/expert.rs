//! The expert on a game over numbers. Who wins a position is not decidable, so it runs the solvers
//! from there, and remembers the sets and strategies that they find.

use std::ops::Range;
use std::sync::Arc;

use super::points::{list, neighbours};
use super::survey::route;
use super::{formula, valuation, whole};
use crate::arena::Position;
use crate::arena::expert::{Direction, Expert, Judged, Listed};
use crate::arena::proof::{Measure, Proof};
use crate::budget::{Budget, Limit};
use crate::game::{Condition, Defeat, Player, Target, Verdict, Violation};
use crate::learning::{Counterexample, Judgement};
use crate::numbers::learn::{measure_within, solve};
use crate::numbers::{Game, Region, Strategy, Valuation};

/// What the teacher spends on the whole game before it leaves the verdict to the learner.
const FIRST_LOOK: u64 = 20_000_000;

/// What it spends on counting the moves to the goal, of which there may be no bound at all.
const DISTANCE_WORK: u64 = 2_000_000;

pub struct NumberExpert {
    game: Arc<Game>,
    has_looked: bool,
    /// From an initial position, once one is known to be lost.
    defeat: Option<Defeat<Position>>,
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
    fn learn(&mut self, game: &Game, budget: &Budget) -> Result<Option<Defeat<Position>>, Limit> {
        match solve(game, None, budget).verdict {
            Verdict::Won(proof) => self.winning.push(proof.into_inner()),
            Verdict::Lost(loss) => {
                self.forcing.push(loss.strategy);
                return Ok(Some(loss.defeat.map(Position::from)));
            }
            Verdict::Unknown(limit) => return Err(limit),
        }
        Ok(None)
    }

    fn winner(&mut self, position: &Valuation, budget: &Budget) -> Result<Winner<'_>, Limit> {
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
        broken: &Violation<Valuation>,
        budget: &Budget,
    ) -> Result<(Valuation, bool), Limit> {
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
        Ok(Judgement::Refuted(Counterexample::at(position.into(), member)))
    }

    fn known_winner(&self, position: &Valuation) -> Option<Winner<'_>> {
        let forcing =
            || self.forcing.iter().find(|strategy| strategy.measure.of(position).is_some());
        let winning = self.winning.iter().find(|proof| proof.set.contains(position));
        winning.map(Winner::Zero).or_else(|| forcing().map(Winner::One))
    }
}

impl Expert for NumberExpert {
    fn member(&mut self, at: &Position, budget: &Budget) -> Result<bool, Limit> {
        Ok(self.is_position(at, budget)? && self.wins(at, budget)?)
    }

    fn judge(&mut self, proof: &Proof, budget: &Budget) -> Judged {
        let Some(broken) = self.game.first_violation(formula(proof), budget)? else {
            return self.judge_progress(formula(proof), budget);
        };
        self.look(budget)?;
        if let Some(defeat) = &self.defeat {
            return Ok(Judgement::Lost(defeat.clone()));
        }
        let (wrong, member) = self.blame(&broken, budget)?;
        let example = Counterexample::at(wrong.clone().into(), member);
        if !member
            && self.game.initial.contains(&wrong)
            && let Some(defeat) = self.first_defeat(&example.position, budget)?
        {
            return Ok(Judgement::Lost(defeat));
        }
        Ok(Judgement::Refuted(Counterexample {
            violation: Some(broken.map(Position::from)),
            ..example
        }))
    }

    fn distance(&mut self, at: &Position, budget: &Budget) -> Result<Option<usize>, Limit> {
        let (game, position) = (Arc::clone(&self.game), valuation(at).clone());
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

    fn first_defeat(
        &mut self,
        lost: &Position,
        budget: &Budget,
    ) -> Result<Option<Defeat<Position>>, Limit> {
        self.defeat(lost, Target::Maximal, budget)
    }

    fn is_position(&mut self, at: &Position, budget: &Budget) -> Result<bool, Limit> {
        let (game, position) = (&self.game, valuation(at).clone());
        if game.initial.contains(&position) || !game.owners(&position).is_empty() {
            return Ok(true);
        }
        let sources = neighbours(&self.game, &position, Direction::Backwards);
        Ok(sources.and(&game.player0.or(&game.player1)).witness(&game.space, budget)?.is_some())
    }

    fn wins(&mut self, at: &Position, budget: &Budget) -> Result<bool, Limit> {
        Ok(matches!(self.winner(valuation(at), budget)?, Winner::Zero(_)))
    }

    fn winning_move(&mut self, at: &Position, budget: &Budget) -> Result<Option<Position>, Limit> {
        let (game, position) = (Arc::clone(&self.game), valuation(at).clone());
        let Winner::Zero(proof) = self.winner(&position, budget)? else { return Ok(None) };
        Ok(game.move_by(proof, &position, budget)?.map(Position::from))
    }

    fn move_by(
        &mut self,
        proof: &Arc<Proof>,
        at: &Position,
        budget: &Budget,
    ) -> Result<Option<Position>, Limit> {
        Ok(self.game.move_by(&whole(proof), valuation(at), budget)?.map(Position::from))
    }

    fn defeat(
        &mut self,
        at: &Position,
        _: Target,
        budget: &Budget,
    ) -> Result<Option<Defeat<Position>>, Limit> {
        let (game, position) = (Arc::clone(&self.game), valuation(at).clone());
        let Winner::One(strategy) = self.winner(&position, budget)? else { return Ok(None) };
        Ok(Some(strategy.defeat(&game, position, budget)?.map(Position::from)))
    }

    fn move_towards_defeat(
        &mut self,
        at: &Position,
        budget: &Budget,
    ) -> Result<Option<(Player, Position)>, Limit> {
        let (game, position) = (Arc::clone(&self.game), valuation(at).clone());
        let Winner::One(strategy) = self.winner(&position, budget)? else { return Ok(None) };
        Ok(strategy.next(&game, &position, budget)?.map(|(player, next)| (player, next.into())))
    }

    fn moves(
        &mut self,
        at: &Position,
        direction: Direction,
        wanted: Range<usize>,
        budget: &Budget,
    ) -> Result<Listed, Limit> {
        list(&self.game.space, &neighbours(&self.game, valuation(at), direction), wanted, budget)
    }

    fn route_to(&mut self, at: &Position, budget: &Budget) -> Result<Option<Vec<Position>>, Limit> {
        let in_play = self.game.player0.or(&self.game.player1).without(&self.game.bad);
        route(&self.game, in_play, &self.game.space.only(valuation(at)), budget)
    }

    fn opening(&mut self, _: usize, budget: &Budget) -> Result<Option<Position>, Limit> {
        Ok(self.game.initial.witness(&self.game.space, budget)?.map(Position::from))
    }
}
