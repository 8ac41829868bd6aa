use super::*;
use crate::game::Condition;
use crate::learning::numeric::{Verdict, solve};
use crate::numeric::Proof;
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
    proof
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
        ["() => ((a Int))", "((a Int))", "expected `()`"],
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
