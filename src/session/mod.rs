//! One run of learning with people in it: roles, history, undo, commands and the session file.
//! Nothing here knows of terminals.
//!
//! A session is a list of [`Fact`]s, and its [`State`] follows from them alone. Undo, saving and
//! recovery therefore only ever handle the list.

mod access;
mod ahead;
mod answers;
mod arguments;
mod command;
mod drive;
mod effects;
mod fact;
mod file;
mod grammar;
mod hint;
mod implication;
mod learner;
mod measure;
mod play;
mod recording;
mod refutations;
mod restart;
mod solving;
mod spec;
mod state;
mod teacher;
#[cfg(test)]
mod tests;

use std::sync::Arc;

pub use ahead::Ahead;
pub use arguments::parse_seconds;
pub use command::{Command, Export, Format, Setting, Subject};
pub use drive::{Halt, Until};
pub use fact::{Actor, Answer, Fact, Roles, Rule, Teller};
pub use file::{Sequel, TRAILER, mend_torn_tail};
pub use grammar::{COMMANDS, all_commands, find_command, parse_command};
pub use hint::{Hint, Reason, Trial};
pub use implication::Flaw;
pub use play::{Play, PlayEnd};
pub use spec::{Argument, Spec};
pub use state::{Pending, Round, Standing, State};

use crate::arena::table::Defect;
use crate::arena::{Arena, Expert, Position};
use crate::automata::Word;
use crate::budget::{Budget, Limit};
use crate::file::GameFile;
use crate::game::Target;

pub struct Session {
    facts: Vec<Fact>,
    /// Where in `facts` each step that can be undone starts.
    steps: Vec<usize>,
    /// The steps that can be redone, the next one last.
    undone: Vec<Vec<Fact>>,
    state: State,
    /// Only a cache: it holds nothing that the facts do not determine.
    teacher: Box<dyn Expert>,
    /// What `teacher` teaches.
    taught: (Arena, Target),
    /// Counts the times that facts were taken away.
    epoch: u64,
}

/// Why a session turned an action down. It is then unchanged.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Refusal {
    NotTeacher,
    NotLearner,
    /// The learner that a person stands in for has none.
    NoTable,
    /// The action answers a kind of question that is not open.
    NotAsked,
    /// A question must be answered first.
    Waiting,
    /// The hypothesis agrees with the answer that was given for the position.
    Contradicts(Position, bool, Teller),
    /// The hypothesis agrees with the automatic teacher on the position.
    AlreadyRight(Position, bool),
    NoImplication(Position, Flaw),
    NeverAnswered(Position),
    NoSuchRule(usize),
    /// The word is a row or a column already.
    Duplicate(Word),
    RowTooLong(usize),
    Unfilled(Position),
    Defective(Defect),
    Limit(Limit),
}

impl From<Limit> for Refusal {
    fn from(limit: Limit) -> Self {
        Refusal::Limit(limit)
    }
}

impl Session {
    pub fn new(file: Arc<GameFile>) -> Self {
        let state = State::new(Arc::clone(&file), Target::default(), Roles::default());
        Session {
            teacher: file.arena.expert(state.target),
            taught: (file.arena.clone(), state.target),
            facts: vec![Fact::Start(file, state.target)],
            steps: Vec::new(),
            undone: Vec::new(),
            state,
            epoch: 0,
        }
    }

    pub fn state(&self) -> &State {
        &self.state
    }

    pub fn facts(&self) -> &[Fact] {
        &self.facts
    }

    /// The game that was open when a fact came to pass.
    pub fn file_at(&self, fact: usize) -> Arc<GameFile> {
        let start = self.facts.iter().take(fact + 1).rev().find_map(|fact| match fact {
            Fact::Start(file, _) => Some(file),
            _ => None,
        });
        Arc::clone(start.unwrap_or(&self.state.file))
    }

    /// Equal values mean equal facts.
    pub fn revision(&self) -> (u64, usize) {
        (self.epoch, self.facts.len())
    }

    /// For looking at the game; it asks no query.
    pub fn expert(&mut self) -> &mut dyn Expert {
        &mut *self.teacher
    }

    /// Frees what the teacher has computed. It is computed again where it is needed.
    pub fn drop_cache(&mut self) {
        self.teacher = self.state.file.arena.expert(self.state.target);
    }

    /// Makes all that `action` does one step of undo, or nothing of it if it is refused.
    pub fn step<T>(
        &mut self,
        action: impl FnOnce(&mut Self) -> Result<T, Refusal>,
    ) -> Result<T, Refusal> {
        let start = self.facts.len();
        let result = action(self);
        if self.facts.len() > start && result.is_ok() {
            self.steps.push(start);
            self.undone.clear();
        } else if self.facts.len() > start {
            self.facts.truncate(start);
            self.replay();
        }
        self.settle();
        result
    }

    /// A step of its own. It leaves what can be redone, so that a run can be annotated afterwards.
    pub fn note(&mut self, text: String) {
        self.steps.push(self.facts.len());
        self.record(Fact::Note(text));
    }

    /// The first fact of the step that [`Self::undo`] would take back.
    pub fn last_step(&self) -> Option<usize> {
        self.steps.last().copied()
    }

    pub fn undo(&mut self) {
        let Some(start) = self.steps.pop() else { return };
        self.undone.push(self.facts.split_off(start));
        self.epoch += 1;
        self.replay();
        self.settle();
    }

    pub fn redo(&mut self) -> bool {
        let Some(facts) = self.undone.pop() else { return false };
        self.steps.push(self.facts.len());
        facts.into_iter().for_each(|fact| self.record(fact));
        self.settle();
        true
    }

    fn record(&mut self, fact: Fact) {
        self.state.apply(&fact);
        if matches!(fact, Fact::Start(..) | Fact::Horizon(_)) {
            self.match_teacher();
        }
        self.facts.push(fact);
    }

    fn replay(&mut self) {
        self.state = State::new(Arc::clone(&self.state.file), self.state.target, Roles::default());
        self.facts.iter().for_each(|fact| self.state.apply(fact));
        self.match_teacher();
    }

    fn match_teacher(&mut self) {
        let (arena, target) = (&self.state.file.arena, self.state.target);
        if !self.taught.0.is(arena) || self.taught.1 != target {
            (self.teacher, self.taught) = (arena.expert(target), (arena.clone(), target));
        }
        self.teacher.set_horizon(self.state.answers.horizon);
    }

    /// Brings the learner's view up to date. A limit here only leaves the view behind.
    fn settle(&mut self) {
        let _ = self.state.settle(&Budget::default());
    }
}
