//! Local search for short cases that meet a growing list of clauses. Points and predicates are
//! numbers here, so it finds sets of words and sets of moves alike.
//!
//! A step picks a broken clause and makes the best change that mends it: a predicate or a case is
//! added, dropped or replaced. The score is the text's length plus the weights of the broken
//! clauses, and a clause gains weight whenever mending it does not pay, so the text grows only as
//! it must (the breakout method; Morris, AAAI 1993).

use super::clauses::{Bits, Table};
use super::dice::Dice;
use super::problem::Problem;
use crate::budget::{Budget, Limit};
use crate::words::vocabulary::{Case, Cases};

/// What a case costs beyond its predicates: a line, and the brackets of a formula.
const CASE_COST: usize = 6;
const FIRST_WEIGHT: usize = 12;
const MOST_PREDICATES_OF_A_NEW_CASE: usize = 6;
/// The steps between two restarts are this, times a term of Luby's sequence.
const STEPS: usize = 24;

/// A search that can be stopped by its budget and taken up again.
pub struct Search {
    table: Table,
    dice: Dice,
    restarts: usize,
    may_remove: bool,
}

/// Cases, and their length with the weights of the clauses that they break.
struct Scored {
    cases: Cases,
    score: usize,
}

/// A bit of the table, and what a predicate must say of its point.
type Wish = (usize, bool);

impl Search {
    pub fn new(problem: &impl Problem) -> Search {
        let table = Table::new(problem.costs());
        Search { table, dice: Dice::default(), restarts: 0, may_remove: problem.may_remove() }
    }

    /// The next cases that the judge accepts, and that cost less than `ceiling` and than `best`.
    pub fn improve(
        &mut self,
        problem: &mut impl Problem,
        best: Option<&Cases>,
        ceiling: usize,
        budget: &Budget,
    ) -> Result<Cases, Limit> {
        let best = best.filter(|best| self.table.knows(best));
        let bound = best.map_or(ceiling, |best| self.cost(best).min(ceiling));
        loop {
            self.restarts += 1;
            self.table.catch_up(problem, FIRST_WEIGHT, budget)?;
            self.table.weights.fill(FIRST_WEIGHT);
            let mut cases = match (best, self.dice.below(4)) {
                (Some(best), 0 | 1 | 3) => self.shaken(best.clone()),
                (_, 2) if self.may_remove => {
                    Cases(vec![Case { removes: false, predicates: vec![] }])
                }
                _ => Cases::default(),
            };
            for _ in 0..STEPS * luby(self.restarts) {
                let broken = self.table.broken(&self.table.value(&cases.0));
                if !broken.is_empty() {
                    let clause = broken[self.dice.below(broken.len())];
                    cases = self.mend(cases, clause, budget)?;
                    if self.cost(&cases) > bound + bound / 3 + 20 {
                        cases = self.shaken(cases);
                    }
                    continue;
                }
                cases = self.polished(cases, budget)?;
                if self.cost(&cases) >= bound {
                    cases = self.shaken(cases);
                } else if problem.judge(&cases, budget)? {
                    return Ok(cases);
                }
                self.table.catch_up(problem, FIRST_WEIGHT, budget)?;
            }
        }
    }

    fn cost(&self, cases: &Cases) -> usize {
        let predicates = cases.0.iter().flat_map(|case| &case.predicates);
        let lines = cases.0.iter().filter(|case| !case.predicates.is_empty()).count();
        predicates.map(|&predicate| self.table.costs[predicate]).sum::<usize>() + CASE_COST * lines
    }

    fn scored(&self, cases: Cases, budget: &Budget) -> Scored {
        Scored { score: self.score(&cases, budget), cases }
    }

    fn score(&self, cases: &Cases, budget: &Budget) -> usize {
        budget.charge(20 + self.table.width() * (2 + cases.0.len()));
        self.cost(cases) + self.table.penalty(cases)
    }

    /// Without one case, or one predicate.
    fn shaken(&mut self, mut cases: Cases) -> Cases {
        if !cases.0.is_empty() {
            let at = self.dice.below(cases.0.len());
            let predicates = &mut cases.0[at].predicates;
            match self.dice.below(2 * predicates.len() + 1) {
                dropped if dropped < predicates.len() => drop(predicates.remove(dropped)),
                _ => drop(cases.0.remove(at)),
            }
        }
        cases
    }

    fn mend(&mut self, cases: Cases, clause: usize, budget: &Budget) -> Result<Cases, Limit> {
        budget.spend(50)?;
        let now = self.scored(cases, budget);
        let mut best = Scored { cases: now.cases.clone(), score: usize::MAX };
        for (bit, inside) in self.table.ways_to_mend(clause, &mut self.dice) {
            let covering = |removes: bool| {
                let mut cases = now.cases.0.iter().enumerate();
                cases.find(|(_, case)| case.removes == removes && self.table.covers(case, bit))
            };
            // To let a point in, no removing case may hold it; to keep it out, no adding one.
            let in_the_way = covering(inside).map(|(at, _)| at);
            if let Some(at) = in_the_way {
                self.narrow(&now.cases, at, bit, &mut best, budget);
            }
            if (inside && in_the_way.is_none()) || (!inside && self.may_remove) {
                self.widen(&now.cases, !inside, bit, &mut best, budget);
                self.add_case(&now.cases, !inside, bit, &mut best, budget);
            }
        }
        if best.score >= now.score {
            let deficit = (best.score - now.score).min(self.table.weights[clause]);
            self.table.weights[clause] += deficit + 1 + self.dice.below(FIRST_WEIGHT);
        }
        Ok(self.tidied(best, budget).cases)
    }

