//! What every attractor needs to know of a game: who chooses where, and the loops among its places.

use std::cell::OnceCell;

use super::loops::Loops;
use super::scope::scope;
use crate::budget::{Budget, Limit};
use crate::game::Player;
use crate::linear::Formula;
use crate::numbers::edge::Edge;
use crate::numbers::game::Game;
use crate::numbers::region::Region;

pub struct Chart<'a> {
    pub game: &'a Game,
    /// For each player: where one move into a set forces play there.
    chooses: [Region; 2],
    /// For each player: where it takes every move.
    waits: [Region; 2],
    /// Where Player 0 has lost without another move.
    pub lost: Region,
    /// Where it has got what it wants, for now or for good.
    pub arrivals: Region,
    /// Whether chance picks a real anywhere.
    pub has_dense_chance: bool,
    /// For each place, those with an edge to it.
    pub sources: Vec<Vec<usize>>,
    /// For each player, the loops that its attractor can go round.
    loops: [Loops; 2],
    scope: OnceCell<Region>,
}

impl<'a> Chart<'a> {
    pub fn new(game: &'a Game, budget: &Budget) -> Result<Chart<'a>, Limit> {
        let stuck = game.movable(budget)?.not().in_cubes(budget)?;
        let [zero, one] = Player::BOTH.map(|player| game.positions_of(player).without(&stuck));
        let lost = game.lost_at_once(&stuck, budget)?;
        let mut sources = vec![Vec::new(); game.places().len()];
        for edge in game.edges() {
            if sources[edge.to].last() != Some(&edge.from) {
                sources[edge.to].push(edge.from);
            }
        }
        let mut chooses = [game.player0.without(&game.player1), game.unsteered()];
        let mut waits = [one, if game.is_by_chance() { game.space.nowhere() } else { zero }];
        // With one move at most, some move is every move, and going back over that is much cheaper.
        for place in game.places() {
            if is_deterministic(game.edges_from(place), budget)? {
                for (chooses, waits) in chooses.iter_mut().zip(&mut waits) {
                    chooses[place] = game.player0[place].or(&game.player1[place]);
                    waits[place] = Formula::truth(false);
                }
            }
        }
        let arrivals = game.arrivals(budget)?;
        let loops = [&arrivals, &lost].map(|target| Loops::new(game, target));
        let (has_dense_chance, scope) = (game.has_dense_chance(), OnceCell::new());
        Ok(Chart { game, chooses, waits, lost, arrivals, has_dense_chance, sources, loops, scope })
    }

    /// A set that holds the initial positions, and that no play leaves.
    pub fn scope(&self, budget: &Budget) -> Result<Region, Limit> {
        let found = self.scope.get().cloned().map_or_else(|| scope(self.game, budget), Ok)?;
        Ok(self.scope.get_or_init(|| found).clone())
    }

    pub fn loops(&self, player: Player) -> &Loops {
        &self.loops[player as usize]
    }

    /// The places from which no path of edges leads to an arrival.
    pub fn hopeless(&self) -> Region {
        let mut hopeless = self.game.space.everywhere();
        let mut todo: Vec<_> =
            self.game.places().filter(|&it| !self.arrivals[it].is_false()).collect();
        while let Some(place) = todo.pop() {
            if std::mem::replace(&mut hopeless[place], Formula::truth(false)).is_true() {
                todo.extend(&self.sources[place]);
            }
        }
        hopeless
    }

    pub fn chooses(&self, player: Player) -> &Region {
        &self.chooses[player as usize]
    }

    pub fn waits(&self, player: Player) -> &Region {
        &self.waits[player as usize]
    }
}

fn is_deterministic(edges: &[Edge], budget: &Budget) -> Result<bool, Limit> {
    for (at, edge) in edges.iter().enumerate() {
        let earlier = Formula::any(edges[..at].iter().map(|edge| edge.guard.clone()));
        if edge.has_choice() || edge.guard.and(&earlier).is_satisfiable(budget)? {
            return Ok(false);
        }
    }
    Ok(true)
}
