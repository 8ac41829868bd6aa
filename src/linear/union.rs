//! A growing union of cubes that sheds those it no longer needs.

use super::{Cube, Formula, Point};
use crate::budget::{Budget, Limit};

/// Each cube has a point that no other holds, so a new cube puts only those in doubt whose points
/// it takes.
#[derive(Clone)]
pub struct Union {
    cubes: Vec<(Cube, Point)>,
    /// Where it matters which points are covered.
    care: Formula,
}

impl Union {
    pub fn within(care: Formula) -> Union {
        Union { cubes: Vec::new(), care }
    }

    pub fn len(&self) -> usize {
        self.cubes.len()
    }

    pub fn iter(&self) -> impl Iterator<Item = &Cube> {
        self.cubes.iter().map(|(cube, _)| cube)
    }

    /// The point lies in this cube alone.
    pub fn insert(&mut self, cube: Cube, point: Point) {
        self.cubes.push((cube, point));
    }

    /// Removes and returns the cubes that the latest has made superfluous.
    pub fn prune(&mut self, budget: &Budget) -> Result<Vec<Cube>, Limit> {
        let mut dropped = Vec::new();
        let Some((latest, _)) = self.cubes.last().cloned() else { return Ok(dropped) };
        budget.spend(self.len())?;
        for at in (0..self.len() - 1).rev() {
            let (cube, point) = &self.cubes[at];
            if !latest.holds(point) {
                continue;
            }
            let own = if cube.is_plainly_within(&latest) {
                None
            } else {
                let others = self.iter().take(at).chain(self.iter().skip(at + 1));
                self.outside(cube, others, budget)?
            };
            match own {
                Some(point) => self.cubes[at].1 = point,
                None => dropped.push(self.cubes.remove(at).0),
            }
        }
        Ok(dropped)
    }

    /// A point of `cube` that the union lacks.
    pub fn missed(&self, cube: &Cube, budget: &Budget) -> Result<Option<Point>, Limit> {
        self.outside(cube, self.iter(), budget)
    }

    fn outside<'a>(
        &self,
        cube: &Cube,
        others: impl Iterator<Item = &'a Cube>,
        budget: &Budget,
    ) -> Result<Option<Point>, Limit> {
        budget.spend(self.len())?;
        let others = Formula::union(others.filter(|other| !other.is_plainly_apart(cube)));
        Formula::all([cube.clone().into(), self.care.clone(), others.not()]).witness(budget)
    }
}
