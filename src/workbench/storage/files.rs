//! The folder for winset's own files, and names for new ones.

use std::fs::{self, DirBuilder, File, Permissions};
use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};
use std::io::{self, Write};
use std::os::unix::fs::{DirBuilderExt, OpenOptionsExt, PermissionsExt};
use std::path::{Path, PathBuf};

use crate::file::GameFile;

const LONGEST_TITLE: usize = 60;
const RECENT_KEPT: usize = 10;

/// Holds unsaved work, the command history and the list of recent sessions. It is private.
#[derive(Clone, Debug)]
pub struct StateFolder(pub PathBuf);

impl StateFolder {
    pub fn of_user() -> Option<StateFolder> {
        let named =
            std::env::var_os("XDG_STATE_HOME").map(PathBuf::from).filter(|path| path.is_absolute());
        let folder =
            named.or_else(|| Some(std::env::home_dir()?.join(".local/state")))?.join("winset");
        // Earlier releases left it as the umask made it.
        make_private(&folder);
        Some(StateFolder(folder))
    }

    /// The path of a file in the folder, which is made if need be.
    pub fn file(&self, name: &str) -> io::Result<PathBuf> {
        create_private_folder(&self.0).map(|()| self.0.join(name))
    }

    /// The latest first.
    pub fn recent_sessions(&self) -> Vec<PathBuf> {
        let listed = fs::read(self.0.join("recent")).unwrap_or_default();
        String::from_utf8_lossy(&listed)
            .lines()
            .map(PathBuf::from)
            .filter(|path| path.is_file())
            .collect()
    }

    /// The list is a convenience, so failing to keep it is no error.
    pub fn remember(&self, session: &Path) {
        let Ok(session) = fs::canonicalize(session) else { return };
        let others = self.recent_sessions().into_iter().filter(|other| *other != session);
        let lines: String = std::iter::once(session.clone())
            .chain(others)
            .take(RECENT_KEPT)
            .map(|path| format!("{}\n", path.display()))
            .collect();
        let _ = self
            .file("recent")
            .and_then(|path| create_private_file(&path)?.write_all(lines.as_bytes()));
    }
}

pub fn create_private_folder(path: &Path) -> io::Result<()> {
    DirBuilder::new().recursive(true).mode(0o700).create(path)
}

pub fn create_private_file(path: &Path) -> io::Result<File> {
    File::options().write(true).create(true).truncate(true).mode(0o600).open(path)
}

/// Takes the rights of others from a folder and all in it, but not from what a link in it leads to.
fn make_private(path: &Path) {
    let Ok(mode) = fs::metadata(path).map(|it| it.permissions().mode()) else { return };
    if mode & 0o077 != 0 {
        let _ = fs::set_permissions(path, Permissions::from_mode(mode & 0o700));
    }
    let entries = fs::read_dir(path).into_iter().flatten().flatten();
    entries
        .filter(|entry| entry.file_type().is_ok_and(|kind| !kind.is_symlink()))
        .for_each(|entry| make_private(&entry.path()));
}

/// A game's title as part of a file name.
pub fn file_title(game: &GameFile) -> String {
    let is_odd = |character: char| !character.is_alphanumeric() && character != '-';
    game.source.title().replace(is_odd, "_").chars().take(LONGEST_TITLE).collect()
}

/// A name after the game that no file in the working folder has.
pub fn unused_name(game: &GameFile, extension: &str) -> PathBuf {
    unused_name_like(Path::new(&format!("{}.{extension}", file_title(game))))
}

/// The path itself if it is free, or else with a number after its stem.
pub fn unused_name_like(path: &Path) -> PathBuf {
    let stem = path.file_stem().unwrap_or_default().to_string_lossy();
    let extension = path.extension().map(|it| format!(".{}", it.display())).unwrap_or_default();
    let numbered = (2..).map(|number| path.with_file_name(format!("{stem}-{number}{extension}")));
    let mut names = std::iter::once(path.to_owned()).chain(numbered);
    names.find(|name| name.symlink_metadata().is_err()).unwrap_or_default()
}

/// Tells one text from another without keeping either.
pub fn digest(text: &str) -> u64 {
    BuildHasherDefault::<DefaultHasher>::default().hash_one(text)
}
