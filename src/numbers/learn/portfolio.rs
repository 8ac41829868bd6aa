//! Solvers for games over numbers, and their portfolio.
//!
//! Each solver takes small steps, and the one that has done the least work for its share goes next.
//! Work is counted, so the result does not depend on the clock.

use super::learner::Learning;
use crate::budget::{Budget, Limit, Progress};
use crate::game::{Checked, Condition, Player, Target, Verdict};
use crate::learning::{Finder, Method, Outcome};
use crate::numbers::edge::Edge;
use crate::numbers::game::{Game, Proof};
use crate::numbers::loss::Loss;
use crate::numbers::measure::Measure;
use crate::numbers::region::Region;
use crate::numbers::solve::{self, Chart, Conclusion, Solver, confined, iteration};
use crate::numbers::space::Valuation;

/// The work that the exact iteration does before any other solver starts. Most games end there.
const HEAD_START: u64 = 1 << 19;
/// A measure of more cases is not read, so it is not worth thinning out.
const READABLE_CASES: usize = 40;

/// The game's own iteration, with leaps that are proved. It finds the largest winning set.
const ITERATION: Finder = Finder::Learner(Method::Fixpoint);

struct Entrant<'a> {
    finder: Finder,
    solver: Box<dyn Solver + 'a>,
    /// Its work so far, and what each unit of that counts for when turns are given out.
    work: u64,
    handicap: u64,
    /// The game that it plays, if that is one that is harder for Player 0. Only a win carries over.
    harder: Option<&'a Game>,
}

/// With no finder given, all of them take turns.
pub fn solve(game: &Game, finder: Option<Finder>, budget: &Budget) -> Outcome<Proof> {
    let mut outcome = Outcome {
        verdict: Verdict::Unknown(Limit::Work),
        finder: finder.unwrap_or(ITERATION),
        target: Target::Maximal,
        progress: Progress::default(),
    };
    let harder = pessimistic_games(game);
    let charts = std::iter::once(game).chain(&harder).map(|game| Chart::new(game, budget));
    let verdict = charts.collect::<Result<Vec<_>, _>>().and_then(|charts| {
        let mut entrants = line_up(&charts[0], finder);
        for chart in &charts[1..] {
            let first = line_up(chart, finder).into_iter().take(2);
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
) -> Result<Result<Measure, Valuation>, Limit> {
    solve::measure_within(&Chart::new(game, budget)?, set, budget)
}

/// The handicaps follow how often each solver was the first to finish on the games at hand.
fn line_up<'a>(chart: &'a Chart, wanted: Option<Finder>) -> Vec<Entrant<'a>> {
    let confined = |favoured| confined(chart, favoured);
    let mut solvers = vec![
        (ITERATION, iteration(chart, chart.game.space.everywhere(), None), 1),
        (ITERATION, confined(None), 2),
        (Finder::Widening, confined(Some(Player::One)), 6),
    ];
    if chart.game.objective.is_some() {
        solvers.push((Finder::Widening, confined(Some(Player::Zero)), 6));
    }
    // The learner knows nothing of progress, so there it is only a way to guess the set.
    if chart.game.objective.is_none() || wanted.is_some() {
        solvers.push((Finder::Learner(Method::Formula), Box::new(Learning::new(chart)), 4));
    }
    solvers.retain(|(finder, ..)| wanted.is_none_or(|it| it == *finder));
    let entrant = |(finder, solver, handicap)| Entrant {
        finder,
        solver,
        work: if handicap == 1 { 0 } else { HEAD_START / handicap },
        handicap,
        harder: None,
    };
    solvers.into_iter().map(entrant).collect()
}

/// Keeps the finder and the rounds of `outcome` up to date.
fn race(
    game: &Game,
    mut entrants: Vec<Entrant>,
    outcome: &mut Outcome<Proof>,
    budget: &Budget,
) -> Result<Verdict<Proof>, Limit> {
    let mut ending = if game.is_by_chance() { Limit::Chance } else { Limit::Work };
    while let Some(at) =
        (0..entrants.len()).min_by_key(|&at| entrants[at].work * entrants[at].handicap)
    {
        let Entrant { finder, solver, work, harder, .. } = &mut entrants[at];
        let before = budget.work();
        let step = budget.within(HEAD_START.max(*work), |budget| solver.step(budget));
        *work += budget.work() - before + 1;
        if *finder == outcome.finder {
            outcome.progress.equivalence_queries = solver.rounds();
        }
        budget.monitor().report(outcome.progress);
        let verdict = match step?.flatten() {
            None => continue,
            Some(Conclusion::Won(proof)) => {
                let proof = shortened(harder.unwrap_or(game), proof, *work, budget)?;
                match Checked::check(proof, game, budget)? {
                    Ok(proof) => Some(Verdict::Won(proof)),
                    // No solver asks whether luck is sure to come; only the checker does.
                    Err(broken) if broken.condition == Condition::Order => None,
                    Err(broken) => {
                        ending = broken.as_bug(budget);
                        None
                    }
                }
            }
            Some(Conclusion::Lost(start, strategy)) if harder.is_none() => {
                let defeat = strategy.defeat(game, start, budget)?;
                Some(Verdict::Lost(Loss { defeat, strategy }))
            }
            Some(Conclusion::Lost(..) | Conclusion::Open) => None,
        };
        if let Some(verdict) = verdict {
            (outcome.finder, outcome.progress.equivalence_queries) = (*finder, solver.rounds());
            return Ok(verdict);
        }
        entrants.remove(at);
    }
    Err(ending)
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
