//! Carries out commands on a session and words the replies. The command line, the REPL and the
//! screen are all fronts for this; it reads and writes files, but knows no terminal.

mod classroom;
mod commands;
mod memory;
mod reply;
mod storage;
#[cfg(test)]
mod tests;

use std::sync::Arc;
use std::time::Duration;

pub use classroom::{LOOKING_TIME, Past, Presence, Stride};
pub use commands::{COMPARISON_TIME, PlayView, compare, complete, completed, next_arguments};
pub use reply::{Cause, Failure, Kind, Reply};
pub use storage::{StateFolder, Unsaved, write_beside};

use crate::arena::Position;
use crate::arena::table::Change;
use crate::budget::{Budget, Limits, Monitor, Progress};
use crate::file::GameFile;
use crate::session::{
    Actor, Command, Pending, Play, Session, Standing, State, find_command, parse_command,
};
use crate::view::{self, Text, Tone};
use classroom::Classroom;
use commands::{Found, Recent};
use memory::Memory;
use storage::Storage;

/// Sees a long run after each hypothesis.
pub type Watcher = Box<dyn FnMut(&Session) + Send>;

pub struct Workbench {
    session: Session,
    play: Option<Play>,
    storage: Storage,
    classroom: Classroom,
    found: Found,
    recent: Recent,
    memory: Memory,
    open_scripts: usize,
    pub options: Options,
    pub watcher: Watcher,
}

#[derive(Clone)]
pub struct Options {
    /// For each command.
    pub limits: Limits,
    /// For each learner of a comparison.
    pub comparison_time: Duration,
    pub monitor: Monitor,
    pub width: usize,
    pub state_folder: Option<StateFolder>,
    pub user: User,
}

/// Who gives the commands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum User {
    Person,
    /// A script or a program, which can do its work again.
    Script,
    /// A stranger, who gets only the commands that the table opens to guests.
    Guest,
}

type Done = Result<Reply, Failure>;

impl Options {
    pub fn budget(&self) -> Budget {
        Budget::new(self.limits, self.monitor.clone())
    }
}

impl Workbench {
    pub fn new(session: Session, options: Options) -> Self {
        Workbench {
            session,
            play: None,
            storage: Storage::new(options.user),
            classroom: Classroom::default(),
            found: Found::default(),
            recent: Recent::default(),
            memory: Memory::new(),
            open_scripts: 0,
            options,
            watcher: Box::new(|_| ()),
        }
    }

    pub fn session(&self) -> &Session {
        &self.session
    }

    pub fn state(&self) -> &State {
        self.session.state()
    }

    pub fn wrong_answers(&self) -> &[Position] {
        &self.recent.wrong
    }

    /// Runs one line of the command language.
    pub fn execute(&mut self, line: &str) -> Done {
        parse(line)?.map_or_else(|| Ok(Reply::default()), |command| self.run(command))
    }

    pub fn run(&mut self, command: Command) -> Done {
        let before = self.session.revision();
        let budget = self.memory.make_room(&mut self.session, &self.options);
        let mut done = self.dispatch(command, &budget);
        if self.session.revision() != before {
            self.recent.wrong.retain(|word| {
                self.session.state().answers.get(word).is_some_and(|(_, by)| by.is_personal())
            });
        }
        let broadcast =
            self.classroom.broadcast.as_mut().and_then(|broadcast| broadcast.keep(&self.session));
        let bug = self.options.monitor.take_bug().then(view::bug_warning);
        let warnings = broadcast.into_iter().chain(self.keep_unsaved_work()).chain(bug);
        if let Ok(reply) = &mut done {
            reply.lines.extend(warnings);
        }
        done
    }

