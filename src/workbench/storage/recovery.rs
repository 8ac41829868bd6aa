//! A copy of unsaved work in the state folder, so that a dropped line or a kill loses nothing.
//!
//! The copy is an ordinary session file that grows by appending. Its writer holds a lock on it, so
//! a file without a lock was left behind.

use std::collections::HashSet;
use std::fs::{self, File};
use std::io::{self, Seek, SeekFrom, Write};
use std::path::{Path, PathBuf};
use std::time::{Duration, SystemTime};

use super::files::{StateFolder, create_private_file, create_private_folder, digest, file_title};
use crate::file::{GameFile, Origin, Source};
use crate::session::{Actor, Session, TRAILER};
use crate::sorting::SharedSort;
use crate::view;

/// For each game. What a person left behind is never deleted unasked.
pub const SCRIPTED_KEPT: usize = 100;
/// Ends the name of a copy that a script made.
const SCRIPTED: &str = "-script.ron";

pub struct Recovery {
    copy: Option<Copy>,
    /// Whether a script can do the work again.
    pub is_scripted: bool,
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

impl Unsaved {
    /// What tells it from other work on a game of its title.
    pub fn summary(&self) -> String {
        let outline = Session::outline(&self.text());
        let role = match (outline.teacher, outline.learner) {
            _ if is_scripted(&self.path) => Some("by a script"),
            (Actor::Person, Actor::Person) => Some("in both roles"),
            (Actor::Person, _) => Some("as teacher"),
            (_, Actor::Person) => Some("as learner"),
            _ => None,
        };
        let counts = [(outline.answers, "answer"), (outline.hypotheses, "hypothesis")];
        let mut parts = counts.map(|(count, noun)| view::count(count, noun)).to_vec();
        parts.extend(role.map(str::to_owned));
        if let Some(Source { origin: Origin::File(path), .. }) = outline.games.last() {
            parts.push(path.display().to_string());
        }
        parts.join(", ")
    }

    /// Two games may have one title, so the copy must also have the game's file or its text. One
    /// that is too damaged to tell goes by the title.
    pub fn is_of(&self, game: &GameFile) -> bool {
        let real = |origin: &Origin| match origin {
            Origin::File(path) => Origin::File(fs::canonicalize(path).unwrap_or(path.clone())),
            other => other.clone(),
        };
        let is_same = |source: &Source| {
            source.text == game.source.text || real(&source.origin) == real(&game.source.origin)
        };
        self.title == file_title(game) && {
            let games = Session::outline(&self.text()).games;
            games.is_empty() || games.iter().any(is_same)
        }
    }

    fn text(&self) -> String {
        Source::read(&self.path).map(|source| source.text).unwrap_or_default()
    }
}

pub fn is_scripted(copy: &Path) -> bool {
    copy.to_string_lossy().ends_with(SCRIPTED)
}

impl StateFolder {
    /// What people left comes before what scripts left, and each with the latest first.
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
                (!is_scripted(&path), modified),
                Unsaved {
                    title: title.to_owned(),
                    age: modified.elapsed().unwrap_or_default(),
                    path,
                },
            ))
        };
        let mut found: Vec<_> = paths.filter_map(left_behind).collect();
        found.shared_sort_by(|a, b| (b.0, &b.1.path).cmp(&(a.0, &a.1.path)));
        found.into_iter().map(|(_, unsaved)| unsaved).collect()
    }

    pub fn holds_unsaved(&self, path: &Path) -> bool {
        path.parent() == Some(&self.0.join("unsaved"))
    }
}

impl Recovery {
    pub fn new(is_scripted: bool) -> Recovery {
        Recovery { copy: None, is_scripted, has_failed: false }
    }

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
                let path = match copy {
                    Some(copy) => copy.path.clone(),
                    None => fresh_path(&session.state().file, folder, self.is_scripted)?,
                };
                let draft = path.with_extension("new");
                let mut file = create_private_file(&draft)?;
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

fn fresh_path(game: &GameFile, folder: &StateFolder, is_scripted: bool) -> io::Result<PathBuf> {
    let (unsaved, title) = (folder.file("unsaved")?, file_title(game));
    create_private_folder(&unsaved)?;
    if is_scripted {
        make_room(folder, &title);
    }
    let stamp = SystemTime::UNIX_EPOCH.elapsed().unwrap_or_default().as_micros();
    let ending = if is_scripted { SCRIPTED } else { ".ron" };
    Ok(unsaved.join(format!("{title}.{stamp}-{}{ending}", std::process::id())))
}

/// Deletes what scripts left of one game beyond the limit: first repeats, then the oldest.
fn make_room(folder: &StateFolder, title: &str) {
    let mut copies = folder.unsaved();
    copies.retain(|copy| copy.title == title && is_scripted(&copy.path));
    if copies.len() < SCRIPTED_KEPT {
        return;
    }
    let mut seen = HashSet::new();
    copies.sort_by_cached_key(|copy| !seen.insert(digest(&copy.text())));
    for copy in &copies[SCRIPTED_KEPT - 1..] {
        let _ = fs::remove_file(&copy.path);
    }
}
