//! The positions from which a player can force play into a target, found one move further back in
//! each round. The round in which a cube was found is its rank, so the attractor is its own proof.

use super::chart::Chart;
use super::leap::Leaps;
use crate::automata::{Budget, Limit};
use crate::game::Player;
use crate::linear::{Cube, Formula, Point, Term, Union};
use crate::numeric::{Case, Measure, Region};

/// A round that a limit cuts short is taken up again by the next call.
pub struct Attractor<'a> {
    pub chart: &'a Chart<'a>,
    pub player: Player,
    /// Only these positions are added.
    pub allowed: Region,
    /// The attractor as of the last full round.
    pub set: Region,
    /// The same, and what the round under way has added.
    pub cubes: Vec<Union>,
    /// The cubes of the last full round, and of the one under way.
    pub frontier: Vec<Vec<Cube>>,
    fresh: Vec<Vec<Cube>>,
    /// The places that the round under way has yet to look at.
    todo: Vec<usize>,
    pub pieces: Vec<Piece>,
    /// The rank of the next cubes.
    pub round: i64,
    pub leaps: Leaps,
}

#[derive(Clone)]
pub struct Piece {
    pub place: usize,
    pub cube: Cube,
    pub rank: Vec<Term>,
}

impl<'a> Attractor<'a> {
    pub fn new(chart: &'a Chart, player: Player, allowed: Region, leaps: Leaps) -> Self {
        let none = vec![Vec::new(); chart.game.places().len()];
        Attractor {
            chart,
            player,
            allowed,
            set: chart.game.space.nowhere(),
            cubes: vec![Union::default(); none.len()],
            frontier: none.clone(),
            fresh: none,
            todo: Vec::new(),
            pieces: Vec::new(),
            round: 0,
            leaps,
        }
    }

    /// An attractor that goes on from where this one stands, within the loops through `head`.
    pub fn branch(&self, head: usize, leaps: Leaps) -> Self {
        let is_near = |place: usize| self.chart.component[place] == self.chart.component[head];
        let allowed = self.chart.game.places().map(|place| {
            if is_near(place) { self.allowed[place].clone() } else { Formula::truth(false) }
        });
        Attractor {
            set: self.set.clone(),
            cubes: self.cubes.clone(),
            frontier: self.frontier.clone(),
            todo: self.todo.clone(),
            ..Attractor::new(self.chart, self.player, allowed.collect(), leaps)
        }
    }

    /// Adds to the target, between two rounds.
    pub fn aim_at(&mut self, target: &Region, budget: &Budget) -> Result<(), Limit> {
        for place in self.chart.game.places() {
            self.cover(place, &target[place], budget)?;
        }
        self.close_round();
        Ok(())
    }

    pub fn is_complete(&self) -> bool {
        self.todo.is_empty() && self.fresh.iter().all(Vec::is_empty)
    }

    /// One round, and then any leaps that it suggests.
    pub fn advance(&mut self, budget: &Budget) -> Result<(), Limit> {
        let before = budget.work();
        budget.spend(self.cubes.len())?;
        while let Some(&place) = self.todo.last() {
            self.grow(place, budget)?;
            self.todo.pop();
        }
        self.frontier.iter_mut().for_each(Vec::clear);
        self.close_round();
        self.leaps.earn(budget.work() - before);
        self.leap(budget)
    }

    /// Makes the cubes that were added since the last call part of the set and of the frontier.
    pub fn close_round(&mut self) {
        for place in self.chart.game.places() {
            if !self.fresh[place].is_empty() {
                self.set[place] = Formula::union(self.cubes[place].iter());
                self.frontier[place].append(&mut self.fresh[place]);
                self.todo.extend(&self.chart.sources[place]);
            }
        }
        self.todo.retain(|&place| !self.allowed[place].is_false());
        self.todo.sort_unstable();
        self.todo.dedup();
        self.round += 1;
    }

