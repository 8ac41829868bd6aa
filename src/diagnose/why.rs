//! Everything that can be said of one word, or of one move.

use std::sync::Arc;

use super::closest::{NearMiss, closest_rule};
use super::listing::Page;
use super::shortcut::{ALLOWANCES, shortcut};
use crate::arena::{Arena, Direction, Expert, Listed, Proof};
use crate::automata::{Pair, Symbol, Word};
use crate::budget::{Budget, Limit};
use crate::file::GameFile;
use crate::game::{Defeat, Ending, Length, Player, Target};

/// A search for a route, or for the verdicts of a list of moves, is given up after this much work.
const OPTIONAL_WORK: u64 = 60_000_000;

/// Where a word stands in the game.
#[derive(Clone, Debug)]
pub struct Standing {
    pub word: Word,
    pub owners: Vec<Player>,
    pub initial: bool,
    pub bad: bool,
    /// The moves that Player 0 needs to get to the goal, if there is one and it wins.
    pub distance: Option<usize>,
    /// `None` for a word that is no position.
    pub winner: Option<Player>,
    /// Whether Player 0 only wins as far as was looked ahead.
    pub is_guess: bool,
    pub defeat: Option<Defeat>,
    pub has_moves: bool,
    /// Player 0's move, if it has to make one and wins.
    pub winning_move: Option<Word>,
}

