//! Words that grow, through the workbench: guesses, implications and endless moves.

use std::sync::Arc;

use crate::file::Source;
use crate::session::{Fact, Session};
use crate::testing::{budget, options, parse, workbench};
use crate::workbench::Workbench;

/// The counter may be raised twelve times before it is bad, which no first window shows.
const FAR: &str = "padding _; Initial = a; Transition = [a b] c* _/c; Bad = b c{12};";
const ENDLESS: &str = "padding _; Initial = s; P0 = s; P1 = e a*;
    Transition = s/e (_/a)* | e/x a*; Bad = x a{0,5};";
/// Player 0 picks how long it takes to lose, so nothing can be proved.
const UNBOUNDED: &str =
    "padding _; Initial = s; P0 = s; P1 = e a*; Transition = s/e (_/a)* | e a* a/_; Bad = e;";

fn on(text: &str) -> Workbench {
    Workbench::new(Session::new(Arc::new(parse(text))), options())
}

fn reopened(workbench: &Workbench) -> Workbench {
    let saved = Source::given("saved", &workbench.session().to_ron());
    Workbench::new(Session::from_ron(&saved, &budget()).unwrap(), options())
}

#[test]
fn every_pairing_reaches_the_verdict_and_is_saved_whole() {
    let lost = FAR.replace("= a;", "= b; let other = a;");
    for (text, verdict) in [(FAR, "won"), (ENDLESS, "won"), (&lost, "lost")] {
        for roles in
            ["run", "learner rpni\nrun", "teacher me", "learner me", "learner sat\nteacher me"]
        {
            let mut workbench = on(text);
            workbench.ok(roles);
            workbench.follow_hints();
            assert_eq!(workbench.counts().0, verdict, "{roles} on {text}");
            assert_eq!(reopened(&workbench).picture(), workbench.picture());
        }
    }
}

#[test]
fn a_guess_is_shown_as_one_and_taken_back() {
    let mut workbench = on(FAR);
    assert!(workbench.ok("learner me\nask b c^5").contains("yes (a guess)"));
    assert!(workbench.ok("ask b c^11").ends_with("no.\n"));
    assert!(workbench.ok("fill\ntable").contains("y and n are guesses"));
    assert!(workbench.ok("propose a c* | b c{0,8}").contains("takes back its guesses"));
    assert!(workbench.session().facts().iter().any(|fact| matches!(fact, Fact::Horizon(_))));
    assert_eq!(reopened(&workbench).picture(), workbench.picture());
    assert!(workbench.ok("ask b c^7").contains("no"));
    assert!(workbench.ok("undo\nundo\nask b c^5").contains("is a guess: yes"));
}

#[test]
fn why_proves_what_it_can_and_else_says_that_it_guesses() {
    assert!(on(FAR).ok("why a c c").contains("Player 0 wins"));
    assert!(on(FAR).ok("why b").contains("Player 1 wins in at most 12 moves"));
    assert!(on(FAR).ok("why a -> a c").contains("is a move"));
    assert!(on(FAR).ok("why a c -> a").contains("c/_"));
    assert!(on(UNBOUNDED).ok("why s").contains("That is a guess"));
}

#[test]
fn endless_moves_come_in_pages() {
    let mut workbench = on(ENDLESS);
    assert!(workbench.ok("moves s").starts_with("Countless moves from s (1 to 20)"));
    assert!(workbench.ok("more").contains(&format!("e{}", " a".repeat(20))));
    assert!(workbench.ok("moves e a a --back").starts_with("1 move to"));
    assert!(workbench.ok("play --as 1").contains("The machine moves to e a a a a a a."));
}

#[test]
fn a_person_refutes_by_a_move() {
    let mut workbench = workbench("endless-line");
    workbench.ok("learner rpni\nteacher me\ncounter S");
    for (line, cause) in
        [("counter E 1 -> S", "leaves out E 1"), ("counter S -> S 1", "no move from S to S 1")]
    {
        assert!(workbench.refused(line).contains(cause), "{line}");
    }
    assert!(workbench.ok("counter S ->").contains("no move that stays inside"));
    assert_eq!(workbench.state().answers.knowledge.len(), 1);
    assert!(workbench.follow_hints().iter().any(|command| command.contains(" -> S")));
    assert_eq!(workbench.counts().0, "won");
    workbench.ok("restart\nlearner lstar\nset routine auto");
    assert!(workbench.refused("counter S ->").contains("the one word that is wrong"));
}
