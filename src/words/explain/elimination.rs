//! From a small automaton to a regular expression, by eliminating its states one by one.

use std::collections::BTreeMap;

use super::dice::Dice;
use crate::automata::{Dfa, State};
use crate::budget::{Budget, Limit};
use crate::words::game::Game;
use crate::words::vocabulary::{Class, Regex, Speller, operand};

/// The length of the result depends much on the order of the states, so several are tried.
const ORDERS: usize = 12;
const MOST_STATES: usize = 200;
/// An expression of more classes than this is harder to read than the automaton.
const MOST_CLASSES: usize = 400;

/// An automaton whose edges are expressions.
type Edges = BTreeMap<(usize, usize), Regex>;

/// The shortest expression found for a set, or for all but its complement.
pub fn expression(set: &Dfa, speller: &Speller, budget: &Budget) -> Result<Option<String>, Limit> {
    let (mut texts, mut dice) = (Vec::new(), Dice::default());
    for order in (0..ORDERS).filter(|_| set.len() <= MOST_STATES) {
        let mut noise = || 8 + dice.below(1 + 2 * order);
        texts.extend(regex_of(set, &mut noise, budget)?.map(|regex| match regex {
            Regex::Either(cases) if !cases.is_empty() => {
                cases.iter().map(|case| speller.regex(case)).collect::<Vec<_>>().join("\n| ")
            }
            one => speller.regex(&one),
        }));
        let outside = regex_of(&set.complement(), &mut noise, budget)?;
        texts.extend(outside.map(|regex| format!("~{}", operand(&speller.regex(&regex)))));
    }
    Ok(texts.into_iter().min_by_key(String::len))
}

/// A winning set without the edges that it can do without. A smallest automaton has many, since
/// it may do as it likes with words that are no positions.
pub fn thinned(game: &Game, set: &Dfa, budget: &Budget) -> Result<Dfa, Limit> {
    let (symbols, sink) = (set.symbols(), State::new(set.len()));
    let mut targets: Vec<State> = set.states().flat_map(|state| set.row(state)).copied().collect();
    targets.extend(vec![sink; symbols]);
    let accepting: Vec<_> =
        set.states().map(|state| set.is_accepting(state)).chain([false]).collect();
    for edge in (0..set.len() * symbols).rev() {
        if !set.is_sink(targets[edge]) {
            let kept = std::mem::replace(&mut targets[edge], sink);
            let thinner = Dfa::new(symbols, targets.clone(), accepting.clone());
            if game.first_violation(&thinner, budget)?.is_some() {
                targets[edge] = kept;
            }
        }
    }
    Dfa::new(symbols, targets, accepting).minimized(budget)
}

fn regex_of(
    set: &Dfa,
    noise: &mut impl FnMut() -> usize,
    budget: &Budget,
) -> Result<Option<Regex>, Limit> {
    let automaton = set.to_nfa();
    let (start, end) = (automaton.len(), automaton.len() + 1);
    let mut edges = Edges::from([((start, 0), Regex::EMPTY_WORD)]);
    for state in automaton.states() {
        let mut classes: BTreeMap<State, Vec<_>> = BTreeMap::new();
        for &(symbol, target) in automaton.edges(state) {
            classes.entry(target).or_default().push(symbol);
        }
        budget.spend((1 + classes.len()) * set.symbols())?;
        edges.extend(classes.into_iter().map(|(target, members)| {
            ((state.index(), target.index()), Class::listing(set.symbols(), members).once())
        }));
        edges.extend(
            automaton.is_accepting(state).then_some(((state.index(), end), Regex::EMPTY_WORD)),
        );
    }
    let mut left: Vec<usize> = (0..automaton.len()).collect();
    while let Some(next) =
        (0..left.len()).min_by_key(|&at| (1 + growth(&edges, left[at])) * noise())
    {
        let size: usize = edges.values().map(Regex::size).sum();
        budget.spend(left.len() * edges.len() + 30 * size)?;
        if size + growth(&edges, left[next]) > 2 * MOST_CLASSES {
            return Ok(None);
        }
        eliminate(&mut edges, left.remove(next));
    }
    let regex = edges.remove(&(start, end)).unwrap_or(Regex::NOTHING);
    Ok((regex.size() <= MOST_CLASSES).then_some(regex))
}

/// How many more classes the edges hold once a state is gone (Delgado and Morais's weight).
fn growth(edges: &Edges, state: usize) -> usize {
    let side = |is_into: bool| {
        let own = edges
            .iter()
            .filter(|&(&(from, to), _)| from != to && state == if is_into { to } else { from });
        own.fold((0_usize, 0), |(count, size), (_, regex)| (count + 1, size + regex.size()))
    };
    let ((ins, in_size), (outs, out_size)) = (side(true), side(false));
    let looping = edges.get(&(state, state)).map_or(0, Regex::size);
    in_size * outs.saturating_sub(1)
        + out_size * ins.saturating_sub(1)
        + looping * (ins * outs).saturating_sub(1)
}

fn eliminate(edges: &mut Edges, state: usize) {
    let looping = edges.remove(&(state, state)).map_or(Regex::EMPTY_WORD, Regex::star);
    let ins: Vec<_> = edges.extract_if(.., |&(_, to), _| to == state).collect();
    let outs: Vec<_> = edges.extract_if(.., |&(from, _), _| from == state).collect();
    for ((from, _), into) in &ins {
        for ((_, to), onwards) in &outs {
            let through = Regex::sequence([into.clone(), looping.clone(), onwards.clone()]);
            let direct = edges.remove(&(*from, *to)).unwrap_or(Regex::NOTHING);
            edges.insert((*from, *to), direct.or(through));
        }
    }
}
