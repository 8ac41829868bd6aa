//! Sets of positions.

use std::ops::{Index, IndexMut};

use super::space::{Space, Valuation};
use crate::budget::{Budget, Limit};
use crate::linear::{Comparison, Formula};

/// A formula for each place.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Region(pub Vec<Formula>);

impl Region {
    pub fn everywhere(places: usize, formula: Formula) -> Region {
        Region(vec![formula; places])
    }

    pub fn contains(&self, position: &Valuation) -> bool {
        self[position.place].holds(&position.point())
    }

    pub fn and(&self, other: &Region) -> Region {
        self.0.iter().zip(&other.0).map(|(a, b)| a.and(b)).collect()
    }

    pub fn or(&self, other: &Region) -> Region {
        self.0.iter().zip(&other.0).map(|(a, b)| a.or(b)).collect()
    }

    pub fn not(&self) -> Region {
        self.0.iter().map(Formula::not).collect()
    }

    pub fn without(&self, other: &Region) -> Region {
        self.and(&other.not())
    }

    /// One of its positions, at the first place that has any.
    pub fn witness(&self, space: &Space, budget: &Budget) -> Result<Option<Valuation>, Limit> {
        for (place, formula) in self.0.iter().enumerate() {
            if let Some(point) = formula.witness(budget)? {
                return Ok(Some(space.position(place, &point)));
            }
        }
        Ok(None)
    }

    /// The same set as unions of cubes where that is cheap, so that what is empty is plainly so.
    pub fn in_cubes(&self, budget: &Budget) -> Result<Region, Limit> {
        let plain = |formula: &Formula| {
            let cover = |budget: &Budget| formula.cover(&|_| false, &Formula::truth(true), budget);
            Ok(budget
                .within(1 << 15, cover)?
                .map_or_else(|| formula.clone(), |it| Formula::union(&it)))
        };
        self.0.iter().map(plain).collect()
    }

    /// The same set, written briefly.
    pub fn shortened(&self, budget: &Budget) -> Result<Region, Limit> {
        self.0.iter().map(|formula| formula.shortened(&Formula::truth(true), budget)).collect()
    }
}

impl FromIterator<Formula> for Region {
    fn from_iter<I: IntoIterator<Item = Formula>>(formulas: I) -> Region {
        Region(formulas.into_iter().collect())
    }
}

impl Index<usize> for Region {
    type Output = Formula;

    fn index(&self, place: usize) -> &Formula {
        &self.0[place]
    }
}

impl IndexMut<usize> for Region {
    fn index_mut(&mut self, place: usize) -> &mut Formula {
        &mut self.0[place]
    }
}

impl Space {
    pub fn everywhere(&self) -> Region {
        Region::everywhere(self.places.len(), Formula::truth(true))
    }

    pub fn nowhere(&self) -> Region {
        Region::everywhere(self.places.len(), Formula::truth(false))
    }

    /// The set of just this position.
    pub fn only(&self, position: &Valuation) -> Region {
        let equations = self.vars().zip(&position.values).map(|(var, value)| {
            Formula::compare(&var.into(), Comparison::Equal, &value.clone().into())
        });
        let mut region = self.nowhere();
        region[position.place] = Formula::all(equations);
        region
    }

    /// `S [[ … ]] | E [[ … ]]`.
    pub fn show_region(&self, region: &Region) -> String {
        let inhabited = region.0.iter().enumerate().filter(|(_, formula)| !formula.is_false());
        let parts: Vec<_> =
            inhabited.map(|(place, formula)| self.show_at(place, formula)).collect();
        if parts.is_empty() { "[]".to_owned() } else { parts.join(" | ") }
    }
}
