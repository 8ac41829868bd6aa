//! The positions from which a player can force play into a target, found one move further back in
//! each round. The round in which a cube was found is its rank, so the attractor is its own proof.

use super::chart::Chart;
use super::credit::Leaps;
use crate::budget::{Budget, Limit};
use crate::game::Player;
use crate::linear::{Cube, Formula, Point, Term, Union, Var};
use crate::numbers::loss::Strategy;
use crate::numbers::measure::{Case, Measure};
use crate::numbers::region::Region;

/// The rounds that a loop gets to finish in, and more for each of its places, before its cubes are
/// passed back. Until then they are soon outgrown, and would only multiply with those of other loops.
const PRIORITY: usize = 4;
const PRIORITY_PER_PLACE: usize = 6;

/// A round that a limit cuts short is taken up again by the next call.
pub struct Attractor<'a> {
    pub chart: &'a Chart<'a>,
    pub player: Player,
    /// Only these positions are added.
    allowed: Region,
    /// A set that no play leaves. Outside it, cubes hold whatever keeps them simple.
    pub scope: Region,
    /// The attractor as of the last full round, but for the places that it [sees through](Self::region).
    pub set: Region,
    /// The same, and what the round under way has added.
    pub cubes: Vec<Union>,
    /// The cubes of the last full round, and of the one under way.
    pub frontier: Vec<Vec<Cube>>,
    fresh: Vec<Vec<Cube>>,
    /// For each place, the cubes one move on that it has yet to look at, with their places.
    pub news: Vec<Vec<(usize, Cube)>>,
    /// The places that the round under way has yet to look at.
    todo: Vec<usize>,
    /// For each loop, for how many rounds in a row it has been turning.
    turns: Vec<usize>,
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
    pub fn new(
        chart: &'a Chart,
        player: Player,
        [scope, allowed]: [Region; 2],
        leaps: Leaps,
    ) -> Self {
        let none = vec![Vec::new(); chart.game.places().len()];
        Attractor {
            chart,
            news: vec![Vec::new(); none.len()],
            turns: vec![0; chart.loops(player).all.len()],
            player,
            allowed,
            set: chart.game.space.nowhere(),
            cubes: scope.0.iter().cloned().map(Union::within).collect(),
            scope,
            frontier: none.clone(),
            fresh: none,
            todo: Vec::new(),
            pieces: Vec::new(),
            round: 0,
            leaps,
        }
    }

    /// An attractor that holds what this one does, and grows only from one cube at `head`, within the
    /// loops through it.
    pub fn branch(&self, head: usize, cube: &Cube, leaps: Leaps) -> Self {
        let around = self.chart.loops(self.player).around(head);
        let is_near = |place: usize| around.binary_search(&place).is_ok();
        let allowed = self.chart.game.places().map(|place| {
            if is_near(place) { self.allowed[place].clone() } else { Formula::truth(false) }
        });
        let mut branch = Attractor {
            set: self.set.clone(),
            cubes: self.cubes.clone(),
            ..Attractor::new(
                self.chart,
                self.player,
                [self.scope.clone(), allowed.collect()],
                leaps,
            )
        };
        branch.announce(head, std::slice::from_ref(cube));
        branch
    }

    /// A passage where one move is enough needs no cubes: its part is the later places', substituted.
    fn sees_through(&self, place: usize) -> bool {
        self.chart.game.is_passage(place) && self.chart.waits(self.player)[place].is_false()
    }

    fn part_at(&self, place: usize, budget: &Budget) -> Result<Formula, Limit> {
        if !self.sees_through(place) {
            return Ok(self.set[place].clone());
        }
        self.chart.game.before(place, &self.set, &Formula::truth(true), budget)
    }

    /// The attractor as of the last full round.
    pub fn region(&self, budget: &Budget) -> Result<Region, Limit> {
        let parts = self.chart.game.places().map(|place| self.part_at(place, budget));
        Ok(parts.collect::<Result<Region, _>>()?.and(&self.scope))
    }

    /// Adds to the target, between two rounds.
    pub fn aim_at(&mut self, target: &Region, budget: &Budget) -> Result<(), Limit> {
        for place in self.chart.game.places() {
            if !self.sees_through(place) {
                let wanted = target[place].and(&self.allowed[place]);
                self.cover(place, &wanted, &wanted.core(), budget)?;
            }
        }
        self.close_round();
        Ok(())
    }

    pub fn is_complete(&self) -> bool {
        self.news.iter().all(Vec::is_empty) && self.fresh.iter().all(Vec::is_empty)
    }

    /// One round, and then any leaps that it suggests.
    pub fn advance(&mut self, budget: &Budget) -> Result<(), Limit> {
        let before = budget.work();
        budget.spend(self.cubes.len())?;
        if self.todo.is_empty() {
            self.open_round();
        }
        while let Some(&place) = self.todo.last() {
            self.grow(place, budget)?;
            self.news[place].clear();
            self.todo.pop();
        }
        self.frontier.iter_mut().for_each(Vec::clear);
        self.close_round();
        self.leaps.earn(budget.work() - before);
        self.leap(budget)
    }

    /// Picks the places with news: of the first loop that is turning and has priority, or else all.
    fn open_round(&mut self) {
        self.todo =
            self.chart.game.places().filter(|&place| !self.news[place].is_empty()).collect();
        let loops = self.chart.loops(self.player);
        for (at, places) in loops.all.iter().enumerate() {
            let is_inside = |place: &usize| places.binary_search(place).is_ok();
            let mut news = places.iter().flat_map(|&place| &self.news[place]);
            if news.any(|(source, _)| is_inside(source)) {
                self.turns[at] += 1;
                if self.turns[at] <= PRIORITY + PRIORITY_PER_PLACE * places.len() {
                    return self.todo.retain(is_inside);
                }
            } else if std::mem::take(&mut self.turns[at]) > 0
                && !loops.heads[at + 1..].contains(&loops.heads[at])
            {
                self.leaps.forget(loops.heads[at]);
            }
        }
    }

    /// Makes the cubes that were added since the last call part of the set and of the frontier.
    pub fn close_round(&mut self) {
        for place in self.chart.game.places() {
            let fresh = std::mem::take(&mut self.fresh[place]);
            if !fresh.is_empty() {
                self.set[place] = Formula::union(self.cubes[place].iter());
                self.announce(place, &fresh);
                self.frontier[place].extend(fresh);
            }
        }
        self.round += 1;
    }

    fn announce(&mut self, place: usize, cubes: &[Cube]) {
        let sources = &self.chart.sources;
        for source in &sources[place] {
            let readers = if self.sees_through(*source) {
                &sources[*source][..]
            } else {
                std::slice::from_ref(source)
            };
            for &reader in readers.iter().filter(|&&reader| !self.allowed[reader].is_false()) {
                self.news[reader].extend(cubes.iter().map(|cube| (place, cube.clone())));
            }
        }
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
        let mut news = self.news[place].clone();
        budget.spend(news.iter().map(|(at, _)| self.cubes[*at].len() / 4).sum())?;
        news.retain(|(at, cube)| self.cubes[*at].iter().any(|kept| kept == cube));
        let chooses = self.chart.chooses(self.player)[place].and(&self.allowed[place]);
        for way in self.ways_in(place, &chooses, &news, budget)? {
            self.cover(place, &way, &way.core(), budget)?;
        }
        // Where every move is needed, a position is new only if one of them is.
        let waits = self.chart.waits(self.player)[place].and(&self.allowed[place]);
        let mut seeds: Vec<Cube> = Vec::new();
        for way in self.ways_in(place, &waits, &news, budget)? {
            let seed = way.core().keeping(|atom| !atom.variables().any(|var| self.is_chosen(var)));
            budget.spend(seeds.len() + self.cubes[place].len())?;
            if !seeds.iter().chain(self.cubes[place].iter()).any(|it| seed.is_plainly_within(it)) {
                seeds.retain(|it| !it.is_plainly_within(&seed));
                seeds.push(seed);
            }
        }
        if seeds.is_empty() {
            return Ok(());
        }
        let forced = self.no_way_out(place, &waits, budget)?;
        seeds.iter().try_for_each(|seed| self.cover(place, &forced, seed, budget))
    }

    /// The part of a formula that it may add, and cares about.
    pub fn admitted(&self, place: usize, formula: &Formula) -> Formula {
        Formula::all([formula, &self.allowed[place], &self.scope[place]].map(Formula::clone))
    }

    fn is_chosen(&self, var: Var) -> bool {
        self.chart.game.space.is_next(var)
    }

    /// The moves from `source` into new cubes, for each edge and cube.
    fn ways_in(
        &self,
        place: usize,
        source: &Formula,
        news: &[(usize, Cube)],
        budget: &Budget,
    ) -> Result<Vec<Formula>, Limit> {
        let mut ways = Vec::new();
        for edge in self.chart.game.edges_from(place).iter().filter(|_| !source.is_false()) {
            let able = source.and(&edge.guard);
            let targets = if self.sees_through(edge.to) {
                self.ways_in(edge.to, &Formula::truth(!able.is_false()), news, budget)?
            } else {
                news.iter()
                    .filter(|(at, _)| *at == edge.to)
                    .map(|(_, cube)| cube.clone().into())
                    .collect()
            };
            for target in targets.iter().filter(|_| !able.is_false()) {
                budget.spend(4 * target.size() + able.conjuncts().len())?;
                let way = self.likely(place, able.and(&edge.pull(target)));
                ways.extend(Some(way).filter(|way| !way.is_false()));
            }
        }
        Ok(ways)
    }

    /// The part of a way that Player 1 can count on. Chance hits an interval of reals with a
    /// probability above 0, but no single point.
    fn likely(&self, place: usize, way: Formula) -> Formula {
        if self.player == Player::Zero || !self.chart.has_dense_chance {
            return way;
        }
        let open = way.opened(&|var| self.is_chosen(var) && !var.is_discrete());
        way.and(&self.chart.game.player1[place]).or(&open)
    }

    /// Where every move from `source` leads into the set. Cubes grow into this, so it must be right
    /// wherever the set is yet to grow.
    fn no_way_out(
        &self,
        place: usize,
        source: &Formula,
        budget: &Budget,
    ) -> Result<Formula, Limit> {
        let (mut closed, care) = (vec![source.clone()], source.and(&self.set[place].not()));
        for edge in self.chart.game.edges_from(place) {
            let guard = edge.guard.core();
            if !guard.is_plainly_apart(&source.core()) {
                let pulled = edge.pull(&self.part_at(edge.to, budget)?);
                let met =
                    pulled.disjuncts().iter().filter(|it| !it.core().is_plainly_apart(&guard));
                closed.push(edge.before(&Formula::any(met.cloned()).not(), &care, budget)?.not());
            }
        }
        Ok(Formula::all(closed))
    }

    /// Adds cubes until they cover the values of `seed` at which some choice meets `way`.
    fn cover(
        &mut self,
        place: usize,
        way: &Formula,
        seed: &Cube,
        budget: &Budget,
    ) -> Result<(), Limit> {
        let space = &self.chart.game.space;
        budget.spend(2 * self.cubes[place].len())?;
        if way.is_false() || self.cubes[place].iter().any(|known| seed.is_plainly_within(known)) {
            return Ok(());
        }
        let is_chosen = |var| space.is_next(var);
        let certain = if way.mentions(&is_chosen) { Formula::truth(false) } else { way.clone() };
        let near = self.cubes[place].iter().filter(|known| !known.is_plainly_apart(seed));
        let unknown = Formula::all([
            seed.clone().into(),
            self.scope[place].clone(),
            Formula::union(near).not(),
        ]);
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
        cube.enlarged(point, &self.scope[place].and(&inside.not()), &marks, budget)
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

    /// Player 1's attractor as a strategy.
    pub fn strategy(&self, traps: Vec<i64>) -> Strategy {
        let (game, own) = (self.chart.game, self.measure());
        let (mut measure, everywhere) = (own.clone(), game.space.everywhere());
        for place in game.places().filter(|&place| self.sees_through(place)) {
            measure.cases.extend(own.before(game, place, &everywhere));
        }
        measure
            .cases
            .iter_mut()
            .for_each(|case| case.when = case.when.and(&self.scope[case.place]));
        Strategy { measure, traps }
    }
}
