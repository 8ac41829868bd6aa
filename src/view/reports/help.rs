//! Help, made from the table of commands and the list of games.

use crate::file::BUNDLED;
use crate::session::{COMMANDS, Spec};
use crate::view::text::{Line, Text, Tone};

const USAGE_WIDTH: usize = 24;
const ARGUMENTS: &str = "A WORD is symbols with spaces, such as `S 1 1`, `S 1^20` or `S x=3 y=1`; the empty word is `ε` or `\"\"`. An EXPR is a regular expression over them, and may name the game's parts and `Hypothesis`. A unique prefix of a command is enough, and `help COMMAND` has examples.";

pub fn command_list() -> Text {
    let mut text = Text::new();
    for (group, specs) in COMMANDS {
        text.push(row![Tone::Strong.on(*group)]);
        for spec in *specs {
            let usage = row!["  ", Tone::Key.on(spec.name), " "];
            if usage.width() + spec.arguments.chars().count() < USAGE_WIDTH {
                text.push(say![spec.summary].after(usage.and(spec.arguments).padded(USAGE_WIDTH)));
            } else {
                text.push(say![spec.arguments].after(usage));
                text.push(say![spec.summary].after(" ".repeat(USAGE_WIDTH)));
            }
        }
    }
    text.push(Line::default());
    text.push(say![ARGUMENTS]);
    text
}

pub fn command_help(spec: &Spec) -> Text {
    let examples = spec.examples.iter().enumerate().map(|(at, example)| {
        say![*example].after(Tone::Dim.on(if at == 0 {
            "  for example: "
        } else {
            "               "
        }))
    });
    [say![Tone::Key.on(spec.usage())], say!["  ", spec.summary, "."]]
        .into_iter()
        .chain(examples)
        .collect()
}

pub fn game_list() -> Text {
    let width = BUNDLED.iter().map(|game| game.name.len()).max().unwrap_or(0) + 2;
    BUNDLED
        .iter()
        .map(|game| {
            say![game.source().description().swap_remove(0)]
                .after(row![Tone::Strong.on(game.name)].padded(width))
        })
        .collect()
}
