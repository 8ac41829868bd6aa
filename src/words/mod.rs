//! Games whose positions are words: regular sets, and a transducer for the moves. Nothing here knows
//! of syntax.

mod check;
mod classes;
pub mod explain;
mod game;
pub mod learn;
mod measure;
mod moves;
mod objective;
pub mod solve;
#[cfg(test)]
mod tests;
mod vocabulary;
mod wording;

pub use game::{Game, Proof};
pub use measure::{Measure, Reading, Term};
pub use wording::{Factor, Field, FieldKind, Glossary, Sum, Wording};
