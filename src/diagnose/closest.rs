//! Which rule comes closest to making a move that the game does not have.

use crate::arena::{Move, Position, Relation};
use crate::budget::{Budget, Limit};
use crate::file::GameFile;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct NearMiss {
    pub rule: String,
    pub line: Option<usize>,
    /// Whether the rule would make the move, were it not for its `when` or its `if`.
    pub only_guard_fails: bool,
    /// The rule's move that differs from the wanted one least.
    pub nearest: Option<Move>,
}

/// The rule whose body differs least from the move; among equals, the one whose guard does.
pub fn closest_rule(
    file: &GameFile,
    from: &Position,
    to: &Position,
    budget: &Budget,
) -> Result<Option<NearMiss>, Limit> {
    let (dialect, mut misses) = (file.dialect(), Vec::new());
    let nearest = |moves: &Relation| file.arena.nearest(moves, from, to, budget);
    for (rule, moves) in dialect.rules(budget)? {
        let Some((of_body, _)) = nearest(&dialect.unguarded(&rule, budget)?)? else { continue };
        let ((of_rule, nearest), line) = (nearest(&moves)?.unzip(), file.line_of_rule(&rule));
        let miss = NearMiss { rule, line, only_guard_fails: of_body == 0, nearest };
        misses.push(((of_body, of_rule.unwrap_or(usize::MAX)), miss));
    }
    Ok(misses.into_iter().min_by_key(|(distances, _)| *distances).map(|(_, miss)| miss))
}
