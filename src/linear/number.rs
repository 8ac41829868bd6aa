//! Exact rational numbers: machine words while they fit, and big numbers from there on.

use std::cmp::Ordering;
use std::fmt;
use std::num::NonZeroI64;
use std::ops::{Add, Div, Mul, Neg, Sub};

use dashu_ratio::RBig;

use crate::budget::{Limit, Strain};

/// Of a numerator or a denominator. Arithmetic stops where reading would, so that all that is
/// computed can be read again; and one operation stays far below a second.
pub const MOST_DIGITS: usize = 100_000;
/// No number of so many machine words has more digits than that.
const MOST_WORDS: usize = MOST_DIGITS * 332 / 6400;
/// With more, a few thousand operations are a noticeable time.
const QUICK_WORDS: usize = 16;

/// A fraction in lowest terms.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Number(Repr);

/// A number that fits `Small` is never `Big`, so equal numbers have equal representations.
#[derive(Clone, PartialEq, Eq, Hash)]
enum Repr {
    /// The numerator is not `i64::MIN`, and the denominator is positive.
    Small(i64, NonZeroI64),
    Big(Box<RBig>),
}

const UNIT: NonZeroI64 = NonZeroI64::new(1).unwrap();

impl Number {
    pub const ZERO: Number = Number(Repr::Small(0, UNIT));
    pub const ONE: Number = Number(Repr::Small(1, UNIT));

    /// Whether a text has more digits in a row than [`Self::parse`] takes.
    pub fn is_too_long(text: &str) -> bool {
        text.split(|c: char| !c.is_ascii_digit()).any(|digits| digits.len() > MOST_DIGITS)
    }