    /// The point lies in the cube.
    pub fn add(
        &mut self,
        place: usize,
        cube: &Cube,
        point: Point,
        budget: &Budget,
    ) -> Result<(), Limit> {
        self.cubes[place].insert(cube.clone(), point);
        self.fresh[place].push(cube.clone());
        let dropped = self.cubes[place].prune(budget)?;
        self.fresh[place].retain(|cube| !dropped.contains(cube));
        Ok(())
    }

    fn grow(&mut self, place: usize, budget: &Budget) -> Result<(), Limit> {
        let edges = self.chart.game.edges_from(place);
        let chooses = self.chart.chooses(self.player)[place].and(&self.allowed[place]);
        for edge in edges {
            let able = chooses.and(&edge.guard);
            for at in (0..self.frontier[edge.to].len()).filter(|_| !able.is_false()) {
                let target = Formula::from(self.frontier[edge.to][at].clone());
                budget.spend(8 * target.size())?;
                self.cover(place, &able.and(&edge.pull(&target)), budget)?;
            }
        }
        let waits = self.chart.waits(self.player)[place].and(&self.allowed[place]);
        if waits.is_false() {
            return Ok(());
        }
        let care = waits.and(&self.set[place].not());
        let mut forced = vec![waits.clone()];
        for edge in edges.iter().filter(|edge| !waits.and(&edge.guard).is_false()) {
            let (pulled, core) = (edge.pull(&self.set[edge.to]), edge.guard.core());
            let met = pulled.disjuncts().iter().filter(|it| !it.core().is_plainly_apart(&core));
            let escapes = Formula::any(met.cloned()).not();
            forced.push(edge.before(&escapes, &care, budget)?.not());
        }
        self.cover(place, &Formula::all(forced), budget)
    }

    /// Adds cubes until they cover the values at which some choice meets `way`.
    fn cover(&mut self, place: usize, way: &Formula, budget: &Budget) -> Result<(), Limit> {
        let (core, space) = (way.core(), &self.chart.game.space);
        budget.spend(self.cubes[place].len())?;
        if way.is_false() || self.cubes[place].iter().any(|known| core.is_plainly_within(known)) {
            return Ok(());
        }
        let is_chosen = |var| space.is_next(var);
        let certain = if way.mentions(&is_chosen) { Formula::truth(false) } else { way.clone() };
        let near = self.cubes[place].iter().filter(|known| !known.is_plainly_apart(&core));
        let unknown = Formula::union(near).not();
        let mut keep = |cube: Cube, point| {
            let cube = self.enlarged(place, &cube, &point, &certain, budget)?;
            self.pieces.push(Piece { place, cube: cube.clone(), rank: vec![self.round.into()] });
            self.add(place, &cube, point, budget)?;
            Ok(cube)
        };
        way.cover_with(&is_chosen, &unknown, &mut keep, budget).map(drop)
    }

    /// Large cubes are few, and keep their shape from round to round, which leaps rely on.
    fn enlarged(
        &self,
        place: usize,
        cube: &Cube,
        point: &Point,
        certain: &Formula,
        budget: &Budget,
    ) -> Result<Cube, Limit> {
        if self.chart.game.halfway.contains(&place) {
            return Ok(cube.clone());
        }
        budget.spend(self.cubes[place].len())?;
        let neighbours: Vec<_> =
            self.cubes[place].iter().filter(|known| known.clashes(cube).nth(1).is_none()).collect();
        let marks: Vec<_> = neighbours.iter().flat_map(|it| it.atoms()).cloned().collect();
        let inside =
            Formula::any([cube.clone().into(), certain.clone(), Formula::union(neighbours)]);
        cube.enlarged(point, &inside.not(), &marks, budget)
    }

    /// The pieces of equal rank at a place make one case.
    pub fn measure(&self) -> Measure {
        let alike = self.pieces.chunk_by(|a, b| a.place == b.place && a.rank == b.rank);
        let cases = alike.map(|pieces| Case {
            place: pieces[0].place,
            when: Formula::union(pieces.iter().map(|piece| &piece.cube)),
            rank: pieces[0].rank.clone(),
        });
        Measure { cases: cases.collect() }
    }
}
