//! Writing files so that none is ever half written, and the folder for winset's own.

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use atomic_write_file::AtomicWriteFile;

use super::Failure;
use crate::syntax::{GameFile, Origin, Source};

const LONGEST_TITLE: usize = 60;
const RECENT_KEPT: usize = 10;

/// Holds unsaved work, the command history and the list of recent sessions.
#[derive(Clone, Debug)]
pub struct StateFolder(pub PathBuf);

impl StateFolder {
    pub fn of_user() -> Option<StateFolder> {
        let named =
            std::env::var_os("XDG_STATE_HOME").map(PathBuf::from).filter(|path| path.is_absolute());
        Some(StateFolder(
            named.or_else(|| Some(std::env::home_dir()?.join(".local/state")))?.join("winset"),
        ))
    }

    /// The path of a file in the folder, which is made if need be.
    pub fn file(&self, name: &str) -> io::Result<PathBuf> {
        std::fs::create_dir_all(&self.0).map(|()| self.0.join(name))
    }

    /// The latest first.
    pub fn recent_sessions(&self) -> Vec<PathBuf> {
        let listed = std::fs::read_to_string(self.0.join("recent")).unwrap_or_default();
        listed.lines().map(PathBuf::from).filter(|path| path.is_file()).collect()
    }

    /// The list is a convenience, so failing to keep it is no error.
    pub(super) fn remember(&self, session: &Path) {
        let Ok(session) = std::fs::canonicalize(session) else { return };
        let others = self.recent_sessions().into_iter().filter(|other| *other != session);
        let lines: String = std::iter::once(session.clone())
            .chain(others)
            .take(RECENT_KEPT)
            .map(|path| format!("{}\n", path.display()))
            .collect();
        let _ = self.file("recent").and_then(|path| std::fs::write(path, lines));
    }
}

/// A game's title as part of a file name.
pub(super) fn file_title(game: &GameFile) -> String {
    let is_odd = |character: char| !character.is_alphanumeric() && character != '-';
    game.source.title().replace(is_odd, "_").chars().take(LONGEST_TITLE).collect()
}

/// A name after the game that no file in the working folder has.
pub(super) fn unused_name(game: &GameFile, extension: &str) -> PathBuf {
    let title = file_title(game);
    let numbered = (2..).map(|number| format!("{title}-{number}.{extension}"));
    let names = std::iter::once(format!("{title}.{extension}")).chain(numbered);
    names.map(PathBuf::from).find(|name| !name.exists()).unwrap_or_default()
}

/// Writes a result of a game. It replaces a session only by a session, a game only by a game, and
/// never the game's own file.
pub fn write_beside(game: &GameFile, path: &Path, text: &str) -> Result<(), Failure> {
    let real = std::fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
    if let Origin::File(own) = &game.source.origin
        && std::fs::canonicalize(own).is_ok_and(|own| own == real)
    {
        return Err(Failure::new(format!(
            "{} is the game's own file; choose another name",
            path.display()
        )));
    }
    let old = real.is_file().then(|| Source::read(&real).ok()).flatten();
    if let Some(kind) = old.as_ref().and_then(kind_of)
        && kind_of(&Source::given("", text)) != Some(kind)
    {
        return Err(Failure::new(format!(
            "{} is a {kind}, so it was left alone; choose another name",
            path.display()
        )));
    }
    replace(&real, text).map_err(|error| {
        let cause = match error.kind() {
            io::ErrorKind::NotFound => "there is no such folder".to_owned(),
            io::ErrorKind::IsADirectory => "it is a folder".to_owned(),
            _ => error.to_string(),
        };
        Failure::new(format!("cannot write {}: {cause}", path.display()))
    })
}

fn kind_of(source: &Source) -> Option<&'static str> {
    if source.is_session() { Some("session") } else { source.is_game().then_some("game") }
}

fn replace(path: &Path, text: &str) -> io::Result<()> {
    // A device or a pipe is written to, not replaced.
    if path.metadata().is_ok_and(|metadata| !metadata.is_file()) {
        return std::fs::write(path, text);
    }
    let mut file = AtomicWriteFile::open(path)?;
    file.write_all(text.as_bytes())?;
    file.commit()
}
