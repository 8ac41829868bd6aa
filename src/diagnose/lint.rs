//! Mistakes in what a game means: the checks, in order, and what each may cost.

use std::ops::Range;

use super::findings::{Breach, Finding, Problem, Severity};
use super::reach::{Reach, Survey, within_allowance};
use super::suspects::{self, Suspect};
use super::{numbers, spelling};
use crate::arena::Proof;
use crate::automata::{Both, shortest, shortest_outside};
use crate::budget::{Budget, Limit};
use crate::file::{GameFile, WordFile};
use crate::game::{Aim, Objective, Verdict};
use crate::language::Part;
use crate::learning::Strategy;

/// Counted work, so that the findings are the same on every machine.
struct Effort {
    /// For the automata of each kind of finding.
    building: u64,
    search: u64,
    proof: u64,
    /// For each of the game's own tests that the search leaves open.
    expectation: u64,
}

const THOROUGH: Effort = Effort {
    building: 200_000_000,
    search: 12_000_000,
    proof: 12_000_000,
    expectation: 200_000_000,
};
const QUICK: Effort =
    Effort { building: 1_500_000, search: 2_000_000, proof: 1_000_000, expectation: 0 };
const GLANCE: Effort = Effort { building: 1_500_000, search: 150_000, proof: 0, expectation: 0 };

/// All findings, the most serious first.
pub fn lint(file: &GameFile, budget: &Budget) -> Result<Vec<Finding>, Limit> {
    let verdict = file.expected_verdicts().next().map(|_| {
        file.arena.solve(Strategy::default(), &budget.allow(THOROUGH.expectation)).verdict
    });
    findings(file, verdict.as_ref(), &THOROUGH, budget)
}

/// What a moment's work finds, to go with a verdict.
pub fn quick_findings(file: &GameFile, verdict: &Verdict<Proof>, budget: &Budget) -> Vec<Finding> {
    sure(findings(file, Some(verdict), &QUICK, budget))
}

/// The errors and warnings that are plain at a glance, for a game that is being opened.
pub fn serious_findings(file: &GameFile, budget: &Budget) -> Vec<Finding> {
    let mut findings = sure(findings(file, None, &GLANCE, budget));
    findings.retain(|finding| finding.severity < Severity::Note);
    findings
}

/// Without what a short search had to leave open.
fn sure(findings: Result<Vec<Finding>, Limit>) -> Vec<Finding> {
    let is_open = |finding: &Finding| match finding.problem {
        Problem::Expectation(_, Breach::Undecided) => true,
        Problem::UnownedInitial
        | Problem::UnownedTarget(_)
        | Problem::OwnersOverlap
        | Problem::DeadEnd => finding.reach == Reach::Unknown,
        _ => false,
    };
    findings.into_iter().flatten().filter(|finding| !is_open(finding)).collect()
}

fn findings(
    file: &GameFile,
    verdict: Option<&Verdict<Proof>>,
    effort: &Effort,
    budget: &Budget,
) -> Result<Vec<Finding>, Limit> {
    let mut findings = Vec::from_iter(verdict.into_iter().flat_map(|known| unmet(file, known)));
    if let Some(words) = &file.words() {
        let plain = within_allowance(of_parts(words, &budget.allow(effort.building)))?;
        findings.extend(plain.unwrap_or_default());
        findings.extend(of_play(words, effort, budget)?);
    }
    if let Some(file) = &file.numbers() {
        let plain = within_allowance(numbers::of_parts(file, &budget.allow(effort.building)))?;
        findings.extend(plain.unwrap_or_default());
        let work = [effort.building, effort.search + effort.proof, effort.expectation];
        findings.extend(numbers::of_play(file, work, budget)?);
    }
    findings.extend(spelling::findings(file));
    findings.retain(|finding| !file.allowed.covers(finding.problem.code(), finding.line));
    findings.sort_by_key(|finding| finding.severity);
    Ok(findings)
}

