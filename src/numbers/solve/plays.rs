//! How Player 1 wins a position, and one play that shows it.

use crate::budget::{Budget, Limit};
use crate::game::{DeadEnds, Defeat, Ending, Length, Player};
use crate::linear::{Formula, Number};
use crate::numbers::edge::Edge;
use crate::numbers::game::Game;
use crate::numbers::loss::Strategy;
use crate::numbers::region::Region;
use crate::numbers::space::Valuation;

/// A constant in the game can make every play as long as it likes.
const MOST_MOVES: usize = 1000;

/// The work that may go into the play in which both do their best.
const BEST_PLAY_WORK: u64 = 1 << 19;
/// How far back a play looks for a position to return to.
const LONGEST_LOOP: usize = 32;

impl Game {
    /// The positions of `alive` from which Player 0 stays in it for one more move.
    pub fn survivors(&self, alive: &Region, budget: &Budget) -> Result<Region, Limit> {
        let pushed = self.player1.and(&self.pre(&alive.not(), budget)?);
        let obliged = match self.dead_ends {
            DeadEnds::Lose => self.player0.clone(),
            DeadEnds::Safe => self.player0.and(&self.movable(budget)?),
        };
        let trapped = obliged.without(&self.pre(alive, budget)?);
        alive.without(&pushed).without(&trapped).shortened(budget)
    }

    /// Where Player 0 has lost without another move, given the positions that have none.
    pub fn lost_at_once(&self, stuck: &Region, budget: &Budget) -> Result<Region, Limit> {
        Ok(match self.dead_ends {
            DeadEnds::Lose => self.bad.or(&self.player0.and(stuck)).or(&self.letdowns(budget)?),
            DeadEnds::Safe => self.bad.clone(),
        })
    }

    /// The play in which both do their best, if Player 1 wins within some number of moves. It takes
    /// as many rounds, so a far position uses up the budget.
    fn best_defeat(
        &self,
        start: &Valuation,
        budget: &Budget,
    ) -> Result<Option<Defeat<Valuation>>, Limit> {
        // Entry `k` holds the positions from which Player 0 survives `k` moves.
        let mut rounds = vec![self.lost_at_once(&self.movable(budget)?.not(), budget)?.not()];
        while let Some(alive) = rounds.last().filter(|alive| alive.contains(start)) {
            let next = self.survivors(alive, budget)?;
            if alive.without(&next).witness(&self.space, budget)?.is_none() {
                return Ok(None);
            }
            rounds.push(next);
        }
        let (mut latest, mut moves) = (start.clone(), Vec::new());
        for left in (0..rounds.len() - 1).rev() {
            let nearer = rounds[left].not();
            let slowest = left.checked_sub(1).map_or(nearer.clone(), |it| nearer.and(&rounds[it]));
            let Some(next) = self.move_into(&latest, &slowest, budget)? else { return Ok(None) };
            let player = if self.player1.contains(&latest) { Player::One } else { Player::Zero };
            latest = next.clone();
            moves.push((player, next));
        }
        let ending = self.ending_at(&latest, budget)?;
        Ok(Some(Defeat { start: start.clone(), moves, ending, length: Length::Exact }))
    }

    /// Why a lost play that is listed up to a position ends there.
    fn ending_at(&self, last: &Valuation, budget: &Budget) -> Result<Ending, Limit> {
        let has_move = self.move_into(last, &self.space.everywhere(), budget)?.is_some();
        Ok(match self.owners(last)[..] {
            _ if self.bad.contains(last) => Ending::Bad,
            [_, ..] if has_move => Ending::Unfinished,
            [Player::Zero, ..] => Ending::DeadEnd,
            _ => Ending::Stop,
        })
    }
}

impl Strategy {
    /// The best move from a position that it wins, and whose that is. `None` if play is over.
    pub fn next(
        &self,
        game: &Game,
        position: &Valuation,
        budget: &Budget,
    ) -> Result<Option<(Player, Valuation)>, Limit> {
        self.next_after(game, position, &[], budget)
    }

    /// In a trap, a move back to an `earlier` position is best of all, as it ends the story.
    fn next_after(
        &self,
        game: &Game,
        position: &Valuation,
        earlier: &[Valuation],
        budget: &Budget,
    ) -> Result<Option<(Player, Valuation)>, Limit> {
        budget.spend(4 * self.measure.cases.len())?;
        let rank = self.measure.of(position).filter(|_| !game.bad.contains(position));
        let (Some(rank), Some(player)) = (rank, game.owners(position).pop()) else {
            return Ok(None);
        };
        let lead = rank.first().and_then(Number::to_i64).unwrap_or(0);
        let ceiling =
            if self.traps.contains(&lead) { vec![(lead + 1).into()] } else { rank.clone() };
        let is_return = |end: &&Valuation| {
            game.is_move(position, end) && self.measure.of(end).is_some_and(|it| it < ceiling)
        };
        if let Some(end) = earlier.iter().rev().take(LONGEST_LOOP).find(is_return) {
            return Ok(Some((player, end.clone())));
        }
        let steps = game.edges_from(position.place).iter().map(|edge| {
            let is_lower = |end: &Valuation| self.measure.of(end).is_some_and(|it| it < ceiling);
            let target = if edge.has_choice() {
                self.measure.below(edge.to, &ceiling)
            } else {
                Formula::truth(true)
            };
            let step = |edge: &Edge| edge.step(&game.space, position, &target, budget);
            let end = match player == Player::Zero && game.is_by_chance() && edge.has_choice() {
                true => match step(&edge.likely_into(&target))? {
                    None if self.traps.contains(&lead) => step(edge)?,
                    likely => likely,
                },
                false => step(edge)?,
            };
            Ok(end.filter(is_lower))
        });
        let mut moves = steps.filter_map(Result::transpose).collect::<Result<Vec<_>, Limit>>()?;
        moves.sort_by_cached_key(|end| self.measure.of(end));
        let holds_out = player == Player::Zero && !game.is_by_chance();
        Ok(if holds_out { moves.pop() } else { moves.into_iter().next() }.map(|end| (player, end)))
    }

    /// The play from a position that it wins.
    pub fn defeat(
        &self,
        game: &Game,
        start: Valuation,
        budget: &Budget,
    ) -> Result<Defeat<Valuation>, Limit> {
        let allowance = BEST_PLAY_WORK.min(budget.work_left() / 2);
        if !game.is_by_chance()
            && let Some(Some(best)) = budget.within(allowance, |it| game.best_defeat(&start, it))?
        {
            return Ok(best);
        }
        let (mut movers, mut seen) = (Vec::new(), vec![start]);
        let ending = loop {
            let latest = &seen[movers.len()];
            if let Some(back_to) = seen[..movers.len()].iter().position(|it| it == latest) {
                break Ending::Loop { back_to };
            }
            let earlier = if self.traps.is_empty() { &[] } else { seen.as_slice() };
            match self.next_after(game, latest, earlier, budget)? {
                None => break game.ending_at(latest, budget)?,
                Some(_) if movers.len() == MOST_MOVES => break Ending::Unfinished,
                Some((player, end)) => {
                    movers.push(player);
                    seen.push(end);
                }
            }
        };
        let start = seen.remove(0);
        let moves = movers.into_iter().zip(seen).collect();
        Ok(Defeat { start, moves, ending, length: Length::Example })
    }
}
