//! The conditions of a measure, decided for all lengths at once.
//!
//! There are finitely many words of each length, so a play on which the measure falls with every
//! move must come to the goal. Moves into and out of the goal are free.

use super::comparing::split;
use crate::automata::{
    Anything, Both, Dfa, Diagrams, Image, Label, Moves, Nfa, Pair, Preimage, Symbol, Transducer,
    Word, shortest, shortest_outside,
};
use crate::budget::{Budget, Limit};
use crate::game::{Condition, DeadEnds, Violation};
use crate::words::game::Game;
use crate::words::measure::{Measure, Reading};

/// How far, in largest digits, two counts may drift apart along a move: at first, and at most.
const FIRST_LAG: i64 = 2;
const MOST_LAG: usize = 128;

/// The moves between words of a set that are still on their way, by what a measure does on them.
struct Sorted {
    /// The words of the set that are still on their way.
    away: Dfa,
    /// The words of the set that have arrived.
    there: Dfa,
    falling: Vec<Transducer>,
    others: Vec<Transducer>,
}

impl Game {
    /// A word of the set at which the measure need not fall.
    pub fn stall(
        &self,
        set: &Dfa,
        measure: &Measure,
        budget: &Budget,
    ) -> Result<Option<Violation<Word>>, Limit> {
        Ok(self.stall_and_lag(set, measure, budget)?.0)
    }

    /// The safety game whose winning sets are those that `measure` proves here, as it does `set`.
    /// Player 0 has only the moves that bring the goal nearer.
    pub fn descending(&self, set: &Dfa, measure: &Measure, budget: &Budget) -> Result<Game, Limit> {
        let (all, lag) =
            (Dfa::constant(set.symbols(), true), self.stall_and_lag(set, measure, budget)?.1);
        let Sorted { away, there, mut falling, others } =
            self.sort_moves(&all, measure, lag, budget)?;
        let ([all, _], [there, _], [away, _]) = (all.sides(), there.sides(), away.sides());
        for (from, to) in [(&all, &there), (&there, &all)] {
            falling.push(Nfa::collect(Moves { from, by: &self.moves, to }, budget)?);
        }
        let (advancing, obliged) = (union(&falling, budget)?, self.obliged(budget)?);
        let stalls = Nfa::collect(Both(&self.player1, &union(&others, budget)?.domain()), budget)?;
        let everything = Nfa::any_of(self.alphabet.symbols());
        let mut bad = vec![self.bad.clone(), stalls];
        if self.dead_ends == DeadEnds::Lose {
            bad.push(everything.without(&self.continuing(budget)?, budget)?);
        }
        let (player0, player1, moves) = if self.is_by_chance() {
            bad.push(
                Nfa::collect(Both(&obliged, &away), budget)?
                    .without(&advancing.domain(), budget)?,
            );
            bad.push(obliged.without(&self.moves.domain(), budget)?);
            (Nfa::nothing(), self.owned(budget)?, self.moves.clone())
        } else {
            (obliged, self.player1.clone(), advancing)
        };
        let (bad, dead_ends) = (union(&bad, budget)?, DeadEnds::Lose);
        Ok(Game { bad, player0, player1, moves, dead_ends, objective: None, ..self.clone() })
    }

    /// No automaton compares two counts. One that follows their difference only up to some lag may
    /// miss a fall, but never sees one that is not there. So a stall is confirmed on its words, and
    /// if it is none, the lag grows.
    fn stall_and_lag(
        &self,
        set: &Dfa,
        measure: &Measure,
        budget: &Budget,
    ) -> Result<(Option<Violation<Word>>, i64), Limit> {
        let mut lag = FIRST_LAG;
        while lag <= MOST_LAG as i64 {
            let sorted = self.sort_moves(set, measure, lag, budget)?;
            match self.apparent_stall(&sorted, budget)? {
                Some(stall) if !self.confirms(&stall, &sorted, measure, budget)? => lag *= 4,
                settled => return Ok((settled, lag)),
            }
        }
        Err(Limit::Lag(MOST_LAG))
    }

