//! Times `winset solve` as whole processes, beside another solver or beside each of its learners.

mod measure;

use std::path::Path;
use std::process::Command;
use std::time::Duration;

use clap::Parser;
use measure::{
    Process, Sampling, bundled_games, milliseconds, print_header, print_row, ratio, winset,
};
use serde_json::Value;

const LEARNERS: [&str; 6] = ["lstar", "tree", "sat", "rpni", "fixpoint", "formula"];

#[derive(Parser)]
struct Options {
    /// Files, or names of bundled games [default: all bundled games]
    games: Vec<String>,
    /// A command to compare with; it gets a game's absolute path as its last argument
    #[arg(long, value_name = "COMMAND")]
    peer: Option<String>,
    /// Also time each learner alone
    #[arg(long)]
    learners: bool,
    /// winset's time limit for one game
    #[arg(long, value_name = "SECONDS", default_value = "10")]
    timeout: String,
    #[command(flatten)]
    sampling: Sampling,
}

fn main() {
    let mut options = Options::parse();
    if !options.sampling.is_wanted {
        return;
    }
    if options.games.is_empty() {
        options.games = bundled_games();
    }
    compare_with_peer(&options);
    if options.learners {
        compare_learners(&options);
    }
}

fn compare_with_peer(options: &Options) {
    let columns = ["Game", "Verdict", "States", "ms", "MB", "Peer ms", "Peer MB", "Ratio"];
    print_header(&columns[..if options.peer.is_some() { 8 } else { 5 }]);
    let costs = |own: Cost, peer: Option<Cost>| {
        let factor = peer.map(|peer| ratio(peer.time.div_duration_f64(own.time)));
        own.cells().into_iter().chain(peer.into_iter().flat_map(Cost::cells)).chain(factor)
    };
    let (mut own_sum, mut peer_sum) = (Cost::default(), Cost::default());
    for game in &options.games {
        let (own, report) = solve(options, game, "auto");
        let peer = options.peer.as_deref().map(|peer| peer_sum.add(&run_peer(options, peer, game)));
        let verdict = report["verdict"].as_str().unwrap_or("refused").to_owned();
        let states = report["states"].as_u64().map_or(String::new(), |states| states.to_string());
        print_row([title(game), verdict, states].into_iter().chain(costs(own_sum.add(&own), peer)));
    }
    let sums = costs(own_sum, options.peer.as_ref().map(|_| peer_sum));
    print_row(["Sum, or peak", "", ""].map(String::from).into_iter().chain(sums));
}

fn compare_learners(options: &Options) {
    print_header(&[&["ms (states)"][..], &LEARNERS].concat());
    for game in &options.games {
        let cells = LEARNERS.map(|learner| {
            let (process, report) = solve(options, game, learner);
            let time = milliseconds(process.time);
            match report["verdict"].as_str().unwrap_or("refused") {
                "won" => format!("{time} ({})", report["states"]),
                "lost" => format!("{time} (lost)"),
                undecided => undecided.to_owned(),
            }
        });
        print_row([title(game)].into_iter().chain(cells));
    }
}

#[derive(Clone, Copy, Default)]
struct Cost {
    time: Duration,
    megabytes: f64,
}

impl Cost {
    /// Counts a process in, and returns what it cost alone.
    fn add(&mut self, &Process { time, megabytes, .. }: &Process) -> Cost {
        *self = Cost { time: self.time + time, megabytes: self.megabytes.max(megabytes) };
        Cost { time, megabytes }
    }

    fn cells(self) -> [String; 2] {
        [milliseconds(self.time), format!("{:.0}", self.megabytes)]
    }
}

fn solve(options: &Options, game: &str, learner: &str) -> (Process, Value) {
    let arguments = ["solve", game, "--json", "--learner", learner, "--timeout", &options.timeout];
    let process = options.sampling.process(&mut winset(&arguments));
    let report = serde_json::from_str(&process.output).unwrap_or_default();
    (process, report)
}

fn run_peer(options: &Options, peer: &str, game: &str) -> Process {
    let path = std::fs::canonicalize(game).expect("with a peer, every game is a file");
    let mut words = peer.split_whitespace();
    let mut command = Command::new(words.next().expect("the peer's command"));
    let process = options.sampling.process(command.args(words).arg(path));
    assert!(process.status == Some(0), "the peer failed on {game}:\n{}", process.output);
    process
}

fn title(game: &str) -> String {
    Path::new(game).file_stem().unwrap_or_default().to_string_lossy().into_owned()
}
