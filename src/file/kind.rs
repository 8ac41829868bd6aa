//! Which format a game's text is in. It is told by the text alone, never by a file's name.

use crate::formats::{slrp, smt};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// winset's own, with the blocks of L*-PSynth. Its reader also says what any other text is.
    Language,
    Dodo,
    /// A game of DT-Synth, or a reactive program game.
    Smt,
    Slrp,
}

impl Kind {
    /// A damaged file keeps its kind, so that its own reader can say what is wrong.
    pub fn of(text: &str) -> Kind {
        let is_json_with = |keys: &[&str]| {
            text.trim_start().starts_with('{')
                && keys.iter().any(|key| text.contains(&format!("\"{key}\"")))
        };
        if is_json_with(&["transducer", "properties", "alphabet", "deadlockThreshold"]) {
            return Kind::Dodo;
        }
        if smt::is_game(text) {
            return Kind::Smt;
        }
        if slrp::is_slrp(text) { Kind::Slrp } else { Kind::Language }
    }
}
