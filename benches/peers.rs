//! Runs winset and another solver side by side, as whole processes, on one family of games.
//!
//! Each family names the environment variable that holds its peer's command. That command gets a
//! game's absolute path as its last argument, and must exit with status 0 once it has an answer. Where the
//! games are one with a constant varied, it gets that constant's value instead.

mod measure;

use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Duration;

use clap::Parser;
use measure::{Process, Sampling, milliseconds, print_header, print_row, ratio, winset};
use serde_json::Value;

/// A peer, and the games that it is compared on.
struct Family {
    /// The corpus's folder, whose `expected.tsv` lists the games; or else a bundled game.
    folder: &'static str,
    /// As the `peer` column of that table names it.
    peer: &'static str,
    variable: &'static str,
}

const FAMILIES: &[Family] = &[
    Family { folder: "growing", peer: "RPNI-Synth", variable: "PEER_RPNI_SYNTH" },
    Family { folder: "liveness", peer: "SLRP", variable: "PEER_SLRP" },
    Family { folder: "numbers", peer: "DT-Synth", variable: "PEER_DT_SYNTH" },
    Family { folder: CINDERELLA, peer: "GenSys", variable: "PEER_GENSYS" },
    Family { folder: "numbers", peer: "rpgsolve", variable: "PEER_RPGSOLVE" },
    Family { folder: "progress", peer: "rpgsolve", variable: "PEER_RPGSOLVE" },
];

const CINDERELLA: &str = "cinderella-real";
/// Of her buckets. She wins at the first three.
const CAPACITIES: [&str; 8] = ["3", "2.5", "2", "1.99999", "1.8", "1.6", "1.5", "1.4"];

struct Game {
    title: String,
    /// What winset gets after `solve`, and what the peer gets.
    own: Vec<OsString>,
    theirs: OsString,
    /// Its known verdict.
    expected: String,
    /// What the peer took by the table, on another machine.
    recorded: Option<Duration>,
}

#[derive(Parser)]
struct Options {
    /// Folders of the corpus, or peers [default: all]
    families: Vec<String>,
    /// The folder that holds one folder for each family
    #[arg(long, value_name = "FOLDER", default_value = "../shared/corpus")]
    corpus: PathBuf,
    /// winset's time limit for one game
    #[arg(long, value_name = "SECONDS", default_value = "10")]
    timeout: String,
    /// The peer's time limit for one game
    #[arg(long, value_name = "SECONDS", default_value = "60")]
    peer_timeout: String,
    /// How often to run the peer on each game
    #[arg(long, default_value = "1")]
    peer_runs: std::num::NonZeroUsize,
    #[command(flatten)]
    sampling: Sampling,
}

#[derive(Clone, Copy, Default)]
struct Cost {
    time: Duration,
    megabytes: f64,
}

fn main() {
    let options = Options::parse();
    let is_named = |family: &&Family| {
        let mut names = options.families.iter();
        names.len() == 0 || names.any(|name| name == family.folder || name == family.peer)
    };
    for family in FAMILIES.iter().filter(is_named).filter(|_| options.sampling.is_wanted) {
        compare(family, &options);
    }
}

/// The last row adds up the games that both decide.
fn compare(family: &Family, options: &Options) {
    let peer = std::env::var(family.variable).ok();
    println!("\n## {}, beside {}", family.folder, family.peer);
    let games = games(family, &options.corpus);
    let is_alone = peer.is_none() && games.iter().all(|game| game.recorded.is_none());
    if is_alone {
        println!("\n{} is not set, so winset runs alone.", family.variable);
    } else if peer.is_none() {
        println!("\n{} is not set: the peer's times are those in expected.tsv.", family.variable);
    }
    print_header(&["Game", "Verdict", "ms", "MB", "Peer ms", "Peer MB", "Ratio"]);
    let (mut own_sum, mut peer_sum) = (Cost::default(), Cost::default());
    for game in games {
        let (verdict, own) = solve(&game, options);
        let (is_decided, Game { title, expected, .. }) =
            (verdict == "won" || verdict == "lost", &game);
        assert!(!is_decided || [&verdict, "open"].contains(&&**expected), "{title} is {expected}");
        let theirs = match &peer {
            Some(peer) => run_peer(peer, &game, options),
            None => game.recorded.map(|time| Cost { time, megabytes: 0.0 }),
        };
        if is_decided && (theirs.is_some() || is_alone) {
            own_sum.add(own);
            peer_sum.add(theirs.unwrap_or_default());
        }
        print_row([game.title, verdict].into_iter().chain(cells(own, theirs, is_decided)));
    }
    let title = if is_alone { "Sum, or peak" } else { "Sum, or peak, where both decide" };
    let sums = cells(own_sum, (!is_alone).then_some(peer_sum), true);
    print_row([title, ""].map(String::from).into_iter().chain(sums));
}

