//! Random games with objectives, against a solver and a checker that go word by word.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::strategy::Strategy as _;

use crate::arena::Proof;
use crate::automata::{Dfa, State, Symbol, Word};
use crate::file::{GameFile, Source};
use crate::game::{Aim, Condition, DeadEnds, Defeat, Ending, Objective, Target, Verdict};
use crate::language::{Value, write_block};
use crate::learning::{Method, Strategy};
use crate::testing::{
    self, RandomGame, any_dfa, any_game, budget, parse, seeded, words_of_length, words_up_to,
};
use crate::words::game::Game;
use crate::words::learn::solve;
use crate::words::measure::{Measure, Reading, Term};
use crate::words::solve::Finite;

const LONGEST: usize = 4;

#[derive(Clone, Debug)]
struct Pursuit {
    base: RandomGame,
    objective: Objective<Dfa>,
}

/// Half of them have no bad words and no unowned ones, or few plays would last.
fn any_pursuit() -> impl proptest::strategy::Strategy<Value = Pursuit> {
    let with_goal = any_game().prop_flat_map(|base| (any_dfa(base.symbols, 3), Just(base)));
    (with_goal, any::<[bool; 3]>()).prop_map(|((set, mut base), [recurs, by_chance, lasts])| {
        if lasts {
            (base.bad, base.dead_ends) = (testing::Machine::nothing(), DeadEnds::Safe);
        }
        let aim = if recurs { Aim::Recur } else { Aim::Goal };
        Pursuit { base, objective: Objective { aim, set, by_chance } }
    })
}

fn any_measure(symbols: usize) -> impl proptest::strategy::Strategy<Value = Measure> {
    let term = (0..3_usize, 1..=2_usize).prop_flat_map(move |(reading, states)| {
        let edges = vec(((0..states).prop_map(State::new), 0..3_u32), states * symbols);
        (edges, vec(0..2_u32, states))
            .prop_map(move |(edges, ends)| Term::new(Reading::ALL[reading], symbols, edges, ends))
    });
    vec(term, 0..3).prop_map(|terms| Measure { terms, order: None })
}

impl Pursuit {
    fn file(&self) -> GameFile {
        let (base, Objective { aim, set, by_chance }) = (self.base.file(), &self.objective);
        let goal = write_block(aim.name(), &Value::Language(set.to_nfa()), &base.notation.alphabet);
        let text =
            format!("{}{goal}{}", base.source.text, if *by_chance { "chance P0;" } else { "" });
        GameFile::parse(&Source::given("random", &text), self.base.dead_ends, &budget()).unwrap()
    }

    fn game(&self) -> Arc<Game> {
        Arc::clone(self.file().words().unwrap().game)
    }

    fn moves(&self, word: &[Symbol]) -> BTreeSet<Word> {
        let is_over = self.objective.aim == Aim::Goal && self.objective.set.accepts(word);
        if is_over || !self.base.is_owned(word) {
            BTreeSet::new()
        } else {
            self.base.moves.outputs(word)
        }
    }

    fn has_arrived(&self, word: &[Symbol]) -> bool {
        self.objective.set.accepts(word)
            || (self.base.dead_ends == DeadEnds::Safe && self.moves(word).is_empty())
    }

    /// Whether Player 0 can be sure that the next word is `good`.
    fn forces(&self, word: &[Symbol], good: impl Fn(&Word) -> bool) -> bool {
        let (next, [own, other]) = (self.moves(word), &self.base.players);
        (!own.accepts(word) || next.iter().any(&good))
            && (!other.accepts(word) || next.iter().all(&good))
    }

    /// Whether Player 0 does not lose at this word, and play goes on only to words `inside`.
    fn stays(&self, word: &[Symbol], inside: impl Fn(&Word) -> bool) -> bool {
        let next = self.moves(word);
        let is_met = self.objective.aim == Aim::Goal && self.objective.set.accepts(word);
        !self.base.bad.accepts(word)
            && match (next.is_empty(), self.objective.by_chance) {
                (true, _) => is_met || self.base.dead_ends == DeadEnds::Safe,
                (false, true) => next.iter().all(inside),
                (false, false) => self.forces(word, inside),
            }
    }

