//! Opening, saving, reloading and recovering, and running scripts.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::recovery::{Unsaved, file_title};
use super::{Done, Failure, Kind, Options, Reply, StateFolder, Workbench, parse, write_beside};
use crate::automata::Budget;
use crate::diagnose::{changes, serious_findings};
use crate::game::DeadEnds;
use crate::session::{Session, mend_torn_tail};
use crate::syntax::{Bundled, GameFile, InputError, Origin, Source, limits};
use crate::view::{self, Line, Text, Tone};

const DEEPEST_SCRIPT: usize = 8;

impl Workbench {
    /// Opens a game or a session. A session keeps its own reading of dead ends unless one is given.
    pub fn open(
        path: &Path,
        dead_ends: Option<DeadEnds>,
        options: Options,
    ) -> Result<Workbench, Failure> {
        let mut source = Source::find(path)?;
        if !source.is_session() {
            let file = GameFile::parse(&source, dead_ends.unwrap_or_default())?;
            return Ok(Workbench::new(Session::new(Arc::new(file)), options));
        }
        let is_recovered =
            options.state_folder.as_ref().is_some_and(|folder| folder.holds_unsaved(path));
        if is_recovered {
            mend_torn_tail(&mut source.text);
        }
        let budget = options.budget();
        let mut workbench = Workbench::new(Session::from_ron(&source, &budget)?, options);
        if !is_recovered {
            workbench.saved_as(path.to_owned());
        } else if workbench.keep_unsaved_work().is_none() {
            let _ = std::fs::remove_file(path);
        }
        if let Some(dead_ends) = dead_ends {
            workbench.set(crate::session::Setting::DeadEnds(dead_ends), &budget)?;
        }
        Ok(workbench)
    }

    /// What a person should know on opening: a changed game, serious findings, unsaved work.
    pub fn notices(&self, of_any_game: bool) -> Text {
        let file = self.file();
        let findings =
            view::findings_in_brief(&file, &serious_findings(&file, &self.options.budget()));
        let unsaved = self.unsaved(of_any_game).map(|unsaved| {
            say![
                Tone::Warn.on("Unsaved work"),
                format!(
                    " on {} was left {}: `recover` opens it, and `discard` deletes it.",
                    unsaved.title,
                    view::age(unsaved.age)
                )
            ]
        });
        [self.change_notice(), findings, unsaved.into_iter().collect()].concat()
    }

