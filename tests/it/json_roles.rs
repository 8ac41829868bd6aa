//! Programs as teacher and as learner, over `repl --json`.

use std::collections::HashMap;

use serde_json::Value;

use crate::support::{Dialogue, Home};

const SYMBOLS: [&str; 4] = ["S", "E", "1", "0"];

/// Take-away by brute force: whether Player 0 wins from a word.
fn wins(word: &str) -> bool {
    fn wins_from(is_own_turn: bool, chips: usize) -> bool {
        let mut moves = (1..=chips.min(3)).map(|taken| wins_from(!is_own_turn, chips - taken));
        if is_own_turn { moves.any(|wins| wins) } else { moves.all(|wins| wins) }
    }
    let Some(pile) = word.strip_prefix(['S', 'E']) else { return false };
    pile.trim_start_matches('1').trim_start_matches('0').is_empty()
        && wins_from(word.starts_with('S'), pile.matches('1').count())
}

fn joined(word: &Value) -> String {
    word.as_array().unwrap().iter().map(|symbol| symbol.as_str().unwrap()).collect()
}

#[test]
fn a_program_teaches() {
    let home = Home::new();
    let mut winset = home.dialogue("take-away");
    let mut reply = winset.send("teacher me");
    while reply["verdict"] == "open" {
        let command = if reply["pending"]["query"] == "membership" {
            (if wins(&joined(&reply["pending"]["word"])) { "yes" } else { "no" }).to_owned()
        } else {
            let block = winset.send("export hypothesis")["output"]
                .as_str()
                .unwrap()
                .replace([';', ','], "");
            let lines: Vec<Vec<&str>> =
                block.lines().map(|line| line.split_whitespace().collect()).collect();
            let step = |state: &str, symbol: char| {
                lines
                    .iter()
                    .find(|line| line.len() == 4 && line[0] == state && line[3].starts_with(symbol))
                    .map(|line| line[2])
            };
            let accepts = |word: &str| {
                word.chars().try_fold("q0", step).is_some_and(|end| {
                    lines.iter().any(|line| line[0] == "accepting:" && line.contains(&end))
                })
            };
            let mut positions = (0..10).flat_map(|chips| {
                ["S", "E"].into_iter().flat_map(move |turn| {
                    (0..4).map(move |taken| {
                        format!("{turn}{}{}", "1".repeat(chips), "0".repeat(taken))
                    })
                })
            });
            positions
                .find(|word| accepts(word) != wins(word))
                .map_or("accept".to_owned(), |word| format!("counter {word}"))
        };
        reply = winset.send(&command);
        assert_eq!(reply["ok"], true, "{reply}");
    }
    assert_eq!(reply["verdict"], "won");
}

/// L* in its plainest form, with all suffixes of each counterexample as columns.
struct Learner {
    winset: Dialogue,
    known: HashMap<String, bool>,
    columns: Vec<String>,
}

impl Learner {
    fn row(&mut self, prefix: &str) -> Vec<bool> {
        let words = self.columns.iter().map(|column| format!("{prefix}{column}"));
        words
            .map(|word| {
                *self.known.entry(word).or_insert_with_key(|word| {
                    self.winset.send(&format!("ask \"\" {word}"))["answer"] == true
                })
            })
            .collect()
    }

    fn hypothesis(&mut self) -> String {
        let (mut states, mut edges, mut next) =
            (vec![(String::new(), self.row(""))], String::new(), 0);
        while let Some((prefix, _)) = states.get(next).cloned() {
            for symbol in SYMBOLS {
                let row = self.row(&format!("{prefix}{symbol}"));
                let target =
                    states.iter().position(|(_, known)| *known == row).unwrap_or(states.len());
                states.extend((target == states.len()).then(|| (format!("{prefix}{symbol}"), row)));
                edges += &format!("s{next} -> s{target} {symbol};\n");
            }
            next += 1;
        }
        let accepting: Vec<_> = (0..states.len())
            .filter(|&state| states[state].1[0])
            .map(|state| format!("s{state}"))
            .collect();
        format!("Guess {{ init: s0;\n{edges}accepting: {}; }}", accepting.join(", "))
    }
}

#[test]
fn a_program_learns() {
    let home = Home::new();
    let mut learner = Learner {
        winset: home.dialogue("take-away"),
        known: HashMap::new(),
        columns: vec![String::new()],
    };
    learner.winset.send("learner me");
    let last = loop {
        home.write("guess", learner.hypothesis());
        let reply = learner.winset.send("propose --file guess");
        if reply["verdict"] != "open" {
            break reply;
        }
        let counterexample = joined(&reply["counterexample"]);
        learner
            .columns
            .extend((0..counterexample.len()).map(|start| counterexample[start..].to_owned()));
    };
    assert_eq!(last["verdict"], "won");
    assert!(
        learner.known.iter().all(|(word, &answer)| answer == wins(word))
            && last["output"].as_str().unwrap().contains("L* asks")
    );
}

#[test]
fn a_refused_command_gets_one_line_and_changes_nothing() {
    let home = Home::new();
    let run = home.pipe(&["repl", "take-away", "--json"], "teacher me\naccept\n\nnonsense\n");
    let replies: Vec<Value> =
        run.out.lines().map(|line| serde_json::from_str(line).unwrap()).collect();
    assert_eq!(
        replies.iter().map(|reply| reply["ok"] == true).collect::<Vec<_>>(),
        [true, false, true, false]
    );
    assert!(
        replies.iter().all(|reply| reply["pending"] == replies[0]["pending"])
            && run.err.is_empty()
            && run.status == 2
    );
}

#[test]
fn after_a_kill_no_question_repeats() {
    let home = Home::new();
    let mut asked = Vec::new();
    for first in ["teacher me", "recover"] {
        let mut winset = home.dialogue("take-away");
        winset.send(first);
        for _ in 0..5 {
            let pending = winset.send("status")["pending"].clone();
            if pending["query"] == "equivalence" {
                winset.send("counter E1111");
                continue;
            }
            let word = joined(&pending["word"]);
            assert!(
                !asked.contains(&word)
                    && winset.send(if wins(&word) { "yes" } else { "no" })["ok"] == true
            );
            asked.push(word);
        }
    }
    assert_eq!(asked.len(), 9);
}

#[test]
fn a_drawing_without_an_accepting_state_is_the_empty_language() {
    let home = Home::new();
    home.write(
        "first.dot",
        "digraph learned { s0 [label=s0]; s0 -> s0 [label=a]; s0 -> s0 [label=b];
         __start0 [label=\"\", shape=none]; __start0 -> s0 [label=\"\"]; }",
    );
    let mut dialogue = home.dialogue("even-as");
    dialogue.send("learner me");
    let reply = dialogue.send("propose --file first.dot");
    assert!(reply["ok"] == true && reply["condition"] == "initial", "{reply}");
    assert!(
        reply["output"].as_str().unwrap().starts_with("note: first.dot has no accepting state")
    );
    let run = home.run(&["verify", "even-as", "first.dot"]);
    assert!(run.status == 1 && run.err.contains("no accepting state"), "{run:?}");
}
