//! The shape of a game's words: a body, and a few symbols around it such as whose turn it is.

use super::regex::Class;
use crate::automata::{Nfa, State, Symbol};
use crate::budget::{Budget, Limit};
use crate::words::game::Game;
use crate::words::wording::Glossary;

/// The most symbols before the columns of bits, or after them.
const MOST_SLOTS: usize = 4;

#[derive(Clone, Debug)]
pub struct Frame {
    /// The places around the body, from the left, and the symbols that may stand there.
    pub slots: Vec<(Place, Class)>,
    /// How many of them come before the body.
    pub before: usize,
    pub body: Class,
    /// Whether the body is columns of numbers.
    pub is_columns: bool,
}

/// The part of a word that a predicate speaks of.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Place {
    Whole,
    Slot(usize),
    Body,
}

impl Frame {
    /// A guess from the initial words. A poor one makes answers longer, and never wrong.
    pub(super) fn of(game: &Game, glossary: &Glossary) -> Frame {
        let symbols = game.alphabet.len();
        let is_column =
            |symbol: Symbol| matches!(glossary.columns.get(symbol.index()), Some(Some(_)));
        let columns = Class::of(symbols, is_column);
        let initial = game.initial.trimmed();
        let edges = |state: State| initial.edges(state).iter();
        let (before, after, body) = match around_columns(&initial, &columns) {
            Some((before, after)) => (before, after, columns.clone()),
            None => {
                let later = edges(State::START).map(|edge| edge.1).chain(initial.states().skip(1));
                let later = Class::listing(symbols, later.flat_map(edges).map(|edge| edge.0));
                let [own, zero, one] = [&initial, &game.player0, &game.player1]
                    .map(|language| first_symbols(language, symbols));
                let shows_turn =
                    !zero.is_empty() && !one.is_empty() && zero.within(&one).is_empty();
                let has_head = !later.is_empty() && own.within(&later).is_empty();
                let heads = if shows_turn { zero.with(&one) } else { own };
                match shows_turn || has_head {
                    true => (1, 0, heads.complement().with(&later)),
                    false => (0, 0, Class::of(symbols, |_| true)),
                }
            }
        };
        let is_columns = body == columns && !columns.is_empty();
        let written = game.moves.edges(State::START).iter().map(|(pair, _)| pair.write);
        let heads = Class::listing(symbols, written.filter(|symbol| symbol.index() < symbols));
        let members = match is_columns {
            true => columns.complement(),
            false => heads.with(&first_symbols(&initial, symbols)),
        };
        let slots = (0..before + after).map(|slot| (Place::Slot(slot), members.clone()));
        Frame { slots: slots.collect(), before, body, is_columns }
    }

    /// `None` if the word is too short to have that part.
    pub fn part<'w>(&self, place: Place, word: &'w [Symbol]) -> Option<&'w [Symbol]> {
        let body = word.len().checked_sub(self.slots.len());
        Some(match place {
            Place::Whole => word,
            Place::Body => &word[self.before.min(word.len())..][..body?],
            Place::Slot(slot) => {
                std::slice::from_ref(&word[slot + usize::from(slot >= self.before) * body?])
            }
        })
    }

    /// The slots and the body, from the left.
    pub fn places(&self) -> impl Iterator<Item = Place> + use<> {
        let slots = |range: std::ops::Range<usize>| range.map(Place::Slot);
        slots(0..self.before).chain([Place::Body]).chain(slots(self.before..self.slots.len()))
    }

    /// The words that have a word of `part` in a place.
    pub(super) fn around(
        &self,
        place: Place,
        part: &Nfa,
        symbols: usize,
        budget: &Budget,
    ) -> Result<Nfa, Limit> {
        let (one, any) = (Nfa::one_of(Symbol::all(symbols)), Nfa::any_of(Symbol::all(symbols)));
        let single = part.edges(State::START).iter().filter(|edge| part.is_accepting(edge.1));
        let single = Nfa::one_of(single.map(|edge| edge.0));
        let parts = self.places().map(|at| match at {
            Place::Slot(_) if at == place => &single,
            Place::Slot(_) => &one,
            _ if at == place => part,
            _ => &any,
        });
        match place {
            Place::Whole => Ok(part.clone()),
            _ => Nfa::concatenation(&parts.collect::<Vec<_>>(), budget),
        }
    }

    /// Whether a named language or relation that reads these symbols is of whole words, or of bodies.
    pub fn place_of(&self, mut read: impl Iterator<Item = Symbol>) -> Place {
        let has_own_symbols = self.slots.iter().any(|(_, members)| !members.is_within(&self.body));
        let is_body = has_own_symbols && read.all(|symbol| self.body.contains(symbol));
        if is_body { Place::Body } else { Place::Whole }
    }
}

fn first_symbols(language: &Nfa, symbols: usize) -> Class {
    Class::listing(symbols, language.edges(State::START).iter().map(|edge| edge.0))
}

/// How many symbols stand before and after the columns, in some word that has columns.
fn around_columns(language: &Nfa, columns: &Class) -> Option<(usize, usize)> {
    let onwards = |states: &[State], by_column: bool| {
        let edges = states.iter().flat_map(|&state| language.edges(state));
        let edges = edges.filter(|&&(symbol, _)| columns.contains(symbol) == by_column);
        let mut targets: Vec<_> = edges.map(|&(_, target)| target).collect();
        targets.sort_unstable();
        targets.dedup();
        targets
    };
    let layers = |start: Vec<State>| {
        std::iter::successors(Some(start), |layer| Some(onwards(layer, false))).take(MOST_SLOTS + 1)
    };
    let before = layers(vec![State::START]).position(|layer| !onwards(&layer, true).is_empty())?;
    let after = layers(onwards(&language.states().collect::<Vec<_>>(), true))
        .position(|layer| layer.iter().any(|&state| language.is_accepting(state)))?;
    Some((before, after))
}
