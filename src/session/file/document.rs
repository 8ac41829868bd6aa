//! From a file's text to a session, or to the place and the reason why it is none.

use std::borrow::Cow;
use std::sync::Arc;

use super::fields::Fault;
use super::read::{Reader, read_start};
use super::record::{Document, Record, VERSION};
use crate::automata::Symbol;
use crate::budget::{Budget, Limits};
use crate::file::{GameFile, InputError, ReadError, Source};
use crate::session::Session;
use crate::session::fact::Fact;

/// What it takes to read on in a file that grows: the order of the symbols in its automata.
pub struct Sequel(Vec<Symbol>);

/// With the number of its record.
type Placed<T> = Result<T, (usize, Fault)>;

impl Session {
    pub fn from_ron(source: &Source, budget: &Budget) -> Result<Session, ReadError> {
        Session::read(source, None, budget).map(|(session, _)| session)
    }

    /// Takes in the records that were appended to the file since it was read. `None` if they make no
    /// sense; the session then holds those before the fault.
    pub fn read_on(&mut self, sequel: Sequel, records: &str, budget: &Budget) -> Option<Sequel> {
        let records: Vec<Record> = ron::from_str(&format!("[{records}]")).ok()?;
        let is_plain = self.undone.is_empty();
        let mut reader = Reader { session: self, order: sequel.0, budget: &for_checking(budget) };
        let steps_done = reader.take_in(records.into_iter().enumerate()).ok()?;
        (is_plain && steps_done.is_none()).then_some(Sequel(reader.order))
    }

    /// If its game is `compiled`, that is not compiled again.
    pub fn read(
        source: &Source,
        compiled: Option<&Arc<GameFile>>,
        budget: &Budget,
    ) -> Result<(Session, Sequel), ReadError> {
        let refuse = |place: String, cause: &str| {
            ReadError::from(InputError(format!(
                "{}{place}: {cause}\nThe file was left as it is.",
                source.name
            )))
        };
        // Its records take about twice the room of its text.
        let admitted = budget.admit_bytes(2 * source.text.len());
        admitted.map_err(|limit| ReadError::Stopped(source.name.clone(), limit))?;
        // RON takes no non-breaking space for a space. Those of a game are written escaped.
        let text = if source.text.contains('\u{a0}') {
            Cow::Owned(source.text.replace('\u{a0}', " "))
        } else {
            Cow::Borrowed(&source.text)
        };
        let parsed = ron::from_str::<Document>(&text);
        let version = parsed
            .as_ref()
            .map_or_else(|_| stated_version(&source.text), |document| Some(document.version));
        if let Some(version) = version.filter(|version| !(1..=VERSION).contains(version)) {
            let advice = if version > VERSION {
                "open it with a newer winset"
            } else {
                "no release wrote that"
            };
            return Err(refuse(
                String::new(),
                &format!(
                    "this session has format version {version}, and this winset reads versions \
                     1 to {VERSION}; {advice}"
                ),
            ));
        }
        let document = parsed.map_err(|error| {
            let cause = if source.text.trim_end().ends_with(')') { "damaged" } else { "cut short" };
            let message: String = error.code.to_string().chars().take(300).collect();
            refuse(
                format!(":{}:{}", error.span.end.line, error.span.end.col),
                &format!("this session is {cause}: {message}"),
            )
        })?;
        read_facts(document.facts, compiled, &for_checking(budget)).map_err(|(number, fault)| {
            let cause = match fault {
                Fault::Damaged(cause) => cause,
                Fault::Unchecked(limit) => return ReadError::Stopped(source.name.clone(), limit),
            };
            let place = line_of_record(&source.text, number)
                .map(|line| format!(":{line}"))
                .unwrap_or_default();
            refuse(place, &format!("this session is damaged at fact {}: {cause}", number + 1))
        })
    }
}

/// The version of a file that does not parse, since a newer one need not.
fn stated_version(text: &str) -> Option<u32> {
    let rest = text.split_once("Session").map_or(text, |(_, rest)| rest);
    let rest = rest.split_once("version")?.1.trim_start().strip_prefix(':')?.trim_start();
    rest[..rest.find(|character: char| !character.is_ascii_digit())?].parse().ok()
}

/// As winset lays a file out, each record starts a line with a capital letter.
fn line_of_record(text: &str, number: usize) -> Option<usize> {
    let is_record = |line: &str| {
        line.starts_with([' ', '\t'])
            && line.trim_start().starts_with(|first: char| first.is_ascii_uppercase())
    };
    text.lines().zip(1..).filter(|(line, _)| is_record(line)).nth(number).map(|(_, line)| line)
}

/// The bounds of a search are not for what an earlier search has found.
fn for_checking(budget: &Budget) -> Budget {
    budget.under(Limits { states: usize::MAX, word_length: usize::MAX, ..budget.limits() })
}

fn read_facts(
    records: Vec<Record>,
    compiled: Option<&Arc<GameFile>>,
    budget: &Budget,
) -> Placed<(Session, Sequel)> {
    let mut records = records.into_iter().enumerate();
    let first = records.next().ok_or((0, "there are no facts".into()))?.1;
    let (file, target, order) = read_start(first, compiled, budget).map_err(|cause| (0, cause))?;
    let mut session = Session::new(Arc::clone(&file));
    session.facts.clear();
    session.record(Fact::Start(file, target));
    let mut reader = Reader { session: &mut session, order, budget };
    let (steps_done, sequel) = (reader.take_in(records)?, Sequel(reader.order));
    if let Some(done) = steps_done {
        let starts = session.steps.split_off(done).into_iter().rev();
        session.undone = starts.map(|start| session.facts.split_off(start)).collect();
        session.replay();
    }
    session.settle();
    Ok((session, sequel))
}

impl Reader<'_> {
    /// Returns how many steps were done, if the later ones were undone.
    fn take_in(&mut self, records: impl Iterator<Item = (usize, Record)>) -> Placed<Option<usize>> {
        let (mut starts_step, mut steps_done) = (true, None);
        for (number, record) in records {
            match record {
                Record::Step => starts_step = true,
                Record::Undone => {
                    (starts_step, steps_done) =
                        (true, steps_done.or(Some(self.session.steps.len())))
                }
                record => {
                    let fact = self.fact(record).map_err(|cause| (number, cause))?;
                    if std::mem::take(&mut starts_step) {
                        self.session.steps.push(self.session.facts.len());
                    }
                    self.session.record(fact);
                }
            }
        }
        Ok(steps_done)
    }
}
