//! What could follow in a half-typed command.

use std::path::Path;

use super::User;
use crate::session::{Argument, all_commands, find_command};
use crate::syntax::{BUNDLED, GameFile};

/// Where the piece being typed starts, and what it could become.
pub fn complete(file: &GameFile, user: User, line: &str) -> (usize, Vec<String>) {
    let paths = |typed: &str| if user == User::Guest { Vec::new() } else { paths(typed) };
    let owned =
        |names: &mut dyn Iterator<Item = &str>| names.map(str::to_owned).collect::<Vec<_>>();
    let commands = || owned(&mut all_commands().map(|spec| spec.name));
    let after_last = |is_end: fn(char) -> bool| {
        line.char_indices()
            .rfind(|&(_, character)| is_end(character))
            .map_or(0, |(at, end)| at + end.len_utf8())
    };
    let last_piece = after_last(char::is_whitespace);
    let Some((name, rest)) = line.trim_start().split_once(char::is_whitespace) else {
        return matching(line, last_piece, commands());
    };
    let notation = &file.notation;
    let symbols = || {
        owned(
            &mut notation
                .alphabet
                .symbols()
                .filter(|&symbol| !notation.is_column(symbol))
                .map(|symbol| notation.alphabet.name(symbol)),
        )
    };
    let path_start = line.len() - rest.rsplit("--file").next().unwrap_or(rest).trim_start().len();
    let (start, candidates) = match find_command(name)
        .map_or(Argument::Nothing, |spec| spec.completes)
    {
        _ if rest.contains("--file ") => (path_start, paths(&line[path_start..])),
        _ if name == "set" && rest.trim_start().starts_with("property ") => {
            (last_piece, file.source.properties())
        }
        Argument::Nothing => (last_piece, Vec::new()),
        Argument::Command => (last_piece, commands()),
        Argument::OneOf(_) if line[last_piece..].contains(['/', '.']) => {
            (last_piece, paths(&line[last_piece..]))
        }
        Argument::OneOf(choices) => (last_piece, owned(&mut choices.iter().copied())),
        Argument::Word => (
            last_piece,
            [
                symbols(),
                notation.variables().iter().map(|variable| format!("{variable}=")).collect(),
            ]
            .concat(),
        ),
        Argument::Expression => {
            let start = after_last(|character| !character.is_alphanumeric() && character != '_');
            (
                start,
                [
                    symbols(),
                    owned(&mut file.names().chain(["Hypothesis"])),
                    notation.variables().to_vec(),
                ]
                .concat(),
            )
        }
        Argument::Path => (path_start, paths(&line[path_start..])),
        Argument::Game => (
            path_start,
            [owned(&mut BUNDLED.iter().map(|game| game.name)), paths(&line[path_start..])].concat(),
        ),
    };
    matching(line, start, candidates)
}

fn matching(line: &str, start: usize, mut candidates: Vec<String>) -> (usize, Vec<String>) {
    // A name that a terminal would obey is not offered.
    candidates.retain(|candidate| {
        candidate.starts_with(&line[start..]) && crate::view::escaped(candidate) == *candidate
    });
    (start, candidates)
}

/// The entries of the folder that `typed` points into.
fn paths(typed: &str) -> Vec<String> {
    let (folder, stem) = typed.split_at(typed.rfind('/').map_or(0, |slash| slash + 1));
    let real = match folder.strip_prefix("~/").zip(std::env::home_dir()) {
        Some((inside, home)) => home.join(inside),
        None => Path::new(".").join(folder),
    };
    let entries = std::fs::read_dir(real).into_iter().flatten().flatten();
    let named = entries
        .filter_map(|entry| Some((entry.file_name().into_string().ok()?, entry.path().is_dir())));
    let visible = named.filter(|(name, _)| stem.starts_with('.') || !name.starts_with('.'));
    let mut paths: Vec<_> = visible
        .map(|(name, is_folder)| format!("{folder}{name}{}", if is_folder { "/" } else { "" }))
        .collect();
    paths.sort();
    paths
}