fn of_play(file: &WordFile, effort: &Effort, budget: &Budget) -> Result<Vec<Finding>, Limit> {
    let (mut pending, mut targets) = (Vec::new(), Vec::new());
    for kind in suspects::KINDS {
        let suspects = within_allowance(kind(file, &budget.allow(effort.building)))?;
        for Suspect { finding, words, concern } in suspects.unwrap_or_default() {
            pending.push((finding, concern));
            targets.push(words);
        }
    }
    let mut survey = Survey::search(file.game, targets, &budget.allow(effort.search))?;
    survey.prove(|at| pending[at].1.wants_proof(), &budget.allow(effort.proof))?;
    let is_expected = |at: usize| matches!(pending[at].1, suspects::Concern::Expected(_));
    survey.prove(is_expected, &budget.allow(effort.expectation))?;
    let judged = pending.into_iter().enumerate();
    Ok(judged.filter_map(|(at, (finding, concern))| concern.judge(finding, &survey, at)).collect())
}

/// The findings that need no search of play.
fn of_parts(file: &WordFile, budget: &Budget) -> Result<Vec<Finding>, Limit> {
    let (game, mut findings) = (file.game, Vec::new());
    let of_initial =
        |problem, severity| Finding::new(problem, severity, file.line_of(Part::Initial));
    if let Some(word) = shortest(Both(&game.initial, &game.bad), budget)? {
        findings.push(of_initial(Problem::InitialBad, Severity::Error).shown_by(Some(word)));
    }
    if let Some(longest) = game.initial.longest_word().filter(|_| !game.is_growing()) {
        findings.push(of_initial(Problem::FewSizes, Severity::Note).shown_by(Some(longest)));
    }
    if let Some(Objective { aim: Aim::Goal, set: goal, .. }) = &game.objective
        && let Some(word) = shortest(Both(&game.initial, goal), budget)?
    {
        let is_all = shortest_outside(&game.initial, goal, budget)?.is_none();
        let severity = if is_all { Severity::Warning } else { Severity::Note };
        findings.push(of_initial(Problem::InitialGoal(is_all), severity).shown_by(Some(word)));
    }
    let empty = file.parts().into_iter().filter(|&part| file.part(part).is_empty());
    findings.extend(empty.filter_map(|part| Finding::of_empty(file, part)));
    Ok(findings)
}

/// Each `expect won` or `expect lost` that the verdict does not bear out.
fn unmet(file: &GameFile, verdict: &Verdict<Proof>) -> impl Iterator<Item = Finding> {
    file.expected_verdicts().filter_map(move |(is_won, span)| {
        let finding = Finding::expecting(file, span);
        match (is_won, verdict) {
            (_, Verdict::Unknown(_)) => Some(finding.breached(Breach::Undecided)),
            (false, Verdict::Won(_)) => Some(finding.breached(Breach::Won)),
            (true, Verdict::Lost(defeat)) => Some(Finding {
                reach: Reach::Reached(defeat.positions().cloned().collect()),
                ..finding.breached(Breach::Lost).shown_by(Some(defeat.start.clone()))
            }),
            _ => None,
        }
    })
}

impl Finding {
    pub(super) fn of_empty(file: &GameFile, part: Part) -> Option<Finding> {
        // One player alone is a way to write a game; `unowned` speaks up if it is a slip.
        let is_player = matches!(part, Part::Player0 | Part::Player1);
        let line = file.line_of(part).filter(|_| !(is_player && file.is_written_empty(part)))?;
        let severity = if is_player { Severity::Note } else { Severity::Warning };
        Some(Finding::new(Problem::Empty(part), severity, Some(line)))
    }

    pub(super) fn expecting(file: &GameFile, span: &Range<usize>) -> Finding {
        let problem = Problem::Expectation(file.excerpt(span), Breach::Undecided);
        Finding::new(problem, Severity::Note, Some(file.line_at(span.start)))
    }
}
