//! Cycles that a term leaves Player 0 caught in.

use rustc_hash::FxHashMap;

use super::debt::{Debt, Fault};
use crate::budget::{Budget, Limit};

/// Faults for one or two sets of words in which Player 1 can keep play for ever, once only the
/// `level` moves of the `debts` are left. Words are numbered below `words`.
pub fn faults(
    debts: &[Debt],
    level: &[Debt],
    words: usize,
    budget: &Budget,
) -> Result<Vec<Fault>, Limit> {
    budget.spend(16 * level.len() + words / 4)?;
    let lost = lost_words(level, words);
    let mut starts = level.iter().map(|debt| debt.word).filter(|word| lost.contains_key(word));
    let ends = [starts.next(), starts.next_back()].into_iter().flatten();
    let mut traps =
        ends.map(|start| small_trap(start, &lost, budget)).collect::<Result<Vec<_>, _>>()?;
    traps.dedup();
    Ok(traps.iter().map(|trap| escapes(debts, trap)).collect())
}

/// What would break a trap: a fall on a move in it, or a way out for Player 0.
fn escapes(debts: &[Debt], trap: &Trap) -> Fault {
    let mut fault = Fault::default();
    for debt in debts {
        match trap.get(&debt.word) {
            None => {}
            Some(Some(next)) => fault.falls.push((debt.word, *next)),
            Some(None) => {
                let (inside, out): (Vec<_>, Vec<_>) =
                    debt.all_moves().partition(|(_, next)| trap.contains_key(next));
                fault.falls.extend(inside);
                fault.holds.extend(out);
            }
        }
    }
    fault
}

/// Its words, each with the move that Player 1 makes there.
type Trap = FxHashMap<u32, Option<u32>>;

/// The words from which Player 0 cannot force play to a word without a debt.
fn lost_words(debts: &[Debt], words: usize) -> FxHashMap<u32, &Debt> {
    let mut missing = vec![0; words];
    let mut moves: Vec<(u32, u32)> = Vec::new();
    for debt in debts {
        missing[debt.word as usize] = if debt.on_each { debt.moves.len() } else { 1 };
        moves.extend(debt.moves.iter().map(|&next| (next, debt.word)));
    }
    moves.sort_unstable();
    let mut won: Vec<_> = moves.iter().map(|&(next, _)| next).collect();
    won.dedup();
    won.retain(|&word| missing[word as usize] == 0);
    while let Some(word) = won.pop() {
        let entering = &moves[moves.partition_point(|&(next, _)| next < word)..];
        for &(_, source) in entering.iter().take_while(|&&(next, _)| next == word) {
            let missing = &mut missing[source as usize];
            won.extend((*missing == 1).then_some(source));
            *missing = missing.saturating_sub(1);
        }
    }
    let lost = debts.iter().filter(|debt| missing[debt.word as usize] > 0);
    lost.map(|debt| (debt.word, debt)).collect()
}

/// Follows play from a lost word, and starts again from the last word found while that shrinks it.
fn small_trap(
    mut start: u32,
    lost: &FxHashMap<u32, &Debt>,
    budget: &Budget,
) -> Result<Trap, Limit> {
    let mut best: Option<Trap> = None;
    loop {
        let (mut trap, mut todo) = (Trap::from_iter([(start, None)]), vec![start]);
        while let Some(word) = todo.pop() {
            let Debt { on_each, moves, .. } = lost[&word];
            budget.spend(4 * moves.len())?;
            let staying = moves.iter().copied().filter(|next| lost.contains_key(next));
            let chosen = staying.min_by_key(|next| !trap.contains_key(next)).filter(|_| *on_each);
            trap.insert(word, chosen);
            for &next in moves.iter().filter(|&&next| chosen.is_none_or(|only| only == next)) {
                trap.entry(next).or_insert_with(|| {
                    todo.push(next);
                    None
                });
            }
            start = word;
        }
        match best {
            Some(best) if best.len() <= trap.len() => return Ok(best),
            _ => best = Some(trap),
        }
    }
}
