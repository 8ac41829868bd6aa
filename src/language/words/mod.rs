//! The language's first meaning: automata and transducers.

mod alternatives;
mod arithmetic;
mod blocks;
mod board;
mod classes;
mod compile;
mod conditions;
mod definitions;
mod measure;
mod padding;
mod steps;
mod streams;
mod watching;
mod wording;

pub use blocks::write_block;
pub use compile::{Compiler, Operation};
pub use measure::single_symbols;
pub use wording::Text;
