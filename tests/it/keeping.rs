//! What is written loses nothing that was there, and every limit is kept or named.

use std::fs;
use std::io::{BufRead, BufReader, Write};
use std::os::unix::fs::{PermissionsExt, symlink};

use crate::support::{Home, WINSET, project};

#[test]
fn output_to_an_open_descriptor_adds_to_it() {
    let home = Home::new();
    for redirected in [
        "/dev/stdout >> log",
        "/dev/fd/1 >> log",
        "/dev/stderr 2>> log",
        "/dev/fd/3 3>> log",
        "log >> log",
    ] {
        home.write("log", "earlier\n");
        assert_eq!(home.shell(&format!("winset solve take-away --output {redirected}")).status, 0);
        let log = home.read("log");
        assert!(log.starts_with("earlier\n") && log.contains("Winning {"), "{redirected}: {log}");
    }
    home.shell("winset solve nim --output /dev/stdout > log");
    assert!(home.read("log").starts_with("nim: won") && home.read("log").contains("Winning {"));
}

#[test]
fn links_and_permissions_stay_as_they_are() {
    let home = Home::new();
    let solve = |output: &str| home.run(&["solve", "take-away", "--output", output]);
    let mode = |name: &str| fs::metadata(home.path(name)).unwrap().permissions().mode();
    home.write("plain", "");
    symlink("target", home.path("dangling")).unwrap();
    assert_eq!(solve("dangling").status, 0);
    assert!(home.path("dangling").is_symlink() && home.read("target").contains("Winning"));
    assert_eq!(mode("target"), mode("plain"));

    symlink("circle", home.path("circle")).unwrap();
    symlink("missing/target", home.path("nowhere")).unwrap();
    fs::set_permissions(home.path("plain"), fs::Permissions::from_mode(0o444)).unwrap();
    for (name, cause) in
        [("circle", "circle"), ("nowhere", "no such folder"), ("plain", "read-only")]
    {
        let run = solve(name);
        assert!(run.status == 2 && run.err.contains(cause), "{run:?}");
    }
    assert!(home.pipe(&["repl"], "save plain").err.contains("read-only"));
    assert_eq!(home.read("plain"), "");
}

#[test]
fn an_unfinished_export_and_an_unwritten_output_say_so() {
    let home = Home::new();
    for part in ["table", "hypothesis"] {
        let run = home.run(&["export", "take-away", "--part", part, "--max-states", "4"]);
        assert!(
            run.status == 3 && run.err.contains("unfinished") && !run.out.is_empty(),
            "{run:?}"
        );
    }
    assert_eq!(
        home.run(&["export", "take-away", "--part", "hypothesis", "--max-states", "0"]).status,
        3
    );
    home.write("set", "earlier");
    home.write("lost.game", "Initial = a; Bad = a; Transition = a;");
    for (arguments, status) in [
        (&["lost.game"][..], 1),
        (&["take-away", "--learner", "lstar", "--max-states", "2"], 3),
        (&["take-away", "--timeout", "0.000001", "--json"], 3),
    ] {
        let run = home.run(&[&["solve", "--output", "set"], arguments].concat());
        assert!(run.status == status && run.err.contains("Nothing was written to set"), "{run:?}");
    }
    assert_eq!(home.read("set"), "earlier");
}

#[test]
fn a_word_of_digits_stays_text_in_csv() {
    let run = Home::new().run(&["export", "nim", "--to", "csv"]);
    assert!(run.out.contains("\n\"=\"\"010\"\"\",") && !run.out.contains("\n010,"), "{run:?}");
}

#[test]
fn why_answers_for_a_long_word_from_a_checked_set() {
    let run = Home::new().run(&["why", "nim", "S", "a=1000000", "b=77777", "c=5"]);
    let winning_move = format!("moving to E a={} b=77777 c=5", 77777 ^ 5);
    assert!(run.status == 0 && run.out.contains(&winning_move), "{run:?}");
}

#[cfg(target_os = "linux")]
#[test]
fn memory_does_not_add_up_over_commands() {
    let home = Home::new();
    // Code counts as it is paged in, and an unoptimised build has several megabytes of it.
    let mut child =
        home.command(WINSET, &["repl", "nim", "--json", "--max-memory", "8"]).spawn().unwrap();
    let mut replies = BufReader::new(child.stdout.take().unwrap()).lines();
    let mut resident_after = |command: &str, expected: &str| {
        writeln!(child.stdin.as_mut().unwrap(), "{command}").unwrap();
        assert!(replies.next().unwrap().unwrap().contains(expected), "{command}");
        let status = fs::read_to_string(format!("/proc/{}/status", child.id())).unwrap();
        let kilobytes = status.split_once("VmRSS:").unwrap().1.split_whitespace().next().unwrap();
        kilobytes.parse::<usize>().unwrap() >> 10
    };
    let sizes = [(); 6].map(|()| resident_after("why E a=1000000 b=77777 c=5", "memory limit"));
    assert!(sizes[5] < sizes[0] + 8, "{sizes:?}");
    resident_after("why S a=5 b=3 c=1", "Player 0 wins");
    drop(child.stdin.take());
    child.wait().unwrap();
}

#[test]
fn a_session_may_start_with_any_comment_and_is_not_blamed_for_a_limit() {
    let (home, text) = (Home::new(), fs::read_to_string(project("sessions/finished.ron")).unwrap());
    for commented in [
        format!("/* version: 9 */ {text}"),
        format!("/* a /* nested\n(comment */ // */\n\n{text}"),
        format!("#![enable(implicit_some)]\n{text}"),
        text.replace("Session(", "Session /* é */\n("),
    ] {
        home.write("s.ron", &commented);
        let run = home.pipe(&["repl", "s.ron", "--json"], "status");
        assert_eq!(run.json()["verdict"], "won", "{commented}");
    }
    let run = home.run(&["repl", "s.ron", "--timeout", "0.000001"]);
    assert!(run.status == 3 && run.err.contains("time limit"), "{run:?}");
}

#[test]
fn the_state_folder_is_private_whoever_made_it() {
    let work =
        "umask 0; printf 'teacher me\\nno\\nsave a.ron\\nno\\n' | winset repl nim >/dev/null";
    let earlier = "umask 0; mkdir -p .state/winset/unsaved; touch outside .state/winset/history; \
        ln -s ../../outside .state/winset/link";
    for before in ["umask 0; touch outside", earlier] {
        let home = Home::new();
        let modes = home.shell(&format!(
            "{before}; {work}; ls -ld outside $(find .state/winset ! -type l) | cut -c1-10 | LC_ALL=C sort -u"
        ));
        assert_eq!(modes.out, "-rw-------\n-rw-rw-rw-\ndrwx------\n", "{}", modes.err);
        assert_eq!(home.shell("find .state/winset ! -type l -perm -004").out, "");
    }
}
