//! The part of a hypothesis that is about the game. A learner also sends every other word
//! somewhere, and those edges mean nothing.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::automata::{Dfa, Nfa, State, Symbol, reaching};
use crate::budget::{Budget, Limit};
use crate::game::Player;
use crate::words::Game;

/// Beyond this, the whole hypothesis is shown.
const MOST_WORK: u64 = 2_000_000;

/// Edges, by their source and symbol.
pub type Trodden = FxHashSet<(State, Symbol)>;

/// The edges that some position takes, or a bad word that is accepted, or the word `also`.
pub fn trodden(game: &Game, set: &Dfa, also: &[Symbol]) -> Result<Trodden, Limit> {
    let (budget, mut edges) = (Budget::default().allow(MOST_WORK), Trodden::default());
    budget.spend(game.moves.edge_count())?;
    let [zero, one] = [Player::Zero, Player::One].map(|player| game.words_of(player));
    for positions in [zero, one, &game.initial, &game.moves.range()] {
        edges.extend(taken(set, positions, |_| true, &budget)?);
    }
    edges.extend(taken(set, &game.bad, |end| set.is_accepting(end), &budget)?);
    let mut state = State::START;
    for &symbol in also {
        edges.insert((state, symbol));
        state = set.step(state, symbol);
    }
    Ok(edges)
}

/// The edges under those words of a language that end in a wanted state.
fn taken(
    set: &Dfa,
    words: &Nfa,
    is_wanted: impl Fn(State) -> bool,
    budget: &Budget,
) -> Result<Vec<(State, Symbol)>, Limit> {
    let mut pairs = vec![(State::START, State::START)];
    let mut numbers = FxHashMap::from_iter([(pairs[0], 0)]);
    let (mut steps, mut predecessors, mut at) = (Vec::new(), vec![Vec::new()], 0);
    while let Some(&(own, other)) = pairs.get(at) {
        budget.spend(1 + words.edges(other).len())?;
        for &(symbol, target) in words.edges(other) {
            let pair = (set.step(own, symbol), target);
            let next = *numbers.entry(pair).or_insert_with(|| {
                pairs.push(pair);
                predecessors.push(Vec::new());
                pairs.len() - 1
            });
            predecessors[next].push(State::new(at));
            steps.push((own, symbol, next));
        }
        at += 1;
    }
    let ends = pairs.iter().map(|&(own, other)| words.is_accepting(other) && is_wanted(own));
    let is_live = reaching(ends.collect(), &predecessors);
    Ok(steps.into_iter().filter(|step| is_live[step.2]).map(|step| (step.0, step.1)).collect())
}
