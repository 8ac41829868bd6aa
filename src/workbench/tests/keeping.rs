//! Saving, recovering, reloading and scripts.

use std::fs;
use std::path::Path;

use super::plain;
use crate::testing::{bundled, options, workbench};
use crate::workbench::storage::{SCRIPTED_KEPT, StateFolder};
use crate::workbench::{Options, User, Workbench};

fn keeping_in(folder: &Path, game: &str) -> Workbench {
    keeping_for(User::Person, folder, game)
}

fn keeping_for(user: User, folder: &Path, game: &str) -> Workbench {
    let options = Options { state_folder: Some(StateFolder(folder.into())), user, ..options() };
    Workbench::open(game.as_ref(), None, options).unwrap()
}

/// Runs lines and leaves without saving.
fn leave_behind(mut workbench: Workbench, lines: &str) {
    workbench.ok(lines);
    let folder = workbench.options.state_folder.clone().unwrap();
    drop(workbench);
    // A process that another test is starting may share the lock for a moment.
    while folder.unsaved().len() < fs::read_dir(folder.0.join("unsaved")).unwrap().count() {
        std::thread::yield_now();
    }
}

#[test]
fn a_failed_save_leaves_the_old_file_and_the_session_whole() {
    let folder = tempfile::tempdir().unwrap();
    let (mut workbench, notes) = (workbench("take-away"), folder.path().join("notes.txt"));
    fs::write(&notes, "precious").unwrap();
    workbench.ok("teacher me\nyes");
    assert!(
        workbench
            .refused(&format!("save {}/missing/a.ron", folder.path().display()))
            .contains("no such folder")
    );
    assert!(workbench.refused(&format!("save {}", notes.display())).contains("is no session"));
    assert!(
        !Path::new("/dev/full").exists()
            || workbench.refused("save /dev/full").contains("No space")
    );
    assert_eq!(
        (fs::read_to_string(&notes).unwrap().as_str(), workbench.is_saved()),
        ("precious", false)
    );
}

#[test]
fn unsaved_work_is_offered_once_its_owner_is_gone_and_until_it_is_saved() {
    let folder = tempfile::tempdir().unwrap();
    let mut first = keeping_in(folder.path(), "take-away");
    first.ok("teacher me\nyes\nyes\nundo\nno");
    let (picture, mut second) = (first.picture(), keeping_in(folder.path(), "nim"));
    assert!(second.refused("recover").contains("no unsaved work"));
    drop(first);
    // A process that another test is starting may share the lock for a moment.
    while second.notices(true).is_empty() {
        std::thread::yield_now();
    }
    assert!(plain(&second.notices(true)).contains("Unsaved work on take-away"));
    second.ok("recover");
    assert_eq!(second.picture(), picture);
    second.ok(&format!("save {}/kept.ron", folder.path().display()));
    assert_eq!(fs::read_dir(folder.path().join("unsaved")).unwrap().count(), 0);
    assert_eq!(StateFolder(folder.path().into()).recent_sessions().len(), 1);
}

#[test]
fn an_edited_game_is_noticed_and_a_reload_keeps_the_answers_that_hold() {
    let folder = tempfile::tempdir().unwrap();
    let [game, session] =
        ["g.game", "s.ron"].map(|name| folder.path().join(name).display().to_string());
    let text = bundled("take-away").source.text;
    fs::write(&game, &text).unwrap();
    let mut original = workbench(&game);
    original.ok(&format!("teacher me\nno\nyes\nno\nyes\nteacher auto\nrun\nsave {session}"));
    assert!(original.refused(&format!("export winning {game}")).contains("the game's own file"));

    fs::write(&game, text.replace("Bad        = S 0*;", "Bad = S 0* |;")).unwrap();
    assert!(original.refused("reload").contains("g.game:"));
    fs::write(&game, text.replace("Bad        = S 0*;", "Bad = E 0+;")).unwrap();
    let mut resumed = workbench(&session);
    assert!(
        plain(&resumed.notices(false)).contains("has changed")
            && resumed.ok("status").contains("about the old version")
    );
    let reply = resumed.ok("reload");
    assert!(
        reply.contains("Bad          lost S")
            && reply.contains("Kept 3 answers")
            && reply.contains("Dropped 1 answer that would be wrong now: E 0"),
        "{reply}"
    );
    assert_eq!(resumed.counts(), ("open", 3, 0));
    resumed.ok("undo");
    assert_eq!(resumed.picture(), original.picture());
}

