//! What the tests share: random games and automata, and a brute-force solver that works word by
//! word and shares no code with the real one.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt::Write;
use std::sync::Arc;

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::automata::{Dfa, State, Symbol, Word};
use crate::budget::{Budget, Limits, Monitor};
use crate::file::{GameFile, Source};
use crate::game::{Condition, DeadEnds, Target, Verdict};
use crate::words;
use crate::workbench::{COMPARISON_TIME, Options, User, Workbench};

pub fn seeded(cases: u32) -> ProptestConfig {
    ProptestConfig {
        cases: if is_thorough() { cases } else { cases.div_ceil(4) },
        rng_seed: RngSeed::Fixed(2020),
        failure_persistence: None,
        ..ProptestConfig::default()
    }
}

/// Fails with the table to paste, unless a page of the manual holds exactly that.
pub fn assert_manual_has<const N: usize>(
    page: &str,
    header: [&str; N],
    rows: impl Iterator<Item = [String; N]>,
) {
    let line = |cells: [String; N]| {
        format!("| {} |\n", cells.map(|cell| cell.replace('|', "\\|")).join(" | "))
    };
    let rows: String = rows.map(line).collect();
    let table = format!("{}|{}\n{rows}\n", line(header.map(str::to_owned)), "---|".repeat(N));
    let text = std::fs::read_to_string(format!("{}/docs/{page}", env!("CARGO_MANIFEST_DIR")));
    assert!((text.unwrap() + "\n").contains(&table), "docs/{page} should have:\n\n{table}");
}

/// Whether the ignored tests run too, as in CI. If not, properties get the first quarter of their
/// cases, and the largest games are left out.
fn is_thorough() -> bool {
    std::env::args().any(|argument| argument == "--include-ignored")
}

/// Whether this run has the time to solve a bundled game.
pub fn is_affordable(name: &&str) -> bool {
    const LARGEST: [&str; 6] =
        ["cinderella", "diagonal", "dijkstra", "evasion", "follow", "szymanski"];
    is_thorough() || !LARGEST.contains(name)
}

/// Unoptimised, on a slow machine, the largest games need more than the default time.
pub fn budget() -> Budget {
    let time = std::time::Duration::from_secs(600);
    Budget::new(Limits { time, ..Limits::default() }, Monitor::default())
}

pub fn parse(text: &str) -> GameFile {
    GameFile::parse(&Source::given("test", text), DeadEnds::Lose, &budget())
        .unwrap_or_else(|error| panic!("{error}"))
}

pub fn bundled(name: &str) -> GameFile {
    GameFile::parse(&Source::find(name.as_ref()).unwrap(), DeadEnds::Lose, &budget()).unwrap()
}

impl GameFile {
    /// Of a file that is known to be over words.
    pub fn word_game(&self) -> Arc<words::Game> {
        Arc::clone(self.words().unwrap().game)
    }
}

/// Any other verdict rejects the case, so that a test fails if it never gets a won game.
pub fn won_set(verdict: Verdict<words::Proof>) -> Result<Dfa, TestCaseError> {
    let Verdict::Won(proof) = verdict else { return Err(TestCaseError::reject("not won")) };
    Ok(proof.into_inner().set)
}

pub fn options() -> Options {
    Options {
        limits: Limits::default(),
        comparison_time: COMPARISON_TIME,
        monitor: Monitor::default(),
        width: 80,
        state_folder: None,
        user: User::Person,
    }
}

pub fn workbench(game: &str) -> Workbench {
    Workbench::open(game.as_ref(), None, options()).unwrap()
}

pub fn words_of_length(symbols: usize, length: usize) -> Vec<Word> {
    (0..length).fold(vec![Word::new()], |words, _| {
        words
            .iter()
            .flat_map(|word| {
                Symbol::all(symbols).map(move |symbol| [&word[..], &[symbol]].concat())
            })
            .collect()
    })
}

pub fn words_up_to(symbols: usize, length: usize) -> Vec<Word> {
    (0..=length).flat_map(|length| words_of_length(symbols, length)).collect()
}

pub fn any_dfa(symbols: usize, most_states: usize) -> impl Strategy<Value = Dfa> {
    (1..=most_states)
        .prop_flat_map(move |states| (vec(0..states, states * symbols), vec(any::<bool>(), states)))
        .prop_map(move |(targets, accepting)| {
            Dfa::new(symbols, targets.into_iter().map(State::new).collect(), accepting)
        })
}

/// From, to, and what is read and written; an edge without a label is silent.
type Edge = (usize, usize, Option<(usize, usize)>);

/// Starts in state 0.
#[derive(Clone, Debug)]
pub struct Machine {
    edges: Vec<Edge>,
    accepting: Vec<bool>,
}

/// The parts are unrelated, so owners overlap, words are unowned, and players get stuck.
#[derive(Clone, Debug)]
pub struct RandomGame {
    pub symbols: usize,
    pub initial: Machine,
    pub bad: Machine,
    pub players: [Machine; 2],
    pub moves: Machine,
    pub dead_ends: DeadEnds,
}

fn any_machine(
    symbols: usize,
    edges: std::ops::Range<usize>,
    accepts: f64,
    is_relation: bool,
) -> impl Strategy<Value = Machine> {
    let label = (0..symbols, 0..symbols)
        .prop_map(move |(read, write)| (read, if is_relation { write } else { read }));
    let edge = (0..3_usize, 0..3_usize, proptest::option::weighted(0.9, label));
    (vec(edge, edges), vec(proptest::bool::weighted(accepts), 3))
        .prop_map(|(edges, accepting)| Machine { edges, accepting })
}

