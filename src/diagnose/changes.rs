//! How two languages, or two versions of a game, differ.

use crate::automata::{Alphabet, Budget, Label, Limit, Nfa, Pair, Symbol, shortest_outside};
use crate::syntax::{GameFile, Part};

/// A shortest word that only the newer language has, and one that only the older has.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Difference<L = Symbol> {
    pub gained: Option<Vec<L>>,
    pub lost: Option<Vec<L>>,
}

pub fn difference<L: Label>(
    old: &Nfa<L>,
    new: &Nfa<L>,
    budget: &Budget,
) -> Result<Difference<L>, Limit> {
    if old == new {
        return Ok(Difference { gained: None, lost: None });
    }
    Ok(Difference {
        gained: shortest_outside(new, old, budget)?,
        lost: shortest_outside(old, new, budget)?,
    })
}

/// The parts that differ, all as relations. A gained word is in the new game's alphabet, and a lost
/// one in the old game's.
pub fn changes(
    old: &GameFile,
    new: &GameFile,
    budget: &Budget,
) -> Result<Vec<(Part, Difference<Pair>)>, Limit> {
    let only_in = |part: Part, own: &GameFile, other: &GameFile| {
        let rival = translated(
            &other.part(part).as_relation(),
            &other.notation.alphabet,
            &own.notation.alphabet,
        );
        let own = own.part(part).as_relation();
        if *own == rival { Ok(None) } else { shortest_outside(&*own, &rival, budget) }
    };
    let mut changed = Vec::new();
    for part in new.parts().into_iter().filter(|part| old.parts().contains(part)) {
        let (gained, lost) = (only_in(part, new, old)?, only_in(part, old, new)?);
        changed.extend(
            (gained.is_some() || lost.is_some()).then_some((part, Difference { gained, lost })),
        );
    }
    Ok(changed)
}

/// Without the edges whose symbols the other alphabet lacks. The blank stays.
fn translated(relation: &Nfa<Pair>, from: &Alphabet, to: &Alphabet) -> Nfa<Pair> {
    let symbols: Vec<_> = from.names().map(|name| to.get(name)).collect();
    let translate = |symbol: Symbol| symbols.get(symbol.index()).copied().unwrap_or(Some(symbol));
    relation
        .flat_map(|pair| Some(Pair { read: translate(pair.read)?, write: translate(pair.write)? }))
}
