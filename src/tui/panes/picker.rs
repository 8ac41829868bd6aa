//! The list of things to open: unsaved work, bundled games, recent sessions and files.

use std::path::{Path, PathBuf};

use ratatui::layout::{Constraint, Layout, Rect};

use super::cursor::{Cursor, Entry};
use super::pane::{Pane, WIDEST_PROSE};
use crate::session::Command;
use crate::syntax::BUNDLED;
use crate::tui::action::{Action, PaneId};
use crate::tui::keys::Hint;
use crate::tui::painter::{Painter, padded};
use crate::tui::scene::Scene;
use crate::view::{self, Line, Text, Tone};
use crate::workbench::StateFolder;

const LIST_WIDTH: u16 = 32;
const EXTENSIONS: [&str; 3] = ["game", "txt", "ron"];
/// The others come last, so that they do not bury the games.
const UNSAVED_FIRST: usize = 3;
const ABOUT_UNSAVED: &str = "Answers that were never saved. Open them to go on where you stopped; \
    `discard` deletes the latest. All but the latest three are at the end of the list.";

pub struct Picker {
    choices: Vec<Choice>,
    cursor: Cursor,
    state_folder: Option<StateFolder>,
    /// Whether there is a session to go back to.
    can_close: bool,
}

struct Choice {
    group: String,
    label: Line,
    about: Text,
    path: PathBuf,
    is_folder: bool,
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
        };
        let unsaved = state_folder.iter().flat_map(|folder| folder.unsaved()).enumerate();
        let mut unsaved = unsaved.map(|(at, unsaved)| {
            let label = row![unsaved.title, Tone::Dim.on(format!("  {}", view::age(unsaved.age)))];
            let group = if at < UNSAVED_FIRST { "Unsaved work" } else { "Older unsaved work" };
            choice(group, label, ABOUT_UNSAVED, unsaved.path)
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
        Picker { choices, cursor, state_folder: state_folder.cloned(), can_close }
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
        Entry { heading, lines: vec![label.after(" ")] }
    }
}

impl Pane for Picker {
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
        let text = [&scene.advice.notice[..], &choice.about].concat();
        painter.text(Rect { width: inside.width.min(WIDEST_PROSE), ..inside }, &text);
    }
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
