use crate::support::{Home, Terminal};

const LEAVE: &str = "\x1b[?1049l";

#[test]
fn two_keys_show_a_game_being_learned_and_idling_is_silent() {
    let home = Home::new();
    let mut screen = Terminal::run(&home, "exec winset");
    screen.expect("Bundled games").send("\r").expect("Observation table");
    while screen.listen() {}
    let before = screen.output.len();
    screen.send(" ").expect("1 asked");
    while screen.listen() {}
    assert!(screen.output.len() - before < before / 4, "a step rewrites only what changed");
    assert!(!screen.listen() && !screen.listen());
    screen.send("r").expect("Won.").send("s\r").expect("· saved").send("q");
    assert!(screen.exit_status() == 0 && screen.is_restored() && screen.count(LEAVE) == 1);
    Terminal::run(&home, "exec winset")
        .expect("Bundled games")
        .send("/away.ron\r")
        .expect("Recent sessions")
        .send("\r")
        .expect("Won.");
}

#[test]
fn keys_work_during_a_long_run_and_esc_stops_it() {
    let home = Home::new();
    let mut screen = Terminal::run(&home, "exec winset take-away");
    screen
        .expect("Observation table")
        .send(":learner fixpoint\rr")
        .expect("working")
        .send("?")
        .expect("A learner looks for");
    screen
        .send("?")
        .expect("Iterates")
        .send("\x1b")
        .expect("Interrupted.")
        .send("r")
        .expect("working")
        .send("q");
    assert_eq!(screen.exit_status(), 0);
}

#[test]
fn a_hang_up_ends_it_and_the_answers_are_offered_again() {
    let home = Home::new();
    // Without the signal, only the closed terminal tells.
    for line in ["exec winset take-away", "setsid winset token-ring </dev/tty >/dev/tty; true"] {
        let mut screen = Terminal::run(&home, line);
        screen.expect("Observation table").send("tn").expect("unsaved").hang_up();
        screen.exit_status();
    }
    let is_offered = |game: &str| home.run(&["repl", game]).err.contains("Unsaved work");
    Terminal::run(&home, "sleep 60").until("both to end", |terminal| {
        terminal.listen() || (is_offered("take-away") && is_offered("token-ring"))
    });
    Terminal::run(&home, "exec winset").expect("Unsaved work").send("\r").expect("teacher you");
}

#[test]
fn sigterm_and_errors_restore_the_terminal_once() {
    let home = Home::new();
    let mut screen = Terminal::run(&home, "exec winset nim");
    screen.expect("Observation table").signal("TERM");
    screen.exit_status();
    assert!(screen.is_restored() && screen.count(LEAVE) == 1);
    let mut failing = Terminal::run(&home, "exec winset missing.game");
    assert!(failing.expect("no such file").exit_status() == 2 && failing.is_restored());
}

#[test]
fn ctrl_z_gives_the_terminal_back_and_continuing_takes_it_again() {
    let home = Home::new();
    let mut screen = Terminal::run(&home, "exec winset nim");
    screen
        .expect("Observation table")
        .send("\x1a")
        .until("the main screen", |screen| screen.is_restored());
    // The process stops just after it has restored the terminal, so the signal may have to be repeated.
    screen.until("the full screen", |screen| {
        screen.signal("CONT");
        screen.screen().alternate_screen()
    });
    screen.expect("Observation table").send(" ").expect("1 asked").send("q");
    assert!(screen.exit_status() == 0 && screen.is_restored() && screen.count(LEAVE) == 2);
}

#[test]
fn no_color_sends_no_colour_and_a_paste_does_nothing() {
    let home = Home::new();
    let mut screen = Terminal::run(&home, "NO_COLOR=1 exec winset take-away");
    screen
        .expect("Observation table")
        .send("\x1b[200~x\nq\x1b[201~r")
        .expect("Won.")
        .send("1j")
        .expect("Selection");
    assert!(
        (30..38).all(|colour| screen.count(&format!(";{colour}m")) == 0) && screen.count(";7m") > 0
    );
}

#[test]
fn an_edit_reloads_and_a_mistake_shows_in_place() {
    let home = Home::new();
    home.write("edit", "sed -i.old -f script \"$1\"");
    home.write("script", "s/S warm\\*/S romos/");
    home.write("a $(b).game", home.run(&["games", "broken-thermostat"]).out);
    let mut screen = Terminal::run(&home, "EDITOR='sh edit' exec winset a*.game");
    screen
        .expect("warning[unowned]")
        .send("tn")
        .expect("You say no")
        .send("e")
        .expect("did you mean `rooms`?")
        .expect("does not parse");
    home.write("script", "s/romos/rooms/");
    screen.send("e").expect("Clean.").expect("Reloaded");
}

#[test]
fn editing_a_bundled_game_keeps_the_work_until_the_copy_changes() {
    let home = Home::new();
    home.write("edit", "sed -i.old -f script \"$1\"");
    home.write("script", "");
    let mut screen = Terminal::run(&home, "EDITOR='sh edit' exec winset token-ring");
    screen.expect("Observation table").send("r").expect("Won.").send("e");
    screen.expect("has not changed").expect("2 proposed");
    home.write("script", "s/T n\\*;/T n+;/");
    screen.send("e").expect("Reloaded").expect("0 proposed").send("u").expect("2 proposed");
    assert!(home.read("token-ring.game").contains("T n+;"));
    assert!(!home.path("token-ring-2.game").exists());
}
