//! Takes an attractor over endlessly many rounds at once, by proving a [`Hunch`].
//!
//! A spare variable `z` stands for the distance after a lap, and an ordinary attractor aims at
//! "distance at most `z`". The hunch holds if that takes in its whole region at a `z` one stride less.
//! This is the loop game of Heim and Dimitrova (POPL 2024). Its attractor may leap in turn, which
//! gives nested loops their lexicographic ranks.

use super::attractor::{Attractor, Piece};
use super::credit::{Daring, FIRST_CREDIT, Leaps};
use super::hunch::{History, Hunch};
use crate::budget::{Budget, Limit};
use crate::game::Player;
use crate::linear::{Atom, Comparison, Cube, Formula, Number, Sort, Term, Var};
use crate::sorting::SharedSort;

/// Of loop games within loop games.
const DEEPEST: usize = 4;
/// How often a loop game comes round to its head before it gives up. Failures buy more.
const LAPS: usize = 2;
/// What a hunch may cost at first, besides so many ordinary rounds. Each failure doubles it.
const FIRST_ALLOWANCE: u64 = 30_000;
const ROUNDS_ALLOWED: u64 = 6;

/// After so many leaps at one head, they are taken to be no more than slivers.
const SLIVERS: usize = 3;

impl Attractor<'_> {
    /// Tries the hunches that the frontier suggests.
    pub(super) fn leap(&mut self, budget: &Budget) -> Result<(), Limit> {
        self.leaps.histories.resize_with(self.cubes.len(), History::default);
        let (is_head, before) = (&self.chart.loops(self.player).is_head, self.round);
        let heads = self.chart.game.places().filter(|&place| is_head[place]);
        let heads: Vec<_> = heads.filter(|&head| !self.frontier[head].is_empty()).collect();
        for daring in [Daring::Plain, Daring::Nested] {
            let has_leapt = self.round > before;
            for &head in &heads {
                let grown = self.frontier[head].len();
                let cubes = self.frontier[head].clone();
                // Where leaps only win slivers, what they win drifts in turn.
                let is_sliver = |history: &History| history.leaps >= SLIVERS;
                if (!has_leapt || is_sliver(&self.leaps.histories[head]))
                    && self.leap_from(head, cubes, daring, budget)?
                {
                    self.leap_from(head, self.frontier[head][grown..].to_vec(), daring, budget)?;
                }
            }
        }
        heads.iter().for_each(|&head| self.leaps.histories[head].record(&self.frontier[head]));
        Ok(())
    }

    /// Says whether it leapt. It then stops, as the other cubes would suggest mere slivers.
    fn leap_from(
        &mut self,
        head: usize,
        mut cubes: Vec<Cube>,
        daring: Daring,
        budget: &Budget,
    ) -> Result<bool, Limit> {
        let (space, before) = (&self.chart.game.space, self.round);
        cubes.shared_sort_by_key(|cube| cube.atoms().len());
        for cube in &cubes {
            if self.round > before || !self.leaps.is_due(head, daring) {
                break;
            }
            let time = space.spare(DEEPEST, Sort::Int);
            let is_wanted = |failures| (failures == 0) == (daring == Daring::Plain);
            for hunch in
                self.leaps.histories[head].hunches(cube, &is_wanted, space, time, budget)?
            {
                self.follow(head, hunch, daring, budget)?;
            }
        }
        self.leaps.histories[head].leaps += usize::from(self.round > before);
        Ok(self.round > before)
    }

    fn follow(
        &mut self,
        head: usize,
        mut hunch: Hunch,
        daring: Daring,
        budget: &Budget,
    ) -> Result<(), Limit> {
        hunch.region = self.admitted(head, &hunch.region);
        if !self.leaps.is_due(head, daring) || hunch.region.implies(&self.set[head], budget)? {
            return Ok(());
        }
        if self.leaps.trusts_after.is_some() {
            return self.trust(head, &hunch.region, budget);
        }
        let before = budget.work();
        let allowance =
            (FIRST_ALLOWANCE + ROUNDS_ALLOWED * self.leaps.round_work) << hunch.failures.min(20);
        let gain = budget.within(allowance, |budget| self.prove(head, &hunch, budget))?;
        let Some((cubes, pieces)) = gain.flatten() else {
            self.leaps.histories[head].put_off(&hunch);
            self.leaps.credit[daring as usize] -= (budget.work() - before) as i64;
            return Ok(());
        };
        self.pieces.extend(pieces);
        self.round += 1;
        for (place, cube) in cubes.into_iter().rev() {
            if let Some(point) = self.cubes[place].missed(&cube, budget)? {
                self.add(place, &cube, point, budget)?;
            }
        }
        self.close_round();
        // Where one hunch holds, others are worth a try.
        self.leaps.credit = self.leaps.credit.map(|credit| credit + FIRST_CREDIT);
        Ok(())
    }

    /// Player 1's hunch is no use if it takes in an initial position.
    fn trust(&mut self, head: usize, region: &Formula, budget: &Budget) -> Result<(), Limit> {
        let game = self.chart.game;
        if self.player == Player::One && region.and(&game.initial[head]).is_satisfiable(budget)? {
            return Ok(());
        }
        let mut target = game.space.nowhere();
        target[head] = region.clone();
        self.leaps.has_guessed = true;
        self.aim_at(&target, budget)
    }

    /// Plays the loop game of a hunch. One that has failed before is also cut down to what passes.
    fn prove(&self, head: usize, hunch: &Hunch, budget: &Budget) -> Result<Option<Gain>, Limit> {
        let sort = if hunch.distance.is_integral() { Sort::Int } else { Sort::Real };
        let spare = self.chart.game.space.spare(self.leaps.depth, sort);
        let mut region = hunch.region.clone();
        for _ in 0..hunch.failures.max(1) {
            let (passed, pieces) = self.loop_game(head, hunch, &region, spare, budget)?;
            if let Some(pieces) = pieces {
                return Ok(self.gain(&pieces, spare, &hunch.stride));
            }
            region = Formula::union(&region.and(&passed).cover(
                &|_| false,
                &self.set[head].not(),
                budget,
            )?);
            if region.is_false() {
                break;
            }
        }
        Ok(None)
    }

    /// Where the player can get a stride nearer within `region`, and the pieces that show it if that
    /// is all of the region.
    fn loop_game(
        &self,
        head: usize,
        hunch: &Hunch,
        region: &Formula,
        spare: Var,
        budget: &Budget,
    ) -> Result<(Formula, Option<Vec<Piece>>), Limit> {
        let (depth, zeal) = (self.leaps.depth + 1, hunch.failures);
        let mut leaps = Leaps { depth, spared: (zeal < 2).then_some(head), ..Leaps::proved() };
        if zeal == 0 || depth == DEEPEST {
            leaps.credit = [i64::MIN / 2; 2];
        }
        let (mut lap, mut target) =
            (self.branch(head, &hunch.cube, leaps), self.chart.game.space.nowhere());
        target[head] =
            region.and(&Formula::compare(&hunch.distance, Comparison::AtMost, &spare.into()));
        lap.aim_at(&target, budget)?;
        let nearer = hunch.distance.shifted(&-&hunch.stride);
        let (mut passed, mut laps) = (self.set[head].clone(), 0);
        // An inner loop that it cannot leap over would go round until the allowance is spent.
        let spins = |lap: &Attractor| lap.leaps.laps() > (LAPS + 1) << (2 * zeal).min(20);
        while laps < LAPS * zeal.max(1) && !lap.is_complete() && !spins(&lap) {
            lap.advance(budget)?;
            if !lap.frontier[head].is_empty() {
                laps += 1;
                passed = lap.set[head].substitute(&|var| (var == spare).then(|| nearer.clone()));
                if region.implies(&passed, budget)? {
                    return Ok((passed, Some(lap.pieces)));
                }
                // The rest is ordinary growth, which is the outer attractor's business.
                let matters = |(at, cube): &(usize, Cube)| {
                    *at != head || cube.atoms().iter().any(|it| it.mentions(spare))
                };
                lap.news.iter_mut().for_each(|news| news.retain(matters));
            }
        }
        Ok((passed, None))
    }

    /// The pieces of a loop game without its spare variable, which becomes a term of their ranks.
    /// Each bounds it from below, and its least value is the greatest of those bounds.
    fn gain(&self, pieces: &[Piece], spare: Var, stride: &Number) -> Option<Gain> {
        let (mut cubes, mut ranked) = (Vec::new(), Vec::new());
        // A strict bound has no least value, so each move of a lap may give up a little. Together
        // they give up half a stride at most.
        let mut atoms = pieces.iter().flat_map(|piece| piece.cube.atoms());
        let is_strict = atoms.any(|atom| atom.is_strict() && atom.mentions(spare));
        let moves = |rank: &[Term]| rank[0].constant().clone();
        let longest = pieces.iter().map(|piece| moves(&piece.rank)).fold(Number::ONE, Ord::max);
        let stride = &if is_strict { stride / &2.into() } else { stride.clone() };
        let little = if is_strict { stride / &longest } else { Number::ZERO };
        for Piece { place, cube, rank } in pieces {
            let bounding = cube.atoms().iter().filter(|atom| atom.mentions(spare));
            let mut floors: Vec<_> =
                bounding.map(|atom| floor(atom, spare)).collect::<Option<_>>()?;
            if rank.iter().any(|term| term.factor(spare).is_some()) {
                return None;
            }
            if floors.is_empty() {
                floors.push(Term::default());
            }
            let cube = cube.keeping(|atom| !atom.mentions(spare));
            for floor in &floors {
                let highest = floors.iter().map(|other| Atom::at_most_zero(other - floor, false));
                let part = Cube::of(cube.atoms().iter().cloned().map(Ok).chain(highest));
                let laps = floor.shifted(&(&little * &moves(rank))).over(stride);
                let rank = [&[self.round.into(), laps], rank.as_slice()].concat();
                ranked.extend(part.map(|cube| Piece { place: *place, cube, rank }));
            }
            cubes.push((*place, cube));
        }
        Some((cubes, ranked))
    }
}

/// Cubes by place, and the same cut into pieces with ranks.
type Gain = (Vec<(usize, Cube)>, Vec<Piece>);

/// The least value that an atom leaves `spare`, if that is what it says.
fn floor(atom: &Atom, spare: Var) -> Option<Term> {
    let excess = atom.excess().filter(|it| it.factor(spare).is_some_and(Number::is_negative))?;
    excess.solved_for(spare).filter(|floor| !spare.is_discrete() || floor.is_integral())
}
