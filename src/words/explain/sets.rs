//! The judge of cases that are to be a winning set.
//!
//! The checker has the last word. But it names one word, and always the smallest, so a candidate
//! is first held against the finite games of the lengths where others have failed. They give
//! several wrong words at random, and say which are lost.

use std::collections::hash_map::Entry;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::dice::Dice;
use super::problem::Clause;
use crate::automata::{Diagrams, Image, SliceSet, Slicer, Symbol, Word, WordSet};
use crate::budget::{Budget, Limit};
use crate::game::{Condition, Target, Violation};
use crate::words::game::Game;
use crate::words::solve::{Arena, Finite, Solver};
use crate::words::vocabulary::{Cases, Join, Vocabulary};

/// So many words are drawn for each condition that a candidate breaks.
const DRAWS: usize = 5;
/// Of more good moves than this, Player 0 is offered only the first.
pub const MOST_CHOICES: usize = 256;
const MOST_GROWING_CHOICES: usize = 24;

pub struct Sets {
    pub vocabulary: Vocabulary,
    pub clauses: Clauses,
    game: Arc<Game>,
    witness: Witness,
}

#[derive(Default)]
pub struct Clauses {
    pub words: SliceSet<Symbol>,
    /// Each with whether every winning set meets it, or only the generous ones.
    pub list: Vec<(Clause, bool)>,
}

/// Where wrong words come from.
enum Witness {
    Finite(Box<Slices>),
    /// Growing words have no finite games, so there are just the checker's.
    Checker(Solver),
}

struct Slices {
    solver: Finite,
    backward: Image,
    slicers: FxHashMap<usize, Slicer>,
    lengths: Vec<usize>,
    dice: Dice,
}

/// A candidate, and the clauses to add to.
struct Trial<'a> {
    cases: &'a Cases,
    is_generous: bool,
    vocabulary: &'a Vocabulary,
    clauses: &'a mut Clauses,
    budget: &'a Budget,
}

impl Sets {
    pub fn new(game: &Arc<Game>) -> Sets {
        let witness = match Solver::new(Arc::clone(game)) {
            Solver::Exact(solver) => {
                let (slicers, lengths, dice) = Default::default();
                let backward = Image::backward(&game.moves);
                Witness::Finite(Box::new(Slices {
                    solver: *solver,
                    backward,
                    slicers,
                    lengths,
                    dice,
                }))
            }
            bounded => Witness::Checker(bounded),
        };
        Sets {
            vocabulary: Vocabulary::new(game),
            clauses: Clauses::default(),
            game: Arc::clone(game),
            witness,
        }
    }

    pub fn has_finite_games(&self) -> bool {
        matches!(self.witness, Witness::Finite(_))
    }

    /// Whether some cases are a winning set. If not, there are new clauses that they break.
    pub fn judge(
        &mut self,
        cases: &Cases,
        is_generous: bool,
        budget: &Budget,
    ) -> Result<bool, Limit> {
        let Sets { vocabulary, clauses, game, witness } = self;
        let mut trial = Trial { cases, is_generous, vocabulary, clauses, budget };
        let slices = match witness {
            Witness::Finite(slices) => slices,
            Witness::Checker(solver) => {
                let violations = game.violations(&vocabulary.set(cases, budget)?, budget)?;
                violations
                    .iter()
                    .try_for_each(|it| trial.clauses.add_violation(it, solver, budget))?;
                return Ok(violations.is_empty());
            }
        };
        for length in slices.lengths.clone() {
            if slices.objects(length, &mut trial)? {
                return Ok(false);
            }
        }
        let Some(violation) = game.first_violation(&vocabulary.set(cases, budget)?, budget)? else {
            return Ok(true);
        };
        slices.lengths.push(violation.position.len());
        slices.lengths.sort_unstable();
        slices.objects(violation.position.len(), &mut trial).map(|_| false)
    }
}

impl Clauses {
    fn add(&mut self, premise: Option<&[Symbol]>, choices: impl IntoIterator<Item = Word>) {
        let premise = premise.map(|word| self.words.insert(word).0);
        let choices = choices.into_iter().map(|word| self.words.insert(&word).0).collect();
        self.list.push((Clause { premise, choices }, true));
    }

    fn add_violation(
        &mut self,
        violation: &Violation<Word>,
        solver: &mut Solver,
        budget: &Budget,
    ) -> Result<(), Limit> {
        let (Violation { condition, position: word, successor }, game) =
            (violation, Arc::clone(solver.game()));
        let choices = match (condition, successor) {
            (Condition::Initial, _) => {
                self.add(None, [word.clone()]);
                return Ok(());
            }
            _ if *condition == Condition::Bad || !solver.wins(word, Target::Maximal, budget)? => {
                Vec::new()
            }
            (_, Some(successor)) => vec![successor.clone()],
            (_, None) => game
                .successors(word, budget)?
                .without(&game.bad, budget)?
                .words(0..MOST_GROWING_CHOICES, budget)?,
        };
        self.add(Some(word), choices);
        Ok(())
    }
}

