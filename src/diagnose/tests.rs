use proptest::prelude::*;

use super::findings::{Finding, Problem};
use super::lint::lint;
use super::listing::{Page, page_of};
use super::why::{Explanation, MoveCheck, check_move, explain};
use crate::arena::Subset;
use crate::automata::Word;
use crate::file::Stuck;
use crate::game::{DeadEnds, Ending, Player, Target};
use crate::testing::{any_game, budget, bundled, parse, plain, seeded, words_up_to};

const SOUND: &str = "Initial = E a+;\nTransition = S/E .* | E/S .* (a/b)? .*\n | S/E .* b/a .*;\nBad = . .* b .* b .*;\nP0 = S [a b]*;\nP1 = E [a b]*;\n";

/// The findings on the sound game after one edit, each as `severity code witness line`.
#[track_caller]
fn check(old: &str, new: &str, expected: &[&str]) {
    let file = parse(&SOUND.replacen(old, new, 1));
    let brief = |finding: &Finding| {
        let witness = finding
            .witness
            .as_ref()
            .map_or("-".to_owned(), |word| file.word_game().alphabet.spell(&plain(word)).concat());
        format!(
            "{} {} {witness} {}",
            finding.severity.name(),
            finding.problem.code(),
            finding.line.unwrap_or(0)
        )
    };
    assert_eq!(lint(&file, &budget()).unwrap().iter().map(brief).collect::<Vec<_>>(), expected);
}

#[test]
fn each_slip_has_its_finding() {
    check("", "", &[]);
    check("E a+", "E a+ | E b b", &["error initial-bad Ebb 1"]);
    check("E a+", "E a+ | a", &["warning unowned a 1"]);
    check(
        "P0 = S [a b]*",
        "P0 = S a*",
        &["warning unowned Ea 2", "warning bad-unreachable - 4", "note dead-rule Sb 3"],
    );
    check("P1 = E", "P1 = [S E]", &["warning owners-overlap S 6"]);
    check("S/E .* | ", "", &["warning dead-end S 5", "warning bad-unreachable - 4"]);
    check("E a+", "E a+ | [] | a & b", &["warning empty - 1"]);
    check(
        "E/S",
        "E/E",
        &[
            "warning idle-player - 5",
            "note dead-rule S 2",
            "note dead-rule Sb 3",
            "note unreached S 2",
        ],
    );
    check("Bad = . .* b .* b .*", "Bad = a & b", &["warning empty - 4"]);
    check("P0 = S [a b]*", "P0 = S [a b]* | a a", &["note dead-end aa 5"]);
    let block =
        "Initial {\ninit: p; p -> q E; q -> r a; r -> r a;\nlost -> r a;\naccepting: r, ghost; }";
    check("Initial = E a+;", block, &["note stray-accepting - 4", "note useless-state - 3"]);
}

#[test]
fn a_rare_symbol_near_a_common_one_is_a_typo() {
    let file =
        parse("Initial = idle idle*; Transition = idle* idle/busy idle*;\nBad = idel busy busy;");
    let findings = lint(&file, &budget()).unwrap();
    assert_eq!(
        findings.iter().map(|finding| (finding.problem.code(), finding.line)).collect::<Vec<_>>(),
        [("typo", Some(2)), ("deadlock", Some(1)), ("unreached", Some(2))]
    );
}

#[test]
fn a_move_names_its_lines_and_a_non_move_its_place() {
    let file = parse(
        "Initial = a; Bad = [];\nTransition {\ninit: p;\np -> q a/b;\np -> q b/a;\nq -> q a/a;\naccepting: q; }",
    );
    let check = |from: &str, to: &str| {
        check_move(
            &file,
            &file.notation.position(from).unwrap(),
            &file.notation.position(to).unwrap(),
            &budget(),
        )
        .unwrap()
    };
    assert_eq!(check("b a", "a a"), MoveCheck::Allowed(vec![5, 6]));
    assert_eq!(check("a", "a a"), MoveCheck::LengthsDiffer);
    assert!(
        matches!(check("a b", "b b"), MoveCheck::Stuck(Stuck { after: 1, lines, .. }) if lines == [6])
    );
}