    fn sort_moves(
        &self,
        set: &Dfa,
        measure: &Measure,
        lag: i64,
        budget: &Budget,
    ) -> Result<Sorted, Limit> {
        let arrivals = Dfa::minimal(&self.arrivals(budget)?, set.symbols(), budget)?;
        let away = set.combined(&arrivals, |inside, arrived| inside && !arrived, budget)?;
        let there = set.combined(&arrivals, |inside, arrived| inside && arrived, budget)?;
        let [between, _] = away.sides();
        let mut level =
            Nfa::collect(Moves { from: &between, by: &self.moves, to: &between }, budget)?
                .reduced(budget)?;
        let (mut falling, mut others) = (Vec::new(), Vec::new());
        for term in &measure.terms {
            let [rises, stays, falls] = split(&level, term, lag, budget)?;
            others.push(rises);
            falling.push(falls);
            level = stays;
        }
        if let Some(order) = &measure.order {
            falling.push(Nfa::collect(Both(&level, order), budget)?);
            level = level.without(order, budget)?;
        }
        others.push(level);
        Ok(Sorted { away, there, falling, others })
    }

    fn apparent_stall(
        &self,
        sorted: &Sorted,
        budget: &Budget,
    ) -> Result<Option<Violation<Word>>, Limit> {
        let stall = |word, successor| Violation {
            condition: Condition::Progress,
            position: word,
            successor,
        };
        let mut found = Vec::new();
        for by in &sorted.others {
            let moves = Moves { from: &self.player1, by, to: Anything(self.alphabet.len()) };
            let ends = shortest(moves, budget)?.map(|path| Pair::unzip(&path));
            found.extend(ends.map(|(word, successor)| stall(word, Some(successor))));
        }
        let ([away, _], [there, _]) = (sorted.away.sides(), sorted.there.sides());
        let own = Nfa::collect(Both(&self.player0, &away), budget)?;
        if !own.is_empty() {
            let mut served = vec![Nfa::collect(Preimage(&self.moves, &there), budget)?];
            served.extend(sorted.falling.iter().map(Transducer::domain));
            let served = union(&served, budget)?;
            found.extend(shortest_outside(&own, &served, budget)?.map(|word| stall(word, None)));
        }
        Ok(found.into_iter().min_by_key(|stall| stall.position.len()))
    }

    fn confirms(
        &self,
        stall: &Violation<Word>,
        sorted: &Sorted,
        measure: &Measure,
        budget: &Budget,
    ) -> Result<bool, Limit> {
        if let Some(successor) = &stall.successor {
            return Ok(!measure.falls(&stall.position, successor));
        }
        if measure.terms.iter().all(|term| term.reading != Reading::Count) {
            return Ok(true);
        }
        let falls = |next: &Word| sorted.away.accepts(next) && measure.falls(&stall.position, next);
        Ok(self.first_move_that(&stall.position, falls, budget)?.is_none())
    }

    /// The first move from `word` that stays in `set`, and is free or lowers the measure.
    pub fn advancing_move(
        &self,
        word: &[Symbol],
        set: &Dfa,
        measure: &Measure,
        budget: &Budget,
    ) -> Result<Option<Word>, Limit> {
        let arrivals = self.arrivals(budget)?;
        let advances = |next: &Word| {
            set.accepts(next)
                && (measure.falls(word, next) || arrivals.accepts(word) || arrivals.accepts(next))
        };
        self.first_move_that(word, advances, budget)
    }

    fn first_move_that(
        &self,
        word: &[Symbol],
        suits: impl Fn(&Word) -> bool,
        budget: &Budget,
    ) -> Result<Option<Word>, Limit> {
        let mut sets = Diagrams::default();
        let only = sets.singleton(word);
        let successors = Image::forward(&self.moves).of(only, &mut sets, budget)?;
        for next in sets.words(successors) {
            budget.spend(8 * next.len())?;
            if suits(&next) {
                return Ok(Some(next));
            }
        }
        Ok(None)
    }
}

fn union<L: Label>(parts: &[Nfa<L>], budget: &Budget) -> Result<Nfa<L>, Limit> {
    Nfa::union(&parts.iter().collect::<Vec<_>>(), budget)?.reduced(budget)
}
