//! Which rule comes closest to making a move that the game does not have.

use super::numbers;
use crate::automata::{Pair, Symbol, Transducer, Word};
use crate::budget::{Budget, Limit};
use crate::file::GameFile;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct NearMiss {
    pub rule: String,
    pub line: Option<usize>,
    /// Whether the rule would make the move, were it not for its `when` or its `if`.
    pub only_guard_fails: bool,
    /// The rule's move that differs from the wanted one in the fewest symbols.
    pub nearest: Option<(Word, Word)>,
}

/// The rule whose body differs least from the move; among equals, the one whose guard does.
pub fn closest_rule(
    file: &GameFile,
    from: &[Symbol],
    to: &[Symbol],
    budget: &Budget,
) -> Result<Option<NearMiss>, Limit> {
    if let Some(file) = file.numbers() {
        return numbers::closest_rule(&file, from, to, budget);
    }
    let wanted = Pair::zip(from, to);
    // A move from the same word says more than one to the same word.
    let distance = |at: usize, pair: Pair| {
        3 * usize::from(pair.read != wanted[at].read)
            + 2 * usize::from(pair.write != wanted[at].write)
    };
    let nearest = |moves: &Transducer| moves.cheapest_word(wanted.len(), distance, budget);
    let mut misses = Vec::new();
    for (rule, moves) in file.rules() {
        let Some((of_body, _)) = nearest(&file.unguarded(rule, budget)?)? else { continue };
        let (of_rule, pairs) = nearest(&moves)?.unzip();
        let miss = NearMiss {
            rule: rule.to_owned(),
            line: file.line_of_rule(rule),
            only_guard_fails: of_body == 0,
            nearest: pairs.as_deref().map(Pair::unzip),
        };
        misses.push(((of_body, of_rule.unwrap_or(usize::MAX)), miss));
    }
    Ok(misses.into_iter().min_by_key(|(distances, _)| *distances).map(|(_, miss)| miss))
}
