//! What only a game over words can get wrong, and the order of its checks.

use super::WordFile;
use crate::arena::words::{ends, transducer};
use crate::arena::{Move, Position, Relation, Subset};
use crate::automata::{Alphabet, Both, Nfa, Pair, Symbol, shortest, shortest_outside};
use crate::budget::{Budget, Limit};
use crate::file::checks::{Check, Checks};
use crate::file::{GameFile, Way};
use crate::game::DeadEnds;
use crate::language::{Compiler, Domain, Expectation, Part, reason};

/// Each value is a search of its own.
const MOST_VALUES: usize = 256;

impl Checks for WordFile<'_> {
    /// The most serious first, since a quick look may not get to them all.
    fn checks(&self) -> Vec<Vec<Check>> {
        use Check::*;
        let (game, is_safety) = (self.game, self.game.objective.is_none());
        let ownership = vec![UnownedInitial, UnownedTarget, OwnersOverlap, DeadEnd];
        let groups = [
            (true, vec![Expectations]),
            (!self.is_one_player(), ownership),
            (true, vec![UnreachableGoal]),
            (true, if is_safety { vec![IdlePlayers, UnreachableBad] } else { vec![IdlePlayers] }),
            (true, vec![OutOfRange]),
            (true, vec![Standstill { warns: !is_safety && game.dead_ends == DeadEnds::Lose }]),
            (!game.moves.is_empty(), vec![DeadRules { prefers_play: true }]),
            (true, vec![UnreachedValues]),
        ];
        groups.into_iter().filter_map(|(applies, group)| applies.then_some(group)).collect()
    }

    fn expectations(&self, _: &Budget) -> Result<Vec<Expectation<Subset>>, Limit> {
        Ok(self.contents.expectations.iter().cloned().map(|it| it.map(Subset::Language)).collect())
    }

    fn is_empty_part(&self, part: Part, _: &Budget) -> Result<bool, Limit> {
        Ok(self.part(part).is_empty())
    }

    /// Those moves end at the nearest value instead.
    fn cut_off(&self, budget: &Budget) -> Result<Vec<Way>, Limit> {
        let mut fields = self.notation.processes.iter().flat_map(|processes| &processes.fields);
        if !fields.any(|field| matches!(field.domain, Domain::Range(..))) {
            return Ok(Vec::new());
        }
        let plain = self.compiler(&self.source.text, &[], budget);
        let clamping = Compiler { clamps: true, ..self.compiler(&self.source.text, &[], budget) };
        let cut = self.outermost().into_iter().map(|(name, span, body)| {
            let [own, wider] = [&plain, &clamping].map(|it| it.relation(body).map_err(reason));
            let moves = wider?.without(&own?, budget)?;
            Ok(Way { name: name.cloned(), span, moves: Relation::Transducer(moves), within: None })
        });
        let cut: Vec<_> = cut.collect::<Result<_, Limit>>()?;
        Ok(cut.into_iter().filter(|way| !transducer(&way.moves).is_empty()).collect())
    }

    fn fits(&self, way: &Way, budget: &Budget) -> Result<bool, Limit> {
        let moves = transducer(&way.moves);
        // An empty alternative of a union has a warning of its own.
        if way.within.is_some() || (way.name.is_none() && moves.is_empty()) {
            return Ok(true);
        }
        let [initial, own] =
            [&self.game.initial, &moves.domain()].map(|words| form_of(self, words));
        Ok(shortest(Both(&initial, &own), budget)?.is_some())
    }

    fn most_values(&self) -> usize {
        MOST_VALUES
    }

    fn any_position(&self) -> Option<Position> {
        shortest(&self.game.initial, &Budget::default()).ok()?.map(Position::Word)
    }

    fn is_comparable(&self, other: &GameFile) -> bool {
        other.words().is_some()
    }

    fn beyond(&self, part: Part, other: &GameFile, budget: &Budget) -> Result<Option<Move>, Limit> {
        let Some(other) = other.words() else { return Ok(None) };
        Ok(path_outside(part, self, &other, budget)?.map(|path| ends(&path)))
    }
}

/// The words with only this left of each symbol: whether it is a process or a column of bits, or
/// else stands beside those.
fn form_of(file: &WordFile, words: &Nfa) -> Nfa {
    let processes = file.notation.processes.as_ref();
    words.map(|symbol| {
        let is_process = processes.is_some_and(|all| all.state_of(symbol).is_some());
        Symbol::new(usize::from(is_process || file.notation.is_column(symbol)))
    })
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

/// Without the edges whose symbols the other alphabet lacks. The blank stays.
fn translated(relation: &Nfa<Pair>, from: &Alphabet, to: &Alphabet) -> Nfa<Pair> {
    let symbols: Vec<_> = from.names().map(|name| to.get(name)).collect();
    let translate = |symbol: Symbol| symbols.get(symbol.index()).copied().unwrap_or(Some(symbol));
    relation
        .flat_map(|pair| Some(Pair { read: translate(pair.read)?, write: translate(pair.write)? }))
}
