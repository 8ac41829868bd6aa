//! Keeping, offering and recovering work that was never saved.

use super::files::file_title;
use super::recovery::Unsaved;
use super::{Done, Failure, Reply, StateFolder, Workbench};
use crate::view::{self, Line, Text, Tone};

impl Workbench {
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
            "Your unsaved work on {} is kept. `winset` lists it, and in the workbench `recover` \
             opens it.",
            self.state().file.source.title()
        )];
        self.recovery.is_active().then_some(line).into_iter().collect()
    }

    pub(super) fn unsaved_notice(&self, of_any_game: bool) -> Text {
        let Some(Unsaved { title, age, .. }) = self.unsaved(of_any_game) else {
            return Text::new();
        };
        vec![say![
            Tone::Warn.on("Unsaved work"),
            format!(" on {title} was left {}: ", view::age(age)),
            "`recover` opens it, and `discard` deletes it."
        ]]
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

    /// The latest work that was left behind, preferably on this game.
    fn unsaved(&self, of_any_game: bool) -> Option<Unsaved> {
        let (all, title) = (
            self.options.state_folder.as_ref().map(StateFolder::unsaved)?,
            file_title(&self.state().file),
        );
        all.iter()
            .find(|unsaved| unsaved.title == title)
            .or(all.first().filter(|_| of_any_game))
            .cloned()
    }
}

fn nothing_unsaved() -> Failure {
    Failure::new("no unsaved work was left behind")
}
