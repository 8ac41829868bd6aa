//! The finite game of each length, solved once and as sets.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use crate::automata::{Diagrams, Image, Slicer, Symbol, Word, WordSet};
use crate::budget::{Budget, Limit};
use crate::game::{DeadEnds, Target};
use crate::words::game::Game;

/// Solves a game whose moves keep a word's length, and remembers each length that it has solved.
pub struct Finite {
    game: Arc<Game>,
    pub(super) sets: Diagrams,
    /// `Initial`, `Bad`, `P0` and `P1`.
    parts: [Slicer; 4],
    pub(super) forward: Image,
    pub(super) backward: Image,
    /// The words of the objective, if there is one.
    pub(super) goal: Option<Slicer>,
    /// The work that solving each length has taken.
    pub(super) costs: FxHashMap<usize, u64>,
    arenas: FxHashMap<usize, Arena>,
    reach: FxHashMap<usize, Vec<WordSet>>,
    solutions: FxHashMap<(Target, usize), Solution>,
}

/// A game's words of one length.
#[derive(Clone, Copy)]
pub struct Arena {
    pub initial: WordSet,
    pub bad: WordSet,
    pub player0: WordSet,
    pub player1: WordSet,
    /// The words that play goes on from: owned, and not bad.
    pub in_play: WordSet,
    /// The words that are owned, initial, or one move from an owned word.
    pub positions: WordSet,
}

pub(super) struct Solution {
    /// The words that the solution speaks of; no move leaves them.
    pub scope: WordSet,
    /// Entry `k` holds the words from which Player 0 survives `k` moves. The last is the target.
    pub rounds: Vec<WordSet>,
    /// The rounds that leave out a trap, in which Player 1 keeps play from the goal for ever.
    pub traps: Vec<usize>,
    /// Entry `k` holds the words of the target that are at most `k` moves from the goal.
    pub rings: Vec<WordSet>,
    pub lost_initial: WordSet,
}

impl Solution {
    pub fn winning(&self) -> WordSet {
        self.rounds[self.rounds.len() - 1]
    }
}

impl Finite {
    pub fn new(game: Arc<Game>) -> Self {
        let parts = [&game.initial, &game.bad, &game.player0, &game.player1];
        Finite {
            sets: Diagrams::default(),
            parts: parts.map(|part| Slicer::new(part.clone())),
            forward: Image::forward(&game.moves),
            backward: Image::backward(&game.moves),
            goal: game.objective.as_ref().map(|objective| Slicer::new(objective.set.clone())),
            costs: FxHashMap::default(),
            arenas: FxHashMap::default(),
            reach: FxHashMap::default(),
            solutions: FxHashMap::default(),
            game,
        }
    }

    pub fn game(&self) -> &Arc<Game> {
        &self.game
    }

    /// The store of the sets that this solver returns.
    pub fn sets(&mut self) -> &mut Diagrams {
        &mut self.sets
    }

    pub fn is_position(&mut self, word: &[Symbol], budget: &Budget) -> Result<bool, Limit> {
        let positions = self.arena(word.len(), budget)?.positions;
        Ok(self.sets.contains(positions, word))
    }

    /// The membership query.
    pub fn wins(
        &mut self,
        word: &[Symbol],
        target: Target,
        budget: &Budget,
    ) -> Result<bool, Limit> {
        budget.spend(word.len())?;
        if let Some(solution) = self.solutions.get(&(target, word.len())) {
            return Ok(self.sets.contains(solution.winning(), word));
        }
        // A learner's longest words are mostly malformed, and need no game solved.
        if !self.is_position(word, budget)? {
            return Ok(false);
        }
        let winning = self.winning(word.len(), target, budget)?;
        Ok(self.sets.contains(winning, word))
    }

    /// The target's words of one length.
    pub fn winning(
        &mut self,
        length: usize,
        target: Target,
        budget: &Budget,
    ) -> Result<WordSet, Limit> {
        Ok(self.solution(length, target, budget)?.winning())
    }

    /// The first lost initial word of one length.
    pub fn lost_initial_word(
        &mut self,
        length: usize,
        target: Target,
        budget: &Budget,
    ) -> Result<Option<Word>, Limit> {
        if self.parts[0].of_length(length, &mut self.sets, budget)?.is_empty() {
            return Ok(None);
        }
        let lost = self.solution(length, target, budget)?.lost_initial;
        Ok(self.sets.first(lost))
    }

    pub fn arena(&mut self, length: usize, budget: &Budget) -> Result<Arena, Limit> {
        if let Some(&arena) = self.arenas.get(&length) {
            return Ok(arena);
        }
        let sets = &mut self.sets;
        let [initial, bad, player0, player1] =
            self.parts.each_mut().map(|part| part.of_length(length, sets, budget));
        let (initial, bad, player0, player1) = (initial?, bad?, player0?, player1?);
        let owned = sets.union(player0, player1, budget)?;
        let in_play = sets.difference(owned, bad, budget)?;
        let entered = self.forward.of(owned, sets, budget)?;
        let positions = sets.union(owned, entered, budget)?;
        let positions = sets.union(positions, initial, budget)?;
        let arena = Arena { initial, bad, player0, player1, in_play, positions };
        self.arenas.insert(length, arena);
        Ok(arena)
    }

