//! Opening and saving sessions.

use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::SystemTime;

use super::files::{digest, unused_name, unused_name_like};
use super::recovery::is_scripted;
use super::writing::{Destination, left_alone, lock_folder_of};
use crate::diagnose::serious_findings;
use crate::file::{Bundled, Choice, GameFile, Source};
use crate::game::DeadEnds;
use crate::limits;
use crate::session::{Session, Setting, mend_torn_tail};
use crate::view::{self, Text};
use crate::workbench::classroom::Broadcast;
use crate::workbench::reply::{Failure, Kind, Reply};
use crate::workbench::{Done, Options, User, Workbench};

/// The session's files, as this workbench knows them. Another may write them at any time.
pub struct Saves {
    /// Where the session was last saved or opened, and its revision then.
    latest: Option<(PathBuf, (u64, usize))>,
    /// The digest of what each file held when it was opened or saved, by its real path.
    seen: HashMap<PathBuf, u64>,
    since: SystemTime,
}

impl Default for Saves {
    fn default() -> Self {
        Saves { latest: None, seen: HashMap::new(), since: SystemTime::now() }
    }
}

impl Saves {
    /// Whether saving would replace another session. It must not replace what is no session, nor
    /// what someone has written since this workbench opened.
    fn would_replace(&self, name: &Path, real: &Path) -> Result<bool, Failure> {
        let Some(metadata) = real.metadata().ok().filter(|old| old.len() > 0) else {
            return Ok(false);
        };
        let old = Source::read(real).ok().filter(Source::is_session);
        let old = old.ok_or_else(|| left_alone(name, "exists and is no session"))?;
        let has_changed = match self.seen.get(real) {
            Some(&seen) => seen != digest(&old.text),
            None => {
                metadata.modified().is_ok_and(|at| (self.since..SystemTime::now()).contains(&at))
            }
        };
        if has_changed {
            return Err(Failure::new(format!(
                "{} has changed since this session was opened or saved, perhaps in another \
                 winset, so it was left alone; `save {}` keeps both",
                name.display(),
                unused_name_like(name).display()
            )));
        }
        Ok(!self.seen.contains_key(real))
    }
}

impl Workbench {
    /// Opens a game or a session. A session keeps its own reading of dead ends unless one is given.
    pub fn open(
        path: &Path,
        dead_ends: Option<DeadEnds>,
        options: Options,
    ) -> Result<Workbench, Failure> {
        Workbench::open_with(path, dead_ends, &[], options)
    }

    /// A session moves to the game with these constants, as it would to an edited one.
    pub fn open_with(
        path: &Path,
        dead_ends: Option<DeadEnds>,
        choices: &[Choice],
        options: Options,
    ) -> Result<Workbench, Failure> {
        let budget = options.budget();
        let size = path.metadata().map_or(0, |metadata| metadata.len());
        if options.user != User::Guest && (1 << 20..=limits::FILE_MEGABYTES << 20).contains(&size) {
            budget.admit_bytes(size as usize)?;
        }
        let mut source = find(path, options.user)?;
        if !source.is_session() {
            let source = source.with_choices(choices)?;
            let file = GameFile::parse(&source, dead_ends.unwrap_or_default(), &budget)?;
            return Ok(Workbench::new(Session::new(Arc::new(file)), options));
        }
        let is_recovered =
            options.state_folder.as_ref().is_some_and(|folder| folder.holds_unsaved(path));
        if is_recovered {
            mend_torn_tail(&mut source.text);
        }
        let mut workbench = Workbench::new(Session::from_ron(&source, &budget)?, options);
        if is_recovered {
            workbench.storage.recovery.is_scripted &= is_scripted(path);
            if workbench.keep_unsaved_work().is_none() {
                let _ = std::fs::remove_file(path);
            }
        } else {
            let real = std::fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
            workbench.saved_as(path.to_owned(), real, &source.text);
        }
        if !choices.is_empty() {
            let source = workbench.file().source.clone().with_choices(choices)?;
            workbench.move_to(&source, &budget)?;
        }
        if let Some(dead_ends) = dead_ends {
            workbench.set(Setting::DeadEnds(dead_ends), &budget)?;
        }
        Ok(workbench)
    }