    /// The winning words of one length with their distances, by the nested fixed point.
    fn distances(&self, length: usize) -> BTreeMap<Word, usize> {
        let mut alive = BTreeSet::from_iter(words_of_length(self.base.symbols, length));
        loop {
            let staying: Vec<_> =
                alive.iter().filter(|word| self.stays(word, |next| alive.contains(next))).collect();
            let mut near = BTreeMap::new();
            for distance in 0.. {
                let is_next = |word: &&&Word| {
                    !near.contains_key(**word)
                        && (self.has_arrived(word)
                            || (distance > 0 && self.forces(word, |next| near.contains_key(next))))
                };
                let ring: Vec<_> =
                    staying.iter().filter(is_next).map(|&word| (word.clone(), distance)).collect();
                if ring.is_empty() {
                    break;
                }
                near.extend(ring);
            }
            if near.len() == alive.len() {
                return near;
            }
            alive = near.into_keys().collect();
        }
    }

    fn lost_word(&self) -> Option<Word> {
        (0..=LONGEST).find_map(|length| {
            let (won, words) = (self.distances(length), words_of_length(self.base.symbols, length));
            words
                .into_iter()
                .find(|word| self.base.initial.accepts(word) && !won.contains_key(word))
        })
    }

    /// Whether a set and a measure break some condition at a word.
    fn breaks(&self, word: &[Symbol], set: &Dfa, measure: &Measure) -> bool {
        let advances = |next: &Word| {
            set.accepts(next) && (self.has_arrived(next) || measure.falls(word, next))
        };
        match set.accepts(word) {
            false => self.base.initial.accepts(word),
            true => {
                !(self.stays(word, |next| set.accepts(next))
                    && (self.has_arrived(word) || self.forces(word, advances)))
            }
        }
    }

    /// The checker finds a fault just where there is one, and so does the safety game of the measure.
    fn assert_checks(&self, set: &Dfa, measure: &Measure) {
        let game = self.game();
        let violations = match game.violations_by(set, measure, &budget()) {
            Err(crate::budget::Limit::Lag(_)) => return,
            violations => violations.unwrap(),
        };
        assert!(
            violations.iter().all(|broken| self.breaks(&broken.position, set, measure)),
            "{violations:?}"
        );
        let found = violations.iter().map(|broken| broken.position.len()).min();
        let shortest = words_up_to(set.symbols(), LONGEST)
            .into_iter()
            .find(|word| self.breaks(word, set, measure));
        assert_eq!(found.filter(|&length| length <= LONGEST), shortest.map(|word| word.len()));
        let safety = game.descending(set, measure, &budget()).unwrap();
        assert_eq!(safety.violations(set, &budget()).unwrap().is_empty(), violations.is_empty());
    }

    fn assert_defeat(&self, defeat: &Defeat<Word>) {
        let (words, won) = (Vec::from_iter(defeat.positions()), self.distances(defeat.start.len()));
        assert!(words.windows(2).all(|step| self.moves(step[0]).contains(step[1])));
        assert!(words.iter().all(|&word| !won.contains_key(word)));
        let last = words[words.len() - 1];
        match defeat.ending {
            Ending::Bad => assert!(self.base.bad.accepts(last)),
            Ending::DeadEnd | Ending::Stop => assert!(self.moves(last).is_empty()),
            Ending::Loop { back_to } => {
                assert!(back_to < defeat.moves.len() && words[back_to] == last);
                assert!(words[back_to..].iter().all(|word| !self.has_arrived(word)));
            }
            Ending::Unfinished => panic!("a finite game is played to its end"),
        }
    }
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn winners_distances_and_defeats_agree_with_brute_force(random in any_pursuit()) {
        let mut solver = Finite::new(random.game());
        for length in 0..LONGEST {
            let expected = random.distances(length);
            for word in words_of_length(random.base.symbols, length) {
                if solver.is_position(&word, &budget()).unwrap() {
                    prop_assert_eq!(solver.distance(&word, Target::Maximal, &budget()).unwrap(), expected.get(&word).copied());
                    let defeat = solver.defeat(&word, Target::Maximal, &budget()).unwrap();
                    prop_assert_eq!(defeat.is_none(), expected.contains_key(&word));
                    defeat.inspect(|defeat| random.assert_defeat(defeat));
                }
            }
        }
    }

    #[test]
    fn the_checker_agrees_with_brute_force((random, set, measure) in any_pursuit().prop_flat_map(|random| {
        (any_dfa(random.base.symbols, 3), any_measure(random.base.symbols)).prop_map(move |(set, measure)| (random.clone(), set, measure))
    })) {
        random.assert_checks(&set, &measure);
        random.assert_checks(&Dfa::constant(set.symbols(), true), &measure);
    }

