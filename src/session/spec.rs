//! One entry of the table of commands.

use super::arguments::{Arguments, Read};
use super::command::Command;

pub struct Spec {
    pub name: &'static str,
    pub arguments: &'static str,
    pub summary: &'static str,
    pub examples: &'static [&'static str],
    pub completes: Argument,
    pub(super) parse: fn(&mut Arguments) -> Read<Command>,
}

/// What completion offers after a command's name.
#[derive(Clone, Copy)]
pub enum Argument {
    Nothing,
    Word,
    Expression,
    Path,
    /// A path or a bundled game.
    Game,
    Command,
    /// The name of a setting, and then its value.
    Setting,
    OneOf(&'static [&'static str]),
}

pub(super) const fn spec(
    name: &'static str,
    arguments: &'static str,
    summary: &'static str,
    parse: fn(&mut Arguments) -> Read<Command>,
) -> Spec {
    Spec { name, arguments, summary, examples: &[], completes: Argument::Nothing, parse }
}

impl Spec {
    pub(super) const fn with(self, completes: Argument, examples: &'static [&'static str]) -> Spec {
        Spec { completes, examples, ..self }
    }

    pub fn usage(&self) -> String {
        format!("{} {}", self.name, self.arguments).trim_end().to_owned()
    }
}
