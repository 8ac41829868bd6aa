//! Large games on a small screen.

use super::Bench;
use crate::session::Session;
use crate::testing::{options, parse};
use crate::workbench::Workbench;

#[test]
fn a_hypothesis_over_numbers_is_a_formula_and_a_plot() {
    let mut bench = Bench::on("endless-plane");
    let screen = bench.keys(":run⏎").screen();
    assert!(screen.contains("[[") && !screen.contains("x across"), "{screen}");
    assert!(bench.keys("2v").screen().contains("x across, y up"));
    assert!(bench.keys(":plot y x⏎⎋").screen().contains("y across, x up"));
}

/// The text inside the first pane, line by line.
fn table_lines(screen: &str) -> Vec<String> {
    let lines = screen.lines().skip(2).take_while(|line| line.starts_with(['│', '┃']));
    lines.map(|line| line.split(['│', '┃']).nth(1).unwrap().to_owned()).collect()
}

#[test]
fn the_timeline_shows_each_moment_as_it_was() {
    let (mut past, mut present) = (Bench::on("take-away"), Bench::on("take-away"));
    past.keys("r[");
    present.keys("..");
    // The narration and the bars tell that it is the past; all else is alike.
    let panes = |screen: String| {
        let cut =
            |(at, line): (usize, &str)| line.chars().take(if at < 11 { 80 } else { 34 }).collect();
        screen.lines().enumerate().skip(1).take(22).map(cut).collect::<Vec<String>>()
    };
    assert_eq!(panes(past.screen()), panes(present.screen()));
    let screen = past.screen();
    assert!(
        screen.contains("2 of 3 proposed") && screen.contains("The teacher refutes"),
        "{screen}"
    );
    assert!(past.keys("]").screen().contains("Won.") && past.verdict() == "won");
    assert!(past.keys("[[[[}}").screen().contains(" 2 of 119 asked"));
    assert!(past.keys(" ").screen().contains(" 3 of 119 asked"));
    assert!(past.keys("⎋").screen().contains("Won."));
}

#[test]
fn the_past_is_exported_as_shown_and_takes_no_answers() {
    let exported = |keys: &str| Bench::on("take-away").keys(keys).keys(":export⏎").screen();
    let body =
        |screen: String| screen.split_once('\n').unwrap().1.lines().take(22).collect::<String>();
    assert_eq!(body(exported("r[[")), body(exported(".")));
    let mut bench = Bench::on("take-away");
    assert!(bench.keys("tny{n").screen().contains("has its answer already"));
    assert!(bench.keys("⎋⎋").screen().contains("for ever from"));
}

#[test]
fn no_two_rows_look_alike() {
    let long = "Initial = a a a a a a a a a a a a (a | b) b*; Transition = []; Bad = ~Initial;";
    let long = Bench::new(Workbench::new(Session::new(parse(long).into()), options()));
    for mut bench in [long, Bench::on("nim")] {
        bench.keys("r");
        for (width, keys) in [(64, ""), (80, "N"), (80, "N")] {
            bench.size = (width, 100);
            let lines = table_lines(&bench.keys(keys).screen());
            let rows = lines.iter().filter(|line| line.contains(" q")).map(|line| {
                line[..line.find(['✓', '·']).unwrap()].trim_matches([' ', '▸']).to_owned()
            });
            let mut labels: Vec<String> = rows.collect();
            let count = labels.len();
            labels.sort();
            labels.dedup();
            assert!(count > 30 && labels.len() == count, "{lines:?}");
        }
    }
}

#[test]
fn rows_are_filtered() {
    let mut bench = Bench::on("token-ring");
    let rows = |bench: &mut Bench| {
        let lines = table_lines(&bench.screen()).into_iter().skip(1);
        lines.filter(|line| line.contains(['✓', '·', '?'])).collect::<Vec<_>>()
    };
    assert!(matches!(&rows(bench.keys("Lf1F"))[..], [row] if row.contains("unclosed")));
    assert!(bench.keys("⏎⏎").screen().contains("There are none"));
    let changed = rows(bench.keys("fF"));
    assert!(!changed.is_empty() && changed.iter().all(|row| row.contains("T ")), "{changed:?}");
    assert!(matches!(&rows(bench.keys("&t n⏎"))[..], [row] if row.contains("T n")));
    assert_eq!(rows(bench.keys("⎋")).len(), 5);
}

#[test]
fn one_key_switches_the_notation_of_every_pane() {
    let mut bench = Bench::on("nim");
    bench.size = (200, 60);
    let has_bits = |screen: &str| screen.contains("S 000") || screen.contains("S 100");
    let named = bench.keys("..").screen();
    assert!(named.contains("a=") && !has_bits(&named), "{named}");
    let bits = bench.keys("N").screen();
    assert!(!bits.contains("a=") && has_bits(&bits), "{bits}");
    assert_eq!(bench.keys("N").screen(), named);
}

#[test]
fn edges_that_no_position_takes_are_hidden_until_asked_for() {
    let mut bench = Bench::on("take-away");
    let positions = bench.keys("r2vv+").screen();
    assert!(positions.contains("positions only") && !positions.contains("S, E"), "{positions}");
    assert!(positions.contains("q4 is reached by S 1"), "{positions}");
    assert!(bench.keys("S").screen().contains("S, E"));
}

#[test]
fn panes_are_resized_and_long_rules_wrap() {
    let mut bench = Bench::on("follow");
    let width = |bench: &mut Bench| table_lines(&bench.screen())[0].chars().count();
    let usual = width(&mut bench);
    assert!(width(bench.keys("1)")) > usual && width(bench.keys("2))")) < usual);
    for keys in ["1)=", "3=", "4=)", "2=", "5)=", "\t=("] {
        bench.keys(keys).keys(&keys[1..].repeat(20));
        assert_eq!(bench.screen().lines().filter(|line| line.chars().count() == 80).count(), 22);
    }
    assert!(Bench::on("follow").keys("5/let grid⏎").screen().contains("height >= 3 ]];"));
}

#[test]
fn the_help_starts_with_the_keys_of_the_focused_pane() {
    assert!(Bench::on("nim").keys("1?").screen().contains("only unclosed rows"));
    assert!(Bench::on("nim").keys("2?").screen().contains("neighbourhood"));
}

#[test]
fn a_key_solves_and_the_picker_tells_the_work_ahead() {
    let mut bench = Bench::on("nim");
    assert!(bench.keys("!").screen().contains("Won.") && bench.verdict() == "won");
    assert!(bench.keys("o/token-ring⏎").screen().contains("10 questions"));
}

#[test]
fn long_valuations_are_written_whole() {
    assert!(Bench::on("water-tank").keys("r").screen().contains("Won."));
}
