//! What the benchmarks share: running whole processes, medians, and Markdown tables.

// Each benchmark uses a part of this.
#![allow(dead_code)]

use std::io::Read;
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use clap::Args;
use serde_json::Value;
use wait4::Wait4;

pub const WINSET: &str = env!("CARGO_BIN_EXE_winset");

#[derive(Args)]
pub struct Sampling {
    /// How often to measure each thing
    #[arg(long, default_value = "5")]
    pub runs: std::num::NonZeroUsize,
    /// Passed by `cargo bench`; `cargo test --all-targets` leaves it out, and nothing is measured
    #[arg(long = "bench", hide = true)]
    pub is_wanted: bool,
}

/// What a process cost from start to exit, and what it left.
pub struct Process {
    pub time: Duration,
    pub megabytes: f64,
    pub status: Option<i32>,
    pub output: String,
}

impl Sampling {
    pub fn median(&self, mut measure: impl FnMut() -> Duration) -> Duration {
        median((0..self.runs.get()).map(|_| measure()).collect())
    }

    /// The median time and the highest peak of memory. A run that reaches a limit is not repeated.
    pub fn process(&self, command: &mut Command) -> Process {
        let mut first = run(command);
        if first.status != Some(3) {
            let others: Vec<Process> = (1..self.runs.get()).map(|_| run(command)).collect();
            first.megabytes = others.iter().fold(first.megabytes, |a, run| a.max(run.megabytes));
            first.time = median(others.iter().map(|run| run.time).chain([first.time]).collect());
        }
        first
    }
}

pub fn run(command: &mut Command) -> Process {
    command.stdin(Stdio::null()).stdout(Stdio::piped()).stderr(Stdio::null());
    let (start, mut output) = (Instant::now(), Vec::new());
    let mut child = command.spawn().unwrap_or_else(|error| panic!("{command:?}: {error}"));
    child.stdout.take().expect("a pipe").read_to_end(&mut output).expect("the output");
    let ended = child.wait4().expect("the exit status");
    Process {
        time: start.elapsed(),
        megabytes: ended.rusage.maxrss as f64 / 1e6,
        status: ended.status.code(),
        output: String::from_utf8_lossy(&output).into_owned(),
    }
}

pub fn winset(arguments: &[&str]) -> Command {
    let mut command = Command::new(WINSET);
    command.args(arguments);
    command
}

pub fn bundled_games() -> Vec<String> {
    let listing = run(&mut winset(&["games", "--json"])).output;
    let games: Vec<Value> = serde_json::from_str(&listing).expect("a list of games");
    games.iter().map(|game| game["name"].as_str().expect("a name").to_owned()).collect()
}

fn median(mut times: Vec<Duration>) -> Duration {
    times.sort();
    times[times.len() / 2]
}

pub fn milliseconds(time: Duration) -> String {
    let value = time.as_secs_f64() * 1e3;
    format!("{value:.*}", usize::from(value < 100.0) + usize::from(value < 1.0))
}

pub fn ratio(value: f64) -> String {
    format!("{value:.*}×", usize::from(value < 100.0))
}

pub fn print_header(cells: &[&str]) {
    println!("\n| {} |\n|---|{}", cells.join(" | "), "--:|".repeat(cells.len() - 1));
}

pub fn print_row(cells: impl IntoIterator<Item = String>) {
    println!("| {} |", cells.into_iter().collect::<Vec<_>>().join(" | "));
}
