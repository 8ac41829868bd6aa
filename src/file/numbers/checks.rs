//! The checks of a game over numbers, and how two versions of one differ.

use super::NumberFile;
use crate::arena::{Move, Position, Subset};
use crate::budget::{Budget, Limit};
use crate::file::GameFile;
use crate::file::checks::{Check, Checks};
use crate::language::{Expectation, Part, reason};
use crate::limits;
use crate::linear::Formula;

impl Checks for NumberFile<'_> {
    fn checks(&self) -> Vec<Vec<Check>> {
        use Check::*;
        vec![
            vec![Expectations],
            vec![
                Standstill { warns: false },
                UnownedInitial,
                OwnersOverlap,
                DeadEnd,
                UnownedTarget,
            ],
            vec![UnreachableGoal],
            vec![IdlePlayers, UnreachableBad],
            vec![DeadRules { prefers_play: false }],
        ]
    }

    fn expectations(&self, budget: &Budget) -> Result<Vec<Expectation<Subset>>, Limit> {
        let budget = limits::budget(budget);
        let expectations =
            self.compiler(&self.source.text, &budget).expectations().map_err(reason)?;
        Ok(expectations.into_iter().map(|it| it.map(Subset::Region)).collect())
    }

    fn is_empty_part(&self, part: Part, budget: &Budget) -> Result<bool, Limit> {
        let set = self.region(part).cloned().map_or_else(|| self.game.movable(budget), Ok)?;
        Ok(set.witness(self.space(), budget)?.is_none())
    }

    fn is_comparable(&self, other: &GameFile) -> bool {
        other.numbers().is_some_and(|other| self.space() == other.space())
    }

    fn beyond(&self, part: Part, other: &GameFile, budget: &Budget) -> Result<Option<Move>, Limit> {
        let (space, Some(other)) = (self.space(), other.numbers()) else { return Ok(None) };
        if let Some((set, rival)) = self.region(part).zip(other.region(part)) {
            let witness = set.without(rival).witness(space, budget)?.map(Position::from);
            return Ok(witness.map(|it| (it.clone(), it)));
        }
        for edge in self.game.edges() {
            let rivals =
                other.game.edges_from(edge.from).iter().filter(|rival| rival.to == edge.to);
            let rival = Formula::any(rivals.map(|rival| rival.relation(space)));
            if let Some(point) = edge.relation(space).and(&rival.not()).witness(budget)? {
                return Ok(Some((
                    space.position(edge.from, &point).into(),
                    edge.end(space, &point).into(),
                )));
            }
        }
        Ok(None)
    }
}
