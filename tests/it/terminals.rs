//! Terminals as people meet them over SSH, on the screen and in the REPL.

use crate::support::{Home, Terminal};

fn at_prompt(terminal: &mut Terminal) -> bool {
    terminal.screen().contents().trim_end().ends_with("winset>")
}

/// An interactive shell, which has job control.
fn shell(home: &Home) -> Terminal {
    let mut shell = Terminal::run(home, "PS1='shell> ' ENV= exec sh -i");
    shell.expect("shell>");
    shell
}

#[test]
fn the_screen_loses_no_key_to_esc_a_line_feed_or_latin_1() {
    let home = Home::new();
    let mut screen = Terminal::run(&home, "exec winset take-away");
    screen.expect("Observation table").send(":half\x1b ").expect("1 asked");
    screen.send(":step\n").expect("2 asked").send(b"\xe9 ").expect("3 asked");
    // A second Enter would zoom, and so hide the table.
    screen.send(":step\r\n ").expect("5 asked").expect("Observation table");
    screen.send(b":caf\xe9").expect(":café").send("\x08\x7fx").expect(":cax").send("\x1bq");
    assert_eq!(screen.exit_status(), 0);
}

#[test]
fn the_repl_loses_no_key_either() {
    let home = Home::new();
    let mut repl = Terminal::run(&home, "exec winset repl take-away");
    repl.expect("winset>").send("\x1bteacher me\n").expect("for ever from S ?");
    repl.until("the prompt", at_prompt).send(b"n\xe9\x7fo\r\n").expect("for ever from E ?");
    repl.until("the prompt", at_prompt).send("ark\x1bbm\r").expect("agrees with your 1 answer");
    repl.until("the prompt", at_prompt).send("tea\x12").expect("winset> teacher me");
    repl.send("\x15re\t").expect("retract  ").send("\x15\x1b[200~undo\nquit\x1b[201~");
    assert_eq!(repl.expect("undo↵quit").send("\r").exit_status(), 0);
}

#[test]
fn a_stray_byte_does_not_spoil_the_history() {
    let home = Home::new();
    std::fs::create_dir_all(home.path(".state/winset")).unwrap();
    for (file, line, ready, keys) in [
        ("history", "exec winset repl nim", "winset>", ""),
        ("screen-history", "exec winset nim", "Observation table", ":"),
    ] {
        home.write(&format!(".state/winset/{file}"), b"#V2\nstep 7\nwhy \xff\nstep 9");
        let mut terminal = Terminal::run(&home, line);
        terminal.expect(ready).send(keys).send("\x1b[A").expect("step 9");
        terminal.send("\x1b[A\x1b[A").expect("step 7").send("\x15quit\r").exit_status();
        let kept = std::fs::read(home.path(&format!(".state/winset/{file}"))).unwrap();
        assert!(kept.ends_with(b"step 7\nwhy \xff\nstep 9\nquit\n"));
    }
}

#[test]
fn an_editor_that_stops_hands_over_to_the_shell_and_comes_back() {
    for stop in ["", "kill -TSTP 0", "kill -STOP $$"] {
        let home = Home::new();
        home.write("edit", format!("echo editing; {stop}\nread line"));
        let mut shell = shell(&home);
        shell.send("EDITOR='sh edit' winset nim\r").expect("Observation table").send("e");
        shell.expect("editing").send(if stop.is_empty() { "\x1a" } else { "" }).expect("Stopped");
        shell.send("echo $((6 * 7))\r").expect("42").send("fg\r\r").expect("nim.game (your");
        shell.send(" ").expect("1 asked").send("q").until("the shell", |it| it.is_restored());
    }
}

#[test]
fn sigterm_ends_the_editor_too() {
    let home = Home::new();
    home.write("edit", "echo editing; read line");
    let mut screen = Terminal::run(&home, "EDITOR='sh edit' exec winset nim");
    screen.expect("Observation table").send("e").expect("editing").signal("TERM");
    assert!(screen.exit_status() == 0 && screen.is_restored());
}

