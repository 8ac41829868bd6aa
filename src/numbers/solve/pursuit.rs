//! Solves a game with a `Goal` or a `Recur`, by the attractors of both players.
//!
//! Player 0's attractor aims at the part of the goal that is not known to be lost. What it never
//! takes in is a trap, and joins the target of Player 1's. Either may go on for ever, so they take
//! turns, and a verdict is given as soon as the initial positions are settled.

use super::attractor::Attractor;
use super::chart::Chart;
use super::credit::Leaps;
use super::solver::{Conclusion, Solver};
use crate::budget::{Budget, Limit};
use crate::game::{Aim, Checkable, Player};
use crate::numbers::game::Proof;
use crate::numbers::measure::Measure;
use crate::numbers::region::Region;
use crate::numbers::space::Valuation;

/// The rounds that Player 1's attractor gets to itself, besides one for each place.
const HEAD_START: usize = 16;

pub struct Pursuit<'a> {
    losing: Attractor<'a>,
    /// The ranks of `losing` that are traps.
    traps: Vec<i64>,
    /// A trap that is yet to join `losing`. Nothing else may come between, as they share a rank.
    sprung: Option<Region>,
    /// Rounds that `losing` may still take before `winning` starts.
    lead: usize,
    winning: Option<Chase<'a>>,
    /// The player whose attractor is widened, and after how many laps. Only a verdict against that
    /// player stands, and the patience doubles when there is none.
    favoured: Option<(Player, usize)>,
    rounds: usize,
}

/// Player 0's attractor, for one target.
struct Chase<'a> {
    attractor: Attractor<'a>,
    /// The round at which to look next whether it is a winning set already.
    next_look: i64,
}

impl<'a> Pursuit<'a> {
    pub fn new(chart: &'a Chart, scope: Region, favoured: Option<(Player, usize)>) -> Self {
        let losing = Attractor::new(
            chart,
            Player::One,
            [scope, chart.game.space.everywhere()],
            leaps(favoured, Player::One),
        );
        Pursuit {
            losing,
            traps: Vec::new(),
            sprung: None,
            lead: 0,
            winning: None,
            favoured,
            rounds: 0,
        }
    }

    fn start_over(&mut self) {
        let favoured = self.favoured.map(|(player, patience)| (player, 2 * patience));
        *self = Pursuit {
            rounds: self.rounds,
            ..Pursuit::new(self.losing.chart, self.losing.scope.clone(), favoured)
        };
    }

    fn spring(&mut self, trap: Region) {
        self.losing.close_round();
        self.traps.push(self.losing.round);
        (self.winning, self.lead) = (None, HEAD_START + trap.0.len());
        self.sprung = Some(trap);
    }

    /// Gives Player 0's attractor a round, and draws what follows from it.
    fn chase(&mut self, budget: &Budget) -> Result<Option<Conclusion>, Limit> {
        let chart = self.losing.chart;
        let game = chart.game;
        let Some(Chase { attractor, next_look }) = &mut self.winning else {
            let alive = self.losing.region(budget)?.not();
            let allowed = if game.is_by_chance() { alive.clone() } else { game.bad.not() };
            let bounds = [self.losing.scope.clone(), allowed];
            let mut attractor =
                Attractor::new(chart, Player::Zero, bounds, leaps(self.favoured, Player::Zero));
            attractor.aim_at(&chart.arrivals.and(&alive), budget)?;
            attractor.pieces.clear();
            self.winning = Some(Chase { attractor, next_look: 0 });
            return Ok(None);
        };
        let patience = self.favoured.filter(|(player, _)| *player == Player::One).map(|(_, it)| it);
        let is_overdue = patience.is_some_and(|laps| attractor.leaps.laps() > 4 * laps);
        let is_over = attractor.is_complete() || is_overdue;
        if is_over || attractor.round >= *next_look {
            let is_enough =
                game.initial.without(&attractor.set).witness(&game.space, budget)?.is_none();
            let is_closed = game.aim() == Some(Aim::Goal) && !game.is_by_chance();
            let set = if is_enough { Some(attractor.region(budget)?) } else { None };
            if let Some(set) = set
                && (is_closed || game.first_violation(&set, budget)?.is_none())
            {
                if !attractor.leaps.has_guessed {
                    return Ok(Some(Conclusion::Won(Proof { set, measure: attractor.measure() })));
                }
                self.start_over();
                return Ok(None);
            }
            *next_look = attractor.round + 1 + attractor.round / if is_enough { 2 } else { 8 };
        }
        if is_over {
            self.losing.leaps.has_guessed |= !attractor.is_complete();
            let trap = attractor.region(budget)?.not();
            // Only moves of probability 0 keep the attractors apart, and neither will grow again.
            if chart.has_dense_chance && self.losing.is_complete() {
                let news = trap.and(&self.losing.scope).without(&self.losing.region(budget)?);
                if news.witness(&game.space, budget)?.is_none() {
                    return Ok(Some(Conclusion::Open));
                }
            }
            self.spring(trap);
        } else {
            attractor.advance(budget)?;
        }
        Ok(None)
    }
}

impl Solver for Pursuit<'_> {
    fn step(&mut self, budget: &Budget) -> Result<Option<Conclusion>, Limit> {
        let chart = self.losing.chart;
        if let Some(start) = self.losing.newly_among(&chart.game.initial, budget)? {
            if !self.losing.leaps.has_guessed {
                let strategy = self.losing.strategy(self.traps.clone());
                return Ok(Some(Conclusion::Lost(start, strategy)));
            }
            self.start_over();
        }
        self.rounds += 1;
        if self.losing.round == 0 {
            self.losing.aim_at(&chart.lost, budget)?;
            self.spring(chart.hopeless());
        }
        if let Some(trap) = &self.sprung {
            self.losing.aim_at(trap, budget)?;
            self.sprung = None;
            return Ok(None);
        }
        let is_turn = self.lead > 0 || self.rounds.is_multiple_of(2);
        if is_turn && !self.losing.is_complete() {
            self.lead = self.lead.saturating_sub(1);
            return self.losing.advance(budget).map(|()| None);
        }
        self.chase(budget)
    }

    fn rounds(&self) -> usize {
        self.rounds
    }
}

fn leaps(favoured: Option<(Player, usize)>, player: Player) -> Leaps {
    let patience = favoured.filter(|(it, _)| *it == player);
    patience.map_or_else(Leaps::proved, |(_, laps)| Leaps::trusted(laps))
}

/// A measure that proves progress within `set`, or a position of it from which Player 0 cannot force
/// the goal without leaving it.
pub fn measure_within(
    chart: &Chart,
    set: &Region,
    budget: &Budget,
) -> Result<Result<Measure, Valuation>, Limit> {
    let mut attractor = Attractor::new(
        chart,
        Player::Zero,
        [chart.game.space.everywhere(), set.clone()],
        Leaps::proved(),
    );
    attractor.aim_at(&chart.arrivals.and(set), budget)?;
    attractor.pieces.clear();
    while !attractor.is_complete() {
        attractor.advance(budget)?;
    }
    let left = set.without(&attractor.region(budget)?).witness(&chart.game.space, budget)?;
    if let Some(position) = left {
        return Ok(Err(position));
    }
    let proof = Proof { set: set.clone(), measure: attractor.measure().renumbered() };
    let flaw = proof.first_violation(chart.game, budget)?;
    Ok(flaw.map_or(Ok(proof.measure), |flaw| Err(flaw.position)))
}
