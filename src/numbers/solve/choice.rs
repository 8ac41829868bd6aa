//! The iteration that suits a game: for safety or for an objective, everywhere or confined.

use super::chart::Chart;
use super::iteration::Iteration;
use super::pursuit::Pursuit;
use super::solver::{Conclusion, Solver};
use crate::budget::{Budget, Limit};
use crate::game::Player;
use crate::numbers::region::Region;

/// The laps of a loop before the first widening.
const PATIENCE: usize = 2;

/// The solver for the game's objective, within a set that no play leaves. It widens the attractor of
/// a `favoured` player.
pub fn iteration<'a>(
    chart: &'a Chart,
    scope: Region,
    favoured: Option<Player>,
) -> Box<dyn Solver + 'a> {
    match chart.game.objective {
        None => Box::new(Iteration::new(chart, scope, favoured.map(|_| PATIENCE))),
        Some(_) => Box::new(Pursuit::new(chart, scope, favoured.map(|player| (player, PATIENCE)))),
    }
}

/// The same within [`scope::scope`], which is found only if it gets a turn.
struct Confined<'a> {
    chart: &'a Chart<'a>,
    favoured: Option<Player>,
    solver: Option<Box<dyn Solver + 'a>>,
}

pub fn confined<'a>(chart: &'a Chart, favoured: Option<Player>) -> Box<dyn Solver + 'a> {
    Box::new(Confined { chart, favoured, solver: None })
}

impl Solver for Confined<'_> {
    fn step(&mut self, budget: &Budget) -> Result<Option<Conclusion>, Limit> {
        match &mut self.solver {
            Some(solver) => solver.step(budget),
            none => {
                *none = Some(iteration(self.chart, self.chart.scope(budget)?, self.favoured));
                Ok(None)
            }
        }
    }

    fn rounds(&self) -> usize {
        self.solver.as_ref().map_or(0, |solver| solver.rounds())
    }
}
