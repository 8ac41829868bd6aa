//! Solving, helping the teacher, notes, replays and broadcasts.

use std::fs;

use super::plain;
use crate::session::Pending;
use crate::testing::{options, workbench};
use crate::workbench::Workbench;
use crate::workbench::classroom::Presence;

#[test]
fn solve_is_a_step_that_is_saved_exported_and_undone() {
    let folder = tempfile::tempdir().unwrap();
    let [session, lost] =
        ["s.ron", "l.game"].map(|name| folder.path().join(name).display().to_string());
    fs::write(&lost, "Initial = a+; Bad = b b; Transition = a/b+;").unwrap();
    for (game, verdict) in [("take-away", "won"), (&lost, "lost")] {
        let mut solving = workbench(game);
        solving.ok("teacher me");
        let before = solving.picture();
        assert!(solving.ok("solve").contains("portfolio"));
        assert_eq!(solving.counts().0, verdict);
        solving.ok(&format!("save {session}"));
        assert_eq!(workbench(&session).picture(), solving.picture());
        if verdict == "won" {
            let drawn = solving.ok("export hypothesis --to dot");
            assert_eq!(
                solving.ok("export winning --to dot"),
                drawn.replace("Hypothesis", "Winning")
            );
            solving.ok("play\nstop");
        }
        solving.ok("undo");
        assert_eq!(solving.picture(), before);
    }
}

#[test]
fn a_stopped_solve_leaves_the_session_as_it_was() {
    let mut workbench = workbench("take-away");
    workbench.ok("round");
    workbench.options.monitor.interrupt();
    assert!(workbench.ok("solve").contains("Interrupted"));
    assert_eq!((workbench.counts().0, workbench.counts().2), ("open", 1));
}

#[test]
fn hints_name_the_condition_then_the_length_then_the_word() {
    let mut workbench = workbench("take-away");
    workbench.ok("set routine auto\nteacher me");
    let before = workbench.picture();
    let hints = [(); 3].map(|()| workbench.execute("hint").unwrap());
    let word = hints[2].suggestion.as_ref().unwrap().strip_prefix("counter ").unwrap();
    let [condition, length] = [0, 1].map(|degree| plain(&hints[degree].lines));
    let symbols = format!("{} symbols", word.split(' ').count());
    assert!(condition.contains("condition") && !condition.contains(&symbols), "{condition}");
    assert!(length.contains(&symbols) && !length.contains(word), "{length}");
    assert!(workbench.ok(&format!("try {word}")).contains(&format!("`counter {word}`")));
    assert!(workbench.ok("try S").contains("no counterexample"));
    assert_eq!(workbench.picture(), before);
    assert!(workbench.ok(&format!("counter {word}\nhint")).contains("condition"));
}

#[test]
fn the_work_ahead_is_what_teaching_then_takes() {
    for game in ["token-ring", "take-away"] {
        let mut workbench = workbench(game);
        let offer = workbench.ok("teacher me");
        let commands = workbench.follow_hints();
        let words = commands.iter().filter(|command| ["yes", "no"].contains(&&***command)).count();
        let expected = format!("{words} questions, and {} hypotheses", commands.len() - words);
        assert!(offer.contains(&expected), "{expected}: {offer}");
    }
    let mut workbench = workbench("nim");
    assert!(workbench.ok("teacher me").contains("`set routine auto`"));
    workbench.ok("set routine auto");
    assert_eq!(workbench.state().question(), Some(&Pending::Equivalence));
    assert!(workbench.follow_hints().iter().all(|command| !["yes", "no"].contains(&&**command)));
    assert_eq!(workbench.counts().0, "won");
}

#[test]
fn a_replay_shows_each_moment_as_it_was_with_its_note() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("s.ron");
    let mut author = workbench("take-away");
    // A note keeps what can be redone, so a run can be annotated afterwards.
    author.ok("step\nrun\nundo\nnote first \u{1b}[2J");
    let noted = author.picture();
    author.ok(&format!("redo\nsave {}", path.display()));

    let mut replay = Workbench::replay(&path, options()).unwrap();
    let told = replay.ok("step");
    assert!(told.contains("Note: first") && !told.contains('\u{1b}'), "{told}");
    assert_eq!(replay.picture(), noted);
    replay.ok("step 3");
    assert_eq!(replay.counts().1 + replay.counts().2, 4);
    replay.ok("run");
    assert_eq!(replay.picture(), author.picture());
    replay.ok("restart\nstep 2\nundo");
    assert_eq!(replay.picture(), noted);
    for line in ["teacher me", "note mine", "save", "solve", "open nim", "discard"] {
        assert!(replay.refused(line).contains("not changed"));
    }
}

#[test]
fn a_viewer_sees_what_the_presenter_sees_and_waits_out_a_torn_file() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("live.ron");
    let mut presenter = workbench("take-away");
    presenter.broadcast_to(&path).unwrap();
    let mut viewer = Workbench::watch(&path, options()).unwrap().unwrap();
    for lines in
        ["step", "teacher me\nno", "undo\nyes", "note a", "restart", "open nim\nround", "solve"]
    {
        presenter.ok(lines);
        viewer.look_for_news().unwrap();
        assert_eq!(viewer.picture(), presenter.picture(), "{lines}");
    }
    assert!(viewer.look_for_news().is_none());

    let whole = fs::read(&path).unwrap();
    fs::write(&path, &whole[..whole.len() / 2]).unwrap();
    let complaint = (0..10).find_map(|_| viewer.look_for_news()).unwrap();
    assert!(plain(&complaint.lines).contains("half written"));
    assert_eq!(viewer.picture(), presenter.picture());
    fs::write(&path, &whole).unwrap();
    viewer.look_for_news();
    assert_eq!(viewer.presence(), Some(Presence::Live));
}
