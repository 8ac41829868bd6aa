//! Opening and saving sessions.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::files::unused_name;
use super::{Done, Failure, Kind, Options, Reply, Workbench, write_beside};
use crate::diagnose::serious_findings;
use crate::game::DeadEnds;
use crate::session::{Session, Setting, mend_torn_tail};
use crate::syntax::{GameFile, Source, limits};
use crate::view::{self, Text};

impl Workbench {
    /// Opens a game or a session. A session keeps its own reading of dead ends unless one is given.
    pub fn open(
        path: &Path,
        dead_ends: Option<DeadEnds>,
        options: Options,
    ) -> Result<Workbench, Failure> {
        let (budget, mut source) = (options.budget(), Source::find(path)?);
        if !source.is_session() {
            let file = GameFile::parse(&source, dead_ends.unwrap_or_default(), &budget)?;
            return Ok(Workbench::new(Session::new(Arc::new(file)), options));
        }
        let is_recovered =
            options.state_folder.as_ref().is_some_and(|folder| folder.holds_unsaved(path));
        if is_recovered {
            mend_torn_tail(&mut source.text);
        }
        let mut workbench = Workbench::new(Session::from_ron(&source, &budget)?, options);
        if !is_recovered {
            workbench.saved_as(path.to_owned());
        } else if workbench.keep_unsaved_work().is_none() {
            let _ = std::fs::remove_file(path);
        }
        if let Some(dead_ends) = dead_ends {
            workbench.set(Setting::DeadEnds(dead_ends), &budget)?;
        }
        Ok(workbench)
    }

    /// What a person should know on opening: a changed game, serious findings, unsaved work.
    pub fn notices(&self, of_any_game: bool) -> Text {
        let file = self.file();
        let findings =
            view::findings_in_brief(&file, &serious_findings(&file, &self.options.budget()));
        [self.change_notice(), findings, self.unsaved_notice(of_any_game)].concat()
    }

    pub(super) fn open_other(&mut self, path: &Path) -> Done {
        let mut other = Workbench::open(path, None, self.options.clone())?;
        let farewell = self.farewell();
        (other.open_scripts, other.watcher) =
            (self.open_scripts, std::mem::replace(&mut self.watcher, Box::new(|_| ())));
        // The old copy stays locked until the notices are made, so that they do not offer it.
        let _old = std::mem::replace(self, other);
        Ok(Reply::new(
            Kind::Opened,
            [farewell, view::status(self.state(), &self.save_state()), self.notices(false)]
                .concat(),
        ))
    }

    pub(super) fn save(&mut self, path: Option<PathBuf>) -> Done {
        let path = path.unwrap_or_else(|| self.default_save_path());
        let is_own = self.saved.as_ref().is_some_and(|(saved, _)| *saved == path);
        let replaces = !is_own && path.metadata().is_ok_and(|old| old.is_file() && old.len() > 0);
        if replaces && !Source::read(&path).is_ok_and(|old| old.is_session()) {
            return Err(Failure::new(format!(
                "{} exists and is no session, so it was left alone; choose another name",
                path.display()
            )));
        }
        let text = self.session.to_ron();
        if text.len() as u64 > limits::SESSION_MEGABYTES << 20 {
            return Err(Failure::new(format!(
                "the session is larger than the limit of {} MB; `undo` the longest run first",
                limits::SESSION_MEGABYTES
            )));
        }
        write_beside(&self.state().file, &path, &text)?;
        let replaced = if replaces { ", in place of the session that was there" } else { "" };
        let reply = Reply::notice(format!("Saved to {}{replaced}.", path.display()));
        self.saved_as(path);
        Ok(reply)
    }

    /// Where the session came from, or else a name that no file has.
    pub fn default_save_path(&self) -> PathBuf {
        match &self.saved {
            Some((path, _)) => path.clone(),
            None => unused_name(&self.state().file, "ron"),
        }
    }

    fn saved_as(&mut self, path: PathBuf) {
        self.options.state_folder.iter().for_each(|folder| folder.remember(&path));
        self.saved = Some((path, self.session.revision()));
        self.recovery.clear();
    }

    pub fn is_saved(&self) -> bool {
        self.saved.as_ref().is_some_and(|(_, revision)| *revision == self.session.revision())
    }

    pub fn save_state(&self) -> String {
        match &self.saved {
            Some((path, _)) if self.is_saved() => format!("saved in {}", path.display()),
            Some((path, _)) => format!("changed since {}", path.display()),
            None => "not saved".to_owned(),
        }
    }
}