#[test]
fn pages_neither_skip_nor_repeat() {
    let file = bundled("token-ring");
    let language = Subset::Language(file.evaluate(".{0,5}", &[], &budget()).unwrap());
    let pages: Vec<_> =
        (1..=4).map(|page| page_of(&file.arena, &language, page, &budget()).unwrap()).collect();
    assert_eq!(pages.iter().map(Page::has_more).collect::<Vec<_>>(), [true, true, true, false]);
    assert_eq!(
        pages.iter().flat_map(|page| page.items.iter().map(plain)).collect::<Vec<_>>(),
        words_up_to(2, 5)
    );
}

proptest! {
    #![proptest_config(seeded(120))]

    #[test]
    fn every_explanation_replays_as_legal_moves(random in any_game()) {
        let file = random.file();
        let mut expert = file.arena.expert(Target::Maximal);
        let is_move = |from: &Word, to: &Word| random.is_owned(from) && !random.bad.accepts(from) && random.moves.outputs(from).contains(to);
        let targets: Vec<_> = (0..4).map(|length| random.target(length, Target::Maximal)).collect();
        for word in words_up_to(random.symbols, 3) {
            let Explanation { standing, moves, route } = explain(&file, &mut *expert, &word.clone().into(), None, &budget()).unwrap();
            prop_assert_eq!(standing.winner == Some(Player::Zero), targets[word.len()].contains(&word));
            prop_assert_eq!(standing.winner == Some(Player::One), standing.defeat.is_some());
            prop_assert_eq!(moves.total, Some(random.moves.outputs(&word).len() as u64));
            prop_assert!(moves.items.iter().all(|item| random.moves.outputs(&word).contains(&plain(&item.position)) && item.lines.is_empty() == word.is_empty()));
            if let Some(route) = route.unwrap() {
                let route: Vec<_> = route.iter().map(plain).collect();
                prop_assert!(random.initial.accepts(&route[0]) && route.last() == Some(&word) && route.windows(2).all(|step| is_move(&step[0], &step[1])));
            }
            let Some(defeat) = standing.defeat.map(|defeat| defeat.map(|it| plain(&it))) else { continue };
            for (from, (player, to)) in defeat.positions().zip(&defeat.moves) {
                prop_assert!(is_move(from, to) && random.players[*player as usize].accepts(from) && !targets[word.len()].contains(to));
            }
            let end = defeat.positions().last().unwrap();
            let is_stuck = random.dead_ends == DeadEnds::Lose && random.players[0].accepts(end) && random.moves.outputs(end).is_empty();
            let ends_as_said = if defeat.ending == Ending::Bad { random.bad.accepts(end) } else { is_stuck };
            prop_assert!(ends_as_said);
        }
    }

    #[test]
    fn findings_are_exact_and_their_witnesses_shortest(random in any_game()) {
        let findings = lint(&random.file(), &budget()).unwrap();
        let is_live = |word: &Word| !random.bad.accepts(word);
        let is_stray = |word: &Word| is_live(word) && !random.is_owned(word);
        type Kind<'a> = (fn(&Problem) -> bool, &'a dyn Fn(&Word) -> bool);
        let kinds: [Kind; 5] = [
            (|problem| *problem == Problem::InitialBad, &|word| random.initial.accepts(word) && !is_live(word)),
            (|problem| *problem == Problem::OwnersOverlap, &|word| random.players.iter().all(|player| player.accepts(word))),
            (|problem| *problem == Problem::DeadEnd, &|word| random.players[0].accepts(word) && is_live(word) && random.moves.outputs(word).is_empty()),
            (|problem| *problem == Problem::UnownedInitial, &|word| random.initial.accepts(word) && is_stray(word)),
            (|problem| matches!(problem, Problem::UnownedTarget(_)), &|word| random.is_owned(word) && is_live(word) && random.moves.outputs(word).iter().any(is_stray)),
        ];
        for (is_kind, shows) in kinds {
            let witness = findings.iter().find(|finding| is_kind(&finding.problem)).and_then(|finding| finding.witness.as_ref()).map(plain);
            prop_assert!(witness.as_ref().is_none_or(shows));
            prop_assert_eq!(witness.as_ref().map(Vec::len).filter(|&length| length <= 3), words_up_to(random.symbols, 3).into_iter().find(|word| shows(word)).map(|word| word.len()));
        }
    }
}
