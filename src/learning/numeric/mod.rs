//! Solvers for games over numbers, and their portfolio.
//!
//! Each solver takes small steps, and the one that has done the least work for its share goes next.
//! Work is counted, so the result does not depend on the clock.

mod attractor;
mod chart;
mod iteration;
mod leap;
mod learner;
mod questions;
#[cfg(test)]
mod tests;

pub use learner::Learner;
pub use questions::Question;

use crate::automata::{Budget, Limit, Progress};
use crate::numeric::{Defeat, Game, Position, Proof, Strategy};
use chart::Chart;
use iteration::Iteration;
use learner::Learning;

/// The work that the exact iteration does before any other solver starts. Most games end there.
const HEAD_START: u64 = 1 << 19;

/// A way to solve a game over numbers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Method {
    /// The game's own iteration, with leaps that are proved. It finds the largest winning set.
    Iteration,
    /// The same with leaps that are guessed.
    Widening,
    /// A decision tree that fits the counterexamples.
    Formula,
}

#[derive(Clone, Debug)]
pub struct Outcome {
    pub verdict: Verdict,
    /// The method that decided, or else the first that was tried.
    pub method: Method,
    /// Its rounds, or its hypotheses.
    pub rounds: usize,
}

#[derive(Clone, Debug)]
pub enum Verdict {
    /// The checker has confirmed this very proof.
    Won(Proof),
    Lost(Loss),
    Unknown(Limit),
}

#[derive(Clone, Debug)]
pub struct Loss {
    pub defeat: Defeat,
    pub strategy: Strategy,
}

/// What a solver claims.
enum Conclusion {
    Won(Proof),
    Lost(Position, Strategy),
}

trait Solver {
    /// A step that a limit cuts short may be tried again.
    fn step(&mut self, budget: &Budget) -> Result<Option<Conclusion>, Limit>;

    fn rounds(&self) -> usize;
}

struct Entrant<'a> {
    method: Method,
    solver: Box<dyn Solver + 'a>,
    /// Its work so far, and what each unit of that counts for when turns are given out.
    work: u64,
    handicap: u64,
}

/// With no method given, all of them take turns.
pub fn solve(game: &Game, method: Option<Method>, budget: &Budget) -> Outcome {
    let first = method.unwrap_or(Method::Iteration);
    let mut outcome = Outcome { verdict: Verdict::Unknown(Limit::Work), method: first, rounds: 0 };
    let verdict = Chart::new(game, budget)
        .and_then(|chart| race(game, line_up(&chart, method), &mut outcome, budget));
    Outcome { verdict: verdict.unwrap_or_else(Verdict::Unknown), ..outcome }
}

/// How Player 1 wins from a position; `None` if Player 0 does.
pub fn defeat_from(game: &Game, start: &Position, budget: &Budget) -> Result<Option<Loss>, Limit> {
    let mut game = game.clone();
    game.initial = game.space.only(start);
    match solve(&game, None, budget).verdict {
        Verdict::Won(_) => Ok(None),
        Verdict::Lost(loss) => Ok(Some(loss)),
        Verdict::Unknown(limit) => Err(limit),
    }
}

fn line_up<'a>(chart: &'a Chart, wanted: Option<Method>) -> Vec<Entrant<'a>> {
    let entrant = |method| {
        let (solver, handicap): (Box<dyn Solver>, _) = match method {
            Method::Iteration => (Box::new(Iteration::new(chart, None)), 1),
            Method::Widening => (Box::new(Iteration::new(chart, Some(2))), 4),
            Method::Formula => (Box::new(Learning::new(chart)), 4),
        };
        let work = if method == Method::Iteration { 0 } else { HEAD_START / handicap };
        Entrant { method, solver, work, handicap }
    };
    let all = [Method::Iteration, Method::Widening, Method::Formula];
    all.into_iter().filter(|&method| wanted.is_none_or(|it| it == method)).map(entrant).collect()
}

/// Keeps the method and the rounds of `outcome` up to date.
fn race(
    game: &Game,
    mut entrants: Vec<Entrant>,
    outcome: &mut Outcome,
    budget: &Budget,
) -> Result<Verdict, Limit> {
    while let Some(at) =
        (0..entrants.len()).min_by_key(|&at| entrants[at].work * entrants[at].handicap)
    {
        let Entrant { method, solver, work, .. } = &mut entrants[at];
        let before = budget.work();
        let step = budget.within(HEAD_START.max(*work), |budget| solver.step(budget));
        *work += budget.work() - before + 1;
        if *method == outcome.method {
            outcome.rounds = solver.rounds();
        }
        budget
            .monitor()
            .report(Progress { equivalence_queries: outcome.rounds, ..Progress::default() });
        let verdict = match step?.flatten() {
            None => continue,
            Some(Conclusion::Won(proof)) => {
                confirmed(game, proof, *work, budget)?.map(Verdict::Won)
            }
            Some(Conclusion::Lost(start, strategy)) => {
                let defeat = strategy.defeat(game, start, budget)?;
                Some(Verdict::Lost(Loss { defeat, strategy }))
            }
        };
        if let Some(verdict) = verdict {
            (outcome.method, outcome.rounds) = (*method, solver.rounds());
            return Ok(verdict);
        }
        entrants.remove(at);
    }
    Err(Limit::Work)
}

/// The proof with a shorter set, if the checker confirms it. Shortening may take about as much
/// `work` as solving did.
fn confirmed(
    game: &Game,
    mut proof: Proof,
    work: u64,
    budget: &Budget,
) -> Result<Option<Proof>, Limit> {
    let shorter = budget.within(HEAD_START.max(work), |budget| game.tidied(&proof.set, budget))?;
    proof.set = shorter.unwrap_or(proof.set);
    Ok(game.first_violation(&proof.set, budget)?.is_none().then_some(proof))
}
