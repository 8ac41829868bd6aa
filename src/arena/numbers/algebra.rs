//! Linear sets and relations. Each answer is exact, for all values.

use std::ops::Range;
use std::sync::Arc;

use super::points::list;
use super::survey::survey;
use super::{edges, region, valuation};
use crate::arena::algebra::{Algebra, Found, InPlay, Move, Parts, Witness};
use crate::arena::{Allowances, Listed, Need, Position, Relation, Subset, Surveyed};
use crate::automata::Symbol;
use crate::budget::{Budget, Limit};
use crate::linear::{Comparison, Formula};
use crate::numbers::{Edge, Game, Region, Space, Valuation};

impl Algebra for Arc<Game> {
    fn parts(&self) -> Parts {
        let subset = |set: &Region| Subset::Region(set.clone());
        Parts {
            initial: subset(&self.initial),
            bad: subset(&self.bad),
            players: [&self.player0, &self.player1].map(subset),
            goal: self.objective.as_ref().map(|goal| subset(&goal.set)),
        }
    }

    fn owned(&self, _: &Budget) -> Found {
        Ok(Subset::Region(self.player0.or(&self.player1)))
    }

    fn movable(&self, budget: &Budget) -> Found {
        Game::movable(self, budget).map(Subset::Region)
    }

    fn holding(&self, symbols: &[Symbol], _: &Budget) -> Found {
        let holds = |place| Formula::truth(symbols.iter().any(|symbol| symbol.index() == place));
        Ok(Subset::Region(self.places().map(holds).collect()))
    }

    fn both(&self, one: &Subset, other: &Subset, _: &Budget) -> Found {
        Ok(Subset::Region(region(one).and(region(other))))
    }

    fn union(&self, sets: &[&Subset], _: &Budget) -> Found {
        let first = region(sets[0]).clone();
        Ok(Subset::Region(sets[1..].iter().fold(first, |all, set| all.or(region(set)))))
    }

    fn without(&self, set: &Subset, others: &[&Subset], budget: &Budget) -> Found {
        Ok(Subset::Region(region(set).without(region(&self.union(others, budget)?))))
    }

    fn is_empty(&self, set: &Subset, budget: &Budget) -> Result<bool, Limit> {
        Ok(self.witness(set, budget)?.is_none())
    }

    fn witness(&self, set: &Subset, budget: &Budget) -> Witness {
        Ok(region(set).witness(&self.space, budget)?.map(Position::from))
    }

    fn list(&self, set: &Subset, wanted: Range<usize>, budget: &Budget) -> Result<Listed, Limit> {
        list(&self.space, region(set), wanted, budget)
    }

    fn domain(&self, moves: &Relation, budget: &Budget) -> Found {
        let (mut domain, anything) = (self.space.nowhere(), Formula::truth(true));
        for edge in edges(moves) {
            domain[edge.from] = domain[edge.from].or(&edge.before(&anything, &anything, budget)?);
        }
        Ok(Subset::Region(domain))
    }

    fn step(&self, moves: &Relation, from: &Position, budget: &Budget) -> Witness {
        let (from, anything) = (valuation(from), Formula::truth(true));
        let mut own = edges(moves).iter().filter(|edge| edge.from == from.place);
        let end = own.find_map(|edge| edge.step(&self.space, from, &anything, budget).transpose());
        Ok(end.transpose()?.map(Position::from))
    }

    fn nearest(
        &self,
        moves: &Relation,
        from: &Position,
        to: &Position,
        budget: &Budget,
    ) -> Result<Option<(usize, Move)>, Limit> {
        let found = nearest(&self.space, edges(moves), valuation(from), valuation(to), budget)?;
        Ok(found.map(|(distance, end)| (distance, (from.clone(), end.into()))))
    }

    fn exit(
        &self,
        from: &Subset,
        inside: &Subset,
        budget: &Budget,
    ) -> Result<Option<(Move, Subset)>, Limit> {
        let outside = region(inside).not();
        let leaving = region(from).and(&self.pre(&outside, budget)?);
        let Some(from) = leaving.witness(&self.space, budget)? else { return Ok(None) };
        let (to, shown) =
            (self.move_into(&from, &outside, budget)?, outside.without(&self.initial));
        Ok(to.map(|to| ((from.into(), to.into()), Subset::Region(shown))))
    }

    fn survey(
        &self,
        targets: Vec<(Subset, Need)>,
        in_play: InPlay,
        work: Allowances,
        budget: &Budget,
    ) -> Result<Vec<Surveyed>, Limit> {
        survey(self, targets, in_play, work, budget)
    }
}

/// A move that agrees with `to` in one variable after another, and in how much it differs.
fn nearest(
    space: &Space,
    edges: &[Edge],
    from: &Valuation,
    to: &Valuation,
    budget: &Budget,
) -> Result<Option<(usize, Valuation)>, Limit> {
    let mut ends = Vec::new();
    for edge in edges.iter().filter(|edge| edge.from == from.place) {
        let mut agreed = Formula::truth(true);
        let Some(mut end) = edge.step(space, from, &agreed, budget)? else { continue };
        let mut distance = usize::from(edge.to != to.place);
        for (var, value) in space.vars().zip(&to.values) {
            let wanted = agreed.and(&Formula::compare(
                &var.into(),
                Comparison::Equal,
                &value.clone().into(),
            ));
            match edge.step(space, from, &wanted, budget)? {
                Some(closer) => (end, agreed) = (closer, wanted),
                None => distance += 1,
            }
        }
        ends.push((distance, end));
    }
    Ok(ends.into_iter().min_by_key(|(distance, _)| *distance))
}
