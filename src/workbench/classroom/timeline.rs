//! Looking at an earlier moment of the session, which stays as it is.

use crate::session::{Command, Fact, Session};
use crate::workbench::reply::Failure;
use crate::workbench::{Done, Workbench};

/// An earlier moment, for as long as the session does not change.
pub struct Past {
    pub session: Session,
    /// The sizes of its state one stride before.
    pub before: [usize; 3],
}

/// How far apart the moments lie that a person moves between.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stride {
    Query,
    /// A hypothesis and its judgement.
    Round,
}

impl Workbench {
    /// As numbers of facts, in order, from the last start of learning until just before now.
    pub fn moments(&self, stride: Stride) -> Vec<usize> {
        let facts = self.session.facts();
        let start = facts.iter().rposition(|fact| matches!(fact, Fact::Start(..))).unwrap_or(0);
        let is_note = |fact: &&Fact| matches!(fact, Fact::Note(_));
        let ends_round = |&at: &usize| at == start || matches!(facts[at], Fact::Counterexample(..));
        let after = |at: usize| at + 1 + facts[at + 1..].iter().take_while(is_note).count();
        let mut moments = match stride {
            Stride::Query => self.session.moments(),
            Stride::Round => (start..facts.len()).filter(ends_round).map(after).collect(),
        };
        moments.retain(|moment| (start + 1..facts.len()).contains(moment));
        moments
    }

    /// The moment so many strides from one in the past, or from now. `None` is now.
    pub fn travel(&self, from: Option<&Past>, stride: Stride, steps: isize) -> Option<Past> {
        let moments = self.moments(stride);
        let here = from.map_or(&self.session, |past| &past.session).facts().len();
        // From between two moments, the first step in either direction leads to one of them.
        let earlier = moments.partition_point(|&moment| moment < here + usize::from(steps > 0));
        let at = earlier.saturating_add_signed(steps - isize::from(steps > 0));
        let (moment, since) = (*moments.get(at)?, moments[at.saturating_sub(1)]);
        let mut session = Session::new(self.file());
        session.show(&self.session, 0, since..since);
        let before = session.state().sizes();
        session.show(&self.session, since, since..moment);
        Some(Past { session, before })
    }

    /// A command that only looks sees the past. Any other ends it, and acts on the present.
    pub fn run_from(&mut self, past: &mut Option<Past>, command: Command) -> Done {
        use Command::{Accept, Answer, Counter, Hint, Mark, Play, Quit, Status};
        let looks =
            command.only_looks() && !matches!(command, Hint | Mark | Play { .. } | Quit | Status);
        match past {
            Some(_) if matches!(command, Answer(_, None) | Accept | Counter { .. }) => {
                Err(Failure::new("this moment has its answer already; `esc` returns to now"))
            }
            Some(Past { session, .. }) if looks => {
                std::mem::swap(&mut self.session, session);
                let done = self.dispatch(command, &self.options.budget());
                std::mem::swap(&mut self.session, session);
                done
            }
            _ => {
                *past = None;
                self.run(command)
            }
        }
    }
}
