//! The cursor over a command's arguments.

use std::path::PathBuf;
use std::time::Duration;

use crate::language::{quoted, suggestion};

/// The text after a command's name, which is used up as it is read.
pub struct Arguments(String);

/// What is wrong with a command's arguments.
pub type Read<T> = Result<T, String>;

/// Reads a number of seconds.
pub fn parse_seconds(text: &str) -> Read<Duration> {
    let seconds = text.parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    seconds
        .filter(|time| !time.is_zero())
        .ok_or_else(|| format!("expected a positive number of seconds, found {}", quoted(text)))
}

impl Arguments {
    pub fn new(text: &str) -> Self {
        Arguments(text.trim().to_owned())
    }

    pub fn peek(&self) -> Option<&str> {
        self.0.split_whitespace().next()
    }

    pub fn next(&mut self) -> Option<String> {
        let first = self.peek()?.to_owned();
        self.0 = self.0.trim_start()[first.len()..].trim_start().to_owned();
        Some(first)
    }

    pub fn rest(&mut self) -> Option<String> {
        Some(std::mem::take(&mut self.0).trim().to_owned()).filter(|rest| !rest.is_empty())
    }

    pub fn required(&mut self, what: &str) -> Read<String> {
        self.rest().ok_or_else(|| format!("expected {what}"))
    }

    /// The rest as a path, which may be in quotes or start with `~/`.
    pub fn path(&mut self) -> Option<PathBuf> {
        let text = self.rest()?;
        let bare = ['"', '\'']
            .iter()
            .find_map(|&quote| text.strip_prefix(quote)?.strip_suffix(quote))
            .unwrap_or(&text);
        Some(match bare.strip_prefix("~/").zip(std::env::home_dir()) {
            Some((inside, home)) => home.join(inside),
            None => bare.into(),
        })
    }

    pub fn required_path(&mut self) -> Read<PathBuf> {
        self.path().ok_or_else(|| "expected a file".to_owned())
    }

    /// Takes a flag out from anywhere.
    pub fn flag(&mut self, flag: &str) -> bool {
        self.after_flag(flag).map(|after| self.0.push_str(&after.0)).is_some()
    }

    /// Takes a flag and the argument after it out from anywhere.
    pub fn option<T>(
        &mut self,
        flag: &str,
        read: impl FnOnce(&mut Arguments) -> Read<T>,
    ) -> Read<Option<T>> {
        let Some(mut after) = self.after_flag(flag) else { return Ok(None) };
        let value = read(&mut after)?;
        self.0.push_str(&after.0);
        Ok(Some(value))
    }

    fn after_flag(&mut self, flag: &str) -> Option<Arguments> {
        let stands_alone = |&(at, _): &(usize, &str)| {
            let neighbours =
                [self.0[..at].chars().next_back(), self.0[at + flag.len()..].chars().next()];
            neighbours.iter().flatten().all(|neighbour| neighbour.is_whitespace())
        };
        let (at, _) = self.0.match_indices(flag).find(stands_alone)?;
        Some(Arguments(self.0.split_off(at)[flag.len()..].to_owned()))
    }

    pub fn page(&mut self) -> Read<usize> {
        Ok(self.option("--page", Arguments::number)?.unwrap_or(1))
    }

    /// A number from 1 up.
    pub fn number(&mut self) -> Read<usize> {
        let text = self.next().ok_or("expected a number")?;
        text.parse()
            .ok()
            .filter(|&number| number > 0)
            .ok_or_else(|| format!("expected a number from 1 up, found {}", quoted(&text)))
    }

    pub fn optional_number(&mut self) -> Read<Option<usize>> {
        if self.peek().is_some() { self.number().map(Some) } else { Ok(None) }
    }

    pub fn choice<T: Copy>(&mut self, choices: &[(&str, T)]) -> Read<T> {
        let names = || choices.iter().map(|(name, _)| *name);
        let expected = format!("expected {}", names().collect::<Vec<_>>().join(", "));
        let text = self.next().ok_or_else(|| expected.clone())?;
        choices
            .iter()
            .find(|(name, _)| name.eq_ignore_ascii_case(&text))
            .map(|&(_, choice)| choice)
            .ok_or_else(|| match suggestion(&text, names()) {
                Some(near) => {
                    format!("{} is no choice here; did you mean `{near}`?", quoted(&text))
                }
                None => format!("{expected}; found {}", quoted(&text)),
            })
    }
}
