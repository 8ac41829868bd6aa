//! One play of a game, between a person and the machine.

use std::sync::Arc;

use crate::automata::{Budget, Dfa, Limit, Slicer, Symbol, Word, WordSet};
use crate::game::{DeadEnds, Game, Player, Solver, Target};

/// What the machine may spend on solving the finite game where the learned set is silent.
const LOOKAHEAD_WORK: u64 = 5_000_000;
/// Where nobody else gets a turn, the machine pauses after this many moves.
const MOVES_IN_A_ROW: usize = 8;
/// How many words are looked at when any one would do.
const CANDIDATES: usize = 256;

pub struct Play {
    pub side: Player,
    pub start: Word,
    pub plies: Vec<Ply>,
    /// The number of plies before each of the person's turns.
    turns: Vec<usize>,
    solver: Solver,
    /// The learned winning set at this length; empty if there is none.
    learned: WordSet,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Ply {
    pub by: Player,
    pub word: Word,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum PlayEnd {
    Bad,
    Stuck(Player),
    Unowned,
}

impl PlayEnd {
    pub fn winner(self, dead_ends: DeadEnds) -> Player {
        match self {
            PlayEnd::Bad => Player::One,
            PlayEnd::Stuck(Player::Zero) if dead_ends == DeadEnds::Lose => Player::One,
            _ => Player::Zero,
        }
    }
}

impl Play {
    pub fn new(
        game: &Arc<Game>,
        side: Player,
        start: Word,
        winning: Option<&Dfa>,
        budget: &Budget,
    ) -> Result<Self, Limit> {
        let mut solver = Solver::new(Arc::clone(game));
        let learned = match winning {
            Some(set) => Slicer::new(set.to_nfa()).of_length(start.len(), solver.sets(), budget)?,
            None => WordSet::EMPTY,
        };
        let mut play = Play { side, start, plies: Vec::new(), turns: Vec::new(), solver, learned };
        play.reply(budget)?;
        Ok(play)
    }

    /// An initial word of about this length with much to choose from.
    pub fn opening(
        solver: &mut Solver,
        length: usize,
        budget: &Budget,
    ) -> Result<Option<Word>, Limit> {
        let gap = solver.game().initial.len();
        for length in (length..=length + gap).chain((0..length).rev()) {
            let initial = solver.arena(length, budget)?.initial;
            let candidates: Vec<_> =
                solver.sets().words(initial).take(CANDIDATES / (1 + length / 64) + 1).collect();
            let mut best = None;
            for word in candidates {
                let successors = solver.successors(&word, budget)?;
                let choices = solver.sets().count(successors);
                best = best.filter(|&(most, _)| most >= choices).or(Some((choices, word)));
            }
            if let Some((_, word)) = best {
                return Ok(Some(word));
            }
        }
        Ok(None)
    }

    pub fn position(&self) -> &Word {
        self.plies.last().map_or(&self.start, |ply| &ply.word)
    }

    /// Whether the last move changed nothing.
    pub fn idles(&self) -> bool {
        let before = self.plies.iter().rev().nth(1).map_or(&self.start, |ply| &ply.word);
        !self.plies.is_empty() && before == self.position()
    }

    /// Whose turn it is, or why play is over. At a word that both own, they alternate.
    pub fn turn(&mut self, budget: &Budget) -> Result<Result<Player, PlayEnd>, Limit> {
        let game = self.solver.game();
        if game.bad.accepts(self.position()) {
            return Ok(Err(PlayEnd::Bad));
        }
        let owners = game.owners(self.position());
        let Some(&first) = owners.first() else { return Ok(Err(PlayEnd::Unowned)) };
        if self.successors(budget)?.is_empty() {
            return Ok(Err(PlayEnd::Stuck(first)));
        }
        Ok(Ok(self
            .plies
            .last()
            .filter(|_| owners.len() > 1)
            .map_or(first, |ply| ply.by.opponent())))
    }

    /// The moves from the position, from the `skipped`-th on, and how many there are.
    pub fn options(
        &mut self,
        skipped: usize,
        most: usize,
        budget: &Budget,
    ) -> Result<(Vec<Word>, u64), Limit> {
        let successors = self.successors(budget)?;
        let sets = self.solver.sets();
        let words = sets.words(successors).take(skipped.saturating_add(most)).enumerate();
        let paid = words.map(|(number, word)| {
            budget.spend(word.len()).map(|()| (number >= skipped).then_some(word))
        });
        Ok((paid.filter_map(Result::transpose).collect::<Result<_, _>>()?, sets.count(successors)))
    }

    /// Makes the person's move, which must be legal, or none; then the machine's.
    pub fn advance(&mut self, word: Option<Word>, budget: &Budget) -> Result<(), Limit> {
        self.turns.push(self.plies.len());
        self.plies.extend(word.map(|word| Ply { by: self.side, word }));
        self.reply(budget).inspect_err(|_| _ = self.undo())
    }

    pub fn undo(&mut self) -> bool {
        self.turns.pop().map(|plies| self.plies.truncate(plies)).is_some()
    }

    /// The machine's choice for a player, and whether that player is sure to win by it.
    pub fn best_move(
        &mut self,
        player: Player,
        budget: &Budget,
    ) -> Result<Option<(Word, bool)>, Limit> {
        let (position, successors) = (self.position().clone(), self.successors(budget)?);
        let lookahead = budget.allow(LOOKAHEAD_WORK);
        if player == Player::Zero
            && let Some(word) = self.solver.first_of_both(successors, self.learned, budget)?
        {
            return Ok(Some((word, true)));
        }
        if !self.is_learned(&position) {
            if player == Player::Zero
                && let Ok(Some(word)) =
                    self.solver.winning_move(&position, Target::Maximal, &lookahead)
            {
                return Ok(Some((word, true)));
            }
            if let Ok(Some((by, word))) =
                self.solver.move_towards_defeat(&position, Target::Maximal, &lookahead)
            {
                return Ok(Some((word, player == Player::One && by == player)));
            }
        }
        // Nothing is known to win, so vary the moves. Only Player 1 wants a bad word.
        let (mut options, _) =
            self.options(0, CANDIDATES / (1 + position.len() / 64) + 1, budget)?;
        let suits = |word: &Word| self.solver.game().bad.accepts(word) == (player == Player::One);
        let has_suitable = options.iter().any(suits);
        options.retain(|word| !has_suitable || suits(word));
        let choice = (self.plies.len() * 7 + 3).checked_rem(options.len());
        Ok(choice
            .map(|choice| (options.swap_remove(choice), has_suitable && player == Player::One)))
    }

    pub fn is_learned(&mut self, word: &[Symbol]) -> bool {
        self.solver.sets().contains(self.learned, word)
    }

    fn reply(&mut self, budget: &Budget) -> Result<(), Limit> {
        let machine = self.side.opponent();
        for _ in 0..MOVES_IN_A_ROW {
            if self.turn(budget)? != Ok(machine) {
                break;
            }
            let Some((word, _)) = self.best_move(machine, budget)? else { break };
            self.plies.push(Ply { by: machine, word });
            if self.idles() {
                break;
            }
        }
        Ok(())
    }

    fn successors(&mut self, budget: &Budget) -> Result<WordSet, Limit> {
        let position = self.position().clone();
        self.solver.successors(&position, budget)
    }
}
