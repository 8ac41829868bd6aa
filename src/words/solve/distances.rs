//! How far each word of the finite game is from the goal, and how Player 1 keeps play from it.

use super::finite::{Arena, Finite, iterate};
use crate::automata::{NfaBuilder, Pair, SliceSet, State, Symbol, Transducer, Word, WordSet};
use crate::budget::{Budget, Limit};
use crate::game::{Aim, DeadEnds, Defeat, Ending, Player, Target};

impl Finite {
    /// Within how many moves Player 0 gets to the goal, if it wins. Chance needs luck for that.
    pub fn distance(
        &mut self,
        word: &[Symbol],
        target: Target,
        budget: &Budget,
    ) -> Result<Option<usize>, Limit> {
        self.solution(word.len(), target, budget)?;
        let (solution, sets) = self.solved(word.len(), target);
        let distance = solution.rings.partition_point(|&near| !sets.contains(near, word));
        Ok((distance < solution.rings.len()).then_some(distance))
    }

    /// The work that has gone into the finite game of one length.
    pub fn cost(&self, length: usize) -> u64 {
        self.costs.get(&length).copied().unwrap_or(0)
    }

    /// The target's words of one length that are no distance from the goal.
    pub fn arrived(
        &mut self,
        length: usize,
        target: Target,
        budget: &Budget,
    ) -> Result<WordSet, Limit> {
        let solution = self.solution(length, target, budget)?;
        Ok(solution.rings.first().copied().unwrap_or(solution.winning()))
    }

    /// The first move from `word` into the target that comes nearest to the goal.
    pub fn nearest_move(
        &mut self,
        word: &[Symbol],
        target: Target,
        budget: &Budget,
    ) -> Result<Option<Word>, Limit> {
        let successors = self.successors(word, budget)?;
        for near in self.solution(word.len(), target, budget)?.rings.clone() {
            if let Some(next) = self.first_of_both(successors, near, budget)? {
                return Ok(Some(next));
            }
        }
        Ok(None)
    }

    /// The play from a lost word. Where a best move closes a loop, it is made, and the play ends.
    pub(super) fn lasso(
        &mut self,
        start: &[Symbol],
        target: Target,
        budget: &Budget,
    ) -> Result<Defeat<Word>, Limit> {
        let (game, mut visited, mut is_closed) = (self.game().clone(), WordSet::EMPTY, false);
        let best_move = |word: &[Symbol]| {
            let best = self.moves_towards_defeat(word, target, budget)?;
            let Some((player, best)) = best.filter(|_| !is_closed) else { return Ok(None) };
            let only = self.sets.singleton(word);
            visited = self.sets.union(visited, only, budget)?;
            let again = self.first_of_both(best, visited, budget)?;
            is_closed = again.is_some();
            Ok(again.or(self.sets.first(best)).map(|next| (player, next)))
        };
        let mut defeat = Defeat::follow(&game, start, best_move, budget)?;
        if is_closed {
            let last = defeat.positions().last();
            let back_to = defeat.positions().take_while(|&word| Some(word) != last).count();
            defeat.ending = Ending::Loop { back_to };
        }
        Ok(defeat)
    }

    /// Player 1's move at each word that play can come to, however Player 0 plays, from a lost word
    /// for as long as the words are lost.
    pub fn counter_strategy(
        &mut self,
        start: &[Symbol],
        target: Target,
        budget: &Budget,
    ) -> Result<Transducer, Limit> {
        let (mut seen, mut builder, mut next) = (SliceSet::default(), NfaBuilder::default(), 0);
        seen.insert(start);
        while next < seen.len() {
            let word = seen.get(next as u32).to_vec();
            next += 1;
            match self.move_towards_defeat(&word, target, budget)? {
                None => {}
                Some((Player::One, to)) => {
                    let end = Pair::zip(&word, &to).into_iter().fold(State::START, |from, pair| {
                        let state = builder.add_state();
                        builder.add_edge(from, pair, state);
                        state
                    });
                    builder.accept(end);
                    seen.insert(&to);
                }
                Some((Player::Zero, _)) => {
                    let successors = self.successors(&word, budget)?;
                    for to in self.sets.words(successors) {
                        budget.spend(to.len())?;
                        budget.admit_states(seen.insert(&to).0 as usize)?;
                    }
                }
            }
        }
        builder.build(budget)?.determinized(budget)?.reduced(budget)
    }

    /// The words of `scope` that are no distance from the goal; `None` in a safety game. Those at
    /// which play stops, and is thereby lost, are taken out of `safe`.
    pub(super) fn arrivals(
        &mut self,
        length: usize,
        scope: WordSet,
        safe: &mut WordSet,
        budget: &Budget,
    ) -> Result<Option<WordSet>, Limit> {
        let Some(goal) = &mut self.goal else { return Ok(None) };
        let goal = goal.of_length(length, &mut self.sets, budget)?;
        let in_play = self.arena(length, budget)?.in_play;
        let able = self.backward.of(scope, &mut self.sets, budget)?;
        let moving = self.sets.intersection(in_play, able, budget)?;
        let mut stops = self.sets.difference(scope, moving, budget)?;
        if self.game().dead_ends == DeadEnds::Safe {
            return self.sets.union(goal, stops, budget).map(Some);
        }
        if self.game().aim() == Some(Aim::Goal) {
            stops = self.sets.difference(stops, goal, budget)?;
        }
        *safe = self.sets.difference(*safe, stops, budget)?;
        Ok(Some(goal))
    }

    /// Entry `k` holds the words from which Player 0 forces an arrival within `k` moves, without
    /// leaving `alive`. Player 1 has no move out of that set.
    pub(super) fn rings(
        &mut self,
        arena: &Arena,
        arrivals: WordSet,
        alive: WordSet,
        budget: &Budget,
    ) -> Result<Vec<WordSet>, Limit> {
        iterate(self.sets.intersection(arrivals, alive, budget)?, |near| {
            let far = self.sets.difference(alive, near, budget)?;
            let delayed = self.backward.of(far, &mut self.sets, budget)?;
            let delayed = self.sets.intersection(delayed, arena.player1, budget)?;
            let held = self.without_move_into(arena.player0, far, near, budget)?;
            let nearer = self.sets.difference(far, delayed, budget)?;
            let nearer = self.sets.difference(nearer, held, budget)?;
            self.sets.union(near, nearer, budget)
        })
    }
}
