//! The round values that a plot's cells stand for.

use crate::linear::{Number, Sort};

/// What an axis shows at least, if little asks for more.
const LEAST_SPAN: [i64; 2] = [8, 2];
/// Beyond 10 to the power of minus this, cells get no finer.
const MOST_DECIMALS: usize = 6;

pub struct Axis {
    /// Evenly spaced, and rising.
    pub values: Vec<Number>,
    pub step: Number,
}

impl Axis {
    /// For a plot that has no second variable.
    pub fn single() -> Axis {
        Axis { values: vec![0.into()], step: 1.into() }
    }

    /// At most so many `cells`, three or more, which take in all that is wanted and a margin.
    pub fn covering(wanted: &[Number], sort: Sort, cells: usize) -> Axis {
        if sort == Sort::Bool {
            return Axis { values: vec![0.into(), 1.into()], step: 1.into() };
        }
        let [low, high] =
            [wanted.iter().min(), wanted.iter().max()].map(|end| end.cloned().unwrap_or_default());
        let (span, least) =
            (&high - &low, Number::from(LEAST_SPAN[usize::from(sort == Sort::Real)]));
        let margin = match sort {
            Sort::Real if span.is_positive() => &span / &10.into(),
            _ => (&(&least - &span) / &2.into()).max(1.into()),
        };
        let (low, high) = (&low - &margin, &high + &margin);
        let decimals = if sort == Sort::Real { MOST_DECIMALS } else { 0 };
        let mut power = (0..decimals).fold(Number::from(1), |power, _| &power / &10.into());
        // A long number would take a round for each of its digits.
        let digits = (&high - &low).floor().to_string().len().saturating_sub(MOST_DECIMALS);
        if digits > 0 {
            power = Number::parse(&format!("1{}", "0".repeat(digits))).unwrap_or(power);
        }
        loop {
            for step in [1, 2, 5].map(|factor| &power * &factor.into()) {
                let first = (&low / &step).floor();
                if let Some(last) =
                    (&(&high / &step).ceil() - &first).to_i64().filter(|&last| last < cells as i64)
                {
                    let values = (0..=last).map(|at| &(&first + &at.into()) * &step).collect();
                    return Axis { values, step };
                }
            }
            power = &power * &10.into();
        }
    }

    /// How many steps a value lies beyond the first.
    pub fn offset(&self, value: &Number) -> Number {
        &(value - &self.values[0]) / &self.step
    }

    /// The nearest.
    pub fn cell_of(&self, value: &Number) -> Option<usize> {
        let half = &Number::from(1) / &2.into();
        let cell = usize::try_from((&self.offset(value) + &half).floor().to_i64()?).ok()?;
        (cell < self.values.len()).then_some(cell)
    }

    /// The cells to label, at least so many apart, and at the roundest values.
    pub fn ticks(&self, gap: usize) -> impl Iterator<Item = (usize, &Number)> {
        let strides = (0..).flat_map(|power| [1, 2, 5].map(|factor| factor * 10_i64.pow(power)));
        let stride = strides.into_iter().find(|&stride| stride >= gap as i64).unwrap_or(1);
        let unit = &self.step * &stride.into();
        self.values.iter().enumerate().filter(move |(_, value)| (*value / &unit).is_integer())
    }

    pub fn widest_label(&self) -> usize {
        self.values.iter().map(|value| value.to_string().len()).max().unwrap_or(0)
    }

    /// The labels for cells that are two columns wide.
    pub fn scale(&self) -> String {
        let ticks = self.ticks(self.widest_label() / 2 + 1);
        ticks.fold(String::new(), |line, (at, value)| format!("{line:0$}{value}", 2 * at))
    }
}