#[derive(Clone, Debug)]
pub struct Explanation {
    pub standing: Standing,
    pub moves: Page<Move>,
    /// From an initial word, if play gets there at all.
    pub route: Result<Option<Vec<Word>>, Limit>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Move {
    /// The move's other end.
    pub word: Word,
    /// Who wins there, if it is a position and that could be computed.
    pub winner: Option<Player>,
    pub is_guess: bool,
    pub lines: Vec<usize>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum MoveCheck {
    /// By these lines.
    Allowed(Vec<usize>),
    /// Over numbers, where no rule comes close.
    Elsewhere,
    LengthsDiffer,
    /// In a game with rules.
    Missed(NearMiss),
    /// No run gets past this many pairs, or none accepts after them all.
    Stuck {
        after: usize,
        expected: Vec<Pair>,
        lines: Vec<usize>,
    },
}

pub fn standing(
    arena: &Arena,
    expert: &mut dyn Expert,
    word: &[Symbol],
    budget: &Budget,
) -> Result<Standing, Limit> {
    standing_by(None, arena, expert, word, budget)
}

fn standing_by(
    proof: Option<&Arc<Proof>>,
    arena: &Arena,
    expert: &mut dyn Expert,
    word: &[Symbol],
    budget: &Budget,
) -> Result<Standing, Limit> {
    let (winner, is_guess) = winner(proof, arena, expert, word, budget)?;
    let owners = arena.owners(word);
    let must_move = winner == Some(Player::Zero) && owners.contains(&Player::Zero);
    Ok(Standing {
        word: word.to_vec(),
        initial: arena.is_initial(word),
        bad: arena.is_bad(word),
        distance: match (winner, proof) {
            (Some(Player::Zero), None) => expert.distance(word, budget)?,
            _ => arena.is_goal(word).then_some(0),
        },
        defeat: if winner == Some(Player::One) && proof.is_some() && arena.is_bad(word) {
            Some(Defeat {
                start: word.to_vec(),
                moves: Vec::new(),
                ending: Ending::Bad,
                length: Length::Exact,
            })
        } else if winner == Some(Player::One) {
            expert.defeat(word, Target::Maximal, budget)?
        } else {
            None
        },
        has_moves: expert.moves(word, Direction::Forwards, 0..0, budget)?.total != Some(0),
        winning_move: match proof.filter(|proof| proof.set.contains(word)) {
            _ if !must_move => None,
            Some(proof) => expert.move_by(proof, word, budget)?,
            None => expert.winning_move(word, budget)?,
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
    word: &[Symbol],
    known: Option<&Arc<Proof>>,
    budget: &Budget,
) -> Result<Explanation, Limit> {
    let proof = shortcut(&file.arena, expert, word, known, budget);
    let standing = standing_by(proof.as_ref(), &file.arena, expert, word, budget)?;
    let route = match standing.initial {
        true => Ok(Some(vec![word.to_vec()])),
        false => expert.route_to(word, &budget.allow(OPTIONAL_WORK)),
    };
    let moves = moves_by(proof.as_ref(), file, expert, word, false, 1, budget)?;
    Ok(Explanation { standing, moves, route })
}

/// A page of the moves from a word, or of those to it.
pub fn moves(
    file: &GameFile,
    expert: &mut dyn Expert,
    word: &[Symbol],
    backwards: bool,
    page: usize,
    budget: &Budget,
) -> Result<Page<Move>, Limit> {
    let proof = shortcut(&file.arena, expert, word, None, budget);
    moves_by(proof.as_ref(), file, expert, word, backwards, page, budget)
}

fn moves_by(
    proof: Option<&Arc<Proof>>,
    file: &GameFile,
    expert: &mut dyn Expert,
    word: &[Symbol],
    backwards: bool,
    page: usize,
    budget: &Budget,
) -> Result<Page<Move>, Limit> {
    let direction = if backwards { Direction::Backwards } else { Direction::Forwards };
    let start = Page::<Move>::start(page);
    let wanted = start..start.saturating_add(Page::<Move>::SIZE);
    let Listed { words, total } = expert.moves(word, direction, wanted, budget)?;
    // A proof is there because the expert has been slow on such words.
    let optional = budget.allow(if proof.is_some() { ALLOWANCES[0] } else { OPTIONAL_WORK });
    let items = words.into_iter().map(|other| {
        let (winner, is_guess) = match winner(proof, &file.arena, expert, &other, &optional) {
            Err(limit @ (Limit::Time(_) | Limit::Interrupted)) => return Err(limit),
            winner => winner.unwrap_or_default(),
        };
        Ok(Move {
            winner,
            is_guess,
            lines: if backwards {
                file.lines_allowing(&other, word, budget)?
            } else {
                file.lines_allowing(word, &other, budget)?
            },
            word: other,
        })
    });
    Ok(Page { items: items.collect::<Result<_, Limit>>()?, skipped: start as u64, total })
}

pub fn check_move(
    file: &GameFile,
    from: &[Symbol],
    to: &[Symbol],
    budget: &Budget,
) -> Result<MoveCheck, Limit> {
    if file.arena.is_move(from, to) {
        return file.lines_allowing(from, to, budget).map(MoveCheck::Allowed);
    }
    if from.len() != to.len() && file.words().is_some_and(|file| !file.game.is_growing()) {
        return Ok(MoveCheck::LengthsDiffer);
    }
    if let Some(miss) = closest_rule(file, from, to, budget)? {
        return Ok(MoveCheck::Missed(miss));
    }
    let Some(moves) = file.words().map(|file| &file.game.moves) else {
        return Ok(MoveCheck::Elsewhere);
    };
    let pairs = Pair::zip(from, to);
    let layers = moves.trace(&pairs, |pair| pair);
    let after = layers.len() - 1;
    let mut expected: Vec<Pair> =
        layers[after].iter().flat_map(|&state| moves.edges(state)).map(|&(pair, _)| pair).collect();
    // What could be written for the symbol at hand says most.
    expected.sort_unstable_by_key(|pair| {
        (Some(pair.read) != pairs.get(after).map(|pair| pair.read), *pair)
    });
    expected.dedup();
    Ok(MoveCheck::Stuck { after, expected, lines: file.lines_after(&pairs[..after], budget)? })
}

/// Who wins, if it is a position, and whether that is a guess.
fn winner(
    proof: Option<&Arc<Proof>>,
    arena: &Arena,
    expert: &mut dyn Expert,
    word: &[Symbol],
    budget: &Budget,
) -> Result<(Option<Player>, bool), Limit> {
    if arena.owners(word).is_empty() && !expert.is_position(word, budget)? {
        return Ok((None, false));
    }
    let is_proved = proof.is_some_and(|proof| proof.set.contains(word));
    let wins = is_proved || !arena.is_bad(word) && expert.wins(word, budget)?;
    let is_guess = wins && !is_proved && expert.is_guess(word, Target::Maximal, budget)?;
    Ok((Some(if wins { Player::Zero } else { Player::One }), is_guess))
}
