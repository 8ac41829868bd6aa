//! Puts one slip at a time into each bundled game, and counts those that winset does not hide.

mod measure;

use std::collections::BTreeSet;
use std::ops::Range;
use std::path::Path;

use clap::Parser;
use measure::{Sampling, bundled_games, print_header, print_row, run, winset};

/// What a token is mistaken for, in an expression and in a condition.
const IN_EXPRESSIONS: [(&str, &str); 6] =
    [("*", ""), ("+", ""), ("?", ""), ("|", "&"), ("&", "|"), ("-", "&")];
#[rustfmt::skip]
const IN_CONDITIONS: [(&str, &str); 20] = [
    ("<=", "<"), ("<", "<="), (">=", ">"), (">", ">="), ("=", "!="), ("!=", "="), ("+", "-"),
    ("-", "+"), ("'", ""), ("and", "or"), ("or", "and"), ("not", ""), ("abs", ""), ("all", "some"),
    ("some", "all"), ("no", "some"), ("left", "right"), ("right", "left"), ("true", "false"),
    ("false", "true"),
];

#[derive(Parser)]
struct Options {
    /// Bundled games [default: each that is over words, won and clean]
    games: Vec<String>,
    /// Try at most so many mutants of a game, evenly spread
    #[arg(long, default_value = "60")]
    most: usize,
    /// List the mutants that stay hidden
    #[arg(long)]
    hidden: bool,
    #[command(flatten)]
    sampling: Sampling,
}

#[derive(Clone, Copy, PartialEq)]
enum Fate {
    Refused,
    /// It compiles to the same automata.
    Harmless,
    OtherVerdict,
    Told,
    Hidden,
}

fn main() {
    let options = Options::parse();
    if !options.sampling.is_wanted {
        return;
    }
    let folder = tempfile::tempdir().expect("a folder");
    let file = folder.path().join("mutant.game");
    let mut rows: Vec<(String, Vec<Fate>)> = Vec::new();
    for name in if options.games.is_empty() { bundled_games() } else { options.games.clone() } {
        let (text, blocks) =
            (output(&["games", &name]), output(&["export", &name, "--to", "blocks"]));
        if blocks.is_empty() || !is_won(&name) || !is_clean(&name) {
            continue;
        }
        let slips = slips(&text);
        let tried = slips.iter().step_by(slips.len().div_ceil(options.most).max(1));
        let fates = tried.map(|(place, slip)| {
            let (before, after) = (&text[..place.start], &text[place.end..]);
            let fate = fate(&format!("{before}{slip}{after}"), &blocks, &file);
            if fate == Fate::Hidden && options.hidden {
                let start = before.rsplit('\n').next().unwrap_or_default().trim_start();
                let end = after.lines().next().unwrap_or_default();
                println!("{name}: {start}«{}→{slip}»{end}", &text[place.clone()]);
            }
            fate
        });
        let fates = fates.collect();
        rows.push((name, fates));
    }
    rows.push(("all".to_owned(), rows.iter().flat_map(|(_, fates)| fates.clone()).collect()));
    print_header(&["Game", "Refused", "Harmless", "Other verdict", "Told", "Hidden", "Caught"]);
    for (name, fates) in rows {
        let counts = [Fate::Refused, Fate::Harmless, Fate::OtherVerdict, Fate::Told, Fate::Hidden]
            .map(|kind| fates.iter().filter(|&&fate| fate == kind).count());
        let caught = counts[2] + counts[3];
        let share = format!("{}%", 100 * caught / (caught + counts[4]).max(1));
        print_row([name].into_iter().chain(counts.map(|count| count.to_string())).chain([share]));
    }
}

