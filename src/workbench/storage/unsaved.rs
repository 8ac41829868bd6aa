//! Keeping, offering and recovering work that was never saved.

use super::files::StateFolder;
use super::recovery::Unsaved;
use crate::language::quoted;
use crate::view::{self, Line, Text, Tone};
use crate::workbench::reply::{Failure, Reply};
use crate::workbench::{Done, Workbench};

impl Workbench {
    /// Returns a warning if that stops working.
    pub fn keep_unsaved_work(&mut self) -> Option<Line> {
        let has_work = self.state().has_personal_work || self.storage.recovery.is_active();
        let folder = self.options.state_folder.as_ref().filter(|_| has_work && !self.is_saved())?;
        let result = self.storage.recovery.keep(&self.session, folder);
        let had_failed = std::mem::replace(&mut self.storage.recovery.has_failed, result.is_err());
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
            self.storage.recovery.clear();
        }
        let line = say![format!(
            "Your unsaved work on {} is kept. `winset` lists it, and in the workbench `recover` \
             opens it.",
            self.state().file.source.title()
        )];
        self.storage.recovery.is_active().then_some(line).into_iter().collect()
    }

    pub fn unsaved_notice(&self, of_any_game: bool) -> Text {
        let own = self.own_unsaved();
        let discard = |title: &str| match own {
            Some(_) => "discard".to_owned(),
            None => format!("discard {title}"),
        };
        let other = || self.all_unsaved().into_iter().next().filter(|_| of_any_game);
        let Some(Unsaved { title, age, .. }) = own.clone().or_else(other) else {
            return Text::new();
        };
        vec![say![
            Tone::Warn.on("Unsaved work"),
            format!(" on {title} was left {}: ", view::age(age)),
            format!("`recover` opens it, and `{}` deletes it.", discard(&title))
        ]]
    }

    pub fn recover(&mut self) -> Done {
        let unsaved = self.own_unsaved().or_else(|| self.all_unsaved().into_iter().next());
        self.open_other(&unsaved.ok_or_else(nothing_unsaved)?.path)
    }

    /// Another game's work is deleted only by its title.
    pub fn discard(&mut self, title: Option<&str>) -> Done {
        let all = self.all_unsaved();
        let latest = all.first().ok_or_else(nothing_unsaved)?;
        let is_named = |unsaved: &Unsaved| title.is_none_or(|title| unsaved.title == title);
        let named = || all.iter().find(|&unsaved| title.is_some() && is_named(unsaved)).cloned();
        let unsaved = self.own_unsaved().filter(is_named).or_else(named).ok_or_else(|| {
            Failure::new(format!(
                "no unsaved work was left on {}; `discard {}` deletes that of another game ({})",
                title.map_or("this game".to_owned(), quoted),
                latest.title,
                latest.summary()
            ))
        })?;
        let summary = unsaved.summary();
        std::fs::remove_file(&unsaved.path).map_err(|error| {
            Failure::new(format!("cannot delete {}: {error}", unsaved.path.display()))
        })?;
        Ok(Reply::notice(format!(
            "Deleted the unsaved work on {}, left {}: {summary}.",
            unsaved.title,
            view::age(unsaved.age)
        )))
    }

    fn own_unsaved(&self) -> Option<Unsaved> {
        self.all_unsaved().into_iter().find(|unsaved| unsaved.is_of(&self.state().file))
    }

    fn all_unsaved(&self) -> Vec<Unsaved> {
        self.options.state_folder.iter().flat_map(StateFolder::unsaved).collect()
    }
}

fn nothing_unsaved() -> Failure {
    Failure::new("no unsaved work was left behind")
}
