//! The commands that a person typed, kept from one run to the next.

use std::io::Write;
use std::os::unix::fs::OpenOptionsExt;
use std::path::PathBuf;

use super::decoding::text;

const LINES_KEPT: usize = 1000;

/// It is a convenience, so a missing or unwritable file is no error.
#[derive(Default)]
pub struct History {
    /// The latest last.
    lines: Vec<String>,
    path: Option<PathBuf>,
}

impl History {
    pub fn open(path: Option<PathBuf>) -> History {
        let bytes = path.iter().find_map(|path| std::fs::read(path).ok()).unwrap_or_default();
        let stored = text(&bytes);
        // Earlier releases began the file with a line of this form.
        let all: Vec<&str> = stored.lines().filter(|line| *line != "#V2").collect();
        let mut history = History { lines: Vec::new(), path };
        all[all.len().saturating_sub(LINES_KEPT)..].iter().for_each(|line| history.note(line));
        if all.len() > 2 * LINES_KEPT {
            history.write(&(history.lines.join("\n") + "\n"), false);
        } else if !stored.is_empty() && !stored.ends_with('\n') {
            history.write("\n", true);
        }
        history
    }

    /// The file only grows here, so that two instances keep each other's lines.
    pub fn add(&mut self, typed: &str) {
        for line in typed.lines().filter(|line| !line.trim().is_empty()) {
            self.note(line);
            self.write(&format!("{line}\n"), true);
        }
    }

    /// The latest first.
    pub fn lines(&self) -> impl DoubleEndedIterator<Item = &str> {
        self.lines.iter().rev().map(String::as_str)
    }

    fn note(&mut self, line: &str) {
        // Rustyline sends a recalled line to the terminal as it is.
        let line = line.replace(char::is_control, " ");
        self.lines.retain(|earlier| *earlier != line);
        self.lines.extend((!line.trim().is_empty()).then_some(line));
    }

    fn write(&self, text: &str, appends: bool) {
        let mut options = std::fs::File::options();
        options.write(true).create(true).append(appends).truncate(!appends).mode(0o600);
        if let Some(Ok(mut file)) = self.path.as_ref().map(|path| options.open(path)) {
            let _ = file.write_all(text.as_bytes());
        }
    }
}
