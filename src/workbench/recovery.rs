//! A copy of unsaved work in the state folder, so that a dropped line or a kill loses nothing.
//!
//! The copy is an ordinary session file that grows by appending. Its writer holds a lock on it, so
//! a file without a lock was left behind.

use std::fs::{self, File};
use std::io::{self, Seek, SeekFrom, Write};
use std::path::{Path, PathBuf};
use std::time::{Duration, SystemTime};

use super::StateFolder;
use super::files::file_title;
use crate::session::{Session, TRAILER};

/// Beyond so many, the oldest copy that was left behind is deleted.
pub const UNSAVED_KEPT: usize = 100;

#[derive(Default)]
pub struct Recovery {
    copy: Option<Copy>,
    /// So that a full disk is reported once.
    pub has_failed: bool,
}

struct Copy {
    path: PathBuf,
    file: File,
    revision: (u64, usize),
}

/// Work that was left behind.
#[derive(Clone, Debug)]
pub struct Unsaved {
    pub path: PathBuf,
    pub title: String,
    pub age: Duration,
}

impl StateFolder {
    /// The latest first.
    pub fn unsaved(&self) -> Vec<Unsaved> {
        let paths = fs::read_dir(self.0.join("unsaved"))
            .into_iter()
            .flatten()
            .flatten()
            .map(|entry| entry.path());
        let left_behind = |path: PathBuf| {
            let (title, _) = path.file_name()?.to_str()?.strip_suffix(".ron")?.rsplit_once('.')?;
            let file = File::open(&path).ok().filter(|file| {
                !matches!(file.try_lock_shared(), Err(fs::TryLockError::WouldBlock))
            })?;
            let modified = file.metadata().and_then(|metadata| metadata.modified()).ok()?;
            Some((
                modified,
                Unsaved {
                    title: title.to_owned(),
                    age: modified.elapsed().unwrap_or_default(),
                    path,
                },
            ))
        };
        let mut found: Vec<_> = paths.filter_map(left_behind).collect();
        found.sort_by(|a, b| (b.0, &b.1.path).cmp(&(a.0, &a.1.path)));
        found.into_iter().map(|(_, unsaved)| unsaved).collect()
    }

    pub(super) fn holds_unsaved(&self, path: &Path) -> bool {
        path.parent() == Some(&self.0.join("unsaved"))
    }
}

impl Recovery {
    pub fn is_active(&self) -> bool {
        self.copy.is_some()
    }

    /// Brings the copy up to date.
    pub fn keep(&mut self, session: &Session, folder: &StateFolder) -> io::Result<()> {
        let revision = session.revision();
        match &mut self.copy {
            Some(copy) if copy.revision == revision => Ok(()),
            Some(copy) if copy.revision.0 == revision.0 => {
                let news = session.ron_from(copy.revision.1) + TRAILER;
                // Should this fail, the next call writes the file anew.
                copy.revision.0 = u64::MAX;
                copy.file.seek(SeekFrom::End(-(TRAILER.len() as i64)))?;
                copy.file.write_all(news.as_bytes()).map(|()| copy.revision = revision)
            }
            copy => {
                let path = copy
                    .as_ref()
                    .map_or_else(|| fresh_path(session, folder), |copy| Ok(copy.path.clone()))?;
                let draft = path.with_extension("new");
                let mut file = File::create(&draft)?;
                // Without locks, work is offered while its owner still runs, which loses nothing.
                let _ = file.try_lock();
                file.write_all((session.ron_from(0) + TRAILER).as_bytes())?;
                fs::rename(draft, &path).map(|()| *copy = Some(Copy { path, file, revision }))
            }
        }
    }

    /// The work is safe elsewhere.
    pub fn clear(&mut self) {
        if let Some(copy) = self.copy.take() {
            let _ = fs::remove_file(copy.path);
        }
    }
}

fn fresh_path(session: &Session, folder: &StateFolder) -> io::Result<PathBuf> {
    let unsaved = folder.file("unsaved")?;
    fs::create_dir_all(&unsaved)?;
    for old in folder.unsaved().iter().skip(UNSAVED_KEPT - 1) {
        let _ = fs::remove_file(&old.path);
    }
    let stamp = SystemTime::UNIX_EPOCH.elapsed().unwrap_or_default().as_micros();
    Ok(unsaved.join(format!(
        "{}.{stamp}-{}.ron",
        file_title(&session.state().file),
        std::process::id()
    )))
}
