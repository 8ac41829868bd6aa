use super::set::read_proof;
use super::write::write_proof;
use super::{is_game, is_set, read_game};
use crate::game::Condition;
use crate::game::Verdict;
use crate::language::SyntaxError;
use crate::linear::Number;
use crate::numbers::learn::solve;
use crate::numbers::{Game, Proof};
use crate::testing::budget;

/// Player 1 pushes a cart by up to 1, and Player 0 pushes back.
const CART: &str = r#"{"variables": ["x-y", "turn"], "variables_dash": ["x2", "turn2"], "exprs": [],
"smt2": "(assert (and (= x-y 0) (= turn 1)))\n(assert (<= (abs x-y) 1))(assert (= turn 0))(assert (= turn 1))(assert (and (= turn2 (- 1 turn)) (<= -1 (- x2 x-y) 1)))"}"#;

/// A tank leaks by up to a half, and a pump may add 0.75.
const TANK: &str = "; a tank
type Safety
input leak Real
output level BReal
output full Bool
loc start 1  loc run 1  loc done 1  loc dry 0
init start
trans start sys (((level 1.0.0) (full false)) run)
trans run
  if (or (< leak 0) (> leak (/ 1 2))) then done else
  if (or (< level 0.25) (> level 2)) then dry
  else sys (((level (- level leak))) run
            ((level (+ level (- leak) 0.75)) (full (> level 1))) run)
trans done done
trans dry dry
";

fn game(text: &str) -> Game {
    assert!(is_game(text));
    read_game(text, &budget()).unwrap_or_else(|error| panic!("{}", error.render("game", text)))
}

fn won(game: &Game) -> Proof {
    let Verdict::Won(proof) = solve(game, None, &budget()).verdict else { panic!("not won") };
    proof.into_inner()
}

fn broken(game: &Game, set: &str) -> Vec<Condition> {
    assert!(is_set(set));
    let proof = read_proof(set, game, &budget()).unwrap();
    game.violations(&proof.set, &budget()).unwrap().iter().map(|it| it.condition).collect()
}

#[test]
fn a_set_that_is_written_is_read_back_and_wins() {
    for game in [CART, TANK].map(game) {
        assert_eq!(broken(&game, &write_proof(&game, &won(&game))), []);
    }
    let tank = game(TANK);
    assert!(
        write_proof(&tank, &won(&tank))
            .contains("(define-fun |winning run| () Bool (and (>= level 0.25) (<= level 2.0)))")
    );
}

#[test]
fn a_set_is_read_as_solvers_print_it() {
    let cart = game(CART);
    let [first, second] = [0, 1].map(|at| cart.space.variables[at].name.as_str());
    let body = "(and (<= 0 turn 1) (<= (abs x-y) (- 1 turn)))";
    let numbered = body.replace(first, "x!0").replace(second, "x!1");
    for set in [
        format!("sat\n(\n  (define-fun winning () Bool\n    {body})\n)"),
        format!("sat\r\n(model (define-fun winning ((x!0 Int) (x!1 Int)) Bool {numbered}))"),
        format!("((define-fun winning (({second} Int) ({first} Int)) Bool {body}))"),
        format!("(define-fun w () Bool (! {body} :named it)) (define-fun winning () Bool it)"),
        // The body's `turn` is the game's, whatever the caller binds.
        "(define-fun near ((d Int)) Bool (and (<= 0 turn 1) (<= (abs d) (- 1 turn))))
         (define-fun winning () Bool (let ((turn 7)) (near x-y)))"
            .to_owned(),
    ] {
        assert_eq!(broken(&cart, &set), [], "{set}");
    }
}

