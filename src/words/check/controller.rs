//! The controller that a winning set stands for: always take the first move that stays inside.

use std::cmp::Ordering::{Equal, Less};

use crate::automata::{
    Anything, Automaton, Both, Dfa, Moves, Nfa, Pair, Preimage, State, Transducer, shortest,
    shortest_outside,
};
use crate::budget::{Budget, Limit};
use crate::words::game::Game;

impl Game {
    /// A transducer that gives each word of Player 0 in `winning` exactly one move: of those that
    /// stay in the set a shortest, and of these the alphabetically first. It is deterministic as an
    /// automaton over pairs.
    pub fn controller(&self, winning: &Dfa, budget: &Budget) -> Result<Transducer, Limit> {
        let staying = self.staying_in(winning, budget)?;
        let beaten = Nfa::collect(Beaten::new(&staying), budget)?.reduced(budget)?;
        staying.without(&beaten, budget)?.determinized(budget)?.reduced(budget)
    }

    /// Whether `controller` makes only legal moves, has exactly one wherever Player 0 must move in
    /// `winning`, and never leaves that set.
    pub fn is_controller(
        &self,
        controller: &Transducer,
        winning: &Dfa,
        budget: &Budget,
    ) -> Result<bool, Limit> {
        let [inside, outside] = winning.sides();
        let anything = Anything(self.alphabet.len());
        let obliged = self.obliged(budget)?;
        let served = Preimage(controller, anything);
        Ok(shortest_outside(controller, &self.moves, budget)?.is_none()
            && shortest_outside(Both(&obliged, &inside), served, budget)?.is_none()
            && shortest(Beaten::new(controller), budget)?.is_none()
            && shortest(Moves { from: anything, by: controller, to: &outside }, budget)?.is_none())
    }
}

/// The pairs of a relation whose first word also has an earlier partner, their *rival*.
struct Beaten<'a> {
    moves: &'a Transducer,
    /// Then a rival that is behind in the alphabet may still turn out shorter.
    is_padded: bool,
}

/// How the rival's word compares so far.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
enum Rival {
    Level(State),
    Ahead(State),
    Behind(State),
    /// Its move is complete, while the pair's still appends.
    Finished,
}

impl<'a> Beaten<'a> {
    fn new(moves: &'a Transducer) -> Self {
        Beaten { moves, is_padded: moves.is_padded() }
    }

    /// The rival once it has taken the edge `other` to `state`, unless it can win no more.
    fn after(&self, rival: Rival, own: Pair, other: Pair, state: State) -> Option<Rival> {
        match (other.write.is_blank(), own.write.is_blank(), rival, other.write.cmp(&own.write)) {
            (false, true, ..) => None,
            (true, false, ..) | (.., Rival::Ahead(_), _) | (.., Rival::Level(_), Less) => {
                Some(Rival::Ahead(state))
            }
            (.., Rival::Level(_), Equal) => Some(Rival::Level(state)),
            _ => self.is_padded.then_some(Rival::Behind(state)),
        }
    }
}

impl Automaton for Beaten<'_> {
    type State = (State, Rival);
    type Label = Pair;

    fn start(&self) -> Self::State {
        (State::START, Rival::Level(State::START))
    }

    fn is_accepting(&self, (own, rival): Self::State) -> bool {
        self.moves.is_accepting(own)
            && match rival {
                Rival::Ahead(state) => self.moves.is_accepting(state),
                Rival::Finished => true,
                Rival::Level(_) | Rival::Behind(_) => false,
            }
    }

    fn for_each_edge(&self, (own, rival): Self::State, mut visit: impl FnMut(Pair, Self::State)) {
        for &(pair, own) in self.moves.edges(own) {
            let (Rival::Level(state) | Rival::Ahead(state) | Rival::Behind(state)) = rival else {
                visit(pair, (own, Rival::Finished));
                continue;
            };
            if pair.read.is_blank() && self.moves.is_accepting(state) {
                visit(pair, (own, Rival::Finished));
            }
            for (other, state) in self.moves.edges_with(state, pair.read, |pair| pair.read) {
                if let Some(rival) = self.after(rival, pair, other, state) {
                    visit(pair, (own, rival));
                }
            }
        }
    }
}
