//! Learning the measure of a set.
//!
//! The measure is fitted to a finite piece of the game, one term at a time. A term may come next
//! if it falls somewhere, rises on no move of Player 1, and leaves Player 0 the winner. The moves
//! on which it falls are then settled, and the next term need only mind the others. Each term is
//! the simplest that a SAT solver finds. Where the checker refutes the whole, the piece grows.

mod debt;
mod debts;
mod formula;
mod piece;
mod shapes;
mod terms;
mod tidy;
mod traps;
mod windows;

use crate::automata::{Dfa, Word};
use crate::budget::{Budget, Limit};
use crate::game::{Target, Violation};
use crate::learning::Counterexample;
use crate::words::measure::{Measure, Reading, Term};
use crate::words::solve::Finite;
use piece::Piece;
use shapes::Plan;
use terms::TermSearch;
use tidy::Tidier;
use windows::Window;

/// The first piece has about so many debts, on words of at most so many lengths.
const FIRST_DEBTS: usize = 200;
const FIRST_LENGTHS: usize = 6;
/// Terms that remember much fit short words by accident. So the thorough plan adds so many debts
/// for each symbol of each length, until a length has taken this much work or it has enough.
const DEBTS_PER_SYMBOL: usize = 250;
const WORK_FOR_LENGTHS: u64 = 2_000_000;
const THOROUGH_DEBTS: usize = 8000;
/// How many debts the piece grows by, at least.
const LEAST_GROWTH: usize = 32;

/// A search that can be stopped by its budget and taken up again, also for another set.
#[derive(Default)]
pub struct MeasureSearch {
    piece: Piece,
    /// The terms that have been of use, in their order.
    terms: Vec<Term>,
    next: TermSearch,
    /// The plan that the piece has its first words for.
    seeded: Option<Plan>,
    /// The terms fit the piece as it is.
    is_fitted: bool,
}

pub enum Found {
    /// It meets its conditions on the set.
    Measure(Measure),
    /// A word that the set should have and lacks, or has and should not.
    Wrong(Counterexample<Word>),
}

/// The solver of the finite games, and the target that it teaches.
pub type Source<'a> = (&'a mut Finite, Target);

impl MeasureSearch {
    /// The set must meet all conditions that do not speak of a measure.
    pub fn search(
        &mut self,
        set: &Dfa,
        (solver, target): Source,
        budget: &Budget,
    ) -> Result<Found, Limit> {
        loop {
            while !self.is_fitted {
                self.seed(set, (solver, target), budget)?;
                self.fit(set.symbols(), (solver, target), budget)?;
            }
            let measure = Measure { terms: self.terms.clone(), order: None };
            let stall = solver.game().stall(set, &measure, budget);
            let stall = match stall {
                Ok(Some(stall)) => stall,
                Ok(None) => {
                    let usages = self.piece.usages(set.symbols());
                    let tidier =
                        Tidier { measure, set, game: solver.game(), debts: self.piece.debts() };
                    return tidier.tidied(usages.of(Window::Symbol), budget).map(Found::Measure);
                }
                Err(Limit::Lag(_)) => {
                    self.terms.retain(|term| term.reading != Reading::Count);
                    (self.next.shuns_counts, self.is_fitted) = (true, false);
                    continue;
                }
                Err(limit) => return Err(limit),
            };
            if let Some((word, member)) = self.blame(&stall, &measure, (solver, target), budget)? {
                return Ok(Found::Wrong(Counterexample {
                    violation: Some(stall),
                    ..Counterexample::at(word, member)
                }));
            }
            self.is_fitted = false;
            let growth = LEAST_GROWTH.max(self.piece.len() / 4);
            self.piece.explore([stall.position.clone()], growth, &[], (solver, target), budget)?;
            stall.successor.inspect(|next| self.piece.require(&stall.position, next));
            self.piece.spread(stall.position.len(), growth, (solver, target), budget)?;
        }
    }

    /// Gives the piece its first words, from the shortest on.
    fn seed(&mut self, set: &Dfa, (solver, target): Source, budget: &Budget) -> Result<(), Limit> {
        let (plan, mut lengths) = (self.next.plan, 0);
        if self.seeded == Some(plan) {
            return Ok(());
        }
        for length in 0..set.len() + 4 * FIRST_LENGTHS {
            let quota = match plan {
                Plan::Quick if lengths == FIRST_LENGTHS => 0,
                Plan::Quick => FIRST_DEBTS.saturating_sub(self.piece.len()),
                Plan::Thorough if self.piece.len() > THOROUGH_DEBTS => 0,
                Plan::Thorough => DEBTS_PER_SYMBOL * length.max(1),
            };
            if quota == 0 {
                break;
            }
            let before = self.piece.len();
            self.piece.spread(length, quota, (solver, target), budget)?;
            lengths += usize::from(self.piece.len() > before);
            if solver.cost(length) > WORK_FOR_LENGTHS {
                break;
            }
        }
        self.seeded = Some(plan);
        Ok(())
    }

    /// The word that the set has wrong, unless the measure is to blame.
    fn blame(
        &self,
        stall: &Violation<Word>,
        measure: &Measure,
        (solver, target): Source,
        budget: &Budget,
    ) -> Result<Option<(Word, bool)>, Limit> {
        let word = &stall.position;
        if !solver.wins(word, target, budget)? {
            return Ok(Some((word.clone(), false)));
        }
        if stall.successor.is_some() || !self.piece.has(word) {
            return Ok(None);
        }
        // The measure fits the piece, so the move that it counts on leaves the set.
        let missing = match self.piece.moves(word).find(|next| measure.falls(word, next)) {
            Some(next) => Some(next.to_vec()),
            None => solver.nearest_move(word, target, budget)?,
        };
        Ok(missing.map(|next| (next, true)))
    }

    /// Makes the terms fall wherever the piece needs them to. It returns early, with a larger piece
    /// or another plan, if that is the better way on.
    fn fit(&mut self, symbols: usize, source: Source, budget: &Budget) -> Result<(), Limit> {
        let (mut debts, mut fitted) = (self.piece.debts(), 0);
        let usages = self.piece.usages(symbols);
        while !debts.is_empty() {
            let known = self.terms[fitted..].iter().enumerate().find_map(|(at, term)| {
                let rest = debts.after(term, false, budget).map(Result::ok).transpose()?;
                rest.map(|rest| (rest.len() < debts.len()).then_some((at, rest))).transpose()
            });
            let found = match known.transpose()? {
                Some((at, rest)) => Some((self.terms.remove(fitted + at), rest)),
                None => self.next.search(&debts, &usages, budget)?,
            };
            let Some((term, rest)) = found else {
                if self.seeded != Some(self.next.plan) {
                    self.terms.clear();
                    return Ok(());
                }
                // A term may have trapped Player 0 in a cycle that lies partly outside the piece.
                let (ends, quota) = (debts.ends(), self.piece.len() / 2);
                return self.piece.explore(ends, quota, &self.terms[..fitted], source, budget);
            };
            self.terms.insert(fitted, term);
            (debts, fitted) = (rest, fitted + 1);
        }
        self.terms.truncate(fitted);
        (self.is_fitted, self.next.has_paused) = (true, false);
        Ok(())
    }
}
