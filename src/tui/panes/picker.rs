//! The list of things to open: unsaved work, bundled games, recent sessions and files.

use std::cell::OnceCell;
use std::path::{Path, PathBuf};

use ratatui::layout::{Constraint, Layout, Rect};
use rustc_hash::FxHashMap;

use super::cursor::{Cursor, Entry};
use super::pane::{Pane, WIDEST_PROSE};
use crate::budget::Budget;
use crate::file::{BUNDLED, Bundled, GameFile, Source};
use crate::game::DeadEnds;
use crate::session::{Command, Session};
use crate::tui::action::{Action, PaneId};
use crate::tui::keys::Hint;
use crate::tui::painter::{Painter, padded};
use crate::tui::scene::Scene;
use crate::view::{self, Line, Text, Tone};
use crate::workbench::{StateFolder, Unsaved};

/// A game that takes more work than this to compile is not surveyed.
const SURVEY_WORK: u64 = 100_000_000;
const LIST_WIDTH: u16 = 32;
const EXTENSIONS: [&str; 3] = ["game", "txt", "ron"];
/// The others come last, so that they do not bury the games.
const UNSAVED_FIRST: usize = 3;
const ABOUT_UNSAVED: &str = "Answers that were never saved. Open them to go on where you stopped; \
    `discard GAME` deletes a game's latest. All but the latest three are at the end of the list.";

pub struct Picker {
    choices: Vec<Choice>,
    cursor: Cursor,
    state_folder: Option<StateFolder>,
    /// Whether there is a session to go back to.
    can_close: bool,
    /// How much work each game is that was selected so far, if that could be told.
    ahead: FxHashMap<PathBuf, Option<Line>>,
    is_surveying: bool,
}

struct Choice {
    group: String,
    label: Line,
    about: Text,
    path: PathBuf,
    is_folder: bool,
    /// With its summary, which takes reading the file, once that was needed.
    unsaved: Option<(Unsaved, OnceCell<String>)>,
}

impl Picker {
    pub fn new(
        state_folder: Option<&StateFolder>,
        folder: Option<&Path>,
        can_close: bool,
    ) -> Picker {
        let choice = |group: &str, label: Line, about: &str, path: PathBuf| Choice {
            group: group.to_owned(),
            label,
            about: vec![say![about]],
            path,
            is_folder: false,
            unsaved: None,
        };
        let unsaved = state_folder.iter().flat_map(|folder| folder.unsaved()).enumerate();
        let mut unsaved = unsaved.map(|(at, unsaved)| {
            let label =
                row![unsaved.title.as_str(), Tone::Dim.on(format!("  {}", view::age(unsaved.age)))];
            let group = if at < UNSAVED_FIRST { "Unsaved work" } else { "Older unsaved work" };
            let plain = choice(group, label, ABOUT_UNSAVED, unsaved.path.clone());
            Choice { unsaved: Some((unsaved, OnceCell::new())), ..plain }
        });
        let bundled = BUNDLED.iter().map(|game| {
            let paragraphs = game
                .source()
                .description()
                .into_iter()
                .flat_map(|paragraph| [say![paragraph], Line::default()]);
            Choice {
                about: paragraphs.collect(),
                ..choice("Bundled games", row![game.name], "", game.name.into())
            }
        });
        let recent = state_folder.iter().flat_map(|folder| folder.recent_sessions()).map(|path| {
            choice("Recent sessions", row![file_name(&path)], &path.to_string_lossy(), path.clone())
        });
        let elsewhere = folder.filter(|&folder| folder != Path::new("."));
        let group = elsewhere
            .map_or("Files here".to_owned(), |folder| format!("Files in {}", folder.display()));
        let files = folder.into_iter().flat_map(entries).map(|(is_file, path)| Choice {
            is_folder: !is_file,
            ..choice(
                &group,
                row![file_name(&path), if is_file { "" } else { "/" }],
                &path.to_string_lossy(),
                path.clone(),
            )
        });
        let mut choices: Vec<_> = unsaved.by_ref().take(UNSAVED_FIRST).collect();
        choices.extend(bundled.chain(recent).chain(files).chain(unsaved));
        let selected =
            choices.iter().position(|choice| choice.group == group).filter(|_| elsewhere.is_some());
        let cursor = Cursor::at(selected.unwrap_or(0));
        let (state_folder, ahead) = (state_folder.cloned(), FxHashMap::default());
        Picker { choices, cursor, state_folder, can_close, ahead, is_surveying: false }
    }

    /// The selected game, if its questions are still to be counted; one at a time.
    pub fn next_survey(&mut self) -> Option<PathBuf> {
        let choice = &self.choices[self.cursor.line];
        let is_game = !choice.is_folder && choice.unsaved.is_none();
        let is_due = is_game && !self.is_surveying && !self.ahead.contains_key(&choice.path);
        self.is_surveying |= is_due;
        is_due.then(|| choice.path.clone())
    }

    pub fn surveyed(&mut self, path: &Path, ahead: Option<Line>) {
        self.ahead.insert(path.to_owned(), ahead);
        self.is_surveying = false;
    }

