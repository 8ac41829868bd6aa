//! The workbench as the screen sees it: requests go in, and whole pictures of the session come out.

use std::path::PathBuf;
use std::sync::mpsc::{Receiver, RecvTimeoutError};
use std::time::{Duration, Instant};

use super::snapshot::Snapshot;
use crate::diagnose::{Coverage, Finding, coverage, lint};
use crate::file::GameFile;
use crate::language::Style;
use crate::session::{Command, Fact, parse_command};
use crate::view::Text;
use crate::workbench::{Failure, Kind, LOOKING_TIME, Past, Reply, Stride, Workbench};

/// How often a long run shows where it is.
const GLIMPSE_TIME: Duration = Duration::from_millis(200);
/// The marks beside the source are left out if they take more work than this.
const COVERAGE_WORK: u64 = 100_000_000;

pub struct Engine {
    workbench: Workbench,
    /// The moment in view, unless it is the present.
    past: Option<Past>,
    style: Style,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Request {
    Line(String),
    Run(Command),
    Travel(Stride, isize),
    NextNotation,
    Lint,
    /// Asks for a file to edit.
    Edit,
    Reload,
}

pub enum Update {
    /// A long run is still under way.
    Glimpse(Snapshot),
    Done(Snapshot, Result<Reply, Failure>),
    /// From the presenter of a broadcast, and no answer to a request.
    News(Snapshot, Text),
    Linted(Result<Vec<Finding>, Failure>, Coverage),
    Editable(Snapshot, PathBuf),
    /// The edited file does not parse; the session is as it was.
    Broken(Broken),
}

pub struct Broken {
    pub text: String,
    pub line: usize,
    pub message: String,
}

impl Request {
    /// For the page that shows its reply.
    pub fn title(&self) -> String {
        match self {
            Request::Line(line) => line.clone(),
            Request::Run(Command::Why(Some(word))) => format!("why {word}"),
            Request::Run(command) => command.name().to_owned(),
            _ => String::new(),
        }
    }
}

impl Engine {
    pub fn new(workbench: Workbench) -> Self {
        Engine { workbench, past: None, style: Style::Names }
    }

    pub fn greeting(&mut self) -> (Snapshot, Text) {
        (self.snapshot(), self.workbench.notices(false))
    }

    pub fn watch(&mut self, send: impl Fn(Update) + Send + 'static) {
        let mut last = Instant::now();
        self.workbench.watcher = Box::new(move |session| {
            if last.elapsed() >= GLIMPSE_TIME {
                send(Update::Glimpse(Snapshot::of_run(session)));
                last = Instant::now();
            }
        });
    }

    /// Waits for a request or, in a broadcast, for news. `None` once nobody is left to send any.
    pub fn next_update(&mut self, requests: &Receiver<Request>) -> Option<Update> {
        while self.workbench.presence().is_some() {
            match requests.recv_timeout(LOOKING_TIME) {
                Ok(request) => return Some(self.handle(request)),
                Err(RecvTimeoutError::Disconnected) => return None,
                Err(RecvTimeoutError::Timeout) => {}
            }
            if let Some(news) = self.workbench.look_for_news() {
                return Some(Update::News(self.snapshot(), news.lines));
            }
        }
        requests.recv().ok().map(|request| self.handle(request))
    }

    pub fn handle(&mut self, request: Request) -> Update {
        let done = match request {
            Request::Line(line) => match parse_command(&line) {
                Ok(Some(command)) => self.workbench.run_from(&mut self.past, command),
                _ => self.workbench.execute(&line),
            },
            Request::Run(command) => self.workbench.run_from(&mut self.past, command),
            Request::Travel(stride, steps) => {
                self.past = self.workbench.travel(self.past.as_ref(), stride, steps);
                Ok(Reply::default())
            }
            Request::NextNotation => self.next_notation(),
            Request::Lint => {
                let (file, budget) =
                    (&self.workbench.state().file, self.workbench.options.budget());
                let findings = lint(file, &budget).map_err(Failure::from);
                let coverage = coverage(file, &budget.allow(COVERAGE_WORK));
                return Update::Linted(findings, coverage.unwrap_or_default());
            }
            Request::Edit => match self.workbench.editable_file() {
                Ok(path) => return Update::Editable(self.snapshot(), path),
                Err(failure) => Err(failure),
            },
            Request::Reload => {
                match (self.workbench.run_from(&mut self.past, Command::Reload), self.broken()) {
                    (Err(_), Some(broken)) => return Update::Broken(broken),
                    (done, _) => done,
                }
            }
        };
        self.workbench.state().file.notation.set_style(self.style);
        // The panes show the status, so of a new session only the notices are left to say.
        let done = done.map(|reply| match reply.kind {
            Kind::Opened => Reply { lines: self.workbench.notices(false), ..reply },
            _ => reply,
        });
        Update::Done(self.snapshot(), done)
    }

    #[cfg(test)]
    pub fn state(&self) -> &crate::session::State {
        self.workbench.state()
    }

    pub fn farewell(&mut self) -> Text {
        self.workbench.farewell()
    }

    fn next_notation(&mut self) -> Result<Reply, Failure> {
        let notation = &self.workbench.state().file.notation;
        if !notation.has_columns() {
            return Err(Failure::new("the words of this game have only one notation"));
        }
        self.style = if self.style == Style::Names { Style::Bits } else { Style::Names };
        Ok(Reply::default())
    }

    fn broken(&self) -> Option<Broken> {
        let file = &self.workbench.state().file;
        let source =
            self.workbench.source_now().ok().filter(|source| source.text != file.source.text)?;
        let budget = self.workbench.options.budget();
        let error = GameFile::compile(&source, file.arena.dead_ends(), &budget).err();
        let error = error.filter(|error| error.stopped.is_none())?;
        Some(Broken {
            line: error.line_in(&source.text),
            message: error.to_string(),
            text: source.text,
        })
    }

    fn snapshot(&mut self) -> Snapshot {
        let workbench = &mut self.workbench;
        // The narration may tell of earlier games too.
        for fact in workbench.session().facts() {
            if let Fact::Start(file, _) = fact {
                file.notation.set_style(self.style);
            }
        }
        match &self.past {
            Some(past) => Snapshot::of_past(past, workbench),
            None => Snapshot::of_present(workbench),
        }
    }
}
