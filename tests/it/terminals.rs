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
    screen
        .expect("Observation table")
        .send(":half\x1bq\x1b !")
        .expect(":half!")
        .send("\x15\r ")
        .expect("1 asked");
    screen.send(":step\n").expect("2 asked").send(b"\xe9 ").expect("3 asked");
    // A second Enter would zoom, and so hide the table.
    screen.send(":step\r\n ").expect("5 asked").expect("Observation table");
    screen.send(b":caf\xe9").expect(":café").send("\x08\x7fx").expect(":cax").send("\x15\rq");
    assert_eq!(screen.exit_status(), 0);
}

#[test]
fn the_repl_loses_no_key_either() {
    let home = Home::new();
    let mut repl = Terminal::run(&home, "exec winset repl take-away");
    repl.expect("winset>").send("\x1bteacher me\n").expect("for ever from S ?");
    repl.until("the prompt", at_prompt).send(b"n\xe9\x7fo\r\n").expect("for ever from E ?");
    repl.until("the prompt", at_prompt).send("ark\x1bbm\r").expect("agrees with your 1 answer");
    repl.until("the prompt", at_prompt).send("half\x03hel\x1b[?1;2c\x1b[15;6~\x1bOPp stop\r");
    repl.expect("End the play").send("\x1b\x1b[200~undo\x07\nquit\x1b[201~").expect("undo \nquit");
    assert!(repl.count("\x07") == 0 && repl.send("\r").exit_status() == 0);
}

/// The row that the cursor is in.
fn typed(terminal: &Terminal) -> String {
    let (row, _) = terminal.screen().cursor_position();
    terminal.screen().rows(0, 80).nth(row.into()).unwrap().trim_end().to_owned()
}

#[test]
fn the_repl_and_the_screen_have_the_same_editing_keys() {
    let cases = [
        ("one two three\x1bb\x1bb\x1bdX", "one X three"),
        ("one two\x01\x1bfX\x05\x1b\x7fY", "oneX Y"),
        ("a b c d e\x1b[1;5D\x1bOd\x1b\x1b[D\x1b[1;3DX\x1bOcY\x1b[3^", "a XbY d e"),
        ("ab\x1b[7~X\x1b[8$Y\x1b[1~Z\x1b[4~!", "ZXabY!"),
        ("a\x1bx\x1b[2j\x1b[[A\x1b[G\x1b[23^\x1bOq\x1b[97;5ub", "ab"),
        ("one two three\x17\x17X \x19", "one X two three"),
        ("one two\x1bb\x15\x05 \x19!", "two one !"),
        ("one\x15two\x15\x19\x1by!", "one!"),
        ("ab\x14 cd\x17\x1f!", "ba cd!"),
        ("ste\x1b[A!", "step 2!"),
        ("ste\x1b[A\x1b[A\x1b[A!", "step 1!"),
        ("ste\x1b[A\x1b[B!", "ste!"),
        ("\x1b[A\x1b[A\x1b[A!", "log 9!"),
        ("\x12ep\x12\x05!", "step 1!"),
        ("kept\x12log\x07!", "kept!"),
        ("re\t\t\t\x1b[Z!", "retract!"),
        ("set dead\tl\t!", "set dead-ends lose !"),
    ];
    for (file, line, prompt, opening) in [
        ("history", "exec winset repl nim", "winset> ", ""),
        ("screen-history", "exec winset nim", ":", ":"),
    ] {
        let home = Home::new();
        std::fs::create_dir_all(home.path(".state/winset")).unwrap();
        home.write(&format!(".state/winset/{file}"), "step 1\nlog 9\nstep 2\nstatus\n");
        let mut terminal = Terminal::run(&home, line);
        terminal.until("raw mode", |terminal| terminal.screen().bracketed_paste());
        for (keys, expected) in cases {
            let expected = format!("{prompt}{expected}");
            terminal.send(opening).send(keys).until(&expected, |it| typed(it) == expected);
            terminal.send("\x03").until("its end", |it| match opening {
                "" => typed(it) == "winset>",
                _ => typed(it) != expected,
            });
        }
    }
}

#[test]
fn puttys_ctrl_left_goes_back_a_word() {
    let home = Home::new();
    let mut screen = Terminal::run(&home, "TERM=putty-256color exec winset nim");
    screen.expect("Observation table").send(":one two\x1bODX\x1b[DY").expect(":one YXtwo");
}

#[test]
fn the_repl_hints_and_wraps() {
    let home = Home::new();
    let mut repl = Terminal::run(&home, "exec winset repl nim");
    repl.expect("winset>").send("teacher ").expect("winset> teacher me|auto");
    repl.send("\x1b[C").send("x".repeat(100)).send("\x01!");
    repl.expect(&format!("winset> !teacher {}", "x".repeat(100)));
}

#[test]
fn the_repl_edits_as_vi_where_that_is_asked_for() {
    let home = Home::new();
    home.write(".inputrc", "set editing-mode vi\n");
    for (setting, expected) in [
        ("HOME=$PWD", "winset> Xbc"),
        ("INPUTRC=.inputrc", "winset> Xbc"),
        ("WINSET_EDITING_MODE=vi", "winset> Xbc"),
        ("HOME=$PWD WINSET_EDITING_MODE=emacs", "winset> abcd0xiX"),
    ] {
        let mut repl = Terminal::run(&home, &format!("{setting} exec winset repl nim"));
        repl.expect("winset>").send("abcd\x1bx0xiX").expect(expected);
    }
}

#[test]
fn lines_typed_far_ahead_all_run() {
    let home = Home::new();
    let mut repl = Terminal::run(&home, "exec winset repl nim");
    repl.expect("winset>").send("# a comment\r".repeat(100) + "step 3\rstep 4\rstatus\r");
    repl.expect("7 membership");
}

#[test]
fn a_hang_up_ends_the_repl_even_without_its_signal() {
    let home = Home::new();
    let mut repl = Terminal::run(&home, "trap '' HUP; setsid -w winset repl nim");
    repl.expect("winset>").send("teacher me\rno\rhalf").expect("winset> half").hang_up();
    repl.exit_status();
    assert!(home.run(&["repl", "nim"]).err.contains("Unsaved work"));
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
