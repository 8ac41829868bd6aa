//! The command line's grammar.

use std::path::PathBuf;
use std::time::Duration;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, Parser, Subcommand, ValueHint};

use super::constants::Values;
use crate::budget::Limits;
use crate::game::{DeadEnds, Target};
use crate::learning::Method;
use crate::session::{Format, Subject, parse_seconds};

const EXIT_STATUS: &str =
    "Exit status: 0 won, holds or clean; 1 lost, broken or findings; 2 bad input; 3 unknown.";

/// Solve infinite games by learning a winning set, and watch or take part.
///
/// GAME is a file or the name of a bundled game; the workbench also opens sessions. A WORD is
/// symbols with spaces between them, such as `S 1 1` or `S x=3 y=1`.
#[derive(Debug, Parser)]
#[command(version, after_help = EXIT_STATUS)]
pub struct Arguments {
    /// Open this game or session on the full screen; without it, pick one
    #[arg(value_hint = ValueHint::FilePath)]
    pub game: Option<PathBuf>,
    #[command(subcommand)]
    pub job: Option<Job>,
    #[command(flatten)]
    pub common: Common,
}

/// `solve` by itself. Scripts start it by the thousand, and to build the grammar of all subcommands
/// takes as long as to solve a small game.
#[derive(Parser)]
struct SolveAlone {
    #[command(flatten)]
    solve: Solve,
    #[command(flatten)]
    common: Common,
}

impl Arguments {
    /// Help and errors always come from the whole grammar.
    pub fn of_process() -> Result<Arguments, clap::Error> {
        let rest = || std::env::args_os().skip(1);
        let is_solve = rest().next().is_some_and(|first| first == "solve");
        match is_solve.then(|| SolveAlone::try_parse_from(rest())) {
            Some(Ok(SolveAlone { solve, common })) => {
                Ok(Arguments { game: None, job: Some(Job::Solve(solve)), common })
            }
            _ => Arguments::try_parse(),
        }
    }
}

#[derive(Debug, Args)]
#[command(next_help_heading = "Common options")]
pub struct Common {
    /// Whether Player 0 loses where it has no move [default: lose]
    #[arg(long, global = true, value_name = "READING", value_parser = readings())]
    pub dead_ends: Option<DeadEnds>,
    /// Give a constant of the game another value; `solve` also takes 6..10 or 2,4
    #[arg(long = "const", global = true, value_name = "NAME=VALUE")]
    pub constants: Vec<Values>,
    /// The bad set of a dodo model [default: each for `solve`, else the first]
    #[arg(long, global = true, value_name = "NAME")]
    pub property: Option<String>,
    /// Give up on a game or a command after this long [default: 60]
    #[arg(long, global = true, value_name = "SECONDS", value_parser = parse_seconds)]
    pub timeout: Option<Duration>,
    /// Give up when a search has taken this much memory
    #[arg(long, global = true, value_name = "MB", default_value_t = Limits::default().megabytes)]
    pub max_memory: usize,
    /// Give up at words of more symbols than this
    #[arg(long, global = true, value_name = "N", default_value_t = Limits::default().word_length)]
    pub max_length: usize,
    /// Give up at automata of more states than this
    #[arg(long, global = true, value_name = "N", default_value_t = Limits::default().states)]
    pub max_states: usize,
    /// Draw with ASCII characters only
    #[arg(long, global = true)]
    pub ascii: bool,
    /// For strangers on the screen or in the REPL: bundled games, no files, fixed limits
    #[arg(long, global = true)]
    pub guest: bool,
    /// Keep this file current from the screen or the REPL, for `winset watch`
    #[arg(long, global = true, value_name = "FILE")]
    pub broadcast: Option<PathBuf>,
}

