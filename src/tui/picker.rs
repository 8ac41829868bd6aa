//! The list of things to open: unsaved work, bundled games, recent sessions and files.

use std::path::{Path, PathBuf};

use crate::syntax::BUNDLED;
use crate::view::{self, Line, Text, Tone};
use crate::workbench::StateFolder;

const EXTENSIONS: [&str; 3] = ["game", "txt", "ron"];
/// The others come last, so that they do not bury the games.
const UNSAVED_FIRST: usize = 3;
const ABOUT_UNSAVED: &str = "Answers that were never saved. Open them to go on where you stopped; \
    `discard` deletes the latest. All but the latest three are at the end of the list.";

pub struct Picker {
    pub choices: Vec<Choice>,
    pub selected: usize,
    /// Whether there is a session to go back to.
    pub can_close: bool,
}

pub struct Choice {
    pub group: String,
    pub label: Line,
    pub about: Text,
    pub path: PathBuf,
    pub is_folder: bool,
}

impl Picker {
    pub fn new(state_folder: Option<&StateFolder>, folder: &Path, can_close: bool) -> Picker {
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
        let group = if folder == Path::new(".") {
            "Files here".to_owned()
        } else {
            format!("Files in {}", folder.display())
        };
        let files = entries(folder).into_iter().map(|(is_file, path)| Choice {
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
        let selected = choices
            .iter()
            .position(|choice| choice.group == group)
            .filter(|_| folder != Path::new("."));
        Picker { choices, selected: selected.unwrap_or(0), can_close }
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
