//! Games over numbers behind the common face.

mod algebra;
mod expert;
mod learner;
mod points;
mod survey;

use std::sync::Arc;

pub use points::neighbours;

use super::{Arena, Expert, Face, Learner, Measure, Position, Proof, Relation, Set, Subset};
use crate::budget::{Budget, Limit};
use crate::game::{Aim, Checked, DeadEnds, Player, Target, Verdict, Violation};
use crate::learning::{Finder, Method, Outcome, Strategy};
use crate::numbers::{Edge, Game, Region, Valuation};
use expert::NumberExpert;
use learner::NumberLearner;

impl Face for Arc<Game> {
    fn dead_ends(&self) -> DeadEnds {
        self.dead_ends
    }

    fn aim(&self) -> Option<Aim> {
        Game::aim(self)
    }

    fn is_by_chance(&self) -> bool {
        Game::is_by_chance(self)
    }

    fn is_goal(&self, position: &Position) -> bool {
        self.objective.as_ref().is_some_and(|goal| goal.set.contains(valuation(position)))
    }

    fn is_initial(&self, position: &Position) -> bool {
        self.initial.contains(valuation(position))
    }

    fn is_bad(&self, position: &Position) -> bool {
        self.bad.contains(valuation(position))
    }

    fn owners(&self, position: &Position) -> Vec<Player> {
        Game::owners(self, valuation(position))
    }

    fn is_move(&self, from: &Position, to: &Position) -> bool {
        Game::is_move(self, valuation(from), valuation(to))
    }

    fn has_meaning(&self, position: &Position) -> bool {
        position.as_valuation().is_some()
    }

    fn takes_part(&self, player: Player) -> bool {
        !self.positions_of(player).0.iter().all(|case| case.is_false())
    }

    fn violations(
        &self,
        proof: &Proof,
        budget: &Budget,
    ) -> Result<Vec<Violation<Position>>, Limit> {
        Ok(self
            .flaws(&whole(proof), budget)?
            .into_iter()
            .map(|broken| broken.map(Position::from))
            .collect())
    }

    fn solve(&self, strategy: Strategy, budget: &Budget) -> Outcome<Proof> {
        let outcome =
            crate::numbers::learn::solve(self, strategy.method.map(Finder::Learner), budget);
        let mut outcome: Outcome<Proof> = outcome.widened(|loss| loss.defeat.map(Position::from));
        // Under an objective, a measure without cases is a measure still.
        if let (Verdict::Won(proof), Some(_)) = (&mut outcome.verdict, &self.objective)
            && proof.measure.is_none()
        {
            let measure = Some(Measure::Numbers(Default::default()));
            let (stated, arena) =
                (Proof { measure, ..Proof::clone(proof) }, Arena::Numbers(Arc::clone(self)));
            *proof =
                Checked::confirm(stated, &arena, &budget.with_grace()).unwrap_or(proof.clone());
        }
        outcome
    }

    /// The positions inside a step of an `.rpg` game are filled in.
    fn proof_of(&self, mut set: Set, budget: &Budget) -> Result<Proof, Limit> {
        if let Set::Formula(set) = &mut set {
            self.complete(set, budget)?;
        }
        Ok(set.into())
    }

    fn expert(&self, _: Target) -> Box<dyn Expert> {
        Box::new(NumberExpert::new(self))
    }

    fn learner(&self, method: Method) -> Box<dyn Learner> {
        Box::new(NumberLearner::new(self, method))
    }

    fn methods(&self) -> &'static [Method] {
        &[Method::Formula, Method::Fixpoint]
    }

    /// The iteration ends far more often, but knows only of safety.
    fn default_method(&self) -> Method {
        if self.objective.is_none() { Method::Fixpoint } else { Method::Formula }
    }

    fn objection_to(&self, target: Target) -> Option<&'static str> {
        (target == Target::Reachable).then_some("a game over numbers has only the maximal target")
    }
}

impl From<crate::numbers::Proof> for Proof {
    fn from(crate::numbers::Proof { set, measure }: crate::numbers::Proof) -> Self {
        let measure = (!measure.cases.is_empty()).then_some(Measure::Numbers(measure));
        Proof { measure, ..Set::Formula(set).into() }
    }
}

pub fn valuation(position: &Position) -> &Valuation {
    position.as_valuation().expect("a game over numbers has valuations for positions")
}

pub fn formula(proof: &Proof) -> &Region {
    proof.set.region().expect("a game over numbers has formulas for sets")
}

pub fn whole(proof: &Proof) -> crate::numbers::Proof {
    let measure = proof.measure.as_ref().and_then(Measure::numbers).cloned().unwrap_or_default();
    crate::numbers::Proof { set: formula(proof).clone(), measure }
}

fn region(set: &Subset) -> &Region {
    let Subset::Region(region) = set else { unreachable!("a set of valuations is a region") };
    region
}

pub fn edges(moves: &Relation) -> &[Edge] {
    let Relation::Edges(edges) = moves else { unreachable!("valuations move along edges") };
    edges
}
