//! The page behind `?`.

use super::keys::Group;
use crate::view::{self, Line, Text, Tone};

const WHAT_HAPPENS: &str = "A learner looks for a winning set: words in which Player 0 can stay \
    for ever. It asks the teacher about single words, keeps the answers in a table, and proposes \
    the automaton that the table stands for. The teacher accepts that, or gives a counterexample. \
    You can watch, or take either role.";
const SIGNS: &str = "In the table, ✓ is yes, · is no and ? is not asked; what the last step added \
    is underlined. In the drawing, accepting states have double borders, wires go straight \
    through a ┼, and a box may hold edges of its own: ↻a is a loop, and a→q0 leads back to q0. \
    The empty word is ε.";
const KEYS_WIDTH: usize = 18;

pub fn help(groups: &[Group]) -> Text {
    let mut text = vec![say![WHAT_HAPPENS], Line::default(), say![SIGNS]];
    for (group, bindings) in groups {
        text.extend([Line::default(), row![Tone::Strong.on(*group)]]);
        text.extend(bindings.iter().map(|binding| {
            let keys = row!["  ", Tone::Key.on(binding.keys.join(" ")), " "];
            say![binding.description()].after(keys.padded(KEYS_WIDTH))
        }));
    }
    let heading = row![Tone::Strong.on("Commands, after "), Tone::Key.on(":")];
    text.extend([Line::default(), heading, Line::default()]);
    [text, view::command_list()].concat()
}
