//! What could follow in a half-typed command.

use std::path::Path;

use crate::file::{BUNDLED, GameFile};
use crate::session::{Argument, all_commands, find_command};
use crate::workbench::User;

/// Each with the values that it takes.
const SETTINGS: [(&str, &str); 6] = [
    ("target", "maximal|reachable"),
    ("dead-ends", "lose|safe"),
    ("filter", "on|off"),
    ("routine", "me|auto"),
    ("timeout", "SECONDS"),
    ("property", "NAME"),
];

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
        Argument::Setting if rest.trim_start().starts_with("property ") => {
            (last_piece, file.source.properties())
        }
        _ if let Some(values) = values_of_setting(&line[..last_piece]) => {
            (last_piece, owned(&mut values.split('|').filter(|value| !is_placeholder(value))))
        }
        Argument::Nothing => (last_piece, Vec::new()),
        Argument::Setting => {
            let all = SETTINGS.iter().flat_map(|(name, values)| values.split('|').chain([*name]));
            (last_piece, owned(&mut all.filter(|value| !is_placeholder(value))))
        }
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

/// The part of a command's usage that is still to be typed, once a blank has ended a piece.
pub fn next_arguments(line: &str) -> Option<String> {
    let mut pieces = line.strip_suffix(' ')?.split_whitespace();
    let spec = find_command(pieces.next()?).ok()?;
    if let Some(values) = values_of_setting(line) {
        return Some(values);
    }
    let mut left = parts_of_usage(spec.arguments);
    let bare = |part: &'static str| part.trim_matches(['[', ']']);
    let mut is_within_text = false;
    while let Some(piece) = pieces.next() {
        if let Some(at) = left.iter().position(|part| bare(part).split(' ').next() == Some(piece))
            && piece.starts_with("--")
        {
            let value = bare(left.remove(at)).split_once(' ');
            if let Some((_, value)) = value.filter(|_| pieces.next().is_none()) {
                return Some(value.to_owned());
            }
        } else if piece == "--file" && pieces.next().is_none() {
            return Some("FILE".to_owned());
        } else if !is_within_text || piece == "->" {
            let at = left.iter().position(|part| !part.starts_with("[--"));
            let part = at.map_or("", |at| left.remove(at));
            is_within_text = ["WORD", "EXPR"].iter().any(|text| part.contains(text));
        }
    }
    Some(left.join(" ")).filter(|usage| !usage.is_empty())
}

/// A usage cut at the blanks outside brackets. A choice without brackets stays whole.
fn parts_of_usage(usage: &'static str) -> Vec<&'static str> {
    if !usage.contains('[') && usage.contains('|') {
        return vec![usage];
    }
    let mut depth = 0;
    let is_cut = |character: char| {
        depth += i32::from(character == '[') - i32::from(character == ']');
        character == ' ' && depth == 0
    };
    usage.split(is_cut).collect()
}

/// What may follow `set` and the name of a setting.
fn values_of_setting(line: &str) -> Option<String> {
    let [name, rest @ ..] = &line.split_whitespace().collect::<Vec<_>>()[..] else { return None };
    find_command(name).ok().filter(|spec| matches!(spec.completes, Argument::Setting))?;
    match rest {
        [] => Some(SETTINGS.map(|(name, _)| name).join("|")),
        [typed] => {
            SETTINGS.iter().find(|(name, _)| name == typed).map(|(_, values)| (*values).to_owned())
        }
        _ => None,
    }
}

fn is_placeholder(value: &str) -> bool {
    value.starts_with(char::is_uppercase)
}

/// A candidate as it goes into the line: if it is the only one, ready for the next piece.
pub fn completed(candidates: &[String], at: usize) -> String {
    let is_whole = candidates.len() == 1 && !candidates[at].ends_with(['/', '=']);
    format!("{}{}", candidates[at], if is_whole { " " } else { "" })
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

#[cfg(test)]
mod tests {
    use super::next_arguments;

    #[test]
    fn the_hint_is_what_the_usage_has_left() {
        for (line, expected) in [
            ("teacher", None),
            ("teacher ", Some("me|auto")),
            ("teacher me ", None),
            ("run ", None),
            ("nonsense ", None),
            ("set target ", Some("maximal|reachable")),
            ("set target maximal ", None),
            ("retract S ", None),
            ("counter S 1 ", Some("[-> [WORD]] [--force]")),
            ("counter S 1 -> E ", Some("[--force]")),
            ("exp table ", Some("[--to FORMAT] [FILE]")),
            ("export table --to ", Some("FORMAT")),
            ("export --to csv table ", Some("[FILE]")),
            ("propose --file ", Some("FILE")),
        ] {
            assert_eq!(next_arguments(line).as_deref(), expected, "{line}");
        }
    }
}
