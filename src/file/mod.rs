//! An opened game: its source and its format, its names, and the texts that are read or written
//! beside it.

mod answers;
mod beside;
mod bundled;
mod checks;
mod constants;
mod decode;
mod kind;
mod numbers;
mod opening;
mod parts;
mod phrasebook;
mod proofs;
mod reading;
mod rulebook;
mod source;
#[cfg(test)]
mod tests;
mod texts;
mod unused;
mod words;

pub use answers::{Answering, Answers, Effort, LostSet, ShortSet};
pub use bundled::{BUNDLED, Bundled};
pub use checks::{Check, Checks};
pub use decode::decode;
pub use numbers::{NumberFile, definition};
pub use phrasebook::Phrasebook;
pub use rulebook::{Rulebook, Stuck, Way};
pub use source::{Choice, InputError, Origin, ReadError, Source};
pub use texts::{Formulas, Strategies, Texts};
pub use words::named;

use std::any::Any;
use std::sync::Arc;

use crate::arena::{Arena, Set};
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
pub trait Dialect: Rulebook + Checks + Texts + Answering + Sync {
    fn phrasebook(&self) -> &'static Phrasebook;

    fn formulas(&self) -> Option<&dyn Formulas> {
        None
    }

    fn strategies(&self) -> Option<&dyn Strategies> {
        None
    }
}

/// What an arena keeps of a compiled text. It is chosen once, when the file is opened.
trait Contents: Any + std::fmt::Debug + Send + Sync {
    fn dialect<'a>(&'a self, file: &'a GameFile) -> Box<dyn Dialect + 'a>;
}

impl GameFile {
    pub fn dialect(&self) -> Box<dyn Dialect + '_> {
        self.contents.dialect(self)
    }

    pub fn phrasebook(&self) -> &'static Phrasebook {
        self.dialect().phrasebook()
    }

    /// A set as one expression, where sets are written out.
    pub fn formula_of(&self, set: &Set) -> Option<String> {
        Some(self.dialect().formulas()?.in_line(set))
    }

    pub fn has_formulas(&self) -> bool {
        self.dialect().formulas().is_some()
    }

    /// `None` in another arena.
    fn contents<T: Contents>(&self) -> Option<&T> {
        (&*self.contents as &dyn Any).downcast_ref()
    }
}
