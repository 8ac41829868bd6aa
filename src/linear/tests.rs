//! The engine against enumeration. Random statements are evaluated here by their own small
//! interpreter, so that normalisation is tested too.

use dashu_ratio::RBig;
use proptest::prelude::*;

use super::*;
use crate::budget::{Budget, Limit};
use crate::testing::{budget, seeded};

const COMPARISONS: [Comparison; 6] = [
    Comparison::Less,
    Comparison::AtMost,
    Comparison::Equal,
    Comparison::Unequal,
    Comparison::AtLeast,
    Comparison::Greater,
];
/// Enumeration covers the values from minus this to this.
const REACH: i64 = 3;

/// A statement about three variables.
#[derive(Clone, Debug)]
pub enum Statement {
    /// Factors, one of [`COMPARISONS`], and a constant.
    Compare([i64; 3], usize, i64),
    /// Factors, a modulus, and a remainder. It leaves out the reals.
    Remainder([i64; 3], i64, i64),
    Not(Box<Statement>),
    All(Vec<Statement>),
    Any(Vec<Statement>),
}

pub fn any_statement(largest: i64) -> impl Strategy<Value = Statement> {
    let factors = || [(); 3].map(|()| prop_oneof![Just(0), -1..=1_i64, -largest..=largest]);
    let leaf = prop_oneof![
        6 => (factors(), 0..6_usize, -5..=5_i64).prop_map(|(a, b, c)| Statement::Compare(a, b, c)),
        1 => (factors(), 2..5_i64, 0..3_i64).prop_map(|(a, b, c)| Statement::Remainder(a, b, c)),
    ];
    leaf.prop_recursive(3, 16, 4, |inner| {
        prop_oneof![
            1 => inner.clone().prop_map(|it| Statement::Not(Box::new(it))),
            3 => prop::collection::vec(inner.clone(), 2..5).prop_map(Statement::All),
            2 => prop::collection::vec(inner, 2..4).prop_map(Statement::Any),
        ]
    })
}

pub fn any_sorts() -> impl Strategy<Value = [Var; 3]> {
    let sort =
        || prop::sample::select(&[Sort::Int, Sort::Int, Sort::Real, Sort::Real, Sort::Bool][..]);
    [sort(), sort(), sort()].prop_map(|sorts| [0, 1, 2].map(|at| Var::new(at, sorts[at])))
}

impl Statement {
    pub fn formula(&self, vars: [Var; 3]) -> Formula {
        let sum = |factors: &[i64; 3], reals: bool| {
            let parts = vars.iter().zip(factors).filter(|(var, _)| reals || var.is_discrete());
            parts.fold(Term::default(), |sum, (&var, &it)| sum.plus_times(&var.into(), &it.into()))
        };
        match self {
            Statement::Compare(factors, how, constant) => {
                Formula::compare(&sum(factors, true), COMPARISONS[*how], &(*constant).into())
            }
            Statement::Remainder(factors, modulus, remainder) => {
                Formula::divides(&(*modulus).into(), &(&sum(factors, false) - &(*remainder).into()))
            }
            Statement::Not(inner) => inner.formula(vars).not(),
            Statement::All(parts) => Formula::all(parts.iter().map(|part| part.formula(vars))),
            Statement::Any(parts) => Formula::any(parts.iter().map(|part| part.formula(vars))),
        }
    }

    /// The values are given in halves.
    fn holds(&self, vars: [Var; 3], halves: [i64; 3]) -> bool {
        let sum = |factors: &[i64; 3], reals: bool| -> i64 {
            (0..3)
                .filter(|&at| reals || vars[at].is_discrete())
                .map(|at| factors[at] * halves[at])
                .sum()
        };
        match self {
            Statement::Compare(factors, how, constant) => {
                let (a, b) = (sum(factors, true), 2 * constant);
                [a < b, a <= b, a == b, a != b, a >= b, a > b][*how]
            }
            Statement::Remainder(factors, modulus, remainder) => {
                (sum(factors, false) / 2 - remainder) % modulus == 0
            }
            Statement::Not(inner) => !inner.holds(vars, halves),
            Statement::All(parts) => parts.iter().all(|part| part.holds(vars, halves)),
            Statement::Any(parts) => parts.iter().any(|part| part.holds(vars, halves)),
        }
    }
}

