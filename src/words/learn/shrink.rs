//! Making a winning set smaller: first by merging states, then by SAT.

use std::sync::Arc;

use super::portfolio::solve;
use super::sample::Sample;
use super::sat::Search;
use crate::automata::{Dfa, State, Symbol, Word};
use crate::budget::{Budget, Limit};
use crate::game::{Target, Verdict};
use crate::learning::{Counterexample, Method, Strategy};
use crate::sorting::SharedSort;
use crate::words::game::Game;

const OTHER_START_WORK: u64 = 20_000_000;

#[derive(Clone, Debug)]
pub struct Shrunk {
    pub set: Dfa,
    /// No winning set has fewer states than this.
    pub lower_bound: usize,
}

/// Checks candidates, and keeps each violation to dismiss later ones without a search.
struct Checker<'a> {
    game: &'a Game,
    violations: Vec<Counterexample<Word>>,
    sample: Sample,
}

/// The smallest winning set found within the budget, starting from `winning`.
pub fn shrink(game: &Arc<Game>, winning: &Dfa, budget: &Budget) -> Shrunk {
    let mut best = winning.clone();
    let (mut search, mut lower_bound) = (Search::default(), None);
    // A limit only ends the search; `best` is winning at all times.
    let _ = merge_from_each_start(game, &mut best, budget).and_then(|()| {
        let mut checker = Checker::new(game);
        while let Some(candidate) =
            search.smaller_than(best.len(), &checker.sample, best.symbols(), budget)?
        {
            if checker.is_winning(&candidate, budget)? {
                best = candidate.minimized(budget)?;
            }
            // From here on the search may pass over a winning set.
            if checker.sample.is_cut_short() {
                lower_bound.get_or_insert(search.lower_bound());
            }
        }
        Ok(())
    });
    Shrunk { lower_bound: lower_bound.unwrap_or(search.lower_bound()).min(best.len()), set: best }
}

/// Where merging gets stuck depends on where it starts, so it also starts from each target's set.
fn merge_from_each_start(game: &Arc<Game>, best: &mut Dfa, budget: &Budget) -> Result<(), Limit> {
    let mut starts = vec![best.clone()];
    for target in Target::ALL {
        let strategy = Strategy::single(Method::Tree, target);
        if let Verdict::Won(proof) = solve(game, strategy, &budget.allow(OTHER_START_WORK)).verdict
            && !starts.contains(&proof.set)
        {
            starts.push(proof.into_inner().set);
        }
    }
    starts.shared_sort_by_key(Dfa::len);
    for mut set in starts {
        let merged = merge_states(game, &mut set, budget);
        if set.len() < best.len() {
            *best = set;
        }
        merged?;
    }
    Ok(())
}

fn merge_states(game: &Game, best: &mut Dfa, budget: &Budget) -> Result<(), Limit> {
    let mut checker = Checker::new(game);
    'again: loop {
        for dropped in best.states().rev() {
            for kept in best.states().filter(|&kept| kept != dropped) {
                for candidate in
                    [redirected(best, dropped, kept, budget)?, united(best, dropped, kept, budget)?]
                {
                    if candidate.len() < best.len() && checker.is_winning(&candidate, budget)? {
                        *best = candidate.minimized(budget)?;
                        continue 'again;
                    }
                }
            }
        }
        return Ok(());
    }
}

/// With `kept` in place of `dropped`.
fn redirected(set: &Dfa, dropped: State, kept: State, budget: &Budget) -> Result<Dfa, Limit> {
    let stand_in = |state: State| if state == dropped { kept } else { state };
    let step = |&state: &State, symbol| stand_in(set.step(state, symbol));
    Dfa::explore(
        set.symbols(),
        stand_in(State::START),
        step,
        |&state| set.is_accepting(state),
        budget,
    )
}

/// With both states merged, and their successors too as far as determinism needs. An edge to the
/// sink counts as missing, so the language only grows.
fn united(set: &Dfa, dropped: State, kept: State, budget: &Budget) -> Result<Dfa, Limit> {
    let sink = set.states().find(|&state| set.is_sink(state));
    let mut rows: Vec<Vec<State>> = set.states().map(|state| set.row(state).to_vec()).collect();
    let mut accepting: Vec<bool> = set.states().map(|state| set.is_accepting(state)).collect();
    let mut leader: Vec<State> = set.states().collect();
    let find = |leader: &[State], mut state: State| {
        while leader[state.index()] != state {
            state = leader[state.index()];
        }
        state
    };
    let mut todo = vec![(kept, dropped)];
    while let Some((a, b)) = todo.pop() {
        let (a, b) = (find(&leader, a), find(&leader, b));
        if a == b {
            continue;
        }
        leader[b.index()] = a;
        accepting[a.index()] |= accepting[b.index()];
        for (own, other) in std::mem::take(&mut rows[b.index()]).into_iter().enumerate() {
            let own = &mut rows[a.index()][own];
            if Some(*own) == sink {
                *own = other;
            } else if Some(other) != sink {
                todo.push((*own, other));
            }
        }
    }
    let step = |state: &State, symbol: Symbol| find(&leader, rows[state.index()][symbol.index()]);
    Dfa::explore(
        set.symbols(),
        find(&leader, State::START),
        step,
        |state| accepting[state.index()],
        budget,
    )
}

impl<'a> Checker<'a> {
    fn new(game: &'a Game) -> Self {
        Checker { game, violations: Vec::new(), sample: Sample::default() }
    }

    fn is_winning(&mut self, candidate: &Dfa, budget: &Budget) -> Result<bool, Limit> {
        if !self.sample.fits(candidate) {
            return Ok(false);
        }
        let Some(violation) = self.game.first_violation(candidate, budget)? else {
            return Ok(true);
        };
        self.violations.push(Counterexample::broken(violation));
        self.sample.catch_up(self.game, &self.violations, budget)?;
        Ok(false)
    }
}