    /// Tries each way to make a case leave a point out.
    fn narrow(&self, cases: &Cases, at: usize, bit: usize, best: &mut Scored, budget: &Budget) {
        let mut without = cases.clone();
        without.0.remove(at);
        best.keep_better(self.scored(without, budget));
        self.extend(cases, at, Some((bit, false)), best, budget);
        let mut shorter = cases.clone();
        for dropped in 0..cases.0[at].predicates.len() {
            let predicate = shorter.0[at].predicates.remove(dropped);
            self.extend(&shorter, at, Some((bit, false)), best, budget);
            shorter.0[at].predicates.insert(dropped, predicate);
        }
    }

    /// Tries each way to make one of the cases take a point in.
    fn widen(&self, cases: &Cases, removes: bool, bit: usize, best: &mut Scored, budget: &Budget) {
        for (at, case) in cases.0.iter().enumerate().filter(|(_, case)| case.removes == removes) {
            let holds = |&predicate: &usize| self.table.holds(predicate, bit);
            if (1..=2).contains(&case.predicates.iter().filter(|it| !holds(it)).count()) {
                let mut wider = cases.clone();
                wider.0[at].predicates.retain(holds);
                best.keep_better(self.scored(wider.clone(), budget));
                self.extend(&wider, at, Some((bit, true)), best, budget);
            }
        }
    }

    /// Builds a case around a point, a predicate at a time. What it mends counts extra meanwhile,
    /// or the first predicate would always be one that holds of next to nothing.
    fn add_case(
        &mut self,
        cases: &Cases,
        removes: bool,
        bit: usize,
        best: &mut Scored,
        budget: &Budget,
    ) {
        let (weights, greed) = (self.table.weights.clone(), 1 << self.dice.below(5));
        for clause in self.table.broken(&self.table.value(&cases.0)) {
            self.table.weights[clause] *= greed;
        }
        let mut grown = cases.clone();
        grown.0.push(Case { removes, predicates: Vec::new() });
        let mut stages = vec![self.scored(grown, budget)];
        while let Some(latest) =
            stages.last().filter(|_| stages.len() <= MOST_PREDICATES_OF_A_NEW_CASE)
        {
            let mut next = Scored { cases: Cases::default(), score: latest.score };
            self.extend(&latest.cases, cases.0.len(), Some((bit, true)), &mut next, budget);
            if next.score == latest.score {
                break;
            }
            stages.push(next);
        }
        self.table.weights = weights;
        stages.into_iter().for_each(|stage| best.keep_better(self.scored(stage.cases, budget)));
    }

    /// Tries each predicate that grants the wish as one more of a case.
    fn extend(
        &self,
        cases: &Cases,
        at: usize,
        wish: Option<Wish>,
        best: &mut Scored,
        budget: &Budget,
    ) {
        let (case, others) = (&cases.0[at], cases.0[..at].iter().chain(&cases.0[at + 1..]));
        let cost = self.cost(cases) + if case.predicates.is_empty() { CASE_COST } else { 0 };
        let (holding, failing): (Bits, Bits) =
            (self.table.value(&cases.0), self.table.value(others));
        let room = best.score.saturating_sub(cost);
        if let Some((predicate, score)) = self.table.best(&holding, &failing, wish, room, budget) {
            *best = Scored { cases: cases.clone(), score: cost + score };
            best.cases.0[at].predicates.push(predicate);
        }
    }

    /// Without the cases and predicates that do not pay.
    fn tidied(&self, mut best: Scored, budget: &Budget) -> Scored {
        for at in (0..best.cases.0.len()).rev() {
            for dropped in (0..best.cases.0[at].predicates.len()).rev() {
                let predicate = best.cases.0[at].predicates.remove(dropped);
                match self.score(&best.cases, budget) {
                    score if score < best.score => best.score = score,
                    _ => best.cases.0[at].predicates.insert(dropped, predicate),
                }
            }
            let case = best.cases.0.remove(at);
            match self.score(&best.cases, budget) {
                score if score <= best.score => best.score = score,
                _ => best.cases.0.insert(at, case),
            }
        }
        best
    }

    /// Cases that meet all clauses, with one or two predicates replaced by a cheaper one for as
    /// long as that breaks none.
    fn polished(&mut self, cases: Cases, budget: &Budget) -> Result<Cases, Limit> {
        let heavy = vec![self.cost(&cases) + 1; self.table.weights.len()];
        let weights = std::mem::replace(&mut self.table.weights, heavy);
        let mut best = self.scored(cases, budget);
        loop {
            best = self.tidied(best, budget);
            let (cases, score) = (best.cases.clone(), best.score);
            for (at, case) in cases.0.iter().enumerate() {
                for (first, &one) in case.predicates.iter().enumerate() {
                    for &other in &case.predicates[first..] {
                        let mut shorter = cases.clone();
                        shorter.0[at].predicates.retain(|&it| it != one && it != other);
                        self.extend(&shorter, at, None, &mut best, budget);
                    }
                }
            }
            if best.score == score || budget.spend(0).is_err() {
                self.table.weights = weights;
                return budget.spend(0).map(|()| best.cases);
            }
        }
    }
}

impl Scored {
    fn keep_better(&mut self, other: Scored) {
        if other.score < self.score {
            *self = other;
        }
    }
}

/// 1, 1, 2, 1, 1, 2, 4, …: within a small factor of the best schedule of restarts, whatever that is.
fn luby(mut index: usize) -> usize {
    while !(index + 1).is_power_of_two() {
        index -= (1 << index.ilog2()) - 1;
    }
    index.div_ceil(2)
}
