//! An opened game: its source and its format, its names, and the texts that are read or written
//! beside it.

mod bundled;
mod constants;
mod decode;
mod game_file;
mod kind;
mod measures;
mod numbers;
mod opening;
mod proofs;
mod reading;
mod source;
#[cfg(test)]
mod tests;
mod unused;
mod words;
mod writing;

pub use bundled::{BUNDLED, Bundled};
pub use constants::PROPERTY;
pub use decode::decode;
pub use game_file::GameFile;
pub use numbers::{NumberFile, Way, definition};
pub use source::{Constant, InputError, Origin, ReadError, Source};
pub use words::{Alternative, WordFile, named};
pub use writing::write_game;
