//! Making a measure shorter to read.

use super::debts::Debts;
use super::windows::Usage;
use crate::automata::{Dfa, State, Symbol};
use crate::budget::{Budget, Limit};
use crate::words::game::Game;
use crate::words::measure::{Measure, Reading, Term};

/// Tidying is a courtesy, and stops after this much work.
const WORK: u64 = 1_000_000;

/// A measure that holds on a set, and only changes in ways that keep it so.
pub struct Tidier<'a> {
    pub measure: Measure,
    pub set: &'a Dfa,
    pub game: &'a Game,
    pub debts: Debts<'a>,
}

impl Tidier<'_> {
    /// Without the terms and digits that it can do without. A plain count at the front stays, since
    /// it says best what the progress is.
    pub fn tidied(mut self, usage: &Usage, budget: &Budget) -> Result<Measure, Limit> {
        let is_plain_count = |term: &Term| term.reading == Reading::Count && term.len() == 1;
        let kept = usize::from(self.measure.terms.first().is_some_and(is_plain_count));
        budget.within(WORK, |budget| {
            for at in (kept..self.measure.terms.len()).rev() {
                self.try_term(at, None, budget)?;
            }
            (0..self.measure.terms.len()).try_for_each(|at| self.clear_digits(at, usage, budget))
        })?;
        Ok(self.measure)
    }

    /// The digits of turn symbols mostly cancel one another, and so can only go together.
    fn clear_digits(&mut self, at: usize, usage: &Usage, budget: &Budget) -> Result<(), Limit> {
        self.clear(
            at,
            |_, symbol| symbol.is_some_and(|symbol| usage.is_header[symbol.index()]),
            budget,
        )?;
        for state in State::all(self.measure.terms[at].len()) {
            for symbol in Symbol::all(self.set.symbols()).map(Some).chain([None]) {
                self.clear(at, |own, read| (own, read) == (state, symbol), budget)?;
            }
        }
        let least = with_small_digits(&self.measure.terms[at]).minimized(budget)?;
        if least == self.measure.terms[at] {
            Ok(())
        } else {
            self.try_term(at, Some(least), budget)
        }
    }

    fn clear(
        &mut self,
        at: usize,
        is_cleared: impl Fn(State, Option<Symbol>) -> bool,
        budget: &Budget,
    ) -> Result<(), Limit> {
        let old = &self.measure.terms[at];
        budget.spend(old.len() * self.set.symbols())?;
        let new = old
            .with_digits(|state, symbol, digit| if is_cleared(state, symbol) { 0 } else { digit });
        if new == *old { Ok(()) } else { self.try_term(at, Some(new), budget) }
    }

    /// Replaces or drops a term, if the measure still holds then and a new term falls somewhere.
    fn try_term(&mut self, at: usize, term: Option<Term>, budget: &Budget) -> Result<(), Limit> {
        let (mut changed, new) = (self.measure.clone(), term.as_ref().map(|_| at));
        changed.terms.splice(at..=at, term);
        // The piece refutes most changes faster than the checker.
        let mut debts = self.debts.clone();
        for (place, term) in changed.terms.iter().enumerate() {
            let Ok(rest) = debts.after(term, false, budget)? else { return Ok(()) };
            if new == Some(place) && rest.len() == debts.len() {
                return Ok(());
            }
            debts = rest;
        }
        if debts.is_empty() && self.game.stall(self.set, &changed, budget) == Ok(None) {
            self.measure = changed;
        }
        budget.spend(0)
    }
}

/// A numeral depends only on the order of its digits.
fn with_small_digits(term: &Term) -> Term {
    let digits = term.distinct_digits();
    term.with_digits(|_, _, digit| match term.reading {
        Reading::Count => digit,
        Reading::Left | Reading::Right => digits.partition_point(|&less| less < digit) as u32,
    })
}
