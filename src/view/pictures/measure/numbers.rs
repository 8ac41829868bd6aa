//! Measures over numbers: tuples of linear terms.

use crate::arena::Position;
use crate::arena::numbers::valuation;
use crate::file::GameFile;
use crate::numbers;
use crate::view::phrases::count;
use crate::view::text::{Line, Text, Tone};

/// The terms themselves if they are the same everywhere.
pub(super) fn subjects(file: &GameFile, measure: &numbers::Measure) -> Vec<Line> {
    let Some((file, first)) = file.numbers().zip(measure.cases.first()) else { return Vec::new() };
    if measure.is_uniform(file.space()) {
        return first
            .rank
            .iter()
            .map(|term| row![Tone::Word.on(file.space().show_term(term))])
            .collect();
    }
    vec![row![format!("a tuple of linear terms, in {},", count(measure.cases.len(), "case"))]]
}

/// A position's rank, and how it compares with the one before.
pub(super) fn value(measure: &numbers::Measure, before: Option<&Position>, at: &Position) -> Line {
    let Some(rank) = measure.of(valuation(at)) else { return row![] };
    let values: Vec<_> = rank.iter().map(ToString::to_string).collect();
    let text = if values.is_empty() { "0".to_owned() } else { values.join(", ") };
    let value = match before.and_then(|before| measure.of(valuation(before))) {
        Some(earlier) if rank < earlier => Tone::Yes.on(text + "↓"),
        Some(earlier) if rank > earlier => Tone::Warn.on(text + "↑"),
        _ => Tone::Dim.on(text),
    };
    row![Tone::Dim.on("  measure "), value]
}

/// Nothing for a measure of one case, which its sentences say in full.
pub(super) fn cases(file: &GameFile, measure: &numbers::Measure) -> Text {
    let Some(file) = file.numbers().filter(|_| measure.cases.len() > 1) else { return Text::new() };
    let head = [Line::default(), say![Tone::Strong.on("Cases; the least that applies counts")]];
    head.into_iter()
        .chain(file.measure_cases(measure).into_iter().map(|case| say![case].after("  ")))
        .collect()
}