fn fate(mutant: &str, original_blocks: &str, file: &Path) -> Fate {
    std::fs::write(file, mutant).expect("a game file");
    let game = &file.to_string_lossy();
    match output(&["export", game, "--to", "blocks"]) {
        blocks if blocks.is_empty() => Fate::Refused,
        blocks if blocks == original_blocks => Fate::Harmless,
        _ if !is_won(game) => Fate::OtherVerdict,
        _ if is_clean(game) => Fate::Hidden,
        _ => Fate::Told,
    }
}

/// Each place in the definitions, with what a slip would put there.
fn slips(text: &str) -> Vec<(Range<usize>, String)> {
    let tokens = tokens(text);
    let mut slips = Vec::new();
    let mut lists: Vec<Vec<&str>> = Vec::new();
    for item in tokens.split(|token| &text[token.clone()] == ";") {
        let words: Vec<&str> = item.iter().map(|token| &text[token.clone()]).collect();
        let body = words.iter().position(|&word| word == "=");
        match (words.iter().find(|&&word| word != "}"), body) {
            (None | Some(&"board"), _) => break,
            (Some(&"expect"), _) => {}
            (_, None) => {
                let list = words.rsplit(|&word| matches!(word, ":" | "alphabet" | "nat")).next();
                lists.push(
                    list.into_iter()
                        .flatten()
                        .copied()
                        .filter(|word| word.starts_with(char::is_alphabetic))
                        .collect(),
                );
            }
            (_, Some(body)) => {
                slips.extend(in_definition(&item[body + 1..], &words[body + 1..], &lists))
            }
        }
    }
    slips
}

/// A name slips to the next one in the list that declares it.
fn in_definition(
    places: &[Range<usize>],
    words: &[&str],
    lists: &[Vec<&str>],
) -> Vec<(Range<usize>, String)> {
    let (mut slips, mut in_condition) = (Vec::new(), false);
    for (at, (place, &word)) in places.iter().zip(words).enumerate() {
        in_condition = matches!(word, "[[" | "if") || (in_condition && word != "]]");
        let table = if in_condition { &IN_CONDITIONS[..] } else { &IN_EXPRESSIONS };
        let mistaken =
            table.iter().filter(|(right, _)| *right == word).map(|(_, slip)| slip.to_string());
        let siblings = lists.iter().filter(|list| list.len() > 1).filter_map(|list| {
            Some(list[(list.iter().position(|&name| name == word)? + 1) % list.len()].to_owned())
        });
        let number = word.parse::<u64>().ok().map(|number| (number + 1).to_string());
        let all: BTreeSet<String> = mistaken.chain(siblings).chain(number).collect();
        slips.extend(all.into_iter().map(|slip| (place.clone(), slip)));
        if word == "/" && at > 0 && at + 1 < words.len() {
            let swapped = format!("{}/{}", words[at + 1], words[at - 1]);
            slips.push((places[at - 1].start..places[at + 1].end, swapped));
        }
    }
    slips
}

fn tokens(text: &str) -> Vec<Range<usize>> {
    let is_name = |character: char| character.is_alphanumeric() || character == '_';
    let (mut tokens, mut at) = (Vec::new(), 0);
    while let Some(first) = text[at..].chars().next() {
        let rest = &text[at..];
        let length = match rest.get(..2) {
            Some("//") => rest.find('\n').unwrap_or(rest.len()),
            Some("[[" | "]]" | "<=" | ">=" | "!=" | ":=") => 2,
            _ if is_name(first) => rest.find(|next| !is_name(next)).unwrap_or(rest.len()),
            _ => first.len_utf8(),
        };
        tokens.extend((!first.is_whitespace() && !rest.starts_with("//")).then(|| at..at + length));
        at += length;
    }
    tokens
}

fn is_won(game: &str) -> bool {
    run(&mut winset(&["solve", game, "--json", "--timeout", "5"])).status == Some(0)
}

fn is_clean(game: &str) -> bool {
    output(&["lint", game, "--json"]).trim() == "[]"
}

fn output(arguments: &[&str]) -> String {
    run(&mut winset(arguments)).output
}
