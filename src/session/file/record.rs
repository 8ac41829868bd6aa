//! The types of the session file. They are apart from the core's so that the core can change; these
//! can only grow, since every saved session must keep opening.
//!
//! Format 2 is format 1 with more records, and with more fields. Such a field has a default that
//! means what format 1 meant, and is not written while it has that value. So reading a file of
//! format 1 with these types is its migration.
//!
//! A word is its symbols with spaces between them.

use serde::{Deserialize, Serialize};

use crate::file::Choice;

/// The format that is written. All from 1 up to it are read.
pub const VERSION: u32 = 2;

#[derive(Debug, Deserialize)]
#[serde(rename = "Session", deny_unknown_fields)]
pub struct Document {
    pub version: u32,
    pub facts: Vec<Record>,
}

#[derive(Debug, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub enum Record {
    /// The facts up to the next `Step` are undone together.
    Step,
    /// The steps after this were undone, and can be redone.
    Undone,
    Start {
        name: String,
        origin: Origin,
        dead_ends: String,
        target: String,
        /// The order of the targets in every later automaton.
        symbols: String,
        /// Those that were given other values than the file has. The text holds these.
        #[serde(default, skip_serializing_if = "Vec::is_empty")]
        constants: Vec<(String, String)>,
        text: Vec<String>,
    },
    Roles {
        teacher: Who,
        learner: Who,
        method: String,
        filter: bool,
        #[serde(default, skip_serializing_if = "std::ops::Not::not")]
        hands_over_routine: bool,
    },
    Question {
        word: String,
        why: Why,
    },
    Answer {
        word: String,
        member: bool,
        by: Who,
        why: Why,
    },
    Rule {
        text: String,
        member: bool,
        /// Over numbers, the set as an expression that names nothing else.
        #[serde(default, skip_serializing_if = "Option::is_none")]
        formula: Option<String>,
        accepting: Vec<usize>,
        targets: Vec<String>,
    },
    Row {
        word: String,
        because: Because,
    },
    Column {
        word: String,
        because: Because,
    },
    Split {
        row: String,
        suffix: String,
        because: Because,
    },
    Hypothesis {
        by: Who,
        /// The formula learner's set as an expression, and its tree in preorder, with `+` and `-`
        /// for the leaves. Over numbers every set has the expression, and no automaton.
        #[serde(default, skip_serializing_if = "Option::is_none")]
        formula: Option<(String, Vec<String>)>,
        accepting: Vec<usize>,
        targets: Vec<String>,
    },
    Counterexample {
        word: String,
        member: bool,
        by: Who,
        broken: Option<Broken>,
        #[serde(default, skip_serializing_if = "std::ops::Not::not")]
        is_implication: bool,
    },
    Horizon {
        doublings: u32,
    },
    Retract {
        word: String,
    },
    RetractRule {
        number: usize,
    },
    /// As it stands after `Measure =`; `None` leaves it to the teacher.
    Measure {
        text: Option<String>,
    },
    Stalled {
        broken: Broken,
    },
    Won,
    WonBy {
        measure: String,
    },
    Accepted,
    Lost {
        word: String,
    },
    Stopped {
        limit: Stop,
    },
    Solved {
        finder: String,
        membership_queries: usize,
        equivalence_queries: usize,
        size: usize,
        safe_up_to: Option<usize>,
    },
    Note {
        text: String,
    },
}

#[derive(Debug, Serialize, Deserialize)]
pub enum Origin {
    File(String),
    Bundled,
    Given,
}

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub enum Who {
    Person,
    Machine,
    Guess,
    Filter,
    Rule(u32),
}

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub enum Why {
    Asked,
    /// The length of the row; the rest of the word is the suffix.
    Cell(usize),
    Search,
}

#[derive(Debug, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub enum Because {
    ByHand,
    Unclosed,
    Inconsistent(String, String),
    /// Each probe is a cut, the row that stood for the symbols before it, and the answer.
    Search {
        counterexample: String,
        cut: usize,
        probes: Vec<(usize, String, bool)>,
    },
}

#[derive(Debug, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Broken {
    pub condition: String,
    pub word: String,
    pub successor: Option<String>,
}

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub enum Stop {
    Milliseconds(u64),
    Megabytes(usize),
    WordLength(usize),
    States(usize),
    Answers(usize),
    Lag(usize),
    Work,
}

/// A model's property is saved as a constant of this name, which no game can declare.
const PROPERTY: &str = "--property";

pub fn as_constant(choice: &Choice) -> (String, String) {
    match choice {
        Choice::Constant { name, value } => (name.clone(), value.clone()),
        Choice::Property(property) => (PROPERTY.to_owned(), property.clone()),
    }
}

pub fn as_choice((name, value): (String, String)) -> Choice {
    if name == PROPERTY { Choice::Property(value) } else { Choice::Constant { name, value } }
}
