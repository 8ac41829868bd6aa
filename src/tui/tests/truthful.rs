//! The panes agree with each other, and with the game.

use super::Bench;
use crate::budget::Budget;
use crate::session::{Session, Until, all_commands};
use crate::testing::{options, parse, workbench};
use crate::tui::engine::Update;
use crate::tui::snapshot::Snapshot;
use crate::workbench::Workbench;

#[test]
fn the_portfolios_verdict_is_not_taken_for_the_learners() {
    for game in ["take-away", "water-tank"] {
        let mut bench = Bench::on(game);
        let screen = bench.keys(" !").screen();
        assert!(
            screen.contains("The portfolio gave") && screen.contains("2 Winning set"),
            "{screen}"
        );
        assert!(!screen.contains("unclosed") && !screen.contains("Iterates"), "{screen}");
        assert!(!bench.keys("u").screen().contains("portfolio gave"));
    }
    let lost = parse("Initial = a; Transition = a/b; Bad = b;");
    let mut bench = Bench::new(Workbench::new(Session::new(lost.into()), options()));
    bench.size = (120, 40);
    assert!(bench.keys("!").screen().contains("no winning set to draw"));
}

#[test]
fn a_long_run_is_narrated_while_it_lasts_and_afterwards() {
    let mut session = Session::new(workbench("take-away").state().file.clone());
    session.drive(Until::Queries(8), &Budget::default(), &mut |_| ());
    let mut bench = Bench::on("take-away");
    bench.app.update(Update::Glimpse(Snapshot::of_run(&session)));
    assert!(bench.screen().contains("teacher says"));
    let mut bench = Bench::on("cinderella");
    assert!(bench.keys(":step 31⏎").screen().contains("teacher says"));
}

#[test]
fn a_game_over_numbers_opens_without_a_word_of_words() {
    let screen = Bench::on("water-tank").screen();
    assert!(screen.contains("formulas") && !screen.contains("word"), "{screen}");
}

#[test]
fn the_footer_of_a_play_offers_only_keys() {
    let mut bench = Bench::on("nim");
    bench.size = (160, 40);
    let screen = bench.keys("6").screen();
    assert!(screen.contains("1-9 enter move") && !screen.contains(":play new"), "{screen}");
}

#[test]
fn help_has_every_usage_whole() {
    let mut bench = Bench::on("nim");
    bench.size = (80, 300);
    let screen = bench.keys("?").screen();
    for usage in all_commands().map(|spec| spec.usage()) {
        assert!(screen.contains(&usage), "{usage}");
    }
}
