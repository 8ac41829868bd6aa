//! Writing a user's file, so that it is never half written and nothing precious is replaced.

use std::fs::{self, File, Metadata, OpenOptions};
use std::io::{self, ErrorKind, Write};
use std::os::fd::{AsFd, BorrowedFd};
use std::os::unix::fs::MetadataExt;
use std::path::{Path, PathBuf};
use std::time::Duration;

use atomic_write_file::AtomicWriteFile;

use crate::file::{GameFile, Origin, Source};
use crate::workbench::reply::Failure;

/// As many as Linux follows.
const MOST_LINKS: usize = 40;
const LOCK_ATTEMPTS: usize = 200;
const LOCK_PAUSE: Duration = Duration::from_millis(10);

/// What a path leads to.
pub enum Destination {
    /// A regular file or none yet, by a path without links. It is replaced in one step.
    File(PathBuf),
    /// A device, a pipe, or a file that the shell has opened for us. It is added to.
    Stream(File),
}

/// Writes a result of a game. It replaces a session only by a session, a game only by a game, and
/// never the game's own file.
pub fn write_beside(game: &GameFile, path: &Path, text: &str) -> Result<(), Failure> {
    Destination::of(path)?.write(game, path, text)
}

impl Destination {
    pub fn of(path: &Path) -> Result<Destination, Failure> {
        find(path).map_err(|error| cannot_write(path, &error))
    }

    /// `name` is the path as the user wrote it.
    pub fn write(self, game: &GameFile, name: &Path, text: &str) -> Result<(), Failure> {
        let written = match self {
            Destination::Stream(mut stream) => stream.write_all(text.as_bytes()),
            Destination::File(path) => {
                if let Some(reason) = reason_to_spare(game, &path, text) {
                    return Err(left_alone(name, reason));
                }
                replace(&path, text)
            }
        };
        written.map_err(|error| cannot_write(name, &error))
    }
}

pub fn left_alone(name: &Path, reason: &str) -> Failure {
    Failure::new(format!("{} {reason}, so it was left alone; choose another name", name.display()))
}

/// Keeps other instances from coming between a look at a file and its replacement, until the
/// result is dropped. A folder that cannot be locked soon goes without.
pub fn lock_folder_of(path: &Path) -> Option<File> {
    File::open(path.parent()?).ok().filter(lock_soon)
}

/// Waits for those who hold a lock only for a moment. Where there are no locks, it succeeds.
pub fn lock_soon(file: &File) -> bool {
    (0..LOCK_ATTEMPTS).any(|_| {
        let is_held = matches!(file.try_lock(), Err(fs::TryLockError::WouldBlock));
        if is_held {
            std::thread::sleep(LOCK_PAUSE);
        }
        !is_held
    })
}

fn find(path: &Path) -> io::Result<Destination> {
    let metadata = path.metadata().ok();
    if let Some(stream) = metadata.as_ref().and_then(standard_stream) {
        return Ok(Destination::Stream(stream));
    }
    let real = without_links(path)?;
    if is_descriptor(&real) || metadata.is_some_and(|metadata| !metadata.is_file()) {
        return OpenOptions::new().append(true).open(real).map(Destination::Stream);
    }
    Ok(Destination::File(real))
}

/// Standard output or error, if it is this file. Opened anew, the file would have a position of
/// its own, and the two writers would overwrite each other.
fn standard_stream(file: &Metadata) -> Option<File> {
    let matching = |descriptor: BorrowedFd| {
        let stream = File::from(descriptor.try_clone_to_owned().ok()?);
        let metadata = stream.metadata().ok()?;
        ((metadata.dev(), metadata.ino()) == (file.dev(), file.ino())).then_some(stream)
    };
    matching(io::stdout().as_fd()).or_else(|| matching(io::stderr().as_fd()))
}

/// Unlike [`fs::canonicalize`], this follows a link to a file that does not exist yet, and stops at
/// a descriptor.
fn without_links(path: &Path) -> io::Result<PathBuf> {
    let mut path = std::path::absolute(path)?;
    for _ in 0..MOST_LINKS {
        let names_folder = path.as_os_str().as_encoded_bytes().ends_with(b"/");
        let (Some(folder), Some(name), false) = (path.parent(), path.file_name(), names_folder)
        else {
            return Err(ErrorKind::IsADirectory.into());
        };
        let folder = fs::canonicalize(folder)?;
        let real = folder.join(name);
        match fs::read_link(&real) {
            Ok(target) if !is_descriptor(&real) => path = folder.join(target),
            _ => return Ok(real),
        }
    }
    Err(io::Error::other("its links go round in a circle"))
}

fn is_descriptor(real: &Path) -> bool {
    real.parent().is_some_and(|folder| {
        folder == Path::new("/dev/fd") || folder.starts_with("/proc") && folder.ends_with("fd")
    })
}

fn reason_to_spare(game: &GameFile, path: &Path, text: &str) -> Option<&'static str> {
    // Replacing a file needs only the right to write its folder, so its own rights are asked here.
    let is_read_only = path.metadata().ok()?.permissions().readonly()
        || OpenOptions::new()
            .append(true)
            .open(path)
            .is_err_and(|error| error.kind() == ErrorKind::PermissionDenied);
    let is_own = matches!(&game.source.origin, Origin::File(own)
        if fs::canonicalize(own).is_ok_and(|own| own == path));
    match (is_own, is_read_only) {
        (true, _) => Some("is the game's own file"),
        (_, true) => Some("is read-only"),
        _ => kind_of(&Source::read(path).ok()?)
            .filter(|&kind| kind_of(&Source::given("", text)) != Some(kind)),
    }
}

fn kind_of(source: &Source) -> Option<&'static str> {
    if source.is_session() { Some("is a session") } else { source.is_game().then_some("is a game") }
}

fn replace(path: &Path, text: &str) -> io::Result<()> {
    let mut file = AtomicWriteFile::open(path)?;
    file.write_all(text.as_bytes())?;
    file.commit()
}

pub fn cannot_write(path: &Path, error: &io::Error) -> Failure {
    let cause = match error.kind() {
        ErrorKind::NotFound => "there is no such folder".to_owned(),
        ErrorKind::IsADirectory => "it is a folder".to_owned(),
        _ => error.to_string(),
    };
    Failure::new(format!("cannot write {}: {cause}", path.display()))
}
