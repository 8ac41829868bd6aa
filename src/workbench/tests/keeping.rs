//! Saving, recovering, reloading and scripts.

use std::fs;
use std::path::Path;

use super::plain;
use crate::testing::{bundled, options, workbench};
use crate::workbench::{Options, StateFolder, Workbench};

fn keeping_in(folder: &Path, game: &str) -> Workbench {
    Workbench::open(
        game.as_ref(),
        None,
        Options { state_folder: Some(StateFolder(folder.into())), ..options() },
    )
    .unwrap()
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
