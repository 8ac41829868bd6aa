//! The lengths of the readable answers beside those of the automata, and the time to find them.

mod measure;

use clap::Parser;
use measure::{Sampling, bundled_games, milliseconds, print_header, print_row, winset};

#[derive(Parser)]
struct Options {
    /// Files, or names of bundled games [default: all bundled games]
    games: Vec<String>,
    /// winset's time limit for one answer
    #[arg(long, value_name = "SECONDS", default_value = "30")]
    timeout: String,
    #[command(flatten)]
    sampling: Sampling,
}

fn main() {
    let mut options = Options::parse();
    if !options.sampling.is_wanted {
        return;
    }
    if options.games.is_empty() {
        options.games = bundled_games();
    }
    print_header(&["Game", "Automaton", "Set", "ms", "Strategy", "ms"]);
    for game in &options.games {
        let export = |part: &str, format: &str| {
            winset(&["export", game, "--part", part, "--to", format, "--timeout", &options.timeout])
        };
        let automaton = measure::run(&mut export("winning", "blocks"));
        if automaton.status != Some(0) {
            continue;
        }
        let cells = ["winning", "strategy"].map(|part| {
            let process = options.sampling.process(&mut export(part, "expression"));
            [length(&process.output), milliseconds(process.time)]
        });
        let name = game.rsplit_once("corpus/").map_or(game.as_str(), |(_, name)| name);
        let head = [name.to_owned(), automaton.output.len().to_string()];
        print_row(head.into_iter().chain(cells.into_iter().flatten()));
    }
}

/// In characters, with the name and the layout.
fn length(answer: &str) -> String {
    match answer.split_whitespace().nth(1) {
        Some("=") => answer.chars().count().to_string(),
        Some(_) => "automaton".to_owned(),
        None => "none".to_owned(),
    }
}
