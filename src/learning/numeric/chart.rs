//! What every attractor needs to know of a game: who chooses where, and the loops among its places.

use crate::automata::{Budget, Limit, recurse};
use crate::game::{DeadEnds, Player};
use crate::linear::Formula;
use crate::numeric::{Edge, Game, Region};

pub struct Chart<'a> {
    pub game: &'a Game,
    /// For each player: where one move into a set forces play there.
    chooses: [Region; 2],
    /// For each player: where it takes every move.
    waits: [Region; 2],
    /// Where Player 0 has lost without another move.
    pub lost: Region,
    /// For each place, those with an edge to it.
    pub sources: Vec<Vec<usize>>,
    /// Places from which each other can be reached have the same number here.
    pub component: Vec<usize>,
    /// Every loop passes through a head.
    pub is_head: Vec<bool>,
}

impl<'a> Chart<'a> {
    pub fn new(game: &'a Game, budget: &Budget) -> Result<Chart<'a>, Limit> {
        let stuck = game.movable(budget)?.not().in_cubes(budget)?;
        let [zero, one] = Player::BOTH.map(|player| game.positions_of(player).without(&stuck));
        let lost = match game.dead_ends {
            DeadEnds::Lose => game.bad.or(&game.player0.and(&stuck)),
            DeadEnds::Safe => game.bad.clone(),
        };
        let mut sources = vec![Vec::new(); game.places().len()];
        for edge in game.edges() {
            if sources[edge.to].last() != Some(&edge.from) {
                sources[edge.to].push(edge.from);
            }
        }
        let (component, is_head) = loops(game, &sources);
        let mut chooses = [game.player0.without(&game.player1), game.player1.clone()];
        let mut waits = [one, zero];
        // With one move at most, some move is every move, and going back over that is much cheaper.
        for place in game.places() {
            if is_deterministic(game.edges_from(place), budget)? {
                for (chooses, waits) in chooses.iter_mut().zip(&mut waits) {
                    chooses[place] = game.player0[place].or(&game.player1[place]);
                    waits[place] = Formula::truth(false);
                }
            }
        }
        Ok(Chart { game, chooses, waits, lost, sources, component, is_head })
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

/// Kosaraju's components, and the places that his first search comes back to.
fn loops(game: &Game, sources: &[Vec<usize>]) -> (Vec<usize>, Vec<bool>) {
    let places = sources.len();
    let mut walk = Walk {
        game,
        is_open: vec![None; places],
        is_head: vec![false; places],
        closed: Vec::new(),
    };
    let starts = game.places().filter(|&place| !game.initial[place].is_false());
    starts.chain(game.places()).for_each(|place| walk.visit(place));
    let mut component = vec![usize::MAX; places];
    for &root in walk.closed.iter().rev() {
        let mut todo = vec![root];
        while let Some(place) = todo.pop() {
            if component[place] == usize::MAX {
                component[place] = root;
                todo.extend(&sources[place]);
            }
        }
    }
    (component, walk.is_head)
}

struct Walk<'a> {
    game: &'a Game,
    /// `None` before the visit, and true during it.
    is_open: Vec<Option<bool>>,
    is_head: Vec<bool>,
    closed: Vec<usize>,
}

impl Walk<'_> {
    fn visit(&mut self, place: usize) {
        if let Some(is_open) = self.is_open[place] {
            self.is_head[place] |= is_open;
            return;
        }
        self.is_open[place] = Some(true);
        recurse(|| self.game.edges_from(place).iter().for_each(|edge| self.visit(edge.to)));
        self.is_open[place] = Some(false);
        self.closed.push(place);
    }
}
