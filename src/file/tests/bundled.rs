//! The bundled games against direct simulations of their rules.

use std::collections::BTreeSet;
use std::sync::Arc;

use crate::automata::Word;
use crate::diagnose::lint;
use crate::file::GameFile;
use crate::file::bundled::BUNDLED;
use crate::game::{Player, Target, Verdict};
use crate::learning::Strategy;
use crate::testing::{budget, bundled, is_affordable, words_of_length};
use crate::words::solve::Finite;

/// What the rules say of one position: whether it is initial, whether it is bad, and its moves.
type Rules<T> = Option<(bool, bool, Vec<T>)>;

/// A turn symbol, which may be empty, and numbers.
type Numeric = (&'static str, Vec<i64>);

fn compare(file: &GameFile, solver: &mut Finite, word: &Word, rules: Rules<Word>) {
    let (game, shown) =
        (&file.word_game(), format!("{}: {}", file.source.name, file.notation.show(word)));
    let Some((initial, bad, moves)) = rules else {
        return assert!(game.owners(word).is_empty() && !game.initial.accepts(word), "{shown}");
    };
    let is_player0 = !shown.contains(": E") && !shown.contains(": Out") && !file.is_one_player();
    assert_eq!(game.owners(word), [if is_player0 { Player::Zero } else { Player::One }], "{shown}");
    assert_eq!((game.initial.accepts(word), game.bad.accepts(word)), (initial, bad), "{shown}");
    let successors = solver.successors(word, &budget()).unwrap();
    assert_eq!(
        solver.sets().words(successors).collect::<BTreeSet<_>>(),
        moves.into_iter().collect(),
        "{shown}"
    );
}

/// Every `stride`-th position of so many bits. A move to a number that does not fit is none.
fn check_numeric(
    name: &str,
    turns: &[&'static str],
    bits: usize,
    stride: usize,
    rules: impl Fn(&'static str, &[i64]) -> Rules<Numeric>,
) {
    let file = bundled(name);
    let (mut solver, count) = (Finite::new(file.word_game()), file.notation.variables().len());
    let encode = |(turn, values): Numeric| {
        let values: Vec<u128> = values
            .into_iter()
            .map(|value| u128::try_from(value).ok().filter(|value| value >> bits == 0))
            .collect::<Option<_>>()?;
        Some(
            file.word_game()
                .alphabet
                .get(turn)
                .into_iter()
                .chain(file.notation.encode(&values, bits))
                .collect::<Word>(),
        )
    };
    for (code, turn) in (0..1_i64 << (bits * count))
        .step_by(stride)
        .flat_map(|code| turns.iter().map(move |turn| (code, *turn)))
    {
        let values: Vec<_> = (0..count).map(|at| code >> (at * bits) & ((1 << bits) - 1)).collect();
        let expected = rules(turn, &values).map(|(initial, bad, moves)| {
            (initial, bad, moves.into_iter().filter_map(encode).collect())
        });
        compare(&file, &mut solver, &encode((turn, values)).unwrap(), expected);
    }
}

/// Every word up to a length, of a game whose symbols are single characters.
fn check_symbolic(name: &str, longest: usize, rules: impl Fn(&str) -> Rules<String>) {
    let file = bundled(name);
    let mut solver = Finite::new(file.word_game());
    for word in
        (1..=longest).flat_map(|length| words_of_length(file.word_game().alphabet.len(), length))
    {
        let read = |moves: Vec<String>| {
            moves.iter().map(|text| file.notation.word(text).unwrap()).collect()
        };
        compare(
            &file,
            &mut solver,
            &word,
            rules(&file.word_game().alphabet.spell(&word).concat())
                .map(|(initial, bad, moves)| (initial, bad, read(moves))),
        );
    }
}

fn other(turn: &str) -> &'static str {
    match turn {
        "S" => "E",
        "E" => "S",
        _ => "",
    }
}

/// The moves of the piece at `values[at..]`, within a grid.
fn steps(
    turn: &str,
    values: &[i64],
    at: usize,
    size: [i64; 2],
    allowed: impl Fn(i64, i64) -> bool,
) -> Vec<Numeric> {
    let offsets =
        (0..9).map(|code| (code % 3 - 1, code / 3 - 1)).filter(|&(dx, dy)| allowed(dx, dy));
    let cells = offsets
        .map(|(dx, dy)| [values[at] + dx, values[at + 1] + dy])
        .filter(|cell| cell[0] < size[0] && cell[1] < size[1]);
    cells.map(|cell| (other(turn), [&values[..at], &cell, &values[at + 2..]].concat())).collect()
}

fn up_or_sideways(turn: &str, values: &[i64]) -> Vec<Numeric> {
    steps(turn, values, 0, [values[2], values[3]], |dx, dy| {
        (dx.abs(), dy.abs()) == if turn == "S" { (0, 1) } else { (1, 0) }
    })
}

fn is_grid(values: &[i64]) -> bool {
    let (pieces, size) = values.split_at(values.len() - 2);
    size[0] >= 3
        && size[1] >= 3
        && pieces.chunks(2).all(|cell| cell[0] < size[0] && cell[1] < size[1])
}

fn replaced(text: &str, at: usize, new: char) -> String {
    format!("{}{new}{}", &text[..at], &text[at + 1..])
}

/// With the turn passed on, and any one symbol changed by one of these rules.
fn one_change(word: &str, changes: &[&str]) -> Vec<String> {
    let passed = format!("{}{}", other(&word[..1]), &word[1..]);
    let places = passed.char_indices().skip(1).flat_map(|(at, old)| {
        changes.iter().filter(move |change| change.starts_with(old)).map(move |change| (at, change))
    });
    places
        .map(|(at, change)| replaced(&passed, at, change.chars().nth(1).unwrap()))
        .chain([passed.clone()])
        .collect()
}

#[test]
fn one_robot() {
    let off_middle = |v: &[i64]| (v[1] - v[3] / 2).abs();
    check_numeric("box", &["S", "E"], 3, 1, |turn, v| {
        is_grid(v).then(|| {
            (turn == "S" && off_middle(v) == 0, off_middle(v) > 1, up_or_sideways(turn, v))
        })
    });
    check_numeric("solitary-box", &[""], 3, 1, |turn, v| {
        is_grid(v).then(|| {
            (
                off_middle(v) == 0,
                off_middle(v) > 1,
                steps(turn, v, 0, [v[2], v[3]], |dx, dy| (dx, dy) != (0, 0)),
            )
        })
    });
    check_numeric("diagonal", &["S", "E"], 3, 1, |turn, v| {
        (is_grid(v) && v[2] <= v[3]).then(|| {
            (turn == "S" && v[0] == v[1], (v[0] - v[1]).abs() > 2, up_or_sideways(turn, v))
        })
    });
}

#[test]
fn two_robots() {
    let gaps = |v: &[i64]| ((v[0] - v[2]).abs(), (v[1] - v[3]).abs());
    let mover = |turn: &str| if turn == "S" { 0 } else { 2 };
    let king = |turn: &str, v: &[i64]| steps(turn, v, mover(turn), [v[4], v[5]], |_, _| true);
    check_numeric("follow", &["S", "E"], 3, 37, |turn, v| {
        is_grid(v).then(|| {
            (turn == "S" && gaps(v).0.max(gaps(v).1) <= 1, gaps(v).0 + gaps(v).1 > 2, king(turn, v))
        })
    });
    check_numeric("evasion", &["S", "E", "Out"], 3, 37, |turn, v| {
        let leaves = turn == "Out"
            || (turn == "S" && (v[0] == 0 || v[1] == 0 || v[0] + 1 == v[4] || v[1] + 1 == v[5]));
        let moves = king(turn, v)
            .into_iter()
            .filter(|_| turn != "Out")
            .chain(leaves.then(|| ("Out", v.to_vec())));
        is_grid(v).then(|| {
            (turn == "S" && gaps(v) != (0, 0), turn != "Out" && gaps(v) == (0, 0), moves.collect())
        })
    });
    check_numeric("robot-vacuum", &["S", "E"], 3, 1, |turn, v| {
        Some((
            turn == "E" && gaps(v) != (0, 0),
            turn == "E" && gaps(v) == (0, 0),
            steps(turn, v, mover(turn), [8, 8], |dx, dy| dx.abs() + dy.abs() <= 1),
        ))
    });
}

#[test]
fn piles() {
    check_numeric("nim", &["S", "E"], 3, 1, |turn, v| {
        let takes = (0..3).flat_map(|pile| {
            (0..v[pile])
                .map(move |left| (other(turn), [&v[..pile], &[left], &v[pile + 1..]].concat()))
        });
        let idles = (turn == "E" && v == [0; 3]).then(|| ("E", v.to_vec()));
        Some((
            turn == "S" && v[0] ^ v[1] ^ v[2] != 0,
            turn == "S" && v == [0; 3],
            takes.chain(idles).collect(),
        ))
    });
    for (name, capacity) in [("cinderella", 10), ("cinderella-7", 7)] {
        check_numeric(name, &["S", "E"], 4, 2731, |turn, v| {
            let shares = (0..6_i64.pow(5))
                .map(|code| [0, 1, 2, 3, 4].map(|at| code / 6_i64.pow(at) % 6))
                .filter(|share| share.iter().sum::<i64>() == 5);
            let moves =
                match turn {
                    "E" => shares
                        .map(|share| ("S", (0..5).map(|at| v[at] + share[at]).collect()))
                        .collect(),
                    _ => (0..5)
                        .map(|first| {
                            (
                                "E",
                                (0..5)
                                    .map(|at| {
                                        if at == first || at == (first + 1) % 5 { 0 } else { v[at] }
                                    })
                                    .collect(),
                            )
                        })
                        .collect(),
                };
            Some((turn == "E" && v == [0; 5], v.iter().any(|&level| level > capacity), moves))
        });
    }
    check_symbolic("take-away", 6, |word| {
        let (turn, chips) = (&word[..1], word.matches('1').count());
        let table = |turn: &str, chips: usize| {
            format!(
                "{turn}{}{}",
                "1".repeat(chips),
                "0".repeat((word.len() - 1).saturating_sub(chips))
            )
        };
        let moves = (1..=chips.min(3))
            .map(|taken| table(other(turn), chips - taken))
            .chain((turn == "E" && chips == 0).then(|| word.to_owned()));
        (!other(turn).is_empty() && word == table(turn, chips))
            .then(|| (turn == "E" && chips % 4 == 0, turn == "S" && chips == 0, moves.collect()))
    });
}

#[test]
fn processes() {
    let has_turn = |word: &str| word.starts_with(['S', 'E']) && !word[1..].contains(['S', 'E']);
    check_symbolic("control-unit", 5, |word| {
        let moves = one_change(
            word,
            if word.starts_with('S') { &["10", "21", "32"] } else { &["01", "12", "23"] },
        );
        has_turn(word).then(|| {
            (
                word.starts_with('E') && word.len() > 1 && !word.contains(['2', '3']),
                word.contains('3'),
                moves,
            )
        })
    });
    check_symbolic("resource-allocation", 5, |word| {
        let holder = word.find(['I', 'R', 'C']).filter(|_| {
            has_turn(word) && word.len() > 2 && word.matches(['I', 'R', 'C']).count() == 1
        })?;
        let (next, all_idle) =
            (holder % (word.len() - 1) + 1, !word.contains(['r', 'c', 'R', 'C']));
        let lower = format!("E{}", word[1..].to_lowercase());
        let passed = replaced(&lower, next, lower.as_bytes()[next].to_ascii_uppercase().into());
        let system = [passed]
            .into_iter()
            .chain((all_idle || word.contains('C')).then(|| replaced(word, 0, 'E')))
            .collect();
        let moves = if word.starts_with('S') {
            system
        } else {
            one_change(word, &["ir", "ri", "IR", "RI", "RC", "CI", "ci"])
        };
        Some((word.starts_with('E') && all_idle, word.contains('c'), moves))
    });
    check_symbolic("token-ring", 6, |word| {
        let passes = (0..word.len())
            .map(|at| (at, (at + 1) % word.len()))
            .filter(|&(from, to)| &word[from..=from] == "T" && &word[to..=to] == "n");
        let tokens = word.matches('T').count();
        Some((
            word.starts_with('T') && tokens == 1,
            tokens != 1,
            passes.map(|(from, to)| replaced(&replaced(word, from, 'n'), to, 'T')).collect(),
        ))
    });
    check_symbolic("even-as", 6, |word| {
        let is_in = word.matches('a').count() % 2 == 0 && word.ends_with('b');
        Some((is_in, !is_in, vec![word.to_owned()]))
    });
}

#[test]
fn the_thermostat_is_right_once_its_slip_is_mended() {
    let text = bundled("broken-thermostat").source.text.replace("S warm*", "S rooms");
    let file = crate::testing::parse(&text);
    let mut solver = Finite::new(file.word_game());
    let word = |text: &str| {
        file.notation
            .word(&text.replace('w', " warm").replace('c', " cold").replace('f', " frozen"))
            .unwrap()
    };
    for start in ["Sw", "Ew", "Sc", "Ewc", "Scwc", "Efw"] {
        let moves = one_change(start, if start.starts_with('S') { &["cw"] } else { &["wc", "cf"] });
        compare(
            &file,
            &mut solver,
            &word(start),
            Some((
                start == "Ew",
                start.contains('f'),
                moves.iter().map(|next| word(next)).collect(),
            )),
        );
    }
    assert_eq!(lint(&file, &budget()), Ok(Vec::new()));
}

#[test]
fn nim_is_won_by_the_nim_sum_rule_and_is_short() {
    let file = bundled("nim");
    let mut solver = Finite::new(file.word_game());
    for code in 0..1 << 12 {
        let [a, b, c] = [code & 15, code >> 4 & 15, code >> 8];
        for (turn, wins) in [("S", a ^ b ^ c != 0), ("E", a ^ b ^ c == 0)] {
            assert_eq!(
                solver.wins(
                    &file.notation.word(&format!("{turn} a={a} b={b} c={c}")).unwrap(),
                    Target::Maximal,
                    &budget()
                ),
                Ok(wins)
            );
        }
    }
    assert!(file.source.text.lines().filter(|line| !line.starts_with("//")).count() <= 25);
}

/// Lint finds a player who never moves, and a bad set that careless play cannot reach.
#[test]
fn each_game_has_the_verdict_it_states_and_is_clean() {
    let mut played = 0;
    for name in BUNDLED.iter().map(|game| game.name).filter(is_affordable) {
        let file = bundled(name);
        let stated = file.source.description().pop().unwrap();
        match file.arena.solve(Strategy::default(), &budget()).verdict {
            Verdict::Won(_) => assert!(stated.starts_with("Won"), "{name}"),
            verdict => {
                assert!(matches!(verdict, Verdict::Lost(_)) && stated.starts_with("Lost"), "{name}")
            }
        }
        assert_eq!(
            lint(&file, &budget()).unwrap().is_empty(),
            !name.starts_with("broken"),
            "{name}"
        );
        let Some(file) = file.words().filter(|file| !file.game.is_growing()) else { continue };
        let mut solver = Finite::new(Arc::clone(file.game));
        let (reached, arena) =
            (solver.reachable(5, &budget()).unwrap(), solver.arena(5, &budget()).unwrap());
        let meets = [arena.player0, arena.player1, arena.bad]
            .map(|set| solver.first_of_both(reached, set, &budget()).unwrap().is_some());
        assert!(
            file.is_one_player()
                || file.arena.aim().is_some()
                || name.starts_with("broken")
                || meets == [true, name != "solitary-box", true],
            "{name}"
        );
        played += 1;
    }
    assert!(played > 10);
}

#[test]
fn the_queue_keeps_its_order() {
    let file = bundled("endless-queue");
    let (game, word) = (file.words().unwrap().game, |text: &str| file.notation.word(text).unwrap());
    let parts = [word("nut")[0], word("bolt")[0]];
    for queue in (1..6).flat_map(|length| words_of_length(2, length)) {
        let queue: Word = queue.iter().map(|part| parts[part.index()]).collect();
        let moves = game.successors(&[word("E N"), queue.clone()].concat(), &budget()).unwrap();
        let expected = [[&word("S B"), &queue[1..]].concat(), [word("S N"), queue].concat()];
        assert_eq!(moves.words(0..3, &budget()).unwrap(), expected);
    }
}
