//! Random games whose words grow and shrink, against a search that goes word by word.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::strategy::Strategy as _;

use crate::automata::{Dfa, Symbol, Word};
use crate::file::{GameFile, Source};
use crate::game::{Condition, DeadEnds, Defeat, Player, Target, Verdict, Violation};
use crate::language::{Value, write_block};
use crate::learning::{Method, Strategy};
use crate::testing::won_set;
use crate::testing::{any_dfa, budget, parse, seeded, words_up_to};
use crate::words::game::Game;
use crate::words::game::Proof;
use crate::words::learn::{shrink, solve};
use crate::words::solve::Solver;

/// What a move does once the two words no longer overlap.
#[derive(Clone, Debug)]
enum Tail {
    Append(Word),
    Drop(Word),
    /// Any number of this symbol.
    AppendMany(Symbol),
    DropMany(Symbol),
}

/// A move may rewrite the first symbol, copies the others, and then does its tail.
#[derive(Clone, Debug)]
struct PaddedGame {
    /// `Initial`, `Bad`, `P0` and `P1`.
    parts: Vec<Dfa>,
    rules: Vec<(Option<(Symbol, Symbol)>, Tail)>,
    dead_ends: DeadEnds,
}

/// No endless tail needs to be longer to reach every state of a set under test.
const MOST_APPENDED: usize = 4;

fn any_padded_game() -> impl proptest::strategy::Strategy<Value = PaddedGame> {
    let symbol = || (0..2_usize).prop_map(Symbol::new);
    let tail = prop_oneof![
        3 => vec(symbol(), 0..3).prop_map(Tail::Append),
        3 => vec(symbol(), 1..3).prop_map(Tail::Drop),
        1 => symbol().prop_map(Tail::AppendMany),
        1 => symbol().prop_map(Tail::DropMany),
    ];
    let rules = vec((proptest::option::of((symbol(), symbol())), tail), 1..5);
    (vec(any_dfa(2, 4), 4), rules, any::<bool>()).prop_map(|(mut parts, rules, safe)| {
        parts[0] = parts[0].combined(&parts[1], |initial, bad| initial && !bad, &budget()).unwrap();
        PaddedGame { parts, rules, dead_ends: DeadEnds::ALL[usize::from(safe)] }
    })
}

impl PaddedGame {
    fn game(&self) -> Arc<Game> {
        let name = |symbol: &Symbol| ["a", "b"][symbol.index()];
        let rules = self.rules.iter().map(|(first, tail)| {
            let first = first.map(|(read, write)| format!("{}/{}", name(&read), name(&write)));
            let tail: String = match tail {
                Tail::Append(word) => word.iter().map(|s| format!(" _/{}", name(s))).collect(),
                Tail::Drop(word) => word.iter().map(|s| format!(" {}/_", name(s))).collect(),
                Tail::AppendMany(symbol) => format!(" (_/{})*", name(symbol)),
                Tail::DropMany(symbol) => format!(" ({}/_)*", name(symbol)),
            };
            format!("{} .*{tail}", first.unwrap_or_default())
        });
        let alphabet = &parse("Initial = a; Transition = a; Bad = b;").notation.alphabet;
        let blocks = ["Initial", "Bad", "P0", "P1"].iter().zip(&self.parts);
        let blocks =
            blocks.map(|(name, set)| write_block(name, &Value::Language(set.to_nfa()), alphabet));
        let text = format!(
            "alphabet a, b; padding _; Transition = {};\n{}",
            rules.collect::<Vec<_>>().join(" | "),
            blocks.collect::<String>()
        );
        let file = GameFile::parse(&Source::given("random", &text), self.dead_ends, &budget());
        Arc::clone(file.unwrap().words().unwrap().game)
    }

    fn successors(&self, word: &[Symbol], most_appended: usize) -> BTreeSet<Word> {
        let mut successors = BTreeSet::new();
        for (first, tail) in &self.rules {
            let (head, rest) = match (first, word.split_first()) {
                (None, _) => (None, word),
                (Some((read, write)), Some((own, rest))) if own == read => (Some(*write), rest),
                _ => continue,
            };
            let many =
                |symbol: &Symbol, most| (0..=most).map(|count| vec![*symbol; count]).collect();
            let (appended, dropped): (Vec<Word>, Vec<Word>) = match tail {
                Tail::Append(end) => (vec![end.clone()], vec![]),
                Tail::Drop(end) => (vec![], vec![end.clone()]),
                Tail::AppendMany(symbol) => (many(symbol, most_appended), vec![]),
                Tail::DropMany(symbol) => (vec![], many(symbol, rest.len())),
            };
            let longer = appended.iter().map(|end| [rest, end].concat());
            let shorter =
                dropped.iter().filter_map(|end| Some(rest.strip_suffix(&end[..])?.to_vec()));
            successors
                .extend(longer.chain(shorter).map(|rest| head.into_iter().chain(rest).collect()));
        }
        successors
    }

