//! How far a search may go, and why it stopped.

use std::time::Duration;

/// How far a search may go.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Limits {
    /// Wall-clock time.
    pub time: Duration,
    /// Growth of the process's resident memory, in megabytes.
    pub megabytes: usize,
    /// The longest words whose finite game is solved.
    pub word_length: usize,
    /// The most states of a hypothesis, or of any automaton built on the way.
    pub states: usize,
}

/// Why a search stopped without an answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Limit {
    /// [`Limits::time`] was reached.
    #[error("the time limit of {} s was reached", .0.as_secs_f64())]
    Time(Duration),
    /// [`Limits::megabytes`] was reached.
    #[error("the memory limit of {0} MB was reached")]
    Memory(usize),
    /// [`Limits::word_length`] was reached.
    #[error("the word length limit of {0} symbols was reached")]
    WordLength(usize),
    /// [`Limits::states`] was reached.
    #[error("the limit of {0} states was reached")]
    States(usize),
    /// A session of the workbench holds as many answers as it can.
    #[error("the limit of {0} answers in one session was reached")]
    Answers(usize),
    /// Along one move, a count of a measure ran further ahead than the checker follows it.
    #[error("a count drifts by more than the limit of {0} symbols within one move")]
    Lag(usize),
    /// Arithmetic made a number that is longer than any that winset reads.
    #[error("a number grew past the limit of {0} digits")]
    Digits(usize),
    /// Every solver has ended without a verdict, in a game of chance.
    #[error(
        "neither a win nor a loss follows without knowing how chance picks among endlessly many moves"
    )]
    Chance,
    /// The checker refused a proof that a solver was sure of.
    #[error("a solver's proof failed its check, which is a bug in winset")]
    Bug,
    /// A fixed allowance of work was used up.
    #[error("the work limit was reached")]
    Work,
    /// The user stopped the search.
    #[error("interrupted")]
    Interrupted,
}

impl Default for Limits {
    fn default() -> Self {
        Limits {
            time: Duration::from_secs(60),
            megabytes: 1024,
            word_length: 100_000,
            states: 200_000,
        }
    }
}
