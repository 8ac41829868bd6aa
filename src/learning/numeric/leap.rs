//! Takes an attractor over endlessly many rounds at once.
//!
//! A cube that is an earlier one with some bounds moved suggests a *hunch*: that all beyond such a
//! bound is in the attractor too, because the player can always get one lap nearer to it. To prove
//! that, a spare variable `z` stands for the distance after the lap, and an ordinary attractor aims
//! at "distance at most `z`". This is the loop game of Heim and Dimitrova (POPL 2024). That attractor
//! may leap in turn, which gives nested loops their lexicographic ranks.

use std::collections::VecDeque;

use super::attractor::{Attractor, Piece};
use crate::automata::{Budget, Limit};
use crate::game::Player;
use crate::linear::{Atom, Comparison, Cube, Formula, Number, Sort, Term, Var};

/// Of loop games within loop games.
const DEEPEST: usize = 2;
/// The cubes that a head remembers, and those of them that a new cube is compared with.
const REMEMBERED: usize = 256;
const COMPARED: usize = 2;
/// How often a loop game comes round to its head before it gives up.
const LAPS: usize = 2;
/// How often a hunch is cut down to the part that passed.
const RETRIES: usize = 2;
/// The work that hunches may waste at first; they then earn one part in so many of all other work.
const FIRST_CREDIT: i64 = 100_000;
const SHARE: u64 = 3;

/// The state of leaping, for one attractor.
pub struct Leaps {
    /// Whether a hunch is taken without proof, so that the set may grow past the attractor; and if
    /// so, after how many laps.
    trusts_after: Option<usize>,
    /// Until it has, the attractor is exact.
    pub has_guessed: bool,
    depth: usize,
    /// For each head, its latest cubes, and how many rounds added any.
    history: Vec<(VecDeque<Cube>, usize)>,
    credit: i64,
    /// What one hunch may cost. It doubles whenever it is not enough.
    allowance: u64,
}

struct Hunch {
    region: Formula,
    /// Positive in the region, and lower by 1 after each lap.
    distance: Term,
    /// What a lap must gain, in the units in which the distance is integral if it can be.
    stride: Number,
}

impl Leaps {
    pub fn proved() -> Leaps {
        let (credit, allowance) = (FIRST_CREDIT, FIRST_CREDIT as u64 / 2);
        Leaps {
            trusts_after: None,
            has_guessed: false,
            depth: 0,
            history: Vec::new(),
            credit,
            allowance,
        }
    }

    /// Widening.
    pub fn trusted(laps: usize) -> Leaps {
        Leaps { trusts_after: Some(laps), ..Leaps::proved() }
    }

    pub fn earn(&mut self, work: u64) {
        self.credit += (work / SHARE) as i64;
    }
}

