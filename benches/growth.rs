//! Times the subcommands on a game, and on one that is ten times as large.

mod measure;

use std::fmt::Write;
use std::path::Path;

use clap::Parser;
use measure::{Process, Sampling, milliseconds, print_header, print_row, ratio, winset};

const COPIES: usize = 10;
const JOBS: [&str; 4] = ["export", "lint", "solve", "verify"];

#[derive(Parser)]
struct Options {
    /// A won game: a file, or a bundled name
    #[arg(default_value = "box")]
    game: String,
    #[command(flatten)]
    sampling: Sampling,
}

fn main() {
    let options = Options::parse();
    if !options.sampling.is_wanted {
        return;
    }
    let blocks = measure::run(&mut winset(&["export", &options.game, "--to", "blocks"])).output;
    assert!(!blocks.is_empty(), "{} is no game", options.game);
    let folder = tempfile::tempdir().expect("a folder");
    let [small, large] = [1, COPIES].map(|copies| {
        let text = side_by_side(&blocks, copies);
        println!("{copies} side by side: {} bytes", text.len());
        std::fs::write(folder.path().join("game"), text).expect("a game file");
        JOBS.map(|job| run_job(job, folder.path(), &options.sampling))
    });
    print_header(&["Subcommand", "ms", "ms, tenfold", "Ratio", "MB", "MB, tenfold"]);
    for (job, (small, large)) in JOBS.iter().zip(small.iter().zip(&large)) {
        print_row([
            format!("`{job}`"),
            milliseconds(small.time),
            milliseconds(large.time),
            ratio(large.time.div_duration_f64(small.time)),
            format!("{:.0}", small.megabytes),
            format!("{:.0}", large.megabytes),
        ]);
    }
}

fn run_job(job: &str, folder: &Path, sampling: &Sampling) -> Process {
    let rest: &[&str] = match job {
        "export" => &["--output", "copy"],
        "solve" => &["--output", "set"],
        "verify" => &["set"],
        _ => &[],
    };
    let process = sampling.process(winset(&[job, "game"]).args(rest).current_dir(folder));
    let has_findings = job == "lint" && process.status == Some(1);
    assert!(process.status == Some(0) || has_findings, "`{job}` failed:\n{}", process.output);
    process
}

/// The union of copies of exported blocks. No two share a state or a symbol, so nothing merges.
fn side_by_side(blocks: &str, copies: usize) -> String {
    let mut text = String::new();
    for block in blocks.split_terminator("}\n") {
        let (name, body) = block.trim().split_once('{').expect("a block");
        let (edges, accepting) = body.split_once("accepting:").expect("accepting states");
        let _ = writeln!(text, "{name}{{\n    init: start;");
        let mut all_accepting = Vec::new();
        for copy in 0..copies {
            let renamed = |name: &str| format!("{name}_{copy}");
            let _ = writeln!(text, "    start -> {};", renamed("q0"));
            for edge in edges.split(';') {
                if let [from, "->", to, label] = edge.split_whitespace().collect::<Vec<_>>()[..] {
                    let label = label.split('/').map(renamed).collect::<Vec<_>>().join("/");
                    let _ = writeln!(text, "    {} -> {} {label};", renamed(from), renamed(to));
                }
            }
            let states = accepting.split([',', ';', ' ']).filter(|state| !state.is_empty());
            all_accepting.extend(states.map(renamed));
        }
        let _ = writeln!(text, "    accepting: {};\n}}", all_accepting.join(", "));
    }
    text
}
