//! Guesses at where an attractor is heading.
//!
//! A cube that is an earlier one with some bounds moved suggests that all beyond such a bound is in
//! the attractor too, because the player can always get one lap nearer to it.

use std::collections::VecDeque;
use std::hash::BuildHasher;

use rustc_hash::{FxBuildHasher, FxHashMap};

use crate::budget::{Budget, Limit};
use crate::linear::{Atom, Cube, Formula, Number, Sort, Term, Var};
use crate::numbers::space::Space;
use crate::sorting::SharedSort;

/// The cubes that a head remembers, and those of them that a new cube is compared with.
const REMEMBERED: usize = 256;
const COMPARED: usize = 2;
/// What it may cost to write down where a drifting cube goes. Large steps leave many remainders.
const SWEEP_WORK: u64 = 1 << 14;

/// What has happened at the head of a loop.
#[derive(Default)]
pub struct History {
    cubes: VecDeque<Cube>,
    /// How many rounds added cubes.
    pub laps: usize,
    /// How many of those leapt.
    pub leaps: usize,
    /// For each kind of hunch: how often it failed, and the lap at which to try it again.
    setbacks: FxHashMap<u64, (usize, usize)>,
}

pub struct Hunch {
    /// The cube that it starts from.
    pub cube: Cube,
    pub region: Formula,
    /// Positive in the region, and lower by `stride` after each lap.
    pub distance: Term,
    pub stride: Number,
    /// How often its like has failed.
    pub failures: usize,
    kind: u64,
}

impl History {
    pub fn record(&mut self, cubes: &[Cube]) {
        self.laps += usize::from(!cubes.is_empty());
        self.cubes.extend(cubes.iter().cloned());
        self.cubes.drain(..self.cubes.len().saturating_sub(REMEMBERED));
    }

    /// What comes next is no continuation of what was.
    pub fn forget(&mut self) {
        self.cubes.clear();
    }

    /// A kind of hunch that fails waits ever longer, so that the others get their turn.
    pub fn put_off(&mut self, hunch: &Hunch) {
        let failures = hunch.failures + 1;
        self.setbacks.insert(hunch.kind, (failures, self.laps + (1 << hunch.failures.min(20))));
    }

    /// For each bound of `cube` that has moved out: all beyond it with the other bounds moving on as
    /// they did, and with the others as they are. They are wanted by their failures, and
    /// `time` is a variable that nothing else uses.
    pub fn hunches(
        &self,
        cube: &Cube,
        is_wanted: &dyn Fn(usize) -> bool,
        space: &Space,
        time: Var,
        budget: &Budget,
    ) -> Result<Vec<Hunch>, Limit> {
        budget.spend(self.cubes.len())?;
        let mut drifts: Vec<_> =
            self.cubes.iter().rev().filter_map(|old| drift(old, cube)).collect();
        drifts.shared_sort_by_key(|drift| drift.iter().filter(|step| !step.is_zero()).count());
        let shape: Vec<_> = cube.atoms().iter().map(Atom::sum).collect();
        let mut hunches: Vec<Hunch> = Vec::new();
        for drift in drifts.iter().take(COMPARED) {
            let unit = drift.iter().fold(Number::ZERO, |unit, step| unit.gcd(step));
            let direction: Vec<_> = drift.iter().map(|step| step / &unit).collect();
            for (at, (atom, step)) in cube.atoms().iter().zip(drift).enumerate() {
                let is_own = atom.variables().all(|var| space.is_now(var));
                let Some(excess) = atom.excess().filter(|_| is_own && step.is_positive()) else {
                    continue;
                };
                // The drift may span several laps, and a real has no least step.
                let stride = if excess.is_integral() { Number::ONE } else { step / &4.into() };
                let distance = if atom.is_strict() { excess.shifted(&stride) } else { excess };
                // Where another bound closes in, the rest as it is will hardly do.
                let ways = if drift.iter().any(Number::is_negative) {
                    [true, false]
                } else {
                    [false, true]
                };
                for sweeps in ways {
                    let kind = FxBuildHasher.hash_one((&shape, at, sweeps.then_some(&direction)));
                    let (failures, due) = self.setbacks.get(&kind).copied().unwrap_or_default();
                    if due > self.laps || !is_wanted(failures) {
                        continue;
                    }
                    let rest = if sweeps {
                        swept(cube, drift, time, budget)?
                    } else {
                        cube.keeping(|it| it != atom).into()
                    };
                    let region = Formula::from(atom.negated()).and(&rest);
                    if hunches.iter().all(|known| known.region != region) {
                        let (cube, distance, stride) =
                            (cube.clone(), distance.clone(), stride.clone());
                        hunches.push(Hunch { cube, region, distance, stride, failures, kind });
                    }
                }
            }
        }
        Ok(hunches)
    }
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
fn swept(cube: &Cube, drift: &[Number], time: Var, budget: &Budget) -> Result<Formula, Limit> {
    let moving = cube.atoms().iter().zip(drift).filter(|(_, step)| !step.is_zero());
    let is_discrete = moving.flat_map(|(atom, _)| atom.variables()).all(Var::is_discrete);
    let time = Var::new(time.index(), if is_discrete { Sort::Int } else { Sort::Real });
    let moved = cube.atoms().iter().zip(drift).map(|(atom, step)| match atom.excess() {
        Some(excess) => {
            Atom::at_most_zero(excess.plus_times(&time.into(), &-step), atom.is_strict())
        }
        None => Ok(atom.clone()),
    });
    let all = Formula::from(Cube::of(moved.chain([Atom::at_most_zero(-&Term::from(time), false)])));
    let swept = budget.within(SWEEP_WORK, |budget| all.exists(&|var| var == time, budget))?;
    Ok(swept.unwrap_or_else(|| Formula::truth(false)))
}
