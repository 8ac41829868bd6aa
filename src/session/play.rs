//! One play of a game, between a person and the machine.

use std::sync::Arc;

use crate::arena::{Arena, Direction, Expert, Listed, Measure, Position, Proof};
use crate::budget::{Budget, Limit};
use crate::game::{Aim, DeadEnds, Player, Target};

/// What the machine may spend on solving the finite game where the learned set is silent.
const LOOKAHEAD_WORK: u64 = 5_000_000;
/// Where nobody else gets a turn, the machine pauses after this many moves.
const MOVES_IN_A_ROW: usize = 8;
/// How many positions are looked at when any one would do.
const CANDIDATES: usize = 256;

pub struct Play {
    pub side: Player,
    pub start: Position,
    pub plies: Vec<Ply>,
    /// The number of plies before each of the person's turns.
    turns: Vec<usize>,
    arena: Arena,
    expert: Box<dyn Expert>,
    /// The winning set that the machine plays by.
    learned: Option<Arc<Proof>>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Ply {
    pub by: Player,
    pub position: Position,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum PlayEnd {
    Bad,
    Goal,
    Stuck(Player),
    Unowned,
}

impl PlayEnd {
    pub fn winner(self, arena: &Arena) -> Player {
        match (self, arena.dead_ends(), arena.aim()) {
            (PlayEnd::Bad, ..) => Player::One,
            (PlayEnd::Goal, ..) | (_, DeadEnds::Safe, _) => Player::Zero,
            (PlayEnd::Stuck(Player::Zero), ..) | (.., Some(_)) => Player::One,
            _ => Player::Zero,
        }
    }
}

impl Play {
    pub fn new(
        arena: &Arena,
        side: Player,
        start: Position,
        learned: Option<Arc<Proof>>,
        budget: &Budget,
    ) -> Result<Self, Limit> {
        let (arena, expert) = (arena.clone(), arena.expert(Target::Maximal));
        let (plies, turns) = Default::default();
        let mut play = Play { side, start, plies, turns, arena, expert, learned };
        play.reply(budget)?;
        Ok(play)
    }

    pub fn position(&self) -> &Position {
        self.plies.last().map_or(&self.start, |ply| &ply.position)
    }

    pub fn is_move(&self, to: &Position) -> bool {
        self.arena.is_move(self.position(), to)
    }

    /// A strategy may have narrowed it.
    pub fn arena(&self) -> &Arena {
        &self.arena
    }

    /// Whether the last move changed nothing.
    pub fn idles(&self) -> bool {
        let before = self.plies.iter().rev().nth(1).map_or(&self.start, |ply| &ply.position);
        !self.plies.is_empty() && before == self.position()
    }

    /// Whose turn it is, or why play is over. At a position that both own, they alternate.
    pub fn turn(&mut self, budget: &Budget) -> Result<Result<Player, PlayEnd>, Limit> {
        if self.arena.is_bad(self.position()) {
            return Ok(Err(PlayEnd::Bad));
        }
        if self.arena.aim() == Some(Aim::Goal) && self.arena.is_goal(self.position()) {
            return Ok(Err(PlayEnd::Goal));
        }
        let owners = self.arena.owners(self.position());
        let Some(&first) = owners.first() else { return Ok(Err(PlayEnd::Unowned)) };
        if self.options(0, 0, budget)?.total == Some(0) {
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
    ) -> Result<Listed, Limit> {
        let (position, wanted) = (self.position().clone(), skipped..skipped.saturating_add(most));
        self.expert.moves(&position, Direction::Forwards, wanted, budget)
    }

    /// Makes the person's move, which must be legal, or none; then the machine's.
    pub fn advance(&mut self, position: Option<Position>, budget: &Budget) -> Result<(), Limit> {
        self.turns.push(self.plies.len());
        self.plies.extend(position.map(|position| Ply { by: self.side, position }));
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
    ) -> Result<Option<(Position, bool)>, Limit> {
        let position = self.position().clone();
        let lookahead = budget.allow(LOOKAHEAD_WORK);
        if player == Player::Zero
            && let Some(learned) = &self.learned
            && let Some(position) = self.expert.move_by(learned, &position, budget)?
        {
            return Ok(Some((position, true)));
        }
        if !self.is_learned(&position) {
            if player == Player::Zero
                && let Ok(Some(position)) = self.expert.winning_move(&position, &lookahead)
            {
                let is_sure =
                    self.expert.is_guess(&position, Target::Maximal, &lookahead) == Ok(false);
                return Ok(Some((position, is_sure)));
            }
            if let Ok(Some((by, position))) = self.expert.move_towards_defeat(&position, &lookahead)
            {
                return Ok(Some((position, player == Player::One && by == player)));
            }
        }
        // Nothing is known to win, so vary the moves. Only Player 1 wants a bad position.
        let mut options = self
            .options(0, CANDIDATES / (1 + position.length().unwrap_or(0) / 64) + 1, budget)?
            .positions;
        let suits = |position: &Position| self.arena.is_bad(position) == (player == Player::One);
        let has_suitable = options.iter().any(suits);
        options.retain(|position| !has_suitable || suits(position));
        let choice = (self.plies.len() * 7 + 3).checked_rem(options.len());
        Ok(choice
            .map(|choice| (options.swap_remove(choice), has_suitable && player == Player::One)))
    }

    /// The one that the machine plays by.
    pub fn measure(&self) -> Option<&Measure> {
        self.learned.as_ref()?.measure.as_ref()
    }

    pub fn is_learned(&self, position: &Position) -> bool {
        self.learned.as_ref().is_some_and(|learned| learned.set.contains(position))
    }

    fn reply(&mut self, budget: &Budget) -> Result<(), Limit> {
        let machine = self.side.opponent();
        for _ in 0..MOVES_IN_A_ROW {
            if self.turn(budget)? != Ok(machine) {
                break;
            }
            let Some((position, _)) = self.best_move(machine, budget)? else { break };
            self.plies.push(Ply { by: machine, position });
            if self.idles() {
                break;
            }
        }
        Ok(())
    }
}
