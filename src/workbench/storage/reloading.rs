//! Following a game's file as it is edited.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::files::{file_title, unused_name};
use super::writing::write_beside;
use crate::budget::Budget;
use crate::diagnose::{changes, serious_findings};
use crate::file::{Bundled, GameFile, InputError, Origin, Source};
use crate::view::{self, Text, Tone};
use crate::workbench::reply::{Failure, Reply};
use crate::workbench::{Done, User, Workbench};

impl Workbench {
    pub fn reload(&mut self, budget: &Budget) -> Done {
        self.move_to(&self.source_now()?, budget)
    }

    pub fn move_to(&mut self, source: &Source, budget: &Budget) -> Done {
        let old = self.file();
        let role =
            if source.origin == old.source.origin { "" } else { " (your copy, in this folder)" };
        if source.text == old.source.text {
            return Ok(Reply::notice(format!("{}{role} has not changed.", source.name)));
        }
        let new = Arc::new(GameFile::parse(source, old.arena.dead_ends(), budget)?);
        let objective = |file: &GameFile| (file.arena.aim(), file.arena.is_by_chance());
        let changes = changes(&old, &new, budget)?;
        let head = say![format!(
            "Reloaded {}{role}{}",
            new.source.name,
            match (objective(&old) == objective(&new), changes.is_empty()) {
                (true, true) => "; every part has the same words as before.",
                (true, false) => ":",
                (false, true) => ", with another objective.",
                (false, false) => ", with another objective:",
            }
        )];
        let findings = view::findings_in_brief(&new, &serious_findings(&new, budget));
        let mut reply = self.carry_over(Arc::clone(&new), self.state().target, budget)?;
        reply.lines =
            [vec![head], view::game_changes(&old, &new, &changes), findings, reply.lines].concat();
        Ok(reply)
    }

    pub fn change_notice(&self) -> Text {
        let file = self.file();
        // A viewer's session names files of somebody else.
        let has_changed =
            !self.is_viewing() && self.source_now().is_ok_and(|now| now.text != file.source.text);
        let notice = say![
            Tone::Warn.on(format!("{} has changed", file.source.name)),
            " since this session read it. The session and its verdict are about the old version; \
             `reload` moves to the new one."
        ];
        has_changed.then_some(notice).into_iter().collect()
    }

    /// The game's text as it is today, with those of the given constants that it still has.
    pub fn source_now(&self) -> Result<Source, InputError> {
        let given = self.state().file.source.choices.chunks(1);
        Ok(given.fold(self.source_as_written()?, |source, choice| {
            source.clone().with_choices(choice).unwrap_or(source)
        }))
    }

    fn source_as_written(&self) -> Result<Source, InputError> {
        let source = &self.state().file.source;
        let gone = |what: &str| {
            InputError(format!("{what} is gone, so the session keeps the game as it has it"))
        };
        match &source.origin {
            Origin::File(path) if path.is_file() => {
                Ok(Source { name: source.name.clone(), ..Source::read(path)? })
            }
            _ if let Some(copy) = self.game_path() => Source::read(copy),
            Origin::File(path) => Err(gone(&path.to_string_lossy())),
            Origin::Bundled => Bundled::named(&source.name)
                .map(Bundled::source)
                .ok_or_else(|| gone("that bundled game")),
            Origin::Given => Err(gone("the game's file")),
        }
    }

    /// The file to edit. A game without one is copied to the working folder, and the session moves
    /// there once the copy has changed.
    pub fn editable_file(&mut self) -> Result<PathBuf, Failure> {
        if self.options.user == User::Guest {
            return Err(Failure::new("a guest cannot edit a game"));
        } else if self.is_viewing() {
            return Err(Failure::new("this session can be looked at but not changed"));
        }
        let file = self.file();
        if let Some(path) = self.game_path() {
            return Ok(path.to_owned());
        }
        let usual = PathBuf::from(format!("{}.game", file_title(&file)));
        let is_copied = Source::read(&usual).is_ok_and(|copy| copy.text == file.source.text);
        let path = if is_copied { usual } else { unused_name(&file, "game") };
        if !is_copied {
            write_beside(&file, &path, &file.source.text)?;
        }
        self.storage.copy = Some((file, path.clone()));
        Ok(path)
    }

    fn game_path(&self) -> Option<&Path> {
        let file = &self.state().file;
        let own = if let Origin::File(path) = &file.source.origin { Some(path) } else { None };
        let copy =
            self.storage.copy.iter().filter(|(of, _)| Arc::ptr_eq(of, file)).map(|(_, path)| path);
        own.into_iter().chain(copy).find(|path| path.is_file()).map(PathBuf::as_path)
    }
}
