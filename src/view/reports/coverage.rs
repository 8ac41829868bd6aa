//! What `coverage` says.

use crate::arena::Reach;
use crate::diagnose::{Coverage, RuleUse, ValueUse};
use crate::file::GameFile;
use crate::view::phrases::{count, route, source_lines};
use crate::view::text::{Line, Span, Text, Tone};

const WIDEST_TITLE: usize = 32;

pub fn coverage(file: &GameFile, coverage: &Coverage) -> Text {
    let outermost = || coverage.rules.iter().filter(|rule| !rule.is_inner);
    let noun = if outermost().all(|rule| rule.is_named) { "rule" } else { "alternative" };
    let used = outermost().filter(|rule| rule.reach.end().is_some()).count();
    let head = format!("play uses {used} of {}.", count(outermost().count(), noun));
    let mut text = vec![say![format!("{}: ", file.source.label()), head]];
    let titles = coverage.rules.iter().map(|rule| row![rule.title.as_str()].width());
    let width = titles.max().unwrap_or_default().min(WIDEST_TITLE);
    text.extend(coverage.rules.iter().flat_map(|rule| rule_use(file, rule, width)));
    for group in coverage.values.chunk_by(|a, b| a.value.field == b.value.field) {
        text.push(Line::default());
        text.extend(value_uses(group));
    }
    text
}

/// Reached, never reached, or not reached so far.
pub fn coverage_mark(reach: &Reach) -> Span {
    match reach {
        Reach::Reached(_) => Tone::Yes.on("✓"),
        Reach::Never => Tone::No.on("✗"),
        Reach::NotUpTo(_) | Reach::Unknown => Tone::Warn.on("?"),
    }
}

fn rule_use(file: &GameFile, rule: &RuleUse, width: usize) -> Text {
    let lines: Vec<_> = rule.lines.clone().collect();
    let place = format!("{}{}", if rule.is_inner { "within " } else { "" }, source_lines(&lines));
    let result = match &rule.reach {
        Reach::Reached(play) => format!("used at move {}", play.len() - 1),
        missed => absence(missed, "used"),
    };
    let title = row![Tone::Strong.on(rule.title.as_str())].fitted(width);
    let head = row![title, "  ", result, "  ", Tone::Dim.on(place)];
    let mut text = vec![head.prose().after(row!["  ", coverage_mark(&rule.reach), " "])];
    if let Reach::Reached(play) = &rule.reach {
        text.push(route(file, play).after("      "));
    }
    text
}

/// The values of one field, or else the symbols, by what is known of them.
fn value_uses(group: &[ValueUse]) -> Text {
    let reached = group.iter().filter(|value| value.reach.end().is_some()).count();
    let of = match &group[0].value.field {
        Some(field) => format!("{} of {field}", count(group.len(), "value")),
        None => count(group.len(), "symbol"),
    };
    let mut kinds: Vec<(Span, String, Vec<&str>)> = Vec::new();
    for ValueUse { value, reach } in group {
        let result =
            if reach.end().is_some() { String::new() } else { absence(reach, "reached") + ": " };
        match kinds.iter_mut().find(|(_, known, _)| *known == result) {
            Some((.., names)) => names.push(&value.name),
            None => kinds.push((coverage_mark(reach), result, vec![&value.name])),
        }
    }
    let lines = kinds.into_iter().map(|(mark, result, names)| {
        say![result, Tone::Word.on(names.join(", "))].after(row!["  ", mark, " "])
    });
    std::iter::once(say![format!("Play reaches {reached} of {of}.")]).chain(lines).collect()
}

fn absence(reach: &Reach, verb: &str) -> String {
    match reach {
        Reach::Never => format!("never {verb}, at any size"),
        Reach::NotUpTo(length) => format!("not {verb} up to length {length}"),
        _ => "too large to search".to_owned(),
    }
}