    /// What a person should know on opening: a changed game, serious findings, unsaved work.
    pub fn notices(&self, of_any_game: bool) -> Text {
        if self.is_viewing() {
            return self.viewing_notice();
        }
        let file = self.file();
        let findings =
            view::findings_in_brief(&file, &serious_findings(&file, &self.options.budget()));
        [
            self.change_notice(),
            view::property_notice(&file, "set property NAME"),
            findings,
            self.unsaved_notice(of_any_game),
        ]
        .concat()
    }

    pub fn open_other(&mut self, path: &Path) -> Done {
        let mut other = Workbench::open(path, None, self.options.clone())?;
        let farewell = self.farewell();
        (other.open_scripts, other.watcher) =
            (self.open_scripts, std::mem::replace(&mut self.watcher, Box::new(|_| ())));
        other.classroom.broadcast = self.classroom.broadcast.take().map(Broadcast::rewound);
        // The old copy stays locked until the notices are made, so that they do not offer it.
        let _old = std::mem::replace(self, other);
        Ok(Reply::new(
            Kind::Opened,
            [farewell, view::status(self.state(), &self.save_state()), self.notices(false)]
                .concat(),
        ))
    }

    pub fn save(&mut self, path: Option<PathBuf>) -> Done {
        let path = path.unwrap_or_else(|| self.default_save_path());
        let text = self.session.to_ron();
        if text.len() as u64 > limits::FILE_MEGABYTES << 20 {
            return Err(Failure::new(format!(
                "the session is larger than the limit of {} MB; `undo` the longest run first",
                limits::FILE_MEGABYTES
            )));
        }
        let destination = Destination::of(&path)?;
        let Destination::File(real) = &destination else {
            destination.write(&self.state().file, &path, &text)?;
            let notice =
                "It is no file that could be opened again, so the session counts as unsaved";
            return Ok(Reply::notice(format!("Wrote to {}. {notice}.", path.display())));
        };
        let (real, _lock) = (real.clone(), lock_folder_of(real));
        let replaces = self.storage.saves.would_replace(&path, &real)?;
        destination.write(&self.state().file, &path, &text)?;
        let replaced = if replaces { ", in place of the session that was there" } else { "" };
        let reply = Reply::notice(format!("Saved to {}{replaced}.", path.display()));
        self.saved_as(path, real, &text);
        Ok(reply)
    }

    /// Where the session came from, or else a name that no file has.
    pub fn default_save_path(&self) -> PathBuf {
        match &self.storage.saves.latest {
            Some((path, _)) => path.clone(),
            None => unused_name(&self.state().file, "ron"),
        }
    }

    fn saved_as(&mut self, path: PathBuf, real: PathBuf, text: &str) {
        self.options.state_folder.iter().for_each(|folder| folder.remember(&path));
        self.storage.saves.latest = Some((path, self.session.revision()));
        self.storage.saves.seen.insert(real, digest(text));
        self.storage.recovery.clear();
    }

    pub fn is_saved(&self) -> bool {
        self.storage
            .saves
            .latest
            .as_ref()
            .is_some_and(|(_, revision)| *revision == self.session.revision())
    }

    pub fn save_state(&self) -> String {
        match &self.storage.saves.latest {
            _ if let Some(state) = self.viewing_state() => state,
            Some((path, _)) if self.is_saved() => format!("saved in {}", path.display()),
            Some((path, _)) => format!("changed since {}", path.display()),
            None => "not saved".to_owned(),
        }
    }
}

/// For a guest, no file stands in for a bundled game of its name.
fn find(path: &Path, user: User) -> Result<Source, Failure> {
    match path.to_str().and_then(Bundled::named) {
        _ if user != User::Guest => Ok(Source::find(path)?),
        Some(game) => Ok(game.source()),
        None => Err(Failure::new("a guest can open only the bundled games")),
    }
}