    /// The words that some play reaches.
    pub fn reachable(&mut self, length: usize, budget: &Budget) -> Result<WordSet, Limit> {
        if self.parts[0].of_length(length, &mut self.sets, budget)?.is_empty() {
            return Ok(WordSet::EMPTY);
        }
        self.reach_rounds(length, budget).map(|rounds| rounds[rounds.len() - 1])
    }

    /// Entry `k` holds the words that play reaches within `k` moves.
    pub(super) fn reach_rounds(
        &mut self,
        length: usize,
        budget: &Budget,
    ) -> Result<&[WordSet], Limit> {
        if !self.reach.contains_key(&length) {
            let arena = self.arena(length, budget)?;
            let rounds = iterate(arena.initial, |reached| {
                let sources = self.sets.intersection(reached, arena.in_play, budget)?;
                let entered = self.forward.of(sources, &mut self.sets, budget)?;
                self.sets.union(reached, entered, budget)
            })?;
            self.reach.insert(length, rounds);
        }
        Ok(&self.reach[&length])
    }

    pub(super) fn solution(
        &mut self,
        length: usize,
        target: Target,
        budget: &Budget,
    ) -> Result<&Solution, Limit> {
        if !self.solutions.contains_key(&(target, length)) {
            let (before, solution) = (budget.work(), self.solve(length, target, budget));
            *self.costs.entry(length).or_default() += budget.work() - before;
            self.solutions.insert((target, length), solution?);
        }
        Ok(&self.solutions[&(target, length)])
    }

    /// A solution that [`Self::solution`] has computed, with the sets that it refers to.
    pub(super) fn solved(&self, length: usize, target: Target) -> (&Solution, &Diagrams) {
        (&self.solutions[&(target, length)], &self.sets)
    }

    fn solve(&mut self, length: usize, target: Target, budget: &Budget) -> Result<Solution, Limit> {
        let arena = self.arena(length, budget)?;
        let scope = match target {
            Target::Maximal => arena.positions,
            Target::Reachable => self.reachable(length, budget)?,
        };
        let mut safe = self.sets.difference(scope, arena.bad, budget)?;
        let stuck = self.without_move_into(arena.player0, safe, scope, budget)?;
        let obliged = self.sets.difference(arena.player0, stuck, budget)?;
        if self.game.dead_ends == DeadEnds::Lose {
            safe = self.sets.difference(safe, stuck, budget)?;
        }
        let unsteered = if self.game.is_by_chance() { arena.in_play } else { arena.player1 };
        let survive = |solver: &mut Finite, first: WordSet| {
            iterate(first, |alive| {
                let lost = solver.sets.difference(scope, alive, budget)?;
                let threatened = solver.backward.of(lost, &mut solver.sets, budget)?;
                let pushed = solver.sets.intersection(threatened, unsteered, budget)?;
                let trapped = solver.without_move_into(obliged, alive, alive, budget)?;
                let spared = solver.sets.difference(alive, pushed, budget)?;
                solver.sets.difference(spared, trapped, budget)
            })
        };
        let arrivals = self.arrivals(length, scope, &mut safe, budget)?;
        let (mut rounds, mut traps, mut rings) = (survive(self, safe)?, Vec::new(), Vec::new());
        while let Some(arrivals) = arrivals {
            let alive = rounds[rounds.len() - 1];
            rings = self.rings(&arena, arrivals, alive, budget)?;
            if rings[rings.len() - 1] == alive {
                break;
            }
            traps.push(rounds.len());
            rounds.extend(survive(self, rings[rings.len() - 1])?);
        }
        let lost_initial = self.sets.difference(arena.initial, rounds[rounds.len() - 1], budget)?;
        Ok(Solution { scope, rounds, traps, rings, lost_initial })
    }

    /// The words of both `owned` and `among` that have no move into `goal`.
    pub(super) fn without_move_into(
        &mut self,
        owned: WordSet,
        among: WordSet,
        goal: WordSet,
        budget: &Budget,
    ) -> Result<WordSet, Limit> {
        let candidates = self.sets.intersection(owned, among, budget)?;
        if candidates.is_empty() {
            return Ok(candidates);
        }
        let able = self.backward.of(goal, &mut self.sets, budget)?;
        self.sets.difference(candidates, able, budget)
    }
}

/// The distinct iterates of `step`, from `first` to the fixed point.
pub(super) fn iterate(
    first: WordSet,
    mut step: impl FnMut(WordSet) -> Result<WordSet, Limit>,
) -> Result<Vec<WordSet>, Limit> {
    let mut iterates = vec![first];
    loop {
        let latest = iterates[iterates.len() - 1];
        match step(latest)? {
            next if next == latest => return Ok(iterates),
            next => iterates.push(next),
        }
    }
}