    #[test]
    fn verdicts_agree_with_brute_force_and_spoiled_proofs_are_judged_right(random in any_pursuit(), method in 0..5_usize) {
        let (file, method) = (random.file(), [Method::Lstar, Method::Tree, Method::Sat, Method::Rpni].get(method).copied());
        let strategy = Strategy { method, target: None, cores: Some(1) };
        match solve(&random.game(), strategy, &budget().allow(2_000_000)).verdict {
            Verdict::Won(checked) => {
                    let crate::words::Proof { set, measure } = checked.clone().into_inner();
                prop_assert_eq!(random.lost_word(), None);
                let measure = measure.unwrap();
                let proof = Proof::from(checked.into_inner());
                let read = file.read_proof(&Source::given("proof", &file.write_proof("Winning", &proof)), &budget());
                prop_assert_eq!(file.arena.violations(&read.unwrap(), &budget()), Ok(Vec::new()));
                random.assert_checks(&set, &measure);
                for dropped in 0..measure.terms.len() {
                    let mut spoiled = measure.clone();
                    spoiled.terms.remove(dropped);
                    random.assert_checks(&set, &spoiled);
                }
            }
            Verdict::Lost(defeat) => {
                prop_assert_eq!(Some(defeat.start.clone()).filter(|word| word.len() <= LONGEST), random.lost_word());
                if defeat.start.len() <= LONGEST {
                    random.assert_defeat(&defeat);
                }
            }
            Verdict::Unknown(_) => {}
        }
    }
}

fn broken(game: &str, proof: &str) -> Vec<(Condition, String)> {
    let file = parse(game);
    let proof = file.read_proof(&Source::given("proof", proof), &budget()).unwrap();
    let violations = file.arena.violations(&proof, &budget()).unwrap();
    violations
        .iter()
        .map(|broken| (broken.condition, file.notation.spell_position(&broken.position)))
        .collect()
}

const SORTING: &str = "Initial = .*; Transition = .* b/a a/b .*; Goal = a* b*; alphabet a, b;";

#[test]
fn each_kind_of_term_can_prove_a_game_or_fail_to() {
    let conditions = |measure: &str| {
        let broken = broken(SORTING, &format!("Winning = .*; Measure = {measure};"));
        broken.into_iter().map(|(condition, _)| condition).collect::<Vec<_>>()
    };
    for sound in [
        "left(b)",
        "right(a)",
        "count(b), left(b: 7, a: 2)",
        "order(.* b/a (./.)*)",
        "left { s -> s b: 1; }",
    ] {
        assert_eq!(conditions(sound), [], "{sound}");
    }
    for stalling in ["()", "count(b)", "left(a)", "right(b)", "count(b a)", "in(b .*)"] {
        assert_eq!(conditions(stalling), [Condition::Progress], "{stalling}");
    }
    for cyclic in ["order(.* b/a a/b .*)", "order((./.)*)"] {
        assert_eq!(conditions(cyclic), [Condition::Order], "{cyclic}");
    }
}

#[test]
fn a_count_is_followed_as_far_as_a_move_needs() {
    let game = |moved: &str| {
        format!("Initial = b* a*; Transition = (b/a){moved} a/b (a/b){moved} .*; Goal = [];")
    };
    let stalls = |moved| {
        broken(&game(moved), "Winning = .*; Measure = count(a);")
            .iter()
            .any(|it| it.0 == Condition::Progress)
    };
    assert!(!stalls("{20}"));
    assert!(stalls("{1,20}"));
}

#[test]
fn a_play_that_stops_short_is_lost_unless_dead_ends_are_safe() {
    for (aim, players) in [
        ("Goal = c", ""),
        ("Recur = b", ""),
        ("Goal = c", "P0 = a; P1 = [];"),
        ("Goal = c", "P0 = .; P1 = [];"),
    ] {
        let text = format!("Initial = a; Transition = a/b; {aim}; {players}");
        let wins = DeadEnds::ALL.map(|dead_ends| {
            let file =
                GameFile::parse(&Source::given("stops", &text), dead_ends, &budget()).unwrap();
            matches!(file.arena.solve(Strategy::default(), &budget()).verdict, Verdict::Won(_))
        });
        assert_eq!(wins, [false, true], "{text}");
    }
}

#[test]
fn a_game_that_is_first_lost_at_a_great_length_is_not_won() {
    let file =
        parse("Initial = T n*; Transition = .* T/n n/T .* | n/T n{19,} T/n; Goal = n{0,19} T;");
    let Verdict::Lost(defeat) = file.arena.solve(Strategy::default(), &budget()).verdict else {
        panic!()
    };
    assert_eq!((defeat.start.length(), defeat.ending), (Some(21), Ending::Loop { back_to: 0 }));
}
