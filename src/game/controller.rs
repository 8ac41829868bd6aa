//! The controller that a winning set stands for: always take the first move that stays inside.

use std::cmp::Ordering;

use super::Game;
use crate::automata::{
    Anything, Automaton, Both, Budget, Dfa, Limit, Moves, Nfa, Pair, Preimage, State, Transducer,
    shortest, shortest_outside,
};

impl Game {
    /// A transducer that gives each word of Player 0 in `winning` exactly one move: the
    /// alphabetically first that stays in the set. It is deterministic as an automaton over pairs.
    pub fn controller(&self, winning: &Dfa, budget: &Budget) -> Result<Transducer, Limit> {
        let [inside, _] = winning.sides();
        let staying = Moves { from: Both(&inside, &self.player0), by: &self.moves, to: &inside };
        let staying = Nfa::collect(staying, budget)?.reduced(budget)?;
        let beaten = Nfa::collect(Beaten(&staying), budget)?.reduced(budget)?;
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
            && shortest(Beaten(controller), budget)?.is_none()
            && shortest(Moves { from: anything, by: controller, to: &outside }, budget)?.is_none())
    }
}

/// The pairs of a relation whose first word also has an alphabetically earlier partner.
struct Beaten<'a>(&'a Transducer);

impl Automaton for Beaten<'_> {
    /// The pair's run, the rival's run, and whether the rival is already ahead.
    type State = (State, State, bool);
    type Label = Pair;

    fn start(&self) -> Self::State {
        (State::START, State::START, false)
    }

    fn is_accepting(&self, (own, rival, ahead): Self::State) -> bool {
        ahead && self.0.is_accepting(own) && self.0.is_accepting(rival)
    }

    fn for_each_edge(
        &self,
        (own, rival, ahead): Self::State,
        mut visit: impl FnMut(Pair, Self::State),
    ) {
        for &(pair, own) in self.0.edges(own) {
            for (other, rival) in self.0.edges_with(rival, pair.read, |pair| pair.read) {
                let order = other.write.cmp(&pair.write);
                if ahead || order != Ordering::Greater {
                    visit(pair, (own, rival, ahead || order == Ordering::Less));
                }
            }
        }
    }
}
