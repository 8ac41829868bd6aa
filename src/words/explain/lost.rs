//! Which initial words of a lost game are lost.
//!
//! That the other initial words are won is proved by solving the game from them. That these are
//! lost is proved if Player 1 wins them all within some number of moves; otherwise the set is
//! learned from the finite games, and is known to be right only up to a length.

use std::sync::Arc;

use super::pace::{Effort, is_callers};
use super::winning::short_set;
use crate::automata::{Dfa, Nfa, Slicer, Symbol, Word};
use crate::budget::{Budget, Limit};
use crate::game::{Checked, Target, Verdict};
use crate::learning::{Counterexample, Method, Strategy};
use crate::words::game::Game;
use crate::words::game::Proof;
use crate::words::learn::{Learner, Oracle, Pause, Purpose, Step, solve};
use crate::words::solve::Finite;

/// A hypothesis is held against the finite games up to this many symbols past its states.
const MARGIN: usize = 16;
/// For the iteration; learning gets four times as much.
const WORK: u64 = 50_000_000;
const WORK_AT_A_GLANCE: u64 = 500_000;

#[derive(Clone, Debug)]
pub struct Losses {
    pub set: Dfa,
    /// A short expression for the set.
    pub text: Option<String>,
    /// The set is exact for words of at most this length. `None` if it is for all.
    pub checked_up_to: Option<usize>,
}

struct Losing<'a> {
    solver: Finite,
    budget: &'a Budget,
}

/// `None` if the effort does not suffice.
pub fn losses(game: &Arc<Game>, effort: Effort, budget: &Budget) -> Result<Option<Losses>, Limit> {
    let work = if effort == Effort::Glance { WORK_AT_A_GLANCE } else { WORK };
    let attempt = |found: Result<_, Limit>| {
        found.map(Some).or_else(|it| if is_callers(it) { Err(it) } else { Ok(None) })
    };
    let found = match attempt(by_iteration(game, &budget.allow(work)))? {
        None if !game.is_growing() => attempt(by_learning(game, &budget.allow(4 * work)))?,
        exact => exact,
    };
    let Some((set, checked_up_to)) = found else { return Ok(None) };
    // In a game without moves, the one winning set is the one between Initial and Bad.
    let between = Arc::new(Game {
        initial: set.to_nfa(),
        bad: set.complement().to_nfa(),
        player0: Nfa::nothing(),
        player1: Nfa::nothing(),
        moves: Nfa::nothing(),
        ..Game::clone(game)
    });
    let is_all = Dfa::minimal(&game.initial, game.alphabet.len(), budget)? == set;
    if is_all && game.alphabet.get("Initial").is_none() {
        return Ok(Some(Losses { set, text: Some("Initial".to_owned()), checked_up_to }));
    }
    let text = short_set(&between, &set, effort, budget)?.and_then(|short| short.text);
    Ok(Some(Losses { set, text, checked_up_to }))
}

fn by_iteration(game: &Game, budget: &Budget) -> Result<(Dfa, Option<usize>), Limit> {
    let symbols = game.alphabet.len();
    let initial = Dfa::minimal(&game.initial, symbols, budget)?;
    let mut alive = game.safe_words(budget)?;
    let mut lost = Dfa::constant(symbols, false);
    loop {
        let more = initial.combined(&alive, |initial, alive| initial && !alive, budget)?;
        if std::mem::replace(&mut lost, more) != lost
            && matches!(verdict_without(game, &lost, budget)?, Verdict::Won(_))
        {
            return Ok((lost, None));
        }
        alive = game.survivors(&alive, budget)?;
    }
}

fn by_learning(game: &Arc<Game>, budget: &Budget) -> Result<(Dfa, Option<usize>), Limit> {
    let mut oracle = Losing { solver: Finite::new(Arc::clone(game)), budget };
    let (mut learner, mut examples) = (Learner::new(Method::Tree, game.alphabet.len()), Vec::new());
    loop {
        let hypothesis = match learner.advance(game, &examples, &mut oracle, budget) {
            Ok(Step::Propose(hypothesis)) => hypothesis.minimized(budget)?,
            Ok(Step::Change(change, _)) => {
                learner.apply(&change);
                continue;
            }
            Err(Pause::Limit(limit)) => return Err(limit),
            Err(Pause::Ask(..) | Pause::Stuck) => {
                unreachable!("every query is answered, and truly")
            }
        };
        let word = match oracle.first_difference(&hypothesis)? {
            (_, Some(word)) => word,
            (length, None) => match verdict_without(game, &hypothesis, budget)? {
                Verdict::Lost(defeat) => defeat.start,
                _ => return Ok((hypothesis, Some(length))),
            },
        };
        examples.push(Counterexample::at(word.clone(), !hypothesis.accepts(&word)));
    }
}

/// Whether the initial words outside a set are won or lost.
fn verdict_without(game: &Game, lost: &Dfa, budget: &Budget) -> Result<Verdict<Proof>, Limit> {
    let initial = game.initial.without(&lost.to_nfa(), budget)?.reduced(budget)?;
    let rest = Arc::new(Game { initial, ..game.clone() });
    if rest.initial.is_empty() {
        let nothing = Dfa::constant(game.alphabet.len(), false).into();
        return Checked::confirm(nothing, &*rest, &budget.allow(u64::MAX)).map(Verdict::Won);
    }
    for target in [Target::Reachable, Target::Maximal] {
        let own = budget.allow(budget.work_left() / 3);
        let verdict = solve(&rest, Strategy::single(Method::Tree, target), &own).verdict;
        budget.spend(own.work() as usize)?;
        if !matches!(verdict, Verdict::Unknown(_)) {
            return Ok(verdict);
        }
    }
    Err(Limit::Work)
}

impl Losing<'_> {
    /// The first word that a hypothesis has wrong, or else the length that it is right up to.
    fn first_difference(&mut self, hypothesis: &Dfa) -> Result<(usize, Option<Word>), Limit> {
        let (budget, mut slicer) = (self.budget, Slicer::new(hypothesis.to_nfa()));
        // A length costs more than all before it, so a small part of the budget must do.
        let (enough, mut has_lost) = (budget.work() + budget.work_left() / 16, false);
        for length in 0.. {
            let initial = self.solver.arena(length, budget)?.initial;
            let winning = self.solver.winning(length, Target::Reachable, budget)?;
            let sets = self.solver.sets();
            let lost = sets.difference(initial, winning, budget)?;
            let claimed = slicer.of_length(length, sets, budget)?;
            let wrong =
                [sets.difference(lost, claimed, budget)?, sets.difference(claimed, lost, budget)?];
            let word = wrong.into_iter().find_map(|set| sets.first(set));
            has_lost |= !lost.is_empty();
            let is_far = length >= hypothesis.len() + MARGIN || budget.work() > enough;
            if word.is_some() || (has_lost && is_far) {
                return Ok((length, word));
            }
        }
        unreachable!("the budget ends the loop")
    }
}

impl Oracle for Losing<'_> {
    fn member(&mut self, word: &[Symbol], _: Purpose) -> Result<bool, Pause> {
        let is_initial = self.solver.game().initial.accepts(word);
        Ok(is_initial && !self.solver.wins(word, Target::Reachable, self.budget)?)
    }
}