// Only the chosen subcommand is built, since starting up is most of a small game's cost.
#[derive(Debug, Subcommand)]
#[command(defer = true)]
pub enum Job {
    /// The workbench, a line at a time; reads a script when input is piped
    Repl {
        /// A game or a session [default: take-away]
        game: Option<PathBuf>,
        /// Answer each command with one line of JSON
        #[arg(long)]
        json: bool,
    },
    /// Step through a saved session and its notes, without changing it
    Replay { session: PathBuf },
    /// Follow a presenter who was started with `--broadcast FILE`
    Watch { file: PathBuf },
    /// Find a winning set, or an initial word that Player 1 wins
    Solve(Solve),
    /// Check a winning set, and name each broken condition; or check a strategy
    Verify {
        game: PathBuf,
        /// A file with one block, `Winning = EXPRESSION;` or a DOT graph; or `Strategy = RELATION;`
        set: PathBuf,
    },
    /// Find mistakes in an encoding
    Lint {
        game: PathBuf,
        /// Print an array of findings
        #[arg(long)]
        json: bool,
    },
    /// Say which rules play uses, and which symbols and field values it reaches
    Coverage {
        game: PathBuf,
        /// Print one object
        #[arg(long)]
        json: bool,
    },
    /// Say who wins from a word, and show it
    Why {
        #[command(flatten)]
        at: Position,
        /// Say instead why WORD does or does not move to this word
        #[arg(long, value_name = "WORD", num_args = 1.., conflicts_with = "json")]
        to: Option<Vec<String>>,
        /// Print one object
        #[arg(long)]
        json: bool,
    },
    /// List the moves from a word
    Moves {
        #[command(flatten)]
        at: Position,
        /// List the moves to it instead
        #[arg(long)]
        back: bool,
        #[command(flatten)]
        paging: Paging,
    },
    /// List the words of an expression, shortest first
    Words {
        game: PathBuf,
        /// Such as `post(Initial) - Bad`
        expression: String,
        #[command(flatten)]
        paging: Paging,
    },
    /// Draw a winning set over numbers, or a session's hypothesis, over two variables
    Plot {
        /// A game or a session
        game: PathBuf,
        /// The variable across and the one up; then a symbol, and `variable=value` for others
        slice: Vec<String>,
        /// Write SVG to this file instead
        #[arg(long, value_name = "FILE")]
        output: Option<PathBuf>,
    },
    /// Play against the machine, a line at a time
    Play {
        game: PathBuf,
        /// Where to start; by default an initial word
        word: Vec<String>,
        /// Your side; by default the one that cannot win
        #[arg(long = "as", value_name = "PLAYER", value_parser = ["0", "1"])]
        side: Option<String>,
        /// Start at an initial word of about this many symbols
        #[arg(long, value_name = "N", conflicts_with = "word")]
        length: Option<usize>,
        /// Let Player 0 make only the moves that this file's `Strategy` allows
        #[arg(long, value_name = "FILE")]
        strategy: Option<PathBuf>,
    },
    /// Run every learner on one game, side by side, for 5 seconds each
    Compare {
        game: PathBuf,
        /// The winning set that the teacher teaches
        #[arg(long, default_value = "maximal", value_parser = targets())]
        target: Target,
        /// Print one line for each learner, as `solve` does
        #[arg(long)]
        json: bool,
    },
    /// Write a game, a part, a winning set, a strategy or a table to standard output
    Export {
        /// A game or a session
        game: PathBuf,
        /// The format; csv, markdown and latex are for the table
        #[arg(long, value_name = "FORMAT", value_parser = one_of(Format::NAMED))]
        to: Option<Format>,
        /// What to write [default: game]
        #[arg(long, value_name = "WHAT", ignore_case = true, value_parser = one_of(Subject::NAMED))]
        part: Option<Subject>,
        /// Write to this file instead
        #[arg(long, value_name = "FILE")]
        output: Option<PathBuf>,
    },
    /// List the bundled games, or print one to start your own from
    Games {
        /// The game to print
        name: Option<String>,
        /// Print an array of objects
        #[arg(long, conflicts_with = "name")]
        json: bool,
    },
    /// Print a completion script for a shell
    Completions { shell: clap_complete::Shell },
    /// Print the manual page
    Man,
}