#[test]
fn terms_have_the_values_that_smt_lib_gives_them() {
    let game = game("type Safety output n Int output r Real loc a 1 init a trans a a");
    type Meaning = fn(i64, i64) -> bool;
    let cases: [(&str, Meaning); 10] = [
        ("(= (to_int r) n)", |n, halves| halves.div_euclid(2) == n),
        ("(distinct (to_int (* 3 r)) (+ n 1))", |n, halves| (3 * halves).div_euclid(2) != n + 1),
        ("(is_int (/ n 3))", |n, _| n % 3 == 0),
        ("(< .5 r 2.)", |_, halves| (2..4).contains(&halves)),
        ("(= (div n 2 (- 2)) 1)", |n, _| n.div_euclid(2).div_euclid(-2) == 1),
        ("((_ divisible 4) n)", |n, _| n % 4 == 0),
        ("(not (= 99998 (mod n 100000)))", |n, _| n != -2),
        ("(>= (mod n 100000) 3)", |n, _| !(0..3).contains(&n)),
        ("(= (div n 100000) (- 1))", |n, _| n < 0),
        ("(= (* n (ite (> r 0) 2 3)) (/ 12 (ite (> n 0) 2 4)))", |n, halves| {
            n == 3 - i64::from(halves <= 0)
        }),
    ];
    for (term, holds) in cases {
        let text = format!("(define-fun |winning a| () Bool {term})");
        let set = read_proof(&text, &game, &budget()).unwrap().set;
        for (n, halves) in (-7..7).flat_map(|n| (-5..6).map(move |halves| (n, halves))) {
            let point = vec![n.into(), &Number::from(halves) / &2.into()].into();
            assert_eq!(set[0].holds(&point), holds(n, halves), "{term} at {n}, {halves}/2");
        }
    }
    for (text, cause) in [
        ("(define-fun f ((k Int)) Bool (f k)) (define-fun w () Bool (f 1))", "in terms of itself"),
        ("(define-fun |winning a| ((k Int)) Bool true)", "not the game's variables"),
        ("unsat", "gave no set"),
    ] {
        let error = read_proof(text, &game, &budget()).unwrap_err();
        assert!(error.message.contains(cause), "{error}");
    }
}

#[test]
fn names_that_smt_lib_has_taken_are_written_otherwise() {
    let game = game("type Safety output push Int output div Int loc a 1 init a trans a a");
    let text = write_proof(&game, &won(&game));
    assert!(text.starts_with("(declare-const |push| Int)\n(declare-const |_div| Int)"), "{text}");
}

#[test]
fn a_set_may_use_all_of_linear_smt_lib() {
    let cart = game(CART);
    let with = |body: &str| {
        broken(
            &cart,
            &format!(
                "(set-logic LIA) (declare-fun |x-y| () Int) (define-fun winning () Bool {body})"
            ),
        )
    };
    assert_eq!(with("(let ((d (abs x-y))) (and (<= 0 turn 1) (<= d (- 1 turn))))"), []);
    assert_eq!(with("(exists ((k Int)) (and (= x-y k) (ite (= turn 1) (= k 0) (< -2 k 2))))"), []);
    assert_eq!(with("(and (<= 0 turn 1) (= (div (+ x-y 1) 3) 0))"), [Condition::Universal]);
    assert_eq!(with("(=> (distinct (mod x-y 2) 0) false)"), [Condition::Bad, Condition::Universal]);
    assert_eq!(
        with("(xor true (forall ((k Int)) (or (< k turn) (>= k turn))))"),
        [Condition::Initial]
    );
}

#[test]
fn a_step_with_inputs_is_a_move_of_each_player() {
    let Verdict::Lost(loss) = solve(&game(&TANK.replace("0.75", "0.25")), None, &budget()).verdict
    else {
        panic!("not lost")
    };
    let space = game(TANK).space;
    let play: Vec<_> = loss.defeat.positions().map(|it| space.show_position(it)).collect();
    assert_eq!(play[..2], ["start leak=0 level=0 full=false", "run leak=0 level=1 full=false"]);
    assert!(play[2].starts_with("run_sys leak=0.") && play[play.len() - 1].starts_with("dry"));
}

/// Each slip is `right => wrong`, then the text that the error points at, and part of its message.
fn assert_refused(text: &str, read: impl Fn(&str) -> Result<(), SyntaxError>, slips: &[[&str; 3]]) {
    for [slip, place, message] in slips {
        let (right, wrong) = slip.split_once(" => ").unwrap();
        assert!(text.contains(right), "{right}");
        let text = text.replacen(right, wrong, 1);
        let error = read(&text).expect_err(slip);
        assert_eq!(&text[error.span.clone()], *place, "{error}");
        assert!(error.render("file", &text).contains(message), "{error}");
    }
}