    /// The first of a group carries its heading.
    fn entry(&self, at: usize) -> Entry {
        let Choice { group, label, .. } = &self.choices[at];
        let starts_group = at == 0 || self.choices[at - 1].group != *group;
        let heading = starts_group.then(|| row![Tone::Strong.on(group.as_str())]);
        let label = if at == self.cursor.line {
            label.clone().toned(Tone::Selected)
        } else {
            label.clone()
        };
        let summary = self.choices[at].summary().map(|text| Tone::Dim.on(text));
        let summary = summary.map(|text| row!["   ", text].fitted(usize::from(LIST_WIDTH) - 3));
        Entry { heading, lines: [label.after(" ")].into_iter().chain(summary).collect() }
    }
}

impl Choice {
    fn summary(&self) -> Option<&str> {
        self.unsaved
            .as_ref()
            .map(|(unsaved, summary)| summary.get_or_init(|| unsaved.summary()).as_str())
    }
}

impl Pane for Picker {
    fn about(&self, _: &Scene) -> &'static str {
        "Choose a game to learn, a saved session, or work that was never saved."
    }

    fn hints(&self, _: &Scene) -> Vec<Hint> {
        let last = if self.can_close { ("esc", "back") } else { (":", "command") };
        vec![("enter", "open"), ("j k", "select"), ("/", "search"), last]
    }

    fn act(&mut self, action: Action, scene: &Scene) -> Option<Action> {
        let Choice { path, is_folder, .. } = &self.choices[self.cursor.line];
        match action {
            Action::Enter if *is_folder => {
                let folder = path.canonicalize().unwrap_or_else(|_| path.clone());
                *self = Picker::new(self.state_folder.as_ref(), Some(&folder), self.can_close);
                None
            }
            Action::Enter => Some(Action::Run(Command::Open(path.clone()))),
            Action::Back => self.can_close.then_some(Action::ClosePicker),
            Action::Help | Action::Quit | Action::Cancel => Some(action),
            _ if action.works_on_overlays() => self.cursor.act(action, self.choices.len(), scene),
            _ => None,
        }
    }

    fn texts(&self, _: &Scene) -> (Vec<String>, usize) {
        (self.choices.iter().map(|choice| choice.label.to_string()).collect(), self.cursor.line)
    }

    fn draw(&self, painter: &mut Painter, area: Rect, scene: &Scene) {
        let [list, about] =
            Layout::horizontal([Constraint::Length(LIST_WIDTH), Constraint::Fill(1)]).areas(area);
        let inside = painter.pane(list, Some(PaneId::Picker), row![Tone::Strong.on("Open")]);
        self.cursor.draw(painter, inside, PaneId::Picker, self.choices.len(), |at| self.entry(at));
        let choice = &self.choices[self.cursor.line];
        let inside = padded(painter.pane(about, None, choice.label.clone().toned(Tone::Strong)));
        let ahead = self.ahead.get(&choice.path).cloned().flatten();
        let more = ahead.or(choice.summary().map(|summary| say![summary, "."]));
        let mut text = [&scene.advice.notice[..], &choice.about].concat();
        // It comes after the first paragraph, which says what the game is.
        let place = (scene.advice.notice.len() + 1).min(text.len());
        text.splice(place..place, more.into_iter().flat_map(|line| [Line::default(), line]));
        painter.text(Rect { width: inside.width.min(WIDEST_PROSE), ..inside }, &text);
    }
}

/// How many questions a person who teaches a game gets. It takes a moment.
pub fn work_ahead(path: &Path) -> Option<Line> {
    // A guest's picker lists only bundled games, and no file may stand in for one.
    let bundled = path.to_str().and_then(Bundled::named).map(|game| game.source());
    let source = bundled.or_else(|| Source::read(path).ok()).filter(|it| !it.is_session())?;
    let budget = Budget::default().allow(SURVEY_WORK);
    let file = GameFile::compile(&source, DeadEnds::default(), &budget).ok()?;
    let ahead = Session::new(file.into()).questions_ahead(&Budget::default());
    Some(say!["Teaching it by hand: ", Tone::Strong.on(view::questions(ahead)), "."])
}

/// Whether each is a file, and its path; the folders come first.
fn entries(folder: &Path) -> Vec<(bool, PathBuf)> {
    let paths = std::fs::read_dir(folder).into_iter().flatten().flatten().map(|entry| entry.path());
    let is_wanted = |path: &PathBuf| {
        path.is_dir()
            || path.extension().is_some_and(|extension| {
                EXTENSIONS.iter().any(|known| extension.eq_ignore_ascii_case(known))
            })
    };
    let visible = paths.filter(|path| !file_name(path).starts_with('.')).filter(is_wanted);
    let mut entries: Vec<_> = visible.map(|path| (!path.is_dir(), path)).collect();
    entries.sort();
    entries.insert(0, (false, folder.join("..")));
    entries
}

fn file_name(path: &Path) -> String {
    path.file_name().map_or("..".to_owned(), |name| name.to_string_lossy().into_owned())
}