#[derive(Debug, Args)]
pub struct Solve {
    /// Files, or names of bundled games
    #[arg(required = true, value_name = "GAME")]
    pub games: Vec<PathBuf>,
    /// One learner, or a portfolio of all
    #[arg(long, default_value = "auto", value_parser = learners())]
    pub learner: Learner,
    /// The winning set that the teacher teaches [default: both for auto, else maximal]
    #[arg(long, value_parser = targets())]
    pub target: Option<Target>,
    /// Make the winning set as small as the time limit allows
    #[arg(long)]
    pub shrink: bool,
    /// Look longer for a short winning set, and for a strategy; or for the lost initial words
    #[arg(long)]
    pub explain: bool,
    /// Use at most so many cores; the result is the same
    #[arg(long, value_name = "N")]
    pub cores: Option<std::num::NonZeroUsize>,
    /// Write the winning set to this file; over numbers, as SMT-LIB if it ends in .smt2
    #[arg(long, value_name = "FILE")]
    pub output: Option<PathBuf>,
    /// Print one line of JSON for each game
    #[arg(long)]
    pub json: bool,
}

/// `None` for the portfolio.
#[derive(Clone, Copy, Debug)]
pub struct Learner(pub Option<Method>);

#[derive(Debug, Args)]
pub struct Position {
    pub game: PathBuf,
    /// Symbols, or `variable=value`; the empty word is `ε` or `""`
    #[arg(required = true)]
    word: Vec<String>,
}

#[derive(Debug, Args)]
pub struct Paging {
    /// Which page of a long list
    #[arg(long, value_name = "N", default_value = "1")]
    pub page: std::num::NonZeroUsize,
}

impl Common {
    /// Why these options do not go with a subcommand, or with each other.
    pub fn misfit(&self, job: Option<&Job>) -> Option<&'static str> {
        let is_workbench = matches!(job, None | Some(Job::Repl { .. } | Job::Play { .. }));
        match (self.guest, self.broadcast.is_some(), is_workbench) {
            (true, true, _) => Some("a guest writes no file, so `--guest` excludes `--broadcast`"),
            (true, _, false) => Some("`--guest` is for the full screen and `repl`"),
            (_, true, false) => Some("`--broadcast` is for the full screen and `repl`"),
            _ => None,
        }
    }

    pub fn limits(&self) -> Limits {
        let time = self.timeout.unwrap_or(Limits::default().time);
        Limits {
            time,
            megabytes: self.max_memory,
            word_length: self.max_length,
            states: self.max_states,
        }
    }
}

impl Position {
    pub fn word(&self) -> String {
        word_of(&self.word)
    }
}

/// A word that came as any number of arguments.
pub fn word_of(arguments: &[String]) -> String {
    // The shell has taken the quotes off `""`.
    Some(arguments.join(" "))
        .filter(|word| !word.trim().is_empty())
        .unwrap_or_else(|| "ε".to_owned())
}

fn one_of<T: Copy + Send + Sync + 'static>(
    choices: impl Into<Vec<(&'static str, T)>>,
) -> impl TypedValueParser<Value = T> {
    let choices = choices.into();
    PossibleValuesParser::new(choices.iter().map(|(name, _)| *name)).try_map(move |typed| {
        choices
            .iter()
            .find(|(name, _)| name.eq_ignore_ascii_case(&typed))
            .map(|&(_, choice)| choice)
            .ok_or("no such value")
    })
}

fn readings() -> impl TypedValueParser<Value = DeadEnds> {
    one_of(DeadEnds::ALL.map(|reading| (reading.name(), reading)))
}

fn targets() -> impl TypedValueParser<Value = Target> {
    one_of(Target::ALL.map(|target| (target.name(), target)))
}

fn learners() -> impl TypedValueParser<Value = Learner> {
    one_of(
        [
            &[("auto", Learner(None))][..],
            &Method::ALL.map(|method| (method.name(), Learner(Some(method)))),
        ]
        .concat(),
    )
}
