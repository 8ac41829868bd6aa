//! What rustyline asks about a half-typed command: its completions, and a hint.

use std::borrow::Cow;
use std::sync::Arc;

use rustyline::Context;
use rustyline::completion::Completer;
use rustyline::highlight::Highlighter;
use rustyline::hint::{Hint, Hinter};
use rustyline::validate::Validator;

use super::recall::Typed;
use crate::console::{Look, Theme};
use crate::file::GameFile;
use crate::view::{Tone, ascii};
use crate::workbench::{User, complete, completed, next_arguments};

pub struct Helper {
    pub file: Arc<GameFile>,
    pub user: User,
    pub theme: Theme,
    pub typed: Typed,
}

/// A hint that is only shown: no key puts it into the line.
pub struct Usage(String);

impl Completer for Helper {
    type Candidate = String;

    fn complete(
        &self,
        line: &str,
        cursor: usize,
        _: &Context,
    ) -> rustyline::Result<(usize, Vec<String>)> {
        let first = line[..cursor].rfind('\n').map_or(0, |end| end + 1);
        let (start, candidates) = complete(&self.file, self.user, &line[first..cursor]);
        Ok((first + start, (0..candidates.len()).map(|at| completed(&candidates, at)).collect()))
    }
}

impl Hinter for Helper {
    type Hint = Usage;

    fn hint(&self, line: &str, cursor: usize, context: &Context) -> Option<Usage> {
        // This is the one call that rustyline makes after every change of the line.
        self.typed.follow(line, context);
        let usage = next_arguments(line.lines().last()?).filter(|_| cursor == line.len())?;
        Some(Usage(if self.theme.ascii { usage.chars().map(ascii).collect() } else { usage }))
    }
}

impl Hint for Usage {
    fn display(&self) -> &str {
        &self.0
    }

    fn completion(&self) -> Option<&str> {
        None
    }
}

impl Highlighter for Helper {
    fn highlight_hint<'h>(&self, hint: &'h str) -> Cow<'h, str> {
        format!("{}{hint}{}", self.theme.look(Tone::Dim).escape(), Look::default().escape()).into()
    }
}

impl Validator for Helper {}

impl rustyline::Helper for Helper {}