#[test]
fn scripts_stop_at_a_refusal_and_cannot_loop() {
    let folder = tempfile::tempdir().unwrap();
    let (mut workbench, script) = (workbench("take-away"), folder.path().join("s.txt"));
    let source = format!("source {}", script.display());
    fs::write(&script, "step\nstpe\n").unwrap();
    assert!(workbench.refused(&source).contains("s.txt:2: `stpe` is no command"));
    fs::write(&script, &source).unwrap();
    assert!(workbench.refused(&source).contains("8 levels deep"));
    fs::write(&script, "\u{feff}step 2\r\n# comment\r\nyes\r\nstep\r\n").unwrap();
    assert!(
        plain(&workbench.execute(&source).unwrap_err().lines)
            .contains("s.txt:3: the machine is the teacher")
    );
    assert_eq!(workbench.counts(), ("open", 2, 0));
}

#[test]
fn an_export_replaces_neither_a_session_nor_a_game() {
    let folder = tempfile::tempdir().unwrap();
    let [session, game] =
        ["a.ron", "b.txt"].map(|name| folder.path().join(name).display().to_string());
    let mut workbench = workbench("token-ring");
    workbench.ok(&format!("run\nsave {session}\nexport game {game}\nexport game {game}"));
    assert!(workbench.refused(&format!("export winning {session}")).contains("is a session"));
    assert!(workbench.refused(&format!("export winning {game}")).contains("is a game"));
    assert!(workbench.ok(&format!("open {game}\nsave {session}")).contains("in place of"));
}

#[test]
fn a_save_does_not_replace_what_another_workbench_saved() {
    let folder = tempfile::tempdir().unwrap();
    let [session, link, other] =
        ["s.ron", "link.ron", "s-2.ron"].map(|name| folder.path().join(name).display().to_string());
    let mut stranger = workbench("nim");
    // A file's time is taken from a clock that may be a tick behind.
    std::thread::sleep(std::time::Duration::from_millis(30));
    workbench("take-away").ok(&format!("teacher me\nsave {session}"));
    std::os::unix::fs::symlink(&session, &link).unwrap();
    let [mut first, mut second] = [workbench(&session), workbench(&session)];
    first.ok("yes\nsave\nno\nsave");
    let saved = fs::read(&session).unwrap();

    second.ok("no");
    assert!(second.refused("save").contains(&format!("`save {other}` keeps both")));
    assert!(second.refused(&format!("save {link}")).contains("has changed"));
    second.ok(&format!("save {other}"));
    assert!(second.refused(&format!("save {session}")).contains("has changed"));
    assert!(stranger.refused(&format!("save {session}")).contains("has changed"));
    assert_eq!(fs::read(&session).unwrap(), saved);
}

#[test]
fn a_session_that_went_to_a_device_is_still_unsaved() {
    let mut workbench = workbench("take-away");
    assert!(workbench.ok("teacher me\nyes\nsave /dev/null").contains("counts as unsaved"));
    assert!(!workbench.is_saved());
}

#[test]
fn scripts_push_out_only_their_own_repeats() {
    let folder = tempfile::tempdir().unwrap();
    let script = |game: &str| keeping_for(User::Script, folder.path(), game);
    leave_behind(keeping_in(folder.path(), "take-away"), "teacher me\nyes\nno");
    // What a script recovers of a person's work stays the person's.
    leave_behind(script("take-away"), "recover");
    leave_behind(script("even-as"), "teacher me\nyes");
    leave_behind(script("take-away"), "learner me\nask S");
    for _ in 0..SCRIPTED_KEPT + 5 {
        leave_behind(script("take-away"), "teacher me\nyes");
    }
    let left = StateFolder(folder.path().into()).unsaved();
    assert_eq!(left.len(), SCRIPTED_KEPT + 2);
    assert!(left[0].summary().ends_with("as teacher"));
    assert!(left.iter().any(|unsaved| unsaved.title == "even-as"));
    assert!(
        left.iter()
            .any(|unsaved| fs::read_to_string(&unsaved.path).unwrap().contains("learner: Person"))
    );
}

#[test]
fn discard_spares_other_games_even_of_the_same_title() {
    let folder = tempfile::tempdir().unwrap();
    let namesake = folder.path().join("nim.game").display().to_string();
    fs::write(&namesake, bundled("take-away").source.text).unwrap();
    leave_behind(keeping_in(folder.path(), "nim"), "teacher me\nyes");
    for game in ["take-away", &namesake] {
        let mut other = keeping_in(folder.path(), game);
        assert!(other.notices(false).is_empty());
        assert!(other.refused("discard").contains("`discard nim`"));
    }
    assert!(keeping_in(folder.path(), "nim").ok("discard").contains("Deleted"));
    leave_behind(keeping_in(folder.path(), &namesake), "teacher me\nyes");
    assert!(keeping_in(folder.path(), "box").ok("discard nim").contains("nim.game"));
    assert!(StateFolder(folder.path().into()).unsaved().is_empty());
}

#[test]
fn compare_takes_any_limit_that_was_set() {
    let mut workbench = workbench("even-as");
    workbench.options.comparison_time = std::time::Duration::ZERO;
    assert!(!workbench.ok("compare").contains("won"));
    assert!(workbench.ok("set timeout 60\ncompare").contains("won"));
}
