//! Replays and broadcasts, as the audience sees them.

use std::fs;
use std::os::unix::fs::PermissionsExt;

use crate::support::{Home, Terminal, project};

#[test]
fn the_lesson_is_replayed_with_its_notes_and_stays_as_it_is() {
    let (home, lesson) = (Home::new(), fs::read_to_string(project("sessions/lesson.ron")).unwrap());
    home.write("lesson.ron", &lesson);
    let told = home.run(&["replay", "lesson.ron"]);
    assert_eq!(told.out.matches("Note: ").count(), lesson.matches("Note(").count(), "{told:?}");
    assert!(told.status == 0 && told.out.contains("Won."));

    let mut terminal = Terminal::run(&home, "exec winset replay lesson.ron");
    terminal.expect("replay 0/").expect("Note: ").send(" ").expect("replay 1/");
    terminal.send("t").expect("not changed").send("r").expect("Won.");
    assert_eq!(terminal.send("q").exit_status(), 0);
    assert!(home.read("lesson.ron") == lesson && !home.path(".state").exists());
}

#[test]
fn viewers_follow_look_back_rejoin_and_outlast_the_presenter() {
    let home = Home::new();
    let mut early = Terminal::run(&home, "exec winset watch live.ron");
    early.expect("Waiting for");
    let mut presenter = Terminal::run(&home, "exec winset take-away --broadcast live.ron");
    presenter.expect("Observation table").send(":note Good morning\r").expect("Note: ");
    let mut late = Terminal::sized(&home, "exec winset watch live.ron", 120, 40);
    early.expect("Good morning");
    late.expect("live").expect("Good morning");

    fs::set_permissions(home.path("live.ron"), fs::Permissions::from_mode(0o640)).unwrap();
    presenter.send("..u");
    presenter.expect("Undone").send(":note One round\r");
    late.expect("One round").send("u").expect("looking back");
    presenter.send("r");
    early.expect("Won.");
    assert!(!late.expect("looking back").screen().contents().contains("Won."));
    late.send("r").expect("Won.").expect("live");
    assert_eq!(fs::metadata(home.path("live.ron")).unwrap().permissions().mode() & 0o777, 0o640);

    presenter.signal("KILL");
    early.expect("presenter has left");
    assert_eq!(early.send("q").exit_status(), 0);
    let _next = Terminal::run(&home, "exec winset nim --broadcast live.ron");
    late.expect("nim");
}

#[test]
fn a_broadcast_replaces_only_a_broadcast_and_is_a_session() {
    let home = Home::new();
    home.pipe(&["repl", "take-away"], "round\nsave saved.ron");
    let saved = home.read("saved.ron");
    let refused = home.run(&["repl", "nim", "--broadcast", "saved.ron"]);
    assert!(refused.status == 2 && refused.err.contains("no broadcast"), "{refused:?}");
    assert_eq!(home.read("saved.ron"), saved);

    home.pipe(&["repl", "nim", "--broadcast", "live.ron"], "open take-away\nrun");
    let watched = home.run(&["watch", "live.ron"]);
    assert!(watched.out.contains("Won.") && watched.out.contains("has left"), "{watched:?}");
    assert_eq!(home.pipe(&["repl", "live.ron", "--json"], "status").json()["verdict"], "won");
    assert_eq!(home.run(&["watch", "missing.ron"]).status, 2);
}
