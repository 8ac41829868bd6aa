//! Everything that can be said of one position, or of one move.

use std::sync::Arc;

use super::closest::{NearMiss, closest_rule};
use super::listing::Page;
use super::shortcut::{ALLOWANCES, shortcut};
use crate::arena::{Arena, Direction, Expert, Listed, Position, Proof};
use crate::budget::{Budget, Limit};
use crate::file::{GameFile, Stuck};
use crate::game::{Defeat, Ending, Length, Player, Target};

/// A search for a route, or for the verdicts of a list of moves, is given up after this much work.
const OPTIONAL_WORK: u64 = 60_000_000;

/// Where a position stands in the game.
#[derive(Clone, Debug)]
pub struct Standing {
    pub position: Position,
    pub owners: Vec<Player>,
    pub initial: bool,
    pub bad: bool,
    /// The moves that Player 0 needs to get to the goal, if there is one and it wins.
    pub distance: Option<usize>,
    /// `None` for a word that is no position.
    pub winner: Option<Player>,
    /// Whether Player 0 only wins as far as was looked ahead.
    pub is_guess: bool,
    pub defeat: Option<Defeat<Position>>,
    pub has_moves: bool,
    /// Player 0's move, if it has to make one and wins.
    pub winning_move: Option<Position>,
}

#[derive(Clone, Debug)]
pub struct Explanation {
    pub standing: Standing,
    pub moves: Page<Move>,
    /// From an initial position, if play gets there at all.
    pub route: Result<Option<Vec<Position>>, Limit>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Move {
    /// The move's other end.
    pub position: Position,
    /// Who wins there, if it is a position and that could be computed.
    pub winner: Option<Player>,
    pub is_guess: bool,
    pub lines: Vec<usize>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum MoveCheck {
    /// By these lines.
    Allowed(Vec<usize>),
    /// No rule comes close, and moves are not read symbol by symbol.
    Elsewhere,
    LengthsDiffer,
    /// In a game with rules.
    Missed(NearMiss),
    Stuck(Stuck),
}

pub fn standing(
    arena: &Arena,
    expert: &mut dyn Expert,
    position: &Position,
    budget: &Budget,
) -> Result<Standing, Limit> {
    standing_by(None, arena, expert, position, budget)
}

fn standing_by(
    proof: Option<&Arc<Proof>>,
    arena: &Arena,
    expert: &mut dyn Expert,
    position: &Position,
    budget: &Budget,
) -> Result<Standing, Limit> {
    let (winner, is_guess) = winner(proof, arena, expert, position, budget)?;
    let owners = arena.owners(position);
    let must_move = winner == Some(Player::Zero) && owners.contains(&Player::Zero);
    Ok(Standing {
        position: position.clone(),
        initial: arena.is_initial(position),
        bad: arena.is_bad(position),
        distance: match (winner, proof) {
            (Some(Player::Zero), None) => expert.distance(position, budget)?,
            _ => arena.is_goal(position).then_some(0),
        },
        defeat: if winner == Some(Player::One) && proof.is_some() && arena.is_bad(position) {
            Some(Defeat {
                start: position.clone(),
                moves: Vec::new(),
                ending: Ending::Bad,
                length: Length::Exact,
            })
        } else if winner == Some(Player::One) {
            expert.defeat(position, Target::Maximal, budget)?
        } else {
            None
        },
        has_moves: expert.moves(position, Direction::Forwards, 0..0, budget)?.total != Some(0),
        winning_move: match proof.filter(|proof| proof.set.contains(position)) {
            _ if !must_move => None,
            Some(proof) => expert.move_by(proof, position, budget)?,
            None => expert.winning_move(position, budget)?,
        },
        owners,
        winner,
        is_guess,
    })
}

/// `known` is a proof that has been checked, if there is one at hand.
pub fn explain(
    file: &GameFile,
    expert: &mut dyn Expert,
    position: &Position,
    known: Option<&Arc<Proof>>,
    budget: &Budget,
) -> Result<Explanation, Limit> {
    let proof = shortcut(&file.arena, expert, position, known, budget);
    let standing = standing_by(proof.as_ref(), &file.arena, expert, position, budget)?;
    let route = match standing.initial {
        true => Ok(Some(vec![position.clone()])),
        false => expert.route_to(position, &budget.allow(OPTIONAL_WORK)),
    };
    let moves = moves_by(proof.as_ref(), file, expert, position, false, 1, budget)?;
    Ok(Explanation { standing, moves, route })
}

/// A page of the moves from a position, or of those to it.
pub fn moves(
    file: &GameFile,
    expert: &mut dyn Expert,
    position: &Position,
    backwards: bool,
    page: usize,
    budget: &Budget,
) -> Result<Page<Move>, Limit> {
    let proof = shortcut(&file.arena, expert, position, None, budget);
    moves_by(proof.as_ref(), file, expert, position, backwards, page, budget)
}

fn moves_by(
    proof: Option<&Arc<Proof>>,
    file: &GameFile,
    expert: &mut dyn Expert,
    position: &Position,
    backwards: bool,
    page: usize,
    budget: &Budget,
) -> Result<Page<Move>, Limit> {
    let direction = if backwards { Direction::Backwards } else { Direction::Forwards };
    let start = Page::<Move>::start(page);
    let wanted = start..start.saturating_add(Page::<Move>::SIZE);
    let Listed { positions, total } = expert.moves(position, direction, wanted, budget)?;
    // A proof is there because the expert has been slow on such positions.
    let optional = budget.allow(if proof.is_some() { ALLOWANCES[0] } else { OPTIONAL_WORK });
    let items = positions.into_iter().map(|other| {
        let (winner, is_guess) = match winner(proof, &file.arena, expert, &other, &optional) {
            Err(limit @ (Limit::Time(_) | Limit::Interrupted)) => return Err(limit),
            winner => winner.unwrap_or_default(),
        };
        Ok(Move {
            winner,
            is_guess,
            lines: if backwards {
                file.dialect().lines_allowing(&other, position, budget)?
            } else {
                file.dialect().lines_allowing(position, &other, budget)?
            },
            position: other,
        })
    });
    Ok(Page { items: items.collect::<Result<_, Limit>>()?, skipped: start as u64, total })
}

pub fn check_move(
    file: &GameFile,
    from: &Position,
    to: &Position,
    budget: &Budget,
) -> Result<MoveCheck, Limit> {
    if file.arena.is_move(from, to) {
        return file.dialect().lines_allowing(from, to, budget).map(MoveCheck::Allowed);
    }
    if from.length() != to.length() && file.arena.keeps_length() {
        return Ok(MoveCheck::LengthsDiffer);
    }
    if let Some(miss) = closest_rule(file, from, to, budget)? {
        return Ok(MoveCheck::Missed(miss));
    }
    Ok(file.dialect().stuck(from, to, budget)?.map_or(MoveCheck::Elsewhere, MoveCheck::Stuck))
}

/// Who wins, if it is a position, and whether that is a guess.
fn winner(
    proof: Option<&Arc<Proof>>,
    arena: &Arena,
    expert: &mut dyn Expert,
    position: &Position,
    budget: &Budget,
) -> Result<(Option<Player>, bool), Limit> {
    if arena.owners(position).is_empty() && !expert.is_position(position, budget)? {
        return Ok((None, false));
    }
    let is_proved = proof.is_some_and(|proof| proof.set.contains(position));
    let wins = is_proved || !arena.is_bad(position) && expert.wins(position, budget)?;
    let is_guess = wins && !is_proved && expert.is_guess(position, Target::Maximal, budget)?;
    Ok((Some(if wins { Player::Zero } else { Player::One }), is_guess))
}
