//! The four conditions of a winning set, decided exactly for all values.

use super::{Game, Position, Region};
use crate::automata::{Budget, Limit};
use crate::game::{Condition, DeadEnds};
use crate::linear::Formula;

/// A position at which a proof breaks a condition.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Violation {
    pub condition: Condition,
    pub position: Position,
    /// The move that leaves the set, where one move is to blame.
    pub successor: Option<Position>,
}

/// A position, and the move from it that is to blame.
pub(super) type Witness = Option<(Position, Option<Position>)>;

impl Game {
    /// The first condition that `set` breaks. `None` proves that Player 0 wins.
    pub fn first_violation(
        &self,
        set: &Region,
        budget: &Budget,
    ) -> Result<Option<Violation>, Limit> {
        self.check(set, budget).next().transpose()
    }

    /// One violation for each condition that `set` breaks.
    pub fn violations(&self, set: &Region, budget: &Budget) -> Result<Vec<Violation>, Limit> {
        self.check(set, budget).collect()
    }

    fn check(
        &self,
        set: &Region,
        budget: &Budget,
    ) -> impl Iterator<Item = Result<Violation, Limit>> {
        let at = move |condition, place: usize| match condition {
            Condition::Initial => {
                self.any_of(place, &self.initial[place].and(&set[place].not()), budget)
            }
            Condition::Bad => self.any_of(place, &self.bad[place].and(&set[place]), budget),
            Condition::Existential => {
                let own = set[place].and(&self.player0[place]);
                self.cannot_enter(place, &own, set, budget)
            }
            Condition::Universal => {
                let own = set[place].and(&self.player1[place]);
                self.can_leave(place, &own, set, budget)
            }
            Condition::Continuation | Condition::Progress | Condition::Order => Ok(None),
        };
        Condition::ALL.into_iter().filter_map(move |condition| {
            let found = self.places().find_map(|place| at(condition, place).transpose())?;
            Some(found.map(|(position, successor)| Violation { condition, position, successor }))
        })
    }

    fn any_of(&self, place: usize, values: &Formula, budget: &Budget) -> Result<Witness, Limit> {
        Ok(values.witness(budget)?.map(|point| (self.space.position(place, &point), None)))
    }

    /// A position of `source` that is obliged to move, and has no move into `target`.
    fn cannot_enter(
        &self,
        place: usize,
        source: &Formula,
        target: &Region,
        budget: &Budget,
    ) -> Result<Witness, Limit> {
        if source.is_false() {
            return Ok(None);
        }
        let obliged = match self.dead_ends {
            DeadEnds::Lose => source.clone(),
            DeadEnds::Safe => {
                source.and(&self.before(place, &self.space.everywhere(), source, budget)?)
            }
        };
        let able = self.before(place, target, source, budget)?;
        self.any_of(place, &obliged.and(&able.not()), budget)
    }

    /// A move from `source` that ends outside `target`.
    fn can_leave(
        &self,
        place: usize,
        source: &Formula,
        target: &Region,
        budget: &Budget,
    ) -> Result<Witness, Limit> {
        for edge in self.edges_from(place).iter().filter(|_| !source.is_false()) {
            let leaving = source.and(&edge.guard).and(&edge.pull(&target[edge.to]).not());
            budget.spend(leaving.size())?;
            if let Some(point) = leaving.witness(budget)? {
                let end = edge.end(&self.space, &point);
                return Ok(Some((self.space.position(place, &point), Some(end))));
            }
        }
        Ok(None)
    }
}
