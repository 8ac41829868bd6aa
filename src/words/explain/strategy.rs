//! A controller as a few cases, learned from the moves that stay in a winning set and those that
//! leave it. It need not allow every good move, so it is often far shorter than the set.

use rustc_hash::FxHashMap;

use super::moves::{Move, MoveVocabulary, rewrite};
use super::pace::{Effort, Pace};
use super::problem::{Clause, Problem};
use super::search::Search;
use super::sets::MOST_CHOICES;
use super::short::Winning;
use crate::automata::{Both, Dfa, Nfa, Word};
use crate::budget::{Budget, Limit};
use crate::game::Violation;
use crate::words::game::Game;
use crate::words::vocabulary::{Case, Cases, Vocabulary};
use crate::words::wording::Wording;

/// Beside the move that the checker blames, so many other bad ones from its word become clauses.
const OTHER_BAD_MOVES: usize = 6;

struct Controllers<'a> {
    game: &'a Game,
    wording: &'a dyn Wording,
    winning: &'a Dfa,
    vocabulary: MoveVocabulary,
    moves: Vec<(Word, Word)>,
    rows: Vec<Vec<bool>>,
    numbers: FxHashMap<(Word, Word), u32>,
    clauses: Vec<Clause>,
    /// The text of the cases that were accepted last.
    accepted: String,
}

/// A relation whose legal moves keep play in a winning set.
pub fn short_strategy(
    game: &Game,
    winning: &Winning,
    budget: &Budget,
) -> Result<Option<String>, Limit> {
    let Some(wording) = game.wording.as_deref() else { return Ok(None) };
    let mut pace = Pace::new(Effort::Thorough, budget);
    if let Some(text) = &winning.text {
        pace.offer(rewrite(".*", text, game.alphabet.blank()), budget);
    }
    let ended = seek(game, wording, winning, &mut pace);
    pace.conclude(ended, |text, budget| {
        let lapse = game.lapse(&wording.relation(text, budget)?, &winning.set, budget)?;
        Ok(lapse.is_none().then(|| text.to_owned()))
    })
}

fn seek(
    game: &Game,
    wording: &dyn Wording,
    winning: &Winning,
    pace: &mut Pace,
) -> Result<(), Limit> {
    let mut tiers: [Option<(Controllers, Search, Option<Cases>)>; 2] = Default::default();
    while pace.next_round().is_some() {
        for (tier, slot) in tiers.iter_mut().enumerate() {
            pace.turn(2 + 2 * tier as u64, |pace, budget| {
                let (problem, search, best) = slot.get_or_insert_with(|| {
                    let problem = Controllers::new(game, wording, winning, tier, budget);
                    let search = Search::new(&problem);
                    (problem, search, None)
                });
                while !pace.is_content() {
                    *best = Some(search.improve(problem, best.as_ref(), pace.ceiling(), budget)?);
                    pace.offer(problem.accepted.clone(), budget);
                    if best.iter().flat_map(|cases| &cases.0).all(|case| case.predicates.is_empty())
                    {
                        pace.settle();
                    }
                }
                Ok(())
            })?;
        }
    }
    Ok(())
}

impl Problem for Controllers<'_> {
    fn may_remove(&self) -> bool {
        false
    }

    fn costs(&self) -> Vec<usize> {
        self.vocabulary.costs()
    }

    fn row(&self, point: u32) -> Vec<bool> {
        self.rows[point as usize].clone()
    }

    fn clauses(&self) -> &[Clause] {
        &self.clauses
    }

    fn judge(&mut self, cases: &Cases, budget: &Budget) -> Result<bool, Limit> {
        let [freeing, plain] = [true, false].map(|frees| self.text(cases, frees));
        if let Some(lapse) = self.lapse(&freeing, budget)? {
            return self.learn(lapse, budget).map(|()| false);
        }
        let is_enough = plain == freeing || self.lapse(&plain, budget)?.is_none();
        self.accepted = if is_enough { plain } else { freeing };
        Ok(true)
    }
}

impl<'a> Controllers<'a> {
    fn new(
        game: &'a Game,
        wording: &'a dyn Wording,
        winning: &'a Winning,
        tier: usize,
        budget: &Budget,
    ) -> Self {
        let mut words = Vocabulary::new(game);
        words.up_to(tier, budget);
        for comparison in &winning.comparisons {
            words.add_comparison(comparison.clone(), 0);
        }
        let winning = &winning.set;
        let vocabulary = MoveVocabulary::new(words, game.alphabet.blank());
        let (moves, rows, numbers, clauses, accepted) = Default::default();
        Controllers { game, wording, winning, vocabulary, moves, rows, numbers, clauses, accepted }
    }

    fn text(&self, cases: &Cases, frees: bool) -> String {
        let line = |case: &Case| {
            let moves = self.moves.iter().zip(&self.rows);
            let seen = moves.filter(|(_, row)| case.predicates.iter().all(|&it| row[it]));
            let seen: Vec<Move> = seen.map(|((from, to), _)| (&from[..], &to[..])).collect();
            self.vocabulary.text(case, &seen, frees)
        };
        let mut lines: Vec<_> =
            cases.0.iter().map(line).map(|it| (it.enclosed(), it.guarded())).collect();
        lines.sort();
        // Where each case has a guard, none can take its neighbour in.
        let bare: Option<Vec<_>> = lines.iter().map(|(_, guarded)| guarded.clone()).collect();
        let lines = bare.unwrap_or_else(|| lines.into_iter().map(|(line, _)| line).collect());
        if lines.is_empty() { "[]".to_owned() } else { lines.join("\n| ") }
    }

    fn lapse(&self, text: &str, budget: &Budget) -> Result<Option<Violation<Word>>, Limit> {
        self.game.lapse(&self.wording.relation(text, budget)?, self.winning, budget)
    }

    /// One of the word's good moves must be allowed, and none of its bad ones.
    fn learn(
        &mut self,
        Violation { position: word, successor, .. }: Violation<Word>,
        budget: &Budget,
    ) -> Result<(), Limit> {
        let [inside, outside] = self.winning.sides();
        let moves = self.game.successors(&word, budget)?;
        let first_into =
            |side, most| Nfa::collect(Both(&moves, side), budget)?.words(0..most, budget);
        let (good, others) =
            (first_into(&inside, MOST_CHOICES)?, first_into(&outside, OTHER_BAD_MOVES)?);
        let mut number = |to: Word| {
            *self.numbers.entry((word.clone(), to)).or_insert_with_key(|(from, to)| {
                self.rows.push(self.vocabulary.row((from, to)));
                budget.charge(self.rows[0].len());
                self.moves.push((from.clone(), to.clone()));
                self.moves.len() as u32 - 1
            })
        };
        let choices: Vec<_> = good.into_iter().map(&mut number).collect();
        let bad = successor.into_iter().chain(others).map(number);
        let bad = bad.map(|point| Clause { premise: Some(point), choices: Vec::new() });
        let good = (!choices.is_empty()).then_some(Clause { premise: None, choices });
        for clause in good.into_iter().chain(bad) {
            if !self.clauses.contains(&clause) {
                self.clauses.push(clause);
            }
        }
        Ok(())
    }
}