/// The values of a small box, in halves.
fn grid(vars: [Var; 3]) -> Vec<[i64; 3]> {
    let [xs, ys, zs] = vars.map(|var| match var.sort() {
        Sort::Bool => vec![0, 2],
        Sort::Int => (-REACH..=REACH).map(|whole| 2 * whole).collect(),
        Sort::Real => (-2 * REACH..=2 * REACH).collect(),
    });
    let pairs = xs.iter().flat_map(|&x| ys.iter().map(move |&y| (x, y)));
    pairs.flat_map(|(x, y)| zs.iter().map(move |&z| [x, y, z])).collect()
}

fn at(halves: [i64; 3]) -> Point {
    halves.map(|it| &Number::from(it) / &2.into()).to_vec().into()
}

fn boxed(var: Var) -> Formula {
    let side = |how, end: i64| Formula::compare(&var.into(), how, &end.into());
    side(Comparison::AtLeast, -REACH).and(&side(Comparison::AtMost, REACH))
}

fn is_well_sorted(point: &Point, vars: [Var; 3]) -> bool {
    vars.iter().all(|&var| match var.sort() {
        Sort::Bool => point.get(var).is_zero() || point.get(var).is_one(),
        Sort::Int => point.get(var).is_integer(),
        Sort::Real => true,
    })
}

fn any_fraction() -> impl Strategy<Value = (i128, i128)> {
    let edge = i128::from(i64::MAX);
    let size = move || prop_oneof![0..20_i128, edge - 2..edge + 3, 0..edge, 0..i128::MAX];
    (size(), any::<bool>(), prop_oneof![Just(0), size()])
        .prop_map(|(top, flip, bottom)| (if flip { -top } else { top }, bottom + 1))
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn numbers_widen_and_never_wrap(a in any_fraction(), b in any_fraction()) {
        let texts = [a, b].map(|(top, bottom)| format!("{top}/{bottom}"));
        let [x, y] = texts.each_ref().map(|text| Number::parse(text).unwrap());
        let [p, q] = texts.each_ref().map(|text| text.parse::<RBig>().unwrap());
        let small = |big: RBig| Number::parse(&big.to_string()).unwrap();
        prop_assert_eq!(&x + &y, small(&p + &q));
        prop_assert_eq!(&x - &y, small(&p - &q));
        prop_assert_eq!(&x * &y, small(&p * &q));
        prop_assert_eq!(x.cmp(&y), p.cmp(&q));
        prop_assert_eq!(x.ceil(), small(p.ceil().into()));
        prop_assert_eq!(Number::parse(&x.to_string()), Some(x.clone()));
        if !y.is_zero() {
            prop_assert_eq!(&x / &y, small(&p / &q));
            let [m, n] = [&x, &y].map(|it| it / &x.gcd(&y));
            prop_assert!(m.is_integer() && n.is_integer() && m.gcd(&n).is_one());
        }
    }

    #[test]
    fn a_witness_is_found_whenever_there_is_one(statement in any_statement(7), vars in any_sorts()) {
        let formula = statement.formula(vars);
        let mut is_met = false;
        for halves in grid(vars) {
            prop_assert_eq!(formula.holds(&at(halves)), statement.holds(vars, halves));
            is_met |= statement.holds(vars, halves);
        }
        for formula in [formula.clone(), Formula::all(vars.map(boxed)).and(&formula)] {
            match formula.witness(&budget()).unwrap() {
                Some(point) => prop_assert!(formula.holds(&point) && is_well_sorted(&point, vars)),
                None => prop_assert!(!is_met),
            }
        }
    }

    #[test]
    fn the_omega_test_agrees_with_enumeration(
        parts in prop::collection::vec(any_statement(9), 2..6),
        vars in any_sorts(),
    ) {
        let mut atoms = Vec::new();
        Statement::All(parts).formula(vars).for_each_atom(&mut |atom| atoms.push(atom.clone()));
        atoms.truncate(6);
        let Some(cube) = Cube::new(atoms) else { return Err(TestCaseError::reject("plainly empty")) };
        match omega::point(&cube, &budget()).unwrap() {
            Some(point) => prop_assert!(cube.holds(&point) && is_well_sorted(&point, vars)),
            None => prop_assert!(grid(vars).into_iter().all(|halves| !cube.holds(&at(halves)))),
        }
    }

    #[test]
    fn elimination_is_exact(statement in any_statement(3), vars in any_sorts()) {
        let formula = statement.formula(vars).and(&boxed(vars[2]));
        let projection = formula.exists(&|var| var == vars[2], &budget()).unwrap();
        prop_assert!(!projection.variables().contains(&vars[2]));
        for line in grid(vars).chunk_by(|a, b| a[..2] == b[..2]) {
            let point = at(line[0]);
            let is_met = line.iter().any(|&halves| statement.holds(vars, halves));
            // A real may lie between the points of the grid.
            let fixed = formula.substitute(&|var| (var != vars[2]).then(|| point.get(var).clone().into()));
            let is_met = is_met || !vars[2].is_discrete() && fixed.is_satisfiable(&budget()).unwrap();
            prop_assert_eq!(projection.holds(&point), is_met);
        }
    }

    #[test]
    fn shortening_keeps_the_meaning(it in any_statement(2), care in any_statement(1), vars in any_sorts()) {
        let formula = it.formula(vars);
        let short = formula.shortened(&care.formula(vars), &budget()).unwrap();
        prop_assert!(short.size() <= formula.size());
        for halves in grid(vars).into_iter().filter(|&halves| care.holds(vars, halves)) {
            prop_assert_eq!(short.holds(&at(halves)), it.holds(vars, halves));
        }
    }
}

