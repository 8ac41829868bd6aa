//! People as teacher and learner, and the pitfalls of both.

use std::sync::Arc;

use super::plain;
use crate::learning::{Method, Strategy};
use crate::session::{Fact, Session, Teller};
use crate::testing::{budget, options, parse, workbench};
use crate::words::learn::solve;
use crate::workbench::commands::complete;
use crate::workbench::{User, Workbench};

fn on(text: &str) -> Workbench {
    Workbench::new(Session::new(Arc::new(parse(text))), options())
}

/// The words that the person was asked, in order.
fn asked(workbench: &Workbench) -> Vec<String> {
    let personal = workbench
        .session()
        .facts()
        .iter()
        .filter_map(|fact| if let Fact::Answer(answer) = fact { Some(answer) } else { None });
    personal
        .filter(|answer| answer.by == Teller::Person)
        .map(|answer| workbench.state().file.notation.spell_position(&answer.position))
        .collect()
}

#[test]
fn every_pairing_reaches_a_win() {
    for game in ["take-away", "token-ring", "even-as", "nim"] {
        for roles in [
            "teacher me",
            "learner me",
            "teacher me\nlearner me",
            "learner tree\nteacher me",
            "learner rpni\nteacher me",
            "run",
        ] {
            let mut workbench = workbench(game);
            workbench.ok(roles);
            workbench.follow_hints();
            assert_eq!(workbench.counts().0, "won", "{game} {roles}");
        }
    }
}

#[test]
fn stepping_asks_what_batch_solving_asks() {
    for method in Method::ALL {
        let mut workbench = workbench("control-unit");
        workbench.ok(&format!("learner {}", method.name()));
        let steps = (1..)
            .find(|_| !workbench.ok("step").is_empty() && workbench.state().standing.is_final())
            .unwrap();
        let batch = solve(
            &workbench.state().file.word_game(),
            Strategy { method: Some(method), ..Strategy::default() },
            &budget(),
        )
        .progress;
        assert_eq!(
            workbench.counts(),
            ("won", batch.membership_queries, batch.equivalence_queries)
        );
        assert_eq!(steps, batch.membership_queries + batch.equivalence_queries);
    }
}

#[test]
fn roles_change_hands_at_any_moment() {
    let mut workbench = workbench("take-away");
    workbench.ok("teacher me\nno\nyes\nteacher auto\nstep 20\nlearner me\nfill\nlearner auto\nteacher me\nlearner me\nteacher auto");
    workbench.follow_hints();
    assert_eq!(workbench.counts().0, "won");
    assert!(
        plain(&workbench.situation()).contains("L* asks 119 membership and 3 equivalence queries")
    );
}

#[test]
fn a_counterexample_that_is_none_is_refused_with_the_reason() {
    let mut workbench = workbench("take-away");
    workbench.ok("teacher me\nno\nyes\nno\nyes");
    assert!(workbench.refused("counter E 0 0").contains("accepts E 0 0, which is right"));
    let contradiction = workbench.refused("counter E 1");
    assert!(
        ["you said no", "would mean yes", "`retract E 1`"]
            .iter()
            .all(|part| contradiction.contains(part)),
        "{contradiction}"
    );
    assert!(workbench.refused("yes").contains("`accept` or `counter WORD`"));
    assert!(workbench.ok("counter E 0 0 --force").contains("You refute it with - E 0 0"));
}

#[test]
fn a_wrong_answer_is_explained_and_its_retraction_gives_the_clean_result() {
    let (mut clean, mut workbench) = (workbench("take-away"), workbench("take-away"));
    clean.ok("run");
    workbench.ok("teacher me\nno\nyes\nyes\nyes");
    assert!(workbench.ok("mark").contains("E 1: you said yes"));
    assert!(workbench.ok("teacher auto\nrun").contains("Contradiction at E 1"));
    assert_eq!(workbench.counts().0, "open");
    workbench.ok("teacher me\nretract E 1");
    workbench.follow_hints();
    assert_eq!(workbench.state().standing, clean.state().standing);
    let mut words = asked(&workbench);
    words.sort();
    assert_eq!(
        words.windows(2).filter(|pair| pair[0] == pair[1]).map(|pair| &pair[0]).collect::<Vec<_>>(),
        ["E 1"]
    );
}

#[test]
fn a_set_that_a_person_accepts_is_checked() {
    let mut workbench = workbench("take-away");
    workbench.ok("teacher me\nno\nyes\nno\nyes\naccept");
    assert_eq!(workbench.counts().0, "accepted");
    assert!(plain(&workbench.situation()).contains("E 1 1 1 1 is initial, yet left out"));
    workbench.ok("teacher auto\nrun");
    assert_eq!(workbench.counts().0, "won");
}