    fn breaks(&self, word: &[Symbol], set: &Dfa, condition: Condition) -> bool {
        let next = self.successors(word, MOST_APPENDED.max(set.len()));
        let is = |part: usize| self.parts[part].accepts(word);
        let is_excused = next.is_empty() && self.dead_ends == DeadEnds::Safe;
        let mut stays = next.iter().map(|next| set.accepts(next));
        match condition {
            Condition::Initial => is(0) && !set.accepts(word),
            _ if !set.accepts(word) => false,
            Condition::Bad => is(1),
            Condition::Existential => is(2) && !is_excused && !stays.any(|stays| stays),
            Condition::Universal => is(3) && !stays.all(|stays| stays),
            Condition::Continuation | Condition::Progress | Condition::Order => false,
        }
    }

    /// The words of at most six symbols that Player 0 wins, if all longer ones are won, or lost.
    fn won(&self, is_beyond_won: bool) -> BTreeSet<Word> {
        let moves: BTreeMap<_, _> = words_up_to(2, 6)
            .into_iter()
            .map(|word| (word.clone(), self.successors(&word, 7)))
            .collect();
        let mut won: BTreeSet<_> =
            moves.keys().filter(|word| !self.parts[1].accepts(word)).cloned().collect();
        loop {
            let is_won =
                |word: &Word| if word.len() > 6 { is_beyond_won } else { won.contains(word) };
            let holds = |word: &&Word| {
                let (next, owns) = (&moves[*word], |part: usize| self.parts[part].accepts(word));
                let is_excused = next.is_empty() && self.dead_ends == DeadEnds::Safe;
                (!owns(2) || is_excused || next.iter().any(is_won))
                    && (!owns(3) || next.iter().all(is_won))
            };
            let kept: BTreeSet<_> = won.iter().filter(holds).cloned().collect();
            if kept.len() == won.len() {
                return kept;
            }
            won = kept;
        }
    }

    /// Whether it is made of legal moves, ends badly, and starts where Player 0 does not surely win.
    fn allows(&self, defeat: &Defeat<Word>) -> bool {
        let is_legal = |(from, (player, to)): (&Word, &(Player, Word))| {
            self.parts[2 + *player as usize].accepts(from)
                && self.successors(from, to.len()).contains(to)
        };
        let end = defeat.positions().last().unwrap();
        let is_stuck = self.dead_ends == DeadEnds::Lose
            && self.parts[2].accepts(end)
            && self.successors(end, 1).is_empty();
        defeat.positions().zip(&defeat.moves).all(is_legal)
            && (self.parts[1].accepts(end) || is_stuck)
            && !self.won(false).contains(&defeat.start)
    }

    fn agrees_with(&self, verdict: &Verdict<Proof>) -> bool {
        match verdict {
            Verdict::Won(proof) => words_up_to(2, 5).iter().all(|word| {
                Condition::ALL.iter().all(|&condition| !self.breaks(word, &proof.set, condition))
            }),
            Verdict::Lost(defeat) => self.parts[0].accepts(&defeat.start) && self.allows(defeat),
            Verdict::Unknown(_) => true,
        }
    }
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn each_condition_gets_a_shortest_witness(random in any_padded_game(), set in any_dfa(2, 4)) {
        let violations = random.game().violations(&set, &budget()).unwrap();
        for condition in Condition::ALL {
            let found = violations.iter().find(|violation| violation.condition == condition);
            let shortest = words_up_to(2, 5).into_iter().find(|word| random.breaks(word, &set, condition));
            prop_assert_eq!(found.map(|found| found.position.len()).filter(|&length| length <= 5), shortest.map(|word| word.len()));
            prop_assert!(found.is_none_or(|found| random.breaks(&found.position, &set, condition)));
            if let Some(Violation { position: word, successor: Some(next), .. }) = found {
                prop_assert!(random.successors(word, next.len()).contains(next) && !set.accepts(next));
            }
        }
    }

