use serde_json::json;

use crate::support::{Home, WINSET, finish};

const STUCK: &str = "Initial = a a; Transition = b; Bad = b; P0 = a*; P1 = b;";

#[test]
fn solve_reports_each_verdict_with_its_status() {
    let home = Home::new();
    home.write("stuck", STUCK);
    let won = home.run(&["solve", "token-ring", "--json", "--learner", "lstar"]);
    assert_eq!(
        (won.status, &won.json()["verdict"], &won.json()["states"], &won.json()["target"]),
        (0, &json!("won"), &json!(3), &json!("maximal"))
    );
    let lost = home.run(&["solve", "stuck", "--json"]);
    assert_eq!((lost.status, &lost.json()["witness"]), (1, &json!(["a", "a"])));
    assert!(lost.err.starts_with("warning[dead-end]"));
    assert!(home.run(&["solve", "stuck"]).err.starts_with("warning[dead-end]"));
    assert_eq!(home.run(&["solve", "stuck", "--dead-ends", "safe"]).status, 0);
    for (flag, value, limit) in [
        ("--timeout", "0.05", "time limit"),
        ("--max-length", "12", "length limit"),
        ("--max-states", "30", "30 states"),
        ("--max-memory", "0", "memory limit"),
    ] {
        let unknown = home.run(&["solve", "take-away", "--learner", "fixpoint", flag, value]);
        assert!(
            unknown.status == 3 && unknown.out.contains(limit) && unknown.out.contains("so far"),
            "{unknown:?}"
        );
    }
    let several = home.run(&["solve", "nim", "missing.game", "stuck", "--json"]);
    assert_eq!((several.status, several.out.lines().count()), (2, 2));
}

#[test]
fn verify_accepts_what_solve_writes_and_names_what_is_broken() {
    let home = Home::new();
    assert!(
        home.run(&["solve", "nim", "--shrink", "--output", "set"]).out.contains("proved smallest")
    );
    assert_eq!(home.run(&["verify", "nim", "set"]).status, 0);
    home.write("set", "Winning = S [[ true ]];");
    let broken = home.run(&["verify", "nim", "set"]);
    assert!(
        broken.status == 1
            && broken.out.contains("✗ bad")
            && broken.out.contains("✗ existential")
            && broken.out.contains("✓ universal"),
        "{broken:?}"
    );
}

/// Programs rely on these keys.
#[test]
fn json_keys_are_kept() {
    let home = Home::new();
    let keys = |value: &serde_json::Value| {
        value.as_object().unwrap().keys().cloned().collect::<Vec<_>>().join(" ")
    };
    assert_eq!(
        keys(&home.run(&["solve", "nim", "--json"]).json()),
        "game constants property verdict states witness learner target membership_queries equivalence_queries seconds safe_up_to limit"
    );
    assert_eq!(
        keys(&home.run(&["lint", "broken-thermostat", "--json"]).json()[0]),
        "code severity message witness line"
    );
    assert_eq!(keys(&home.run(&["games", "--json"]).json()[0]), "name description");
    assert_eq!(
        keys(&home.dialogue("nim").send("status")),
        "ok output verdict pending answer counterexample condition membership_queries equivalence_queries"
    );
    assert_eq!(
        home.run(&["why", "take-away", "E", "1", "--json"]).json(),
        json!({"winner": 1, "play": [["E", "1"], ["S", "0"]]})
    );
    assert_eq!(
        home.run(&["why", "take-away", "", "--json"]).json(),
        json!({"winner": null, "play": []})
    );
}

#[test]
fn what_is_no_game_is_refused_in_one_message() {
    let home = Home::new();
    home.write("empty", "");
    home.write("binary", [0x7f, b'E', 0, 0, 0, 0, 1, 2]);
    home.write("data.json", "{\"a\": 1}");
    std::fs::File::create(home.path("huge")).unwrap().set_len(1 << 30).unwrap();
    let cases = [
        ("empty", "it is empty"),
        ("binary", "binary file"),
        ("data.json", "JSON"),
        (".", "a folder"),
        ("huge", "limit of 256 MB"),
        ("/dev/zero", "limit of 256 MB"),
        ("nimm", "did you mean `nim`?"),
    ];
    for ((file, cause), job) in cases.into_iter().zip(["solve", "lint", "repl"].into_iter().cycle())
    {
        let run = home.run(&[job, file]);
        assert!(
            run.status == 2
                && run.out.is_empty()
                && run.err.contains(cause)
                && run.err.contains(file)
                && run.err.matches("error").count() == 1,
            "{run:?}"
        );
    }
}

