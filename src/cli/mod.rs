//! The `winset` command: its arguments, its subcommands and its exit status.

mod arguments;
mod classroom;
mod constants;
mod inspect;
mod manual;
mod solve;

use std::cell::OnceCell;
use std::io::{self, IsTerminal};
use std::path::Path;
use std::process::ExitCode;

use clap::{CommandFactory, Parser};
use serde_json::json;

use crate::budget::{Limit, Monitor};
use crate::console::{Printer, Theme, Waiter, crash, device, mode};
use crate::file::{BUNDLED, Bundled, Choice, InputError, ReadError};
use crate::language::quoted;
use crate::repl::Repl;
use crate::session::Command;
use crate::workbench::{COMPARISON_TIME, Cause, Failure, Options, StateFolder, User, Workbench};
use crate::{tui, view};
use arguments::{Arguments, Common, Job};

/// What a shell reports for a process that a closed pipe has ended.
const CLOSED_PIPE: u8 = 128 + 13;

/// From best to worst; of several, the worst counts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Status {
    Holds,
    Fails,
    Unknown,
    BadInput,
}

enum Error {
    Refused(Failure),
    Output(io::Error),
}

type Finished = Result<Status, Error>;

/// What every subcommand needs.
struct Context {
    common: Common,
    options: Options,
    printer: Printer,
    waiter: OnceCell<Waiter>,
}

/// Runs the `winset` command on the process's arguments.
pub fn main() -> ExitCode {
    crash::exit_on_panic();
    let Arguments { game, job, common } =
        Arguments::of_process().unwrap_or_else(|error| refuse_usage(&error));
    let printer = Printer { theme: Theme::from_environment(common.ascii), always_wraps: false };
    let options = Options {
        limits: common.limits(),
        comparison_time: common.timeout.unwrap_or(COMPARISON_TIME),
        monitor: Monitor::default(),
        width: 80,
        state_folder: None,
        user: User::Person,
    };
    let context = Context { common, options, printer, waiter: OnceCell::new() };
    let finished = match (game, job) {
        (Some(game), Some(_)) => Err(Failure::new(format!(
            "{} stands before the subcommand; put it after",
            game.display()
        ))
        .into()),
        (_, job) if let Some(reason) = context.common.misfit(job.as_ref()) => {
            Err(Failure::new(reason).into())
        }
        (game, None) => context.full_screen(game.as_deref()),
        (None, Some(job)) => context.run(job),
    };
    printer.err(context.options.monitor.take_bug().then(view::bug_warning).as_slice());
    ExitCode::from(match finished.or_else(|error| context.report(error)) {
        Ok(Status::Holds) => 0,
        Ok(Status::Fails) => 1,
        Ok(Status::BadInput) => 2,
        Ok(Status::Unknown) => 3,
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => CLOSED_PIPE,
        Err(error) => {
            printer.err(&Failure::new(error.to_string()).report());
            2
        }
    })
}

/// Clap repeats what it does not understand, so it gets to see that only with escapes written out.
fn refuse_usage(error: &clap::Error) -> ! {
    let disarmed =
        std::env::args_os().map(|argument| view::escaped(&argument.to_string_lossy()).into_owned());
    let again = Arguments::try_parse_from(disarmed).err();
    let error = again.as_ref().unwrap_or(error);
    if !device::is_dumb() && !device::knows_only_ascii() {
        error.exit()
    }
    let (printer, lines) = (Printer::default(), view::lines_of(&error.to_string()));
    if error.use_stderr() {
        printer.err(&lines)
    } else {
        drop(printer.out(&lines))
    }
    std::process::exit(error.exit_code())
}

impl Context {
    fn run(&self, job: Job) -> Finished {
        match job {
            Job::Repl { game, json } => self.repl(game.as_deref(), json, None),
            Job::Replay { session } => self.replay(&session),
            Job::Watch { file } => self.watch(&file),
            Job::Solve(arguments) => self.solve(&arguments),
            Job::Verify { game, set } => self.verify(&game, &set),
            Job::Lint { game, json } => self.lint(&game, json),
            Job::Coverage { game, json } => self.coverage(&game, json),
            Job::Why { at, to, json } => self.why(&at, to.as_deref().map(arguments::word_of), json),
            Job::Moves { at, back, paging } => self.command(
                &at.game,
                Command::Moves { word: at.word(), backwards: back, page: paging.page.get() },
            ),
            Job::Words { game, expression, paging } => {
                self.command(&game, Command::Words { expression, page: paging.page.get() })
            }
            Job::Play { game, word, side, length, strategy } => {
                let side = side.map(|side| format!("--as {side}")).unwrap_or_default();
                let length = length.map(|length| format!("--length {length}")).unwrap_or_default();
                let strategy = strategy
                    .map(|path| format!("--strategy \"{}\"", path.display()))
                    .unwrap_or_default();
                let line = format!("play {} {side} {length} {strategy}", word.join(" "));
                self.repl(Some(&game), false, Some(line))
            }
            Job::Plot { game, slice, output } => {
                self.command(&game, Command::Plot(Some(slice.join(" ")), output))
            }
            Job::Compare { game, target, json } => self.compare(&game, target, json),
            Job::Export { game, to, part, output } => self.export(&game, to, part, output),
            Job::Games { name, json } => self.games(name.as_deref(), json),
            Job::Completions { shell } => self.generated(|script| {
                clap_complete::generate(shell, &mut Arguments::command(), "winset", script);
                Ok(())
            }),
            Job::Man => self.generated(manual::write),
        }
    }

