//! Commands as values, and the grammar of their arguments. Words and expressions stay text, since
//! only the open game can read them.

use std::path::PathBuf;
use std::time::Duration;

use super::commands::find_command;
use super::{Actor, Until};
use crate::game::{DeadEnds, Player, Target};
use crate::learning::Method;
use crate::syntax::{Part, quoted, suggestion};

#[derive(Clone, Debug, PartialEq)]
pub enum Command {
    Teacher(Actor),
    /// Without a method, the machine goes on with the present one.
    Learner(Actor, Option<Method>),
    Set(Setting),
    Restart,
    Drive(Until),
    /// For the open question, or for all words of an expression.
    Answer(bool, Option<String>),
    Accept,
    Counter {
        word: String,
        forced: bool,
    },
    Retract(String),
    RetractRule(usize),
    Mark,
    Hint,
    Ask(String),
    Row(String),
    Column(String),
    Fill,
    Propose(Option<String>),
    ProposeFile(PathBuf),
    Status,
    Table {
        page: usize,
    },
    Hypothesis(Option<usize>),
    Counterexamples,
    /// So many of the latest facts.
    Log(usize),
    Diff(Vec<usize>),
    Why(Option<String>),
    WhyMove(String, String),
    Moves {
        word: String,
        backwards: bool,
        page: usize,
    },
    Words {
        expression: String,
        page: usize,
    },
    More,
    Lint,
    Compare,
    Export(Export),
    Play {
        word: Option<String>,
        side: Option<Player>,
        length: Option<usize>,
    },
    Move(Option<String>),
    Options {
        page: usize,
    },
    Stop,
    Undo,
    Redo,
    Save(Option<PathBuf>),
    Open(PathBuf),
    Games,
    Reload,
    Recover,
    Discard,
    Source(PathBuf),
    Help(Option<String>),
    Quit,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Setting {
    Target(Target),
    DeadEnds(DeadEnds),
    Filter(bool),
    Timeout(Duration),
}

#[derive(Clone, Debug, PartialEq)]
pub struct Export {
    /// By default, the result so far.
    pub subject: Option<Subject>,
    /// By default, what the file's extension or the subject suggests.
    pub format: Option<Format>,
    pub path: Option<PathBuf>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Subject {
    Game,
    Part(Part),
    Hypothesis(Option<usize>),
    Winning,
    Strategy,
    Table,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    Blocks,
    Dot,
    Svg,
    Csv,
    Markdown,
}

/// The text after a command's name, which is used up as it is read.
pub struct Arguments(String);

/// What is wrong with a command's arguments.
pub type Read<T> = Result<T, String>;

impl Subject {
    pub const NAMED: [(&str, Subject); 10] = [
        ("game", Subject::Game),
        ("initial", Subject::Part(Part::Initial)),
        ("transition", Subject::Part(Part::Transition)),
        ("bad", Subject::Part(Part::Bad)),
        ("p0", Subject::Part(Part::Player0)),
        ("p1", Subject::Part(Part::Player1)),
        ("hypothesis", Subject::Hypothesis(None)),
        ("winning", Subject::Winning),
        ("strategy", Subject::Strategy),
        ("table", Subject::Table),
    ];
}

impl Format {
    pub const NAMED: [(&str, Format); 5] = [
        ("blocks", Format::Blocks),
        ("dot", Format::Dot),
        ("svg", Format::Svg),
        ("csv", Format::Csv),
        ("markdown", Format::Markdown),
    ];
}

/// `None` for a blank line or a comment.
pub fn parse_command(line: &str) -> Read<Option<Command>> {
    let line =
        line.trim_matches(|character: char| character.is_whitespace() || character == '\u{feff}');
    if line.is_empty() || line.starts_with('#') || line.starts_with("//") {
        return Ok(None);
    }
    let (name, rest) = line.split_once(char::is_whitespace).unwrap_or((line, ""));
    if rest.is_empty() && name.bytes().all(|byte| byte.is_ascii_digit()) {
        return Ok(Some(Command::Move(Some(name.to_owned()))));
    }
    let spec = find_command(name)?;
    let mut arguments = Arguments(rest.trim().to_owned());
    let command = (spec.parse)(&mut arguments).and_then(|command| match arguments.next() {
        Some(extra) => Err(format!("{} is one argument too many", quoted(&extra))),
        None => Ok(command),
    });
    command.map(Some).map_err(|problem| format!("{problem}\nUsage: {}", spec.usage()))
}

/// Reads a number of seconds.
pub fn parse_seconds(text: &str) -> Read<Duration> {
    let seconds = text.parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    seconds
        .filter(|time| !time.is_zero())
        .ok_or_else(|| format!("expected a positive number of seconds, found {}", quoted(text)))
}

impl Arguments {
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
