//! The page behind `?`.

use super::keys::{Group, Hint, meaning_of};
use crate::view::{self, Line, Text, Tone};

const KEYS_WIDTH: usize = 18;

/// What the focused pane has to say of itself.
pub struct Focused {
    pub keys: &'static [Group],
    pub hints: Vec<Hint>,
    pub about: &'static str,
}

/// It starts with the focused pane.
pub fn help(focused: Focused, groups: &[Group]) -> Text {
    let own = focused.keys.iter().flat_map(|(_, bindings)| *bindings);
    let own: Vec<_> = own.map(|binding| (binding.keys.join(" "), binding.description())).collect();
    let is_new = |(keys, _): &&Hint| {
        !own.iter().any(|(known, _)| known.split(' ').any(|key| keys.split(' ').any(|k| k == key)))
    };
    // Enter and Esc mean something else in each pane, which its hint tells.
    let hints = focused.hints.iter().filter(is_new).map(|&(keys, hint)| {
        let first = keys.split(' ').next().filter(|key| !["enter", "esc"].contains(key));
        entry(keys, &first.and_then(meaning_of).map_or(sentence(hint), str::to_owned))
    });
    let mut text = vec![row![Tone::Strong.on("In this pane")]];
    text.extend(own.iter().map(|(keys, what)| entry(keys, what)).chain(hints));
    text.extend([Line::default(), say![focused.about]]);
    for (group, bindings) in groups {
        text.extend([Line::default(), row![Tone::Strong.on(*group)]]);
        text.extend(bindings.iter().map(|key| entry(&key.keys.join(" "), key.description())));
    }
    let heading = row![Tone::Strong.on("Commands, after "), Tone::Key.on(":")];
    text.extend([Line::default(), heading, Line::default()]);
    [text, view::command_list()].concat()
}

fn entry(keys: &str, what: &str) -> Line {
    say![what].after(row!["  ", Tone::Key.on(keys), " "].padded(KEYS_WIDTH))
}

/// With a capital.
fn sentence(hint: &str) -> String {
    let mut letters = hint.chars();
    letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).collect()
}