#[test]
fn escape_sequences_are_shown_as_text() {
    let home = Home::new();
    let name = "a\x1b[31m.game";
    home.write(
        name,
        format!(
            "/// \x1b]0;title\x07\n{STUCK} // \x1b[2J\nboard row {{ a: \"\x1b[1m\", \"\x1b[1m\"; }}"
        ),
    );
    home.write("bad\x1b[31m", "Initial = \x1b[2J; // \x1b[2J");
    let runs = [
        home.run(&["solve", name]),
        home.run(&["lint", name]),
        home.run(&["export", name, "--to", "svg"]),
        home.run(&["solve", "bad\x1b[31m"]),
        home.run(&["solve", name, "--json"]),
        home.run(&["\x1b[2J", "x\x1b[2J"]),
        home.pipe(&["repl", name], "status\nrun\nsave s.ron\n\x1b[2J\nwhy \x1b[2J"),
        home.pipe(&["repl", "s.ron"], "status\nlog"),
    ];
    for text in runs.map(|run| run.out + &run.err).into_iter().chain([home.read("s.ron")]) {
        assert!(!text.is_empty() && !text.contains(['\x1b', '\x07']), "{text:?}");
    }
}

#[test]
fn a_closed_pipe_ends_every_subcommand_quietly() {
    let home = Home::new();
    home.write("script", "help\n");
    let jobs = [
        "solve nim",
        "lint nim",
        "why nim S",
        "moves nim S",
        "words nim P0",
        "compare even-as",
        "export nim --to dot",
        "games",
        "completions bash",
        "man",
        "repl nim",
        "play nim",
        "--help",
    ];
    for job in jobs {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let mut command = home.command(WINSET, &job.split(' ').collect::<Vec<_>>());
        let run = finish(
            command
                .stdin(std::fs::File::open(home.path("script")).unwrap())
                .stdout(writer)
                .spawn()
                .unwrap(),
        );
        assert!(run.err.is_empty() && [0, 141].contains(&run.status), "{job}: {run:?}");
    }
}

#[test]
fn the_screen_without_a_terminal_points_elsewhere() {
    let run = Home::new().run(&[]);
    assert_eq!(
        (run.status, run.out.as_str(), run.err.as_str()),
        (2, "", "error: the full screen needs a terminal; use `winset repl` or `winset solve`\n")
    );
}

#[test]
fn graphviz_accepts_every_export() {
    let home = Home::new();
    let has_graphviz = home.shell("command -v dot").status == 0;
    assert!(has_graphviz || std::env::var_os("CI").is_none(), "CI installs Graphviz");
    home.write(
        "<a \"b\" \\.game",
        "Initial = node edge*; Transition = .*; Bad = graph; P0 = .*; P1 = [];",
    );
    for (game, part) in ["take-away", "<a \"b\" \\.game"].into_iter().flat_map(|game| {
        ["game", "bad", "hypothesis", "winning", "strategy"].map(|part| (game, part))
    }) {
        let run = home.run(&["export", game, "--part", part, "--to", "dot", "--output", "out.dot"]);
        assert!(run.status == 0 && home.read("out.dot").starts_with("digraph"), "{run:?}");
        assert!(
            !has_graphviz
                || matches!(home.shell("dot -Tsvg out.dot"), drawn if drawn.status == 0 && drawn.err.is_empty())
        );
    }
    assert!(
        home.run(&["export", "token-ring", "--to", "csv"])
            .out
            .starts_with("word,kind,ε,T,state\nε,row,0,1,q0\n")
    );
    assert_eq!(home.run(&["export", "cinderella-7", "--part", "strategy"]).status, 1);
}

#[test]
fn completions_and_the_manual_know_every_flag() {
    for job in
        [&["completions", "bash"][..], &["completions", "zsh"], &["completions", "fish"], &["man"]]
    {
        let text = Home::new().run(job).out;
        assert!(
            ["shrink", "learner", "verify", "ascii"].iter().all(|word| text.contains(word)),
            "{job:?}"
        );
    }
}

#[test]
fn a_set_may_be_called_strategy() {
    let home = Home::new();
    home.write("idle.game", "Initial = a; Transition = a | a/b; Bad = b; P0 = .; P1 = [];");
    for (game, set, status, verdict) in [
        ("token-ring", "Strategy = Initial;", 1, "is not a winning set"),
        ("even-as", "strategy = b | a;", 1, "is not a winning set"),
        ("idle.game", "Strategy = a;", 0, "by any move"),
        ("idle.game", "Strategy = a/b;", 1, "loses"),
    ] {
        home.write("set", set);
        let run = home.run(&["verify", game, "set"]);
        assert!(run.status == status && run.out.contains(verdict), "{set}: {run:?}");
    }
    let run = home.shell(
        "winset export even-as --part winning --to expression | sed s/^Winning/Strategy/ > set
         winset verify even-as set",
    );
    assert!(run.status == 0 && run.out.contains("is a winning set"), "{run:?}");
}

#[test]
fn a_set_over_numbers_is_not_called_maximal() {
    let run = Home::new().run(&["solve", "water-tank"]);
    assert!(run.status == 0 && !run.out.contains("maximal"), "{run:?}");
}
