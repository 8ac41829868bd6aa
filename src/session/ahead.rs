//! How much a person who teaches still has to answer, found by a trial run that leaves no trace.

use super::Session;
use super::drive::Until;
use super::fact::{Actor, Fact};
use super::state::Standing;
use crate::budget::Budget;

/// The trial run is given up after this much work, or so many hypotheses.
const TRIAL_WORK: u64 = 50_000_000;
const TRIAL_ROUNDS: usize = 30;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Ahead {
    pub membership: usize,
    pub equivalence: usize,
    /// Otherwise there are more, and perhaps there is no end.
    pub is_all: bool,
}

impl Session {
    /// The questions up to a verdict, the open one too, for a person who answers as the automatic
    /// teacher does.
    pub fn questions_ahead(&self, budget: &Budget) -> Ahead {
        let (roles, budget) = (self.state.roles, budget.allow(TRIAL_WORK));
        let mut trial =
            Session { state: self.state.clone(), ..Session::new(self.state.file.clone()) };
        trial.match_teacher();
        (trial.state.roles.teacher, trial.state.roles.learner) = (Actor::Machine, Actor::Machine);
        for _ in 0..TRIAL_ROUNDS {
            let halt = trial.drive(Until::Round, &budget, &mut |_| ());
            if halt.is_some() || trial.state.standing != Standing::Open {
                break;
            }
        }
        let is_all = matches!(trial.state.standing, Standing::Won(_) | Standing::Lost(_));
        let (mut ahead, budget) = (Ahead { is_all, ..Ahead::default() }, budget.allow(TRIAL_WORK));
        for fact in &trial.facts {
            match fact {
                Fact::Answer(answer) if answer.by.is_machine() && !roles.hands_over_routine => {
                    let is_put = !roles.filter
                        || trial.teacher.is_position(&answer.position, &budget) == Ok(true);
                    ahead.membership += usize::from(is_put);
                }
                Fact::Counterexample(..) | Fact::Won(_) | Fact::Lost(_) => ahead.equivalence += 1,
                _ => {}
            }
        }
        ahead
    }
}
