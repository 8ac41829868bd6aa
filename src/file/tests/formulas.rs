//! Compiled formulas against direct evaluation.

use std::rc::Rc;

use proptest::prelude::*;

use crate::testing::{parse, seeded};

/// A text, and its value for `x`, `y` and `x'`.
#[derive(Clone)]
struct Phrase<T>(String, Rc<dyn Fn([i64; 3]) -> T>);

impl<T> std::fmt::Debug for Phrase<T> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(&self.0)
    }
}

fn joined<T: 'static, U: 'static>(
    a: Phrase<T>,
    (text, join): (&str, fn(T, T) -> U),
    b: Phrase<T>,
) -> Phrase<U> {
    Phrase(
        format!("({} {text} {})", a.0, b.0),
        Rc::new(move |values| join(a.1(values), b.1(values))),
    )
}

type Operator = fn(i64, i64) -> i64;

fn number(value: i64) -> Phrase<i64> {
    Phrase(value.to_string(), Rc::new(move |_| value))
}

fn any_term() -> impl Strategy<Value = Phrase<i64>> {
    let variable = (0..3_usize).prop_map(|at| {
        Phrase(["x", "y", "x'"][at].to_owned(), Rc::new(move |values: [i64; 3]| values[at]))
    });
    prop_oneof![3 => variable, 1 => (0..12_i64).prop_map(number)].prop_recursive(3, 6, 2, |inner| {
        let operators: [(&str, Operator); 3] = [("+", |a, b| a + b), ("-", |a, b| a - b), ("xor", |a, b| a ^ b)];
        prop_oneof![
            4 => (inner.clone(), 0..3_usize, inner.clone()).prop_map(move |(a, at, b)| joined(a, operators[at], b)),
            1 => (0..4_i64, inner.clone()).prop_map(|(factor, a)| joined(number(factor), ("*", |a, b| a * b), a)),
            1 => (inner.clone(), 1..7_i64).prop_map(|(a, modulus)| joined(a, ("mod", i64::rem_euclid), number(modulus))),
            1 => inner.prop_map(|a| Phrase(format!("abs({})", a.0), Rc::new(move |values| a.1(values).abs()))),
        ]
    })
}

fn any_formula() -> impl Strategy<Value = Phrase<bool>> {
    type Test = fn(i64, i64) -> bool;
    let tests: [(&str, Test); 6] = [
        ("=", |a, b| a == b),
        ("!=", |a, b| a != b),
        ("<", |a, b| a < b),
        ("<=", |a, b| a <= b),
        (">", |a, b| a > b),
        (">=", |a, b| a >= b),
    ];
    (any_term(), 0..6_usize, any_term())
        .prop_map(move |(a, at, b)| joined(a, tests[at], b))
        .prop_recursive(2, 3, 2, |inner| {
            prop_oneof![
                (inner.clone(), inner.clone()).prop_map(|(a, b)| joined(
                    a,
                    ("and", |a, b| a && b),
                    b
                )),
                (inner.clone(), inner.clone()).prop_map(|(a, b)| joined(
                    a,
                    ("or", |a, b| a || b),
                    b
                )),
                inner.prop_map(|a| Phrase(
                    format!("(not {})", a.0),
                    Rc::new(move |values| !a.1(values))
                )),
            ]
        })
}

proptest! {
    #![proptest_config(seeded(250))]

    #[test]
    fn formulas_mean_what_they_say(formula in any_formula()) {
        let file = parse(&format!("nat x, y; Initial = []; Bad = []; Transition = [[ {} ]];", formula.0));
        for bits in 0..=3 {
            let word = |x: i64, y: i64| file.notation.encode(&[x as u128, y as u128], bits).collect::<Vec<_>>();
            for code in 0..1_i64 << (3 * bits) {
                let [x, y, next] = [0, 1, 2].map(|at| code >> (at * bits) & ((1 << bits) - 1));
                let expected = formula.1([x, y, next]) && (next == x || formula.0.contains('\''));
                prop_assert_eq!(file.word_game().moves.relates(&word(x, y), &word(next, y)), expected, "x={} y={} x'={}", x, y, next);
                prop_assert!(bits == 0 || !file.word_game().moves.relates(&word(x, y), &word(next, y ^ 1)));
            }
        }
    }

    #[test]
    fn numeric_words_are_read_back_as_shown(x in any::<u64>(), y in 0..9_u128, padding in 0..3_usize) {
        let notation = parse("alphabet S; nat x, y; Initial = []; Bad = []; Transition = [];").notation;
        let mut word = notation.word(&format!("S y={y} x={x}")).unwrap();
        word.extend(notation.encode(&[0, 0], padding));
        prop_assert!(notation.show(&word).starts_with(&format!("S x={x} y={y}")), "{}", notation.show(&word));
        prop_assert_eq!(notation.word(&notation.show(&word)).unwrap(), word);
    }
}