#[test]
fn the_repl_is_suspended_and_continued() {
    let home = Home::new();
    let mut shell = shell(&home);
    shell.send("winset repl nim\r").expect("winset>").send("teacher\x1a").expect("Stopped");
    assert!(shell.is_restored());
    shell.send("fg\r").until("the line", |shell| shell.screen().bracketed_paste());
    shell.send(" me\r").expect("You are the teacher");
}

#[test]
fn without_a_shell_to_go_to_ctrl_z_does_not_stop() {
    let home = Home::new();
    let mut screen = Terminal::run(&home, "SSH_TTY=/dev/pts/0 exec winset nim");
    screen.expect("Observation table").send("\x1a").expect("no shell here").send("q");
    assert_eq!(screen.exit_status(), 0);
}

#[test]
fn a_signal_at_the_prompt_restores_the_terminal() {
    let home = Home::new();
    for signal in ["TERM", "HUP", "QUIT", "USR1"] {
        let mut repl = Terminal::run(&home, "ulimit -c 0; exec winset repl nim");
        repl.expect("winset>").send("half").expect("winset> half").signal(signal);
        assert!(repl.exit_status() != 0 && repl.is_restored(), "{signal}");
    }
}

#[test]
fn a_terminal_without_a_size_gets_the_named_or_the_usual_one() {
    let home = Home::new();
    for (named, (columns, rows)) in
        [("", (80, 24)), ("COLUMNS=70 LINES=20", (70, 20)), ("COLUMNS=x LINES=0", (80, 24))]
    {
        let line = format!("stty rows 0 cols 0; {named} exec winset nim");
        let mut screen = Terminal::sized(&home, &line, 100, 30);
        let contents = screen.expect("q quit").screen().contents();
        let widest = contents.lines().map(|line| line.chars().count()).max();
        assert_eq!((widest, contents.lines().count()), (Some(columns), rows));
    }
    let mut repl = Terminal::run(&home, "stty rows 0 cols 0; COLUMNS=50 exec winset repl nim");
    assert!(repl.expect("winset>").screen().contents().lines().all(|line| line.len() <= 50));
}

#[test]
fn an_old_terminal_or_locale_gets_ascii_and_a_pipe_does_not() {
    let home = Home::new();
    for setting in ["LC_ALL=C", "LANG=de_DE.ISO-8859-1", "LC_CTYPE=POSIX", "TERM=vt100"] {
        let mut screen = Terminal::run(&home, &format!("{setting} exec winset token-ring"));
        screen.expect("Observation table").send("r").expect("Won.");
        let mut repl = Terminal::run(&home, &format!("{setting} exec winset repl token-ring"));
        repl.expect("winset>").send("run\rtable\r").expect("not asked");
        let mut help = Terminal::run(&home, &format!("{setting} exec winset why --help"));
        help.exit_status();
        assert!([screen, repl, help].iter().all(|it| it.output.is_ascii()), "{setting}");
        let line = format!("echo table | {setting} winset repl token-ring > out");
        Terminal::run(&home, &line).exit_status();
        assert!(home.read("out").contains('ε'));
    }
}

#[test]
fn a_dumb_terminal_gets_no_escape_codes() {
    let home = Home::new();
    let dumb = |rest: &str| Terminal::run(&home, &format!("TERM=dumb CI=1 exec winset {rest}"));
    let mut repl = dumb("repl take-away");
    repl.expect("winset>").send(b"caf\xe9\rlearner fixpoint\rrun\r").expect("Ctrl-C stops");
    repl.send("\x03").expect("Interrupted.").send("quit\r");
    let mut solve = dumb("solve take-away --learner fixpoint");
    solve.expect("Ctrl-C stops").send("\x03");
    for mut terminal in [repl, solve, dumb("nim"), dumb("--help"), dumb("--no"), dumb("lint nim")] {
        terminal.exit_status();
        assert!(!terminal.output.is_empty() && !terminal.output.contains(&0x1b));
    }
}
