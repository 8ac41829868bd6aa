//! The things that happen in a session.

use std::sync::Arc;

use crate::arena::table::{Cause, Change, Purpose};
use crate::arena::{Arena, Measure, Position, Proof, Set};
use crate::budget::{Limit, Progress};
use crate::file::GameFile;
use crate::game::{Checked, Defeat, Target, Violation};
use crate::learning::{Counterexample, Method};

#[derive(Clone, Debug)]
pub enum Fact {
    /// Learning starts afresh. The words of later facts are in this game's alphabet.
    Start(Arc<GameFile>, Target),
    Roles(Roles),
    /// A membership query that waits for a person.
    Question(Position, Option<Purpose>),
    Answer(Answer),
    Rule(Arc<Rule>),
    /// With its cause if the machine made it.
    Change(Box<(Change, Option<Cause>)>),
    Hypothesis(Hypothesis),
    Counterexample(Box<Counterexample<Position>>, Actor),
    /// A person gives a measure, or leaves it to the teacher again.
    Measure(Option<Arc<Measure>>),
    /// The person's measure fails at a position that belongs in the set, and is dropped.
    Stalled(Box<Violation<Position>>),
    Retract(Position),
    /// The automatic teacher looks so far ahead from now on, and takes back its guesses.
    Horizon(u32),
    /// By its number, counted from 1.
    RetractRule(usize),
    /// The latest hypothesis passed all conditions; this is its shortest form.
    Won(Arc<Checked<Proof>>),
    /// A person accepted the latest hypothesis, which breaks these conditions.
    Accepted(Vec<Violation<Position>>),
    Lost(Arc<Defeat<Position>>),
    Stopped(Limit),
    /// The portfolio has searched; the verdict that follows is its own.
    Solved(Arc<Search>),
    /// A remark on the facts before it. It changes nothing.
    Note(String),
}

/// Who in the portfolio got furthest, and at what cost.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Search {
    pub finder: String,
    pub progress: Progress,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Actor {
    Person,
    #[default]
    Machine,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Roles {
    pub teacher: Actor,
    pub learner: Actor,
    /// A person always learns with the arena's first method.
    pub method: Method,
    /// Whether words that are no position are answered for a person.
    pub filter: bool,
    /// Whether a person who teaches leaves the membership queries to the machine.
    pub hands_over_routine: bool,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Answer {
    pub position: Position,
    pub member: bool,
    pub by: Teller,
    /// `None` if a person asked for the position.
    pub purpose: Option<Purpose>,
}

/// Who gave an answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Teller {
    Person,
    Machine,
    /// The machine, from a bounded look ahead.
    Guess,
    /// The word is no position, so the person was spared the question.
    Filter,
    /// By its number, counted from 1.
    Rule(u32),
    /// The position came as a counterexample, and was never asked.
    Counterexample(Actor),
}

/// One answer for all words of an expression.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Rule {
    pub text: String,
    pub member: bool,
    pub words: Set,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Hypothesis {
    pub proof: Arc<Proof>,
    pub by: Actor,
}

impl Default for Roles {
    fn default() -> Self {
        Roles {
            teacher: Actor::Machine,
            learner: Actor::Machine,
            method: Method::Lstar,
            filter: true,
            hands_over_routine: false,
        }
    }
}

impl Roles {
    /// With a method that the arena has.
    pub fn in_arena(self, arena: &Arena) -> Roles {
        let method = match self.learner {
            Actor::Person => arena.methods()[0],
            Actor::Machine if arena.methods().contains(&self.method) => self.method,
            Actor::Machine => arena.default_method(),
        };
        Roles { method, ..self }
    }
}

impl Teller {
    /// Whether the automatic teacher answered a query.
    pub fn is_machine(self) -> bool {
        matches!(self, Teller::Machine | Teller::Guess)
    }

    /// Whether a person stands behind the answer.
    pub fn is_personal(self) -> bool {
        matches!(self, Teller::Person | Teller::Rule(_) | Teller::Counterexample(Actor::Person))
    }
}

impl Fact {
    /// Whether it took a person to make it, so that losing it would lose work.
    pub fn is_personal(&self) -> bool {
        match self {
            Fact::Answer(answer) => answer.by.is_personal() || answer.purpose.is_none(),
            Fact::Change(change) => change.1.is_none(),
            Fact::Hypothesis(Hypothesis { by, .. }) | Fact::Counterexample(_, by) => {
                *by == Actor::Person
            }
            Fact::Rule(_) | Fact::Retract(_) | Fact::RetractRule(_) | Fact::Accepted(_) => true,
            Fact::Note(_) | Fact::Measure(_) => true,
            _ => false,
        }
    }
}
