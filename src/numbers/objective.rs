//! What Player 0 must bring about, beyond staying safe.

use super::edge::Edge;
use super::game::{Game, Proof};
use super::region::Region;
use super::space::Valuation;
use crate::budget::{Budget, Limit};
use crate::game::{Aim, DeadEnds, Objective};
use crate::linear::Formula;

impl Game {
    /// The same game with an objective. Play ends at a `Goal`, so its positions become nobody's.
    pub fn pursuing(mut self, objective: Objective<Region>) -> Game {
        if objective.aim == Aim::Goal {
            self.player0 = self.player0.without(&objective.set);
            self.player1 = self.player1.without(&objective.set);
        }
        Game { objective: Some(objective), ..self }
    }

    pub fn aim(&self) -> Option<Aim> {
        self.objective.as_ref().map(|objective| objective.aim)
    }

    pub fn is_by_chance(&self) -> bool {
        self.objective.as_ref().is_some_and(|objective| objective.by_chance)
    }

    /// The positions at which Player 0 has no say in the move.
    pub fn unsteered(&self) -> Region {
        if self.is_by_chance() { self.player0.or(&self.player1) } else { self.player1.clone() }
    }

    /// Whether chance picks a real anywhere. It then hits no single value.
    pub fn has_dense_chance(&self) -> bool {
        let mut edges = self.edges().iter().filter(|edge| !self.player0[edge.from].is_false());
        self.is_by_chance()
            && edges.any(|edge| edge.choices(&self.space).any(|(var, _)| !var.is_discrete()))
    }

    /// The game in which Player 1 makes the moves of chance at some places. Player 0 can only lose
    /// by that, so what proves that game won proves this one.
    pub fn with_hostile_chance(&self, is_hostile: impl Fn(usize) -> bool) -> Game {
        let mut game = self.clone();
        for place in self.places().filter(|&place| is_hostile(place)) {
            game.player1[place] = self.player1[place].or(&self.player0[place]);
            game.player0[place] = Formula::truth(false);
        }
        game
    }

    /// The positions where play stops: nobody owns them, or they have no move.
    fn stops(&self, budget: &Budget) -> Result<Region, Limit> {
        self.player0.or(&self.player1).and(&self.movable(budget)?).not().in_cubes(budget)
    }

    /// The positions where play stops, and the objective is missed for that.
    pub fn letdowns(&self, budget: &Budget) -> Result<Region, Limit> {
        match (&self.objective, self.dead_ends) {
            (Some(Objective { aim: Aim::Goal, set, .. }), DeadEnds::Lose) => {
                self.stops(budget)?.without(set).in_cubes(budget)
            }
            (Some(_), DeadEnds::Lose) => self.stops(budget),
            _ => Ok(self.space.nowhere()),
        }
    }

    /// The positions at which Player 0 has got what it wants, for now or for good: those of the
    /// objective, and those where play stops, if that is safe.
    pub fn arrivals(&self, budget: &Budget) -> Result<Region, Limit> {
        match (&self.objective, self.dead_ends) {
            (None, _) => Ok(self.space.everywhere()),
            (Some(objective), DeadEnds::Lose) => Ok(objective.set.clone()),
            (Some(objective), DeadEnds::Safe) => Ok(objective.set.or(&self.stops(budget)?)),
        }
    }

    /// Within how many moves Player 0 arrives from a position of a winning set, without leaving it.
    /// It takes as many rounds, so a far position uses up the budget.
    pub fn distance(
        &self,
        set: &Region,
        position: &Valuation,
        budget: &Budget,
    ) -> Result<usize, Limit> {
        let (mut near, mut moves) = (self.arrivals(budget)?.and(set), 0);
        while !near.contains(position) {
            let forced = self
                .pre(&near, budget)?
                .without(&self.player1.and(&self.pre(&near.not(), budget)?));
            (near, moves) = (near.or(&forced.and(set)).shortened(budget)?, moves + 1);
        }
        Ok(moves)
    }

    /// The controller's move: one that stays in the set and, short of the goal, lowers the measure.
    pub fn move_by(
        &self,
        proof: &Proof,
        position: &Valuation,
        budget: &Budget,
    ) -> Result<Option<Valuation>, Limit> {
        let arrivals = self.arrivals(budget)?;
        if self.is_passage(position.place) {
            let step = |edge: &Edge| edge.step(&self.space, position, &proof.set[edge.to], budget);
            let ends = self.edges_from(position.place).iter().filter_map(|it| step(it).transpose());
            let ends: Vec<_> = ends.collect::<Result<_, _>>()?;
            let height = |end: &Valuation| (!arrivals.contains(end)).then(|| proof.measure.of(end));
            return Ok(ends.into_iter().min_by_key(height));
        }
        let Some(rank) = proof.measure.of(position).filter(|_| !arrivals.contains(position)) else {
            return self.move_into(position, &proof.set, budget);
        };
        let lower: Region = self.places().map(|place| proof.measure.below(place, &rank)).collect();
        self.move_into(position, &proof.set.and(&arrivals.or(&lower)), budget)
    }
}
