//! The plain fields of a record, each read by itself, and what can be wrong with one.

use std::sync::Arc;
use std::time::Duration;

use super::record::{Stop, Who, Why};
use crate::arena::Position;
use crate::arena::table::Purpose;
use crate::budget::Limit;
use crate::language::quoted;
use crate::learning::{Node, Phrasing};
use crate::session::fact::{Actor, Teller};

pub(super) type Read<T> = Result<T, Fault>;

pub(super) enum Fault {
    Damaged(String),
    /// The fact may well be sound.
    Unchecked(Limit),
}

impl<T: Into<String>> From<T> for Fault {
    fn from(cause: T) -> Self {
        Fault::Damaged(cause.into())
    }
}

pub(super) fn require(holds: bool, otherwise: &str) -> Read<()> {
    if holds { Ok(()) } else { Err(otherwise.into()) }
}

pub(super) fn named<T: Copy>(all: &[T], name_of: fn(T) -> &'static str, name: &str) -> Read<T> {
    let names = || all.iter().map(|&known| name_of(known)).collect::<Vec<_>>().join(", ");
    all.iter()
        .copied()
        .find(|&known| name_of(known) == name)
        .ok_or_else(|| format!("{} is none of {}", quoted(name), names()).into())
}

pub(super) fn phrasing((text, nodes): (String, Vec<String>)) -> Arc<Phrasing> {
    let tree = nodes.into_iter().map(|node| match node.as_str() {
        "+" | "-" => Node::Leaf(node == "+"),
        _ => Node::Test(node),
    });
    Arc::new(Phrasing { text, tree: tree.collect() })
}

pub(super) fn actor(who: Who) -> Read<Actor> {
    match who {
        Who::Person => Ok(Actor::Person),
        Who::Machine => Ok(Actor::Machine),
        Who::Guess | Who::Filter | Who::Rule(_) => Err("expected `Person` or `Machine`".into()),
    }
}

pub(super) fn teller(who: Who) -> Teller {
    match who {
        Who::Person => Teller::Person,
        Who::Machine => Teller::Machine,
        Who::Guess => Teller::Guess,
        Who::Filter => Teller::Filter,
        Who::Rule(number) => Teller::Rule(number),
    }
}

pub(super) fn purpose(why: Why, word: &Position) -> Read<Option<Purpose>> {
    match why {
        Why::Asked => Ok(None),
        Why::Search => Ok(Some(Purpose::Search)),
        Why::Cell(prefix) => {
            require(Some(prefix) <= word.length(), "the row is longer than the word")
                .map(|()| Some(Purpose::Classify { prefix }))
        }
    }
}

pub(super) fn stop(stop: Stop) -> Limit {
    match stop {
        Stop::Milliseconds(time) => Limit::Time(Duration::from_millis(time)),
        Stop::Megabytes(megabytes) => Limit::Memory(megabytes),
        Stop::WordLength(length) => Limit::WordLength(length),
        Stop::States(states) => Limit::States(states),
        Stop::Answers(answers) => Limit::Answers(answers),
        Stop::Lag(lag) => Limit::Lag(lag),
        Stop::Work => Limit::Work,
    }
}
