//! Several learners and both targets at once, with a result that does not depend on the clock.
//!
//! The search goes in rounds. In each, every learner gets an allowance of counted work, and the
//! allowances grow from round to round. The winner is the first learner, in a fixed order, that
//! finishes in the earliest round. Cores only change how long a round takes.

use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, Mutex, PoisonError};

use super::abstraction::Abstraction;
use super::run::Run;
use super::teacher::Teacher;
use crate::budget::{Budget, Limit, Progress};
use crate::game::{Checked, Target, Verdict};
use crate::learning::{Finder, Method, Outcome, Strategy};
use crate::words::game::{Game, Proof};

/// The work of one share in the first round, enough for an easy game to end there.
const FIRST_SHARE: u64 = 1 << 14;
/// Up to this share, a round is over before a thread would have started.
const LAST_SEQUENTIAL_SHARE: u64 = 1 << 14;
/// From this share on, about a second into a search, the favourites have had their chance.
const FIRST_LATE_SHARE: u64 = 1 << 22;

/// Learners that share a teacher, and so its solved lengths. Abstraction joins the fixpoint.
const TEAMS: [(Target, &[Method]); 4] = [
    (Target::Reachable, &[Method::Tree, Method::Lstar]),
    (Target::Maximal, &[Method::Fixpoint]),
    (Target::Maximal, &[Method::Tree, Method::Lstar]),
    (Target::Reachable, &[Method::Rpni, Method::Sat]),
];

/// Under an objective. A team without learners solves one length after another: a search for a
/// measure may never get to the length at which the game is first lost.
const OBJECTIVE_TEAMS: [(Target, &[Method]); 3] = [
    (Target::Reachable, &[Method::Tree]),
    (Target::Reachable, &[]),
    (Target::Maximal, &[Method::Tree, Method::Rpni]),
];

enum Entrant {
    Learning(Box<Run>),
    Abstraction(Abstraction),
    Lengths,
}

impl Entrant {
    /// Its part of a round. `docs/performance.md` gives the reasons and the test of these weights.
    fn shares(&self, teacher: &Teacher, is_late: bool) -> u64 {
        let run = match self {
            Entrant::Learning(run) => run,
            Entrant::Abstraction(_) => return 16,
            Entrant::Lengths => return 8,
        };
        // A measure for all winning words must also suit the malformed ones.
        let is_burdened =
            teacher.solver.game().objective.is_some() && teacher.target == Target::Maximal;
        match run.learner.method() {
            Method::Tree if is_burdened => 4,
            // An iteration that ends at all tends to end soon.
            Method::Fixpoint if run.progress.equivalence_queries < 10 => 32,
            // Under an objective no L* waits for a turn, and a long search is for the measure.
            Method::Tree if is_late && teacher.solver.game().objective.is_none() => 8,
            Method::Lstar if is_late => 16,
            Method::Tree => 16,
            Method::Fixpoint | Method::Rpni | Method::Sat | Method::Formula => 2,
            Method::Lstar => 1,
        }
    }

    fn resume(&mut self, teacher: &mut Teacher, budget: &Budget) -> Outcome<Proof> {
        match self {
            Entrant::Learning(run) => run.resume(teacher, budget),
            Entrant::Abstraction(search) => search.resume(teacher, budget),
            Entrant::Lengths => lengths(teacher, budget),
        }
    }
}

struct Team {
    teacher: Teacher,
    /// The runs that may still finish.
    runs: Vec<Entrant>,
    /// The verdict, or else where the team's first learner stands.
    outcome: Option<Outcome<Proof>>,
    /// The work of its latest turn.
    work: u64,
}

pub fn solve(game: &Arc<Game>, strategy: Strategy, budget: &Budget) -> Outcome<Proof> {
    if let Some(method) = strategy.method {
        let mut teacher = Teacher::new(Arc::clone(game), strategy.target.unwrap_or_default());
        return Run::new(method, game.alphabet.len()).resume(&mut teacher, budget);
    }
    let on_classes = game.quotient().and_then(|quotient| {
        let outcome = race(&Arc::new(quotient.game.clone()), strategy, budget);
        let confirmed = match outcome.verdict {
            Verdict::Won(proof) => {
                let lifted = Checked::confirm(quotient.lift(&proof.set).into(), &**game, budget);
                match lifted {
                    Err(Limit::Bug) => Ok(None),
                    lifted => lifted.map(Verdict::Won).map(Some),
                }
            }
            Verdict::Lost(defeat) => Teacher::new(Arc::clone(game), outcome.target)
                .defeat_up_to(defeat.start.len(), budget)
                .map(|defeat| defeat.map(Verdict::Lost)),
            Verdict::Unknown(limit) => Err(limit),
        };
        Some(Outcome {
            verdict: confirmed.unwrap_or_else(|limit| Some(Verdict::Unknown(limit)))?,
            ..outcome
        })
    });
    on_classes.unwrap_or_else(|| race(game, strategy, budget))
}