fn games(family: &Family, corpus: &Path) -> Vec<Game> {
    if family.folder == CINDERELLA {
        let games = CAPACITIES.iter().enumerate().map(|(at, capacity)| Game {
            title: format!("capacity {capacity}"),
            own: [CINDERELLA, "--const", &format!("capacity={capacity}")]
                .map(OsString::from)
                .into(),
            theirs: capacity.into(),
            expected: if at < 3 { "won" } else { "lost" }.to_owned(),
            recorded: None,
        });
        return games.collect();
    }
    let folder = corpus.join(family.folder);
    let folder = folder.canonicalize().unwrap_or_else(|error| panic!("{folder:?}: {error}"));
    let table = std::fs::read_to_string(folder.join("expected.tsv")).expect("a table of games");
    let mut rows = table.lines().map(|line| line.split('\t').collect::<Vec<_>>());
    let header = rows.next().expect("a header");
    let [file, verdict, peer, seconds] = ["file", "verdict", "peer", "peer_seconds"]
        .map(|name| header.iter().position(|&column| column == name).expect(name));
    let rows = rows.filter(|row| row.get(peer) == Some(&family.peer));
    let games = rows.map(|row| {
        let path = folder.join(row[file]);
        let title = path.file_stem().unwrap_or_default().to_string_lossy().into_owned();
        Game {
            title,
            own: vec![path.clone().into()],
            theirs: path.into(),
            expected: row[verdict].to_owned(),
            recorded: row[seconds].parse().ok().map(Duration::from_secs_f64),
        }
    });
    games.collect()
}

fn solve(game: &Game, options: &Options) -> (String, Cost) {
    let mut command = winset(&["solve", "--json", "--timeout", &options.timeout]);
    let process = options.sampling.process(command.args(&game.own));
    let report: Value = serde_json::from_str(&process.output).unwrap_or_default();
    (report["verdict"].as_str().unwrap_or("refused").to_owned(), Cost::of(&process))
}

/// `None` if the peer fails, or has no answer in time.
fn run_peer(peer: &str, game: &Game, options: &Options) -> Option<Cost> {
    let mut command = Command::new("timeout");
    command
        .args(["--kill-after=5", &options.peer_timeout])
        .args(peer.split_whitespace())
        .arg(&game.theirs);
    let process = Sampling { runs: options.peer_runs, is_wanted: true }.process(&mut command);
    (process.status == Some(0)).then(|| Cost::of(&process))
}

fn cells(own: Cost, peer: Option<Cost>, is_decided: bool) -> impl Iterator<Item = String> {
    let factor = peer.filter(|_| is_decided).map(|peer| peer.time.div_duration_f64(own.time));
    let theirs = peer.map_or_else(|| ["none".to_owned(), String::new()], Cost::cells);
    own.cells().into_iter().chain(theirs).chain([factor.map(ratio).unwrap_or_default()])
}

impl Cost {
    fn of(process: &Process) -> Cost {
        Cost { time: process.time, megabytes: process.megabytes }
    }

    fn add(&mut self, other: Cost) {
        *self =
            Cost { time: self.time + other.time, megabytes: self.megabytes.max(other.megabytes) };
    }

    fn cells(self) -> [String; 2] {
        let megabytes = (self.megabytes > 0.0).then(|| format!("{:.0}", self.megabytes));
        [milliseconds(self.time), megabytes.unwrap_or_default()]
    }
}
