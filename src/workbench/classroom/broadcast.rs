//! A session file that its presenter keeps current, for any number of viewers to read.
//!
//! The file is changed in place, so that it keeps its owner, its mode and its access lists, which
//! decide who may watch. The presenter holds a lock on it, and so a viewer can tell when the
//! presenter is gone, however that happened.

use std::fs::{File, OpenOptions, TryLockError};
use std::io::{self, Read};
use std::os::unix::fs::{FileExt, MetadataExt};
use std::path::{Path, PathBuf};

use crate::session::{Session, TRAILER};
use crate::view::{Line, Tone};
use crate::workbench::Workbench;
use crate::workbench::reply::Failure;
use crate::workbench::storage::{cannot_write, left_alone, lock_soon};

const HEADING: &str = "// A winset broadcast. Follow it with: winset watch FILE\n";

pub struct Broadcast {
    path: PathBuf,
    file: File,
    /// What the file holds, and where its trailer starts. `None` if it must be written anew.
    written: Option<((u64, usize), u64)>,
    /// So that a full disk is reported once.
    has_failed: bool,
}

impl Workbench {
    /// From now on, every command ends by bringing the file up to date.
    pub fn broadcast_to(&mut self, path: &Path) -> Result<(), Failure> {
        Broadcast::start(path, &self.session)
            .map(|started| self.classroom.broadcast = Some(started))
    }
}

impl Broadcast {
    /// Takes a new file, an empty one, or that of a broadcast that has ended.
    fn start(path: &Path, session: &Session) -> Result<Broadcast, Failure> {
        if let Ok(old) = path.metadata() {
            if !old.is_file() {
                return Err(left_alone(path, "is no regular file"));
            } else if old.permissions().readonly() {
                return Err(left_alone(path, "is read-only"));
            }
        }
        let failed = |error: io::Error| cannot_write(path, &error);
        let file =
            OpenOptions::new().read(true).write(true).create(true).truncate(false).open(path);
        let (file, mut head) = (file.map_err(failed)?, Vec::new());
        if !lock_soon(&file) {
            return Err(left_alone(path, "has a presenter already"));
        }
        (&file).take(HEADING.len() as u64).read_to_end(&mut head).map_err(failed)?;
        if !HEADING.as_bytes().starts_with(&head) {
            return Err(left_alone(path, "exists and is no broadcast"));
        }
        let mut broadcast =
            Broadcast { path: path.to_owned(), file, written: None, has_failed: false };
        broadcast.write(session).map_err(failed)?;
        Ok(broadcast)
    }

    /// For another session, whose revisions say nothing of the last one's.
    pub fn rewound(self) -> Broadcast {
        Broadcast { written: None, ..self }
    }

    /// Brings the file up to date. Returns a warning if that stops working.
    pub fn keep(&mut self, session: &Session) -> Option<Line> {
        let result = match Stamp::of(&self.path) {
            Ok(stamp) if self.file.metadata().is_ok_and(|own| own.ino() == stamp.inode) => {
                self.write(session)
            }
            // Making it anew would give it other permissions than those that were chosen.
            _ => Err(io::Error::other("it was moved, replaced or deleted")),
        };
        let had_failed = std::mem::replace(&mut self.has_failed, result.is_err());
        let error = result.err().filter(|_| !had_failed)?;
        let cause = format!(": the broadcast to {} stands still: {error}.", self.path.display());
        Some(say![Tone::Warn.on("warning"), cause])
    }

    fn write(&mut self, session: &Session) -> io::Result<()> {
        let revision = session.revision();
        let (start, news) = match self.written {
            Some((written, _)) if written == revision => return Ok(()),
            Some(((epoch, facts), end)) if epoch == revision.0 => (end, session.ron_from(facts)),
            _ => (0, HEADING.to_owned() + &session.ron_from(0)),
        };
        let end = start + news.len() as u64;
        self.written = None;
        // With the old end cut off first, a file that has its trailer is whole.
        self.file.set_len(start)?;
        self.file.write_all_at((news + TRAILER).as_bytes(), start)?;
        self.written = Some((revision, end));
        Ok(())
    }
}

/// What a look at a broadcast tells without reading it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Stamp {
    inode: u64,
    length: u64,
    changed: (i64, i64),
}

impl Stamp {
    pub fn of(path: &Path) -> io::Result<Stamp> {
        let metadata = path.metadata()?;
        if !metadata.is_file() {
            return Err(io::Error::other("it is no regular file"));
        }
        let changed = (metadata.ctime(), metadata.ctime_nsec());
        Ok(Stamp { inode: metadata.ino(), length: metadata.len(), changed })
    }
}

/// Where files cannot be locked, the presenter is taken to be there.
pub fn has_presenter(path: &Path) -> bool {
    File::open(path).is_ok_and(|file| {
        matches!(file.try_lock_shared(), Err(TryLockError::WouldBlock | TryLockError::Error(_)))
    })
}
