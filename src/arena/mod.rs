//! One face for every kind of game. A session, its commands and its panes know only this: an
//! [`Arena`], its [`Position`]s, a [`Proof`], a [`Learner`], and an [`Expert`] to ask.
//!
//! Each kind has a folder that implements [`Face`], [`Algebra`], [`Expert`] and [`Learner`].

mod algebra;
mod expert;
mod knowledge;
mod learner;
pub mod numbers;
mod position;
mod proof;
mod reach;
mod subset;
pub mod table;
pub mod words;

use std::ops::Deref;
use std::sync::Arc;

pub use algebra::{Algebra, InPlay, Move, Parts};
pub use expert::{Direction, Expert, Listed};
pub use knowledge::Knowledge;
pub use learner::{Learner, Sample};
pub use position::Position;
pub use proof::{Measure, Proof, Set, Size};
pub use reach::{Allowances, Need, Reach, Surveyed, within_allowance};
pub use subset::{Relation, Subset};

use crate::budget::{Budget, Limit};
use crate::game::{Aim, Checkable, Checked, DeadEnds, Defeat, Player, Target, Violation};
use crate::learning::{Method, Outcome, Strategy};

/// A game, by what its positions are. All that it offers is in its [`Face`].
#[derive(Clone, Debug)]
pub enum Arena {
    Words(Arc<crate::words::Game>),
    Numbers(Arc<crate::numbers::Game>),
}

/// Each method expects the positions and the proofs of its own arena.
pub trait Face: Algebra {
    fn dead_ends(&self) -> DeadEnds;

    /// `None` in a safety game.
    fn aim(&self) -> Option<Aim>;

    fn is_by_chance(&self) -> bool;

    /// Whether a position is in `Goal` or `Recur`.
    fn is_goal(&self, position: &Position) -> bool;

    fn is_initial(&self, position: &Position) -> bool;

    fn is_bad(&self, position: &Position) -> bool;

    fn owners(&self, position: &Position) -> Vec<Player>;

    fn is_move(&self, from: &Position, to: &Position) -> bool;

    /// Whether the game says anything of it, so that it is worth drawing.
    fn has_meaning(&self, position: &Position) -> bool;

    /// Whether it is a game for each size, so that a search can clear one size after another.
    fn has_sizes(&self) -> bool {
        false
    }

    /// Whether a player owns any position.
    fn takes_part(&self, player: Player) -> bool;

    /// One violation for each condition that a proof breaks. None proves that Player 0 wins.
    fn violations(&self, proof: &Proof, budget: &Budget)
    -> Result<Vec<Violation<Position>>, Limit>;

    fn solve(&self, strategy: Strategy, budget: &Budget) -> Outcome<Proof>;

    /// A proof with as small a set as is found, and a size that no winning set is below. `None` if
    /// sets have no size to search by.
    fn shrunk(&self, _: &Checked<Proof>, _: &Budget) -> Option<(Checked<Proof>, usize)> {
        None
    }

    /// What a person's set stands for.
    fn proof_of(&self, set: Set, _: &Budget) -> Result<Proof, Limit> {
        Ok(set.into())
    }

    fn expert(&self, target: Target) -> Box<dyn Expert>;

    /// `method` is one of [`Self::methods`].
    fn learner(&self, method: Method) -> Box<dyn Learner>;

    /// The learners that work here. A person takes over the first.
    fn methods(&self) -> &'static [Method];

    /// The learner that a session starts with.
    fn default_method(&self) -> Method {
        self.methods()[0]
    }

    /// Why a target does not work here.
    fn objection_to(&self, _: Target) -> Option<&'static str> {
        None
    }
}

impl Deref for Arena {
    type Target = dyn Face;

    fn deref(&self) -> &Self::Target {
        match self {
            Arena::Words(game) => game,
            Arena::Numbers(game) => game,
        }
    }
}

impl Checkable for Proof {
    type Game = Arena;
    type Position = Position;
    type Loss = Defeat<Position>;

    fn first_violation(
        &self,
        arena: &Arena,
        budget: &Budget,
    ) -> Result<Option<Violation<Position>>, Limit> {
        Ok(arena.violations(self, budget)?.into_iter().next())
    }

    fn tidied(self, budget: &Budget) -> Result<Proof, Limit> {
        let Set::Automaton(set) = &self.set else { return Ok(self) };
        Ok(Proof { set: Set::Automaton(set.minimized(budget)?), ..self })
    }
}

impl Arena {
    /// Whether both are one game, and not merely alike.
    pub fn is(&self, other: &Arena) -> bool {
        match (self, other) {
            (Arena::Words(a), Arena::Words(b)) => Arc::ptr_eq(a, b),
            (Arena::Numbers(a), Arena::Numbers(b)) => Arc::ptr_eq(a, b),
            _ => false,
        }
    }

    /// Why a learner or a target that was asked for does not work here.
    pub fn objection(&self, method: Option<Method>, target: Option<Target>) -> Option<String> {
        if let Some(method) = method.filter(|method| !self.methods().contains(method)) {
            let names: Vec<_> = self.methods().iter().map(|method| method.name()).collect();
            return Some(format!(
                "`{}` does not work on this game; its learners are {}",
                method.name(),
                names.join(", ")
            ));
        }
        self.objection_to(target?).map(str::to_owned)
    }
}