pub fn any_game() -> impl Strategy<Value = RandomGame> {
    (2..=3_usize, any::<bool>()).prop_flat_map(|(symbols, safe)| {
        let language = |edges, accepts| any_machine(symbols, edges, accepts, false);
        (
            language(1..6, 0.4),
            language(1..7, 0.25),
            [language(3..10, 0.5), language(3..10, 0.5)],
            any_machine(symbols, 6..18, 0.7, true),
        )
            .prop_map(move |(initial, bad, players, moves)| RandomGame {
                symbols,
                initial,
                bad,
                players,
                moves,
                dead_ends: DeadEnds::ALL[usize::from(safe)],
            })
    })
}

impl Machine {
    pub fn nothing() -> Machine {
        Machine { edges: Vec::new(), accepting: vec![false; 3] }
    }

    pub fn outputs(&self, word: &[Symbol]) -> BTreeSet<Word> {
        let (mut seen, mut todo) = (BTreeSet::new(), vec![(0, Word::new())]);
        while let Some((state, written)) = todo.pop() {
            if !seen.insert((state, written.clone())) {
                continue;
            }
            for &(_, to, label) in self.edges.iter().filter(|edge| edge.0 == state) {
                match label {
                    None => todo.push((to, written.clone())),
                    Some((read, write)) if word.get(written.len()) == Some(&Symbol::new(read)) => {
                        todo.push((to, [&written[..], &[Symbol::new(write)]].concat()))
                    }
                    Some(_) => {}
                }
            }
        }
        seen.into_iter()
            .filter(|(state, written)| self.accepting[*state] && written.len() == word.len())
            .map(|(_, written)| written)
            .collect()
    }

    pub fn accepts(&self, word: &[Symbol]) -> bool {
        !self.outputs(word).is_empty()
    }

    fn block(&self, name: &str) -> String {
        let mut text = format!("{name} {{ init: s0;\n");
        for (from, to, label) in &self.edges {
            let label = label.map(|(read, write)| {
                if name == "Transition" { format!("x{read}/x{write}") } else { format!("x{read}") }
            });
            writeln!(text, "s{from} -> s{to} {};", label.unwrap_or_default()).unwrap();
        }
        let accepting: Vec<_> = (0..3)
            .filter(|&state| self.accepting[state])
            .map(|state| format!("s{state}"))
            .collect();
        text + &format!("accepting: {}; }}\n", accepting.join(", "))
    }
}

impl RandomGame {
    pub fn file(&self) -> Arc<GameFile> {
        let symbols: Vec<_> = (0..self.symbols).map(|symbol| format!("x{symbol}")).collect();
        let parts = [
            ("Initial", &self.initial),
            ("Bad", &self.bad),
            ("P0", &self.players[0]),
            ("P1", &self.players[1]),
            ("Transition", &self.moves),
        ];
        let text = format!(
            "alphabet {};\n{}",
            symbols.join(", "),
            parts.map(|(name, part)| part.block(name)).concat()
        );
        Arc::new(
            GameFile::parse(&Source::given("random", &text), self.dead_ends, &budget()).unwrap(),
        )
    }

    pub fn is_owned(&self, word: &[Symbol]) -> bool {
        self.players.iter().any(|player| player.accepts(word))
    }

    /// The conditions that a set breaks at one word.
    pub fn breaks(&self, word: &[Symbol], inside: impl Fn(&[Symbol]) -> bool) -> Vec<Condition> {
        let next = self.moves.outputs(word);
        let is_excused = next.is_empty() && self.dead_ends == DeadEnds::Safe;
        let broken = [
            self.initial.accepts(word) && !inside(word),
            self.bad.accepts(word) && inside(word),
            self.players[0].accepts(word)
                && inside(word)
                && !is_excused
                && !next.iter().any(|next| inside(next)),
            self.players[1].accepts(word) && inside(word) && !next.iter().all(|next| inside(next)),
        ];
        Condition::ALL
            .into_iter()
            .zip(broken)
            .filter_map(|(condition, is_broken)| is_broken.then_some(condition))
            .collect()
    }

    pub fn target(&self, length: usize, target: Target) -> BTreeSet<Word> {
        let all = words_of_length(self.symbols, length);
        let next: BTreeMap<_, _> = all
            .iter()
            .map(|word| {
                (
                    word.clone(),
                    if self.is_owned(word) { self.moves.outputs(word) } else { BTreeSet::new() },
                )
            })
            .collect();
        let mut scope: BTreeSet<_> =
            all.iter().filter(|word| self.initial.accepts(word)).cloned().collect();
        if target == Target::Maximal {
            scope.extend(
                all.iter()
                    .filter(|word| self.is_owned(word))
                    .chain(next.values().flatten())
                    .cloned(),
            );
        }
        while let Some(new) = scope
            .iter()
            .filter(|word| !self.bad.accepts(word))
            .flat_map(|word| &next[word])
            .find(|word| !scope.contains(*word))
        {
            scope.insert(new.clone());
        }
        loop {
            let lost: Vec<_> = scope
                .iter()
                .filter(|word| !self.breaks(word, |word| scope.contains(word)).is_empty())
                .cloned()
                .collect();
            if lost.is_empty() {
                return scope;
            }
            scope.retain(|word| !lost.contains(word));
        }
    }

    /// The first lost initial word of at most this length.
    pub fn lost_word(&self, up_to: usize) -> Option<Word> {
        (0..=up_to).find_map(|length| {
            let winning = self.target(length, Target::Maximal);
            words_of_length(self.symbols, length)
                .into_iter()
                .find(|word| self.initial.accepts(word) && !winning.contains(word))
        })
    }
}

/// The word that a position is.
pub fn plain(position: &crate::arena::Position) -> Word {
    position.as_word().unwrap().to_vec()
}