    pub fn change_notice(&self) -> Text {
        let file = self.file();
        let has_changed = self.source_now().is_ok_and(|now| now.text != file.source.text);
        let notice = say![
            Tone::Warn.on(format!("{} has changed", file.source.name)),
            " since this session read it. The session and its verdict are about the old version; `reload` moves to the new one."
        ];
        has_changed.then_some(notice).into_iter().collect()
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
        if !is_own
            && path.metadata().is_ok_and(|old| old.is_file() && old.len() > 0)
            && !Source::read(&path).is_ok_and(|old| old.is_session())
        {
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
        let reply = Reply::notice(format!("Saved to {}.", path.display()));
        self.saved_as(path);
        Ok(reply)
    }

    /// Where the session came from, or else a name that no file has.
    pub fn default_save_path(&self) -> PathBuf {
        let title = file_title(&self.state().file.source.title());
        let mut names = (1..).map(|number| {
            PathBuf::from(if number == 1 {
                format!("{title}.ron")
            } else {
                format!("{title}-{number}.ron")
            })
        });
        self.saved
            .as_ref()
            .map(|(path, _)| path.clone())
            .or_else(|| names.find(|name| !name.exists()))
            .unwrap_or_default()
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

    pub(super) fn reload(&mut self, budget: &Budget) -> Done {
        let (old, source) = (self.file(), self.source_now()?);
        if source.text == old.source.text {
            return Ok(Reply::notice(format!("{} has not changed.", source.name)));
        }
        let new = Arc::new(GameFile::parse(&source, old.game.dead_ends)?);
        let changes = changes(&old, &new, budget)?;
        let head = say![format!(
            "Reloaded {}{}",
            new.source.name,
            if changes.is_empty() { "; every part has the same words as before." } else { ":" }
        )];
        let findings = view::findings_in_brief(&new, &serious_findings(&new, budget));
        let mut reply = self.carry_over(Arc::clone(&new), self.state().target, budget)?;
        reply.lines =
            [vec![head], view::game_changes(&old, &new, &changes), findings, reply.lines].concat();
        Ok(reply)
    }

    /// The game's text as it is today.
    pub fn source_now(&self) -> Result<Source, InputError> {
        let source = &self.state().file.source;
        let gone = |what: &str| {
            InputError(format!("{what} is gone, so the session keeps the game as it has it"))
        };
        match &source.origin {
            Origin::File(path) if path.is_file() => {
                Ok(Source { name: source.name.clone(), ..Source::read(path)? })
            }
            Origin::File(path) => Err(gone(&path.to_string_lossy())),
            Origin::Bundled => Bundled::named(&source.name)
                .map(Bundled::source)
                .ok_or_else(|| gone("that bundled game")),
            Origin::Given => Err(gone("the game's file")),
        }
    }

    /// Moves a game that has no file into a new one, so that it can be edited. Returns the file.
    pub fn editable_file(&mut self) -> Result<PathBuf, Failure> {
        let file = self.file();
        if let Origin::File(path) = &file.source.origin
            && path.is_file()
        {
            return Ok(path.clone());
        }
        let title = file_title(&file.source.title());
        let mut names = (1..).map(|number| {
            PathBuf::from(if number == 1 {
                format!("{title}.game")
            } else {
                format!("{title}-{number}.game")
            })
        });
        let path = names.find(|name| !name.exists()).unwrap_or_default();
        write_beside(&file, &path, &file.source.text)?;
        let copy = GameFile::parse(&Source::read(&path)?, file.game.dead_ends)?;
        self.carry_over(Arc::new(copy), self.state().target, &self.options.budget())?;
        Ok(std::path::absolute(&path).unwrap_or(path))
    }

    /// Returns a warning if that stops working.
    pub(super) fn keep_unsaved_work(&mut self) -> Option<Line> {
        let has_work = self.state().has_personal_work || self.recovery.is_active();
        let folder = self.options.state_folder.as_ref().filter(|_| has_work && !self.is_saved())?;
        let result = self.recovery.keep(&self.session, folder);
        let had_failed = std::mem::replace(&mut self.recovery.has_failed, result.is_err());
        let error = result.err().filter(|_| !had_failed)?;
        Some(say![
            Tone::Warn.on("warning"),
            format!(
                ": unsaved work cannot be kept in {}: {error}. Remember to `save`.",
                folder.0.display()
            )
        ])
    }

    /// What to say on leaving the session.
    pub fn farewell(&mut self) -> Text {
        if !self.state().has_personal_work {
            self.recovery.clear();
        }
        let line = say![format!(
            "Your unsaved work on {} is kept; `recover` opens it.",
            self.state().file.source.title()
        )];
        self.recovery.is_active().then_some(line).into_iter().collect()
    }

    /// The latest work that was left behind, preferably on this game.
    fn unsaved(&self, of_any_game: bool) -> Option<Unsaved> {
        let (all, title) = (
            self.options.state_folder.as_ref().map(StateFolder::unsaved)?,
            file_title(&self.state().file.source.title()),
        );
        all.iter()
            .find(|unsaved| unsaved.title == title)
            .or(all.first().filter(|_| of_any_game))
            .cloned()
    }

    pub(super) fn recover(&mut self) -> Done {
        self.open_other(&self.unsaved(true).ok_or_else(nothing_unsaved)?.path)
    }

    pub(super) fn discard(&mut self) -> Done {
        let unsaved = self.unsaved(true).ok_or_else(nothing_unsaved)?;
        std::fs::remove_file(&unsaved.path).map_err(|error| {
            Failure::new(format!("cannot delete {}: {error}", unsaved.path.display()))
        })?;
        Ok(Reply::notice(format!(
            "Deleted the unsaved work on {}, left {}.",
            unsaved.title,
            view::age(unsaved.age)
        )))
    }

    /// Runs a script up to its first refused command. One that does not parse runs not at all.
    pub(super) fn source(&mut self, path: &Path) -> Done {
        let script = Source::read(path)?;
        if self.open_scripts == DEEPEST_SCRIPT {
            return Err(Failure::new(format!(
                "scripts run scripts more than {DEEPEST_SCRIPT} levels deep"
            )));
        }
        let located = |number: usize, mut failure: Failure| {
            failure.lines[0] =
                say![format!("{}:{number}: ", script.name), failure.lines[0].clone()];
            failure
        };
        let commands = script.text.lines().zip(1..).map(|(line, number)| {
            Ok((parse(line).map_err(|failure| located(number, failure))?, number))
        });
        let commands = commands.collect::<Result<Vec<_>, Failure>>()?;
        let mut whole = Reply::new(Kind::News, Text::new());
        self.open_scripts += 1;
        let mut run_all = || {
            for (command, number) in
                commands.iter().filter_map(|(command, number)| Some((command.clone()?, *number)))
            {
                self.options.budget().spend(0).map_err(|limit| located(number, limit.into()))?;
                let reply = self.run(command).map_err(|failure| located(number, failure))?;
                whole.lines.extend(reply.lines);
                if reply.kind == Kind::Quit {
                    whole.kind = Kind::Quit;
                    break;
                }
            }
            Ok::<_, Failure>(())
        };
        let result = run_all();
        self.open_scripts -= 1;
        match result {
            Ok(()) => Ok(whole),
            Err(failure) if whole.lines.is_empty() => Err(failure),
            Err(failure) => Err(Failure {
                lines: [failure.lines, vec![say!["The commands before it have run:"]], whole.lines]
                    .concat(),
                ..failure
            }),
        }
    }
}

fn nothing_unsaved() -> Failure {
    Failure::new("no unsaved work was left behind")
}
