//! Solvers for games over numbers, and their portfolio.
//!
//! Each solver takes small steps, and the one that has done the least work for its share goes next.
//! Work is counted, so the result does not depend on the clock.

use super::learner::Learning;
use crate::budget::{Budget, Limit, Progress};
use crate::game::Player;
use crate::numbers::edge::Edge;
use crate::numbers::game::{Game, Proof};
use crate::numbers::measure::Measure;
use crate::numbers::region::Region;
use crate::numbers::solve::{
    self, Chart, Conclusion, Defeat, Iteration, Pursuit, Solver, Strategy,
};
use crate::numbers::space::Position;

/// The work that the exact iteration does before any other solver starts. Most games end there.
const HEAD_START: u64 = 1 << 19;
/// The laps of a loop before the first widening.
const PATIENCE: usize = 2;

/// A measure of more cases is not read, so it is not worth thinning out.
const READABLE_CASES: usize = 40;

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

struct Entrant<'a> {
    method: Method,
    solver: Box<dyn Solver + 'a>,
    /// Its work so far, and what each unit of that counts for when turns are given out.
    work: u64,
    handicap: u64,
    /// The game that it plays, if that is one that is harder for Player 0. Only a win carries over.
    harder: Option<&'a Game>,
}

/// With no method given, all of them take turns.
pub fn solve(game: &Game, method: Option<Method>, budget: &Budget) -> Outcome {
    let first = method.unwrap_or(Method::Iteration);
    let mut outcome = Outcome { verdict: Verdict::Unknown(Limit::Work), method: first, rounds: 0 };
    let harder = pessimistic_games(game);
    let charts = std::iter::once(game).chain(&harder).map(|game| Chart::new(game, budget));
    let verdict = charts.collect::<Result<Vec<_>, _>>().and_then(|charts| {
        let mut entrants = line_up(&charts[0], method);
        for chart in &charts[1..] {
            let first = line_up(chart, method).into_iter().take(2);
            entrants.extend(first.map(|entrant| Entrant {
                harder: Some(chart.game),
                work: HEAD_START,
                ..entrant
            }));
        }
        race(game, entrants, &mut outcome, budget)
    });
    Outcome { verdict: verdict.unwrap_or_else(Verdict::Unknown), ..outcome }
}

/// A proof may count on luck only among boundedly many moves, and under a bounded measure. These
/// games do without it: everywhere, and wherever chance picks a value.
fn pessimistic_games(game: &Game) -> Vec<Game> {
    let is_chance = |&place: &usize| game.is_by_chance() && !game.player0[place].is_false();
    let picks = |place: usize| game.edges_from(place).iter().any(Edge::has_choice);
    let (picking, others): (Vec<_>, Vec<_>) =
        game.places().filter(is_chance).partition(|&it| picks(it));
    let everywhere = game.is_by_chance().then(|| game.with_hostile_chance(|_| true));
    let is_mixed = !picking.is_empty() && !others.is_empty();
    everywhere.into_iter().chain(is_mixed.then(|| game.with_hostile_chance(picks))).collect()
}

/// A measure that proves progress within `set`, or a position of it from which Player 0 cannot force
/// the goal without leaving it.
pub fn measure_within(
    game: &Game,
    set: &Region,
    budget: &Budget,
) -> Result<Result<Measure, Position>, Limit> {
    solve::measure_within(&Chart::new(game, budget)?, set, budget)
}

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

/// The handicaps follow how often each solver was the first to finish on the games at hand.
fn line_up<'a>(chart: &'a Chart, wanted: Option<Method>) -> Vec<Entrant<'a>> {
    let confined =
        |favoured| -> Box<dyn Solver> { Box::new(Confined { chart, favoured, solver: None }) };
    let mut solvers = vec![
        (Method::Iteration, iteration(chart, chart.game.space.everywhere(), None), 1),
        (Method::Iteration, confined(None), 2),
        (Method::Widening, confined(Some(Player::One)), 6),
    ];
    if chart.game.objective.is_some() {
        solvers.push((Method::Widening, confined(Some(Player::Zero)), 6));
    }
    // The learner knows nothing of progress, so there it is only a way to guess the set.
    if chart.game.objective.is_none() || wanted.is_some() {
        solvers.push((Method::Formula, Box::new(Learning::new(chart)), 4));
    }
    solvers.retain(|(method, ..)| wanted.is_none_or(|it| it == *method));
    let entrant = |(method, solver, handicap)| Entrant {
        method,
        solver,
        work: if handicap == 1 { 0 } else { HEAD_START / handicap },
        handicap,
        harder: None,
    };
    solvers.into_iter().map(entrant).collect()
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
        let Entrant { method, solver, work, harder, .. } = &mut entrants[at];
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
                let proof = shortened(harder.unwrap_or(game), proof, *work, budget)?;
                game.flaws(&proof, budget)?.is_empty().then_some(Verdict::Won(proof))
            }
            Some(Conclusion::Lost(start, strategy)) if harder.is_none() => {
                let defeat = strategy.defeat(game, start, budget)?;
                Some(Verdict::Lost(Loss { defeat, strategy }))
            }
            Some(Conclusion::Lost(..) | Conclusion::Open) => None,
        };
        if let Some(verdict) = verdict {
            (outcome.method, outcome.rounds) = (*method, solver.rounds());
            return Ok(verdict);
        }
        entrants.remove(at);
    }
    Err(if game.is_by_chance() { Limit::Chance } else { Limit::Work })
}

/// The proof with a shorter set. That may take about as much `work` as solving did.
fn shortened(game: &Game, mut proof: Proof, work: u64, budget: &Budget) -> Result<Proof, Limit> {
    let shorter = budget.within(HEAD_START.max(work), |budget| game.tidied(&proof.set, budget))?;
    proof.set = shorter.unwrap_or(proof.set);
    if proof.measure.cases.len() <= READABLE_CASES {
        budget.within(HEAD_START / 4, |budget| game.thin_out(&mut proof, budget))?;
    }
    proof.measure = proof.measure.renumbered();
    Ok(proof)
}