const INTEGERS: fn() -> [Var; 3] = || [0, 1, 2].map(|at| Var::new(at, Sort::Int));

fn show(formula: &Formula) -> String {
    formula.show(&|var| ["x", "y", "z"][var.index()].to_owned())
}

#[test]
fn an_endless_sliver_without_integers_is_empty() {
    let even = Statement::Compare([1, -2, 0], 2, 0);
    let odd = Statement::Compare([1, 0, -2], 2, 1);
    let both = Statement::All(vec![even, odd]);
    assert_eq!(both.formula(INTEGERS()).witness(&budget()), Ok(None));
    let reals = [0, 1, 2].map(|at| Var::new(at, Sort::Real));
    assert!(both.formula(reals).is_satisfiable(&budget()).unwrap());
}

#[test]
fn eliminating_an_integer_leaves_a_remainder() {
    let tripled = Statement::Compare([1, -3, 0], 2, 2).formula(INTEGERS());
    assert_eq!(show(&tripled.exists(&|var| var.index() == 1, &budget()).unwrap()), "x mod 3 = 2");
}

#[test]
fn a_projection_that_no_formula_says_runs_out_of_budget() {
    let (real, whole) = (Var::new(0, Sort::Real), Var::new(1, Sort::Int));
    let same = Formula::compare(&real.into(), Comparison::Equal, &whole.into());
    assert_eq!(
        same.exists(&|var| var == whole, &Budget::default().allow(100_000)),
        Err(Limit::Work)
    );
}

#[test]
fn neighbours_are_written_as_one_range() {
    let values = (1..=4).map(|value| Statement::Compare([1, -1, 0], 2, value)).collect();
    let union = Statement::Any(values).formula(INTEGERS());
    assert!(show(&union).starts_with("x = y + 1 or x = y + 2"));
    let short = union.shortened(&Formula::truth(true), &budget()).unwrap();
    assert_eq!(show(&short), "1 <= x - y <= 4");
    assert_eq!(show(&short.not()), "x <= y or x >= y + 5");
}

#[test]
fn piecewise_terms_follow_their_definitions() {
    let x = Piecewise::from(Term::from(INTEGERS()[0]));
    let three = Number::from(3);
    let terms = [x.abs(), x.modulo(&three), x.quotient(&three)].map(Option::unwrap);
    for value in -7_i64..=7 {
        for (term, expected) in
            terms.iter().zip([value.abs(), value.rem_euclid(3), value.div_euclid(3)])
        {
            let is_other = term.compare(Comparison::Unequal, &Term::from(expected).into()).unwrap();
            assert!(!is_other.holds(&vec![value.into()].into()), "{term:?} at {value}");
        }
    }
    assert!(x.modulo(&5000.into()).is_none());
}

#[test]
fn distances_compare_rightly_on_either_side() {
    let [x, y, _] = INTEGERS().map(|var| Piecewise::from(Term::from(var)));
    let [a, b] = [&x, &y].map(|it| it.abs().unwrap());
    let two = Piecewise::from(Term::from(2));
    let sides =
        [(a.plus(&b), two.clone()), (Some(two.clone()), a.plus(&y).unwrap()), (a.minus(&b), two)];
    for halves in grid(INTEGERS()) {
        let [x, y, _] = halves.map(|half| half / 2);
        let values = [(x.abs() + y.abs(), 2), (2, x.abs() + y), (x.abs() - y.abs(), 2)];
        for ((left, right), (p, q)) in sides.iter().zip(values).filter(|_| halves[2] == 0) {
            let found = COMPARISONS
                .map(|how| left.as_ref().unwrap().compare(how, right).unwrap().holds(&at(halves)));
            assert_eq!(found, [p < q, p <= q, p == q, p != q, p >= q, p > q]);
        }
    }
}