    /// Reads `12`, `-0.25` or `1/3`.
    pub fn parse(text: &str) -> Option<Number> {
        if Number::is_too_long(text) {
            return None;
        }
        let digits = |text: &str| {
            let is_plain = !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit());
            is_plain.then(|| text.parse::<RBig>().ok().map(Number::from_big))?
        };
        let unsigned = text.strip_prefix('-').unwrap_or(text);
        let size = if let Some((top, bottom)) = unsigned.split_once('/') {
            &digits(top)? / &digits(bottom).filter(|bottom| !bottom.is_zero())?
        } else if let Some((whole, places)) = unsigned.split_once('.') {
            let scale = digits(&format!("1{}", "0".repeat(places.len())))?;
            &digits(whole)? + &(&digits(places)? / &scale)
        } else {
            digits(unsigned)?
        };
        Some(if unsigned.len() < text.len() { -&size } else { size })
    }

    #[inline]
    pub fn is_zero(&self) -> bool {
        matches!(self.0, Repr::Small(0, _))
    }

    #[inline]
    pub fn is_one(&self) -> bool {
        matches!(self.0, Repr::Small(1, UNIT))
    }

    #[inline]
    pub fn is_negative(&self) -> bool {
        match &self.0 {
            Repr::Small(top, _) => *top < 0,
            Repr::Big(big) => **big < RBig::ZERO,
        }
    }

    pub fn is_positive(&self) -> bool {
        !self.is_zero() && !self.is_negative()
    }

    #[inline]
    pub fn is_integer(&self) -> bool {
        match &self.0 {
            Repr::Small(_, bottom) => *bottom == UNIT,
            Repr::Big(big) => big.denominator().is_one(),
        }
    }

    pub fn abs(&self) -> Number {
        if self.is_negative() { -self } else { self.clone() }
    }

    pub fn floor(&self) -> Number {
        match &self.0 {
            Repr::Small(top, bottom) => top.div_euclid(bottom.get()).into(),
            Repr::Big(big) => Number::from_big(big.floor().into()),
        }
    }

    pub fn ceil(&self) -> Number {
        -&(-self).floor()
    }

    /// The remainder from 0 up to, but without, a positive `modulus`.
    pub fn modulo(&self, modulus: &Number) -> Number {
        self - &(&(self / modulus).floor() * modulus)
    }

    pub fn denominator(&self) -> Number {
        match &self.0 {
            Repr::Small(_, bottom) => bottom.get().into(),
            Repr::Big(big) => Number::from_big(big.denominator().clone().into()),
        }
    }

    /// The largest number of which both are whole multiples.
    pub fn gcd(&self, other: &Number) -> Number {
        match (&self.0, &other.0) {
            (Repr::Small(a, UNIT), Repr::Small(b, UNIT)) => {
                (gcd(a.unsigned_abs(), b.unsigned_abs()) as i64).into()
            }
            _ if other.is_zero() => self.abs(),
            _ => &other.abs() / &(self / other).denominator(),
        }
    }

    pub fn to_i64(&self) -> Option<i64> {
        if let Repr::Small(top, UNIT) = self.0 { Some(top) } else { None }
    }

    /// The nearest float, for drawing.
    pub fn to_f64(&self) -> f64 {
        self.to_big().to_f64().value()
    }

    /// About how many times as long as with machine words it takes to compute with this number.
    #[inline]
    pub fn weight(&self) -> usize {
        match &self.0 {
            Repr::Small(..) => 1,
            Repr::Big(big) => {
                let words = big.numerator().as_sign_words().1.len();
                (2 + words + big.denominator().as_words().len()).pow(2)
            }
        }
    }

    fn to_big(&self) -> RBig {
        match &self.0 {
            Repr::Small(top, bottom) => {
                RBig::from_parts((*top).into(), bottom.get().unsigned_abs().into())
            }
            Repr::Big(big) => (**big).clone(),
        }
    }

    fn from_big(big: RBig) -> Number {
        let bottom = i64::try_from(big.denominator()).ok().and_then(NonZeroI64::new);
        match (i64::try_from(big.numerator()), bottom) {
            (Ok(top), Some(bottom)) if top != i64::MIN => Number(Repr::Small(top, bottom)),
            _ => Number(Repr::Big(Box::new(big))),
        }
    }

    /// The denominator is positive.
    fn reduced(top: i128, bottom: i128) -> Number {
        if let (Ok(top), Ok(bottom)) = (i64::try_from(top), i64::try_from(bottom))
            && top != i64::MIN
            && let common = gcd(top.unsigned_abs(), bottom.unsigned_abs()) as i64
            && let Some(bottom) = NonZeroI64::new(bottom / common)
        {
            return Number(Repr::Small(top / common, bottom));
        }
        Number::from_big(RBig::from_parts(top.into(), bottom.unsigned_abs().into()))
    }

    /// An operation in three speeds: on integers, on small fractions, and on anything.
    #[inline(always)]
    fn combine(
        &self,
        other: &Number,
        whole: impl Fn(i64, i64) -> Option<i64>,
        small: fn([i128; 4]) -> (i128, i128),
        big: fn(RBig, RBig) -> RBig,
    ) -> Number {
        if let (Repr::Small(a, UNIT), Repr::Small(b, UNIT)) = (&self.0, &other.0)
            && let Some(result) = whole(*a, *b).filter(|&result| result != i64::MIN)
        {
            return Number(Repr::Small(result, UNIT));
        }
        self.combine_fractions(other, small, big)
    }

    fn combine_fractions(
        &self,
        other: &Number,
        small: fn([i128; 4]) -> (i128, i128),
        big: fn(RBig, RBig) -> RBig,
    ) -> Number {
        let (Repr::Small(a, b), Repr::Small(c, d)) = (&self.0, &other.0) else {
            let result = big(self.to_big(), other.to_big());
            note_length(&result);
            return Number::from_big(result);
        };
        let (top, bottom) = small([*a, b.get(), *c, d.get()].map(i128::from));
        Number::reduced(top, bottom)
    }
}

