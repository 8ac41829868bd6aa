//! The conditions of a proof, decided exactly for all values.

use super::descent::{Descent, Witness};
use crate::budget::{Budget, Limit};
use crate::game::{Checkable, Condition, DeadEnds, Violation};
use crate::linear::Formula;
use crate::numbers::game::{Game, Proof};
use crate::numbers::loss::Loss;
use crate::numbers::region::Region;
use crate::numbers::space::Valuation;

impl Checkable for Proof {
    type Game = Game;
    type Position = Valuation;
    type Loss = Loss;

    fn first_violation(
        &self,
        game: &Game,
        budget: &Budget,
    ) -> Result<Option<Violation<Valuation>>, Limit> {
        Ok(game.flaws(self, budget)?.into_iter().next())
    }
}

impl Game {
    /// The first condition that `set` breaks. `None` proves that Player 0 stays safe; an objective
    /// also takes a measure.
    pub fn first_violation(
        &self,
        set: &Region,
        budget: &Budget,
    ) -> Result<Option<Violation<Valuation>>, Limit> {
        self.check(set, budget).next().transpose()
    }

    /// One violation for each condition that `set` breaks.
    pub fn violations(
        &self,
        set: &Region,
        budget: &Budget,
    ) -> Result<Vec<Violation<Valuation>>, Limit> {
        self.check(set, budget).collect()
    }

    /// One violation for each condition that the set or the measure breaks. None proves the win.
    pub fn flaws(
        &self,
        proof: &Proof,
        budget: &Budget,
    ) -> Result<Vec<Violation<Valuation>>, Limit> {
        let mut violations = self.violations(&proof.set, budget)?;
        violations.extend(self.stall(proof, budget)?);
        if self.is_by_chance() {
            let descent = Descent::new(self, proof, budget)?;
            // Where every move goes down, it does not matter how chance falls.
            let luck = |place| descent.stall_among(place, &self.player0[place]);
            if self.first_place(Condition::Progress, luck)?.is_some() {
                violations
                    .extend(self.first_place(Condition::Order, |place| descent.runaway(place))?);
            }
        }
        Ok(violations)
    }

    pub fn stall(
        &self,
        proof: &Proof,
        budget: &Budget,
    ) -> Result<Option<Violation<Valuation>>, Limit> {
        if self.objective.is_none() {
            return Ok(None);
        }
        let descent = Descent::new(self, proof, budget)?;
        self.first_place(Condition::Progress, |place| descent.stall(place))
    }

    fn check(
        &self,
        set: &Region,
        budget: &Budget,
    ) -> impl Iterator<Item = Result<Violation<Valuation>, Limit>> {
        let search = move |condition| match condition {
            Condition::Initial => self.any_in(condition, &self.initial.without(set), budget),
            Condition::Bad => self.any_in(condition, &self.bad.and(set), budget),
            Condition::Existential => {
                let own = set.and(&self.player0);
                self.first_place(condition, |place| {
                    self.cannot_enter(place, &own[place], set, budget)
                })
            }
            Condition::Universal => {
                let own = set.and(&self.unsteered());
                self.first_place(condition, |place| self.can_leave(place, &own[place], set, budget))
            }
            // Where Player 0 is stuck, the existential condition says so.
            _ => self.any_in(
                condition,
                &self.letdowns(budget)?.and(set).without(&self.player0),
                budget,
            ),
        };
        let conditions = Condition::ALL.into_iter().chain([Condition::Continuation]);
        conditions.filter_map(move |condition| search(condition).transpose())
    }

    fn first_place(
        &self,
        condition: Condition,
        search: impl Fn(usize) -> Result<Witness, Limit>,
    ) -> Result<Option<Violation<Valuation>>, Limit> {
        let found = self.places().find_map(|place| search(place).transpose()).transpose()?;
        Ok(found.map(|(position, successor)| Violation { condition, position, successor }))
    }

    fn any_in(
        &self,
        condition: Condition,
        region: &Region,
        budget: &Budget,
    ) -> Result<Option<Violation<Valuation>>, Limit> {
        self.first_place(condition, |place| self.any_of(place, &region[place], budget))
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
