//! Files: the user's, and winset's own.

mod files;
mod keeping;
mod recovery;
mod reloading;
mod unsaved;
mod writing;

pub use files::StateFolder;
pub use keeping::Saves;
#[cfg(test)]
pub use recovery::SCRIPTED_KEPT;
pub use recovery::{Recovery, Unsaved};
pub use writing::{cannot_write, left_alone, lock_soon, write_beside};
