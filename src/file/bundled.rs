//! The games of `games/`, compiled into the binary.

use super::source::{Origin, Source};

#[derive(Clone, Copy, Debug)]
pub struct Bundled {
    pub name: &'static str,
    text: &'static str,
}

macro_rules! bundle {
    ($($name:literal),* $(,)?) => {
        &[$(Bundled { name: $name, text: include_str!(concat!("../../games/", $name, ".game")) }),*]
    };
}

/// First lessons, then the paper's nine, then the rest.
pub const BUNDLED: &[Bundled] = bundle![
    "take-away",
    "token-ring",
    "even-as",
    "box",
    "control-unit",
    "diagonal",
    "evasion",
    "follow",
    "nim",
    "resource-allocation",
    "robot-vacuum",
    "solitary-box",
    "szymanski",
    "dijkstra",
    "burns",
    "mesi",
    "endless-line",
    "endless-queue",
    "cinderella",
    "cinderella-7",
    "cinderella-real",
    "water-tank",
    "endless-plane",
    "broken-thermostat",
    "nim-goal",
    "herman",
    "fair-allocator",
    "lift",
];

impl Bundled {
    pub fn named(name: &str) -> Option<&'static Bundled> {
        BUNDLED.iter().find(|game| game.name == name)
    }

    pub fn source(&self) -> Source {
        Source { origin: Origin::Bundled, ..Source::given(self.name, self.text) }
    }
}
