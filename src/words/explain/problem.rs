//! What the search for short cases asks of the thing that they describe.

use crate::budget::{Budget, Limit};
use crate::words::vocabulary::Cases;

/// Something to describe, and a judge of descriptions.
pub trait Problem {
    /// Whether cases that remove are allowed.
    fn may_remove(&self) -> bool;

    /// What each predicate costs.
    fn costs(&self) -> Vec<usize>;

    /// Which predicates hold of a point.
    fn row(&self, point: u32) -> Vec<bool>;

    fn clauses(&self) -> &[Clause];

    /// Whether cases that meet all clauses are right. If not, it adds a clause that they break.
    fn judge(&mut self, cases: &Cases, budget: &Budget) -> Result<bool, Limit>;
}

/// The premise is out of the set, or one of the choices is in.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Clause {
    pub premise: Option<u32>,
    pub choices: Vec<u32>,
}
