//! What the fuzzers in `fuzz/` run, and what a test runs again on their seeds and finds.
//! Each reads arbitrary bytes, and then uses what it read.

use std::time::Duration;

use crate::budget::{Budget, Limits, Monitor};
use crate::diagnose::lint;
use crate::file::{GameFile, Source, decode};
use crate::game::DeadEnds;
use crate::game::Verdict;
use crate::learning::Strategy;
use crate::session::{Command, Export, Session, Setting, parse_command};
use crate::view;
use crate::workbench::{Options, User, Workbench};

fn options() -> Options {
    let limits = Limits {
        time: Duration::from_millis(100),
        states: 2000,
        word_length: 200,
        ..Limits::default()
    };
    Options {
        limits,
        comparison_time: limits.time,
        monitor: Monitor::default(),
        width: 80,
        state_folder: None,
        user: User::Person,
    }
}

fn source(bytes: &[u8]) -> Option<Source> {
    Some(Source::given("input", &decode(bytes.to_vec()).ok()?))
}

fn show(text: &view::Text) {
    let mut lines = text.iter().flat_map(|line| line.wrapped(37));
    assert!(lines.all(|line| !line.to_string().contains(char::is_control)));
}

/// What a terminal sends.
pub fn keys(bytes: &[u8]) {
    assert!(crate::console::decode_all(bytes).len() <= bytes.len());
}

/// A game file, or a set.
pub fn game(bytes: &[u8]) {
    let Some(source) = source(bytes) else { return };
    let Ok(file) = GameFile::parse(&source, DeadEnds::Lose, &Budget::default()) else {
        let host = GameFile::parse(
            &Source::given("host", "Initial = a; Transition = a/b; Bad = c;"),
            DeadEnds::Lose,
            &Budget::default(),
        );
        let budget = Budget::default();
        return drop(host.map(|host| {
            let dialect = host.dialect();
            let strategy = dialect.strategies().filter(|it| it.is_strategy(&source));
            drop(strategy.map(|it| it.read_strategy(&source, &budget)));
            host.read_set(&source, &budget)
        }));
    };
    let budget = options().budget();
    lint(&file, &budget.allow(100_000))
        .iter()
        .for_each(|findings| show(&view::findings(&file, findings)));
    let outcome = file.arena.solve(Strategy { cores: Some(1), ..Strategy::default() }, &budget);
    show(&view::outcome(&file, &outcome, Duration::ZERO));
    if let Verdict::Won(proof) = &outcome.verdict {
        assert!(file.arena.violations(proof, &budget).unwrap_or_default().is_empty());
    }
    let is_small = file.words().is_none_or(|file| file.game.moves.edge_count() < 2000);
    let written = is_small.then(|| file.dialect().write_game(&budget));
    if let Some(Ok(blocks)) = written {
        assert!(
            GameFile::parse(&Source::given("export", &blocks), DeadEnds::Lose, &Budget::default())
                .is_ok()
        );
        exercise(
            Session::new(file.into()),
            "round; round; table; hypothesis; counterexamples; teacher me; why; hint; \
             export game --to svg; play; 1; hint; why; stop; words Bad; export strategy; plot",
        );
    }
}

/// A set and its measure.
pub fn proof(bytes: &[u8]) {
    proof_of("Initial = .*; Transition = .* b/a a/b .*; Goal = a* b*; nat x;", bytes);
    proof_of(
        "int x; real r; bool on; Initial = S; Transition = S/E [[ x' < x ]] | E/S [[ r' > r ]];
         Recur = [[ on ]]; P0 = S; P1 = E;",
        bytes,
    );
}

fn proof_of(host: &str, bytes: &[u8]) {
    let host = GameFile::parse(&Source::given("host", host), DeadEnds::Lose, &Budget::default());
    let (host, budget) = (host.expect("a valid game"), options().budget());
    let Some(proof) = source(bytes).and_then(|text| host.read_proof(&text, &budget).ok()) else {
        return;
    };
    if let Ok(violations) = host.arena.violations(&proof, &budget) {
        show(&view::conditions(&host, &violations));
        proof.measure.iter().for_each(|measure| show(&view::measure(&host, measure, 80)));
        let written = Source::given("written", &host.write_proof("Winning", &proof));
        assert!(host.read_proof(&written, &Budget::default()).is_ok());
    }
}