fn race(game: &Arc<Game>, strategy: Strategy, budget: &Budget) -> Outcome<Proof> {
    let teams: &[_] = if game.objective.is_some() { &OBJECTIVE_TEAMS } else { &TEAMS };
    let line_up = teams.iter().filter_map(|&(target, members)| match strategy.target {
        Some(wanted) if wanted != target && members.first() == Some(&Method::Tree) => None,
        wanted => Some((wanted.unwrap_or(target), members)),
    });
    // A team is set up on its first turn, which an easy game never gets to.
    let mut teams: Vec<_> =
        line_up.map(|(target, members)| Mutex::new((target, members, None::<Team>))).collect();
    let mut share = FIRST_SHARE;
    loop {
        let winner = Arc::new(AtomicUsize::new(usize::MAX));
        let next = AtomicUsize::new(0);
        let work = |budget: Budget| loop {
            let index = next.fetch_add(1, Ordering::Relaxed);
            let Some(slot) = teams.get(index).filter(|_| index < winner.load(Ordering::Relaxed))
            else {
                break;
            };
            let (target, members, team) = &mut *slot.lock().unwrap_or_else(PoisonError::into_inner);
            let team = team.get_or_insert_with(|| Team::new(game, *target, members));
            if team.take_turn(share, index, &winner, &budget) {
                winner.fetch_min(index, Ordering::Relaxed);
            }
        };
        let cores = if share <= LAST_SEQUENTIAL_SHARE {
            1
        } else {
            strategy.cores.unwrap_or_else(available_cores)
        };
        std::thread::scope(|scope| {
            for _ in 1..cores.min(teams.len()) {
                let own = budget.allow(u64::MAX);
                // If no thread can be had, this one does the work.
                let _ = std::thread::Builder::new().spawn_scoped(scope, || work(own));
            }
            work(budget.allow(u64::MAX));
        });
        let teams = teams.iter_mut().filter_map(|slot| slot.get_mut().ok()?.2.as_ref());
        if let Some(outcome) = conclude(&teams.collect::<Vec<_>>(), budget) {
            return outcome;
        }
        share = share.saturating_mul(2);
    }
}

fn lengths(teacher: &mut Teacher, budget: &Budget) -> Outcome<Proof> {
    let verdict = match teacher.defeat_up_to(usize::MAX, budget) {
        Ok(defeat) => Verdict::Lost(defeat.expect("only a loss or a limit ends the search")),
        Err(limit) => Verdict::Unknown(limit),
    };
    let progress = Progress { safe_up_to: teacher.safe_up_to(), ..Progress::default() };
    budget.monitor().report(progress);
    Outcome { verdict, finder: Finder::Lengths, target: teacher.target, progress }
}

fn available_cores() -> usize {
    std::thread::available_parallelism().map_or(1, usize::from)
}

/// The first verdict of a round; or, once nobody can go on, how far the search got.
fn conclude(teams: &[&Team], budget: &Budget) -> Option<Outcome<Proof>> {
    let outcomes = || teams.iter().filter_map(|team| team.outcome.as_ref());
    if let Some(decided) =
        outcomes().find(|outcome| !matches!(outcome.verdict, Verdict::Unknown(_)))
    {
        return Some(decided.clone());
    }
    // The next round would cost as much as all before it.
    budget.charge(teams.iter().map(|team| team.work as usize).sum());
    let is_spent = budget.work() > budget.work_left();
    let shared_limit = budget.allow(u64::MAX).spend(0).err().or(is_spent.then_some(Limit::Work));
    if shared_limit.is_none() && teams.iter().any(|team| !team.runs.is_empty()) {
        return None;
    }
    let mut outcome = outcomes().next()?.clone();
    outcome.progress.safe_up_to = teams.iter().filter_map(|team| team.teacher.safe_up_to()).max();
    outcome.verdict = shared_limit.map_or(outcome.verdict, Verdict::Unknown);
    Some(outcome)
}

impl Team {
    fn new(game: &Arc<Game>, target: Target, members: &[Method]) -> Self {
        let learning = |&method| Entrant::Learning(Box::new(Run::new(method, game.alphabet.len())));
        let abstracts = members.contains(&Method::Fixpoint) && Abstraction::suits(game);
        let abstraction = abstracts.then(|| Entrant::Abstraction(Abstraction::default()));
        let runs = members
            .iter()
            .map(learning)
            .chain(abstraction)
            .chain(members.is_empty().then_some(Entrant::Lengths));
        Team {
            teacher: Teacher::new(Arc::clone(game), target),
            runs: runs.collect(),
            outcome: None,
            work: 0,
        }
    }

    /// Whether a learner reached a verdict. The turn ends early once an earlier team has won.
    fn take_turn(
        &mut self,
        share: u64,
        index: usize,
        winner: &Arc<AtomicUsize>,
        budget: &Budget,
    ) -> bool {
        let (mut at, mut is_first) = (0, true);
        self.work = 0;
        while let Some(run) = self.runs.get_mut(at) {
            let winner = Arc::clone(winner);
            let allowance = budget
                .allow(share.saturating_mul(run.shares(&self.teacher, share >= FIRST_LATE_SHARE)))
                .only_while(move || index < winner.load(Ordering::Relaxed));
            let outcome = run.resume(&mut self.teacher, &allowance);
            self.work += allowance.work();
            let Verdict::Unknown(limit) = outcome.verdict else {
                self.outcome = Some(outcome);
                return true;
            };
            if std::mem::take(&mut is_first) {
                self.outcome = Some(outcome);
            }
            match limit {
                Limit::Work => at += 1,
                _ => drop(self.runs.remove(at)),
            }
        }
        false
    }
}
