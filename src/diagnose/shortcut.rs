//! Finding a checked set where one position is too costly to solve by itself.

use std::sync::Arc;

use crate::arena::{Arena, Expert, Position, Proof};
use crate::budget::Budget;
use crate::game::{Target, Verdict};
use crate::learning::Strategy;

/// The work that the position and then the whole game get in turn, so that neither waits long for the
/// other.
pub(super) const ALLOWANCES: [u64; 3] = [4_000_000, 32_000_000, 256_000_000];

/// A checked proof, if possible one that holds `position`. `None` if the expert is quick enough without
/// one, or none is found. `known` has been checked.
pub(super) fn shortcut(
    arena: &Arena,
    expert: &mut dyn Expert,
    position: &Position,
    known: Option<&Arc<Proof>>,
    budget: &Budget,
) -> Option<Arc<Proof>> {
    let (mut found, mut targets) = (known.cloned(), Target::ALL.to_vec());
    let settles =
        |found: &Option<Arc<Proof>>| found.iter().any(|proof| proof.set.contains(position));
    for work in ALLOWANCES {
        if expert.wins(position, &budget.allow(work)).is_ok() {
            let is_guess =
                expert.is_guess(position, Target::Maximal, &budget.allow(work)) != Ok(false);
            return found.filter(|_| is_guess);
        }
        targets.retain(|&target| {
            let strategy = Strategy { target: Some(target), ..Strategy::default() };
            match (!settles(&found)).then(|| arena.solve(strategy, &budget.allow(work)).verdict) {
                Some(Verdict::Unknown(_)) => return true,
                Some(Verdict::Won(proof)) if found.is_none() || proof.set.contains(position) => {
                    found = Some(Arc::new(proof.into_inner()));
                }
                _ => {}
            }
            false
        });
        if settles(&found) || targets.is_empty() {
            break;
        }
    }
    found
}