/// A set in DOT, which must read the same once it has been exported.
pub fn dot(bytes: &[u8]) {
    let host =
        Source::given("host", "alphabet a, b, c; nat x, y; Initial = a; Transition = a; Bad = c;");
    let host = GameFile::parse(&host, DeadEnds::Lose, &Budget::default()).expect("a game");
    let Some(Ok(set)) = source(bytes).map(|source| host.read_set(&source, &options().budget()))
    else {
        return;
    };
    if set.len() < 100 {
        let export = view::to_dot(
            "set",
            &[("Set", view::Graph::of_dfa(&set, &host.notation.alphabet, false))],
        );
        assert_eq!(host.read_set(&Source::given("export", &export), &Budget::default()), Ok(set));
    }
}

/// A script of commands, without those that touch files or lift the limits.
pub fn commands(bytes: &[u8]) {
    let Some(script) = source(bytes) else { return };
    let game = if bytes.len().is_multiple_of(4) { "nim" } else { "take-away" };
    let mut workbench = Workbench::open(game.as_ref(), None, options()).expect("a bundled game");
    for command in
        script.text.lines().take(12).filter_map(|line| parse_command(line).ok().flatten())
    {
        let is_barred = matches!(
            command,
            Command::Save(_)
                | Command::Open(_)
                | Command::Source(_)
                | Command::ProposeFile(_)
                | Command::Compare
                | Command::Export(Export { path: Some(_), .. })
                | Command::Set(Setting::Timeout(_))
        );
        if !is_barred {
            show(
                &workbench
                    .run(command)
                    .map_or_else(|failure| failure.report(), |reply| reply.lines),
            );
            show(&workbench.prompt());
        }
    }
    let saved = Source::given("saved", &workbench.session().to_ron());
    assert_eq!(
        Session::from_ron(&saved, &Budget::default()).map(|session| session.to_ron()),
        Ok(saved.text)
    );
}

/// A session file.
pub fn session(bytes: &[u8]) {
    let Some(session) =
        source(bytes).and_then(|source| Session::from_ron(&source, &options().budget()).ok())
    else {
        return;
    };
    exercise(
        session,
        "log all; table; hypothesis; counterexamples; hint; mark; redo; step 3; undo; \
         undo; teacher auto; round; table; export hypothesis --to svg",
    );
}

/// Runs commands that have `;` between them, any of which may be refused.
fn exercise(session: Session, commands: &str) {
    let mut workbench = Workbench::new(session, options());
    for line in commands.split(';') {
        show(&workbench.execute(line).map_or_else(|failure| failure.report(), |reply| reply.lines));
        show(&workbench.prompt());
    }
}

#[test]
#[ignore = "takes seconds"]
fn the_seeds_and_the_inputs_that_once_failed_pass() {
    let targets = [
        (game as fn(&[u8]), ["games", "tests/fixtures/fuzz/game"]),
        (game, ["tests/fixtures/slrp", "tests/fixtures/fuzz/slrp"]),
        (game, ["tests/fixtures/smt", "tests/fixtures/fuzz/smt"]),
        (proof, ["tests/fixtures/proofs", "tests/fixtures/fuzz/proof"]),
        (commands, ["tests/fixtures/scripts", "tests/fixtures/fuzz/commands"]),
        (dot, ["tests/fixtures/graphs", "tests/fixtures/fuzz/dot"]),
        (game, ["tests/fixtures/models", "tests/fixtures/fuzz/model"]),
        (session, ["sessions", "tests/fixtures/fuzz/session"]),
    ];
    for (target, folders) in targets {
        let listed = folders
            .map(|folder| std::fs::read_dir(format!("{}/{folder}", env!("CARGO_MANIFEST_DIR"))));
        let inputs: Vec<_> = listed.into_iter().flatten().flatten().flatten().collect();
        assert!(!inputs.is_empty(), "{folders:?}");
        inputs.iter().for_each(|input| target(&std::fs::read(input.path()).unwrap()));
    }
}