impl Attractor<'_> {
    /// Tries the hunches that the frontier suggests.
    pub(super) fn leap(&mut self, budget: &Budget) -> Result<(), Limit> {
        if self.leaps.depth >= DEEPEST {
            return Ok(());
        }
        self.leaps.history.resize_with(self.cubes.len(), Default::default);
        for head in self.chart.game.places().filter(|&place| self.chart.is_head[place]) {
            let frontier = self.frontier[head].clone();
            for cube in &frontier {
                for hunch in self.hunches(head, cube, budget)? {
                    self.follow(head, hunch, budget)?;
                }
            }
            let (cubes, laps) = &mut self.leaps.history[head];
            *laps += usize::from(!frontier.is_empty());
            cubes.extend(frontier);
            cubes.drain(..cubes.len().saturating_sub(REMEMBERED));
        }
        Ok(())
    }

    /// For each bound that has moved out: all beyond it with the other bounds as they are, and with
    /// the others moving on as they did.
    fn hunches(&self, head: usize, cube: &Cube, budget: &Budget) -> Result<Vec<Hunch>, Limit> {
        let (history, laps) = &self.leaps.history[head];
        let is_due = self.leaps.trusts_after.map_or(self.leaps.credit > 0, |delay| *laps >= delay);
        if !is_due {
            return Ok(Vec::new());
        }
        budget.spend(history.len())?;
        let mut drifts: Vec<_> = history.iter().rev().filter_map(|old| drift(old, cube)).collect();
        drifts.sort_by_key(|drift| drift.iter().filter(|step| !step.is_zero()).count());
        let (space, mut hunches) = (&self.chart.game.space, Vec::<Hunch>::new());
        for drift in drifts.iter().take(COMPARED) {
            let onward = extrapolated(cube, drift, space.spare(DEEPEST, Sort::Int), budget)?;
            for (atom, step) in cube.atoms().iter().zip(drift).filter(|(_, it)| it.is_positive()) {
                let excess = atom.excess().filter(|it| it.variables().all(|var| space.is_now(var)));
                let Some(excess) = excess else { continue };
                // The drift may span several laps, and a real has no least step.
                let stride = if excess.is_integral() { Number::ONE } else { step / &4.into() };
                let distance =
                    excess.shifted(&if atom.is_strict() { stride.clone() } else { 0.into() });
                for region in [&cube.keeping(|other| other != atom).into(), &onward] {
                    let region = Formula::from(atom.negated()).and(region);
                    if hunches.iter().all(|known| known.region != region) {
                        hunches.push(Hunch {
                            region,
                            distance: distance.clone(),
                            stride: stride.clone(),
                        });
                    }
                }
            }
        }
        Ok(hunches)
    }

    fn follow(&mut self, head: usize, mut hunch: Hunch, budget: &Budget) -> Result<(), Limit> {
        hunch.region = hunch.region.and(&self.allowed[head]);
        if self.leaps.trusts_after.is_some() {
            return self.trust(head, &hunch.region, budget);
        }
        if self.leaps.credit <= 0 {
            return Ok(());
        }
        let before = budget.work();
        let proof =
            budget.within(self.leaps.allowance, |budget| self.prove(head, hunch, budget))?;
        match proof {
            Some(Some((cubes, pieces))) => {
                self.pieces.extend(pieces);
                self.round += 1;
                for (place, cube) in cubes {
                    if let Some(point) = self.cubes[place].missed(&cube, budget)? {
                        self.add(place, &cube, point, budget)?;
                    }
                }
                self.close_round();
                return Ok(());
            }
            Some(None) => {}
            None => self.leaps.allowance *= 2,
        }
        self.leaps.credit -= (budget.work() - before) as i64;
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

    /// Plays the loop game of a hunch, or of ever smaller parts of it.
    fn prove(&self, head: usize, mut hunch: Hunch, budget: &Budget) -> Result<Option<Gain>, Limit> {
        let space = &self.chart.game.space;
        let sort = if hunch.distance.is_integral() { Sort::Int } else { Sort::Real };
        let spare = space.spare(self.leaps.depth, sort);
        let nearer = hunch.distance.shifted(&-&hunch.stride);
        for _ in 0..=RETRIES {
            if hunch.region.implies(&self.set[head], budget)? {
                break;
            }
            let leaps = Leaps { depth: self.leaps.depth + 1, credit: 1, ..Leaps::proved() };
            let (mut lap, mut target) = (self.branch(head, leaps), space.nowhere());
            let is_near = Formula::compare(&hunch.distance, Comparison::AtMost, &spare.into());
            target[head] = hunch.region.and(&is_near);
            lap.aim_at(&target, budget)?;
            let (mut passed, mut laps) = (self.set[head].clone(), 0);
            while laps < LAPS && !lap.is_complete() {
                lap.advance(budget)?;
                if !lap.frontier[head].is_empty() {
                    laps += 1;
                    passed =
                        lap.set[head].substitute(&|var| (var == spare).then(|| nearer.clone()));
                    if hunch.region.implies(&passed, budget)? {
                        return Ok(self.gain(&lap.pieces, spare, &hunch.stride));
                    }
                }
            }
            let part = hunch.region.and(&passed);
            let cubes = part.cover(&|_| false, &self.set[head].not(), budget)?;
            hunch.region = Formula::union(&cubes);
        }
        Ok(None)
    }

    /// The pieces of a loop game without its spare variable, which becomes a term of their ranks.
    /// Each bounds it from below, and its least value is the greatest of those bounds.
    fn gain(&self, pieces: &[Piece], spare: Var, stride: &Number) -> Option<Gain> {
        let (mut cubes, mut ranked) = (Vec::new(), Vec::new());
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
                let rank = [&[self.round.into(), floor.over(stride)], rank.as_slice()].concat();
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

/// How far each bound has moved outwards, if the cubes differ in nothing else and one has.
fn drift(old: &Cube, new: &Cube) -> Option<Vec<Number>> {
    let pairs = || old.atoms().iter().zip(new.atoms());
    if old.atoms().len() != new.atoms().len() || !pairs().all(|(a, b)| a.is_parallel(b)) {
        return None;
    }
    let steps: Vec<_> = pairs().map(|(a, b)| b.looser_by(a)).collect();
    steps.iter().any(Number::is_positive).then_some(steps)
}

/// All that the cube sweeps if its bounds go on drifting, in whole steps where they are integral.
fn extrapolated(
    cube: &Cube,
    drift: &[Number],
    time: Var,
    budget: &Budget,
) -> Result<Formula, Limit> {
    let moving = cube.atoms().iter().zip(drift).filter(|(_, step)| !step.is_zero());
    let is_discrete = moving.flat_map(|(atom, _)| atom.variables()).all(Var::is_discrete);
    let time = if is_discrete { time } else { Var::new(time.index(), Sort::Real) };
    let moved = cube.atoms().iter().zip(drift).map(|(atom, step)| match atom.excess() {
        Some(excess) => {
            Atom::at_most_zero(excess.plus_times(&time.into(), &-step), atom.is_strict())
        }
        None => Ok(atom.clone()),
    });
    let swept =
        Formula::from(Cube::of(moved.chain([Atom::at_most_zero(-&Term::from(time), false)])));
    // Large steps can leave a great many remainders.
    let exact = budget.within(1 << 14, |budget| swept.exists(&|var| var == time, budget))?;
    Ok(exact.unwrap_or_else(|| Formula::truth(false)))
}
