//! Comparing the two words of every move by a measure, with automata over pairs.

use std::cmp::Ordering;

use crate::automata::{Automaton, Nfa, Pair, State, Transducer, Word, shortest, shortest_outside};
use crate::budget::{Budget, Limit};
use crate::game::{Condition, Violation};
use crate::words::measure::{Measure, Reading, Term};

/// The moves on which a term may rise, those on which it does not, and those on which it falls.
pub fn split(
    moves: &Transducer,
    term: &Term,
    lag: i64,
    budget: &Budget,
) -> Result<[Transducer; 3], Limit> {
    let facing = |moves: &Transducer| match term.reading {
        Reading::Right => moves.reversed(budget)?.reduced(budget),
        Reading::Count | Reading::Left => moves.reduced(budget),
    };
    let (moves, most) = (facing(moves)?, lag * i64::from(term.largest_digit()));
    let part =
        |wanted| facing(&Nfa::collect(Compared { moves: &moves, term, most, wanted }, budget)?);
    Ok([part(Ordering::Less)?, part(Ordering::Equal)?, part(Ordering::Greater)?])
}

/// The moves whose first word compares to the second as `wanted`.
struct Compared<'a> {
    moves: &'a Transducer,
    term: &'a Term,
    /// The largest difference of counts that is followed.
    most: i64,
    wanted: Ordering,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
enum Race {
    /// The term's states on both words, and no more than the first word's lead.
    Open(State, State, i64),
    Decided(Ordering),
}

impl Compared<'_> {
    fn after(&self, race: Race, pair: Pair) -> Race {
        let Race::Open(from, to, lead) = race else { return race };
        let ((from, own), (to, other)) =
            (self.term.step(from, pair.read), self.term.step(to, pair.write));
        match lead + i64::from(own) - i64::from(other) {
            lead if self.term.reading != Reading::Count && lead != 0 => Race::Decided(lead.cmp(&0)),
            lead if lead < -self.most => Race::Decided(Ordering::Less),
            lead => Race::Open(from, to, lead.min(self.most)),
        }
    }
}

impl Automaton for Compared<'_> {
    type State = (State, Race);
    type Label = Pair;

    fn start(&self) -> Self::State {
        (State::START, Race::Open(State::START, State::START, 0))
    }

    fn is_accepting(&self, (state, race): Self::State) -> bool {
        let end = |state| i64::from(self.term.end(state));
        let result = match race {
            Race::Open(from, to, lead) => (lead + end(from)).cmp(&end(to)),
            Race::Decided(result) => result,
        };
        self.moves.is_accepting(state) && result == self.wanted
    }

    fn for_each_edge(&self, (state, race): Self::State, mut visit: impl FnMut(Pair, Self::State)) {
        for &(pair, target) in self.moves.edges(state) {
            match self.after(race, pair) {
                Race::Decided(result) if result != self.wanted => {}
                race => visit(pair, (target, race)),
            }
        }
    }
}

impl Measure {
    /// A word that the relation puts below itself, or two that it joins in two steps but not in one.
    pub(super) fn disorder(&self, budget: &Budget) -> Result<Option<Violation<Word>>, Limit> {
        let Some(order) = &self.order else { return Ok(None) };
        let copies = order.flat_map(|pair| (pair.read == pair.write).then_some(pair));
        let path = match shortest(&copies, budget)? {
            None => shortest_outside(&Nfa::collect(Twice(order), budget)?, order, budget)?,
            reflexive => reflexive,
        };
        Ok(path.map(|path| {
            let (word, successor) = Pair::unzip(&path);
            Violation { condition: Condition::Order, position: word, successor: Some(successor) }
        }))
    }
}

/// A relation followed by itself.
struct Twice<'a>(&'a Transducer);

impl Automaton for Twice<'_> {
    type State = (State, State);
    type Label = Pair;

    fn start(&self) -> Self::State {
        (State::START, State::START)
    }

    fn is_accepting(&self, (first, second): Self::State) -> bool {
        self.0.is_accepting(first) && self.0.is_accepting(second)
    }

    fn for_each_edge(
        &self,
        (first, second): Self::State,
        mut visit: impl FnMut(Pair, Self::State),
    ) {
        for &(Pair { read, write: middle }, first) in self.0.edges(first) {
            for (Pair { write, .. }, second) in self.0.edges_with(second, middle, |pair| pair.read)
            {
                visit(Pair { read, write }, (first, second));
            }
        }
    }
}
