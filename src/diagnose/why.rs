//! Everything that can be said of one word, or of one move.

use super::Page;
use crate::arena::{Arena, Direction, Expert, Listed};
use crate::automata::{Budget, Limit, Pair, Symbol, Word};
use crate::game::{Defeat, Player, Target};
use crate::syntax::GameFile;

/// A search for a route, or for the verdicts of a list of moves, is given up after this much work.
const OPTIONAL_WORK: u64 = 60_000_000;

/// Where a word stands in the game.
#[derive(Clone, Debug)]
pub struct Standing {
    pub word: Word,
    pub owners: Vec<Player>,
    pub initial: bool,
    pub bad: bool,
    /// `None` for a word that is no position.
    pub winner: Option<Player>,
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
    pub lines: Vec<usize>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum MoveCheck {
    /// By these lines.
    Allowed(Vec<usize>),
    LengthsDiffer,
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
    let winner = winner(expert, word, budget)?;
    let owners = arena.owners(word);
    let must_move = winner == Some(Player::Zero) && owners.contains(&Player::Zero);
    Ok(Standing {
        word: word.to_vec(),
        initial: arena.is_initial(word),
        bad: arena.is_bad(word),
        defeat: if winner == Some(Player::One) {
            expert.defeat(word, Target::Maximal, budget)?
        } else {
            None
        },
        has_moves: expert.moves(word, Direction::Forwards, 0..0, budget)?.total != Some(0),
        winning_move: if must_move { expert.winning_move(word, budget)? } else { None },
        owners,
        winner,
    })
}

pub fn explain(
    file: &GameFile,
    expert: &mut dyn Expert,
    word: &[Symbol],
    budget: &Budget,
) -> Result<Explanation, Limit> {
    Ok(Explanation {
        standing: standing(&file.arena, expert, word, budget)?,
        moves: moves(file, expert, word, false, 1, budget)?,
        route: expert.route_to(word, &budget.allow(OPTIONAL_WORK)),
    })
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
    let direction = if backwards { Direction::Backwards } else { Direction::Forwards };
    let start = Page::<Move>::start(page);
    let wanted = start..start.saturating_add(Page::<Move>::SIZE);
    let Listed { words, total } = expert.moves(word, direction, wanted, budget)?;
    let optional = budget.allow(OPTIONAL_WORK);
    let items = words.into_iter().map(|other| {
        Ok(Move {
            winner: winner(expert, &other, &optional).unwrap_or_default(),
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
    let moves = &file.game.moves;
    if from.len() != to.len() {
        return Ok(MoveCheck::LengthsDiffer);
    }
    if moves.relates(from, to) {
        return file.lines_allowing(from, to, budget).map(MoveCheck::Allowed);
    }
    let pairs = Pair::zip(from, to);
    let layers = moves.trace(&pairs, |pair| pair);
    let after = layers.len() - 1;
    let mut expected: Vec<Pair> =
        layers[after].iter().flat_map(|&state| moves.edges(state)).map(|&(pair, _)| pair).collect();
    // What could be written for the symbol at hand says most.
    expected.sort_unstable_by_key(|pair| (Some(&pair.read) != from.get(after), *pair));
    expected.dedup();
    Ok(MoveCheck::Stuck { after, expected, lines: file.lines_after(&pairs[..after], budget)? })
}

fn winner(
    expert: &mut dyn Expert,
    word: &[Symbol],
    budget: &Budget,
) -> Result<Option<Player>, Limit> {
    if !expert.is_position(word, budget)? {
        return Ok(None);
    }
    Ok(Some(if expert.wins(word, budget)? { Player::Zero } else { Player::One }))
}
