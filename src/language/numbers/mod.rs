//! The language's second meaning: sets and relations over `int`, `real` and `bool`.

mod compile;
mod declared;
mod meaning;
mod measure;
mod position;
mod terms;

pub use compile::{Meanings, NumberCompiler};
pub use declared::Declared;
pub use meaning::Meaning;
pub use position::Partial;
