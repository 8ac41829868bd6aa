//! From text to games, sets and words, with the place of every mistake; and from automata back to
//! text. Nothing here knows of learners.
#![allow(dead_code, unused_imports)]

mod allowing;
mod arithmetic;
mod block;
mod board;
mod bundled;
mod classes;
mod compile;
mod constants;
mod decode;
mod dodo;
mod dot;
mod error;
mod expectations;
mod expression;
mod file;
mod formula;
mod items;
mod json;
mod kind;
mod lexer;
pub mod limits;
mod lines;
mod measure;
mod notation;
mod numbers;
mod objective;
mod padding;
mod parser;
mod processes;
mod remarks;
mod rules;
mod set;
mod slrp;
#[allow(dead_code, unused_imports)]
pub mod smt;
mod source;
mod strategy;
mod streams;
#[cfg(test)]
mod tests;
mod wording;
#[allow(dead_code)]
mod words;
mod write;

pub use block::Block;
pub use board::{Board, Layout, Look, Quantity};
pub use bundled::{BUNDLED, Bundled};
pub use compile::Value;
pub use constants::{Constant, PROPERTY};
pub use decode::decode;
pub use error::{SyntaxError, quoted, suggestion};
pub use expectations::Claim;
pub use file::{GameFile, Part};
pub use notation::{Notation, Numbers, Style};
pub use numbers::{NumberFile, Partial, Way, definition};
pub use processes::Processes;
pub use remarks::Oddity;
pub use rules::Alternative;
pub use source::{InputError, Origin, ReadError, Source};
#[allow(unused_imports)]
pub use words::WordFile;
pub use write::{write_block, write_game};