impl Slices {
    /// Whether the cases are wrong on words of one length, which then become clauses.
    fn objects(&mut self, length: usize, trial: &mut Trial) -> Result<bool, Limit> {
        let budget = trial.budget;
        let (before, arena) = (trial.clauses.list.len(), self.solver.arena(length, budget)?);
        let winning = self.solver.winning(length, Target::Maximal, budget)?;
        let all = self.solver.sets().union(arena.positions, arena.bad, budget)?;
        let inside = self.slice(length, all, trial)?;
        let lost = self.solver.sets().difference(inside, winning, budget)?;
        for word in self.drawn(lost) {
            trial.clauses.add(Some(&word), []);
        }
        let missing = self.solver.sets().difference(arena.initial, inside, budget)?;
        for word in self.drawn(missing) {
            trial.clauses.add(None, [word]);
        }
        if trial.is_generous {
            let reachable = self.solver.winning(length, Target::Reachable, budget)?;
            let missing = self.solver.sets().difference(reachable, inside, budget)?;
            for word in self.drawn(missing) {
                let choices = vec![trial.clauses.words.insert(&word).0];
                trial.clauses.list.push((Clause { premise: None, choices }, false));
            }
        }
        if trial.clauses.list.len() == before {
            self.object_to_moves(arena, inside, winning, trial)?;
        }
        Ok(trial.clauses.list.len() > before)
    }

    /// For a set that is within the winning words, the words where play may have to leave it.
    fn object_to_moves(
        &mut self,
        arena: Arena,
        inside: WordSet,
        winning: WordSet,
        trial: &mut Trial,
    ) -> Result<(), Limit> {
        let (sets, budget) = (self.solver.sets(), trial.budget);
        let dropped = sets.difference(winning, inside, budget)?;
        let leaving = self.backward.of(dropped, sets, budget)?;
        let leaving = sets.intersection(leaving, inside, budget)?;
        let pushed = sets.intersection(leaving, arena.player1, budget)?;
        let mut stuck = sets.intersection(leaving, arena.player0, budget)?;
        if !stuck.is_empty() {
            let served = self.backward.of(inside, sets, budget)?;
            stuck = sets.difference(stuck, served, budget)?;
        }
        for word in self.drawn(pushed) {
            let targets = self.successors_in(&word, dropped, budget)?;
            let target = draw(self.solver.sets(), targets, &mut self.dice);
            trial.clauses.add(Some(&word), [target]);
        }
        for word in self.drawn(stuck) {
            let targets = self.successors_in(&word, winning, budget)?;
            let choices: Vec<_> = self.solver.sets().words(targets).take(MOST_CHOICES).collect();
            trial.clauses.add(Some(&word), choices);
        }
        Ok(())
    }

    /// The words of `all` that are in some cases.
    fn slice(&mut self, length: usize, all: WordSet, trial: &Trial) -> Result<WordSet, Limit> {
        let Trial { cases, vocabulary, budget, .. } = trial;
        let (sets, mut slices) = (self.solver.sets(), FxHashMap::default());
        for &predicate in cases.0.iter().flat_map(|case| &case.predicates) {
            let slicer = match self.slicers.entry(predicate) {
                Entry::Occupied(known) => known.into_mut(),
                Entry::Vacant(new) => {
                    new.insert(Slicer::new(vocabulary.automaton(predicate, budget)?.to_nfa()))
                }
            };
            slices.insert(predicate, slicer.of_length(length, sets, budget)?);
        }
        cases.evaluate(
            |is_all| if is_all { all } else { WordSet::EMPTY },
            |predicate| Ok(slices[&predicate]),
            |a, b, join| match join {
                Join::And => sets.intersection(a, b, budget),
                Join::Or => sets.union(a, b, budget),
                Join::Without => sets.difference(a, b, budget),
            },
        )
    }

    fn successors_in(
        &mut self,
        word: &[Symbol],
        set: WordSet,
        budget: &Budget,
    ) -> Result<WordSet, Limit> {
        let successors = self.solver.successors(word, budget)?;
        self.solver.sets().intersection(successors, set, budget)
    }

    fn drawn(&mut self, set: WordSet) -> Vec<Word> {
        let draws = if set.is_empty() { 0 } else { DRAWS };
        let mut words: Vec<_> =
            (0..draws).map(|_| draw(self.solver.sets(), set, &mut self.dice)).collect();
        words.sort_unstable();
        words.dedup();
        words
    }
}

/// A word of a set that has some.
fn draw(sets: &Diagrams, mut set: WordSet, dice: &mut Dice) -> Word {
    let mut word = Word::new();
    while let branches @ [_, ..] = sets.branches(set) {
        let (symbol, rest) = branches[dice.below(branches.len())];
        word.push(symbol);
        set = rest;
    }
    word
}