#[test]
fn a_wrong_no_does_not_lose_the_game() {
    let mut workbench = workbench("take-away");
    workbench.ok("teacher me\nno\nno");
    assert_eq!(workbench.counts().0, "open");
}

#[test]
fn rules_answer_for_whole_expressions_and_can_be_retracted() {
    let mut workbench = workbench("token-ring");
    workbench.ok("teacher me\nno Bad\nyes .*");
    assert!(
        workbench
            .follow_hints()
            .iter()
            .all(|command| command.starts_with("counter") || command == "accept")
    );
    assert_eq!((workbench.counts().0, asked(&workbench).len()), ("won", 0));
    workbench.ok("retract rule 2");
    assert!(plain(&workbench.situation()).starts_with("Is T safe"));
}

#[test]
fn the_filter_can_be_turned_off() {
    let mut workbench = workbench("take-away");
    workbench.ok("set filter off\nteacher me");
    assert!(plain(&workbench.situation()).contains("from ε ?"));
}

#[test]
fn a_correct_set_is_accepted_in_one_check() {
    let mut workbench = workbench("token-ring");
    workbench.ok("learner me\npropose n* T n*");
    assert_eq!(workbench.counts(), ("won", 0, 1));
}

#[test]
fn a_learner_is_told_what_is_wrong_with_a_table_or_a_proposal() {
    let mut workbench = workbench("token-ring");
    assert!(workbench.refused("ask T").contains("`learner me`"));
    workbench.ok("learner me");
    assert!(workbench.refused("propose").contains("`fill`"));
    workbench.ok("fill");
    assert!(workbench.refused("propose").contains("not closed: no row behaves like T"));
    workbench.ok("row T T\nfill");
    assert!(
        workbench.ok("table").contains("the rows ε and T T look alike, but T tells them apart")
    );
    assert!(
        workbench
            .ok("propose Initial")
            .contains("+ n T: left out, yet Player 1 moves there from T n (universal)")
    );
    assert!(
        workbench.ok("propose Hypothesis | post(Hypothesis)\ndiff").contains("gained       n T")
    );
}

#[test]
fn looking_changes_nothing() {
    let mut workbench = workbench("take-away");
    workbench.ok("round\nround\nteacher me");
    let before = (workbench.picture(), workbench.session().revision());
    for _ in 0..3 {
        workbench.ok("hypothesis\nexport hypothesis --to dot\nexport winning\nexport strategy --to svg\nexport table --to csv\nwhy S 1 1\nmoves S 1\nwords Hypothesis\nmore\nlint\nhint\nstatus\ndiff\nplay\n1\nhint\nundo\nstop");
    }
    assert_eq!((workbench.picture(), workbench.session().revision()), before);
}

#[test]
fn the_empty_word_is_a_visible_witness_and_a_counterexample() {
    let mut lost = on("Initial = ε; Bad = ε; Transition = a;");
    assert!(lost.ok("run").contains("from the initial word ε"));
    let mut workbench = on("Initial = ε; Bad = a; Transition = a;");
    workbench.ok("learner sat\nteacher me\ncounter \"\"\ncounter a\naccept");
    assert!(workbench.ok("counterexamples").contains("+ ε") && workbench.counts().0 == "won");
}

#[test]
fn a_person_can_teach_that_a_game_is_lost() {
    let mut workbench = on("Initial = a a; Transition = a/b .; Bad = b .;");
    workbench.ok("teacher me");
    workbench.follow_hints();
    assert_eq!(workbench.counts().0, "lost");
}

#[test]
fn the_machine_plays_to_win_from_either_side() {
    let mut workbench = workbench("nim");
    assert!(
        workbench
            .ok("play S a=1000000000000 b=1000000000001 c=7")
            .contains("The machine moves to E a=1000000000000 b=1000000000001 c=1")
    );
    assert!(workbench.refused("move S a=0 b=0 c=0 bits=40").contains("is no move"));
    let mut lost = crate::testing::workbench("cinderella-7");
    lost.ok("play");
    assert!(lost.follow_hints().len() < 10 && plain(&lost.prompt()).contains("The machine wins"));
}

#[test]
fn commands_symbols_and_paths_are_completed() {
    let file = crate::testing::bundled("evasion");
    assert_eq!(
        complete(&file, User::Person, "cou"),
        (0, vec!["counter".to_owned(), "counterexamples".to_owned()])
    );
    assert_eq!(complete(&file, User::Person, "why S wi"), (6, vec!["width=".to_owned()]));
    assert_eq!(complete(&file, User::Person, "words post(O"), (11, vec!["Out".to_owned()]));
    assert_eq!(
        complete(&file, User::Person, "open games/ni"),
        (5, vec!["games/nim-goal.game".to_owned(), "games/nim.game".to_owned()])
    );
}
