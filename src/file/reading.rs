//! Finding a text and telling what it is. This is the one place that reads a user's files.

use std::fs::File;
use std::io::{ErrorKind, Read};
use std::path::Path;

use super::bundled::{BUNDLED, Bundled};
use super::decode::decode;
use super::kind::Kind;
use super::source::{InputError, Origin, Source};
use crate::formats::{dodo, slrp, smt};
use crate::language::{self, suggestion};
use crate::limits;

impl Source {
    /// A file, or else the bundled game of that name.
    pub fn find(path: &Path) -> Result<Source, InputError> {
        let name = path.to_string_lossy();
        if let Some(bundled) = Bundled::named(&name).filter(|_| !path.is_file()) {
            return Ok(bundled.source());
        }
        Source::read(path).map_err(|error| {
            if path.exists() || name.contains(['/', '.']) {
                return error;
            }
            let near = suggestion(&name, BUNDLED.iter().map(|game| game.name));
            let advice = near.map_or("`winset games` lists them".to_owned(), |near| {
                format!("did you mean `{near}`?")
            });
            InputError(format!("{name}: no such file, and no such bundled game; {advice}"))
        })
    }

    pub fn read(path: &Path) -> Result<Source, InputError> {
        let name = path.to_string_lossy().into_owned();
        let refuse = |cause: &str| InputError(format!("{name}: {cause}"));
        let bytes = read_within_limit(path).map_err(|error| match error.kind() {
            ErrorKind::NotFound => refuse("no such file"),
            ErrorKind::IsADirectory => refuse("this is a folder, not a file"),
            _ => refuse(&error.to_string()),
        })?;
        let text = decode(bytes).map_err(refuse)?;
        let origin = Origin::File(std::path::absolute(path).unwrap_or_else(|_| path.to_owned()));
        Ok(Source { name, origin, text, choices: Vec::new() })
    }

    /// The paragraphs of the `///` comment at the top of the file, or a model's own description.
    pub fn description(&self) -> Vec<String> {
        if Kind::of(&self.text) == Kind::Dodo {
            return Vec::from_iter(dodo::description(&self.text));
        }
        let head = self
            .text
            .lines()
            .map(str::trim)
            .take_while(|line| line.is_empty() || line.starts_with("//"));
        let lines: Vec<_> = head
            .filter_map(|line| line.strip_prefix("///").filter(|rest| !rest.starts_with('/')))
            .map(str::trim)
            .collect();
        lines
            .split(|line| line.is_empty())
            .filter(|lines| !lines.is_empty())
            .map(|lines| lines.join(" "))
            .collect()
    }

    pub fn is_session(&self) -> bool {
        is_session(&self.text) && !smt::is_set(&self.text)
    }

    /// Whether it parses as a game, which is quicker to tell than whether it compiles.
    pub fn is_game(&self) -> bool {
        match Kind::of(&self.text) {
            Kind::Language => language::read_items(&self.text).is_ok(),
            Kind::Smt => true,
            Kind::Slrp => slrp::read(&self.text).is_ok(),
            Kind::Dodo => !self.properties().is_empty(),
        }
    }
}

fn read_within_limit(path: &Path) -> std::io::Result<Vec<u8>> {
    const HEAD: u64 = 4096;
    let mut file = File::open(path)?;
    let size = file.metadata()?.len();
    let mut bytes = Vec::with_capacity(size.min(1 << 20) as usize + 1);
    file.by_ref().take(HEAD).read_to_end(&mut bytes)?;
    if (bytes.len() as u64) < HEAD {
        return Ok(bytes);
    }
    let limit = limits::FILE_MEGABYTES;
    // A pipe or a device has no size, so the reading is capped too.
    if size <= limit << 20
        && file.take(limit << 20).read_to_end(&mut bytes)? as u64 + HEAD <= limit << 20
    {
        return Ok(bytes);
    }
    Err(std::io::Error::other(format!("the file is larger than the limit of {limit} MB")))
}

/// Whether the first thing that RON would not skip is `Session(` or `(`.
fn is_session(text: &str) -> bool {
    let mut rest = past_comments(text);
    while let Some(attribute) = rest.strip_prefix("#!") {
        rest = past_comments(attribute.split_once(']').map_or("", |(_, after)| after));
    }
    past_comments(rest.strip_prefix("Session").unwrap_or(rest)).starts_with('(')
}

/// The text after leading blanks and RON's comments, whose `/* */` nest.
fn past_comments(mut text: &str) -> &str {
    let mut depth = 0_usize;
    loop {
        text = text.trim_start();
        let skipped = match text.as_bytes() {
            [b'/', b'*', ..] => {
                depth += 1;
                2
            }
            [b'*', b'/', ..] if depth > 0 => {
                depth -= 1;
                2
            }
            [b'/', b'/', ..] if depth == 0 => text.find('\n').unwrap_or(text.len()),
            [_, ..] if depth > 0 => text.ceil_char_boundary(1),
            _ => return text,
        };
        text = &text[skipped..];
    }
}
