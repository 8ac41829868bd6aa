//! Processes with fields. Each combination of values is one symbol, so the rest of winset sees an
//! ordinary game.

mod fields;
mod grammar;
mod steps;
mod terms;

pub use fields::{Domain, Processes};
pub use grammar::{Others, Step, declares_processes};
