//! Files: the user's, and winset's own.

mod files;
mod keeping;
mod recovery;
mod reloading;
mod unsaved;
mod writing;

use std::path::PathBuf;
use std::sync::Arc;

pub use files::StateFolder;
#[cfg(test)]
pub use recovery::SCRIPTED_KEPT;
pub use recovery::Unsaved;
pub use writing::{cannot_write, left_alone, lock_soon, write_beside};

use super::User;
use crate::file::GameFile;
use keeping::Saves;
use recovery::Recovery;

/// What a workbench has on the disk.
pub struct Storage {
    saves: Saves,
    recovery: Recovery,
    /// Where a game without a file was copied to be edited.
    copy: Option<(Arc<GameFile>, PathBuf)>,
}

impl Storage {
    pub fn new(user: User) -> Self {
        let recovery = Recovery::new(user == User::Script);
        Storage { saves: Saves::default(), recovery, copy: None }
    }
}
