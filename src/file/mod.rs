//! An opened game: its source and its format, its names, and the texts that are read or written
//! beside it.

mod beside;
mod bundled;
mod checks;
mod constants;
mod decode;
mod kind;
mod measures;
mod numbers;
mod opening;
mod parts;
mod proofs;
mod reading;
mod rulebook;
mod source;
#[cfg(test)]
mod tests;
mod unused;
mod words;
mod writing;

pub use bundled::{BUNDLED, Bundled};
pub use checks::{Check, Checks};
pub use constants::PROPERTY;
pub use decode::decode;
pub use numbers::{NumberFile, definition};
pub use rulebook::{Rulebook, Stuck, Way};
pub use source::{Constant, InputError, Origin, ReadError, Source};
pub use words::{WordFile, named};
pub use writing::write_game;

use std::any::Any;
use std::sync::Arc;

use crate::arena::Arena;
use crate::language::{Allowed, Board, Mentions, Notation, Remark, Scope};

/// A game together with the text that it came from.
#[derive(Debug)]
pub struct GameFile {
    pub source: Source,
    pub arena: Arena,

    pub notation: Notation,
    pub board: Option<Board>,
    /// By symbol. Columns that are never written have none.
    pub mentions: Vec<Mentions>,
    /// In the file's order.
    pub remarks: Vec<Remark>,
    pub allowed: Allowed,
    scope: Arc<Scope>,
    contents: Box<dyn Contents>,
}

/// All that a file does in the way of its arena. Each arena has a folder that implements it.
pub trait Dialect: Rulebook + Checks {}

/// What an arena keeps of a compiled text. It is chosen once, when the file is opened.
trait Contents: Any + std::fmt::Debug + Send + Sync {
    fn dialect<'a>(&'a self, file: &'a GameFile) -> Box<dyn Dialect + 'a>;
}

impl GameFile {
    pub fn dialect(&self) -> Box<dyn Dialect + '_> {
        self.contents.dialect(self)
    }

    /// `None` in another arena.
    fn contents<T: Contents>(&self) -> Option<&T> {
        (&*self.contents as &dyn Any).downcast_ref()
    }
}