    fn full_screen(&self, game: Option<&Path>) -> Finished {
        if !tui::has_terminal() {
            return Err(Failure::new(
                "the full screen needs a terminal; use `winset repl` or `winset solve`",
            )
            .into());
        }
        self.on_screen(self.open_for_work(game, User::Person)?, game.is_none())
    }

    fn on_screen(&self, workbench: Workbench, starts_with_picker: bool) -> Finished {
        let farewell = tui::run(workbench, starts_with_picker, self.printer.theme)?;
        self.printer.out(&farewell)?;
        Ok(Status::Holds)
    }

    fn repl(&self, game: Option<&Path>, speaks_json: bool, first: Option<String>) -> Finished {
        let printer = Printer { always_wraps: true, ..self.printer };
        let user = if io::stdin().is_terminal() { User::Person } else { User::Script };
        let repl = Repl {
            workbench: self.open_for_work(game, user)?,
            printer,
            speaks_json,
            was_chosen: game.is_some(),
            first,
        };
        Ok(if repl.run()? { Status::Holds } else { Status::BadInput })
    }

    fn games(&self, name: Option<&str>, json: bool) -> Finished {
        if let Some(name) = name {
            let game = Bundled::named(name).ok_or_else(|| {
                Failure::new(format!(
                    "there is no bundled game {}; `winset games` lists them",
                    quoted(name)
                ))
            })?;
            self.printer.raw(&game.source().with_choices(&self.choices()?)?.text)?;
        } else if json {
            let games = BUNDLED.iter().map(|game| {
                let description = game.source().description().join("\n\n");
                json!({"name": game.name, "description": description})
            });
            self.printer.json(&games.collect())?;
        } else {
            self.printer.out(&view::game_list())?;
        }
        Ok(Status::Holds)
    }

    /// The generators panic on a closed pipe, so they write to memory.
    fn generated(&self, generate: impl FnOnce(&mut Vec<u8>) -> io::Result<()>) -> Finished {
        let mut bytes = Vec::new();
        generate(&mut bytes)?;
        self.printer.raw(&String::from_utf8_lossy(&bytes))?;
        Ok(Status::Holds)
    }

    /// A workbench that keeps unsaved work and history, unless it is a guest's.
    fn open_for_work(&self, game: Option<&Path>, user: User) -> Result<Workbench, Failure> {
        let (user, state_folder) = match self.common.guest {
            true => (User::Guest, None),
            false => (user, StateFolder::of_user()),
        };
        if user == User::Guest {
            mode::forbid_suspending();
        }
        let options = Options { state_folder, user, ..self.options.clone() };
        let game = game.unwrap_or(Path::new(BUNDLED[0].name));
        let mut workbench =
            Workbench::open_with(game, self.common.dead_ends, &self.choices()?, options)?;
        self.common.broadcast.iter().try_for_each(|file| workbench.broadcast_to(file))?;
        Ok(workbench)
    }

    /// A workbench that leaves no trace.
    fn open(&self, game: &Path) -> Result<Workbench, Error> {
        let choices = self.choices()?;
        let open =
            || Workbench::open_with(game, self.common.dead_ends, &choices, self.options.clone());
        let workbench = self.waiter()?.wait_for(open)?;
        self.printer.err(&workbench.change_notice());
        self.printer.err(&view::property_notice(&workbench.state().file, "--property NAME"));
        Ok(workbench)
    }

    /// For all that takes one value of each constant.
    fn choices(&self) -> Result<Vec<Choice>, Failure> {
        let several = |_| Failure::new("only `solve` takes several values of a constant");
        <[_; 1]>::try_from(self.variants()?).map(|[only]| only).map_err(several)
    }

    /// Each choice of constants, and of a property, that the options ask for.
    fn variants(&self) -> Result<Vec<Vec<Choice>>, Failure> {
        let mut variants = constants::combinations(&self.common.constants).map_err(Failure::new)?;
        let property = self.common.property.clone().map(Choice::Property);
        variants.iter_mut().for_each(|variant| variant.extend(property.clone()));
        Ok(variants)
    }

    fn waiter(&self) -> io::Result<&Waiter> {
        // An idle second one would let Ctrl-C end the process.
        if let Some(waiter) = self.waiter.get() {
            return Ok(waiter);
        }
        let waiter = Waiter::new(&self.options.monitor, self.printer, true)?;
        Ok(self.waiter.get_or_init(|| waiter))
    }

    /// Prints a refusal, and turns it into a status.
    fn report(&self, error: Error) -> io::Result<Status> {
        let failure = match error {
            Error::Refused(failure) => failure,
            Error::Output(error) => return Err(error),
        };
        self.printer.err(&failure.report());
        Ok(match failure.cause {
            Cause::Input => Status::BadInput,
            Cause::Limit => Status::Unknown,
            Cause::Lost => Status::Fails,
        })
    }
}

impl Status {
    fn of(holds: bool) -> Status {
        if holds { Status::Holds } else { Status::Fails }
    }
}

impl From<Failure> for Error {
    fn from(failure: Failure) -> Self {
        Error::Refused(failure)
    }
}

impl From<InputError> for Error {
    fn from(error: InputError) -> Self {
        Error::Refused(error.into())
    }
}

impl From<ReadError> for Error {
    fn from(error: ReadError) -> Self {
        Error::Refused(error.into())
    }
}

impl From<Limit> for Error {
    fn from(limit: Limit) -> Self {
        Error::Refused(limit.into())
    }
}

impl From<io::Error> for Error {
    fn from(error: io::Error) -> Self {
        Error::Output(error)
    }
}
