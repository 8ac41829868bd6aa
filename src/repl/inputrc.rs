//! Whether a person edits as in Emacs or as in vi, which readline's file says unless a variable does.

use std::path::PathBuf;

use rustyline::EditMode;

use crate::console::{self, device};

/// Ends a file that includes itself.
const DEEPEST_INCLUDE: usize = 4;

pub fn edit_mode() -> EditMode {
    device::variable("WINSET_EDITING_MODE").and_then(|name| named(&name)).unwrap_or_else(|| {
        let paths = device::variable("INPUTRC").into_iter();
        let mut paths = paths.chain(["~/.inputrc", "/etc/inputrc"].map(str::to_owned));
        mode_after(&paths.find_map(|path| read(&path)).unwrap_or_default(), EditMode::Emacs, 0)
    })
}

fn mode_after(text: &str, mut mode: EditMode, depth: usize) -> EditMode {
    // For each `$if` that is open, whether its present branch counts.
    let mut branches = Vec::new();
    for line in text.lines() {
        let lower = line.to_lowercase();
        match lower.split_whitespace().collect::<Vec<_>>()[..] {
            ["$if", ref test @ ..] => branches.push(holds(&test.concat(), mode)),
            ["$else", ..] => branches.last_mut().into_iter().for_each(|counts| *counts ^= true),
            ["$endif", ..] => drop(branches.pop()),
            _ if branches.contains(&false) => {}
            ["set", "editing-mode", name, ..] => mode = named(name).unwrap_or(mode),
            ["$include", ..] if depth < DEEPEST_INCLUDE => {
                let path = line.trim().split_once(char::is_whitespace).map(|(_, path)| path.trim());
                mode = mode_after(&path.and_then(read).unwrap_or_default(), mode, depth + 1);
            }
            _ => {}
        }
    }
    mode
}

fn holds(test: &str, mode: EditMode) -> bool {
    match test.split_once('=') {
        Some(("mode", name)) => named(name) == Some(mode),
        Some(("term", name)) => device::variable("TERM")
            .is_some_and(|term| term == name || term.split('-').next() == Some(name)),
        _ => test == "winset",
    }
}

fn named(name: &str) -> Option<EditMode> {
    match name.to_lowercase().as_str() {
        "vi" => Some(EditMode::Vi),
        "emacs" => Some(EditMode::Emacs),
        _ => None,
    }
}

fn read(path: &str) -> Option<String> {
    let at_home = path.strip_prefix("~/").zip(std::env::home_dir());
    let path = at_home.map_or(PathBuf::from(path), |(inside, home)| home.join(inside));
    // `INPUTRC=/dev/null` asks for no settings, and other devices may never end.
    let bytes =
        if path.metadata().ok()?.is_file() { std::fs::read(path).ok()? } else { Vec::new() };
    Some(console::text(&bytes))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_last_setting_that_is_meant_for_winset_counts() {
        let folder = tempfile::tempdir().unwrap();
        let included = folder.path().join("Keys");
        let include = format!("$include {}\n", included.display());
        std::fs::write(&included, format!("{include}set editing-mode vi")).unwrap();
        for (text, is_vi) in [
            ("  Set Editing-Mode VI # at last\r\n", true),
            ("# set editing-mode vi", false),
            ("set editing-mode vi\nset editing-mode emacs", false),
            ("$if Bash\nset editing-mode vi\n$endif", false),
            ("$if Bash\n$else\nset editing-mode vi\n$endif", true),
            ("$if winset\n$if mode=emacs\nset editing-mode vi\n$endif\n$endif", true),
            (&include, true),
        ] {
            assert_eq!(mode_after(text, EditMode::Emacs, 0) == EditMode::Vi, is_vi, "{text}");
        }
    }
}
