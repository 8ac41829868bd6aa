//! Times the workbench as its users meet it: the real binary, over JSON and in a pseudo-terminal.

mod measure;
#[allow(dead_code, reason = "the tests use the rest")]
#[path = "../tests/it/support/mod.rs"]
mod support;

use std::time::{Duration, Instant};

use clap::Parser;
use measure::{Sampling, milliseconds, print_header, print_row, ratio};
use support::{Dialogue, Home, Terminal};

#[derive(Parser)]
struct Options {
    /// The game whose long words are asked: a bundled name, or an absolute path
    #[arg(long, default_value = "control-unit")]
    long_words: String,
    /// The start of such a word; its last symbol is repeated
    #[arg(long, default_value = "S 1")]
    word: String,
    /// A game that L* does not finish while keys are timed: a bundled name, or an absolute path
    #[arg(long, default_value = "cinderella")]
    slow: String,
    #[command(flatten)]
    sampling: Sampling,
}

fn main() {
    let options = Options::parse();
    if options.sampling.is_wanted {
        long_words(&options);
        large_sessions(&options.sampling);
        frames(&options);
        idling();
    }
}

fn timed(dialogue: &mut Dialogue, command: &str) -> Duration {
    let start = Instant::now();
    let reply = dialogue.send(command);
    assert!(reply["ok"] == true, "`{command}` was refused: {}", reply["output"]);
    start.elapsed()
}

fn print_growth(what: &str, [small, large]: [Duration; 2]) {
    let factor = ratio(large.div_duration_f64(small));
    print_row([what.to_owned(), milliseconds(small), milliseconds(large), factor]);
}

fn long_words(options: &Options) {
    print_header(&["ms", "1,000 symbols", "10,000 symbols", "Ratio"]);
    let times = [1_000, 10_000].map(|length: usize| {
        let repeats = length + 1 - options.word.split_whitespace().count();
        options.sampling.median(|| {
            let home = Home::new();
            let mut dialogue = home.dialogue(&options.long_words);
            timed(&mut dialogue, "learner me");
            timed(&mut dialogue, &format!("ask {}^{repeats}", options.word))
        })
    });
    print_growth("The first `ask` of a length", times);
}

fn large_sessions(sampling: &Sampling) {
    const COMMANDS: [&str; 3] = ["save big.ron", "open big.ron", "undo"];
    print_header(&["ms", "10,000 answers", "100,000 answers", "Ratio"]);
    let [small, large] = [10_000, 100_000].map(|answers: usize| {
        let home = Home::new();

        let mut dialogue = home.dialogue("cinderella");
        let reply = dialogue.send(&format!("step {answers}"));
        assert!(reply["verdict"] == "open", "the game ended before so many answers");
        COMMANDS.map(|command| {
            sampling.median(|| {
                timed(&mut dialogue, "step");
                timed(&mut dialogue, command)
            })
        })
    });
    for (at, command) in ["`save`", "`open`", "`undo`"].into_iter().enumerate() {
        print_growth(command, [small[at], large[at]]);
    }
}

/// From a key to the first byte of its frame, which is written only once it is complete.
fn frames(options: &Options) {
    let home = Home::new();
    let symbols: Vec<String> = (0..100).map(|number| format!("s{number}")).collect();
    let wide = format!("alphabet {}; Initial = []; Transition = []; Bad = [];", symbols.join(", "));
    home.write("wide", wide);
    home.write("long", "Initial = (b* (a b*){700})* | b*; Transition = []; Bad = ~Initial;");
    // What is drawn, on which game; the keys that lead there, what then shows, and the keys after.
    let scenes: [[&str; 5]; 5] = [
        ["A table of 37 rows", "take-away", "r", "Won.", "1G"],
        ["A table of 70,001 rows", "wide", "L:row s0^699\r", "of 70,001", "1G"],
        ["A DFA of 700 states", "long", "L:propose Initial\r", "700 states", "2jj"],
        ["Its transition table", "long", "L:propose Initial\r", "700 states", "2vvjj"],
        ["The help, while L* runs", &options.slow, "r", "working", "?j"],
    ];
    print_header(&["From key to frame, 160×50", "ms", "Ratio"]);
    let mut baseline = None;
    for [what, game, setup, ready, focus] in scenes {
        let mut terminal = open_screen(&home, game);
        terminal.send(setup).expect(ready).send(focus);
        let mut keys = ["k", "j"].into_iter().cycle();
        let time = options.sampling.median(|| {
            settle(&mut terminal);
            let start = Instant::now();
            assert!(terminal.send(keys.next().expect("a cycle")).listen(), "{what}: no frame");
            start.elapsed()
        });
        let factor = ratio(time.div_duration_f64(*baseline.get_or_insert(time)));
        print_row([what.to_owned(), milliseconds(time), factor]);
    }
}

fn idling() {
    const PAUSE: Duration = Duration::from_secs(3);
    let home = Home::new();
    let mut terminal = open_screen(&home, "take-away");
    while terminal.listen() {}
    let first_frame = terminal.output.len();
    terminal.send(" ");
    while terminal.listen() {}
    let (written, used) = (terminal.output.len(), processor_time(&terminal));
    std::thread::sleep(PAUSE);
    terminal.listen();
    println!("\nThe first frame is {first_frame} bytes, and a step {}.", written - first_frame);
    println!(
        "In {PAUSE:?} of idling, the screen wrote {} bytes and used {:?} of processor time.",
        terminal.output.len() - written,
        processor_time(&terminal) - used
    );
}

fn open_screen(home: &Home, game: &str) -> Terminal {
    let line = format!("exec winset '{}'", game.replace('\'', r"'\''"));
    let mut terminal = Terminal::sized(home, &line, 160, 50);
    terminal.expect("Observation table");
    terminal
}

/// Takes in the rest of a frame. A busy screen never falls silent, so this waits for no silence.
fn settle(terminal: &mut Terminal) {
    while terminal.listen_for(Duration::from_millis(20)) {}
}

/// Of all threads, as Linux counts it.
fn processor_time(terminal: &Terminal) -> Duration {
    let threads = std::fs::read_dir(format!("/proc/{}/task", terminal.process_id()));
    let nanoseconds = threads.expect("Linux's /proc").flatten().filter_map(|thread| {
        let counts = std::fs::read_to_string(thread.path().join("schedstat")).ok()?;
        counts.split_whitespace().next()?.parse::<u64>().ok()
    });
    Duration::from_nanos(nanoseconds.sum())
}
