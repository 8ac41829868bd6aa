//! The controller that a winning set stands for: always take the first move that stays inside.

use crate::budget::{Budget, Limit};
use crate::linear::Formula;
use crate::numbers::edge::Edge;
use crate::numbers::game::Game;
use crate::numbers::region::Region;
use crate::numbers::space::Valuation;

/// What Player 0 does at a place, unless an earlier rule applies.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Rule {
    pub from: usize,
    pub when: Formula,
    pub to: usize,
    /// Over the values before and after. A variable that it does not prime keeps its value.
    pub action: Formula,
}

impl Game {
    /// The first move from `position` into `target`, with concrete values.
    pub fn move_into(
        &self,
        position: &Valuation,
        target: &Region,
        budget: &Budget,
    ) -> Result<Option<Valuation>, Limit> {
        let step = |edge: &Edge| edge.step(&self.space, position, &target[edge.to], budget);
        self.edges_from(position.place).iter().find_map(|edge| step(edge).transpose()).transpose()
    }

    /// Up to `most` moves from `position`, whoever owns it. The edges take turns, so that one with
    /// endless choices does not crowd out the others.
    pub fn successors(
        &self,
        position: &Valuation,
        most: usize,
        budget: &Budget,
    ) -> Result<Vec<Valuation>, Limit> {
        let (mut found, mut unseen) = (Vec::new(), self.space.everywhere());
        let mut edges: std::collections::VecDeque<_> =
            self.edges_from(position.place).iter().collect();
        while let Some(edge) = edges.pop_front().filter(|_| found.len() < most) {
            if let Some(end) = edge.step(&self.space, position, &unseen[edge.to], budget)? {
                unseen[end.place] = unseen[end.place].and(&self.space.only(&end)[end.place].not());
                found.push(end);
                edges.extend(edge.has_choice().then_some(edge));
            }
        }
        Ok(found)
    }

    pub fn is_move(&self, from: &Valuation, to: &Valuation) -> bool {
        let point = [from.values.as_slice(), &to.values].concat().into();
        let leads_there =
            |edge: &Edge| edge.guard.holds(&point) && edge.end(&self.space, &point) == *to;
        self.edges_from(from.place).iter().any(leads_there)
    }

    /// Rules that keep Player 0 inside `winning`. Each is as short as the ones before it allow.
    pub fn controller(&self, winning: &Region, budget: &Budget) -> Result<Vec<Rule>, Limit> {
        let mut rules = Vec::new();
        for place in self.places() {
            let mut unserved = winning[place].and(&self.player0[place]);
            for edge in self.edges_from(place) {
                let stays = edge.pull(&winning[edge.to]);
                let able = edge.before(&stays, &unserved, budget)?;
                let served = unserved.and(&able);
                if served.is_satisfiable(budget)? {
                    let action = self.action(edge, &stays, &served, budget)?;
                    let when = able.shortened(&unserved, budget)?;
                    unserved = unserved.and(&when.not());
                    rules.push(Rule { from: place, when, to: edge.to, action });
                }
            }
        }
        Ok(rules)
    }

    /// The edge's assignments, and what its chosen values must meet.
    fn action(
        &self,
        edge: &Edge,
        stays: &Formula,
        served: &Formula,
        budget: &Budget,
    ) -> Result<Formula, Limit> {
        let assignments = edge.assignments(&self.space, |var| {
            edge.update(var).is_some() && !self.inputs.contains(&var)
        });
        if !edge.has_choice() {
            return Ok(assignments);
        }
        Ok(assignments.and(&edge.guard.and(stays).shortened(served, budget)?))
    }
}
