//! Makes a proof shorter to read. Whoever calls this has the result checked like any other.

use crate::budget::{Budget, Limit};
use crate::linear::{Formula, Number, Term};
use crate::numbers::game::{Game, Proof};
use crate::numbers::measure::{Case, Measure};
use crate::numbers::region::Region;

impl Game {
    /// A set that is winning if this one is.
    pub fn tidied(&self, set: &Region, budget: &Budget) -> Result<Region, Limit> {
        // What nobody owns is rarely reached, and if it is not, nothing need be said of it.
        let owned = self.player0.or(&self.player1);
        if self.objective.is_none() && owned.not().witness(&self.space, budget)?.is_some() {
            let tidy = self.shortened(set, &owned.or(&self.bad).or(&self.initial), budget)?;
            if self.first_violation(&tidy, budget)?.is_none() {
                return Ok(tidy);
            }
        }
        self.shortened(set, &self.space.everywhere(), budget)
    }

    fn shortened(&self, set: &Region, care: &Region, budget: &Budget) -> Result<Region, Limit> {
        let mut tidy = set.clone();
        for place in self.places().filter(|place| !self.halfway.contains(place)) {
            tidy[place] = self.between_steps(&set[place]).shortened(&care[place], budget)?;
        }
        for place in self.places().filter(|&place| self.is_passage(place)) {
            tidy[place] = self.before(place, &tidy, &Formula::truth(true), budget)?;
        }
        Ok(tidy)
    }

    /// Takes out of a sound proof the cases that it can do without, for as long as the budget lasts.
    pub fn thin_out(&self, proof: &mut Proof, budget: &Budget) -> Result<(), Limit> {
        for at in (0..proof.measure.cases.len()).rev() {
            let mut thinner = proof.clone();
            thinner.measure.cases.remove(at);
            if self.stall(&thinner, budget)?.is_none() {
                *proof = thinner;
            }
        }
        for at in 0..proof.measure.cases.len() {
            let Case { place, when, .. } = &proof.measure.cases[at];
            proof.measure.cases[at].when = when.shortened(&proof.set[*place], budget)?;
        }
        Ok(())
    }
}

impl Measure {
    /// The same order with the ranks that come first counted from 1, and no zeros at the end.
    pub fn renumbered(mut self) -> Measure {
        let lead = |case: &Case| case.rank.first().and_then(Term::as_constant).cloned();
        let Some(mut leads) = self.cases.iter().map(lead).collect::<Option<Vec<Number>>>() else {
            return self;
        };
        leads.sort_unstable();
        leads.dedup();
        for case in &mut self.cases {
            let number = leads.partition_point(|lead| lead <= case.rank[0].constant());
            case.rank[0] = (number as i64).into();
            while case.rank.pop_if(|last| *last == Term::default()).is_some() {}
        }
        self
    }
}