    fn dispatch(&mut self, command: Command, budget: &Budget) -> Done {
        if self.options.user == User::Guest && !command.is_for_guests() {
            return Err(Failure::new(format!(
                "a guest cannot use `{}` like this: no files, and fixed limits",
                command.name()
            )));
        }
        if let Some(done) = self.dispatch_for_viewer(&command) {
            return done;
        }
        let is_playing = self.play.is_some();
        match command {
            Command::Teacher(teacher) => self.change_roles(|roles| roles.teacher = teacher, budget),
            Command::Learner(learner, method) => self.change_roles(
                |roles| (roles.learner, roles.method) = (learner, method.unwrap_or(roles.method)),
                budget,
            ),
            Command::Set(setting) => self.set(setting, budget),
            Command::Restart => self.restart(budget),
            Command::Drive(until) => self.drive(until, budget),
            Command::Solve => self.solve(budget),
            Command::Answer(member, None) => self.act(|session| session.answer(member, budget)),
            Command::Answer(member, Some(expression)) => self.add_rule(member, expression, budget),
            Command::Accept => self.act(|session| session.accept(budget)),
            Command::Counter { word, forced } => self.counter(&word, forced, budget),
            Command::Retract(word) => {
                self.with_word(&word, |session, word| session.retract(word, budget))
            }
            Command::RetractRule(number) => {
                self.act(|session| session.retract_rule(number, budget))
            }
            Command::Mark => self.mark(budget),
            Command::Hint if is_playing => self.play_hint(budget),
            Command::Hint => self.hint(budget),
            Command::Try(word) => self.try_word(&word, budget),
            Command::Ask(word) => self.ask(&word, budget),
            Command::Row(word) => self.extend_table(&word, Change::Row, budget),
            Command::Column(word) => self.extend_table(&word, Change::Column, budget),
            Command::Fill => self.act(|session| session.fill(budget)),
            Command::Propose(expression) => self.propose_expression(expression.as_deref(), budget),
            Command::Measure(None) => self.show_measure(),
            Command::Measure(Some(text)) => self.give_measure(Some(&text), budget),
            Command::MeasureAuto => self.give_measure(None, budget),
            Command::ProposeFile(path) => self.propose_file(&path, budget),
            Command::Status => Ok(self.status()),
            Command::Table { page } => Ok(self.table(page)),
            Command::Hypothesis(number) => self.hypothesis(number),
            Command::Counterexamples => Ok(self.counterexamples()),
            Command::Log(length) => Ok(self.log(length)),
            Command::Diff(numbers) => self.diff(&numbers, budget),
            Command::Why(word) => self.why(word.as_deref(), budget),
            Command::WhyMove(from, to) => self.why_move(&from, &to, budget),
            Command::Moves { word, backwards, page } => self.moves(word, backwards, page, budget),
            Command::Words { expression, page } => self.words(expression, page, budget),
            Command::More => self.more(budget),
            Command::Explain => self.explain(budget),
            Command::Lint => self.lint(budget),
            Command::Coverage => self.coverage(budget),
            Command::Plot(slice, path) => self.plot(slice, path.as_deref(), budget),
            Command::Compare => Ok(self.compare()),
            Command::Export(export) => self.export(&export, budget),
            Command::Play { word, side, length, strategy } => {
                self.start_play(word.as_deref(), side, length, strategy.as_deref(), budget)
            }
            Command::Move(choice) => self.make_move(choice.as_deref(), budget),
            Command::Options { page } => self.play_options(page, budget),
            Command::Stop => self.stop_play(),
            Command::Undo if is_playing => self.undo_move(),
            Command::Undo => self.undo(),
            Command::Redo => self.redo(),
            Command::Note(text) => self.note(text),
            Command::Save(path) => self.save(path),
            Command::Open(path) => self.open_other(&path),
            Command::Games => Ok(Reply::page(view::game_list())),
            Command::Reload => self.reload(budget),
            Command::Recover => self.recover(),
            Command::Discard(title) => self.discard(title.as_deref()),
            Command::Source(path) => self.source(&path),
            Command::Help(None) => Ok(Reply::page(view::command_list())),
            Command::Help(Some(name)) => {
                Ok(Reply::page(view::command_help(find_command(&name).map_err(Failure::new)?)))
            }
            Command::Quit => Ok(Reply::new(Kind::Quit, self.farewell())),
        }
    }

    /// The open question or the verdict of the session.
    pub fn situation(&self) -> Text {
        view::situation(self.state(), self.session.progress(), self.benchmark())
    }

    /// The situation as a terminal that scrolls shows it: with all that the next command needs.
    pub fn prompt(&mut self) -> Text {
        let mut text = match self.play_view(1) {
            Some(play) => [play.position, play.listed].concat(),
            None => self.situation(),
        };
        if self.play.is_none() && self.state().question() == Some(&Pending::Equivalence) {
            text.splice(0..0, self.hypothesis(None).map(|reply| reply.lines).unwrap_or_default());
        }
        let usages =
            self.next_commands().into_iter().filter_map(|name| find_command(name).ok()).map(
                |spec| match spec.arguments.split([' ', '|']).next() {
                    Some("WORD") => format!("{} WORD", spec.name),
                    _ => spec.name.to_owned(),
                },
            );
        text.extend((!text.is_empty()).then(|| {
            say![Tone::Dim.on(usages.collect::<Vec<_>>().join(" · "))].after(Tone::Dim.on("next: "))
        }));
        text
    }

    /// The commands that fit the situation best.
    pub fn next_commands(&self) -> Vec<&'static str> {
        if self.play.is_some() {
            vec!["move", "hint", "undo", "why", "stop"]
        } else if self.is_viewing() {
            vec!["step", "round", "run", "undo"]
        } else {
            next_commands(self.state()).to_vec()
        }
    }

    /// What L* needs for this game, once a person has finished it as the learner.
    fn benchmark(&self) -> Option<Progress> {
        let state = self.state();
        let by_hand = state.rounds.last()?.hypothesis.by == Actor::Person;
        (by_hand && matches!(state.standing, Standing::Won(_) | Standing::Lost(_)))
            .then(|| commands::cost_of_machine(state, &self.options.budget()))?
    }

    fn file(&self) -> Arc<GameFile> {
        Arc::clone(&self.state().file)
    }

    pub fn word(&self, text: &str) -> Result<Position, Failure> {
        self.state().file.notation.position(text).map_err(|error| Failure::in_text(text, &error))
    }
}

/// The commands that fit a session best.
pub fn next_commands(state: &State) -> &'static [&'static str] {
    match (&state.standing, state.question()) {
        (Standing::Won(_), _) => &["explain", "play", "export", "save"],
        (Standing::Lost(_), _) => &["play", "why", "lint", "save"],
        (Standing::Accepted(_), _) => &["counter", "hint", "mark", "undo"],
        (_, Some(Pending::Membership(..))) => &["yes", "no", "hint", "why", "undo"],
        (_, Some(Pending::Equivalence)) => &["accept", "counter", "hint", "try", "undo"],
        _ if state.roles.learner == Actor::Person && state.learner.observations().is_none() => {
            &["propose", "ask", "hint", "plot"]
        }
        _ if state.roles.learner == Actor::Person => {
            &["fill", "row", "column", "propose", "ask", "hint"]
        }
        _ => &["step", "round", "run", "undo"],
    }
}

fn parse(line: &str) -> Result<Option<Command>, Failure> {
    parse_command(line).map_err(|message| Failure {
        lines: message.lines().map(|line| say![line]).collect(),
        cause: Cause::Input,
    })
}
