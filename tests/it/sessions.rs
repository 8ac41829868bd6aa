//! Every session that was ever released must keep opening, whole.

use std::fs;

use crate::support::{Home, as_people_save_it, project};

/// Each fixture's first line says what it holds: its verdict and its two counts. Saving it again
/// gives the same facts in the latest format.
#[test]
fn frozen_and_sample_sessions_open_whole_and_can_be_finished() {
    let paths = ["tests/fixtures/format-1", "tests/fixtures/format-2", "sessions"]
        .into_iter()
        .flat_map(|folder| fs::read_dir(project(folder)).unwrap())
        .map(|entry| entry.unwrap().path());
    let mut opened = 0;
    for path in paths.filter(|path| path.extension().is_some_and(|extension| extension == "ron")) {
        let (home, text) = (Home::new(), fs::read_to_string(&path).unwrap());
        let mut winset = home.dialogue(path.to_str().unwrap());
        let reply = winset.send("save again.ron");
        let holds = format!(
            "// {}, after {} membership and {} equivalence queries.",
            reply["verdict"].as_str().unwrap(),
            reply["membership_queries"],
            reply["equivalence_queries"]
        );
        assert_eq!(text.lines().next(), Some(holds.as_str()), "{path:?}");
        assert!(home.read("again.ron").contains("version: 2,"), "{path:?}");
        assert_eq!(
            home.read("again.ron").split_once("facts:").unwrap().1,
            text.split_once("facts:").unwrap().1,
            "{path:?}"
        );
        for _ in 0..500 {
            let hint = winset.send("hint")["output"].as_str().unwrap().to_owned();
            let Some(command) = hint.split('`').nth(1) else { break };
            let advice = winset.send(command)["output"].as_str().unwrap().to_owned();
            advice
                .split('`')
                .nth(1)
                .filter(|command| command.starts_with("retract"))
                .map(|command| winset.send(command));
        }
        assert!(
            ["won", "lost"].contains(&winset.send("status")["verdict"].as_str().unwrap()),
            "{path:?}"
        );
        opened += 1;
    }
    assert!(opened >= 12);
}

#[test]
fn the_frozen_game_file_keeps_its_meaning() {
    let (home, game) = (Home::new(), project("tests/fixtures/format-1/everything.game"));
    let words = home.run(&["words", game.to_str().unwrap(), "post(Initial)"]);
    assert_eq!(words.out, fs::read_to_string(game.with_extension("words")).unwrap());
}

#[test]
fn a_session_is_read_as_people_save_it_and_a_damaged_one_is_left_alone() {
    let (home, text) =
        (Home::new(), fs::read_to_string(project("sessions/half-taught.ron")).unwrap());
    let open = |bytes: &[u8]| {
        home.write("s.ron", bytes);
        let run = home.pipe(&["repl", "s.ron"], "log all\ntable\n");
        assert_eq!(fs::read(home.path("s.ron")).unwrap(), bytes);
        run
    };
    let clean = open(text.as_bytes());
    let blanks = [
        text.replace("\n    ", "\n\t"),
        text.replace("\n    ", "\n\u{a0}\u{a0}"),
        format!("{text}\n\n"),
    ];
    as_people_save_it(&text, blanks).iter().for_each(|bytes| assert_eq!(open(bytes), clean));
    for (damaged, cause) in [
        (&text[..text.len() - 200], "cut short"),
        (&text.replace("version: 1", "version: 7"), "version 7"),
        (&text.replace("Answer", "Anser"), "damaged"),
    ] {
        let run = open(damaged.as_bytes());
        assert!(
            clean.status == 0
                && run.status == 2
                && run.err.contains(cause)
                && run.err.contains("s.ron"),
            "{run:?}"
        );
    }
}

#[test]
fn a_resumed_session_words_its_hypotheses_as_before() {
    let views = "hypothesis\nhypothesis 1\nlog all\ntable\nexport hypothesis --to expression\n";
    for game in ["cinderella-real", "endless-plane", "water-tank"] {
        for work in [
            "solve",
            "round\nround",
            "learner formula\nround\nround\nround",
            "learner me\npropose Initial | (P0 - Bad)",
        ] {
            let home = Home::new();
            let before = home.pipe(&["repl", game], format!("{work}\nsave kept.ron\n{views}"));
            let after = home.pipe(&["repl", "kept.ron"], views);
            assert_eq!((before.status, after.status), (0, 0), "{}{}", before.err, after.err);
            assert!(before.out.ends_with(&after.out), "{}\n{}", before.out, after.out);
        }
    }
}
