//! Moves and plays in the finite game: how a word is reached, and how it is lost.

use super::finite::{Finite, Solution};
use crate::automata::{Symbol, Word, WordSet};
use crate::budget::{Budget, Limit};
use crate::game::{Defeat, Ending, Length, Player, Target};
use crate::words::game::Game;

impl Defeat<Word> {
    /// The play from a lost word, by its best moves until there is none.
    pub(super) fn follow(
        game: &Game,
        start: &[Symbol],
        mut best_move: impl FnMut(&[Symbol]) -> Result<Option<(Player, Word)>, Limit>,
        budget: &Budget,
    ) -> Result<Defeat<Word>, Limit> {
        let mut moves = Vec::new();
        let mut latest = start.to_vec();
        while let Some((player, next)) = best_move(&latest)? {
            budget.spend(next.len())?;
            latest.clone_from(&next);
            moves.push((player, next));
        }
        let ending = match latest {
            _ if game.bad.accepts(&latest) => Ending::Bad,
            _ if game.player0.accepts(&latest) => Ending::DeadEnd,
            _ => Ending::Stop,
        };
        Ok(Defeat { start: start.to_vec(), moves, ending, length: Length::Exact })
    }
}

impl Finite {
    /// The words that the transducer takes `word` to, whoever owns it.
    pub fn successors(&mut self, word: &[Symbol], budget: &Budget) -> Result<WordSet, Limit> {
        let only = self.sets.singleton(word);
        self.forward.of(only, &mut self.sets, budget)
    }

    /// The words that the transducer takes to `word`, whoever owns them.
    pub fn predecessors(&mut self, word: &[Symbol], budget: &Budget) -> Result<WordSet, Limit> {
        let only = self.sets.singleton(word);
        self.backward.of(only, &mut self.sets, budget)
    }

    /// The first move from `word` into the target.
    pub fn winning_move(
        &mut self,
        word: &[Symbol],
        target: Target,
        budget: &Budget,
    ) -> Result<Option<Word>, Limit> {
        let winning = self.winning(word.len(), target, budget)?;
        let successors = self.successors(word, budget)?;
        self.first_of_both(successors, winning, budget)
    }

    /// After how many moves Player 1 has won from a position; `None` if it never does.
    pub fn moves_to_defeat(
        &mut self,
        word: &[Symbol],
        target: Target,
        budget: &Budget,
    ) -> Result<Option<usize>, Limit> {
        self.solution(word.len(), target, budget)?;
        let (solution, sets) = self.solved(word.len(), target);
        let survived = solution.rounds.partition_point(|&alive| sets.contains(alive, word));
        Ok((survived < solution.rounds.len() && sets.contains(solution.scope, word))
            .then_some(survived))
    }

    /// The best move from a lost position and whose it is. `None` if play is over or not lost.
    pub fn move_towards_defeat(
        &mut self,
        word: &[Symbol],
        target: Target,
        budget: &Budget,
    ) -> Result<Option<(Player, Word)>, Limit> {
        let best = self.moves_towards_defeat(word, target, budget)?;
        Ok(best.and_then(|(player, moves)| Some((player, self.sets.first(moves)?))))
    }

    pub(super) fn moves_towards_defeat(
        &mut self,
        word: &[Symbol],
        target: Target,
        budget: &Budget,
    ) -> Result<Option<(Player, WordSet)>, Limit> {
        let Some(distance @ 1..) = self.moves_to_defeat(word, target, budget)? else {
            return Ok(None);
        };
        let Solution { rounds, traps, .. } = self.solved(word.len(), target).0;
        // In a trap, it is enough to stay there.
        let left = distance - usize::from(!traps.contains(&distance));
        let (too_far, far_enough) = (rounds[left], left.checked_sub(1).map(|k| rounds[k]));
        let successors = self.successors(word, budget)?;
        let closer = self.sets.difference(successors, too_far, budget)?;
        if !closer.is_empty() && self.game().player1.accepts(word) {
            return Ok(Some((Player::One, closer)));
        }
        let slowest = self.sets.intersection(closer, far_enough.unwrap_or(closer), budget)?;
        Ok(Some((Player::Zero, slowest)))
    }

    /// How Player 1 wins from `word`, if it does.
    pub fn defeat(
        &mut self,
        word: &[Symbol],
        target: Target,
        budget: &Budget,
    ) -> Result<Option<Defeat<Word>>, Limit> {
        if self.moves_to_defeat(word, target, budget)?.is_none() {
            return Ok(None);
        }
        let game = self.game().clone();
        if game.objective.is_some() {
            return self.lasso(word, target, budget).map(Some);
        }
        Defeat::follow(&game, word, |word| self.move_towards_defeat(word, target, budget), budget)
            .map(Some)
    }

    /// A shortest play from an initial word to `word`, if there is any.
    pub fn route_to(
        &mut self,
        word: &[Symbol],
        budget: &Budget,
    ) -> Result<Option<Vec<Word>>, Limit> {
        let in_play = self.arena(word.len(), budget)?.in_play;
        let rounds = self.reach_rounds(word.len(), budget)?.to_vec();
        let distance = rounds.partition_point(|&reached| !self.sets.contains(reached, word));
        if distance == rounds.len() {
            return Ok(None);
        }
        let mut route = vec![word.to_vec()];
        for &earlier in rounds[..distance].iter().rev() {
            let sources = self.predecessors(&route[route.len() - 1], budget)?;
            let sources = self.sets.intersection(sources, in_play, budget)?;
            route.extend(self.first_of_both(sources, earlier, budget)?);
        }
        route.reverse();
        Ok(Some(route))
    }

    /// The word of `goal`, whose words have this length, that play reaches in the fewest moves.
    pub fn nearest_reached(
        &mut self,
        goal: WordSet,
        length: usize,
        budget: &Budget,
    ) -> Result<Option<Word>, Limit> {
        let rounds = self.reach_rounds(length, budget)?.to_vec();
        let (mut least, mut distance, mut nearest) = (0, rounds.len(), None);
        while least < distance {
            // The last round comes first, since often it has none of them.
            let middle = if nearest.is_none() { distance - 1 } else { least.midpoint(distance) };
            match self.first_of_both(goal, rounds[middle], budget)? {
                Some(word) => (distance, nearest) = (middle, Some(word)),
                None => least = middle + 1,
            }
        }
        Ok(nearest)
    }

    pub fn first_of_both(
        &mut self,
        a: WordSet,
        b: WordSet,
        budget: &Budget,
    ) -> Result<Option<Word>, Limit> {
        let both = self.sets.intersection(a, b, budget)?;
        Ok(self.sets.first(both))
    }
}
