//! The language over numbers, against direct evaluation and for each of its refusals.

use proptest::{prop_assert_eq, proptest};

use crate::arena::Position;
use crate::arena::numbers::valuation;
use crate::file::GameFile;
use crate::file::numbers::definition;
use crate::file::source::Source;
use crate::game::DeadEnds;
use crate::game::Verdict;
use crate::learning::Strategy;
use crate::testing::{budget, bundled, parse, seeded};

const HEAD: &str = "alphabet S, E;\nint x, y;\nreal r;\nbool b;\nconst k = -3/2;\n";

fn with_moves(moves: &str) -> String {
    format!("{HEAD}Initial = S;\nBad = [];\nrule go = {moves};\n")
}

/// A position by its symbol and the values of `x`, `y`, `r` and `b`.
fn position(file: &GameFile, text: &str) -> Position {
    let parts = text.split(' ').zip(["", "x=", "y=", "r=", "b="]);
    let named: Vec<_> = parts.map(|(value, name)| format!("{name}{value}")).collect();
    file.notation.position(&named.join(" ")).unwrap()
}

#[test]
fn a_set_holds_what_its_formula_says() {
    let file = parse(&with_moves("S/E"));
    for (expression, inside, outside) in [
        ("S", "S 5 -5 1/3 true", "E 0 0 0 false"),
        ("[[ x < 0 ]]", "E -1 0 0 false", "S 0 0 0 false"),
        ("E .*", "E 1 2 3 true", "S 1 2 3 true"),
        ("~S [[ b ]]", "E 0 0 0 true", "E 0 0 0 false"),
        ("~(S [[ b ]])", "S 0 0 0 false", "S 0 0 0 true"),
        (". [[ r = k ]] - E", "S 0 0 -1.5 false", "E 0 0 -1.5 false"),
        ("[[ r = 0.1 + 0.2 ]]", "S 0 0 0.3 false", "S 0 0 0.30000000000000004 false"),
        ("[[ 3 * r = 1 ]]", "S 0 0 1/3 false", "S 0 0 0.333 false"),
        ("[[ x / 2 = r and y = 2 * -x ]]", "S 3 -6 1.5 false", "S 3 -6 1 false"),
        ("[[ x mod 3 = 2 ]]", "S -1 0 0 false", "S -2 0 0 false"),
        ("[[ 0 < abs(x - y) <= 2 ]]", "S -1 1 0 false", "S 4 4 0 false"),
        ("[[ b = (x > 0) ]]", "S 0 0 0 false", "S 1 0 0 false"),
        ("[[ b xor (x > 0) ]]", "S 1 0 0 false", "S 1 0 0 true"),
        ("[[ x + b = 1 ]]", "S 0 0 0 true", "S 1 0 0 true"),
        (
            "[[ x > 99999999999999999999999 ]]",
            "S 100000000000000000000000 0 0 true",
            "S 1 0 0 true",
        ),
        ("post(S [[ x = 1 ]])", "E 1 7 0 true", "S 1 7 0 true"),
        ("pre(E [[ y = 1 ]])", "S 4 1 0 true", "S 4 2 0 true"),
    ] {
        let set = file.dialect().set_of(expression, &[], &budget()).unwrap();
        let holds = [inside, outside].map(|text| set.contains(&position(&file, text)));
        assert_eq!(holds, [true, false], "{expression}");
    }
}

#[test]
fn a_move_keeps_what_it_does_not_prime() {
    for (moves, reached, missed) in [
        ("S/E", "E 1 2 0 true", "E 2 2 0 true"),
        ("[[ x' = x + 1 ]]", "S 2 2 0 true", "E 2 2 0 true"),
        ("S/E [[ x > 0 ]]", "E 1 2 0 true", "E 3 2 0 true"),
        ("S/E [[ b' = not b ]]", "E 1 2 0 false", "E 1 2 0 true"),
        ("S/E ([[ x' < x ]] | [[ y' < y ]])", "E -9 2 0 true", "E 0 5 0 true"),
        ("S/E [[ x' < x or y' < y ]]", "E 0 5 0 true", "E 0 5 1 true"),
        ("S/E [[ 0 < r' < 1 ]] when [[ y = 2 ]]", "E 1 2 0.001 true", "E 1 2 1 true"),
        ("S/E when [[ y = 3 ]] | S when [[ y = 2 ]]", "S 1 2 0 true", "E 1 2 0 true"),
        ("(S [[ x = 1 ]])/(E [[ y = 0 ]])", "E 8 0 8 false", "E 1 2 0 true"),
        ("S/E [[ x' > x ]] - S/E [[ x' = 3 ]]", "E 4 2 0 true", "E 3 2 0 true"),
    ] {
        let file = parse(&with_moves(moves));
        let from = position(&file, "S 1 2 0 true");
        let is_move = [reached, missed].map(|to| file.arena.is_move(&from, &position(&file, to)));
        assert_eq!(is_move, [true, false], "{moves}");
    }
}

