//! A game under examination, with the sets that many findings share.

use std::cell::OnceCell;

use crate::arena::{Allowances, Arena, Need, Parts, Subset, Surveyed};
use crate::budget::{Budget, Limit};
use crate::file::{GameFile, Way};
use crate::game::{Aim, Player};

type Shared<'a> = Result<&'a Subset, Limit>;
/// A set, and the work that it took.
type Kept = OnceCell<(Subset, u64)>;

/// Each set is worked out once, but every finding that needs it pays for it. So a quick look leaves
/// a large game alone, whichever findings came before.
pub struct Subject<'a> {
    pub file: &'a GameFile,
    pub arena: &'a Arena,
    pub parts: Parts,
    owned: Kept,
    in_play: Kept,
    movable: Kept,
    accounted: Kept,
}

/// A way to move, and where it starts.
pub struct Sources {
    pub way: Way,
    pub all: Subset,
    pub in_play: Subset,
}

impl<'a> Subject<'a> {
    pub fn new(file: &'a GameFile) -> Self {
        let (arena, (owned, in_play, movable, accounted)) = (&file.arena, Default::default());
        Subject { file, arena, parts: arena.parts(), owned, in_play, movable, accounted }
    }

    /// The positions that play goes on from: owned, and not bad.
    pub fn in_play(&self, budget: &Budget) -> Shared<'_> {
        once(&self.in_play, budget, &|| {
            self.arena.without(self.owned(budget)?, &[&self.parts.bad], budget)
        })
    }

    pub fn movable(&self, budget: &Budget) -> Shared<'_> {
        once(&self.movable, budget, &|| self.arena.movable(budget))
    }

    /// The owned positions, and those where play may end whoever owns them.
    pub fn accounted(&self, budget: &Budget) -> Shared<'_> {
        once(&self.accounted, budget, &|| {
            let mut sets = vec![self.owned(budget)?, &self.parts.bad];
            sets.extend(self.final_goal());
            self.arena.union(&sets, budget)
        })
    }

    /// `Goal`, but not `Recur`.
    pub fn final_goal(&self) -> Option<&Subset> {
        self.parts.goal.as_ref().filter(|_| self.arena.aim() == Some(Aim::Goal))
    }

    pub fn has_play(&self, budget: &Budget) -> Result<bool, Limit> {
        Ok(!self.arena.is_empty(&self.parts.initial, budget)?)
    }

    /// A player's positions that are not bad, and have no move.
    pub fn without_move(&self, player: Player, budget: &Budget) -> Result<Subset, Limit> {
        self.arena.without(
            &self.parts.players[player as usize],
            &[&self.parts.bad, self.movable(budget)?],
            budget,
        )
    }

    /// An inner way that no position in play suits is left out, since it may be there only to
    /// complete a class.
    pub fn sources(&self, budget: &Budget) -> Result<Vec<Sources>, Limit> {
        let mut found = Vec::new();
        for way in self.file.dialect().ways(budget)? {
            let all = self.arena.domain(&way.moves, budget)?;
            let in_play = self.arena.both(self.in_play(budget)?, &all, budget)?;
            if way.within.is_none() || !self.arena.is_empty(&in_play, budget)? {
                found.push(Sources { way, all, in_play });
            }
        }
        Ok(found)
    }

    pub fn survey(
        &self,
        targets: Vec<(Subset, Need)>,
        work: Allowances,
        budget: &Budget,
    ) -> Result<Vec<Surveyed>, Limit> {
        self.arena.survey(targets, &|budget| self.in_play(budget), work, budget)
    }

    fn owned(&self, budget: &Budget) -> Shared<'_> {
        once(&self.owned, budget, &|| self.arena.owned(budget))
    }
}

fn once<'a>(
    kept: &'a Kept,
    budget: &Budget,
    build: &dyn Fn() -> Result<Subset, Limit>,
) -> Shared<'a> {
    if let Some((set, work)) = kept.get() {
        return budget.spend(*work as usize).map(|()| set);
    }
    let before = budget.work();
    let set = build()?;
    Ok(&kept.get_or_init(|| (set, budget.work() - before)).0)
}
