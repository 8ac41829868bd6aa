//! How two sets, or two versions of a game, differ.

use crate::arena::{Move, Position, Set};
use crate::budget::{Budget, Limit};
use crate::file::GameFile;
use crate::language::Part;

/// What only the newer one has, and what only the older has; of words, a shortest.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Difference<T = Position> {
    pub gained: Option<T>,
    pub lost: Option<T>,
}

/// Of two sets of one game.
pub fn difference(
    file: &GameFile,
    old: &Set,
    new: &Set,
    budget: &Budget,
) -> Result<Difference, Limit> {
    let only_in = |own: &Set, other: &Set| match own == other {
        true => Ok(None),
        false => file.arena.witness_outside(&own.into(), &other.into(), budget),
    };
    Ok(Difference { gained: only_in(new, old)?, lost: only_in(old, new)? })
}

/// The parts that differ, all as relations. What is gained belongs to the new game, and what is lost
/// to the old one. Games over different variables differ in every part, with no witness.
pub fn changes(
    old: &GameFile,
    new: &GameFile,
    budget: &Budget,
) -> Result<Vec<(Part, Difference<Move>)>, Limit> {
    let shared = new.parts().into_iter().filter(|part| old.parts().contains(part));
    if !new.dialect().is_comparable(old) {
        return Ok(shared.map(|part| (part, Difference { gained: None, lost: None })).collect());
    }
    let mut changed = Vec::new();
    for part in shared {
        let gained = new.dialect().beyond(part, old, budget)?;
        let lost = old.dialect().beyond(part, new, budget)?;
        changed.extend(
            (gained.is_some() || lost.is_some()).then_some((part, Difference { gained, lost })),
        );
    }
    Ok(changed)
}
