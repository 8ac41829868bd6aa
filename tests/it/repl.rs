use crate::support::{Home, Terminal, as_people_save_it};

#[test]
fn a_person_completes_interrupts_leaves_and_comes_back() {
    let home = Home::new();
    let mut repl = Terminal::run(&home, "exec winset repl take-away");
    repl.expect("winset>")
        .send("teac\t me\r")
        .expect("for ever from S ?")
        .send("no\rye\r")
        .expect("for ever from E 1 ?");
    repl.send("teacher auto\rlearner fixpoint\rrun\r")
        .expect("Ctrl-C stops")
        .send("\x03")
        .expect("Interrupted.");
    // Ctrl-C drops what was typed ahead, so each line waits for its prompt.
    let prompts = |repl: &mut Terminal| repl.screen().contents().trim_end().ends_with("winset>");
    repl.until("the prompt", prompts).send("half a line").expect("half a line").send("\x03");
    repl.until("the prompt", prompts).send("mark\r").expect("agrees with your 2 answers");
    repl.until("the prompt", prompts).send("\x04").expect("Your unsaved work on take-away is kept");
    assert!(repl.exit_status() == 0 && repl.is_restored());
    Terminal::run(&home, "exec winset repl take-away")
        .expect("Unsaved work on take-away")
        .expect("winset>")
        .send("\x1b[A")
        .expect("winset> mark");
}

#[test]
fn ctrl_c_makes_solve_say_how_far_it_got() {
    let home = Home::new();
    let mut solve = Terminal::run(&home, "exec winset solve take-away --learner fixpoint");
    solve
        .expect("safe to length")
        .send("\x03")
        .expect("unknown: interrupted")
        .expect("no initial word up to length");
    assert_eq!(solve.exit_status(), 3);
}

#[test]
fn the_same_script_gives_the_same_transcript_within_80_columns() {
    let script = "round\nround\ntable\nhypothesis\ncounterexamples\ndiff\nlearner tree\nrun\ntable\nlog all\nhelp\nplay\n2\n";
    let runs: Vec<_> = (0..10).map(|_| Home::new().pipe(&["repl", "nim"], script)).collect();
    assert!(runs[0].status == 0 && runs.iter().all(|run| *run == runs[0]), "{}", runs[0].err);
    assert_eq!(runs[0].out.lines().find(|line| line.chars().count() > 80), None);
}

#[test]
fn scripts_are_read_as_people_save_them() {
    let (home, script) = (Home::new(), "# café\nstep 3\nstatus\n");
    let blanks = [script.replace(' ', "\u{a0}"), script.trim_end().to_owned()];
    let windows_1252 = script.chars().map(|character| character as u8).collect();
    let clean = home.pipe(&["repl", "nim"], script);
    for bytes in as_people_save_it(script, blanks).into_iter().chain([windows_1252]) {
        assert_eq!(home.pipe(&["repl", "nim"], bytes), clean);
    }
    assert_eq!((clean.status, home.pipe(&["repl", "nim"], "yes\nstep\n").status), (0, 2));
}
