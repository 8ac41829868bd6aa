//! The search for the next term.

use rustc_hash::{FxHashMap, FxHashSet};

use super::debt::Move;
use super::debts::Debts;
use super::formula::Formula;
use super::shapes::{Attempt, Plan};
use super::windows::Usages;
use crate::budget::{Budget, Limit};
use crate::words::measure::{Reading, Term};

/// The quick plan is given up after this much work on terms in all.
const QUICK_WORK: u64 = 3_000_000;

#[derive(Default)]
pub struct TermSearch {
    pub plan: Plan,
    /// The checker could not follow some count, so no more are proposed.
    pub shuns_counts: bool,
    /// It has let the piece grow once before turning to costly shapes.
    pub has_paused: bool,
    /// How many attempts of the plan have been in vain for this term.
    tried: usize,
    spent: u64,
}

/// A term, and what is owed after it.
type Paid<'a> = (Term, Debts<'a>);

impl TermSearch {
    /// The simplest term that can come next. `None` asks for a larger piece: the plan has changed,
    /// or it has come to its costly shapes.
    pub fn search<'a>(
        &mut self,
        debts: &Debts<'a>,
        usages: &Usages,
        budget: &Budget,
    ) -> Result<Option<Paid<'a>>, Limit> {
        let mut choices = FxHashMap::default();
        for Attempt { shape, effort, choice } in self.plan.attempts(usages).skip(self.tried) {
            if self.plan == Plan::Quick && self.spent > QUICK_WORK {
                break;
            }
            if self.plan == Plan::Thorough && shape.states > 1 && !self.has_paused {
                (self.has_paused, self.tried) = (true, 0);
                return Ok(None);
            }
            let (mut best, before, usage) = (None, budget.work(), usages.of(shape.window));
            if !(self.shuns_counts && shape.reading == Reading::Count) {
                let choices = choices
                    .entry((choice, usage.len()))
                    .or_insert_with(|| debts.varied(choice, usage));
                budget.within(effort, |budget| {
                    improve(&mut best, Formula::new(shape, usage), debts, choices, budget)
                })?;
            }
            self.spent += budget.work() - before;
            if let Some((term, rest)) = best {
                self.tried = 0;
                return Ok(Some((term.minimized(&budget.allow(u64::MAX))?, rest)));
            }
            self.tried += 1;
            budget.spend(0)?;
        }
        (self.plan, self.tried) = (Plan::Thorough, 0);
        Ok(None)
    }
}

/// Finds terms of one shape that pay more and more of the `choices`.
///
/// A term of one state keeps what its forerunner paid. One with a memory could fit a few debts by
/// accident, and so is only asked to pay a greater number.
fn improve<'a>(
    best: &mut Option<Paid<'a>>,
    mut formula: Formula,
    debts: &Debts<'a>,
    choices: &[Vec<Move>],
    budget: &Budget,
) -> Result<(), Limit> {
    let (mut unpaid, mut seen) = (Vec::new(), FxHashSet::default());
    for moves in choices {
        let falls = formula.descents(debts.words, moves, true, budget)?;
        unpaid.extend(seen.insert(falls.clone()).then_some((moves, falls)));
    }
    let tally = (formula.shape.states > 1)
        .then(|| formula.tally(unpaid.iter().map(|(_, falls)| &falls[..])));
    let mut more = formula.any(unpaid.iter().flat_map(|(_, falls)| falls).copied());
    while let Some(term) = formula.solve(more, budget)? {
        let rest = match debts.after(&term, formula.shape.is_cautious, budget)? {
            Ok(rest) => rest,
            Err(faults) => {
                for fault in faults {
                    let falls = formula.descents(debts.words, &fault.falls, true, budget)?;
                    let holds = formula.descents(debts.words, &fault.holds, false, budget)?;
                    formula.require(falls.into_iter().chain(holds));
                }
                continue;
            }
        };
        let is_paid = |moves: &[Move]| moves.iter().any(|&step| debts.compare(&term, step).is_gt());
        more = match &tally {
            Some(tally) => formula
                .at_least(tally, 1 + unpaid.iter().filter(|(moves, _)| is_paid(moves)).count()),
            None => {
                for (_, falls) in unpaid.extract_if(.., |(moves, _)| is_paid(moves)) {
                    formula.require(falls);
                }
                formula.any(unpaid.iter().flat_map(|(_, falls)| falls).copied())
            }
        };
        if best.as_ref().is_none_or(|(_, least)| rest.len() < least.len()) {
            *best = Some((term, rest));
        }
    }
    Ok(())
}
