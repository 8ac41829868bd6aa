//! How two languages, or two versions of a game, differ.

use crate::arena::{Set, word_of};
use crate::automata::{Alphabet, Nfa, Pair, Symbol, Word, shortest_outside};
use crate::budget::{Budget, Limit};
use crate::file::{GameFile, NumberFile, WordFile};
use crate::language::Part;
use crate::linear::Formula;
use crate::numbers::Region;

/// A shortest word that only the newer language has, and one that only the older has.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Difference<L = Symbol> {
    pub gained: Option<Vec<L>>,
    pub lost: Option<Vec<L>>,
}

/// Of two sets of one game.
pub fn difference(
    file: &GameFile,
    old: &Set,
    new: &Set,
    budget: &Budget,
) -> Result<Difference, Limit> {
    let only_in = |own: &Set, other: &Set| match (own, other, file.numbers()) {
        _ if own == other => Ok(None),
        (Set::Automaton(own), Set::Automaton(other), _) => {
            shortest_outside(&own.to_nfa(), &other.to_nfa(), budget)
        }
        (Set::Formula(own), Set::Formula(other), Some(file)) => {
            position_outside(&file, own, other, budget)
        }
        _ => Ok(None),
    };
    Ok(Difference { gained: only_in(new, old)?, lost: only_in(old, new)? })
}

/// The parts that differ, all as relations. A gained word is in the new game's alphabet, and a lost
/// one in the old game's. Games over different variables differ in every part, with no witness.
pub fn changes(
    old: &GameFile,
    new: &GameFile,
    budget: &Budget,
) -> Result<Vec<(Part, Difference<Pair>)>, Limit> {
    let only_in = |part: Part, own: &GameFile, other: &GameFile| {
        if let Some((own, other)) = own.words().zip(other.words()) {
            return path_outside(part, &own, &other, budget);
        }
        let both = own.numbers().zip(other.numbers());
        match both.filter(|(own, other)| own.space() == other.space()) {
            Some((own, other)) => pair_outside(part, &own, &other, budget),
            None => Ok(None),
        }
    };
    let is_comparable = old.notation.space == new.notation.space;
    let mut changed = Vec::new();
    for part in new.parts().into_iter().filter(|part| old.parts().contains(part)) {
        let (gained, lost) = (only_in(part, new, old)?, only_in(part, old, new)?);
        changed.extend(
            (gained.is_some() || lost.is_some() || !is_comparable)
                .then_some((part, Difference { gained, lost })),
        );
    }
    Ok(changed)
}

fn path_outside(
    part: Part,
    own: &WordFile,
    other: &WordFile,
    budget: &Budget,
) -> Result<Option<Vec<Pair>>, Limit> {
    let rival = translated(
        &other.part(part).as_relation(),
        &other.notation.alphabet,
        &own.notation.alphabet,
    );
    let own = own.part(part).as_relation();
    if *own == rival { Ok(None) } else { shortest_outside(&*own, &rival, budget) }
}

fn pair_outside(
    part: Part,
    own: &NumberFile,
    other: &NumberFile,
    budget: &Budget,
) -> Result<Option<Vec<Pair>>, Limit> {
    if let Some((set, rival)) = own.region(part).zip(other.region(part)) {
        return Ok(position_outside(own, set, rival, budget)?.map(|word| Pair::zip(&word, &word)));
    }
    let space = own.space();
    for edge in own.game.edges() {
        let rivals = other.game.edges_from(edge.from).iter().filter(|rival| rival.to == edge.to);
        let rival = Formula::any(rivals.map(|rival| rival.relation(space)));
        if let Some(point) = edge.relation(space).and(&rival.not()).witness(budget)? {
            let ends = [space.position(edge.from, &point), edge.end(space, &point)]
                .map(|end| word_of(&end));
            return Ok(Some(Pair::zip(&ends[0], &ends[1])));
        }
    }
    Ok(None)
}

fn position_outside(
    file: &NumberFile,
    own: &Region,
    other: &Region,
    budget: &Budget,
) -> Result<Option<Word>, Limit> {
    Ok(own.without(other).witness(file.space(), budget)?.as_ref().map(word_of))
}

/// Without the edges whose symbols the other alphabet lacks. The blank stays.
fn translated(relation: &Nfa<Pair>, from: &Alphabet, to: &Alphabet) -> Nfa<Pair> {
    let symbols: Vec<_> = from.names().map(|name| to.get(name)).collect();
    let translate = |symbol: Symbol| symbols.get(symbol.index()).copied().unwrap_or(Some(symbol));
    relation
        .flat_map(|pair| Some(Pair { read: translate(pair.read)?, write: translate(pair.write)? }))
}
