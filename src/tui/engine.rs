//! The workbench as the screen sees it: requests go in, and whole pictures of the session come out.

use std::path::PathBuf;
use std::sync::Arc;
use std::sync::mpsc::{Receiver, RecvTimeoutError};
use std::time::{Duration, Instant};

use crate::automata::Word;
use crate::diagnose::{Finding, lint};
use crate::session::{Command, Fact, Session, State};
use crate::syntax::GameFile;
use crate::view::{self, Item, Table, Text};
use crate::workbench::{Failure, Kind, LOOKING_TIME, PlayView, Reply, Workbench, next_commands};

/// How often a long run shows where it is.
const GLIMPSE_TIME: Duration = Duration::from_millis(200);
const EARLIER_FACTS: usize = 60;
const PAGES_OF_MOVES: usize = 20;
/// After a long run nearly all is new, and marking it would say nothing.
const MOST_ANSWERS_MARKED: usize = 24;

pub struct Engine {
    workbench: Workbench,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Request {
    Line(String),
    Run(Command),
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
    Linted(Result<Vec<Finding>, Failure>),
    Editable(Snapshot, PathBuf),
    /// The edited file does not parse; the session is as it was.
    Broken(Broken),
}

pub struct Broken {
    pub text: String,
    pub line: usize,
    pub message: String,
}

/// All that is drawn of a session, made off the drawing thread.
pub struct Snapshot {
    pub state: State,
    pub table: Option<Table>,
    /// For a learner without a table.
    pub items: Vec<Item>,
    pub counterexamples: Vec<Item>,
    pub situation: Text,
    /// The narration before the last step, and of it.
    pub earlier: Text,
    pub news: Text,
    /// The last word asked for a cell, and the length of its row.
    pub last_cell: Option<(Word, usize)>,
    /// The numbers of answers, rows and columns before the last step, to mark what is new.
    pub fresh: Option<[usize; 3]>,
    pub next_commands: Vec<&'static str>,
    pub play: Option<PlayView>,
    pub wrong: Vec<Word>,
    pub slice: view::Slice,
    pub is_saved: bool,
    /// Where the viewer of a replay or a broadcast stands.
    pub viewing: Option<String>,
    pub save_path: PathBuf,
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
        Engine { workbench }
    }

    pub fn greeting(&mut self) -> (Snapshot, Text) {
        (self.snapshot(), self.workbench.notices(false))
    }

    pub fn watch(&mut self, send: impl Fn(Update) + Send + 'static) {
        let mut last = Instant::now();
        self.workbench.watcher = Box::new(move |session| {
            if last.elapsed() >= GLIMPSE_TIME {
                send(Update::Glimpse(Snapshot::of(session)));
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
            Request::Line(line) => self.workbench.execute(&line),
            Request::Run(command) => self.workbench.run(command),
            Request::Lint => {
                return Update::Linted(
                    lint(&self.workbench.state().file, &self.workbench.options.budget())
                        .map_err(Failure::from),
                );
            }
            Request::Edit => match self.workbench.editable_file() {
                Ok(path) => return Update::Editable(self.snapshot(), path),
                Err(failure) => Err(failure),
            },
            Request::Reload => match (self.workbench.run(Command::Reload), self.broken()) {
                (Err(_), Some(broken)) => return Update::Broken(broken),
                (done, _) => done,
            },
        };
        // The panes show the status, so of a new session only the notices are left to say.
        let done = done.map(|reply| match reply.kind {
            Kind::Opened => Reply { lines: self.workbench.notices(false), ..reply },
            _ => reply,
        });
        Update::Done(self.snapshot(), done)
    }

    #[cfg(test)]
    pub fn state(&self) -> &State {
        self.workbench.state()
    }

    pub fn farewell(&mut self) -> Text {
        self.workbench.farewell()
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
        Snapshot {
            situation: workbench.situation(),
            next_commands: workbench.next_commands(),
            play: workbench.play_view(PAGES_OF_MOVES),
            wrong: workbench.wrong_answers().to_vec(),
            slice: workbench.slice(),
            is_saved: workbench.is_saved(),
            viewing: workbench.viewing_state(),
            save_path: workbench.default_save_path(),
            ..Snapshot::of(workbench.session())
        }
    }
}

impl Snapshot {
    fn of(session: &Session) -> Snapshot {
        let (state, facts) = (session.state(), session.facts());
        let step = session.last_step().unwrap_or(facts.len());
        let last_cell = facts[step..].last().and_then(|fact| match fact {
            Fact::Answer(answer) => Some((answer.word.clone(), answer.purpose?.row_length()?)),
            _ => None,
        });
        Snapshot {
            state: state.clone(),
            table: Table::new(state),
            items: view::learner_items(state),
            counterexamples: view::counterexamples(state).collect(),
            situation: Text::new(),
            earlier: view::recount(&facts[..step], step.saturating_sub(EARLIER_FACTS).max(1)),
            news: view::summarize(facts, step),
            last_cell,
            fresh: None,
            next_commands: next_commands(state).to_vec(),
            play: None,
            wrong: Vec::new(),
            slice: view::Slice::default(),
            is_saved: false,
            viewing: None,
            save_path: PathBuf::new(),
        }
    }

    pub fn has_hypotheses_of(&self, other: &Snapshot) -> bool {
        let latest = |state: &State| (state.rounds.len(), state.hypothesis().map(Arc::as_ptr));
        latest(&self.state) == latest(&other.state)
    }

    pub fn mark_what_is_new(&mut self, old: &Snapshot) {
        let (sizes, before) = (self.sizes(), old.sizes());
        self.fresh = if sizes == before && self.has_hypotheses_of(old) {
            old.fresh
        } else {
            let is_same_game = Arc::ptr_eq(&self.state.file, &old.state.file);
            (is_same_game && sizes[0].abs_diff(before[0]) <= MOST_ANSWERS_MARKED).then_some(before)
        };
    }

    /// The numbers of answers, rows and columns.
    fn sizes(&self) -> [usize; 3] {
        let (rows, columns) =
            self.table.as_ref().map_or((0, 0), |table| (table.upper, table.columns()));
        [self.state.knowledge.iter().len(), rows, columns]
    }
}