#[test]
fn a_mistake_is_marked_and_says_what_to_write() {
    let declared = |declaration: &str| with_moves("S/E") + declaration;
    for (text, marked, advice) in [
        (with_moves("[[ x' = x * y ]]"), "x * y", "make one side a constant"),
        (with_moves("[[ r' = 1 / r ]]"), "1 / r", "multiply out"),
        (with_moves("[[ r' = r / (k - k) ]]"), "r / (k - k)", "divides by zero"),
        (with_moves("[[ r mod 2 = 0 ]]"), "r mod 2", "with `int`"),
        (with_moves("[[ x xor y = 0 ]]"), "x xor y", "with `nat`"),
        (with_moves("[[ x ]]"), "x", "compare it"),
        (with_moves("[[ z > 0 ]]"), "z", "unknown variable"),
        (with_moves("S E [[ b ]]"), "E", "only one symbol"),
        (with_moves("[[ b ]] S"), "S", "write it first"),
        (with_moves("S [[ b ]] [[ x = 0 ]]"), "[[ x = 0 ]]", "join the formulas"),
        (with_moves("S ([[ b ]] & .{4,})"), ".{4,}", "need no bits"),
        (with_moves("S*"), "S*", "nothing to repeat"),
        (with_moves("go"), "go", "in terms of itself"),
        (declared("nat n;"), "nat", "declare it with `int`"),
        (declared("real x;"), "x", "declared twice"),
        (declared("const c = 1/0;"), "1/0", "expected a number"),
        (declared("P0 { init: a; accepting: a; } P1 = E;"), "P0", "write `P0 = "),
        (declared("P0 = [[ x' = 1 ]]; P1 = E;"), "[[ x' = 1 ]]", "this is a relation"),
        ("nat n; const c = 0.5; Initial = []; Bad = []; Transition = [];".into(), "0.5", "`real`"),
        ("nat n; Initial = [[ n < 0.5 ]]; Bad = []; Transition = [];".into(), "0.5", "`real`"),
    ] {
        let error =
            GameFile::compile(&Source::given("g", &text), DeadEnds::Lose, &budget()).unwrap_err();
        assert_eq!(&text[error.span.clone()], marked, "{error}");
        assert!(error.to_string().contains(advice), "{error}");
    }
}

#[test]
fn a_position_is_typed_in_any_order_and_shown_in_one() {
    let notation = parse(&with_moves("S/E")).notation.clone();
    let word = notation.position("b=1, r=2/6 E y=-0 x=007").unwrap();
    assert_eq!(notation.names(&word), ["E", "x=7", "y=0", "r=1/3", "b=true"]);
    assert_eq!(notation.position(&notation.spell_position(&word)), Ok(word));
    for (text, cause) in [
        ("x=1 y=1 r=1 b=true", "symbol is missing"),
        ("S x=1 r=1 b=true", "`y` has no value"),
        ("S x=0.5 y=1 r=1 b=true", "expected an integer"),
        ("S x=1 y=1 r=1/0 b=true", "expected a number"),
        ("S x=1 y=1 r=1 b=2", "`true` or `false`"),
        ("S E", "only one symbol"),
        ("S x = 1", "without spaces"),
    ] {
        assert!(notation.position(text).unwrap_err().to_string().contains(cause), "{text}");
    }
}

#[test]
fn cinderella_over_reals_turns_at_capacity_two() {
    let source = bundled("cinderella-real").source.clone();
    for (capacity, is_won) in [("2", true), ("3/2", false)] {
        let source = source.clone().with_constant("capacity", capacity).unwrap();
        let file = GameFile::parse(&source, DeadEnds::Lose, &budget()).unwrap();
        match file.arena.solve(Strategy::default(), &budget()).verdict {
            Verdict::Won(_) => assert!(is_won),
            Verdict::Lost(defeat) => {
                let play: Vec<_> = defeat.positions().collect();
                assert!(
                    !is_won
                        && file.arena.is_initial(play[0])
                        && file.arena.is_bad(play[play.len() - 1])
                );
                assert!(play.windows(2).all(|step| file.arena.is_move(step[0], step[1])));
            }
            Verdict::Unknown(limit) => panic!("{limit}"),
        }
    }
}