#[test]
fn mistakes_in_a_program_game_are_located() {
    let deep = format!("(> level 1) => {}", "(".repeat(3000));
    let slips = [
        ["Safety => Parity", "Parity", "type Parity cannot be solved"],
        ["Safety => coBuechi", "coBuechi", "type coBuechi cannot be solved"],
        ["Safety => Safty", "Safty", "did you mean `Safety`?"],
        ["init start => ", "", "no `init`"],
        ["init start => init start init run", "init", "given twice"],
        ["then dry => then dyr", "dyr", "did you mean `dry`?"],
        ["trans dry dry => ", "dry", "has no `trans`"],
        ["trans dry dry => trans dry", "", "found the end"],
        ["loc dry 0 => loc dry 0 loc run 0", "run", "declared twice"],
        ["loc dry 0 => loc dry low", "low", "expected a rank"],
        ["(- level leak) => (* level leak)", "(* level leak)", "not linear"],
        ["(/ 1 2) => (/ 1 0)", "0", "other than 0"],
        ["(/ 1 2) => (mod level 2)", "level", "expected an integer"],
        ["(full false) => (leak 0)", "(leak 0)", "unknown output `leak`"],
        ["(full false) => (full 0)", "0", "expected a truth value"],
        ["(full false) => (level 0)", "(level 0)", "set twice"],
        ["(> level 1) => (not)", "(not)", "cannot take 0 operands"],
        ["(> level 1) => (> levle 1)", "levle", "did you mean `level`?"],
        ["then done else => then done", "if", "expected `else`"],
        ["(> level 1) => (> level 1", "(", "never closed"],
        [&deep, "(", "limit of 2000"],
    ];
    assert_refused(TANK, |text| read_game(text, &budget()).map(drop), &slips);
}

#[test]
fn mistakes_in_json_are_located_through_its_escapes() {
    let slips = [
        ["(abs x-y) => (abs \\u00e9\\t)", "\\u00e9", "unknown name `é`"],
        ["(= turn 0) => (= turn2 0)", "(= turn2 0)", "only the fifth assertion"],
        ["\"x2\", => ", "\"variables_dash\"", "expected 2 names"],
        ["\"x2\" => \"turn\"", "\"variables_dash\"", "names two variables"],
        ["\"x2\" => 7", "7", "expected a string"],
        ["\"smt2\" => \"smt\"", "}", "missing field `smt2`"],
        ["[], => []", "\"", "expected `,`"],
    ];
    assert_refused(CART, |text| read_game(text, &budget()).map(drop), &slips);
}

#[test]
fn mistakes_in_a_set_are_located() {
    let (cart, set) =
        (game(CART), "(declare-const turn Int) (define-fun winning () Bool (> turn 0))");
    let slips = [
        ["turn Int => turn Real", "Real", "in the game, `turn` is Int"],
        ["turn Int => turns Int", "turns", "did you mean `turn`?"],
        ["winning => wining", "", "`winning` is not defined"],
        ["() => ((a Int))", "winning", "not the game's variables"],
        ["(> turn 0) => turn", "turn", "expected a truth value"],
        ["declare-const turn Int => assert true", "assert", "no meaning in a set"],
    ];
    assert_refused(set, |text| read_proof(text, &cart, &budget()).map(drop), &slips);
}

#[test]
fn sharing_cannot_blow_a_term_up() {
    for (first, doubled) in
        [("full", "(xor t (> level 1))"), ("level", "(abs (- t 1))"), ("3", "(* t t)")]
    {
        let nest = format!("(let ((t {doubled})) ").repeat(200);
        let term = format!("(let ((t {first})) {nest} (= t t){})", ")".repeat(200));
        assert!(read_game(&TANK.replace("(> level 1)", &term), &budget()).is_err());
    }
}