    #[test]
    fn moves_are_listed_shortest_first(random in any_padded_game(), word in vec(0..2_usize, 0..4)) {
        let (game, word) = (random.game(), word.into_iter().map(Symbol::new).collect::<Word>());
        let mut expected = Vec::from_iter(random.successors(&word, 8));
        expected.sort_by_key(Vec::len);
        let moves = game.successors(&word, &budget()).unwrap();
        let is_endless = expected.len() < random.successors(&word, 9).len();
        prop_assert_eq!(moves.word_count(&budget()).unwrap(), (!is_endless).then_some(expected.len() as u64));
        prop_assert_eq!(moves.words(1..6, &budget()).unwrap(), Vec::from_iter(expected.iter().take(6).skip(1).cloned()));
        prop_assert!(expected.iter().all(|next| game.predecessors(next, &budget()).unwrap().accepts(&word)));
    }
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn only_a_guess_can_be_wrong(random in any_padded_game()) {
        let (mut solver, budget) = (Solver::new(random.game()), budget());
        let (surely_won, perhaps_won) = (random.won(false), random.won(true));
        for word in words_up_to(2, 3) {
            let wins = solver.wins(&word, Target::Maximal, &budget).unwrap();
            if wins {
                prop_assert!(perhaps_won.contains(&word) || solver.is_guess(&word, Target::Maximal, &budget).unwrap());
            } else if solver.is_position(&word, &budget).unwrap() {
                prop_assert!(!surely_won.contains(&word));
                prop_assert!(random.allows(&solver.defeat(&word, Target::Maximal, &budget).unwrap().unwrap()));
            }
        }
    }

    #[test]
    fn every_learner_agrees_with_brute_force(random in any_padded_game()) {
        let (game, perhaps_won) = (random.game(), random.won(true));
        let is_lost = words_up_to(2, 6).iter().any(|word| random.parts[0].accepts(word) && !perhaps_won.contains(word));
        for (method, target) in Method::ALL.into_iter().flat_map(|method| Target::ALL.map(|target| (method, target))) {
            let verdict = solve(&game, Strategy::single(method, target), &budget().allow(300_000)).verdict;
            prop_assert!(random.agrees_with(&verdict), "{:?} {:?} {:?}", method, target, verdict);
            prop_assert!(!(is_lost && matches!(verdict, Verdict::Won(_))));
        }
    }

    #[test]
    fn the_controller_takes_the_first_move_that_stays(random in any_padded_game()) {
        let game = random.game();
        let strategy = Strategy::single(Method::Rpni, Target::Maximal);
        let set = won_set(solve(&game, strategy, &budget().allow(300_000)).verdict)?;
        let controller = game.controller(&set, &budget()).unwrap();
        prop_assert!(game.is_controller(&controller, &set, &budget()).unwrap());
        for word in words_up_to(2, 3).iter().filter(|word| set.accepts(word) && random.parts[2].accepts(word)) {
            let moves = random.successors(word, set.len());
            let first = moves.iter().filter(|next| set.accepts(next)).min_by_key(|next| next.len());
            prop_assert_eq!(Vec::from_iter(moves.iter().filter(|next| controller.relates(word, next))), Vec::from_iter(first));
        }
    }
}

fn game_of(text: &str) -> Arc<Game> {
    Arc::clone(parse(&format!("padding _; {text}")).words().unwrap().game)
}

fn verdicts(text: &str) -> impl Iterator<Item = Verdict<Proof>> {
    let game = game_of(text);
    let singles = Method::ALL.map(|method| Strategy::single(method, Target::Maximal));
    let strategies = singles.into_iter().chain([Strategy::default()]);
    strategies.map(move |strategy| solve(&game, strategy, &budget()).verdict)
}

#[test]
fn a_defeat_is_found_far_beyond_the_first_window() {
    for verdict in verdicts("Initial = ε; Transition = a* _/a; Bad = a{12};") {
        assert!(matches!(verdict, Verdict::Lost(defeat) if defeat.moves.len() == 12));
    }
}

#[test]
fn endless_moves_that_all_lose_are_a_defeat() {
    let text = "Initial = s; P0 = s; P1 = e a*; Transition = s/e (_/a)* | e/x a*; Bad = x a*;";
    for verdict in verdicts(text) {
        assert!(matches!(verdict, Verdict::Lost(defeat) if defeat.moves.len() == 2));
    }
}

#[test]
fn of_endless_moves_a_far_one_may_be_the_only_good_one() {
    let text = "Initial = s; P0 = s; P1 = e a*; Transition = s/e (_/a)* | e/x a*; Bad = x a{0,5};";
    assert!(verdicts(text).all(|verdict| matches!(verdict, Verdict::Won(_))));
    let game = game_of(text);
    let set = won_set(solve(&game, Strategy::default(), &budget()).verdict).unwrap();
    let shrunk = shrink(&game, &set, &budget().allow(2_000_000));
    assert_eq!(game.violations(&shrunk.set, &budget()), Ok(Vec::new()));
}

/// Player 0 picks how long it takes, so no number of moves bounds the defeat.
#[test]
fn a_defeat_without_a_bound_is_unknown() {
    let game =
        game_of("Initial = s; P0 = s; P1 = e a*; Transition = s/e (_/a)* | e a* a/_; Bad = e;");
    for method in Method::ALL {
        let strategy = Strategy::single(method, Target::Maximal);
        let verdict = solve(&game, strategy, &budget().allow(300_000)).verdict;
        assert!(matches!(verdict, Verdict::Unknown(_)), "{method:?}");
    }
}
