//! Following a game's file as it is edited.

use std::path::PathBuf;
use std::sync::Arc;

use super::files::unused_name;
use super::{Done, Failure, Reply, Workbench, write_beside};
use crate::automata::Budget;
use crate::diagnose::{changes, serious_findings};
use crate::syntax::{Bundled, GameFile, InputError, Origin, Source};
use crate::view::{self, Text, Tone};

impl Workbench {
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

    pub fn change_notice(&self) -> Text {
        let file = self.file();
        let has_changed = self.source_now().is_ok_and(|now| now.text != file.source.text);
        let notice = say![
            Tone::Warn.on(format!("{} has changed", file.source.name)),
            " since this session read it. The session and its verdict are about the old version; \
             `reload` moves to the new one."
        ];
        has_changed.then_some(notice).into_iter().collect()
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
        let path = unused_name(&file, "game");
        write_beside(&file, &path, &file.source.text)?;
        let copy = GameFile::parse(&Source::read(&path)?, file.game.dead_ends)?;
        self.carry_over(Arc::new(copy), self.state().target, &self.options.budget())?;
        Ok(std::path::absolute(&path).unwrap_or(path))
    }
}