#[test]
fn what_is_written_reads_back_as_a_proof_a_controller_and_the_same_game() {
    for name in ["water-tank", "endless-plane", "cinderella-real"] {
        let file = bundled(name);
        let numbers = file.numbers().unwrap();
        let Verdict::Won(proof) = file.arena.solve(Strategy::default(), &budget()).verdict else {
            panic!("{name} is not won")
        };
        let (set, game) =
            (file.write_proof("Winning", &proof), file.dialect().write_game(&budget()).unwrap());
        let moves = numbers.strategy_cases(proof.set.region().unwrap(), &budget()).unwrap();
        // Player 1 makes the controller's choices too, and must still not get out.
        let renamed = [("Transition", "all"), ("P0", "own"), ("P1", "other")]
            .iter()
            .fold(game.clone(), |text, (part, name)| text.replace(part, &format!("let {name}")));
        let controlled = renamed
            + &definition("rule controller", &moves)
            + "rule environment = all when other; P0 = own; P1 = own | other;";
        for (game, set) in [
            (&game, &set),
            (&game, &file.dialect().formulas().unwrap().smt(&proof)),
            (&controlled, &set),
        ] {
            let game = parse(game);
            let read = game.read_proof(&Source::given("set", set), &budget()).unwrap();
            assert_eq!(game.arena.violations(&read, &budget()), Ok(Vec::new()), "{name}: {set}");
        }
    }
}

/// A formula over `x` and `y`, and its truth at each point of the square from -3 to 3.
fn any_formula() -> impl proptest::strategy::Strategy<Value = (String, Vec<bool>)> {
    use proptest::strategy::Strategy;
    let square = || (-3_i64..=3).flat_map(|x| (-3..=3).map(move |y| (x, y)));
    let atom = (-2_i64..=2, -2_i64..=2, -3_i64..=3, 0_usize..6).prop_map(move |(a, b, c, kind)| {
        let sum = format!("{a} * x + {b} * y");
        let (text, holds): (_, fn(i64, i64) -> bool) = match kind {
            0 => (format!("{sum} < {c}"), |sum, c| sum < c),
            1 => (format!("{sum} = {c}"), |sum, c| sum == c),
            2 => (format!("({sum}) / 2 >= {c}"), |sum, c| sum >= 2 * c),
            3 => (format!("abs({sum}) != {c}"), |sum, c| sum.abs() != c),
            4 => (format!("({sum}) mod 3 <= {c}"), |sum, c| sum.rem_euclid(3) <= c),
            _ => (format!("{c} < {sum} <= 2.5"), |sum, c| c < sum && sum <= 2),
        };
        (text, square().map(|(x, y)| holds(a * x + b * y, c)).collect::<Vec<_>>())
    });
    atom.prop_recursive(3, 8, 2, |inner| {
        (inner.clone(), inner, 0_usize..3).prop_map(|((left, p), (right, q), how)| {
            let both = p.iter().zip(q).map(|(&p, q)| [p && q, p || !q, p != q][how]);
            (format!("({left}) {} ({right})", ["and", "or not", "xor"][how]), both.collect())
        })
    })
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn a_formula_means_its_arithmetic_and_so_does_its_printed_form((formula, truth) in any_formula()) {
        let file = parse("int x, y; Initial = []; Bad = []; Transition = [];");
        let numbers = file.numbers().unwrap();
        let set = numbers.evaluate(&format!("[[ {formula} ]]"), &[], &budget()).unwrap();
        let printed = numbers.evaluate(&numbers.cases(&set).join("\n"), &[], &budget()).unwrap();
        for (at, holds) in (0_i64..).zip(truth) {
            let point = file.notation.position(&format!("x={} y={}", at / 7 - 3, at % 7 - 3)).unwrap();
            let point = valuation(&point);
            prop_assert_eq!([set.contains(point), printed.contains(point)], [holds; 2], "{}", &formula);
        }
    }
}
