//! Solves a safety game by Player 1's attractor: exactly, or widened so that it ends sooner.

use super::attractor::Attractor;
use super::chart::Chart;
use super::credit::Leaps;
use super::solver::{Conclusion, Solver};
use crate::budget::{Budget, Limit};
use crate::game::Player;
use crate::linear::Formula;
use crate::numbers::region::Region;
use crate::numbers::space::Valuation;

pub struct Iteration<'a> {
    losing: Attractor<'a>,
    /// If it widens: after how many laps. This doubles whenever a widening went too far.
    patience: Option<usize>,
    rounds: usize,
}

impl<'a> Iteration<'a> {
    pub fn new(chart: &'a Chart, scope: Region, patience: Option<usize>) -> Self {
        let leaps = patience.map_or_else(Leaps::proved, Leaps::trusted);
        let losing =
            Attractor::new(chart, Player::One, [scope, chart.game.space.everywhere()], leaps);
        Iteration { losing, patience, rounds: 0 }
    }
}

impl Solver for Iteration<'_> {
    fn step(&mut self, budget: &Budget) -> Result<Option<Conclusion>, Limit> {
        let chart = self.losing.chart;
        if let Some(start) = self.losing.newly_among(&chart.game.initial, budget)? {
            let Some(patience) = self.patience.filter(|_| self.losing.leaps.has_guessed) else {
                return Ok(Some(Conclusion::Lost(start, self.losing.strategy(Vec::new()))));
            };
            let anew = Iteration::new(chart, self.losing.scope.clone(), Some(2 * patience));
            *self = Iteration { rounds: self.rounds, ..anew };
        }
        if self.losing.round == 0 {
            self.losing.aim_at(&chart.lost, budget)?;
        } else if self.losing.is_complete() {
            return Ok(Some(Conclusion::Won(
                self.losing.scope.without(&self.losing.region(budget)?).into(),
            )));
        } else {
            self.losing.advance(budget)?;
            self.rounds += 1;
        }
        Ok(None)
    }

    fn rounds(&self) -> usize {
        self.rounds
    }
}

impl Attractor<'_> {
    /// A position of `region` in the frontier.
    pub fn newly_among(
        &self,
        region: &Region,
        budget: &Budget,
    ) -> Result<Option<Valuation>, Limit> {
        let newly = self.frontier.iter().zip(&region.0).map(|(cubes, formula)| {
            if formula.is_false() { formula.clone() } else { formula.and(&Formula::union(cubes)) }
        });
        newly.collect::<Region>().witness(&self.chart.game.space, budget)
    }
}
