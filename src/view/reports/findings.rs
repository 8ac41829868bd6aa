//! Lint findings, in full and in brief.

use std::collections::BTreeSet;

use super::problems::message;
use super::remedies::advice;
use crate::arena::Reach;
use crate::diagnose::{Finding, Problem, Severity};
use crate::file::GameFile;
use crate::view::phrases::{count, route};
use crate::view::text::{Line, Text, Tone};

const FINDINGS_IN_BRIEF: usize = 5;
const WIDEST_SOURCE: usize = 70;

pub fn findings(file: &GameFile, findings: &[Finding]) -> Text {
    let of = |severity: Severity| {
        count(
            findings.iter().filter(|finding| finding.severity == severity).count(),
            severity.name(),
        )
    };
    let summary = match findings {
        [] => say![format!("{}: ", file.source.name), Tone::Yes.on("clean"), "."],
        _ => say![format!(
            "{}: {}, {}, {}.",
            file.source.name,
            of(Severity::Error),
            of(Severity::Warning),
            of(Severity::Note)
        )],
    };
    findings
        .iter()
        .flat_map(|one| finding(file, one, true).into_iter().chain([Line::default()]))
        .chain([summary])
        .collect()
}

pub fn finding(file: &GameFile, finding: &Finding, with_source: bool) -> Text {
    let mut text = vec![
        row![heading(finding), Tone::Dim.on(format!("  {}", place(file, finding)))],
        message(file, finding).after("  "),
    ];
    if let Some((number, source)) = finding
        .line
        .filter(|_| with_source)
        .and_then(|line| Some((line, file.source.text.lines().nth(line - 1)?)))
    {
        text.push(row![
            Tone::Dim.on(format!("  {number} │ ")),
            row![source.trim()].fitted(WIDEST_SOURCE).trimmed()
        ]);
    }
    if let (
        Problem::Expectation(..)
        | Problem::StuckEnvironment
        | Problem::Deadlock
        | Problem::OutOfRange(_),
        Reach::Reached(play),
    ) = (&finding.problem, &finding.reach)
    {
        text.push(route(file, play).after(Tone::Dim.on("  play: ")));
    }
    text.push(say![advice(file, &finding.problem)].after(Tone::Dim.on("  help: ")));
    text
}

/// For `solve` and the workbench, which go on all the same.
pub fn findings_in_brief(file: &GameFile, findings: &[Finding]) -> Text {
    let brief = |finding: &Finding| {
        say![
            heading(finding),
            " ",
            Tone::Dim.on(place(file, finding)),
            ": ",
            message(file, finding)
        ]
    };
    let serious = findings.iter().take_while(|finding| finding.severity < Severity::Note);
    let mut text: Text = serious.take(FINDINGS_IN_BRIEF).map(brief).collect();
    for of_one_severity in findings[text.len()..].chunk_by(|a, b| a.severity == b.severity) {
        let codes: BTreeSet<_> =
            of_one_severity.iter().map(|finding| finding.problem.code()).collect();
        let how_many = count(of_one_severity.len(), of_one_severity[0].severity.name());
        text.push(say![Tone::Strong.on(how_many), ": ", Vec::from_iter(codes).join(", "), "."]);
    }
    if let Some(last) = text.last_mut() {
        *last = say![last.clone(), " `lint` says more."];
    }
    text
}

fn heading(finding: &Finding) -> Line {
    let tone = match finding.severity {
        Severity::Error => Tone::No,
        Severity::Warning => Tone::Warn,
        Severity::Note => Tone::Strong,
    };
    row![tone.on(format!("{}[{}]", finding.severity.name(), finding.problem.code()))]
}

pub fn place(file: &GameFile, finding: &Finding) -> String {
    format!(
        "{}{}",
        file.source.name,
        finding.line.map(|line| format!(":{line}")).unwrap_or_default()
    )
}