fn note_length(big: &RBig) {
    match big.numerator().as_sign_words().1.len().max(big.denominator().as_words().len()) {
        ..=QUICK_WORDS => {}
        words if words <= MOST_WORDS => Strain::Slow.note(),
        _ => Strain::Past(Limit::Digits(MOST_DIGITS)).note(),
    }
}

/// Euclid's first step evens out the sizes, and Stein's algorithm does the rest without dividing.
fn gcd(a: u64, b: u64) -> u64 {
    let (small, large) = (a.min(b), a.max(b));
    if small <= 1 {
        return if small == 0 { large } else { 1 };
    }
    let (mut a, mut b) = (small, large % small);
    let twos = (a | b).trailing_zeros();
    a >>= a.trailing_zeros();
    while b != 0 {
        b >>= b.trailing_zeros();
        (a, b) = (a.min(b), a.abs_diff(b));
    }
    a << twos
}

impl From<i64> for Number {
    #[inline]
    fn from(whole: i64) -> Number {
        if whole == i64::MIN {
            return Number::from_big(whole.into());
        }
        Number(Repr::Small(whole, UNIT))
    }
}

impl Default for Number {
    fn default() -> Number {
        Number::ZERO
    }
}

impl Add for &Number {
    type Output = Number;

    #[inline]
    fn add(self, other: &Number) -> Number {
        self.combine(other, i64::checked_add, |[a, b, c, d]| (a * d + c * b, b * d), Add::add)
    }
}

impl Sub for &Number {
    type Output = Number;

    #[inline]
    fn sub(self, other: &Number) -> Number {
        self.combine(other, i64::checked_sub, |[a, b, c, d]| (a * d - c * b, b * d), Sub::sub)
    }
}

impl Mul for &Number {
    type Output = Number;

    #[inline]
    fn mul(self, other: &Number) -> Number {
        self.combine(other, i64::checked_mul, |[a, b, c, d]| (a * c, b * d), Mul::mul)
    }
}

impl Div for &Number {
    type Output = Number;

    #[inline]
    fn div(self, other: &Number) -> Number {
        assert!(!other.is_zero(), "a division by zero");
        let by_unit = |a: i64, b: i64| (b.abs() == 1).then(|| a * b);
        self.combine(other, by_unit, |[a, b, c, d]| (a * d * c.signum(), b * c.abs()), Div::div)
    }
}

impl Neg for &Number {
    type Output = Number;

    #[inline]
    fn neg(self) -> Number {
        match &self.0 {
            Repr::Small(top, bottom) => Number(Repr::Small(-top, *bottom)),
            Repr::Big(big) => Number::from_big(-(**big).clone()),
        }
    }
}

impl Ord for Number {
    #[inline]
    fn cmp(&self, other: &Number) -> Ordering {
        match (&self.0, &other.0) {
            (Repr::Small(a, b), Repr::Small(c, d)) => {
                (i128::from(*a) * i128::from(d.get())).cmp(&(i128::from(*c) * i128::from(b.get())))
            }
            _ => self.to_big().cmp(&other.to_big()),
        }
    }
}

impl PartialOrd for Number {
    #[inline]
    fn partial_cmp(&self, other: &Number) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Display for Number {
    /// A decimal where a short one is exact, and else a fraction.
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const MOST_PLACES: usize = 12;
        let mut scaled = self.abs().to_big();
        for places in 0..=MOST_PLACES {
            if scaled.denominator().is_one() {
                let digits = format!("{:0>1$}", scaled.to_string(), places + 1);
                let (whole, fraction) = digits.split_at(digits.len() - places);
                let sign = if self.is_negative() { "-" } else { "" };
                let point = if places > 0 { "." } else { "" };
                return f.pad(&format!("{sign}{whole}{point}{fraction}"));
            }
            scaled *= RBig::from(10);
        }
        f.pad(&self.to_big().to_string())
    }
}

impl fmt::Debug for Number {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
